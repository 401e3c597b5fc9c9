//! The catalogue of cantilever pumps (`hydraulics`, appendices 16–28).
//!
//! Numbers are in the catalogue's own units: л/с, м, кВт, %, мм and мин⁻¹.

use std::sync::LazyLock;

use worksheet::{Csv, Expr, Number, Record, Relation, Unit, constant, extended, journal, numerical};

/// Room for the noise of converting a flow that stands at the very end of a table.
const SLACK: f64 = 1e-9;

/// What a pump's cavitation characteristic gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suction {
    /// The allowed cavitation margin, Δh.
    Margin,
    /// The allowed vacuum suction head.
    Vacuum,
}

/// A characteristic against flow in л/с, straight between the tabulated points.
#[derive(Clone, Debug, Default)]
pub struct Curve {
    /// Flow and value, in order of flow.
    pub points: Vec<(f64, f64)>,
    /// The same points with the digits of the catalogue.
    pub printed: Vec<(Number, Number)>,
}

impl Curve {
    pub(crate) fn new(printed: Vec<(Number, Number)>) -> Curve {
        Curve { points: printed.iter().map(|(flow, value)| (flow.value(), value.value())).collect(), printed }
    }

    /// The value at a flow, or `None` outside the table.
    pub fn at(&self, flow: f64) -> Option<f64> {
        let (first, last) = (self.points.first()?.0, self.points.last()?.0);
        (first - SLACK..=last + SLACK).contains(&flow).then(|| self.extended(flow))
    }

    /// The value at any flow: beyond the table, on the line of the nearest segment.
    pub(crate) fn extended(&self, flow: f64) -> f64 {
        extended(&self.points, flow).expect("a curve has points")
    }

    /// The least and the greatest tabulated flow.
    pub(crate) fn range(&self) -> (f64, f64) {
        (self.points[0].0, self.points[self.points.len() - 1].0)
    }

    /// The curve with every flow and every value multiplied, as for several pumps together.
    pub(crate) fn scaled(&self, flow: i32, value: i32) -> Curve {
        Curve::new(self.printed.iter().map(|&(q, y)| (q * Number::from(flow), y * Number::from(value))).collect())
    }

    /// The [`Curve::crossing`] as a flow that keeps its operands. `slope` is in м/(л/с)², as a pure number.
    pub(crate) fn meeting(&self, base: Expr, slope: Expr) -> Option<Expr> {
        let curve = self.clone();
        let flow = move |values: &[f64]| Some(curve.crossing(values[0], values[1])? / 1000.0);
        let found = flow(&[base.si(), slope.si()])?;
        let recipe = || {
            let surplus = |flow: Expr| self.formula(flow) - slope * flow.number_in("l/s").squared();
            let last = constant(self.printed[self.printed.len() - 1].0, "l/s");
            let flow = Relation::new(Unit::named("l/s"), surplus).solved(base, found);
            journal::rests_on(|| flow.at_most(last).and(flow.at_least(constant(self.printed[0].0, "l/s"))));
            flow
        };
        Some(numerical(found, [base, slope], flow).same_as(recipe))
    }

    /// [`Curve::extended`] as a value that keeps its argument.
    pub(crate) fn formula(&self, flow: Expr) -> Expr {
        let points =
            || Vec::from_iter(self.printed.iter().map(|(flow, value)| (constant(*flow, "l/s"), constant(*value, ""))));
        let (line, amount) = (self.clone(), flow.number_in("l/s"));
        numerical(self.extended(amount.si()), [amount], move |at| Some(line.extended(at[0])))
            .same_as(|| journal::along(&points(), flow))
    }

    /// The flow at which the curve meets the parabola `base + slope·Q²`, with `slope > 0`.
    ///
    /// A head curve rises before it falls, so there may be two crossings; the right-hand one is the stable one.
    /// `None` if the curve stays below the parabola, or is still above it where the table ends.
    pub(crate) fn crossing(&self, base: f64, slope: f64) -> Option<f64> {
        let &(last_flow, last_value) = self.points.last()?;
        if last_value > base + slope * last_flow * last_flow + SLACK {
            return None;
        }
        self.points.windows(2).rev().find_map(|pair| {
            let ((q1, y1), (q2, y2)) = (pair[0], pair[1]);
            let rise = (y2 - y1) / (q2 - q1);
            let discriminant = rise * rise + 4.0 * slope * (y1 - rise * q1 - base);
            let flow = (rise + discriminant.sqrt()) / (2.0 * slope);
            (q1 - SLACK..=q2 + SLACK).contains(&flow).then(|| flow.clamp(q1, q2))
        })
    }
}

/// A pump with one impeller diameter. Its КМ twin has the same curves.
#[derive(Debug)]
pub struct Pump {
    /// The marking, as «К 20/30а».
    pub name: &'static str,
    /// The marking of the same pump with its full impeller, as «К 20/30».
    pub family: &'static str,
    pub(crate) appendix: u8,
    /// Speed, мин⁻¹.
    pub speed: f64,
    /// Bore of the suction branch, мм.
    pub inlet: f64,
    /// Impeller diameter, мм.
    pub impeller: f64,
    /// Head, м.
    pub head: Curve,
    /// Shaft power, кВт.
    pub power: Curve,
    /// Efficiency, %.
    pub efficiency: Curve,
    /// The cavitation characteristic, м. The catalogue gives it over the working range only.
    pub suction: Curve,
    pub suction_kind: Suction,
}

impl Pump {
    /// The flows, л/с, at which the pump is meant to run: those that have a cavitation characteristic.
    pub fn working_range(&self) -> (f64, f64) {
        self.suction.range()
    }

    /// A pump that no catalogue lists, with only these curves. Any but that of head may be empty.
    pub(crate) fn of_curves([head, power, efficiency, suction]: [Curve; 4], suction_kind: Suction) -> Pump {
        let (name, family, appendix, [speed, inlet, impeller]) = ("", "", 0, [f64::NAN; 3]);
        Pump { name, family, appendix, speed, inlet, impeller, head, power, efficiency, suction, suction_kind }
    }

    /// Whether the catalogue has it, and so its marking, speed and sizes.
    pub(crate) fn is_listed(&self) -> bool {
        self.appendix != 0
    }

    /// The pump of the same family with an untrimmed impeller.
    pub(crate) fn untrimmed(&self) -> &Pump {
        pump(self.family).unwrap_or(self)
    }
}

static MODELS: Csv = Csv::new(include_str!("../../data/pumps.csv"));
static CURVES: Csv = Csv::new(include_str!("../../data/pump_curves.csv"));

static PUMPS: LazyLock<Vec<Pump>> = LazyLock::new(|| {
    let read = |row: &'static Record| {
        let curve = |column| {
            let own = CURVES.rows().filter(|point| point.text("pump") == row.text("pump"));
            Curve::new(own.filter_map(|point| Some((point.number("flow_l_s"), point.optional(column)?))).collect())
        };
        Pump {
            name: row.text("pump"),
            family: row.text("family"),
            appendix: row.number("appendix").value() as u8,
            speed: row.number("speed_rpm").value(),
            inlet: row.number("inlet_mm").value(),
            impeller: row.number("impeller_mm").value(),
            head: curve("head_m"),
            power: curve("power_kw"),
            efficiency: curve("efficiency_percent"),
            suction: curve("suction_m"),
            suction_kind: if row.text("suction") == "margin" { Suction::Margin } else { Suction::Vacuum },
        }
    };
    MODELS.rows().map(read).collect()
});

/// Every pump, family by family, each family from its largest impeller down.
pub fn pumps() -> &'static [Pump] {
    &PUMPS
}

/// The pump with this marking, however it is spaced or cased: «К 20/30а», «км20/30А», «1K 20/30a».
pub fn pump(marking: &str) -> Option<&'static Pump> {
    super::marking::readings(marking).find_map(|text| {
        let wanted = text.replace(' ', "").trim_start_matches('1').replacen("КМ", "К", 1);
        pumps().iter().find(|pump| pump.name.to_uppercase().replace(' ', "") == wanted)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thirteen_families_follow_their_appendices() {
        let appendices: Vec<_> = pumps().iter().filter(|p| p.name == p.family).map(|p| p.appendix).collect();
        assert_eq!(appendices, (16..=28).collect::<Vec<_>>());
        assert_eq!(pumps().len(), 30);
    }

    #[test]
    fn the_two_flow_columns_agree() {
        for row in CURVES.rows() {
            let (exact, printed) = (row.number("flow_l_s").value() * 3.6, row.number("flow_m3_h").value());
            // The book prints 175 for 172,8 in appendix 25; the curves use the л/с column.
            let misprint = row.text("pump").starts_with("К 160/20") && row.text("flow_l_s") == "48";
            assert_eq!((exact - printed).abs() > 0.5, misprint, "{row:?}");
        }
    }

    /// Whether the values rise to one peak and then fall.
    fn has_one_peak(curve: &Curve) -> bool {
        curve.points.windows(2).skip_while(|p| p[1].1 >= p[0].1).all(|p| p[1].1 < p[0].1)
    }

    #[test]
    fn curves_have_a_pumps_shape() {
        for pump in pumps() {
            assert!(pump.power.points.windows(2).all(|p| p[1].0 > p[0].0 && p[1].1 > p[0].1), "{}", pump.name);
            assert!(has_one_peak(&pump.head) && has_one_peak(&pump.efficiency), "{}", pump.name);
            let worsens = |p: &[(f64, f64)]| match pump.suction_kind {
                Suction::Margin => p[1].1 >= p[0].1,
                Suction::Vacuum => p[1].1 < p[0].1,
            };
            assert!(pump.suction.points.len() >= 4 || pump.name.starts_with("К 20/30"), "{}", pump.name);
            assert!(pump.suction.points.windows(2).all(worsens), "{}", pump.name);
        }
    }

    #[test]
    fn a_smaller_impeller_gives_less_head_and_takes_less_power() {
        for pair in pumps().windows(2).filter(|pair| pair[0].family == pair[1].family) {
            let (large, small) = (&pair[0], &pair[1]);
            assert!(small.impeller < large.impeller);
            assert!(small.head.points.iter().all(|&(q, h)| Some(h) < large.head.at(q)), "{}", small.name);
            assert!(small.power.points.iter().all(|&(q, n)| Some(n) < large.power.at(q)), "{}", small.name);
        }
    }

    /// The book's columns were read off charts and differ by up to 20 points; a slipped digit gives far more.
    #[test]
    fn efficiency_agrees_with_head_and_power() {
        for row in CURVES.rows() {
            let computed =
                0.981 * row.number("flow_l_s").value() * row.number("head_m").value() / row.number("power_kw").value();
            assert!((computed - row.number("efficiency_percent").value()).abs() < 20.0 && computed < 100.0, "{row:?}");
        }
    }

    #[test]
    fn a_marking_is_found_however_it_is_typed() {
        for typed in ["К 20/30а", "км20/30А", "1K 20/30a", " К 20 / 30 а"] {
            assert_eq!(pump(typed).map(|p| p.impeller), Some(148.0), "{typed}");
        }
        assert!(pump("К 20/31").is_none());
    }

    #[test]
    fn the_right_hand_crossing_is_taken() {
        let head = &pump("К 20/30").unwrap().head;
        // 34,2 + 0,001·Q² meets the rising branch at 0,668 and 36,2 − 0,7·Q at 2,8456.
        assert!((head.crossing(34.2, 0.001).unwrap() - 2.8456).abs() < 1e-4);
        assert_eq!(head.crossing(36.0, 0.001), None);
        assert_eq!(head.crossing(5.0, 0.001), None);
        assert_eq!((head.at(5.0), head.at(11.5)), (Some(31.65), None));
    }
}
