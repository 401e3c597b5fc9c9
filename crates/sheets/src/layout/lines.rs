//! The runs under a line of headings: which rows are runs, which are notes, and where the table ends.

use super::block::{Block, Column, Datum, Line};
use super::finder::Finder;
use super::page::{Page, Token};
use crate::file::grid::Address;
use crate::parse::compound::after_plus_minus;
use crate::parse::lexicon::{NOT_A_RUN, RUN_NAMES};
use crate::parse::qualifier::{self, Qualifier};
use crate::parse::signs::{is_ditto, is_summary, is_value_label};
use crate::parse::{number, unit};
use crate::usage::Reason;
use crate::vocabulary::{Fit, Slot};

/// So many empty rows may stand before the first run, and between runs.
const MAX_LEAD: u32 = 4;
const MAX_GAP: u32 = 30;
/// So many rows of notes may follow one another inside a table.
const MAX_NOTES: usize = 10;

/// One row under the headings.
struct Row<'p, 'a> {
    /// By column.
    cells: Vec<Option<(Address, &'p Token<'a>)>>,
    /// The cell before the first column.
    margin: Option<&'p Token<'a>>,
    /// The units that stand in it outside the columns of quantities, as over the cells of a matrix of pressures.
    units: Vec<&'p Token<'a>>,
    /// How many columns of numbers have a number here, and how many have words.
    values: usize,
    words: usize,
}

enum Verdict {
    Run(Line),
    Note,
    /// It has numbers and is no run.
    Aside(Reason),
    End,
}

struct Scan<'p, 'a> {
    finder: &'p Finder<'a>,
    page: &'p Page<'a>,
    /// What each column most likely holds.
    slots: Vec<Option<&'a Slot>>,
    /// How many numbers the last run had.
    usual: usize,
    /// An empty row or a note lies between the last run and this row.
    broken: bool,
    /// An empty row lies right above this one.
    is_apart: bool,
}

/// Fills the block's lines and its columns' data.
pub(super) fn read<'a>(finder: &Finder<'a>, page: &Page<'a>, block: &mut Block, most_lines: usize) {
    let slots =
        block.columns.iter().map(|column| column.fits.first().map(|fit| &finder.vocabulary.slots[fit.slot])).collect();
    let mut scan = Scan { finder, page, slots, usual: 0, broken: false, is_apart: false };
    let (mut last_filled, mut notes) = (block.first_row - 1, 0);
    for at in block.first_row.. {
        let gap = at - last_filled - 1;
        if gap > if block.lines.is_empty() { MAX_LEAD } else { MAX_GAP }
            || block.lines.len() >= most_lines
            || notes > MAX_NOTES
        {
            break;
        }
        let Some(row) = scan.row(block, at) else { break };
        if row.cells.iter().flatten().all(|(origin, _)| origin.row < at) && row.units.is_empty() {
            continue;
        }
        scan.is_apart = gap > 0;
        scan.broken |= gap > 0;
        last_filled = at;
        match scan.judge(block, &row, at) {
            Verdict::Run(line) => {
                (scan.broken, notes) =
                    if line.wordy { (true, notes + usize::from(scan.has_numbers())) } else { (false, 0) };
                scan.usual = if row.values > 0 { row.values } else { scan.usual };
                scan.keep(block, &row, line);
            }
            Verdict::Note => (scan.broken, notes) = (true, notes + 1),
            Verdict::Aside(reason) => {
                // Numbers with words of their own are weighed by those words, as any outside a table.
                let has_words = row.cells.iter().flatten().any(|(_, token)| !token.is_value);
                let filled = row.cells.iter().flatten().filter(|_| reason != Reason::Stray || !has_words);
                // The words that head such a row may stand before the table's first column.
                let margin = block.columns[0].position.checked_sub(1).map(|column| Address::new(at, column));
                let margin = margin
                    .filter(|_| reason == Reason::NotARun && row.margin.is_some_and(|it| NOT_A_RUN.opens(it.text())));
                let cells: Vec<Address> =
                    margin.into_iter().chain(filled.map(|(at, _)| *at)).map(|at| page.turn(at)).collect();
                block.asides.extend((!cells.is_empty()).then_some((reason, cells)));
                (scan.broken, notes) = (true, notes + 1);
            }
            Verdict::End => break,
        }
    }
    scan.drop_notes(block);
    scan.drop_named_rows(block);
}

impl<'p, 'a> Scan<'p, 'a> {
    fn has_numbers(&self) -> bool {
        self.slots.iter().flatten().any(|slot| slot.quantity.is_numeric())
    }

    fn numeric<'r>(&'r self, row: &'r Row<'p, 'a>) -> impl Iterator<Item = (Address, &'p Token<'a>)> + 'r {
        let cells =
            row.cells.iter().zip(&self.slots).filter(|(_, slot)| slot.is_some_and(|slot| slot.quantity.is_numeric()));
        cells.filter_map(|(cell, _)| *cell)
    }

    /// The cells of a row, unless another block has begun there.
    fn row(&self, block: &Block, at: u32) -> Option<Row<'p, 'a>> {
        let mut cells = Vec::new();
        for (column, slot) in block.columns.iter().zip(&self.slots) {
            let cell = self.finder.seen(self.page, at, column.position).filter(|(origin, token)| {
                let is_heading = self.finder.idle.get(&self.page.turn(*origin)).is_some_and(|idle| idle.is_in_line);
                !is_heading || slot.is_some_and(|slot| slot.option(token.text()).is_some())
            });
            if cell.is_none() && !column.fits.is_empty() && self.page.seen(at, column.position).is_some() {
                return None;
            }
            // «Номер опыта», merged over the numbers of the runs, heads them and is no cell of a run.
            let cell = cell.filter(|(origin, token)| {
                !(token.is_index && slot.is_none() && self.page.bottom(*origin) > origin.row)
            });
            cells.push(cell.filter(|(origin, _)| origin.column == column.position && origin.row >= block.first_row));
        }
        let before = block.columns[0].position.checked_sub(1);
        let margin = before.and_then(|column| self.finder.seen(self.page, at, column)).map(|(_, token)| token);
        let named = block.columns.iter().find(|column| !column.fits.is_empty()).unwrap_or(&block.columns[0]);
        let (first, last) = (named.position, block.columns[block.columns.len() - 1].position);
        let near = self.page.tokens.range(Address::new(at, first.saturating_sub(2))..=Address::new(at, last));
        let is_read = |slot: &Slot| slot.quantity.is_numeric() || slot.is_read();
        let columns = || block.columns.iter().zip(&self.slots);
        let is_free =
            |position| columns().all(|(column, slot)| column.position != position || !slot.is_some_and(is_read));
        let is_labelled = |at: Address| {
            self.page.seen(at.row - 1, at.column).is_some_and(|(_, label)| !label.is_unit && label.is_heading())
        };
        let units = near
            .filter(|(at, token)| token.is_unit && is_free(at.column) && !is_labelled(**at))
            .map(|(_, token)| token)
            .collect();
        let row = Row { cells, margin, units, values: 0, words: 0 };
        let values = self.numeric(&row).filter(|(_, token)| token.is_value).count();
        let words = self.numeric(&row).filter(|(_, token)| !token.is_value && !token.is_unit).count();
        Some(Row { values, words, ..row })
    }

    /// What the row `at` is to the table whose lines so far are in `block`.
    fn judge(&self, block: &Block, row: &Row<'p, 'a>, at: u32) -> Verdict {
        let cells = || {
            row.cells
                .iter()
                .zip(&self.slots)
                .zip(&block.columns)
                .filter_map(|((cell, slot), column)| Some(((*cell)?.1, *slot, column)))
        };
        let is_option =
            |token: &Token, slot: Option<&Slot>| slot.is_some_and(|slot| slot.option(token.text()).is_some());
        let started = block.lines.iter().any(|line| !line.wordy);
        // A word among the readings of the next numbered run is a fault in that run, whatever it could head.
        let last = block.lines.iter().rev().find_map(|line| line.number);
        let is_next =
            |token: &Token| token.is_value && last.is_some_and(|last| run_number(token.text()) == Some(last + 1));
        let is_next_run =
            !self.broken && row.values > 2 && cells().any(|(token, _, column)| column.is_index && is_next(token));
        if !is_next_run
            && cells().any(|(token, slot, column)| {
                !is_option(token, slot) && self.heads_another(block, row, token, slot, column)
            })
        {
            return Verdict::End;
        }
        // A name, a number and its unit are an item of a list.
        if let [(name, ..), (value, ..), (unit, Some(_), _)] = cells().collect::<Vec<_>>()[..]
            && started
            && !name.fits.is_empty()
            && value.is_value
            && unit.is_unit
        {
            return Verdict::End;
        }
        let labels = cells().take(2).filter(|(token, slot, _)| !is_option(token, *slot)).map(|(token, ..)| token);
        let labels: Vec<&str> = labels.chain(row.margin).filter(|token| !token.is_value).map(Token::text).collect();
        if started && self.has_numbers() && labels.iter().any(|label| is_summary(label)) {
            return Verdict::Aside(Reason::Summary);
        }
        let are_errors =
            self.numeric(row).filter(|(_, it)| it.is_value).all(|(_, it)| after_plus_minus(it.text()).is_some());
        let remarks = cells().skip(2).filter(|(token, slot, _)| slot.is_none() && !token.text().contains(' '));
        let are_errors = are_errors
            || remarks.into_iter().any(|(token, ..)| qualifier::of_word(token.text()) == Some(Qualifier::Error));
        if row.values > 0 && (are_errors || labels.iter().any(|label| NOT_A_RUN.opens(label) || *label == "±")) {
            // «Погрешность весов | 5 | г» is an item of a list, wherever its number stands.
            let has_unit =
                cells().any(|(token, ..)| token.is_unit) || labels.iter().any(|label| label.contains([',', ':']));
            let is_item = self.is_apart && started || row.values == 1 && has_unit && !self.page.flipped;
            return if is_item { Verdict::End } else { Verdict::Aside(Reason::NotARun) };
        }
        let index = cells().find(|(.., column)| column.is_index).map(|(token, ..)| token);
        let margin = row.margin.filter(|_| block.columns.iter().all(|column| !column.is_index));
        let number = index.or(margin).and_then(|token| run_number(token.text()));
        // With no readings, «Калибр 18» is a run only if it has the next number.
        let is_numbered = number.is_some_and(|number| row.values > 0 || number <= last.unwrap_or(0) + 1);
        let labelled = index.is_some_and(|token| token.is_value || is_numbered)
            || cells().any(|(token, slot, _)| is_option(token, slot))
                && (row.values > 0 || !self.titles_another(block, at));
        let is_the_value = cells().any(|(token, slot, _)| slot.is_none() && is_value_label(token.text()));
        let is_name =
            |token: &&Token| !token.is_value && !token.is_unit && number.is_none() && !RUN_NAMES.opens(token.text());
        let place = block.columns.iter().find(|column| column.is_index).map(|column| column.position);
        let name = index.filter(is_name).and(place).map(|position| block.address(at, position));
        let line = Line { row: at, number, name, labelled, wordy: false, is_the_value };

        if row.values == 0 {
            let has_words =
                cells().any(|(token, slot, _)| slot.is_some_and(|slot| !token.is_unit || !slot.quantity.is_numeric()));
            return match (labelled, has_words) {
                (true, _) => Verdict::Run(line),
                _ if row.words >= 2 && started => Verdict::End,
                _ if row.words >= 1 && !started && self.has_heading_beside(block, at) => Verdict::End,
                (false, true) => Verdict::Run(Line { wordy: true, ..line }),
                (false, false) => Verdict::Note,
            };
        }
        // A row with numbers is a run, unless a gap or another name in the first column sets it apart.
        if !started {
            return if self.numbers_the_columns(block, row, at) {
                Verdict::Aside(Reason::ColumnNumbers)
            } else {
                Verdict::Run(line)
            };
        }
        let before = block.lines.iter().rev().find(|line| !line.wordy).and_then(|line| line.number);
        let goes_on = number.is_some() && number == before.map(|before| before + 1);
        let has_unit = !row.units.is_empty();
        let renamed = before.is_some() && index.is_some_and(|token| !token.is_value) && number.is_none();
        let is_list = self.slots.iter().flatten().all(|slot| slot.series().is_none());
        // One number under a table of several, with nothing to call it a run, is none.
        let is_last = || {
            block.columns.iter().all(|it| self.page.seen(at + 1, it.position).is_none_or(|(_, next)| !next.is_value))
        };
        if row.values == 1 && self.usual > 1 && cells().count() == 1 && number.is_none() && !has_unit && is_last() {
            Verdict::Aside(Reason::Stray)
        } else if goes_on || has_unit || !(self.broken || renamed && row.values == 1) {
            Verdict::Run(line)
        } else if is_list && self.page.flipped || self.is_headed(block, at) {
            Verdict::End
        } else if !renamed && row.values * 2 >= self.usual && (row.words == 0 || row.values > row.words) {
            Verdict::Run(line)
        } else {
            Verdict::Aside(Reason::Stray)
        }
    }

    /// Whether a cell under a column is the heading of something else.
    fn heads_another(&self, block: &Block, row: &Row, token: &Token, slot: Option<&Slot>, column: &Column) -> bool {
        let is_first = column.position == block.columns[0].position;
        match slot {
            Some(slot) if slot.quantity.is_numeric() => {
                let is_its_unit =
                    token.is_unit && !self.broken && unit::resolve(token.text(), slot.quantity).scale().is_some();
                !is_its_unit && (token.is_heading() || token.is_index || token.is_title && !block.lines.is_empty())
            }
            Some(_) if token.is_title && row.values == 0 => true,
            Some(_) => is_first && row.values <= 1 && !block.lines.is_empty() && (token.is_heading() || token.is_index),
            None if !is_first => false,
            // The rows may be lettered, and «Б» is then no δ.
            None if column.is_index && row.values > 1 && token.text().chars().count() == 1 && !self.broken => false,
            // A lone `m` is a unit at the head of a line, and a symbol after a gap.
            None if token.is_heading() => !token.is_unit || self.broken,
            None => (token.is_index || token.is_title) && !block.lines.is_empty(),
        }
    }

    /// Whether the next row starts with another heading, to which this one is then a title.
    fn titles_another(&self, block: &Block, at: u32) -> bool {
        let next = self.page.seen(at + 1, block.columns[0].position);
        !block.lines.is_empty()
            && next.is_some_and(|(_, token)| token.is_heading() && !self.finder.vocabulary.has_option(token.text()))
    }

    /// Whether the row is a line of headings that reaches beyond this block.
    fn has_heading_beside(&self, block: &Block, at: u32) -> bool {
        let ends = [block.columns[0].position.checked_sub(1), block.columns.last().map(|last| last.position + 1)];
        ends.into_iter().flatten().filter_map(|column| self.page.seen(at, column)).any(|(_, token)| token.is_heading())
    }

    /// Whether the row belongs to a table that runs the other way.
    fn is_headed(&self, block: &Block, at: u32) -> bool {
        let before = (0..block.columns[0].position).rev().take(100).map_while(|column| self.page.seen(at, column));
        before.map(|(_, token)| token).find(|token| !token.is_value).is_some_and(Token::is_heading)
    }

    /// Whether the row is the `1 2 3 4` that a standard table has under its headings.
    fn numbers_the_columns(&self, block: &Block, row: &Row, at: u32) -> bool {
        let counts = row
            .cells
            .iter()
            .enumerate()
            .all(|(index, cell)| cell.is_some_and(|(_, token)| run_number(token.text()) == Some(index + 1)));
        let next = self.finder.seen(self.page, at + 1, block.columns[0].position);
        counts
            && next.is_some_and(|(_, next)| {
                row.cells.len() > 3 || row.cells.len() == 3 && run_number(next.text()) == Some(1)
            })
    }

    fn keep(&self, block: &mut Block, row: &Row, line: Line) {
        for ((column, cell), slot) in block.columns.iter_mut().zip(&row.cells).zip(&self.slots) {
            let Some((at, token)) = *cell else { continue };
            let slot = slot.filter(|slot| slot.quantity.is_numeric());
            if slot.is_some() && token.is_unit && !token.is_value && !column.data.is_empty() {
                continue;
            }
            let unit = slot.and_then(|slot| {
                let suits =
                    |token: &&Token| token.is_unit && unit::resolve(token.text(), slot.quantity).scale().is_some();
                let next = self.finder.seen(self.page, line.row + 1, column.position).map(|(_, next)| next);
                // After a number, a unit is that number's: a list may start right under a table.
                let before = column.position.checked_sub(1).and_then(|before| self.page.seen(line.row + 1, before));
                let is_taken = !self.page.flipped && before.is_some_and(|(_, before)| before.is_value);
                let is_unit =
                    |next: &&Token| next.is_unit && !next.is_value && !is_taken && (suits(next) || !next.is_heading());
                let headed = column.fits.first().is_some_and(|fit| fit.unit.is_some());
                next.filter(is_unit).or_else(|| row.units.iter().copied().filter(|_| !headed).find(suits))
            });
            let above = column.data.last_key_value().filter(|_| is_ditto(token.text())).map(|(_, datum)| &datum.cell);
            let cell = above.unwrap_or(token.cell).clone();
            let unit = unit.map(|token| token.text().to_owned());
            let datum = Datum { unit, ..Datum::new(self.page.turn(at), cell, token.is_value) };
            column.data.insert(line.row, if slot.is_some() { datum.parted() } else { datum });
        }
        block.lines.push(line);
    }

    /// Among runs that have numbers, a row with words for its number is something else. Sections may well have names.
    fn drop_named_rows(&self, block: &mut Block) {
        let numbered = block.lines.iter().filter(|line| line.number.is_some()).count();
        let are_runs = self.slots.iter().flatten().filter_map(|slot| slot.series()).any(|series| !series.indexed);
        if !are_runs || numbered * 2 < block.lines.len() {
            return;
        }
        for line in block.lines.extract_if(.., |line| line.name.is_some() && !line.is_the_value) {
            let data = block.columns.iter_mut().filter_map(|column| column.data.remove(&line.row));
            block.asides.push((Reason::NotARun, line.name.into_iter().chain(data.map(|datum| datum.at)).collect()));
        }
    }

    /// Rows of words are notes among rows of numbers, but values where nothing else follows the headings.
    fn drop_notes(&self, block: &mut Block) {
        let last_run = block.lines.iter().rev().find(|line| !line.wordy).map(|line| line.row);
        let first_run = block.lines.iter().find(|line| !line.wordy).map(|line| line.row);
        let named = self.slots.iter().flatten().count();
        let wants_words = |row: u32| {
            let mut columns =
                block.columns.iter().zip(&self.slots).filter(|(column, _)| column.data.contains_key(&row));
            columns.any(|(column, slot)| {
                slot.is_some_and(|slot| {
                    !slot.quantity.is_numeric() || slot.is_required() && column.fits.iter().any(Fit::is_sure)
                })
            })
        };
        let has_numbers = self.has_numbers();
        let mut next_row =
            block.lines.first().filter(|_| !has_numbers && block.flipped).map_or(block.first_row, |line| line.row);
        let mut is_run = |line: &Line| match last_run {
            _ if !line.wordy => true,
            Some(last) => !has_numbers || named == 1 && first_run < Some(line.row) && line.row < last,
            None => {
                let follows = line.row == next_row && (line.row == block.first_row || !has_numbers);
                next_row += u32::from(follows);
                follows && wants_words(line.row)
            }
        };
        let (runs, notes): (Vec<_>, Vec<_>) = block.lines.iter().cloned().partition(|line| is_run(line));
        for column in &mut block.columns {
            notes.iter().for_each(|line| drop(column.data.remove(&line.row)));
        }
        block.lines = runs;
    }
}

/// The number in `3`, `3.`, `3-3`, `№ 3` or `Опыт 3`.
fn run_number(text: &str) -> Option<usize> {
    let text = number::without_zero_fraction(text);
    let mut numbers = text.split(|character: char| !character.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let first = numbers.next()?;
    let is_label = text.len() < 30 && !text.contains(',') && numbers.all(|other| other == first && !text.contains('.'));
    first.parse().ok().filter(|number| is_label && (0..100_000).contains(number))
}
