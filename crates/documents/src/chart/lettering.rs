//! Text measured in the embedded fonts. Plotters has no scripts, so a label is laid out here, as runs of plain text.

use plotters::prelude::{FontDesc, FontFamily, FontStyle, FontTransform, Text};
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
    /// The width of the spaces that it starts with. They are not in `text`, since SVG would drop them.
    indent: f64,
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
    spans.iter().flat_map(|span| span.text.chars().map(move |character| (character, span)))
}

impl Label {
    pub fn new(spans: &[Span], size: f64) -> Label {
        let mut label = Label { runs: Vec::new(), size, pen: 0.0, width: 0.0 };
        signs(spans).for_each(|(character, span)| label.push(character, span));
        label
    }

    /// The text in lines of at most `width`, broken at spaces where it has them.
    pub fn wrapped(spans: &[Span], size: f64, width: f64) -> Vec<Label> {
        let signs: Vec<_> = signs(spans).collect();
        let mut lines = vec![Label::new(&[], size)];
        for word in signs.split_inclusive(|(character, span)| *character == ' ' && span.level == Level::Base) {
            let mut alone = Label::new(&[], size);
            word.iter().for_each(|(character, span)| alone.push(*character, span));
            for (index, (character, span)) in word.iter().enumerate() {
                let needed = if index == 0 { alone.width } else { 0.0 };
                if lines.last().is_some_and(|line| !line.is_empty() && line.width + needed > width) {
                    lines.push(Label::new(&[], size));
                }
                lines.last_mut().into_iter().for_each(|line| line.push(*character, span));
            }
        }
        lines
    }

    /// A character that no font has becomes a question mark.
    fn push(&mut self, character: char, span: &Span) {
        let character = if character.is_control() || character == '\u{202f}' { ' ' } else { character };
        let own = if span.italic { Face::Italic } else { Face::Text };
        let choices = [(character, own), (character, Face::Math), ('?', own)];
        let found = choices.into_iter().find_map(|(character, font)| Some((character, font, font.advance(character)?)));
        let Some((character, font, advance)) = found else { return };
        let last = self.runs.last();
        if last.is_none_or(|run| run.font != font || run.level != span.level) {
            self.pen = match last {
                // A power stands over the subscript before it.
                Some(run) if run.level == Level::Sub && span.level == Level::Super => run.start + 0.05 * self.size,
                Some(run) if run.font == Face::Italic && span.level != Level::Sub => self.width + 0.05 * self.size,
                _ => self.width,
            };
            self.runs.push(Run { text: String::new(), font, level: span.level, start: self.pen, indent: 0.0 });
        }
        let advance = advance * self.size * if span.level == Level::Base { 1.0 } else { SCRIPT };
        match self.runs.last_mut() {
            Some(run) if character == ' ' && run.text.is_empty() => run.indent += advance,
            run => run.into_iter().for_each(|run| run.text.push(character)),
        }
        self.pen += advance;
        self.width = self.width.max(self.pen);
    }

    pub fn is_empty(&self) -> bool {
        self.runs.iter().all(|run| run.text.trim().is_empty())
    }

    pub fn height(&self) -> f64 {
        1.15 * self.size
    }

    /// The runs, placed so that the line's digits are centred on `centre`. A turned line reads upwards.
    pub fn texts(&self, (x, y): Spot, is_turned: bool) -> impl Iterator<Item = Text<'_, Spot, &str>> {
        self.runs.iter().filter(|run| !run.text.trim().is_empty()).map(move |run| {
            let (size, drop) = match run.level {
                Level::Base => (self.size, 0.0),
                Level::Sub => (SCRIPT * self.size, 0.2 * self.size),
                Level::Super => (SCRIPT * self.size, -0.38 * self.size),
            };
            let (family, style) = match run.font {
                Face::Text => ("Liberation Serif", FontStyle::Normal),
                Face::Italic => ("Liberation Serif", FontStyle::Italic),
                Face::Math => ("STIX Two Math", FontStyle::Normal),
            };
            let font = FontDesc::new(FontFamily::Name(family), f64::from(dots(size)), style);
            let (along, down) = (run.start + run.indent - self.width / 2.0, 0.32 * self.size + drop);
            match is_turned {
                true => Text::new(run.text.as_str(), (x + down, y - along), font.transform(FontTransform::Rotate270)),
                false => Text::new(run.text.as_str(), (x + along, y + down), font),
            }
        })
    }
}
