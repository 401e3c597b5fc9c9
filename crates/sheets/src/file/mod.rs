//! From the bytes of a file to its sheets. The format is told by the content, never by the name.

mod book;
pub(super) mod calculation;
mod delimited;
mod encoding;
mod format;
pub(super) mod grid;
mod media;
mod ods;
pub(super) mod rich;
pub(super) mod skipped;
pub(super) mod source;
mod typing;
mod xls;
mod xlsx;

use std::borrow::Cow;
use std::io::{self, Cursor, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;
use zip::result::ZipError;

use crate::limits::{Limit, MAX_FILE_BYTES, MAX_UNPACKED_BYTES};
use book::Book;
pub(super) use book::OPTIONS_SHEET;
use grid::{Address, Grid};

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
    book.finish()
}

fn open_text(text: &str, book: &mut Book) -> Result<(), Refusal> {
    let start = text.trim_start().chars().take(9).collect::<String>().to_ascii_lowercase();
    if start.starts_with("<?xml") && text.contains("<office:spreadsheet") {
        ods::read(text, "", book)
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
        let styles = part(&mut archive, "styles.xml").unwrap_or_default();
        return if is_spreadsheet {
            ods::read(&content, &styles, book).map(|()| ods::pictures::read(&content, &mut archive, book))
        } else {
            Err(Refusal::Foreign(Some("OpenDocument")))
        };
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

/// The text that an XML event adds to its element.
fn text_of<'a>(event: &Event<'a>) -> Result<Cow<'a, str>, Refusal> {
    Ok(match event {
        Event::Text(text) => text.xml10_content(),
        Event::CData(text) => text.xml10_content(),
        Event::GeneralRef(entity) => match entity.resolve_char_ref()? {
            Some(letter) => letter.to_string().into(),
            None => resolve_xml_entity(entity).ok_or(Refusal::Damaged)?.into(),
        },
        _ => "".into(),
    })
}

impl From<quick_xml::Error> for Refusal {
    fn from(_: quick_xml::Error) -> Self {
        Self::Damaged
    }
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
