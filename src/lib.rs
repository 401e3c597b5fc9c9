//! hydrolab turns a hydraulics lab spreadsheet into a typeset report.
//!
//! The program's commands, flags, JSON and routes are its interface. This library only starts it.

mod cli;
mod date;
mod embedded;
mod threads;
mod web;

pub use cli::run;
