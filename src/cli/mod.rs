//! The command line: a module for each command, and those that they share.

mod arguments;
mod bind;
mod check;
mod console;
mod disk;
mod earlier_key;
mod files;
mod help;
mod keys;
mod new;
mod output;
mod profile;
mod read;
mod report;
mod serve;
mod solve;
mod source;
mod usage;
mod workbook;
mod works;

use std::ffi::OsString;
use std::io::IsTerminal as _;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Parser, Subcommand, ValueEnum};
use engine::host::Stage;
use engine::{Engine, Host};
use texts::diagnostic::Diagnostic;
use worksheet::Language;

use crate::threads;
use console::Console;

// The help of every command and argument stands in `help.ftl`: see `help`.
#[derive(Parser)]
#[command(name = "hydrolab", bin_name = "hydrolab", version)]
struct Call {
    #[command(subcommand)]
    command: Command,
    #[arg(long, global = true, value_name = "FILE.toml")]
    profile: Option<PathBuf>,
    #[arg(long, global = true)]
    lang: Option<Lang>,
    #[arg(long, global = true, value_name = "LANG")]
    report_lang: Option<Lang>,
    #[arg(long, global = true, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    Works(works::Works),
    Form(works::Form),
    Sample(works::Sample),
    Report(report::Arguments),
    Solve(solve::Arguments),
    Read(read::Arguments),
    Keys(keys::Arguments),
    Workbook(workbook::Arguments),
    Bind(bind::Arguments),
    Check(check::Arguments),
    Serve(serve::Arguments),
    Profile(profile::Arguments),
    New(new::Arguments),
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, ValueEnum)]
enum Lang {
    En,
    Ru,
    Uk,
}

/// What every command works with.
struct Context {
    engine: Engine,
    console: Console,
    jobs: usize,
}

impl Host for Context {
    /// Prints errors and warnings. Any error makes the run fail in the end.
    fn diagnose(&self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        diagnostics.into_iter().for_each(|diagnostic| self.console.diagnose(&diagnostic, &self.engine.library));
    }

    fn execute<'a, T: Sync, R: Send>(
        &self,
        items: &'a [T],
        most_at_once: usize,
        job: impl Fn(&'a T) -> R + Sync,
        take: impl FnMut(&'a T, R) -> bool,
    ) {
        threads::run(items, self.jobs.min(most_at_once), job, take);
    }

    fn progress(&self, _: Stage, done: usize, total: usize) {
        if done == 0 { self.console.start_progress(total) } else { self.console.advance() }
    }

    fn is_cancelled(&self) -> bool {
        self.console.is_halted()
    }
}

/// Why a command stopped.
enum Failure {
    Input(Vec<Diagnostic>),
    Call(Diagnostic),
}

impl<T: Into<Vec<Diagnostic>>> From<T> for Failure {
    fn from(errors: T) -> Failure {
        Failure::Input(errors.into())
    }
}

/// Runs the program with these arguments, the first of which is its name.
///
/// The exit code is 0 on success, 1 for bad input and 2 for a wrong call.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    crate::embedded::install();
    let mut arguments: Vec<OsString> = arguments.into_iter().collect();
    // A double click gives no arguments, and a window that would close as soon as the help was printed.
    if cfg!(windows) && arguments.len() == 1 && std::io::stdout().is_terminal() {
        arguments.extend(serve::double_click().map(OsString::from));
    }
    let call = match Call::try_parse_from(&arguments) {
        Ok(call) => call,
        Err(error) => {
            return explain(&error, &arguments, usage::language(&arguments).unwrap_or_else(console::system_language));
        }
    };
    let language = call.lang.map_or_else(console::system_language, |lang| Language::ALL[lang as usize]);
    let jobs = call.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let mut context = Context { engine: Engine::default(), console: Console::new(language), jobs };
    match call.profile.as_deref().map(|path| Engine::with_profile(path, &disk::Disk)) {
        Some(Ok(engine)) => context.engine = engine,
        Some(Err(errors)) => {
            context.diagnose(errors);
            return ExitCode::FAILURE;
        }
        None => {}
    }
    if let Some(lang) = call.report_lang {
        context.engine = context.engine.in_language(Some(Language::ALL[lang as usize]));
    }
    context.diagnose(context.engine.profile.warnings.clone());
    if matches!(call.command, Command::Form(_) | Command::Workbook(_) | Command::Serve(_)) {
        context.diagnose(context.engine.profile.doubts.clone());
    }
    let outcome = match call.command {
        Command::Works(arguments) => arguments.run(&context),
        Command::Form(arguments) => arguments.run(&context),
        Command::Sample(arguments) => arguments.run(&context),
        Command::Report(arguments) => arguments.run(&context),
        Command::Solve(arguments) => arguments.run(&context),
        Command::Read(arguments) => arguments.run(&context),
        Command::Workbook(arguments) => arguments.run(&context),
        Command::Bind(arguments) => arguments.run(&context),
        Command::Keys(arguments) => arguments.run(&context),
        Command::Check(arguments) => arguments.run(&context),
        Command::Serve(arguments) => arguments.run(&mut context),
        Command::Profile(arguments) => arguments.run(&context),
        Command::New(arguments) => arguments.run(&context),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut help::described(Language::English), "hydrolab", &mut script);
            context.console.print(String::from_utf8_lossy(&script));
            Ok(())
        }
    };
    match outcome {
        Ok(()) => {}
        Err(Failure::Input(errors)) => context.diagnose(errors),
        Err(Failure::Call(error)) => {
            context.diagnose([error]);
            return ExitCode::from(2);
        }
    }
    ExitCode::from(u8::from(context.console.has_failed()))
}

/// Prints the help or the version that a call asks for, or what is wrong with the call.
fn explain(error: &clap::Error, arguments: &[OsString], language: Language) -> ExitCode {
    use ErrorKind::{DisplayHelp, DisplayHelpOnMissingArgumentOrSubcommand, DisplayVersion};

    if matches!(error.kind(), DisplayHelp | DisplayHelpOnMissingArgumentOrSubcommand | DisplayVersion) {
        // Only a call for help pays for the words of the help. Nothing can be done about a closed stream here.
        let _ = help::command(language).try_get_matches_from(arguments).err().as_ref().unwrap_or(error).print();
    } else {
        Console::new(language).diagnose(&usage::wrong_call(error), &Engine::default().library);
    }
    ExitCode::from(if error.use_stderr() { 2 } else { 0 })
}
