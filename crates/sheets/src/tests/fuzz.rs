//! A seeded mutation fuzzer for the parsers and the file readers. `cargo test --release fuzz -- --ignored` runs it long.

use worksheet::{Number, Unit};

use super::layouts::CLEAN;
use super::random::Dice;
use super::writing::{ods, rows, text, xls};
use super::*;
use crate::file::grid::{Cell, clean};
use crate::inputs::value::{self, Setting};
use crate::parse::heading::Heading;
use crate::parse::number;
use crate::parse::statement;
use crate::parse::unit;
use crate::vocabulary::Vocabulary;

const TEXTS: [&str; 16] = [
    "12,50",
    "−1 450,5 мм",
    "1,01·10⁻⁶ м²/с",
    "2*10^(-3)",
    "1.234,5e-7",
    "10⁵ Па",
    "мм рт. ст.",
    "×10^-3 м3/с",
    "(л/с)",
    "Нп1, см\n(pм1, кПа)",
    "ν·10⁶, м²/с",
    "2. Ход штока L",
    "pв (МВ), кПа",
    "d = 2,5 см, l=2 м; T = 20 °C.",
    "Примечание: св = сн = 30 см (по паспорту)",
    "Время в секундах",
];

const PIECES: [&str; 44] = [
    "0",
    "1",
    "9",
    "10",
    "000",
    "99999999999",
    ",",
    ".",
    " ",
    "\u{a0}",
    "\n",
    "-",
    "−",
    "+",
    "e",
    "Е",
    "·",
    "×",
    "^",
    "(",
    ")",
    "[",
    "]",
    "⁻",
    "⁶",
    "²",
    "=",
    ":",
    ";",
    "/",
    "'",
    "\"",
    "_",
    "?",
    "%",
    "°",
    "м",
    "с",
    "İ",
    "ß",
    "ﬁ",
    "\u{301}",
    "𝜈",
    "\u{202e}",
];

fn mutant(dice: &mut Dice, text: &str) -> String {
    let mut letters: Vec<char> = text.chars().collect();
    for _ in 0..=dice.below(4) {
        let from = dice.below(letters.len() + 1);
        let to = (from + dice.below(3)).min(letters.len());
        let other = if dice.below(8) == 0 { dice.pick(&TEXTS) } else { dice.pick(&PIECES) };
        letters.splice(from..to, other.chars().filter(|_| from + 2 != to));
    }
    letters.into_iter().collect()
}

/// No parser panics, and a number that is accepted has exactly the digits that were typed.
fn check_text(text: &str, vocabulary: &Vocabulary) {
    let digits =
        |text: &str| text.chars().filter(char::is_ascii_digit).collect::<String>().trim_start_matches('0').to_owned();
    if let Ok(written) = number::parse(text) {
        let is_fraction = written.mark.is_none() && written.digits.contains('.');
        assert!(is_fraction || digits(text).starts_with(&digits(&written.digits)), "{text:?}");
        let again = format!("{}e{}", written.digits, written.power);
        assert_eq!(
            number::parse(&again).map(|again| (again.digits, again.power)),
            Ok((written.digits, written.power)),
            "{text:?}"
        );
        assert!(Number::parse(&again).is_some_and(|number| number.value().is_finite()), "{text:?}");
    }
    if let Some(scale) = unit::parse(text) {
        assert_eq!(Unit::parse(scale.unit.id()), Some(scale.unit), "{text:?}");
    }
    let heading = Heading::parse(text);
    for slot in vocabulary.fits(&heading).iter().map(|fit| &vocabulary.slots[fit.slot]).chain(&vocabulary.slots[..3]) {
        assert!((0.0..=1.0).contains(&slot.nearness(&heading)), "{text:?}");
        let _ = value::entry(&Cell::Text(clean(text)), slot, Setting::default());
    }
    for statement in statement::parse(text) {
        assert!(statement.value.starts_with(statement::without_remark(statement.value)), "{text:?}");
    }
}

fn fuzz_texts(seeds: std::ops::Range<u64>) {
    let work = work("hydraulics/1.5");
    let vocabulary = context().vocabulary(work).unwrap();
    for seed in seeds {
        let mut dice = Dice::new(seed);
        let text = dice.pick(&TEXTS);
        let text = mutant(&mut dice, text);
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check_text(&text, &vocabulary)));
        assert!(outcome.is_ok(), "{text:?}");
    }
}

/// A sheet with cells moved, spoilt or dropped, or a file with bytes changed, gives readings or whole messages.
fn fuzz_files(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut dice = Dice::new(seed);
        let (id, sheet) = dice.pick(&[
            ("hydraulics/1.5", CLEAN),
            ("hydraulics/1.6", books::BERNOULLI),
            ("hydraulics/1.11", books::WEIR),
        ]);
        let mut sheet = rows(sheet);
        for _ in 0..dice.below(8) {
            let (from, to) = (dice.below(sheet.len()), dice.below(sheet.len()));
            let cell = sheet[from][dice.below(sheet[from].len())].clone();
            let at = dice.below(sheet[to].len());
            match dice.below(4) {
                0 => sheet.swap(from, to),
                1 => sheet[to].insert(at, cell),
                2 => sheet[to][at] = mutant(&mut dice, &cell).replace('#', ""),
                _ => sheet[to][at].clear(),
            }
        }
        let mut bytes = match dice.below(4) {
            0 => xls(&sheet, &[]),
            1 => ods(&sheet, ""),
            _ => text(&sheet, dice.pick(b",;")).into_bytes(),
        };
        for _ in 0..dice.below(2) * bytes.len().div_ceil(500) {
            let at = dice.below(bytes.len());
            bytes[at] = dice.below(256) as u8;
        }
        let said =
            read(&bytes, "test", Some(work(id)), context()).map_or_else(|errors| errors, |all| diagnostics(&all[0]));
        for (diagnostic, text) in said.iter().zip(messages(&said)) {
            assert!(
                text.contains("\n  ") && !text.contains("{$") && diagnostic.place.file.is_some(),
                "seed {seed}: {text}"
            );
        }
    }
}

#[test]
fn mutated_texts_are_parsed_or_refused() {
    fuzz_texts(0..2000);
}

#[test]
fn mutated_files_are_read_or_refused() {
    fuzz_files(0..100);
}

#[test]
#[ignore = "takes minutes"]
fn texts_at_length() {
    fuzz_texts(2000..300_000);
}

#[test]
#[ignore = "takes minutes"]
fn files_at_length() {
    fuzz_files(100..10_000);
}
