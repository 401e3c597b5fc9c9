//! The answer to a long job of the staff's is a stream: lines of JSON that tell the progress, a last line that lists the
//! files or the errors, and then the files' bytes. The server keeps nothing to be fetched later.

use std::cell::RefCell;
use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};

use axum::Extension;
use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::http::header;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, post};
use engine::host::{Host, Stage, UNLIMITED};
use hyper::body::Frame;
use serde_json::{Value, json};
use texts::diagnostic::Diagnostic;
use tokio::sync::mpsc::{Receiver, Sender, channel};

use super::Visit;
use super::guard::Need;
use super::reply::Refusal;
use super::upload::Upload;
use crate::threads;

/// The lines that may wait for a client to read them.
const BUFFERED_LINES: usize = 16;

/// Files by their names.
pub(super) type Files = Vec<(String, Vec<u8>)>;

/// A job at work, and the way to its client.
pub(super) struct Job {
    sender: Sender<Bytes>,
    threads: usize,
    diagnostics: RefCell<Vec<Diagnostic>>,
}

fn line(value: &Value) -> Bytes {
    format!("{value}\n").into()
}

impl Host for Job {
    fn diagnose(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.borrow_mut().extend(diagnostics);
    }

    fn execute<'a, T: Sync, R: Send>(
        &self,
        items: &'a [T],
        most_at_once: usize,
        job: impl Fn(&'a T) -> R + Sync,
        take: impl FnMut(&'a T, R) -> bool,
    ) {
        // Jobs that are too heavy for every core are done one at a time, since students share the server's memory.
        threads::run(items, if most_at_once == UNLIMITED { self.threads } else { 1 }, job, take);
    }

    fn progress(&self, stage: Stage, done: usize, total: usize) {
        // The first variant is solved too soon for the start to be worth a line.
        if (stage, done) == (Stage::Solving, 0) {
            return;
        }
        // A client that is behind misses a line.
        let _ = self.sender.try_send(line(&json!({"stage": stage.id(), "done": done, "total": total})));
    }

    fn is_cancelled(&self) -> bool {
        self.sender.is_closed()
    }
}

struct Stream(Receiver<Bytes>);

impl hyper::body::Body for Stream {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(mut self: Pin<&mut Self>, task: &mut Context<'_>) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        self.0.poll_recv(task).map(|bytes| bytes.map(|bytes| Ok(Frame::data(bytes))))
    }
}

/// A route for the staff alone, which reads a form and does `work` on their worker.
pub(super) fn job(work: fn(&Visit, &Upload, &Job) -> Result<Files, Refusal>) -> MethodRouter {
    post(move |Extension(visit): Extension<Visit>, request: Request| async move {
        let admitted = async {
            visit.require(Need::Staff)?;
            Ok::<_, Refusal>((
                Upload::read(request, &visit.server.upload_room).await?,
                visit.server.staff_worker.join()?,
            ))
        };
        let (upload, ticket) = match admitted.await {
            Ok(admitted) => admitted,
            Err(refusal) => return refusal.response(&visit),
        };
        let (sender, receiver) = channel(BUFFERED_LINES);
        let job = Job { sender: sender.clone(), threads: visit.server.jobs, diagnostics: RefCell::default() };
        let own = visit.clone();
        tokio::spawn(async move {
            let made = tokio::select! {
                made = ticket.run(move || work(&own, &upload, &job).map(|files| (files, job.diagnostics.take()))) => made,
                () = sender.closed() => return,
            };
            let (last, files) = match made.flatten() {
                Ok((files, diagnostics)) => {
                    let list: Value =
                        files.iter().map(|(name, bytes)| json!({"name": name, "size": bytes.len()})).collect();
                    (visit.with_diagnostics(&diagnostics, json!({"files": list})), files)
                }
                Err(refusal) => (refusal.json(&visit), Vec::new()),
            };
            for bytes in [line(&last)].into_iter().chain(files.into_iter().map(|(_, bytes)| bytes.into())) {
                let _ = sender.send(bytes).await;
            }
        });
        ([(header::CONTENT_TYPE, "application/octet-stream")], Body::new(Stream(receiver))).into_response()
    })
}
