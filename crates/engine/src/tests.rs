//! The use cases under a front that has no disk and no threads.

use std::cell::RefCell;

use texts::diagnostic::Diagnostic;
use worksheet::{Number, Rounding};

use crate::format::Format;
use crate::host::Stage;
use crate::input::File;
use crate::limits::{Limits, TOO_MUCH};
use crate::source::{Amendments, Base};
use crate::works::find_work;
use crate::{Engine, Host, Input, bind, keys, report};

const OPTIONS: report::Options = report::Options { rounding: Rounding::Printed, brief: true };

/// Notes all that it is given, and cancels once so many jobs are done.
#[derive(Default)]
struct Recorder {
    cancel_after: Option<usize>,
    errors: RefCell<Vec<&'static str>>,
    progress: RefCell<Vec<(Stage, usize, usize)>>,
}

impl Host for Recorder {
    fn diagnose(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        let errors = diagnostics.into_iter().filter(Diagnostic::is_error);
        self.errors.borrow_mut().extend(errors.map(|error| error.remark.id));
    }

    fn progress(&self, stage: Stage, done: usize, total: usize) {
        self.progress.borrow_mut().push((stage, done, total));
    }

    fn is_cancelled(&self) -> bool {
        self.cancel_after.is_some_and(|count| self.progress.borrow().iter().any(|(_, done, _)| *done >= count))
    }
}

fn sample(engine: &Engine) -> File<'static> {
    File { name: "lab.xlsx", bytes: engine.sample(find_work("hydraulics/1.5").unwrap()).unwrap().into() }
}

fn empty() -> File<'static> {
    File { name: "empty.csv", bytes: Vec::new().into() }
}

fn key_names(only: &[u32], host: &Recorder) -> Vec<String> {
    let request = keys::Request {
        work: find_work("hydraulics/1.8").unwrap(),
        sheet: None,
        settings: &[],
        variants: None,
        x: Some(Number::from(5)),
        roster: None,
        only,
        rounding: Rounding::Printed,
    };
    let files = Engine::default().assign(&request, host).unwrap().files(host).unwrap();
    files.named.into_iter().map(|(name, _)| name).collect()
}

#[test]
fn a_batch_goes_on_past_a_bad_file_and_names_each_report_apart() {
    let (engine, host, mut made) = (Engine::default(), Recorder::default(), Vec::new());
    let files: [&dyn Input; 3] = [&sample(&engine), &empty(), &sample(&engine)];
    let tasks = engine.tasks(Base::Files { files: &files, work: None }, &Amendments::default(), &host).unwrap();
    engine.reports(tasks, OPTIONS, report::Outputs { formats: &[Format::Pdf], source: false }, &host, |outcome| {
        assert!(outcome.files[0].bytes.starts_with(b"%PDF"));
        made.push(outcome.stem);
    });
    assert_eq!(made, ["lab", "lab (2)"]);
    assert_eq!(host.errors.borrow().len(), 1);
    assert_eq!(*host.progress.borrow(), [0, 1, 2].map(|done| (Stage::Typesetting, done, 2)));
}

#[test]
fn a_key_counts_its_variants_and_then_is_typeset() {
    let host = Recorder::default();
    assert_eq!(key_names(&[1, 2], &host), ["hydraulics-1.8-key.pdf", "hydraulics-1.8-key.xlsx"]);
    let solving = [0, 1, 2].map(|done| (Stage::Solving, done, 2));
    assert_eq!(*host.progress.borrow(), [&solving[..], &[(Stage::Typesetting, 0, 0)]].concat());
}

#[test]
fn a_cancelled_key_stops_at_once_and_has_no_files() {
    let host = Recorder { cancel_after: Some(3), ..Recorder::default() };
    assert_eq!(key_names(&[], &host), [""; 0]);
    assert_eq!(host.progress.borrow().iter().map(|(_, done, _)| *done).max(), Some(3));
}

#[test]
fn a_volume_is_not_made_without_one_of_its_reports() {
    let engine = Engine::default();
    let files: [&dyn Input; 2] = [&sample(&engine), &empty()];
    let request = bind::Request {
        files: &files,
        lacks_files: false,
        work: None,
        student: None,
        options: OPTIONS,
        formats: &[Format::Pdf],
    };
    assert_eq!(engine.bind(&request, &Recorder::default()).err().unwrap().remark.id, "volume-incomplete");
}

#[test]
fn limits_refuse_a_file_that_asks_for_too_much() {
    let mut engine = Engine::default();
    let file = sample(&engine);
    let readings = engine.tasks_of(&file, None).unwrap()[0].inputs.iter().count();
    for (readings, expected) in [(readings, None), (readings - 1, Some(TOO_MUCH))] {
        engine.limits = Some(Limits { readings, letters: 1000, reports: 1 });
        assert_eq!(engine.tasks_of(&file, None).err().map(|errors| errors[0].remark.id), expected);
    }
}
