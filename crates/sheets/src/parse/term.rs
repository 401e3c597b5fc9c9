//! The ideas in a label, whatever words it has for them: «заглубление верха» and «глубина верхней кромки» share two.

use std::sync::LazyLock;

use super::lexicon::Lexicon;

/// Words with one meaning in a laboratory. The first names them all.
const SYNONYMS: [&str; 58] = [
    "level отметк* отм уровен* уровн* ур отсчет* відмітк* рівен* рівн* відлік* level levels elevation*",
    "piezometer пьезометр* пьез пєз пєзометр* потенциальн* piezo* manometer*",
    "head напор напора напоры напір напору head heads",
    "depth глубин* глуб заглублен* погружен* глибин* depth depths submergence",
    "height высот* выс висот* подъем* підйом* піднят* превышени* height* rise lift",
    "diameter диаметр* диам діаметр* діам diameter* dia diam bore",
    "radius радиус* радіус* radius",
    "length длина длины длину длиной дл довжин* length*",
    "distance расстояни* расст відстан* distance* spacing",
    "width ширин* шир width breadth",
    "thickness толщин* толщ товщин* thickness",
    "roughness шероховат* шерох шер шорстк* roughness",
    "inlet вход* вх всасыва* всас вс вхід* всмоктув* inlet suction intake entry entrance",
    "outlet выход* вых нагнетан* нагнетат* нагн наг напорн* напоре вихід* виход* напірн* нагнітан* outlet out \
     delivery exit",
    "start начал* нач до перед початк* почат поч start starting initial before upstream",
    "end конеч* кон конце конца конец после кінцев* кінці кінц після end final after downstream stop",
    "top верх* верхн* top upper",
    "bottom нижн* низ низа низу bottom lower",
    "most наибольш* максимальн* макс max найбільш* maximum largest greatest",
    "least наименьш* минимальн* мин min найменш* мінімальн* minimum smallest",
    "crest гребен* гребн* гребін* порог* crest sill",
    "edge край края кромк* краю edge",
    "filling наполнен* заполнен* налив* слоя слой наповнен* заповнен* fill filling",
    "vessel бак бака баке баку баці сосуд* резервуар* емкост* посудин* tank* vessel reservoir bucket beaker \
     container",
    "measuring мерн* мірн* measuring collecting volumetric",
    "pipe труб* патруб* pipe* tube tubing",
    "wall стенк* стенок стінк* wall",
    "rotation оборот* вращени* оберт* rotation* revolution* revs rpm",
    "counter счетчик* счетч водомер* лічильник* расходомер* витратомір* counter meter flowmeter",
    "motor мотор* гидромотор* двигател* двиг дв электродвигател* электромотор* эд двигун* motor",
    "left слева левой левого лев left",
    "right справа правой правого прав right",
    "angle угол угла углом наклон* кут кута нахил* angle inclination",
    "leak утечк* утечек ут leak*",
    "open открыт* атмосферу атмосферы open",
    "empty тара тары пуст* empty tare",
    "drain слив* сл drain",
    "chart график* тарировоч* тарировк* графік* тарувальн* chart graph calibration",
    "efficiency кпд ккд efficiency eff",
    "bend поворот* пов колен* отвод* bend* elbow*",
    "fitting сопротивлени* расширени* вентил* задвижк* fitting* valve expansion enlargement",
    "contraction сужени* суж contraction",
    "measured опытн* опыт оп измеренн* эксп* фактическ* факт дослідн* досл дійсн* measured experimental exp actual \
     observed",
    "computed расчетн* расч теоретическ* теор розрахунков* розр calculated calc computed theoretical theory theo \
     ideal predicted",
    "atmosphere атмосферн* атм барометр* atmospheric atm barometer barometric",
    "centre центр* цт centre center centroid",
    "day дней дни день дня day days",
    "water вода воды воде водой води водою жидкост* рідин* water liquid fluid",
    "pressure давлени* давл тиск* манометр* мановакуумметр* вакуум* разрежени* pressure* vacuum",
    "power мощност* мощн ваттметр* потужн* power wattmeter",
    "flow расход расхода расходы подач* производительн* витрат* flow flowrate discharge capacity",
    "volume объем* обем обєм* volume* vol",
    "time время времени час часу секундом* time duration stopwatch",
    "temperature температур* темп термометр* temperature* temp thermometer",
    "current ток тока струм* амперметр* current ammeter",
    "voltage напряжени* напруг* вольтметр* voltage voltmeter",
    "area площад* площа площі area",
    "viscosity вязкост* вязк вязкіст* viscosity",
];

/// Ideas that rule each other out.
const OPPOSITES: [[&str; 2]; 7] = [
    ["inlet", "outlet"],
    ["start", "end"],
    ["top", "bottom"],
    ["most", "least"],
    ["measured", "computed"],
    ["start", "2"],
    ["end", "1"],
];

/// The kinds of length. One may be said for another in the same group.
const LENGTHS: [&[&str]; 7] = [
    &["level", "piezometer", "head", "height"],
    &["depth", "level"],
    &["diameter", "radius"],
    &["length", "distance"],
    &["width"],
    &["thickness"],
    &["roughness"],
];

/// The noun of every quantity in a unit, by the id of the SI unit.
const KINDS: [(&str, &str); 8] = [
    ("Pa", "pressure"),
    ("W", "power"),
    ("m3/s", "flow"),
    ("m3", "volume"),
    ("s", "time"),
    ("K", "temperature"),
    ("m2", "area"),
    ("m2/s", "viscosity"),
];

static GROUPS: LazyLock<Vec<(&str, Lexicon)>> = LazyLock::new(|| {
    let group = |list: &'static str| list.split_once(' ').map(|(name, words)| (name, Lexicon::new(words)));
    SYNONYMS.into_iter().filter_map(group).collect()
});

/// The name of a group of synonyms, a digit, or else the stem of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Term(String);

impl Term {
    /// `word` is one of [`super::spelling::words`]. None for a word that tells nothing.
    pub(crate) fn of(word: &str) -> Option<Self> {
        static EMPTY: LazyLock<Lexicon> = LazyLock::new(|| {
            Lexicon::new(
                "на по со из от за над под для при через від під та эл дано значени* значення показани* показанн* \
                 показ покази величин* этого цього коэф* коеф* средн* середн* внутр* избыточн* изб надлишков* the \
                 of in at on to for from by with an rate value reading given taken coefficient coeff mean average \
                 avg inner inside internal gauge",
            )
        });
        if let Some(name) = group(word) {
            return Some(Self(name.to_owned()));
        }
        let is_digit = word.len() == 1 && word.starts_with(|character: char| character.is_ascii_digit());
        let stem = word.trim_end_matches(|letter| "аеиіоуыэюяйьмхгs".contains(letter));
        let stem = if stem.chars().count() < 3 { word } else { stem };
        (is_digit || word.chars().count() > 1 && !EMPTY.has(word)).then(|| Self(stem.chars().take(6).collect()))
    }

    /// The noun of all quantities in an SI unit.
    pub(crate) fn of_kind(unit: &str) -> Option<Self> {
        KINDS.iter().find(|(id, _)| *id == unit).map(|(_, name)| Self((*name).to_owned()))
    }

    /// Whether they are one idea. A word may be cut short.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let is_start =
            |short: &str, long: &str| !short.is_ascii() && short.chars().count() >= 3 && long.starts_with(short);
        // A bend is one of the fittings.
        let is_kind = |kind: &str, of: &str| of == "fitting" && matches!(kind, "bend" | "contraction");
        self == other
            || is_kind(&self.0, &other.0)
            || is_kind(&other.0, &self.0)
            || is_start(&self.0, &other.0)
            || is_start(&other.0, &self.0)
    }

    fn is_digit(&self) -> bool {
        self.0.len() == 1
    }
}

fn group(word: &str) -> Option<&'static str> {
    GROUPS.iter().find(|(_, words)| words.has(word)).map(|(name, _)| *name)
}

/// The ideas of a label or of a quantity's names.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    pub all: Vec<Term>,
    /// The letters that stand for a symbol, as [`super::spelling::words`] gives them.
    pub letters: Vec<char>,
}

impl Terms {
    pub(crate) fn of(words: &[String]) -> Self {
        static SUCTION: LazyLock<Lexicon> = LazyLock::new(|| Lexicon::new("вакуум* мановакуум* разрежени* vacuum"));
        let mut terms = Self::default();
        for word in words {
            // «вх1» is the inlet of the first.
            let (stem, digit) = word.split_at(word.trim_end_matches(|last: char| last.is_ascii_digit()).len());
            if !digit.is_empty() && group(stem).is_some() {
                [stem, digit].into_iter().for_each(|part| terms.add(Term::of(part)));
                continue;
            }
            let mut letters = word.chars();
            let Some(first) = letters.next() else { continue };
            // «Qмакс», «dвс» and «H1» are a letter and its index.
            let index = letters.as_str();
            let is_digit = index.len() == 1 && index.starts_with(|character: char| character.is_ascii_digit());
            let has_index = group(word).is_none() && (is_digit || index.chars().count() <= 5 && group(index).is_some());
            if first.is_alphabetic() && (has_index || index.is_empty() && !"вксуиізо".contains(first)) {
                terms.letters.push(first);
            }
            // A pump's vacuum is at its inlet.
            terms.add(SUCTION.has(word).then(|| Term("inlet".to_owned())));
            terms.add(Term::of(if has_index && first.is_alphabetic() { index } else { word }));
        }
        terms
    }

    pub(crate) fn add(&mut self, term: Option<Term>) {
        self.all.extend(term.filter(|term| !self.all.contains(term)));
    }

    pub(crate) fn has(&self, term: &Term) -> bool {
        self.all.iter().any(|own| own.is_like(term))
    }

    /// How many of these ideas `other` has.
    pub(crate) fn shared_with(&self, other: &Self) -> usize {
        self.all.iter().filter(|term| other.has(term)).count()
    }

    fn has_named(&self, name: &str) -> bool {
        self.all.iter().any(|term| term.0 == name)
    }

    /// Which of two rows a label with these ideas is about: «слева» and «до» are the first.
    pub(crate) fn side(&self, own: &Self) -> Option<usize> {
        let says = |names: &[&str; 2]| names.iter().any(|name| self.has_named(name) && !own.has_named(name));
        [["left", "start"], ["right", "end"]].iter().position(says)
    }

    /// Whether a label with these ideas tells a length from its like by a word that a quantity's names lack.
    pub(crate) fn name_another_place(&self, own: &Self) -> bool {
        ["top", "bottom", "most", "least"].iter().any(|name| self.has_named(name) && !own.has_named(name))
    }

    /// Whether a label with these ideas is about a thing that a quantity's names know nothing of: a bend, a tank.
    pub(crate) fn name_another_thing(&self, own: &Self) -> bool {
        ["bend", "vessel", "pipe", "wall", "motor"].iter().any(|name| self.has_named(name) && !own.has_named(name))
    }

    /// Whether a label with these ideas says the opposite of a quantity's, or gives it another number.
    pub(crate) fn oppose(&self, own: &Self) -> bool {
        let says = |one: &str, other: &str| self.has_named(one) && !own.has_named(one) && own.has_named(other);
        let digit = self.all.iter().find(|term| term.is_digit());
        OPPOSITES.iter().any(|[one, other]| says(one, other) || says(other, one))
            || digit.is_some_and(|digit| !own.has(digit) && own.all.iter().any(Term::is_digit))
    }

    /// Whether a label with these ideas names another kind of length than a quantity's: a width for a depth.
    pub(crate) fn name_another_length(&self, own: &Self) -> bool {
        let groups = |term: &Term| LENGTHS.iter().filter(|group| group.contains(&term.0.as_str())).collect::<Vec<_>>();
        let first = self.all.iter().map(groups).find(|groups| !groups.is_empty());
        first.is_some_and(|groups| !groups.iter().flat_map(|group| group.iter()).any(|name| own.has_named(name)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse::spelling::words;

    fn terms(text: &str) -> Terms {
        Terms::of(&words(text))
    }

    #[test]
    fn other_words_give_the_same_ideas() {
        assert_eq!(terms("заглубление верха люка").shared_with(&terms("глубина верхней кромки люка")), 3);
        assert_eq!(terms("Qmax").shared_with(&terms("наибольшая подача")), 1);
        assert!(terms("p вх").oppose(&terms("давление нагнетания")));
        assert!(terms("ширина бака").name_another_length(&terms("уровень в баке")));
    }
}
