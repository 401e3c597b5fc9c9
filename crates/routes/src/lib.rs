//! What the page may ask for, whoever answers: the server, or the worker of the static site.
//!
//! A route is a line of [`ROUTES`] and a plain function, which takes a [`Visit`] and an [`Upload`]. A quick one gives
//! JSON or a file. A long one tells its progress through a [`Job`], and gives files.

mod attachments;
mod bounds;
mod department;
mod group;
mod job;
mod reply;
mod staff;
mod start;
mod student;
mod upload;
mod visit;

pub use bounds::LIMITS;
pub use job::{Files, Front, Job, LongHandler};
pub use reply::{Refusal, Response};
pub use start::start;
pub use upload::{Upload, malformed, too_large};
pub use visit::Visit;

use Handler::{Long, Quick};

/// The one route that needs no fields.
pub const START: &str = "/page/start";

/// The one route that takes archives, which may be larger than a sheet.
pub const GROUP: &str = "/page/group";

pub const ROUTES: &[Route] = &[
    route("/api/report", Need::Answers, Quick(student::report)),
    route(START, Need::Nothing, Quick(|visit, _| start(visit))),
    route("/page/cells", Need::Nothing, Quick(student::cells)),
    route("/page/read", Need::Nothing, Quick(student::read)),
    route("/page/live", Need::Nothing, Quick(student::live)),
    route("/page/choices", Need::Nothing, Quick(student::choices)),
    route("/page/form", Need::Nothing, Quick(student::form)),
    route("/page/preview", Need::Answers, Quick(student::preview)),
    route("/page/check", Need::Nothing, Quick(student::check)),
    route("/page/marked", Need::Nothing, Quick(student::marked)),
    route(GROUP, Need::Staff, Long(group::check)),
    route("/page/keys", Need::Staff, Long(staff::keys)),
    route("/page/workbook", Need::Staff, Long(staff::workbook)),
    route("/page/department", Need::Staff, Quick(department::check)),
    route("/page/department-starter", Need::Staff, Quick(department::starter)),
    route("/page/department-archive", Need::Staff, Quick(department::archive)),
];

pub struct Route {
    pub path: &'static str,
    pub need: Need,
    pub handler: Handler,
}

/// What a route gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Need {
    Nothing,
    /// The solution of the client's own sheet.
    Answers,
    Staff,
}

#[derive(Clone, Copy)]
pub enum Handler {
    Quick(QuickHandler),
    Long(LongHandler),
}

pub type QuickHandler = fn(&Visit, &Upload) -> Result<Response, Refusal>;

/// Does a quick route. [`Job::run`] does a long one.
pub fn answer(handler: QuickHandler, visit: &Visit, upload: &Upload) -> Result<Response, Refusal> {
    handler(&visit.as_asked(upload)?, upload)
}

const fn route(path: &'static str, need: Need, handler: Handler) -> Route {
    Route { path, need, handler }
}
