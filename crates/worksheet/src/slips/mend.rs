//! The simple mends of a reading: a comma, a sign, or two cells that changed places.
//!
//! Two digits that changed places are not among them: some such swap fits almost any stray reading by chance.

use std::collections::HashMap;

use super::finding;
use crate::{Content, Entry, Inputs, Number, Quantity, Remark, Row, Value, Work};

/// How much rarer each slip is than a comma one place off, as a logarithm of odds.
const FAR_COMMA: f64 = 0.7;
const SIGN: f64 = 0.5;
const SWAPPED_CELLS: f64 = 1.5;
/// A mend changes a reading by more than this many units of its last digit.
const NOISE: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Change {
    pub quantity: Quantity,
    pub written: Value,
    pub likely: Value,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mend {
    pub row: Option<Row>,
    pub change: Change,
    /// The other cell of a swap.
    pub partner: Option<Change>,
    pub rarity: f64,
}

/// The numbers that a slip may have turned into this one, each with the rarity of that slip.
pub(super) fn likely_numbers(written: Number) -> Vec<(Number, f64)> {
    if written.value() == 0.0 {
        return Vec::new();
    }
    let commas = [1, -1, 2, -2, 3, -3].map(|power| (written.shifted(power), FAR_COMMA * f64::from(power.abs() - 1)));
    commas.into_iter().chain([(-written, SIGN)]).collect()
}

/// Every mend of every number in the inputs that leaves the reading possible. Those of one row are neighbours.
pub(super) fn all(work: &Work, inputs: &Inputs) -> Vec<Mend> {
    let quantities: HashMap<&str, Quantity> = work.quantities().map(|quantity| (quantity.id, quantity)).collect();
    let cell = |(id, row, entry): (&str, Option<Row>, &Entry)| {
        let quantity = *quantities.get(id).filter(|quantity| quantity.content == Content::Number)?;
        Some((row, quantity, entry.value_in(quantity.unit())?))
    };
    let mut cells: Vec<_> = inputs.iter().filter_map(cell).collect();
    cells.sort_by_key(|(row, ..)| *row);
    let mut mends = Vec::new();
    for line in cells.chunk_by(|one, next| one.0 == next.0) {
        for (index, &(row, quantity, written)) in line.iter().enumerate() {
            for (number, rarity) in likely_numbers(written.number) {
                let change = Change { quantity, written, likely: Value::new(number, written.unit) };
                mends.push(Mend { row, change, partner: None, rarity });
            }
            let alike =
                |other: &&(_, Quantity, Value)| other.1.unit() == quantity.unit() && other.2.unit == written.unit;
            for &(_, other, likely) in line[index + 1..].iter().filter(alike) {
                let partner = Some(Change { quantity: other, written: likely, likely: written });
                mends.push(Mend { row, change: Change { quantity, written, likely }, partner, rarity: SWAPPED_CELLS });
            }
        }
    }
    mends.retain(|mend| mend.changes().all(Change::is_possible) && mend.change.is_beyond_noise());
    mends
}

impl Change {
    fn is_possible(self) -> bool {
        self.quantity.admits(self.likely)
    }

    pub(super) fn is_beyond_noise(self) -> bool {
        let grain = Number::new(1, self.written.number.place().min(self.likely.number.place()));
        (self.written.si - self.likely.si).abs() > NOISE * self.written.unit.to_si(grain)
    }
}

impl Mend {
    pub(super) fn changes(&self) -> impl Iterator<Item = Change> {
        [self.change].into_iter().chain(self.partner)
    }

    /// Whether it changes a cell that the other does too.
    pub(super) fn is_at(&self, other: &Mend) -> bool {
        self.row == other.row && self.changes().any(|own| other.changes().any(|it| it.quantity.id == own.quantity.id))
    }

    /// Whether their rows are too far apart in one table to be compared with each other.
    pub(super) fn is_far_from(&self, other: &Mend) -> bool {
        let rows = self.row.zip(other.row);
        rows.is_some_and(|(one, other)| {
            one.series == other.series && one.index.abs_diff(other.index) > super::runs::WINDOW
        })
    }

    pub(super) fn leaves_usual_range(&self) -> bool {
        self.changes().any(|Change { quantity, written, likely }| {
            let is_usual = |value: Value| {
                quantity.usual.is_none_or(|(low, high)| (low..=high).contains(&(value.si / quantity.unit().factor())))
            };
            is_usual(written) && !is_usual(likely)
        })
    }

    pub(super) fn applied(&self, inputs: &Inputs) -> Inputs {
        let mut mended = inputs.clone();
        for Change { quantity, likely, .. } in self.changes() {
            mended.insert(quantity.id, self.row, Entry::Number(likely.number, likely.unit));
        }
        mended
    }

    /// The mends that go half as far and twice as far. For a sign, those are zero and thrice the reading.
    pub(super) fn neighbours(&self) -> [Mend; 2] {
        let (written, likely) = (self.change.written.amount(), self.change.likely.amount());
        let ratio = likely / written;
        let amounts = if ratio > 0.0 { [written * ratio.sqrt(), likely * ratio] } else { [0.0, 3.0 * likely] };
        amounts.map(|amount| {
            let likely = Value::new(Number::significant(amount, crate::DIGITS), self.change.written.unit);
            Mend { change: Change { likely, ..self.change }, ..*self }
        })
    }

    /// The sentence that names the cell and its likely value.
    pub(super) fn remark(&self) -> Remark {
        let id = match (self.partner, self.row) {
            (Some(_), _) => "slip-swap",
            (None, Some(_)) => "slip",
            (None, None) => "slip-single",
        };
        self.worded(id, self.partner)
    }

    /// The same where a `rival` in the same row would do as well.
    pub(super) fn remark_beside(&self, rival: &Mend) -> Remark {
        match self.partner.or(rival.partner) {
            Some(_) => self.remark(),
            None => self.worded("slip-either", Some(rival.change)),
        }
    }

    fn worded(&self, id: &'static str, other: Option<Change>) -> Remark {
        let Change { quantity, written, likely } = self.change;
        let slip = finding(id, quantity, self.row).with("value", written).with("likely", likely);
        let slip = slip.with("rowed", self.row.is_some());
        other.into_iter().fold(slip, |slip, Change { quantity, written, likely }| {
            slip.with("other", quantity).with("other-value", written).with("other-likely", likely)
        })
    }
}
