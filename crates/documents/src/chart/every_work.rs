//! What holds for the charts and the schemes of every work.

use texts::library::Library;
use texts::text::Sentences;
use worksheet::{Block, Chart, Inputs, Language, Mark, Rounding, Solution, Work};

use super::plot::{Height, Plot};
use crate::document::pictures::chart_picture;
use crate::tree::Picture;

fn sample(work: &'static Work, library: &Library) -> Solution {
    work.solve(&library.text(work).unwrap().sample(work), Rounding::Printed).unwrap()
}

fn charts(solution: &Solution) -> impl Iterator<Item = &Chart> {
    solution.blocks.iter().filter_map(|block| if let Block::Chart(chart) = block { Some(chart) } else { None })
}

#[test]
fn each_chart_is_lean_has_room_for_its_labels_and_stops_at_full_efficiency() {
    let library = Library::default();
    for work in hydraulics::works() {
        let (text, solution) = (library.text(work).unwrap(), sample(work, &library));
        let sentences = Sentences { text: &text, work, solution: Some(&solution) };
        for chart in charts(&solution) {
            let name = format!("{} {}", work.id, chart.caption.id);
            let Ok(Picture::Svg { text: svg, .. }) = chart_picture(&sentences, chart, Height::Full) else {
                panic!("{name}")
            };
            assert!(svg.len() < 20_000, "{name}: {} bytes", svg.len());
            assert!(!svg.contains(&text.labels["no-room"]), "{name}");
            let plot = Plot::new(chart, Language::Russian, Height::Full);
            for (index, _) in chart.y.iter().enumerate().filter(|(_, axis)| axis.symbol.starts_with('η')) {
                assert!(plot.y(1.0, index).unwrap() < plot.field.top + 1e-6, "{name} passes 100 %");
            }
            let is_named_pipe = |mark: &Mark| matches!(mark, Mark::Pipe { stations, .. } if stations.iter().filter(|it| it.name.is_some()).count() > 1);
            let has_head_lines = ["lines", "head-lines"].contains(&chart.caption.id);
            assert_eq!(chart.marks.iter().any(is_named_pipe), has_head_lines, "{name}");
        }
    }
}

#[test]
fn the_regulated_curves_pass_through_their_points() {
    for id in ["hydraulics/2.5", "hydraulics/2.6"] {
        let solution = sample(hydraulics::work(id).unwrap(), &Library::default());
        let all: Vec<&Chart> = charts(&solution).filter(|chart| chart.caption.id == "regulation").collect();
        assert!(!all.is_empty(), "{id}");
        for chart in all {
            // In the order of the marks: the working point, the target, the similar duty, the throttled one.
            let through = [
                ["unregulated", "network"].as_slice(),
                &["network", "regulated", "parabola"],
                &["unregulated", "parabola"],
                &["unregulated", "throttled-network"],
            ];
            assert_eq!(chart.marks.len(), through.len());
            for (mark, curves) in chart.marks.iter().zip(through) {
                let Mark::Point { at, .. } = mark else { panic!("{mark:?}") };
                for curve in curves {
                    let line = &chart.traces.iter().find(|trace| trace.label.id == *curve).unwrap().line;
                    let near = line.iter().min_by(|a, b| (a.0 - at.0).abs().total_cmp(&(b.0 - at.0).abs())).unwrap();
                    assert!((near.1 / at.1 - 1.0).abs() < 0.01, "{id}: {curve} misses {at:?}");
                }
            }
        }
    }
}

#[test]
fn the_cavitation_chart_marks_the_allowed_margin() {
    let solution = sample(hydraulics::work("hydraulics/2.3").unwrap(), &Library::default());
    let allowed = solution.steps.iter().find(|step| step.symbol == "Δh_доп").unwrap().value.si;
    let is_there = |mark: &Mark| matches!(mark, Mark::Vertical { x, .. } if (x - allowed).abs() < 0.01);
    assert!(charts(&solution).any(|chart| chart.marks.iter().any(is_there)));
}

#[test]
fn the_network_of_every_variant_rises_with_no_hook() {
    let (library, work) = (Library::default(), hydraulics::work("mechanics/8").unwrap());
    let variants = work.variants.unwrap();
    for variant in variants.all() {
        let mut inputs: Inputs = variants.data(variant).unwrap();
        inputs.fill_from(&library.text(work).unwrap().sample(work));
        inputs.variant = None;
        let solution = work.solve(&inputs, Rounding::Printed).unwrap();
        let network = charts(&solution).flat_map(|chart| &chart.traces).find(|trace| trace.label.id == "network");
        let rises: Vec<f64> = network.unwrap().line.windows(2).map(|pair| pair[1].1 - pair[0].1).collect();
        assert!(rises.windows(2).all(|pair| pair[0] > 0.0 && pair[1] > 0.8 * pair[0]), "{variant:?}: {rises:?}");
    }
}

#[test]
fn a_scheme_has_the_symbol_of_each_fitting_and_pump_that_its_caption_names() {
    let library = Library::default();
    for work in hydraulics::works() {
        let text = library.text(work).unwrap();
        if let Some(figure) = text.figures.get("scheme") {
            let source = library.file(&format!("typst/schemes/{}.typ", figure.file)).unwrap();
            let names = |stems: &[&str]| figure.parts.iter().any(|part| stems.iter().any(|stem| part.contains(stem)));
            // The oil stands and the press of 1.1 have displacement pumps.
            let is_displacement = source.contains("drain(") || source.contains("relief-valve(");
            let wanted = [
                ("cock(", names(&["кран"])),
                ("gate-valve(", names(&["задвижка", "засувка"])),
                ("centrifugal-pump(", names(&["насос"]) && !is_displacement),
            ];
            for (symbol, _) in wanted.iter().filter(|(_, is_named)| *is_named) {
                assert!(source.contains(symbol), "{} lacks {symbol})", figure.file);
            }
            assert!(!source.contains("name: \"М\""), "{} has a gauge that looks like a motor", figure.file);
        }
    }
}
