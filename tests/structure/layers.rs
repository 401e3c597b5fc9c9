//! Dependencies point one way, between crates and between the modules of each.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::process::Command;

use super::{code, root};

/// The names of the crates that a package is built from, directly or not.
fn dependencies(package: &str) -> BTreeSet<String> {
    let mut tree = Command::new(env!("CARGO"));
    tree.args(["tree", "--offline", "--edges", "normal", "--prefix", "none", "--package", package]).current_dir(root());
    let output = tree.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

#[test]
fn no_crate_depends_on_what_it_should_know_nothing_of() {
    let rules: [(&str, &[&str]); 6] = [
        ("texts", &["hydraulics", "typst", "calamine", "rust_xlsxwriter"]),
        ("workfile", &["sheets", "documents", "typst", "calamine"]),
        ("sheets", &["documents", "typst", "comemo", "plotters"]),
        ("documents", &["sheets", "calamine"]),
        ("engine", &["tokio", "axum", "hyper", "clap", "indicatif", "tempfile", "mimalloc"]),
        ("routes", &["tokio", "axum", "hyper", "clap"]),
    ];
    for (package, forbidden) in rules {
        let found = dependencies(package);
        assert!(found.contains("worksheet"), "{package}: {found:?}");
        assert_eq!(forbidden.iter().find(|name| found.contains(**name)), None, "{package}");
    }
}

#[test]
fn only_the_fronts_touch_the_system() {
    let system = [
        "std::fs",
        "std::thread",
        "std::env",
        "std::net",
        "std::process",
        "std::time",
        "rayon::",
        "::now(",
        "println!",
    ];
    for package in ["worksheet", "hydraulics", "texts", "workfile", "sheets", "documents", "engine", "routes"] {
        // Under test, with no front, the built-in files come from the source tree.
        for (path, text) in
            code(package).iter().filter(|(path, _)| (package, path.to_str()) != ("texts", Some("built_in.rs")))
        {
            assert_eq!(system.iter().find(|name| text.contains(**name)), None, "{package}: {}", path.display());
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_alphanumeric() && character != '_').filter(|word| !word.is_empty())
}

/// The first name of each path that follows `prefix`, alone or in braces.
fn names_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(prefix).skip(1).flat_map(|rest| {
        let paths =
            rest.strip_prefix('{').map_or(vec![rest], |list| list.split('}').next().unwrap().split(',').collect());
        paths.into_iter().filter_map(|path| words(path).next())
    })
}

/// Each top-level module of a package, with the others that it uses.
fn imports(package: &str) -> BTreeMap<String, BTreeSet<String>> {
    let files = code(package);
    let module = |path: &Path| path.with_extension("").iter().next().unwrap().to_str().unwrap().to_owned();
    let mut imports: BTreeMap<_, _> = files.iter().map(|(path, _)| (module(path), BTreeSet::new())).collect();
    // A name that the crate's root takes from a module stands for that module.
    let (_, top) = files.iter().find(|(path, _)| path == Path::new("lib.rs")).unwrap();
    let origin = |name: &str| {
        let mut paths = top.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap());
        paths.find(|path| words(path).any(|word| word == name)).and_then(|path| words(path).next()).map(str::to_owned)
    };
    for (path, text) in &files {
        let is_top = path.iter().count() == 1 || path.iter().nth(1).unwrap() == "mod.rs";
        let names = names_after(text, "crate::").chain(names_after(text, "super::").filter(|_| is_top));
        let used =
            names.filter_map(|name| if imports.contains_key(name) { Some(name.to_owned()) } else { origin(name) });
        let used: Vec<_> = used.filter(|used| imports.contains_key(used) && *used != module(path)).collect();
        imports.get_mut(&module(path)).unwrap().extend(used);
    }
    imports
}

#[test]
fn no_modules_import_each_other() {
    for package in ["texts", "workfile", "sheets", "documents", "engine", "routes", "hydrolab"] {
        let mut left = imports(package);
        assert!(left.values().any(|used| !used.is_empty()), "{package}");
        // What uses nothing that is left, or is used by nothing, lies on no cycle.
        let is_free = |left: &BTreeMap<String, BTreeSet<String>>, name: &String| {
            left[name].iter().all(|used| !left.contains_key(used)) || left.values().all(|used| !used.contains(name))
        };
        while let Some(name) = left.keys().find(|name| is_free(&left, name)).cloned() {
            left.remove(&name);
        }
        assert!(left.is_empty(), "{package}: {left:#?}");
    }
}
