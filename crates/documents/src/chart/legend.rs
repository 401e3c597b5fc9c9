//! The key to a chart's lines and markers, in columns under the field.

use worksheet::{Span, symbol};

use super::elements::{Marker, Pen};
use super::lettering::{Label, NORMAL, SMALL};
use super::paper::Paper;

const SAMPLE: f64 = 12.0;
const INDENT: f64 = SAMPLE + 2.0;
const GUTTER: f64 = 6.0;
const LEADING: f64 = 5.0;

#[derive(Default)]
pub(super) struct Entry {
    pub words: Vec<Span>,
    pub pen: Option<Pen>,
    pub marker: Option<Marker>,
    /// Whether its sample is the count beside points that coincide.
    pub is_count: bool,
}

/// Draws the entries centred in `width` from `top` down, and gives where they end.
pub(super) fn draw(paper: &mut Paper, entries: &[Entry], width: f64, top: f64) -> f64 {
    let texts = entries.iter().map(|entry| (entry, Label::wrapped(&entry.words, NORMAL, width - INDENT - 8.0)));
    let texts: Vec<_> = texts.filter(|(_, lines)| !lines.iter().all(Label::is_empty)).collect();
    let breadth = |column: &[(&Entry, Vec<Label>)]| {
        INDENT + column.iter().flat_map(|(_, lines)| lines).map(|line| line.width).fold(0.0, f64::max)
    };
    let total = |rows: usize| texts.chunks(rows).map(|column| breadth(column) + GUTTER).sum::<f64>() - GUTTER;
    let rows = (1..texts.len()).find(|rows| total(*rows) <= width - 2.0).unwrap_or(texts.len().max(1));

    let (mut left, mut bottom) = ((width - total(rows)) / 2.0, top);
    for column in texts.chunks(rows) {
        let mut y = top + LEADING / 2.0;
        for (entry, lines) in column {
            if let Some(pen) = entry.pen {
                paper.line(&[(left, y), (left + SAMPLE, y)], pen);
            }
            if let Some(marker) = entry.marker {
                paper.marker((left + SAMPLE / 2.0, y), marker);
            }
            if entry.is_count {
                paper.label(&Label::new(&symbol::prose("×$n$ —"), SMALL), (left + 0.65 * SAMPLE, y));
            }
            for line in lines {
                paper.label(line, (left + INDENT + line.width / 2.0, y));
                y += LEADING;
            }
        }
        left += breadth(column) + GUTTER;
        bottom = bottom.max(y - LEADING / 2.0);
    }
    bottom
}
