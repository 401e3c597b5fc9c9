//! Errors of instruments and repeated readings, in each way that a sheet may give them.

use worksheet::StatedError;

use super::*;

const REGIMES: &str = "hydraulics/1.5";
const TABLE: &str = "Tв, °С | mт, кг | mбр, кг | t, с\n20 | 0,215 | 0,950 | 26,4";

/// Each stated error of a sheet that draws no message, in SI for a reading of 1.
fn stated(sheet: &str, work: &str) -> Vec<String> {
    let filled = typed(sheet, work);
    assert_eq!(messages(&filled.problems), [""; 0], "{sheet}");
    let line = |(id, row, error): (&str, Option<worksheet::Row>, StatedError)| {
        format!("{id}{}={}", row.map_or(String::new(), |row| (row.index + 1).to_string()), error.of(1.0) as f32)
    };
    filled.inputs.stated_errors().map(line).collect()
}

#[test]
fn an_error_is_read_wherever_it_stands() {
    for (old, new, expected) in [
        ("26,4", "26,4 ± 0,2", "time1=0.2"),
        ("25 мм", "25 ± 0,5 мм", "diameter=0.0005"),
        ("25 мм", "25 мм ± 2 %", "diameter=0.02"),
        ("25 мм", "25 мм (погрешность 0,5 мм)", "diameter=0.0005"),
        ("t, с", "t, с (цена деления 0,2)", "time=0.1"),
        ("26,4", "26,4\nПогрешность | 0,005 | 0,005 | 0,2", "gross_mass=0.005; tare_mass=0.005; time=0.2"),
        ("26,4", "26,4\n±0,5 | | | ±0,2", "temperature=0.5; time=0.2"),
        ("25 мм", "25 мм\nПогрешность весов 5 г", "gross_mass=0.005; tare_mass=0.005"),
        ("25 мм", "25 мм\nЦена деления термометра: 1 °С", "temperature=0.5"),
        ("25 мм", "25 мм\nΔt = 0,2 с", "time=0.2"),
        ("25 мм", "25 мм\n\nПогрешность: время наполнения сосуда | Δt | 0,2 | с", "time=0.2"),
        ("25 мм", "25 мм\nСекундомер: класс точности 0,5, шкала до 60 с", "time=0.3"),
    ] {
        let sheet = format!("{TABLE}\n\nd = 25 мм").replace(old, new);
        assert_eq!(stated(&sheet, REGIMES).join("; "), expected, "{new}");
    }
}

#[test]
fn a_column_of_errors_is_about_its_quantity_run_by_run() {
    for heading in ["Δt, с", "Погрешность, с"] {
        let sheet = format!(
            "d = 25 мм\nTв, °С | mт, кг | mбр, кг | t, с | {heading}\n20 | 0,2 | 0,9 | 26 | 0,2\n20 | 0,2 | 9 | 54 | 0,4"
        );
        assert_eq!(stated(&sheet, REGIMES), ["time1=0.2", "time2=0.4"], "{heading}");
    }
}

#[test]
fn a_class_needs_the_range() {
    let filled = typed(&format!("{TABLE}\n\nd = 25 мм\nКласс точности секундомера 0,5"), REGIMES);
    assert_eq!(brief(&filled), ["sheet-class-without-range A5"]);
}

#[test]
fn repeated_readings_give_their_mean() {
    let sheet =
        "№ | W, л | t1, с | t2, с | t3, с | tср, с\n1 | 0,5 | 52,1 | 56,4 | 58,0 | 55\n2 | 1 | 20,2 | 21,6 | 22,7";
    let filled = typed(sheet, "mechanics/3");
    assert_has(&filled, "time[1]=55.5 s; time[2]=21.5 s");
    assert_eq!(brief(&filled), [""; 0]);
    assert!(filled.answers.iter().any(|answer| answer.quantity.id == "time" && answer.cell.to_string() == "F2"));
}

#[test]
fn two_numbered_columns_are_averaged_only_if_alike_and_are_told_of() {
    let read = |second| {
        typed(&format!("d = 25 мм\nTв, °С | mт, кг | mбр, кг | t1, с | t2, с\n20 | 0,2 | 0,9 | 26 | {second}"), REGIMES)
    };
    assert_has(&read("27"), "time[1]=26.5 s");
    assert_eq!(brief(&read("27")), ["sheet-two-repeats D3"]);
    assert!(!errors(&read("95")).is_empty());
}
