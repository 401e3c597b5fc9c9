//! The answer to a long job of the staff's is a stream: lines of JSON that tell the progress, a last line that lists the
//! files or the errors, and then the files' bytes. The server keeps nothing to be fetched later.

use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};

use axum::Extension;
use axum::body::{Body, Bytes};
use axum::extract::Request;
use axum::http::header;
use axum::response::IntoResponse;
use axum::routing::{MethodRouter, post};
use hyper::body::Frame;
use serde_json::{Value, json};
use texts::diagnostic::Diagnostic;
use tokio::sync::mpsc::{Receiver, Sender, channel};

use super::Visit;
use super::guard::Need;
use super::reply::Refusal;
use super::upload::Upload;

/// The lines that may wait for a client to read them.
const BUFFERED_LINES: usize = 16;

/// What a job has made, and the way to its client.
pub(super) struct Progress {
    sender: Sender<Bytes>,
    pub files: Vec<(String, Vec<u8>)>,
    pub told: Vec<Diagnostic>,
}

fn line(value: &Value) -> Bytes {
    format!("{value}\n").into()
}

impl Progress {
    /// Tells how far a stage has come. Gives false once the client has left.
    pub(super) fn tell(&self, stage: &str, done: usize, total: usize) -> bool {
        // A client that is behind misses a line.
        let _ = self.sender.try_send(line(&json!({"stage": stage, "done": done, "total": total})));
        !self.sender.is_closed()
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
pub(super) fn job(work: fn(&Visit, &Upload, &mut Progress) -> Result<(), Refusal>) -> MethodRouter {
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
            Err(refusal) => return refusal.told(&visit),
        };
        let (sender, receiver) = channel(BUFFERED_LINES);
        let (mut progress, own) =
            (Progress { sender: sender.clone(), files: Vec::new(), told: Vec::new() }, visit.clone());
        tokio::spawn(async move {
            let made = tokio::select! {
                made = ticket.run(move || work(&own, &upload, &mut progress).map(|()| progress)) => made,
                () = sender.closed() => return,
            };
            let (last, files) = match made.flatten() {
                Ok(Progress { files, told, .. }) => {
                    let list: Value =
                        files.iter().map(|(name, bytes)| json!({"name": name, "size": bytes.len()})).collect();
                    (visit.said(&told, json!({"files": list})), files)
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
