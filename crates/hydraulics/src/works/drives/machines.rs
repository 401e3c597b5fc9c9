//! The labs on hydraulic machines. Their methods are those of the hydraulics course; the tables are this book's.

use worksheet::{Table, Work};

use crate::works::hydraulics::pump_stand::{LONE, REFERENCES};
use crate::works::hydraulics::{cylinder, gear_pump, piston_motor};

pub(super) const CENTRIFUGAL_PUMP: Work = Work::lab("drives/2.1", |sheet| LONE.solve_alone(sheet), || LONE.sample())
    .with_tables(&[Table::of("results", LONE.runs, &LONE.columns()).across()])
    .with_references(REFERENCES);

pub(super) const GEAR_PUMP: Work = gear_pump::work(
    "drives/2.2a",
    &[Table { columns: &gear_pump::columns(gear_pump::PRESSURE_RISE.renamed("p_н")), ..gear_pump::RESULTS }],
);

pub(super) const PISTON_MOTOR: Work = piston_motor::work(
    "drives/2.2b",
    &[Table { columns: &piston_motor::columns([piston_motor::LOAD, piston_motor::TORQUE]), ..piston_motor::RESULTS }],
);

pub(super) const CYLINDER: Work = cylinder::work("drives/2.3");

#[cfg(test)]
mod tests;
