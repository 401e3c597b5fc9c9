//! From the bytes of a file to its sheets. The format is told by the content, never by the name.

mod delimited;
mod format;
pub(super) mod grid;
mod ods;
pub(super) mod source;
mod xls;
mod xlsx;

use std::io::{self, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;
use zip::ZipArchive;
use zip::result::ZipError;

use crate::limits::{Limit, MAX_CELLS, MAX_FILE_BYTES, MAX_SHEETS, MAX_TEXT_BYTES, MAX_UNPACKED_BYTES};
use grid::{Address, Cell, Grid};

type Archive<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Why a file gives no sheets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Refusal {
    Empty,
    Password,
    /// Cut short or corrupt.
    Damaged,
    /// A quotation mark opens a field at this cell of a text file and nothing closes it.
    OpenQuote(Address),
    /// Not a spreadsheet that we read; the name of the format, where it is known.
    Foreign(Option<&'static str>),
    Past(Limit),
}

const SIGNATURES: [(&[u8], &str); 8] = [
    (b"%PDF", "PDF"),
    (b"\x89PNG", "PNG"),
    (b"\xff\xd8\xff", "JPEG"),
    (b"GIF8", "GIF"),
    (b"{\\rtf", "RTF"),
    (b"Rar!", "RAR"),
    (b"7z\xbc\xaf", "7z"),
    (b"\x1f\x8b", "gzip"),
];

/// The sheets of a file, in order.
fn open(bytes: &[u8]) -> Result<Vec<Grid>, Refusal> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Refusal::Past(Limit::File));
    }
    if let Some((_, name)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(Refusal::Foreign(Some(name)));
    }
    let mut book = Book::default();
    if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
        open_zipped(bytes, &mut book)?;
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        xls::read(bytes, &mut book)?;
    } else {
        open_text(&delimited::decode(bytes)?, &mut book)?;
    }
    if book.sheets.iter().all(|sheet| sheet.cells.is_empty()) {
        return Err(Refusal::Empty);
    }
    Ok(book.sheets)
}

fn open_text(text: &str, book: &mut Book) -> Result<(), Refusal> {
    let start = text.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    if start.starts_with("<?xml") && text.contains("<office:spreadsheet") {
        ods::read(text, book)
    } else if start.starts_with("<?xml") {
        Err(Refusal::Foreign(Some("XML")))
    } else if ["<!doctype", "<html", "<table"].iter().any(|tag| start.starts_with(tag)) {
        Err(Refusal::Foreign(Some("HTML")))
    } else {
        delimited::read(text, book)
    }
}

fn open_zipped(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    check_unpacked_size(&mut archive)?;
    let has = |archive: &Archive, name: &str| archive.index_for_name(name).is_some();
    if has(&archive, "META-INF/manifest.xml") {
        if part(&mut archive, "META-INF/manifest.xml")?.contains("encryption-data") {
            return Err(Refusal::Password);
        }
        let content = part(&mut archive, "content.xml")?;
        let is_spreadsheet = content.contains(":spreadsheet");
        return if is_spreadsheet { ods::read(&content, book) } else { Err(Refusal::Foreign(Some("OpenDocument"))) };
    }
    let others = [("xl/workbook.bin", "XLSB"), ("word/document.xml", "Word"), ("Index/Document.iwa", "Numbers")];
    if let Some((_, name)) = others.iter().find(|(part, _)| has(&archive, part)) {
        return Err(Refusal::Foreign(Some(name)));
    }
    if !has(&archive, "[Content_Types].xml") && !has(&archive, "xl/workbook.xml") {
        return Err(Refusal::Foreign(Some("ZIP")));
    }
    xlsx::read(bytes, &mut archive, book)
}

/// Unpacks every part to nowhere, since the sizes that an archive declares can be false.
fn check_unpacked_size(archive: &mut Archive) -> Result<(), Refusal> {
    let mut room = MAX_UNPACKED_BYTES as u64;
    for index in 0..archive.len() {
        let entry = archive.by_index(index)?;
        let size =
            if entry.size() > room { entry.size() } else { io::copy(&mut entry.take(room + 1), &mut io::sink())? };
        room = room.checked_sub(size).ok_or(Refusal::Past(Limit::Unpacked))?;
    }
    Ok(())
}

fn part(archive: &mut Archive, name: &str) -> Result<String, Refusal> {
    Ok(io::read_to_string(archive.by_name(name)?)?)
}

/// The value of an XML attribute.
pub(super) fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

impl From<io::Error> for Refusal {
    fn from(_: io::Error) -> Self {
        Self::Damaged
    }
}

impl From<ZipError> for Refusal {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) | ZipError::InvalidPassword => Self::Password,
            _ => Self::Damaged,
        }
    }
}

/// The sheets read so far. Every reader adds its cells here, so the limits are kept in one place.
#[derive(Default)]
struct Book {
    sheets: Vec<Grid>,
    cells: usize,
    text_bytes: usize,
}

impl Book {
    fn start_sheet(&mut self, name: Option<&str>, hidden: bool) -> Result<(), Refusal> {
        if self.sheets.len() == MAX_SHEETS {
            return Err(Refusal::Past(Limit::Sheets));
        }
        let name = name.map(|name| name.chars().take(100).collect());
        self.sheets.push(Grid { name, hidden, ..Grid::default() });
        Ok(())
    }

    /// The sheet being read, once there is room for one more thing in it.
    fn spend(&mut self, at: Address, text_bytes: usize) -> Result<&mut Grid, Refusal> {
        self.cells += 1;
        self.text_bytes += text_bytes;
        if self.cells > MAX_CELLS {
            return Err(Refusal::Past(Limit::Cells));
        }
        if self.text_bytes > MAX_TEXT_BYTES {
            return Err(Refusal::Past(Limit::Text));
        }
        // No program writes this far out, and the rest of the reader may then add to an address freely.
        if at.row.max(at.column) > u32::MAX / 4 {
            return Err(Refusal::Damaged);
        }
        self.sheets.last_mut().ok_or(Refusal::Damaged)
    }

    fn put(&mut self, at: Address, cell: Cell) -> Result<(), Refusal> {
        self.spend(at, cell.text().len())?.cells.insert(at, cell);
        Ok(())
    }

    fn put_text(&mut self, at: Address, text: &str) -> Result<(), Refusal> {
        match Cell::typed(text) {
            Some(cell) => {
                self.text_bytes += text.len().saturating_sub(cell.text().len());
                self.put(at, cell)
            }
            None if text.len() > 100 => self.spend(at, text.len()).map(drop),
            None => Ok(()),
        }
    }

    fn merge(&mut self, first: Address, last: Address) -> Result<(), Refusal> {
        if first.row <= last.row && first.column <= last.column && first != last {
            self.spend(last, 0)?.merges.insert(first, last);
        }
        Ok(())
    }
}
