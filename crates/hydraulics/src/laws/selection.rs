//! Choosing pumps from the catalogue, by the rule of `hydraulics` 2.5. Flows are in л/с and heads in м.

use worksheet::Number;

use super::catalogue::{Curve, Pump, pumps};

/// Like pumps that work together: `parallel` branches of `series` pumps each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group<'a> {
    pub(crate) pump: &'a Pump,
    pub(crate) parallel: i32,
    pub(crate) series: i32,
}

impl Group<'_> {
    pub(crate) fn head(self) -> Curve {
        self.pump.head.scaled(self.parallel, self.series)
    }

    pub(crate) fn power(self) -> Curve {
        self.pump.power.scaled(self.parallel, self.parallel * self.series)
    }

    pub(crate) fn efficiency(self) -> Curve {
        self.pump.efficiency.scaled(self.parallel, 1)
    }

    pub(crate) fn suction(self) -> Curve {
        self.pump.suction.scaled(self.parallel, 1)
    }

    pub(crate) fn is_single(self) -> bool {
        self.parallel * self.series == 1
    }

    /// Whether the working point, as it will be printed, gives both the flow and the head.
    fn meets(self, duty: Duty) -> bool {
        let head = self.head();
        head.crossing(duty.static_head, duty.resistance)
            .is_some_and(|flow| flow >= duty.flow && head.extended(Number::significant(flow, 3).value()) >= duty.head)
    }

    /// Whether a flow of the whole group lies in the pumps' working range.
    pub(crate) fn suits(self, flow: f64) -> bool {
        self.pump.suction.at(flow / f64::from(self.parallel)).is_some()
    }
}

/// What an installation asks of its pumps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Duty {
    pub(crate) flow: f64,
    pub(crate) head: f64,
    /// The least flow to which the pumps will be turned down.
    pub(crate) least_flow: f64,
    /// The installation's curve is `static_head + resistance·Q²`.
    pub(crate) static_head: f64,
    pub(crate) resistance: f64,
}

/// Branches and pumps in a branch, in the order of preference: the fewest pumps, and parallel before series.
const ARRANGEMENTS: [(i32, i32); 6] = [(1, 1), (2, 1), (1, 2), (3, 1), (4, 1), (2, 2)];
/// A pump's field reaches down to its head over this: about what the deepest allowed trim, 20 %, leaves.
const FIELD_DEPTH: f64 = 1.5;

/// The group whose curve lies nearest above the design point, among the smallest in whose field the point lies. Of
/// those, one whose field holds the least flow too comes first.
///
/// Where it lies in no field, the group that reaches it with the least power. Either way the working point falls
/// within the tabulated curve. `None` if no group reaches the point.
pub(crate) fn choose(duty: Duty) -> Option<Group<'static>> {
    let reaching = |(parallel, series): (i32, i32)| {
        pumps().iter().filter_map(move |pump| {
            let head = pump.head.at(duty.flow / f64::from(parallel))? * f64::from(series);
            let group = Group { pump, parallel, series };
            (head >= duty.head && group.meets(duty)).then_some((group, head))
        })
    };
    let in_field = |arrangement, least_flow: f64| {
        let fits = |(group, head): &(Group, f64)| {
            group.suits(duty.flow) && group.suits(least_flow) && *head <= FIELD_DEPTH * duty.head
        };
        reaching(arrangement).filter(fits).min_by(|a, b| a.1.total_cmp(&b.1))
    };
    let smallest = |arrangement| in_field(arrangement, duty.least_flow).or_else(|| in_field(arrangement, duty.flow));
    let thriftiest = || {
        let power = |group: Group| group.power().extended(duty.flow);
        ARRANGEMENTS.into_iter().flat_map(reaching).min_by(|a, b| power(a.0).total_cmp(&power(b.0)))
    };
    ARRANGEMENTS.into_iter().find_map(smallest).or_else(thriftiest).map(|(group, _)| group)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The choice for an installation that loses a tenth of its head to friction.
    fn chosen(flow: f64, head: f64) -> Option<(&'static str, i32, i32)> {
        let duty = Duty { flow, head, least_flow: flow, static_head: 0.9 * head, resistance: 0.1 * head / flow / flow };
        choose(duty).map(|group| (group.pump.name, group.parallel, group.series))
    }

    #[test]
    fn a_nearer_curve_outside_its_working_range_is_passed_over() {
        // At 5,5 л/с К 45/30а gives 24,7 м and К 20/30а 25,3 м, but the first works from 8 л/с.
        assert_eq!(chosen(5.5, 23.3), Some(("К 20/30а", 1, 1)));
    }

    #[test]
    fn pumps_are_joined_where_one_is_too_small() {
        // Two К 90/85а give 69,25 м at 30 л/с each; two К 90/85 in series give 186 м at 24 л/с, two К 90/85а 158 м.
        assert_eq!(chosen(60.0, 68.0), Some(("К 90/85а", 2, 1)));
        assert_eq!(chosen(24.0, 150.0), Some(("К 90/85а", 1, 2)));
    }

    #[test]
    fn a_point_in_no_field_takes_the_least_power_and_one_out_of_reach_takes_nothing() {
        assert_eq!(chosen(1.0, 12.0), Some(("К 8/18б", 1, 1)));
        assert_eq!(chosen(24.0, 250.0), None);
    }
}
