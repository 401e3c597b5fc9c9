//! Work 2.5: the design of a pump installation.

mod cavitation;
pub(crate) mod methods;
mod pipes;
mod quantities;
#[cfg(test)]
mod tests;

use worksheet::{Calculation, Expr, Inputs, Number, Parameter, Variants, Work, remark};

use super::station::{self, Network, Point};
use super::variant_table::VariantTable;
use quantities::*;

static VARIANT_TABLE: VariantTable = VariantTable::new(include_str!("../../../data/variants_installation.csv"), GIVEN);
const VARIANTS: Variants =
    Variants::Numbered { count: 30, x: Some(Parameter { from: "0", to: "25", step: "1" }), data: variant };

pub(super) const WORK: Work = Work::practical("hydraulics/2.5", solve, sample)
    .with_tables(&[GIVEN, PUMP_CURVES, NETWORK_CURVE, COMPARISON, RESULTS])
    .with_references(REFERENCES)
    .with_variants(VARIANTS)
    .with_settled(&["laminar", "site-differs"])
    .with_key(
        &[SUCTION.bore, DISCHARGE.bore, DESIGN_HEAD],
        &[
            PUMP,
            IN_PARALLEL,
            IN_SERIES,
            WORKING_FLOW,
            WORKING_HEAD,
            AT_WORKING.height,
            THROTTLED_POWER,
            TRIMMED_IMPELLER,
            SIMILAR_IMPELLER,
            TRIMMED_POWER,
            REDUCED_SPEED,
            SIMILAR_SPEED,
            SLOWED_POWER,
        ],
    )
    .sample_from_book();

/// The given data that several stages use.
#[derive(Clone, Copy)]
struct Site {
    flow: Expr,
    lower_level: Expr,
    lower_pressure: Expr,
    upper_pressure: Expr,
    geometric_head: Expr,
    suction_height: Expr,
    specific_weight: Expr,
}

fn solve(calc: &Calculation) {
    let named = station::named_pumps(calc);
    let lengths = [SUCTION_LENGTH, DISCHARGE_LENGTH].map(|length| calc.given(length));
    calc.stage("site");
    let site = site(calc);
    let scheme = |parallel: i32, series: i32| {
        let open = site.upper_pressure.si() == 0.0;
        let data = remark(if open { "tower" } else { "scheme" }).with("open", open);
        calc.scheme(data.with("parallel", parallel as usize).with("series", series as usize));
    };
    scheme(1, 1);
    if calc.failed() {
        return;
    }

    let lift = site.geometric_head + (site.upper_pressure - site.lower_pressure) / site.specific_weight;
    let static_head = calc.step(STATIC_HEAD, lift);
    calc.note(remark("static-head").with("head", static_head));

    calc.stage("pipes");
    let pipes = pipes::choose(calc, site);

    calc.stage("head");
    let [suction_loss, discharge_loss] = pipes.losses(calc, lengths);
    let loss = calc.step(TOTAL_LOSS, suction_loss + discharge_loss);
    let design = Point { flow: site.flow, head: calc.step(DESIGN_HEAD, lift + loss) };
    if design.head.si() <= 0.0 {
        calc.error(remark("installation-needs-no-pump").with("head", design.head).about(UPPER_LEVEL));
    }
    if calc.failed() {
        return;
    }
    let share = (loss / design.head).percent();
    calc.note(remark("loss-share").with("share", share.printed_in("%")).with("high", share.si() > 0.5));

    calc.stage("pump");
    let network = Network {
        specific_weight: site.specific_weight,
        static_head,
        resistance: calc.step(RESISTANCE, loss / site.flow.squared()),
    };
    let Some(pumps) = station::select(calc, named, network, design, site.flow) else { return };
    let group = pumps.group();
    scheme(group.parallel, group.series);

    calc.stage("working-point");
    let Some(station) = station::working_point(calc, group, network, &[("design", design)]) else { return };
    let unregulated = station.working_power(calc);
    pipes.check_rating(calc, site, station.working.head);
    if !station.reaches(calc, design) {
        return;
    }
    station.check_range(calc, site.flow);

    cavitation::check(calc, site, station, suction_loss);
    if let Some(unregulated) = unregulated {
        methods::compare(calc, station, design, unregulated);
    }
}

fn site(calc: &Calculation) -> Site {
    let lower_level = calc.given(LOWER_LEVEL);
    let geometric_head = calc.step(GEOMETRIC_HEAD, calc.given(UPPER_LEVEL) - lower_level);
    let suction_height = match calc.optional(STATION_LEVEL) {
        Some(level) if !calc.has(SUCTION_HEIGHT) => calc.step(STATION_HEIGHT, level - lower_level),
        _ => calc.given(SUCTION_HEIGHT),
    };
    Site {
        flow: calc.given(DESIGN_FLOW),
        lower_level,
        lower_pressure: calc.given(LOWER_PRESSURE),
        upper_pressure: calc.given(UPPER_PRESSURE),
        geometric_head,
        suction_height,
        specific_weight: station::specific_weight(calc),
    }
}

fn variant(number: u32, x: Number) -> Inputs {
    let row = VARIANT_TABLE.numbered(number);
    VARIANT_TABLE.add(Inputs::new(), row).with_number(DESIGN_FLOW, row.number(DESIGN_FLOW.id) + x)
}

/// The book's example, with the pipes, the coefficients and the density that it takes.
fn sample() -> Inputs {
    Inputs::new()
        .with(SUCTION_LENGTH, "15")
        .with(DISCHARGE_LENGTH, "40")
        .with(UPPER_PRESSURE, "0")
        .with(LOWER_LEVEL, "10")
        .with(UPPER_LEVEL, "31")
        .with(STATION_LEVEL, "14")
        .with(DESIGN_FLOW, "5.5")
        .with(TEMPERATURE, "15")
        .with(BEND_KIND, "sharp")
        .with(SUCTION.bore, "96")
        .with(DISCHARGE.bore, "70")
        .with(VALVE_LOSS, "7")
        .with(ALLOWANCE, "1.2")
        .with(DENSITY, "1000")
}
