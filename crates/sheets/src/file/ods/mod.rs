//! OpenDocument spreadsheets. calamine would build a dense range and drop the digits that a cell shows.

pub(super) mod pictures;
mod styles;

use jiff::SignedDuration;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::format::{COMPUTED_FIGURES, Format, iso_date};
use super::grid::{Address, Cell, clean};
use super::rich::{Font, RichText};
use super::{Book, Refusal, attribute, text_of};
use crate::limits::{Limit, MAX_CELLS, MAX_TEXT_BYTES};
use styles::Styles;

/// `named_styles` is the part that a zipped file has beside its content.
pub(super) fn read(content: &str, named_styles: &str, book: &mut Book) -> Result<(), Refusal> {
    let mut table = Table::default();
    let mut xml = reader(named_styles);
    while let Some(event) = xml.read_event().ok().filter(|event| *event != Event::Eof) {
        if let Event::Start(tag) = event {
            table.styles.note(&tag);
        }
    }
    let mut xml = reader(content);
    loop {
        match xml.read_event()? {
            Event::Start(tag) => table.start(&tag, &mut xml, book)?,
            Event::End(tag) => match tag.name().as_ref() {
                "table:table-row" => table.at = Address::new(table.at.row.saturating_add(table.rows), 0),
                "table:table-row-group" | "table:table-column-group" => _ = table.folded.pop(),
                "office:spreadsheet" => return Ok(()),
                _ => {}
            },
            Event::Eof => return Err(Refusal::Damaged),
            _ => {}
        }
    }
}

fn reader(text: &str) -> Reader<&[u8]> {
    let mut xml = Reader::from_str(text);
    xml.config_mut().expand_empty_elements = true;
    xml
}

/// How far the reading of a sheet has come.
#[derive(Default)]
struct Table {
    styles: Styles,
    at: Address,
    /// How many times the row at hand is repeated.
    rows: u32,
    /// The style of the cells that have none in that row.
    row_style: Option<String>,
    /// For each stretch of columns, the column after it and the style of its cells.
    columns: Vec<(u32, Option<String>)>,
    /// Whether each open group of rows or columns is folded, or lies within a folded one.
    folded: Vec<bool>,
}

/// What a cell holds, before its format is applied.
enum Content {
    Number(f64, Format),
    /// In days.
    Time(f64),
    Text(RichText),
    Other(Cell),
}

impl Table {
    fn start(&mut self, tag: &BytesStart, xml: &mut Reader<&[u8]>, book: &mut Book) -> Result<(), Refusal> {
        match tag.name().as_ref() {
            "table:table" => {
                book.start_sheet(attribute(tag, "table:name").as_deref(), self.styles.hides("table", tag))?;
                (self.at, self.columns) = (Address::new(0, 0), Vec::new());
            }
            "table:table-row-group" | "table:table-column-group" => {
                self.folded.push(self.is_folded() || attribute(tag, "table:display").as_deref() == Some("false"));
            }
            "table:table-column" => {
                let first = self.columns.last().map_or(0, |(end, _)| *end);
                let end = first.saturating_add(count(tag, "table:number-columns-repeated"));
                self.columns.push((end, attribute(tag, "table:default-cell-style-name")));
                if self.hides("table-column", tag) {
                    book.hidden.columns.add(first, end - 1);
                }
            }
            "table:table-row" => {
                self.rows = count(tag, "table:number-rows-repeated");
                self.row_style = attribute(tag, "table:default-cell-style-name");
                if self.hides("table-row", tag) {
                    book.hidden.rows.add(self.at.row, self.at.row.saturating_add(self.rows - 1));
                }
            }
            "table:table-cell" | "table:covered-table-cell" => self.cell(tag, xml, book)?,
            "table:shapes" | "table:tracked-changes" | "table:dde-links" => _ = xml.read_to_end(tag.name())?,
            _ => self.styles.note(tag),
        }
        Ok(())
    }

    fn is_folded(&self) -> bool {
        self.folded.last() == Some(&true)
    }

    fn hides(&self, family: &str, tag: &BytesStart) -> bool {
        self.is_folded()
            || self.styles.hides(family, tag)
            || attribute(tag, "table:visibility").is_some_and(|shown| shown != "visible")
    }

    fn style<'a>(&'a self, own: Option<&'a str>, column: u32) -> Option<&'a str> {
        let of_column = || self.columns.get(self.columns.partition_point(|(end, _)| *end <= column))?.1.as_deref();
        own.or(self.row_style.as_deref()).or_else(of_column)
    }

    fn cell(&mut self, tag: &BytesStart, xml: &mut Reader<&[u8]>, book: &mut Book) -> Result<(), Refusal> {
        let (first, columns, own) =
            (self.at, count(tag, "table:number-columns-repeated"), attribute(tag, "table:style-name"));
        let font = |column| self.styles.font("table-cell", self.style(own.as_deref(), column), Font::default());
        let shown = self.shown_text(xml, font(first.column))?;
        let is_formula = attribute(tag, "table:formula").is_some();
        if let Some(content) = content(tag, &shown, is_formula) {
            if u64::from(self.rows) * u64::from(columns) > MAX_CELLS as u64 {
                return Err(Refusal::Past(Limit::Cells));
            }
            let last =
                Address::new(first.row.saturating_add(self.rows.max(1) - 1), first.column.saturating_add(columns - 1));
            for at in first.range_to(last) {
                let (font, data_style) =
                    (font(at.column), |value| self.styles.data_style(self.style(own.as_deref(), at.column), value));
                match &content {
                    Content::Number(value, format) => {
                        let thousands = data_style(*value).map_or(0, |style| style.thousands);
                        let format = as_shown(&shown.text, *value, Format { thousands, ..format.clone() });
                        book.put_number(at, *value, &format, font, is_formula)?;
                    }
                    Content::Time(days) => {
                        let format = data_style(*days).map(|style| Format {
                            clock: Some(style.clock),
                            places: style.second_places,
                            ..Format::default()
                        });
                        book.put(
                            at,
                            format.map_or_else(|| Cell::Date(clean(&shown.text)), |format| format.cell(*days)),
                            font,
                        )?;
                    }
                    Content::Text(text) => book.put_rich(at, text, font)?,
                    Content::Other(cell) => book.put(at, cell.clone(), font)?,
                }
            }
        }
        let last_row = first.row.saturating_add(count(tag, "table:number-rows-spanned") - 1);
        let last_column = first.column.saturating_add(count(tag, "table:number-columns-spanned") - 1);
        self.at.column = first.column.saturating_add(columns);
        book.merge(first, Address::new(last_row, last_column))
    }

    /// The paragraphs of the cell that has just started, without its comments and pictures.
    fn shown_text(&self, xml: &mut Reader<&[u8]>, cell: Font) -> Result<RichText, Refusal> {
        // The font within each open element.
        let (mut rich, mut fonts) = (RichText::default(), Vec::<Option<Font>>::new());
        while rich.text.len() <= MAX_TEXT_BYTES {
            let around = fonts.last().copied().flatten();
            match xml.read_event()? {
                Event::Start(tag) if !tag.name().as_ref().starts_with("text:") => _ = xml.read_to_end(tag.name())?,
                Event::Start(tag) => {
                    let style = attribute(&tag, "text:style-name");
                    fonts.push(
                        style.map(|name| self.styles.font("text", Some(&name), around.unwrap_or(cell))).or(around),
                    );
                    match tag.name().as_ref() {
                        "text:p" | "text:line-break" => rich.push("\n", around),
                        "text:s" | "text:tab" => rich.push(" ", around),
                        _ => {}
                    }
                }
                Event::End(_) if fonts.pop().is_none() => return Ok(rich),
                Event::Eof => return Err(Refusal::Damaged),
                Event::Text(_) if fonts.is_empty() => {}
                event => rich.push(&text_of(&event)?, around),
            }
        }
        Err(Refusal::Past(Limit::Text))
    }
}

fn count(tag: &BytesStart, name: &str) -> u32 {
    attribute(tag, name).map_or(1, |count| count.parse().unwrap_or(u32::MAX).max(1))
}

fn content(tag: &BytesStart, shown: &RichText, is_formula: bool) -> Option<Content> {
    let kind = attribute(tag, "office:value-type").unwrap_or_default();
    if kind == "error" || attribute(tag, "calcext:value-type").as_deref() == Some("error") {
        return Some(Content::Other(Cell::Error(clean(&shown.text))));
    }
    let value = attribute(tag, "office:value").and_then(|value| value.parse::<f64>().ok());
    let text = |text: RichText| (!clean(&text.text).is_empty()).then_some(Content::Text(text));
    Some(match (kind.as_str(), value) {
        ("float" | "percentage" | "currency", Some(value)) => {
            Content::Number(value, Format { percent: kind == "percentage", ..Format::default() })
        }
        ("date", _) => {
            Content::Other(iso_date(&attribute(tag, "office:date-value").unwrap_or_else(|| shown.text.clone())))
        }
        ("time", _) => match attribute(tag, "office:time-value").and_then(|time| time.parse::<SignedDuration>().ok()) {
            Some(time) => Content::Time(time.as_secs_f64() / 86_400.0),
            None => Content::Other(Cell::Date(clean(&shown.text))),
        },
        ("string", _) => {
            let stored = attribute(tag, "office:string-value").filter(|stored| clean(stored) != clean(&shown.text));
            text(stored.map_or_else(|| shown.clone(), RichText::plain))?
        }
        _ if shown.text.is_empty() && is_formula => Content::Other(Cell::Uncalculated),
        _ => text(shown.clone())?,
    })
}

/// `format` with the places and the words that would show `value` as `text`.
fn as_shown(text: &str, value: f64, format: Format) -> Format {
    let shown = clean(&text[..text.floor_char_boundary(300)]);
    let (prefix, shown) = shown.split_at(shown.find('=').map_or(0, |at| at + 1));
    let end = shown.find(|letter: char| !letter.is_ascii_digit() && !" .,-−".contains(letter)).unwrap_or(shown.len());
    let (digits, rest) = (shown[..end].trim(), &shown[end..]);
    let exponent = rest.strip_prefix("E+").or_else(|| rest.strip_prefix("E-"));
    let (whole, fraction) = digits.rsplit_once(['.', ',']).unwrap_or_default();
    // In `1,450` the comma may part thousands: the value then has more whole digits than stand before it.
    let whole_digits = whole.chars().filter(char::is_ascii_digit).count();
    let size = value.abs() / 1000f64.powi(format.thousands);
    let is_grouped = exponent.is_none() && format!("{:.0}", size.trunc()).len() > whole_digits;
    let places = if is_grouped { 0 } else { fraction.len() };
    // The General format shows all the figures that fit.
    let is_general = digits.is_empty() || rest.starts_with('/') || figures(digits) >= COMPUTED_FIGURES;
    let suffix = exponent.map_or(rest, |rest| rest.trim_start_matches(|letter: char| letter.is_ascii_digit()));
    Format {
        places: if is_general && !fraction.ends_with('0') { 0 } else { places },
        most_places: (!is_general).then_some(places),
        scientific: exponent.is_some(),
        is_blank: !text.is_empty() && shown.is_empty(),
        prefix: prefix.into(),
        suffix: if digits.is_empty() { "" } else { suffix.trim() }.into(),
        ..format
    }
}

fn figures(digits: &str) -> usize {
    digits.chars().filter(char::is_ascii_digit).skip_while(|digit| *digit == '0').count()
}
