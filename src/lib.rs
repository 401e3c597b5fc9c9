//! hydrolab turns a hydraulics lab spreadsheet into a typeset report.
//!
//! The program's commands, flags, JSON and routes are its interface. This library only starts it.

mod batch;
mod chart;
mod cli;
mod cover;
mod diagnostic;
mod document;
#[cfg(test)]
mod every_work;
mod json;
mod keys;
mod library;
mod marking;
mod messages;
mod output;
mod profile;
mod roster;
mod sheet;
mod task;
mod text;
mod typeset;
mod web;
mod workbook;

pub use cli::run;
