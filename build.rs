//! Embeds the templates anew whenever one changes.

fn main() {
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=src/web/page");
}
