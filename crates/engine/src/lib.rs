//! What the program does, whatever its front. Each use case is a method of [`Engine`], with bytes in and bytes out.
//!
//! Nothing here touches a disk, a clock, a thread or a terminal. A front hands in its files as [`Input`]s and its
//! date as a value, and a long use case runs its jobs, reports its progress and learns of a cancel through a [`Host`].
//!
//! | Layer | Modules |
//! |---|---|
//! | What a front gives | [`host`], [`input`], [`limits`] |
//! | What use cases share | [`names`], [`packer`], [`format`](mod@format), [`works`], [`profile`], `engine`, [`task`], [`json`], [`marking`], [`variants`], [`source`] |
//! | Use cases | [`form`], [`solve`], [`read`], [`live`], [`report`], [`check`], [`term`], [`keys`], [`workbook`], [`bind`] |
//!
//! A module uses only those before it.

pub mod bind;
pub mod check;
mod engine;
#[cfg(test)]
mod every_work;
pub mod form;
pub mod format;
pub mod host;
pub mod input;
pub mod json;
pub mod keys;
pub mod limits;
pub mod live;
pub mod marking;
pub mod names;
pub mod packer;
pub mod profile;
pub mod read;
pub mod report;
pub mod solve;
pub mod source;
pub mod task;
pub mod term;
#[cfg(test)]
mod tests;
pub mod variants;
pub mod workbook;
pub mod works;

pub use engine::Engine;
pub use host::Host;
pub use input::Input;
