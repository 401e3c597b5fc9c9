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

/// Says that the steps rest on the order of the runs' settings, and on which of them are equal.
fn rests_on_order(settings: impl IntoIterator<Item = Expr>) {
    let mut settings: Vec<Expr> = settings.into_iter().collect();
    settings.sort_by(|left, right| left.si().total_cmp(&right.si()));
    settings.windows(2).for_each(|pair| _ = pair[0].compare(pair[1]));
}
