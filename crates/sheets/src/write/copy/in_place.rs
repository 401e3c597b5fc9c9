//! Colours and notes put into an xlsx itself, so that its formulas, formatting and charts stay.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read as _, Write as _};

use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use super::Annotation;
use super::notes::Notes;
use super::xml::{Edits, Element, Xml, escaped};
use crate::file::grid::Address;
use crate::write::{PROPERTIES, our_properties};

/// A larger part is not taken apart.
const LARGEST_PART_BYTES: u64 = 8 << 20;
const TYPES: &str = "[Content_Types].xml";
const WORKBOOK: &str = "xl/workbook.xml";
const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const OFFICE: &str = "application/vnd.openxmlformats-officedocument";
/// What a sheet has after the link to its notes' boxes.
const AFTER_BOXES: [&str; 6] = ["legacyDrawingHF", "drawingHF", "picture", "webPublishItems", "tableParts", "extLst"];
/// The first block of shape numbers, above those that a workbook's own drawings take.
const FIRST_BLOCK: usize = 300;

type Cells<'a> = BTreeMap<Address, &'a Annotation>;

struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    changed: BTreeMap<String, String>,
    /// The styles that are added: the number of the one that each is based on, and its colour.
    styles: Vec<(usize, u32)>,
    own_styles: usize,
    next_block: usize,
}

/// None for any other file, and for an xlsx with macros, controls or an unusual structure.
pub(super) fn annotated(bytes: &[u8], annotations: &[Annotation]) -> Option<Vec<u8>> {
    let archive = ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut package =
        Package { archive, changed: BTreeMap::new(), styles: Vec::new(), own_styles: 0, next_block: FIRST_BLOCK };
    package.read(TYPES).filter(|types| types.contains("spreadsheetml.sheet.main+xml"))?;
    let styles_path = package.related(WORKBOOK, |link| is_of_type(link, "/styles"))?;
    let (styles, book) = (package.read(&styles_path)?, package.read(WORKBOOK)?);
    let (styles, book) = (Xml::parse(&styles, "styleSheet")?, Xml::parse(&book, "workbook")?);
    package.own_styles = styles.children(styles.part("cellXfs")?).count();
    let mut by_sheet: BTreeMap<&str, Cells<'_>> = BTreeMap::new();
    for annotation in annotations {
        by_sheet.entry(annotation.sheet.as_deref()?).or_default().insert(annotation.cell, annotation);
    }
    for (name, cells) in by_sheet {
        let id = book.named("sheet").find(|sheet| sheet.get("name").as_deref() == Some(name))?.get("r:id");
        let path = package.related(WORKBOOK, |link| link.get("Id") == id)?;
        package.annotate(&path, &cells)?;
    }
    let styles = package.with_styles(&styles)?;
    package.changed.insert(styles_path, styles);
    package.sign()?;
    package.save()
}

fn is_of_type(link: &Element<'_>, ending: &str) -> bool {
    link.get("Type").is_some_and(|kind| kind.ends_with(ending))
}

/// The part that lists what a part refers to.
fn links_of(path: &str) -> String {
    path.rsplit_once('/').map_or(format!("_rels/{path}.rels"), |(folder, name)| format!("{folder}/_rels/{name}.rels"))
}

impl Package<'_> {
    fn read(&mut self, path: &str) -> Option<String> {
        self.changed.get(path).cloned().or_else(|| {
            let text = io::read_to_string(self.archive.by_name(path).ok()?.take(LARGEST_PART_BYTES + 1)).ok()?;
            (text.len() as u64 <= LARGEST_PART_BYTES).then_some(text)
        })
    }

    /// The path of the first part that `from` refers to by such a link.
    fn related(&mut self, from: &str, is_wanted: impl Fn(&Element<'_>) -> bool) -> Option<String> {
        let links = self.read(&links_of(from))?;
        let target =
            Xml::parse(&links, "Relationships")?.named("Relationship").find(|it| is_wanted(it))?.get("Target")?;
        let mut path: Vec<&str> = if target.starts_with('/') { Vec::new() } else { from.split('/').collect() };
        path.pop();
        for part in target.split('/').filter(|part| !["", "."].contains(part)) {
            if part == ".." { path.truncate(path.len().saturating_sub(1)) } else { path.push(part) }
        }
        Some(path.join("/"))
    }

    /// Declares a new part, and links `from` to it. Gives the link's id.
    fn add(&mut self, from: &str, path: &str, link_type: &str, content_type: &str) -> Option<String> {
        let empty = "<Relationships xmlns=\"http://schemas.openxmlformats.org/package/2006/relationships\"/>";
        let links = self.read(&links_of(from)).unwrap_or(empty.to_owned());
        let id = (1..).map(|number| format!("rId{number}")).find(|id| !links.contains(id))?;
        let link = format!("<Relationship Id=\"{id}\" Type=\"{link_type}\" Target=\"/{path}\"/>");
        self.changed.insert(links_of(from), Xml::parse(&links, "Relationships")?.with_appended(&link));
        let types = self.read(TYPES)?;
        if !types.contains(&format!("\"/{path}\"")) {
            let declared = format!("<Override PartName=\"/{path}\" ContentType=\"{content_type}\"/>");
            self.changed.insert(TYPES.to_owned(), Xml::parse(&types, "Types")?.with_appended(&declared));
        }
        Some(id)
    }

    fn annotate(&mut self, path: &str, cells: &Cells<'_>) -> Option<()> {
        let sheet = self.read(path)?;
        let sheet = Xml::parse(&sheet, "worksheet")?;
        // Controls share their drawing with the notes.
        sheet.named("controls").chain(sheet.named("oleObjects")).next().is_none().then_some(())?;
        let data = sheet.part("sheetData")?;
        let mut edits = vec![(data.whole.clone(), sheet.rewritten(data, &[], &self.rows(&sheet, data, cells)?))];
        edits.extend(sheet.part("dimension").map(|stated| (stated.whole.clone(), String::new())));
        edits.extend(self.write_notes(path, &sheet, cells)?);
        self.changed.insert(path.to_owned(), sheet.edited(edits));
        Some(())
    }

    /// The sheet's rows, with those that only an annotation has.
    fn rows(&mut self, sheet: &Xml<'_>, data: &Element<'_>, cells: &Cells<'_>) -> Option<String> {
        let mut rows: BTreeMap<u32, Option<&Element<'_>>> = cells.keys().map(|cell| (cell.row, None)).collect();
        let mut next = 0;
        for row in sheet.children(data) {
            let index = row.get("r").map_or(Some(next), |number| number.parse::<u32>().ok()?.checked_sub(1))?;
            rows.insert(index, Some(row)).flatten().is_none().then_some(())?;
            next = index + 1;
        }
        let mut text = String::new();
        for (index, row) in rows {
            let marked = cells.range(Address::new(index, 0)..=Address::new(index, u32::MAX));
            let mut line: BTreeMap<Address, Option<&Element<'_>>> = marked.map(|(at, _)| (*at, None)).collect();
            let mut next = Address::new(index, 0);
            for cell in row.into_iter().flat_map(|row| sheet.children(row)).filter(|cell| cell.name == "c") {
                let at = cell.get("r").map_or(Some(next), |name| Address::parse(&name))?;
                line.insert(at, Some(cell));
                next.column = at.column + 1;
            }
            let line: String = line.into_iter().map(|(at, cell)| self.cell(sheet, at, cell, cells.get(&at))).collect();
            let number = (index + 1).to_string();
            text += &match row {
                Some(row) => sheet.rewritten(row, &[("r", number), ("spans", String::new())], &line),
                None => format!("<row r=\"{number}\">{line}</row>"),
            };
        }
        Some(text)
    }

    fn cell(&mut self, sheet: &Xml<'_>, at: Address, cell: Option<&Element<'_>>, mark: Option<&&Annotation>) -> String {
        let inside = cell.map_or("", |cell| sheet.inside(cell));
        let Some(mark) = mark else {
            return cell.map(|cell| sheet.rewritten(cell, &[("r", at.to_string())], inside)).unwrap_or_default();
        };
        let base = cell.and_then(|cell| cell.get("s")?.parse().ok()).filter(|own| *own < self.own_styles).unwrap_or(0);
        let known = self.styles.iter().position(|style| *style == (base, mark.colour));
        let style = self.own_styles + known.unwrap_or(self.styles.len());
        self.styles.extend(known.is_none().then_some((base, mark.colour)));
        match (cell, mark.label.as_deref().filter(|_| inside.is_empty())) {
            (_, Some(label)) => {
                format!("<c r=\"{at}\" s=\"{style}\" t=\"inlineStr\"><is><t>{}</t></is></c>", escaped(label))
            }
            (Some(cell), None) => sheet.rewritten(cell, &[("r", at.to_string()), ("s", style.to_string())], inside),
            (None, None) => format!("<c r=\"{at}\" s=\"{style}\"/>"),
        }
    }

    /// Writes the parts of the notes, and gives what the sheet needs to show them.
    fn write_notes(&mut self, path: &str, sheet: &Xml<'_>, cells: &Cells<'_>) -> Option<Edits> {
        let own = self.related(path, |link| is_of_type(link, "/comments"));
        let mut notes = own.as_ref().map_or(Some(Notes::default()), |own| Notes::read(&self.read(own)?))?;
        cells.values().filter(|mark| !mark.note.is_empty()).for_each(|mark| notes.add(mark.cell, &mark.note));
        if notes.is_empty() && own.is_none() {
            return Some(Edits::new());
        }
        let unused = |start: &str, end: &str| {
            let mut names = (1..).map(|number| format!("{start}{number}.{end}"));
            names.find(|name| self.archive.index_for_name(name).is_none() && !self.changed.contains_key(name))
        };
        let (texts, mut boxes) =
            (own.clone().or(unused("xl/comments", "xml"))?, unused("xl/drawings/vmlDrawing", "vml")?);
        if own.is_none() {
            self.add(
                path,
                &texts,
                &format!("{RELATIONSHIPS}/comments"),
                &format!("{OFFICE}.spreadsheetml.comments+xml"),
            )?;
        }
        let mut edits = Edits::new();
        if let Some(drawing) = sheet.part("legacyDrawing") {
            let id = drawing.tag.attributes().flatten().find(|it| it.key.as_ref().ends_with(":id"))?.value;
            boxes = self.related(path, |link| link.get("Id").as_deref() == Some(&*id))?;
        } else {
            let id = self.add(path, &boxes, &format!("{RELATIONSHIPS}/vmlDrawing"), &format!("{OFFICE}.vmlDrawing"))?;
            let root = &sheet.elements[0];
            let next = sheet.children(root).find(|part| AFTER_BOXES.contains(&part.name));
            let at = next.map_or(root.inside.clone()?.end, |next| next.whole.start);
            edits.push((at..at, format!("<legacyDrawing xmlns:r=\"{RELATIONSHIPS}\" r:id=\"{id}\"/>")));
        }
        self.changed.extend([(texts, notes.texts()), (boxes, notes.boxes(self.next_block))]);
        self.next_block += notes.blocks();
        Some(edits)
    }

    /// The workbook's styles, and after them each of the added ones with a fill of its own.
    fn with_styles(&self, xml: &Xml<'_>) -> Option<String> {
        let (fills, styles) = (xml.part("fills")?, xml.part("cellXfs")?);
        let (own_fills, own_styles) = (xml.children(fills).count(), Vec::from_iter(xml.children(styles)));
        // A spreadsheet program takes the first two fills for its own, whatever they say.
        let reserved = 2_usize.saturating_sub(own_fills);
        let mut all_fills = xml.inside(fills).to_owned() + &"<fill><patternFill/></fill>".repeat(reserved);
        let mut all_styles = xml.inside(styles).to_owned();
        for (fill, (base, colour)) in (own_fills + reserved..).zip(&self.styles) {
            let base = own_styles.get(*base)?;
            all_fills += &format!(
                "<fill><patternFill patternType=\"solid\"><fgColor rgb=\"FF{colour:06X}\"/></patternFill></fill>"
            );
            all_styles +=
                &xml.rewritten(base, &[("fillId", fill.to_string()), ("applyFill", "1".into())], xml.inside(base));
        }
        let list = |list: &Element<'_>, own: usize, inside| {
            (list.whole.clone(), xml.rewritten(list, &[("count", (own + self.styles.len()).to_string())], inside))
        };
        Some(
            xml.edited(vec![
                list(fills, own_fills + reserved, &all_fills),
                list(styles, own_styles.len(), &all_styles),
            ]),
        )
    }

    /// Gives the copy the properties by which a later run knows that nobody has saved it since.
    fn sign(&mut self) -> Option<()> {
        match self.related("", |link| is_of_type(link, "/core-properties")) {
            Some(path) => (path == PROPERTIES).then_some(())?,
            None => drop(self.add(
                "",
                PROPERTIES,
                "http://schemas.openxmlformats.org/package/2006/relationships/metadata/core-properties",
                "application/vnd.openxmlformats-package.core-properties+xml",
            )?),
        }
        self.changed.insert(PROPERTIES.to_owned(), our_properties()?.to_owned());
        Some(())
    }

    fn save(mut self) -> Option<Vec<u8>> {
        let mut copy = ZipWriter::new(Cursor::new(Vec::new()));
        for (path, text) in &self.changed {
            copy.start_file(path, SimpleFileOptions::DEFAULT).ok()?;
            copy.write_all(text.as_bytes()).ok()?;
        }
        for index in 0..self.archive.len() {
            let part = self.archive.by_index_raw(index).ok()?;
            if !self.changed.contains_key(&*String::from_utf8_lossy(part.name_raw())) {
                copy.raw_copy_file(part).ok()?;
            }
        }
        Some(copy.finish().ok()?.into_inner())
    }
}
