//! A stray number or a qualifying word, put anywhere on a sheet, leaves the readings right or has its cell named.

use super::random::Dice;
use super::writing::{Rows, rows, text};
use super::*;
use crate::Address;

const SHEETS: [(&str, &str); 8] = [
    ("hydraulics/1.5", layouts::CLEAN),
    ("hydraulics/1.6", books::BERNOULLI),
    ("hydraulics/2.8a", books::GEAR_PUMP),
    ("mechanics/3", "Режими течії\n№ | W, л | t, с\n1 | 0,5 | 56,4\n2 | 1 | 21,6\n\nd = 12 мм"),
    ("pipelines/plane-wall", "Фигура: круг\nD = 600 мм\nhC = 2,2 м\np0 = 15 кПа\nα = 60°"),
    ("pipelines/short", "Напор | H | 6 | м\nДиаметр | d | 50 | мм\nДлина | l | 25 | м\nλ | 0,03\nΣζ | 2"),
    ("pipelines/long", "l, м | d, мм | Δ, мм\n900 | 100 | 0,1\n400 | 80 | 0,1\n\nQ = 5 л/с\nt = 20 °С"),
    ("pumps/duty", "Q, м3/ч | 18\npн, бар | 2,75\npвс, бар | 0,35\ndн, мм | 40\ndвс, мм | 50"),
];
const NUMBERS: [&str; 6] = ["7,31", "4183", "-0,6", "37 мм", "12,5 кПа", "44 °С"];
/// With the SI unit of the values that each changes.
const WORDS: [(&str, &str); 7] = [
    ("вакуум", "Pa"),
    ("абсолютное", "Pa"),
    ("наружный", "diameter"),
    ("радиус", "diameter"),
    ("к вертикали", "rad"),
    ("нефти", "K"),
    ("удвоенный", ""),
];

fn read_rows(sheet: &Rows, work: &str) -> Result<Filled, Vec<Diagnostic>> {
    read(text(sheet, b';').as_bytes(), "test", Some(super::work(work)), context()).map(|mut all| all.remove(0))
}

fn check(seed: u64) -> Result<(), String> {
    let mut dice = Dice::new(seed);
    let (work, clean) = dice.pick(&SHEETS);
    let mut sheet = rows(clean);
    let before = read_rows(&sheet, work).unwrap();
    let width = sheet.iter().map(Vec::len).max().unwrap() + 2;
    sheet.resize(sheet.len() + 2, Vec::new());
    sheet.iter_mut().for_each(|row| row.resize(width, String::new()));
    let (row, column) = (dice.below(sheet.len()), dice.below(width));
    let at = Address::new(row as u32, column as u32).to_string();
    let (stray, changes) = if dice.below(2) == 0 { (dice.pick(&NUMBERS), "") } else { dice.pick(&WORDS) };
    let old = sheet[row][column].trim_start_matches('#').to_owned();
    let ways = [format!("{old} {stray}"), format!("{old} ({stray})"), format!("{stray} {old}")];
    sheet[row][column] = if old.is_empty() { stray.to_owned() } else { ways[dice.below(3)].clone() };

    let after = read_rows(&sheet, work);
    let said = after.as_ref().map_or_else(Clone::clone, diagnostics);
    let is_named = messages(&said)
        .iter()
        .any(|line| line.split(|character: char| !character.is_ascii_alphanumeric()).any(|word| word == at));
    let uses = |filled: &Filled| {
        filled.account().filter(|it| it.place.cell.as_ref() == Some(&at)).flat_map(|it| it.uses).collect::<Vec<_>>()
    };
    let is_right = after.as_ref().is_ok_and(|after| {
        let changed = differences(&after.inputs, &before.inputs);
        let is_qualified = uses(&before)
            .iter()
            .filter(|it| !matches!(it, crate::Use::OwnResult { .. }))
            .filter_map(crate::Use::quantity)
            .any(|it| {
                before.inputs.iter().any(|(id, ..)| id == it.id)
                    && (it.unit().si().id() == changes && !changes.is_empty() || it.id == changes)
            });
        // A number in an empty cell under a heading is that heading's.
        let is_a_value = old.is_empty()
            && uses(after).iter().any(|it| matches!(it, crate::Use::Reading { .. } | crate::Use::OwnResult { .. }));
        let is_vacuum = stray == "вакуум"
            && changed.iter().all(|it| it.contains("pressure") && (it.starts_with("lost") || it.contains("=-")));
        let is_same = changed.is_empty()
            && (!is_qualified || stray == "вакуум" && entries(&after.inputs).concat().contains("=-"));
        // A cell that cannot be read is told of once the work gets so far as to need it.
        let is_faulty =
            uses(after).contains(&crate::Use::Aside(crate::Reason::Faulty)) && said.iter().any(Diagnostic::is_error);
        is_faulty
            || said.iter().all(|it| !it.is_error()) && (is_same || is_vacuum && !changed.is_empty())
            || is_a_value && changed.iter().all(|it| it.starts_with("got"))
    });
    if is_named || is_right {
        Ok(())
    } else {
        Err(format!(
            "seed {seed}, {work}, {at} = {:?}: {:?}",
            sheet[row][column],
            said.iter().map(|it| (it.remark.id, &it.place.cell)).collect::<Vec<_>>()
        ))
    }
}

fn check_all(seeds: std::ops::Range<u64>) {
    let faults: Vec<String> = seeds.filter_map(|seed| check(seed).err()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_stray_is_harmless_or_named() {
    check_all(0..600);
}

#[test]
#[ignore = "takes minutes"]
fn many_strays_are_harmless_or_named() {
    check_all(600..50_000);
}
