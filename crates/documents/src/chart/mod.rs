//! Draws a chart's description as an SVG picture in true millimetres, in black and greys.

mod bars;
mod elements;
mod geometry;
mod legend;
mod lettering;
mod marks;
mod paper;
mod placement;
mod plot;
mod points;
mod scale;
#[cfg(test)]
mod tests;

use worksheet::{Chart, Language, Point, Remark, Span, Trace, remark, symbol};

use elements::{Line, Marker, Pen};
use geometry::Spot;
use marks::Constructions;
use paper::Paper;
use placement::{Placer, Request};
pub(crate) use plot::Height;
use plot::Plot;

/// The legend names this many of the labels that found no room, and counts the rest.
const MOST_LISTED: usize = 12;

/// A picture, and the size at which a ruler reads it.
pub(crate) struct Svg {
    pub text: String,
    pub width_mm: f64,
    pub height_mm: f64,
}

/// Draws a chart; `label` gives the words of its legend and marks, and of the notes `coinciding` and `no-room`. A
/// point that an axis cannot show (not a number, or zero on a log axis) is left out.
pub(crate) fn render(chart: &Chart, label: &dyn Fn(&Remark) -> Vec<Span>, language: Language, height: Height) -> Svg {
    let plot = Plot::new(chart, language, height);
    Paper::picture(plot.width(), |paper| draw(paper, &plot, chart, label))
}

/// Gives the height of what it drew.
fn draw(paper: &mut Paper, plot: &Plot, chart: &Chart, label: &dyn Fn(&Remark) -> Vec<Span>) -> f64 {
    marks::shade(paper, plot, &chart.marks);
    plot.draw_grid(paper);
    plot.draw_axes(paper);

    let mut placer = Placer::new(plot.field);
    let (mut pens, mut markers) = ((0..).map(Pen::of_line), (0..).map(Marker::of_points));
    let mut entries = Vec::new();
    let mut measured = Vec::new();
    for trace in &chart.traces {
        let pen = (trace.line.len() > 1).then(|| pens.next()).flatten();
        let marker = (!trace.points.is_empty()).then(|| markers.next()).flatten();
        if let Some(pen) = pen {
            draw_line(paper, &mut placer, plot, trace, pen);
        }
        measured.extend(marker.map(|marker| (marker, trace)));
        if pen.is_some() || marker.is_some() {
            entries.push(legend::Entry { words: label(&trace.label), pen, marker, is_double: false });
        }
    }
    let requests = Constructions { paper, placer: &mut placer, plot }.draw(&chart.marks, label);
    chart.traces.iter().for_each(|trace| bars::draw(paper, &mut placer, plot, trace));
    if points::draw(paper, &mut placer, plot, &measured) {
        let marker = Some(Marker::of_points(0));
        entries.push(legend::Entry { words: label(&remark("coinciding")), pen: None, marker, is_double: true });
    }
    let unplaced = placer.place_all(paper, &requests);
    if !unplaced.is_empty() {
        entries.push(legend::Entry { words: listed(label(&remark("no-room")), &unplaced), ..legend::Entry::default() });
    }
    legend::draw(paper, &entries, plot.width(), plot.bottom()).ceil()
}

/// The words `lead`, and after them those of the first labels.
fn listed(mut lead: Vec<Span>, labels: &[&Request]) -> Vec<Span> {
    for (index, label) in labels.iter().take(MOST_LISTED).enumerate() {
        lead.extend(symbol::prose(if index == 0 { " " } else { "; " }));
        lead.extend_from_slice(&label.words);
    }
    if labels.len() > MOST_LISTED {
        lead.extend(symbol::prose(&format!("… (+{})", labels.len() - MOST_LISTED)));
    }
    lead
}

/// Draws a trace's line, broken where a point cannot be shown, and keeps the labels off it.
fn draw_line(paper: &mut Paper, placer: &mut Placer, plot: &Plot, trace: &Trace, pen: Pen) {
    for piece in trace.line.split(|point| plot.amounts(*point, trace.axis).is_none()) {
        let points: Vec<Point> = piece.iter().filter_map(|point| plot.amounts(*point, trace.axis)).collect();
        plot.draw_series(paper, trace.axis, [Line { points, pen, is_smooth: trace.smooth }]);
        let spots: Vec<Spot> = piece.iter().filter_map(|point| plot.spot(*point, trace.axis)).collect();
        placer.avoid_line(&if trace.smooth { geometry::smooth(&spots) } else { spots });
    }
}
