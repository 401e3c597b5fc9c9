//! «Механіка рідини і газу».

#[macro_use]
mod accuracy;
mod bernoulli;
mod friction;
mod network;
pub(crate) mod nozzles;
pub(crate) mod pipe;
mod pressure;
mod pump;
mod regimes;
mod viscosity;

use worksheet::{Expr, Work};

pub(super) const WORKS: &[&Work] = &[
    &viscosity::WORK,
    &pressure::WORK,
    &regimes::WORK,
    &bernoulli::WORK,
    &friction::WORK,
    &nozzles::WORK,
    &pump::WORK,
];

/// The value that lies farthest from zero.
fn largest(values: impl IntoIterator<Item = Expr>) -> Option<Expr> {
    values.into_iter().max_by(|left, right| left.si().abs().total_cmp(&right.si().abs()))
}
