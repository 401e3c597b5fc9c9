//! Finds the tables of a sheet. A block is a line of headings with the values that follow them. It is looked for
//! on the sheet as it is and on the sheet flipped, and the way that explains more cells wins; a list of single
//! values is a flipped table with one run.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet};
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::grid::{Address, Cell, Grid};
use super::header::Header;
use super::limits::{MAX_HEADINGS, MAX_RUNS};
use super::lines::{self, Line};
use super::page::{Headings, NOTE_SIGN, Page, Token, is_blank};
use super::statement::{self, Statement};
use super::unfold::unfold;
use super::vocabulary::{FAIR, Fit, Vocabulary};
use super::{number, unit};

/// A filled cell under a heading.
#[derive(Clone, Debug)]
pub(super) struct Datum {
    pub at: Address,
    pub cell: Cell,
    pub is_value: bool,
    /// A unit that stands in a cell of its own, beside this one or at the head of its line.
    pub unit: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    /// Its place in the block's own direction.
    pub position: u32,
    /// The row right after its own heading, in that direction.
    pub next_row: u32,
    /// The cell of its heading.
    pub at: Address,
    /// The cells that name it or give its unit. A title above is not among them, since another block may need it.
    pub cells: Vec<Address>,
    pub text: String,
    /// The best first.
    pub fits: Vec<Fit>,
    /// The words of the headings above it.
    pub above: Vec<String>,
    pub alternative: Option<String>,
    /// It numbers or names the runs.
    pub is_index: bool,
    /// By the row of the line.
    pub data: BTreeMap<u32, Datum>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Block {
    pub sheet: usize,
    pub flipped: bool,
    /// A value stated in a line of text.
    pub stated: bool,
    /// Its runs follow those of the block before it.
    pub continues: bool,
    /// The row after the headings, in the block's own direction.
    pub first_row: u32,
    pub columns: Vec<Column>,
    pub lines: Vec<Line>,
    /// The texts above it, the nearest first.
    pub titles: Vec<String>,
    /// Numbers under its columns that belong to no run.
    pub strays: Vec<Address>,
}

impl Column {
    /// How many of its cells are numbers or options, which no other text is mistaken for.
    fn solid(&self, vocabulary: &Vocabulary) -> usize {
        let slot = self.fits.first().map(|fit| &vocabulary.slots[fit.slot]);
        let is_option = |datum: &Datum| slot.is_some_and(|slot| slot.option(datum.cell.text()).is_some());
        self.data.values().filter(|datum| datum.is_value || is_option(datum)).count()
    }

    /// The unit that stands with its first value.
    pub(super) fn unit_of_values(&self) -> Option<&str> {
        let datum = self.data.values().next()?;
        let own = number::parse(datum.cell.text()).ok().map(|written| written.unit).filter(|unit| !unit.is_empty());
        own.or(datum.unit.as_deref())
    }
}

impl Block {
    pub(super) fn address(&self, row: u32, position: u32) -> Address {
        if self.flipped { Address::new(position, row) } else { Address::new(row, position) }
    }

    fn top_left(&self) -> Option<Address> {
        self.columns.iter().map(|column| column.at).min()
    }

    /// How much the block explains: more is better. Words count last, since any heading has words beside it.
    fn weight(&self, vocabulary: &Vocabulary) -> [usize; 5] {
        let named = || self.columns.iter().filter(|column| !column.fits.is_empty());
        let sure = || named().filter(|column| column.fits.iter().any(Fit::is_sure));
        let solid = |column: &Column| column.solid(vocabulary);
        let is_solid = |column: &&Column| solid(column) > 0;
        let filled = named().filter(|column| !column.data.is_empty()).count();
        // A name and its symbol side by side are one heading of a list, not two of a table.
        let in_line: HashSet<usize> =
            sure().filter(|column| column.next_row == self.first_row).map(|column| column.fits[0].slot).collect();
        let solids = [sure().filter(is_solid).count(), named().filter(is_solid).count()];
        let is_common = |slot: &usize| sure().all(|column| column.fits.iter().any(|fit| fit.slot == *slot));
        let distinct = if in_line.iter().any(is_common) { 1 } else { in_line.len() };
        let headings = if solids[1] > 0 { sure().count() } else { distinct };
        [solids[0], solids[1], headings, named().map(solid).sum(), filled]
    }
}

/// The blocks of a sheet in reading order. `reserved` cells are the title page's, and are passed over. None if
/// the sheet is past the limit of headings.
pub(super) fn find(
    sheet: usize,
    grid: &Grid,
    reserved: &HashSet<Address>,
    vocabulary: &Vocabulary,
    headings: &Headings,
) -> Option<Vec<Block>> {
    let (mut blocks, mut count) = (Vec::new(), 0);
    let mut tokens: BTreeMap<Address, Token> = BTreeMap::new();
    for (&at, cell) in &grid.cells {
        let passed_over = matches!(cell, Cell::Text(text) if is_blank(text) || text.starts_with(NOTE_SIGN));
        if passed_over || reserved.contains(&at) {
            continue;
        }
        let token = Token::new(cell, vocabulary, headings);
        let left =
            tokens.range(Address::new(at.row, at.column.saturating_sub(4))..at).next_back().map(|(_, token)| token);
        let is_answer =
            left.is_some_and(|left| left.fits.iter().any(|fit| fit.named >= 95 && !vocabulary.is_numeric(fit)));
        let is_name =
            token.fits.iter().any(|fit| fit.score() >= 97) || !token.is_value && vocabulary.has_option(cell.text());
        let stated = if token.is_value || is_answer || is_name {
            Vec::new()
        } else {
            stated(at, cell.text(), vocabulary, headings)
        };
        // Every unit and every likeness of a heading starts a search too, though a shorter one.
        count += 4 * stated.len()
            + if token.is_heading() { 4 } else { usize::from(token.is_unit || !token.fits.is_empty()) };
        if count > 4 * MAX_HEADINGS {
            return None;
        }
        if stated.iter().all(|column| column.fits.is_empty()) {
            tokens.insert(at, token);
        }
        blocks.extend(stated.into_iter().map(|column| {
            let lines = vec![Line { row: at.row, ..Line::default() }];
            Block { sheet, stated: true, first_row: at.row, columns: vec![column], lines, ..Block::default() }
        }));
    }
    if tokens.values().any(|token| !token.fits.is_empty()) {
        let pages = [false, true].map(|flipped| Page::new(grid, &tokens, flipped));
        let finder = Finder {
            pages,
            vocabulary,
            headings,
            taken: HashSet::new(),
            idle: HashMap::new(),
            joined: RefCell::default(),
            columns: RefCell::default(),
        };
        blocks.extend(finder.run().into_iter().map(|block| Block { sheet, titles: titles(&block, &tokens), ..block }));
    }
    blocks.sort_by_key(Block::top_left);
    Some(unfold(blocks, vocabulary))
}

/// A column for each value that a text states.
fn stated(at: Address, whole: &str, vocabulary: &Vocabulary, headings: &Headings) -> Vec<Column> {
    let column = |statement: Statement| {
        let value = statement::without_remark(statement.value);
        let written = number::parse(value);
        let unit = written.as_ref().ok().map(|written| written.unit).filter(|unit| unit::parse(unit).is_some());
        let blank = is_blank(value) || unit::parse(value).is_some() && !statement.bare;
        let is_value = value.chars().take(2).any(|sign| sign.is_ascii_digit()) || written.is_ok();
        let suits = |fit: &Fit| match vocabulary.is_numeric(fit) {
            true if statement.bare => fit.named >= 92 || fit.score() >= FAIR && unit.is_some(),
            true => is_value || blank && fit.is_sure(),
            false => fit.is_sure() && (!statement.bare || fit.named >= 92),
        };
        let with_unit = |fit: Fit| unit.map_or(fit.clone(), |unit| fit.with_unit(unit, &vocabulary.slots[fit.slot]));
        let fits = statement.labels.iter().flat_map(|label| vocabulary.fits(&headings.get(label)));
        let mut fits: Vec<Fit> =
            fits.map(with_unit).filter(suits).filter(|fit| !fit.has_bad_unit() || fit.named >= 92).collect();
        fits.sort_by_key(|fit| Reverse(fit.score()));
        let numeric = fits.first().is_none_or(|fit| vocabulary.is_numeric(fit));
        let cell = Cell::typed(if numeric { value } else { statement.value }).filter(|_| !blank || !numeric);
        let data = cell.map(|cell| (at.row, Datum { at, cell, is_value, unit: None })).into_iter().collect();
        let text = statement.labels[0].to_owned();
        let is_statement =
            !fits.is_empty() || written.is_ok() && !statement.bare && text.len() < 100 && whole.contains('=');
        is_statement.then(|| Column {
            position: at.column,
            next_row: at.row,
            at,
            text,
            fits,
            data,
            ..Column::default()
        })
    };
    statement::parse(whole).into_iter().filter_map(column).collect()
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

/// The search for tables on one sheet.
pub(super) struct Finder<'a> {
    pages: [Page<'a>; 2],
    pub vocabulary: &'a Vocabulary,
    pub headings: &'a Headings,
    /// The cells of the blocks found so far.
    pub taken: HashSet<Address>,
    /// Their headings that have no values, and may yet prove to head values the other way.
    pub idle: HashMap<Address, Idle>,
    /// The columns made so far, by the direction and the cells of their headings.
    pub columns: RefCell<BTreeMap<(bool, Levels), Column>>,
    /// The fits of headings that stand in two cells.
    joined: RefCell<HashMap<String, Rc<[Fit]>>>,
}

#[derive(Clone, Copy)]
pub(super) struct Idle {
    /// It stands in the line of its block's other headings, not above it.
    pub is_in_line: bool,
    flipped: bool,
}

/// The cells of a heading from the lowest, and whether each is borrowed from the column before.
type Levels = Vec<(Address, bool)>;

/// Where a block may be: its page, the last row of its headings, and its first and last column. Of
/// equals the flipped wins: a lone heading is more often an item of a list than a table.
type Site = (usize, u32, u32, u32);

impl Finder<'_> {
    /// So many lines are enough to compare the ways to read a place.
    const TRIAL_LINES: usize = 4;

    fn run(mut self) -> Vec<Block> {
        let mut queue = BinaryHeap::new();
        for (index, page) in self.pages.iter().enumerate() {
            // How far each row of headings has been looked through.
            let mut done = HashMap::new();
            for (&at, token) in &page.tokens {
                if token.is_value || token.fits.is_empty() && !token.is_unit {
                    continue;
                }
                let row = page.bottom(at);
                if done.get(&row).is_some_and(|span: &RangeInclusive<u32>| span.contains(&at.column)) {
                    continue;
                }
                let header = Header { finder: &self, page, row };
                let (first, last) = header.span(at.column);
                done.insert(row, first..=last);
                for (first, last) in header.pieces(first, last) {
                    let site = (index, row, first, last);
                    queue
                        .extend(self.block(site, Self::TRIAL_LINES).map(|block| (block.weight(self.vocabulary), site)));
                }
            }
        }
        let mut blocks = Vec::new();
        while let Some((weight, site)) = queue.pop() {
            // A block found since may have taken some of these cells.
            let Some(now) = self.block(site, Self::TRIAL_LINES).map(|block| block.weight(self.vocabulary)) else {
                continue;
            };
            if now < weight {
                queue.push((now, site));
            } else if let Some(block) = self.block(site, MAX_RUNS + 1) {
                self.take(&block);
                blocks.push(block);
            }
        }
        for block in &mut blocks {
            block.columns.retain(|column| !column.data.is_empty() || !self.taken.contains(&column.at));
        }
        blocks.retain(|block| block.columns.iter().any(|column| !column.fits.is_empty()));
        blocks
    }

    fn block(&self, (page, row, first, last): Site, most_lines: usize) -> Option<Block> {
        let page = &self.pages[page];
        let header = Header { finder: self, page, row };
        let mut columns = header.columns(first, last);
        columns.retain(|column| header.is_live(column));
        if columns.iter().all(|column| column.fits.is_empty()) {
            return None;
        }
        let mut block = Block { flipped: page.flipped, first_row: row + 1, columns, ..Block::default() };
        lines::read(self, page, &mut block, most_lines);
        block.columns.retain(|column| match self.idle.get(&column.at) {
            Some(idle) if idle.is_in_line || idle.flipped == page.flipped => column.solid(self.vocabulary) > 0,
            Some(_) => !column.data.is_empty(),
            None => {
                !column.data.is_empty() || page.tokens.get(&page.turn(column.at)).is_none_or(|token| !token.is_title)
            }
        });
        let counts = |column: &Column| column.fits.iter().any(|fit| fit.is_sure() || !column.data.is_empty());
        block.columns.iter().any(counts).then_some(block)
    }

    fn take(&mut self, block: &Block) {
        let page = &self.pages[usize::from(block.flipped)];
        for column in &block.columns {
            let own = column.cells.iter().copied();
            if column.data.is_empty() {
                let is_in_line = page.seen(block.first_row - 1, column.position).is_some();
                self.idle.extend(own.map(|at| (at, Idle { is_in_line, flipped: block.flipped })));
            } else {
                self.taken.extend(own.chain(column.data.values().map(|datum| datum.at)));
            }
        }
    }

    pub(super) fn fits(&self, text: String) -> Rc<[Fit]> {
        let fits = |text: &String| self.vocabulary.fits(&self.headings.get(text)).into();
        self.joined.borrow_mut().entry(text).or_insert_with_key(fits).clone()
    }

    /// What stands at a place of a page, unless a block has taken it.
    pub(super) fn seen<'p, 'a>(&self, page: &'p Page<'a>, row: u32, column: u32) -> Option<(Address, &'p Token<'a>)> {
        page.seen(row, column).filter(|(at, _)| !self.taken.contains(&page.turn(*at)))
    }
}
