//! Decodes the markings of dynamic pumps (`hydraulics`, work 2.1).
//!
//! A marking is split into parts, each with the id of its meaning; the words belong to the templates.

use worksheet::latin;

/// One element of a marking.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Part {
    /// The element as it stands in the marking: «КМ», «65», «а».
    pub(crate) text: String,
    /// What it stands for: an id from the table of series in this module, `revision` or `version`.
    pub(crate) meaning: &'static str,
}

/// Letters or words of a marking, with their meanings.
type Codes = &'static [(&'static str, &'static str)];

/// A series of pumps and the ways it is marked.
struct Series {
    /// The letters that every marking of the series starts with.
    stem: Codes,
    /// Letters that may follow the stem, in this order.
    options: Codes,
    /// The meanings of the numbers, one list for each count of numbers.
    numbers: &'static [&'static [&'static str]],
    suffixes: Codes,
}

const CANTILEVER_NUMBERS: &[&[&str]] = &[&["flow_m3_h", "head_m"], &["inlet_mm", "outlet_mm", "impeller_mm"]];
const TRIMS: Codes = &[("А", "first_trim"), ("Б", "second_trim")];
const VORTEX_OPTIONS: Codes = &[("С", "self_priming"), ("О", "heated")];
const VORTEX_NUMBERS: &[&[&str]] = &[&["flow_l_s", "head_m"]];
const VORTEX_SUFFIXES: Codes = &[("А", "grey_iron"), ("2Г", "double_face_seal"), ("У2", "temperate_climate")];

const SERIES: &[Series] = &[
    Series {
        stem: &[("К", "cantilever")],
        options: &[("М", "monobloc")],
        numbers: CANTILEVER_NUMBERS,
        suffixes: TRIMS,
    },
    Series { stem: &[("Д", "double_entry")], options: &[], numbers: CANTILEVER_NUMBERS, suffixes: TRIMS },
    Series {
        stem: &[("Э", "electric"), ("Ц", "centrifugal"), ("В", "water")],
        options: &[],
        numbers: &[&["well_inches", "flow_m3_h", "head_m"]],
        suffixes: &[
            ("НРК", "stainless_impeller"),
            ("НРО", "stamped_stainless_stage"),
            ("НЛ", "cast_stainless_stage"),
            ("ЧЛ", "alloy_iron_stage"),
            ("ЧЛК", "coated_alloy_iron_stage"),
            ("БР", "bronze_stage"),
            ("КН", "stainless_pump_casing"),
            ("НН", "stainless_casings"),
            ("ДН", "stainless_motor_casing"),
        ],
    },
    Series {
        stem: &[("В", "vortex"), ("К", "cantilever")],
        options: VORTEX_OPTIONS,
        numbers: VORTEX_NUMBERS,
        suffixes: VORTEX_SUFFIXES,
    },
    Series {
        stem: &[("Ц", "centrifugal"), ("В", "vortex"), ("К", "cantilever")],
        options: VORTEX_OPTIONS,
        numbers: VORTEX_NUMBERS,
        suffixes: VORTEX_SUFFIXES,
    },
    Series {
        stem: &[("О", "axial")],
        options: &[("П", "adjustable_blades"), ("В", "vertical"), ("Г", "horizontal")],
        numbers: &[&["model", "impeller_cm"]],
        suffixes: &[("Э", "electric_blade_drive"), ("ЭГ", "electrohydraulic_blade_drive")],
    },
];

/// The text in capitals, with Latin twins of Cyrillic letters, dashes and spaces made uniform.
pub(crate) fn cyrillic(text: &str) -> String {
    const LATIN: &str = "ABCEHKMOPTXY";
    const CYRILLIC: &str = "АВСЕНКМОРТХУ";
    let uniform = |letter: char| match letter {
        '‐'..='―' | '−' => '-',
        _ if letter.is_whitespace() => ' ',
        _ => LATIN.find(letter).and_then(|index| CYRILLIC.chars().nth(index)).unwrap_or(letter),
    };
    text.to_uppercase().chars().map(uniform).collect()
}

/// The parts of a marking, such as «К 65-50-160», «КМ 8/18а», «ЭЦВ 6-10-80», «ВКС 4/28 А-2Г-У2» or «ОПВ 6-87Э».
///
/// A leading digit is a `revision`, and a suffix that the book does not explain is a `version`.
/// `None` if the letters name no series, or the series is not marked with that many numbers.
pub(crate) fn decode(marking: &str) -> Option<Vec<Part>> {
    readings(marking).find_map(|text| decode_cyrillic(&text))
}

/// What a marking may be in Cyrillic capitals: one with no Cyrillic in it is first taken for a transliteration.
pub(crate) fn readings(marking: &str) -> impl Iterator<Item = String> {
    let transliterated = (!marking.contains(latin::is_cyrillic)).then(|| cyrillic(&latin::cyrillic_capitals(marking)));
    transliterated.into_iter().chain([cyrillic(marking)])
}

fn decode_cyrillic(text: &str) -> Option<Vec<Part>> {
    let (revision, rest) = split(text.trim(), |c| c.is_ascii_digit());
    let (letters, rest) = split(rest, char::is_alphabetic);
    let (series, named) = SERIES.iter().find_map(|series| Some((series, series.name(letters)?)))?;

    let (digits, suffixes) = split(rest, |c| !c.is_alphabetic());
    let numbers: Vec<_> = words(digits).collect();
    let meanings = series.numbers.iter().find(|meanings| meanings.len() == numbers.len())?;
    let is_positive = |number: &&str| number.replace(',', ".").parse::<f64>().is_ok_and(|value| value > 0.0);
    if !numbers.iter().all(is_positive) {
        return None;
    }

    let mut parts: Vec<_> = words(revision).map(|digit| part(digit, "revision")).collect();
    parts.extend(named);
    parts.extend(numbers.iter().zip(*meanings).map(|(number, meaning)| part(&number.replace('.', ","), meaning)));
    parts.extend(words(suffixes).map(|suffix| match series.suffixes.iter().find(|known| known.0 == suffix) {
        Some(trim) if TRIMS.contains(trim) => part(&suffix.to_lowercase(), trim.1),
        Some(known) => part(suffix, known.1),
        None => part(suffix, "version"),
    }));
    Some(parts)
}

impl Series {
    /// The parts of the letters that open a marking, if they are this series'.
    fn name(&self, mut letters: &str) -> Option<Vec<Part>> {
        let mut parts = Vec::new();
        for (index, &(letter, meaning)) in self.stem.iter().chain(self.options).enumerate() {
            match letters.strip_prefix(letter) {
                Some(rest) => {
                    letters = rest;
                    parts.push(part(letter, meaning));
                }
                None if index < self.stem.len() => return None,
                None => {}
            }
        }
        letters.is_empty().then_some(parts)
    }
}

fn part(text: &str, meaning: &'static str) -> Part {
    Part { text: text.to_owned(), meaning }
}

/// The longest start of the text whose characters pass the test, and the rest.
fn split(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !test(c)).unwrap_or(text.len()))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '-', '/']).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::laws::catalogue::pumps;

    fn decoded(marking: &str) -> String {
        let parts = decode(marking).unwrap_or_default();
        parts.iter().map(|part| format!("{}={}", part.text, part.meaning)).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn the_books_markings() {
        assert_eq!(decoded("К 65-50-160"), "К=cantilever 65=inlet_mm 50=outlet_mm 160=impeller_mm");
        assert_eq!(decoded("К 8/18"), "К=cantilever 8=flow_m3_h 18=head_m");
        assert_eq!(decoded("ЭЦВ 6-10-80"), "Э=electric Ц=centrifugal В=water 6=well_inches 10=flow_m3_h 80=head_m");
        assert_eq!(
            decoded("ВКС 4/28 А-2Г-У2"),
            "В=vortex К=cantilever С=self_priming 4=flow_l_s 28=head_m А=grey_iron 2Г=double_face_seal \
             У2=temperate_climate"
        );
        assert_eq!(
            decoded("ОПВ 6-87Э"),
            "О=axial П=adjustable_blades В=vertical 6=model 87=impeller_cm Э=electric_blade_drive"
        );
    }

    #[test]
    fn markings_as_people_type_them() {
        assert_eq!(decoded(" 1km20/30a "), "1=revision К=cantilever М=monobloc 20=flow_m3_h 30=head_m а=first_trim");
        assert_eq!(decoded("Д 200–36б УХЛ4"), "Д=double_entry 200=flow_m3_h 36=head_m б=second_trim УХЛ4=version");
        assert!(decoded("эцв 4-2.5-65 нрк").ends_with("2,5=flow_m3_h 65=head_m НРК=stainless_impeller"));
    }

    #[test]
    fn what_is_no_marking_is_refused() {
        for text in ["", "К", "К 8", "К 1-2-3-4", "ЭЦВ 6-10", "ЦНС 38-44", "К 0/18", "К 8/1#8", "8/18"] {
            assert_eq!(decode(text), None, "{text}");
        }
    }

    #[test]
    fn every_pump_of_the_catalogue_is_decoded() {
        for pump in pumps() {
            let parts = decode(pump.name).unwrap();
            assert_eq!(format!("К {}/{}", parts[1].text, parts[2].text), pump.family);
            assert_eq!(parts.len() > 3, pump.name != pump.family);
        }
    }
}
