//! Problems on walls and pipelines, with the user's own data.

mod approximations;
mod branched;
mod curved_wall;
mod equivalent;
mod fittings;
mod head_lines;
mod liquid;
mod long;
mod modulus;
mod parallel;
pub(crate) mod pipe;
mod plane_wall;
#[cfg(test)]
mod properties;
pub(crate) mod section;
mod section_ends;
mod series;
mod short;
mod sought;
mod suction;
mod tipping_tank;
mod tree;
mod unknown;

use worksheet::{Calculation, Inputs, Work};

pub(super) const WORKS: &[&Work] = &[
    &plane_wall::WORK,
    &curved_wall::WORK,
    &short::WORK,
    &series::WORK,
    &long::WORK,
    &parallel::WORK,
    &branched::WORK,
    &suction::WORK,
];

/// A problem of this course, whose book takes g = 9,8 m/s².
const fn problem(id: &'static str, method: fn(&Calculation), sample: fn() -> Inputs) -> Work {
    Work::practical(id, method, sample).with_gravity("9.8")
}
