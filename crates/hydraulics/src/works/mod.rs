//! The works, one module a course.

mod drives;
mod hydraulics;
mod mechanics;
mod pipelines;
mod pumps;

use worksheet::Work;

pub(crate) const COURSES: [&[&Work]; 5] =
    [hydraulics::WORKS, drives::WORKS, mechanics::WORKS, pipelines::WORKS, pumps::WORKS];
