//! The passages of a text: paragraphs, one a line, among which stand formulas, figures and lists.

use worksheet::{Math, Rounding, Solution, Step, remark};

use super::writer::{Writer, Written, printed_symbol, with_full_stop};
use crate::tree::{Block, Equation, Legend, MathStyle, ParagraphStyle, Prose};
use texts::diagnostic::Diagnostic;
use texts::text::Text;

/// A line of a passage, without the mark that tells its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Line<'a> {
    Paragraph(&'a str),
    /// The formula of the step with this id.
    Formula(&'a str),
    /// In the notation of [`Math::parse`].
    Equation(&'a str),
    TypstEquation(&'a str),
    /// The legend of the formula above, after its first word.
    Where(&'a str),
    /// The rest of the sentence above.
    Continuation(&'a str),
    Figure(&'a str),
    Strong(&'a str),
    Item(&'a str),
}

impl<'a> Line<'a> {
    fn parse(line: &'a str) -> Line<'a> {
        match line.split_once(' ') {
            Some(("@formula", id)) => Line::Formula(id.trim()),
            Some(("@equation", notation)) => Line::Equation(notation),
            Some(("@math", code)) => Line::TypstEquation(code),
            Some(("@where", text)) => Line::Where(text),
            Some(("@continue", text)) => Line::Continuation(text),
            Some(("@figure", id)) => Line::Figure(id.trim()),
            Some(("@strong", text)) => Line::Strong(text),
            Some(("-", text)) => Line::Item(text),
            _ => Line::Paragraph(line),
        }
    }

    /// A department's text may leave a legend or a continuation unmarked, and only start it in lower case.
    fn marked(self, text: &Text) -> Line<'a> {
        let Line::Paragraph(line) = self else { return self };
        match line.strip_prefix(text.word("where")).and_then(|rest| rest.strip_prefix(' ')) {
            Some(legend) => Line::Where(legend),
            None if line.starts_with(char::is_lowercase) => Line::Continuation(line),
            None => self,
        }
    }
}

fn lines<'a>(passage: &'a str, text: &Text) -> Vec<Line<'a>> {
    let lines = passage.lines().map(str::trim).filter(|line| !line.is_empty()).map(Line::parse);
    lines
        .enumerate()
        .map(|(index, line)| if index > 0 && text.is_overridden { line.marked(text) } else { line })
        .collect()
}

impl Writer<'_> {
    pub(crate) fn passage(&mut self, passage: &str) -> Written {
        let lines = lines(passage, self.text());
        for (index, line) in lines.iter().enumerate() {
            let next = lines.get(index + 1);
            let has_own_legend = matches!(next, Some(Line::Where(_)));
            let end = if has_own_legend || matches!(next, Some(Line::Continuation(_))) { "," } else { "." };
            let precedes_formula = matches!(next, Some(Line::Formula(_) | Line::Equation(_) | Line::TypstEquation(_)));
            match *line {
                Line::Paragraph(text) if precedes_formula || text.ends_with(':') => self.lead(text),
                Line::Paragraph(text) => self.paragraph(text),
                Line::Formula(id) => self.step_formula(id, end, has_own_legend),
                Line::Equation(notation) => self.written_formula(notation, end, end == ".")?,
                Line::TypstEquation(code) => {
                    let label = self.next_equation();
                    self.push(Block::TypstEquation { code: code.to_owned(), end, label });
                }
                Line::Where(text) => self.written_legend(text),
                Line::Continuation(text) => self.styled(ParagraphStyle::Flush, text),
                Line::Figure(id) => self.figure(id, &[])?,
                Line::Strong(text) => self.styled(ParagraphStyle::Strong, text),
                Line::Item(text) => self.item(text),
            }
        }
        Ok(())
    }

    /// A legend of the text's own. It has a line for each entry where all read like `$a$ and $b$ — what they are`.
    fn written_legend(&mut self, legend: &str) {
        let word = self.text().word("where").to_owned();
        let starts = legend.match_indices("; $").map(|(at, _)| at + 2);
        let edges: Vec<usize> = [0].into_iter().chain(starts).chain([legend.len()]).collect();
        let entries: Vec<&str> = edges.windows(2).map(|ends| legend[ends[0]..ends[1]].trim()).collect();
        let names = entries.iter().map(|entry| Some(entry.split_once(" — ")?.0).filter(|names| names.starts_with('$')));
        let Some(names) = names.collect::<Option<Vec<&str>>>() else {
            return self.styled(ParagraphStyle::Flush, &format!("{word} {legend}"));
        };
        self.told.extend(names.iter().flat_map(|names| names.split('$').skip(1).step_by(2)).map(printed_symbol));
        self.push(Block::Legend(Legend { word, entries: entries.iter().map(Prose::from).collect() }));
    }

    fn written_formula(&mut self, notation: &str, end: &'static str, may_explain: bool) -> Written {
        let equalities = Math::parse(notation).map_err(|rest| {
            let about = remark(if rest.is_empty() { "equation-unfinished" } else { "equation-unreadable" });
            let about = about.with("work", self.sentences.work.id.to_owned()).with("formula", notation.to_owned());
            Diagnostic::error(about.with("rest", rest.to_owned()))
        })?;
        let label = self.next_equation();
        self.formulas.extend(equalities.iter().map(|members| (members.clone(), label.clone())));
        let legend = may_explain.then(|| self.legend_of_own(&equalities)).flatten();
        let end = if legend.is_some() { "," } else { end };
        self.push(Block::Equation(Equation { equalities, style: MathStyle::Textbook, end, label: Some(label) }));
        legend.into_iter().for_each(|legend| self.push(Block::Legend(legend)));
        Ok(())
    }

    /// In an own work a symbol has one meaning, so its file explains those of a written formula too. The formula may be
    /// an empirical one, and so the legend names no units.
    fn legend_of_own(&mut self, equalities: &[Vec<Math>]) -> Option<Legend> {
        let (work, mut entries) = (Some(self.sentences.work).filter(|work| work.definition.is_some())?, Vec::new());
        for leaf in equalities.iter().flat_map(|members| &members[1..]).flat_map(Math::leaves) {
            let Math::Symbol(symbol) = leaf else { continue };
            let printed = printed_symbol(symbol);
            let named = work.quantities().find(|quantity| printed_symbol(quantity.symbol) == printed);
            if let Some(quantity) = named.filter(|quantity| !self.told.contains(&printed) && self.explain(*quantity)) {
                entries.push(format!("${symbol}$ — {};", self.text().name(&quantity)));
            }
        }
        let last = entries.pop()?;
        entries.push(with_full_stop(last.trim_end_matches(';')));
        Some(Legend { word: self.text().word("where").to_owned(), entries: entries.iter().map(Prose::from).collect() })
    }

    /// The formula of a step, with its number and legend.
    fn step_formula(&mut self, id: &str, end: &'static str, has_own_legend: bool) {
        let Some(step) = self.computing_step(id) else {
            let steps = self.sample.iter().flat_map(|sample| &sample.steps).filter(|step| step.formula().is_some());
            let nearest = steps.map(|step| step.quantity.id).min_by_key(|known| strsim::damerau_levenshtein(id, known));
            let about = remark("formula-unknown").with("work", self.sentences.work.id.to_owned());
            let about = about.with("id", id.to_owned()).with("nearest", nearest.unwrap_or("none").to_owned());
            return self.warnings.push(Diagnostic::warning(about));
        };
        self.explain(step.quantity);
        let legend = self.legend_in_units([&step], true).filter(|_| !has_own_legend);
        let label = self.next_equation();
        self.formulas.push((step.definition(), label.clone()));
        self.equation(step.definition(), end, Some(label), legend);
    }

    /// The first step that computes a quantity: in this solution, or else in the work's sample.
    fn computing_step(&mut self, id: &str) -> Option<Step> {
        let find = |solution: &Solution| solution.steps_of(id).find(|step| step.formula().is_some()).cloned();
        self.sentences.solution.and_then(find).or_else(|| {
            let work = self.sentences.work;
            self.sample =
                self.sample.take().or_else(|| work.solve(&self.sentences.text.sample(work), Rounding::Printed).ok());
            self.sample.as_ref().and_then(find)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_in_a_departments_text_does_a_first_letter_tell_a_kind() {
        let passage = "pH\n@formula flow\nгде $t$ — время\nто есть\n@where $m$ — масса";
        let mut text = Text { words: [("where".to_owned(), "где".to_owned())].into(), ..Text::default() };
        let (first, formula, last) = (Line::Paragraph("pH"), Line::Formula("flow"), Line::Where("$m$ — масса"));
        let unmarked = [Line::Paragraph("где $t$ — время"), Line::Paragraph("то есть")];
        assert_eq!(lines(passage, &text), [first, formula, unmarked[0], unmarked[1], last]);
        text.is_overridden = true;
        assert_eq!(
            lines(passage, &text),
            [first, formula, Line::Where("$t$ — время"), Line::Continuation("то есть"), last]
        );
    }
}
