//! The file's keys and values. Formulas and prose stay text here.

mod english;
mod quantity;
mod toml;

use ::toml::de::DeTable;
use worksheet::latin::Subscripts;
use worksheet::{Kind, Language, Number, Unit, remark};

pub(crate) use self::toml::Line;
use self::toml::{Item, Keys, Reader};
use crate::faults::{Faults, excerpt, too_many};
use crate::limits;
use crate::syntax::symbol;
pub(crate) use quantity::{Declared, Step, Table};

const FORMAT: i32 = 1;
const KEYS: [&str; 21] = [
    "format",
    "id",
    "kind",
    "language",
    "title",
    "course",
    "aim",
    "theory",
    "rig",
    "scheme",
    "procedure",
    "questions",
    "sources",
    "given",
    "readings",
    "tables",
    "steps",
    "charts",
    "findings",
    "sample",
    "en",
];

/// All that a file says. What it says wrongly is left out.
pub(crate) struct Draft {
    pub id: String,
    pub kind: Kind,
    pub language: Language,
    pub title: String,
    pub course: Option<String>,
    pub aim: Vec<String>,
    pub theory: Line,
    pub rig: Line,
    pub scheme: Option<Scheme>,
    pub procedure: Vec<String>,
    pub questions: Vec<String>,
    pub sources: Vec<String>,
    pub given: Vec<Declared>,
    pub readings: Vec<Declared>,
    pub tables: Vec<Table>,
    pub steps: Vec<Step>,
    pub charts: Vec<Chart>,
    pub findings: Vec<Finding>,
    pub sample: Option<Sample>,
    /// The same in the words of `[en]`.
    pub english: Option<Box<Draft>>,
    /// The Latin for its subscripts; None unless it is a translation.
    pub subscripts: Option<Subscripts>,
}

pub(crate) struct Scheme {
    pub path: Vec<String>,
    pub caption: Option<String>,
    pub parts: Vec<String>,
    pub line: usize,
}

pub(crate) struct Chart {
    pub x: Line,
    pub y: Vec<Line>,
    pub caption: Option<String>,
    /// Of the abscissa and of the ordinates.
    pub logarithmic: [bool; 2],
}

pub(crate) struct Finding {
    pub when: Option<Line>,
    pub text: Line,
    pub otherwise: Option<Line>,
}

pub(crate) struct Sample {
    pub columns: Vec<Column>,
    pub line: usize,
}

/// The values that a sample has for one symbol; none where they could not be read.
pub(crate) struct Column {
    pub symbol: Line,
    pub values: Vec<(Number, Option<Unit>)>,
    pub is_list: bool,
}

impl Draft {
    /// The line that a fault of the sample lies on, by the printed symbol that it is about.
    pub(crate) fn line_of(&self, notation: Option<&str>) -> usize {
        let Some(sample) = &self.sample else { return 1 };
        let steps = self.steps.iter().map(|step| &step.declared.symbol);
        let mut symbols = sample.columns.iter().map(|column| &column.symbol).chain(steps);
        let is_meant =
            |symbol: &&Line| notation.is_some_and(|notation| symbol::look(&symbol.text) == symbol::look(notation));
        symbols.find(is_meant).map_or(sample.line, |symbol| symbol.line)
    }
}

/// The file's text and what it says; None where it is not TOML of our format at all.
pub(crate) fn draft<'a>(bytes: &'a [u8], faults: &mut Faults<'_>) -> Option<(&'a str, Draft)> {
    if bytes.len() > limits::FILE_BYTES {
        faults.add(1, remark("own-too-large").with("limit", limits::FILE_BYTES >> 10));
        return None;
    }
    let line = |error: std::str::Utf8Error| bytes[..error.valid_up_to()].split(|byte| *byte == b'\n').count();
    let source = str::from_utf8(bytes).map_err(|error| faults.add(line(error), "profile-encoding")).ok()?;
    let source = source.trim_start_matches('\u{feff}');
    let mut reader = Reader::new(source, faults);
    let (table, errors) = DeTable::parse_recoverable(source);
    let mut lines = Vec::new();
    for error in errors.iter().take(limits::ITEMS) {
        let line = reader.line(error.span().unwrap_or_default());
        // One slip often breaks the rest of its line, and the next.
        if !lines.iter().any(|known: &usize| known.abs_diff(line) <= 1) {
            reader.faults.add(line, remark("own-syntax").with("reason", error.message().to_owned()));
        }
        lines.push(line);
    }
    let table = Some(table.get_ref()).filter(|_| errors.is_empty())?;
    // The keys of a later format would only add noise.
    if let Some(format) = table.get("format")
        && reader.number(format).is_some_and(|(number, _)| number.value() != FORMAT.into())
    {
        reader.fail(format, remark("own-format").with("format", FORMAT as usize));
        return None;
    }
    let keys = reader.keys(table, 1, &KEYS);
    let english = keys.get("en").and_then(|item| {
        let draft = reader.draft(&keys);
        reader.english(item, draft).map(Box::new)
    });
    Some((source, Draft { english, ..reader.draft(&keys) }))
}

impl Reader<'_, '_> {
    fn draft(&mut self, keys: &Keys<'_, '_>) -> Draft {
        let [_, id, kind, language, title, steps] =
            ["format", "id", "kind", "language", "title", "steps"].map(|key| self.required(keys, key));
        let has_words =
            |language: &Language| texts::built_in::template(&format!("text/{}.toml", language.code())).is_some();
        let languages: Vec<_> =
            Language::ALL.into_iter().filter(has_words).map(|language| (language.code(), language)).collect();
        let language = self.choice(language, &languages).unwrap_or(Language::Russian);
        let is_empty =
            |key| keys.get(key).is_none_or(|item| item.get_ref().as_array().is_some_and(|items| items.is_empty()));
        if is_empty("given") && is_empty("readings") {
            self.faults.add(1, "own-no-inputs");
        }
        if let Some(steps) = steps.filter(|_| is_empty("steps")) {
            self.fail(steps, "own-no-steps");
        }
        if let Some(title) = title.filter(|title| title.get_ref().as_str().is_some_and(|text| text.trim().is_empty())) {
            self.expect(None::<()>, "own-expects-text", title);
        }
        Draft {
            id: self.id(id).unwrap_or_default(),
            kind: self.choice(kind, &[("lab", Kind::Lab), ("practical", Kind::Practical)]).unwrap_or(Kind::Lab),
            language,
            title: self.phrase(title).unwrap_or_default(),
            course: self.phrase(keys.get("course")),
            aim: self.phrases(keys.get("aim")),
            theory: self.text(keys.get("theory")).unwrap_or_default(),
            rig: self.text(keys.get("rig")).unwrap_or_default(),
            scheme: keys.get("scheme").and_then(|item| self.scheme(item)),
            procedure: self.phrases(keys.get("procedure")),
            questions: self.phrases(keys.get("questions")),
            sources: self.phrases(keys.get("sources")),
            given: self.each(keys.get("given"), limits::ITEMS, |reader, item| reader.input(item, true, language)),
            readings: self
                .each(keys.get("readings"), limits::ITEMS, |reader, item| reader.input(item, false, language)),
            tables: keys.get("tables").map(|item| self.tables(item, language)).unwrap_or_default(),
            steps: self.each(steps, limits::ITEMS, |reader, item| reader.step(item, language)),
            charts: self.each(keys.get("charts"), limits::CHARTS, Reader::chart),
            findings: self.each(keys.get("findings"), limits::ITEMS, Reader::finding),
            sample: keys.get("sample").and_then(|item| self.sample(item)),
            english: None,
            subscripts: None,
        }
    }

    fn each<T>(
        &mut self,
        list: Option<&Item<'_>>,
        limit: usize,
        read: impl Fn(&mut Self, &Item<'_>) -> Option<T>,
    ) -> Vec<T> {
        self.list(list, limit).into_iter().filter_map(|item| read(self, item)).collect()
    }

    /// The id goes into forms and the names of files. One with no course is in the course `own`.
    fn id(&mut self, item: Option<&Item<'_>>) -> Option<String> {
        let Line { text, line } = self.text(item)?;
        let (course, name) = text.split_once('/').unwrap_or(("own", &text));
        let is_plain = |part: &str| {
            part.starts_with(char::is_alphanumeric)
                && part.ends_with(char::is_alphanumeric)
                && part.chars().all(|character| character.is_alphanumeric() || "-_.".contains(character))
        };
        let id = format!("{course}/{name}");
        let fault = match is_plain(course) && is_plain(name) && id.chars().count() <= limits::ID_CHARACTERS {
            true if hydraulics::work(&id.to_lowercase().replace('а', "a").replace('б', "b")).is_some() => {
                "own-id-taken"
            }
            true if !id.to_lowercase().ends_with(".toml") => return Some(id),
            _ => "own-id",
        };
        self.faults.add(line, remark(fault).with("found", excerpt(&text)).with("limit", limits::ID_CHARACTERS));
        None
    }

    fn scheme(&mut self, item: &Item<'_>) -> Option<Scheme> {
        let (file, caption, parts) = match item.get_ref().is_table() {
            true => {
                let keys = self.table(item, &["file", "caption", "parts"])?;
                (self.required(&keys, "file"), self.phrase(keys.get("caption")), self.phrases(keys.get("parts")))
            }
            false => (Some(item), None, Vec::new()),
        };
        let Line { text, line } = self.text(file)?;
        let path: Vec<String> = text.split(['/', '\\']).filter(|part| *part != ".").map(str::to_owned).collect();
        if path.is_empty() || path.iter().any(|part| part.trim_matches(['.', ' ']).is_empty() || part.contains(':')) {
            self.faults.add(line, remark("own-scheme-outside").with("found", excerpt(&text)));
            return None;
        }
        Some(Scheme { path, caption, parts, line })
    }

    fn chart(&mut self, item: &Item<'_>) -> Option<Chart> {
        let keys = self.table(item, &["x", "y", "caption", "log"])?;
        let [x, y] = ["x", "y"].map(|key| self.required(&keys, key));
        if let Some(y) = y.filter(|y| y.get_ref().as_array().is_some_and(|symbols| symbols.is_empty())) {
            self.expect(None::<()>, "own-expects-text", y);
        }
        let y = self.each(y, limits::TRACES, |reader, item| reader.text(Some(item)));
        let scales = [("x", [true, false]), ("y", [false, true]), ("xy", [true, true])];
        let (caption, logarithmic) =
            (self.phrase(keys.get("caption")), self.choice(keys.get("log"), &scales).unwrap_or_default());
        Some(Chart { x: self.text(x)?, y, caption, logarithmic })
    }

    fn finding(&mut self, item: &Item<'_>) -> Option<Finding> {
        if item.get_ref().is_str() {
            return Some(Finding { when: None, text: self.sentence(Some(item))?, otherwise: None });
        }
        let keys = self.table(item, &["when", "text", "otherwise"])?;
        let text = self.required(&keys, "text");
        let (when, otherwise) = self.alternatives(&keys);
        Some(Finding { when, text: self.sentence(text).unwrap_or_default(), otherwise })
    }

    /// `when` and `otherwise`, of which the second needs the first.
    fn alternatives(&mut self, keys: &Keys<'_, '_>) -> (Option<Line>, Option<Line>) {
        let when = if keys.get("otherwise").is_some() { self.required(keys, "when") } else { keys.get("when") };
        (self.text(when), self.sentence(keys.get("otherwise")))
    }

    fn sample(&mut self, item: &Item<'_>) -> Option<Sample> {
        let table = self.expect(item.get_ref().as_table(), "own-expects-table", item)?;
        if table.len() > 2 * limits::ITEMS {
            self.fail(item, too_many(2 * limits::ITEMS));
            return None;
        }
        let columns = table.iter().map(|(key, item)| {
            let values: Vec<_> = self.numbers(item, limits::RUNS).into_iter().map(|item| self.number(item)).collect();
            if item.get_ref().as_array().is_some_and(|values| values.is_empty()) {
                self.expect(None::<()>, "own-expects-number", item);
            }
            Column {
                symbol: Line { text: key.get_ref().to_string(), line: self.line(key.span()) },
                values: values.into_iter().collect::<Option<_>>().unwrap_or_default(),
                is_list: item.get_ref().is_array(),
            }
        });
        Some(Sample { columns: columns.collect(), line: self.line(item.span()) })
    }
}
