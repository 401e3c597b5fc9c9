//! A slip among the repeats of one reading. They should be nearly equal, so they need no other witness.

use super::finding;
use super::mend::{Change, likely_numbers};
use crate::{Entry, Inputs, Remark, Solution, Value};

/// Repeats are far apart beyond this factor, and in line within this share.
const FAR: f64 = 2.0;
const NEAR: f64 = 0.25;

/// Mends in `inputs` each repeat that one mend brings to its fellows, and names it. Repeats that are far apart with no
/// such mend are named too.
pub(super) fn mend(solution: &Solution, inputs: &mut Inputs) -> Vec<Remark> {
    let mut slips = Vec::new();
    for reading in &solution.readings {
        let (quantity, row) = (reading.quantity, reading.row);
        let mut repeats = solution.repeats(quantity, row);
        let mut sorted = repeats.clone();
        sorted.sort_by(|one, other| one.si.total_cmp(&other.si));
        let [least, .., most] = sorted[..] else { continue };
        let middle = sorted[sorted.len() / 2];
        let is_far = |repeat: &Value| {
            let apart = Change { quantity, written: *repeat, likely: middle }.is_beyond_noise();
            apart && !(1.0 / FAR..FAR).contains(&(repeat.si / middle.si))
        };
        let Some(odd) = repeats.iter().position(is_far) else { continue };
        let written = repeats[odd];
        let mut mended = likely_numbers(written.number).into_iter().map(|(number, _)| Value::new(number, written.unit));
        // Of two repeats, either may be the slip.
        let slip = match mended.find(|likely| (likely.si / middle.si - 1.0).abs() < NEAR).filter(|_| repeats.len() > 2)
        {
            Some(likely) => {
                repeats[odd] = likely;
                let entries = repeats.iter().map(|repeat| Entry::Number(repeat.number, repeat.unit));
                inputs.insert_repeats(quantity.id, row, entries.collect());
                finding("slip-repeat", quantity, row).with("value", written).with("likely", likely)
            }
            None => finding("repeats-apart", quantity, row).with("least", least).with("most", most),
        };
        slips.push(slip.with("repeat", odd + 1).with("rowed", row.is_some()));
    }
    slips
}
