//! What calamine does not tell of an xlsx file: fonts, runs of text, hidden lines, and which cells have formulas.

use std::collections::HashMap;
use std::io::Read;
use std::rc::Rc;
use std::str::FromStr;

use encoding_rs::UTF_8;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::file::grid::Address;
use crate::file::rich::{Font, RichText, Script};
use crate::file::skipped::{DIGIT_WIDTH, Hidden, LEAST_SIZE};
use crate::file::{Archive, Refusal, attribute, text_of};
use crate::limits::{Limit, MAX_CELLS};

/// What all sheets of a workbook share.
#[derive(Default)]
pub(super) struct Shared {
    /// The part that holds each sheet, by the sheet's name.
    pub parts: HashMap<String, usize>,
    /// By the number of a cell style.
    fonts: Vec<Font>,
    /// The stored strings that have runs, by their numbers.
    strings: HashMap<usize, Rc<RichText>>,
}

pub(super) struct SheetFormatting<'a> {
    fonts: &'a [Font],
    rich: HashMap<Address, Rc<RichText>>,
    /// Sorted.
    formulas: Vec<Address>,
}

impl SheetFormatting<'_> {
    pub(super) fn font(&self, style: usize) -> Font {
        self.fonts.get(style).copied().unwrap_or_default()
    }

    pub(super) fn rich_text(&self, at: Address) -> Option<&RichText> {
        self.rich.get(&at).map(Rc::as_ref)
    }

    pub(super) fn is_formula(&self, at: Address) -> bool {
        self.formulas.binary_search(&at).is_ok()
    }
}

type Xml<'a> = Reader<&'a [u8]>;

/// The parts of an archive by the ends of their paths, since programs differ in the folder, the case and the slashes.
#[derive(Default)]
pub(super) struct Parts(HashMap<String, usize>);

impl Parts {
    /// The last two steps of a path, and the last one.
    fn ends(path: &str) -> [String; 2] {
        [2, 1].map(|steps| path.to_lowercase().rsplit(['/', '\\']).take(steps).collect::<Vec<_>>().join("/"))
    }

    pub(super) fn of(archive: &mut Archive) -> Self {
        let mut parts = Self::default();
        for index in (0..archive.len()).rev() {
            let ends = archive.by_index_raw(index).map(|part| Self::ends(&String::from_utf8_lossy(part.name_raw())));
            parts.0.extend(ends.into_iter().flatten().map(|end| (end, index)));
        }
        parts
    }

    pub(super) fn find(&self, path: &str) -> Option<usize> {
        Self::ends(path).iter().find_map(|end| self.0.get(end).copied())
    }
}

/// Calls `visit` at the start of each element of a part, with the name that it has in any namespace.
pub(super) fn each_element(
    archive: &mut Archive,
    part: Option<usize>,
    mut visit: impl FnMut(&str, &BytesStart, &mut Xml) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let index = part.ok_or(Refusal::Damaged)?;
    let mut bytes = Vec::new();
    archive.by_index(index)?.read_to_end(&mut bytes)?;
    let (text, ..) = UTF_8.decode(&bytes);
    let mut xml = Reader::from_str(&text);
    (xml.config_mut().expand_empty_elements, xml.config_mut().check_end_names) = (true, false);
    loop {
        match xml.read_event()? {
            Event::Start(tag) => visit(tag.local_name().as_ref(), &tag, &mut xml)?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

fn parsed<T: FromStr>(tag: &BytesStart, name: &str) -> Option<T> {
    attribute(tag, name)?.trim().parse().ok()
}

/// Adds what a child of `font` or `rPr` says.
fn amend(font: &mut Font, name: &str, tag: &BytesStart) {
    match name {
        "strike" => font.struck = !matches!(attribute(tag, "val").as_deref(), Some("0" | "false")),
        "vertAlign" => font.script = Script::named(&attribute(tag, "val").unwrap_or_default()),
        _ => {}
    }
}

/// The string whose element has just started, if some run of it has a font of its own.
fn rich_text(xml: &mut Xml) -> Result<Option<Rc<RichText>>, Refusal> {
    let (mut rich, mut font, mut in_text, mut has_fonts) = (RichText::default(), None, false, false);
    loop {
        match xml.read_event()? {
            Event::Start(tag) => match tag.local_name().as_ref() {
                "rPh" => _ = xml.read_to_end(tag.name())?,
                "r" => font = None,
                "rPr" => (font, has_fonts) = (Some(Font::default()), true),
                "t" => in_text = true,
                name => font.iter_mut().for_each(|font| amend(font, name, &tag)),
            },
            Event::End(tag) if matches!(tag.local_name().as_ref(), "si" | "is") => {
                return Ok(has_fonts.then(|| Rc::new(rich)));
            }
            Event::End(_) => in_text = false,
            Event::Eof => return Err(Refusal::Damaged),
            event if in_text => rich.push(&text_of(&event)?, font),
            _ => {}
        }
    }
}

impl Shared {
    /// A workbook need have neither styles nor stored strings, and calamine has found any damage in them.
    pub(super) fn read(archive: &mut Archive) -> Self {
        let mut shared = Self::default();
        let parts = Parts::of(archive);
        let mut targets = HashMap::new();
        let _ = each_element(archive, parts.find("_rels/workbook.xml.rels"), |_, tag, _| {
            targets.extend(attribute(tag, "Id").zip(attribute(tag, "Target")));
            Ok(())
        });
        let _ = each_element(archive, parts.find("xl/workbook.xml"), |name, tag, _| {
            let id = tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == "id");
            let target = id.filter(|_| name == "sheet").and_then(|id| targets.remove(&*id.value));
            shared.parts.extend(attribute(tag, "name").zip(target.and_then(|target| parts.find(&target))));
            Ok(())
        });
        let (mut fonts, mut in_cell_styles) = (Vec::new(), false);
        let _ = each_element(archive, parts.find("xl/styles.xml"), |name, tag, xml| {
            match name {
                "dxfs" | "extLst" | "cellStyleXfs" => _ = xml.read_to_end(tag.name())?,
                "font" => fonts.push(Font::default()),
                "cellXfs" => in_cell_styles = true,
                "xf" if in_cell_styles => {
                    shared.fonts.push(fonts.get(parsed(tag, "fontId").unwrap_or(0usize)).copied().unwrap_or_default());
                }
                _ => fonts.last_mut().into_iter().for_each(|font| amend(font, name, tag)),
            }
            Ok(())
        });
        let mut count = 0;
        let _ = each_element(archive, parts.find("xl/sharedStrings.xml"), |name, _, xml| {
            if name == "si" {
                shared.strings.extend(rich_text(xml)?.map(|rich| (count, rich)));
                count += 1;
            }
            Ok(())
        });
        shared
    }

    pub(super) fn sheet(
        &self,
        archive: &mut Archive,
        name: &str,
        hidden: &mut Hidden,
    ) -> Result<SheetFormatting<'_>, Refusal> {
        let mut sheet = SheetFormatting { fonts: &self.fonts, rich: HashMap::new(), formulas: Vec::new() };
        let (mut at, mut next_row, mut next_column, mut is_stored) = (Address::default(), 0u32, 0u32, false);
        let is_hidden = |tag: &BytesStart, size: &str, points: f64| {
            matches!(attribute(tag, "hidden").as_deref(), Some("1" | "true"))
                || parsed(tag, size).is_some_and(|size: f64| size * points < LEAST_SIZE)
        };
        let line = |tag: &BytesStart, name: &str| parsed::<u32>(tag, name)?.checked_sub(1);

        each_element(archive, self.parts.get(name).copied(), |name, tag, xml| {
            match name {
                "col" if is_hidden(tag, "width", DIGIT_WIDTH) => {
                    line(tag, "min")
                        .zip(line(tag, "max"))
                        .into_iter()
                        .for_each(|(first, last)| hidden.columns.add(first, last));
                }
                "row" => {
                    at.row = line(tag, "r").unwrap_or(next_row);
                    (next_row, next_column) = (at.row.saturating_add(1), 0);
                    if is_hidden(tag, "ht", 1.0) {
                        hidden.rows.add(at.row, at.row);
                    }
                }
                "c" => {
                    at = attribute(tag, "r")
                        .and_then(|name| Address::parse(&name))
                        .unwrap_or(Address::new(at.row, next_column));
                    next_column = at.column.saturating_add(1);
                    is_stored = !self.strings.is_empty() && attribute(tag, "t").as_deref() == Some("s");
                }
                "f" => sheet.formulas.push(at),
                "v" if is_stored => {
                    let number = text_of(&xml.read_event()?)?.trim().parse().ok();
                    sheet.rich.extend(number.and_then(|number: usize| Some((at, self.strings.get(&number)?.clone()))));
                }
                "is" => sheet.rich.extend(rich_text(xml)?.map(|rich| (at, rich))),
                "extLst" | "drawing" | "controls" | "oleObjects" | "AlternateContent" => {
                    _ = xml.read_to_end(tag.name())?
                }
                _ => {}
            }
            if sheet.rich.len() > MAX_CELLS { Err(Refusal::Past(Limit::Cells)) } else { Ok(()) }
        })?;
        sheet.formulas.sort_unstable();
        Ok(sheet)
    }
}
