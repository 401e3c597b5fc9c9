//! What a work reads or computes.

use crate::Unit;

/// What a quantity's cell holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content {
    Number,
    /// A whole number.
    Count,
    Text,
    /// One of these ids.
    Choice(&'static [&'static str]),
}

/// The values that a reading can physically have, in its quantity's unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Bounds {
    Any,
    Positive,
    NotNegative,
    /// Both ends included.
    Between(f64, f64),
}

/// What a quantity is, where its unit does not tell and something depends on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// A student may take the radius for it.
    Diameter,
    /// Darcy's λ.
    FrictionFactor,
    /// The ζ of one local resistance.
    LossCoefficient,
    /// A sheet may give it as a fraction or in per cent.
    Efficiency,
}

/// A named quantity. Its name in words stands in the work's text, under its id.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub id: &'static str,
    /// In the notation of [`crate::symbol`].
    pub symbol: &'static str,
    unit: &'static str,
    pub content: Content,
    pub meaning: Option<Meaning>,
    pub bounds: Bounds,
    /// A reading outside this range gets a warning.
    pub usual: Option<(f64, f64)>,
    /// The number or option that holds when the sheet gives none.
    pub default: Option<&'static str>,
    /// Whether a choice also takes any other text.
    pub open: bool,
    /// The significant figures of a step, and those that a table of results and a conclusion show.
    pub(crate) digits: u32,
    pub(crate) stated_digits: u32,
    pub(crate) comparison: bool,
}

impl Quantity {
    /// A number; `unit` is an id of `units.csv`, empty for a pure number.
    pub const fn new(id: &'static str, symbol: &'static str, unit: &'static str) -> Quantity {
        let (content, bounds) = (Content::Number, Bounds::Any);
        Quantity {
            id,
            symbol,
            unit,
            content,
            meaning: None,
            bounds,
            usual: None,
            default: None,
            open: false,
            digits: crate::DIGITS,
            stated_digits: crate::DIGITS,
            comparison: false,
        }
    }

    pub const fn count(id: &'static str, symbol: &'static str) -> Quantity {
        Quantity { content: Content::Count, bounds: Bounds::NotNegative, ..Quantity::new(id, symbol, "") }
    }

    pub const fn text(id: &'static str) -> Quantity {
        Quantity { content: Content::Text, ..Quantity::new(id, "", "") }
    }

    pub const fn choice(id: &'static str, options: &'static [&'static str]) -> Quantity {
        Quantity { content: Content::Choice(options), ..Quantity::new(id, "", "") }
    }

    /// A choice whose options are only the usual answers, such as the pipes of a table of roughness.
    pub const fn or_text(self) -> Quantity {
        Quantity { open: true, ..self }
    }

    pub const fn diameter(self) -> Quantity {
        Quantity { meaning: Some(Meaning::Diameter), ..self }
    }

    pub const fn friction_factor(self) -> Quantity {
        Quantity { meaning: Some(Meaning::FrictionFactor), ..self }
    }

    pub const fn loss_coefficient(self) -> Quantity {
        Quantity { meaning: Some(Meaning::LossCoefficient), ..self }
    }

    pub const fn efficiency(self) -> Quantity {
        Quantity { meaning: Some(Meaning::Efficiency), ..self }
    }

    pub const fn positive(self) -> Quantity {
        Quantity { bounds: Bounds::Positive, ..self }
    }

    pub const fn not_negative(self) -> Quantity {
        Quantity { bounds: Bounds::NotNegative, ..self }
    }

    pub const fn between(self, low: f64, high: f64) -> Quantity {
        Quantity { bounds: Bounds::Between(low, high), ..self }
    }

    pub const fn usually(self, low: f64, high: f64) -> Quantity {
        Quantity { usual: Some((low, high)), ..self }
    }

    /// For a constant of the book. A reading has no default: it is never invented.
    pub const fn by_default(self, default: &'static str) -> Quantity {
        Quantity { default: Some(default), ..self }
    }

    /// The same quantity under another symbol.
    pub const fn renamed(self, symbol: &'static str) -> Quantity {
        Quantity { symbol, ..self }
    }

    /// Another quantity of the same kind.
    pub const fn twin(self, id: &'static str, symbol: &'static str) -> Quantity {
        Quantity { id, symbol, ..self }
    }

    /// The same quantity in another unit. Ranges and the default do not carry over.
    pub const fn in_unit(self, unit: &'static str) -> Quantity {
        let bounds = if let Bounds::Between(..) = self.bounds { Bounds::Any } else { self.bounds };
        Quantity { unit, bounds, usual: None, default: None, ..self }
    }

    /// Prints more than three significant figures everywhere, where three would hide the effect that the work is about.
    pub const fn with_digits(self, digits: u32) -> Quantity {
        let spare = self.with_spare_digits(digits);
        Quantity { stated_digits: spare.digits, ..spare }
    }

    /// Carries so many significant figures in the calculation alone.
    pub const fn with_spare_digits(self, digits: u32) -> Quantity {
        Quantity { digits: if digits > crate::DIGITS { digits } else { crate::DIGITS }, ..self }
    }

    /// A deviation or a residual: it compares results as printed, and asks them for no spare digit.
    pub const fn comparison(self) -> Quantity {
        Quantity { comparison: true, ..self }
    }

    pub fn unit(&self) -> Unit {
        Unit::named(self.unit)
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.content, Content::Number | Content::Count)
    }
}
