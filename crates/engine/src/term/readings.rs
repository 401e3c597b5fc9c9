//! Whether two sheets of a lab hold the same readings.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};
use worksheet::{Entry, Inputs, Kind, Number, Solution};

use crate::Engine;

/// Fewer readings than this may be the same by chance.
const FEWEST: usize = 3;
/// So many are compared.
const MOST: usize = 300;
/// Sheets are the same while no more than one reading in so many differs.
const ONE_IN: usize = 10;

/// A hash of each number that was measured, in rising order. The order of runs and the units do not matter.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Readings(Vec<u32>);

impl Readings {
    /// Without what `solution` computes afresh, and what the profile says of the rig. Empty unless it is a lab.
    pub(super) fn of(inputs: &Inputs, solution: &Solution, engine: &Engine) -> Readings {
        let work = solution.work;
        let rig = engine.library.department.works.get(work.id);
        let hash = |(id, row, entry): (&'static str, _, &Entry)| {
            let Entry::Number(number, unit) = entry else { return None };
            let is_computed = solution.result(id, row).is_some() && solution.reading(id, row).is_none();
            let is_measured =
                work.kind == Kind::Lab && !is_computed && rig.is_none_or(|rig| rig.find(id, row).is_none());
            let value = Number::significant(unit.to_si(*number), 6).value();
            // FNV-1a, which gives the same in every release.
            let bytes = id.bytes().chain(value.to_le_bytes());
            is_measured
                .then(|| bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193)))
        };
        let mut hashes: Vec<u32> = inputs.iter().filter_map(hash).collect();
        hashes.sort_unstable();
        hashes.truncate(MOST);
        Readings(hashes)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    /// How many readings the two share, if that is all of them or nearly all.
    pub(super) fn shared(&self, other: &Readings) -> Option<usize> {
        let longer = self.0.len().max(other.0.len());
        let (spare, mut one, mut two, mut shared) = (longer / ONE_IN, 0, 0, 0);
        while one < self.0.len() && two < other.0.len() && one.max(two) - shared <= spare {
            match self.0[one].cmp(&other.0[two]) {
                Ordering::Less => one += 1,
                Ordering::Greater => two += 1,
                Ordering::Equal => (one, two, shared) = (one + 1, two + 1, shared + 1),
            }
        }
        (shared >= FEWEST && shared + spare >= longer).then_some(shared)
    }
}
