//! The server and its page. Nothing that a client sends is written to disk, or kept for it to fetch later.
//!
//! A request passes `connection` (time limits), `guard` (Host, Origin, token), `upload` (size limits) and `workers`
//! (the queue), and is then done by a plain function of the crate `routes`.

mod assets;
mod connection;
mod guard;
mod hosts;
mod stream;
mod upload;
mod workers;

use std::io::{self, Write as _};
use std::net::TcpListener;
use std::sync::Arc;

use axum::Router;
use axum::body::Body;
use axum::extract::Request;
use axum::http::{HeaderValue, StatusCode, header};
use axum::response::Response;
use axum::routing::{get, post};
use axum::{Extension, middleware};
use engine::Engine;
use flate2::Compression;
use flate2::write::GzEncoder;
use routes::{Handler, ROUTES, Refusal, Route, Visit};
use tokio::sync::Semaphore;
use worksheet::Language;

use crate::threads::STACK_BYTES;
pub(crate) use guard::Access;
pub(crate) use hosts::{HostName, Hosts};
use workers::Workers;

/// Whatever `--jobs` says.
const MOST_WORKERS: usize = 1024;
/// The requests that may wait for a worker: a lecture hall's worth.
const WAITING: usize = 128;
/// Keys and workbooks are made one at a time, beside the students' work; so many more may wait.
const STAFF_WAITING: usize = 4;

struct Server {
    engine: Arc<Engine>,
    access: Access,
    /// For a client that asks for none of ours.
    language: Language,
    jobs: usize,
    workers: Workers,
    staff_worker: Workers,
    /// A permit for each byte of uploads that may be held at once.
    upload_room: Arc<Semaphore>,
}

/// A visit to this server.
#[derive(Clone)]
struct Client {
    server: Arc<Server>,
    visit: Visit,
}

impl Client {
    fn refuse(&self, refusal: &Refusal) -> Response {
        refusal.response(&self.visit).map(Body::from)
    }
}

/// Serves until the process is asked to stop.
pub(crate) fn serve(
    listener: TcpListener,
    mut engine: Engine,
    access: Access,
    language: Language,
    jobs: usize,
) -> io::Result<()> {
    engine.limits = Some(routes::LIMITS);
    let jobs = jobs.min(MOST_WORKERS);
    let server = Server {
        engine: Arc::new(engine),
        access,
        language,
        jobs,
        workers: Workers::new(jobs, WAITING),
        staff_worker: Workers::new(1, STAFF_WAITING),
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
    let refuse = |status| {
        move |Extension(client): Extension<Client>| async move { client.refuse(&Refusal::new(status, "web-no-route")) }
    };
    let mut router = Router::new().route("/", get(assets::file)).route("/assets/{name}", get(assets::file));
    for route in ROUTES {
        let handler = move |Extension(client): Extension<Client>, request: Request| async move {
            answer(route, &client, request).await.unwrap_or_else(|refusal| client.refuse(&refusal))
        };
        router = router
            .route(route.path, if route.path == routes::START { get(start).post(handler) } else { post(handler) });
    }
    router
        .fallback(refuse(StatusCode::NOT_FOUND))
        .method_not_allowed_fallback(refuse(StatusCode::METHOD_NOT_ALLOWED))
        .layer(middleware::from_fn_with_state(Arc::new(server), guard::guard))
}

/// The page opens at once, however long the queue is.
async fn start(Extension(client): Extension<Client>) -> Response {
    routes::start(&client.visit).unwrap_or_else(|refusal| refusal.response(&client.visit)).map(Body::from)
}

/// Reads a request's form, and has a worker do the route.
async fn answer(route: &Route, client: &Client, request: Request) -> Result<Response, Refusal> {
    client.require(route.need)?;
    let takes_gzip = guard::text(request.headers(), header::ACCEPT_ENCODING)
        .is_some_and(|list| list.split(',').any(|name| name.trim() == "gzip"));
    let (upload, room) = upload::read(request, &client.server.upload_room).await?;
    match route.handler {
        Handler::Long(handler) => stream::start(client, handler, upload, room),
        Handler::Quick(handler) => {
            let visit = client.visit.clone();
            let job = move || {
                let _room = room;
                routes::answer(handler, &visit, &upload)
                    .map(|response| if takes_gzip { compressed(response) } else { response })
            };
            Ok(client.server.workers.join()?.run(job).await??.map(Body::from))
        }
    }
}

/// JSON may be large: pages as SVG shrink several times.
fn compressed(mut response: routes::Response) -> routes::Response {
    if response.headers().get(header::CONTENT_TYPE).is_some_and(|kind| kind == "application/json") {
        let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
        if let Ok(packed) = packer.write_all(response.body()).and_then(|()| packer.finish()) {
            *response.body_mut() = packed;
            response.headers_mut().insert(header::CONTENT_ENCODING, HeaderValue::from_static("gzip"));
        }
    }
    response
}
