//! The answer to a long job of the staff's is a stream: lines of JSON that tell the progress, a last line that lists the
//! files or the errors, and then the files' bytes. Nothing is kept to be fetched later.

use std::cell::RefCell;
use std::sync::{Mutex, PoisonError};

use engine::host::{Host, Stage};
use jiff::civil::Date;
use serde_json::{Value, json};
use texts::diagnostic::Diagnostic;

use crate::reply::Refusal;
use crate::upload::Upload;
use crate::visit::Visit;

/// Files by their names.
pub type Files = Vec<(String, Vec<u8>)>;

/// What a long route does.
pub type LongHandler = fn(&Visit, &Upload, &Job<'_>) -> Result<Files, Refusal>;

/// What a front lends to a long job.
pub trait Front {
    /// Sends a line of progress. A client that is behind may miss it.
    fn send_progress(&self, line: Vec<u8>);

    fn today(&self) -> Result<Date, Diagnostic>;

    /// As [`Host::execute`], for the numbers from 0 to `count`.
    fn execute(
        &self,
        count: usize,
        _most_at_once: usize,
        job: &(dyn Fn(usize) + Sync),
        take: &mut dyn FnMut(usize) -> bool,
    ) {
        (0..count).all(|index| {
            job(index);
            take(index)
        });
    }

    fn is_cancelled(&self) -> bool {
        false
    }
}

/// A job at work, and the way to its client.
pub struct Job<'a> {
    front: &'a dyn Front,
    diagnostics: RefCell<Vec<Diagnostic>>,
}

fn line(value: &Value) -> Vec<u8> {
    format!("{value}\n").into_bytes()
}

impl Job<'_> {
    /// Does the job, and gives the parts of the stream that follow its progress.
    pub fn run(handler: LongHandler, visit: &Visit, upload: &Upload, front: &dyn Front) -> Vec<Vec<u8>> {
        let job = Job { front, diagnostics: RefCell::default() };
        match visit.as_asked(upload).and_then(|visit| Ok((handler(&visit, upload, &job)?, visit))) {
            Ok((files, visit)) => {
                let list: Value =
                    files.iter().map(|(name, bytes)| json!({"name": name, "size": bytes.len()})).collect();
                let last = line(&visit.with_diagnostics(&job.diagnostics.take(), json!({"files": list})));
                [last].into_iter().chain(files.into_iter().map(|(_, bytes)| bytes)).collect()
            }
            Err(refusal) => Job::refused(&refusal, visit),
        }
    }

    /// The end of the stream of a job that was not done.
    pub fn refused(refusal: &Refusal, visit: &Visit) -> Vec<Vec<u8>> {
        vec![line(&refusal.json(visit))]
    }

    pub(crate) fn today(&self) -> Result<Date, Diagnostic> {
        self.front.today()
    }
}

impl Host for Job<'_> {
    fn diagnose(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.diagnostics.borrow_mut().extend(diagnostics);
    }

    fn execute<'a, T: Sync, R: Send>(
        &self,
        items: &'a [T],
        most_at_once: usize,
        job: impl Fn(&'a T) -> R + Sync,
        mut take: impl FnMut(&'a T, R) -> bool,
    ) {
        // The front knows the jobs by number alone, so each result waits in a slot of its own.
        let slots: Vec<Mutex<Option<Box<R>>>> = items.iter().map(|_| Mutex::default()).collect();
        let slot = |index: usize| slots[index].lock().unwrap_or_else(PoisonError::into_inner);
        let fill = |index: usize| *slot(index) = Some(Box::new(job(&items[index])));
        self.front.execute(items.len(), most_at_once, &fill, &mut |index| {
            slot(index).take().is_some_and(|result| take(&items[index], *result))
        });
    }

    fn progress(&self, stage: Stage, done: usize, total: usize) {
        // The first variant is solved too soon for the start to be worth a line.
        if (stage, done) != (Stage::Solving, 0) {
            self.front.send_progress(line(&json!({"stage": stage.id(), "done": done, "total": total})));
        }
    }

    fn is_cancelled(&self) -> bool {
        self.front.is_cancelled()
    }
}
