//! Problems on walls and pipelines, with the user's own data.

use worksheet::Work;

pub(super) const WORKS: &[&Work] = &[];
