//! The quantities of the lab, and its tables.

use worksheet::{Column, Quantity, Series, Table, columns};

use super::super::super::common::{CORIOLIS, DENSITY, TEMPERATURE, VISCOSITY};
use super::super::{DEVIATION, HEAD, PIPE_NUMBER, PRESSURE};
use super::verdicts;
use crate::laws::loss::{self, Taps};
use crate::laws::metering::{self, CALIBRATION, FLOW, METER, TIME, VOLUME};
use crate::laws::rounds::RUNS;
use crate::laws::section::{self, Section};

/// The sections of the straight stretches: the start and the end of each.
pub(super) const TAPS: Series = Series::new("uniform_sections", 4).at_least(2).indexed();
/// The sections before and after the fitting.
pub(super) const ENDS: Series = Series::new("fitting_sections", 2).at_least(2).indexed();

pub(super) const KINDS: [&str; 6] =
    ["expansion", "contraction", "sharp-bend", "smooth-bend", "plug-valve", "gate-valve"];

pub(super) const KIND: Quantity = Quantity::choice("fitting", &KINDS).or_text();
pub(super) const RADIUS: Quantity = Quantity::new("bend_radius", "R", "cm").positive().usually(0.5, 100.0);
pub(super) const ANGLE: Quantity = Quantity::new("angle", "α", "deg").between(0.0, 180.0);
pub(super) const CLOSURE: Quantity = Quantity::new("closure", "y/d", "").between(0.0, 1.0);
pub(super) const DIAMETER: Quantity = Quantity::new("diameter", "d", "cm").diameter().positive().usually(0.4, 12.0);
pub(super) const SECTION: Quantity = Quantity::text("section");
pub(super) const REACH: Quantity = Quantity::new("reach", "L", "cm").not_negative().usually(0.0, 500.0);
pub(super) const TAP: Quantity = Quantity::text("uniform_section");
pub(super) const TAP_DIAMETER: Quantity = DIAMETER.twin("uniform_diameter", "d");
pub(super) const TAP_HEAD: Quantity = HEAD.twin("uniform_head", "H_п");
/// A sheet may hold a stretch in one line, with the heads at both its ends.
pub(super) const STRETCH_HEADS: [Quantity; 2] =
    [HEAD.twin("stretch_start_head", "H_{п. нач}"), HEAD.twin("stretch_end_head", "H_{п. кон}")];
pub(super) const TAP_PRESSURE: Quantity = PRESSURE.twin("uniform_pressure", "p_м");
pub(super) const LENGTH: Quantity = Quantity::new("uniform_length", "l", "cm").positive().usually(10.0, 5000.0);
pub(super) const UNIFORM_LOSS: Quantity = Quantity::new("uniform_loss", "h_д", "cm");
pub(super) const SLOPE: Quantity = Quantity::new("slope", "i", "");
pub(super) const VELOCITY: Quantity = Quantity::new("velocity", "υ", "cm/s");
pub(super) const VELOCITY_HEAD: Quantity = Quantity::new("velocity_head", "H_υ", "cm");
pub(super) const TOTAL_HEAD: Quantity = Quantity::new("total_head", "H", "cm");
pub(super) const FRICTION: Quantity = Quantity::new("friction_loss", "h_д", "cm");
pub(super) const WHOLE_LOSS: Quantity = Quantity::new("whole_loss", "h", "cm");
pub(super) const ALL_FRICTION: Quantity = Quantity::new("friction_sum", "Σh_д", "cm");
pub(super) const MEASURED: Quantity = Quantity::new("measured_loss", "h_{м (оп)}", "cm");
pub(super) const COEFFICIENT: Quantity =
    Quantity::new("coefficient", "ζ_спр", "").loss_coefficient().positive().usually(0.01, 500.0);
pub(super) const COMPUTED: Quantity = Quantity::new("computed_loss", "h_{м (р)}", "cm");
pub(super) const MEASURED_COEFFICIENT: Quantity = Quantity::new("measured_coefficient", "ζ_оп", "").loss_coefficient();
pub(super) const REYNOLDS: Quantity = Quantity::new("reynolds", "Re", "");

// A sheet may hold a run in one line, in place of the book's two tables.
pub(super) const BORE: Section = Section { diameter: DIAMETER, ..section::SECTION };
pub(super) const BORES: [Quantity; 2] = [DIAMETER.twin("bore_before", "d_1"), DIAMETER.twin("bore_after", "d_2")];
pub(super) const REACHES: [Quantity; 2] = [REACH.twin("reach_before", "L_1"), REACH.twin("reach_after", "L_2")];
/// The potential head may rise in an expansion.
pub(super) const ACROSS: Taps =
    Taps { loss: Quantity::new("head_drop", "Δh", "cm").usually(-100.0, 2000.0), ..loss::TAPS };
pub(super) const VELOCITY_BEFORE: Quantity = VELOCITY.twin("velocity_before", "υ_1");
pub(super) const STRETCH_LENGTH: Quantity = LENGTH.twin("stretch_length", "l_пр");
pub(super) const STRETCH_LOSS: Quantity = Quantity::new("stretch_loss", "h_пр", "cm").positive();
/// Of the pipe after the fitting, where that has another bore.
pub(super) const STRETCH_LOSS_AFTER: Quantity = STRETCH_LOSS.twin("stretch_loss_after", "h_пр2");

pub(super) const SHAPE: [Column; 4] = [KIND.input(), RADIUS.optional(), ANGLE.optional(), CLOSURE.optional()];
pub(super) const BOOKS_METER: [Column; 6] = [
    VOLUME.optional(),
    TIME.optional(),
    metering::UPPER_LEVEL.optional(),
    metering::LOWER_LEVEL.optional(),
    metering::LEVEL_DROP.either(),
    FLOW.either(),
];
pub(super) const RIG: Table = Table::list(
    "rig",
    columns![
        [PIPE_NUMBER.optional()],
        SHAPE,
        BORE.wall_columns(),
        [DIAMETER.optional().extra(), loss::LOSS_METHOD.optional().extra()]
    ],
);
pub(super) const DISCHARGE: Table = Table::list("flow", columns![METER.columns(), BOOKS_METER]);
pub(super) const TRIALS: Table = Table::of(
    "trials",
    RUNS,
    columns![
        [KIND.optional(), RADIUS.optional().extra(), ANGLE.optional(), CLOSURE.optional().extra()],
        BORE.wall_columns(),
        [DIAMETER.optional().extra(), BORES[0].optional(), BORES[1].optional()],
        [REACHES[0].optional().extra(), REACHES[1].optional().extra()],
        METER.columns(),
        [VOLUME.optional(), TIME.optional(), FLOW.either()],
        ACROSS.columns(),
        [ACROSS.first_head.optional(), ACROSS.last_head.optional(), ACROSS.loss.either()],
        [STRETCH_LENGTH.optional().extra(), STRETCH_LOSS.optional().extra(), STRETCH_LOSS_AFTER.optional().extra()],
        [TEMPERATURE.optional(), VISCOSITY.reference().extra()],
    ],
)
.instead_of(&["rig", "flow", "uniform", "fitting", "results"]);
pub(super) const UNIFORM: Table = Table::of(
    "uniform",
    TAPS,
    &[
        TAP.optional().under("uniform"),
        TAP_DIAMETER.input().under("uniform"),
        LENGTH.input().under("uniform"),
        TAP_HEAD.either().under("uniform"),
        TAP_PRESSURE.optional().under("uniform"),
        STRETCH_HEADS[0].optional().extra().under("uniform"),
        STRETCH_HEADS[1].optional().extra().under("uniform"),
        UNIFORM_LOSS.computed().under("uniform"),
        SLOPE.computed().under("uniform"),
    ],
);
pub(super) const FITTING: Table = Table::of(
    "fitting",
    ENDS,
    &[
        SECTION.optional().under("fitting"),
        DIAMETER.input().under("fitting"),
        REACH.input().under("fitting"),
        HEAD.either().under("fitting"),
        PRESSURE.optional().under("fitting"),
        VELOCITY.computed().under("fitting"),
        VELOCITY_HEAD.computed().under("fitting"),
        TOTAL_HEAD.computed().under("fitting"),
        FRICTION.computed().under("fitting"),
    ],
);
pub(super) const OUTCOME: [Column; 7] = [
    WHOLE_LOSS.computed(),
    ALL_FRICTION.computed(),
    MEASURED.computed(),
    COEFFICIENT.reference(),
    COMPUTED.computed(),
    DEVIATION.computed(),
    MEASURED_COEFFICIENT.computed(),
];
pub(super) const RESULTS: Table = Table::list("results", &OUTCOME);
pub(super) const TRIAL_RESULTS: Table =
    Table::of("trial_results", RUNS, columns![[VELOCITY.computed(), REYNOLDS.computed()], OUTCOME]).instead_of(&[]);
pub(super) const TABLES: &[Table] =
    &[RIG, DISCHARGE, UNIFORM, FITTING, RESULTS, CALIBRATION, metering::RIG, TRIALS, TRIAL_RESULTS, verdicts::SUMMARY];
pub(super) const REFERENCES: &[Quantity] = &[CORIOLIS, DENSITY, TEMPERATURE];
