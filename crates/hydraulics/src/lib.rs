//! The laws, reference tables and works of five hydraulics courses. No input, no output and no prose.
//!
//! This crate is a part of the `hydrolab` program, not a library for other programs: see that crate's README for
//! what stays stable. An item is `pub` only where another crate of the workspace needs it.

#![doc(hidden)]

pub mod handbook;
mod laws;
mod numerics;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tracing;
mod works;

use worksheet::Work;

/// The tables and methods that a department's own works may call.
pub mod reference {
    pub use crate::laws::friction::{MATERIALS, colebrook, colebrook_factor, roughness};
    pub use crate::laws::water::{density, vapour_pressure, viscosity};
    pub use crate::numerics::Fit;
}

/// Every work, in the order of the books.
pub fn works() -> impl Iterator<Item = &'static Work> {
    works::COURSES.into_iter().flatten().copied()
}

/// The work with this id.
pub fn work(id: &str) -> Option<&'static Work> {
    works().find(|work| work.id == id)
}
