//! What a student has to work out, learnt from solved examples of the work. Their numbers are never printed.

use std::collections::BTreeSet;

use worksheet::{
    Block, Cell, Chart, Column, Inputs, Kind, Language, Math, Number, Origin, Remark, Rounding, Row, Solution, Step,
    Table, Variant, Variants, Work,
};

use super::cases;
use crate::diagnostic::Diagnostic;
use crate::document::calculation::{is_tabulated, operand_ids};
use crate::library::Library;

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

/// One thing in the course of an example.
enum Event {
    Job(Key, Job),
    /// A job that is not to be added, and only shows where its neighbours go.
    Place(Key),
    /// A row starts or ends, or the example does.
    Break,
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
        let mut given = Inputs::new();
        library.department.fill(work, &mut given);
        let examples = examples(work, variant, library)?;
        if let Some((variants, variant)) = work.variants.zip(variant) {
            given.fill_from(&variant_data(variants, variant).map_err(|why| Diagnostic::error(why).of(work))?);
        }
        let mut items = Vec::new();
        for (index, example) in examples.iter().enumerate() {
            merge(&mut items, course(example), Some(index));
        }
        for case in cases::of(&examples[0]) {
            let added = course(&case.solution).into_iter().map(|event| match event {
                Event::Job(key, Job::Step(mut ways)) if (case.adds)(&ways[0].step, &examples[0]) => {
                    ways[0].case = case.option;
                    Event::Job(key, Job::Step(ways))
                }
                Event::Job(key, _) => Event::Place(key),
                other => other,
            });
            merge(&mut items, added, None);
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

    /// Every way to find any quantity.
    pub(super) fn ways(&self) -> impl Iterator<Item = &Way> {
        self.items.iter().flat_map(|item| if let Job::Step(ways) = &item.job { &ways[..] } else { &[] })
    }

    /// The sources of all that is looked up.
    pub(super) fn sources(&self) -> impl Iterator<Item = &'static str> {
        self.ways().filter_map(|way| source(&way.step)).map(|source| source.id)
    }

    /// What any example has in a column.
    pub(super) fn cell(&self, table: &Table, column: &Column) -> Option<&Cell> {
        self.examples.iter().find_map(|example| {
            let mut rows = example.rows(table).into_iter().map(Some).chain([None]);
            rows.find_map(|row| example.cell(column.quantity.id, row))
        })
    }
}

/// Some variants of a practical, or the problem that the profile sets, or else the sample: at least one.
fn examples(work: &'static Work, variant: Option<Variant>, library: &Library) -> Result<Vec<Solution>, Diagnostic> {
    let solved = |mut inputs| {
        library.department.fill(work, &mut inputs);
        work.solve(&inputs, Rounding::Printed).ok()
    };
    let mut examples = Vec::new();
    match work.variants {
        Some(variants) if work.kind == Kind::Practical => {
            let all = variants.all();
            let spread = (0..VARIANTS_TRIED).map(|index| all[index * STRIDE % all.len()]);
            examples.extend(spread.chain(variant).filter_map(|variant| solved(Inputs::of_variant(variant))));
        }
        _ if is_problem(work) => examples.extend(solved(Inputs::new())),
        _ => {}
    }
    if examples.is_empty() {
        let sample = work.solve(&library.text(work)?.sample(work), Rounding::Printed);
        examples.push(sample.map_err(|mut errors| Diagnostic::error(errors.swap_remove(0)).of(work))?);
    }
    Ok(examples)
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

/// What an example does, in its order.
fn course(example: &Solution) -> Vec<Event> {
    let (mut events, mut stage, mut met) = (Vec::new(), "", Vec::new());
    let key = |place, id| Key { place, id, ..Key::default() };
    for block in &example.blocks {
        events.push(match block {
            Block::Stage(heading) => {
                (stage, met) = (heading.id, Vec::new());
                Event::Job(key("stage", stage), Job::Stage(heading.clone()))
            }
            Block::Step(step) => {
                let step = &example.steps[*step];
                let row = step.row.map(|row| shown_row(example.work, row));
                let in_table = row.is_some_and(|row| is_tabulated(example.work, row));
                if is_trivial(step, in_table) {
                    continue;
                }
                let mut key = Key { row, ..key(stage, step.quantity.id) };
                if !in_table {
                    key.symbol = step.symbol.clone();
                    met.push(key.clone());
                    key.repeat = met.iter().filter(|known| **known == key).count();
                }
                Event::Job(key, Job::Step(vec![Way { step: step.clone(), case: None }]))
            }
            Block::Table(table) => Event::Job(key("table", table.id), Job::Table(*table)),
            Block::Chart(chart) => Event::Job(key("chart", chart.caption.id), Job::Chart(chart.clone())),
            Block::Figure(figure) => Event::Job(key("figure", figure.id), Job::Figure(figure.clone())),
            Block::Row(_) => Event::Break,
            Block::Note(_) => continue,
        });
    }
    events
}

/// Whether a step leaves nothing to work out: its value is given, or copied along a row of a table.
fn is_trivial(step: &Step, in_table: bool) -> bool {
    let is_copy = in_table && matches!(step.definition()[..], [_, Math::Symbol(_)]) && joins_nothing(step);
    is_copy || source(step).map_or(step.formula().is_none(), |source| TRIVIAL_SOURCES.contains(&source.id))
}

/// Adds the jobs that the list lacks, each among its neighbours. New jobs wait until a known one or a break shows
/// where they go.
fn merge(items: &mut Vec<Item>, events: impl IntoIterator<Item = Event>, example: Option<usize>) {
    // `next` follows the last job met, and `reached` the furthest, where whatever follows a series goes.
    let (mut next, mut reached, mut waiting) = (0, 0, Vec::<Item>::new());
    for event in events.into_iter().chain([Event::Break]) {
        let (key, job) = match event {
            Event::Job(key, job) => (Some(key), Some(job)),
            Event::Place(key) => (Some(key), None),
            Event::Break => (None, None),
        };
        let find = |items: &[Item]| items.iter().position(|item| Some(&item.key) == key.as_ref());
        let ends_wait = key.is_none() || find(items).is_some() || find(&waiting).is_some();
        if let Some(first) = waiting.first().filter(|_| ends_wait) {
            let in_same_row =
                first.key.row.is_some() && items[..next].last().is_some_and(|last| last.key.row == first.key.row);
            let at = find(items).unwrap_or(usize::MAX).min(if in_same_row { next } else { reached });
            (next, reached) = (at + waiting.len(), reached + waiting.len());
            items.splice(at..at, waiting.drain(..));
        }
        match find(items) {
            Some(place) => {
                (next, reached) = (place + 1, reached.max(place + 1));
                items[place].take_in(job, example);
            }
            None => waiting.extend(key.zip(job).map(|(key, job)| Item { job, key, examples: Vec::from_iter(example) })),
        }
    }
}

impl Item {
    /// Notes that an example has this job too, and adds its way of doing it if that is new.
    fn take_in(&mut self, job: Option<Job>, example: Option<usize>) {
        self.examples.extend(example.filter(|example| !self.examples.contains(example)));
        if let (Job::Step(ways), Some(Job::Step(mut new))) = (&mut self.job, job) {
            match ways.iter_mut().find(|way| is_like(&way.step, &new[0])) {
                Some(known) => known.case = known.case.or(new[0].case),
                None => ways.append(&mut new),
            }
        }
    }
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
