//! The search for tables. Each is looked for on the sheet as it is and on the sheet flipped, and the way that explains
//! more cells wins; a list of single values is a flipped table with one run.

use std::cell::RefCell;
use std::collections::{BTreeMap, BinaryHeap, HashMap, HashSet};
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::block::{Block, Column};
use super::header::Header;
use super::lines;
use super::page::{Page, Token};
use crate::file::grid::{Address, Grid};
use crate::limits::MAX_RUNS;
use crate::parse::heading::HeadingCache;
use crate::usage::Reason;
use crate::vocabulary::{Fit, Vocabulary};

/// The tables that a sheet's tokens make.
pub(super) fn tables(
    grid: &Grid,
    tokens: &BTreeMap<Address, Token>,
    vocabulary: &Vocabulary,
    headings: &HeadingCache,
) -> Vec<Block> {
    let finder = Finder {
        pages: [false, true].map(|flipped| Page::new(grid, tokens, flipped)),
        vocabulary,
        headings,
        taken: HashSet::new(),
        idle: HashMap::new(),
        joined: RefCell::default(),
        columns: RefCell::default(),
    };
    finder.run()
}

/// The search for tables on one sheet.
pub(super) struct Finder<'a> {
    pages: [Page<'a>; 2],
    pub vocabulary: &'a Vocabulary,
    pub headings: &'a HeadingCache,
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
            block
                .asides
                .retain(|(reason, cells)| *reason != Reason::Stray || cells.iter().all(|at| !self.taken.contains(at)));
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
        // A stray number may yet prove to be another block's.
        self.taken
            .extend(block.asides.iter().filter(|(reason, _)| *reason != Reason::Stray).flat_map(|(_, cells)| cells));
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
