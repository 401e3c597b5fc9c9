//! The quantities and tables that works 2.5 and 2.6 share.

use worksheet::{Quantity, Series, Table};

pub(crate) const TEMPERATURE: Quantity = Quantity::new("temperature", "T", "degC").between(0.0, 100.0).by_default("20");
pub(crate) const DENSITY: Quantity = Quantity::new("density", "ρ", "kg/m3").positive().usually(950.0, 1050.0);
pub(crate) const SPECIFIC_WEIGHT: Quantity =
    Quantity::new("specific_weight", "γ", "N/m3").positive().usually(9000.0, 10_300.0).with_spare_digits(4);

pub(crate) const GEOMETRIC_HEAD: Quantity = Quantity::new("geometric_head", "H_г", "m");
pub(crate) const STATIC_HEAD: Quantity = Quantity::new("static_head", "H_ст", "m").with_spare_digits(4);
pub(crate) const RESISTANCE_UNIT: &str = "m/(l/s)2";
pub(crate) const RESISTANCE: Quantity = Quantity::new("resistance", "K_с", RESISTANCE_UNIT);

pub(crate) const PUMP: Quantity = Quantity::text("pump");
pub(crate) const IN_PARALLEL: Quantity = Quantity::count("pumps_in_parallel", "m_пар").between(1.0, 4.0);
pub(crate) const IN_SERIES: Quantity = Quantity::count("pumps_in_series", "m_посл").between(1.0, 2.0);

// What the passport of a pump outside the catalogue gives.
pub(crate) const PUMP_SPEED: Quantity = Quantity::new("pump_speed", "n_1", "rpm").positive().usually(200.0, 10_000.0);
pub(crate) const IMPELLER: Quantity =
    Quantity::new("impeller", "D_к1", "mm").diameter().positive().usually(30.0, 2000.0);
pub(crate) const INLET_BORE: Quantity =
    Quantity::new("inlet_bore", "d_{в.п}", "mm").diameter().positive().usually(15.0, 1500.0);

pub(crate) const CURVE_POINTS: Series = Series::new("curve", 9).at_least(0).curve();
pub(crate) const CURVE_FLOW: Quantity = Quantity::new("curve_flow", "Q", "l/s").not_negative();
pub(crate) const CURVE_HEAD: Quantity = Quantity::new("curve_head", "H", "m").not_negative();
pub(crate) const CURVE_POWER: Quantity = Quantity::new("curve_power", "N", "kW").positive();
pub(crate) const CURVE_EFFICIENCY: Quantity =
    Quantity::new("curve_efficiency", "η", "%").efficiency().between(0.0, 100.0);
pub(crate) const CURVE_MARGIN: Quantity = Quantity::new("curve_margin", "Δh_доп", "m").positive();
pub(crate) const CURVE_NPSH: Quantity = CURVE_MARGIN.twin("curve_npsh", "NPSH");
pub(crate) const CURVE_VACUUM: Quantity = Quantity::new("curve_vacuum", "H_вак^доп", "m");
pub(crate) const NETWORK_HEAD: Quantity = Quantity::new("network_head", "H_{н.у}", "m");

pub(crate) const PUMP_CURVES: Table = Table::of(
    "pump_curves",
    CURVE_POINTS,
    &[
        CURVE_FLOW.either(),
        CURVE_HEAD.either(),
        CURVE_POWER.either(),
        CURVE_EFFICIENCY.either(),
        CURVE_MARGIN.either(),
        CURVE_VACUUM.either(),
        CURVE_NPSH.either(),
    ],
)
.across();
pub(crate) const NETWORK_CURVE: Table =
    Table::of("network_curve", CURVE_POINTS, &[CURVE_FLOW.computed(), NETWORK_HEAD.computed()]).across();

pub(crate) const WORKING_FLOW: Quantity = Quantity::new("working_flow", "Q_А", "l/s").positive();
pub(crate) const WORKING_HEAD: Quantity = Quantity::new("working_head", "H_А", "m").positive();
pub(crate) const WORKING_EFFICIENCY: Quantity =
    Quantity::new("working_efficiency", "η_А", "").efficiency().between(0.01, 1.0);
pub(crate) const CATALOGUE_POWER: Quantity = Quantity::new("catalogue_power", "N_{А (хар)}", "kW").positive();
pub(crate) const WORKING_POWER: Quantity = Quantity::new("working_power", "N_А", "kW");

pub(crate) const THROTTLED_HEAD: Quantity = WORKING_HEAD.twin("throttled_head", "H_др");
pub(crate) const THROTTLED_EFFICIENCY: Quantity = WORKING_EFFICIENCY.twin("throttled_efficiency", "η_др");
pub(crate) const THROTTLED_POWER: Quantity = WORKING_POWER.twin("throttled_power", "N_др");

pub(crate) const REDUCED_SPEED: Quantity = Quantity::new("reduced_speed", "n_2", "rpm").with_spare_digits(4);
pub(crate) const SPEED_RATIO: Quantity = Quantity::new("speed_ratio", "k_n", "");
pub(crate) const SLOWED_EFFICIENCY: Quantity = WORKING_EFFICIENCY.twin("slowed_efficiency", "η_ч");
pub(crate) const SLOWED_POWER: Quantity = WORKING_POWER.twin("slowed_power", "N_ч");
pub(crate) const SIMILAR_FLOW: Quantity = WORKING_FLOW.twin("similar_flow", "Q_В");
pub(crate) const SIMILAR_SPEED: Quantity = REDUCED_SPEED.twin("similar_speed", "n_ут");
pub(crate) const SIMILAR_RATIO: Quantity = SPEED_RATIO.twin("similar_ratio", "k_ут");
