//! Filling a work's sentences with its numbers.

use std::collections::{BTreeMap, HashMap};
use std::fmt;
use std::sync::{Arc, LazyLock};

use minijinja::value::{Object, ObjectRepr};
use minijinja::{Environment, UndefinedBehavior, Value as Variable, context};
use worksheet::symbol::escape;
use worksheet::{Arg, Language, Locale, Number, Remark, Row, Solution, Value, Work};

use super::{Text, capitalized};
use crate::diagnostic::Diagnostic;

/// The instructions that one sentence may take: a department's template cannot loop for ever.
const FUEL: u64 = 200_000;

static JINJA: LazyLock<Environment<'static>> = LazyLock::new(|| {
    let mut jinja = Environment::new();
    jinja.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    jinja.set_fuel(Some(FUEL));
    jinja.add_filter("plural", plural);
    jinja.add_filter("capital", |text: String| capitalized(&text));
    jinja.set_formatter(|out, state, variable| {
        let locale = || Some(state.lookup("locale")?.downcast_object_ref::<InLocale>()?.0);
        let written = match (variable.is_number() && !variable.is_integer()).then(locale).flatten() {
            Some(locale) => out.write_str(&Number::significant(f64::try_from(variable.clone())?, 3).text(locale)),
            None => write!(out, "{variable}"),
        };
        written.map_err(Into::into)
    });
    jinja
});

/// The form of a noun after a count, in Russian and Ukrainian: 1, 2 and 5 of them.
fn plural(count: u64, one: String, few: String, many: String) -> String {
    match (count % 10, count % 100) {
        (_, 11..=14) => many,
        (1, _) => one,
        (2..=4, _) => few,
        _ => many,
    }
}

/// The locale of a sentence, in which a fraction that its template computes is printed.
#[derive(Debug)]
struct InLocale(Locale);

impl Object for InLocale {}

/// A value in a sentence.
#[derive(Debug)]
struct Printed(Value, String, Language);

impl Object for Printed {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Variable) -> Option<Variable> {
        let Printed(value, symbol, language) = &**self;
        Some(match key.as_str()? {
            "eq" => equation(symbol, *value, *language).into(),
            "symbol" => format!("${symbol}$").into(),
            "number" => value.number.text(*language).into(),
            "unit" => value.unit.name(*language).into(),
            "si" => value.si.into(),
            _ => return None,
        })
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.text(self.2))
    }
}

/// `Q = 3,72 л/с` as prose that stays on one line; the value alone where there is no symbol.
pub fn equation(symbol: &str, value: Value, locale: impl Into<Locale>) -> String {
    let value = value.text(locale);
    if symbol.is_empty() { value } else { format!("${symbol}$\u{a0}=\u{a0}{value}") }
}

/// Fills the sentences of one work.
pub struct Sentences<'a> {
    pub text: &'a Text,
    pub work: &'static Work,
    /// Gives the rows their names.
    pub solution: Option<&'a Solution>,
}

impl Sentences<'_> {
    /// The sentence of `section` that the remark names.
    pub fn of(&self, section: &HashMap<String, String>, remark: &Remark) -> Result<String, Diagnostic> {
        self.fill(self.entry(section, remark.id)?, remark)
    }

    /// Findings with one id as one passage: by the sentence that takes them `all`, or else one after another.
    pub fn findings(&self, like: &[Remark]) -> Result<String, Diagnostic> {
        let together =
            like.get(1).and_then(|second| self.text.findings.get(&format!("{}{}", second.id, super::TOGETHER)));
        match together {
            Some(template) => self
                .render(template, || context! { all => Variable::from_iter(like.iter().map(|one| self.record(one))) }),
            None => {
                Ok(like.iter().map(|one| self.of(&self.text.findings, one)).collect::<Result<Vec<_>, _>>()?.join(" "))
            }
        }
    }

    /// The entry of a section. Its absence is a fault of the text.
    pub fn entry<'s, T>(&self, section: &'s HashMap<String, T>, id: &str) -> Result<&'s T, Diagnostic> {
        section.get(id).ok_or_else(|| self.fault(format!("no text for `{id}`")))
    }

    /// Fills a template with a remark's arguments, and with `row`.
    pub fn fill(&self, template: &str, remark: &Remark) -> Result<String, Diagnostic> {
        self.render(template, || self.record(remark))
    }

    /// As [`Sentences::fill`], with the prose `n`, which refers to a table or a figure.
    pub fn fill_with(&self, template: &str, remark: &Remark, n: &str) -> Result<String, Diagnostic> {
        self.render(template, || minijinja::context! { n, ..self.record(remark) })
    }

    /// A phrase of the language's own file, filled with prose.
    pub fn phrase(&self, id: &str, values: &[(&str, &str)]) -> Result<String, Diagnostic> {
        self.render(self.text.word(id), || values.iter().copied().collect())
    }

    fn render(&self, template: &str, context: impl FnOnce() -> Variable) -> Result<String, Diagnostic> {
        if !template.contains("{{") && !template.contains("{%") {
            return Ok(template.to_owned());
        }
        let start: String = template.chars().take(60).collect();
        let locale = Variable::from_object(InLocale(self.work.language.into()));
        JINJA
            .render_str(template, context! { locale, ..context() })
            .map_err(|error| self.fault(format!("{error}: {start}…")))
    }

    pub fn fault(&self, reason: String) -> Diagnostic {
        Diagnostic::template(&super::path(self.work.id), None, reason)
    }

    pub fn row_name(&self, row: Row) -> String {
        self.solution.map_or_else(|| (row.index + 1).to_string(), |solution| escape(&solution.row_name(row)))
    }

    fn record(&self, remark: &Remark) -> Variable {
        let mut fields = BTreeMap::from([("id", Variable::from(remark.id))]);
        fields.extend(remark.row.map(|row| ("row", self.row_name(row).into())));
        fields.extend(remark.args.iter().map(|(name, arg)| (*name, self.variable(arg))));
        fields.into_iter().collect()
    }

    fn variable(&self, arg: &Arg) -> Variable {
        match arg {
            Arg::Value(value, symbol) => Variable::from_object(Printed(*value, symbol.clone(), self.work.language)),
            Arg::Withheld(_) => Variable::UNDEFINED,
            Arg::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => (*number as i64).into(),
            Arg::Number(number) => (*number).into(),
            Arg::Text(text) => escape(text).into(),
            Arg::Word(id) => Variable::from_object(Word { id, name: self.text.option(id).to_owned() }),
            Arg::Quantity(quantity) => self.text.name(quantity).into(),
            Arg::Flag(flag) => (*flag).into(),
            Arg::List(items) => items.iter().map(|item| self.variable(item)).collect(),
            Arg::Record(record) => match self.text.words.get(record.id) {
                Some(phrase) => self.worded(phrase, record),
                None => self.record(record),
            },
        }
    }

    /// A record that the language has a phrase for, which it gets as `words`. A fault in the phrase comes out in the
    /// sentence that uses it.
    fn worded(&self, phrase: &str, record: &Remark) -> Variable {
        let words = self.fill(phrase, record).map_or(Variable::UNDEFINED, Variable::from);
        context! { words, ..self.record(record) }
    }
}

/// An option in a sentence. It prints in words, and `id` tells which it is.
#[derive(Debug)]
struct Word {
    id: &'static str,
    name: String,
}

impl Object for Word {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        ObjectRepr::Plain
    }

    fn get_value(self: &Arc<Self>, key: &Variable) -> Option<Variable> {
        (key.as_str()? == "id").then(|| self.id.into())
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.name)
    }
}
