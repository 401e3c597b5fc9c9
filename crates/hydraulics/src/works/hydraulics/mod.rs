//! «Гидравлика. Практикум».

pub(super) mod bernoulli;
mod cavitation;
pub(super) mod cylinder;
mod descriptive;
pub(super) mod flow_meters;
mod flow_regimes;
mod fluid_properties;
pub(super) mod gear_pump;
pub(super) mod head_loss;
pub(crate) mod installation;
mod oil_meter;
pub(crate) mod outflow;
pub(super) mod piston_motor;
mod plane_hatch;
pub(super) mod pressure_gauges;
mod pump_coupling;
mod pump_test;
mod quarter_cylinder;
mod regulation;
mod short_pipeline;
pub(super) mod single_pump;
pub(crate) mod water_hammer;
mod weir;

// What several works share.
mod centrifugal;
mod closed_tank;
pub(super) mod common;
mod maker;
mod pump_stand;
mod station;
mod tachometer;
mod variant_table;

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[
    &fluid_properties::WORK,             // 1.1
    &pressure_gauges::WORK,              // 1.2
    &plane_hatch::WORK,                  // 1.3a
    &quarter_cylinder::WORK,             // 1.3b
    &flow_meters::WORK,                  // 1.4
    &flow_regimes::WORK,                 // 1.5
    &bernoulli::WORK,                    // 1.6
    &head_loss::friction::WORK,          // 1.7a
    &head_loss::local::WORK,             // 1.7b
    &short_pipeline::WORK,               // 1.8
    &water_hammer::WORK,                 // 1.9
    &outflow::WORK,                      // 1.10
    &weir::WORK,                         // 1.11
    &descriptive::DYNAMIC_PUMPS,         // 2.1
    &pump_test::WORK,                    // 2.2
    &cavitation::WORK,                   // 2.3
    &pump_coupling::WORK,                // 2.4
    &installation::WORK,                 // 2.5
    &regulation::WORK,                   // 2.6
    &descriptive::DISPLACEMENT_MACHINES, // 2.7
    &gear_pump::WORK,                    // 2.8a
    &piston_motor::WORK,                 // 2.8b
    &cylinder::WORK,                     // 2.9
    &descriptive::PIPES_AND_FITTINGS,    // 2.10
];
