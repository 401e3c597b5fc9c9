//! What the runs of the friction lab show together: the λ–Re chart and the conclusion.

use worksheet::{Axis, Calculation, Chart, Condition, Expr, Point, Quantity, Series, Table, Trace, remark};

use super::super::common::mean_of_runs;
use super::Book;
use super::friction::{
    ALTSHUL, CHART, DIAMETER, FACTOR, KRAVTSOV, LAMINAR_LIMIT, LENGTH, Method, POISEUILLE, Pipe, REYNOLDS, ROUGHNESS,
    RUNS, TURBULENT_LIMIT, ZONAL, ZONES,
};
use crate::laws::evidence::{Agreement, Margin};
use crate::laws::friction::{blasius, is_turbulent_exponent};
use crate::numerics::{fitted_coefficient, sampled};

const EXPONENT: Quantity = Quantity::new("velocity_exponent", "m", "");
const BY_ROUGHNESS: Quantity = Quantity::new("roughness_effect", "k_Δ", "");
const BY_VELOCITY: Quantity = Quantity::new("velocity_effect", "k_υ", "");
const BY_DIAMETER: Quantity = Quantity::new("diameter_effect", "k_d", "");

const PIPE: Series = Series::new("pipes", 0).at_least(0);
const SIZES: [Quantity; 3] =
    [DIAMETER.twin("pipe_diameter", "d_i"), LENGTH.twin("pipe_length", "l_i"), ROUGHNESS.twin("pipe_roughness", "Δ_i")];
const RANGE: [Quantity; 2] = [REYNOLDS.twin("least_reynolds", "Re_min"), REYNOLDS.twin("most_reynolds", "Re_max")];
pub(super) const MEAN: Quantity = FACTOR.twin("mean_factor", "λ_{оп. ср}");
const MEAN_COMPUTED: Quantity = FACTOR.twin("mean_computed_factor", "λ_{р. ср}");
pub(super) const PIPES: Table = Table::of(
    "pipes",
    PIPE,
    &[
        SIZES[0].computed(),
        SIZES[1].computed(),
        SIZES[2].computed(),
        RANGE[0].computed(),
        RANGE[1].computed(),
        MEAN.computed(),
        MEAN_COMPUTED.computed(),
    ],
)
.instead_of(&[]);

/// The formulas, with a roughness from a table, are no closer than a few per cent.
const MARGIN: Margin = Margin { own: 0.07, usual: 0.1 };
const METHODS: [Method; 5] = [CHART, POISEUILLE, ALTSHUL, KRAVTSOV, ZONAL];
/// A run is taken for a slip when every method is off by more than this factor.
const FAR_OFF: f64 = 2.0;
/// Below this Δ/d the term B/√Re lifts Kravtsov's formula well above the law of smooth pipes.
const KRAVTSOV_SMOOTHEST: f64 = 3e-4;

pub(super) struct Run {
    pub number: usize,
    pub zone: &'static str,
    pub velocity: Expr,
    pub reynolds: Expr,
    pub loss: Expr,
    pub factor: Expr,
    /// The factor that the student read off Murin's chart.
    pub read: Option<Expr>,
    /// The deviation of each method that applies.
    pub estimates: Vec<(Method, Expr)>,
    /// The factor by each.
    pub factors: Vec<(Method, Expr)>,
}

impl Run {
    fn is_far_off(&self) -> bool {
        let near = |deviation: Expr| (1 + deviation).at_least(1.0 / FAR_OFF).and((1 + deviation).at_most(FAR_OFF));
        self.estimates
            .iter()
            .map(|(_, deviation)| near(*deviation))
            .reduce(Condition::or)
            .is_some_and(|near| !near.holds())
    }

    fn is_turbulent(&self) -> bool {
        self.reynolds.above(TURBULENT_LIMIT).holds()
    }
}

/// The least and the greatest of some values, which may be one.
fn bounds(values: impl Iterator<Item = Expr>) -> Option<(Expr, Expr)> {
    let mut values: Vec<Expr> = values.collect();
    values.sort_by(|left, right| left.si().total_cmp(&right.si()));
    let end = |end: &Expr, pick: fn(Expr, Expr) -> Expr| end.same_as(|| values.iter().copied().fold(*end, pick));
    Some((end(values.first()?, Expr::min), end(values.last()?, Expr::max)))
}

/// The runs that verdicts may rest on. It warns of those that are far from every formula.
fn sound<'a>(calc: &Calculation, runs: &'a [Run]) -> Vec<&'a Run> {
    let runs = || runs.iter().filter(|run| !calc.is_doubted(RUNS.row(run.number - 1)));
    let (doubted, mut sound): (Vec<&Run>, Vec<&Run>) = runs().partition(|run| run.is_far_off());
    for run in &doubted {
        calc.warn(remark("friction-far-off").with("factor", run.factor).with("loss", run.loss).at(run.loss));
    }
    // Where most runs are off, the fault is in what they share, and none is better than another. The turbulent ones
    // share the roughness.
    let turbulent = |runs: &[&Run]| runs.iter().filter(|run| run.is_turbulent()).count();
    if doubted.len() >= sound.len() || turbulent(&doubted) >= turbulent(&sound).max(2) {
        sound = runs().collect();
    } else if !doubted.is_empty() {
        calc.conclude(remark("left-out").with("runs", doubted.iter().map(|run| run.number).collect::<Vec<_>>()));
    }
    sound
}

pub(super) fn conclude(calc: &Calculation, pipe: &Pipe, runs: &[Run]) {
    let sound = sound(calc, runs);
    if !sound.is_empty() {
        measured(calc, None, &sound);
        methods(calc, pipe, &sound);
        accuracy(calc, &sound, true);
        influences(calc, pipe, &sound);
    }
}

/// A paragraph and a line of the table for each pipe, and whether their factors differ as the formulas say.
pub(super) fn compare(calc: &Calculation, pipes: &[(Pipe, Vec<Run>)]) {
    calc.stage("pipes");
    let summarise = |number: usize, pipe: &Pipe, runs: &[Run]| {
        SIZES
            .into_iter()
            .zip([pipe.diameter, pipe.length, pipe.roughness])
            .for_each(|(cell, size)| calc.copy(cell, size));
        let sound = sound(calc, runs);
        let (low, high) = bounds(sound.iter().map(|run| run.reynolds))?;
        RANGE.into_iter().zip([low, high]).for_each(|(cell, end)| calc.copy(cell, end));
        measured(calc, Some(remark("pipe").with("number", number).with("diameter", pipe.diameter)), &sound);
        accuracy(calc, &sound, false);
        let mean = calc.step(MEAN, mean_of_runs("Σλ_оп", sound.iter().map(|run| run.factor))?);
        let by_formula = |run: &&Run| Some(run.factors.iter().find(|own| ![CHART, KRAVTSOV].contains(&own.0))?.1);
        let computed =
            sound.iter().map(by_formula).collect::<Option<Vec<_>>>().and_then(|all| mean_of_runs("Σλ_р", all));
        let computed = computed.map(|computed| calc.step(MEAN_COMPUTED, computed));
        exponent(calc, &sound);
        Some((number, mean, computed))
    };
    let of_pipe = |(index, (pipe, runs)): (usize, &(Pipe, Vec<Run>))| {
        calc.in_row(PIPE, index, || summarise(index + 1, pipe, runs))
    };
    let mut means: Vec<_> = pipes.iter().enumerate().filter_map(of_pipe).collect();
    means.sort_by(|left, right| left.1.si().total_cmp(&right.1.si()));
    if let [low, .., high] = means[..] {
        let finding = remark("pipes").with("low", low.1).with("high", high.1).with("least", low.0).with("most", high.0);
        let ratio = low.2.zip(high.2).map(|(low, high)| high / low);
        let test = ratio.map(|ratio| Agreement::of(calc, high.1 / low.1, ratio, MARGIN).record());
        let finding =
            finding.with("differ", calc.exceeds(high.1, low.1, 0.05)).with("times", (high.1 / low.1).printed());
        calc.conclude(finding.with("expected", ratio.map(Expr::printed)).with("test", test));
    }
    let mut chart = Chart::new("pipes", Axis::of(REYNOLDS).logarithmic(), Axis::of(FACTOR.renamed("λ")).logarithmic());
    for ((pipe, runs), number) in pipes.iter().zip(1_usize..) {
        let points = runs.iter().map(|run| (run.reynolds.si(), run.factor.si())).collect();
        let (low, high) =
            bounds(runs.iter().map(|run| run.reynolds)).map_or((1e4, 1e4), |ends| (ends.0.si(), ends.1.si()));
        let factor = |power: f64| {
            Some((power.exp(), pipe.formulas(power.exp().into(), power.exp() < LAMINAR_LIMIT).first()?.1.si()))
        };
        let line =
            sampled(|x| x, (low / 1.5).ln(), (high * 1.5).ln(), 60).into_iter().filter_map(|(power, _)| factor(power));
        let label = remark("pipe").with("number", number).with("diameter", pipe.diameter);
        chart = chart.trace(Trace::points(label, points).with_line(line.collect()));
    }
    calc.chart(chart);
}

fn measured(calc: &Calculation, pipe: Option<worksheet::Remark>, sound: &[&Run]) {
    let span = |value: fn(&Run) -> Expr| {
        let ends = bounds(sound.iter().map(|run| value(run)));
        ends.map(|(low, high)| remark("span").with("low", low).with("high", high))
    };
    let zones: Vec<_> = ZONES.into_iter().filter(|zone| sound.iter().any(|run| run.zone == *zone)).collect();
    let finding = remark("measured").with("reynolds", span(|run| run.reynolds)).with("loss", span(|run| run.loss));
    calc.conclude(finding.with("factor", span(|run| run.factor)).with("zones", zones).with("pipe", pipe));
}

fn deviations(runs: &[&Run], method: Method) -> Vec<Expr> {
    let estimates = runs.iter().flat_map(|run| &run.estimates);
    estimates.filter(|estimate| estimate.0 == method).map(|estimate| estimate.1).collect()
}

fn methods(calc: &Calculation, pipe: &Pipe, runs: &[&Run]) {
    let read = runs.iter().any(|run| run.read.is_some());
    let about = |id, method: Method| remark(id).with("method", method.id).with("read", read);
    for method in METHODS {
        if let Some((low, high)) = bounds(deviations(runs, method).into_iter()) {
            let too_smooth = method == KRAVTSOV && pipe.relative.si() < KRAVTSOV_SMOOTHEST && low.si() > 0.1;
            calc.conclude(about("method", method).with("low", low).with("high", high).with("smooth", too_smooth));
        }
    }
}

/// Which method is nearest, whether it is near enough, and what may cause a miss of that sign.
fn accuracy(calc: &Calculation, runs: &[&Run], is_alone: bool) {
    let read = runs.iter().any(|run| run.read.is_some());
    let about = |id, method: Method| remark(id).with("method", method.id).with("read", read).with("alone", is_alone);
    // Methods are ranked on the same runs, and only turbulent runs have them all.
    let turbulent: Vec<&Run> = runs.iter().copied().filter(|run| run.is_turbulent()).collect();
    let common = if turbulent.is_empty() { runs } else { &turbulent };
    let mut ranked: Vec<_> = METHODS.into_iter().map(|method| (method, deviations(common, method))).collect();
    ranked.retain(|(_, deviations)| !deviations.is_empty());
    let miss = |deviations: &[Expr]| deviations.iter().map(|one| one.si().abs()).sum::<f64>() / deviations.len() as f64;
    if let Some((method, own)) = ranked.iter().min_by(|left, right| miss(&left.1).total_cmp(&miss(&right.1))) {
        let finding = about("accuracy", *method).with("compared", ranked.len()).with("some", common.len() < runs.len());
        let all = |character: f64| own.iter().all(|deviation| deviation.si() * character > 0.0);
        let by_method = |run: &&Run| Some((run.factor, run.factors.iter().find(|own| own.0 == *method)?.1));
        let tests =
            common.iter().filter_map(by_method).map(|(own, computed)| Agreement::of(calc, own, computed, MARGIN));
        let by_error = Agreement::worst(tests).filter(|test| test.by_error).map(Agreement::record);
        // Roughness tells only in turbulent flow, and no wall loses less than a smooth one.
        let is_below_smooth = turbulent.iter().any(|run| run.factor.si() < 0.9 * blasius(run.reynolds).si());
        let finding = finding
            .with("test", by_error)
            .with("turbulent", !turbulent.is_empty())
            .with("below_smooth", is_below_smooth);
        calc.conclude(finding.with("mean", miss(own)).with("over", all(1.0)).with("under", all(-1.0)));
    }
}

/// How the loss answers to a doubling of each factor, by Altshul's formula at the fastest run.
fn influences(calc: &Calculation, pipe: &Pipe, runs: &[&Run]) {
    let Some(fastest) = runs.iter().max_by(|left, right| left.reynolds.si().total_cmp(&right.reynolds.si())) else {
        return;
    };
    if !fastest.is_turbulent() {
        calc.conclude(remark("slow-influences").with("laminar", fastest.reynolds.si() < LAMINAR_LIMIT));
        return;
    }
    calc.stage("influences");
    calc.note(remark("influences").in_row(RUNS.row(fastest.number - 1)));
    let (reynolds, relative) = (fastest.reynolds.named("Re"), pipe.relative);
    let reynolds = reynolds.same_as(|| runs.iter().map(|run| run.reynolds).fold(reynolds, Expr::max));
    let present = 68 / reynolds + relative;
    let roughness = calc.step(BY_ROUGHNESS, ((68 / reynolds + 2 * relative) / present).pow(0.25));
    let velocity = calc.step(BY_VELOCITY, 4 * ((34 / reynolds + relative) / present).pow(0.25));
    let diameter = (pipe.book == Book::Drives)
        .then(|| calc.step(BY_DIAMETER, 32 * (present / (136 / reynolds + 0.5 * relative)).pow(0.25)));
    calc.conclude(
        remark("influences").with("roughness", roughness).with("velocity", velocity).with("diameter", diameter),
    );
    exponent(calc, runs);
}

/// The power of the velocity with which the measured loss grows.
fn exponent(calc: &Calculation, runs: &[&Run]) {
    let turbulent: Vec<_> = runs.iter().filter(|run| run.is_turbulent()).collect();
    let spread =
        bounds(turbulent.iter().map(|run| run.velocity)).is_some_and(|(low, high)| high.above(1.5 * low).holds());
    let logarithms = |run: &&&Run| (run.velocity.number_in("m/s").ln(), run.loss.number_in("m").ln());
    let points: Vec<_> = turbulent.iter().map(logarithms).collect();
    if let Some(slope) = fitted_coefficient(&points, &[0, 1]).filter(|_| spread) {
        let exponent = calc.found(EXPONENT, slope, "log-fit");
        calc.conclude(
            remark("exponent").with("exponent", exponent).with("usual", is_turbulent_exponent(calc, exponent)),
        );
    }
}

pub(super) fn chart(pipe: &Pipe, runs: &[Run]) -> Chart {
    let points = |factor: fn(&Run) -> Option<Expr>| -> Vec<Point> {
        runs.iter().filter_map(|run| Some((run.reynolds.si(), factor(run)?.si()))).collect()
    };
    let (low, high) = bounds(runs.iter().map(|run| run.reynolds)).map_or((1e4, 1e4), |ends| (ends.0.si(), ends.1.si()));
    // At least a decade, so that one run is seen against the course of the curves.
    let margin = (10.0 * low / high).sqrt().max(1.2);
    let (from, to) = (low / margin, high * margin);
    let line = |from: f64, to: f64, factor: &dyn Fn(f64) -> Option<f64>| -> Vec<Point> {
        let logarithms = sampled(|x| x, from.ln(), to.ln(), 120);
        logarithms.into_iter().filter(|_| from < to).filter_map(|(x, _)| Some((x.exp(), factor(x.exp())?))).collect()
    };
    let formula = |method: Method| {
        move |reynolds: f64| {
            let formulas = pipe.formulas(reynolds.into(), reynolds < LAMINAR_LIMIT);
            formulas.into_iter().find(|formula| formula.0 == method).map(|formula| formula.1.si())
        }
    };
    let turbulent = from.max(TURBULENT_LIMIT + 1.0);
    let mut traces = vec![
        Trace::points("measured", points(|run| Some(run.factor))),
        Trace::points("murin", points(|run| run.read)),
        Trace::line("colebrook", line(turbulent, to, &|reynolds| pipe.charted(reynolds.into()).map(Expr::si))),
    ];
    traces.extend([ALTSHUL, ZONAL].map(|method| Trace::line(method.id, line(turbulent, to, &formula(method)))));
    let from = if low > TURBULENT_LIMIT { turbulent } else { from };
    traces.push(Trace::line(KRAVTSOV.id, line(from, to, &formula(KRAVTSOV))));
    let laminar = |reynolds: f64| Some(crate::laws::friction::laminar(reynolds.into()).si());
    traces.push(Trace::line(POISEUILLE.id, line(from, to.min(LAMINAR_LIMIT), &laminar)));

    let chart = Chart::new("factor", Axis::of(REYNOLDS).logarithmic(), Axis::of(FACTOR.renamed("λ")).logarithmic());
    traces.into_iter().filter(|trace| !trace.points.is_empty() || !trace.line.is_empty()).fold(chart, Chart::trace)
}
