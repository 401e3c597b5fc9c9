//! The teacher's calculator: it sees the printed numbers of a line and nothing else.

use crate::formula::Operation;
use crate::{Math, Sign};

/// Works out printed numbers, blind to their units. `degrees` is the mode in which it gives an arc tangent.
pub(crate) fn calculate(math: &Math, degrees: bool) -> f64 {
    let part = |inner: &Math| calculate(inner, degrees);
    match math {
        Math::Value(number, _) => number.value(),
        Math::Symbol(_) | Math::Sign(_) | Math::Unit(_) | Math::Sum(_) => f64::NAN,
        Math::Brackets(inner) => part(inner),
        Math::Fraction(above, below) => part(above) / part(below),
        Math::Power(base, exponent) => part(base).powf(part(exponent)),
        Math::Extreme("min", items) => items.iter().map(part).fold(f64::INFINITY, f64::min),
        Math::Extreme(_, items) => items.iter().map(part).fold(f64::NEG_INFINITY, f64::max),
        Math::Call(function, inner) if degrees && function.gives_angle() => function.apply(part(inner)).to_degrees(),
        Math::Call(function, inner) if function.takes_angle() && in_degrees(inner) => {
            function.apply(part(inner).to_radians())
        }
        Math::Call(function, inner) => function.apply(part(inner)),
        Math::Row(items) => {
            let (mut total, mut product, mut divide) = (0.0, 1.0, false);
            for item in items {
                match item {
                    Math::Sign(sign @ (Sign::Plus | Sign::Minus)) => {
                        total = Operation::Add.apply(total, product);
                        (product, divide) = (if *sign == Sign::Minus { -1.0 } else { 1.0 }, false);
                    }
                    Math::Sign(Sign::Negative) => product = -product,
                    Math::Sign(sign) => divide = *sign == Sign::Slash,
                    Math::Unit(_) => {}
                    _ if divide => product /= part(item),
                    _ => product *= part(item),
                }
            }
            Operation::Add.apply(total, product)
        }
    }
}

fn in_degrees(math: &Math) -> bool {
    match math {
        Math::Value(_, unit) => unit.id() == "deg",
        Math::Row(items) => items.iter().any(in_degrees),
        Math::Brackets(inner) | Math::Fraction(inner, _) => in_degrees(inner),
        _ => false,
    }
}
