//! Every cell is used or set aside, a qualifier is applied or refused, and a book's value never hides an unread one.

use super::*;

pub(super) const HATCH: &str = "Фигура: круг\nD = 600 мм\nhC = 2,2 м";
pub(super) const RUNS: &str = "№ | W, л | t, с\n1 | 0,5 | 56,4\n2 | 1 | 21,6";
const WALL: &str = "pipelines/plane-wall";

fn uses(filled: &Filled) -> Vec<String> {
    let name = |used: &crate::Use| match used {
        crate::Use::Aside(reason) => reason.id().to_owned(),
        _ => used.quantity().map_or(used.id(), |quantity| quantity.id).to_owned(),
    };
    let line = |record: crate::Record| {
        format!("{} {}", record.place.cell.unwrap(), record.uses.iter().map(name).collect::<Vec<_>>().join("+"))
    };
    filled.account().map(line).collect()
}

#[test]
fn each_cell_has_its_use_or_its_reason() {
    let sheet = "Мій дослід | Група: 21-М\n№ | W, л | t, с | Re | › Вітер\n1 | 0,5 | 56,4 | 1130 | 3\nСереднє | | 56,4\n\nd = 10 мм | | 77";
    let expected = "A1 text; B1 title-page; A2 run-number; B2 volume; C2 time; D2 reynolds; E2 note; A3 run-number; \
        B3 volume; C3 time; D3 reynolds; E3 note; A4 summary; C4 summary; A6 diameter; C6 stray";
    let filled = typed(sheet, "mechanics/3");
    assert_eq!(uses(&filled).join("; "), expected);
    assert_eq!(brief(&filled), ["sheet-stray-number C6"]);
}

#[test]
fn a_vacuum_is_below_the_atmosphere_wherever_the_word_stands() {
    for line in [
        "Вакуум над жидкостью p0 = 15 кПа",
        "Разрежение над жидкостью 15 кПа",
        "p0 = 15 кПа (вак.)",
        "p0 = 15 кПа, вакуум",
        "pвак = 15 кПа",
        "Показание вакуумметра 15 кПа",
        "Вакуум p0 = −15 кПа",
        "p0 = 15 кПа ниже атмосферного",
        "p0 (вакуум), кПа | 15",
        "Вакуумметрическое давление | p0 | 15 | кПа",
        "p0 | 15 | кПа | вакуум",
        "Вакуум | p0 = 15 кПа",
    ] {
        let filled = typed(&format!("{HATCH}\n\n{line}"), WALL);
        assert!(entries(&filled.inputs).contains(&"surface_pressure=-15 kPa".into()), "{line}");
        assert!(errors(&filled).is_empty(), "{line}");
    }
    assert_has(
        &typed(&format!("{HATCH}\nПоказание манометра (вакуумметра) p0 = 15 кПа"), WALL),
        "surface_pressure=15 kPa",
    );
}

#[test]
fn a_column_of_a_vacuum_keeps_its_own_signs() {
    let read = |values: [&str; 2]| {
        typed(&format!("Вакуумметр, кПа | t, с\n{} | 9\n{} | 9", values[0], values[1]), "hydraulics/2.2")
    };
    assert_has(&read(["48", "31"]), "inlet_pressure[1]=-48 kPa; inlet_pressure[2]=-31 kPa");
    assert_has(&read(["-48", "5"]), "inlet_pressure[1]=-48 kPa; inlet_pressure[2]=5 kPa");
}

#[test]
fn other_qualifiers_are_applied_and_told_of() {
    for (data, line, work, read) in [
        (HATCH, "Угол наклона к вертикали α = 30°", WALL, "angle=60 deg"),
        (HATCH, "α = 30° (от вертикали)", WALL, "angle=60 deg"),
        (HATCH, "p0 = 1,5 ата", WALL, "surface_pressure=0.5 at"),
        (HATCH, "Абсолютное давление p0 = 150 кПа\npатм = 98 кПа", WALL, "surface_pressure=52 kPa"),
        (RUNS, "Радіус труби R = 9 мм", "mechanics/3", "diameter=18 mm"),
    ] {
        let filled = typed(&format!("{data}\n{line}"), work);
        assert_has(&filled, read);
        assert!(brief(&filled).contains(&"sheet-converted A4".into()) && errors(&filled).is_empty(), "{line}");
    }
    assert_has(&typed(&format!("{HATCH}\nСтенка вертикальная α = 90°"), WALL), "angle=90 deg");
    assert_has(&typed("pа = 1 ата\nl = 2 м", "pipelines/suction"), "atmosphere=1 at");
}

#[test]
fn a_qualifier_that_cannot_be_applied_is_refused_at_its_cell() {
    for (data, line, work, told) in [
        (HATCH, "Абсолютное давление p0 = 150 кПа", WALL, "sheet-absolute A4"),
        (HATCH, "Абсолютное давление над жидкостью 150 кПа", WALL, "A4"),
        (HATCH, "Атмосферное давление p0 = 100 кПа", WALL, "sheet-atmospheric A4"),
        ("Q = 18 м3/ч\npн = 2 бар\npвс = 0\ndн = 40 мм", "dвс = 57 мм (наружный)", "pumps/duty", "sheet-outer A5"),
        ("l = 2 м\nQ = 1 л/с\nλ = 0,03", "Избыточное давление pа = 20 кПа", "pipelines/suction", "sheet-qualifier A4"),
    ] {
        assert!(brief(&typed(&format!("{data}\n{line}"), work)).iter().any(|said| said.ends_with(told)), "{line}");
    }
}

#[test]
fn a_plain_value_holds_over_a_qualified_one() {
    let filled = typed(&format!("{HATCH}\nАбсолютное давление p0 = 120 кПа\np0 = 20 кПа"), WALL);
    assert_has(&filled, "surface_pressure=20 kPa");
    assert_eq!(brief(&filled), ["sheet-superseded A4"]);
    assert_has(&typed(&format!("{HATCH}\np0 = 20 кПа (абс. 120 кПа)"), WALL), "surface_pressure=20 kPa");
}

#[test]
fn the_temperature_of_the_air_is_not_the_waters() {
    let filled = typed(&format!("{RUNS}\nd = 10 мм\nТемпература повітря t = 26 °С\nt = 15 °С"), "mechanics/3");
    assert!(entries(&filled.inputs).iter().all(|entry| !entry.contains("26")), "{:?}", entries(&filled.inputs));
    assert_eq!(brief(&filled), ["sheet-unread A5"]);
}

#[test]
fn water_does_not_stand_in_for_another_liquid() {
    let pipe = "l, м | d, мм | Δ, мм\n900 | 100 | 0,1\nQ = 5 л/с";
    for (sheet, work, cell) in [
        (format!("{pipe}\nТемпература нефти t = 20 °С"), "pipelines/long", "A4"),
        (format!("{pipe}\nt = 20 °С\nПерекачивается мазут"), "pipelines/long", "A5"),
        (format!("{HATCH}\nВ баке керосин"), WALL, "A4"),
        (format!("{HATCH}\nРтуть"), WALL, "A4"),
        (format!("{RUNS}\nРідина: олива"), "mechanics/3", "A4"),
    ] {
        assert_eq!(
            errors(&typed(&sheet, work)).iter().map(|it| it.place.cell.clone().unwrap()).collect::<Vec<_>>(),
            [cell],
            "{sheet}"
        );
    }
    assert_eq!(brief(&typed(&format!("{HATCH}\nПлотность нефти ρ = 850 кг/м3"), WALL)), [""; 0]);
    assert_eq!(brief(&typed(&format!("{HATCH}\nЖидкость бензин"), WALL)), ["wall-not-water A4"]);
}

#[test]
fn a_default_does_not_win_over_an_unread_value_that_could_be_it() {
    for (data, line, work, told) in [
        (RUNS, "Калібр 18 мм", "mechanics/3", "sheet-displaced A4"),
        (RUNS, "\nКалібр | 18 | мм", "mechanics/3", "sheet-displaced B5"),
        (HATCH, "Относительная плотность 0,85", WALL, "sheet-displaced A4"),
        (HATCH, "Стенка под 60°", WALL, "A4"),
        (RUNS, "Ф18 мм", "mechanics/3", "sheet-displaced A4"),
        (HATCH, "Газ 15 кПа", WALL, "sheet-omitted A4"),
    ] {
        let said = brief(&typed(&format!("{data}\n{line}"), work));
        assert!(said.len() == 1 && said[0].ends_with(told), "{line}: {said:?}");
    }
    // No tube is two metres wide, and a value that is given leaves no room for a default.
    for lines in ["Стіл 2 м", "Калібр 18 мм\nd = 10 мм", "› Калібр 18 мм"] {
        assert!(errors(&typed(&format!("{RUNS}\n{lines}"), "mechanics/3")).is_empty(), "{lines}");
    }
}

#[test]
fn words_and_numbers_that_are_left_over_are_told_of() {
    for (line, told) in [
        ("d = 10 мм (до ремонту)", "sheet-words-left-over A4"),
        ("d = 10 мм при 3 бар", "sheet-unread A4"),
        ("\nd, мм | 10 | старий", "sheet-words-left-over C5"),
        ("d = 10 мм\nУсі діаметри зовнішні", "sheet-loose-qualifier A5"),
        ("d = 10 мм\nКран відкрито на 3 оберти", "sheet-mention A5"),
    ] {
        assert_eq!(brief(&typed(&format!("{RUNS}\n{line}"), "mechanics/3")), [told], "{line}");
    }
    assert_eq!(
        brief(&typed(&format!("{RUNS}\nДано: внутрішній діаметр d = 10 мм (за паспортом)"), "mechanics/3")),
        [""; 0]
    );
}

#[test]
fn a_row_that_is_no_run_is_not_read_as_one() {
    for row in ["Норма | 0,7 | 30", "max | 1 | 56,4", "Приклад | 2 | 40", " | 3 |"] {
        let filled = typed(&format!("{RUNS}\n{row}\nd = 10 мм"), "mechanics/3");
        assert_eq!(entries(&filled.inputs).len(), 5, "{row}");
        assert!(matches!(&brief(&filled)[..], [only] if only.ends_with('4')), "{row}: {:?}", brief(&filled));
    }
    assert_has(&typed(&format!("{RUNS}\nповтор | 1 | 22\nd = 10 мм"), "mechanics/3"), "time[3]=22 s");
}

#[test]
fn the_error_of_a_missing_quantity_names_the_unread_columns_that_might_be_it() {
    let filled =
        typed("d = 25 мм\nTв, °С | mт, кг | Замер, кг | Ветер, м/с | t, с\n20 | 0,2 | 0,9 | 3 | 26", "hydraulics/1.5");
    let said = messages(&errors(&filled)).concat();
    assert!(said.contains("Замер, кг") && !said.contains("Ветер"), "{said}");
}

#[test]
fn data_that_are_not_the_variants_draw_a_warning() {
    let warnings = |line: &str| {
        let filled = typed(&format!("Вариант 7, x = 5\n{line}"), "hydraulics/1.8");
        let solution = filled.work.solve(&filled.inputs, Rounding::Printed).unwrap();
        (solution.departs_from_variant(), solution.warnings.first().and_then(|it| filled.place_of(it).cell))
    };
    // Table 1.20 gives this variant a bore of 153 mm.
    assert_eq!(warnings("dв = 15,3 см"), (false, None));
    assert_eq!(warnings("dв = 100 мм"), (true, Some("A2".into())));
}
