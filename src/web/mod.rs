//! The server and its page. Nothing that a client sends is written to disk, or kept for it to fetch later.
//!
//! A request passes `connection` (time limits), `guard` (Host, Origin, token), `upload` (size limits) and `workers`
//! (the queue), and is then done by a plain function of `student` or `staff`, within `bounds`.

mod assets;
mod bounds;
mod connection;
mod guard;
mod reply;
mod staff;
mod stream;
mod student;
mod upload;
mod workers;

use std::io;
use std::net::TcpListener;
use std::sync::Arc;

use axum::Router;
use axum::extract::{DefaultBodyLimit, Request};
use axum::http::StatusCode;
use axum::response::Response;
use axum::routing::{MethodRouter, get, post};
use axum::{Extension, middleware};
use engine::Engine;
use tokio::sync::Semaphore;
use worksheet::Language;

use crate::threads::STACK_BYTES;
use bounds::LongDocuments;
pub(crate) use guard::Access;
use guard::Need;
use reply::Refusal;
use upload::Upload;
use workers::Workers;

/// Whatever `--jobs` says.
const MOST_WORKERS: usize = 1024;
/// The requests that may wait for a worker: a lecture hall's worth.
const WAITING: usize = 128;
/// Keys and workbooks are made one at a time, beside the students' work; so many more may wait.
const STAFF_WAITING: usize = 4;

struct Server {
    engine: Engine,
    access: Access,
    /// For a client that asks for none of ours.
    language: Language,
    jobs: usize,
    workers: Workers,
    staff_worker: Workers,
    long_documents: LongDocuments,
    /// A permit for each byte of uploads that may be held at once.
    upload_room: Arc<Semaphore>,
}

/// Who asks, and whom.
#[derive(Clone)]
struct Visit {
    server: Arc<Server>,
    language: Language,
    is_staff: bool,
}

/// Serves until the process is asked to stop.
pub(crate) fn serve(
    listener: TcpListener,
    mut engine: Engine,
    access: Access,
    language: Language,
    jobs: usize,
) -> io::Result<()> {
    engine.limits = Some(bounds::LIMITS);
    let jobs = jobs.min(MOST_WORKERS);
    let server = Server {
        engine,
        access,
        language,
        jobs,
        workers: Workers::new(jobs, WAITING),
        staff_worker: Workers::new(1, STAFF_WAITING),
        long_documents: LongDocuments::default(),
        upload_room: Arc::new(Semaphore::new(upload::ROOM_BYTES)),
    };
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .thread_stack_size(STACK_BYTES)
        .max_blocking_threads(jobs + 1)
        .build()?;
    runtime.block_on(connection::accept(listener, router(server)))
}

fn router(server: Server) -> Router {
    let refuse =
        |status, id| move |Extension(visit): Extension<Visit>| async move { Refusal::new(status, id).response(&visit) };
    Router::new()
        .route("/", get(assets::file))
        .route("/assets/{name}", get(assets::file))
        .route("/api/report", job(Need::Answers, student::report))
        .route("/page/start", get(assets::start))
        .route("/page/cells", job(Need::Nothing, student::cells))
        .route("/page/read", job(Need::Nothing, student::read))
        .route("/page/choices", job(Need::Nothing, student::choices))
        .route("/page/form", job(Need::Nothing, student::form))
        .route("/page/preview", job(Need::Answers, student::preview))
        .route("/page/check", job(Need::Nothing, student::check))
        .route("/page/marked", job(Need::Nothing, student::marked))
        .route("/page/keys", stream::job(staff::keys))
        .route("/page/workbook", stream::job(staff::workbook))
        .fallback(refuse(StatusCode::NOT_FOUND, "web-no-route"))
        .method_not_allowed_fallback(refuse(StatusCode::METHOD_NOT_ALLOWED, "web-no-route"))
        .layer(DefaultBodyLimit::max(upload::LARGEST_BYTES))
        .layer(middleware::from_fn_with_state(Arc::new(server), guard::guard))
}

/// A route that reads a form and does `work` on a worker.
fn job(need: Need, work: fn(&Visit, &Upload) -> Result<Response, Refusal>) -> MethodRouter {
    post(move |Extension(visit): Extension<Visit>, request: Request| async move {
        let done = async {
            visit.require(need)?;
            let (upload, own) = (Upload::read(request, &visit.server.upload_room).await?, visit.clone());
            visit.server.workers.join()?.run(move || work(&own, &upload)).await?
        };
        done.await.unwrap_or_else(|refusal| refusal.response(&visit))
    })
}
