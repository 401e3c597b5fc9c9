//! A department's `@math` line as Office Math, from the elements that typst reads in it.

use typst::foundations::{Content, Value};

use super::omml::Omml;

pub(super) struct TypstFormula {
    pub omml: Omml,
    /// The names of the elements that Word has no match for. What they hold is kept.
    pub unknown: Vec<&'static str>,
}

impl TypstFormula {
    pub(super) fn lines(&mut self, content: &Content) -> Vec<String> {
        let items = items(content);
        items.split(|item| item.elem().name() == "linebreak").map(|line| self.row(line)).collect()
    }

    fn row(&mut self, items: &[Content]) -> String {
        let is_operator = |item: &Content| matches!(character(item), Some('=' | '+' | '−' | '⋅'));
        let mut xml = String::new();
        for (index, item) in items.iter().enumerate() {
            let base = child(item, "base").filter(|_| item.elem().name() == "attach");
            if let Some(sign @ ('∑' | '∏' | '∫')) = character(base.as_ref().unwrap_or(item)) {
                let rest = &items[index + 1..];
                let end = rest.iter().position(|item| matches!(character(item), Some('=' | '+' | '−')));
                let (term, after) = rest.split_at(end.unwrap_or(rest.len()));
                let [below, above] = ["b", "t"].map(|side| self.field(item, side));
                return xml + &self.omml.n_ary(sign, &below, &above, &self.row(term)) + &self.row(after);
            }
            let is_between = index > 0 && index + 1 < items.len() && !is_operator(&items[index - 1]);
            xml += &match character(item) {
                Some(sign) if is_operator(item) && is_between => self.omml.sign(if sign == '−' { '-' } else { sign }),
                _ => self.item(item),
            };
        }
        xml
    }

    fn content(&mut self, content: &Content) -> String {
        let lines = self.lines(content);
        self.omml.lines(&lines)
    }

    fn field(&mut self, content: &Content, name: &str) -> String {
        child(content, name).map(|inner| self.content(&inner)).unwrap_or_default()
    }

    fn cells(&mut self, list: Option<Value>) -> Vec<String> {
        values(list).into_iter().map(|cell| self.content(&cell.display())).collect()
    }

    fn item(&mut self, item: &Content) -> String {
        let omml = self.omml;
        match item.elem().name() {
            "symbol" | "text" => match character(item) {
                Some(letter @ ('A'..='Z' | 'a'..='z')) => omml.sign(letter),
                Some(sign @ ('<' | '>' | '≤' | '≥' | '≈' | '≠' | '×' | '±' | '→')) => {
                    omml.text(&format!(" {sign} "))
                }
                _ => omml.text(&item.plain_text()),
            },
            "space" | "h" => omml.text(" "),
            "op" => omml.text(&format!("{} ", item.plain_text())),
            "frac" => omml.fraction(&self.field(item, "num"), &self.field(item, "denom")),
            "root" => omml.root(&self.field(item, "index"), &self.field(item, "radicand")),
            "attach" => {
                let [base, t, b, tl, bl, tr, br] =
                    ["base", "t", "b", "tl", "bl", "tr", "br"].map(|name| self.field(item, name));
                let before = if tl.is_empty() && bl.is_empty() { tl } else { omml.scripts(&omml.filled(""), &bl, &tl) };
                // A prime is drawn raised already.
                let is_prime = child(item, "tr").is_some_and(|script| script.elem().name() == "primes");
                let (base, tr) = if is_prime { (base + &tr, String::new()) } else { (base, tr) };
                before + &omml.scripts(&omml.filled(&base), &(br + &b), &(tr + &t))
            }
            "primes" => {
                let count = item.field_by_name("count").ok().and_then(|count| count.cast::<usize>().ok());
                omml.text(&"′".repeat(count.unwrap_or(1)))
            }
            "lr" => {
                let inner = child(item, "body").map(|body| items(&body)).unwrap_or_default();
                let bracket = |item: &Content| character(item).filter(|sign| "()[]{}|‖⟨⟩⌊⌋⌈⌉".contains(*sign));
                match &inner[..] {
                    [first, middle @ .., last] if let (Some(open), Some(close)) = (bracket(first), bracket(last)) => {
                        omml.brackets(&open.to_string(), &self.row(middle), &close.to_string())
                    }
                    _ => self.row(&inner),
                }
            }
            "accent" => {
                let accent = item.field_by_name("accent").map(|accent| accent.display().plain_text());
                omml.accent(&accent.unwrap_or_default(), &self.field(item, "base"))
            }
            "overline" => omml.bar("top", &self.field(item, "body")),
            "underline" => omml.bar("bot", &self.field(item, "body")),
            "cases" => omml.brackets("{", &omml.lines(&self.cells(item.field_by_name("children").ok())), ""),
            "vec" => omml.brackets("(", &omml.lines(&self.cells(item.field_by_name("children").ok())), ")"),
            "mat" => {
                let rows = values(item.field_by_name("rows").ok()).into_iter().map(|row| self.cells(Some(row)));
                omml.brackets("(", &omml.matrix(&Vec::from_iter(rows)), ")")
            }
            "styled" => self.field(item, "child"),
            "equation" | "class" | "limits" | "scripts" | "stretch" | "mid" => self.field(item, "body"),
            "align-point" => String::new(),
            other => {
                self.unknown.push(other);
                omml.text(&item.plain_text())
            }
        }
    }
}

/// The elements of a row. A space counts only beside a word, as in typst.
fn items(content: &Content) -> Vec<Content> {
    let mut all = Vec::new();
    content.sequence_recursive_for_each(&mut |item| all.push(item.clone()));
    let is_word = |item: Option<&Content>| {
        item.is_some_and(|item| item.elem().name() == "text" && item.plain_text().contains(char::is_alphabetic))
    };
    let counts = |(index, item): &(usize, &Content)| {
        item.elem().name() != "space" || is_word(all.get(index + 1)) || is_word(all.get(index.wrapping_sub(1)))
    };
    all.iter().enumerate().filter(counts).map(|(_, item)| item.clone()).collect()
}

fn child(content: &Content, name: &str) -> Option<Content> {
    content.field_by_name(name).ok().map(Value::display)
}

fn values(list: Option<Value>) -> Vec<Value> {
    if let Some(Value::Array(values)) = list { values.into_iter().collect() } else { Vec::new() }
}

/// The one character of a letter or a sign.
fn character(item: &Content) -> Option<char> {
    (item.elem().name() == "symbol").then(|| item.plain_text().parse().ok()).flatten()
}
