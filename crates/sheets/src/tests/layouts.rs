//! One set of readings, laid out as people lay it out.

use rust_xlsxwriter::{Format, Formula};

use super::writing::{rows, xlsx_with};
use super::*;

const REGIMES: &str = "hydraulics/1.5";

pub(super) const CLEAN: &str = "\
    Tв, °С | mт, кг | mбр, кг | t, с
    #20    | #0.215 | #0.950  | #26.4
    #21    | #0.215 | #2.98   | #42
    \nВнутренний диаметр d = 25 мм";

pub(super) const READINGS: &str = "diameter=25 mm; gross_mass[1]=0.950 kg; gross_mass[2]=2.98 kg; tare_mass[1]=0.215 kg; \
    tare_mass[2]=0.215 kg; temperature[1]=20 degC; temperature[2]=21 degC; time[1]=26.4 s; time[2]=42 s";

fn assert_same(filled: &Filled) {
    assert_eq!(entries(&filled.inputs).join("; "), READINGS, "{:#?}", messages(&filled.problems));
    assert_eq!(messages(&errors(filled)), [""; 0]);
}

macro_rules! same {
    ($($name:ident: $sheet:expr;)+) => {$(
        #[test]
        fn $name() {
            assert_same(&typed($sheet, REGIMES));
        }
    )+};
}

same! {
    the_clean_sheet: CLEAN;
    capitals_told_apart_by_their_units: "T, °C | MТ, КГ | MБР, КГ | T, С
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42
        D = 25 ММ";
    degrees_without_their_sign: "t, с | T, С | mт, кг | mбр, кг | d, мм
        26,4 | 20 | 0,215 | 0,950 | 25
        42 | 21 | 0,215 | 2,98 |";
    units_in_the_row_below: "№ | Tв | mт | mбр | t | d
        | °С | кг | кг | с | мм
        1 | 20 | 0,215 | 0,950 | 26,4 | 25
        2 | 21 | 0,215 | 2,98 | 42 | 25";
    units_in_the_cells: "Tв | mт | mбр | t
        20°С | 0,215 кг | 0,950кг | 26,4 с
        21 °C | 0,215 кг | 2,98 kg | 42 сек
        \nd | 25 | мм";
    names_for_symbols: "Диаметр трубы, мм: 25
        Температура воды (°С) | Масса тары, кг | Масса сосуда с водой [кг] | Время в секундах
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42";
    runs_across_with_columns_of_names_and_units: "Величина | Обозначение | Ед. изм. | Опыт 1 | Опыт 2
        Температура | Tв | °С | 20 | 21
        Тара | mт | кг | 0,215 | 0,215
        \nБрутто | mбр | кг | 0,950 | 2,98
        Время | t | с | 26,4 | 42
        Диаметр | d | мм | 25";
    numbered_columns_a_mean_and_notes: "Лабораторная работа № 5
        № | Tв, °С | mт, кг | mбр, кг | t, с | Примечание
        1 | 2 | 3 | 4 | 5 | 6
        Первая серия
        1 | 20 | 0,215 | 0,950 | 26,4 | струйка ровная
        \n\n2 | 21 | 0,215 | 2,98 | 42
        3
        Среднее | 20,5 | 0,215 | 1,97 | 34,2
        d, мм | 25
        Температура воздуха | 22";
    a_foreign_table_below: "d = 25 мм
        Tв, °С | mт, кг | mбр, кг | t, с
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42
        Черновик | Ширина | Высота | Итог
        1 | 2 | 3 | 5";
    a_list_beside_the_table: "d, мм | 25 | | Tв, °С | mт, кг | | mбр, кг | t, с
        | | | 20 | 0,215 | | 0,950 | 26,4
        | | | 21 | 0,215 | | 2,98 | 42";
    a_list_after_the_table: "Tв, °С | mт, кг | mбр, кг | t, с | | d, мм | 25
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42";
    a_list_with_units_just_above_the_table: "d | мм | 25
        \nРезультаты
        Tв, °С | mт, кг | mбр, кг | t, с
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42";
    a_list_with_a_column_of_errors: "Параметр | Погрешность | Значение
        d, мм | 0,1 | 25
        \nTв, °С | mт, кг | mбр, кг | t, с
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42";
    a_remark_between_a_name_and_its_symbol: &CLEAN.replace("диаметр d = 25 мм", "диаметр трубы | по паспорту | | d, мм | 25");
    a_table_that_is_continued: "d = 25 мм
        № | Tв, °С | mт, кг | mбр, кг | t, с
        1 | 20 | 0,215 | 0,950 | 26,4
        \nПродолжение таблицы
        № | Tв, °С | mт, кг | mбр, кг | t, с
        2 | 21 | 0,215 | 2,98 | 42";
    a_table_in_two_parts_with_runs_out_of_order: "d = 25 мм
        № | Tв, °С | mт, кг
        1 | 20 | 0,215
        2 | 21 | -//-
        \n№ | mбр, кг | t, с
        2 | 2,98 | 42
        1 | 0,950 | 26,4";
    computed_columns_with_anything_in_them: "d = 25 мм
        Tв, °С | mт, кг | mбр, кг | mн, кг | t, с | v, см/с | Re
        20 | 0,215 | 0,950 | | 26,4 | #DIV/0! | много
        21 | 0,215 | 2,98 | | 42 | – | 1
        | | | 0 | | #DIV/0! | #DIV/0!";
    a_unit_in_the_upper_heading: "d = 25 мм
        Tв, °С | Масса, кг | | t, с
        | mт | mбр
        20 | 0,215 | 0,950 | 26,4
        21 | 0,215 | 2,98 | 42";
    a_power_of_ten_in_the_heading: "d = 25 мм
        Tв, °С | mт·10³, кг | mбр, 10⁻³ кг | t, с
        20 | 215 | 950 | 2,64·10¹
        21 | 215 | 2,98E3 | 42";
}

#[test]
fn merged_headings_and_values() {
    let sheet = rows("d = 25 мм\n\n\n#20 | | #0.950 | #26.4\n#21 | | #2.98 | #42");
    let bytes = xlsx_with(&[&sheet], |sheet| {
        let plain = Format::new();
        for (first, last, text) in [
            ((1, 0), (2, 0), "Tв, °С"),
            ((1, 1), (1, 2), "Масса, кг"),
            ((1, 3), (2, 3), "t, с"),
            ((3, 1), (4, 1), "0,215"),
        ] {
            sheet.merge_range(first.0, first.1, last.0, last.1, text, &plain).unwrap();
        }
        sheet.write_row(2, 1, ["пустого сосуда", "сосуда с водой"]).unwrap();
    });
    assert_same(&only(&bytes, Some(REGIMES)));
}

#[test]
fn a_formula_gives_its_stored_value() {
    let bytes =
        xlsx_with(&[&rows(CLEAN)], |sheet| _ = sheet.write_formula(2, 3, Formula::new("=40+2").set_result("42")));
    assert_same(&only(&bytes, None));
}

#[test]
fn another_unit_is_kept_for_the_solver_to_convert() {
    let filled = typed("d = 2,5 см\nTв, K | mт, г | mбр, г | t, мин\n293,15 | 215 | 950 | 0,44", REGIMES);
    let expected =
        "diameter=2.5 cm; gross_mass[1]=950 g; tare_mass[1]=215 g; temperature[1]=293.15 K; time[1]=0.44 min";
    assert_eq!(entries(&filled.inputs).join("; "), expected);
}

#[test]
fn one_value_beside_the_table_holds_for_all_runs() {
    let filled = typed("d, мм | Tв, °С\n25 | 20\n\nmт = 0,2 кг\nmбр, кг | t, с\n1 | 30\n2 | 40", REGIMES);
    assert_has(&filled, "temperature=20 degC; tare_mass=0.2 kg; time[2]=40 s");
}

#[test]
fn a_value_may_follow_its_name_with_no_sign() {
    assert_same(&typed(&CLEAN.replace("d = ", ""), REGIMES));
    assert_has(&typed("Температура води 17 °C\nL = 15 м", "mechanics/5"), "temperature=17 degC");
}

#[test]
fn a_value_with_no_index_holds_for_the_rows_that_indices_make() {
    assert_has(
        &typed("Δ = 0,06 мм\nd1 = 50 мм; d2 = 40 мм", "pipelines/series"),
        "roughness=0.06 mm; diameter[pipes 2]=40 mm",
    );
}

#[test]
fn an_efficiency_with_no_unit_may_be_a_fraction() {
    let filled = typed("η = 0,84\nU = 380 В", "pumps/motor");
    assert_has(&filled, "motor_efficiency=0.84");
    assert_eq!(filled.problems[0].remark.id, "sheet-read-as-fraction");
}

#[test]
fn tables_may_stand_on_several_sheets() {
    let (table, diameter) = CLEAN.rsplit_once('\n').unwrap();
    let (title, scratch) = (rows("Группа | ГМ-21\nСтудент | Иванов И. И."), rows("x | y\n1 | 2"));
    let filled = only(&xlsx_with(&[&title, &scratch, &rows(table), &rows(diameter)], |_| {}), Some(REGIMES));
    assert_same(&filled);
    assert_eq!((filled.cover.group.as_str(), &filled.cover.students[..]), ("ГМ-21", &["Иванов И. И.".to_owned()][..]));
}

#[test]
fn each_sheet_with_a_whole_work_gives_a_report() {
    let sheets = [rows(CLEAN), rows(books::WEIR), rows(&CLEAN.replace("26.4", "27.0"))];
    let bytes = xlsx_with(&sheets.each_ref(), |_| {});
    let ids = |id: Option<&str>| {
        read(&bytes, "test", id.map(work), context()).unwrap().iter().map(|filled| filled.work.id).collect::<Vec<_>>()
    };
    assert_eq!(ids(None), [REGIMES, "hydraulics/1.11", REGIMES]);
    assert_eq!(ids(Some(REGIMES)), [REGIMES, REGIMES]);
    assert_eq!(ids(Some("hydraulics/1.11")), ["hydraulics/1.11"]);
}

#[test]
fn works_on_one_sheet_are_parted_by_their_titles() {
    let sheet = format!("Группа ГМ-21\nЛабораторная работа № 5\n{CLEAN}\n\n| ЛР 11. Водослив\n{}", books::WEIR);
    let bytes = xlsx_with(&[&rows(&sheet)], |_| {});
    let [regimes, weir] = &read(&bytes, "test", None, context()).unwrap()[..] else { panic!("two works") };
    assert_same(regimes);
    assert_eq!(weir.inputs, typed(books::WEIR, "hydraulics/1.11").inputs);
    assert_eq!([&regimes.cover.group, &weir.cover.group], ["ГМ-21"; 2]);
    assert_eq!(brief(&only(&bytes, Some(REGIMES))), [""; 0]);
    let lacking = typed(&sheet.replace("Внутренний диаметр d = 25 мм", ""), REGIMES);
    assert_eq!(brief(&lacking), ["sheet-no-heading A2"]);
}

#[test]
fn works_may_stand_side_by_side() {
    let sheet = "Работа 1 | | | | | Работа 2
        d = 25 мм | | | | | d = 30 мм
        Tв, °С | mт, кг | mбр, кг | t, с | | Tв, °С | mт, кг | mбр, кг | t, с
        20 | 0,215 | 0,950 | 26,4 | | 18 | 0,2 | 1,5 | 31
        21 | 0,215 | 2,98 | 42 | | 18 | 0,2 | 2,5 | 32";
    let all = read(&xlsx_with(&[&rows(sheet)], |_| {}), "test", Some(work(REGIMES)), context()).unwrap();
    assert_same(&all[0]);
    assert_has(&all[1], "diameter=30 mm; time[2]=32 s");
}

#[test]
fn a_second_title_of_one_work_does_not_cut_it() {
    let conclusion = "Вывод:\nЛабораторная работа 3 показала это.";
    let sheet = CLEAN.replace("Внутренний", "Работа 1.5 (продолжение)\nВнутренний");
    let filled = typed(&format!("Лабораторная работа № 3\nРабота 1.5\n{sheet}\n{conclusion}"), REGIMES);
    assert_same(&filled);
    assert_eq!(filled.cover.conclusion, "Лабораторная работа 3 показала это.");
}

#[test]
fn an_untitled_table_of_another_work_is_passed_over_with_a_warning() {
    let sheet = format!("{CLEAN}\n\n{}", books::GEAR_PUMP);
    let regimes = typed(&sheet, REGIMES);
    assert_same(&regimes);
    assert_eq!(brief(&regimes), ["sheet-foreign-table A7"]);
    // A pump's flow may be weighed too, so to that work both tables give the time.
    let pump = brief(&typed(&sheet, "hydraulics/2.8a"));
    assert!(pump.iter().any(|said| said.starts_with("sheet-two-values")), "{pump:?}");
}

#[test]
fn the_title_page_and_the_conclusion_are_no_readings() {
    let front = "Группа ГМ-21 | | Дата: 12.05.2025\nБригада: Иванов И., Петров П.\nВывод:\nПри d = 30 мм режим иной.\nВторой абзац.\n\n";
    let filled = typed(&format!("{front}{CLEAN}"), REGIMES);
    assert_same(&filled);
    let cover = filled.cover;
    assert_eq!(
        [cover.group, cover.date, cover.conclusion],
        ["ГМ-21", "12.05.2025", "При d = 30 мм режим иной.\nВторой абзац."]
    );
    assert_eq!(cover.students, ["Иванов И.", "Петров П."]);
}

#[test]
fn a_column_of_dates_is_not_the_title_pages_date() {
    let filled = typed(
        "d = 25 мм\nДата | Tв, °С | mт, кг | mбр, кг | t, с\n12.05.25 | 20 | 0,215 | 0,950 | 26,4\n12.05.25 | 21 | 0,215 | 2,98 | 42",
        REGIMES,
    );
    assert_same(&filled);
    assert_eq!(filled.cover.date, "");
}

#[test]
fn a_students_results_keep_their_cells() {
    let filled = typed(
        "d = 25 мм\nTв, °С | mт, кг | mбр, кг | t, с | Q, л/с\n20 | 0,2 | 1 | 26 | 0,031\n21 | 0,2 | 3 | 42",
        REGIMES,
    );
    let answers: Vec<_> = filled
        .answers
        .iter()
        .map(|answer| (answer.quantity.id, answer.cell.to_string(), answer.entry.clone()))
        .collect();
    let flow = Entry::Number(worksheet::Number::of("0.031"), worksheet::Unit::named("l/s"));
    assert_eq!(answers, [("flow", "E3".to_owned(), Some(flow)), ("flow", "E4".to_owned(), None)]);
}

#[test]
fn a_code_is_not_changed_by_its_cells_format() {
    let filled = only(&xlsx_with(&[&rows("Шифр | #47.00\nИмя | Анна")], |_| {}), Some("hydraulics/1.1"));
    assert_eq!(filled.inputs.variant, worksheet::Variant::coded("47", "Анна").ok());
}

#[test]
fn a_question_mark_is_an_empty_cell_or_a_lost_letter() {
    for (sheet, expected) in [
        ("l, м | d, мм\n20 | 150\n15 | ?\n10 | 100", "length[pipes 2]=15 m; diameter[pipes 3]=100 mm"),
        ("d, мм | l, м\n? | 20\n100 | 15", "length[pipes 1]=20 m; diameter[pipes 2]=100 mm"),
        ("H, м | ?\nQ, л/с | 5", "flow=5 l/s"),
    ] {
        let filled = typed(sheet, "pipelines/series");
        assert_has(&filled, expected);
        assert!(entries(&filled.inputs).iter().all(|entry| !entry.contains('?')), "{sheet}");
    }
    let lost = typed("l, м | ?, мм\n20 | 0,1\n15 | 0,2", "pipelines/series");
    // The lost letter may be the Δ of the roughness or the δ of the wall.
    assert!(brief(&lost).iter().any(|said| said.ends_with(" B1")), "{:?}", brief(&lost));
}

const TUBE_RUNS: &str = "№ п/п | W, мл | t, с\n1 | 250 | 48\n2 | 500 | 27,4\n3 | 1000 | 19";

#[test]
fn a_value_stated_in_a_note_is_read_or_told_of() {
    for note in ["Діаметр трубки 12 мм", "Діаметр скляної труби 12 мм", "Товщина скла 2 мм", "Товщина скла: 2 мм"]
    {
        let filled = typed(&format!("{TUBE_RUNS}\n{note}\nТемпература води 10 °C"), "mechanics/3");
        let is_read = entries(&filled.inputs).contains(&"diameter=12 mm".to_owned());
        assert!(is_read || brief(&filled).iter().any(|told| told.ends_with(" A5")), "{note}");
    }
    assert_eq!(brief(&typed(&format!("{TUBE_RUNS}\nТемпература води 10 °C\n\nКиїв 2026 г."), "mechanics/3")), [""; 0]);
}

#[test]
fn a_list_under_a_table_keeps_its_unit_and_its_number() {
    for gap in ["", "\n"] {
        let filled =
            typed(&format!("{TUBE_RUNS}\n{gap}Діаметр трубки | 12 | мм\n\nТемпература води 10 °C"), "mechanics/3");
        assert_has(&filled, "diameter=12 mm; time[3]=19 s");
        assert!(
            errors(&filled).is_empty() && brief(&filled).iter().all(|told| !told.contains("stray")),
            "{:?}",
            brief(&filled)
        );
    }
}

#[test]
fn a_stopwatch_may_be_read_in_minutes_and_seconds() {
    let filled =
        typed("W, мл | t, с\n250 | 9 хв 30 с\n250 | 1 мин 05,5 с\n250 | 1 хв 75 с\n250 | 1 м 5 с", "mechanics/3");
    assert_has(&filled, "time[1]=570 s; time[2]=65.5 s; time[3]?1 хв 75 с; time[4]?1 м 5 с");
    assert_has(&typed("W, мл | t, хв:с\n250 | 9:30", "mechanics/3"), "time[1]=570 s");
}

#[test]
fn the_observed_regime_has_several_names() {
    for heading in ["Спостережуваний режим", "Режим (візуально)"] {
        let filled =
            typed(&format!("W, мл | t, с | {heading}\n250 | 9 | ламінарний\n250 | 2 | турбулентний"), "mechanics/3");
        assert_has(&filled, "observed_regime[1]=laminar; observed_regime[2]=turbulent");
    }
}

#[test]
fn options_need_no_heading_over_their_columns_or_beside_them() {
    let rig = "H, м | 0,7\nS, м2 | 0,16\n\n";
    for table in [
        " | циліндричний | конічно-збіжний\nd, мм | 10 | 6,5\nΔh, мм | 265 | 128\nt, с | 180 | 170",
        " | d, мм | Δh, мм | t, с\nциліндричний | 10 | 265 | 180\nконічно-збіжний | 6,5 | 128 | 170",
    ] {
        let read = entries(&typed(&format!("{rig}{table}"), "mechanics/7").inputs);
        assert_eq!(read.iter().filter(|entry| entry.starts_with("nozzle[")).count(), 2, "{read:?}");
    }
}

#[test]
fn a_list_under_a_table_that_goes_across_holds_for_every_pipe() {
    let sheet = "Участок | 1 | 2\nd, мм | 150 | 125\nl, м | 50 | 35\n\nQ, л/с | 25\nν, сСт | 12\nΔ, мм | 0,1";
    assert_has(&typed(sheet, "pipelines/series"), "roughness=0.1 mm; diameter[pipes 2]=125 mm");
}

#[test]
fn a_heading_merged_over_the_numbers_of_the_runs_does_not_end_them() {
    let mut book = rust_xlsxwriter::Workbook::new();
    let (sheet, plain) = (book.add_worksheet(), rust_xlsxwriter::Format::new());
    sheet.merge_range(0, 0, 1, 0, "Параметр", &plain).unwrap().merge_range(0, 1, 0, 3, "Участок", &plain).unwrap();
    sheet.write_row(1, 1, [1, 2, 3]).unwrap().write_column(2, 0, ["d, мм", "l, м"]).unwrap();
    sheet.write_row(2, 1, [150, 125, 100]).unwrap().write_row(3, 1, [50, 35, 25]).unwrap();
    let filled = only(&book.save_to_buffer().unwrap(), Some("pipelines/series"));
    assert_has(&filled, "diameter[pipes 3]=100 mm; length[pipes 2]=35 m");
}

#[test]
fn a_symbol_that_two_instruments_share_goes_with_its_row_or_the_heading_above() {
    let rows = "водомер | V = 20 л | t = 25,3 с\nмерный сосуд | S = 15 дм2 | ∇1 = 30 мм | ∇2 = 394 мм | t = 70 с";
    let above =
        "Счетчик | | Мерный сосуд\nV, л | t, с | S, дм2 | ∇1, мм | ∇2, мм | t, с\n20 | 25,3 | 15 | 30 | 394 | 70";
    for sheet in [rows, above] {
        let read = entries(&typed(sheet, "hydraulics/1.4").inputs).join("; ").replace("[1]", "");
        assert!(
            ["meter_volume=20 l", "meter_time=25.3 s", "fill_time=70 s"].iter().all(|it| read.contains(it)),
            "{read}"
        );
    }
}

#[test]
fn a_lacking_quantity_takes_the_one_unread_value_that_shares_its_unit_and_a_word() {
    let pipe = |label: &str| {
        let rest = "T, °C | 20\n∇ув, м | 17\nl, м | 35\ndв, мм | 153\nR, см | 15\nα, ° | 30\npи, кПа | 22";
        typed(&format!("{rest}\n{label} | 10"), "hydraulics/1.8")
    };
    let guessed = pipe("отметка выхода трубы, м");
    assert_has(&guessed, "outlet_level=10 m");
    assert!(brief(&guessed).contains(&"sheet-heading-guessed A8".to_owned()), "{:?}", brief(&guessed));
    for other in ["щуп, м", "отметка выхода трубы, с", "ширина выхода, м"] {
        assert!(!entries(&pipe(other).inputs).concat().contains("outlet_level"), "{other}");
    }
}

#[test]
fn a_single_value_that_gives_way_to_a_column_is_told_of() {
    let sheet = "d = 12 мм\nT = 15 °C\n\n№ | V, л | t, с | T, °C\n1 | 0,5 | 56,4 | 20\n2 | 1 | 21,6 | 21";
    assert!(brief(&typed(sheet, "hydraulics/1.5")).contains(&"sheet-single-unused A2".to_owned()));
}
