//! Sheets written in English.

use super::*;

#[test]
fn a_unit_follows_a_heading_in_any_of_the_english_ways() {
    for headings in [
        "Trial | Volume (L) | Time [s]",
        "Test | Volume collected / L | t/s",
        "S.No | Volume in litres | Time (sec)",
        "run | volume_L | time_s",
    ] {
        let filled =
            typed(&format!("{headings}\n1 | 0.50 | 60.2\n2 | 1.00 | 31.0\nAvg | 0.75 | 45.6"), "hydraulics/1.5");
        assert_eq!(
            entries(&filled.inputs),
            ["meter_volume[1]=0.50 l", "meter_volume[2]=1.00 l", "time[1]=60.2 s", "time[2]=31.0 s"]
        );
    }
}

#[test]
fn customary_units_and_named_trials_are_read() {
    let list = "Pipe length (ft) | 8\nInside diameter | 1/2\"\nWater temperature (F) | 68\n\n\
                Trial | Flow rate (gpm) | Head loss (mm)\n1 | 1.5 | 144\n2 | 2.5 | 352";
    assert_has(&typed(list, "hydraulics/1.7a"), "length=8 ft; diameter=0.5 in; temperature=68 degF");
    let named = "| Flow rate (gpm) | Head loss (mm)\nTrial 1 | 1.5 | 144\nTrial 2 | 2.5 | 352";
    assert_has(&typed(named, "hydraulics/1.7a"), "flow[2]=2.5 USgpm; measured_loss[1]=144 mm");
}

#[test]
fn a_comma_that_may_part_thousands_is_asked_about() {
    let filled = typed("Tube diameter (mm) | 22\nTrial | Volume (mL) | Time (s)\n1 | 1,450 | 60", "hydraulics/1.5");
    assert!(brief(&filled).contains(&"sheet-thousands-or-decimals B3".to_owned()), "{:?}", brief(&filled));
}

#[test]
fn the_title_page_is_taken_from_english_labels() {
    let sheet = "Name: John Smith and Mary Jones\nInstructor: Dr. Brown\n\nTrial | Volume (L) | Time (s)\n1 | 0.5 | 60";
    let cover = typed(sheet, "hydraulics/1.5").cover;
    assert_eq!(cover.students, ["John Smith", "Mary Jones"]);
    assert_eq!(cover.teacher, "Dr. Brown");
}

#[test]
fn a_name_in_latin_letters_starts_with_the_given_one_unless_it_shows_otherwise() {
    for name in ["John Smith", "John A. Smith", "Smith, John", "SMITH John", "Ivanov John", "Kim John Petrovich"] {
        assert_eq!(crate::roster::given_name(name), Some("John"), "{name}");
    }
    assert_eq!(crate::roster::given_name("Smith J. A."), Some("J"));
}
