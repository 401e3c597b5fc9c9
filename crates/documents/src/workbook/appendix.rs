//! The reference tables and charts that the chosen works use.

use hydraulics::handbook::{Curve, Item, LISTINGS, Listing, Pump, Suction, pumps};
use worksheet::{Number, Work};

use super::charts::{CHARTS, Reference};
use super::plan::Plan;
use super::{Book, rig};
use crate::chart::Height;
use crate::document::pictures::chart_picture;
use crate::document::tables::NO_VALUE;
use crate::document::writer::{captioned, numbered_caption};
use crate::tree::{Block, Column, Counter, Figure, Keep, Label, Paper, Part, Placement, Prose, Table};
use texts::diagnostic::Diagnostic;
use texts::text::{Text, capitalized};

/// Who needs the pump catalogue, as in [`Listing::users`].
const CATALOGUE_USERS: [&str; 4] = ["catalogue", "catalogue-best", "catalogue-peak", "pump-curve"];
/// The id of the table of water by its temperature.
const WATER: &str = "water";
/// A table of two columns of numbers with no more rows than this lies across the page.
const MOST_ACROSS: usize = 10;

/// The least width of a column, in ems of the page: a table of many is cut in two rather than crammed.
const NARROWEST: f64 = 2.8;

pub(super) struct Appendix<'a> {
    /// Each with the first work that uses it, whose text names its options.
    listings: Vec<(&'static Listing, &'a Plan)>,
    /// Of the catalogue, in its order.
    pumps: Vec<&'static Pump>,
    /// In °C: the table of water stops there.
    hottest: f64,
    charts: Vec<&'static Reference>,
}

/// Whether `users` name this source of this work.
fn names(users: &[&str], work: &Work, source: &str) -> bool {
    users.iter().any(|user| *user == source || user.split_once(':') == Some((work.id, source)))
}

/// The first table that a source is in.
fn listing_of(work: &Work, source: &str) -> Option<&'static Listing> {
    LISTINGS.iter().find(|listing| names(listing.users, work, source))
}

impl<'a> Appendix<'a> {
    /// A `compact` one has only the pumps and the valves of the rigs, and water at the temperatures that the works meet.
    pub(super) fn of(plans: &'a [Plan], compact: bool, warnings: &mut Vec<Diagnostic>) -> Appendix<'a> {
        let needs = |plan: &Plan, users: &[&str]| {
            users.contains(&plan.work.id) || plan.sources().any(|id| names(users, plan.work, id))
        };
        let is_needed = |users: &[&str]| plans.iter().any(|plan| needs(plan, users));
        let with_pumps = plans.iter().filter(|plan| needs(plan, &CATALOGUE_USERS));
        let own: Vec<_> = with_pumps.map(|plan| compact.then(|| rig::pump(plan, warnings)).flatten()).collect();
        let is_wanted = |pump: &&Pump| own.iter().any(|own| own.is_none_or(|own| own.name == pump.name));
        let with_water = plans
            .iter()
            .filter(|plan| plan.sources().any(|id| listing_of(plan.work, id).is_some_and(|it| it.id == WATER)));
        let with_user = |listing: &'static Listing| {
            let cites = |plan: &Plan, id| listing_of(plan.work, id).is_some_and(|cited| cited.id == listing.id);
            let uses = |plan: &&Plan| listing.users.contains(&plan.work.id) || plan.sources().any(|id| cites(plan, id));
            Some((listing, plans.iter().filter(uses).find(|plan| !compact || !rig::lacks(plan, listing.id))?))
        };
        Appendix {
            listings: LISTINGS.iter().filter_map(with_user).collect(),
            pumps: pumps().iter().filter(is_wanted).collect(),
            hottest: if compact { with_water.map(rig::hottest).fold(0.0, f64::max) } else { f64::INFINITY },
            charts: CHARTS.iter().filter(|chart| is_needed(chart.users)).collect(),
        }
    }

    /// Where the appendix has what a source gives, if it does.
    pub(super) fn citation(&self, book: &Book<'_>, work: &Work, source: &str) -> Result<Option<String>, Diagnostic> {
        let table = listing_of(work, source)
            .and_then(|cited| self.listings.iter().position(|(listing, _)| listing.id == cited.id))
            .map(|index| ("by-table", Counter::Table, index));
        let chart = self
            .charts
            .iter()
            .position(|chart| chart.sources.contains(&source))
            .map(|index| ("by-chart", Counter::Figure, index));
        let is_one_table = self.pumps.iter().all(|pump| pump.family == self.pumps[0].family);
        let catalogue = ["catalogue", "pump-curve"].contains(&source).then_some((
            if is_one_table { "by-table" } else { "by-catalogue" },
            Counter::Table,
            self.listings.len(),
        ));
        let phrase = |(id, counter, index)| book.words.phrase(id, &[("n", &label(book, counter, index).reference())]);
        table.or(chart).or(catalogue).map(phrase).transpose()
    }

    /// The appendix, unless it would be empty.
    pub(super) fn parts(&self, book: &Book<'_>) -> Result<Vec<Part>, Diagnostic> {
        let (words, page) = (&book.words, &book.page);
        let mut tables = Vec::new();
        for (listing, plan) in &self.listings {
            let caption = words.entry(&words.text.tables, listing.id)?;
            let text = book.library.text(plan.work)?;
            let mut rows = (listing.rows)();
            if listing.id == WATER {
                rows.retain(|row| matches!(row[0], Item::Number(degrees) if degrees.value() <= self.hottest));
            }
            tables.push((caption.caption.clone(), listed(book, &text, &caption.parts, rows)));
        }
        for family in self.pumps.chunk_by(|one, next| one.family == next.family) {
            let [speed, inlet] =
                [family[0].speed, family[0].inlet].map(|value| Number::shortest(value).text(page.language));
            let name = words.work.label(family[0].family);
            let values = [("family", &*name), ("speed", &speed), ("inlet", &inlet)];
            tables.push((words.phrase("family", &values)?, characteristics(book, family)?));
        }
        let mut blocks = Vec::new();
        for (index, (caption, table)) in tables.into_iter().enumerate() {
            let keep = if table.rows.len() <= most_kept_whole(book) { Keep::Whole } else { Keep::IfShort };
            let table = Table { cell_size: Some((NARROWEST * page.font_size, row_height(book))), keep, ..table };
            blocks.push(Block::Table(captioned(table, words.text, &label(book, Counter::Table, index), &caption)));
        }
        for (index, reference) in self.charts.iter().enumerate() {
            let chart = (reference.chart)();
            let caption = words.fill(&words.entry(&words.text.charts, chart.caption.id)?.caption, &chart.caption)?;
            blocks.push(Block::Figure(Figure {
                lead: None,
                picture: chart_picture(words, &chart, Height::Full)?,
                parts: None,
                caption: numbered_caption(words.text, "figure", &label(book, Counter::Figure, index), &caption),
                placement: Placement::Turned,
            }));
        }
        let (kind, title) = (Some(book.word("appendix").into()), book.word("references").into());
        Ok(Vec::from_iter((!blocks.is_empty()).then_some(Part { kind, title, language: None, blocks })))
    }
}

/// The most lines of a reference table that stay on one page.
fn most_kept_whole(book: &Book<'_>) -> usize {
    (0.8 * book.page.height() / row_height(book)) as usize
}

/// In points.
fn row_height(book: &Book<'_>) -> f64 {
    book.page.font_size + 2.5
}

/// The number of a table or a figure, such as А.1.
fn label(book: &Book<'_>, counter: Counter, index: usize) -> Label {
    Label::new(counter, format!("{}.{}", book.word("appendix-letter"), index + 1))
}

/// A heading `group|column` stands under its group. A short table of two columns lies across the page, and a long
/// narrow one in several blocks side by side.
pub(super) fn listed(book: &Book<'_>, text: &Text, headings: &[String], rows: Vec<Vec<Item>>) -> Table {
    let cell = |item: &Item| match item {
        Item::Empty => NO_VALUE.to_owned(),
        Item::Number(number) => number.text(book.page.language),
        Item::Range(low, high) => [low, high].map(|end| end.text(book.page.language)).join("…"),
        Item::Word(id) => capitalized(book.words.text.options.get(*id).map_or(text.option(id), |own| &own.name)),
    };
    let is_named = matches!(rows[0][0], Item::Word(_));
    let heading = |index: usize| {
        let heading = headings.get(index).map_or("", String::as_str);
        let (group, text) = heading.split_once('|').map_or((None, heading), |(group, text)| (Some(group.into()), text));
        Column { heading: text.into(), group, left_aligned: is_named && index == 0 }
    };
    let head: Vec<Column> = (0..rows[0].len()).map(heading).collect();
    let rows: Vec<Vec<Prose>> = rows.iter().map(|row| row.iter().map(cell).map(Prose::from).collect()).collect();
    if !is_named && head.len() == 2 && rows.len() <= MOST_ACROSS {
        return Table { columns: head, rows, ..Table::default() }.transposed();
    }
    let across = if book.page.paper == Paper::A5 { 9 } else { 12 };
    let blocks = if is_named { 1 } else { (across / head.len()).max(1) };
    // A table that may run over pages reads line by line; a shorter one, block by block.
    let (height, width) = (rows.len().div_ceil(blocks), head.len());
    let place =
        |line, block| if height > most_kept_whole(book) { line * blocks + block } else { block * height + line };
    let blocks = rows.len().div_ceil(height);
    let line = |line: usize| {
        let block = |block| rows.get(place(line, block)).cloned().unwrap_or_else(|| vec![Prose::default(); width]);
        (0..blocks).flat_map(block).collect()
    };
    Table { columns: vec![head; blocks].concat(), rows: (0..height).map(line).collect(), ..Table::default() }
}

/// The curves of one family, each impeller under its own band.
fn characteristics(book: &Book<'_>, family: &[&Pump]) -> Result<Table, Diagnostic> {
    let count = family.iter().map(|pump| pump.head.printed.len()).max().unwrap_or(0);
    let mut head = vec![Column::left(book.word("point"))];
    head.extend((1..=count).map(|number| Column::centred(number.to_string())));
    let mut table = Table { columns: head, ..Table::default() };
    for pump in family {
        let impeller = Number::shortest(pump.impeller).text(book.page.language);
        table.bands.push((
            table.rows.len(),
            book.words
                .phrase("impeller", &[("pump", &book.words.work.label(pump.name)), ("impeller", &impeller)])?
                .into(),
        ));
        let mut line = |id: &str, value: &dyn Fn(Number) -> Option<Number>| {
            let cells = (0..count).map(|index| pump.head.printed.get(index).and_then(|(flow, _)| value(*flow)));
            let cells =
                cells.map(|number| number.map_or(NO_VALUE.to_owned(), |number| number.text(book.page.language)));
            table.rows.push([book.word(id).to_owned()].into_iter().chain(cells).map(Prose::from).collect());
        };
        line("flow", &Some);
        line("hourly-flow", &|flow| Some((flow * Number::of("3.6")).trimmed()));
        let suction = if pump.suction_kind == Suction::Margin { "margin" } else { "vacuum" };
        let curves: [(&str, &Curve); 4] =
            [("head", &pump.head), ("power", &pump.power), ("efficiency", &pump.efficiency), (suction, &pump.suction)];
        for (id, curve) in curves {
            line(id, &|flow| curve.printed.iter().find(|point| point.0 == flow).map(|point| point.1));
        }
    }
    Ok(table)
}
