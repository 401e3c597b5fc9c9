//! The profile's `[marking]`: how marks add up to a score, and which score passes.

use super::parse::{File, Item};

const KEYS: [&str; 5] = ["pass", "carried", "rounding", "unit", "all_results"];

/// A correct cell earns one point, and a wrong or empty one none.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    /// The least score that passes, in per cent of the cells.
    pub pass: f64,
    /// The points of a cell with each of these marks.
    pub carried: f64,
    pub rounding: f64,
    pub unit: f64,
    /// Whether a pass needs every result that the work is done for to be written, rightly or not.
    pub all_results: bool,
}

impl Default for Rule {
    fn default() -> Rule {
        Rule { pass: 60.0, carried: 1.0, rounding: 0.5, unit: 0.0, all_results: true }
    }
}

impl Rule {
    pub(super) fn read<'a>(&mut self, file: &mut File<'a>, item: &Item<'a>) {
        for (key, item) in file.section(item, &KEYS) {
            let (value, most) = match key {
                "pass" => (&mut self.pass, 100.0),
                "carried" => (&mut self.carried, 1.0),
                "rounding" => (&mut self.rounding, 1.0),
                "unit" => (&mut self.unit, 1.0),
                _ => {
                    self.all_results =
                        file.expect(item.get_ref().as_bool(), "profile-expects-true-or-false", item) == Some(true);
                    continue;
                }
            };
            *value = file.number(item, 0.0..=most).unwrap_or(*value);
        }
    }

    /// Its section with every key commented out.
    pub(super) fn starter(self) -> String {
        let Rule { pass, carried, rounding, unit, all_results } = self;
        format!(
            "[marking]\n# pass = {pass}\n# carried = {carried}\n# rounding = {rounding}\n# unit = {unit}\n# all_results = {all_results}\n\n"
        )
    }
}
