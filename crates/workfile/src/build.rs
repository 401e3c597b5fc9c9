//! Makes the [`Work`] of a checked file.
//!
//! The program takes a work to last as long as itself, so a work is never freed. A server or a browser reads files again
//! and again: each content is therefore made once, and all of them together stay within [`limits::KEPT_BYTES`].

use std::collections::{HashMap, HashSet};
use std::sync::{LazyLock, Mutex, PoisonError};

use worksheet::{
    Calculation, Column, Definition, Entry, GRAVITY, Inputs, Kind, Number, Quantity, Remark, Series, Table, Unit, Work,
    remark,
};

use crate::plan::{Node, Plan, Role, SampleValue, Search, Variable, ids};
use crate::read::Draft;
use crate::run::{self, Program};
use crate::{limits, words};

/// A work takes no more than so many times the bytes of its file and its text.
const GROWTH: usize = 16;
/// The lines of a blank table, where there is no sample to count.
const USUAL_RUNS: usize = 5;
/// The most steps that a key shows on the way to the answers.
const CHECKPOINTS: usize = 8;

/// The picture of a rig.
pub struct Picture {
    /// The usual one of its format, whatever the file is called.
    pub extension: &'static str,
    pub bytes: Vec<u8>,
}

/// A checked work in one language.
pub(crate) struct Version<'a> {
    pub draft: &'a Draft,
    pub plan: Plan,
    pub text: String,
}

type Scheme = Option<(&'static str, &'static [u8])>;

#[derive(Default)]
struct Kept {
    /// By the file and its picture.
    works: HashMap<(String, Scheme), &'static Work>,
    pictures: HashSet<&'static [u8]>,
    bytes: usize,
}

impl Kept {
    fn reserve(&mut self, bytes: usize) -> Result<(), Remark> {
        if self.bytes + bytes > limits::KEPT_BYTES {
            return Err(remark("own-memory"));
        }
        self.bytes += bytes;
        Ok(())
    }

    fn picture(&mut self, Picture { extension, bytes }: Picture) -> Result<Scheme, Remark> {
        if !self.pictures.contains(&bytes[..]) {
            self.reserve(bytes.len())?;
            self.pictures.insert(bytes.clone().leak());
        }
        Ok(self.pictures.get(&bytes[..]).map(|bytes| (extension, *bytes)))
    }
}

#[derive(Debug)]
struct Own {
    program: Program,
    text: String,
    scheme: Scheme,
    translation: Option<&'static Work>,
}

impl Definition for Own {
    fn method(&self, calc: &Calculation) {
        run::method(&self.program, calc);
    }

    fn sample(&self) -> Option<Inputs> {
        Some(self.inputs(self.program.plan.sample.as_ref()?.iter().copied()))
    }

    /// Each value is another, so that no difference is zero.
    fn stand_ins(&self) -> Inputs {
        let variables = self.program.plan.variables.iter().enumerate();
        let inputs =
            variables.filter(|(_, variable)| variable.formula.is_none() && variable.declared.default.is_none());
        self.inputs(inputs.flat_map(|(index, variable)| {
            let (low, high) = self.program.quantities[index].usual.unwrap_or_else(|| {
                let limits = variable.declared.limits;
                let low =
                    limits.min.map_or(0.0, Number::value).min(limits.max.map_or(f64::MAX, |max| max.value() - 1.0));
                (low, limits.max.map_or(low + 40.0, Number::value))
            });
            let runs = if variable.per_run { (0..USUAL_RUNS).map(Some).collect() } else { vec![None] };
            runs.into_iter().map(move |run| {
                let share = (20.0 + run.unwrap_or(0) as f64) / (30.0 + index as f64);
                (index, run, Number::significant(low + share * (high - low), 3), self.program.quantities[index].unit())
            })
        }))
    }

    fn text(&self) -> &str {
        &self.text
    }

    fn translation(&self) -> Option<&'static Work> {
        self.translation
    }

    fn listings(&self) -> Vec<(&'static str, &[(Number, Number)])> {
        let tables = self.program.plan.tables.iter().enumerate();
        tables.map(|(index, table)| (self.program.ids[&(ids::LISTING, index)], &table.points[..])).collect()
    }

    fn scheme(&self) -> Scheme {
        self.scheme
    }
}

impl Own {
    fn inputs(&self, entries: impl Iterator<Item = SampleValue>) -> Inputs {
        let mut inputs = Inputs::new();
        for (index, run, number, unit) in entries {
            let row = self.program.runs.zip(run).map(|(runs, run)| runs.row(run));
            inputs.insert(self.program.quantities[index].id, row, Entry::Number(number, unit));
        }
        inputs
    }
}

pub(crate) fn work(
    source: &str,
    own: Version<'_>,
    english: Option<Version<'_>>,
    picture: Option<Picture>,
) -> Result<&'static Work, Remark> {
    static KEPT: LazyLock<Mutex<Kept>> = LazyLock::new(Mutex::default);
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let key = (source.to_owned(), picture.map_or(Ok(None), |picture| kept.picture(picture))?);
    if let Some(work) = kept.works.get(&key) {
        return Ok(work);
    }
    kept.reserve([&own].into_iter().chain(&english).map(|version| GROWTH * (source.len() + version.text.len())).sum())?;
    let work = made(own, key.1, english.map(|english| made(english, key.1, None)));
    kept.works.insert(key, work);
    Ok(work)
}

fn made(
    Version { draft, plan, text }: Version<'_>,
    scheme: Scheme,
    translation: Option<&'static Work>,
) -> &'static Work {
    let own: &Own = Box::leak(Box::new(Own { program: program(plan), text, scheme, translation }));
    let (plan, quantities) = (&own.program.plan, &own.program.quantities);
    let (answers, steps) =
        (plan.results(), (0..quantities.len()).filter(|index| plan.variables[*index].role == Role::Step));
    // A key has one cell for a quantity.
    let is_single = |index: &usize| !plan.variables[*index].per_run;
    let checkpoints = steps.filter(|index| is_single(index) && !answers.contains(index)).take(CHECKPOINTS);
    let listed = |indices: Vec<usize>| &*Vec::leak(indices.into_iter().map(|index| quantities[index]).collect());
    let mut work =
        Work::defined(draft.id.clone().leak(), draft.kind, own).with_tables(tables(&own.program, draft.kind).leak());
    if draft.kind == Kind::Practical {
        work =
            work.with_key(listed(checkpoints.collect()), listed(answers.iter().copied().filter(is_single).collect()));
    }
    work.language = draft.language;
    work.gravity = match plan.gravity() {
        Some(index) => quantities[index],
        // The letter is the teacher's, for something else.
        None if plan.find("g").is_some() => GRAVITY.renamed("g_n"),
        None => GRAVITY,
    };
    Box::leak(Box::new(work))
}

fn program(plan: Plan) -> Program {
    let quantities = (0..plan.variables.len()).map(|index| quantity(&plan, index)).collect();
    let sampled = plan.sample.iter().flatten().filter_map(|(_, run, ..)| run.map(|run| run + 1)).max();
    let least = if plan.fits().next().is_some() { 2 } else { 1 };
    let runs = plan
        .variables
        .iter()
        .any(|variable| variable.per_run)
        .then(|| Series::new("runs", sampled.unwrap_or(USUAL_RUNS)).at_least(least));
    let pieces =
        plan.findings.iter().flat_map(|finding| finding.sentences.iter().flatten()).map(|sentence| sentence.0.len());
    let counts = [
        (&[ids::SOURCE][..], plan.sources.len()),
        (&ids::CASE, plan.conditions.len()),
        (&[ids::LISTING], plan.tables.len()),
        (&[ids::CHART], plan.charts.len()),
        (&[ids::TRACE], plan.variables.len()),
        (&ids::FINDING, plan.findings.len()),
        (&[ids::VALUE], pieces.max().unwrap_or(0)),
    ];
    let keys = counts
        .into_iter()
        .flat_map(|(kinds, count)| kinds.iter().flat_map(move |kind| (0..count).map(move |index| (*kind, index))));
    let ids = keys.map(|(kind, index)| ((kind, index), &*ids::numbered(kind, index).leak())).collect();
    Program { plan, quantities, runs, ids }
}

fn quantity(plan: &Plan, index: usize) -> Quantity {
    let Variable { declared, notation, unit, formula, .. } = &plan.variables[index];
    let (unit, limits) = (unit.map_or("", Unit::id), declared.limits);
    let mut quantity =
        Quantity::new(words::id(plan, index).leak(), notation.clone().leak(), unit).with_digits(declared.digits);
    quantity.usual = limits.usual;
    quantity.default = declared.default.map(|default| &*default.plain().leak());
    if plan.gravity() == Some(index) && quantity.default.is_none() {
        let usual = GRAVITY.default.and_then(|usual| GRAVITY.unit().convert(Number::of(usual), quantity.unit()));
        quantity.default = usual.map(|usual| &*usual.plain().leak());
    }
    match (limits.min.map(Number::value), limits.max.map(Number::value)) {
        // What is in per cent is mostly a deviation, which compares values as they are printed.
        _ if formula.is_some() && unit == "%" => quantity.comparison(),
        _ if formula.is_some() => quantity,
        (Some(min), Some(max)) => quantity.between(min, max),
        _ if limits.positive => quantity.positive(),
        (Some(0.0), _) => quantity.not_negative(),
        _ => quantity,
    }
}

/// The single inputs, the runs, and the single results.
fn tables(program: &Program, kind: Kind) -> Vec<Table> {
    let column = |(variable, quantity): (&Variable, &Quantity)| match &variable.formula {
        None if quantity.default.is_some() => quantity.optional(),
        None => quantity.input(),
        Some(Node::Found(search)) if !matches!(**search, Search::Fit { .. } | Search::Root { .. }) => {
            quantity.reference()
        }
        Some(_) => quantity.computed(),
    };
    let columns = |wanted: &dyn Fn(&Variable) -> bool| -> &'static [Column] {
        let all = program.plan.variables.iter().zip(&program.quantities);
        Vec::leak(all.filter(|(variable, _)| wanted(variable)).map(column).collect())
    };
    let given =
        Table::list(if kind == Kind::Lab { "rig" } else { "given" }, columns(&|variable| variable.role == Role::Given));
    let runs = program.runs.map(|runs| Table::of("results", runs, columns(&|variable| variable.per_run)));
    let totals = Table::list("totals", columns(&|variable| !variable.per_run && variable.formula.is_some()));
    [Some(given), runs, Some(totals)].into_iter().flatten().filter(|table| !table.columns.is_empty()).collect()
}
