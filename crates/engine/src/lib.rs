//! What the program does, whatever its front.

pub mod batch;
#[cfg(test)]
mod every_work;
pub mod json;
pub mod keys;
pub mod marking;
pub mod output;
pub mod profile;
pub mod task;
pub mod workbook;

use std::sync::Arc;

use texts::library::Library;

use profile::Profile;

/// The templates and a department's profile, with all that has been parsed of them so far. The default has no profile.
pub struct Engine {
    pub library: Arc<Library>,
    pub sheets: sheets::Context,
    pub profile: Arc<Profile>,
}

impl Engine {
    fn new(library: Library, profile: Profile) -> Engine {
        let library = Arc::new(library);
        Engine { sheets: sheets::Context::new(library.clone()), library, profile: Arc::new(profile) }
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new(Library::default(), Profile::default())
    }
}
