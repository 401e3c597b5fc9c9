//! Numbered pictures.

use super::Prose;

#[derive(Clone, Debug)]
pub struct Figure {
    /// The sentence before it that refers to it.
    pub lead: Option<Prose>,
    pub picture: Picture,
    /// The names of its numbered parts, over the caption.
    pub parts: Option<Prose>,
    /// Whole: «Рисунок 1 — …».
    pub caption: Prose,
    pub placement: Placement,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placement {
    /// After its lead, or at the top of the next page if it misses this one.
    InFlow,
    /// As `InFlow`, but the text may run on before it: not past another figure, a heading or into a long table.
    Floating,
    /// On the page of its lead.
    WithLead,
    /// Sideways, on a page of its own.
    Turned,
}

#[derive(Clone, Debug)]
pub enum Picture {
    /// A picture, and the size at which a ruler reads it.
    Svg {
        text: String,
        width_mm: f64,
        height_mm: f64,
    },
    /// A drawing by its name among the templates, and what it is drawn from.
    Scheme {
        name: String,
        data: Datum,
    },
    /// A department's own picture: PNG, JPEG or SVG.
    File {
        extension: &'static str,
        bytes: &'static [u8],
    },
    /// A student's photo, upright, and its size on the page.
    Photo {
        jpeg: Vec<u8>,
        width_mm: f64,
        height_mm: f64,
    },
    GraphPaper(GraphPaper),
}

/// Millimetre paper. It must be printed at its true size.
#[derive(Clone, Debug)]
pub struct GraphPaper {
    pub width_cm: usize,
    pub height_cm: usize,
    /// The name of the abscissa; none for paper without axes.
    pub x: Option<Prose>,
    /// The name of each ordinate.
    pub y: Vec<Prose>,
    /// The room left of the paper for the numbers of one ordinate.
    pub axis_room_mm: f64,
}

/// What a drawing is told.
#[derive(Clone, Debug)]
pub enum Datum {
    Missing,
    Integer(i64),
    /// Finite.
    Number(f64),
    Flag(bool),
    Text(String),
    /// The symbol of a quantity.
    Symbol(Prose),
    /// Words to set on the drawing.
    Label(Prose),
    List(Vec<Datum>),
    Record(Vec<(String, Datum)>),
}

impl Datum {
    pub(crate) fn field(&self, name: &str) -> Option<&Datum> {
        let Datum::Record(fields) = self else { return None };
        fields.iter().find(|(known, _)| known == name).map(|(_, field)| field)
    }
}
