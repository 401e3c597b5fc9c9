//! Blocks as calls of the functions in `style.typ`, `key.typ` and `workbook.typ`. A department may have its own copy of
//! those files, so a call never gains an argument that they lack: what is new goes into `makeup.typ`.

use super::Project;
use super::formula::{MathWriter, NUMBER_ROOM};
use super::markup::{array, call, content, string};
use super::table::TableLayout;
use crate::tree::{Block, Equation, HeadingLevel, Keep, Legend, List, Page, ParagraphStyle, Prose, Table};

/// Writes the blocks of one report, part or key.
pub(super) struct BlockWriter<'a> {
    pub page: &'a Page,
    /// Takes the pictures.
    pub project: &'a mut Project,
    /// The figures written so far.
    pub figures: usize,
    /// Whether the last figure may still be on its way to the next page.
    pub is_afloat: bool,
    /// Whether a picture may be set smaller to stay on its page: none that a ruler reads.
    pub may_shrink: bool,
}

impl<'a> BlockWriter<'a> {
    pub(super) fn new(page: &'a Page, project: &'a mut Project) -> BlockWriter<'a> {
        BlockWriter { page, project, figures: 0, is_afloat: false, may_shrink: false }
    }

    pub(super) fn blocks(&mut self, blocks: &[Block]) -> String {
        let code = |(index, block): (usize, &Block)| match (block, blocks.get(index + 1)) {
            // A legend starts on the page of its formula.
            (Block::Equation(_), Some(Block::Legend(_))) => format!("#makeup.with-next[{}]\n", self.block(block)),
            _ => self.block(block),
        };
        blocks.iter().enumerate().map(code).collect()
    }

    /// The width of the text, in ems.
    pub(super) fn line_width(&self) -> f64 {
        self.page.width() / self.page.font_size
    }

    fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Title { name, subject } => call("key-title", &format!("{}, {}", content(name), content(subject))),
            Block::Heading(HeadingLevel::Row, text) => heading(HeadingLevel::Row, text),
            Block::Heading(level, text) => self.flush_floats() + &heading(*level, text),
            Block::Contents => call("makeup.contents", ""),
            Block::Paragraph(style, text) => paragraph(*style, text),
            Block::List(items) => list(items),
            Block::Equation(equation) => self.equation(equation),
            Block::TypstEquation { code, end, label } => {
                let end = if code.ends_with(['.', ',']) { String::new() } else { string(end) };
                call("formula", &format!("${code}{end}$, number: {}", label.number))
            }
            Block::Legend(entries) => legend(entries),
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure),
            Block::Note { subject, text } => call("key-fault", &format!("{}, {}", content(subject), content(text))),
            Block::Handout { student, work, entries } => {
                let entries = array(entries.iter().map(|(name, text)| array([content(name), content(text)])));
                call("slip", &format!("{}, {}, {entries}", content(student), content(work)))
            }
            Block::Blank(blank) => self.blank(blank),
            Block::Group(blocks) => {
                format!("#block(breakable: false, width: 100%, below: 1.3em)[\n{}]\n", self.blocks(blocks))
            }
        }
    }

    fn equation(&self, Equation { equalities, style, end, label }: &Equation) -> String {
        let room = self.line_width() - if label.is_some() { 2.0 * NUMBER_ROOM } else { 0.0 };
        let set = MathWriter { language: self.page.language, style: *style }.equalities(equalities, end, room);
        let mut arguments = set.lines;
        arguments.extend(label.iter().map(|label| format!("number: {}", label.number)));
        arguments.extend((set.scale < 1.0).then(|| format!("scale: {}", set.scale)));
        call("formula", &arguments.join(",\n  "))
    }

    fn table(&mut self, table: &Table) -> String {
        let (layout, mut code) = (TableLayout::new(table, self.page), String::new());
        // No figure floats in between the pages or the parts of a table.
        if self.is_afloat && !layout.is_one_piece() {
            code += &self.flush_floats();
        }
        code.extend((table.keep == Keep::FirstRows).then(|| call("needs-room", "")));
        code.extend(table.lead.iter().map(|lead| paragraph(ParagraphStyle::Lead, lead)));
        code + &layout.code()
    }
}

pub(super) fn heading(level: HeadingLevel, text: &Prose) -> String {
    let text = content(text);
    match level {
        HeadingLevel::Section => call("heading", &text),
        HeadingLevel::Unnumbered => call("makeup.unnumbered", &text),
        HeadingLevel::Subsection => call("heading", &format!("depth: 2, {text}")),
        HeadingLevel::Row => call("row-heading", &format!("text(hyphenate: false, {text})")),
        HeadingLevel::Key => call("key-heading", &text),
    }
}

pub(super) fn paragraph(style: ParagraphStyle, text: &Prose) -> String {
    let text = content(text);
    match style {
        ParagraphStyle::Normal => call("par", &text),
        ParagraphStyle::Lead => call("lead", &text),
        ParagraphStyle::Strong => call("lead", &format!("strong(text(hyphenate: false, {text}))")),
        ParagraphStyle::Flush => call("flush", &text),
        ParagraphStyle::Centred => call("detail", &text),
    }
}

fn list(list: &List) -> String {
    let item = |(number, text): (usize, &Prose)| {
        let marker = if list.numbered { format!("{number}.") } else { "–".to_owned() };
        if !list.keep_with_next {
            return call("item", &format!("{}, {}", string(&marker), content(text)));
        }
        let mut line = Prose::from(marker + " ");
        line.append(text.clone());
        paragraph(ParagraphStyle::Lead, &line)
    };
    (1..).zip(&list.items).map(item).collect()
}

pub(super) fn legend(Legend { word, entries }: &Legend) -> String {
    call("legend", &format!("{}, {}", string(word), entries.iter().map(content).collect::<Vec<_>>().join(", ")))
}
