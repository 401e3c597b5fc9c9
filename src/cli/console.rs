//! Results go to stdout; progress, warnings and errors go to stderr.

use std::io::{self, Write as _};
use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use worksheet::{Language, remark};

use super::disk::{DISK_FULL, READ_ONLY};

/// Fewer jobs than this are over before a bar is worth reading.
const FEWEST_FOR_BAR: usize = 5;

/// The language of the locale, or English.
pub(super) fn system_language() -> Language {
    let variables = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
    let locale = variables.chain(sys_locale::get_locale()).find(|locale| !locale.is_empty()).unwrap_or_default();
    Language::ALL.into_iter().find(|language| locale.starts_with(language.code())).unwrap_or(Language::English)
}

pub(super) struct Console {
    pub language: Language,
    failed: AtomicBool,
    /// Whether the disk takes no more files.
    halted: AtomicBool,
    bar: ProgressBar,
}

impl Console {
    pub(super) fn new(language: Language) -> Console {
        Console { language, failed: AtomicBool::new(false), halted: AtomicBool::new(false), bar: ProgressBar::hidden() }
    }

    /// Prints a line of the result. Gives false once nobody reads them, as after `| head`.
    pub(super) fn print(&self, line: impl std::fmt::Display) -> bool {
        let Err(error) = self.bar.suspend(|| writeln!(io::stdout().lock(), "{line}")) else { return true };
        if error.kind() != io::ErrorKind::BrokenPipe {
            self.diagnose(
                &Diagnostic::error(remark("cannot-write").with("reason", error.to_string())),
                &Library::default(),
            );
        }
        false
    }

    pub(super) fn diagnose(&self, diagnostic: &Diagnostic, library: &Library) {
        if [DISK_FULL, READ_ONLY].contains(&diagnostic.remark.id) && self.halted.swap(true, Ordering::Relaxed) {
            return;
        }
        self.failed.fetch_or(diagnostic.is_error(), Ordering::Relaxed);
        let _ = self.bar.suspend(|| writeln!(io::stderr().lock(), "{}", diagnostic.text(self.language, library)));
    }

    pub(super) fn has_failed(&self) -> bool {
        self.failed.load(Ordering::Relaxed)
    }

    pub(super) fn is_halted(&self) -> bool {
        self.halted.load(Ordering::Relaxed)
    }

    /// Shows a bar for so many jobs, if stderr is a terminal.
    pub(super) fn start_progress(&self, jobs: usize) {
        if jobs >= FEWEST_FOR_BAR {
            self.bar.reset();
            self.bar.set_length(jobs as u64);
            self.bar.set_style(
                ProgressStyle::with_template("{wide_bar} {pos}/{len} {eta}").unwrap_or(ProgressStyle::default_bar()),
            );
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
    }

    /// Counts one job as done; the bar goes with the last.
    pub(super) fn advance(&self) {
        self.bar.inc(1);
        if Some(self.bar.position()) == self.bar.length() {
            self.bar.finish_and_clear();
        }
    }
}
