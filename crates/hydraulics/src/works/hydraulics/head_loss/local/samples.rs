//! Synthetic readings: on the books' rigs, and on that of a profile.

use worksheet::{Inputs, Work};

use super::super::{HEAD, PIPE_NUMBER};
use super::tables::*;
use crate::laws::loss;
use crate::laws::metering::sample::{Bench, G, flow_at};
use crate::laws::metering::{METER, TIME, VOLUME};
use crate::laws::rounds::RUNS;

/// A line for each of the rig's runs where it lists them, and else the book's tables. The loss is a tenth above the
/// handbook's, which is learnt by solving the sheet once with any heads.
pub(super) fn simulate(work: &'static Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    let lines = bench.rows(RUNS, 0);
    if !bench.has(KIND) {
        bench.0 = bench.0.with(KIND, "sharp-bend");
        bench.read(ANGLE, None, 90_f64.to_radians(), 1_f64.to_radians());
    }
    let rows = if lines.is_empty() { vec![None] } else { lines.clone() };
    let mut runs = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let kind = bench.0.find(KIND.id, *row).map(|found| found.1.clone());
        let is = |id: &str| kind == Some(worksheet::Entry::Text(id.to_owned()));
        let usual = if is("expansion") {
            [0.021, 0.036]
        } else if is("contraction") {
            [0.036, 0.021]
        } else {
            [0.021; 2]
        };
        let bores = [0, 1].map(|side| {
            let known = bench.si(BORES[side], *row).or(bench.bore(BORE, *row));
            known.unwrap_or_else(|| match row {
                Some(_) => bench.read(BORES[side], *row, usual[side], 0.001),
                None => bench.read(DIAMETER, Some(ENDS.row(side)), usual[side], 0.001),
            })
        });
        runs.push((bores, (*row, flow_at(1.6 - 0.35 * (index % 3) as f64, bores[0].min(bores[1])))));
    }
    let flows = METER.simulate(&mut bench, &runs.iter().map(|run| run.1).collect::<Vec<_>>(), "by-volume");
    let way = bench.option(loss::LOSS_METHOD).unwrap_or("by-piezometers").to_owned();
    let with_heads = |coefficient: &dyn Fn(usize) -> f64| {
        let mut bench = Bench(bench.0.clone());
        for (index, ((bores, (row, _)), flow)) in runs.iter().zip(&flows).enumerate() {
            let kinetic = bores.map(|bore| (flow / flow_at(1.0, bore)).powi(2) / (2.0 * G));
            let drop = 1.1 * coefficient(index) * kinetic[1] - 1.1 * (kinetic[0] - kinetic[1]);
            if row.is_some() || way != "by-piezometers" {
                ACROSS.simulate(&mut bench, *row, drop, &way);
                continue;
            }
            let slope = |bore: f64| 0.035 / bore * (flow / flow_at(1.0, bore)).powi(2) / (2.0 * G);
            let stretches = if bench.has(TAP_DIAMETER) {
                bench.0.rows(TAPS).div_ceil(2)
            } else {
                1 + usize::from(bores[0] != bores[1])
            };
            for stretch in 0..stretches {
                let [start, end] = [0, 1].map(|side| Some(TAPS.row(2 * stretch + side)));
                let bore = bench.read(TAP_DIAMETER, start, bores[stretch.min(1)], 0.001);
                let fall = slope(bore) * bench.read(LENGTH, start, 1.0, 0.01);
                bench.read(TAP_HEAD, start, 0.7 + fall, 0.001);
                bench.read(TAP_HEAD, end, 0.7, 0.001);
            }
            let friction: f64 =
                (0..2).map(|side| slope(bores[side]) * bench.read(REACH, Some(ENDS.row(side)), 0.15, 0.01)).sum();
            bench.read(HEAD, Some(ENDS.row(0)), 0.5 + drop + friction, 0.001);
            bench.read(HEAD, Some(ENDS.row(1)), 0.5, 0.001);
        }
        bench.0
    };
    let trial = work.solve(&with_heads(&|_| 1.0), worksheet::Rounding::Exact).ok()?;
    Some(with_heads(&|index| match trial.cell(COEFFICIENT.id, rows[index]) {
        Some(worksheet::Cell::Value(handbook)) => handbook.si,
        _ => 4.0,
    }))
}

pub(super) fn sample() -> Inputs {
    let inputs = Inputs::new().with(PIPE_NUMBER, "3").with(KIND, "expansion").with(VOLUME, "20").with(TIME, "33.5");
    inputs
        .with_rows(
            TAPS,
            &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD],
            &["1 | 2.1 | 100 | 96.0", "2 | | | 69.4", "5 | 3.6 | 100 | 69.8", "6 | | | 68.1"],
        )
        .with_rows(ENDS, &[SECTION, DIAMETER, REACH, HEAD], &["3 | 2.1 | 10 | 66.7", "4 | 3.6 | 25 | 70.2"])
}

pub(super) fn bend_sample() -> Inputs {
    let inputs = Inputs::new().with(PIPE_NUMBER, "2").with(KIND, "sharp-bend").with(ANGLE, "90");
    inputs
        .with(VOLUME, "20")
        .with(TIME, "40.0")
        .with_rows(TAPS, &[TAP, TAP_DIAMETER, LENGTH, TAP_HEAD], &["1 | 2.1 | 120 | 98.5", "2 | | | 75.8"])
        .with_rows(ENDS, &[SECTION, DIAMETER, REACH, HEAD], &["3 | 2.1 | 12 | 72.0", "4 | 2.1 | 20 | 53.5"])
}
