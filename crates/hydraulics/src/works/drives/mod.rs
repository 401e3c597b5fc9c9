//! «Гидро- и пневмопривод». All but one of its labs take their method from the hydraulics course.

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[
    // 1.1
    &super::hydraulics::pressure_gauges::DRIVES,
    // 1.2
    &super::hydraulics::flow_meters::DRIVES,
    // 1.3
    &super::hydraulics::bernoulli::DRIVES,
    // 1.4a
    &super::hydraulics::head_loss::friction::DRIVES,
    // 1.4b
    &super::hydraulics::head_loss::local::DRIVES,
    // 2.1
    // 2.2a
    // 2.2b
    // 2.3
    // 2.4
];
