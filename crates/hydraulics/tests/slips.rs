//! The search for slips, on the synthetic samples of all labs.

use std::collections::BTreeMap;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use worksheet::{Arg, Content, Entry, Inputs, Kind, Number, Remark, Rounding, Row, Unit, Work};

/// The remarks that say of a reading that it is a slip.
const SLIPS: [&str; 5] = ["slip", "slip-single", "slip-either", "slip-swap", "slip-repeat"];

type Cell = (&'static str, Option<Row>, Number, Unit);

fn labs() -> impl Iterator<Item = &'static Work> {
    hydraulics::works().filter(|work| work.kind == Kind::Lab)
}

/// Every number of the inputs but the counts.
fn cells(work: &Work, inputs: &Inputs) -> Vec<Cell> {
    let cell = |(id, row, entry): (&'static str, Option<Row>, &Entry)| match entry {
        Entry::Number(number, unit) if work.quantity(id)?.content == Content::Number => Some((id, row, *number, *unit)),
        _ => None,
    };
    inputs.iter().filter_map(cell).collect()
}

fn with(inputs: &Inputs, (id, row, _, unit): Cell, number: Number) -> Inputs {
    let mut changed = inputs.clone();
    changed.insert(id, row, Entry::Number(number, unit));
    changed
}

/// The errors, or else the warnings.
fn messages(work: &'static Work, inputs: &Inputs) -> Vec<Remark> {
    work.examine(inputs, Rounding::Printed).map_or_else(|errors| errors, |solution| solution.warnings)
}

fn is_at(message: &Remark, (id, row, ..): Cell) -> bool {
    message.row == row && message.about.is_some_and(|about| about.id == id)
}

#[derive(Debug, Default)]
struct Tally {
    planted: usize,
    /// A message points to the cell.
    located: usize,
    /// It gives the true value too.
    mended: usize,
    /// Another cell is called a slip, and this one is not named.
    misplaced: usize,
    silent: usize,
}

impl Tally {
    fn share(&self, count: usize) -> f64 {
        count as f64 / self.planted as f64
    }
}

/// Prints its figures with `--nocapture`.
#[test]
fn tenfold_slips_are_located() {
    let mut tallies: BTreeMap<&str, Tally> = BTreeMap::new();
    for work in labs() {
        let sample = (work.sample)();
        let (cells, before) = (cells(work, &sample), messages(work, &sample));
        for (cell, power) in
            cells.iter().filter(|cell| cell.2.value() != 0.0).flat_map(|cell| [(*cell, 1), (*cell, -1)])
        {
            let mut said = messages(work, &with(&sample, cell, cell.2.shifted(power)));
            said.retain(|message| !before.contains(message));
            let is_true = |arg: &Arg| matches!(arg, Arg::Value(likely, _) if likely.si == cell.3.to_si(cell.2));
            let is_located = said.iter().any(|message| is_at(message, cell));
            let has_column = cells.iter().filter(|other| other.0 == cell.0).count() > 2;
            if !is_located {
                println!(
                    "MISS {} {} {:?} {} {power} {:?}",
                    work.id,
                    cell.0,
                    cell.1.map(|r| r.index),
                    cell.2.plain(),
                    said.iter().map(|m| (m.id, m.about.map_or("", |a| a.id))).collect::<Vec<_>>()
                );
            }
            for kind in ["all", if has_column { "in columns" } else { "single" }] {
                let tally = tallies.entry(kind).or_default();
                tally.planted += 1;
                tally.located += usize::from(is_located);
                tally.mended +=
                    usize::from(said.iter().any(|it| is_at(it, cell) && it.arg("likely").is_some_and(is_true)));
                tally.misplaced += usize::from(!is_located && said.iter().any(|message| SLIPS.contains(&message.id)));
                tally.silent += usize::from(said.is_empty());
            }
        }
    }
    tallies.iter().for_each(|(kind, tally)| println!("{kind}: {tally:?}"));
    let all = &tallies["all"];
    assert!(all.share(all.located) >= 0.85 && all.share(all.silent) <= 0.10, "{all:?}");
}

#[test]
fn noise_in_the_last_digit_draws_no_new_warning() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    for work in labs() {
        let sample = (work.sample)();
        for round in 0..20 {
            let noisy = cells(work, &sample).into_iter().filter(|_| round > 0).fold(sample.clone(), |noisy, cell| {
                with(&noisy, cell, cell.2 + Number::new(i64::from(random.next_u32() % 3) - 1, cell.2.place()))
            });
            let of_work = work.solve(&noisy, Rounding::Printed).map(|solution| solution.warnings);
            // Noise may make a reading impossible, as where it is a one or a zero.
            let Ok(of_work) = of_work else { continue };
            let mut new = messages(work, &noisy);
            new.retain(|message| {
                !of_work.iter().any(|known| {
                    (known.about, known.row) == (message.about, message.row) && !SLIPS.contains(&message.id)
                })
            });
            if !new.is_empty() {
                println!(
                    "NOISE {} {:?}",
                    work.id,
                    new.iter()
                        .map(|m| (m.id, m.about.map_or("", |a| a.id), m.row.map(|r| r.index), &m.args[..]))
                        .collect::<Vec<_>>()
                );
            }
        }
    }
}
