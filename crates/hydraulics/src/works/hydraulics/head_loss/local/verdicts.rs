//! What the measured losses show: in one run, and across several fittings and flows.

use worksheet::{Axis, Calculation, Chart, Expr, Quantity, Remark, Series, Table, Trace, remark};

use super::super::super::common::mean_of_runs;
use super::{COEFFICIENT, DEVIATION, Fitting, KINDS, MEASURED_COEFFICIENT, REYNOLDS, Trial};
use crate::laws::evidence::{Agreement, Course, Margin};
use crate::laws::flow::signed_deviation;

pub(super) const FITTINGS: Series = Series::new("fittings", 0).at_least(0);
const NAME: Quantity = Quantity::choice("compared_fitting", &KINDS).or_text();
const LEAST_REYNOLDS: Quantity = REYNOLDS.twin("least_reynolds", "Re_min");
const MOST_REYNOLDS: Quantity = REYNOLDS.twin("most_reynolds", "Re_max");
pub(super) const MEAN: Quantity = MEASURED_COEFFICIENT.twin("mean_coefficient", "ζ_{оп. ср}");
const HANDBOOK: Quantity = COEFFICIENT.twin("compared_coefficient", "ζ_табл");
const MEAN_DEVIATION: Quantity = DEVIATION.twin("mean_deviation", "δ_ζ");
pub(super) const SUMMARY: Table = Table::of(
    "summary",
    FITTINGS,
    &[
        NAME.computed(),
        LEAST_REYNOLDS.computed(),
        MOST_REYNOLDS.computed(),
        MEAN.computed(),
        HANDBOOK.computed(),
        MEAN_DEVIATION.computed(),
    ],
)
.instead_of(&[]);

/// A handbook's ζ is that of an ideal shape.
const MARGIN: Margin = Margin { own: 0.2, usual: 0.3 };
/// The share by which ζ scatters on a teaching rig.
const SCATTER: f64 = 0.15;
/// Below this Reynolds number ζ is usually above the handbook's.
const DEVELOPED: f64 = 1e4;

/// The comparison with the handbook, and which causes of a difference fit its sign.
fn compared(calc: &Calculation, finding: Remark, own: Expr, handbook: Expr, trial: &Trial) -> Remark {
    let test = Agreement::of(calc, own, handbook, MARGIN);
    let is_slow = trial.reynolds.is_some_and(|reynolds| reynolds.si() < DEVELOPED);
    let is_residue = trial.friction.is_some_and(|friction| friction.si() > trial.measured.si());
    let finding = finding.with("test", test.record()).with("with_friction", trial.friction.is_none());
    finding.with("slow", is_slow).with("residue", is_residue)
}

pub(super) fn of_one(calc: &Calculation, fitting: &Fitting, trial: &Trial) {
    let finding = |id| remark(id).with("measured", trial.measured).with("computed", trial.computed);
    let losses = finding("losses").with("kind", fitting.kind).with("whole", trial.whole);
    calc.conclude(losses.with("friction", trial.friction).with("flow", trial.flow));
    if let (Some(own), Some(coefficient), true) = (trial.own, fitting.coefficient, trial.is_sound) {
        let finding = finding("agreement").with("deviation", trial.deviation).with("own", own);
        calc.conclude(compared(calc, finding.with("coefficient", coefficient), own, coefficient, trial));
    }
}

pub(super) fn of_several(calc: &Calculation, fittings: &[Fitting]) {
    calc.stage("comparison");
    let mut chart = Chart::new("coefficients", REYNOLDS, MEASURED_COEFFICIENT.renamed("ζ"));
    let (mut means, mut sizes) = (Vec::new(), Vec::new());
    for (index, fitting) in fittings.iter().enumerate() {
        let point = |trial: &Trial| Some((trial.reynolds?.si(), trial.own?.si()));
        let mut points: Vec<_> = fitting.trials.iter().filter_map(point).collect();
        points.sort_by(|left, right| left.0.total_cmp(&right.0));
        sizes.extend(points.iter().map(|point| point.1));
        if !points.is_empty() {
            chart = chart.trace(Trace::joined(fitting.about("fitting"), points));
        }
        means.extend(calc.in_row(FITTINGS, index, || summarise(calc, fitting)).map(|mean| (fitting, mean)));
    }
    let (least, most) = sizes.iter().fold((f64::MAX, 0.0), |ends, size| (size.min(ends.0), size.max(ends.1)));
    if most > 10.0 * least {
        chart.y[0] = Axis::of(MEASURED_COEFFICIENT.renamed("ζ")).logarithmic();
    }
    if !sizes.is_empty() {
        calc.chart(chart);
    }
    means.sort_by(|left, right| left.1.si().total_cmp(&right.1.si()));
    if let [(weakest, low), .., (strongest, high)] = means[..] {
        let finding =
            remark("ranking").with("weakest", weakest.about("fitting")).with("strongest", strongest.about("fitting"));
        calc.conclude(finding.with("differ", calc.exceeds(high, low, SCATTER)).with("times", (high / low).printed()));
    }
}

/// The fitting's line of the summary and its paragraph. Gives its mean ζ, if any run is sound.
fn summarise(calc: &Calculation, fitting: &Fitting) -> Option<Expr> {
    match fitting.kind {
        Some(kind) => calc.state(NAME, kind),
        None => calc.write(NAME, fitting.own_name.clone()),
    }
    let sound = fitting.trials.iter().filter(|trial| trial.is_sound);
    let mut runs: Vec<(Expr, Expr, &Trial)> =
        sound.filter_map(|trial| Some((trial.reynolds?, trial.own?, trial))).collect();
    runs.sort_by(|left, right| left.0.si().total_cmp(&right.0.si()));
    let (slowest, fastest) = (runs.first()?, runs.last()?);
    let all = || runs.iter().map(|run| run.0);
    calc.copy(LEAST_REYNOLDS, slowest.0.same_as(|| all().fold(slowest.0, Expr::min)));
    calc.copy(MOST_REYNOLDS, fastest.0.same_as(|| all().fold(fastest.0, Expr::max)));
    let mean = calc.step(MEAN, mean_of_runs("Σζ_оп", runs.iter().map(|run| run.1))?);
    let course = Course::of(calc, runs.iter().map(|run| (run.0, run.1)), SCATTER);
    let finding = fitting.about("fitting").with("mean", mean).with("count", runs.len()).with("reynolds", fastest.0);
    let finding =
        finding.with("span", course.as_ref().map(Course::span)).with("course", course.as_ref().map(Course::record));
    let finding = finding.with("coefficient", fitting.coefficient);
    calc.conclude(match fitting.coefficient {
        Some(handbook) => {
            calc.copy(HANDBOOK, handbook);
            calc.step(MEAN_DEVIATION, signed_deviation(handbook.named(HANDBOOK.symbol), mean));
            compared(calc, finding, mean, handbook, slowest.2)
        }
        None => finding,
    });
    Some(mean)
}
