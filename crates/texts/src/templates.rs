//! The built-in templates, with a department's own over them.

use std::collections::HashMap;

use crate::built_in;

/// Every template by its path under `templates/`.
#[derive(Clone, Default)]
pub struct Templates {
    overrides: HashMap<String, String>,
}

impl Templates {
    /// `overrides` maps paths with forward slashes to their contents.
    pub fn new(overrides: HashMap<String, String>) -> Templates {
        Templates { overrides }
    }

    pub fn has_overrides(&self) -> bool {
        !self.overrides.is_empty()
    }

    /// The department's template, if there is one, and then the built-in one.
    pub fn layers(&self, path: &str) -> impl Iterator<Item = &str> + use<'_> {
        let own = self.overrides.get(path).map(String::as_str);
        own.into_iter().chain(built_in::template(path))
    }
}
