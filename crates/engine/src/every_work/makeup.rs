//! What a proofreader looks for on the pages of a sample's report.

use documents::tree::{Block, HeadingLevel, Section};
use documents::typeset::proof::Run;
use worksheet::Language;

use super::{check, none, plain, sample_report};

/// The least height of the text on the last page, in millimetres: seven lines.
const LAST_PAGE: f64 = 50.0;

pub(super) fn faults(runs: &[Run], sections: &[Section]) -> Vec<String> {
    let is_slanted = |run: &&Run| {
        run.text
            .contains(|letter| matches!(letter, '𝛼'..='𝜔' | '𝜖'..='𝜛') || run.is_italic && matches!(letter, 'α'..='ω'))
    };
    let is_broken = |run: &&Run| run.is_bold && run.text.ends_with('\u{ad}');
    let spoilt = runs.iter().filter(|run| is_slanted(run) || is_broken(run));
    let mut faults: Vec<String> = spoilt.map(|run| format!("{:?} on page {}", run.text, run.page)).collect();

    let last = runs.iter().map(|run| run.page).max().unwrap_or(0);
    let lines = runs.iter().filter(|run| run.page == last && (20.0..277.5).contains(&run.baseline));
    let height = lines.map(|run| run.baseline - 20.0).fold(0.0, f64::max);
    faults.extend((height < LAST_PAGE).then(|| format!("the last page has {height:.0} mm of text")));

    // Where the text that starts so stands.
    let find = |text: &str, is_bold: bool| {
        let start: String = text.chars().take(if is_bold { 18 } else { 11 }).collect();
        let is_it = |run: &&Run| run.is_bold == is_bold && run.text.replace('\u{a0}', " ").contains(&start);
        runs.iter().filter(|run| run.page > 1).find(is_it).map(|run| (run.page, run.baseline))
    };
    for (section, next) in sections.iter().zip(&sections[1..]) {
        for block in &section.blocks {
            let Block::Figure(figure) = block else { continue };
            let (caption, heading) = (find(&plain(&figure.caption), false), find(&plain(&next.heading), true));
            if caption.is_none() || caption > heading {
                faults.push(format!(
                    "«{}» is at {caption:?}, and the next section at {heading:?}",
                    plain(&figure.caption)
                ));
            }
        }
    }
    faults
}

#[test]
fn ukrainian_headings_are_in_capitals_and_the_conclusion_has_no_number() {
    check(|work, engine| {
        let (_, sections) = sample_report(work, engine)?;
        let is_wrong = |section: &&Section| {
            let (heading, is_unnumbered) = (plain(&section.heading), section.level == HeadingLevel::Unnumbered);
            match work.language {
                Language::Ukrainian => {
                    heading != heading.to_uppercase()
                        || is_unnumbered != ["ВИСНОВКИ", "ПЕРЕЛІК ДЖЕРЕЛ ПОСИЛАННЯ"].contains(&&*heading)
                }
                Language::English => is_unnumbered != (section.id == "sources"),
                Language::Russian => is_unnumbered != (heading == "СПИСОК ИСПОЛЬЗОВАННЫХ ИСТОЧНИКОВ"),
            }
        };
        none(sections.iter().filter(is_wrong).map(|section| plain(&section.heading)).collect())
    });
}
