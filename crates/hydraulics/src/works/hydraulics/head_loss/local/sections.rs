//! The book's two tables: the straight stretches, and the sections before and after the fitting.

use std::ops::Range;

use worksheet::symbol::indexed;
use worksheet::{Calculation, Expr, MOST_ROWS, Quantity, Series, remark};

use super::*;

/// Diameters that differ by less than this part are one pipe.
const SAME_PIPE: f64 = 0.03;

/// A straight stretch, by which friction is known.
#[derive(Clone)]
pub(super) struct Stretch {
    /// The numbers of its sections, as in 1–2.
    name: String,
    diameter: Expr,
    length: Expr,
    slope: Expr,
}

/// The rows of a series that have any of these quantities. The book's tables stand side by side, so rows may be blank.
pub(super) fn filled(calc: &Calculation, series: Series, quantities: &[Quantity], among: Range<usize>) -> Vec<usize> {
    let written: Vec<Quantity> = quantities.iter().copied().filter(|quantity| calc.has_any(*quantity)).collect();
    let has = |index: &usize| written.iter().any(|quantity| calc.peek(*quantity, Some(series.row(*index))).is_some());
    among.take(if written.is_empty() { 0 } else { MOST_ROWS }).filter(has).collect()
}

/// The rows of each of `count` runs, given the rows that have heads. The first starts at the top and the last has no end.
pub(super) fn shares(heads: &[usize], count: usize) -> Vec<Range<usize>> {
    let start =
        |run: usize| if run == 0 { 0 } else { heads.get(run * heads.len() / count).copied().unwrap_or(MOST_ROWS) };
    (0..count).map(|run| start(run)..start(run + 1)).collect()
}

/// The potential head in the row at hand, by a piezometer or by a manometer.
fn potential_head(calc: &Calculation, [head, pressure]: [Quantity; 2], density: Option<Expr>) -> Expr {
    let by_manometer = |density: Expr| {
        calc.when(MANOMETERS, calc.has(pressure), || calc.step(head, calc.given(pressure) / (density * calc.g())))
    };
    density.and_then(by_manometer).unwrap_or_else(|| calc.given(head))
}

/// Calls a row by the number of its section, or else by its place among the round's rows, and gives that name.
fn name(calc: &Calculation, round: &Round, row: worksheet::Row, start: usize, number: Quantity) -> String {
    let series = if row.series == TAPS.id { TAPS } else { ENDS };
    let own = calc.in_row(series, row.index, || calc.optional_text(number));
    let name =
        round.name(own.filter(|name| name.chars().count() <= 8).unwrap_or_else(|| (row.index + 1 - start).to_string()));
    calc.name_row(row, name.clone());
    name
}

/// Whether each stretch stands in one line.
pub(super) fn are_lines(calc: &Calculation) -> bool {
    STRETCH_HEADS.into_iter().any(|head| calc.has_any(head))
}

/// The bore of a stretch that has none of its own: that of the fitting's one pipe, or of its pipe on the same side.
fn bore_beside(calc: &Calculation, stretch: usize, count: usize) -> Option<Expr> {
    let rows = filled(calc, ENDS, &[DIAMETER], 0..2);
    let is_one = rows
        .iter()
        .all(|row| calc.peek(DIAMETER, Some(ENDS.row(*row))) == calc.peek(DIAMETER, Some(ENDS.row(rows[0]))));
    let row = if is_one { rows.first() } else { rows.get(stretch).filter(|_| count == 2) };
    row.filter(|_| !calc.has_any(TAP_DIAMETER)).map(|row| calc.in_row(ENDS, *row, || calc.given(DIAMETER)))
}

/// The stretches in some rows. Where these have no sizes, they are the `first` run's stretches again.
pub(super) fn stretches(
    calc: &Calculation,
    round: &Round,
    among: Range<usize>,
    density: Option<Expr>,
    first: &[Stretch],
) -> Vec<Stretch> {
    let are_lines = are_lines(calc);
    let heads = if are_lines { STRETCH_HEADS } else { [TAP_HEAD, TAP_PRESSURE] };
    let mut rows = filled(calc, TAPS, &heads, among.clone());
    // The rows that should hold the lacking readings are read too, for their errors.
    while rows.is_empty() || rows.len() % 2 == 1 && !are_lines {
        rows.push(rows.last().map_or(among.start, |last| last + 1));
    }
    if are_lines {
        rows = rows.into_iter().flat_map(|row| [row; 2]).collect();
    }
    let count = rows.len() / 2;
    // A size is written once for each stretch, or for each of its sections.
    let size = |quantity: Quantity, stretch: usize, [start, end]: [usize; 2], known: Option<Expr>| {
        let written = filled(calc, TAPS, &[quantity], among.clone());
        let row = match (written.len(), known) {
            (0, Some(known)) => return known,
            (all, _) if all == count => written[stretch],
            _ if written.contains(&end) && !written.contains(&start) => end,
            _ => start,
        };
        calc.in_row(TAPS, row, || calc.given(quantity))
    };
    let one_bore = (!calc.has_any(TAP_DIAMETER) && BORE.is_given(calc)).then(|| BORE.diameter(calc));
    let stretch = |(index, pair): (usize, &[usize])| {
        let (pair, known) = ([pair[0], pair[1]], first.get(index));
        let diameter = size(
            TAP_DIAMETER,
            index,
            pair,
            known.map(|known| known.diameter).or(one_bore).or_else(|| bore_beside(calc, index, count)),
        );
        let length = size(LENGTH, index, pair, known.map(|known| known.length));
        let names = pair.map(|row| name(calc, round, TAPS.row(row), among.start, TAP));
        let name = names[..if are_lines { 1 } else { 2 }].join("–");
        let [start, end] = match are_lines {
            true => STRETCH_HEADS.map(|head| calc.in_row(TAPS, pair[0], || calc.given(head))),
            false => pair.map(|row| calc.in_row(TAPS, row, || potential_head(calc, [TAP_HEAD, TAP_PRESSURE], density))),
        };
        calc.require_below(end, start);
        calc.in_row(TAPS, pair[1], || {
            let loss = calc.step_as(UNIFORM_LOSS, indexed("h_д", &format!(" {name}")), start - end);
            let slope = calc.step_as(SLOPE, indexed("i", &name), loss / length.named("l"));
            Stretch { name, diameter, length, slope }
        })
    };
    let stretches: Vec<Stretch> = rows.chunks(2).enumerate().map(stretch).collect();
    for (index, again) in stretches.iter().enumerate() {
        if stretches[..index].iter().any(|first| first.name == again.name && first.diameter.si() == again.diameter.si())
        {
            let warning = remark("stretch-twice").with("name", again.name.clone());
            calc.warn(warning.about(TAP).in_row(TAPS.row(rows[2 * index])));
        }
    }
    stretches
}

/// The slope in a straight pipe of this diameter: of several, the first before the fitting and the last after it.
pub(super) fn slope(calc: &Calculation, stretches: &[Stretch], diameter: Expr, side: usize) -> Expr {
    let mut alike = stretches.iter().filter(|stretch| !differ(stretch.diameter, diameter));
    let stretch = if side == 0 { alike.next() } else { alike.next_back() };
    stretch.map(|stretch| stretch.slope).unwrap_or_else(|| {
        calc.error(remark("no-stretch-of-diameter").with("diameter", diameter).at(diameter));
        stretches[0].slope
    })
}

/// Whether two bores are those of different pipes.
pub(super) fn differ(one: Expr, other: Expr) -> bool {
    (one / other - 1).abs().above(SAME_PIPE).holds()
}

/// A size on both sides of the fitting: from the round's rows of the book's table, or from the `twins` in the row of
/// the fitting, or from the first round's rows, or else `both`. One that is lacking is asked for where it should stand.
fn sizes(
    calc: &Calculation,
    round: &Round,
    home: &Round,
    (quantity, twins): (Quantity, [Quantity; 2]),
    is_one: bool,
    both: impl Fn() -> Option<Expr>,
) -> [Expr; 2] {
    let mut rows = filled(calc, ENDS, &[quantity], round.rows.clone());
    if rows.is_empty() {
        let has = home.within(calc, || twins.map(|twin| calc.has(twin)));
        if let Some(side) = has.iter().position(|has| *has) {
            let twins = if is_one && has.contains(&false) { [twins[side]; 2] } else { twins };
            return home.within(calc, || twins.map(|twin| calc.given(twin).named(twin.symbol)));
        }
        if let Some(both) = home.within(calc, both) {
            return [both.named(quantity.symbol); 2];
        }
        rows = filled(calc, ENDS, &[quantity], 0..MOST_ROWS).into_iter().take(2).collect();
    }
    let rows = match rows[..] {
        [before, after] => [before, after],
        [before, after, third, ..] => {
            calc.error(remark("fitting-has-two-sections").about(quantity).in_row(ENDS.row(third)));
            [before, after]
        }
        [only] if is_one => [only, only],
        _ if round.rows.is_empty() => return home.within(calc, || [calc.given(quantity); 2]),
        _ => [round.rows.start, round.rows.start + 1],
    };
    rows.map(|row| calc.in_row(ENDS, row, || calc.given(quantity)))
}

/// The bores before and after the fitting, which is described in the row of `home`.
pub(super) fn bores(calc: &Calculation, round: &Round, home: &Round, kind: Option<&str>) -> [Expr; 2] {
    let is_one = !matches!(kind, Some("expansion" | "contraction")) && (kind.is_some() || round.rows.is_empty());
    // A table with a column for each side of the fitting gives the bores once, for the stretches too.
    if filled(calc, TAPS, &[TAP_DIAMETER], 0..MOST_ROWS) == [0, 1]
        && are_lines(calc)
        && ![DIAMETER, BORE.outer, BORES[0]].iter().any(|size| calc.has_any(*size))
    {
        return [0, 1].map(|row| calc.in_row(TAPS, row, || calc.given(TAP_DIAMETER)));
    }
    sizes(calc, round, home, (DIAMETER, BORES), is_one, || BORE.is_given(calc).then(|| BORE.diameter(calc)))
}

/// The distances from the sections to the fitting.
pub(super) fn reaches(calc: &Calculation, round: &Round, home: &Round) -> [Expr; 2] {
    sizes(calc, round, home, (REACH, REACHES), false, || calc.optional(REACH))
}

/// The losses between the two sections of a round.
pub(super) fn losses(
    calc: &Calculation,
    (round, home): (&Round, &Round),
    flow: Expr,
    bores: [Expr; 2],
    density: Option<Expr>,
    stretches: &[Stretch],
) -> Losses {
    let heads = filled(calc, ENDS, &[HEAD, PRESSURE], round.rows.clone());
    if let Some(third) = heads.get(2) {
        calc.error(remark("fitting-has-two-sections").about(HEAD).in_row(ENDS.row(*third)));
    }
    let rows =
        if let [before, after, ..] = heads[..] { [before, after] } else { [round.rows.start, round.rows.start + 1] };
    let is_located = !stretches.is_empty() || [REACH, REACHES[0]].into_iter().any(|reach| calc.has_any(reach));
    let reaches = is_located.then(|| reaches(calc, round, home));
    let [before, after] = [0, 1].map(|side| {
        let name = name(calc, round, ENDS.row(rows[side]), round.rows.start, SECTION);
        let diameter = bores[side].named(indexed("d", &name));
        let reach = reaches.map(|reaches| reaches[side].named(indexed("L", &name)));
        calc.in_row(ENDS, rows[side], || {
            let potential = potential_head(calc, [HEAD, PRESSURE], density);
            let velocity = calc.step(VELOCITY, pipe_velocity(calc, flow, diameter));
            let kinetic = calc.step(VELOCITY_HEAD, kinetic_head(calc, velocity));
            let total = calc.step(TOTAL_HEAD, potential + kinetic);
            let along = reach.filter(|_| !stretches.is_empty());
            let friction = along.map(|reach| calc.step(FRICTION, slope(calc, stretches, diameter, side) * reach));
            (End { name, diameter, reach }, velocity, total, friction)
        })
    });
    let friction = before.3.zip(after.3).map(|(before, after)| before + after);
    Losses { ends: [before.0, after.0], velocity: after.1, whole: before.2 - after.2, friction }
}
