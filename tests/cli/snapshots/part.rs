//! The parts of a snapshot: what a call printed, a page's words, a page's look, a sheet's cells.

use std::fmt::Write;

use calamine::{Reader, Xlsx};

use super::*;

const HEADING: &str = "=== ";
const WORDS: &str = ", words";
const LOOK: &str = ", look";
/// A line of a page shorter than this, in bytes, is a script or a piece of a fraction, and joins the line before it.
const SCRAP: usize = 24;

#[derive(Clone)]
pub(super) struct Part {
    title: String,
    /// Whole lines.
    body: String,
}

impl Part {
    pub fn new(title: String, body: String) -> Part {
        Part { title, body }
    }

    /// Whether the two differ by no more than two versions of poppler do.
    fn is_like(&self, other: &Part) -> bool {
        if self.title != other.title {
            false
        } else if self.title.ends_with(WORDS) {
            self.body.split_whitespace().collect::<String>() == other.body.split_whitespace().collect::<String>()
        } else if self.title.ends_with(LOOK) {
            look::are_alike(&self.body, &other.body)
        } else {
            self.body == other.body
        }
    }
}

/// The new parts, with the kept one in place of each that is like it. So a difference shows real changes alone.
pub(super) fn settle(new: Vec<Part>, kept: &[Part]) -> Vec<Part> {
    new.into_iter().map(|part| kept.iter().find(|old| old.is_like(&part)).cloned().unwrap_or(part)).collect()
}

pub(super) fn write(parts: &[Part]) -> String {
    parts.iter().map(|part| format!("{HEADING}{}\n{}", part.title, part.body)).collect()
}

pub(super) fn read(text: &str) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for line in text.split_inclusive('\n') {
        match (line.strip_prefix(HEADING), parts.last_mut()) {
            (None, Some(part)) => part.body.push_str(line),
            (title, _) => parts.push(Part::new(title.unwrap_or(line).trim_end().to_owned(), String::new())),
        }
    }
    parts
}

/// JSON objects with a line for each field. A list has a line for each item, and names the items' fields once.
pub(super) fn json_lines(objects: &str) -> String {
    let mut lines = String::new();
    // Most samples state no error, and a column of nulls would only hide the rest.
    let has_errors = objects.matches(r#""error":"#).count() > objects.matches(r#""error":null"#).count();
    let objects = if has_errors { objects.to_owned() } else { objects.replace(r#""error":null,"#, "") };
    for object in objects.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        for (name, value) in object.as_object().unwrap() {
            let Some(items) = value.as_array().filter(|items| !items.is_empty()) else {
                writeln!(lines, "{name}: {value}").unwrap();
                continue;
            };
            let mut named = Vec::new();
            for item in items.iter().map(|item| item.as_object().unwrap()) {
                let fields: Vec<&str> = item.keys().map(String::as_str).collect();
                if fields != named {
                    writeln!(lines, "{name}: {}", fields.join(" ")).unwrap();
                    named = fields;
                }
                writeln!(lines, "  {}", item.values().map(Value::to_string).collect::<Vec<_>>().join(" ")).unwrap();
            }
        }
    }
    lines
}

/// The words and the look of each page. The words are in the PDF's own order, which leaves poppler nothing to guess
/// but the spaces.
pub(super) fn pages(pdf: &Path) -> Vec<Part> {
    let output = Command::new("pdftotext").arg("-raw").arg(pdf).arg("-").output().expect("poppler's pdftotext");
    let text = String::from_utf8(output.stdout).unwrap();
    let (pages, looks) = (Vec::from_iter(text.split_terminator('\u{c}')), look::of_pages(pdf));
    assert!(!pages.is_empty() && pages.len() == looks.len(), "{pdf:?}");
    let mut parts = Vec::new();
    for (index, (page, look)) in pages.into_iter().zip(looks).enumerate() {
        let title = format!("{}, page {}", pdf.file_name().unwrap().display(), index + 1);
        let lines = page.lines().flat_map(|line| [if line.len() < SCRAP { " " } else { "\n" }, line]);
        let words = lines.skip(1).chain(["\n"]).collect();
        parts.extend([Part::new(format!("{title}{WORDS}"), words), Part::new(format!("{title}{LOOK}"), look)]);
    }
    parts
}

/// The cells of each sheet.
pub(super) fn sheets(xlsx: &Path) -> Vec<Part> {
    let sheets = calamine::open_workbook::<Xlsx<_>, _>(xlsx).unwrap().worksheets();
    let line = |row: &[calamine::Data]| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(" | ") + "\n";
    let file = xlsx.file_name().unwrap().display();
    sheets.iter().map(|(name, cells)| Part::new(format!("{file}, {name}"), cells.rows().map(line).collect())).collect()
}
