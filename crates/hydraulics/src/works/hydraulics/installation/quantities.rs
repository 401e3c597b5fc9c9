//! The quantities and tables of work 2.5.

use worksheet::{Quantity, Series, Table};

pub(super) use crate::works::hydraulics::common::VISCOSITY;
pub(super) use crate::works::hydraulics::station::quantities::*;

pub(super) const SUCTION_LENGTH: Quantity = Quantity::new("suction_length", "l_в", "m").positive().usually(1.0, 100.0);
pub(super) const DISCHARGE_LENGTH: Quantity =
    Quantity::new("discharge_length", "l_н", "m").positive().usually(1.0, 10_000.0);
pub(super) const LOWER_PRESSURE: Quantity =
    Quantity::new("lower_pressure", "p_1", "MPa").between(-0.1, 2.5).by_default("0");
pub(super) const UPPER_PRESSURE: Quantity = Quantity::new("upper_pressure", "p_2", "MPa").between(-0.1, 2.5);
pub(super) const LOWER_LEVEL: Quantity = Quantity::new("lower_level", "∇_1", "m");
pub(super) const UPPER_LEVEL: Quantity = Quantity::new("upper_level", "∇_2", "m");
pub(super) const STATION_LEVEL: Quantity = Quantity::new("station_level", "∇_{н.с}", "m");
pub(super) const DESIGN_FLOW: Quantity = Quantity::new("design_flow", "Q_р", "l/s").positive().usually(0.5, 200.0);
pub(super) const SUCTION_HEIGHT: Quantity =
    Quantity::new("suction_height", "H_в", "m").usually(-20.0, 10.0).by_default("3.5");
pub(super) const STATION_HEIGHT: Quantity = SUCTION_HEIGHT.twin("station_height", "H_в");
pub(super) const BEND_KIND: Quantity = Quantity::choice("bend_kind", &["smooth", "sharp"]).by_default("smooth");
pub(super) const BENDS: Quantity = Quantity::count("bends", "n_п").usually(0.0, 10.0).by_default("2");
pub(super) const MATERIAL: Quantity =
    Quantity::choice("discharge_material", &["steel", "polyethylene"]).by_default("steel");

pub(super) const TRIAL_VELOCITY: Quantity = Quantity::new("trial_velocity", "υ_р", "m/s").positive().usually(0.6, 3.0);
pub(super) const TRIAL_AREA: Quantity = Quantity::new("trial_area", "S_р", "dm2");
pub(super) const TRIAL_BORE: Quantity = Quantity::new("trial_bore", "d_р", "mm").diameter();
pub(super) const EXPECTED_PRESSURE: Quantity = Quantity::new("expected_pressure", "p_ож", "MPa");
pub(super) const RATING: Quantity = Quantity::new("pipe_rating", "PN", "MPa").between(0.25, 1.0);
pub(super) const WORKING_PRESSURE: Quantity = Quantity::new("working_pressure", "p_раб", "MPa");

/// The quantities that each of the two pipes has.
pub(super) struct Line {
    pub(super) bore: Quantity,
    pub(super) area: Quantity,
    pub(super) velocity: Quantity,
    pub(super) reynolds: Quantity,
    pub(super) roughness: Quantity,
    pub(super) friction: Quantity,
    pub(super) loss: Quantity,
}

pub(super) const SUCTION: Line = Line {
    bore: Quantity::new("suction_bore", "d_в", "mm").diameter().positive().usually(15.0, 800.0),
    area: Quantity::new("suction_area", "S_в", "dm2"),
    velocity: Quantity::new("suction_velocity", "υ_в", "m/s"),
    reynolds: Quantity::new("suction_reynolds", "Re_в", ""),
    roughness: Quantity::new("suction_roughness", "Δ_в", "mm").not_negative().usually(0.0, 3.0),
    friction: Quantity::new("suction_friction", "λ_в", "").friction_factor(),
    loss: Quantity::new("suction_loss", "h_в", "m"),
};

pub(super) const DISCHARGE: Line = Line {
    bore: SUCTION.bore.twin("discharge_bore", "d_н"),
    area: SUCTION.area.twin("discharge_area", "S_н"),
    velocity: SUCTION.velocity.twin("discharge_velocity", "υ_н"),
    reynolds: SUCTION.reynolds.twin("discharge_reynolds", "Re_н"),
    roughness: SUCTION.roughness.twin("discharge_roughness", "Δ_н"),
    friction: SUCTION.friction.twin("discharge_friction", "λ_н"),
    loss: SUCTION.loss.twin("discharge_loss", "h_н"),
};

pub(super) const VALVE_LOSS: Quantity =
    Quantity::new("foot_valve_coefficient", "ζ_к", "").loss_coefficient().not_negative();
pub(super) const BEND_RADIUS: Quantity = Quantity::new("bend_radius", "R", "mm").positive();
pub(super) const BEND_LOSS: Quantity = Quantity::new("bend_coefficient", "ζ_п", "").loss_coefficient().not_negative();
pub(super) const ALLOWANCE: Quantity = Quantity::new("local_allowance", "k", "").between(1.0, 2.0);
pub(super) const TOTAL_LOSS: Quantity = Quantity::new("total_loss", "h", "m");
pub(super) const DESIGN_HEAD: Quantity = Quantity::new("design_head", "H_р", "m");

pub(super) const ATMOSPHERE: Quantity =
    Quantity::new("atmospheric_pressure", "p_атм", "kPa").between(50.0, 110.0).by_default("98");
pub(super) const VAPOUR_PRESSURE: Quantity = Quantity::new("vapour_pressure", "p_{н.п}", "kPa").positive();
pub(super) const INLET_AREA: Quantity = Quantity::new("inlet_area", "S_{в.п}", "dm2");
pub(super) const SITE_CORRECTION: Quantity = Quantity::new("site_correction", "ΔH", "m");
pub(super) const WORKING_SUCTION_LOSS: Quantity = Quantity::new("working_suction_loss", "h′_в", "m");
pub(super) const NPSH_RESERVE: Quantity =
    Quantity::new("npsh_reserve", "h_з", "m").between(0.5, 10.0).by_default("0.5");
pub(super) const HIGHEST_LEVEL: Quantity = Quantity::new("highest_axis_level", "∇_к", "m");

/// The quantities of the cavitation check at one point.
pub(super) struct Check {
    pub(super) margin: Quantity,
    pub(super) npsh: Quantity,
    pub(super) vacuum: Quantity,
    pub(super) inlet_velocity: Quantity,
    pub(super) height: Quantity,
}

pub(super) const AT_DESIGN: Check = Check {
    margin: Quantity::new("design_margin", "Δh_{доп.Р}", "m").positive(),
    npsh: Quantity::new("design_npsh", "NPSH_Р", "m").positive(),
    vacuum: Quantity::new("design_vacuum", "H_{вак (Р)}^доп", "m").between(0.0, 10.0),
    inlet_velocity: Quantity::new("design_inlet_velocity", "υ_{в.п (Р)}", "m/s"),
    height: Quantity::new("design_allowed_height", "H_{в (Р)}^доп", "m"),
};

pub(super) const AT_WORKING: Check = Check {
    margin: AT_DESIGN.margin.twin("working_margin", "Δh_{доп.А}"),
    npsh: AT_DESIGN.npsh.twin("working_npsh", "NPSH_А"),
    vacuum: AT_DESIGN.vacuum.twin("working_vacuum", "H_{вак (А)}^доп"),
    inlet_velocity: AT_DESIGN.inlet_velocity.twin("working_inlet_velocity", "υ_{в.п (А)}"),
    height: AT_DESIGN.height.twin("allowed_height", "H_{в (А)}^доп"),
};

pub(super) const TRIMMED_IMPELLER: Quantity = Quantity::new("trimmed_impeller", "D_к2", "mm").diameter();
pub(super) const TRIM: Quantity = Quantity::new("trim", "δ_к", "%").comparison();
pub(super) const SIMILAR_IMPELLER: Quantity = TRIMMED_IMPELLER.twin("similar_impeller", "D_ут");
pub(super) const SIMILAR_TRIM: Quantity = TRIM.twin("similar_trim", "δ_ут");
pub(super) const SPECIFIC_SPEED: Quantity = Quantity::new("specific_speed", "n_s", "");
pub(super) const TRIM_LIMIT: Quantity = Quantity::new("trim_limit", "δ_доп", "%").between(0.0, 50.0);
pub(super) const TRIMMED_EFFICIENCY: Quantity = WORKING_EFFICIENCY.twin("trimmed_efficiency", "η_об");
pub(super) const TRIMMED_POWER: Quantity = WORKING_POWER.twin("trimmed_power", "N_об");
pub(super) const TRIM_SAVING: Quantity = Quantity::new("trim_saving", "ε_об", "%").comparison();
pub(super) const SPEED_SAVING: Quantity = TRIM_SAVING.twin("speed_saving", "ε_ч");

pub(super) const METHODS: Series = Series::new("methods", 3).at_least(0);
pub(super) const METHOD: Quantity = Quantity::choice("method", &["throttling", "trimming", "slowing"]);
pub(super) const METHOD_HEAD: Quantity = CURVE_HEAD.twin("method_head", "H");
pub(super) const METHOD_EFFICIENCY: Quantity = WORKING_EFFICIENCY.twin("method_efficiency", "η");
pub(super) const METHOD_POWER: Quantity = CURVE_POWER.twin("method_power", "N");
pub(super) const METHOD_LIMIT: Quantity = Quantity::choice("method_limit", &["kept", "exceeded"]);

pub(super) const GIVEN: Table = Table::list(
    "given",
    &[
        SUCTION_LENGTH.input(),
        DISCHARGE_LENGTH.input(),
        UPPER_PRESSURE.input(),
        LOWER_LEVEL.input(),
        UPPER_LEVEL.input(),
        DESIGN_FLOW.input(),
        LOWER_PRESSURE.optional(),
        TEMPERATURE.optional(),
        SUCTION_HEIGHT.optional(),
        STATION_LEVEL.optional(),
        BEND_KIND.optional(),
        BENDS.optional(),
        MATERIAL.optional(),
    ],
);

pub(super) const COMPARISON: Table = Table::of(
    "comparison",
    METHODS,
    &[
        METHOD.computed(),
        METHOD_HEAD.computed(),
        METHOD_EFFICIENCY.computed(),
        METHOD_POWER.computed(),
        METHOD_LIMIT.computed(),
    ],
);

pub(super) const RESULTS: Table = Table::list(
    "results",
    &[
        SUCTION.bore.either(),
        DISCHARGE.bore.either(),
        SUCTION.velocity.computed(),
        DISCHARGE.velocity.computed(),
        SUCTION.loss.computed(),
        DISCHARGE.loss.computed(),
        DESIGN_HEAD.computed(),
        RESISTANCE.computed(),
        PUMP.either(),
        IN_PARALLEL.either(),
        IN_SERIES.either(),
        WORKING_FLOW.reference(),
        WORKING_HEAD.reference(),
        WORKING_EFFICIENCY.reference(),
        WORKING_POWER.computed(),
        AT_WORKING.height.computed(),
        THROTTLED_POWER.computed(),
        TRIMMED_IMPELLER.computed(),
        SIMILAR_IMPELLER.computed(),
        TRIMMED_POWER.computed(),
        REDUCED_SPEED.computed(),
        SIMILAR_SPEED.computed(),
        SLOWED_POWER.computed(),
    ],
);

pub(super) const REFERENCES: &[Quantity] = &[
    TRIAL_VELOCITY,
    RATING,
    DENSITY,
    SPECIFIC_WEIGHT,
    VISCOSITY,
    SUCTION.roughness,
    DISCHARGE.roughness,
    VALVE_LOSS,
    BEND_LOSS,
    ALLOWANCE,
    ATMOSPHERE,
    VAPOUR_PRESSURE,
    AT_DESIGN.margin,
    AT_DESIGN.vacuum,
    AT_WORKING.margin,
    AT_WORKING.vacuum,
    CATALOGUE_POWER,
    THROTTLED_HEAD,
    THROTTLED_EFFICIENCY,
    TRIM_LIMIT,
    PUMP_SPEED,
    IMPELLER,
    INLET_BORE,
    AT_DESIGN.npsh,
    AT_WORKING.npsh,
    NPSH_RESERVE,
];
