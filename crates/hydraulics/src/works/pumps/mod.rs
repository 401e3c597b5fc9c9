//! Calculations from a pump maker's reference.

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[];
