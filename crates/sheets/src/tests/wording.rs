//! Common ways of writing, and headings in a student's own words.

use super::account::{HATCH, RUNS};
use super::*;

#[test]
fn common_writing_is_read_with_no_message() {
    let weighed = "Режим | T°С | m тары, кг | mбрутто, кг | t, сек\nлам. | 20 | 0,215 | 0,950 | 26,4\nт | 20 | 0,215 | 9,95 | 54\nD = 25 мм";
    for (sheet, work, read) in [
        (format!("{RUNS}\nØ18 мм"), "mechanics/3", "diameter=18 mm"),
        (format!("{RUNS}\nТруба ⌀ 18 мм"), "mechanics/3", "diameter=18 mm"),
        ("№ | V, см3 | τ, с\n1 | 240 | 16,5".into(), "mechanics/3", "volume[1]=240 cm3; time[1]=16.5 s"),
        (weighed.into(), "hydraulics/1.5", "tare_mass[1]=0.215 kg; gross_mass[2]=9.95 kg; observed_regime[1]=laminar"),
        (weighed.into(), "hydraulics/1.5", "observed_regime[2]=turbulent; temperature[1]=20 degC; diameter=25 mm"),
        (
            "L1 = 40 м | D1 = 80 мм | λ1 = 0,025\nH = 45 м".into(),
            "pipelines/long",
            "length[pipes 1]=40 m; diameter[pipes 1]=80 mm",
        ),
        (
            "Дано: H = 6 м, d = 50 мм, длина 25 м, λ = 0,03, Σζ = 2".into(),
            "pipelines/short",
            "length=25 m; local_sum=2",
        ),
    ] {
        let filled = typed(&sheet, work);
        assert_has(&filled, read);
        assert_eq!(brief(&filled), [""; 0], "{sheet}");
    }
}

#[test]
fn a_capital_d_is_a_diameter_or_a_roughness_by_its_size() {
    assert_has(&typed("D = 10 мм\nl = 2 м", "pipelines/suction"), "diameter=10 mm");
    assert_has(&typed("d = 50 мм\nD = 0,2 мм\nl = 2 м", "pipelines/suction"), "diameter=50 mm; roughness=0.2 mm");
}

#[test]
fn a_unit_may_stand_before_the_symbol() {
    assert_has(
        &typed("Расход, л/мин Q | (см) Hп1\n17 | 48,5", "hydraulics/1.7a"),
        "flow[1]=17 l/min; first_head[1]=48.5 cm",
    );
}

#[test]
fn a_power_of_ten_in_a_heading_is_read_by_the_size_of_the_value() {
    for (heading, told) in [("Q·10-3, м3/с", true), ("Q·10³, м3/с", false)] {
        let filled = typed(&format!("{heading} | Hп1, см\n0,28 | 48,5"), "hydraulics/1.7a");
        assert_has(&filled, "flow[1]=0.00028 m3/s");
        assert_eq!(brief(&filled).contains(&"sheet-power-reversed A1".into()), told, "{heading}");
    }
}

#[test]
fn a_space_after_a_stated_decimal_comma_is_mended_and_told_of() {
    let filled = only("Дано: H = 6,5 м, d = 50 мм, l = 25 м, Σζ = 2, 9, λ = 0,03".as_bytes(), Some("pipelines/short"));
    assert_has(&filled, "local_sum=2.9; friction_factor=0.03");
    assert_eq!(brief(&filled), ["sheet-spaced-comma A1"]);
}

#[test]
fn a_long_name_with_its_symbol_and_value_is_no_heading() {
    assert_has(&typed("Время наполнения сосуда t = 12 с\nd = 25 мм", "hydraulics/1.5"), "time[1]=12 s");
}

#[test]
fn other_words_for_a_name_are_read_and_told_of() {
    for (sheet, work, read) in [
        ("заглубление верха люка | 2 | м", "hydraulics/1.3a", "top_depth=2 m"),
        ("p вх, кПа | p вых, кПа\n-6 | 170", "hydraulics/2.3", "inlet_pressure[1]=-6 kPa; outlet_pressure[1]=170 kPa"),
        ("Qmax = 45 м3/ч", "hydraulics/2.6", "most_flow=45 m3/h"),
        ("МН6, МПа | МН7, МПа\n1,8 | 0,3", "hydraulics/2.8b", "supply_pressure[1]=1.8 MPa; return_pressure[1]=0.3 MPa"),
    ] {
        let filled = typed(sheet, work);
        assert_has(&filled, read);
        assert!(brief(&filled).iter().any(|said| said.starts_with("sheet-heading-guessed")), "{sheet}");
    }
}

#[test]
fn other_words_hold_only_with_a_unit_of_the_right_kind() {
    let filled = typed("Расход | 18 | м3/ч\nМанометр на напоре | 3,1 | бар", "pumps/duty");
    assert_has(&filled, "outlet_pressure=3.1 bar");
    assert!(filled.inputs.get("head", None).is_none());
}

#[test]
fn a_choice_may_be_made_in_passing() {
    let filled = typed(&HATCH.replace("Фигура: круг", "Задача про круглый люк"), "pipelines/plane-wall");
    assert_has(&filled, "shape=circle");
    assert_eq!(brief(&filled), ["sheet-choice-taken A1"]);
    assert_has(&typed("Вода вытекает под уровень\nH = 6 м", "pipelines/short"), "outlet=submerged");
}

#[test]
fn a_signature_gives_the_name_and_the_group() {
    for line in
        ["Выполнила: Иванова А.П., гр. 21-М", "Выполнила студентка гр. 21-М Иванова А.П.", "Иванова А.П., 21-М гр."]
    {
        let cover = typed(&format!("{line}\n{RUNS}"), "mechanics/3").cover;
        assert_eq!((cover.students, cover.group), (vec!["Иванова А.П.".into()], "21-М".into()), "{line}");
    }
}

#[test]
fn left_and_right_are_the_two_sides_of_a_wall() {
    let filled = typed("уровень над центром слева 3,2 м\nуровень над центром справа 2,1 м", "pipelines/plane-wall");
    assert_has(&filled, "centroid_depth[sides 1]=3.2 m; centroid_depth[sides 2]=2.1 m");
}

#[test]
fn a_pipes_size_a_count_and_a_question_are_read() {
    let filled = typed("Труба 57×3,5 мм\nH = 6 м\nQ = 5 л/с\nλ = 0,03\nζпов = 0,3 (3 шт.)\nl = ?", "pipelines/short");
    assert_has(&filled, "outer_diameter=57 mm; wall_thickness=3.5 mm; bend_count=3; sought=length");
    assert_eq!(brief(&filled), ["sheet-counted A5"]);
    let table = typed("l, м | d, мм\n40 | 89х4\n80 | ?\nНайти: d2", "pipelines/long");
    assert_has(&table, "outer_diameter[pipes 1]=89 mm; sought=diameter; sought_pipe=2");
}

#[test]
fn a_list_right_above_a_table_keeps_its_units() {
    let filled = typed("напір | 80 | см\nНасадок | d, мм | Δh, см | t, с\nциліндричний | 10 | 23 | 180", "mechanics/7");
    assert_has(&filled, "head=80 cm; level_rise[1]=23 cm");
}

#[test]
fn a_letter_and_a_word_state_a_value_with_no_equals_sign() {
    assert_has(&typed(&format!("t води 15 °С\n\n{RUNS}"), "mechanics/3"), "temperature=15 degC");
}

#[test]
fn one_flow_beside_the_meters_readings_is_no_calibration_curve() {
    let filled = typed("∇1, см | ∇2, см | ΔHп, см | Q, л/с\n86,8 | 64,8 | 22 | 0,55", "hydraulics/1.6");
    assert!(entries(&filled.inputs).iter().all(|entry| !entry.starts_with("calibration")));
}

#[test]
fn a_name_beside_its_label_does_not_take_the_next_line() {
    let filled = typed("Студент | Иванов А.\nНомер варианта | 24\nх | 1,4", "hydraulics/1.9");
    assert_eq!(filled.cover.students, ["Иванов А."]);
    assert!(matches!(filled.inputs.variant, Some(worksheet::Variant::Numbered { number: 24, .. })));
}

#[test]
fn rows_may_be_lettered() {
    let filled =
        typed("Ветвь | l, м | d, мм | λ\nА | 900 | 200 | 0,03\nБ | 600 | 150 | 0,03\nQ = 80 л/с", "pipelines/parallel");
    assert_has(&filled, "length[pipes 2]=600 m; diameter[pipes 2]=150 mm");
    assert_eq!(brief(&filled), [""; 0]);
}
