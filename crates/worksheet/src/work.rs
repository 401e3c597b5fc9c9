//! A work, defined once.

use std::fmt::Debug;

use crate::{
    Arg, Basis, Calculation, Content, Edition, Entry, Inputs, Language, Quantity, Remark, Row, Solution, Table, Value,
    Variant, Variants, remark,
};

pub const GRAVITY: Quantity = Quantity::new("gravity", "g", "m/s2").between(9.0, 10.0).by_default("9.81");
pub const PI: Quantity = Quantity::new("pi", "π", "").between(3.0, 3.2).by_default("3.14");

/// The warning that data differ from those of the variant that they name.
pub(crate) const DEPARTURE: &str = "variant-departs";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Lab,
    Practical,
    Descriptive,
}

/// What a step takes from the steps before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Rounding {
    /// Their printed values, as a teacher with a calculator does.
    #[default]
    Printed,
    /// Their values in full.
    Exact,
}

/// What a work that was read from a file has in place of code and templates.
pub trait Definition: Debug + Sync {
    fn method(&self, calc: &Calculation);

    fn sample(&self) -> Option<Inputs>;

    /// Made-up inputs, from which the formulas are learnt where there is no sample. Their numbers are never printed.
    fn stand_ins(&self) -> Inputs;

    /// Its words, as a file of `templates/text` has them.
    fn text(&self) -> &str;

    /// The same work in English words, where its file has them.
    fn translation(&self) -> Option<&'static Work> {
        None
    }

    /// Its own reference tables: the id of each among the text's tables, and its points.
    fn listings(&self) -> Vec<(&'static str, &[(crate::Number, crate::Number)])>;

    /// The picture of its rig: the usual extension of its format, and its bytes.
    fn scheme(&self) -> Option<(&'static str, &'static [u8])>;
}

/// Makes up readings of a work for a rig, and adds them to the rig's values.
type Simulation = fn(&'static Work, Inputs) -> Option<Inputs>;

/// One work of one book. The form, the reader, the report, the key, the workbook and the marking all come from this.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    /// `course/number`.
    pub id: &'static str,
    pub kind: Kind,
    pub language: Language,
    /// In the order of the form.
    pub tables: &'static [Table],
    /// Constants and looked-up values that stand in no table, yet may be replaced.
    pub references: &'static [Quantity],
    pub variants: Option<Variants>,
    /// The ids of the decisions that all its variants take alike, so that a workbook leaves the other course out.
    pub settled: &'static [&'static str],
    /// What a key shows on the way to the answers.
    pub checkpoints: &'static [Quantity],
    pub answers: &'static [Quantity],
    /// What a lab is done to find. A report works out the errors of these.
    pub results: &'static [Quantity],
    pub sample: fn() -> Inputs,
    /// Gives the sample for the rig of a profile.
    pub simulate: Option<Simulation>,
    /// Whether the sample's numbers are made up, not the book's.
    pub synthetic: bool,
    pub gravity: Quantity,
    /// None for a work of the books.
    pub definition: Option<&'static dyn Definition>,
    /// None for a work in the language that it was written in.
    pub edition: Option<&'static Edition>,
    pub(crate) method: fn(&Calculation),
}

impl Work {
    pub const fn lab(id: &'static str, method: fn(&Calculation), sample: fn() -> Inputs) -> Work {
        Work {
            id,
            kind: Kind::Lab,
            language: Language::Russian,
            tables: &[],
            references: &[],
            variants: None,
            settled: &[],
            checkpoints: &[],
            answers: &[],
            results: &[],
            sample,
            simulate: None,
            synthetic: true,
            gravity: GRAVITY,
            definition: None,
            edition: None,
            method,
        }
    }

    pub const fn practical(id: &'static str, method: fn(&Calculation), sample: fn() -> Inputs) -> Work {
        Work { kind: Kind::Practical, ..Work::lab(id, method, sample) }
    }

    pub const fn descriptive(id: &'static str, method: fn(&Calculation), sample: fn() -> Inputs) -> Work {
        Work { kind: Kind::Descriptive, ..Work::lab(id, method, sample) }
    }

    /// A work whose method is data.
    pub fn defined(id: &'static str, kind: Kind, definition: &'static dyn Definition) -> Work {
        let method = |calc: &Calculation| calc.work().definition.into_iter().for_each(|own| own.method(calc));
        Work { kind, definition: Some(definition), ..Work::lab(id, method, Inputs::new) }
    }

    pub const fn in_ukrainian(self) -> Work {
        Work { language: Language::Ukrainian, ..self }
    }

    pub const fn with_tables(self, tables: &'static [Table]) -> Work {
        Work { tables, ..self }
    }

    pub const fn with_references(self, references: &'static [Quantity]) -> Work {
        Work { references, ..self }
    }

    pub const fn with_variants(self, variants: Variants) -> Work {
        Work { variants: Some(variants), ..self }
    }

    pub const fn with_settled(self, settled: &'static [&'static str]) -> Work {
        Work { settled, ..self }
    }

    pub const fn with_key(self, checkpoints: &'static [Quantity], answers: &'static [Quantity]) -> Work {
        Work { checkpoints, answers, ..self }
    }

    pub const fn with_results(self, results: &'static [Quantity]) -> Work {
        Work { results, ..self }
    }

    /// For a book that rounds g its own way.
    pub const fn with_gravity(self, gravity: &'static str) -> Work {
        Work { gravity: GRAVITY.by_default(gravity), ..self }
    }

    pub const fn simulated_by(self, simulate: Simulation) -> Work {
        Work { simulate: Some(simulate), ..self }
    }

    pub const fn sample_from_book(self) -> Work {
        Work { synthetic: false, ..self }
    }

    /// What tells works apart in a cache: a file that is edited and read again keeps its id, and so does an edition.
    pub fn identity(&self) -> (&'static str, usize) {
        let definition = self.definition.map(|definition| std::ptr::from_ref(definition).addr());
        (self.id, self.edition.map(|edition| std::ptr::from_ref(edition).addr()).or(definition).unwrap_or(0))
    }

    pub fn has_sample(&self) -> bool {
        self.definition.is_none_or(|definition| definition.sample().is_some())
    }

    /// The formulas of a work that has no sample. The values mean nothing, and may be spoilt.
    pub fn outline(&'static self) -> Option<Solution> {
        Some(Calculation::outline(self, self.definition?.stand_ins()))
    }

    pub fn course(&self) -> &'static str {
        self.id.split_once('/').map_or(self.id, |(course, _)| course)
    }

    pub fn number(&self) -> &'static str {
        self.id.split_once('/').map_or("", |(_, number)| number)
    }

    /// Every quantity of the tables, then the references and constants. One that stands in two tables comes twice.
    pub fn quantities(&self) -> impl Iterator<Item = Quantity> {
        let columns = self.tables.iter().flat_map(|table| table.columns).map(|column| column.quantity);
        columns.chain(self.references.iter().copied()).chain([self.gravity, PI])
    }

    pub fn quantity(&self, id: &str) -> Option<Quantity> {
        self.quantities().find(|quantity| quantity.id == id)
    }

    /// The inputs together with the data of their variant.
    pub fn complete(&self, inputs: &Inputs) -> Result<Inputs, Remark> {
        let mut complete = inputs.clone();
        if let Some(variant) = inputs.variant.filter(|variant| !matches!(variant, Variant::Own { .. })) {
            match self.variants.ok_or_else(|| remark("variant-none"))?.data(variant) {
                Err(lack) if lack.id == "variant-needs-x" && self.is_given_by(inputs) => {}
                data => complete.fill_from(&data?),
            }
        }
        Ok(complete)
    }

    /// Whether the inputs hold all the single values that a variant would give, as a row copied from the book does.
    fn is_given_by(&self, inputs: &Inputs) -> bool {
        let columns = self.tables.iter().filter(|table| table.series.is_none()).flat_map(|table| table.columns);
        let mut wanted = columns.filter(|column| column.role == crate::Role::Input).peekable();
        wanted.peek().is_some() && wanted.all(|column| inputs.get(column.quantity.id, None).is_some())
    }

    /// Solves the work, or gives every error in its inputs at once.
    pub fn solve(&'static self, inputs: &Inputs, rounding: Rounding) -> Result<Solution, Vec<Remark>> {
        let mut solution = Calculation::solve(self, self.complete(inputs).map_err(|error| vec![error])?, rounding)?;
        solution.warnings.splice(..0, self.departures(inputs));
        Ok(solution)
    }

    /// As much as can be solved of inputs with errors, and those errors. What follows from a bad value is spoilt.
    pub fn attempt(&'static self, inputs: &Inputs, rounding: Rounding) -> Option<(Solution, Vec<Remark>)> {
        Some(Calculation::attempt(self, self.complete(inputs).ok()?, rounding))
    }

    /// A warning for each entry that the variant gives otherwise.
    fn departures(&self, inputs: &Inputs) -> Vec<Remark> {
        let data = inputs.variant.zip(self.variants).and_then(|(variant, variants)| variants.data(variant).ok());
        let departure = |(id, row, own): (&'static str, Option<Row>, &Entry)| {
            let (quantity, (_, book)) = (self.quantity(id)?, data.as_ref()?.find(id, row)?);
            let shown = |entry: &Entry| match (entry, quantity.content) {
                (Entry::Number(number, unit), _) => Arg::from(Value::new(*number, *unit)),
                (Entry::Text(text), Content::Choice(options)) if options.contains(&text.as_str()) => {
                    options.iter().copied().find(|option| option == text).into()
                }
                (Entry::Text(text) | Entry::Unreadable(text), _) => text.clone().into(),
            };
            let warning = Remark { row, ..remark(DEPARTURE).about(quantity).based_on(Basis::Inputs) };
            (!own.is_rounding_of(book)).then(|| warning.with("value", shown(own)).with("book", shown(book)))
        };
        inputs.iter().filter_map(departure).collect()
    }
}
