//! The depth at which a weightless tank with one overhanging wall tips over its edge.

use worksheet::{Calculation, Expr, Quantity, constant, remark};

use crate::laws::flow::deviation;

pub(super) const TANK_LENGTH: Quantity = Quantity::new("tank_length", "l", "m").positive();
pub(super) const TIPPING_DEPTH: Quantity = Quantity::new("tipping_depth", "H", "m");
const BOTTOM_FORCE: Quantity = Quantity::new("bottom_force", "P_1", "kN");
const WALL_AREA: Quantity = Quantity::new("wall_area", "S_ст", "m2");
const WALL_FORCE: Quantity = Quantity::new("wall_force", "P_2", "kN");
const UPRIGHT_FORCE: Quantity = Quantity::new("upright_force", "P_{2верт}", "kN");
const ARM: Quantity = Quantity::new("arm", "c", "m");
pub(super) const HOLDING: Quantity = Quantity::new("holding_moment", "M_уд", "kN*m");
pub(super) const TIPPING: Quantity = Quantity::new("tipping_moment", "M_опр", "kN*m");

pub(super) fn solve(calc: &Calculation, width: Expr, angle: Expr, weight: Expr) {
    let length = calc.given(TANK_LENGTH);
    if angle.si() <= 0.0 || angle.si() >= constant(90, "deg").si() {
        calc.error(remark("tank-never-tips").with("angle", angle).at(angle));
    }
    if calc.failed() {
        return;
    }
    calc.stage("tipping");
    calc.note("tipping");
    let depth = calc.step(TIPPING_DEPTH, Expr::from(3).sqrt() * width * angle.tan());

    calc.stage("moments");
    let bottom = calc.step(BOTTOM_FORCE, weight * depth * width * length);
    let area = calc.step(WALL_AREA, depth * length / angle.sin());
    let wall = calc.step(WALL_FORCE, weight * (depth / 2) * area);
    let upright = calc.step(UPRIGHT_FORCE, wall * angle.cos());
    let arm = calc.step(ARM, depth / (3 * angle.tan()));
    let (holding, tipping) = (calc.step(HOLDING, bottom * width / 2), calc.step(TIPPING, upright * arm));
    calc.note(remark("moments").with("gap", deviation(tipping, holding).printed_in("%")));
    calc.conclude(remark("tipping").with("depth", depth).with("holding", holding).with("tipping", tipping));
    calc.scheme(remark("tank").with("tank", true).with("width", width).with("angle", angle).with("length", length));
}
