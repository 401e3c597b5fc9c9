//! «Гидравлика. Практикум».

mod descriptive;
pub(super) mod flow_regimes;

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[
    // 1.1
    // 1.2
    // 1.3a
    // 1.3b
    // 1.4
    // 1.5
    &flow_regimes::WORK,
    // 1.6
    // 1.7a
    // 1.7b
    // 1.8
    // 1.9
    // 1.10
    // 1.11
    // 2.1
    &descriptive::DYNAMIC_PUMPS,
    // 2.2
    // 2.3
    // 2.4
    // 2.5
    // 2.6
    // 2.7
    &descriptive::DISPLACEMENT_MACHINES,
    // 2.8a
    // 2.8b
    // 2.9
    // 2.10
    &descriptive::PIPES_AND_FITTINGS,
];
