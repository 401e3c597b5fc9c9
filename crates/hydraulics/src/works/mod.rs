//! The works, one module a course.

mod drives;
pub(crate) mod hydraulics;
pub(crate) mod mechanics;
pub(crate) mod pipelines;
pub(crate) mod pumps;

use worksheet::Work;

pub(crate) const COURSES: [&[&Work]; 5] =
    [hydraulics::WORKS, drives::WORKS, mechanics::WORKS, pipelines::WORKS, pumps::WORKS];
