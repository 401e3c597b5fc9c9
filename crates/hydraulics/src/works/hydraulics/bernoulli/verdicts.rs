//! What the heads show: at one flow, and across several.

use worksheet::{Axis, Calculation, Chart, Expr, Quantity, Remark, Trace, remark};

use super::{DISTANCE, Run, SECTIONS, Section, TOTAL_HEAD, WHOLE_LOSS};
use crate::laws::evidence::{Agreement, Course, Margin};
use crate::laws::metering::FLOW;
use crate::laws::rounds::is_real;
use crate::numerics::{fitted_coefficient, sampled};

/// A piezometer is read to so many metres, so a smaller change of a head tells nothing.
const DIVISION: f64 = 0.001;
/// The fall of the potential head in a contraction exceeds the gain of the velocity head by the loss, and α is rough.
const EXCHANGE: Margin = Margin { own: 0.25, usual: 0.35 };
/// A chart has room for the lines of this many runs.
const MOST_LINES: usize = 5;
const EXPONENT: Quantity = Quantity::new("flow_exponent", "m", "");

impl Run {
    fn is_sound(&self, calc: &Calculation, section: Section) -> bool {
        !self.round.is_doubted(calc) && !calc.is_doubted(SECTIONS.row(self.round.rows.start + section.number - 1))
    }

    /// The sections that verdicts may rest on.
    fn sound(&self, calc: &Calculation) -> Vec<Section> {
        self.sections.iter().copied().filter(|section| self.is_sound(calc, *section)).collect()
    }

    /// The fall of the potential head up to the throat against the gain of the velocity head.
    fn exchange(&self, calc: &Calculation) -> Option<Agreement> {
        let (first, throat) = (*self.sound(calc).first()?, self.throat);
        let gain = throat.kinetic - first.kinetic;
        let is_tested = throat.number > first.number && self.is_sound(calc, throat) && gain.si() > 0.0;
        // Two readings are no finer than their scale.
        let reading = DIVISION / gain.si();
        let margin = Margin { own: EXCHANGE.own, usual: EXCHANGE.usual.max(reading) };
        is_tested.then(|| Agreement::of(calc, first.potential - throat.potential, gain, margin))
    }

    /// Warns of each rise of the total head, and tells whether there is any among the sound sections.
    fn rises(&self, calc: &Calculation) -> bool {
        let rises = |pair: &&[Section]| is_real(calc, pair[1].total - pair[0].total, DIVISION);
        let sound = self.sound(calc);
        for pair in sound.windows(2).filter(rises) {
            let warning = remark("total-head-rises").with("before", pair[0].total).with("after", pair[1].total);
            let [from, to] = [0, 1].map(|side| self.round.name(pair[side].number));
            calc.warn(warning.with("from", from).with("to", to).at(pair[1].potential));
        }
        sound.windows(2).any(|pair| rises(&pair))
    }

    fn conclude_vacuum(&self, calc: &Calculation) {
        let below = self.sound(calc).into_iter().filter(|section| is_real(calc, -section.pressure, 0.0));
        let names: Vec<String> = below.map(|section| self.round.name(section.number)).collect();
        if !names.is_empty() {
            calc.conclude(remark("vacuum").with("sections", names));
        }
    }
}

fn record(section: Section) -> Remark {
    let heads = remark("section").with("potential", section.potential).with("kinetic", section.kinetic);
    heads.with("total", section.total).with("number", section.number)
}

pub(super) fn of_one(calc: &Calculation, run: &Run) {
    let (sound, throat) = (run.sound(calc), run.throat);
    let [first, .., last] = sound[..] else { return };
    let about = |id| remark(id).with("first", record(first)).with("throat", record(throat)).with("last", record(last));
    if let Some(test) = run.exchange(calc) {
        let (fall, gain) = (first.potential - throat.potential, throat.kinetic - first.kinetic);
        let finding = about("narrowing").with("flow", run.flow).with("test", test.record());
        let finding = finding.with("fall", fall.printed_in("cm")).with("gain", gain.printed_in("cm"));
        calc.conclude(finding.with("slight", gain.si() < 2.0 * DIVISION).with("fell", is_real(calc, fall, DIVISION)));
    }
    if last.number > throat.number && last.area.si() > throat.area.si() && run.is_sound(calc, throat) {
        calc.conclude(about("widening").with("recovers", is_real(calc, last.potential - throat.potential, DIVISION)));
    }
    run.conclude_vacuum(calc);
    let is_whole = (first.number, last.number) == (1, run.sections.len());
    let loss = if is_whole { run.whole } else { Expr::from((first.total - last.total).printed_in("cm")).named("h") };
    let falls = !sound.windows(2).any(|pair| pair[1].total.si() > pair[0].total.si());
    let finding = about("energy").with("loss", loss).with("lost", is_real(calc, first.total - last.total, DIVISION));
    calc.conclude(finding.with("falls", falls).with("rises", run.rises(calc)));
    if let [before, after] = run.losses[..]
        && is_whole
        && run.is_sound(calc, throat)
        && before.si() > 0.0
        && after.si() > 0.0
    {
        let differ = is_real(calc, (after - before).abs(), 2.0 * DIVISION);
        calc.conclude(remark("losses").with("before", before).with("after", after).with("differ", differ));
    }
}

pub(super) fn of_several(calc: &Calculation, runs: &[Run]) {
    let numbers = |test: &dyn Fn(&Run) -> bool| -> Vec<usize> {
        runs.iter().filter(|run| test(run)).filter_map(|run| run.round.number).collect()
    };
    let tested = numbers(&|run| run.exchange(calc).is_some());
    if !tested.is_empty() {
        let agreed = numbers(&|run| run.exchange(calc).is_some_and(Agreement::agrees));
        let others = numbers(&|run| run.exchange(calc).is_some_and(|test| !test.agrees()));
        calc.conclude(remark("exchange-in-runs").with("agreed", agreed).with("others", others));
    }
    runs.iter().for_each(|run| run.conclude_vacuum(calc));
    let rising = numbers(&|run| run.rises(calc));
    let has_ends = |run: &Run| [0, run.sections.len() - 1].into_iter().all(|end| run.is_sound(calc, run.sections[end]));
    let losing = numbers(&|run| has_ends(run) && is_real(calc, run.whole, DIVISION) && !run.rises(calc));
    calc.conclude(remark("energy-in-runs").with("losing", losing).with("rising", rising));

    let sound: Vec<&Run> = runs.iter().filter(|run| has_ends(run) && run.whole.si() > 0.0).collect();
    let Some(course) = Course::of(calc, sound.iter().map(|run| (run.flow, run.whole)), 0.03) else { return };
    let logarithms = |run: &&Run| (run.flow.number_in("l/s").ln(), run.whole.number_in("m").ln());
    let (least, most) =
        sound.iter().fold((f64::MAX, 0.0), |ends, run| (run.flow.si().min(ends.0), run.flow.si().max(ends.1)));
    let slope = fitted_coefficient(&sound.iter().map(logarithms).collect::<Vec<_>>(), &[0, 1]);
    let exponent = slope.filter(|_| most > 1.3 * least).map(|slope| {
        calc.stage("comparison");
        calc.found(EXPONENT, slope, "log-fit")
    });
    let usual = exponent.is_some_and(|exponent| crate::laws::friction::is_turbulent_exponent(calc, exponent));
    let finding = remark("loss-by-flow").with("flows", course.span()).with("loss", course.record());
    calc.conclude(finding.with("exponent", exponent).with("usual", usual));
}

/// The lines of all runs together, and the loss against the flow.
pub(super) fn charts(runs: &[Run]) -> [Chart; 2] {
    let mut lines = Chart::new("all-lines", DISTANCE, Axis::of(TOTAL_HEAD.renamed("H, H_п")).tight());
    lines.marks.extend(runs.first().map(|run| super::tube(&run.sections)));
    for run in runs.iter().step_by(runs.len().div_ceil(MOST_LINES)) {
        let points =
            |head: fn(&Section) -> Expr| run.sections.iter().map(|at| (at.distance.si(), head(at).si())).collect();
        let label = |id| remark(id).with("number", run.round.number);
        lines = lines
            .trace(Trace::joined(label("total-line-of"), points(|section| section.total)))
            .trace(Trace::joined(label("potential-line-of"), points(|section| section.potential)));
    }
    let points: Vec<_> = runs.iter().map(|run| (run.flow.si(), run.whole.si())).collect();
    let most = points.iter().map(|point| point.0).fold(0.0, f64::max);
    let parabola =
        crate::numerics::Fit::new(&points, &[2]).map(|fit| sampled(|flow| fit.at(flow), 0.0, 1.05 * most, 40));
    let losses = Chart::new("losses", FLOW, WHOLE_LOSS).trace(Trace::points("measured-loss", points));
    [lines, parabola.into_iter().fold(losses, |chart, line| chart.trace(Trace::line("parabola", line)))]
}
