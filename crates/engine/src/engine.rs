//! What every use case works with.

use std::path::Path;
use std::sync::Arc;

use texts::diagnostic::Diagnostic;
use texts::library::Library;

use crate::limits::Limits;
use crate::profile::{self, Folder, Profile};

/// The templates and a department's profile, with all that has been parsed of them so far. The default has no profile.
pub struct Engine {
    pub library: Arc<Library>,
    pub(crate) sheets: sheets::Context,
    pub profile: Arc<Profile>,
    /// None leaves only the limits of the reader itself.
    pub limits: Option<Limits>,
}

impl Engine {
    /// Reads the profile at `path` and the files that it names; gives every fault in them at once.
    pub fn with_profile(path: &Path, folder: &impl Folder) -> Result<Engine, Vec<Diagnostic>> {
        profile::load(path, folder).map(|(library, profile)| Engine::new(library, profile))
    }

    fn new(library: Library, profile: Profile) -> Engine {
        let library = Arc::new(library);
        Engine { sheets: sheets::Context::new(library.clone()), library, profile: Arc::new(profile), limits: None }
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new(Library::default(), Profile::default())
    }
}
