//! The pictures of a zipped OpenDocument spreadsheet.

use quick_xml::events::Event;

use super::{count, reader};
use crate::file::grid::Address;
use crate::file::media::Media;
use crate::file::{Archive, Book, attribute};

/// Gives each sheet its pictures. One that is tied to the page, and to no cell, counts as lying on the first.
pub(in crate::file) fn read(content: &str, archive: &mut Archive, book: &mut Book) {
    let (mut xml, mut media, mut sheets) = (reader(content), Media::default(), book.sheets.iter_mut());
    let (mut sheet, mut at, mut next, mut is_taken) = (None, Address::new(0, 0), Address::new(0, 0), false);
    while let Some(event) = xml.read_event().ok().filter(|event| *event != Event::Eof) {
        let Event::Start(tag) = event else { continue };
        match tag.name().as_ref() {
            "table:table" => (sheet, at, next) = (sheets.next(), Address::new(0, 0), Address::new(0, 0)),
            "table:table-row" => {
                at.row = next.row;
                next = Address::new(next.row.saturating_add(count(&tag, "table:number-rows-repeated")).min(1 << 20), 0);
            }
            "table:table-cell" | "table:covered-table-cell" => {
                at.column = next.column;
                next.column = next.column.saturating_add(count(&tag, "table:number-columns-repeated")).min(1 << 14);
            }
            "draw:frame" => is_taken = false,
            // A chart or a formula comes with a picture of itself, and a picture may come in a second format.
            "draw:object" | "draw:object-ole" => is_taken = true,
            "draw:image" if !std::mem::replace(&mut is_taken, true) => {
                let index = attribute(&tag, "xlink:href").and_then(|path| archive.index_for_name(&path));
                let file = index.and_then(|index| media.file(archive, index));
                sheet.iter_mut().for_each(|sheet| sheet.pictures.extend(file.clone().map(|file| (at, file))));
            }
            _ => {}
        }
    }
}
