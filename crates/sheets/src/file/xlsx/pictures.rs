//! The pictures that lie over the cells of an xlsx file.

use std::collections::HashMap;

use super::formatting::{Parts, Shared, each_element};
use crate::file::grid::Address;
use crate::file::media::Media;
use crate::file::{Archive, Book, attribute, text_of};

/// Gives each sheet its pictures. A damaged drawing costs the pictures alone.
pub(super) fn read(archive: &mut Archive, shared: &Shared, book: &mut Book) {
    let (parts, mut media, mut seen) = (Parts::of(archive), Media::default(), Vec::new());
    for sheet in &mut book.sheets {
        let Some(&part) = sheet.name.as_ref().and_then(|name| shared.parts.get(name)) else { continue };
        let mut drawings: Vec<usize> = related(archive, &parts, part, "/drawing").into_values().collect();
        drawings.sort_unstable();
        // A sheet has one drawing, and a drawing one sheet.
        let Some(&drawing) = drawings.first().filter(|drawing| !seen.contains(*drawing)) else { continue };
        seen.push(drawing);
        let images = related(archive, &parts, drawing, "/image");
        for (at, id) in anchors(archive, drawing) {
            sheet.pictures.extend(images.get(&id).and_then(|image| media.file(archive, *image)).map(|file| (at, file)));
        }
    }
}

/// The parts of one kind that a part refers to, by their ids.
fn related(archive: &mut Archive, parts: &Parts, part: usize, kind: &str) -> HashMap<String, usize> {
    let path = archive.by_index_raw(part).map(|part| String::from_utf8_lossy(part.name_raw()).into_owned());
    let name = path.as_deref().unwrap_or_default().rsplit(['/', '\\']).next().unwrap_or_default();
    let mut found = HashMap::new();
    let _ = each_element(archive, parts.find(&format!("_rels/{name}.rels")), |_, tag, _| {
        if attribute(tag, "Type").is_some_and(|own| own.ends_with(kind)) {
            found.extend(attribute(tag, "Id").zip(attribute(tag, "Target").and_then(|target| parts.find(&target))));
        }
        Ok(())
    });
    found
}

/// The first cell of each picture of a drawing, and the id of its file.
fn anchors(archive: &mut Archive, drawing: usize) -> Vec<(Address, String)> {
    let (mut found, mut at) = (Vec::new(), Address::new(0, 0));
    let _ = each_element(archive, Some(drawing), |name, tag, xml| {
        match name {
            "to" | "Fallback" => _ = xml.read_to_end(tag.name())?,
            "col" => at.column = text_of(&xml.read_event()?)?.trim().parse::<u16>().map_or(0, u32::from),
            "row" => at.row = text_of(&xml.read_event()?)?.trim().parse().unwrap_or(0).min(1 << 20),
            "blip" => {
                let id = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == "embed");
                found.extend(id.map(|id| (at, id.value.into_owned())));
            }
            _ => {}
        }
        Ok(())
    });
    found
}
