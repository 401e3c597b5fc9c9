//! Draws a chart's description as an SVG picture in true millimetres, in black and greys.

mod bars;
mod curves;
mod elements;
#[cfg(test)]
mod every_work;
mod geometry;
mod legend;
mod lettering;
mod marks;
mod paper;
mod pipes;
mod placement;
mod plot;
mod points;
mod scale;
mod svg;
#[cfg(test)]
mod tests;

use worksheet::{Chart, Language, Mark, Point, Remark, Span, Trace, remark, symbol};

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
    pipes::draw(paper, plot, &chart.marks, label);

    let mut placer = Placer::new(plot.field);
    let (mut pens, mut markers) = ((0..).map(Pen::of_line), (0..).map(Marker::of_points));
    let (mut entries, mut measured, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    for trace in &chart.traces {
        let pen = (trace.line.len() > 1).then(|| pens.next()).flatten();
        let marker = (!trace.points.is_empty()).then(|| markers.next()).flatten();
        lines.push(pen.map(|pen| draw_line(paper, &mut placer, plot, trace, pen)).unwrap_or_default());
        measured.extend(marker.map(|marker| (marker, trace)));
        let words = if pen.is_some() || marker.is_some() { label(&trace.label) } else { Vec::new() };
        entries.push(legend::Entry { words, pen, marker, is_count: false });
    }
    let requests = Constructions { paper, placer: &mut placer, plot }.draw(&chart.marks, label);
    chart.traces.iter().for_each(|trace| bars::draw(paper, &mut placer, plot, trace));
    let counts = points::draw(paper, &mut placer, plot, &measured);
    let unplaced = placer.place_all(paper, &requests);
    if placer.place_all(paper, &counts).len() < counts.len() {
        entries.push(legend::Entry { words: label(&remark("coinciding")), is_count: true, ..legend::Entry::default() });
    }
    name_curves(paper, &mut placer, plot, chart, &lines, &mut entries);
    if !unplaced.is_empty() {
        entries.push(legend::Entry { words: listed(label(&remark("no-room")), &unplaced), ..legend::Entry::default() });
    }
    legend::draw(paper, &entries, plot.width(), plot.bottom()).ceil()
}

/// Moves the names of curves from the legend's `entries` to their `lines`, if they are many and no marks name them.
/// Curves that run in a bundle keep their entries too.
fn name_curves(
    paper: &mut Paper,
    placer: &mut Placer,
    plot: &Plot,
    chart: &Chart,
    lines: &[Vec<Spot>],
    entries: &mut [legend::Entry],
) {
    let named: Vec<usize> =
        (0..lines.len()).filter(|index| !lines[*index].is_empty() && !entries[*index].words.is_empty()).collect();
    if named.len() < curves::MANY || chart.marks.iter().any(|mark| matches!(mark, Mark::Label { .. })) {
        return;
    }
    let spots = chart.traces.iter().flat_map(|trace| trace.points.iter().map(|point| plot.spot(*point, trace.axis)));
    let markers: Vec<Spot> = spots.flatten().collect();
    let (mut placed, mut is_crowded) = (Vec::new(), false);
    for index in named {
        let (name, is_near) = curves::name(entries[index].words.clone(), index, lines, &markers);
        is_crowded |= is_near;
        placed.extend(placer.place_all(paper, &[name]).is_empty().then_some(index));
    }
    placed.into_iter().filter(|_| !is_crowded).for_each(|index| entries[index].words.clear());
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

/// Draws a trace's line, broken where a point cannot be shown, and keeps the labels off it. Gives places all along it.
fn draw_line(paper: &mut Paper, placer: &mut Placer, plot: &Plot, trace: &Trace, pen: Pen) -> Vec<Spot> {
    let mut traced = Vec::new();
    for piece in trace.line.split(|point| plot.amounts(*point, trace.axis).is_none()) {
        let points: Vec<Point> = piece.iter().filter_map(|point| plot.amounts(*point, trace.axis)).collect();
        plot.draw_series(paper, trace.axis, [Line { points, pen, is_smooth: trace.smooth }]);
        let spots: Vec<Spot> = piece.iter().filter_map(|point| plot.spot(*point, trace.axis)).collect();
        let spots = if trace.smooth { geometry::smooth(&spots) } else { spots };
        placer.avoid_line(&spots);
        traced.extend(curves::traced(&spots));
    }
    traced
}
