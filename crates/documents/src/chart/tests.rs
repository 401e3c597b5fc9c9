use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use worksheet::{Axis, Mark, Point, Quantity, remark, symbol};

use super::*;

const FLOW: Quantity = Quantity::new("flow", "Q", "l/s");
const HEAD: Quantity = Quantity::new("head", "H_н", "m");
const POWER: Quantity = Quantity::new("power", "N", "kW");
const EFFICIENCY: Quantity = Quantity::new("efficiency", "η", "%");

/// The tests' remarks are their own words.
fn words(remark: &Remark) -> Vec<Span> {
    symbol::prose(remark.id)
}

fn svg(chart: &Chart) -> String {
    render(chart, &words, Language::Russian, Height::Full).text
}

/// The centre and the radius of each circle, in millimetres.
fn circles(chart: &Chart) -> Vec<(Spot, f64)> {
    let circle = |tag: &str| {
        let [x, y, radius] = [1, 3, 5].map(|index| tag.split('"').nth(index).unwrap().parse().unwrap());
        (paper::from_dots((x, y)), paper::from_dots((radius, 0)).0)
    };
    svg(chart).split("<circle").skip(1).map(circle).collect()
}

/// The room of each label, and the whole sheet.
fn lettered(chart: &Chart) -> (Vec<geometry::Rect>, geometry::Rect) {
    let (plot, mut rooms) = (plot(chart), Vec::new());
    let picture = Paper::picture(plot.width(), |paper| {
        let height = draw(paper, &plot, chart, &words);
        rooms.clone_from(&paper.lettered);
        height
    });
    (rooms, geometry::Rect { left: 0.0, top: 0.0, right: picture.width_mm, bottom: picture.height_mm })
}

fn plot(chart: &Chart) -> Plot<'_> {
    Plot::new(chart, Language::Russian, Height::Full)
}

fn over_flow(values: [f64; 6]) -> Vec<Point> {
    values.iter().enumerate().map(|(run, value)| (run as f64 * 1.3e-3, *value)).collect()
}

fn pump() -> Chart {
    Chart::new("pump", FLOW, HEAD)
        .axis(POWER)
        .axis(EFFICIENCY)
        .trace(Trace::joined("напор $H_н$", over_flow([33.0, 34.0, 33.1, 30.4, 26.0, 20.2])).smooth())
        .trace(Trace::joined("$N$", over_flow([900.0, 1300.0, 1650.0, 1900.0, 2150.0, 2300.0])).smooth().on_axis(1))
        .trace(Trace::joined("$η$", over_flow([0.0, 0.33, 0.51, 0.61, 0.62, 0.56])).smooth().on_axis(2))
        .mark(Mark::Zone { label: remark("рабочая зона"), from: 3.2e-3, to: 6.1e-3 })
        .mark(Mark::Point { label: remark("$η_max$ = 62 %"), at: (5.2e-3, 0.62), axis: 2 })
}

/// Draws the chart, and checks that each label lies on the sheet and clear of the others.
fn labels(chart: &Chart) -> usize {
    let (rooms, sheet) = lettered(chart);
    for (index, label) in rooms.iter().enumerate() {
        assert!(sheet.holds(*label), "{label:?} is off {sheet:?}");
        let other = rooms[..index].iter().find(|other| other.meets(label.grown(-0.3)));
        assert_eq!(other, None, "it lies on {label:?}");
    }
    rooms.len()
}

#[test]
fn a_ruler_reads_a_point_back() {
    let chart = Chart::new("line", FLOW, HEAD).trace(Trace::points("runs", vec![(1.5e-3, 12.0), (6.8e-3, 48.0)]));
    let plot = plot(&chart);
    let (x, y) = plot.spot((1.5e-3, 12.0), 0).unwrap();
    // 20 mm to 1 l/s, and 20 mm to 10 m.
    assert!((x - plot.field.left - 30.0).abs() < 1e-9 && (plot.field.bottom - y - 24.0).abs() < 1e-9);
    assert!(circles(&chart).iter().any(|(centre, _)| geometry::distance(*centre, (x, y)) < 0.03));
}

#[test]
fn a_low_chart_takes_under_half_a_page() {
    let chart = Chart::new("line", FLOW, HEAD).trace(Trace::points("runs", vec![(1.5e-3, 12.0), (6.8e-3, 48.0)]));
    // Half the text of an A4 page is 128 mm, and the caption with its spaces takes about 20.
    assert!(render(&chart, &words, Language::Russian, Height::Low).height_mm < 108.0);
}

#[test]
fn axes_have_symbols_units_and_real_subscripts() {
    let text = svg(&pump());
    for piece in [r#"italic">Q<"#, ">, л/с<", ">, кВт<", ">н<"] {
        assert!(text.contains(piece), "{piece} is missing");
    }
    // The subscript is 2,8 mm high, at 50 dots to the millimetre.
    assert!(text.split("<text").any(|tag| tag.contains(r#"font-size="140""#) && tag.contains(">н<")));
    assert!(text.len() < 12_000, "{} bytes", text.len());
    labels(&pump());
}

#[test]
fn the_axis_of_an_efficiency_ends_at_a_hundred() {
    for (head, efficiency) in (1..=60).flat_map(|head| [0.55, 0.8, 0.996, 1.0].map(|efficiency| (head, efficiency))) {
        let chart = Chart::new("", FLOW, HEAD).axis(EFFICIENCY).trace(Trace::points("", vec![(1e-3, head.into())]));
        let chart = chart.trace(Trace::points("", vec![(1e-3, efficiency)]).on_axis(1));
        assert!((plot(&chart).y(1.0, 1).unwrap() - plot(&chart).field.top).abs() < 1e-6, "{head} m, {efficiency}");
    }
    let impossible = Chart::new("", FLOW, EFFICIENCY).trace(Trace::points("", vec![(1e-3, 1.2)]));
    assert!(plot(&impossible).y(1.2, 0).unwrap() >= plot(&impossible).field.top);
}

#[test]
fn many_curves_have_their_names_on_them() {
    let chart = |count: u8| {
        let curve = |index: u8| Trace::line("curve", vec![(0.0, 0.0), (5e-3, 10.0 + 3.0 * f64::from(index))]);
        (0..count).map(curve).fold(Chart::new("", FLOW, HEAD), Chart::trace)
    };
    let in_field = |chart: &Chart| lettered(chart).0.iter().filter(|room| plot(chart).field.holds(**room)).count();
    assert_eq!((in_field(&chart(4)), in_field(&chart(6))), (0, 6));
    assert_eq!(svg(&chart(6)).matches(">curve<").count(), 6, "and not in the legend too");
    labels(&chart(6));
}

#[test]
fn a_pipe_stands_under_the_field_with_the_names_that_have_room() {
    let station = |x, name| worksheet::Station { x, bore: 0.05, name: Some(remark(name)) };
    let stations = vec![station(0.0, "A"), station(0.0, "entry"), station(3.96e-3, "crowded"), station(4e-3, "B")];
    let chart = Chart::new("", FLOW, HEAD).mark(Mark::Pipe { label: remark(""), stations });
    let text = svg(&chart);
    assert!(text.contains(">A, entry<") && text.contains(">B<") && !text.contains("crowded"));
    let (plot, rooms) = (plot(&chart), lettered(&chart).0);
    let end = plot.x(4e-3).unwrap();
    let is_under_end = |room: &&geometry::Rect| room.left < end && end < room.right && room.top > plot.field.bottom;
    assert!(rooms.iter().filter(is_under_end).any(|room| room.bottom < plot.field.bottom + pipes::STRIP));
    labels(&chart);
}

#[test]
fn series_differ_in_marker_and_dash() {
    for (first, second) in (0..15).flat_map(|second| (0..second).map(move |first| (first, second))) {
        assert_ne!(Marker::of_points(first), Marker::of_points(second));
        assert_ne!(Pen::of_line(first), Pen::of_line(second));
    }
}

#[test]
fn crowded_marks_all_keep_their_labels() {
    let crowd =
        (0..10).map(|i| Mark::Point {
            label: remark("точка $A_1$"), at: (3e-3 + 1e-5 * f64::from(i), 20.0), axis: 0
        });
    assert_eq!(labels(&crowd.fold(pump(), Chart::mark)), labels(&pump()) + 10);
}

#[test]
fn labels_with_no_room_are_named_under_the_chart() {
    let words = |remark: &Remark| match remark.arg("number") {
        Some(worksheet::Arg::Number(number)) => symbol::prose(&format!("[{number}] довольно длинная подпись к точке")),
        _ => words(remark),
    };
    let crowded = |count: usize| {
        let mark = |number: usize| Mark::Point { label: remark("").with("number", number), at: (3e-3, 20.0), axis: 0 };
        render(&(0..count).map(mark).fold(pump(), Chart::mark), &words, Language::Russian, Height::Full).text
    };
    assert!(!crowded(3).contains("no-room"));
    let text = crowded(60);
    let rest = text.split_once("(+").and_then(|(_, rest)| rest.split_once(')')).unwrap().0;
    assert!(text.contains("no-room"));
    assert_eq!(text.matches('[').count() + rest.parse::<usize>().unwrap(), 60);
}

#[test]
fn points_that_coincide_have_one_marker_of_the_usual_size_and_their_count() {
    let runs = |points: Vec<Point>| Chart::new("", FLOW, HEAD).trace(Trace::points("", points));
    let apart = runs(vec![(2e-3, 20.0), (3e-3, 30.0)]);
    assert!(!svg(&apart).contains("coinciding"));

    let chart = runs(vec![(2e-3, 20.0), (2e-3, 20.01), (2e-3, 20.0), (3e-3, 30.0)]);
    assert_eq!(circles(&chart), circles(&apart));
    assert!(svg(&chart).contains(">×3<") && svg(&chart).contains("coinciding"));
}

#[test]
fn the_name_of_a_place_moves_off_the_lines_and_stays_on_its_side() {
    let wall = Trace::line("", vec![(4e-3, 0.0), (4e-3, 40.0), (7e-3, 40.0)]);
    let chart =
        Chart::new("", FLOW, HEAD).trace(wall).mark(Mark::Label { label: remark("К 20/30"), at: (3.9e-3, 20.0) });
    let (name, wall) = (lettered(&chart).0.pop().unwrap(), plot(&chart).x(4e-3).unwrap());
    assert!((wall - 2.0..wall - 0.3).contains(&name.right), "{name:?} and {wall}");
}

#[test]
fn dimension_arrows_at_one_place_stand_apart_with_their_names_in_them() {
    let height = |label, from, to| Mark::Height { label: remark(label), x: 2e-3, from, to };
    let stacked = pump().mark(height("$z$", 0.0, 10.0)).mark(height("$p/γ$", 10.0, 30.0));
    assert_eq!(svg(&stacked).matches("rotate(").count(), 0);
    let overlapping = stacked.mark(height("$H_п$", 0.0, 30.0));
    // Each run turns by itself: z; p, / and γ; H and its subscript.
    let text = svg(&overlapping);
    let turned = text.split("rotate(").skip(1).map(|rest| rest.split(['>', '<']).nth(1).unwrap());
    assert_eq!(turned.collect::<String>(), "zp/γHп");
    assert_eq!(labels(&overlapping), labels(&pump()) + 3);
}

#[test]
fn words_stay_text() {
    let chart = Chart::new("", FLOW, HEAD).trace(Trace::points("<b>&\u{1}漢 ∇", vec![(1.0, 1.0)]));
    assert!(svg(&chart).contains(">&lt;b&gt;&amp; ? <") && svg(&chart).contains(">∇<"));
    assert!(svg(&chart).split("<text").any(|tag| tag.contains("STIX Two Math") && tag.contains('∇')));
}

fn value() -> impl Strategy<Value = f64> {
    let odd = [0.0, 1.0, 1.0 + 1e-15, 1.00001, f64::NAN, f64::INFINITY, f64::MAX, f64::MIN, 5e-324];
    prop_oneof![prop::sample::select(odd.to_vec()), -10.0..100.0, (-120.0..120.0).prop_map(|power| 10_f64.powf(power))]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_numbers_give_a_sound_chart(points in prop::collection::vec((value(), value()), 0..5), kinds in any::<[bool; 4]>()) {
        let axis = |quantity, logarithmic, from_zero| Axis { logarithmic, from_zero, ..Axis::of(quantity) };
        let mut chart = Chart::new("", axis(FLOW, kinds[0], kinds[1]), axis(HEAD, kinds[2], kinds[3]));
        chart = chart.trace(Trace::joined("runs", points.clone()).smooth());
        if let [(x, from), (_, to), _] = points[..] {
            chart = chart.mark(Mark::Height { label: remark("$h$"), x, from, to });
        }
        labels(&chart);
        let plot = plot(&chart);
        for spot in points.iter().filter_map(|point| plot.spot(*point, 0)) {
            prop_assert!(geometry::distance(spot, plot.field.nearest(spot)) < 1e-3, "{spot:?} is off the field");
        }
        prop_assert_eq!(svg(&chart), svg(&chart));
    }
}
