//! The reference charts, drawn from the laws and the catalogue.

use hydraulics::handbook::{Pump, colebrook, pumps};
use worksheet::{Axis, Chart, Mark, Point, Quantity, Trace, remark};

/// A chart of the appendix.
pub(super) struct Reference {
    /// Who needs it, as in a reference table.
    pub users: &'static [&'static str],
    /// The sources that are read off it.
    pub sources: &'static [&'static str],
    pub chart: fn() -> Chart,
}

const FRICTION_USERS: &[&str] = &[
    "colebrook",
    "murin",
    "roughness-table",
    "steel-pipes",
    "hydraulics/1.7a",
    "drives/1.4a",
    "pipelines/short",
    "pipelines/series",
    "pipelines/suction",
];

pub(super) const CHARTS: [Reference; 3] = [
    Reference { users: FRICTION_USERS, sources: &["colebrook", "murin"], chart: friction },
    Reference { users: &["pump-curve"], sources: &[], chart: || pump_fields(2900.0) },
    Reference { users: &["pump-curve"], sources: &[], chart: || pump_fields(1450.0) },
];

/// Parts one trace into separate lines.
const GAP: Point = (f64::NAN, f64::NAN);
/// The curves of the λ–Re chart, by d/Δ.
const SMOOTHNESSES: [usize; 11] = [20, 40, 60, 100, 200, 400, 1000, 2000, 4000, 10_000, 40_000];
const REYNOLDS: (f64, f64) = (4e3, 4e6);

/// The least ratio of heads between the name of a field and another field.
const CLEARANCE: f64 = 1.05;

/// λ against Re by Colebrook and White.
pub(super) fn friction() -> Chart {
    let numbers = || (0..=60).map(|index| REYNOLDS.0 * (REYNOLDS.1 / REYNOLDS.0).powf(f64::from(index) / 60.0));
    let curve = |relative: f64| numbers().filter_map(move |reynolds| Some((reynolds, colebrook(reynolds, relative)?)));
    let axis = |symbol| Axis::of(Quantity::new("", symbol, "")).logarithmic();
    let rough = SMOOTHNESSES.iter().flat_map(|smoothness| curve(1.0 / *smoothness as f64).chain([GAP]));
    let chart = Chart::new("friction", axis("Re").including(9e6), axis("λ"))
        .trace(Trace::line("rough-pipes", rough.collect()))
        .trace(Trace::line("smooth-pipes", curve(0.0).collect()));
    SMOOTHNESSES.into_iter().fold(chart, |chart, smoothness| {
        let at = (1.5 * REYNOLDS.1, colebrook(REYNOLDS.1, 1.0 / smoothness as f64).expect("turbulent flow has a root"));
        chart.mark(Mark::Label { label: remark("name").with("name", smoothness), at })
    })
}

/// The heads and flows of each family of this speed over its working range, from the full impeller to the smallest.
fn pump_fields(speed: f64) -> Chart {
    let axis = |symbol, unit| Axis::of(Quantity::new("", symbol, unit)).logarithmic();
    let families = pumps().chunk_by(|one, next| one.family == next.family).filter(|family| family[0].speed == speed);
    let fields: Vec<Field> =
        families.map(|family| Field { full: &family[0], least: &family[family.len() - 1] }).collect();
    let chart = Chart::new(remark("fields").with("speed", speed), axis("Q", "l/s"), axis("H", "m"));
    let in_si = |(flow, head): Point| (flow / 1000.0, head);
    fields.iter().fold(chart, |chart, field| {
        let label = remark("name").with("name", field.full.family.to_owned());
        let chart = chart.trace(Trace::line(label.clone(), field.outline().into_iter().map(in_si).collect()));
        field
            .own_place(&fields)
            .into_iter()
            .fold(chart, |chart, at| chart.mark(Mark::Label { label: label.clone(), at: in_si(at) }))
    })
}

/// What a family covers between its full and its smallest impeller. Flows are in л/с, as in the catalogue.
struct Field {
    full: &'static Pump,
    least: &'static Pump,
}

impl Field {
    fn outline(&self) -> Vec<Point> {
        let edge = |pump: &'static Pump| {
            let (from, to) = pump.working_range();
            pump.head.points.iter().copied().filter(move |(flow, _)| (from..=to).contains(flow))
        };
        edge(self.full).chain(edge(self.least).rev()).chain(edge(self.full).take(1)).collect()
    }

    /// The least and the greatest head at a flow, if both impellers work there.
    fn heads(&self, flow: f64) -> Option<(f64, f64)> {
        let head = |pump: &Pump| {
            let (from, to) = pump.working_range();
            pump.head.at(flow).filter(|_| (from..=to).contains(&flow))
        };
        head(self.least).zip(head(self.full))
    }

    /// A place for its name: midway between its edges, in the middle of the stretch that no other field covers.
    fn own_place(&self, fields: &[Field]) -> Option<Point> {
        let (from, to) = self.least.working_range();
        let flows = (1..20).map(|step| from * (to / from).powf(f64::from(step) / 20.0));
        let line: Vec<Point> =
            flows.filter_map(|flow| self.heads(flow).map(|(low, high)| (flow, (low * high).sqrt()))).collect();
        let covering = |&(flow, head): &Point| {
            let is_near = |(low, high): (f64, f64)| (low / CLEARANCE..=high * CLEARANCE).contains(&head);
            fields.iter().filter(|field| field.heads(flow).is_some_and(is_near)).count()
        };
        let stretch = line.split(|point| covering(point) > 1).max_by_key(|stretch| stretch.len())?;
        stretch.get(stretch.len() / 2).copied()
    }
}
