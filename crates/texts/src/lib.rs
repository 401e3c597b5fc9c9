//! The words of the program: templates, the text of each work, and messages.
//!
//! Each module uses only those before it: [`built_in`], [`templates`], [`cover`], [`department`], [`diagnostic`],
//! [`text`], [`messages`], [`library`].

pub mod built_in;
pub mod cover;
pub mod department;
pub mod diagnostic;
pub mod library;
pub mod messages;
pub mod templates;
pub mod text;
mod wording;
