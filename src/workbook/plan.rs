//! What a student has to work out, learnt from solved examples of the work. Their numbers are never printed.

use std::collections::BTreeSet;

use worksheet::{
    Block, Cell, Chart, Column, Inputs, Kind, Language, Math, Number, Origin, Remark, Rounding, Row, Solution, Step,
    Table, Variant, Variants, Work,
};

use super::cases;
use crate::diagnostic::Diagnostic;
use crate::document::calculation::operand_ids;
use crate::library::Library;
use crate::task::Task;

/// How many variants are solved to find the branches of a practical, and a prime that spreads them over the table.
const VARIANTS_TRIED: usize = 24;
const STRIDE: usize = 7919;
/// Sources that only repeat a reading, or that tell of one special run.
const TRIVIAL_SOURCES: [&str; 7] =
    ["flow-given", "no-flow", "valve-shut", "at-rest", "no-horizontal", "range-start", "datum"];

/// One way to find a quantity.
pub(super) struct Way {
    pub step: Step,
    /// The option that it holds for, where each has a formula of its own.
    pub case: Option<&'static str>,
}

/// One thing to do.
pub(super) enum Job {
    Stage(Remark),
    /// The ways to find one quantity.
    Step(Vec<Way>),
    Table(Table),
    Chart(Chart),
    Figure(Remark),
}

/// What tells jobs apart.
#[derive(Clone, Default, PartialEq)]
struct Key {
    /// The stage, or the kind of a job that belongs to none.
    place: &'static str,
    id: &'static str,
    /// The first row stands for all of a series that a table holds.
    row: Option<Row>,
    symbol: String,
    /// Which time it is that the stage finds a value under this symbol.
    repeat: usize,
}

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
        let solved = |inputs| work.solve(&Task::new(work, inputs, library).inputs, Rounding::Printed).ok();
        let mut examples = Vec::new();
        match work.variants {
            Some(variants) if work.kind == Kind::Practical => {
                let all = variants.all();
                let spread = (0..VARIANTS_TRIED).map(|index| all[index * STRIDE % all.len()]);
                examples.extend(spread.chain(variant).filter_map(|variant| solved(Inputs::of_variant(variant))));
            }
            // A department may set a whole problem in its profile.
            _ if is_problem(work) => examples.extend(solved(Inputs::new())),
            _ => {}
        }
        if examples.is_empty() {
            let sample = work.solve(&library.text(work)?.sample(work), Rounding::Printed);
            examples.push(sample.map_err(|mut errors| Diagnostic::error(errors.swap_remove(0)).of(work))?);
        }
        if let Some((variants, variant)) = work.variants.zip(variant) {
            given.fill_from(&variant_data(variants, variant).map_err(|why| Diagnostic::error(why).of(work))?);
        }
        let mut items = Vec::new();
        for (index, example) in examples.iter().enumerate() {
            merge(&mut items, jobs(example), Some(index));
        }
        for case in cases::of(&examples[0]) {
            let jobs = jobs(&case.solution).into_iter().map(|(key, job)| match job {
                Some(Job::Step(mut ways)) if (case.adds)(&ways[0].step, &examples[0]) => {
                    ways[0].case = case.option;
                    (key, Some(Job::Step(ways)))
                }
                _ => (key, None),
            });
            merge(&mut items, jobs.collect(), None);
        }
        Ok(Plan { work, variant, given, examples, items })
    }

    pub(super) fn model(&self) -> &Solution {
        &self.examples[0]
    }

    /// Whether some variants, or some rigs, go without this.
    pub(super) fn is_optional(&self, item: &Item) -> bool {
        item.examples.len() < self.examples.len()
    }

    /// The sources of all that is looked up.
    pub(super) fn sources(&self) -> impl Iterator<Item = &'static str> {
        let steps = self.items.iter().flat_map(|item| if let Job::Step(ways) = &item.job { &ways[..] } else { &[] });
        steps.filter_map(|way| source(&way.step)).map(|source| source.id)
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

/// What an example does, in its order. An entry with no key marks the end of a row.
fn jobs(example: &Solution) -> Vec<(Option<Key>, Option<Job>)> {
    let (mut jobs, mut stage, mut met) = (Vec::new(), "", Vec::new());
    for block in &example.blocks {
        let key = |place, id| Key { place, id, ..Key::default() };
        let (key, job) = match block {
            Block::Stage(heading) => {
                (stage, met) = (heading.id, Vec::new());
                (key("stage", stage), Job::Stage(heading.clone()))
            }
            Block::Step(step) => {
                let step = &example.steps[*step];
                let (definition, row) = (step.definition(), step.row.map(|row| shown_row(example.work, row)));
                let in_table = row.is_some_and(|row| is_tabulated(example.work, row));
                let is_copy = in_table && matches!(definition[..], [_, Math::Symbol(_)]) && joins_nothing(step);
                if is_copy
                    || source(step).map_or(step.formula().is_none(), |source| TRIVIAL_SOURCES.contains(&source.id))
                {
                    continue;
                }
                let symbol = if in_table { String::new() } else { step.symbol.clone() };
                let mut key = Key { row, symbol, ..key(stage, step.quantity.id) };
                if !in_table {
                    met.push(key.clone());
                    key.repeat = met.iter().filter(|known| **known == key).count();
                }
                (key, Job::Step(vec![Way { step: step.clone(), case: None }]))
            }
            Block::Table(table) => (key("table", table.id), Job::Table(*table)),
            Block::Chart(chart) => (key("chart", chart.caption.id), Job::Chart(chart.clone())),
            Block::Figure(figure) => (key("figure", figure.id), Job::Figure(figure.clone())),
            Block::Row(_) => {
                jobs.push((None, None));
                continue;
            }
            Block::Note(_) => continue,
        };
        jobs.push((Some(key), Some(job)));
    }
    jobs
}

/// Adds the jobs that the list lacks, each among its neighbours. A key with no job only marks the place.
fn merge(items: &mut Vec<Item>, jobs: Vec<(Option<Key>, Option<Job>)>, example: Option<usize>) {
    // `next` follows the last job met, and `reached` the furthest, where whatever follows a series goes.
    let (mut next, mut reached, mut waiting) = (0, 0, Vec::<Item>::new());
    for (key, job) in jobs.into_iter().chain([(None, None)]) {
        let find = |items: &[Item]| items.iter().position(|item| Some(&item.key) == key.as_ref());
        if key.is_none() || find(items).is_some() || find(&waiting).is_some() {
            let in_rows = waiting.first().is_some_and(|first| {
                first.key.row.is_some() && items[..next].last().is_some_and(|last| last.key.row == first.key.row)
            });
            let at = find(items).unwrap_or(usize::MAX).min(if in_rows { next } else { reached });
            if !waiting.is_empty() {
                (next, reached) = (at + waiting.len(), reached + waiting.len());
                items.splice(at..at, waiting.drain(..));
            }
        }
        let Some(place) = find(items) else {
            waiting.extend(key.zip(job).map(|(key, job)| Item { job, key, examples: Vec::from_iter(example) }));
            continue;
        };
        (next, reached) = (place + 1, reached.max(place + 1));
        let item = &mut items[place];
        item.examples.extend(example.filter(|example| !item.examples.contains(example)));
        if let (Job::Step(ways), Some(Job::Step(mut new))) = (&mut item.job, job) {
            match ways.iter_mut().find(|way| is_like(&way.step, &new[0])) {
                Some(known) => known.case = known.case.or(new[0].case),
                None => ways.append(&mut new),
            }
        }
    }
}

/// Whether a table holds the results of a row, so that one row is enough to work out in full.
pub(super) fn is_tabulated(work: &Work, row: Row) -> bool {
    work.tables.iter().any(|table| table.series.is_some_and(|series| series.id == row.series))
}

/// The row whose calculation stands for this one's.
pub(super) fn shown_row(work: &Work, row: Row) -> Row {
    if is_tabulated(work, row) { Row { index: 0, ..row } } else { row }
}

/// Whether a step takes nothing from other rows.
fn joins_nothing(step: &Step) -> bool {
    let operands = step.formula().map(|formula| formula.operands()).unwrap_or_default();
    operands.iter().all(|operand| operand.row.is_none() || operand.row == step.row)
}

/// A formula's signs and numbers, without its letters.
fn shape(step: &Step) -> String {
    fn walk(math: &Math) -> String {
        match math {
            Math::Symbol(_) => "x".to_owned(),
            Math::Row(items) | Math::Extreme(_, items) => items.iter().map(walk).collect(),
            Math::Brackets(inner) | Math::Call(_, inner) => format!("({})", walk(inner)),
            Math::Fraction(first, second) | Math::Power(first, second) => format!("({}|{})", walk(first), walk(second)),
            other => other.text(Language::English),
        }
    }
    walk(&step.definition()[1])
}

/// Whether two steps of a quantity do the same, in whatever rows.
fn is_like(one: &Step, Way { step: other, case }: &Way) -> bool {
    if source(one).is_some() || source(other).is_some() {
        return source(one).is_some() && source(other).is_some();
    }
    let [ids, other_ids] = [one, other].map(|step| BTreeSet::from_iter(operand_ids(step)));
    let (has_same_ids, has_same_shape) = (ids == other_ids, shape(one) == shape(other));
    if case.is_some() || joins_nothing(one) && joins_nothing(other) {
        has_same_ids && has_same_shape
    } else {
        has_same_ids || has_same_shape
    }
}
