//! «Гидро- и пневмопривод». All but one of its labs take their method from the hydraulics course.

mod machines;
mod pneumatic_cylinder;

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
    &machines::CENTRIFUGAL_PUMP,
    // 2.2a
    &machines::GEAR_PUMP,
    // 2.2b
    &machines::PISTON_MOTOR,
    // 2.3
    &machines::CYLINDER,
    // 2.4
    &pneumatic_cylinder::WORK,
];
