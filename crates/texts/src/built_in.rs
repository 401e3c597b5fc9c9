//! The templates and fonts that come with the program. A front embeds them, and hands them in before anything else.
//!
//! They are the same for the life of a process, which lets it parse the message catalogues and the fonts once.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::OnceLock;

/// The contents of a folder's files, by their paths under it, with forward slashes.
pub type Folder = BTreeMap<&'static str, &'static [u8]>;

/// The project's folders `templates/` and `fonts/`.
pub struct Files {
    pub templates: Folder,
    pub fonts: Folder,
}

static FILES: OnceLock<Files> = OnceLock::new();

/// Hands the files in. Only the first call counts.
pub fn install(files: impl FnOnce() -> Files) {
    FILES.get_or_init(files);
}

pub fn template(path: &str) -> Option<&'static str> {
    str::from_utf8(files().templates.get(path)?).ok()
}

/// The paths of all templates, in order.
pub fn template_paths() -> impl Iterator<Item = &'static str> {
    files().templates.keys().copied()
}

/// A font, or a font's licence.
///
/// # Panics
/// If the front did not hand it in.
pub fn font(name: &str) -> &'static [u8] {
    files().fonts.get(name).unwrap_or_else(|| panic!("fonts/{name} was not installed"))
}

fn files() -> &'static Files {
    FILES.get_or_init(|| Files { templates: of_source_tree("templates"), fonts: of_source_tree("fonts") })
}

/// The tests of the inner crates have no front. They read the source tree that cargo runs them in.
fn of_source_tree(name: &str) -> Folder {
    let package = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").expect("a front installs the files first"));
    let root = package.ancestors().map(|folder| folder.join(name)).find(|folder| folder.is_dir());
    let (mut files, mut folders) = (Folder::new(), vec![(root.expect("the source tree"), String::new())]);
    while let Some((folder, prefix)) = folders.pop() {
        for entry in folder.read_dir().expect("a folder of the source tree").flatten() {
            let name = format!("{prefix}{}", entry.file_name().to_string_lossy());
            if entry.path().is_dir() {
                folders.push((entry.path(), name + "/"));
            } else {
                files.insert(name.leak(), std::fs::read(entry.path()).expect("a file of the source tree").leak());
            }
        }
    }
    files
}
