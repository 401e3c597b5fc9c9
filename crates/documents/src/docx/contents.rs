//! Headings, and the table of contents that is made of them.

use texts::diagnostic::Diagnostic;

use super::styles::{Layout, Style};
use super::writer::{Heading, LINE_BREAK, TAB, Writer, field, field_mark, field_start, paragraph};
use crate::tree::{Document, HeadingLevel, Part, Prose};
use crate::typeset::alone;

/// The styles of the levels that the contents list.
const LISTED: [Style; 2] = [Style::TOC1, Style::TOC2];

impl Writer<'_> {
    pub(super) fn heading(&mut self, level: HeadingLevel, text: &Prose) {
        let [section, subsection] = &mut self.sections;
        let (style, depth, number) = match level {
            HeadingLevel::Section => {
                (*section, *subsection) = (*section + 1, 0);
                (Style::heading(self.parts), self.parts, format!("{section} "))
            }
            HeadingLevel::Subsection => {
                *subsection += 1;
                (Style::heading(self.parts + 1), self.parts + 1, format!("{section}.{subsection} "))
            }
            HeadingLevel::Unnumbered => (Style::UnnumberedHeading, self.parts, String::new()),
            HeadingLevel::Row | HeadingLevel::Key => {
                return self.push_prose(Style::RunHeading, Layout::default(), text);
            }
        };
        let runs = self.runs(text, None);
        self.listed_heading(style, depth, &runs, self.text(&number, None) + &runs);
    }

    /// Starts a report of a volume.
    pub(super) fn part_heading(&mut self, part: &Part) {
        self.start_part(part.language);
        let (kind, title) = (part.kind.as_ref().map(|kind| self.runs(kind, None)), self.runs(&part.title, None));
        let [heading, line] = [LINE_BREAK.to_owned(), self.text(". ", None)]
            .map(|joint| kind.clone().map(|kind| kind + &joint).unwrap_or_default() + &title);
        self.listed_heading(Style::Heading1, 0, &heading, line);
    }

    fn listed_heading(&mut self, style: Style, depth: usize, runs: &str, text: String) {
        let bookmark = format!("_Toc{:09}", self.headings.len() + 1);
        let layout = Layout { starts_page: self.contents == Some(self.body.len()), ..Layout::default() };
        let runs = self.bookmark(&bookmark, runs);
        self.push(style, layout, &runs);
        self.headings.push(Heading { depth, text, bookmark });
    }

    /// Only a word processor knows its own pages, so those of the PDF stand in the contents until it updates them.
    pub(super) fn insert_contents(&mut self, document: &Document) -> Result<(), Diagnostic> {
        let Some(at) = self.contents else { return Ok(()) };
        self.start_part(None);
        let pages = alone::heading_pages(document, self.library)?;
        // The PDF's first heading may be that of the contents.
        let pages = pages.len().checked_sub(self.headings.len()).map_or(&[][..], |start| &pages[start..]);
        let line = |(index, Heading { depth, text, bookmark }): (usize, &Heading)| {
            let page = pages.get(index).map(usize::to_string).unwrap_or_default();
            let page = field(&format!(r"PAGEREF {bookmark} \h"), &self.text(&page, None));
            Some((
                *LISTED.get(*depth)?,
                format!(r#"<w:hyperlink w:anchor="{bookmark}">{text}{TAB}{page}</w:hyperlink>"#),
            ))
        };
        let mut lines: Vec<(Style, String)> = self.headings.iter().enumerate().filter_map(line).collect();
        lines
            .first_mut()
            .into_iter()
            .for_each(|(_, runs)| runs.insert_str(0, &field_start(r#"TOC \o "1-2" \h \z \u"#)));
        lines.last_mut().into_iter().for_each(|(_, runs)| *runs += &field_mark("end"));
        let xml: String = lines.iter().map(|(style, runs)| paragraph(*style, &Layout::default(), runs)).collect();
        self.body.insert_str(at, &xml);
        self.warnings.push(Diagnostic::note("docx-contents"));
        Ok(())
    }
}
