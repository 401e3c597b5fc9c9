//! The search for slips, on the synthetic samples of all labs.

use std::collections::BTreeMap;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use worksheet::{Arg, Content, Entry, Inputs, Kind, Number, Remark, Rounding, Row, Unit, Work};

/// The remarks that say of a reading that it is a slip.
const SLIPS: [&str; 5] = ["slip", "slip-single", "slip-either", "slip-swap", "slip-repeat"];

type Cell = (&'static str, Option<Row>, Number, Unit);

fn labs() -> impl Iterator<Item = &'static Work> {
    let labs: Vec<_> = hydraulics::works().filter(|work| work.kind == Kind::Lab).collect();
    // A lab that two books share counts once.
    let is_first = |work: &&Work| labs.iter().find(|other| (other.sample)() == (work.sample)()).unwrap().id == work.id;
    labs.iter().copied().filter(is_first).collect::<Vec<_>>().into_iter()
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

fn slips(work: &'static Work, inputs: &Inputs) -> Vec<Remark> {
    messages(work, inputs).into_iter().filter(|message| SLIPS.contains(&message.id)).collect()
}

#[test]
fn noise_in_the_last_digit_draws_no_new_warning() {
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[1; 32]);
    for work in labs() {
        let sample = (work.sample)();
        // A bare 0 or 1 is a setting, and has no last digit to spare.
        let readings: Vec<Cell> = cells(work, &sample).into_iter().filter(|cell| cell.2.digits() > 1).collect();
        for _ in 0..10 {
            let noisy = readings.iter().fold(sample.clone(), |noisy, cell| {
                with(&noisy, *cell, cell.2 + Number::new(i64::from(random.next_u32() % 3) - 1, cell.2.place()))
            });
            let own = work.solve(&noisy, Rounding::Printed).map_or_else(|errors| errors, |solution| solution.warnings);
            let new: Vec<_> = messages(work, &noisy).into_iter().filter(|message| !own.contains(message)).collect();
            assert!(new.is_empty(), "{}: {new:?}", work.id);
        }
    }
}

/// Prints its figures with `--nocapture`.
#[test]
fn careless_readings_are_seldom_called_slips() {
    let (mut random, mut sheets, mut accused) = (TestRng::from_seed(RngAlgorithm::ChaCha, &[2; 32]), 0, Vec::new());
    for work in labs() {
        let sample = (work.sample)();
        for _ in 0..10 {
            let careless = cells(work, &sample).into_iter().fold(sample.clone(), |careless, cell| {
                let factor = 0.9 + 0.2 * f64::from(random.next_u32()) / f64::from(u32::MAX);
                with(&careless, cell, Number::to_place(cell.2.value() * factor, cell.2.place()))
            });
            if work.solve(&careless, Rounding::Printed).is_ok() {
                sheets += 1;
                accused
                    .extend(slips(work, &careless).first().map(|slip| (work.id, slip.id, slip.about.map(|it| it.id))));
            }
        }
    }
    println!("{} of {sheets} sheets with every reading up to 10 % off: {accused:?}", accused.len());
    assert!(accused.len() * 50 <= sheets);
}

/// Published series are like this: a narrow smooth pipe, a fortyfold range of flows in no order, a scatter of 2 %, and
/// heads of up to a hundred metres. The readings here are synthetic, by Blasius's law.
#[test]
fn sound_runs_over_a_wide_range_draw_no_doubt() {
    let (work, mut random) =
        (hydraulics::work("hydraulics/1.7a").unwrap(), TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]));
    let mut share = || f64::from(random.next_u32()) / f64::from(u32::MAX);
    let quantity = |id| work.quantity(id).unwrap();
    let series = work.tables.iter().find_map(|table| table.series.filter(|series| series.id == "runs")).unwrap();
    for (bore, length, count) in [(0.0036, 0.23, 24), (0.0071, 0.31, 50), (0.0126, 0.53, 90)] {
        let run = |_| {
            let reynolds: f64 = 4500.0 * 40_f64.powf(share());
            let velocity = reynolds * 1.0e-6 / bore;
            let loss = 0.3164 / reynolds.powf(0.25) * length / bore * velocity * velocity / 19.62;
            let flow = velocity * std::f64::consts::PI * bore * bore / 4.0;
            format!("{:.4} | {:.2} | 10 | 20", 1e3 * flow, 10.0 + 100.0 * loss * (0.98 + 0.04 * share()))
        };
        let runs: Vec<String> = (0..count).map(run).collect();
        let rig = [("diameter", 1e3 * bore), ("length", 100.0 * length), ("roughness", 0.001)];
        let rig =
            rig.into_iter().fold(Inputs::new(), |rig, (id, value)| rig.with(quantity(id), &format!("{value:.3}")));
        let columns = ["flow", "first_head", "last_head", "temperature"].map(quantity);
        let inputs = rig.with_rows(series, &columns, &runs.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(messages(work, &inputs).iter().map(|message| message.id).collect::<Vec<_>>(), [""; 0], "{bore}");
    }
}
