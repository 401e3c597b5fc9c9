//! The templates and fonts, which are built into the program.

use include_dir::{Dir, include_dir};
use texts::built_in::{self, Files, Folder};

static TEMPLATES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/templates");
static FONTS: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/fonts");

/// Hands them to the inner crates.
pub(crate) fn install() {
    built_in::install(|| Files { templates: files(&TEMPLATES), fonts: files(&FONTS) });
}

fn files(folder: &'static Dir<'static>) -> Folder {
    let own = folder.files().filter_map(|file| Some((file.path().to_str()?, file.contents())));
    own.chain(folder.dirs().flat_map(files)).collect()
}
