//! A file as plain rows, for lists that are no work's tables: rosters and tables of variants.

use std::collections::BTreeMap;
use std::sync::Arc;

use worksheet::{Entry, Quantity, Work, remark};

use super::file::grid::{Address, Cell, Grid, clean};
use super::file::source::{Source, Spot, excerpt};
use super::inputs::meaning::{self, Effect};
use super::inputs::value::{self, Setting};
use super::parse::heading::Heading;
use super::parse::number;
use super::parse::qualifier::Qualifiers;
use super::parse::signs::is_blank;
use super::parse::spelling::skeleton;
use super::vocabulary::weights::FAIR;
use super::vocabulary::{Fit, Slot, Vocabulary};
use crate::Context;
use texts::diagnostic::{Diagnostic, Place};

/// The filled rows of a file, cleaned as readings are.
pub struct Listing {
    source: Source,
}

/// A filled cell of a [`Listing`].
#[derive(Clone, Copy)]
pub struct Field<'a> {
    source: &'a Source,
    /// Counted from zero.
    pub sheet: usize,
    pub at: Address,
    cell: &'a Cell,
}

/// The quantity that a heading names, with the unit that it gives.
pub struct Named<'a> {
    vocabulary: &'a Vocabulary,
    fit: Fit,
    /// What the heading's words do to the values under it.
    effect: Effect,
}

/// A work's quantities by their headings.
pub struct Headings(Arc<Vocabulary>);

/// The text of each filled cell of a sheet.
type Texts = BTreeMap<Address, String>;

/// The name of each sheet and the text of each of its filled cells, hidden and struck-out ones too.
pub fn all_cells(bytes: &[u8], file_name: &str) -> Result<Vec<(String, Texts)>, Diagnostic> {
    let of_sheet = |grid: Grid| {
        let skipped = grid.skipped.into_iter().map(|one| (one.at, one.text));
        (
            grid.name.unwrap_or_default(),
            skipped.chain(grid.cells.iter().map(|(at, cell)| (*at, cell.words()))).collect(),
        )
    };
    Ok(Source::open(bytes, file_name)?.grids.into_iter().map(of_sheet).collect())
}

impl Listing {
    pub fn open(bytes: &[u8], file_name: &str) -> Result<Self, Diagnostic> {
        Source::open(bytes, file_name).map(|source| Self { source: source.respelt() })
    }

    /// The rows that have a filled cell, sheet after sheet.
    pub fn rows(&self) -> Vec<Vec<Field<'_>>> {
        let source = &self.source;
        let of_sheet =
            |sheet: usize| source.grids[sheet].cells.iter().map(move |(&at, cell)| Field { source, sheet, at, cell });
        let fields: Vec<Field> = source.sheets().into_iter().flat_map(of_sheet).collect();
        fields.chunk_by(|a, b| (a.sheet, a.at.row) == (b.sheet, b.at.row)).map(<[Field]>::to_vec).collect()
    }

    /// The warnings of what is hidden or struck out, and so in no row.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.source.skipped_warnings()
    }

    /// The sheet, address and text of each cell that is skipped whole.
    pub(crate) fn skipped_cells(&self) -> impl Iterator<Item = (usize, Address, &str)> {
        self.source.grids.iter().enumerate().flat_map(|(sheet, grid)| {
            let whole = grid.skipped.iter().filter(|one| !grid.cells.contains_key(&one.at));
            whole.map(move |one| (sheet, one.at, one.text.as_str()))
        })
    }
}

impl Field<'_> {
    fn spot(&self) -> Spot {
        Spot { sheet: self.sheet, at: self.at }
    }

    pub fn place(&self) -> Place {
        self.source.names.cell(self.spot())
    }

    /// The text, or a number as it is typed. A date, an error value and an uncalculated formula are errors.
    pub fn text(&self) -> Result<String, Diagnostic> {
        match self.cell {
            Cell::Text(_) | Cell::Number(_) => Ok(self.cell.words()),
            other => Err(self.source.error(self.spot(), value::fault(other))),
        }
    }

    /// Whatever it holds, as a person would type it.
    pub(crate) fn shown(&self) -> String {
        self.cell.words()
    }

    pub(crate) fn is_date(&self) -> bool {
        matches!(self.cell, Cell::Date(_))
    }

    /// The last row that it is merged down to.
    pub(crate) fn last_row(&self) -> u32 {
        self.source.grids[self.sheet].merges.get(&self.at).unwrap_or(&self.at).row
    }

    /// The text of a cell that should hold a code or a whole number.
    pub fn label(&self) -> Result<String, Diagnostic> {
        self.text().map(|text| number::without_zero_fraction(&text).to_owned())
    }

    /// Whether it holds only a dash or a line to write on.
    pub fn is_blank(&self) -> bool {
        matches!(self.cell, Cell::Text(text) if is_blank(text))
    }

    /// A number in the unit of `quantity`, unless the cell has its own.
    pub fn number(&self, quantity: Quantity) -> Result<Entry, Diagnostic> {
        let setting = Setting { mark: self.source.mark, ..Setting::default() };
        value::numeric(self.cell, quantity, setting).map_err(|fault| self.source.error(self.spot(), fault))
    }

    /// The entry of a cell that stands under `heading`.
    pub fn entry(&self, heading: &Named) -> Result<Entry, Diagnostic> {
        let Named { vocabulary, fit, effect } = heading;
        let slot = &vocabulary.slots[fit.slot];
        let entry = value::entry(self.cell, slot, Setting::under(fit, self.source.mark));
        let entry = entry.and_then(|entry| effect.apply(entry, slot, None, false));
        entry.map_err(|fault| self.source.error(self.spot(), fault).of(vocabulary.work))
    }
}

impl Headings {
    pub fn of(work: &'static Work, context: &Context) -> Result<Self, Diagnostic> {
        context.vocabulary(work).map(Self)
    }

    /// The quantities that the work reads and that `heading` fits best: one, unless it is unknown or unclear.
    pub fn named(&self, heading: &str) -> Vec<Named<'_>> {
        let vocabulary = &*self.0;
        let said = Qualifiers::of(heading);
        let effect = |fit: &Fit| meaning::effect_of(&said, &vocabulary.slots[fit.slot], vocabulary);
        let mut fits = vocabulary.fits(&Heading::parse(&clean(heading)));
        fits.retain(|fit| {
            let slot = &vocabulary.slots[fit.slot];
            slot.is_read()
                && fit.named >= FAIR
                && fit.row.is_none()
                && effect(fit) != Effect::Another
                && vocabulary.work.quantity(slot.quantity.id).is_some()
        });
        let best = fits.iter().map(Fit::score).max();
        fits.retain(|fit| Some(fit.score()) == best);
        if fits.iter().any(|fit| !vocabulary.slots[fit.slot].is_extra) {
            fits.retain(|fit| !vocabulary.slots[fit.slot].is_extra);
        }
        // A name alone means a single value sooner than a column of runs.
        if fits.iter().any(|fit| vocabulary.slots[fit.slot].series().is_none()) {
            fits.retain(|fit| vocabulary.slots[fit.slot].series().is_none());
        }
        fits.sort_by_key(|fit| vocabulary.slots[fit.slot].quantity.id);
        fits.dedup_by_key(|fit| vocabulary.slots[fit.slot].quantity.id);
        fits.into_iter().map(|fit| Named { vocabulary, effect: effect(&fit), fit }).collect()
    }

    /// The quantity that `name` stands for, by its id, symbol or name, and the entry that `text` gives it.
    pub fn set(&self, name: &str, text: &str) -> Result<(Quantity, Entry), Diagnostic> {
        let vocabulary = &*self.0;
        let fault = |why| Diagnostic::error(why).of(vocabulary.work);
        let unknown = |id| remark(id).with("found", excerpt(name)).with("work", vocabulary.work.id.to_owned());
        let cell = Cell::typed(text).unwrap_or(Cell::Text(String::new()));
        let read = vocabulary
            .slots
            .iter()
            .filter(|slot| slot.is_read() && vocabulary.work.quantity(slot.quantity.id).is_some());
        // The value's unit tells T from t.
        let unit = number::parse(text).ok().map(|written| written.unit).filter(|unit| !unit.is_empty());
        let with_unit = unit.map(|unit| self.named(&format!("{name}, {unit}"))).filter(|named| !named.is_empty());
        let named = with_unit.unwrap_or_else(|| self.named(name));
        let (slot, fit) = match (read.clone().find(|slot| slot.quantity.id == name.trim()), &named[..]) {
            (Some(slot), _) => (slot, None),
            (None, [only]) => (&vocabulary.slots[only.fit.slot], Some(&only.fit)),
            (None, []) => {
                let nearest = nearest(read, name).unwrap_or(worksheet::PI);
                return Err(fault(unknown("sheet-name-unknown").about(nearest).with("id", nearest.id.to_owned())));
            }
            (None, several) => {
                let ids: Vec<String> = several.iter().map(|named| named.quantity().id.to_owned()).collect();
                return Err(fault(unknown("sheet-name-unclear").with("ids", ids)));
            }
        };
        let setting = fit.map_or(Setting::default(), |fit| Setting::under(fit, None));
        let effect =
            meaning::effect_of(&Qualifiers::of(&format!("{name} {}", unit.unwrap_or_default())), slot, vocabulary);
        let entry = value::entry(&cell, slot, setting).and_then(|entry| effect.apply(entry, slot, None, false));
        Ok((slot.quantity, entry.map_err(fault)?))
    }
}

/// The quantity to offer for an unknown name. A bare letter most likely means a required value that has an index.
fn nearest<'a>(slots: impl Iterator<Item = &'a Slot>, name: &str) -> Option<Quantity> {
    let heading = Heading::parse(name);
    let nearness = |slot: &Slot| {
        let has_letter =
            slot.quantity.symbol.split_once('_').is_some_and(|(letter, _)| skeleton(letter) == skeleton(name));
        let spelling = slot.nearness(&heading).max(strsim::normalized_damerau_levenshtein(name, slot.quantity.id));
        spelling + f64::from(has_letter && slot.is_required())
    };
    slots.max_by(|one, other| nearness(one).total_cmp(&nearness(other))).map(|slot| slot.quantity)
}

impl Named<'_> {
    pub(crate) fn has_unit(&self) -> bool {
        self.fit.unit_text().is_some()
    }

    pub fn quantity(&self) -> Quantity {
        self.vocabulary.slots[self.fit.slot].quantity
    }
}
