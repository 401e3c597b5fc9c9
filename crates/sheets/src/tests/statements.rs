//! Values and choices that are stated within a line of text.

use super::*;

#[test]
fn a_fitting_that_is_stated_twice_is_told_of() {
    let filled = typed("H = 6 м\nd = 50 мм\nl = 25 м\nλ = 0,025\nζпов = 0,3\nζпов = 0,3\nd = 50 мм", "pipelines/short");
    assert_eq!(brief(&filled), ["sheet-fitting-again A6"]);
}

#[test]
fn decimal_commas_in_statements_do_not_make_the_comma_a_separator() {
    let text = "Число фаз;3\nU = 380 В\nI = 15 А\nη = 0,87\ncos φ = 0,85\nЧисло пар полюсов = 2";
    assert_has(&only(text.as_bytes(), Some("pumps/motor")), "phases=3; pole_pairs=2");
}

#[test]
fn a_choice_may_be_stated_with_no_colon() {
    for (note, work, read) in [
        ("Материал чугун", "hydraulics/1.9", "material=cast-iron"),
        ("Материал трубопровода чугун.", "hydraulics/1.9", "material=cast-iron"),
        ("Материал трубы\nчугун", "hydraulics/1.9", "material=cast-iron"),
        ("Истечение под уровень", "pipelines/short", "outlet=submerged"),
        ("Труба сталева нова", "mechanics/5", "pipe_state=new"),
        ("Труби стальні нові", "mechanics/5", "pipe_state=new"),
    ] {
        assert_has(&typed(&format!("d = 50 мм\n{note}"), work), read);
    }
}

#[test]
fn a_name_of_ones_own_with_no_colon_is_told_of() {
    for note in ["Жидкость коньяк", "Жидкость коньяк\nΔ=1мм", "Жидкость несжимаема\nИстечение установившееся"]
    {
        let filled = typed(&format!("H = 6 м\nd = 50 мм\nl = 25 м\nλ = 0,025\nΣζ = 3\n{note}"), "pipelines/short");
        assert_eq!(brief(&filled), ["sheet-unread-but-near A6"]);
        assert!(filled.inputs.get("liquid", None).is_none());
    }
    let prose =
        typed("H = 6 м\nd = 50 мм\nl = 25 м\nλ = 0,025\nΣζ = 3\nЖидкость вытекает в атмосферу", "pipelines/short");
    assert_eq!(brief(&prose), [""; 0]);
}

#[test]
fn a_stated_measure_in_two_units_is_not_cut_short() {
    for note in ["t = 1 хв 35 с", "t = 1 хв 35 с (за секундоміром)", "t: 1 хв 35 с.", "t 1 хв 35 с"]
    {
        assert_has(&typed(&format!("W, мл\n250\n\n{note}"), "mechanics/3"), "time=95 s");
    }
    assert_has(&typed("l = 1 м 10 см\nd = 50 мм 4 трубы", "pipelines/short"), "length?1 м 10 см; diameter=50 mm");
    assert_has(&typed("l = 25 м 2500 см\nd = 50 мм 2\"", "pipelines/short"), "length=25 m; diameter=50 mm");
    let clock = typed(
        "Время 10 ч 30 мин\n\nd = 25 мм\nTв, °С | mт, кг | mбр, кг | t, с\n20 | 0,2 | 0,9 | 26",
        "hydraulics/1.5",
    );
    assert!(errors(&clock).is_empty(), "{:?}", brief(&clock));
}

#[test]
fn what_would_change_a_problems_data_is_not_dropped_in_silence() {
    let pipe = "H = 8 м\nd = 50 мм\nl = 30 м\nλ = 0,025\nζвх = 0,5";
    let wall = "Фигура: круг\nD = 1 м\nhC = 3 м\nα = 90°\nρ = 1000 кг/м3";
    for (data, note, work, told) in [
        (pipe, "ζпов = 0,3 (3 шт.)", "short", "sheet-count"),
        (pipe, "3ζпов = 0,9", "short", "sheet-unread"),
        (wall, "p0 = 120 кПа (абс.)", "plane-wall", "sheet-absolute"),
    ] {
        let said = brief(&typed(&format!("{data}\n{note}"), &format!("pipelines/{work}")));
        assert!(said.len() == 1 && said[0].starts_with(told) && said[0].ends_with("A6"), "{note}: {said:?}");
    }
    assert_eq!(
        brief(&typed("Фигура: круг\nD = 1 м\nhC = 3 м\nЖидкость: бензин", "pipelines/plane-wall")),
        ["wall-not-water A4"]
    );
    // A dynamic viscosity is of no use without the density.
    assert_eq!(brief(&typed(&format!("{pipe}\nμ = 0,05 Па·с"), "pipelines/short")), ["sheet-no-heading -"]);
    let sides =
        "Фигура: круг\nD = 1 м\n\nСторона | Жидкость | hC, м | ρ, кг/м3\n1 | вода | 3 | 1000\n2 | масло | 2 | 900";
    assert_eq!(brief(&typed(sides, "pipelines/plane-wall")), [""; 0]);
    assert_has(&typed("Q = 10 л/с\nКонцы трубопровода: из бака в бак", "pipelines/series"), "ends=submerged");
}

#[test]
fn a_value_within_a_text_is_not_replaced_by_the_numbers_under_it() {
    let sheet = "поршень 63 мм | шток 25 мм | ход 190 мм\n | 1 | 2\np2, МПа | 1,5 | 2\nt, с | 8,2 | 8,4";
    assert_has(&typed(sheet, "hydraulics/2.9"), "bore=63 mm; rod_diameter=25 mm; stroke=190 mm");
}

#[test]
fn a_label_may_end_in_its_equals_sign() {
    let sheet = "H = | 6 | м\nd = | 50 | мм\nl = | 24 | м\nλ = | 0,03\nζ крана = | 3\nζ колена = | 1,1";
    assert_has(&typed(sheet, "pipelines/short"), "cock_coefficient=3; bend_coefficient=1.1");
}

#[test]
fn the_decimal_commas_of_phrases_cut_no_cells() {
    let sheet = "длина 1,8 км\nдиаметр 200 мм\nрасход 35 л/с\nкоэффициент трения 0,026";
    let read = entries(&only(sheet.as_bytes(), Some("pipelines/long")).inputs).join("; ");
    assert!(read.contains("=0.026") && read.contains("=1.8 km"), "{read}");
}
