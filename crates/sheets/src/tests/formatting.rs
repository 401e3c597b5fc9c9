//! What formatting means, in each format of workbook.

use rust_xlsxwriter::{Format, FormatScript, Worksheet};

use super::writing::{rows, xlsx_with};
use super::*;
use crate::file::source::Source;

const FLOW: Option<&str> = Some("mechanics/3");
const WALL: Option<&str> = Some("pipelines/plane-wall");

fn book(sheet: &str, amend: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    xlsx_with(&[&rows(sheet)], amend)
}

fn struck() -> Format {
    Format::new().set_font_strikethrough()
}

/// Each skipped cell with its reason and text.
fn skipped(bytes: &[u8]) -> Vec<String> {
    let source = Source::open(bytes, "test").unwrap().closed_up();
    source.skipped().map(|(place, one)| format!("{} {:?} {}", place.cell.unwrap(), one.reason, one.text)).collect()
}

/// `formatted.fods` is written directly, and LibreOffice saved it in the other formats.
#[test]
fn formatting_means_the_same_in_every_format() {
    for (name, bytes) in [
        ("fods", &include_bytes!("formatted/formatted.fods")[..]),
        ("ods", include_bytes!("formatted/formatted.ods")),
        ("xls", include_bytes!("formatted/formatted.xls")),
        ("xlsx", include_bytes!("formatted/formatted.xlsx")),
    ] {
        let source = Source::open(bytes, name).unwrap();
        let cells: Vec<String> =
            source.grids[0].cells.iter().map(|(at, cell)| format!("{at} {}", cell.text())).collect();
        let expected = "A1 p0 = 10⁵ Па; B1 5°С; D1 м³; A2 Hп1; B2 d = 27 мм; D2 10⁻⁶; A4 25.0 кПа; B4 112.8 с; D4 0.284; \
            A5 0.2841; B5 25.0 мм; D5 48.6; A7 1:52";
        assert_eq!(cells.join("; "), expected, "{name}");
        let expected = "C1 HiddenColumn 1; B2 StruckWords 25; A3 HiddenRow 2; A6 HiddenRow 3; B7 StruckOut 4; \
            D7 HiddenCell 6; A1 HiddenSheet 5";
        assert_eq!(skipped(bytes).join("; "), expected, "{name}");
    }
}

#[test]
fn a_hidden_run_is_skipped_and_named() {
    let sheet = "№ | W, л | t, с\n#1 | #0.5 | #56.4\n#2 | #1 | #2.16\n#3 | #1 | #21.6\nd = 10 мм";
    let hide: [fn(&mut Worksheet); 3] = [
        |sheet| _ = sheet.set_row_hidden(2),
        |sheet| _ = sheet.set_row_height(2, 0.75),
        |sheet| _ = sheet.group_rows_collapsed(2, 2),
    ];
    for hide in hide {
        let filled = only(&book(sheet, hide), FLOW);
        assert_has(&filled, "time[1]=56.4 s; time[2]=21.6 s");
        assert_eq!(brief(&filled)[0], "sheet-hidden A3");
        assert!(messages(&filled.problems)[0].contains("(hidden row): A3, B3, C3, with “2; 1; 2,16”"));
        assert!(errors(&filled).is_empty());
    }
}

#[test]
fn a_table_holds_together_across_any_gap_and_its_cells_keep_their_names() {
    let old = "#9 | #9 | #9 | #9 | #9 | #9 | #9 | #9\n".repeat(40);
    let sheet = format!(
        "W, л | a | b | c | e | f | t, с | Re\n{old}#0.5 | | | | | | #56.4 | #1130\n#1 | | | | | | 2О\nd = 10 мм"
    );
    let bytes = book(&sheet, |sheet| {
        (1..=40).for_each(|row| _ = sheet.set_row_hidden(row));
        (1..=5).for_each(|column| _ = sheet.set_column_hidden(column));
    });
    let filled = only(&bytes, FLOW);
    assert_has(&filled, "time[1]=56.4 s");
    assert_eq!(brief(&filled), ["sheet-hidden A2", "sheet-hidden B1", "sheet-letter-in-number G43"]);
    assert_eq!(filled.answers[0].cell.to_string(), "H42");
}

#[test]
fn a_run_is_struck_out_with_or_without_its_number() {
    let sheet = "№ | W, л | t, с\n#1 | #0.5 | #56.4\n#2 | #1 | #2.16\n#3 | #1 | #21.6\nd = 10 мм";
    for first in [0, 1] {
        let bytes = book(sheet, |sheet| (first..3).for_each(|column| _ = sheet.set_cell_format(2, column, &struck())));
        let filled = only(&bytes, FLOW);
        assert_has(&filled, "time[2]=21.6 s");
        assert_eq!(skipped(&bytes), ["A3 StruckOut 2", "B3 StruckOut 1", "C3 StruckOut 2,16"]);
        assert!(errors(&filled).is_empty());
    }
    let one = only(&book(sheet, |sheet| _ = sheet.set_cell_format(2, 2, &struck())), FLOW);
    assert_eq!(errors(&one)[0].place.cell.as_deref(), Some("C3"));
}

#[test]
fn a_correction_is_read_in_place_of_what_is_struck_out() {
    let bytes = book("W, л | t, с\n#0.5\n\nd, мм | #25 | #27", |sheet| {
        sheet.write_rich_string(1, 1, &[(&struck(), "5,64"), (&Format::new(), " 56,4")]).unwrap();
        sheet.set_cell_format(3, 1, &struck()).unwrap();
    });
    assert_has(&only(&bytes, FLOW), "time[1]=56.4 s; diameter=27 mm");
}

#[test]
fn a_merged_cell_shows_while_a_part_of_it_does() {
    let bytes = book("W, л | t, с\n | #2.16\n | #56.4\n | #21.6\nd = 10 мм", |sheet| {
        sheet.merge_range(1, 0, 3, 0, "0,5", &Format::new()).unwrap().set_row_hidden(1).unwrap();
    });
    assert_has(&only(&bytes, FLOW), "volume[1]=0.5 l; volume[2]=0.5 l; time[2]=21.6 s");
}

#[test]
fn a_file_whose_table_is_all_hidden_says_so() {
    let bytes = book("W, л | t, с\n#0.5 | #56.4", |sheet| (0..2).for_each(|row| _ = sheet.set_row_hidden(row)));
    let errors = read(&bytes, "test", FLOW.map(work), context()).unwrap_err();
    assert_eq!(errors.iter().map(|error| error.remark.id).collect::<Vec<_>>(), ["sheet-no-table", "sheet-hidden"]);
}

#[test]
fn a_bare_power_of_ten_is_a_value_unless_it_is_the_unit_of_one() {
    let hatch = "Фигура: круг\nD = 600 мм\nhC = 2,2 м\n\n";
    let pressure = |filled: &Filled| entries(&filled.inputs).into_iter().find(|entry| entry.ends_with(" Pa"));
    for (lines, expected) in [
        ("p0 = 10⁵ Па", Some("100000")),
        ("p0 | 10⁵ Па", Some("100000")),
        ("p0, Па | 10^5", Some("100000")),
        ("p0\n10^5 Па", Some("100000")),
        ("p0 | 10⁵ Па | 2", Some("200000")),
        ("p0 | 2 | 10⁵ Па", Some("200000")),
        ("p0\n10⁵ Па\n2", Some("200000")),
        ("p0 = ____ 10⁵ Па", None),
    ] {
        let found = pressure(&typed(&format!("{hatch}{lines}"), WALL.unwrap()));
        assert_eq!(found.as_deref().and_then(|entry| entry.rsplit(['=', ' ']).nth(1)), expected, "{lines}");
    }
    let raised = Format::new().set_font_script(FormatScript::Superscript);
    let apart = book(&format!("{hatch}p0, Па | #10 | #5"), |sheet| _ = sheet.set_cell_format(4, 2, &raised));
    assert!(pressure(&only(&apart, WALL)).unwrap().ends_with("=100000 Pa"));
}

#[test]
fn a_cell_may_hold_a_fraction_or_a_space_after_its_comma() {
    assert_has(
        &typed("W, л | t, с\n1/2 | ５６, 4\n1½ | 21, 6 с", "mechanics/3"),
        "volume[1]=0.5 l; time[1]=56.4 s; volume[2]=1.5 l; time[2]=21.6 s",
    );
}

#[test]
fn minutes_and_seconds_need_a_heading_a_format_or_a_fraction() {
    let time = |heading: &str, value: f64, code: &str| {
        let format = Format::new().set_num_format(code);
        let bytes = book(&format!("W, л | {heading}\n#1"), |sheet| {
            _ = sheet.write_with_format(1, 1, value / 86_400.0, &format)
        });
        entries(&only(&bytes, FLOW).inputs).into_iter().find(|entry| entry.starts_with("time")).unwrap()
    };
    assert_eq!(time("t, с", 112.8, "mm:ss.0"), "time[1]=112.8 s");
    assert_eq!(time("t, мин", 112.0, "h:mm:ss"), "time[1]=112 s");
    // A spreadsheet takes a typed 1:52 for hours and minutes.
    assert_eq!(time("t, мин:с", 6720.0, "h:mm"), "time[1]=112 s");
    assert_eq!(time("t, с", 6720.0, "h:mm"), "time[1]?1:52");
    assert_has(&typed("W, л | t, с\n1 | 1:52,8", "mechanics/3"), "time[1]=112.8 s");
    for line in ["t = 1:52,8", "Время t: 1:52,8"] {
        assert!(
            entries(&typed(&format!("W = 1 л\n{line}"), "mechanics/3").inputs).join(";").contains("=112.8 s"),
            "{line}"
        );
    }
    assert!(
        brief(&typed("W, л | t, мин:с\n1 | 1,52", "mechanics/3"))
            .contains(&"sheet-not-minutes-and-seconds B2".to_owned())
    );
}

#[test]
fn a_computed_reading_is_rounded_and_a_computed_answer_is_not() {
    let filled = typed("W, л | t, с | Re\n0,284090909090909 | 56,4 | 641,337123456789", "mechanics/3");
    assert_has(&filled, "volume[1]=0.2841 l");
    assert!(matches!(filled.answers[0].entry, Some(Entry::Number(number, _)) if number.plain() == "641.337123456789"));
}

#[test]
fn a_raised_zero_is_a_degree_sign() {
    for (heading, value) in [("T, ⁰С", "10"), ("Tв", "10⁰С")] {
        let filled = typed(&format!("{heading} | mт, кг | mбр, кг | t, с\n{value} | 0,2 | 0,9 | 26"), "hydraulics/1.5");
        assert_has(&filled, "temperature[1]=10 degC");
    }
}
