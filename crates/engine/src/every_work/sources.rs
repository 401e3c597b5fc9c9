//! Each report names its sources, explains the symbols of its theory, and refers to formulas by their numbers.

use documents::tree::{Block, Counter, Equation, Inline, Section};
use worksheet::{Language, Math};

use super::{check, none, paragraphs, plain, sample_report};

fn blocks<'a>(sections: &'a [Section], id: &str) -> &'a [Block] {
    sections.iter().find(|section| section.id == id).map_or(&[], |section| &section.blocks)
}

/// The numbers that the citations of a paragraph name: `[1, table 2]`, `[2, 3]` or `[2–4]`.
fn cited(paragraph: &str) -> Vec<usize> {
    let citations = paragraph.split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
    let range = |part: &str| {
        let (first, last) = part.split_once('–').unwrap_or((part, part));
        Some(first.parse::<usize>().ok()?..=last.parse().ok()?)
    };
    citations.flat_map(|citation| citation.split(", ").map_while(range).flatten()).collect()
}

#[test]
fn a_report_ends_with_its_sources_and_cites_each_by_number_in_their_order() {
    check(|work, engine| {
        let (_, sections) = sample_report(work, engine)?;
        let Some((last, others)) = sections.split_last().filter(|(last, _)| last.id == "sources") else {
            return Err("no sources at the end".to_owned());
        };
        let paragraphs: Vec<String> = others.iter().flat_map(paragraphs).collect();
        let mut order = Vec::new();
        for number in paragraphs.iter().flat_map(|paragraph| cited(paragraph)) {
            order.extend((!order.contains(&number)).then_some(number));
        }
        let is_unnamed = |text: &&String| {
            ["практикум", "вказівк", "по приложению", "(приложение", "[@"].iter().any(|words| text.contains(words))
        };
        let mut faults: Vec<String> = paragraphs.iter().filter(is_unnamed).cloned().collect();
        faults.extend((!order.iter().copied().eq(1..=last.blocks.len())).then(|| format!("cites {order:?}")));
        none(faults)
    });
}

#[test]
fn each_symbol_that_a_formula_of_the_theory_takes_is_in_its_legend_or_an_earlier_one() {
    check(|work, engine| {
        let (_, sections) = sample_report(work, engine)?;
        let (theory, mut known, mut faults) = (blocks(&sections, "theory"), vec!["π".to_owned()], Vec::new());
        let link = if work.language == Language::English { " is the " } else { " — " };
        // A legend explains z₁ and z₂, or l and lᵢ, once.
        let bare = |symbol: &str| symbol.trim_start_matches('Σ').trim_end_matches(['1', '2', '3', '4', 'i']).to_owned();
        for (index, block) in theory.iter().enumerate() {
            let Block::Equation(Equation { equalities, label: Some(label), .. }) = block else { continue };
            if let Some(Block::Legend(legend)) = theory.get(index + 1) {
                let names = legend.entries.iter().filter_map(|entry| Some(plain(entry).split_once(link)?.0.to_owned()));
                for names in names {
                    known.extend(names.split([' ', ',', '/']).chain([&*names]).map(bare));
                    // A derivative is written letter by letter.
                    known.extend(names.chars().filter(|_| names.contains("/d")).map(String::from));
                }
            }
            // English explains them in a sentence.
            if let Some(Block::Paragraph(_, text)) =
                theory.get(index + 1).filter(|_| work.language == Language::English)
            {
                let words = plain(text);
                known.extend(words.split(' ').filter(|it| it.contains("/d")).flat_map(str::chars).map(String::from));
                known.extend(
                    words.split([' ', '/']).chain(words.split(' ')).map(|it| bare(it.trim_matches([',', ';', '.']))),
                );
            }
            // What a formula gives is named by the sentence before it.
            let given = equalities.iter().map(|members| &members[0]).filter(|first| matches!(first, Math::Symbol(_)));
            known.extend(given.map(|symbol| bare(&symbol.text(Language::English))));
            let symbols = equalities.iter().flatten().flat_map(Math::leaves).filter(|it| matches!(it, Math::Symbol(_)));
            let unknown = symbols.map(|symbol| symbol.text(Language::English)).filter(|it| !known.contains(&bare(it)));
            faults.extend(unknown.map(|symbol| format!("{symbol} of ({})", label.number)));
        }
        none(faults)
    });
}

#[test]
fn a_legends_units_fit_its_formula() {
    let (_, sections) = sample_report(hydraulics::work("hydraulics/1.5").unwrap(), &crate::Engine::default()).unwrap();
    let Some(Block::Legend(legend)) = blocks(&sections, "theory").iter().find(|it| matches!(it, Block::Legend(_)))
    else {
        panic!("no legend")
    };
    let units: Vec<String> = legend.entries.iter().map(|entry| plain(entry).rsplit(' ').take(1).collect()).collect();
    // Re = υ·d/ν. The tables have these in см/с, мм and см²/с, which would give ten times the number.
    assert_eq!(units, ["м/с;", "м;", "м²/с."]);
}

#[test]
fn the_calculation_refers_to_each_formula_of_a_step_that_the_theory_numbers() {
    check(|work, engine| {
        let (solution, sections) = sample_report(work, engine)?;
        let leads = blocks(&sections, "calculation").iter().filter_map(|block| match block {
            Block::Paragraph(_, text) => Some(&text.0),
            _ => None,
        });
        let referred: Vec<&Inline> = leads.flatten().collect();
        let unreferred = |block: &Block| {
            let Block::Equation(Equation { equalities, label: Some(label), .. }) = block else { return None };
            let is_used = solution.steps.iter().any(|step| step.definition() == equalities[0]);
            (is_used && label.counter == Counter::Equation && !referred.contains(&&Inline::Reference(label.clone())))
                .then(|| format!("nothing refers to ({})", label.number))
        };
        none(blocks(&sections, "theory").iter().filter_map(unreferred).collect())
    });
}
