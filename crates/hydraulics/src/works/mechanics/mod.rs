//! «Механіка рідини і газу».

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[];
