//! Embeds the templates and the fonts anew whenever one changes.

fn main() {
    println!("cargo::rerun-if-changed=../../templates");
    println!("cargo::rerun-if-changed=../../fonts");
}
