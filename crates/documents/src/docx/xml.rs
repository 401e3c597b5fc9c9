//! Text as XML, and lengths in Word's units. Every user's text goes through [`escape`].

use crate::tree::POINTS_IN_MM;

pub(super) const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
/// What the addresses of the standard's namespaces start with.
pub(super) const STANDARD: &str = "http://schemas.openxmlformats.org";

/// Text for an element or an attribute. A character that XML cannot hold becomes a space.
pub(super) fn escape(text: &str) -> String {
    let mut xml = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => xml += "&amp;",
            '<' => xml += "&lt;",
            '>' => xml += "&gt;",
            '"' => xml += "&quot;",
            '\u{2028}' | '\u{2029}' | '\u{fffe}' | '\u{ffff}' => xml.push(' '),
            _ if character.is_control() => xml.push(' '),
            _ => xml.push(character),
        }
    }
    xml
}

pub(super) fn element(name: &str, inner: &str) -> String {
    if inner.is_empty() { format!("<{name}/>") } else { format!("<{name}>{inner}</{name}>") }
}

/// A property of WordprocessingML that has one value.
pub(super) fn value(name: &str, value: impl std::fmt::Display) -> String {
    format!(r#"<w:{name} w:val="{value}"/>"#)
}

/// A whole part of the package, whose root is an element of WordprocessingML.
pub(super) fn part(root: &str, inner: &str) -> String {
    let namespaces = [
        ("w", "wordprocessingml/2006/main"),
        ("m", "officeDocument/2006/math"),
        ("r", "officeDocument/2006/relationships"),
        ("a", "drawingml/2006/main"),
        ("pic", "drawingml/2006/picture"),
        ("wp", "drawingml/2006/wordprocessingDrawing"),
    ];
    let namespaces = namespaces.map(|(prefix, path)| format!(r#" xmlns:{prefix}="{STANDARD}/{path}""#)).concat();
    format!("{DECLARATION}<w:{root}{namespaces}>{inner}</w:{root}>")
}

/// Points as twentieths of a point, the unit of the page.
pub(super) fn twips(points: f64) -> i64 {
    (points * 20.0).round() as i64
}

pub(super) fn mm_twips(millimetres: f64) -> i64 {
    twips(millimetres * POINTS_IN_MM)
}

/// Points as English metric units, the unit of drawings.
pub(super) fn emu(points: f64) -> i64 {
    (points * 12_700.0).round() as i64
}

/// The property of a run that sets its size in points.
pub(super) fn type_size(points: f64) -> String {
    let halves = (points * 2.0).round();
    value("sz", halves) + &value("szCs", halves)
}

/// A black line on each of `sides`, so many points thick.
pub(super) fn borders(sides: &[&str], points: f64) -> String {
    let eighths = (points * 8.0).round();
    sides
        .iter()
        .map(|side| format!(r#"<w:{side} w:val="single" w:sz="{eighths}" w:space="0" w:color="000000"/>"#))
        .collect()
}
