//! What a front lends to a long use case: an executor, a place for messages and progress, and a way to cancel.

use texts::diagnostic::Diagnostic;

/// What the jobs that are being counted do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Solving,
    Marking,
    Typesetting,
}

impl Stage {
    pub fn id(self) -> &'static str {
        match self {
            Stage::Solving => "solving",
            Stage::Marking => "marking",
            Stage::Typesetting => "typesetting",
        }
    }
}

/// The engine calls these on the thread that called it, and never from within a job.
pub trait Host {
    /// Takes warnings, and the errors that stop one file or one student while the rest go on.
    fn diagnose(&self, diagnostics: impl IntoIterator<Item = Diagnostic>);

    /// Does `job` for each item, no more than `most_at_once` at a time, and hands the results to `take` in the items'
    /// order. Stops once `take` gives false. A job may typeset, which needs a deep stack.
    ///
    /// By default the jobs are done one by one, on this thread.
    fn execute<'a, T: Sync, R: Send>(
        &self,
        items: &'a [T],
        _most_at_once: usize,
        job: impl Fn(&'a T) -> R + Sync,
        mut take: impl FnMut(&'a T, R) -> bool,
    ) {
        items.iter().all(|item| take(item, job(item)));
    }

    /// Called with `done` at 0 when a stage starts, and again after each job. A `total` of 0 means no count is kept.
    fn progress(&self, _stage: Stage, _done: usize, _total: usize) {}

    /// Asked between jobs. A cancelled use case returns early, and makes no file of partial results.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// For jobs that are light enough for every core to have one.
pub const UNLIMITED: usize = usize::MAX;

/// As [`Host::execute`], but it stops on a cancel too, and reports the progress of `stage` if there is one.
pub(crate) fn run_jobs<'a, T: Sync, R: Send>(
    host: &impl Host,
    stage: Option<Stage>,
    items: &'a [T],
    most_at_once: usize,
    job: impl Fn(&'a T) -> R + Sync,
    mut take: impl FnMut(&'a T, R) -> bool,
) {
    if host.is_cancelled() {
        return;
    }
    let progress = |done| stage.into_iter().for_each(|stage| host.progress(stage, done, items.len()));
    let mut done = 0;
    progress(done);
    host.execute(items, most_at_once, job, |item, result| {
        let goes_on = take(item, result);
        done += 1;
        progress(done);
        goes_on && !host.is_cancelled()
    });
}

/// Does one job of typesetting on the host's executor, for the sake of its stack. None after a cancel.
pub(crate) fn typeset<R: Send>(host: &impl Host, job: impl Fn() -> R + Sync) -> Option<R> {
    let mut made = None;
    host.progress(Stage::Typesetting, 0, 0);
    run_jobs(host, None, &[()], 1, |()| job(), |(), result| made.replace(result).is_none());
    made
}
