//! The entries that declare a symbol: inputs, steps and tables.

use worksheet::{Language, Number, Unit, Value, remark};

use super::toml::{Item, Keys, Line, Reader};
use crate::faults::{excerpt, too_many, unknown};
use crate::limits;
use crate::syntax::{symbol, unit};

const INPUT_KEYS: [&str; 10] =
    ["symbol", "unit", "name", "hint", "aliases", "positive", "min", "max", "usual", "default"];
const STEP_KEYS: [&str; 10] =
    ["formula", "unit", "name", "when", "otherwise", "aliases", "positive", "min", "max", "digits"];

#[derive(Clone, Debug, Default)]
pub(crate) struct Declared {
    pub symbol: Line,
    /// None where the file gives none, and `Some(None)` where it gives one that is not known.
    pub unit: Option<Option<Unit>>,
    pub name: Option<String>,
    pub hint: Option<String>,
    pub aliases: Vec<String>,
    pub limits: Limits,
    pub default: Option<Number>,
    pub digits: u32,
}

/// In the quantity's unit.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Limits {
    pub positive: bool,
    pub min: Option<Number>,
    pub max: Option<Number>,
    pub usual: Option<(f64, f64)>,
}

pub(crate) struct Step {
    pub declared: Declared,
    /// What follows the equals sign.
    pub formula: Line,
    pub when: Option<Line>,
    pub otherwise: Option<Line>,
}

/// A teacher's own table, which a formula calls like a function.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub id: Line,
    pub name: Option<String>,
    /// Of the argument and of the value; None where they could not be read.
    pub units: Option<[Unit; 2]>,
    /// In the order of rising arguments.
    pub points: Vec<(Number, Number)>,
}

/// The symbol before the equals sign, and the formula after it.
fn sides(formula: &str) -> Option<(&str, &str)> {
    formula.split_once('=').map(|(left, right)| (left.trim(), right)).filter(|(left, _)| symbol::is_symbol(left))
}

impl Reader<'_, '_> {
    /// Only what is `given` once for a whole work may have a default: a reading is never invented.
    pub(super) fn input(&mut self, item: &Item<'_>, is_given: bool, language: Language) -> Option<Declared> {
        let keys = self.table(item, &INPUT_KEYS[..INPUT_KEYS.len() - usize::from(!is_given)])?;
        let symbol = self.required(&keys, "symbol");
        let (symbol, declared) = (self.text(symbol), self.declared(&keys, language));
        Some(Declared { symbol: self.symbol(symbol?)?, ..declared })
    }

    fn symbol(&mut self, Line { text, line }: Line) -> Option<Line> {
        if !symbol::is_symbol(text.trim()) {
            self.faults.add(line, remark("own-symbol").with("found", excerpt(&text)));
            return None;
        }
        Some(Line { text: text.trim().to_owned(), line })
    }

    pub(super) fn step(&mut self, item: &Item<'_>, language: Language) -> Option<Step> {
        let (formula, declared, (when, otherwise)) = match item.get_ref().is_str() {
            true => (Some(item), Declared::default(), (None, None)),
            false => {
                let keys = self.table(item, &STEP_KEYS)?;
                (self.required(&keys, "formula"), self.declared(&keys, language), self.alternatives(&keys))
            }
        };
        let Line { text, line } = self.text(formula)?;
        let Some((left, right)) = sides(&text) else {
            self.faults.add(line, remark("own-formula-sides").with("formula", excerpt(&text)));
            return None;
        };
        let otherwise = otherwise.map(|Line { text, line }| {
            let own = sides(&text).filter(|(other, _)| symbol::look(other) == symbol::look(left));
            Line { text: own.map_or(&*text, |(_, right)| right).to_owned(), line }
        });
        let declared = Declared { symbol: Line { text: left.to_owned(), line }, ..declared };
        Some(Step { declared, formula: Line { text: right.to_owned(), line }, when, otherwise })
    }

    /// All but the symbol.
    fn declared(&mut self, keys: &Keys<'_, '_>, language: Language) -> Declared {
        let unit = keys.get("unit").map(|item| self.unit(item, language));
        let own = unit.unwrap_or(Some(Unit::named("")));
        let [min, max, default] = ["min", "max", "default"].map(|key| self.amount(keys.get(key)?, own));
        let usual = keys.get("usual").and_then(|item| {
            let ends: Option<Vec<_>> =
                self.numbers(item, limits::ITEMS).into_iter().map(|end| self.amount(end, own)).collect();
            let range = <[Number; 2]>::try_from(ends?).ok().map(|[low, high]| (low.value(), high.value()));
            self.expect(range.filter(|(low, high)| low < high), "own-expects-range", item)
        });
        if min.zip(max).is_some_and(|(min, max)| min.value() >= max.value()) {
            self.faults.add(keys.line, "own-bounds");
        }
        let digits = keys.get("digits").and_then(|item| {
            let digits = item.get_ref().as_integer().and_then(|digits| digits.as_str().parse().ok());
            self.expect(digits.filter(|digits| (3..=6).contains(digits)), "own-expects-digits", item)
        });
        Declared {
            symbol: Line::default(),
            unit,
            name: self.phrase(keys.get("name")),
            hint: self.phrase(keys.get("hint")),
            aliases: self.phrases(keys.get("aliases")),
            limits: Limits { positive: self.flag(keys.get("positive")), min, max, usual },
            default,
            digits: digits.unwrap_or_default(),
        }
    }

    fn unit(&mut self, item: &Item<'_>, language: Language) -> Option<Unit> {
        let Line { text, line } = self.text(Some(item))?;
        let unit = Some(&text)
            .filter(|text| text.chars().count() <= limits::NAME_CHARACTERS)
            .and_then(|text| unit::parse(text));
        self.faults.take(unit.ok_or_else(|| unknown("own-unit", &text, unit::names(language))), line)
    }

    /// A number in the unit `own`, whatever unit it is written in.
    fn amount(&mut self, item: &Item<'_>, own: Option<Unit>) -> Option<Number> {
        let (number, Some(unit)) = self.number(item)? else { return self.number(item).map(|(number, _)| number) };
        let own = own?;
        let converted =
            || unit.convert(number, own).unwrap_or(Number::significant(unit.to_si(number) / own.factor(), 6).trimmed());
        let expected = remark("own-expects-like").with("example", Value::new(1.into(), own));
        self.expect((unit.dimension() == own.dimension()).then(converted), expected, item)
    }

    pub(super) fn tables(&mut self, item: &Item<'_>, language: Language) -> Vec<Table> {
        let Some(tables) = self.expect(item.get_ref().as_table(), "own-expects-tables", item) else {
            return Vec::new();
        };
        if tables.len() > limits::ITEMS {
            self.fail(item, too_many(limits::ITEMS));
        }
        let table = |(id, item): (&toml::Spanned<std::borrow::Cow<'_, str>>, _)| {
            let id = self.symbol(Line { text: id.get_ref().to_string(), line: self.line(id.span()) })?;
            let mut table = Table { id, name: None, units: None, points: Vec::new() };
            if let Some(keys) = self.table(item, &["name", "units", "points"]) {
                let [units, points] = ["units", "points"].map(|key| self.required(&keys, key));
                table.name = self.phrase(keys.get("name"));
                table.units = units.and_then(|item| {
                    self.pair(item, "own-expects-units", |reader, _, item| reader.unit(item, language))
                });
                table.points = points.map(|item| self.points(item, table.units)).unwrap_or_default();
            }
            Some(table)
        };
        tables.iter().take(limits::ITEMS).filter_map(table).collect()
    }

    fn pair<T>(
        &mut self,
        item: &Item<'_>,
        expected: &'static str,
        read: impl Fn(&mut Self, usize, &Item<'_>) -> Option<T>,
    ) -> Option<[T; 2]> {
        let pair = self.expect(item.get_ref().as_array().filter(|pair| pair.len() == 2), expected, item)?;
        let (first, second) = (read(self, 0, &pair[0]), read(self, 1, &pair[1]));
        Some([first?, second?])
    }

    fn points(&mut self, item: &Item<'_>, units: Option<[Unit; 2]>) -> Vec<(Number, Number)> {
        let amount =
            |reader: &mut Self, side: usize, item: &Item<'_>| reader.amount(item, units.map(|units| units[side]));
        let listed = self.list(Some(item), limits::TABLE_POINTS);
        let points = listed.iter().filter_map(|point| self.pair(point, "own-expects-point", amount));
        let mut points: Vec<_> = points.map(|[x, y]| (x, y)).collect();
        points.sort_by(|one, other| one.0.value().total_cmp(&other.0.value()));
        if listed.len() < 2 || points.windows(2).any(|pair| pair[0].0.value() == pair[1].0.value()) {
            self.fail(item, "own-table-points");
        }
        points
    }
}
