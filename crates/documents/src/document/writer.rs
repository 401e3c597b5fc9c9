//! Writes one work's blocks, and numbers its tables, figures and formulas. See also `passage` and `pictures`.

use std::collections::HashSet;

use worksheet::symbol::{plain, symbol};
use worksheet::{Language, Math, Operand, Quantity, Remark, Solution, Step, remark};

use crate::tree::{
    Block, Counter, Equation, HeadingLevel, Label, Legend, List, MathStyle, ParagraphStyle, Placement, Prose, Table,
};
use texts::diagnostic::Diagnostic;
use texts::text::{Sentences, Text};

pub(crate) type Written = Result<(), Diagnostic>;

pub(crate) struct Writer<'a> {
    pub sentences: Sentences<'a>,
    /// Whether this is a blank workbook, whose drawings name values by symbol alone.
    pub is_blank: bool,
    /// That of the figures from here on.
    pub placement: Placement,
    pub(super) warnings: &'a mut Vec<Diagnostic>,
    blocks: Vec<Block>,
    tables: usize,
    pub(super) figures: usize,
    equations: usize,
    /// The symbols that the reader has been told, with their names.
    explained: HashSet<(&'static str, &'a str)>,
    /// The symbols that a text's own legends explain, as they are printed.
    pub(super) told: HashSet<String>,
    /// The members of the numbered formulas.
    pub(super) formulas: Vec<(Vec<Math>, Label)>,
    /// The work's sample, solved, for the formulas that this solution has no step for.
    pub(super) sample: Option<Solution>,
}

impl<'a> Writer<'a> {
    pub(crate) fn new(sentences: Sentences<'a>, warnings: &'a mut Vec<Diagnostic>) -> Writer<'a> {
        Writer {
            sentences,
            is_blank: false,
            placement: Placement::InFlow,
            warnings,
            blocks: Vec::new(),
            tables: 0,
            figures: 0,
            equations: 0,
            explained: HashSet::new(),
            told: HashSet::new(),
            formulas: Vec::new(),
            sample: None,
        }
    }

    pub(crate) fn text(&self) -> &'a Text {
        self.sentences.text
    }

    /// A row as a sentence names it, such as «опыт 1».
    pub(super) fn row_in_words(&self, row: worksheet::Row) -> String {
        let series = self.text().series.get(row.series).map(|series| series.name.to_lowercase()).unwrap_or_default();
        format!("{series}\u{a0}{}", self.sentences.row_name(row)).trim().to_owned()
    }

    /// The blocks written since the last call.
    pub(crate) fn take(&mut self) -> Vec<Block> {
        std::mem::take(&mut self.blocks)
    }

    pub(crate) fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    /// Keeps what `write` writes on one page.
    pub(crate) fn group(&mut self, write: impl FnOnce(&mut Self) -> Written) -> Written {
        let start = self.blocks.len();
        write(self)?;
        let group = self.blocks.split_off(start);
        self.push(Block::Group(group));
        Ok(())
    }

    pub(crate) fn heading(&mut self, level: HeadingLevel, text: &str) {
        self.push(Block::Heading(level, text.into()));
    }

    pub(crate) fn styled(&mut self, style: ParagraphStyle, text: &str) {
        self.push(Block::Paragraph(style, text.into()));
    }

    pub(crate) fn paragraph(&mut self, text: &str) {
        self.styled(ParagraphStyle::Normal, text);
    }

    /// A paragraph that stays with what follows it.
    pub(crate) fn lead(&mut self, text: &str) {
        self.styled(ParagraphStyle::Lead, text);
    }

    /// The next item of a list with dashes, or the first of a new one.
    pub(super) fn item(&mut self, text: &str) {
        match self.blocks.last_mut() {
            Some(Block::List(list)) if !list.numbered => list.items.push(text.into()),
            _ => self.push(Block::List(List { numbered: false, keep_with_next: false, items: vec![text.into()] })),
        }
    }

    /// A numbered list, unless it would be empty.
    pub(crate) fn numbered_list(&mut self, items: &[String], keep_with_next: bool) {
        if !items.is_empty() {
            self.push(Block::List(List {
                numbered: true,
                keep_with_next,
                items: items.iter().map(Prose::from).collect(),
            }));
        }
    }

    pub(super) fn next_equation(&mut self) -> Label {
        self.equations += 1;
        Label::new(Counter::Equation, self.equations)
    }

    /// The words that refer to the numbered formula of a step, if it has one.
    pub(super) fn by_formula(&self, step: &Step) -> Result<Option<String>, Diagnostic> {
        let definition = step.definition();
        let find = |strict| self.formulas.iter().find(|(members, _)| is_same_formula(members, &definition, strict));
        let same = self.formulas.iter().find(|(members, _)| *members == definition);
        let stated = same.or_else(|| find(true)).or_else(|| find(false));
        stated.map(|(_, label)| self.sentences.phrase("by-formula", &[("n", &label.reference())])).transpose()
    }

    /// A step's `a = b = c`, followed by a comma and its legend, or else by `end`.
    pub(super) fn equation(
        &mut self,
        members: Vec<Math>,
        end: &'static str,
        label: Option<Label>,
        legend: Option<Legend>,
    ) {
        let end = if legend.is_some() { "," } else { end };
        self.push(Block::Equation(Equation { equalities: vec![members], style: MathStyle::Step, end, label }));
        self.blocks.extend(legend.map(Block::Legend));
    }

    /// Notes that the reader knows a quantity's symbol; tells whether that is new.
    pub(crate) fn explain(&mut self, quantity: Quantity) -> bool {
        self.explained
            .insert((quantity.symbol, self.text().quantities.get(quantity.id).map_or(quantity.id, |name| &name.name)))
    }

    /// The legend of the operands that no legend or step has named yet, if there are any. They count as named from here on.
    pub(crate) fn legend<'s>(&mut self, steps: impl IntoIterator<Item = &'s Step>) -> Option<Legend> {
        self.legend_in_units(steps, self.is_blank)
    }

    /// As [`Writer::legend`]. A formula `in_general` has its units in SI, and any other those of its substitution.
    pub(super) fn legend_in_units<'s>(
        &mut self,
        steps: impl IntoIterator<Item = &'s Step>,
        in_general: bool,
    ) -> Option<Legend> {
        let operands = steps.into_iter().flat_map(|step| {
            step.formula().into_iter().flat_map(|formula| formula.operands()).map(move |operand| (step, operand))
        });
        let is_new = |(_, Operand { quantity, symbol, .. }): &(&Step, &Operand)| {
            quantity.id != worksheet::PI.id && self.explain(*quantity) && !self.told.contains(&printed_symbol(symbol))
        };
        let operands: Vec<(&Step, &Operand)> = operands.filter(is_new).collect();
        let entry = |(number, (step, operand)): (usize, (&Step, &Operand))| {
            let language = self.sentences.work.language;
            let link = if self.text().is_english { " is the " } else { " — " };
            let entry = format!("${}${link}{}", operand.symbol, self.text().name(&operand.quantity));
            let entry = language.with_unit(&entry, step.unit_of(operand, in_general).name(language));
            Prose::from(if number == operands.len() { with_full_stop(&entry) } else { entry + ";" })
        };
        let entries: Vec<Prose> = (1..).zip(operands.iter().copied()).map(entry).collect();
        (!entries.is_empty()).then(|| Legend { word: self.text().word("where").to_owned(), entries })
    }

    /// Fills a sentence that refers to a table or a figure as `n`.
    pub(super) fn reference(
        &self,
        lead: &str,
        counter: Counter,
        number: usize,
        about: &Remark,
    ) -> Result<Prose, Diagnostic> {
        let plain = Prose::from(self.sentences.fill(lead, &about.clone().with("n", number))?);
        let linked = self.sentences.fill_with(lead, about, &Label::new(counter, number).reference()).map(Prose::from);
        // A sentence that computes with the number cannot hold a reference.
        Ok(linked.ok().filter(|linked| linked.spans() == plain.spans()).unwrap_or(plain))
    }

    /// A numbered table, after the sentence `lead`, which refers to it as `n`.
    pub(crate) fn table(&mut self, table: Table, caption: &str, lead: &str) -> Written {
        let lead = self.reference(lead, Counter::Table, self.tables + 1, &remark("table"))?;
        self.numbered_table(table, caption, Some(lead));
        Ok(())
    }

    /// Tables with their captions and leads. Neighbours with the same lead share one sentence, if it has a plural.
    pub(super) fn tables(&mut self, tables: &[(Table, &str, &str)]) -> Written {
        for alike in tables.chunk_by(|one, next| one.2 == next.2) {
            let Some(shared) = self.shared_lead(alike[0].2, alike.len())? else {
                alike.iter().try_for_each(|(table, caption, lead)| self.table(table.clone(), caption, lead))?;
                continue;
            };
            let mut lead = Some(shared);
            for (table, caption, _) in alike {
                self.numbered_table(table.clone(), caption, lead.take());
            }
        }
        Ok(())
    }

    /// The one sentence that refers to the next `count` tables; none if `lead` reads the same for one and for several.
    fn shared_lead(&self, lead: &str, count: usize) -> Result<Option<Prose>, Diagnostic> {
        if count == 1 {
            return Ok(None);
        }
        let joint = if count == 2 { format!(" {} ", self.text().word("and")) } else { "–".to_owned() };
        let numbers =
            [1, count].map(|offset| Label::new(Counter::Table, self.tables + offset).reference()).join(&joint);
        let fill = |lead: &str, several: bool| {
            self.sentences.fill_with(lead, &remark("table").with("several", several), &numbers)
        };
        // A lead that computes with its number serves one table.
        let Ok(singular) = fill(lead, false) else { return Ok(None) };
        let mut plural = fill(lead, true)?;
        if plural == singular && self.text().is_overridden {
            let mut forms = self.text().word("tables-plural").split(' ').filter_map(|pair| pair.split_once(':'));
            if let Some((one, many)) = forms.find(|(one, _)| singular.contains(one)) {
                plural = singular.replace(one, many);
            }
        }
        Ok((plural != singular).then(|| plural.into()))
    }

    fn numbered_table(&mut self, table: Table, caption: &str, lead: Option<Prose>) {
        self.tables += 1;
        let label = Label::new(Counter::Table, self.tables);
        self.push(Block::Table(captioned(Table { lead, ..table }, self.text(), &label, caption)));
    }
}

pub(super) fn printed_symbol(notation: &str) -> String {
    plain(&symbol(notation))
}

/// Whether a step's formula is a numbered one: it gives the same kind of quantity from the same symbols and numbers.
/// Unless `strict`, the subscripts of a formula too long to match by chance may differ.
fn is_same_formula(numbered: &[Math], step: &[Math], strict: bool) -> bool {
    const LONG: usize = 4;
    let leaves = |member: &Math| {
        let leaves = member.leaves();
        let text = |leaf: &&Math| match leaf {
            Math::Symbol(symbol) if !strict && leaves.len() >= LONG => symbol.split('_').take(1).collect(),
            _ => leaf.text(Language::English),
        };
        let mut texts: Vec<String> = leaves.iter().map(text).collect();
        texts.sort_unstable();
        texts
    };
    let letter = |member: &Math| if let Math::Symbol(symbol) = member { symbol.chars().next() } else { None };
    let ([name, members @ ..], [own, formula]) = (numbered, step) else { return false };
    letter(name) == letter(own) && members.iter().any(|member| leaves(member) == leaves(formula))
}

/// «Таблица 1 — …» or «Рисунок 1 — …»; `word` is the id of the first word.
pub(crate) fn numbered_caption(text: &Text, word: &str, label: &Label, caption: &str) -> Prose {
    let stop = if text.is_english { "." } else { " —" };
    format!("{}\u{a0}{}{stop} {caption}", text.word(word), label.in_caption()).into()
}

/// The table under its number and caption.
pub(crate) fn captioned(table: Table, text: &Text, label: &Label, caption: &str) -> Table {
    let continued = format!("{}\u{a0}{}", text.word("table-continued"), label.reference()).into();
    Table { caption: numbered_caption(text, "table", label, caption), continued, ..table }
}

/// The text with one full stop at its end, which an abbreviation may have given it already.
pub(crate) fn with_full_stop(text: &str) -> String {
    format!("{}.", text.strip_suffix('.').unwrap_or(text))
}
