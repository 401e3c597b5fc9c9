//! What a problem asks for, where the sheet says so: «l = ?», «Найти: Q», or a question mark in a quantity's cell.

use std::sync::LazyLock;

use worksheet::{Content, Entry, Number, Row, Unit};

use super::sweep::Sweep;
use crate::file::source::Spot;
use crate::parse::heading::Heading;
use crate::parse::lexicon::Lexicon;
use crate::usage::Use;
use crate::vocabulary::weights::FAIR;

/// The choice whose options are the ids of the quantities that a work can find, and the row of that quantity.
pub(super) const SOUGHT: &str = "sought";
const SOUGHT_ROW: &str = "sought_pipe";

impl Sweep<'_> {
    pub(crate) fn take_sought(&mut self, sheets: &[usize]) {
        let work = self.vocabulary.work;
        let Some(quantity) = work.quantity(SOUGHT).filter(|_| self.found.inputs.get(SOUGHT, None).is_none()) else {
            return;
        };
        let Content::Choice(options) = quantity.content else { return };
        let text = |spot: Spot| self.source.grids[spot.sheet].cells.get(&spot.at).map_or("", |cell| cell.text());
        let marked = options.iter().find_map(|&id| {
            let strips = self.found.cells.strips.get(id)?.iter().filter(|strip| strip.is_read);
            let mut cells =
                strips.flat_map(|strip| strip.cells.iter().map(|&(row, at)| (Spot { sheet: strip.sheet, at }, row)));
            cells.find(|(spot, _)| text(*spot) == "?").map(|(spot, row)| (spot, id, row))
        });
        let cells =
            sheets.iter().flat_map(|&sheet| self.source.grids[sheet].cells.keys().map(move |&at| Spot { sheet, at }));
        let mut cells = cells.filter(|spot| !self.fronts[spot.sheet].cells.contains(&spot.at));
        let asked = || {
            cells.find_map(|spot| {
                let (id, row) = questions(text(spot)).into_iter().find_map(|label| self.asked(label, options))?;
                Some((spot, id, row))
            })
        };
        let Some((spot, id, row)) = marked.or_else(asked) else { return };
        let entry = Entry::Text(id.to_owned());
        self.found.inputs.insert(SOUGHT, None, entry.clone());
        self.found.cells.spots.insert((SOUGHT, None), spot);
        self.found.ledger.note(spot, Use::Reading { quantity, row: None, entry });
        if let Some(row) = row.filter(|_| work.quantity(SOUGHT_ROW).is_some()) {
            self.found.inputs.insert(
                SOUGHT_ROW,
                None,
                Entry::Number(Number::from(row.index as i32 + 1), Unit::named("")),
            );
        }
    }

    /// The option that a label surely names, unless the sheet gives its value.
    fn asked(&self, label: &str, options: &'static [&'static str]) -> Option<(&'static str, Option<Row>)> {
        let fit = self
            .vocabulary
            .fits(&Heading::parse(label))
            .into_iter()
            .max_by_key(|fit| (fit.score(), options.contains(&self.vocabulary.slots[fit.slot].quantity.id)));
        let fit = fit.filter(|fit| fit.named >= FAIR)?;
        let id = options.iter().copied().find(|id| *id == self.vocabulary.slots[fit.slot].quantity.id)?;
        let is_given =
            self.found.inputs.iter().any(|(known, row, _)| known == id && (fit.row.is_none() || row == fit.row));
        (!is_given).then_some((id, fit.row))
    }
}

/// The labels of what a text asks for.
fn questions(text: &str) -> Vec<&str> {
    static ASKS: LazyLock<Lexicon> = LazyLock::new(|| {
        Lexicon::new(
            "найти найдите определить определите подобрать знайти find determine \
             calculate compute select",
        )
    });
    if text.len() > 300 {
        return Vec::new();
    }
    let mut words = text.match_indices([' ', ':']).map(|(at, _)| at + 1).chain([0]);
    let start = words.find(|&at| ASKS.opens(&text[at..]));
    let asked = start.and_then(|start| Some(text[start..].split_once([' ', ':'])?.1));
    let parts = asked
        .unwrap_or(text)
        .split([',', ';'])
        .flat_map(|part| part.split(" и "))
        .flat_map(|part| part.split(" and "))
        .map(str::trim);
    let labels = parts.filter(|part| asked.is_some() || part.ends_with('?'));
    labels.map(|part| part.trim_matches([' ', '?', '=', '-', '–', '—', '.', ':'])).filter(|it| !it.is_empty()).collect()
}
