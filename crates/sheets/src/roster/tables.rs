//! The tables of a roster's sheet: each line of headings with the rows under it.

use std::collections::BTreeMap;

use super::headings::{Part, Rank, meaning};
use super::name::{is_capitalised, is_person};
use super::values::{Item, Row};
use super::words::{OFFICERS, TEACHERS, TITLES, TOTALS, group_in, opens_with};

/// So many tables may stand side by side.
const MOST_ABREAST: usize = 50;

#[derive(Default)]
pub(super) struct Table<'a> {
    /// One cell for each column, with the words of all its levels. Empty where the list has no headings.
    pub head: Row<'a>,
    pub body: Vec<Row<'a>>,
    /// Another table stands beside it.
    pub has_neighbour: bool,
}

/// The first table has no headings: it is what stands above them, or the whole sheet.
pub(super) fn tables<'a>(rows: &[Row<'a>]) -> Vec<Table<'a>> {
    let mut tables = vec![Table::default()];
    let mut rows = rows.iter().peekable();
    while let Some(row) = rows.next() {
        let Some(last) = tables.last_mut() else { break };
        if names_groups(row) && rows.peek().is_some_and(|next| !is_head(next, None)) {
            tables.push(Table { head: row.clone(), ..Table::default() });
            continue;
        }
        if !is_head(row, rows.peek().copied()) {
            last.body.push(row.clone());
            continue;
        }
        let upper = last.body.pop_if(|upper| is_right_above(upper, row) && is_upper_level(upper));
        let lower = rows.next_if(|lower| is_right_above(row, lower) && is_lower_level(lower, row));
        tables.push(Table { head: joined([upper.as_ref(), Some(row), lower]), ..Table::default() });
    }
    tables.into_iter().flat_map(side_by_side).collect()
}

/// Whether a row has only the titles of groups whose lists stand side by side.
fn names_groups(row: &Row) -> bool {
    row.len() > 1 && row.len() <= MOST_ABREAST && row.iter().all(|item| group_in(&item.text).is_some())
}

fn is_head(row: &Row, next: Option<&Row>) -> bool {
    let meant: Vec<_> = row.iter().filter_map(|item| Some((item, meaning(&item.text)?))).collect();
    let sure: Vec<Part> =
        meant.iter().filter(|(_, (_, rank))| *rank > Rank::Doubtful).map(|(_, (part, _))| *part).collect();
    // «Студент» may as well be a role beside a name.
    let heads_names = |(item, (part, rank)): &(&Item, (Part, Rank))| {
        let under = next.and_then(|next| next.iter().find(|under| under.column() == item.column()));
        part.is_name() && (*rank > Rank::Vague || under.is_some_and(|under| is_person(&under.text)))
    };
    let has_student = row.iter().any(|item| is_person(&item.text) && meaning(&item.text).is_none());
    sure.iter().any(|part| *part != sure[0])
        && (!has_student || sure.iter().any(|part| part.is_name()))
        && (sure.iter().any(|part| part.is_name()) || sure.contains(&Part::Number) || sure.contains(&Part::Code))
        || meant.iter().any(heads_names) && !has_student
}

fn is_right_above(upper: &Row, lower: &Row) -> bool {
    upper[0].field.at.row + 1 == lower[0].field.at.row
}

fn is_upper_level(row: &Row) -> bool {
    let is_heading =
        |item: &Item| meaning(&item.text).is_some_and(|(part, rank)| rank > Rank::Doubtful && part != Part::Group);
    row.len() > 1 && row.iter().any(is_heading) && !row.iter().any(|item| is_person(&item.text))
}

/// Whether a row goes on with the headings: «п/п» under «№», or the parts of the name under «Студент».
fn is_lower_level(row: &Row, head: &Row) -> bool {
    let upper: BTreeMap<u32, Part> =
        head.iter().filter_map(|item| Some((item.column(), meaning(&item.text)?.0))).collect();
    let is_value = |item: &Item| match upper.get(&item.column()) {
        _ if meaning(&item.text).is_some_and(|(_, rank)| rank > Rank::Doubtful) => false,
        Some(part) => part.is_name() || item.is_code(),
        None => is_person(&item.text),
    };
    let is_title = |item: &Item| [TITLES, TOTALS, OFFICERS, TEACHERS].iter().any(|list| opens_with(&item.text, list));
    let is_lone_name = row.len() == 1 && row[0].text.contains(' ') && is_capitalised(&row[0].text);
    !(row.iter().any(is_value) || is_title(&row[0]) || is_lone_name)
}

fn joined<'a>(levels: [Option<&Row<'a>>; 3]) -> Row<'a> {
    let mut head: BTreeMap<u32, Item> = BTreeMap::new();
    for item in levels.into_iter().flatten().flatten() {
        match head.get_mut(&item.column()) {
            Some(upper) if !meaning(&item.text).is_some_and(|(part, _)| Part::NAMES.contains(&part)) => {
                upper.text += &format!(" {}", item.text)
            }
            _ => _ = head.insert(item.column(), item.clone()),
        }
    }
    head.into_values().collect()
}

/// Cuts a table where its headings start again.
fn side_by_side<'a>(table: Table<'a>) -> Vec<Table<'a>> {
    let head = &table.head;
    if names_groups(head) {
        // A title may stand over the names, with the numbers to its left.
        let indent = u32::from(
            table.body.iter().any(|row| row[0].column() < head[0].column()) && head[1].column() > head[0].column() + 1,
        );
        let starts: Vec<u32> = head[1..].iter().map(|title| title.column() - indent).collect();
        let titled = |part: Table<'a>| Table {
            body: [part.head].into_iter().chain(part.body).filter(|row| !row.is_empty()).collect(),
            ..Table::default()
        };
        return cut(&table, &starts).into_iter().map(titled).collect();
    }
    let Some(name) = head.iter().position(|item| meaning(&item.text).is_some_and(|(part, _)| part.is_name())) else {
        return vec![table];
    };
    let start = |again: usize| {
        let repeated = (1..=name).take_while(|back| head[again - back].text == head[name - back].text);
        head[again - repeated.count().min(again - name - 1)].column()
    };
    let starts: Vec<u32> = (name + 1..head.len())
        .filter(|again| head[*again].text == head[name].text)
        .take(MOST_ABREAST)
        .map(start)
        .collect();
    if starts.is_empty() { vec![table] } else { cut(&table, &starts) }
}

fn cut<'a>(table: &Table<'a>, starts: &[u32]) -> Vec<Table<'a>> {
    let index = |item: &Item| starts.partition_point(|start| *start <= item.column());
    let mut tables: Vec<Table> =
        (0..=starts.len()).map(|_| Table { has_neighbour: true, ..Table::default() }).collect();
    table.head.iter().for_each(|item| tables[index(item)].head.push(item.clone()));
    for piece in table.body.iter().flat_map(|row| row.chunk_by(|one, next| index(one) == index(next))) {
        tables[index(&piece[0])].body.push(piece.to_vec());
    }
    tables
}
