//! The blocks of a report as Word's paragraphs.

use texts::diagnostic::Diagnostic;
use worksheet::remark;

use super::formula::FormulaWriter;
use super::grid::{Cell, Grid, Row};
use super::omml::Omml;
use super::styles::{Layout, Line, Style, list_numbering};
use super::typst_formula::TypstFormula;
use super::writer::{TAB, Writer, paragraph};
use super::xml::element;
use crate::tree::{Blank, Block, Equation, Label, Legend, List, POINTS_IN_MM, ParagraphStyle};
use crate::typeset::alone;
use crate::typeset::fonts::Face;
use crate::typeset::formula::{MathWriter, NUMBER_ROOM};

/// The share of a line that a formula may fill. Word's font for formulas is a little wider than the one we measure.
const FILL: f64 = 0.96;
/// Word cannot part one equation between pages, so a formula of more lines is several equations.
const MOST_LINES: usize = 5;
const RULING_MM: f64 = 8.0;

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block]) -> Result<(), Diagnostic> {
        self.kept_blocks(blocks, false)
    }

    /// A formula stays on the page of its legend; with `together`, each block stays on that of the next.
    fn kept_blocks(&mut self, blocks: &[Block], together: bool) -> Result<(), Diagnostic> {
        let outer = self.is_in_group;
        for (index, block) in blocks.iter().enumerate() {
            let is_explained = |next: &Block| matches!((block, next), (Block::Equation(_), Block::Legend(_)));
            self.is_in_group = outer || blocks.get(index + 1).is_some_and(|next| together || is_explained(next));
            self.block(block)?;
        }
        Ok(())
    }

    fn block(&mut self, block: &Block) -> Result<(), Diagnostic> {
        match block {
            Block::Heading(level, text) => self.heading(*level, text),
            Block::Contents => self.contents = Some(self.body.len()),
            Block::Paragraph(style, text) => {
                let style = match style {
                    ParagraphStyle::Normal => Style::Normal,
                    ParagraphStyle::Lead => Style::Lead,
                    ParagraphStyle::Strong => Style::StrongLead,
                    ParagraphStyle::Flush => Style::Continuation,
                    ParagraphStyle::Centred => Style::Centred,
                };
                self.push_prose(style, Layout::default(), text);
            }
            Block::List(list) => self.list(list),
            Block::Equation(equation) => self.equation(equation),
            Block::TypstEquation { code, end, label } => self.typst_equation(code, end, label)?,
            Block::Legend(legend) => self.legend(legend),
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure)?,
            Block::Blank(Blank::Lines(count)) => self.ruled_lines(*count),
            Block::Group(blocks) => self.kept_blocks(blocks, true)?,
            Block::Title { .. } | Block::Note { .. } | Block::Handout { .. } | Block::Blank(_) => {
                unreachable!("only keys and workbooks have these")
            }
        }
        Ok(())
    }

    fn list(&mut self, list: &List) {
        let style = if list.numbered { Style::ListNumber } else { Style::ListBullet };
        let numbering = list.numbered.then(|| list_numbering(self.lists));
        self.lists += usize::from(list.numbered);
        for item in &list.items {
            self.push_prose(style, Layout { numbering, ..Layout::kept(list.keep_with_next) }, item);
        }
    }

    fn legend(&mut self, Legend { word, entries }: &Legend) {
        let indent = (Face::Text.width(word) + 0.3) * self.page.font_size;
        for (index, entry) in entries.iter().enumerate() {
            let (start, first) = if index == 0 { (self.text(word, None) + TAB, -indent) } else { (String::new(), 0.0) };
            let runs = start + &self.runs(entry, None);
            self.push(Style::Legend, Layout { indents: Some([indent, 0.0, first]), ..Layout::default() }, &runs);
        }
    }

    fn ruled_lines(&mut self, count: usize) {
        let tabs = vec![("right", "underscore", self.page.width())];
        let line = Some(Line::Points(RULING_MM * POINTS_IN_MM));
        for left in (0..count).rev() {
            let after = (left == 0).then_some(self.page.font_size);
            self.push(Style::Continuation, Layout { tabs: tabs.clone(), line, after, ..Layout::kept(left > 0) }, TAB);
        }
    }

    fn equation(&mut self, Equation { equalities, style, end, label }: &Equation) {
        let (language, em) = (self.page.language, self.page.font_size);
        let room = self.page.width() / em - if label.is_some() { 2.0 * NUMBER_ROOM } else { 0.0 };
        let broken = MathWriter { language, style: *style }.break_equalities(equalities, end, FILL * room);
        // Word's sizes go in halves of a point.
        let omml = Omml { size: (broken.scale < 1.0).then(|| (2.0 * broken.scale * em).floor() / 2.0) };
        let lines = broken.lines.iter().map(|line| FormulaWriter { omml, language }.line(line));
        self.formula(omml, &Vec::from_iter(lines), label.as_ref());
    }

    fn typst_equation(&mut self, code: &str, end: &str, label: &Label) -> Result<(), Diagnostic> {
        let mut writer = TypstFormula { omml: Omml { size: None }, unknown: Vec::new() };
        let mut lines = writer.lines(&alone::formula(code, self.library)?);
        if let Some(last) = lines.last_mut().filter(|_| !code.ends_with(['.', ','])) {
            *last += &writer.omml.text(end);
        }
        if let Some(name) = writer.unknown.first() {
            let about = remark("docx-formula").with("number", label.number.clone()).with("element", name.to_string());
            self.warnings.push(Diagnostic::warning(about));
        }
        self.formula(writer.omml, &lines, Some(label));
        Ok(())
    }

    /// Word sets an equation in small inline type once text shares its paragraph, so a number stands in a cell beside it.
    fn formula(&mut self, omml: Omml, lines: &[String], label: Option<&Label>) {
        let display = |lines: &[String]| element("m:oMathPara", &element("m:oMath", &omml.lines(lines)));
        let (earlier, last) = lines.split_at(lines.len().saturating_sub(1) / MOST_LINES * MOST_LINES);
        for lines in earlier.chunks(MOST_LINES) {
            self.push(Style::Formula, Layout::default(), &display(lines));
        }
        let Some(label) = label else { return self.push(Style::Formula, Layout::default(), &display(last)) };
        let (layout, side) = (Layout::kept(self.is_in_group), NUMBER_ROOM * self.page.font_size);
        let number = self.text("(", None) + &self.number(label) + &self.text(")", None);
        let cells = vec![
            Cell::new(paragraph(Style::Formula, &layout, "")),
            Cell::new(paragraph(Style::Formula, &layout, &display(last))),
            Cell {
                align: if last.len() > 1 { "bottom" } else { "center" },
                ..Cell::new(paragraph(Style::FormulaNumber, &layout, &number))
            },
        ];
        if self.is_after_table {
            self.push(Style::Separator, Layout::default(), "");
        }
        self.body += &Grid::new(vec![side, self.page.width() - 2.0 * side, side], vec![Row::new(cells)]).xml();
    }
}
