//! No file makes the parser, the checker or the interpreter panic. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` make it a long run.
//!
//! It has a process of its own, since it uses up the room for composed units.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use texts::library::Library;
use texts::text::Sentences;
use worksheet::{Language, Rounding};

const SAVED: &str = include_str!("../../../tests/saved/work-1.toml");
const PIECES: [&str; 60] = [
    "d",
    "T",
    "h",
    "Q",
    "λ",
    "x",
    "g",
    "π",
    "0",
    "1",
    "2,5",
    "1e99",
    "10^-6",
    "10",
    "+",
    "-",
    "*",
    "/",
    "^",
    "(",
    ")",
    ";",
    "|",
    "<",
    "=",
    " ",
    " м",
    " с^2",
    "%",
    "°",
    "[м]",
    "[",
    "]",
    "{",
    "}",
    "{{",
    "{%",
    "$",
    "_",
    "_{",
    "'",
    "\"",
    "\n",
    "\\",
    "@formula ",
    "²",
    "√",
    " и ",
    "sin ",
    "if(",
    "mean(",
    "root(",
    "slope(",
    "ротаметр(",
    "colebrook(",
    "water_density(",
    "sqrt(",
    "İ",
    "\u{301}",
    ",",
];

fn config() -> Config {
    let usual = Config::default();
    let rng_seed = if usual.rng_seed == RngSeed::Random { RngSeed::Fixed(15) } else { usual.rng_seed };
    Config { rng_seed, failure_persistence: None, ..usual }
}

/// Loads a file, and does with it what the program would.
fn try_file(source: &str) {
    let library = Library::default();
    match workfile::load(source.as_bytes(), "f", |_| Ok(workfile::Picture { extension: "svg", bytes: Vec::new() })) {
        Err(faults) => {
            assert!(!faults.is_empty());
            for fault in faults {
                assert!(fault.place.line.is_some_and(|line| line <= source.lines().count() + 1));
                let message = fault.message(Language::English, &library);
                assert!(!message.remedy.is_empty(), "{message:?}");
            }
        }
        Ok(work) => {
            let text = library.text(work).unwrap();
            let solution = work.solve(&text.sample(work), Rounding::Printed).ok().or_else(|| work.outline()).unwrap();
            let sentences = Sentences { text: &text, work, solution: Some(&solution) };
            solution.findings.iter().for_each(|finding| _ = sentences.of(&text.findings, finding).unwrap());
            sentences.fill(&text.rig, &"scheme".into()).unwrap();
            solution.steps.iter().for_each(|step| _ = step.line());
            solution.cases();
        }
    }
}

fn formula() -> impl Strategy<Value = String> {
    let leaf = select(&["d", "l", "T", "h", "Q", "λ", "x", "n", "α", "0", "2", "100", "1 м", "5 %", "1e90"][..])
        .prop_map(str::to_owned);
    leaf.prop_recursive(4, 16, 3, |inner| {
        let forms = [
            "A+B",
            "A-B",
            "A*B",
            "A/B",
            "(A)^(B)",
            "sqrt(A)",
            "ln(A)",
            "mean(A)",
            "max(A;B)",
            "if(A<B;A;B)",
            "root(A=B)",
            "slope(A;B)",
            "power_factor(A;B)",
            "ротаметр(A)",
            "colebrook(A;B)",
            "water_density(A)",
            "A[м]",
            "count(A)",
        ];
        (select(forms.to_vec()), inner.clone(), inner).prop_map(|(form, a, b)| form.replace('A', &a).replace('B', &b))
    })
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_spoilt_file_is_loaded_or_refused(edits in prop::collection::vec((any::<Index>(), 0..6_usize, select(&PIECES[..])), 1..4)) {
        let mut characters: Vec<char> = SAVED.chars().collect();
        for (at, cut, piece) in edits {
            let at = at.index(characters.len());
            characters.splice(at..(at + cut).min(characters.len()), piece.chars());
        }
        try_file(&String::from_iter(characters));
    }

    #[test]
    fn any_signs_make_a_formula_or_a_fault(pieces in prop::collection::vec(select(&PIECES[..]), 0..12)) {
        let text = toml::Value::from(format!("x = {}", pieces.concat()));
        try_file(&SAVED.replace("\"Δz = l*sin(α)\"", &text.to_string()).replace("\"Расход показывает ротаметр.\"", &text.to_string()));
    }

    #[test]
    fn any_formula_is_computed_or_refused(formula in formula(), has_sample: bool) {
        let source = SAVED.replace("]\n\ncharts", &format!("\"x = {formula}\"]\n\ncharts"));
        try_file(if has_sample { &source } else { source.split("[sample]").next().unwrap() });
    }
}
