//! What a student or a teacher fills in by hand.

use worksheet::Math;

use super::{Legend, Prose};

#[derive(Clone, Debug)]
pub enum Blank {
    /// So many ruled lines.
    Lines(usize),
    Exercise(Box<Exercise>),
    /// A line for the name of each numbered part of the figure above.
    PartNames {
        prompt: Prose,
        count: usize,
    },
    /// A statement, and a line over each of `fields`.
    Signed {
        statement: Prose,
        fields: Vec<Prose>,
    },
    /// A table with a row to sign for each event, and a last one for the mark.
    Signatures {
        head: Vec<Prose>,
        events: Vec<Prose>,
        mark: Prose,
    },
}

/// A quantity to work out: its formulas, room for the substitution, and a line for the result.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub lead: Prose,
    /// The substitution continues the last of them.
    pub alternatives: Vec<Alternative>,
    /// The word between two alternatives.
    pub or: Prose,
    /// Substitutions like the one that the student will write. They give the size of the room, and are never printed.
    pub examples: Vec<Math>,
    /// Whether the room must hold an interpolation in a table.
    pub interpolates: bool,
    pub unit: Prose,
    /// A result that is printed in place of the line.
    pub value: Option<Prose>,
    pub legend: Option<Legend>,
    /// The prompt before lines on which to judge the result.
    pub verdict: Option<Prose>,
}

/// One formula of a quantity.
#[derive(Clone, Debug)]
pub struct Alternative {
    pub members: Vec<Math>,
    /// When it applies.
    pub case: Option<Prose>,
}
