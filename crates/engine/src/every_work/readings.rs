//! Each work bears other readings than its sample's.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use texts::messages::Message;
use worksheet::{Content, Entry, Inputs, Language, Number, Remark, Rounding, Solution, Work};

use super::pages::clean_pages;
use super::{Verdict, check, document, none, true_lines, worded};
use crate::Engine;

const RANDOM_SHEETS: u32 = 24;

fn sample(work: &Work, engine: &Engine) -> Result<Inputs, String> {
    let inputs = engine.library.text(work).map_err(worded)?.sample(work);
    let mut complete = work.complete(&inputs).map_err(|error| format!("{error:?}"))?;
    complete.variant = None;
    Ok(complete)
}

fn has_messages(remarks: &[Remark]) -> Verdict {
    let fault = |remark: &Remark| {
        let broken = |message: Message| message.remedy.is_empty() || (message.text + &message.remedy).contains("{$");
        let broken = Language::ALL.into_iter().any(|language| broken(Message::new(remark, language, None)));
        (broken || remark.id == "dimension-mismatch")
            .then(|| format!("message {} about {:?}", remark.id, remark.about.map(|about| about.id)))
    };
    none(remarks.iter().filter_map(fault).collect())
}

/// Either a report whose lines are true, or errors with their remedies.
fn report_or_errors(work: &'static Work, inputs: &Inputs, engine: &Engine) -> Result<Option<Solution>, String> {
    match work.solve(inputs, Rounding::Printed) {
        Ok(solution) => {
            true_lines(&solution)?;
            has_messages(&solution.warnings)?;
            document(&solution, engine)?;
            Ok(Some(solution))
        }
        Err(errors) => has_messages(&errors).map(|()| None),
    }
}

#[test]
fn every_line_is_true_for_random_readings() {
    check(|work, engine| {
        let sample = sample(work, engine)?;
        let config = ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            cases: RANDOM_SHEETS,
            max_shrink_iters: 0,
            ..ProptestConfig::default()
        };
        let solved = std::cell::Cell::new(0);
        let changes = (0.0..0.12, prop::collection::vec(-1.0..1.0, sample.iter().count()));
        let outcome = TestRunner::new(config).run(&changes, |(spread, changes): (f64, Vec<f64>)| {
            let mut inputs = sample.clone();
            for ((id, row, entry), change) in sample.iter().zip(changes) {
                if let Entry::Number(number, unit) = entry {
                    let changed = Number::to_place(number.value() * (1.0 + spread * change), number.place());
                    inputs.insert(id, row, Entry::Number(changed, *unit));
                }
            }
            let solution = report_or_errors(work, &inputs, engine).map_err(TestCaseError::fail)?;
            solved.set(solved.get() + usize::from(solution.is_some()));
            Ok(())
        });
        outcome.map_err(|failure| failure.to_string().split("; minimal").next().unwrap_or_default().to_owned())?;
        if solved.get() == 0 { Err("no random sheet was valid".to_owned()) } else { Ok(()) }
    });
}

/// One cell of each column, emptied or given an absurd value.
#[test]
fn no_bad_reading_breaks_the_work() {
    super::check_once(|work, engine| {
        let sample = sample(work, engine)?;
        let cells: Vec<_> = sample.iter().collect();
        for column in cells.chunk_by(|one, next| one.0 == next.0) {
            let (id, row, _) = column[column.len() / 2];
            let unit = work.quantity(id).ok_or(format!("{id} is unknown"))?.unit();
            let numbers = ["0", "-3", "1e-7", "1e9"].map(|text| Some(Entry::Number(Number::of(text), unit)));
            for entry in numbers.into_iter().chain([None, Some(Entry::Unreadable("?".to_owned()))]) {
                let mut inputs = sample.clone();
                inputs.remove(id, row);
                entry.iter().for_each(|entry| inputs.insert(id, row, entry.clone()));
                report_or_errors(work, &inputs, engine).map_err(|fault| format!("with {id} = {entry:?}: {fault}"))?;
            }
        }
        Ok(())
    });
}

#[test]
fn one_run_and_each_option_give_clean_pages_or_errors() {
    check(|work, engine| {
        let sample = sample(work, engine)?;
        let mut first_rows = Inputs::new();
        let first = sample.iter().filter(|(_, row, _)| row.is_none_or(|row| row.index == 0));
        first.for_each(|(id, row, entry)| first_rows.insert(id, row, entry.clone()));
        if let Some(solution) = report_or_errors(work, &first_rows, engine)? {
            clean_pages(&solution, engine).map_err(|fault| format!("with one run: {fault}"))?;
        }
        report_or_errors(work, &Inputs::new(), engine)?;
        for quantity in work.quantities() {
            let Content::Choice(options) = quantity.content else { continue };
            for option in options {
                let mut inputs = sample.clone();
                inputs.replace(quantity.id, Entry::Text((*option).to_owned()));
                report_or_errors(work, &inputs, engine).map_err(|fault| format!("with {option}: {fault}"))?;
            }
        }
        Ok(())
    });
}
