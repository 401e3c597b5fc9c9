//! The reference tables and curves as a reader sees them, from the same data that the works look up.

use worksheet::{Csv, Number, Record};

use crate::laws::assortment::{self, RATINGS};
pub use crate::laws::catalogue::{Curve, Pump, Suction, pump, pumps};
pub use crate::laws::friction::colebrook;
use crate::laws::{fittings, friction, liquids, water};
use crate::works::hydraulics::{installation, outflow, water_hammer};
use crate::works::{mechanics, pipelines, pumps};

/// What a cell of a reference table holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Item {
    Empty,
    Number(Number),
    Range(Number, Number),
    /// The id of an option.
    Word(&'static str),
}

/// One reference table. Its caption and headings stand in the workbook's text, under its id.
#[derive(Clone, Copy)]
pub struct Listing {
    pub id: &'static str,
    /// Who needs it: the id of a step's source, `WORK:SOURCE` where that id is not unique, or the id of a work.
    pub users: &'static [&'static str],
    pub rows: fn() -> Vec<Vec<Item>>,
}

const fn listing(id: &'static str, users: &'static [&'static str], rows: fn() -> Vec<Vec<Item>>) -> Listing {
    Listing { id, users, rows }
}

const FITTED: &[&str] = &["hydraulics/1.7b", "drives/1.4b", "hydraulics/1.8"];

/// In the order of print.
pub const LISTINGS: &[Listing] = &[
    listing("water", &["water-table", "room-water"], || {
        numbers(&water::WATER, &["temperature", "density", "vapour pressure"])
    }),
    listing("viscosity", &["viscosity-table"], || numbers(&water::VISCOSITIES, &["temperature", "water"])),
    listing("hot-water", &["hot-water", "pipelines/suction"], || {
        numbers(&water::HOT_VISCOSITIES, &["temperature", "water"])
    }),
    listing("density-at-20", &["drives/1.1:density-table"], || ranges(&liquids::TABLE, &[("low at 20", "high at 20")])),
    listing("density", &["density-table"], || ranges(&liquids::TABLE, &[("low", "high")])),
    listing("expansion", &["expansion-table"], || ranges(&liquids::TABLE, &[("expansion", "expansion")])),
    listing("walls", &["wall-table"], || named(&water_hammer::WALL_MODULI, &["modulus_mpa"])),
    listing("roughness", &["roughness-table"], || ranges(&friction::ROUGHNESS, &[("low", "high")])),
    listing("steel-roughness", &["steel-pipes"], || ranges(&mechanics::pipe::STEEL_ROUGHNESS, &[("low", "high")])),
    listing("fittings", &["fittings-table", "hydraulics/1.7b", "drives/1.4b"], || named(&fittings::FIXED, &["zeta"])),
    listing("sharp-bend", &["hydraulics/1.7b", "drives/1.4b", "hydraulics/1.8", "hydraulics/2.5"], || {
        numbers(&fittings::SHARP_BEND, &["angle_deg", "zeta"])
    }),
    listing("plug-valve", FITTED, || numbers(&fittings::PLUG_VALVE, &["angle_deg", "zeta"])),
    listing("gate-valve", FITTED, || numbers(&fittings::GATE_VALVE, &["closure", "zeta"])),
    listing("foot-valve", &["hydraulics/2.5"], || numbers(&fittings::FOOT_VALVE, &["diameter_mm", "zeta"])),
    listing("outflow", &["outflow-table", "hydraulics/1.10"], || named(&outflow::COEFFICIENTS, &["mu"])),
    listing("nozzles", &["mechanics/7:handbook", "mechanics/7:rig"], || {
        named(&mechanics::nozzles::NOZZLES, &["outlet_mm", "phi", "mu"])
    }),
    listing("velocities", &["velocity-table"], || {
        ranges(&assortment::VELOCITIES, &[("small_low", "small_high"), ("large_low", "large_high")])
    }),
    listing("steel-pipes", &["hydraulics/2.5"], || {
        let line = |pipe: assortment::StandardPipe| {
            vec![
                number(Number::shortest(pipe.nominal)),
                number(Number::shortest(pipe.outer)),
                number(tenths(pipe.wall)),
            ]
        };
        assortment::steel().into_iter().map(line).collect()
    }),
    listing("polyethylene-pipes", &["hydraulics/2.5"], polyethylene_pipes),
    listing("trim-limits", &["trim-limits", "slowest-trim"], || {
        numbers(&installation::methods::TRIM_LIMITS, &["specific_speed", "trim_percent"])
    }),
    listing("bores", &["next-bore", "nearest-bore"], || numbers(&pipelines::pipe::BORES, &["bore_mm"])),
    listing("materials", &["pumps/losses:material"], || named(&pumps::losses::MATERIAL_FACTORS, &["factor"])),
    listing("fitting-losses", &["fitting-table"], || {
        let columns = [&["velocity_m_s"][..], &pumps::losses::KINDS].concat();
        numbers(&pumps::losses::FITTING_LOSSES, &columns)
    }),
    listing("equivalent-lengths", &["equivalent", "pumps/losses"], || {
        named(&pumps::losses::EQUIVALENT_LENGTHS, &["length_m"])
    }),
];

fn number(number: impl Into<Number>) -> Item {
    Item::Number(number.into())
}

fn tenths(value: f64) -> Number {
    Number::to_place(value, -1)
}

fn range(low: impl Into<Number>, high: impl Into<Number>) -> Item {
    let (low, high) = (low.into(), high.into());
    if low.value() == high.value() { Item::Number(low) } else { Item::Range(low, high) }
}

fn cells(row: &Record, columns: &[&str]) -> Vec<Item> {
    columns.iter().map(|column| row.optional(column).map_or(Item::Empty, Item::Number)).collect()
}

fn numbers(table: &Csv, columns: &[&str]) -> Vec<Vec<Item>> {
    table.rows().map(|row| cells(row, columns)).collect()
}

/// As [`numbers`], each row after the option that it is for.
fn named(table: &'static Csv, columns: &[&str]) -> Vec<Vec<Item>> {
    table.rows().map(|row| [vec![Item::Word(row.key())], cells(row, columns)].concat()).collect()
}

/// The options that have a value in these pairs of columns.
fn ranges(table: &'static Csv, columns: &[(&str, &str)]) -> Vec<Vec<Item>> {
    let line = |row: &'static Record| {
        let ranges = columns.iter().map(|(low, high)| Some(range(row.optional(low)?, row.optional(high)?)));
        [Some(Item::Word(row.key()))].into_iter().chain(ranges).collect()
    };
    table.rows().filter_map(line).collect()
}

/// Each outer diameter, with its wall at each nominal pressure.
fn polyethylene_pipes() -> Vec<Vec<Item>> {
    let line = |size: &[assortment::StandardPipe]| {
        let wall = |rating: f64| {
            let pipe = size.iter().find(|pipe| pipe.rating == Some(rating / 10.0));
            pipe.map_or(Item::Empty, |pipe| number(tenths(pipe.wall)))
        };
        [number(Number::shortest(size[0].outer))].into_iter().chain(RATINGS.map(wall)).collect()
    };
    assortment::polyethylene().chunk_by(|one, next| one.outer == next.outer).map(line).collect()
}
