//! Standard pipes (`hydraulics`, appendices 13 and 14) and the speeds recommended in them (its table 2.9).
//!
//! Sizes are in millimetres.

use worksheet::{Csv, Record};

static STEEL: Csv = Csv::new(include_str!("../../data/steel_pipes.csv"));
static POLYETHYLENE: Csv = Csv::new(include_str!("../../data/polyethylene_pipes.csv"));
pub(crate) static VELOCITIES: Csv = Csv::new(include_str!("../../data/velocities.csv"));

/// A standard pipe.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct StandardPipe {
    /// The size by which fittings are chosen: the nominal bore of a steel pipe, the outer diameter of a plastic one.
    pub(crate) nominal: f64,
    pub(crate) outer: f64,
    pub(crate) wall: f64,
    /// The nominal pressure of a polyethylene pipe, МПа.
    pub(crate) rating: Option<f64>,
}

impl StandardPipe {
    pub(crate) fn bore(&self) -> f64 {
        self.outer - 2.0 * self.wall
    }
}

/// Electric-welded steel pipes with their recommended walls, from the narrowest up.
pub(crate) fn steel() -> Vec<StandardPipe> {
    let read = |row: &Record| {
        let [nominal, outer, wall] = ["nominal_mm", "outer_mm", "wall_mm"].map(|column| row.number(column).value());
        StandardPipe { nominal, outer, wall, rating: None }
    };
    STEEL.rows().map(read).collect()
}

/// The nominal pressures of grade ПЭ 63, in 10⁵ Па: the columns of polyethylene_pipes.csv.
pub(crate) const RATINGS: [f64; 8] = [2.5, 3.2, 4.0, 5.0, 6.0, 6.3, 8.0, 10.0];

/// Pipes of polyethylene ПЭ 63, from the narrowest up, and within a size from the thinnest wall up.
pub(crate) fn polyethylene() -> Vec<StandardPipe> {
    let mut pipes = Vec::new();
    for row in POLYETHYLENE.rows() {
        let outer = row.number("outer_mm").value();
        pipes.extend(RATINGS.iter().filter_map(|rating| {
            let wall = row.optional(&format!("{rating:.1}"))?.value();
            Some(StandardPipe { nominal: outer, outer, wall, rating: Some(rating / 10.0) })
        }));
    }
    pipes
}

/// A side of a pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Suction,
    Discharge,
}

/// The least and the greatest recommended speed, м/с, in a pipe of up to 800 мм.
///
/// The table lists 250 мм in both of its rows; such a pipe takes the row that suits its `velocity`.
pub(crate) fn recommended_velocities(side: Side, nominal: f64, velocity: f64) -> (f64, f64) {
    let row = VELOCITIES.row(if side == Side::Suction { "suction-side" } else { "discharge-side" });
    let range = |low, high| (row.number(low).value(), row.number(high).value());
    let (small, large) = (range("small_low", "small_high"), range("large_low", "large_high"));
    if nominal < 250.0 || (nominal == 250.0 && velocity <= small.1) { small } else { large }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn steel_bores_rise_and_stay_near_the_nominal_bore() {
        let pipes = steel();
        assert!(pipes.windows(2).all(|pair| pair[0].bore() < pair[1].bore() && pair[0].wall <= pair[1].wall));
        assert!(pipes.iter().all(|pipe| (1.0..1.13).contains(&(pipe.bore() / pipe.nominal))));
        let bore = |outer| pipes.iter().find(|pipe| pipe.outer == outer).unwrap().bore();
        assert_eq!((bore(102.0), bore(76.0)), (96.0, 70.0));
    }

    /// GOST 18599 makes each column one ratio of diameter to wall, and rounds the wall up.
    #[test]
    fn polyethylene_walls_follow_the_standard_ratios() {
        let ratios = [41.0, 33.0, 26.0, 21.0, 17.6, 17.0, 13.6, 11.0];
        for pipe in polyethylene() {
            let column = RATINGS.iter().position(|&rating| Some(rating / 10.0) == pipe.rating).unwrap();
            let wall = (pipe.outer / ratios[column]).max(2.0);
            assert!((pipe.wall - wall).abs() < 0.25, "{pipe:?}");
        }
    }
}
