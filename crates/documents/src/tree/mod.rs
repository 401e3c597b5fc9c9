//! A document as a tree of blocks and inlines, in no typesetter's language.
//!
//! The tree says what stands in a document and in which order, with all its words and numbers. An exporter decides
//! what depends on its own page: where a formula breaks, how wide a column is, whether a figure moves on.

mod blanks;
mod figure;
mod frame;
mod page;
mod prose;
mod table;

use jiff::civil::Date;
use worksheet::{Language, Math};

pub use blanks::{Alternative, Blank, Exercise};
pub use figure::{Datum, Figure, GraphPaper, Picture, Placement};
pub use frame::{Frame, TitleBlock, TitleCell, TitleContent};
pub(crate) use page::POINTS_IN_MM;
pub use page::{Page, Paper};
pub use prose::{Counter, Inline, Label, Prose};
pub use table::{Column, Keep, Table};
use texts::diagnostic::Diagnostic;

#[derive(Clone, Debug)]
pub struct Document {
    /// The title in the file's properties.
    pub title: Prose,
    /// Empty for none.
    pub author: String,
    pub page: Page,
    pub body: Body,
    /// What could not be printed as a text asks.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub enum Body {
    Report {
        title_page: TitlePage,
        sections: Vec<Section>,
    },
    /// `contents` is the heading of the table of contents.
    Volume {
        title_page: TitlePage,
        contents: Prose,
        reports: Vec<Part>,
    },
    /// Printed on both sides. `notes` heads a page that is left over, and each of `works` starts a leaf.
    Workbook {
        title_page: TitlePage,
        /// The back of the title page, and the last page. Either may be empty.
        verso: Vec<Notice>,
        colophon: Vec<Notice>,
        /// Whether the works follow one another with no pages of their own, and the blanks are tighter.
        compact: bool,
        date: Date,
        contents: Prose,
        notes: Prose,
        front: Vec<Part>,
        works: Vec<Part>,
        back: Vec<Part>,
    },
    /// An instructor's key, or the handouts. The paper is turned if a table needs that.
    Key(Vec<Block>),
}

/// An empty university, department or person leaves a line to write on; any other empty field is left out. A line break
/// in a string is kept.
#[derive(Clone, Debug)]
pub struct TitlePage {
    pub logo: Option<Logo>,
    pub ministry: String,
    pub university: String,
    pub faculty: String,
    pub department: String,
    /// What stands under the line of an empty university and of an empty department.
    pub hints: [String; 2],
    /// What the document is, such as «Отчёт». The kind, the title and the details follow it in this order.
    pub name: String,
    pub kind: Prose,
    pub title: Prose,
    pub details: Vec<Prose>,
    /// Each role, and who has it.
    pub people: Vec<(String, String)>,
    pub date: TitleDate,
    /// The city and the year, on the last line.
    pub place: String,
}

/// Lines that stand together on a publishing page. They are plain text.
#[derive(Clone, Debug)]
pub struct Notice {
    pub place: NoticePlace,
    pub lines: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NoticePlace {
    /// At the top, on the left.
    Head,
    /// In the middle of the page, centred.
    Middle,
    /// In the middle of the page, as paragraphs.
    Text,
    /// At the foot, on the left and on the right.
    FootLeft,
    FootRight,
}

#[derive(Clone, Debug)]
pub struct Logo {
    pub extension: &'static str,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug)]
pub enum TitleDate {
    /// As the user wrote it.
    Given(String),
    /// This word, and a line to write on.
    Blank(String),
    /// A year to complete by hand.
    Year(Prose),
}

/// A section of a report.
#[derive(Clone, Debug)]
pub struct Section {
    pub id: &'static str,
    pub level: HeadingLevel,
    pub heading: Prose,
    pub blocks: Vec<Block>,
}

/// A part of a book. It starts a page, has a line in the contents, and numbers what is in it afresh.
#[derive(Clone, Debug)]
pub struct Part {
    /// What stands over its title: the kind and number of a work.
    pub kind: Option<Prose>,
    pub title: Prose,
    /// Where it may differ from the document's.
    pub language: Option<Language>,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
pub enum Block {
    /// The name of a document that has no title page, and its subject.
    Title {
        name: Prose,
        subject: Prose,
    },
    Heading(HeadingLevel, Prose),
    /// A line for each section and subsection that follows, with its page.
    Contents,
    Paragraph(ParagraphStyle, Prose),
    List(List),
    Equation(Equation),
    /// An `@math` line of a department's text: Typst's own notation, which we do not read, and the punctuation after it.
    TypstEquation {
        code: String,
        end: &'static str,
        label: Label,
    },
    Legend(Legend),
    Table(Table),
    Figure(Figure),
    /// A note in small type, after its subject in bold.
    Note {
        subject: Prose,
        text: Prose,
    },
    /// One student's task, to be cut off the page. Each of `entries` has its name.
    Handout {
        student: Prose,
        work: Prose,
        entries: Vec<(Prose, Prose)>,
    },
    /// Something to fill in by hand.
    Blank(Blank),
    /// Blocks that stay on one page.
    Group(Vec<Block>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HeadingLevel {
    /// 1, 2, …
    Section,
    /// Over a section with no number, in the middle of the line.
    Unnumbered,
    /// 1.1, 1.2, …
    Subsection,
    /// Over the calculation of one run. It has no number and no line in the contents.
    Row,
    /// Over a table of a key. It has a bookmark and no number.
    Key,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParagraphStyle {
    Normal,
    /// Stays on the page of what follows it.
    Lead,
    /// A lead in bold.
    Strong,
    /// With no indent, as the rest of a sentence after its formula.
    Flush,
    /// Under the title of a part.
    Centred,
}

#[derive(Clone, Debug)]
pub struct List {
    /// Whether the items are numbered from 1; otherwise each has a dash.
    pub numbered: bool,
    /// Whether the whole list stays on the page of what follows it.
    pub keep_with_next: bool,
    pub items: Vec<Prose>,
}

/// A formula on lines of its own.
#[derive(Clone, Debug)]
pub struct Equation {
    /// The members of each `a = b = c`. Several stand side by side, with commas between them.
    pub equalities: Vec<Vec<Math>>,
    pub style: MathStyle,
    /// The punctuation after it.
    pub end: &'static str,
    pub label: Option<Label>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MathStyle {
    /// The formula of a step.
    Step,
    /// A formula that a text writes out. Its factors are spaced as in a textbook.
    Textbook,
}

/// «где …», under a formula.
#[derive(Clone, Debug)]
pub struct Legend {
    pub word: String,
    /// One for each symbol, with its punctuation.
    pub entries: Vec<Prose>,
}
