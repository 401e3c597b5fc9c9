//! Values that come from tables, curves and choices. The inputs can replace each that a table gives.

use crate::{Basis, Calculation, Derivation, Expr, Number, Origin, Points, Quantity, Remark, Unit, Value, remark};

impl Calculation {
    /// A value that a table gives outright, in the quantity's unit.
    pub fn take(&self, quantity: Quantity, number: impl Into<Number>, source: impl Into<Remark>) -> Expr {
        self.replaced(quantity).unwrap_or_else(|| self.accept(quantity, number, source))
    }

    /// A value that the work chooses, such as the next standard diameter. The inputs do not replace it.
    pub fn accept(&self, quantity: Quantity, number: impl Into<Number>, source: impl Into<Remark>) -> Expr {
        let number = number.into();
        let value = Expr::from(Value::new(number, quantity.unit()));
        self.record(quantity, None, number, value.formula(), Origin::Taken(source.into()), true)
    }

    /// A reading as a step of its own, with its digits and the sentence that says where it comes from.
    pub fn restate(&self, quantity: Quantity, source: impl Into<Remark>) -> Expr {
        let reading = self.given(quantity);
        let value = reading.printed();
        match value.unit == quantity.unit() && !value.is_spoilt() {
            true => self.record(quantity, None, value.number, reading.formula(), Origin::Taken(source.into()), true),
            false => self.found(quantity, reading, source),
        }
    }

    /// What stands for a quantity after the error that says why it cannot be had.
    pub fn spoilt(&self, quantity: Quantity) -> Expr {
        self.found(quantity, Value::spoilt(quantity.unit()).into(), remark("missing").based_on(Basis::Convention))
    }

    /// A value that was read off a curve or found by a search, rounded like a result. Its formula is kept and not
    /// printed: see [`crate::numerical`] and [`crate::Relation::solved`].
    pub fn found(&self, quantity: Quantity, value: Expr, source: impl Into<Remark>) -> Expr {
        let number = Number::significant(value.si() / quantity.unit().factor(), self.digits(quantity));
        self.record(quantity, None, number, value.formula(), Origin::Taken(source.into()), false)
    }

    /// The middle of the range that a table gives, in the quantity's unit; the value itself if both ends are one.
    pub fn middle(
        &self,
        quantity: Quantity,
        low: impl Into<Number>,
        high: impl Into<Number>,
        source: impl Into<Remark>,
    ) -> Expr {
        let (low, high) = (Value::new(low.into(), quantity.unit()), Value::new(high.into(), quantity.unit()));
        if low.si == high.si {
            return self.take(quantity, low.number, source);
        }
        self.replaced(quantity).unwrap_or_else(|| {
            let formula = (Expr::from(low) + high) / 2;
            let amount = formula.si() / quantity.unit().factor();
            let number =
                Number::significant(amount, self.digits(quantity).max(Number::shortest(amount).trimmed().digits()));
            self.record(
                quantity,
                None,
                number,
                formula.formula(),
                Origin::Middle(source.into(), formula.formula()),
                false,
            )
        })
    }

    /// Interpolates in a table whose `points` rise in their first numbers and are in `units`, given by id. An
    /// argument outside the table is an error. The source's sentence gets the argument as `at`.
    pub fn look_up(
        &self,
        quantity: Quantity,
        at: Expr,
        points: &[(Number, Number)],
        units: (&str, &str),
        source: impl Into<Remark>,
    ) -> Expr {
        let (x, y) = (Unit::named(units.0), Unit::named(units.1));
        self.replaced(quantity).unwrap_or_else(|| {
            let points: Vec<_> = points.iter().map(|point| (Value::new(point.0, x), Value::new(point.1, y))).collect();
            self.read_off(quantity, at, &points, Points::Tabulated(points.clone()), source.into())
        })
    }

    /// As [`Calculation::look_up`], for measured points, such as a rig's calibration. Nothing replaces it.
    pub fn interpolate(
        &self,
        quantity: Quantity,
        at: Expr,
        points: &[(Expr, Expr)],
        source: impl Into<Remark>,
    ) -> Expr {
        let printed: Vec<_> = points.iter().map(|(x, y)| (x.printed(), y.printed())).collect();
        let points = Points::Measured(points.iter().map(|(x, y)| (x.formula(), y.formula())).collect());
        self.read_off(quantity, at, &printed, points, source.into())
    }

    /// The line shows the `points` as bare numbers, and `kept` has what they come from.
    fn read_off(&self, quantity: Quantity, at: Expr, points: &[(Value, Value)], kept: Points, source: Remark) -> Expr {
        let source = source.with("at", at);
        let looked_up = |value: Expr| value.derived(Derivation::LookUp { at: at.formula(), points: kept });
        let (x, unit) = (at.si(), quantity.unit());
        if let Some((_, y)) = points.iter().find(|(known, _)| (known.si - x).abs() <= x.abs() * 1e-12) {
            return match y.unit.power_to(unit) {
                Some(power) => {
                    let number = y.number.shifted(power);
                    let value = looked_up(Value::new(number, unit).into());
                    self.record(quantity, None, number, value.formula(), Origin::Taken(source), true)
                }
                None => self.found(quantity, looked_up((*y).into()), source),
            };
        }
        let Some(&[(x0, y0), (x1, y1)]) = points.windows(2).find(|pair| pair[0].0.si < x && x < pair[1].0.si) else {
            if let (Some(first), Some(last), false) = (points.first(), points.last(), x.is_nan()) {
                let error = remark("outside-table").with("at", at).with("wanted", quantity);
                self.error(error.with_limit("low", first.0).with_limit("high", last.0).at(at));
            }
            return self.found(quantity, Value::spoilt(unit).into(), source);
        };
        let formula = Expr::from(y0) + (Expr::from(y1) - y0) * ((at - x0) / (Expr::from(x1) - x0));
        let digits = self.digits(quantity).max(y0.number.digits().min(y1.number.digits()));
        let number = Number::significant(formula.si() / unit.factor(), digits);
        self.record(
            quantity,
            None,
            number,
            looked_up(formula).formula(),
            Origin::Between(source, formula.formula()),
            false,
        )
    }

    /// The value that the inputs give in place of a table's, as a step that says so.
    pub fn replaced(&self, quantity: Quantity) -> Option<Expr> {
        let reading = self.optional(quantity)?;
        let value = reading.printed();
        let number = match value.unit == quantity.unit() {
            true => value.number,
            false => Number::significant(value.si / quantity.unit().factor(), value.number.digits().max(crate::DIGITS)),
        };
        Some(self.record(quantity, None, number, reading.formula(), Origin::Replaced, true))
    }
}
