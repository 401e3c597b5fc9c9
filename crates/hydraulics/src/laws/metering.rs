//! Measuring a flow in any of the usual ways. The readings of the row at hand tell which.

pub(crate) mod sample;
mod variants;

use worksheet::{Basis, Calculation, Column, Expr, Quantity, Series, Table, columns, constant, remark};

use super::calibration::Calibration;
use super::water;
pub(crate) use variants::{RIG_WITHOUT_TANK, RIG_WITHOUT_WEIR};

/// The id of the choice among the ways.
const METHOD_ID: &str = "flow_method";
/// The ways, the one to be trusted most first.
const WAYS: [&str; 9] = [
    "by-counter",
    "by-tank",
    "by-volume",
    "by-weighing",
    "by-rotameter",
    "by-venturi",
    "by-throttle",
    "by-weir",
    "by-record",
];
/// How a rig measures its flow. It shapes the blank tables, and settles between two ways that a sheet has whole.
pub(crate) const METHOD: Quantity = Quantity::choice(METHOD_ID, &WAYS);

pub(crate) const VOLUME: Quantity = Quantity::new("meter_volume", "V", "l").positive().usually(0.05, 5000.0);
pub(crate) const TIME: Quantity = Quantity::new("meter_time", "t", "s").positive().usually(1.0, 3600.0);
/// The piezometers before the throttle and in its narrowest section.
pub(crate) const UPPER_LEVEL: Quantity = Quantity::new("meter_upper_level", "∇_1", "cm");
pub(crate) const LOWER_LEVEL: Quantity = Quantity::new("meter_lower_level", "∇_2", "cm");
pub(crate) const LEVEL_DROP: Quantity = Quantity::new("meter_drop", "ΔH_п", "cm").positive();
pub(crate) const FLOW: Quantity = Quantity::new("flow", "Q", "l/s").positive().usually(0.002, 100.0);

pub(crate) const COUNTER_START: Quantity = Quantity::new("meter_start", "V_0", "l").not_negative();
pub(crate) const COUNTER_END: Quantity = COUNTER_START.twin("meter_end", "V_к");
pub(crate) const TANK_AREA: Quantity = Quantity::new("meter_tank_area", "S_б", "dm2").positive().usually(0.1, 1000.0);
const TANK_START: Quantity = Quantity::new("meter_tank_start", "∇_0", "cm");
const TANK_END: Quantity = TANK_START.twin("meter_tank_end", "∇_к");
pub(crate) const TANK_RISE: Quantity = Quantity::new("meter_tank_rise", "Δh_б", "cm").positive().usually(0.5, 300.0);
/// The reading of a rotameter or of any other instrument with a calibration: in divisions or per cent of its scale.
pub(crate) const READING: Quantity = Quantity::new("meter_reading", "n_р", "div").not_negative();
/// The same as the height of a float.
const FLOAT: Quantity = Quantity::new("meter_float", "h_р", "mm").not_negative();
/// What a differential gauge on a throttle shows.
const PRESSURE_DROP: Quantity = Quantity::new("meter_pressure_drop", "Δp_р", "kPa").positive();
pub(crate) const INLET: Quantity = Quantity::new("meter_inlet", "D_В", "mm").diameter().positive().usually(5.0, 500.0);
pub(crate) const THROAT: Quantity = INLET.twin("meter_throat", "d_В").usually(3.0, 400.0);
pub(crate) const DISCHARGE_FACTOR: Quantity =
    Quantity::new("meter_factor", "μ_В", "").between(0.3, 1.0).by_default("0.98");
const CREST: Quantity = Quantity::new("meter_crest", "∇_гр", "cm");
const SURFACE: Quantity = CREST.twin("meter_surface", "∇_в");
pub(crate) const WEIR_HEAD: Quantity = Quantity::new("meter_weir_head", "H_в", "cm").positive().usually(0.5, 60.0);
pub(crate) const WEIR_WIDTH: Quantity = Quantity::new("meter_weir_width", "b_в", "cm").positive().usually(2.0, 300.0);
pub(crate) const WEIR_FACTOR: Quantity =
    Quantity::new("meter_weir_factor", "m_в", "").between(0.2, 0.7).by_default("0.42");

pub(crate) const THROTTLE: Calibration = Calibration {
    series: Series::new("calibration", 6).at_least(0),
    argument: Quantity::new("calibration_drop", "ΔH_п", "cm").not_negative(),
    value: Quantity::new("calibration_flow", "Q", "l/s").not_negative(),
};
pub(crate) const READING_POINT: Quantity = READING.twin("calibration_reading", "n_р");
/// Each reading that a calibration turns into a flow, with the column of its points.
const SCALES: [(Quantity, Quantity); 3] = [
    (READING, READING_POINT),
    (FLOAT, FLOAT.twin("calibration_float", "h_р")),
    (PRESSURE_DROP, PRESSURE_DROP.twin("calibration_pressure_drop", "Δp_р").not_negative()),
];

/// The table of points in a work whose book has a throttle meter.
pub(crate) const CALIBRATION: Table = Table::of(
    "calibration",
    THROTTLE.series,
    columns![METER.calibration_columns(), [THROTTLE.argument.input(), THROTTLE.value.input()]],
);
/// The same in any other work.
pub(crate) const OTHER_CALIBRATION: Table = Table::of("calibration", THROTTLE.series, &METER.calibration_columns());

/// The constants of the instruments. Every work that calls [`Meter::measure`] lists this table, and one of points.
pub(crate) const RIG: Table = Table::list("meter", &RIG_COLUMNS);
pub(crate) const RIG_COLUMNS: [Column; 8] = [
    METHOD.optional().extra(),
    TANK_AREA.optional().serving(METHOD_ID, &["by-tank"]),
    INLET.optional().serving(METHOD_ID, &["by-venturi"]),
    THROAT.optional().serving(METHOD_ID, &["by-venturi"]),
    DISCHARGE_FACTOR.optional().serving(METHOD_ID, &["by-venturi"]),
    CREST.optional().serving(METHOD_ID, &["by-weir"]),
    WEIR_WIDTH.optional().extra(),
    WEIR_FACTOR.optional().extra(),
];

/// The quantities under which a book records its flow. A work that allows a run with no flow makes the volume and the
/// flow `not_negative`.
#[derive(Clone, Copy)]
pub(crate) struct Meter {
    pub(crate) volume: Quantity,
    pub(crate) time: Quantity,
    pub(crate) upper_level: Quantity,
    pub(crate) lower_level: Quantity,
    pub(crate) level_drop: Quantity,
    pub(crate) tank_area: Quantity,
    pub(crate) tank_rise: Quantity,
    pub(crate) tare: Quantity,
    pub(crate) gross: Quantity,
    pub(crate) net: Quantity,
    /// Its column is `either`.
    pub(crate) flow: Quantity,
    pub(crate) calibration: Calibration,
    /// The density of the liquid in the row at hand.
    pub(crate) density: fn(&Calculation) -> Expr,
    /// The way whose readings are asked for where a sheet has none at all.
    pub(crate) usual: &'static str,
}

pub(crate) const METER: Meter = Meter {
    volume: VOLUME,
    time: TIME,
    upper_level: UPPER_LEVEL,
    lower_level: LOWER_LEVEL,
    level_drop: LEVEL_DROP,
    tank_area: TANK_AREA,
    tank_rise: TANK_RISE,
    tare: Quantity::new("tare_mass", "m_т", "kg").not_negative(),
    gross: Quantity::new("gross_mass", "m_бр", "kg").positive().usually(0.02, 100.0),
    net: Quantity::new("net_mass", "m_н", "kg").positive(),
    flow: FLOW,
    calibration: THROTTLE,
    density: water_density,
    usual: "by-record",
};

/// For a work that has no quantity of this id.
pub(crate) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(900.0, 1100.0);

/// The work's own constant, or the table's value at its `temperature`, or else at 20 °C.
pub(crate) fn water_density(calc: &Calculation) -> Expr {
    let density = calc.work().quantity(DENSITY.id).unwrap_or(DENSITY);
    if density.default.is_some() {
        return calc.given(density);
    }
    let temperature = calc.work().quantity("temperature").and_then(|temperature| calc.optional(temperature));
    water::density(calc, density, temperature.unwrap_or_else(|| constant(20, "degC")))
}

impl Meter {
    /// The extra columns of the readings of all ways, for `columns!`. The work adds that of the flow.
    pub(crate) const fn columns(self) -> [Column; 18] {
        [
            COUNTER_START.optional().serving(METHOD_ID, &["by-counter"]),
            COUNTER_END.optional().serving(METHOD_ID, &["by-counter"]),
            TANK_START.optional().extra(),
            TANK_END.optional().extra(),
            self.tank_rise.either().serving(METHOD_ID, &["by-tank"]),
            self.volume.either().serving(METHOD_ID, &["by-volume", "by-counter", "by-tank"]),
            self.tare.optional().serving(METHOD_ID, &["by-weighing"]),
            self.gross.optional().serving(METHOD_ID, &["by-weighing"]),
            self.net.either().serving(METHOD_ID, &["by-weighing"]),
            self.time.optional().serving(METHOD_ID, &["by-volume", "by-counter", "by-tank", "by-weighing"]),
            READING.optional().serving(METHOD_ID, &["by-rotameter"]),
            FLOAT.optional().serving(METHOD_ID, &["by-float"]),
            PRESSURE_DROP.optional().serving(METHOD_ID, &["by-gauge"]),
            self.upper_level.optional().serving(METHOD_ID, &["by-throttle", "by-venturi"]),
            self.lower_level.optional().serving(METHOD_ID, &["by-throttle", "by-venturi"]),
            self.level_drop.either().serving(METHOD_ID, &["by-throttle", "by-venturi"]),
            SURFACE.optional().serving(METHOD_ID, &["by-weir"]),
            WEIR_HEAD.either().serving(METHOD_ID, &["by-weir"]),
        ]
    }

    /// The extra columns of the table of points.
    pub(crate) const fn calibration_columns(self) -> [Column; 5] {
        let all = &["by-throttle", "by-rotameter", "by-float", "by-gauge"];
        [
            SCALES[0].1.optional().serving(METHOD_ID, &["by-rotameter"]),
            SCALES[1].1.optional().serving(METHOD_ID, &["by-float"]),
            SCALES[2].1.optional().serving(METHOD_ID, &["by-gauge"]),
            self.calibration.argument.optional().serving(METHOD_ID, &["by-throttle"]),
            self.calibration.value.optional().serving(METHOD_ID, all),
        ]
    }

    /// The flow and all that is read for it in a run.
    pub(crate) fn quantities(self) -> impl Iterator<Item = Quantity> {
        self.columns().into_iter().map(|column| column.quantity).chain([self.flow])
    }

    /// Whether the row at hand has all that a way needs, and whether it has any reading of it.
    fn evidence(self, calc: &Calculation, way: &str) -> (bool, bool) {
        let all = |readings: &[Quantity]| readings.iter().all(|reading| calc.has(*reading));
        let any = |readings: &[Quantity]| readings.iter().any(|reading| calc.has(*reading));
        let either = |one: Quantity, pair: [Quantity; 2]| (calc.has(one) || all(&pair), calc.has(one) || any(&pair));
        let timed = |(whole, some): (bool, bool)| (whole && calc.has(self.time), some);
        let drop = either(self.level_drop, [self.upper_level, self.lower_level]);
        match way {
            "by-counter" => timed((all(&[COUNTER_START, COUNTER_END]), any(&[COUNTER_START, COUNTER_END]))),
            "by-tank" => {
                let (whole, some) = timed(either(self.tank_rise, [TANK_START, TANK_END]));
                (whole && calc.has(self.tank_area), some)
            }
            "by-volume" => timed((calc.has(self.volume), calc.has(self.volume))),
            "by-weighing" => timed(either(self.net, [self.gross, self.tare])),
            "by-rotameter" => {
                let is_read = any(&[READING, FLOAT]) || calc.has(PRESSURE_DROP) && !self.is_venturi(calc);
                (is_read, is_read)
            }
            "by-venturi" if self.is_venturi(calc) => (drop.0 || calc.has(PRESSURE_DROP), drop.1),
            "by-throttle" => (drop.1, drop.1),
            "by-weir" => (calc.has(WEIR_HEAD) || all(&[SURFACE, CREST]), any(&[WEIR_HEAD, SURFACE])),
            "by-record" => (calc.has(self.flow), false),
            _ => (false, false),
        }
    }

    /// Whether a throttle's bores give its flow. Its own calibration is better, where the rig has both.
    pub(crate) fn is_venturi(self, calc: &Calculation) -> bool {
        let is_calibrated = calc.has_any(self.calibration.argument) || calc.has_any(SCALES[2].1);
        (calc.has(INLET) || calc.has(THROAT)) && !is_calibrated
    }

    /// The way of the row at hand: one that it has whole, or else one that it has begun, or else the rig's.
    pub(crate) fn way(self, calc: &Calculation) -> &'static str {
        let named = calc.optional_choice(METHOD);
        let ways = || named.into_iter().chain(WAYS);
        let whole = ways().find(|way| self.evidence(calc, way).0);
        let usual = if self.usual == "by-record" && calc.has(self.time) { "by-volume" } else { self.usual };
        whole.or_else(|| ways().find(|way| self.evidence(calc, way).1)).or(named).unwrap_or(usual)
    }

    /// The step of the flow in the row at hand, and those that lead to it.
    pub(crate) fn measure(self, calc: &Calculation) -> Expr {
        let (way, named) = (self.way(calc), calc.optional_choice(METHOD));
        if let Some(named) = named.filter(|named| *named != way && way != "by-record") {
            calc.warn(remark("flow-other-way").with("named", named).with("way", way).about(METHOD));
        }
        let in_book = |reading: Quantity| {
            let mut columns = calc.work().tables.iter().flat_map(|table| table.columns);
            columns.any(|column| column.quantity.id == reading.id && !column.extra)
        };
        match way {
            "by-counter" => self.by_counter(calc),
            "by-tank" => {
                let height = match calc.has(TANK_START) || calc.has(TANK_END) {
                    true => difference(calc, self.tank_rise, TANK_START, TANK_END),
                    false => calc.given(self.tank_rise),
                };
                self.timed(calc, calc.step(self.volume, calc.given(self.tank_area) * height))
            }
            "by-weighing" => {
                let net = difference(calc, self.net, self.tare, self.gross);
                let density = (self.density)(calc);
                calc.step(self.flow, net / (density * calc.given(self.time)))
            }
            "by-rotameter" => self.by_rotameter(calc),
            "by-venturi" => self.by_venturi(calc),
            "by-weir" => self.by_weir(calc),
            // A workbook has both of the book's ways, unless the rig's is known.
            _ if named.is_none() && in_book(self.volume) && in_book(self.level_drop) => {
                calc.branch("throttle", way == "by-throttle", |by_throttle| match by_throttle {
                    true => self.by_throttle(calc),
                    false => self.by_volume(calc),
                })
            }
            "by-throttle" => self.by_throttle(calc),
            "by-volume" if !calc.has(self.volume) => self.timed(calc, calc.given(self.volume)),
            _ => self.by_volume(calc),
        }
    }

    pub(crate) fn by_counter(self, calc: &Calculation) -> Expr {
        self.timed(calc, rise(calc, self.volume, COUNTER_START, COUNTER_END))
    }

    pub(crate) fn by_rotameter(self, calc: &Calculation) -> Expr {
        let (reading, argument) = SCALES.into_iter().find(|scale| calc.has(scale.0)).unwrap_or(SCALES[0]);
        self.calibrated(calc, argument, calc.given(reading))
    }

    fn timed(self, calc: &Calculation, volume: Expr) -> Expr {
        calc.step(self.flow, volume / calc.given(self.time))
    }

    /// Q = V/t, or the flow as it is given where the sheet lacks either. A volume of zero needs no time.
    pub(crate) fn by_volume(self, calc: &Calculation) -> Expr {
        let (volume, timed) = (calc.optional(self.volume), calc.has(self.time));
        if !timed && volume.is_some_and(|volume| volume.si() == 0.0) {
            return calc.accept(self.flow, 0, remark("no-flow").based_on(Basis::Convention));
        }
        let is_counted = if calc.has(self.flow) { timed && volume.is_some() } else { timed || volume.is_some() };
        calc.branch("counter", is_counted, |is_counted| {
            if is_counted {
                self.timed(calc, calc.given(self.volume))
            } else if calc.has(self.flow) {
                calc.restate(self.flow, remark("flow-given").based_on(Basis::Inputs))
            } else {
                calc.error(remark("flow-missing").about(self.flow));
                calc.spoilt(self.flow)
            }
        })
    }

    /// The drop between the piezometers, or the drop as it is given, and the flow at it by the calibration.
    pub(crate) fn by_throttle(self, calc: &Calculation) -> Expr {
        let drop = self.drop(calc);
        self.calibrated(calc, self.calibration.argument, drop)
    }

    fn drop(self, calc: &Calculation) -> Expr {
        if calc.has(self.level_drop) && !(calc.has(self.upper_level) && calc.has(self.lower_level)) {
            return calc.given(self.level_drop);
        }
        let (upper, lower) = (calc.given(self.upper_level), calc.given(self.lower_level));
        calc.require_above(upper, lower);
        if upper.si() <= lower.si() { calc.spoilt(self.level_drop) } else { calc.step(self.level_drop, upper - lower) }
    }

    /// The flow at a reading, by the points that have `argument`.
    fn calibrated(self, calc: &Calculation, argument: Quantity, reading: Expr) -> Expr {
        let others = SCALES.iter().map(|scale| scale.1).chain([self.calibration.argument]);
        let others: Vec<Quantity> = others.filter(|other| *other != argument).collect();
        let curve = Calibration { argument, ..self.calibration }.curve_beside(calc, &others);
        if reading.si().is_nan() { calc.spoilt(self.flow) } else { curve.read(calc, self.flow, reading) }
    }

    /// Bernoulli's equation and continuity between the inlet and the throat.
    pub(crate) fn by_venturi(self, calc: &Calculation) -> Expr {
        let (inlet, throat) = (calc.given(INLET), calc.given(THROAT));
        calc.require_below(throat, inlet);
        let drop = match calc.optional(PRESSURE_DROP) {
            Some(pressure) => calc.step(self.level_drop, pressure / ((self.density)(calc) * calc.g())),
            None => self.drop(calc),
        };
        let speed = (2 * calc.g() * drop / (1 - (throat / inlet).pow(4))).sqrt();
        calc.step(self.flow, calc.given(DISCHARGE_FACTOR) * (calc.pi() * throat.squared() / 4) * speed)
    }

    /// A rectangular weir where its width is given, and else Thomson's notch.
    fn by_weir(self, calc: &Calculation) -> Expr {
        let head = difference(calc, WEIR_HEAD, CREST, SURFACE);
        if let Some(width) = calc.optional(WEIR_WIDTH) {
            return calc.step(self.flow, rectangular_flow(calc, width, head));
        }
        if head.si() > 0.0 && !THOMSON_HEADS.contains(&head.si()) {
            calc.warn(remark("notch-head-outside").with("head", head).at(head));
        }
        calc.note("thomson-weir");
        calc.step(self.flow, thomson_flow(head))
    }
}

/// The step `quantity`, by which `end` exceeds `start`.
fn rise(calc: &Calculation, quantity: Quantity, start: Quantity, end: Quantity) -> Expr {
    let (end, start) = (calc.given(end), calc.given(start));
    match quantity.bounds {
        worksheet::Bounds::NotNegative => calc.require_at_least(end, start),
        _ => calc.require_above(end, start),
    }
    calc.step(quantity, end - start)
}

/// As [`rise`], or the quantity as it is given where the sheet lacks one of the two readings.
pub(crate) fn difference(calc: &Calculation, quantity: Quantity, start: Quantity, end: Quantity) -> Expr {
    match calc.has(quantity) && !(calc.has(start) && calc.has(end)) {
        true => calc.given(quantity),
        false => rise(calc, quantity, start, end),
    }
}

/// The flow over a sharp rectangular weir, Q = m·b·H·√(2gH).
pub(crate) fn rectangular_flow(calc: &Calculation, width: Expr, head: Expr) -> Expr {
    calc.given(WEIR_FACTOR) * width * head * (2 * calc.g() * head).sqrt()
}

/// The heads in metres at which Thomson tried his weir.
pub(crate) const THOMSON_HEADS: std::ops::RangeInclusive<f64> = 0.05..=0.25;

/// The flow over a right-angled V-notch by Thomson, Q = 1,4·H^2,5 in metres and seconds. See [`THOMSON_HEADS`].
pub(crate) fn thomson_flow(head: Expr) -> Expr {
    (1.4 * head.number_in("m").pow(2.5)).with_unit("m3/s")
}

#[cfg(test)]
mod tests;
