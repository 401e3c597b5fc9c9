//! What a student has to work out, learnt from solved examples of the work. Their numbers are never printed.

use worksheet::{
    Block, Cell, Chart, Column, Entry, Inputs, Kind, Number, Origin, Remark, Role, Rounding, Row, Slips, Solution,
    Step, Table, Variant, Variants, Work,
};

use crate::diagnostic::Diagnostic;
use crate::document::calculation::operand_ids;
use crate::library::Library;
use crate::task::Task;

/// How many variants are solved to find the branches of a practical.
const VARIANTS_TRIED: usize = 24;
/// Sources that only repeat a reading, or that tell of one special run.
const TRIVIAL_SOURCES: [&str; 6] = ["flow-given", "no-flow", "valve-shut", "at-rest", "no-horizontal", "range-start"];

/// One thing to do.
pub(super) enum Job {
    Stage(Remark),
    /// The ways to find one quantity.
    Step(Vec<Step>),
    Table(Table),
    Chart(Chart),
    Figure(Remark),
}

/// What tells jobs apart: the stage, the id, the series or the one row, and a single value's symbol.
type Key = (&'static str, &'static str, Option<Row>, String);

pub(super) struct Item {
    pub job: Job,
    key: Key,
    /// The examples that have it.
    examples: Vec<usize>,
}

pub(super) struct Plan {
    pub work: &'static Work,
    pub variant: Option<Variant>,
    /// What is printed in: the profile's values and the variant's data.
    pub given: Inputs,
    /// The first gives the scheme and the rows of the tables.
    pub examples: Vec<Solution>,
    pub items: Vec<Item>,
}

impl Plan {
    pub(super) fn new(work: &'static Work, variant: Option<Variant>, library: &Library) -> Result<Plan, Diagnostic> {
        let mut given = Task::new(work, Inputs::new(), library).inputs;
        let solved = |inputs: &Inputs| work.solve(inputs, Rounding::Printed).ok();
        // A department may set a whole problem in its profile.
        let own = (is_problem(work) && !given.is_empty()).then(|| solved(&given)).flatten();
        let model = match own {
            Some(own) => own,
            None => work
                .solve(&library.text(work)?.sample(work), Rounding::Printed)
                .map_err(|mut errors| Diagnostic::error(errors.swap_remove(0)).of(work))?,
        };
        let mut examples = vec![model];
        if let Some(variants) = work.variants {
            let all = variants.all();
            let spread = (0..VARIANTS_TRIED).map(|index| all[index * 7919 % all.len()]);
            // A lab's variant is not enough to solve it, and gives no example.
            examples.extend(spread.chain(variant).filter_map(|variant| solved(&Inputs::of_variant(variant))));
            if let Some(variant) = variant {
                given.fill_from(&variant_data(variants, variant).map_err(|why| Diagnostic::error(why).of(work))?);
            }
        }
        let mut items = Vec::new();
        for (index, example) in examples.iter().enumerate() {
            merge(&mut items, example, index, |_| true);
        }
        if work.kind == Kind::Lab {
            for other in with_other_instruments(&examples[0]) {
                merge(&mut items, &other, 0, |step| is_other_reading(step, &examples[0]));
            }
        }
        Ok(Plan { work, variant, given, examples, items })
    }

    pub(super) fn model(&self) -> &Solution {
        &self.examples[0]
    }

    /// Whether some variants go without this.
    pub(super) fn is_optional(&self, item: &Item) -> bool {
        item.examples.len() < self.examples.len()
    }

    /// The sources of all that is looked up.
    pub(super) fn sources(&self) -> impl Iterator<Item = &'static str> {
        let steps = self.items.iter().flat_map(|item| if let Job::Step(ways) = &item.job { &ways[..] } else { &[] });
        steps.filter_map(source).map(|source| source.id)
    }

    /// What any example has in a column.
    pub(super) fn cell(&self, table: &Table, column: &Column) -> Option<&Cell> {
        self.examples.iter().find_map(|example| {
            let mut rows = example.rows(table).into_iter().map(Some).chain([None]);
            rows.find_map(|row| example.cell(column.quantity.id, row))
        })
    }
}

/// Whether the work is a problem of many kinds, with no table of variants. A workbook sets one kind.
pub(super) fn is_problem(work: &Work) -> bool {
    work.kind == Kind::Practical && work.variants.is_none()
}

/// Where a step's value is read from; None if it is computed or given.
pub(super) fn source(step: &Step) -> Option<&Remark> {
    match &step.origin {
        Origin::Taken(source) | Origin::Between(source, _) | Origin::Middle(source, _) => Some(source),
        Origin::Computed(_) | Origin::Replaced => None,
    }
}

/// A variant's data; where its x is not set, those that are the same for any x.
fn variant_data(variants: Variants, variant: Variant) -> Result<Inputs, Remark> {
    let (Variants::Numbered { x: Some(range), .. }, Variant::Numbered { number, x: None }) = (variants, variant) else {
        return variants.data(variant);
    };
    let [least, most] =
        [range.from, range.to].map(|x| variants.data(Variant::Numbered { number, x: Some(Number::of(x)) }));
    let (least, most, mut common) = (least?, most?, Inputs::new());
    for (id, row, entry) in least.iter().filter(|(id, row, entry)| most.get(id, *row) == Some(entry)) {
        common.insert(id, row, entry.clone());
    }
    Ok(common)
}

/// Adds what an example does and the list lacks, each after what precedes it in that example.
fn merge(items: &mut Vec<Item>, example: &Solution, index: usize, adds: impl Fn(&Step) -> bool) {
    let (mut stage, mut next) = ("", 0);
    let only_steps = index == 0 && !items.is_empty();
    for block in &example.blocks {
        let key = |id| (stage, id, None, String::new());
        let (key, job) = match block {
            Block::Stage(heading) => {
                stage = heading.id;
                ((stage, "", None, String::new()), Job::Stage(heading.clone()))
            }
            Block::Step(step) => {
                let step = &example.steps[*step];
                if source(step).map_or(step.formula().is_none(), |source| TRIVIAL_SOURCES.contains(&source.id)) {
                    continue;
                }
                let symbol = if step.row.is_some() { String::new() } else { step.symbol.clone() };
                let row =
                    step.row.map(|row| if is_tabulated(example.work, row) { Row { index: 0, ..row } } else { row });
                ((stage, step.quantity.id, row, symbol), Job::Step(vec![step.clone()]))
            }
            Block::Table(table) => (("table", table.id, None, String::new()), Job::Table(*table)),
            Block::Chart(chart) => (("chart", chart.caption.id, None, String::new()), Job::Chart(chart.clone())),
            Block::Figure(figure) => (key(figure.id), Job::Figure(figure.clone())),
            Block::Row(_) | Block::Note(_) => continue,
        };
        let is_added = if let Job::Step(ways) = &job { adds(&ways[0]) } else { !only_steps };
        match items.iter().position(|item| item.key == key) {
            Some(place) => {
                let item = &mut items[place];
                if !item.examples.contains(&index) {
                    item.examples.push(index);
                }
                if let (Job::Step(ways), Job::Step(new)) = (&mut item.job, job)
                    && is_added
                    && !ways.iter().any(|way| is_like(way, &new[0]))
                {
                    ways.extend(new);
                }
                next = place + 1;
            }
            None if is_added => {
                // What follows the last run of a series follows all that any run did.
                if index == 0 && !only_steps && key.2.is_none() {
                    next = items.len();
                }
                items.insert(next, Item { job, key, examples: vec![index] });
                next += 1;
            }
            None => {}
        }
    }
}

/// Whether a table holds the results of a row, so that one row is enough to work out in full.
pub(super) fn is_tabulated(work: &Work, row: Row) -> bool {
    work.tables.iter().any(|table| table.series.is_some_and(|series| series.id == row.series))
}

/// Whether two steps of a quantity do the same, in whatever rows.
fn is_like(one: &Step, other: &Step) -> bool {
    let joins_rows = |step: &Step| {
        let operands = step.formula().map(|formula| formula.operands()).unwrap_or_default();
        operands.iter().any(|operand| operand.row.is_some() && operand.row != step.row)
    };
    let ids = |step| std::collections::BTreeSet::from_iter(operand_ids(step));
    match (source(one), source(other)) {
        (None, None) if joins_rows(one) || joins_rows(other) => ids(one) == ids(other),
        (None, None) => one.definition()[1] == other.definition()[1],
        (one, other) => one.is_some() && other.is_some(),
    }
}

/// The lab as it goes when the optional columns that its sample leaves empty are filled: beside the sample's own
/// instruments, and in their place. The numbers are arbitrary, and only fall from left to right as levels do.
fn with_other_instruments(model: &Solution) -> [Solution; 2] {
    [&[Role::Either][..], &[Role::Either, Role::Optional]].map(|dropped| {
        let mut other = model.clone();
        for table in model.work.tables {
            let spare: Vec<_> = table.columns.iter().filter(|column| is_spare(column, model)).collect();
            for column in table.columns.iter().filter(|column| dropped.contains(&column.role) && !spare.is_empty()) {
                let is_read = column.quantity.is_numeric() && column.quantity.default.is_none();
                other.inputs = if is_read { other.inputs.without(column.quantity) } else { other.inputs };
            }
            for (place, column) in (0..).zip(spare) {
                let entry = Entry::Number(Number::from(40 - place), column.quantity.unit());
                other.inputs.replace(column.quantity.id, entry);
            }
        }
        other.with_slips(Slips::new())
    })
}

/// Whether a column is for an instrument that the sample does not use.
fn is_spare(column: &Column, model: &Solution) -> bool {
    let quantity = column.quantity;
    column.role == Role::Optional
        && quantity.is_numeric()
        && quantity.default.is_none()
        && !model.inputs.iter().any(|(id, ..)| id == quantity.id)
}

/// Whether a step turns the reading of another instrument into a column that may be either read or computed.
fn is_other_reading(step: &Step, model: &Solution) -> bool {
    let columns = || model.work.tables.iter().flat_map(|table| table.columns);
    let uses_spare = |id| columns().any(|column| column.quantity.id == id && is_spare(column, model));
    columns().any(|column| column.quantity.id == step.quantity.id && column.role == Role::Either)
        && (operand_ids(step).into_iter().any(uses_spare)
            || source(step).is_some_and(|source| source.id.starts_with("calibration")))
}
