//! Synthetic readings for the sample of a profile's rig.

use std::f64::consts::PI;

use worksheet::{Entry, Inputs, Number, Quantity, Rounding, Row, Series, Work};

use super::*;
use crate::laws::section::Section;
use crate::numerics::along;

pub(crate) const G: f64 = 9.81;
/// Of water at about 20 °C.
pub(crate) const RHO: f64 = 998.3;
pub(crate) const NU: f64 = 1.0e-6;

/// A rig's values, to which readings are added.
pub(crate) struct Bench(pub(crate) Inputs);

impl Bench {
    /// The value in SI that holds in a row.
    pub(crate) fn si(&self, quantity: Quantity, row: Option<Row>) -> Option<f64> {
        let Entry::Number(number, unit) = self.0.find(quantity.id, row)?.1 else { return None };
        Some(unit.to_si(*number))
    }

    pub(crate) fn has(&self, quantity: Quantity) -> bool {
        self.0.iter().any(|(id, ..)| id == quantity.id)
    }

    pub(crate) fn option(&self, choice: Quantity) -> Option<&str> {
        if let Some(Entry::Text(option)) = self.0.get(choice.id, None) { Some(option) } else { None }
    }

    /// Fills an empty cell with a value in SI, read to `step`, which is a power of ten in SI. Gives what the cell holds.
    pub(crate) fn read(&mut self, quantity: Quantity, row: Option<Row>, si: f64, step: f64) -> f64 {
        if self.0.find(quantity.id, row).is_none() && si.is_finite() {
            let unit = quantity.unit();
            let number = Number::to_place(si / unit.factor(), (step / unit.factor()).log10().round() as i32);
            self.0.insert(quantity.id, row, Entry::Number(number, unit));
        }
        self.si(quantity, row).unwrap_or(si)
    }

    /// As [`Bench::read`], to three figures.
    pub(crate) fn note(&mut self, quantity: Quantity, row: Option<Row>, si: f64) -> f64 {
        let unit = quantity.unit().factor();
        self.read(quantity, row, si, unit * 10_f64.powf((si / unit).abs().max(1e-30).log10().floor() - 2.0))
    }

    /// The bore in metres, in whichever way the rig gives it.
    pub(crate) fn bore(&self, section: Section, row: Option<Row>) -> Option<f64> {
        let by_wall = || Some(self.si(section.outer, row)? - 2.0 * self.si(section.wall, row)?);
        self.si(section.diameter, row)
            .or_else(by_wall)
            .or_else(|| Some((4.0 * self.si(section.area, row)? / PI).sqrt()))
    }

    /// The rows of a series: as many as the rig has, or else `usual`.
    pub(crate) fn rows(&self, series: Series, usual: usize) -> Vec<Option<Row>> {
        let count = Some(self.0.rows(series)).filter(|count| *count > 0).unwrap_or(usual);
        (0..count).map(|index| Some(series.row(index))).collect()
    }
}

/// The flow at a mean velocity in a round pipe.
pub(crate) fn flow_at(velocity: f64, bore: f64) -> f64 {
    velocity * PI * bore * bore / 4.0
}

impl Meter {
    /// The way that the rig names, or that its constants are for.
    pub(crate) fn way_on<'a>(self, bench: &'a Bench, usual: &'a str) -> &'a str {
        let signs = [
            (self.tank_area, "by-tank"),
            (READING_POINT, "by-rotameter"),
            (SCALES[1].1, "by-rotameter"),
            (SCALES[2].1, "by-rotameter"),
            (self.calibration.argument, "by-throttle"),
            (INLET, "by-venturi"),
            (CREST, "by-weir"),
            (WEIR_WIDTH, "by-weir"),
            (self.tare, "by-weighing"),
            (self.volume, "by-volume"),
        ];
        bench
            .option(METHOD)
            .or(signs.into_iter().find(|character| bench.has(character.0)).map(|character| character.1))
            .unwrap_or(usual)
    }

    /// Writes what the rig's instrument shows at each flow in its row, and gives those flows in SI. They are moved into
    /// the range of a calibration. `usual` is the way of a rig that says nothing of its own.
    pub(crate) fn simulate(self, bench: &mut Bench, wanted: &[(Option<Row>, f64)], usual: &str) -> Vec<f64> {
        let way = self.way_on(bench, usual).to_owned();
        self.simulate_by(&way, bench, wanted)
    }

    /// The work's own sample, with its flows read off the rig's instrument. None if the rig has no way of its own.
    pub(crate) fn resample(self, work: &'static Work, rig: Inputs) -> Option<Inputs> {
        let (mut bench, sample) = (Bench(rig), (work.sample)());
        let way = Some(self.way_on(&bench, "").to_owned()).filter(|way| !way.is_empty())?;
        let solution = work.solve(&sample, Rounding::Exact).ok()?;
        // A book may find its flow in one step, and then correct it in another of the same kind.
        let id = [self.flow.id, FLOW.id].into_iter().find(|id| solution.steps_of(id).next().is_some());
        let computed = solution.steps_of(id.unwrap_or_default()).map(|step| (step.row, step.value.si));
        let given = sample.iter().filter(|(id, ..)| *id == self.flow.id);
        let given = given.filter_map(|(_, row, _)| Some((row, Bench(sample.clone()).si(self.flow, row)?)));
        let (open, shut): (Vec<_>, Vec<_>) = computed.chain(given).partition(|(_, flow)| *flow > 0.0);
        self.simulate_by(&way, &mut bench, &open);
        for (row, _) in shut {
            bench.read(self.flow, row, 0.0, self.flow.unit().factor());
        }
        // A stand may time something else by the same stopwatch, such as a leak.
        let times_more = solution.steps.iter().any(|step| {
            Some(step.quantity.id) != id
                && step.formula().is_some_and(|formula| formula.operands().iter().any(|it| it.quantity == self.time))
        });
        let of_meter = self.quantities().filter(|quantity| *quantity != self.time || !times_more);
        let of_meter = of_meter.chain([self.tank_area, self.calibration.argument, self.calibration.value]);
        bench.0.variant = sample.variant;
        bench.0.fill_from(&of_meter.fold(sample.clone(), Inputs::without));
        Some(bench.0)
    }

    /// As [`Meter::simulate`], by one way whatever the rig's is.
    pub(crate) fn simulate_by(self, way: &str, bench: &mut Bench, wanted: &[(Option<Row>, f64)]) -> Vec<f64> {
        let (reading, argument) = match way {
            "by-throttle" => (self.level_drop, self.calibration.argument),
            _ => SCALES.into_iter().find(|scale| bench.has(scale.1)).unwrap_or(SCALES[0]),
        };
        let point = |row| Some((bench.si(self.calibration.value, row)?, bench.si(argument, row)?));
        let mut points: Vec<_> = bench.rows(self.calibration.series, 0).into_iter().filter_map(point).collect();
        points.sort_by(|left, right| left.0.total_cmp(&right.0));
        let most = wanted.iter().map(|(_, flow)| *flow).fold(0.0, f64::max);
        let fitted = |flow: f64| match points[..] {
            [(low, _), .., (high, _)] if wanted.iter().any(|(_, flow)| !(1.02 * low..0.98 * high).contains(flow)) => {
                low + (high - low) * (0.05 + 0.85 * flow / most)
            }
            _ => flow,
        };
        let mut one = |&(row, flow): &(Option<Row>, f64)| {
            let flow = fitted(flow);
            // One, two or five times a power of ten, which takes from 20 to 50 seconds.
            let decade = 10_f64.powf((20.0 * flow).log10().floor());
            let volume =
                [1.0, 2.0, 5.0, 10.0].map(|times| times * decade).into_iter().find(|volume| *volume >= 20.0 * flow);
            let volume = volume.unwrap_or(decade);
            let collected = match way {
                "by-volume" => bench.read(self.volume, row, volume, decade),
                "by-counter" => {
                    let start = bench.read(
                        COUNTER_START,
                        row,
                        (137 + 40 * row.map_or(0, |row| row.index)) as f64 * decade,
                        decade / 10.0,
                    );
                    bench.read(COUNTER_END, row, start + volume, decade / 10.0) - start
                }
                "by-tank" => {
                    let area = bench.note(self.tank_area, None, 5.0 * 30.0 * most);
                    area * bench.read(self.tank_rise, row, (volume / area).max(0.02), 0.001)
                }
                "by-weighing" => {
                    let (tare, density) =
                        (bench.read(self.tare, row, 0.215, 0.001), bench.si(DENSITY, None).unwrap_or(RHO));
                    (bench.read(self.gross, row, tare + 1.037 * density * volume.min(0.05), 0.001) - tare) / density
                }
                "by-venturi" => {
                    let throat = bench.read(THROAT, None, (most / flow_at(2.5, 1.0)).sqrt().max(0.003), 0.001);
                    let narrowing = 1.0 - (throat / bench.read(INLET, None, 2.0 * throat, 0.001)).powi(4);
                    let speed = flow / flow_at(bench.si(DISCHARGE_FACTOR, None).unwrap_or(0.98), throat);
                    bench.note(self.level_drop, row, speed * speed * narrowing / (2.0 * G));
                    return flow;
                }
                "by-weir" => {
                    let factor = bench.si(WEIR_FACTOR, None).unwrap_or(0.42) * (2.0 * G).sqrt();
                    let over = |width: f64| (flow / (factor * width)).powf(2.0 / 3.0);
                    let head = bench.si(WEIR_WIDTH, None).map_or((flow / 1.4).powf(0.4), over);
                    let crest = bench.read(CREST, None, 0.2, 0.0001);
                    bench.read(SURFACE, row, crest + head, 0.0001);
                    return flow;
                }
                "by-throttle" | "by-rotameter" => {
                    let uncalibrated =
                        if way == "by-throttle" { 0.3 * (flow / most).powi(2) } else { 80.0 * flow / most };
                    let shown = along(&points, flow).unwrap_or(uncalibrated);
                    bench.note(reading, row, shown);
                    return if points.is_empty() { bench.note(self.flow, row, flow) } else { flow };
                }
                _ => return bench.note(self.flow, row, flow),
            };
            collected / bench.read(self.time, row, collected / flow, 0.1)
        };
        wanted.iter().map(&mut one).collect()
    }
}
