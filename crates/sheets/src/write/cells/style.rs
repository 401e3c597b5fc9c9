//! What an xlsx form has beside its values: colours, subscripts, hints and lists of options.

use std::collections::HashMap;
use std::io::{self, Cursor};

use calamine::{Color, FontWeight, Reader, Style, Xlsx};
use quick_xml::events::{BytesStart, Event};
use rust_xlsxwriter::Format;
use serde::{Deserialize, Serialize};
use zip::ZipArchive;

use super::{Cells, MOST_CELLS};
use crate::file::grid::{Address, Grid, clean};
use crate::file::{attribute, rich};
use crate::write::colour::{self, ALERT_INK, NOTE_INK};

/// A form is some tens of kilobytes. A far larger file is shown by its values alone.
const LARGEST_PART_BYTES: u64 = 2 << 20;
/// The most that is taken of a hint, a list and the checks of a sheet: all above what a form has.
const LONGEST_HINT: usize = 300;
const MOST_OPTIONS: usize = 100;
const MOST_CHECKS: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Look {
    Caption,
    Note,
    Heading,
    Required,
    Optional,
    Computed,
}

impl Look {
    pub(super) const ALL: [Look; 6] =
        [Look::Caption, Look::Note, Look::Heading, Look::Required, Look::Optional, Look::Computed];

    pub(super) fn fill(self) -> Option<u32> {
        match self {
            Look::Caption | Look::Note => None,
            Look::Heading => Some(colour::HEADING),
            Look::Required => Some(colour::REQUIRED),
            Look::Optional => Some(colour::OPTIONAL),
            Look::Computed => Some(colour::COMPUTED),
        }
    }

    pub(super) fn format(self) -> Format {
        match self.fill() {
            Some(fill) => Format::new().set_background_color(fill),
            None if self == Look::Caption => Format::new().set_bold(),
            None => Format::new().set_font_color(NOTE_INK),
        }
    }

    fn of(style: &Style) -> Option<Look> {
        let rgb = |colour: Color| u32::from_be_bytes([0, colour.red, colour.green, colour.blue]);
        let fill = style.fill.as_ref().and_then(|fill| fill.get_color()).map(rgb);
        let font = style.font.as_ref();
        Look::ALL.into_iter().find(|look| fill.is_some() && look.fill() == fill).or_else(|| {
            match font?.color.map(rgb) {
                Some(NOTE_INK | ALERT_INK) => Some(Look::Note),
                _ => (font?.weight == FontWeight::Bold).then_some(Look::Caption),
            }
        })
    }
}

/// A piece of a text in one style.
#[derive(Clone, Default, Serialize)]
pub(super) struct Run {
    text: String,
    italic: bool,
    /// `subscript`, `superscript`, or anything else for the line itself.
    level: String,
}

/// Dresses the cells of `grids[index]`, and adds the coloured ones that are empty. Stops where the file is no xlsx.
pub(super) fn apply(bytes: &[u8], grids: &[Grid], index: usize, cells: &mut Cells) -> Option<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut part = |name: &str| {
        io::read_to_string(archive.by_name(name).ok().filter(|part| part.size() <= LARGEST_PART_BYTES)?).ok()
    };
    let (sheet, strings) = (part(&format!("xl/worksheets/sheet{}.xml", index + 1))?, part("xl/sharedStrings.xml")?);
    let mut book = Xlsx::new(Cursor::new(bytes)).ok()?;
    let mut styled = book.worksheet_cells_reader(grids[index].name.as_ref()?).ok()?;
    while let Some((row, column, style)) = styled.next_style_id().ok()?.filter(|_| cells.len() <= MOST_CELLS) {
        if let Some(look) = styled.styles().get(style).and_then(Look::of) {
            cells.entry(Address::new(row, column)).or_default().look = Some(look);
        }
    }
    let rich = rich_texts(&strings);
    for cell in cells.values_mut() {
        cell.runs = rich.get(&cell.text).cloned().unwrap_or_default();
    }
    checks(&sheet, grids, cells);
    Some(())
}

enum Piece<'a> {
    Open(&'a BytesStart<'a>),
    /// An element's name, and the text at its end.
    Close(&'a str, &'a str),
}

fn walk(xml: &str, mut visit: impl FnMut(Piece<'_>)) {
    let (mut reader, mut start) = (quick_xml::Reader::from_str(xml), 0);
    reader.config_mut().expand_empty_elements = true;
    loop {
        let before = reader.buffer_position() as usize;
        match reader.read_event() {
            Ok(Event::Start(tag)) => visit(Piece::Open(&tag)),
            Ok(Event::End(tag)) => {
                let text = quick_xml::escape::unescape(xml.get(start..before).unwrap_or_default()).unwrap_or_default();
                visit(Piece::Close(tag.name().as_ref(), &text));
            }
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => continue,
        }
        start = reader.buffer_position() as usize;
    }
}

/// The runs of each short stored text that has several, by the plain text.
fn rich_texts(xml: &str) -> HashMap<String, Vec<Run>> {
    let (mut texts, mut runs, mut run) = (HashMap::new(), Vec::new(), Run::default());
    walk(xml, |piece| match piece {
        Piece::Open(tag) if tag.name().as_ref() == "i" => {
            run.italic = !matches!(attribute(tag, "val").as_deref(), Some("0" | "false"))
        }
        Piece::Open(tag) if tag.name().as_ref() == "vertAlign" => {
            run.level = attribute(tag, "val").unwrap_or_default().chars().take(12).collect()
        }
        Piece::Close("t", text) => runs.push(Run { text: text.to_owned(), ..std::mem::take(&mut run) }),
        Piece::Close("si", _) => {
            let runs = std::mem::take(&mut runs);
            let pieces = runs.iter().map(|run| (run.text.as_str(), run.level.as_str()));
            if (2..50).contains(&runs.len()) {
                texts.insert(clean(&rich::as_read(pieces)), runs);
            }
        }
        _ => {}
    });
    texts
}

/// Gives the cells the hints and the options of the sheet's validations.
fn checks(xml: &str, grids: &[Grid], cells: &mut Cells) {
    let (mut ranges, mut hint, mut options, mut room) = (String::new(), String::new(), Vec::new(), 0..MOST_CHECKS);
    walk(xml, |piece| match piece {
        Piece::Open(tag) if tag.name().as_ref() == "dataValidation" => {
            hint = attribute(tag, "prompt").unwrap_or_default().chars().take(LONGEST_HINT).collect();
            (ranges, options) = (attribute(tag, "sqref").unwrap_or_default(), Vec::new());
        }
        Piece::Close("formula1", formula) => options = listed(formula, grids).unwrap_or_default(),
        Piece::Close("dataValidation", _) => {
            for ((first, last), _) in ranges.split(' ').filter_map(range).zip(&mut room) {
                let within =
                    cells.range_mut(first..=last).filter(|(at, _)| (first.column..=last.column).contains(&at.column));
                // Options repeated down a long column would make a small file large.
                for (position, (_, cell)) in within.enumerate().take(100) {
                    cell.hint.clone_from(&hint);
                    if position * options.len() < 1000 {
                        cell.options.clone_from(&options);
                    }
                }
            }
        }
        _ => {}
    });
}

/// The texts of a range such as `options!$A$1:$A$3`.
fn listed(formula: &str, grids: &[Grid]) -> Option<Vec<String>> {
    let (name, cells) = formula.split_once('!')?;
    let ((first, last), grid) = (range(cells)?, grids.iter().find(|grid| grid.name.as_deref() == Some(name))?);
    let texts = grid.cells.range(first..=last).take(MOST_OPTIONS).map(|(_, cell)| cell.text());
    Some(texts.filter(|text| text.len() < LONGEST_HINT).map(str::to_owned).collect())
}

fn range(text: &str) -> Option<(Address, Address)> {
    let (first, last) = text.split_once(':').unwrap_or((text, text));
    Address::parse(first).zip(Address::parse(last)).filter(|(first, last)| first <= last)
}
