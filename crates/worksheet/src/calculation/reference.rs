//! Values that come from tables, curves and choices. The inputs can replace each that a table gives.

use crate::{Calculation, Expr, Number, Origin, Quantity, Remark, Unit, Value, remark};

impl Calculation {
    /// A value that a table gives outright, in the quantity's unit.
    pub fn take(&self, quantity: Quantity, number: impl Into<Number>, source: impl Into<Remark>) -> Expr {
        self.replaced(quantity).unwrap_or_else(|| self.accept(quantity, number, source))
    }

    /// A value that the work chooses, such as the next standard diameter. The inputs do not replace it.
    pub fn accept(&self, quantity: Quantity, number: impl Into<Number>, source: impl Into<Remark>) -> Expr {
        let number = number.into();
        self.record(quantity, None, number, quantity.unit().to_si(number), Origin::Taken(source.into()), true)
    }

    /// A value in SI that was read off a curve or found by a search, rounded like a result.
    pub fn found(&self, quantity: Quantity, si: f64, source: impl Into<Remark>) -> Expr {
        let number = Number::significant(si / quantity.unit().factor(), self.digits(quantity));
        self.record(quantity, None, number, si, Origin::Taken(source.into()), false)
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
            self.record(quantity, None, number, formula.si(), Origin::Middle(source.into(), formula.formula()), false)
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
        let points: Vec<_> = points.iter().map(|point| (Value::new(point.0, x), Value::new(point.1, y))).collect();
        self.replaced(quantity).unwrap_or_else(|| self.interpolate(quantity, at, &points, source))
    }

    /// As [`Calculation::look_up`], for points that carry their units, such as a rig's calibration. Nothing replaces it.
    pub fn interpolate(
        &self,
        quantity: Quantity,
        at: Expr,
        points: &[(Value, Value)],
        source: impl Into<Remark>,
    ) -> Expr {
        let source = source.into().with("at", at);
        let (x, unit) = (at.si(), quantity.unit());
        if let Some((_, y)) = points.iter().find(|(known, _)| (known.si - x).abs() <= x.abs() * 1e-12) {
            return match y.unit.power_to(unit) {
                Some(power) => self.accept(quantity, y.number.shifted(power), source),
                None => self.found(quantity, y.si, source),
            };
        }
        let Some(&[(x0, y0), (x1, y1)]) = points.windows(2).find(|pair| pair[0].0.si < x && x < pair[1].0.si) else {
            if let (Some(first), Some(last), false) = (points.first(), points.last(), x.is_nan()) {
                let error = remark("outside-table").with("at", at).with("wanted", quantity);
                self.error(error.with("low", first.0).with("high", last.0).at(at));
            }
            return self.found(quantity, f64::NAN, source);
        };
        let formula = Expr::from(y0) + (Expr::from(y1) - y0) * ((at - x0) / (Expr::from(x1) - x0));
        let digits = self.digits(quantity).max(y0.number.digits().min(y1.number.digits()));
        let number = Number::significant(formula.si() / unit.factor(), digits);
        self.record(quantity, None, number, formula.si(), Origin::Between(source, formula.formula()), false)
    }

    /// The value that the inputs give in place of a table's, as a step that says so.
    pub fn replaced(&self, quantity: Quantity) -> Option<Expr> {
        let value = self.optional(quantity)?.printed();
        let number = match value.unit == quantity.unit() {
            true => value.number,
            false => Number::significant(value.si / quantity.unit().factor(), value.number.digits().max(crate::DIGITS)),
        };
        Some(self.record(quantity, None, number, value.si, Origin::Replaced, true))
    }
}
