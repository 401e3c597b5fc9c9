//! Sheets that go beyond the book's one flow or one pipe: which rows belong together.

use std::ops::Range;

use worksheet::{Calculation, Entry, Expr, Quantity, Row, Series, remark};

/// The runs of a lab whose book has only one.
pub(crate) const RUNS: Series = Series::new("runs", 3).at_least(0);

/// What a row itself has of some quantities.
fn cells(calc: &Calculation, row: Row, quantities: &[Quantity]) -> Vec<Option<Entry>> {
    quantities.iter().map(|quantity| calc.peek(*quantity, Some(row))).collect()
}

/// Whether a row only repeats another, or leaves cells empty where that has values.
fn repeats(own: &[Option<Entry>], other: &[Option<Entry>]) -> bool {
    own.iter().zip(other).all(|(own, other)| own.is_none() || own == other)
}

/// The rows of each pipe or fitting that `quantities` describe, in the order in which they first come. A row that
/// leaves them out goes with the one above it. There is one group at least.
pub(crate) fn alike(calc: &Calculation, series: Series, quantities: &[Quantity]) -> Vec<Vec<usize>> {
    let (mut groups, mut last): (Vec<(Vec<_>, Vec<usize>)>, usize) = (Vec::new(), 0);
    for index in 0..calc.rows(series) {
        let own = cells(calc, series.row(index), quantities);
        if groups.get(last).is_none_or(|group| !repeats(&own, &group.0)) {
            last = groups.iter().position(|group| group.0 == own).unwrap_or(groups.len());
        }
        match groups.get_mut(last) {
            Some(group) => group.1.push(index),
            None => groups.push((own, vec![index])),
        }
    }
    if groups.is_empty() { vec![Vec::new()] } else { groups.into_iter().map(|group| group.1).collect() }
}

/// Reads a pipe where it is described: in the first of its `rows`, or among the single values.
pub(crate) fn described<T>(
    calc: &Calculation,
    series: Series,
    rows: &[usize],
    by: &[Quantity],
    read: impl FnOnce() -> T,
) -> T {
    match rows.first().filter(|first| cells(calc, series.row(**first), by).iter().any(Option::is_some)) {
        Some(first) => calc.in_row(series, *first, read),
        None => read(),
    }
}

/// The rows of [`RUNS`] at which `readings` change. A sheet may repeat them on each line of a run, and such lines are
/// passed over. `expected` is the count of runs, where other rows tell it: so many rows are all runs, even if alike.
pub(crate) fn run_rows(calc: &Calculation, readings: &[Quantity], expected: Option<usize>) -> Vec<usize> {
    let count = calc.rows(RUNS);
    let (mut rows, mut last) = (Vec::new(), vec![None; readings.len()]);
    for row in (0..count).map(|index| RUNS.row(index)) {
        let own = cells(calc, row, readings);
        if expected == Some(count) || !repeats(&own, &last) {
            calc.name_row(row, (rows.len() + 1).to_string());
            rows.push(row.index);
            last = own;
        } else {
            readings.iter().for_each(|reading| calc.ditto(*reading, row));
        }
    }
    rows
}

/// One flow, at which all the sections of a pipe are read.
pub(crate) struct Round {
    /// From 1; None where the sheet has no other.
    pub(crate) number: Option<usize>,
    /// The row of [`RUNS`] with the readings of the flow, unless they are single values.
    pub(crate) run: Option<usize>,
    /// Its rows among the sections of all rounds.
    pub(crate) rows: Range<usize>,
}

impl Round {
    /// Works where the flow's readings are.
    pub(crate) fn within<T>(&self, calc: &Calculation, inside: impl FnOnce() -> T) -> T {
        match self.run {
            Some(index) => calc.in_row(RUNS, index, inside),
            None => inside(),
        }
    }

    /// What a section is called: `3`, or `2.3` in the second of several rounds.
    pub(crate) fn name(&self, section: impl std::fmt::Display) -> String {
        self.number.map_or(section.to_string(), |run| format!("{run}.{section}"))
    }

    pub(crate) fn is_doubted(&self, calc: &Calculation) -> bool {
        self.run.is_some_and(|index| calc.is_doubted(RUNS.row(index)))
    }
}

/// Parts the `sections` into rounds, and names their rows; none after an error. A round starts where the `distance`
/// along the pipe goes back to the first, or else where the `readings` of the flow change.
pub(crate) fn rounds(calc: &Calculation, sections: Series, distance: Quantity, readings: &[Quantity]) -> Vec<Round> {
    let count = calc.rows(sections);
    let at = |index| calc.peek(distance, Some(sections.row(index)));
    let starts_again =
        |index: &usize| at(0).is_some() && at(0) != at(1) && at(*index) == at(0) && at(index + 1) == at(1);
    let restarts: Vec<usize> = (0..count).filter(starts_again).collect();
    let runs = run_rows(calc, readings, Some(restarts.len()).filter(|count| *count > 1));
    let starts = match runs[..] {
        _ if restarts.len() > 1 => restarts,
        [] | [_] => vec![0],
        [.., last] if last >= runs.len() => runs.clone(),
        _ if count.is_multiple_of(runs.len()) => (0..runs.len()).map(|run| run * count / runs.len()).collect(),
        _ => Vec::new(),
    };
    let ends = starts.iter().skip(1).copied().chain([count]);
    let ranges: Vec<Range<usize>> = starts.iter().zip(ends).map(|(start, end)| *start..end).collect();
    if ranges.len() > 1 && runs.len() <= 1 {
        calc.error(remark("venturi-second-flow").about(distance).in_row(sections.row(starts[1])));
        return Vec::new();
    }
    let is_even = ranges.iter().all(|rows| rows.len() == ranges[0].len() && rows.len() >= sections.least);
    if runs.len() > 1 && (ranges.len() != runs.len() || starts[0] != 0 || !is_even) {
        let second = RUNS.row(runs[1]);
        let fault = remark("flows-uneven").with("flows", runs.len()).with("sections", count).in_row(second);
        let reading = readings.iter().find(|reading| calc.peek(**reading, Some(second)).is_some());
        calc.error(fault.about(*reading.unwrap_or(&distance)));
        return Vec::new();
    }
    let round = |(index, rows): (usize, Range<usize>)| {
        let round = Round { number: (runs.len() > 1).then_some(index + 1), run: runs.get(index).copied(), rows };
        for (row, section) in round.rows.clone().zip(1..).filter(|_| round.number.is_some()) {
            calc.name_row(sections.row(row), round.name(section));
        }
        round
    };
    ranges.into_iter().enumerate().map(round).collect()
}

/// A size of the rig in the row at hand: its `own` where the row has one, or else that of the `first` round.
pub(crate) fn size(
    calc: &Calculation,
    quantity: Quantity,
    has_own: bool,
    first: Option<Expr>,
    own: impl FnOnce() -> Expr,
) -> Expr {
    match first.filter(|_| !has_own) {
        Some(first) => {
            calc.copy(quantity, first);
            first
        }
        None => own(),
    }
}

/// Whether a difference is above zero by more than its error, and by more than `least` in SI.
pub(crate) fn is_real(calc: &Calculation, difference: Expr, least: f64) -> bool {
    difference.si() > calc.error_of(difference).map_or(least, |error| error.si.max(least)) * (1.0 + 1e-9)
}
