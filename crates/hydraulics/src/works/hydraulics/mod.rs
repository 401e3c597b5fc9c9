//! «Гидравлика. Практикум».

pub(super) mod bernoulli;
mod closed_tank;
mod descriptive;
pub(super) mod flow_meters;
pub(super) mod flow_regimes;
mod fluid_properties;
pub(super) mod head_loss;
pub(crate) mod installation;
pub(crate) mod outflow;
mod plane_hatch;
pub(super) mod pressure_gauges;
mod quarter_cylinder;
mod regulation;
mod short_pipeline;
mod station;
mod variant_table;
pub(crate) mod water_hammer;
mod weir;

// Machines.
mod cavitation;
mod centrifugal;
pub(super) mod cylinder;
pub(super) mod gear_pump;
pub(super) mod piston_motor;
mod pump_coupling;
pub(super) mod pump_stand;
mod pump_test;
mod tachometer;

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[
    // 1.1
    &fluid_properties::WORK,
    // 1.2
    &pressure_gauges::WORK,
    // 1.3a
    &plane_hatch::WORK,
    // 1.3b
    &quarter_cylinder::WORK,
    // 1.4
    &flow_meters::WORK,
    // 1.5
    &flow_regimes::WORK,
    // 1.6
    &bernoulli::WORK,
    // 1.7a
    &head_loss::friction::WORK,
    // 1.7b
    &head_loss::local::WORK,
    // 1.8
    &short_pipeline::WORK,
    // 1.9
    &water_hammer::WORK,
    // 1.10
    &outflow::WORK,
    // 1.11
    &weir::WORK,
    // 2.1
    &descriptive::DYNAMIC_PUMPS,
    // 2.2
    &pump_test::WORK,
    // 2.3
    &cavitation::WORK,
    // 2.4
    &pump_coupling::WORK,
    // 2.5
    &installation::WORK,
    // 2.6
    &regulation::WORK,
    // 2.7
    &descriptive::DISPLACEMENT_MACHINES,
    // 2.8a
    &gear_pump::WORK,
    // 2.8b
    &piston_motor::WORK,
    // 2.9
    &cylinder::WORK,
    // 2.10
    &descriptive::PIPES_AND_FITTINGS,
];
