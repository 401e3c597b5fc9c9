//! hydrolab turns a hydraulics lab spreadsheet into a typeset report.

mod cover;
mod diagnostic;
mod library;
mod messages;
mod text;
