//! The local resistances of a single pipe.

use worksheet::{Basis, Calculation, Column, Expr, Inputs, Quantity, Series, Table, remark, sum};

use super::pipe::{LOCAL_SUM, total};

const FITTINGS: Series = Series::new("fittings", 5).at_least(0).indexed();
const FITTING: Quantity = Quantity::text("fitting");
const LOCAL: Quantity = Quantity::new("local_coefficient", "ζ", "").loss_coefficient().not_negative();
const COUNT: Quantity = Quantity::count("fitting_count", "m").between(1.0, 1000.0);
const DISTANCE: Quantity = Quantity::new("distance", "x", "m").not_negative();

pub(super) const FITTING_TABLE: Table =
    Table::of("fittings", FITTINGS, &[FITTING.optional(), LOCAL.input(), COUNT.optional(), DISTANCE.optional()]);

// The book writes each coefficient on a line of its own, under the symbol of its kind.
const ENTRANCE: Quantity = LOCAL.twin("entrance_coefficient", "ζ_вх");
const STRAINER: Quantity = LOCAL.twin("foot_valve_coefficient", "ζ_кл");
const BEND: Quantity = LOCAL.twin("bend_coefficient", "ζ_пов");
const TEE: Quantity = LOCAL.twin("tee_coefficient", "ζ_тр");
const COCK: Quantity = LOCAL.twin("cock_coefficient", "ζ_кр");
const GATE: Quantity = LOCAL.twin("gate_valve_coefficient", "ζ_задв");
const GLOBE: Quantity = LOCAL.twin("globe_valve_coefficient", "ζ_вент");
/// It is the 1 of the equation, and no part of Σζ.
const EXIT: Quantity = LOCAL.twin("exit_coefficient", "ζ_вых");

/// Each coefficient by kind, then the count of such fittings. The exit comes last, since a suction pipe has none.
const KINDS: &[Column] = &[
    ENTRANCE.optional(),
    COUNT.twin("entrance_count", "m_вх").optional(),
    STRAINER.optional(),
    COUNT.twin("foot_valve_count", "m_кл").optional(),
    BEND.optional(),
    COUNT.twin("bend_count", "m_пов").optional(),
    TEE.optional(),
    COUNT.twin("tee_count", "m_тр").optional(),
    COCK.optional(),
    COUNT.twin("cock_count", "m_кр").optional(),
    GATE.optional(),
    COUNT.twin("gate_valve_count", "m_задв").optional(),
    GLOBE.optional(),
    COUNT.twin("globe_valve_count", "m_вент").optional(),
    EXIT.optional(),
];
const INNER_KINDS: &[Column] = KINDS.split_at(KINDS.len() - 1).0;
pub(super) const KIND_TABLE: Table = Table::list("kinds", KINDS);
pub(super) const INNER_KIND_TABLE: Table = Table::list("kinds", INNER_KINDS);

pub(super) struct Place {
    /// Of the pipe's length, from its entrance. It follows the distance once the fittings are [laid](Fittings::lay).
    pub share: f64,
    pub distance: Option<Expr>,
    /// Of all the like fittings that stand here.
    pub coefficient: Expr,
    /// None for a row of the table, which goes by its number.
    pub kind: Option<Quantity>,
}

pub(super) struct Fittings {
    pub places: Vec<Place>,
    /// Whether the sheet gives every place. The others are spread evenly from the entrance.
    pub placed: bool,
    /// Whether the sheet gives Σζ and no table of its terms.
    summed: bool,
}

impl Fittings {
    /// Reads the table of resistances and the coefficients by kind, or else their sum.
    pub fn read(calc: &Calculation) -> Fittings {
        let rows = calc.each_row(FITTINGS, |_| (calc.optional(DISTANCE), times(row_count(calc), calc.given(LOCAL))));
        let of_kind = |pair: &[Column]| {
            let (kind, count) = (pair[0].quantity, pair[1].quantity);
            (calc.has(kind) || calc.has(count)).then(|| (kind, times(calc.optional(count), calc.given(kind))))
        };
        let kinds: Vec<(Quantity, Expr)> = INNER_KINDS.chunks(2).filter_map(of_kind).collect();
        if rows.is_empty() && (kinds.is_empty() || calc.has(LOCAL_SUM)) {
            return Fittings::of_sum(calc, sum(kinds.iter().map(|kind| kind.1)));
        }
        let even = |index: usize| index as f64 / (rows.len() + kinds.len()) as f64;
        let is_first = |kind: Quantity| kind == ENTRANCE || kind == STRAINER;
        let leading = kinds.iter().filter(|kind| is_first(kind.0)).count();
        let listed = rows.iter().zip(leading..).map(|(&(distance, coefficient), index)| Place {
            share: even(index),
            distance,
            coefficient,
            kind: None,
        });
        let named = kinds.iter().zip(rows.len()..).map(|(&(kind, coefficient), index)| Place {
            share: if is_first(kind) { 0.0 } else { even(index) },
            distance: None,
            coefficient,
            kind: Some(kind),
        });
        let placed = rows.iter().all(|row| row.0.is_some()) && leading == kinds.len();
        Fittings { places: listed.chain(named).collect(), placed, summed: false }
    }

    /// A given Σζ holds against the coefficients `by_kind`, which may be of one fitting each where there are several.
    fn of_sum(calc: &Calculation, by_kind: Option<Expr>) -> Fittings {
        let given = calc.optional(LOCAL_SUM);
        match (given, by_kind) {
            (None, _) => calc.error(remark("pipeline-no-fittings").about(LOCAL_SUM)),
            (Some(given), Some(added)) if (given.si() - added.si()).abs() > 0.01 * given.si() => {
                calc.warn(remark("pipeline-sum-differs").with("given", given).with("added", added.printed()).at(given));
            }
            _ => {}
        }
        let places =
            Vec::from_iter(given.map(|coefficient| Place { share: 0.0, distance: None, coefficient, kind: None }));
        Fittings { places, placed: false, summed: true }
    }

    /// Puts those whose distances are given on a pipe of this length. An error for one beyond its end.
    pub fn lay(&mut self, calc: &Calculation, length: Expr) {
        for place in &mut self.places {
            let Some(distance) = place.distance else { continue };
            if distance.si() > length.si() {
                let error = remark("pipeline-fitting-outside").with("distance", distance).with("length", length);
                calc.error(error.at(distance));
            }
            place.share = distance.si() / length.si();
        }
    }

    /// Their sum: a step where they are listed.
    pub fn sum(&self, calc: &Calculation) -> Expr {
        let sum = total(self.places.iter().map(|place| place.coefficient));
        if self.summed { sum } else { calc.step(LOCAL_SUM, sum) }
    }
}

fn times(count: Option<Expr>, coefficient: Expr) -> Expr {
    count.filter(|count| count.si() != 1.0).map_or(coefficient, |count| count * coefficient)
}

/// The count of the fittings in the row at hand. One in their name draws a warning, since ζ may be their sum already.
fn row_count(calc: &Calculation) -> Option<Expr> {
    calc.optional(COUNT).or_else(|| {
        let name = calc.optional_text(FITTING)?;
        let count = count_in(&name)?;
        calc.warn(remark("pipeline-fitting-count").with("found", name).with("count", count as usize).about(FITTING));
        Some(calc.accept(COUNT, i32::from(count), remark("fitting-name").based_on(Basis::Inputs)))
    })
}

/// The count that a fitting's name has, if it is several: «2 вентиля», «колено (3 шт.)».
fn count_in(name: &str) -> Option<u8> {
    let words: Vec<&str> = name.split([' ', '(', ')', '.', ',']).filter(|word| !word.is_empty()).collect();
    let count = |word: &str| word.parse::<u8>().ok().filter(|count| *count > 1);
    let pieces = words
        .windows(2)
        .find(|pair| ["шт", "pc", "off"].iter().any(|it| pair[1].starts_with(it)))
        .and_then(|pair| count(pair[0]));
    // «90 градусов» starts with a number too.
    let leading = name.split_once(' ').and_then(|(first, _)| count(first)).filter(|count| *count < 15);
    pieces.or(leading)
}

/// An equation that `has_exit` has its own 1 for it. Says so where the sheet gives ζ_вых, and warns of an exit
/// in the table.
pub(super) fn check_exit(calc: &Calculation, has_exit: bool) {
    if !has_exit {
        return;
    }
    match calc.optional(EXIT) {
        Some(exit) if exit.si() == 1.0 => calc.note(remark("exit").with("exit", exit)),
        Some(exit) => calc.warn(remark("pipeline-exit-not-one").with("exit", exit).at(exit)),
        None => {}
    }
    let is_exit = |name: String| {
        let name = name.to_lowercase();
        name.trim_start_matches(['ζ', 'ξ', '_', ' ']).starts_with("вых")
            || name.contains("exit")
            || name.contains("outlet")
    };
    calc.each_row(FITTINGS, |_| {
        if calc.optional_text(FITTING).is_some_and(is_exit) {
            calc.warn(remark("pipeline-exit-twice").about(FITTING));
        }
    });
}

#[cfg(test)]
pub(super) fn with_fittings(inputs: Inputs, sum: &str) -> Inputs {
    inputs.without(FITTING).without(LOCAL).without(DISTANCE).with(LOCAL_SUM, sum)
}

/// Adds rows of `name | ζ | distance` to a sample.
pub(super) fn sample_fittings(inputs: Inputs, rows: &[&str]) -> Inputs {
    inputs.with_rows(FITTINGS, &[FITTING, LOCAL, DISTANCE], rows)
}

#[cfg(test)]
mod tests {
    use super::super::pipe::{DIAMETER, FLOW, FRICTION, HEAD, LENGTH};
    use super::super::{short, suction};
    use super::*;
    use crate::testing::*;

    /// λ·l/d = 5, so Q = 28,26 cm² · √(2 · 9,8 · 4/(5 + Σζ + 1)) m/s.
    fn pipe() -> Inputs {
        Inputs::new().with(HEAD, "4").with(DIAMETER, "60").with(LENGTH, "10").with(FRICTION, "0.03")
    }

    fn by_kind() -> Inputs {
        pipe().with(ENTRANCE, "0.5").with(COCK, "3.0")
    }

    #[test]
    fn coefficients_by_kind_add_up_with_the_table() {
        assert_values(&exact(&short::WORK, &by_kind()), FLOW, &[0.0081184]);
        let both = printed(&short::WORK, &sample_fittings(by_kind(), &["диффузор | 0.3 |"]));
        assert_eq!(digits(&both, LOCAL_SUM), ["3,8"]);
        assert!(both.warnings.is_empty());

        let pump = with_fittings((suction::WORK.sample)(), "").with(STRAINER, "10").with(BEND, "0.35");
        assert_eq!(digits(&printed(&suction::WORK, &pump), LOCAL_SUM), ["10,35"]);
    }

    #[test]
    fn a_given_sum_holds_against_the_kinds() {
        assert!(printed(&short::WORK, &by_kind().with(LOCAL_SUM, "3.5")).warnings.is_empty());
        let two_cocks = exact(&short::WORK, &by_kind().with(LOCAL_SUM, "6.5"));
        assert_values(&two_cocks, FLOW, &[0.0070774]);
        assert_eq!(ids(&two_cocks.warnings), ["pipeline-sum-differs"]);
    }

    #[test]
    fn the_exit_is_never_counted_twice_in_silence() {
        let solution = exact(&short::WORK, &by_kind().with(EXIT, "1"));
        assert_values(&solution, FLOW, &[0.0081184]);
        assert!(solution.warnings.is_empty());
        assert_eq!(ids(&printed(&short::WORK, &by_kind().with(EXIT, "1.1")).warnings), ["pipeline-exit-not-one"]);
        let listed = sample_fittings(pipe(), &["вход | 0.5 |", "Выход в бак | 1 |"]);
        assert_eq!(ids(&printed(&short::WORK, &listed).warnings), ["pipeline-exit-twice"]);
        assert_eq!(errors(&short::WORK, &pipe().with(EXIT, "1")), [("pipeline-no-fittings", "local_sum", None)]);
    }

    #[test]
    fn a_count_in_a_fittings_name_is_seen() {
        let names = ["2 вентиля", "колено (3 шт.)", "колено 90", "2. Вентиль", "кран, 1 шт.", "90 градусов"];
        assert_eq!(names.map(count_in), [Some(2), Some(3), None, None, None, None]);
    }

    #[test]
    fn like_fittings_are_counted() {
        // Σζ = 0,5 + 2 · 3,0 = 6,5 each time.
        let listed = sample_fittings(pipe(), &["вход | 0.5 |", "кран | 3.0 |"]).with_cell(COUNT, FITTINGS.row(1), "2");
        let named = sample_fittings(pipe(), &["вход | 0.5 |", "кран (2 шт.) | 3.0 |"]);
        let cocks = by_kind().with(short::WORK.quantity("cock_count").unwrap(), "2");
        for (inputs, warnings) in [(listed, vec![]), (named, vec!["pipeline-fitting-count"]), (cocks.clone(), vec![])] {
            assert_values(&exact(&short::WORK, &inputs), FLOW, &[0.0070774]);
            assert_eq!(ids(&printed(&short::WORK, &inputs).warnings), warnings);
        }
        assert_eq!(errors(&short::WORK, &cocks.without(COCK)), [("missing", "cock_coefficient", None)]);
    }
}
