//! Calculations from a pump maker's reference.

mod duty;
pub(crate) mod losses;
mod motor;
mod powers;

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[&duty::WORK, &motor::WORK, &losses::WORK];
