//! OpenDocument spreadsheets. calamine would build a dense range and drop the digits that a cell shows.

use quick_xml::Reader;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use super::format::{Format, iso_date};
use super::grid::{Address, Cell, clean};
use super::{Book, Refusal, attribute};
use crate::limits::{Limit, MAX_CELLS, MAX_TEXT_BYTES};

pub(super) fn read(content: &str, book: &mut Book) -> Result<(), Refusal> {
    let mut xml = Reader::from_str(content);
    xml.config_mut().expand_empty_elements = true;
    let (mut style, mut hidden_styles) = (None, Vec::new());
    let (mut at, mut rows) = (Address::new(0, 0), 1);
    loop {
        match xml.read_event()? {
            Event::Start(tag) => match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name"),
                "style:table-properties" if attribute(&tag, "table:display").as_deref() == Some("false") => {
                    hidden_styles.extend(style.take());
                }
                "table:table" => {
                    let hidden = attribute(&tag, "table:style-name").is_some_and(|name| hidden_styles.contains(&name));
                    book.start_sheet(attribute(&tag, "table:name").as_deref(), hidden)?;
                    at = Address::new(0, 0);
                }
                "table:table-row" => rows = count(&tag, "table:number-rows-repeated"),
                "table:table-cell" | "table:covered-table-cell" => {
                    let columns = count(&tag, "table:number-columns-repeated");
                    let shown = shown_text(&mut xml)?;
                    if let Some(cell) = cell(&tag, &shown) {
                        repeat(book, at, rows, columns, &cell)?;
                    }
                    let last_row = at.row.saturating_add(count(&tag, "table:number-rows-spanned") - 1);
                    let last_column = at.column.saturating_add(count(&tag, "table:number-columns-spanned") - 1);
                    book.merge(at, Address::new(last_row, last_column))?;
                    at.column = at.column.saturating_add(columns);
                }
                "table:shapes" | "table:tracked-changes" | "table:dde-links" => _ = xml.read_to_end(tag.name())?,
                _ => {}
            },
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-row" => at = Address::new(at.row.saturating_add(rows), 0),
                "office:spreadsheet" => return Ok(()),
                _ => {}
            },
            Event::Eof => return Err(Refusal::Damaged),
            _ => {}
        }
    }
}

fn repeat(book: &mut Book, first: Address, rows: u32, columns: u32, cell: &Cell) -> Result<(), Refusal> {
    if u64::from(rows) * u64::from(columns) > MAX_CELLS as u64 {
        return Err(Refusal::Past(Limit::Cells));
    }
    for row in 0..rows {
        for column in 0..columns {
            book.put(Address::new(first.row.saturating_add(row), first.column.saturating_add(column)), cell.clone())?;
        }
    }
    Ok(())
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(u32::MAX).max(1))
}

/// The paragraphs of the cell that has just started, without its comments and pictures.
fn shown_text(xml: &mut Reader<&[u8]>) -> Result<String, Refusal> {
    let (mut text, mut depth) = (String::new(), 0);
    while text.len() <= MAX_TEXT_BYTES {
        match xml.read_event()? {
            Event::Start(tag) if !tag.name().as_ref().starts_with("text:") => _ = xml.read_to_end(tag.name())?,
            Event::Start(tag) => {
                depth += 1;
                match tag.name().as_ref() {
                    "text:p" | "text:line-break" => text.push('\n'),
                    "text:s" | "text:tab" => text.push(' '),
                    _ => {}
                }
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => depth -= 1,
            Event::Text(part) if depth > 0 => text += &part.xml10_content(),
            Event::CData(part) => text += &part.xml10_content(),
            Event::GeneralRef(entity) => match entity.resolve_char_ref()? {
                Some(letter) => text.push(letter),
                None => text += resolve_xml_entity(&entity).ok_or(Refusal::Damaged)?,
            },
            Event::Eof => return Err(Refusal::Damaged),
            _ => {}
        }
    }
    Err(Refusal::Past(Limit::Text))
}

fn cell(tag: &BytesStart, shown: &str) -> Option<Cell> {
    let kind = attribute(tag, "office:value-type").unwrap_or_default();
    if kind == "error" || attribute(tag, "calcext:value-type").as_deref() == Some("error") {
        return Some(Cell::Error(clean(shown)));
    }
    let value = attribute(tag, "office:value").and_then(|value| value.parse::<f64>().ok());
    match (kind.as_str(), value) {
        ("float" | "percentage" | "currency", Some(value)) => {
            Some(Format { percent: kind == "percentage", ..format_of(&clean(shown), value) }.cell(value))
        }
        ("date", _) => Some(iso_date(&attribute(tag, "office:date-value").unwrap_or_else(|| shown.into()))),
        ("time", _) => Some(Cell::Date(clean(shown))),
        ("string", _) => Cell::typed(&attribute(tag, "office:string-value").unwrap_or_else(|| shown.into())),
        _ if shown.is_empty() && attribute(tag, "table:formula").is_some() => Some(Cell::Uncalculated),
        _ => Cell::typed(shown),
    }
}

/// The format that would show a number as `shown`. Only zeros at the end of a fraction matter: all else is stored.
fn format_of(shown: &str, value: f64) -> Format {
    let end = shown.find(|letter: char| !letter.is_ascii_digit() && !" .,-−".contains(letter)).unwrap_or(shown.len());
    let (digits, rest) = (shown[..end].trim(), &shown[end..]);
    let scientific = rest.starts_with("E+") || rest.starts_with("E-");
    let (whole, fraction) = digits.rsplit_once(['.', ',']).unwrap_or_default();
    // In `1,450` the comma may part thousands: the value then has more whole digits than stand before it.
    let whole_digits = whole.chars().filter(char::is_ascii_digit).count();
    let thousands = !scientific && format!("{:.0}", value.abs().trunc()).len() > whole_digits;
    let places = if thousands { 0 } else { fraction.len() };
    let suffix = if scientific || digits.is_empty() { "" } else { rest };
    Format { places, scientific, suffix: suffix.into(), ..Format::default() }
}

impl From<quick_xml::Error> for Refusal {
    fn from(_: quick_xml::Error) -> Self {
        Self::Damaged
    }
}
