//! What a student has to work out, learnt from solved examples of the work. Their numbers are never printed.

use std::collections::BTreeSet;

use worksheet::{
    Basis, Block, Case, Cell, Chart, Column, Inputs, Kind, Language, Math, Number, Origin, Remark, Rounding, Row,
    Solution, Step, Table, Variant, Variants, Work,
};

use crate::document::calculation::{is_tabulated, operand_ids};
use texts::diagnostic::Diagnostic;
use texts::library::Library;

/// One way to find a quantity.
pub(super) struct Way {
    pub step: Step,
    /// The option that it holds for, where each has a formula of its own.
    pub case: Option<&'static str>,
    /// The id of the decision that leads to it, where the example goes another way.
    pub decision: Option<&'static str>,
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
    #[cfg(test)]
    pub(super) fn new(work: &'static Work, variant: Option<Variant>, library: &Library) -> Result<Plan, Diagnostic> {
        Plan::with_data(work, variant, None, library)
    }

    /// `own` is the variant's data, where they come from an instructor's table.
    pub(super) fn with_data(
        work: &'static Work,
        variant: Option<Variant>,
        own: Option<&Inputs>,
        library: &Library,
    ) -> Result<Plan, Diagnostic> {
        let mut given = Inputs::new();
        library.department.fill(work, &mut given);
        own.into_iter().for_each(|own| given.fill_from(own));
        let mut examples = match own.and_then(|_| work.solve(&given, Rounding::Printed).ok()) {
            Some(own) => vec![own],
            None => examples(work, variant, library)?,
        };
        if let Some((variants, variant)) = work.variants.zip(variant) {
            given.fill_from(&variant_data(variants, variant).map_err(|why| Diagnostic::error(why).of(work))?);
        }
        let mut cases = examples[0].cases();
        // Any variant may go any of the ways, so each is a whole example. A lab is set out for its usual rig.
        if has_variants(work) {
            examples.splice(1..1, cases.drain(..).map(|case| case.solution));
        }
        let mut items = Vec::new();
        for (index, example) in examples.iter().enumerate() {
            merge(&mut items, course(example, None), Some(index));
        }
        for case in &cases {
            merge(&mut items, course(&case.solution, Some(case)), None);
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

/// The first variant of a practical and the student's own, or the problem that the profile sets, or else the sample: at least one.
fn examples(work: &'static Work, variant: Option<Variant>, library: &Library) -> Result<Vec<Solution>, Diagnostic> {
    let solved = |mut inputs| {
        library.department.fill(work, &mut inputs);
        work.solve(&inputs, Rounding::Printed).ok()
    };
    let mut examples = Vec::new();
    match work.variants {
        Some(variants) if has_variants(work) => {
            let of_variant = |variant| solved(Inputs::of_variant(variant));
            examples.extend(variants.all().into_iter().find_map(of_variant));
            examples.extend(variant.and_then(of_variant));
        }
        _ if is_problem(work) => examples.extend(solved(Inputs::new())),
        _ => {}
    }
    if examples.is_empty() && !work.has_sample() {
        examples.extend(work.outline());
    }
    if examples.is_empty() {
        let sample = work.solve(&library.department.on_rig(work, library.text(work)?.sample(work)), Rounding::Printed);
        examples.push(sample.map_err(|mut errors| Diagnostic::error(errors.swap_remove(0)).of(work))?);
    }
    Ok(examples)
}

fn has_variants(work: &Work) -> bool {
    work.kind == Kind::Practical && work.variants.is_some()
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

/// What an example does, in its order. Of a `case`, only the steps of its own course are to be added.
fn course(example: &Solution, case: Option<&Case>) -> Vec<Event> {
    let (mut events, mut stage, mut met) = (Vec::new(), "", Vec::new());
    let key = |place, id| Key { place, id, ..Key::default() };
    for block in &example.blocks {
        let event = match block {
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
                let (cases, taken) = own_cases(step);
                let mut steps = step.alternatives();
                steps.insert(taken, step.clone());
                let mut own_cases = cases.into_iter();
                let way = |step| Way {
                    step,
                    case: own_cases.next().or(case.and_then(|case| case.option)),
                    decision: case.map(|case| case.decision),
                };
                Event::Job(key, Job::Step(steps.into_iter().map(way).collect()))
            }
            Block::Table(table) => Event::Job(key("table", table.id), Job::Table(*table)),
            Block::Chart(chart) => Event::Job(key("chart", chart.caption.id), Job::Chart(chart.clone())),
            Block::Figure(figure) => Event::Job(key("figure", figure.id), Job::Figure(figure.clone())),
            Block::Row(_) => Event::Break,
            Block::Note(_) => continue,
        };
        let is_added = case.is_none_or(|case| matches!(block, Block::Step(step) if case.governs(*step)));
        events.push(match event {
            Event::Job(key, _) if !is_added => Event::Place(key),
            event => event,
        });
    }
    events
}

/// The ids of a step's alternatives, and the place of the one taken. They keep their order, since the first that holds
/// is used.
fn own_cases(step: &Step) -> (Vec<&'static str>, usize) {
    match step.formula().and_then(|formula| formula.derivation()) {
        Some(worksheet::Derivation::Alternatives { all, taken }) => (all.iter().map(|way| way.id).collect(), *taken),
        _ => (Vec::new(), 0),
    }
}

/// Whether a step leaves nothing to work out: its value is given, or copied along a row of a table.
fn is_trivial(step: &Step, in_table: bool) -> bool {
    let is_copy = in_table && matches!(step.definition()[..], [_, Math::Symbol(_)]) && joins_nothing(step);
    is_copy
        || source(step)
            .map_or(step.formula().is_none(), |source| matches!(source.basis, Basis::Inputs | Basis::Convention))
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
        let (Job::Step(ways), Some(Job::Step(others))) = (&mut self.job, job) else { return };
        for new in others {
            match ways.iter_mut().find(|way| is_like(&way.step, &new)) {
                Some(known) => known.case = known.case.or(new.case),
                None => ways.push(new),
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
fn is_like(one: &Step, Way { step: other, case, .. }: &Way) -> bool {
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

#[cfg(test)]
mod tests {
    use super::*;

    /// A quantity with the shape and the operands of its formula.
    fn formula(step: &Step) -> Option<(&'static str, String, BTreeSet<&'static str>)> {
        step.formula().map(|_| (step.quantity.id, shape(step), BTreeSet::from_iter(operand_ids(step))))
    }

    #[test]
    fn a_practical_has_the_formulas_of_all_its_variants_and_no_others() {
        for work in hydraulics::works().filter(|work| has_variants(work)) {
            let (variants, mut used) = (work.variants.unwrap().all(), BTreeSet::new());
            // A prime stride meets every row of the book's tables.
            for variant in variants.into_iter().step_by(7) {
                let solution = work.solve(&Inputs::of_variant(variant), Rounding::Printed).unwrap();
                used.extend(solution.steps.iter().filter_map(formula));
            }
            let plan = Plan::new(work, None, &Library::default()).unwrap();
            let declared: BTreeSet<_> =
                plan.examples.iter().flat_map(|example| &example.steps).filter_map(formula).collect();
            assert_eq!(Vec::from_iter(used.symmetric_difference(&declared)), Vec::<&_>::new(), "{}", work.id);
        }
    }
}
