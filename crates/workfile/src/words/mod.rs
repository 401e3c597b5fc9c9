//! A work's text, as a file of `templates/text` has it. What the teacher does not word comes from the catalogues.

mod prose;

use texts::messages::Message;
use toml::{Table, Value};
use worksheet::latin::{Subscripts, lettered};
use worksheet::{GRAVITY, Kind, Language, Remark, remark};

use crate::faults::Faults;
use crate::plan::{Fit, Piece, Plan, Role, Sentence, Source, ids};
use crate::read::Draft;
use crate::syntax::{Syntax, print};
use prose::{passage, phrase};

/// A phrase of the catalogues, filled with prose.
fn say(language: Language, id: &'static str, arguments: &[(&'static str, &str)]) -> String {
    // A message would escape the symbols in its arguments, so they go in afterwards.
    let marker = |name: &str| format!("\u{1}{name}\u{1}");
    let marked = arguments.iter().fold(remark(id), |all: Remark, (name, _)| all.with(name, marker(name)));
    arguments
        .iter()
        .fold(Message::new(&marked, language, None).text, |text, (name, prose)| text.replace(&marker(name), prose))
}

/// A quantity's id in JSON, profiles and `--set`: its symbol, however the file spells the index.
pub(crate) fn id(plan: &Plan, index: usize) -> String {
    match plan.gravity() {
        Some(gravity) if gravity == index => GRAVITY.id.to_owned(),
        _ => plan.variables[index].notation.replace(['{', '}'], "").replace(' ', "_"),
    }
}

fn table<K: Into<String>, V: Into<Value>>(entries: impl IntoIterator<Item = (K, V)>) -> Table {
    entries.into_iter().map(|(key, value)| (key.into(), value.into())).collect()
}

fn phrases(texts: &[String]) -> Value {
    Value::from(texts.iter().map(|text| phrase(text)).collect::<Vec<_>>())
}

pub(crate) fn text(draft: &Draft, plan: &Plan, faults: &mut Faults<'_>) -> String {
    let words = Words { plan, language: draft.language };
    let has_course = hydraulics::works().any(|work| draft.id.split('/').next() == Some(work.course()));
    let course = draft.course.as_deref().map(phrase).or_else(|| (!has_course).then(|| words.say("own-course", &[])));
    let mut text = table([
        ("title", Value::from(phrase(&draft.title))),
        ("aim", phrases(&draft.aim)),
        ("theory", passage(&draft.theory, plan, draft.language, faults).into()),
        ("rig", passage(&draft.rig, plan, draft.language, faults).into()),
        ("procedure", phrases(&draft.procedure)),
        ("questions", phrases(&draft.questions)),
        ("bibliography", phrases(&draft.sources)),
        ("quantities", words.quantities().into()),
        ("sources", words.sources().into()),
        ("findings", words.findings().into()),
    ]);
    text.extend(course.map(|course| ("course".to_owned(), course.into())));
    text.extend(words.alternatives());
    text.extend(words.charts());
    let is_lab = draft.kind == Kind::Lab;
    let totals = if draft.readings.is_empty() { "own-table-totals" } else { "own-table-common" };
    let mut captions = vec![("totals", words.say(totals, &[]))];
    captions.extend((!is_lab).then(|| ("results", words.say("own-table-cases", &[]))));
    text.insert("tables".into(), Value::Table(table(captions).into_iter().chain(words.listings()).collect()));
    if !is_lab {
        let series = table([
            ("name", words.say("own-row", &[])),
            ("heading", if draft.language == Language::English { "No." } else { "№" }.to_owned()),
        ]);
        text.insert("series".into(), table([("runs", series)]).into());
    }
    if let Some(scheme) = &draft.scheme {
        let usual = || words.say(if is_lab { "own-scheme-rig" } else { "own-scheme-problem" }, &[]);
        let caption = scheme.caption.as_deref().map_or_else(usual, phrase);
        text.insert(
            "figures".into(),
            table([("scheme", table([("caption", caption.into()), ("parts", phrases(&scheme.parts))]))]).into(),
        );
    }
    if let Some(own) = &draft.subscripts {
        let mut subscripts = usual_subscripts();
        subscripts.extend(own.clone());
        text.iter_mut().for_each(|(_, words)| letter(words, &subscripts));
        text.insert("subscripts".into(), table(own.clone()).into());
    }
    text.to_string()
}

fn usual_subscripts() -> Subscripts {
    let text = texts::built_in::template("text/en.toml").and_then(|text| text.parse::<Table>().ok());
    text.and_then(|mut text| text.remove("subscripts")?.try_into().ok()).unwrap_or_default()
}

/// Puts the symbols of a translation's prose into Latin letters, as its edition does with those of the calculation.
fn letter(words: &mut Value, subscripts: &Subscripts) {
    let line = |line: &str| match line.starts_with("@equation") {
        true => lettered(line, subscripts),
        false => {
            let piece =
                |(place, piece): (usize, &str)| if place % 2 == 1 { lettered(piece, subscripts) } else { piece.into() };
            line.split('$').enumerate().map(piece).collect::<Vec<_>>().join("$")
        }
    };
    match words {
        Value::String(text) => *text = text.split('\n').map(line).collect::<Vec<_>>().join("\n"),
        Value::Array(items) => items.iter_mut().for_each(|item| letter(item, subscripts)),
        Value::Table(items) => items.iter_mut().for_each(|(_, item)| letter(item, subscripts)),
        _ => {}
    }
}

struct Words<'a> {
    plan: &'a Plan,
    language: Language,
}

impl Words<'_> {
    fn say(&self, id: &'static str, arguments: &[(&'static str, &str)]) -> String {
        say(self.language, id, arguments)
    }

    fn formula(&self, syntax: &Syntax) -> String {
        format!("${}$", print::inline(syntax, self.language))
    }

    fn symbol(&self, index: usize) -> String {
        format!("${}$", self.plan.variables[index].notation)
    }

    fn quantities(&self) -> Table {
        table(self.plan.variables.iter().enumerate().map(|(index, variable)| {
            let declared = &variable.declared;
            let unnamed = || self.say("own-name", &[]);
            let mut entry = table([("aliases", phrases(&declared.aliases))]);
            if declared.name.is_some() || self.plan.gravity() != Some(index) {
                entry.insert("name".into(), declared.name.as_deref().map_or_else(unnamed, phrase).into());
            }
            if variable.is_proportion() {
                let name = declared.name.as_deref().map_or_else(unnamed, phrase);
                entry.insert("lead".into(), self.say("own-least-squares", &[("name", &name)]).into());
            }
            entry.extend(declared.hint.as_deref().map(|hint| ("hint".to_owned(), phrase(hint).into())));
            (id(self.plan, index), entry)
        }))
    }

    /// The teacher's tables, as a workbook prints them.
    fn listings(&self) -> Table {
        table(self.plan.tables.iter().enumerate().map(|(index, own)| {
            let units = own.units.map_or([""; 2], |units| units.map(|unit| unit.name(self.language)));
            let heading = |(id, unit): (_, &str)| self.language.with_unit(&self.say(id, &[]), unit);
            let headings: Vec<String> =
                ["own-table-argument", "own-table-value"].into_iter().zip(units).map(heading).collect();
            let name = own.name.as_deref().map_or_else(|| self.say("own-name-tabulated", &[]), phrase);
            let lead = self.say("own-table-lead", &[("n", "{{ n }}")]);
            let entry = [
                ("caption", Value::from(texts::text::capitalized(&name))),
                ("lead", lead.into()),
                ("parts", headings.into()),
            ];
            (ids::numbered(ids::LISTING, index), table(entry))
        }))
    }

    fn sources(&self) -> Table {
        let source = |source: &Source| match source {
            Source::Table => self.say("own-source-table", &[("at", "{{ at }}")]),
            Source::Root(equation) => self.say("own-source-root", &[("equation", &self.formula(equation))]),
            Source::Fit { fit, y, x, x_unit } => {
                let one = worksheet::Value::new(1.into(), *x_unit).text(self.language);
                let id = match fit {
                    Fit::Slope | Fit::Proportion => "own-source-slope",
                    Fit::Intercept => "own-source-intercept",
                    Fit::Exponent => "own-source-exponent",
                    Fit::Factor => "own-source-factor",
                };
                self.say(id, &[("y", &self.formula(y)), ("x", &self.formula(x)), ("one", &one)])
            }
        };
        let own =
            self.plan.sources.iter().enumerate().map(|(index, own)| (ids::numbered(ids::SOURCE, index), source(own)));
        let material = "{{ material }}";
        let friction = [
            ("colebrook", self.say("own-source-colebrook", &[])),
            ("roughness-table", self.say("own-source-roughness", &[("material", material)])),
        ];
        table(own.chain(friction.map(|(id, source)| (id.to_owned(), source))))
    }

    /// For each condition, what a workbook prints beside a formula, and what a report says before it.
    fn alternatives(&self) -> Table {
        let (mut options, mut notes) = (Table::new(), Table::new());
        for (index, condition) in self.plan.conditions.iter().enumerate() {
            let (condition, ids) = (self.formula(condition), ids::CASE.map(|kind| ids::numbered(kind, index)));
            let say = |id| Value::from(self.say(id, &[("condition", &condition)]));
            options.extend(ids.clone().into_iter().zip(["own-when", "own-otherwise"].map(say)));
            notes.extend(ids.into_iter().zip(["own-holds", "own-fails"].map(say)));
        }
        table([("options", options), ("notes", notes)])
    }

    fn charts(&self) -> Table {
        let captions = self.plan.charts.iter().enumerate().map(|(index, chart)| {
            let y = chart.y.iter().map(|(y, _)| self.symbol(*y)).collect::<Vec<_>>().join(", ");
            let usual = || self.say("own-chart", &[("y", &y), ("x", &self.symbol(chart.x))]);
            (ids::numbered(ids::CHART, index), chart.caption.as_deref().map_or_else(usual, phrase))
        });
        let labels = self.plan.charts.iter().flat_map(|chart| &chart.y).map(|(y, _)| {
            let name = self.plan.variables[*y]
                .declared
                .name
                .as_deref()
                .map(|name| self.language.dash().to_owned() + &phrase(name));
            (ids::numbered(ids::TRACE, *y), self.symbol(*y) + &name.unwrap_or_default())
        });
        let fitted = ("fitted".to_owned(), self.say("own-fitted", &[]));
        table([("charts", table(captions)), ("labels", table(labels.chain([fitted])))])
    }

    fn findings(&self) -> Table {
        let sentence = |Sentence(pieces): &Sentence| {
            let piece = |(place, piece): (usize, &Piece)| match piece {
                Piece::Text(text) => phrase(text),
                Piece::Run => "{{ row }}".to_owned(),
                Piece::Value(_, _, part) => format!("{{{{ {}{part} }}}}", ids::numbered(ids::VALUE, place)),
            };
            pieces.iter().enumerate().map(piece).collect::<String>()
        };
        let own = self.plan.findings.iter().enumerate().flat_map(|(index, finding)| {
            let ids = ids::FINDING.map(|kind| ids::numbered(kind, index));
            ids.into_iter().zip(&finding.sentences).filter_map(|(id, own)| Some((id, sentence(own.as_ref()?))))
        });
        let values = "{% for value in values %}{{ value.eq }}{{ '' if loop.last else '; ' }}{% endfor %}";
        let is_run = self.plan.variables.iter().any(|variable| variable.role == Role::Reading);
        let usual = [
            ("totals".to_owned(), self.say("own-finding-totals", &[("values", values)])),
            ("runs".to_owned(), self.say("own-finding-runs", &[])),
        ];
        table(own.chain(usual.into_iter().take(1 + usize::from(is_run))))
    }
}
