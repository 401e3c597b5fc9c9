//! Where things stand on a sheet. `parts` cuts apart the works that share one, and `front` takes the title page's cells.
//! `stated` takes the values within texts. Each other cell becomes a token of a `page`, `unheaded` options get a heading, and the `finder` makes a `block`
//! of each line of headings (`header`) with the rows under it (`lines`). `unfold` joins the tables that are repeated for
//! each value of a quantity, and `label` gathers all the words that stand by each value.

pub(super) mod block;
mod finder;
mod free_text;
pub(super) mod front;
mod header;
pub(super) mod label;
mod lines;
mod page;
pub(super) mod parts;
mod stated;
mod unfold;
mod unheaded;

use std::collections::{BTreeMap, HashSet};

use super::file::grid::{Address, Cell, Grid};
use super::limits::MAX_HEADINGS;
use super::parse::heading::HeadingCache;
use super::parse::mention::amounts;
use super::parse::signs::{NOTE_SIGN, is_answer, is_blank};
use super::parse::spelling::words;
use super::vocabulary::weights::{FAIR, FULL_NAME, LITERAL};
use super::vocabulary::{Fit, Vocabulary, Wording};
use block::{Block, Line};
use page::Token;
use unfold::unfold;

/// So many texts of a sheet are tried as headings in other words. A sheet with more is mostly prose.
const MAX_PARAPHRASES: usize = 200;

/// The blocks of a sheet in reading order. `reserved` cells are the title page's, and are passed over. None if
/// the sheet is past the limit of headings.
pub(super) fn blocks(
    sheet: usize,
    grid: &Grid,
    reserved: &HashSet<Address>,
    vocabulary: &Vocabulary,
    headings: &HeadingCache,
) -> Option<Vec<Block>> {
    let (mut blocks, mut count, mut paraphrases) = (Vec::new(), 0, 0);
    let mut tokens: BTreeMap<Address, Token> = BTreeMap::new();
    for (&at, cell) in &grid.cells {
        let passed_over = matches!(cell, Cell::Text(text) if is_blank(text) || text.starts_with(NOTE_SIGN));
        if passed_over || reserved.contains(&at) {
            continue;
        }
        let mut token = Token::new(cell, vocabulary, headings);
        let is_paraphrase = !token.fits.is_empty() && token.fits.iter().all(|fit| fit.wording == Wording::Paraphrase);
        paraphrases += usize::from(is_paraphrase);
        if is_paraphrase && paraphrases > MAX_PARAPHRASES {
            token.fits = Default::default();
        }
        let left =
            tokens.range(Address::new(at.row, at.column.saturating_sub(4))..at).next_back().map(|(_, token)| token);
        let follows_question =
            left.is_some_and(|left| left.fits.iter().any(|fit| fit.named >= LITERAL && !vocabulary.is_numeric(fit)));
        let has_value = amounts(cell.text()).last().is_some_and(|(amount, written)| {
            cell.text().contains('=') || amount.unit.is_some() && cell.text().ends_with(written)
        });
        let is_name =
            token.fits.iter().any(|fit| if has_value { fit.named == FULL_NAME } else { fit.score() >= FULL_NAME })
                || !token.is_value && vocabulary.has_option(cell.text());
        let stated = if token.is_value || follows_question || is_name {
            Vec::new()
        } else {
            stated::columns(grid, at, &token, vocabulary, headings)
        };
        let above = at.row.checked_sub(1).and_then(|row| tokens.get(&Address::new(row, at.column)));
        let is_answer = !stated.is_empty()
            && [Some(&token), left, above].into_iter().flatten().any(|token| is_answer(token.text()));
        // Every unit and every likeness of a heading starts a search too, though a shorter one.
        count += 4 * stated.len()
            + if token.is_heading() {
                4
            } else {
                usize::from(token.is_unit || !token.fits.is_empty() && !is_paraphrase)
            };
        if count > 4 * MAX_HEADINGS {
            return None;
        }
        if stated.iter().all(|column| column.fits.is_empty()) {
            tokens.insert(at, token);
        }
        blocks.extend(stated.into_iter().map(|column| {
            let lines = vec![Line { row: at.row, ..Line::default() }];
            Block {
                sheet,
                stated: true,
                is_answer,
                first_row: at.row,
                columns: vec![column],
                lines,
                ..Block::default()
            }
        }));
    }
    unheaded::head(&mut tokens, vocabulary);
    free_text::unmark(&mut tokens, vocabulary);
    drop_remarks(&mut tokens, vocabulary);
    if tokens.values().any(|token| !token.fits.is_empty()) {
        let tables = finder::tables(grid, &tokens, vocabulary, headings);
        blocks.extend(tables.into_iter().map(|block| Block { sheet, titles: titles(&block, &tokens), ..block }));
    }
    blocks.sort_by_key(Block::top_left);
    label::complete(&mut blocks, grid, reserved);
    note_rows(&mut blocks, vocabulary);
    Some(unfold(blocks, vocabulary))
}

/// Gives each stated value what its row says: the words that open it, and the one table that its other values are of.
fn note_rows(blocks: &mut [Block], vocabulary: &Vocabulary) {
    let only_table = |block: &Block| {
        let fits = &block.columns[0].fits;
        let best = fits.iter().filter(|fit| fit.score() == fits[0].score() && vocabulary.slots[fit.slot].is_read());
        let mut tables = best.map(|fit| vocabulary.slots[fit.slot].table.map(|table| table.id));
        tables.next().flatten().filter(|first| tables.all(|other| other == Some(*first)))
    };
    for row in blocks.chunk_by_mut(|one, next| one.stated && next.stated && one.first_row == next.first_row) {
        let tables: Vec<&str> = row.iter().filter(|block| block.stated).filter_map(only_table).collect();
        let table = tables.first().copied().filter(|first| row.len() > 1 && tables.iter().all(|other| other == first));
        let first = row.first().filter(|block| block.stated).map(|block| &block.columns[0]);
        let opening = first
            .into_iter()
            .flat_map(|column| column.label.parts.iter().filter(|part| part.at.column < column.at.column));
        let opening: Vec<String> = opening.flat_map(|part| words(&part.text)).collect();
        let best = |block: &Block| block.columns[0].fits.first().map(|fit| vocabulary.slots[fit.slot].quantity.id);
        let taken: Vec<_> = row.iter().map(best).collect();
        for (index, block) in row.iter_mut().enumerate().filter(|(_, block)| block.stated) {
            // In `Ωм = 0,1; Ω = 0,05` the second is not the first again.
            let is_taken = |fit: &Fit| {
                let id = Some(vocabulary.slots[fit.slot].quantity.id);
                taken.iter().enumerate().any(|(other, its)| other != index && *its == id)
            };
            let fits = &block.columns[0].fits;
            block.row_table = table.filter(|_| !fits.iter().filter(|fit| fit.score() >= FAIR).any(is_taken));
            block.columns[0].above.clone_from(&opening);
        }
    }
}

/// Takes out the words between a number's name and its symbol, which would pass for the name's value.
fn drop_remarks(tokens: &mut BTreeMap<Address, Token>, vocabulary: &Vocabulary) {
    let cells: Vec<(&Address, &Token)> = tokens.iter().collect();
    let remark = |three: &[(&Address, &Token)]| {
        let [(first, name), (at, words), (last, symbol)] = *three else { return None };
        let is_near = first.row == last.row && last.column - first.column <= 4;
        let is_plain = !words.is_value && !words.is_unit && !words.is_index && words.fits.is_empty();
        let is_named_twice = |fit: &Fit| fit.named == FULL_NAME && vocabulary.is_numeric(fit) && symbol.names(fit.slot);
        (is_near && is_plain && name.text() != symbol.text() && name.fits.iter().any(is_named_twice)).then_some(*at)
    };
    for at in cells.windows(3).filter_map(remark).collect::<Vec<_>>() {
        tokens.remove(&at);
    }
}

/// The texts that stand above a block, up to the table before it.
fn titles(block: &Block, tokens: &BTreeMap<Address, Token>) -> Vec<String> {
    let named = || block.columns.iter().filter(|column| column.fits.iter().any(Fit::is_sure)).map(|column| column.at);
    let (Some(top), Some(right)) = (named().map(|at| at.row).min(), named().map(|at| at.column).max()) else {
        return Vec::new();
    };
    let left = block.columns.iter().map(|column| column.at.column).min().unwrap_or(0).saturating_sub(1);
    let mut titles = Vec::new();
    for row in (top.saturating_sub(6)..top).rev() {
        let line = || tokens.range(Address::new(row, left)..=Address::new(row, right + 3)).map(|(_, token)| token);
        // The numbers of the runs may stand between a title and a table that runs across.
        let numbers: Vec<&str> = line().filter(|token| token.is_value).map(Token::text).collect();
        if numbers.first().is_some_and(|first| *first != "1" || !block.flipped || line().any(Token::is_heading)) {
            break;
        }
        titles.extend(
            line()
                .filter(|token| !token.is_value && token.text().len() < 400)
                .take(4)
                .map(|token| token.text().to_owned()),
        );
    }
    titles
}
