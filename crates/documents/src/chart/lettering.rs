//! Text measured in the embedded fonts. Plotters escapes its text and has no scripts, so labels are set here.

use std::fmt::Write;

use worksheet::{Level, Span};

use super::geometry::Spot;
use super::paper::dots;
use crate::typeset::fonts::Face;

/// 11 pt and 10 pt, in millimetres.
pub(super) const NORMAL: f64 = 3.88;
pub(super) const SMALL: f64 = 3.53;
const SCRIPT: f64 = 0.72;

/// Characters in one font and size. Each run is an element of its own, since one glyph from another font would
/// switch the font of a whole element.
#[derive(Clone)]
struct Run {
    text: String,
    font: Face,
    level: Level,
    start: f64,
}

/// One line of text.
#[derive(Clone)]
pub(super) struct Label {
    runs: Vec<Run>,
    size: f64,
    /// Where the next character of the last run goes.
    pen: f64,
    pub width: f64,
}

fn signs(spans: &[Span]) -> impl Iterator<Item = (char, &Span)> {
    spans.iter().flat_map(|span| span.text.chars().map(move |sign| (sign, span)))
}

impl Label {
    pub fn new(spans: &[Span], size: f64) -> Label {
        let mut label = Label { runs: Vec::new(), size, pen: 0.0, width: 0.0 };
        signs(spans).for_each(|(sign, span)| label.push(sign, span));
        label
    }

    /// The text in lines of at most `width`, broken at spaces where it has them.
    pub fn wrapped(spans: &[Span], size: f64, width: f64) -> Vec<Label> {
        let signs: Vec<_> = signs(spans).collect();
        let mut lines = vec![Label::new(&[], size)];
        for word in signs.split_inclusive(|(sign, span)| *sign == ' ' && span.level == Level::Base) {
            let mut alone = Label::new(&[], size);
            word.iter().for_each(|(sign, span)| alone.push(*sign, span));
            for (index, (sign, span)) in word.iter().enumerate() {
                let needed = if index == 0 { alone.width } else { 0.0 };
                if lines.last().is_some_and(|line| !line.is_empty() && line.width + needed > width) {
                    lines.push(Label::new(&[], size));
                }
                lines.last_mut().into_iter().for_each(|line| line.push(*sign, span));
            }
        }
        lines
    }

    /// A character that no font has becomes a question mark.
    fn push(&mut self, sign: char, span: &Span) {
        let sign = if sign.is_control() || sign == '\u{202f}' { ' ' } else { sign };
        let own = if span.italic { Face::Italic } else { Face::Text };
        let choices = [(sign, own), (sign, Face::Math), ('?', own)];
        let found = choices.into_iter().find_map(|(sign, font)| Some((sign, font, font.advance(sign)?)));
        let Some((sign, font, advance)) = found else { return };
        match self.runs.last_mut() {
            Some(run) if run.font == font && run.level == span.level => run.text.push(sign),
            last => {
                self.pen = match last {
                    // A power stands over the subscript before it.
                    Some(run) if run.level == Level::Sub && span.level == Level::Super => run.start + 0.05 * self.size,
                    Some(run) if run.font == Face::Italic && span.level != Level::Sub => self.width + 0.05 * self.size,
                    _ => self.width,
                };
                self.runs.push(Run { text: sign.to_string(), font, level: span.level, start: self.pen });
            }
        }
        self.pen += advance * self.size * if span.level == Level::Base { 1.0 } else { SCRIPT };
        self.width = self.width.max(self.pen);
    }

    pub fn is_empty(&self) -> bool {
        self.runs.iter().all(|run| run.text.trim().is_empty())
    }

    pub fn height(&self) -> f64 {
        1.15 * self.size
    }

    /// Sets the line with its digits centred on `centre`.
    pub fn write(&self, svg: &mut String, centre: Spot) {
        let (left, baseline) = (centre.0 - self.width / 2.0, centre.1 + 0.32 * self.size);
        for run in self.runs.iter().filter(|run| !run.text.trim().is_empty()) {
            let (size, drop) = match run.level {
                Level::Base => (self.size, 0.0),
                Level::Sub => (SCRIPT * self.size, 0.2 * self.size),
                Level::Super => (SCRIPT * self.size, -0.38 * self.size),
            };
            let style = match run.font {
                Face::Text => "",
                Face::Italic => r#" font-style="italic""#,
                Face::Math => r#" font-family="STIX Two Math""#,
            };
            let (x, y, size) = (dots(left + run.start), dots(baseline + drop), dots(size));
            let text = quick_xml::escape::escape(&run.text);
            let _ = writeln!(svg, r#"<text x="{x}" y="{y}" font-size="{size}"{style}>{text}</text>"#);
        }
    }
}
