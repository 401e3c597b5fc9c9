//! The program as its users run it. One binary holds all these tests, since each binary would link typst.

mod commands;
mod conclusions;
mod english;
mod keys;
mod manual;
mod overrides;
mod own_works;
mod read;
mod reports;
mod server;
mod sheets;
mod snapshots;
mod term;
mod word;
mod workbooks;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use serde_json::Value;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// A folder of its own, in which the program is run.
#[derive(Clone)]
struct Desk(Arc<tempfile::TempDir>);

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

impl Desk {
    fn new() -> Desk {
        Desk(Arc::new(tempfile::tempdir().unwrap()))
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, contents: impl AsRef<[u8]>) -> &Desk {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// The paths of all files under a folder, from that folder.
    fn files(&self, folder: &str) -> Vec<String> {
        files(&self.path(folder))
    }

    /// The program with arguments parted by spaces, speaking English.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hydrolab"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env("LC_ALL", "C");
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { code: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Runs a command that must succeed.
    #[track_caller]
    fn ok(&self, arguments: &str) -> Outcome {
        let outcome = self.run(arguments);
        assert_eq!(outcome.code, 0, "{arguments}: {}", outcome.stderr);
        outcome
    }
}

impl Outcome {
    fn json(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn files(folder: &Path) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true => found.extend(files(&entry.path()).into_iter().map(|inner| format!("{name}/{inner}"))),
            false => found.push(name),
        }
    }
    found.sort();
    found
}

/// The text of a PDF, with one space between words and with no words broken.
fn text_of(pdf: &Path) -> String {
    let output = Command::new("pdftotext").arg(pdf).arg("-").output().expect("poppler's pdftotext");
    let text = String::from_utf8(output.stdout).unwrap().replace("\u{ad}\n", "");
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The printed result of a solution's last step with this id.
fn printed<'a>(solution: &'a Value, id: &str) -> &'a str {
    let step = solution["steps"].as_array().unwrap().iter().rfind(|step| step["id"] == id);
    step.unwrap_or_else(|| panic!("no step {id}"))["printed"].as_str().unwrap()
}
