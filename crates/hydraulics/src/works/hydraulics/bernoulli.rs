//! Lab 1.6, and 1.3 of `drives`: the terms of Bernoulli's equation along a Venturi tube.

mod verdicts;

use worksheet::{
    Axis, Calculation, Chart, Column, Expr, Inputs, Mark, Quantity, Series, Table, Trace, Work, columns, journal,
    remark,
};

use super::common::{CORIOLIS, DENSITY, GAUGE, TEMPERATURE, kinetic_head};
use crate::laws::metering::sample::{Bench, G, flow_at};
use crate::laws::metering::{
    self, CALIBRATION, FLOW, LEVEL_DROP, LOWER_LEVEL, Meter, THROTTLE, UPPER_LEVEL, water_density,
};
use crate::laws::rounds::{self, RUNS, Round};
use crate::laws::section::{self, SECTION};

const SECTIONS: Series = Series::new("sections", 7).at_least(2).indexed().read_in(RUNS);
const STRETCHES: Series = Series::new("stretches", 2);

const AREA: Quantity = Quantity::new("area", "S", "cm2").positive().usually(0.1, 500.0);
const DISTANCE: Quantity = Quantity::new("distance", "L", "cm").not_negative().usually(0.0, 1000.0);
const ELEVATION: Quantity = Quantity::new("elevation", "z", "cm").usually(-300.0, 300.0);
const POTENTIAL_HEAD: Quantity = Quantity::new("potential_head", "H_п", "cm").usually(-100.0, 400.0);
const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head", "H_υ", "cm");
const TOTAL_HEAD: Quantity = Quantity::new("total_head", "H", "cm");
const PRESSURE_HEAD: Quantity = Quantity::new("pressure_head", "p/γ", "cm");
const LENGTH: Quantity = Quantity::new("length", "l", "cm");
const FALL: Quantity = Quantity::new("fall", "Δz", "cm");
const GEOMETRIC_SLOPE: Quantity = Quantity::new("geometric_slope", "i_{г. ср}", "");
const POTENTIAL_DROP: Quantity = Quantity::new("potential_drop", "ΔH_п", "cm");
const PIEZOMETRIC_SLOPE: Quantity = Quantity::new("piezometric_slope", "i_{п. ср}", "");
const LOSS: Quantity = Quantity::new("loss", "h", "cm");
const HYDRAULIC_SLOPE: Quantity = Quantity::new("hydraulic_slope", "i_ср", "");
const WHOLE_LOSS: Quantity = Quantity::new("whole_loss", "h_Σ", "cm");
const PRESSURE: Quantity = GAUGE.twin("pressure", "p_м");
const THROAT_VELOCITY: Quantity = VELOCITY.twin("throat_velocity", "υ_max");
const INLET_HEAD: Quantity = TOTAL_HEAD.twin("inlet_head", "H_вх");
const OUTLET_HEAD: Quantity = TOTAL_HEAD.twin("outlet_head", "H_вых");
const RESISTANCE: Quantity = Quantity::new("tube_coefficient", "ζ_В", "").loss_coefficient();

const METER: Meter = Meter { usual: "by-throttle", ..metering::METER };
const TUBE: section::Section = section::Section { area: AREA, ..SECTION };

const HEADS: Table = Table::of(
    "heads",
    SECTIONS,
    columns![
        TUBE.columns(),
        [
            AREA.input(),
            DISTANCE.input(),
            ELEVATION.either(),
            POTENTIAL_HEAD.input(),
            PRESSURE.optional().extra(),
            VELOCITY.computed(),
            VELOCITY_HEAD.computed(),
            TOTAL_HEAD.computed(),
            PRESSURE_HEAD.computed(),
        ]
    ],
);
const SLOPES: Table = Table::of(
    "slopes",
    STRETCHES,
    &[
        LENGTH.computed(),
        FALL.computed(),
        GEOMETRIC_SLOPE.computed(),
        POTENTIAL_DROP.computed(),
        PIEZOMETRIC_SLOPE.computed(),
        LOSS.computed(),
        HYDRAULIC_SLOPE.computed(),
    ],
);
const BOOKS_METER: [Column; 4] = [UPPER_LEVEL.optional(), LOWER_LEVEL.optional(), LEVEL_DROP.either(), FLOW.either()];
const WATER: [Column; 2] = [TEMPERATURE.optional().extra(), DENSITY.reference().extra()];
const DISCHARGE: Table = Table::list("flow", columns![METER.columns(), BOOKS_METER, WATER]);
/// The readings of several flows.
const FLOWS: Table = Table::of("flows", RUNS, columns![METER.columns(), BOOKS_METER]).instead_of(&["flow"]);
const SUMMARY: Table = Table::of(
    "summary",
    RUNS,
    &[
        THROAT_VELOCITY.computed(),
        INLET_HEAD.computed(),
        OUTLET_HEAD.computed(),
        WHOLE_LOSS.computed(),
        RESISTANCE.computed(),
    ],
)
.instead_of(&[]);

pub(super) const WORK: Work = work("hydraulics/1.6");
pub(in crate::works) const DRIVES: Work = work("drives/1.3");

const fn work(id: &'static str) -> Work {
    Work::lab(id, solve, sample)
        .with_tables(&[HEADS, SLOPES, DISCHARGE, CALIBRATION, metering::RIG, FLOWS, SUMMARY])
        .with_references(&[CORIOLIS])
        .with_results(&[TOTAL_HEAD, WHOLE_LOSS])
        .simulated_by(simulate)
}

#[derive(Clone, Copy)]
struct Section {
    number: usize,
    area: Expr,
    distance: Expr,
    elevation: Expr,
    potential: Expr,
    velocity: Expr,
    kinetic: Expr,
    total: Expr,
    pressure: Expr,
}

/// The tube at one flow.
struct Run {
    round: Round,
    flow: Expr,
    /// Two at least.
    sections: Vec<Section>,
    throat: Section,
    /// Before the throat and after it.
    losses: Vec<Expr>,
    whole: Expr,
}

/// The last section and the throat of the book's scheme.
const DRAWN_SECTIONS: (usize, usize) = (7, 4);

fn solve(calc: &Calculation) {
    let rounds = rounds::rounds(calc, SECTIONS, DISTANCE, &METER.quantities().collect::<Vec<_>>());
    if rounds.len() > 1 {
        calc.note("several-flows");
    }
    let (mut runs, mut first) = (Vec::new(), Vec::new());
    for round in rounds {
        let stage = |id| calc.stage(remark(id).with("run", round.number));
        let flow = round.within(calc, || {
            stage("flow");
            METER.measure(calc)
        });
        stage("heads");
        let sections = heads(calc, &round, flow, &first);
        if first.is_empty() {
            first.clone_from(&sections);
        }
        if !calc.failed() {
            stage("slopes");
            runs.push(run(calc, round, flow, sections));
        }
    }
    let fastest = runs.iter().max_by(|left, right| left.flow.si().total_cmp(&right.flow.si()));
    let Some(fastest) = fastest.filter(|_| !calc.failed()) else { return };
    let (start, throat, last) = (fastest.sections[0], fastest.throat, fastest.sections[fastest.sections.len() - 1]);
    calc.scheme(scheme(calc, fastest));
    let shown = if throat.number == last.number { [start, last] } else { [throat, last] };
    calc.chart(chart(&fastest.round, &fastest.sections, shown));
    if let [only] = &runs[..] {
        return verdicts::of_one(calc, only);
    }
    verdicts::charts(&runs).into_iter().for_each(|chart| calc.chart(chart));
    verdicts::of_several(calc, &runs);
}

/// The losses and the slopes at one flow.
fn run(calc: &Calculation, round: Round, flow: Expr, sections: Vec<Section>) -> Run {
    let (first, last) = (sections[0], sections[sections.len() - 1]);
    let narrower = |best: Section, next: Section| if next.area.si() < best.area.si() { next } else { best };
    let throat = sections.iter().copied().fold(first, narrower);
    journal::picked(throat.area, sections.iter().map(|section| section.area));
    let stretches = [(first, throat), (throat, last)].into_iter().filter(|(from, to)| from.number != to.number);
    let rows = 2 * (round.number.unwrap_or(1) - 1)..;
    let losses: Vec<Expr> =
        stretches.zip(rows).map(|((from, to), index)| slopes(calc, &round, index, from, to)).collect();
    let whole = match (round.number, &losses[..]) {
        (None, [only]) => *only,
        (None, _) => calc.step_as(WHOLE_LOSS, format!("h_{{1–{}}}", last.number), first.total - last.total),
        (Some(_), _) => round.within(calc, || {
            let whole = calc.step(WHOLE_LOSS, first.total - last.total);
            calc.step(RESISTANCE, 2 * calc.g() * whole / throat.velocity.squared());
            for (cell, value) in
                [(THROAT_VELOCITY, throat.velocity), (INLET_HEAD, first.total), (OUTLET_HEAD, last.total)]
            {
                calc.copy(cell, value);
            }
            whole
        }),
    };
    round.within(calc, || check_meter(calc, first, throat));
    Run { round, flow, sections, throat, losses, whole }
}

/// The sizes of the tube, where it is not the book's, and how its flow is measured.
fn scheme(calc: &Calculation, run: &Run) -> worksheet::Remark {
    let of = |size: fn(&Section) -> Expr| run.sections.iter().map(|section| size(section).si()).collect::<Vec<_>>();
    let scheme = remark("scheme").with("differs", (run.sections.len(), run.throat.number) != DRAWN_SECTIONS);
    let scheme = scheme.with("way", run.round.within(calc, || METER.way(calc))).with("count", run.sections.len());
    scheme
        .with("areas", of(|at| at.area))
        .with("distances", of(|at| at.distance))
        .with("heights", of(|at| at.elevation))
}

/// The heads in the sections of a round. Sizes that it lacks are those of the `first` round, which is empty in that.
fn heads(calc: &Calculation, round: &Round, flow: Expr, first: &[Section]) -> Vec<Section> {
    let size = |quantity: Quantity, place: usize, of: fn(&Section) -> Expr| {
        calc.in_row(SECTIONS, round.rows.start + place, || {
            rounds::size(calc, quantity, calc.has(quantity), first.get(place).map(of), || calc.given(quantity))
        })
    };
    let distances: Vec<Expr> = (0..round.rows.len()).map(|place| size(DISTANCE, place, |at| at.distance)).collect();
    distances.windows(2).for_each(|pair| calc.require_above(pair[1], pair[0]));
    let [start, .., end] = distances[..] else { return Vec::new() };
    let last = distances.len() - 1;
    let [inlet, outlet] = [0, last].map(|place| size(ELEVATION, place, |at| at.elevation));

    let section = |place: usize| {
        let (known, distance) = (first.get(place), distances[place]);
        let area = rounds::size(calc, AREA, TUBE.is_given(calc), known.map(|at| at.area), || TUBE.area(calc));
        let share = if start.si() == 0.0 { distance / end } else { (distance - start) / (end - start) };
        let is_as_first =
            known.is_some() && [inlet, outlet].map(Expr::si) == [0, last].map(|end| first[end].elevation.si());
        let axis = || match place {
            0 => inlet,
            _ if place == last => outlet,
            _ => rounds::size(calc, ELEVATION, !is_as_first, known.map(|at| at.elevation), || {
                calc.step(ELEVATION, inlet + (outlet - inlet) * share)
            }),
        };
        let gauged = calc.optional(PRESSURE).map(|pressure| (pressure, axis()));
        let potential = match gauged {
            Some((pressure, axis)) => calc.step(POTENTIAL_HEAD, axis + pressure / (water_density(calc) * calc.g())),
            None => calc.given(POTENTIAL_HEAD),
        };
        let velocity = calc.step(VELOCITY, flow / area);
        let kinetic = calc.step(VELOCITY_HEAD, kinetic_head(calc, velocity));
        let total = calc.step(TOTAL_HEAD, potential + kinetic);
        let elevation = gauged.map_or_else(axis, |(_, axis)| axis);
        let pressure = calc.step(PRESSURE_HEAD, potential - elevation);
        Section { number: place + 1, area, distance, elevation, potential, velocity, kinetic, total, pressure }
    };
    round.rows.clone().enumerate().map(|(place, row)| calc.in_row(SECTIONS, row, || section(place))).collect()
}

/// Fills one row of the table of slopes, and gives its loss of head.
fn slopes(calc: &Calculation, round: &Round, index: usize, from: Section, to: Section) -> Expr {
    let name = format!("{}–{}", round.name(from.number), round.name(to.number));
    calc.name_row(STRETCHES.row(index), name.clone());
    calc.in_row(STRETCHES, index, || {
        let length = calc.step(LENGTH, to.distance - from.distance);
        let fall = calc.step(FALL, from.elevation - to.elevation);
        calc.step(GEOMETRIC_SLOPE, fall / length);
        let drop = calc.step(POTENTIAL_DROP, from.potential - to.potential);
        calc.step(PIEZOMETRIC_SLOPE, drop / length);
        let loss = calc.step_as(LOSS, format!("h_{{{name}}}"), from.total - to.total);
        calc.step(HYDRAULIC_SLOPE, loss / length);
        loss
    })
}

/// The tube under a chart, with the numbers of its sections.
fn tube(sections: &[Section]) -> Mark {
    let station = |section: &Section| worksheet::Station {
        x: section.distance.si(),
        bore: section.area.si().sqrt(),
        name: Some(remark("node").with("name", section.number)),
    };
    Mark::Pipe { label: remark(""), stations: sections.iter().map(station).collect() }
}

/// The three lines, with every term of the equation at the two `shown` sections.
fn chart(round: &Round, sections: &[Section], shown: [Section; 2]) -> Chart {
    let line = |label, head: fn(&Section) -> Expr| {
        Trace::joined(label, sections.iter().map(|section| (section.distance.si(), head(section).si())).collect())
    };
    let initial = sections[0].total.si();
    let caption = remark("lines").with("run", round.number).with("one", shown[0].number).with("other", shown[1].number);
    // The names of the last section's terms stand to its right.
    let along = Axis::of(DISTANCE).including(1.1 * sections[sections.len() - 1].distance.si());
    let mut chart = Chart::new(caption, along, Axis::of(TOTAL_HEAD.renamed("H, H_п, z")).including(1.08 * initial))
        .trace(line("total-line", |section| section.total))
        .trace(line("potential-line", |section| section.potential))
        .trace(line("axis-line", |section| section.elevation))
        .mark(Mark::Horizontal { label: remark("ideal-line"), y: initial, axis: 0 })
        .mark(tube(sections));
    for section in shown {
        let [axis, potential, total] = [section.elevation, section.potential, section.total].map(Expr::si);
        let terms =
            [(section.elevation, 0.0, axis), (section.pressure, axis, potential), (section.kinetic, potential, total)];
        let x = section.distance.si();
        if section.number > 1 {
            let label = remark("loss").with("section", section.number);
            chart = chart.mark(Mark::Height { label, x, from: total, to: initial });
        }
        for (term, from, to) in terms {
            chart = chart.mark(Mark::Height { label: remark("term").with("term", term), x, from, to });
        }
    }
    chart
}

/// The meter's tubes share their tappings with the first and the narrowest section, so the two drops must agree.
fn check_meter(calc: &Calculation, first: Section, throat: Section) {
    if !calc.has(UPPER_LEVEL) || !calc.has(LOWER_LEVEL) || throat.number == 1 {
        return;
    }
    let (meter, tubes) = (calc.given(UPPER_LEVEL) - calc.given(LOWER_LEVEL), first.potential - throat.potential);
    if (meter - tubes).si().abs() > (0.1 * meter.si()).max(0.01) {
        let warning = remark("venturi-drops-differ").with("throat", throat.number).about(LOWER_LEVEL);
        calc.warn(warning.with("meter", meter.printed_in("cm")).with("tubes", tubes.printed_in("cm")));
    }
}

/// The book's tube where the rig has none of its own, with a little friction and the usual loss of a diffuser.
fn simulate(_: &Work, rig: Inputs) -> Option<Inputs> {
    let mut bench = Bench(rig);
    if bench.0.rows(SECTIONS) == 0 {
        let sizes = sample().without(POTENTIAL_HEAD);
        sizes.iter().filter(|(_, row, _)| row.is_some_and(|row| row.series == SECTIONS.id)).for_each(
            |(id, row, entry)| {
                bench.0.insert(id, row, entry.clone());
            },
        );
    }
    let places = bench.rows(SECTIONS, 0);
    let bores: Vec<f64> = places.iter().map(|row| bench.bore(TUBE, *row)).collect::<Option<_>>()?;
    let distances: Vec<f64> =
        places.iter().zip(0..).map(|(row, at)| bench.read(DISTANCE, *row, 0.1 * f64::from(at), 0.01)).collect();
    let axis = [places[0], *places.last()?].map(|row| bench.read(ELEVATION, row, 0.0, 0.001));
    let runs = Some(bench.rows(RUNS, 0)).filter(|runs| !runs.is_empty()).unwrap_or(vec![None]);
    let most = flow_at(2.2, bores.iter().copied().fold(f64::MAX, f64::min));
    let share = |index: usize| (index + 2) as f64 / (runs.len() + 1) as f64;
    let wanted: Vec<_> = runs.iter().enumerate().map(|(index, row)| (*row, most * share(index))).collect();
    for (run, flow) in METER.simulate(&mut bench, &wanted, METER.usual).into_iter().enumerate() {
        let speed = |place: usize| flow / flow_at(1.0, bores[place]);
        let fastest = (0..bores.len()).map(speed).fold(0.0, f64::max);
        let mut total = axis[0].max(axis[1]) + 0.3 + 1.8 * fastest * fastest / (2.0 * G);
        for (before, place) in [0].into_iter().chain(0..).zip(0..bores.len()) {
            let friction = 0.025 * (distances[place] - distances[before]) / bores[place] * speed(place) * speed(before);
            total -= (friction + 0.5 * (speed(before) - speed(place)).max(0.0).powi(2)) / (2.0 * G);
            let row = Some(SECTIONS.row(run * bores.len() + place));
            bench.read(POTENTIAL_HEAD, row, total - 1.1 * speed(place).powi(2) / (2.0 * G), 0.001);
        }
    }
    Some(bench.0)
}

fn sample() -> Inputs {
    Inputs::new()
        .with_rows(
            SECTIONS,
            &[AREA, DISTANCE, ELEVATION, POTENTIAL_HEAD],
            &[
                "8.04 | 0  | 18.0 | 72.4",
                "5.31 | 7  |      | 68.9",
                "3.46 | 14 |      | 61.0",
                "2.27 | 21 |      | 44.3",
                "3.46 | 34 |      | 55.6",
                "5.31 | 47 |      | 60.8",
                "8.04 | 60 | 9.0  | 62.7",
            ],
        )
        .with(UPPER_LEVEL, "72.4")
        .with(LOWER_LEVEL, "44.3")
        .with_rows(
            THROTTLE.series,
            &[THROTTLE.argument, THROTTLE.value],
            &["10 | 0.303", "20 | 0.429", "30 | 0.525", "40 | 0.606"],
        )
}

#[cfg(test)]
mod tests;
