//! Printed numbers and units.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use worksheet::symbol::{escape, indexed, plain, prose};
use worksheet::{Language, Locale, Number, Unit, Variant};

fn rounded(value: f64) -> String {
    Number::significant(value, 3).text(Language::Russian).replace('\u{a0}', " ")
}

#[test]
fn the_locale_gives_the_decimal_separator() {
    let point = Locale { language: Language::English, decimal_separator: '.' };
    assert_eq!(Number::of("12.50").text(point), "12.50");
    assert_eq!(Number::of("-4.91e-6").text(point), "−4.91×10⁻⁶");
    assert_eq!(worksheet::Value::new(Number::of("0.5"), Unit::named("mm")).text(point), "0.5\u{a0}mm");
}

#[test]
fn results_have_three_figures() {
    let cases = [
        (0.011526, "0,0115"),
        (3.24692, "3,25"),
        (54.362, "54,4"),
        (129.328, "129"),
        (2.675, "2,68"),
        (-2.675, "−2,68"),
        (1.005, "1,01"),
        (3.1, "3,10"),
        (9.995, "10,0"),
        (1354.0, "1350"),
        (135_100.0, "135 000"),
        (999_500.0, "1,00·10⁶"),
        (0.000_099_96, "0,000100"),
        (1e-6, "1,00·10⁻⁶"),
        (-0.0, "0"),
    ];
    for (value, expected) in cases {
        assert_eq!(rounded(value), expected);
    }
}

#[test]
fn a_reading_keeps_its_digits() {
    assert_eq!(Number::of("12.50").text(Language::Russian), "12,50");
    assert_eq!((Number::of("12.50") - Number::of("2.5")).text(Language::Russian), "10,00");
    assert_eq!(Number::to_place(-0.004, -2).text(Language::Russian), "0,00");
    for text in ["", ".", "1,5", "1e", "--1", "1e999", "٣"] {
        assert_eq!(Number::parse(text), None, "{text}");
    }
}

#[test]
fn units_are_known_in_three_spellings() {
    let cases = [
        ("л/с", "l/s"),
        ("л/c", "l/s"),
        ("л. с.", "hp"),
        ("м3/год", "m3/h"),
        ("CM^2", "cm2"),
        ("об/хв", "rpm"),
        ("с–1", "1/s"),
        ("мм рт.ст.", "mmHg"),
        ("мПа·с", "mPa*s"),
        ("ºC", "degC"),
        ("Н м", "N*m"),
    ];
    for (text, id) in cases {
        assert_eq!(Unit::parse(text), Some(Unit::named(id)), "{text}");
    }
    for unit in Unit::all() {
        for language in Language::ALL {
            let parsed = Unit::parse(unit.name(language)).unwrap();
            assert!(parsed.is_like(unit) && parsed.factor() == unit.factor(), "{unit:?} reads as {parsed:?}");
        }
    }
}

#[test]
fn temperatures_move_between_scales() {
    let celsius = |number, unit| {
        Unit::named(unit).convert(Number::of(number), Unit::named("degC")).unwrap().text(Language::Russian)
    };
    assert_eq!([celsius("293.15", "K"), celsius("212", "degF"), celsius("300", "K")], ["20", "100", "26,85"]);
}

#[test]
fn a_row_joins_the_subscript() {
    assert_eq!([indexed("υ", "2"), indexed("H_п", "2"), indexed("H_п1", "2")], ["υ_{2}", "H_{п2}", "H_{п1,2}"]);
}

#[test]
fn a_name_without_a_row_takes_the_nearest_letter() {
    assert_eq!(Variant::coded("20-147", "ёлка"), Ok(Variant::Coded { code: 47, letter: 'Е', initial: 'Ё' }));
    assert_eq!(Variant::coded("47", "4nna").unwrap_err().id, "variant-name");
    assert_eq!(Variant::coded("4x", "Анна").unwrap_err().id, "variant-code");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 2000, ..ProptestConfig::default() })]

    /// Integer arithmetic says where each value must go.
    #[test]
    fn halves_round_away_from_zero(digits in 100_i64..1000, offset in -1_i64..=1, power in -20..20, sign in prop_oneof![Just(1), Just(-1)]) {
        let value: f64 = format!("{}e{}", sign * (digits * 1_000_000 + 500_000 + offset), power - 6).parse().unwrap();
        let expected = Number::new(sign * (digits + i64::from(offset >= 0)), power);
        let found = Number::significant(value, 3);
        prop_assert_eq!((found.trimmed(), found.digits()), (expected.trimmed(), 3));
    }

    #[test]
    fn a_written_number_reads_back(mantissa in -999_999_999_i64..999_999_999, power in -12..=0) {
        let number = Number::new(mantissa, power);
        prop_assert_eq!(Number::parse(&number.plain()), Some(number));
        prop_assert_eq!(number.value(), number.plain().parse::<f64>().unwrap());
    }

    #[test]
    fn escaped_text_stays_as_it_is(text in r"[a-c$\\_^{}@ \-я]{0,20}") {
        prop_assert_eq!(plain(&prose(&escape(&text))), text);
    }
}
