//! Embeds the templates, the fonts and the page anew whenever one changes.

fn main() {
    println!("cargo::rerun-if-changed=templates");
    println!("cargo::rerun-if-changed=fonts");
    println!("cargo::rerun-if-changed=src/web/page");
}
