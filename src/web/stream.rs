//! A long job on the staff's worker, with its answer sent as it comes.

use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll};

use axum::body::{Body, Bytes};
use axum::http::header;
use axum::response::{IntoResponse, Response};
use engine::host::UNLIMITED;
use hyper::body::Frame;
use jiff::civil::Date;
use routes::{Front, Job, LongHandler, Refusal, Upload};
use texts::diagnostic::Diagnostic;
use tokio::sync::OwnedSemaphorePermit;
use tokio::sync::mpsc::{Receiver, Sender, channel};

use super::Client;
use crate::{date, threads};

/// The lines that may wait for a client to read them.
const BUFFERED_LINES: usize = 16;

/// The way to a job's client.
struct Channel {
    sender: Sender<Bytes>,
    threads: usize,
}

impl Front for Channel {
    fn send_progress(&self, line: Vec<u8>) {
        let _ = self.sender.try_send(line.into());
    }

    fn today(&self) -> Result<Date, Diagnostic> {
        date::today()
    }

    fn execute(
        &self,
        count: usize,
        most_at_once: usize,
        job: &(dyn Fn(usize) + Sync),
        take: &mut dyn FnMut(usize) -> bool,
    ) {
        // Jobs that are too heavy for every core are done one at a time, since students share the server's memory.
        let threads = if most_at_once == UNLIMITED { self.threads } else { 1 };
        threads::run(&Vec::from_iter(0..count), threads, |index| job(*index), |index, ()| take(*index));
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

pub(super) fn start(
    client: &Client,
    handler: LongHandler,
    upload: Upload,
    room: OwnedSemaphorePermit,
) -> Result<Response, Refusal> {
    let ticket = client.server.staff_worker.join()?;
    let (sender, receiver) = channel(BUFFERED_LINES);
    let front = Channel { sender: sender.clone(), threads: client.server.jobs };
    let (visit, own) = (client.visit.clone(), client.visit.clone());
    let job = move || {
        let _room = room;
        Job::run(handler, &own, &upload, &front)
    };
    tokio::spawn(async move {
        let made = tokio::select! {
            made = ticket.run(job) => made,
            () = sender.closed() => return,
        };
        for bytes in made.unwrap_or_else(|refusal| Job::refused(&refusal, &visit)) {
            let _ = sender.send(bytes.into()).await;
        }
    });
    Ok(([(header::CONTENT_TYPE, "application/octet-stream")], Body::new(Stream(receiver))).into_response())
}
