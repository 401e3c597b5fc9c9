//! Writes a sheet in each format, with libraries and code that the reader does not share.

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use rust_xlsxwriter::{Format, Workbook};
use zip::write::SimpleFileOptions;

/// Rows of cells. A cell such as `#12.50` is a stored number, shown with those decimals.
pub(super) type Rows = Vec<Vec<String>>;

/// Rows from lines whose cells are parted by `|`.
pub(super) fn rows(text: &str) -> Rows {
    text.lines().map(|line| line.split('|').map(|cell| cell.trim().replace('⏎', "\n")).collect()).collect()
}

/// The value of a stored number, and its decimal places.
fn stored(cell: &str) -> Option<(f64, usize)> {
    let digits = cell.strip_prefix('#')?;
    Some((digits.parse().ok()?, digits.split_once('.').map_or(0, |(_, fraction)| fraction.len())))
}

fn filled(rows: &Rows) -> impl Iterator<Item = (usize, usize, &str)> {
    let cells = rows
        .iter()
        .enumerate()
        .flat_map(|(row, cells)| cells.iter().enumerate().map(move |(column, cell)| (row, column, cell.as_str())));
    cells.filter(|(.., cell)| !cell.is_empty())
}

pub(super) fn text(rows: &Rows, separator: u8) -> String {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).max(2);
    let mut writer = csv::WriterBuilder::new().delimiter(separator).from_writer(Vec::new());
    for row in rows {
        let cells = row.iter().map(|cell| if stored(cell).is_some() { &cell[1..] } else { cell });
        writer.write_record(cells.chain(std::iter::repeat("")).take(width)).unwrap();
    }
    String::from_utf8(writer.into_inner().unwrap()).unwrap()
}

pub(super) fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

/// A workbook that `amend` may add to before it is saved.
pub(super) fn xlsx_with(sheets: &[&Rows], amend: impl FnOnce(&mut rust_xlsxwriter::Worksheet)) -> Vec<u8> {
    let mut book = Workbook::new();
    for rows in sheets {
        let sheet = book.add_worksheet();
        for (row, column, cell) in filled(rows) {
            let (row, column) = (row as u32, column as u16);
            match stored(cell) {
                Some((value, 0)) => sheet.write_number(row, column, value),
                Some((value, places)) => {
                    let format = Format::new().set_num_format(format!("0.{}", "0".repeat(places)));
                    sheet.write_number_with_format(row, column, value, &format)
                }
                None => sheet.write_string(row, column, cell),
            }
            .unwrap();
        }
    }
    amend(book.worksheet_from_index(0).unwrap());
    book.save_to_buffer().unwrap()
}

pub(super) fn xlsx(rows: &Rows) -> Vec<u8> {
    xlsx_with(&[rows], |_| {})
}

pub(super) fn zipped(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An ods file with `more` rows of XML after the given ones.
pub(super) fn ods(rows: &Rows, more: &str) -> Vec<u8> {
    let cell = |cell: &String| match stored(cell) {
        Some((value, _)) => format!(
            "<table:table-cell office:value-type='float' office:value='{value}'><text:p>{}</text:p></table:table-cell>",
            cell[1..].replace('.', ",")
        ),
        None if cell.is_empty() => "<table:table-cell/>".to_owned(),
        None => format!(
            "<table:table-cell office:value-type='string'><text:p>{}</text:p></table:table-cell>",
            escape(cell).replace('\n', "</text:p><text:p>")
        ),
    };
    let row = |cells: &Vec<String>| {
        format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
    };
    let content = format!(
        "<office:document-content><office:body><office:spreadsheet><table:table table:name='Sheet1'>{}{more}\
         </table:table></office:spreadsheet></office:body></office:document-content>",
        rows.iter().map(row).collect::<String>()
    );
    zipped(&[("META-INF/manifest.xml", b"<manifest/>"), ("content.xml", content.as_bytes())])
}

pub(super) fn compound(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

pub(super) fn record(kind: u16, parts: &[&[u8]]) -> Vec<u8> {
    let data = parts.concat();
    [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), &data].concat()
}

/// An xls file with `more` records after those of the cells. Style n shows n decimal places.
pub(super) fn xls(rows: &Rows, more: &[u8]) -> Vec<u8> {
    let string = |text: &str| {
        [&(text.encode_utf16().count() as u16).to_le_bytes()[..], &[1], &utf16(text, u16::to_le_bytes)].concat()
    };
    let (begin, end) = (record(0x0809, &[&[0, 6], &[0; 14]]), record(0x000a, &[]));
    let mut globals = begin.clone();
    for places in 0..16 {
        let id = (200 + places as u16).to_le_bytes();
        globals.extend(record(0x041e, &[&id, &string(&format!("0.{}", "0".repeat(places)))]));
        globals.extend(record(0x00e0, &[&[0, 0], &id, &[0; 16]]));
    }
    let entry = |offset: usize| record(0x0085, &[&(offset as u32).to_le_bytes(), &[0, 0, 6, 0], b"Sheet1"]);
    let mut stream = [&globals[..], &entry(globals.len() + entry(0).len() + end.len()), &end, &begin].concat();
    for (row, column, cell) in filled(rows) {
        let at = [(row as u16).to_le_bytes(), (column as u16).to_le_bytes()].concat();
        stream.extend(match stored(cell) {
            Some((value, places)) => record(0x0203, &[&at, &[places as u8, 0], &value.to_le_bytes()]),
            None => record(0x0204, &[&at, &[0, 0], &string(cell)]),
        });
    }
    compound("Workbook", &[&stream, more, &end].concat())
}
