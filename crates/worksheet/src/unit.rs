//! Units and their spellings, from `data/units.csv`.

mod composed;

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use crate::dimension::Dimension;
use crate::{Csv, Language, Number};

struct Row {
    id: &'static str,
    english: &'static str,
    russian: &'static str,
    ukrainian: &'static str,
    si: &'static str,
    factor: f64,
    /// The factor as a power of ten, where it is one.
    power: Option<i32>,
    dimension: Dimension,
    spellings: &'static str,
}

static TABLE: Csv = Csv::new(include_str!("../data/units.csv"));

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let row = |line: &'static crate::Record| {
        let base = TABLE.row(line.text("si"));
        let factor: f64 = line.text("factor").parse().unwrap_or(1.0);
        let power = factor.log10().round() as i32;
        Row {
            id: line.text("id"),
            english: line.text("en"),
            russian: line.text("ru"),
            ukrainian: line.text("uk"),
            si: line.text("si"),
            factor,
            power: (Number::new(1, power).value() == factor).then_some(power),
            dimension: Dimension::parse(base.text("factor")),
            spellings: line.text("other spellings"),
        }
    };
    TABLE.rows().map(row).collect()
});

static BY_ID: LazyLock<HashMap<&str, Unit>> = LazyLock::new(|| Unit::all().map(|unit| (unit.id(), unit)).collect());

/// Ways to compare spellings, strictest first: «л. с.» is not «л/с», and «мПа·с» is not «МПа·с».
const FOLDS: [fn(&str) -> String; 3] =
    [tidy, |text| tidy(text).to_lowercase(), |text| cyrillic(&tidy(text)).to_lowercase()];

static BY_SPELLING: LazyLock<[HashMap<String, Unit>; 3]> = LazyLock::new(|| {
    FOLDS.map(|fold| {
        let mut found = HashMap::new();
        for unit in Unit::all() {
            let row = unit.0;
            for spelling in
                [row.id, row.russian, row.ukrainian, row.english].into_iter().chain(row.spellings.split(';'))
            {
                found.entry(fold(spelling)).or_insert(unit);
            }
        }
        found
    })
});

fn tidy(text: &str) -> String {
    let plain = |character: char| match character {
        '.' | '·' | '⋅' | '∙' | '•' | '*' | '×' | '^' => None,
        '⁻' | '−' | '–' | '—' => Some('-'),
        'º' | '˚' | '⁰' => Some('°'),
        _ if character.is_whitespace() => None,
        _ => Some(swap(character, "¹²³⁴⁵⁶₂", "1234562")),
    };
    text.chars().filter_map(plain).collect()
}

fn cyrillic(text: &str) -> String {
    text.chars().map(|character| swap(character, "aceopxkmABCEHKMOPT", "асеорхкмАВСЕНКМОРТ")).collect()
}

fn swap(character: char, from: &str, to: &str) -> char {
    from.chars().zip(to.chars()).find(|(old, _)| *old == character).map_or(character, |(_, new)| new)
}

/// A unit of measure. The unit of a pure number has the empty id.
#[derive(Clone, Copy)]
pub struct Unit(&'static Row);

impl Unit {
    /// The unit with this id in the table.
    ///
    /// # Panics
    /// If there is none: ids come from the source. Users' spellings go to [`Unit::parse`].
    pub fn named(id: &str) -> Unit {
        BY_ID.get(id).copied().or_else(|| composed::named(id)).unwrap_or_else(|| panic!("no unit {id:?} in units.csv"))
    }

    /// The unit in any Russian, Ukrainian or Latin spelling.
    pub fn parse(text: &str) -> Option<Unit> {
        let listed = FOLDS.iter().zip(&*BY_SPELLING).find_map(|(fold, units)| units.get(&fold(text)).copied());
        listed.or_else(|| composed::spelt(text))
    }

    pub fn all() -> impl Iterator<Item = Unit> {
        ROWS.iter().map(Unit)
    }

    pub fn id(self) -> &'static str {
        self.0.id
    }

    /// The unit as a reader of `language` writes it.
    pub fn name(self, language: Language) -> &'static str {
        match language {
            Language::English => self.0.english,
            Language::Russian => self.0.russian,
            Language::Ukrainian => self.0.ukrainian,
        }
    }

    /// The size of the unit in SI. A degree Celsius counts as a kelvin: only readings are moved between scales.
    pub fn factor(self) -> f64 {
        self.0.factor
    }

    /// The SI unit of the same kind.
    pub fn si(self) -> Unit {
        Unit::named(self.0.si)
    }

    /// Whether both measure one kind of quantity.
    pub fn is_like(self, other: Unit) -> bool {
        self.0.si == other.0.si
    }

    pub fn dimension(self) -> Dimension {
        self.0.dimension
    }

    /// The power of ten that takes a value from this unit to `other`, where one does.
    pub(crate) fn power_to(self, other: Unit) -> Option<i32> {
        if self.factor() == other.factor() { Some(0) } else { Some(self.0.power? - other.0.power?) }
    }

    /// `number` of this unit, in SI.
    pub fn to_si(self, number: Number) -> f64 {
        self.0.power.map_or_else(|| number.value() * self.factor(), |power| number.shifted(power).value())
    }

    /// A reading of this unit in `other`, where that keeps its digits or moves it to another temperature scale.
    pub fn convert(self, number: Number, other: Unit) -> Option<Number> {
        if self.zero() == other.zero() {
            return self.power_to(other).map(|power| number.shifted(power));
        }
        let kelvins = number.value() * self.factor() + self.zero();
        Some(
            Number::to_place((kelvins - other.zero()) / other.factor(), number.place().min(-2)).trimmed()
                + Number::ZERO,
        )
    }

    /// The zero of a temperature scale, in kelvins.
    fn zero(self) -> f64 {
        match self.id() {
            "degC" => 273.15,
            "degF" => 459.67 / 1.8,
            _ => 0.0,
        }
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Unit) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl fmt::Debug for Unit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Unit({:?})", self.id())
    }
}
