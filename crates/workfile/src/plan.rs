//! A checked work: its quantities, and what is done in which order. Quantities are named by their index.

use worksheet::{Function, Number, Unit, Value};

use crate::read::{Declared, Table};
use crate::syntax::{Comparison, Operator, Syntax};

#[derive(Debug, Default)]
pub(crate) struct Plan {
    pub variables: Vec<Variable>,
    pub stages: Vec<Stage>,
    pub tables: Vec<Table>,
    /// The condition of each alternative, as it is written.
    pub conditions: Vec<Syntax>,
    /// How each fit, root and look-up in a teacher's table is described.
    pub sources: Vec<Source>,
    pub charts: Vec<Chart>,
    pub findings: Vec<Finding>,
    pub sample: Option<Vec<SampleValue>>,
}

/// A quantity, its run, and its value there.
pub(crate) type SampleValue = (usize, Option<usize>, Number, Unit);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Given,
    Reading,
    Step,
    /// A step that the file does not name, made for a look-up, a fit or a mean inside a longer formula.
    Interim,
}

#[derive(Debug)]
pub(crate) struct Variable {
    pub declared: Declared,
    /// The printed symbol.
    pub notation: String,
    /// What it has in common with symbols that look the same.
    pub look: String,
    pub role: Role,
    /// None while it is not known, and after a fault.
    pub unit: Option<Unit>,
    pub per_run: bool,
    pub formula: Option<Node>,
    /// Its formulas as they are written, each with its condition.
    pub written: Vec<(Syntax, Option<Syntax>)>,
}

#[derive(Debug)]
pub(crate) enum Stage {
    Single(usize),
    /// Steps that are made for one run after another.
    Runs(Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gathering {
    Mean,
    Sum,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Water {
    Density,
    Viscosity,
    VapourPressure,
}

/// A coefficient of a line through the runs, by least squares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fit {
    Slope,
    Intercept,
    /// The slope of a line through the origin.
    Proportion,
    /// The m of y = C·x^m.
    Exponent,
    /// Its C: the value of y where x is one of its unit.
    Factor,
}

#[derive(Debug)]
pub(crate) enum Node {
    Number(Value),
    Variable(usize),
    Gravity,
    Pi,
    /// The count of runs.
    Count,
    /// What a root is sought for.
    Unknown,
    Negated(Box<Node>),
    Binary(Operator, Box<Node>, Box<Node>),
    Call(Function, Box<Node>),
    /// The least or the greatest of several values.
    Extreme(Gathering, Vec<Node>),
    OverRuns(Gathering, Box<Node>),
    NumberIn(Unit, Box<Node>),
    WithUnit(Unit, Box<Node>),
    /// The first case whose condition holds, or else the last formula.
    Cases(Vec<Case>, Option<Box<Node>>),
    /// A value that no formula prints. It is all of a step, or stands within an equation.
    Found(Box<Search>),
}

#[derive(Debug)]
pub(crate) struct Case {
    /// Its index among the plan's conditions.
    pub index: usize,
    pub test: Test,
    pub formula: Node,
}

#[derive(Debug)]
pub(crate) enum Search {
    Water(Water, Node),
    Roughness(&'static str),
    /// By the Reynolds number and the relative roughness.
    Colebrook(Node, Node),
    Table {
        table: usize,
        at: Node,
        source: usize,
    },
    Fit {
        fit: Fit,
        y: Node,
        x: Node,
        x_unit: Unit,
        source: usize,
    },
    /// Where the `difference` of an equation's sides is zero.
    Root {
        difference: Node,
        range: Option<[Node; 2]>,
        source: usize,
    },
}

#[derive(Debug)]
pub(crate) enum Source {
    Table,
    Fit { fit: Fit, y: Syntax, x: Syntax, x_unit: Unit },
    Root(Syntax),
}

#[derive(Debug)]
pub(crate) enum Test {
    Compare(Comparison, Node, Node),
    Not(Box<Test>),
    And(Box<Test>, Box<Test>),
    Or(Box<Test>, Box<Test>),
}

#[derive(Debug)]
pub(crate) struct Chart {
    pub x: usize,
    /// Each with whether it is a function of `x` alone, and so is drawn as a line.
    pub y: Vec<(usize, bool)>,
    pub caption: Option<String>,
    pub logarithmic: [bool; 2],
}

#[derive(Debug)]
pub(crate) struct Finding {
    pub when: Option<Test>,
    /// Where the condition holds, and where it does not.
    pub sentences: [Option<Sentence>; 2],
    pub per_run: bool,
}

#[derive(Debug)]
pub(crate) struct Sentence(pub Vec<Piece>);

#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    /// The number of the run.
    Run,
    /// A value, the unit in which it prints, and the part of it that does, such as `.eq`.
    Value(Node, Option<Unit>, &'static str),
}

impl Node {
    fn parts(&self) -> Vec<&Node> {
        match self {
            Node::Number(_) | Node::Variable(_) | Node::Gravity | Node::Pi | Node::Count | Node::Unknown => Vec::new(),
            Node::Negated(inner)
            | Node::Call(_, inner)
            | Node::OverRuns(_, inner)
            | Node::NumberIn(_, inner)
            | Node::WithUnit(_, inner) => vec![inner],
            Node::Binary(_, left, right) => vec![left, right],
            Node::Extreme(_, all) => all.iter().collect(),
            Node::Cases(cases, last) => {
                let cases = cases.iter().flat_map(|case| case.test.sides().into_iter().chain([&case.formula]));
                cases.chain(last.as_deref()).collect()
            }
            Node::Found(search) => match &**search {
                Search::Roughness(_) => Vec::new(),
                Search::Water(_, at) | Search::Table { at, .. } => vec![at],
                Search::Colebrook(first, second) | Search::Fit { y: first, x: second, .. } => vec![first, second],
                Search::Root { difference, range, .. } => {
                    [difference].into_iter().chain(range.iter().flatten()).collect()
                }
            },
        }
    }

    /// This node and all within it.
    pub(crate) fn all(&self) -> Vec<&Node> {
        let (mut all, mut next) = (vec![self], 0);
        while let Some(node) = all.get(next).copied() {
            all.extend(node.parts());
            next += 1;
        }
        all
    }

    pub(crate) fn variables(&self) -> impl Iterator<Item = usize> {
        self.all().into_iter().filter_map(|node| if let Node::Variable(index) = node { Some(*index) } else { None })
    }
}

impl Variable {
    /// Whether it is the slope of a line through the origin, the one fit whose formula is printed.
    pub(crate) fn is_proportion(&self) -> bool {
        matches!(&self.formula, Some(Node::Found(search)) if matches!(**search, Search::Fit { fit: Fit::Proportion, .. }))
    }
}

impl Test {
    fn sides(&self) -> Vec<&Node> {
        match self {
            Test::Compare(_, left, right) => vec![left, right],
            Test::Not(inner) => inner.sides(),
            Test::And(first, second) | Test::Or(first, second) => [first.sides(), second.sides()].concat(),
        }
    }
}

impl Plan {
    /// The quantities that a step is computed from, through any interim steps.
    pub(crate) fn operands(&self, step: usize) -> Vec<usize> {
        let (mut operands, mut waiting) = (Vec::new(), vec![step]);
        while let Some(next) = waiting.pop() {
            for operand in self.variables[next].formula.iter().flat_map(Node::variables) {
                if !operands.contains(&operand) {
                    operands.push(operand);
                    waiting.extend((self.variables[operand].role == Role::Interim).then_some(operand));
                }
            }
        }
        operands
    }

    /// The steps from which no other is computed.
    pub(crate) fn results(&self) -> Vec<usize> {
        let used: Vec<usize> =
            self.variables.iter().flat_map(|variable| variable.formula.iter().flat_map(Node::variables)).collect();
        (0..self.variables.len())
            .filter(|index| self.variables[*index].role == Role::Step && !used.contains(index))
            .collect()
    }

    /// Each fit that a step makes, with its ordinate and its abscissa.
    pub(crate) fn fits(&self) -> impl Iterator<Item = (Fit, &Node, &Node)> {
        self.variables.iter().flat_map(|variable| variable.formula.iter().flat_map(Node::all)).filter_map(|node| {
            match node {
                Node::Found(search) if let Search::Fit { fit, y, x, .. } = &**search => Some((*fit, y, x)),
                _ => None,
            }
        })
    }
}

/// The ids under which the work's text has its sentences.
pub(crate) mod ids {
    pub(crate) const SOURCE: &str = "source";
    /// The case of a condition, and the last case after it.
    pub(crate) const CASE: [&str; 2] = ["case", "otherwise"];
    pub(crate) const LISTING: &str = "listing";
    pub(crate) const CHART: &str = "chart";
    pub(crate) const TRACE: &str = "trace";
    pub(crate) const FINDING: [&str; 2] = ["finding", "contrary"];
    pub(crate) const VALUE: &str = "value";

    pub(crate) fn numbered(kind: &str, index: usize) -> String {
        format!("{kind}{index}")
    }
}
