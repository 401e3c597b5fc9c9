//! The pipes that head lines stand over: drawn under the field to its scale of length, with their nodes named.

use worksheet::{Mark, Remark, Span, Station, symbol};

use super::elements::{BLACK, Pen};
use super::geometry::Spot;
use super::lettering::{Label, SMALL};
use super::paper::Paper;
use super::plot::Plot;

/// The height that one pipe takes with its names, in millimetres.
pub(super) const STRIP: f64 = 11.5;
/// How the widest pipe is drawn, and the narrowest at the least.
const BORES: (f64, f64) = (4.5, 1.0);
const WATER: u8 = 226;
const RISER: Pen = Pen { width: 0.18, shade: BLACK, dashes: &[0.5, 0.7] };

fn pipes(marks: &[Mark]) -> impl Iterator<Item = (&Remark, &[Station])> {
    marks
        .iter()
        .filter_map(|mark| if let Mark::Pipe { label, stations } = mark { Some((label, &stations[..])) } else { None })
}

pub(super) fn count(marks: &[Mark]) -> usize {
    pipes(marks).count()
}

pub(super) fn draw(paper: &mut Paper, plot: &Plot, marks: &[Mark], words: &dyn Fn(&Remark) -> Vec<Span>) {
    let widest = pipes(marks).flat_map(|(_, stations)| stations).map(|station| station.bore).fold(0.0, f64::max);
    let mut risen: Vec<f64> = Vec::new();
    for (index, (label, stations)) in pipes(marks).enumerate() {
        let top = plot.field.bottom + STRIP * index as f64;
        let axis = top + 1.5 + BORES.0 / 2.0;
        let placed: Vec<(f64, &Station)> = stations.iter().filter_map(|at| Some((plot.x(at.x)?, at))).collect();
        let radius = |station: &Station| (BORES.0 * station.bore / widest).max(BORES.1) / 2.0;
        let wall = |side: f64| -> Vec<Spot> { placed.iter().map(|(x, at)| (*x, axis + side * radius(at))).collect() };
        let (upper, mut lower) = (wall(-1.0), wall(1.0));
        lower.reverse();
        paper.fill(&[&upper[..], &lower].concat(), WATER);
        [upper, lower].iter().for_each(|wall| paper.line(wall, Pen::solid(0.3, BLACK)));

        let mut names: Vec<(f64, Vec<Span>)> = Vec::new();
        for (x, name) in placed.iter().filter_map(|(x, at)| Some((*x, words(at.name.as_ref()?)))) {
            match names.last_mut() {
                Some((last, before)) if x - *last < 1.0 => before.extend([symbol::prose(", "), name].concat()),
                _ => names.push((x, name)),
            }
        }
        for (x, _) in &names {
            paper.line(&[(*x, top), (*x, axis + BORES.0 / 2.0 + 0.6)], Pen::THIN);
            if risen.iter().all(|other| (other - x).abs() >= 1.0) {
                paper.line(&[(*x, plot.field.top), (*x, plot.field.bottom)], RISER);
                risen.push(*x);
            }
        }
        let middle = placed.first().zip(placed.last()).map(|(first, last)| (first.0 + last.0) / 2.0);
        // The ends come first, since a name with no room is left out.
        let ends = names.len().min(1);
        names.rotate_right(ends);
        names.extend(middle.map(|middle| (middle, words(label))));
        letter(paper, &names, axis + BORES.0 / 2.0 + 2.8, plot.width());
    }
}

/// Sets names in a row, each under its place, but for those that would lie on an earlier one.
fn letter(paper: &mut Paper, names: &[(f64, Vec<Span>)], y: f64, width: f64) {
    let mut taken: Vec<(f64, f64)> = Vec::new();
    for (x, name) in names {
        let label = Label::new(name, SMALL);
        let half = label.width / 2.0 + 0.4;
        let x = x.max(half).min(width - half);
        if !label.is_empty() && 2.0 * half < width && taken.iter().all(|(at, other)| (at - x).abs() >= half + other) {
            paper.label(&label, (x, y));
            taken.push((x, half));
        }
    }
}
