//! The formulas as we compute them. `scripts/check_xlsx.py` has LibreOffice compute them.

use std::io::{Cursor, read_to_string};

use worksheet::{Calculation, Entry, Number, Quantity, Rounding, Unit, Work};

use super::code::Datum;
use super::trials::{Outcome, Random};
use super::*;

/// The works whose samples make a choice that no condition states, so that any change of a reading draws a warning.
const UNFORESEEN: &[&str] = &[];

fn sample(id: &str) -> (&'static Work, Inputs) {
    let work = hydraulics::work(id).unwrap();
    (work, Context::default().library.text(work).unwrap().sample(work))
}

fn with_book<T>(work: &'static Work, inputs: &Inputs, look: impl FnOnce(&Book<'_>, Built) -> T) -> T {
    // A work of a test borrows the words of another.
    let text = Context::default().library.text(hydraulics::work(work.id).unwrap()).unwrap();
    let (solution, journal) = work.examine(inputs, Rounding::Printed).unwrap().journal();
    let mut book = Book::new(&solution, &journal, Sentences { text: &text, work, solution: Some(&solution) });
    let built = book.build().unwrap();
    look(&book, built)
}

/// The workbook with another entry in the first cell of a quantity.
fn changed(book: &Book<'_>, id: &str, text: &str) -> Outcome {
    let index = book.inputs.iter().position(|input| input.quantity.id == id).unwrap();
    let entry = match book.inputs[index].entry {
        Entry::Number(_, unit) => Entry::Number(Number::of(text), unit),
        _ => Entry::Text(text.to_owned()),
    };
    let changes = vec![(index, entry)];
    book.outcome(&changes, &book.solve_with(&changes).unwrap_or(book.solution.clone()))
}

fn unrounded(book: &Book<'_>, outcome: &Outcome, id: &str) -> f64 {
    let index = book.solution.steps.iter().position(|step| step.quantity.id == id).unwrap();
    outcome.values[book.lines[index].unrounded].number()
}

fn file(work: &'static Work, inputs: &Inputs, rounding: Rounding) -> (Solution, Vec<u8>) {
    let solution = work.examine(inputs, rounding).unwrap();
    let form = Prefilled { work, inputs: inputs.clone(), cover: Default::default() };
    let bytes = calculation(&form, &solution, &Context::default()).unwrap();
    (solution, bytes)
}

#[track_caller]
fn assert_reads_back(work: &'static Work, inputs: &Inputs, rounding: Rounding) {
    let (solution, bytes) = file(work, inputs, rounding);
    let [filled] = &crate::read(&bytes, "book", None, &Context::default()).unwrap()[..] else { panic!("one work") };
    let again = work.examine(&filled.inputs, rounding).unwrap();
    let lines = |it: &Solution| Vec::from_iter(it.steps.iter().map(|step| step.text(work.language)));
    assert_eq!((lines(&again), &again.warnings), (lines(&solution), &solution.warnings), "{}", work.id);
    // Two repeats draw a warning on any sheet.
    let mut said = Vec::from_iter(filled.review(&again, &[]).iter().map(|it| it.remark.id));
    said.retain(|id| *id != "sheet-two-repeats");
    assert_eq!(said, [""; 0], "{}", work.id);
}

#[test]
fn every_sample_follows_its_readings_or_warns() {
    let (mut faults, mut unforeseen) = (Vec::new(), Vec::new());
    for (work, inputs) in hydraulics::works().map(|work| sample(work.id)) {
        with_book(work, &inputs, |book, _| {
            unforeseen.extend(book.guards.iter().any(|it| it.prose == book.word("xlsx-unforeseen")).then_some(work.id));
            let mut random = Random(7);
            for changes in (0..24).map(|trial| book.random_changes(trial, &mut random)) {
                let wrong = book.solve_with(&changes).and_then(|other| book.outcome(&changes, &other).unwarned());
                let step = |index: usize| book.solution.steps.get(index).map(|step| step.quantity.id);
                faults.extend(wrong.map(|wrong| format!("{}: {:?}", work.id, step(wrong))));
            }
        });
    }
    assert_eq!(faults, [""; 0]);
    assert_eq!(unforeseen, UNFORESEEN, "see “What a spreadsheet needs” in docs/adding-a-work.md");
}

#[test]
fn every_sample_is_read_back_as_it_was() {
    for (work, inputs) in hydraulics::works().map(|work| sample(work.id)) {
        assert_reads_back(work, &inputs, Rounding::Printed);
    }
}

#[test]
fn repeats_and_foreign_units_stay_numbers_and_are_read_back() {
    let (work, inputs) = sample("hydraulics/1.5");
    let run = work.tables.iter().find_map(|table| table.series).unwrap().row(0);
    let mut inputs =
        (0..3).zip([["60.0", "60.4"], ["30.0", "30.3"], ["20.0", "19.8"]]).fold(inputs, |all, (index, times)| {
            all.with_repeats(work.quantity("time").unwrap(), worksheet::Row { index, ..run }, &times)
        });
    inputs.insert("diameter", None, Entry::Number(Number::of("0.87"), Unit::parse("дюйм").unwrap()));
    for rounding in [Rounding::Printed, Rounding::Exact] {
        assert_reads_back(work, &inputs, rounding);
    }
    with_book(work, &inputs, |book, _| {
        assert!(book.lines.iter().all(|line| !line.is_fixed));
        assert!((unrounded(book, &changed(book, "time", "61.0"), "time") - 60.7).abs() < 1e-9);
        // 3,14 · 2,54² / 4 cm².
        assert!((unrounded(book, &changed(book, "diameter", "1"), "area") - 5.064506).abs() < 1e-6);
    });
}

#[test]
fn a_regime_and_a_look_up_follow_the_readings() {
    let (work, inputs) = sample("hydraulics/1.5");
    with_book(work, &inputs, |book, built| {
        let faster = changed(book, "time", "10.0");
        assert_eq!(built.fills[0].code.value(&faster.values), Datum::Text("турбулентный".to_owned()));
        // The table has 0,0100 cm²/s at 20 °C and 0,0080 at 30 °C.
        let warmer = changed(book, "temperature", "25");
        assert!((unrounded(book, &warmer, "viscosity") - 0.009).abs() < 1e-12);
        assert_eq!([faster.first_warned, warmer.first_warned], [None; 2]);
        assert!(changed(book, "temperature", "90").first_warned.is_some());
        assert!(changed(book, "time", "-1").first_warned.is_some());
    });
}

#[test]
fn a_pump_from_the_catalogue_says_so_and_warns() {
    let (work, inputs) = sample("hydraulics/2.5");
    with_book(work, &inputs, |book, built| {
        let pump = built.fills.iter().find(|fill| fill.key.0 == "pump").unwrap();
        assert!(pump.is_fixed);
        assert!(changed(book, "gravity", "9.5").first_warned.is_some_and(|first| first <= pump.steps_before));
    });
}

#[test]
fn a_choice_that_a_method_does_not_declare_is_found_by_trial() {
    const TIME: Quantity = Quantity::new("time", "t", "s");
    fn solve(calc: &Calculation) {
        let time = calc.step(TIME.twin("twice", "a"), 2 * calc.given(TIME));
        calc.step(TIME.twin("chosen", "b"), if time.si() > 101.0 { time / 2 } else { time });
    }
    static WORK: Work = Work::lab("hydraulics/1.5", solve, Inputs::new).with_references(&[TIME]);
    with_book(&WORK, &Inputs::new().with(TIME, "50.0"), |book, _| {
        let outcome = changed(book, "time", "70.0");
        assert_eq!((outcome.first_wrong, outcome.first_warned), (Some(1), Some(1)));
    });
}

#[test]
fn a_users_text_stays_text_and_the_bytes_are_the_same() {
    let (work, inputs) = sample("pipelines/branched");
    let text = "=1+1\"&A1";
    let mut renamed = inputs.clone();
    let outlet = inputs.iter().filter(|(.., entry)| matches!(entry, Entry::Text(name) if name == "В"));
    for (id, row, _) in outlet {
        renamed.insert(id, row, Entry::Text(text.to_owned()));
    }
    let (_, bytes) = file(work, &renamed, Rounding::Printed);
    assert!(bytes == file(work, &renamed, Rounding::Printed).1 && crate::is_as_saved(&bytes));
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let parts =
        Vec::from_iter((0..archive.len()).map(|index| read_to_string(archive.by_index(index).unwrap()).unwrap()));
    assert!(parts.iter().any(|part| part.contains("<t>=1+1")));
    let mut formulas =
        parts.iter().flat_map(|part| part.split("<f>").skip(1)).map(|rest| rest.split("</f>").next().unwrap());
    assert!(formulas.all(|formula| !formula.contains("=1+1")));
}
