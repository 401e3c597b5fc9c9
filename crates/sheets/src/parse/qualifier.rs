//! Words that change what a value means, in whatever work: «вакуум», «наружный», «к вертикали», «нефти».

use std::sync::LazyLock;

use super::lexicon::Lexicon;
use super::spelling::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Qualifier {
    /// A pressure or a head below the atmosphere's.
    Vacuum,
    /// The instrument, which also has a height and a class.
    VacuumGauge,
    /// A pressure above the atmosphere's.
    Gauge,
    Absolute,
    /// «ата»: technical atmospheres counted from vacuum.
    AbsoluteAtmospheres,
    Atmosphere,
    Vapour,
    Outer,
    Inner,
    /// Something that has a wall, and so an inner and an outer size.
    Pipe,
    Radius,
    Diameter,
    Vertical,
    Horizontal,
    /// The air of the laboratory, not the liquid.
    Room,
    /// An instrument's error, class or division, not its reading.
    Error,
    Relative,
    Dynamic,
    /// So many of a thing.
    Count,
    /// What fills a gauge, where that is not the liquid that flows.
    GaugeLiquid,
    Water,
    /// A liquid other than water.
    Liquid,
    /// A run that its author does not trust.
    Rejected,
}

use Qualifier::*;

const WORDS: [(Qualifier, &str); 23] = [
    (
        Vacuum,
        "вакуум вакуума вакууме вакууму вакуумом вакуумн* вакуумметрич* вакуумметрів* вак разреж* разряж* розрідж* vacuum",
    ),
    (VacuumGauge, "вакуумметр вакуумметра вакуумметру вакуумметре вакуумметром вакуумметрі вакууметр*"),
    (Gauge, "избыточн* изб избыт манометр* ман надлишк* ати gage"),
    (Absolute, "абсолютн* абс abs absolute"),
    (AbsoluteAtmospheres, "ата"),
    (Atmosphere, "атмосферн* барометр* atmospheric barometric barometer"),
    (Vapour, "насыщен* насичен* паров vapour vapor saturat*"),
    (Outer, "наружн* наруж нар внешн* внеш снаружи зовнішн* зовн outer outside external od"),
    (Inner, "внутрен* внутр вн внутріш* inner inside internal"),
    (Pipe, "труб* патруб* участка сосуд* отверст* перерізу pipe tube orifice"),
    (Radius, "радиус* радіус* radius"),
    (Diameter, "диаметр* діаметр* диам діам diameter dia bore"),
    (Vertical, "вертикаль вертикали вертикалью вертикалі вертикаллю верт отвеса отвесу"),
    (
        Horizontal,
        "горизонт горизонту горизонта горизонтом горизонтали горизонталью горизонталі наклон* нахил* \
         inclination",
    ),
    (
        Room,
        "воздух* возд повітр* помещени* приміщен* комнат* кімнат* аудитори* аудиторі* лаборатории лабораторії окружающ* \
         air room ambient",
    ),
    (
        Error,
        "погрешн* погр похибк* неточност* цена ціна класс клас точност* точніст* error uncertainty accuracy \
         resolution",
    ),
    (Relative, "относительная относительное относительный относительной отн відносна відносний relative"),
    (Dynamic, "динамическ* динамічн* дин dynamic"),
    (
        Count,
        "шт штук* два две двух три трех четыре четырех пять пяти шесть кажд* кожн* pcs two three four five six \
         each",
    ),
    (GaugeLiquid, "ртут* спиртов* керосинов* mercury"),
    (Water, "вода воды воде воду водой води водою water"),
    (
        Liquid,
        "нефть нефти нефтью нефтепр* нафта нафти нафтою нафтопр* масло масла масле маслом маслопр* олива оливи оливою \
         мастило мастила бензин бензина бензину бензином бензопр* керосин керосина керосину керосином гас гасу глицерин* \
         гліцерин* спирт спирта спирту спиртом этанол* мазут* молоко молока скипидар* топливо топлива паливо палива \
         дизтоплив* солярк* антифриз* тосол* рассол* эмульси* кислот* морская морской морська морської oil petrol \
         gasoline kerosene glycerol glycerin* ethanol alcohol diesel brine milk seawater",
    ),
    (
        Rejected,
        "брак* промах* ошибочн* ошибка неудачн* невдал* помилков* исключ* виключ* учитывать враховувати \
         rejected discard* outlier invalid ignore* exclude*",
    ),
];

/// The indices that qualify a symbol: `pвак`, `dнар`.
const INDICES: [(&str, Qualifier); 10] = [
    ("вак", Vacuum),
    ("изб", Gauge),
    ("ман", Gauge),
    ("абс", Absolute),
    ("нар", Outer),
    ("внеш", Outer),
    ("внутр", Inner),
    ("вн", Inner),
    ("vac", Vacuum),
    ("abs", Absolute),
];

/// The qualifiers of a text, each with its word as it is written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Qualifiers(Vec<(Qualifier, String)>);

impl Qualifiers {
    pub(crate) fn of(text: &str) -> Self {
        let written = text.split(|character: char| !character.is_alphanumeric() && !"_'’".contains(character));
        let mut found = Vec::new();
        let mut before = String::new();
        for word in written.filter(|word| !word.is_empty()) {
            // English has its instruments and kinds of pressure in two words.
            match (before.as_str(), word.to_lowercase().as_str(), found.last_mut()) {
                ("vacuum", "gauge" | "gage", Some((last, _))) => *last = VacuumGauge,
                ("gauge", "pressure", _) => found.push((Gauge, before.clone())),
                _ => {}
            }
            let qualifier = after(&before, word).or_else(|| of_word(word)).or_else(|| Some(index(word)?.1));
            found.extend(qualifier.map(|qualifier| (qualifier, word.to_owned())));
            before = word.to_lowercase();
        }
        Self(found)
    }

    pub(crate) fn word(&self, wanted: Qualifier) -> Option<&str> {
        self.words(wanted).next()
    }

    pub(crate) fn words(&self, wanted: Qualifier) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |(qualifier, _)| *qualifier == wanted).map(|(_, word)| word.as_str())
    }

    /// The word of the first of `wanted` that is there.
    pub(crate) fn any(&self, wanted: &[Qualifier]) -> Option<&str> {
        wanted.iter().find_map(|qualifier| self.word(*qualifier))
    }

    pub(crate) fn has(&self, wanted: Qualifier) -> bool {
        self.word(wanted).is_some()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn add(&mut self, qualifier: Qualifier, word: &str) {
        self.0.push((qualifier, word.to_owned()));
    }

    pub(crate) fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

pub(crate) fn of_word(word: &str) -> Option<Qualifier> {
    static ALL: LazyLock<Vec<(Qualifier, Lexicon)>> =
        LazyLock::new(|| WORDS.iter().map(|(qualifier, list)| (*qualifier, Lexicon::new(list))).collect());
    let [word] = &words(word)[..] else { return None };
    ALL.iter().find(|(_, lexicon)| lexicon.has(word)).map(|(qualifier, _)| *qualifier)
}

/// The number that a word of [`Qualifier::Count`] gives: «три», «3 шт».
pub(crate) fn count(word: &str) -> Option<u32> {
    const STEMS: [[&str; 2]; 5] = [["дв", "two"], ["тр", "three"], ["четыр", "four"], ["пят", "five"], ["шест", "six"]];
    let spelt = STEMS.iter().position(|stems| stems.iter().any(|stem| word.to_lowercase().starts_with(stem)));
    word.split(|character: char| !character.is_ascii_digit())
        .next()?
        .parse()
        .ok()
        .or(spelt.map(|index| index as u32 + 2))
}

/// What a word means after another: «ниже атмосферного», «к вертикальной оси».
fn after(before: &str, word: &str) -> Option<Qualifier> {
    let starts = |stem| word.to_lowercase().starts_with(stem);
    match before {
        "ниже" | "меньше" | "нижче" if starts("атм") => Some(Vacuum),
        "выше" | "сверх" | "больше" | "вище" | "понад" if starts("атм") => Some(Gauge),
        "к" | "от" | "с" | "до" | "від" | "з" if starts("вертикал") => Some(Vertical),
        "below" if starts("atm") => Some(Vacuum),
        "above" if starts("atm") => Some(Gauge),
        "to" | "from" | "the" if starts("vertical") => Some(Vertical),
        "to" | "from" | "the" if starts("horizontal") => Some(Horizontal),
        _ => None,
    }
}

/// The symbol before a qualifying index, and what the index says.
pub(crate) fn index(word: &str) -> Option<(&str, Qualifier)> {
    let is_symbol = |symbol: &str| {
        symbol.starts_with(['p', 'P', 'р', 'Р', 'd', 'D', 'h', 'H'])
            && symbol.chars().skip(1).all(|character| character.is_ascii_digit() || character == '_')
    };
    INDICES
        .iter()
        .find_map(|(index, qualifier)| Some((word.strip_suffix(index).filter(|it| is_symbol(it))?, *qualifier)))
}

/// A heading as it would stand without its qualifiers, so that it names the quantity that they qualify: «Вакуум над
/// жидкостью» is a pressure over the liquid, and «Радиус трубы» tells of its diameter. None if it has none.
pub(crate) fn unqualified(text: &str) -> Option<String> {
    let mut changed = false;
    let mut plain = String::new();
    for piece in text.split_inclusive([' ', '\n', ',', '(', ')', ':']) {
        let word = piece.trim_end_matches([' ', '\n', ',', '(', ')', ':']);
        let (bare, mark) = (word.trim_end_matches('.'), &piece[word.len()..]);
        let is_noun = || ["вакуум", "разрежение", "разряжение"].contains(&bare.to_lowercase().as_str());
        let new = match of_word(bare) {
            Some(Vacuum) if is_noun() && plain.is_empty() => "давление",
            Some(Vacuum) if bare.eq_ignore_ascii_case("vacuum") && !text.contains("ressure") => "pressure",
            Some(Radius) if bare.is_ascii() => "diameter",
            Some(Radius) if bare.contains('і') => "діаметр",
            Some(Radius) => "диаметр",
            Some(Vacuum | Absolute | Outer | Inner) => "",
            Some(Gauge) if !bare.to_lowercase().starts_with("манометр") && bare != "ати" => "",
            _ => index(bare).map_or(word, |(symbol, _)| symbol),
        };
        changed |= new != word;
        plain.extend([new, mark]);
    }
    let plain = plain.replace("()", "").replace(" ,", ",");
    changed.then(|| plain.trim_matches([' ', ',', '\n']).to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_qualifier_is_found_in_any_form_and_place() {
        for (text, qualifier) in [
            ("Разрежение в баке", Vacuum),
            ("p0, кПа (вак.)", Vacuum),
            ("pвак", Vacuum),
            ("на 15 кПа ниже атмосферного", Vacuum),
            ("d_нар", Outer),
            ("угол с вертикальной осью", Vertical),
            ("Температура НЕФТИ", Liquid),
        ] {
            assert!(Qualifiers::of(text).has(qualifier), "{text}");
        }
        for text in ["Показание мановакуумметра", "вертикальная стенка", "масса", "относительно оси", "рынок"]
        {
            assert!(Qualifiers::of(text).is_empty(), "{text}");
        }
    }

    #[test]
    fn a_heading_without_its_qualifiers_names_what_they_qualify() {
        for (text, plain) in [
            ("Вакуум над жидкостью", "давление над жидкостью"),
            ("Радиус трубы, мм", "диаметр трубы, мм"),
            ("p0 (абс.), кПа", "p0, кПа"),
            ("dвн, мм", "d, мм"),
        ] {
            assert_eq!(unqualified(text).as_deref(), Some(plain));
        }
        assert_eq!(unqualified("t, с"), None);
    }
}
