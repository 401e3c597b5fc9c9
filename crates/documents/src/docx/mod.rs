//! The Word exporter: turns the tree of a report or a volume into a docx file. No other module writes its XML.
//!
//! Formulas break, tables are sized and pictures are drawn by [`crate::typeset`], so they are as in the PDF.

mod blocks;
mod contents;
mod fonts;
mod formula;
mod grid;
mod omml;
mod package;
mod picture;
mod section;
mod styles;
mod table;
#[cfg(test)]
mod tests;
mod title;
mod typst_formula;
mod writer;
mod xml;

use texts::diagnostic::Diagnostic;
use texts::library::Library;
use worksheet::remark;
use worksheet::symbol::plain;

use crate::tree::{Block, Body, Document};
pub use package::is_unedited;
use styles::{Layout, Style};
use writer::Writer;

/// The file of a report or a volume, and warnings about what it could not hold.
///
/// # Panics
/// If the document is a workbook or a key.
pub fn export(document: &Document, library: &Library) -> Result<(Vec<u8>, Vec<Diagnostic>), Diagnostic> {
    let parts = usize::from(matches!(document.body, Body::Volume { .. }));
    let mut writer = Writer::new(&document.page, parts, library);
    writer.warnings.clone_from(&document.warnings);
    match &document.body {
        Body::Report { title_page, sections } => {
            writer.warn_of_overrides(&["report.typ.j2", "typst/style.typ", "typst/makeup.typ"]);
            writer.title_page(title_page)?;
            for section in sections {
                if let [Block::Contents] = section.blocks[..] {
                    writer.push_prose(Style::TOCHeading, Layout::default(), &section.heading);
                } else {
                    writer.heading(section.level, &section.heading);
                }
                writer.blocks(&section.blocks)?;
            }
        }
        Body::Volume { title_page, contents, reports } => {
            writer.warn_of_overrides(&["volume.typ.j2", "typst/style.typ", "typst/makeup.typ", "typst/workbook.typ"]);
            writer.title_page(title_page)?;
            writer.push_prose(Style::TOCHeading, Layout::default(), contents);
            writer.blocks(&[Block::Contents])?;
            for report in reports {
                writer.part_heading(report);
                writer.blocks(&report.blocks)?;
            }
        }
        Body::Workbook { .. } | Body::Key(_) => unreachable!("only reports and volumes are written for Word"),
    }
    writer.insert_contents(document)?;
    writer.end_body();

    let Writer { mut package, body, warnings, lists, contents, .. } = writer;
    package.add_xml("styles", styles::styles(&document.page, parts));
    package.add_xml("numbering", styles::numbering(parts, lists));
    package.add_xml("settings", styles::settings(contents.is_some()));
    package.add_xml("fontTable", fonts::font_table());
    package.add_xml("theme", fonts::theme());
    let main = xml::part("document", &xml::element("w:body", &body));
    let bytes = package.finish(&main, &plain(&document.title.spans()), &document.author);
    Ok((bytes.map_err(|error| Diagnostic::error(remark("cannot-write").with("reason", error.to_string())))?, warnings))
}

impl Writer<'_> {
    /// A department's own copy of one of these files is Typst code, which Word's pages cannot follow.
    fn warn_of_overrides(&mut self, paths: &[&str]) {
        let is_changed = |path: &&&str| self.library.file(path) != self.library.templates.layers(path).last();
        let changed = Vec::from_iter(paths.iter().filter(is_changed).map(|path| (*path).to_owned()));
        if !changed.is_empty() {
            self.warnings.push(Diagnostic::warning(remark("docx-overrides").with("files", changed)));
        }
    }
}
