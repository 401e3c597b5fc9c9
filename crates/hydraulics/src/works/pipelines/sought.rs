//! Which quantity a problem asks for: the one that the sheet names, or else the one that it leaves empty.

use worksheet::{Arg, Calculation, Quantity, Remark, remark};

use super::liquid::has_viscosity;
use super::modulus::MODULUS;
use super::pipe::{DIAMETER, FLOW, FRICTION, HEAD, LENGTH, PIPES, ROUGHNESS};
use super::section;

const ID: &str = "sought";
/// The choice of a problem that has no values at its ends.
pub(super) const SOUGHT: Quantity = choice(&["head", "flow", "diameter", "length", "friction_factor"]);
pub(super) const SOUGHT_PIPE: Quantity = Quantity::count("sought_pipe", "").between(1.0, 1000.0);

/// The choice of what to find, among the ids of these quantities. Any other words leave that to the empty cell.
pub(super) const fn choice(options: &'static [&'static str]) -> Quantity {
    Quantity::choice(ID, options).or_text()
}

/// The id of the quantity that the sheet asks for.
pub(super) fn named(calc: &Calculation) -> Option<&'static str> {
    calc.optional_choice(calc.work().quantity(ID)?)
}

/// What may be sought of one pipe.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Size {
    Diameter,
    Length,
    Friction,
}

impl Size {
    pub fn quantity(self) -> Quantity {
        match self {
            Size::Diameter => DIAMETER,
            Size::Length => LENGTH,
            Size::Friction => FRICTION,
        }
    }

    fn named(calc: &Calculation) -> Option<Size> {
        [Size::Diameter, Size::Length, Size::Friction].into_iter().find(|size| named(calc) == Some(size.quantity().id))
    }

    /// The indices of the pipes for which the sheet gives nothing that fixes it.
    fn lacking(self, calc: &Calculation) -> Vec<usize> {
        let is_given = || match self {
            Size::Diameter => section::is_given(calc) || calc.has(MODULUS),
            Size::Length => calc.has(LENGTH),
            Size::Friction => [FRICTION, ROUGHNESS, MODULUS].into_iter().any(|quantity| calc.has(quantity)),
        };
        let given = if has_rows(calc) { calc.each_row(PIPES, |_| is_given()) } else { vec![is_given()] };
        (0..given.len()).filter(|pipe| !given[*pipe]).collect()
    }

    /// The pipe of which the sheet asks it. An error if that is not clear.
    fn pipe(self, calc: &Calculation) -> Option<usize> {
        let count = if has_rows(calc) { calc.rows(PIPES) } else { 1 };
        let number = calc.optional(SOUGHT_PIPE).map(|number| number.si() as usize);
        match (number, &self.lacking(calc)[..]) {
            (Some(number), _) if (1..=count).contains(&number) => return Some(number - 1),
            (None, &[only]) => return Some(only),
            (None, _) if count == 1 => return Some(0),
            _ => {}
        }
        let error = remark("pipeline-which-pipe").with("sought", self.quantity()).with("count", count);
        calc.error(error.about(SOUGHT_PIPE));
        None
    }
}

/// Whether the work's pipes stand in a table.
fn has_rows(calc: &Calculation) -> bool {
    calc.work().tables.iter().any(|table| table.series == Some(PIPES))
}

/// Whether the flow and the pipes are given and are not asked for, so that only a head or an end is left to find.
pub(super) fn is_rest_known(calc: &Calculation) -> bool {
    let is_asked = named(calc) == Some(FLOW.id) || Size::named(calc).is_some();
    calc.has(FLOW) && !is_asked && [Size::Diameter, Size::Length].iter().all(|size| size.lacking(calc).is_empty())
}

/// Whether the inputs give `quantity`, and not as the answer in its own cell. It is a head or a value at an end.
pub(super) fn is_datum(calc: &Calculation, quantity: Quantity) -> bool {
    calc.has(quantity) && !(named(calc) == Some(quantity.id) && is_rest_known(calc))
}

/// The one unknown. A size comes with the index of its pipe.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Gap {
    Head,
    Flow,
    Size(Size, usize),
}

impl Gap {
    /// None after an error. Where nothing is empty, the cell that the sheet names holds an answer, and is not read.
    pub fn find(calc: &Calculation, has_head: bool) -> Option<Gap> {
        let of_pipes = |size: Size| size.lacking(calc).into_iter().map(move |pipe| Gap::Size(size, pipe));
        let singles = [(Gap::Head, has_head), (Gap::Flow, calc.has(FLOW))].into_iter().filter(|(_, known)| !known);
        let mut gaps: Vec<Gap> = singles.map(|(gap, _)| gap).chain(of_pipes(Size::Diameter)).collect();
        if let Some(size) = Size::named(calc).filter(|size| *size != Size::Diameter && !gaps.is_empty()) {
            gaps.extend(of_pipes(size).take(1));
        }
        match gaps[..] {
            [] => Gap::among_given(calc),
            [only] => {
                only.check_named(calc);
                Some(only)
            }
            [.., last] => {
                let names = gaps.iter().map(|gap| gap.name(calc)).collect();
                calc.error(last.place(calc, remark("pipeline-many-unknowns").with("unknowns", Arg::List(names))));
                None
            }
        }
    }

    /// The unknown where the head, the flow and the diameters all have values.
    fn among_given(calc: &Calculation) -> Option<Gap> {
        if named(calc) == Some(FLOW.id) {
            return Some(Gap::Flow);
        }
        if let Some(size) = Size::named(calc) {
            return Some(Gap::Size(size, size.pipe(calc)?));
        }
        // Laminar flow needs no roughness, and a work that takes none has a λ of its own.
        let lacks_law = !has_viscosity(calc) && calc.work().quantity(ROUGHNESS.id).is_some();
        match (&Size::Length.lacking(calc)[..], &Size::Friction.lacking(calc)[..]) {
            (&[pipe], _) => return Some(Gap::Size(Size::Length, pipe)),
            ([], &[pipe]) if lacks_law => return Some(Gap::Size(Size::Friction, pipe)),
            ([], _) => calc.error(remark("pipeline-no-unknown").about(FLOW)),
            // Each of several lengths is missed when its pipe is read.
            _ => {}
        }
        None
    }

    /// Warns where the sheet asks for a value that it gives, and leaves this one empty.
    fn check_named(self, calc: &Calculation) {
        let asked = named(calc).filter(|id| *id != self.quantity().id).and_then(|id| calc.work().quantity(id));
        if let Some(asked) =
            asked.filter(|asked| [HEAD, FLOW, DIAMETER, LENGTH].contains(asked) && calc.has_any(*asked))
        {
            let warning = remark("pipeline-sought-given").with("asked", asked).with("found", self.quantity());
            calc.warn(self.place(calc, warning));
        }
    }

    /// What is sought of the pipe with this index.
    pub fn size_of(gap: Option<Gap>, pipe: usize) -> Option<Size> {
        if let Some(Gap::Size(size, of)) = gap { (of == pipe).then_some(size) } else { None }
    }

    fn quantity(self) -> Quantity {
        match self {
            Gap::Head => HEAD,
            Gap::Flow => FLOW,
            Gap::Size(size, _) => size.quantity(),
        }
    }

    fn name(self, calc: &Calculation) -> Arg {
        match self {
            Gap::Size(Size::Diameter, pipe) if has_rows(calc) => {
                remark("pipeline-diameter-in-row").with("number", pipe + 1).into()
            }
            _ => self.quantity().into(),
        }
    }

    /// Points a message to the empty cell.
    fn place(self, calc: &Calculation, message: Remark) -> Remark {
        match self {
            Gap::Size(size, pipe) if has_rows(calc) => message.about(size.quantity()).in_row(PIPES.row(pipe)),
            _ => message.about(self.quantity()),
        }
    }
}
