//! Writes one work's paragraphs, formulas and tables as Typst code, and numbers them. Its pictures are in `pictures`.

use std::collections::HashSet;
use std::fmt::Write as _;

use worksheet::{Math, Operand, Quantity, Remark, Rounding, Solution, Step, remark};

use super::formula::Setter;
use super::grid::Grid;
use super::markup::{content, string};
use super::page::Page;
use crate::diagnostic::Diagnostic;
use crate::text::{Sentences, Text};
use crate::typeset::Document;

/// The room that a formula's number takes on each side of it, in ems.
const NUMBER_ROOM: f64 = 2.0;

pub(crate) type Written = Result<(), Diagnostic>;

pub(crate) struct Writer<'a> {
    pub sentences: Sentences<'a>,
    pub(super) page: &'a Page,
    pub(super) document: &'a mut Document,
    /// Whether this is a blank workbook, whose drawings name values by symbol alone and stay with their lead.
    pub is_blank: bool,
    /// How many of the first pictures may float to the next page.
    pub(super) floating: usize,
    pub(super) is_afloat: bool,
    code: String,
    tables: usize,
    pub(super) figures: usize,
    formulas: usize,
    /// The symbols that the reader has been told, with their names.
    explained: HashSet<(&'static str, &'a str)>,
    /// The work's sample, solved, for the formulas that this solution has no step for.
    sample: Option<Solution>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(sentences: Sentences<'a>, page: &'a Page, document: &'a mut Document) -> Writer<'a> {
        Writer {
            sentences,
            page,
            document,
            is_blank: false,
            floating: 0,
            is_afloat: false,
            code: String::new(),
            tables: 0,
            figures: 0,
            formulas: 0,
            explained: HashSet::new(),
            sample: None,
        }
    }

    pub(crate) fn text(&self) -> &'a Text {
        self.sentences.text
    }

    /// The code written since the last call.
    pub(crate) fn take(&mut self) -> String {
        std::mem::take(&mut self.code)
    }

    /// Adds ready code.
    pub(crate) fn push(&mut self, code: &str) {
        self.code += code;
    }

    /// Calls a Typst function with ready arguments.
    pub(crate) fn call(&mut self, function: &str, arguments: &str) {
        let _ = writeln!(self.code, "#{function}({arguments})");
    }

    pub(crate) fn paragraph(&mut self, text: &str) {
        self.call("par", &content(text));
    }

    /// A paragraph that stays with what follows it.
    pub(crate) fn lead(&mut self, text: &str) {
        self.call("lead", &content(text));
    }

    pub(crate) fn item(&mut self, mark: &str, text: &str) {
        self.call("item", &format!("{}, {}", string(mark), content(text)));
    }

    /// Paragraphs, one a line, among which may stand `@formula`, `@math`, `@figure`, `@strong` and the items of a list.
    pub(crate) fn passage(&mut self, passage: &str) -> Written {
        let lines: Vec<&str> = passage.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        let is_legend =
            |line: &str| line.strip_prefix(self.sentences.text.word("where")).is_some_and(|rest| rest.starts_with(' '));
        let legends: Vec<bool> = lines.iter().map(|line| is_legend(line)).chain([false]).collect();
        for (index, line) in lines.iter().enumerate() {
            let next = lines.get(index + 1).copied().unwrap_or_default();
            let goes_on = next.starts_with(char::is_lowercase);
            match line.split_once(' ') {
                Some(("@formula", id)) => self.step_formula(id.trim(), goes_on, !legends[index + 1]),
                Some(("@math", code)) => {
                    let end = if goes_on { "," } else { "." };
                    let end = if code.ends_with(['.', ',']) { String::new() } else { string(end) };
                    self.formulas += 1;
                    self.call("formula", &format!("${code}{end}$, number: {}", self.formulas));
                }
                Some(("@figure", id)) => self.figure(id.trim(), &[])?,
                Some(("@strong", text)) => self.call("lead", &format!("strong({})", content(text))),
                Some(("-", text)) => self.item("–", text),
                _ if line.starts_with(char::is_lowercase) && index > 0 => self.call("flush", &content(line)),
                _ if next.starts_with("@formula") || next.starts_with("@math") || line.ends_with(':') => {
                    self.lead(line)
                }
                _ => self.paragraph(line),
            }
        }
        Ok(())
    }

    /// The formula of a step, with its number and legend.
    fn step_formula(&mut self, id: &str, goes_on: bool, with_legend: bool) {
        let find = |solution: &Solution| solution.steps_of(id).find(|step| step.formula().is_some()).cloned();
        let step = self.sentences.solution.and_then(find).or_else(|| {
            let work = self.sentences.work;
            self.sample =
                self.sample.take().or_else(|| work.solve(&self.sentences.text.sample(work), Rounding::Printed).ok());
            self.sample.as_ref().and_then(find)
        });
        let Some(step) = step else {
            let steps = self.sample.iter().flat_map(|sample| &sample.steps).filter(|step| step.formula().is_some());
            let nearest = steps.map(|step| step.quantity.id).min_by_key(|known| strsim::damerau_levenshtein(id, known));
            let about = remark("formula-unknown").with("work", self.sentences.work.id.to_owned());
            let about = about.with("id", id.to_owned()).with("nearest", nearest.unwrap_or("none").to_owned());
            return self.document.warn(about);
        };
        let members = step.definition();
        self.explain(step.quantity);
        let legend = Some(self.unexplained(&step)).filter(|_| with_legend).unwrap_or_default();
        self.formulas += 1;
        self.equation(&members, if goes_on || !legend.is_empty() { "," } else { "." }, Some(self.formulas));
        self.legend(&legend);
    }

    /// Notes that the reader knows a quantity's symbol; tells whether that is new.
    pub(crate) fn explain(&mut self, quantity: Quantity) -> bool {
        self.explained
            .insert((quantity.symbol, self.text().quantities.get(quantity.id).map_or(quantity.id, |name| &name.name)))
    }

    /// The operands of a step that no legend or step has named yet. They count as named from here on.
    pub(crate) fn unexplained(&mut self, step: &Step) -> Vec<Operand> {
        let operands = step.formula().map(|formula| formula.operands()).unwrap_or_default();
        operands
            .into_iter()
            .filter(|operand| operand.quantity.id != worksheet::PI.id && self.explain(operand.quantity))
            .cloned()
            .collect()
    }

    /// `a = b = c`, followed by `end`.
    pub(super) fn equation(&mut self, members: &[Math], end: &str, number: Option<usize>) {
        let room = self.page.width() / self.page.font_size - number.map_or(0.0, |_| 2.0 * NUMBER_ROOM);
        let set = Setter(self.page.language).equation(members, end, room);
        let mut arguments = set.lines;
        arguments.extend(number.map(|number| format!("number: {number}")));
        arguments.extend((set.scale < 1.0).then(|| format!("scale: {}", set.scale)));
        self.call("formula", &arguments.join(",\n  "));
    }

    /// «где …», for the formula above.
    pub(crate) fn legend(&mut self, operands: &[Operand]) {
        let entry = |(index, Operand { quantity, symbol, value, .. }): (usize, &Operand)| {
            let unit = Some(value.unit.name(self.page.language)).filter(|unit| !unit.is_empty());
            let entry = format!(
                "${symbol}$ — {}{}",
                self.text().name(quantity),
                unit.map_or(String::new(), |unit| format!(", {unit}"))
            );
            content(&if index + 1 == operands.len() { with_full_stop(&entry) } else { entry + ";" })
        };
        let entries: Vec<String> = operands.iter().enumerate().map(entry).collect();
        if !entries.is_empty() {
            self.call("legend", &format!("{}, {}", string(self.text().word("where")), entries.join(", ")));
        }
    }

    /// The sentence that refers to a table or a figure by its number.
    pub(super) fn reference(&self, lead: &str, number: usize, about: &Remark) -> Result<String, Diagnostic> {
        self.sentences.fill(lead, &about.clone().with("n", number))
    }

    /// A numbered table, after the sentence `lead`, which refers to it as `n`.
    pub(crate) fn table(&mut self, grid: &Grid, caption: &str, lead: &str) -> Written {
        self.settle_before(grid);
        self.lead(&self.reference(lead, self.tables + 1, &remark("table"))?);
        self.numbered_table(grid, caption);
        Ok(())
    }

    /// Tables with their captions and leads. Neighbours with the same lead share one sentence.
    pub(super) fn tables(&mut self, tables: &[(Grid, &str, &str)]) -> Written {
        for alike in tables.chunk_by(|one, next| one.2 == next.2) {
            let mut forms = self.text().word("tables-plural").split(' ').filter_map(|pair| pair.split_once(':'));
            let lead = alike[0].2;
            let Some((one, many)) = forms.find(|(one, _)| alike.len() > 1 && lead.contains(one)) else {
                alike.iter().try_for_each(|(grid, caption, lead)| self.table(grid, caption, lead))?;
                continue;
            };
            let joint = if alike.len() == 2 { format!(" {} ", self.text().word("and")) } else { "–".to_owned() };
            let numbers = format!("{}{joint}{}", self.tables + 1, self.tables + alike.len());
            let mut sentence =
                Some(self.sentences.fill(&lead.replace(one, many), &remark("table").with("n", numbers))?);
            for (grid, caption, _) in alike {
                self.settle_before(grid);
                if let Some(sentence) = sentence.take() {
                    self.lead(&sentence);
                }
                self.numbered_table(grid, caption);
            }
        }
        Ok(())
    }

    /// Sees that no picture floats in between the pages or the parts of a table.
    fn settle_before(&mut self, grid: &Grid) {
        if self.is_afloat && !grid.is_one_piece(self.page) {
            self.settle();
        }
    }

    fn numbered_table(&mut self, grid: &Grid, caption: &str) {
        self.tables += 1;
        self.code += &grid.numbered(self.page, self.text(), &self.tables.to_string(), caption);
    }
}

/// The text with one full stop at its end, which an abbreviation may have given it already.
pub(crate) fn with_full_stop(text: &str) -> String {
    format!("{}.", text.strip_suffix('.').unwrap_or(text))
}
