//! The body of a document as it is written: paragraphs, their runs, and the fields that number things.

use indexmap::IndexSet;
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use worksheet::{Language, Level, Span};

use super::omml::{MACRON, Omml};
use super::package::Package;
use super::styles::{AFTER_TABLE, Layout, Style, spelling};
use super::xml::{element, escape, type_size, value};
use crate::tree::{Counter, Inline, Label, Page, Prose};

pub(super) const TAB: &str = "<w:r><w:tab/></w:r>";
pub(super) const LINE_BREAK: &str = "<w:r><w:br/></w:r>";

pub(super) struct Writer<'a> {
    pub library: &'a Library,
    /// With the language of the part that is being written.
    pub page: Page,
    /// The document's own language.
    language: Language,
    pub package: Package,
    pub body: String,
    pub warnings: Vec<Diagnostic>,
    /// 1 where the top headings are those of a volume's reports, and 0 otherwise.
    pub parts: usize,
    pub headings: Vec<Heading>,
    /// The numbers of the last section and subsection.
    pub sections: [usize; 2],
    /// Where in `body` the table of contents goes.
    pub contents: Option<usize>,
    /// The numbered lists and the pictures so far.
    pub lists: usize,
    pub pictures: usize,
    /// Whether each paragraph is to stay on the page of the next.
    pub is_in_group: bool,
    /// Whether the last thing written is a ruled table.
    pub is_after_table: bool,
    /// The reports of a volume so far. Each has labels of its own.
    part: usize,
    labels: IndexSet<(usize, usize, String)>,
    bookmarks: usize,
    /// The last number of each [`Counter`].
    counts: [u32; 3],
}

/// A line of the contents.
pub(super) struct Heading {
    pub depth: usize,
    /// As runs, with its number.
    pub text: String,
    pub bookmark: String,
}

impl<'a> Writer<'a> {
    pub(super) fn new(page: &Page, parts: usize, library: &'a Library) -> Writer<'a> {
        Writer {
            library,
            page: page.clone(),
            language: page.language,
            package: Package::default(),
            body: String::new(),
            warnings: Vec::new(),
            parts,
            headings: Vec::new(),
            sections: [0; 2],
            contents: None,
            lists: 0,
            pictures: 0,
            is_in_group: false,
            is_after_table: false,
            part: 0,
            labels: IndexSet::new(),
            bookmarks: 0,
            counts: [0; 3],
        }
    }

    pub(super) fn start_part(&mut self, language: Option<Language>) {
        self.part += 1;
        self.sections = [0; 2];
        self.page.language = language.unwrap_or(self.language);
    }

    /// Adds a paragraph of runs to the body.
    pub(super) fn push(&mut self, style: Style, mut layout: Layout, runs: &str) {
        layout.keep_with_next |= self.is_in_group;
        // A table has no space of its own under it.
        if std::mem::take(&mut self.is_after_table) {
            layout.before.get_or_insert(AFTER_TABLE * self.page.font_size);
        }
        self.body += &paragraph(style, &layout, runs);
    }

    pub(super) fn push_prose(&mut self, style: Style, layout: Layout, prose: &Prose) {
        let runs = self.runs(prose, layout.size);
        self.push(style, layout, &runs);
    }

    /// `size` is in points, where it is not that of the paragraph's style.
    pub(super) fn runs(&mut self, prose: &Prose, size: Option<f64>) -> String {
        let inline = |inline: &Inline| match inline {
            Inline::Text(span) => self.span(span, size),
            Inline::Number(label) => self.number(label),
            Inline::Reference(label) => {
                field(&format!(r"REF {} \h", self.bookmark_of(label)), &self.text(&label.number, size))
            }
            Inline::Space(_) => String::new(),
        };
        prose.0.iter().map(inline).collect()
    }

    /// A field in type of so many points, which it keeps when it is updated.
    pub(super) fn sized_field(&self, code: &str, shown: &str, size: f64) -> String {
        let run = format!("<w:r>{}", element("w:rPr", &type_size(size)));
        let [start, end] = [field_start(code), field_mark("end")].map(|runs| runs.replace("<w:r>", &run));
        start + &self.text(shown, Some(size)) + &end
    }

    /// Upright text.
    pub(super) fn text(&self, text: &str, size: Option<f64>) -> String {
        self.span(&Span { text: text.to_owned(), level: Level::Base, italic: false }, size)
    }

    pub(super) fn span(&self, span: &Span, size: Option<f64>) -> String {
        let mut properties = String::from(if span.italic { "<w:i/><w:iCs/>" } else { "" });
        // A symbol is no misspelt word.
        properties += if span.italic || span.level != Level::Base { "<w:noProof/>" } else { "" };
        properties.extend(size.map(type_size));
        match span.level {
            Level::Base => {}
            Level::Sub => properties += &value("vertAlign", "subscript"),
            Level::Super => properties += &value("vertAlign", "superscript"),
        }
        properties.extend((self.page.language != self.language).then(|| spelling(self.page.language)));
        let properties = if properties.is_empty() { properties } else { element("w:rPr", &properties) };
        let run = |text: &str| match text.is_empty() {
            true => String::new(),
            false => format!(r#"<w:r>{properties}<w:t xml:space="preserve">{}</w:t></w:r>"#, escape(text)),
        };
        // The fonts misplace a combining macron, so a letter under one is a small formula.
        let piece = |piece: &str| match piece.strip_suffix(MACRON).and_then(|rest| rest.char_indices().next_back()) {
            Some((at, letter)) if span.level == Level::Base && letter.is_alphabetic() => {
                run(&piece[..at]) + &element("m:oMath", &Omml { size }.letters(&piece[at..], span.italic))
            }
            _ => run(piece),
        };
        span.text.split_inclusive(MACRON).map(piece).collect()
    }

    /// The field that counts a table, a figure or a formula, in the bookmark that references name.
    pub(super) fn number(&mut self, label: &Label) -> String {
        let prefix = label.number.trim_end_matches(|character: char| character.is_ascii_digit());
        let digits = &label.number[prefix.len()..];
        let mut code = format!(r"SEQ {} \* ARABIC", sequence(label.counter, self.language));
        let count = digits.parse().unwrap_or(0);
        if std::mem::replace(&mut self.counts[label.counter as usize], count) + 1 != count {
            code += &format!(r" \r {count}");
        }
        let (name, runs) = (self.bookmark_of(label), self.text(prefix, None) + &field(&code, &self.text(digits, None)));
        self.bookmark(&name, &runs)
    }

    /// Word hides a bookmark whose name starts so.
    fn bookmark_of(&mut self, label: &Label) -> String {
        let (index, _) = self.labels.insert_full((self.part, label.counter as usize, label.number.clone()));
        format!("_Ref{:09}", index + 1)
    }

    pub(super) fn bookmark(&mut self, name: &str, runs: &str) -> String {
        self.bookmarks += 1;
        let id = self.bookmarks;
        format!(r#"<w:bookmarkStart w:id="{id}" w:name="{name}"/>{runs}<w:bookmarkEnd w:id="{id}"/>"#)
    }
}

/// The name by which Word itself counts such things in that language, so that a caption which the user inserts joins
/// ours. It is never printed.
fn sequence(counter: Counter, language: Language) -> &'static str {
    let names = match language {
        Language::Russian => ["Таблица", "Рисунок", "Формула"],
        Language::Ukrainian => ["Таблиця", "Рисунок", "Формула"],
        Language::English => ["Table", "Figure", "Equation"],
    };
    names[counter as usize]
}

pub(super) fn paragraph(style: Style, layout: &Layout, runs: &str) -> String {
    format!("<w:p><w:pPr>{}{}</w:pPr>{runs}</w:p>", value("pStyle", format!("{style:?}")), layout.xml())
}

/// A field, with the runs that it shows until it is updated.
pub(super) fn field(code: &str, shown: &str) -> String {
    field_start(code) + shown + &field_mark("end")
}

pub(super) fn field_start(code: &str) -> String {
    let code = format!(r#"<w:r><w:instrText xml:space="preserve"> {} </w:instrText></w:r>"#, escape(code));
    field_mark("begin") + &code + &field_mark("separate")
}

pub(super) fn field_mark(kind: &str) -> String {
    format!(r#"<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>"#)
}
