//! What must hold of the source tree itself.

mod layers;
mod messages;

use std::fs;
use std::path::{Path, PathBuf};

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files with this extension under a folder of the project, each by its path under that folder, with its text.
fn files(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let top = root().join(folder);
    let (mut found, mut folders) = (Vec::new(), vec![top.clone()]);
    while let Some(folder) = folders.pop() {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|own| own == extension) {
                found.push((path.strip_prefix(&top).unwrap().to_owned(), fs::read_to_string(&path).unwrap()));
            }
        }
    }
    found.sort();
    found
}

/// The Rust files of a package's `src`, without their tests and their lines of comment.
fn code(package: &str) -> Vec<(PathBuf, String)> {
    let is_test = |path: &Path| path.with_extension("").iter().any(|name| name == "tests" || name == "every_work");
    let without_tests = |text: &str| {
        let lines = text.lines().take_while(|line| *line != "mod tests {");
        lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    let folder = if package == "hydrolab" { "src".to_owned() } else { format!("crates/{package}/src") };
    let files = files(&folder, "rs").into_iter().filter(|(path, _)| !is_test(path));
    files.map(|(path, text)| (path, without_tests(&text))).collect()
}
