//! Results have three figures, a calculation does not repeat itself, and neither does a conclusion.

use documents::tree::{Block, Section};
use worksheet::{Cell, Kind, Language, Math, Sign, Solution, Step};

use super::{check, none, paragraphs, plain, sample_report};

/// The results that `docs/numbers.md` lists as keeping more figures, by the start of a work's id.
const FINER: [(&str, &str); 5] = [
    ("hydraulics/1.4", "_flow"),
    ("drives/1.2", "_flow"),
    ("hydraulics/2.3", "head"),
    ("mechanics/2", "pressure_"),
    ("pumps/motor", "speed"),
];

fn section<'a>(sections: &'a [Section], id: &str) -> Option<&'a Section> {
    sections.iter().find(|section| section.id == id)
}

/// The steps with more than three figures that are no sum of readings, no interval and no listed result.
fn with_spare_digits(solution: &Solution) -> impl Iterator<Item = &Step> {
    solution.steps.iter().filter(|step| {
        let is_listed = FINER.iter().any(|(work, id)| solution.work.id == *work && step.quantity.id.contains(id));
        let is_interval = step.row.is_some_and(|row| ["instruments", "repeats"].contains(&row.series));
        let is_reading = solution.readings.iter().any(|reading| reading.cell == Cell::Value(step.value));
        let is_exempt = is_listed || is_interval || is_reading || step.is_exact() || solution.is_mean(step);
        step.formula().is_some() && step.value.number.digits() > 3 && !is_exempt
    })
}

#[test]
fn spare_digits_stay_in_the_calculation_which_explains_them_once() {
    check(|work, engine| {
        let (solution, sections) = sample_report(work, engine)?;
        let mut stated = section(&sections, "conclusion").map(paragraphs).unwrap_or_default();
        // An interval ends at the place of its error.
        stated.retain(|paragraph| !paragraph.contains(" ± "));
        for block in sections.iter().filter(|it| it.id != "errors").flat_map(|section| &section.blocks) {
            let Block::Table(table) = block else { continue };
            stated.extend(table.rows.iter().flatten().map(plain));
        }
        let numbers: Vec<&str> = stated
            .iter()
            .flat_map(|text| text.split([' ', '(', ')', ';']))
            .map(|it| it.trim_matches(['.', ',']))
            .collect();
        let long = with_spare_digits(&solution).filter(|step| step.value.number.trimmed().digits() > 3);
        let long = long.map(|step| step.value.number.text(work.language));
        let mut faults: Vec<String> = long.filter(|number| numbers.contains(&&**number)).collect();
        let text = engine.library.text(work).map_err(super::worded)?;
        let start: String = text.word("spare-digits").chars().take(30).collect();
        let said = sections.iter().flat_map(paragraphs).filter(|paragraph| paragraph.starts_with(&start)).count();
        let has_spare = with_spare_digits(&solution).next().is_some();
        faults.extend((said > 1 || has_spare && said == 0).then(|| format!("explained {said} times")));
        none(faults)
    });
}

#[test]
fn a_difference_has_no_finer_place_than_its_operands() {
    check(|work, engine| {
        let too_fine = |step: &Step| {
            let line = step.line();
            let [.., Math::Row(terms), Math::Value(result, unit)] = &line[..] else { return false };
            let [Math::Value(one, first), Math::Sign(Sign::Minus), Math::Value(other, second)] = &terms[..] else {
                return false;
            };
            first == unit && second == unit && result.place() < one.place().min(other.place()).min(0)
        };
        let solution = sample_report(work, engine)?.0;
        none(solution.steps.iter().filter(|step| too_fine(step)).map(|step| step.text(Language::English)).collect())
    });
}

#[test]
fn a_column_has_one_notation() {
    check(|work, engine| {
        let (mut faults, (_, sections)) = (Vec::new(), sample_report(work, engine)?);
        for block in sections.iter().flat_map(|section| &section.blocks) {
            let Block::Table(table) = block else { continue };
            for column in (0..table.columns.len()).filter(|it| table.is_numeric(*it)) {
                let cells = table.rows.iter().map(|row| plain(&row[column]));
                let cells: Vec<String> = cells.filter(|cell| cell.contains(|it| matches!(it, '1'..='9'))).collect();
                let powers = cells.iter().filter(|cell| cell.contains("·10") || cell.contains("×10")).count();
                faults.extend((powers > 0 && powers < cells.len()).then(|| cells.join(" ")));
            }
        }
        none(faults)
    });
}

#[test]
fn a_repeated_formula_has_one_substitution_and_no_line_converts_a_zero_alone() {
    check(|work, engine| {
        let (mut faults, mut seen, (solution, sections)) = (Vec::new(), Vec::new(), sample_report(work, engine)?);
        for block in section(&sections, "calculation").iter().flat_map(|section| &section.blocks) {
            let Block::Equation(equation) = block else { continue };
            let members = &equation.equalities[0];
            let is_numeric = |member: &&Math| member.leaves().iter().all(|leaf| matches!(leaf, Math::Value(..)));
            let worked = members.iter().filter(is_numeric).filter(|member| !matches!(member, Math::Value(..)));
            let [given, converted] = &worked.collect::<Vec<_>>()[..] else { continue };
            let is_zero = |leaf: &Math| matches!(leaf, Math::Value(number, _) if number.value() == 0.0);
            let only_zeros = given.leaves().into_iter().zip(converted.leaves()).all(|(a, b)| a == b || is_zero(a));
            let step = solution.steps.iter().find(|step| step.line() == *members && step.row.is_some());
            let formula = step.map(|step| (step.quantity.id, step.definition(), step.value.si == 0.0));
            if only_zeros || formula.as_ref().is_some_and(|formula| seen.contains(formula)) {
                faults.push(converted.text(Language::English));
            }
            seen.extend(formula);
        }
        none(faults)
    });
}

#[test]
fn a_conclusion_starts_no_two_sentences_alike() {
    check(|work, engine| {
        let (_, sections) = sample_report(work, engine)?;
        let text = section(&sections, "conclusion").map(paragraphs).unwrap_or_default().join(" ");
        if text.is_empty() && work.kind != Kind::Descriptive {
            return Err("no conclusion".to_owned());
        }
        // Two sentences of one pattern share a run of words, whatever their numbers.
        let words = |sentence: &str| -> Vec<String> {
            let words = sentence.split([' ', ',', ':', ';', '(', ')']).filter(|word| word.chars().count() > 1);
            words.filter(|word| word.chars().all(char::is_alphabetic)).map(str::to_lowercase).collect()
        };
        let sentences: Vec<Vec<String>> = text.split(". ").map(words).collect();
        let mut starts: Vec<&[String]> = sentences.iter().filter_map(|words| words.get(1..5)).collect();
        starts.sort_unstable();
        none(starts.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0].join(" ")).collect())
    });
}
