//! Decides which work each sheet holds, and which sheets belong together.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use worksheet::{Kind, Language, Rounding, Work, remark};

use super::file::grid::Cell;
use super::file::source::{Source, Spot, excerpt};
use super::hints::{self, Hints};
use super::inputs::filled::Filled;
use super::inputs::gather::{Gathered, gather};
use super::inputs::sweep::Sweep;
use super::inputs::value;
use super::layout;
use super::layout::block::Block;
use super::layout::front::{self, FORMAT, Front, Mark};
use super::limits::{MAX_HEADINGS, MAX_WORDED_CELLS};
use super::parse::heading::HeadingCache;
use super::parse::number;
use super::parse::spelling::words;
use super::vocabulary::weights::{HINT_BONUS, LACKING_COST, MARGIN, SOLVED_BONUS, UNREAD_COST};
use super::vocabulary::{Vocabulary, variant};
use crate::Context;
use texts::diagnostic::Diagnostic;

/// With more texts than this a file is not compared with every work.
const MAX_TEXTS: usize = 4000;

/// The sheets that make one report, and what they give.
struct Group {
    sheets: Vec<usize>,
    vocabulary: Arc<Vocabulary>,
    found: Gathered,
    /// The cells of its headings and values.
    blocks: Vec<Block>,
}

impl Group {
    fn new(source: &Source, sheets: Vec<usize>, vocabulary: Arc<Vocabulary>, blocks: Vec<Block>) -> Self {
        let found = gather(source, &vocabulary, &blocks);
        Self { sheets, vocabulary, found, blocks }
    }

    /// How many of the required quantities it gives, and how many it lacks.
    fn required(&self) -> (usize, usize) {
        let slots = &self.vocabulary.slots;
        let given: HashSet<&str> = self.found.filled.iter().map(|&slot| slots[slot].quantity.id).collect();
        let required =
            slots.iter().filter(|slot| slot.is_required() && slot.series().is_none_or(|series| series.least > 0));
        let required: HashSet<&str> = required.map(|slot| slot.quantity.id).collect();
        let has_variant =
            variant::ALL.iter().any(|field| given.contains(field.id)) && self.vocabulary.work.kind != Kind::Lab;
        (required.intersection(&given).count(), if has_variant { 0 } else { required.difference(&given).count() })
    }

    fn score(&self) -> i32 {
        let (headings, with_numbers) = self.found.unread();
        // A table of pipes is no single pipe, however well that work knows its headings.
        let misfits = self.required().1 + self.found.faulty_singles();
        // Nor is one pipe a line of several, though their works can solve it.
        let mut series = self.vocabulary.work.tables.iter().filter_map(|table| table.series);
        let is_lone = series.any(|it| it.indexed && it.least > 0 && self.found.inputs.rows(it) <= 1);
        self.found.explained
            - HINT_BONUS * i32::from(is_lone)
            - LACKING_COST * misfits as i32
            - UNREAD_COST * (headings + with_numbers) as i32
    }

    fn has_table_title(&self) -> bool {
        self.blocks.iter().flat_map(|block| &block.titles).any(|title| self.vocabulary.has_title(&words(title)))
    }

    fn is_solved(&self) -> bool {
        self.vocabulary.work.solve(&self.found.inputs, Rounding::Exact).is_ok()
    }

    /// Whether most of its numbers are this work's.
    fn is_pure(&self, source: &Source) -> bool {
        let cells = self.sheets.iter().flat_map(|&sheet| source.grids[sheet].cells.values());
        let numbers = cells.filter(|cell| number::parse(cell.text()).is_ok()).count();
        self.found.numbers > 0 && self.found.numbers * 3 >= numbers * 2
    }

    fn is_credible(&self) -> bool {
        let (given, lacking) = self.required();
        let is_filled = self.found.filled.len() >= self.found.unread().1.max(2);
        is_filled && (given >= lacking || given > 0 && self.is_solved())
    }
}

/// The works of a file: at least one. See [`super::read`] for `work`.
pub(super) fn works(
    source: &Source,
    context: &Context,
    work: Option<&'static Work>,
) -> Result<Vec<Filled>, Diagnostic> {
    let past = |id, limit: usize| Diagnostic::error(remark(id).with("limit", limit));
    if worded_cells(source, &source.sheets()) > MAX_WORDED_CELLS {
        return Err(past("sheet-too-many-words", MAX_WORDED_CELLS).at(source.names.file()));
    }
    let fronts: Vec<Front> = source.grids.iter().map(front::read).collect();
    let mut recogniser = Recogniser {
        source,
        context,
        language: hints::is_english(source, &fronts, context.language).then_some(Language::English),
        fronts,
        headings: HeadingCache::default(),
        warnings: Vec::new(),
        overfull: OnceCell::new(),
    };
    let works = recogniser.works(work);
    match recogniser.overfull.get() {
        Some(&sheet) => Err(past("sheet-too-many-headings", MAX_HEADINGS).at(source.names.sheet(sheet))),
        None => works,
    }
}

struct Recogniser<'a> {
    source: &'a Source,
    context: &'a Context,
    fronts: Vec<Front>,
    /// That of the edition whose words the file is read by; None for the course's own.
    language: Option<Language>,
    headings: HeadingCache,
    warnings: Vec<Diagnostic>,
    /// The first sheet that was past the limit of headings.
    overfull: OnceCell<usize>,
}

impl Recogniser<'_> {
    fn works(&mut self, work: Option<&'static Work>) -> Result<Vec<Filled>, Diagnostic> {
        let (marked, unmarked): (Vec<usize>, Vec<usize>) =
            self.source.sheets().into_iter().partition(|&sheet| self.fronts[sheet].mark.is_some());
        let mut groups = self.forms(&marked, work)?;
        match work {
            Some(_) if !groups.is_empty() => {}
            Some(work) => groups = self.named(work, &unmarked, &marked)?,
            // Beside a form there may be sheets of rough work, which fit nothing.
            None => match self.recognised(&unmarked, !groups.is_empty()) {
                Ok(others) => groups.extend(others),
                Err(error) if groups.is_empty() => return Err(error),
                Err(_) => {}
            },
        }
        groups.sort_by_key(|group| group.sheets[0]);
        let used: HashSet<usize> = groups.iter().flat_map(|group| &group.sheets).chain(&marked).copied().collect();
        let spare: Vec<usize> = unmarked.into_iter().filter(|sheet| !used.contains(sheet)).collect();
        let mut all: Vec<Filled> =
            groups.into_iter().enumerate().map(|(index, group)| self.filled(group, &spare, index == 0)).collect();
        if let Some(first) = all.first_mut() {
            first.problems.append(&mut self.warnings);
        }
        Ok(all)
    }

    fn vocabulary(&self, work: &'static Work) -> Result<Arc<Vocabulary>, Diagnostic> {
        self.context.vocabulary(self.context.library.edition(work, self.language))
    }

    fn alone(&self, sheet: usize, vocabulary: &Arc<Vocabulary>) -> Group {
        let blocks =
            layout::blocks(sheet, &self.source.grids[sheet], &self.fronts[sheet].cells, vocabulary, &self.headings);
        if blocks.is_none() {
            self.overfull.get_or_init(|| sheet);
        }
        Group::new(self.source, vec![sheet], vocabulary.clone(), blocks.unwrap_or_default())
    }

    /// The sheets that name their work. Those left blank are passed over, unless all are.
    fn forms(&mut self, marked: &[usize], wanted: Option<&'static Work>) -> Result<Vec<Group>, Diagnostic> {
        let mut groups = Vec::new();
        for &sheet in marked {
            let Some(Mark { at, work: id, version }) = &self.fronts[sheet].mark else { continue };
            let fault = |remark| self.source.error(Spot { sheet, at: *at }, remark);
            if wanted.is_some_and(|wanted| wanted.id != id) {
                continue;
            }
            if *version > FORMAT {
                return Err(fault(remark("sheet-newer-form")));
            }
            let work = wanted.or_else(|| self.context.works().find(|work| work.id == id));
            let work = work.ok_or_else(|| fault(remark("sheet-unknown-work").with("found", excerpt(id))))?;
            groups.push(self.alone(sheet, &self.vocabulary(work)?));
        }
        if groups.iter().any(|group| !group.found.filled.is_empty()) {
            for blank in groups.extract_if(.., |group| group.found.filled.is_empty()) {
                self.warnings
                    .push(Diagnostic::warning("sheet-blank-form").at(self.source.names.sheet(blank.sheets[0])));
            }
        }
        Ok(groups)
    }

    /// The sheets of the work that the user named.
    fn named(&mut self, work: &'static Work, sheets: &[usize], marked: &[usize]) -> Result<Vec<Group>, Diagnostic> {
        let vocabulary = self.vocabulary(work)?;
        let (groups, left) = self.groups(&vocabulary, sheets);
        let form = marked.first().and_then(|&sheet| Some((sheet, self.fronts[sheet].mark.as_ref()?)));
        if let Some((sheet, Mark { at, work: id, .. })) = form.filter(|_| !groups.iter().any(Group::is_credible)) {
            let other = remark("sheet-other-work").with("found", excerpt(id)).with("work", work.id.to_owned());
            return Err(self.source.error(Spot { sheet, at: *at }, other));
        }
        if groups.is_empty() {
            let required = vocabulary.slots.iter().filter(|slot| slot.is_read()).take(6);
            let headings: Vec<String> = required.map(|slot| format!("«{}»", slot.heading)).collect();
            let nothing = remark("sheet-no-table").with("work", work.id.to_owned()).with("headings", headings);
            return Err(Diagnostic::error(nothing).at(self.source.names.file()));
        }
        self.warnings.extend(
            left.into_iter().map(|sheet| Diagnostic::warning("sheet-left-out").at(self.source.names.sheet(sheet))),
        );
        Ok(groups)
    }

    /// Joins the sheets that hold different tables of one work, and keeps apart those that each hold all of it.
    /// Also gives the sheets that have the work's readings and fit neither way.
    fn groups(&self, vocabulary: &Arc<Vocabulary>, sheets: &[usize]) -> (Vec<Group>, Vec<usize>) {
        let mut singles: Vec<Group> = sheets.iter().map(|&sheet| self.alone(sheet, vocabulary)).collect();
        singles.retain(|single| single.found.explained > 0);
        singles.sort_by_key(|single| (single.found.filled.is_empty(), -single.score()));
        let (mut groups, mut left): (Vec<Group>, _) = (Vec::new(), Vec::new());
        for single in singles {
            let Some(best) = groups.first_mut() else {
                groups.push(single);
                continue;
            };
            let is_pure = single.is_pure(self.source);
            let is_whole = single.required().1 <= best.required().1
                && single.found.filled.len() * 4 >= best.found.filled.len() * 3;
            let mut sheets = [&best.sheets[..], &single.sheets].concat();
            sheets.sort();
            let mut blocks = [&best.blocks[..], &single.blocks].concat();
            blocks.sort_by_key(|block| block.sheet);
            let joined = Group::new(self.source, sheets, vocabulary.clone(), blocks);
            let adds = joined.found.inputs != best.found.inputs
                || single.found.filled.is_empty() && !single.found.answers.is_empty();
            // Another work's instruments may be among those that this one could have had.
            let is_alien =
                single.found.unread().1 > 0 && single.found.filled.iter().all(|&slot| vocabulary.slots[slot].is_extra);
            let is_pure = is_pure && !is_alien;
            match (joined.found.sheets_disagree, is_whole) {
                (false, _) if adds && is_pure => *best = joined,
                (false, _) => {}
                (true, true) if single.is_credible() => groups.push(single),
                (true, _) => left.extend(is_pure.then_some(single.sheets[0])),
            }
        }
        (groups, left)
    }

    /// The works of sheets that name none. `beside_forms`, a sheet that fits several is only passed over.
    fn recognised(&mut self, sheets: &[usize], beside_forms: bool) -> Result<Vec<Group>, Diagnostic> {
        let source = self.source;
        let unknown = Diagnostic::error("sheet-work-unknown").at(source.names.file());
        if sheets.is_empty() || worded_cells(source, sheets) > MAX_TEXTS {
            return Err(unknown);
        }
        let hints =
            |&sheet: &usize| (sheet, Hints::of(&source.grids[sheet], |at| self.fronts[sheet].cells.contains(at)));
        let (hints, conventions): (HashMap<usize, Hints>, _) =
            (sheets.iter().map(hints).collect(), &self.context.conventions);
        let hinted = |group: &Group| {
            let bonuses = group.sheets.iter().map(|sheet| hints[sheet].bonus(&group.vocabulary, conventions));
            group.score() + bonuses.max().unwrap_or(0) + HINT_BONUS * i32::from(group.has_table_title())
        };
        let mut candidates = Vec::new();
        for work in self.context.works().filter(|work| conventions.teaches(work)) {
            if self.overfull.get().is_some() {
                break;
            }
            let (groups, _) = self.groups(&self.vocabulary(work)?, sheets);
            let fitting = groups.into_iter().filter(|group| group.found.filled.len() > 1);
            candidates.extend(fitting.map(|group| (hinted(&group), group)));
        }
        candidates.retain_mut(|(score, group)| {
            let is_solved = group.is_credible() && group.is_solved();
            let is_named = *score > group.score();
            *score += SOLVED_BONUS * i32::from(is_solved);
            // Any lab has a time and a length. With much else unread, and no solution, they are chance.
            is_solved || is_named || group.found.filled.len() > 3 * group.found.unread().1
        });
        candidates.sort_by_key(|(score, group)| (!group.is_credible(), -score));
        let mut chosen: Vec<Group> = Vec::new();
        while !candidates.is_empty() {
            let (score, best) = candidates.remove(0);
            let overlaps = |(_, other): &mut (i32, Group)| other.sheets.iter().any(|sheet| best.sheets.contains(sheet));
            let others: Vec<_> = candidates.extract_if(.., overlaps).collect();
            // Its headings may fit better a work that lacks a value, than the one that can be solved from them.
            let likelier = others
                .iter()
                .map(|(_, group)| group)
                .find(|group| group.is_credible() && hinted(group) > hinted(&best));
            let rivals = others
                .iter()
                .filter(|(other, group)| *other > score - MARGIN && group.is_credible() == best.is_credible());
            let ids: Vec<String> = [best.vocabulary.work]
                .into_iter()
                .chain(rivals.map(|(_, group)| group.vocabulary.work))
                .map(|work| work.id.to_owned())
                .collect();
            let place = source.names.sheet(best.sheets[0]);
            let unclear = remark("sheet-work-unclear").with("example", ids[0].clone()).with("works", ids.clone());
            match (best.is_credible(), ids.len()) {
                (true, 1) => {
                    let guessed = likelier.map(|other| {
                        remark("sheet-work-guessed")
                            .with("work", ids[0].clone())
                            .with("other", other.vocabulary.work.id.to_owned())
                    });
                    self.warnings.extend(guessed.map(|guessed| Diagnostic::warning(guessed).at(place)));
                    chosen.push(best);
                }
                (true, _) if beside_forms => self.warnings.push(Diagnostic::warning(unclear).at(place)),
                (true, _) => return Err(Diagnostic::error(unclear).at(place)),
                // Most of its numbers are one work's, which it holds only a part of.
                (false, _) if chosen.is_empty() && best.is_pure(source) => {
                    return Err(Diagnostic::error(unclear).at(place));
                }
                (false, _) if chosen.is_empty() => return Err(unknown),
                (false, _) => self.warnings.push(Diagnostic::warning("sheet-left-out").at(place)),
            }
        }
        if chosen.is_empty() { Err(unknown) } else { Ok(chosen) }
    }

    /// The group as it is read with the headings that only the quantities which it lacks can explain.
    fn by_elimination(&self, group: &Group) -> Option<Group> {
        let work = group.vocabulary.work;
        let guesses = Some(group.found.guesses(&group.vocabulary)).filter(|guesses| !guesses.is_empty())?;
        let mut conventions = crate::Conventions::clone(&self.context.conventions);
        for guess in &guesses {
            conventions.headings.entry((work.id, guess.quantity.id)).or_default().push(guess.name.clone());
        }
        let vocabulary = Arc::new(Vocabulary::new(work, &self.context.library, &conventions).ok()?);
        let blocks = group.sheets.iter().flat_map(|&sheet| self.alone(sheet, &vocabulary).blocks).collect();
        let mut again = Group::new(self.source, group.sheets.clone(), vocabulary, blocks);
        for guess in guesses {
            let slot = again
                .found
                .filled
                .iter()
                .map(|&slot| &again.vocabulary.slots[slot])
                .find(|slot| slot.quantity == guess.quantity)?;
            let guessed = remark("sheet-heading-guessed").about(guess.quantity).with("found", excerpt(&guess.text));
            again.found.problems.push(self.source.warning(guess.spot, guessed.with("heading", slot.heading.clone())));
        }
        Some(again)
    }

    /// `spare` sheets hold no readings, but may hold the title page's fields. The file's first work accounts for them.
    fn filled(&self, group: Group, spare: &[usize], is_first: bool) -> Filled {
        let Group { sheets, vocabulary, mut found, blocks } = self.by_elimination(&group).unwrap_or(group);
        let mut cover = Default::default();
        for &sheet in sheets.iter().chain(spare) {
            let front = &self.fronts[sheet];
            front::complete(&mut cover, &front.cover);
            let spoilt =
                front.spoilt.iter().map(|&at| (Spot { sheet, at }, value::fault(&self.source.grids[sheet].cells[&at])));
            found.problems.extend(spoilt.map(|(spot, fault)| self.source.error(spot, fault)));
        }
        let mut sweep = Sweep {
            source: self.source,
            fronts: &self.fronts,
            vocabulary: &vocabulary,
            blocks: &blocks,
            found: &mut found,
        };
        sweep.take_sought(&sheets);
        sheets.iter().for_each(|&sheet| sweep.sheet(sheet));
        sweep.take_errors();
        let spare = if is_first { spare } else { &[] };
        for &sheet in spare {
            let place = self.source.names.sheet(sheet);
            let is_told = self.warnings.iter().any(|warning| warning.place == place);
            // What stands under another work's title is that work's.
            sweep.spare_sheet(sheet, !is_told && self.source.grids[sheet].start.is_none());
        }
        Filled::new(self.source, &[&sheets, spare].concat(), vocabulary, found, cover)
    }
}

fn worded_cells(source: &Source, sheets: &[usize]) -> usize {
    let cells = sheets.iter().flat_map(|&sheet| source.grids[sheet].cells.values());
    cells.filter(|cell| matches!(cell, Cell::Text(text) if text.contains(char::is_alphabetic))).count()
}
