//! Mistakes planted in right sheets. The numbers of lab 1.5 were worked out apart from the program.

use sheets::Address;
use worksheet::{Inputs, Kind, Language, Number};

use super::track::result;
use super::*;

mod planted;

/// d = 20 mm, 20 °C: S = 3,14 cm², ρ = 998,3 kg/m³, Q = 50,085 cm³/s, υ = 15,951 cm/s, Re = 3190,2.
const RIGHT: [&str; 6] = ["1,500", "50,1", "16,0", "0,0100", "3190", "переходный"];

fn sheet(answers: [&str; 6]) -> Vec<u8> {
    let head = "Внутренний диаметр d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;mн, кг;Q, см3/с;υ, см/с;ν, см2/с;Re;Расчетный режим движения";
    format!("{head}\n20;0,200;1,700;30,0;{}\n", answers.join(";")).into_bytes()
}

fn marked_sheet(sheet: &[u8], work: &str) -> Marked {
    let engine = Engine::default();
    mark(Task::read(sheet, "a.csv", hydraulics::work(work), &engine).unwrap().remove(0), &engine).unwrap()
}

fn marked(answers: [&str; 6]) -> Marked {
    marked_sheet(&sheet(answers), "hydraulics/1.5")
}

fn statuses(answers: [&str; 6]) -> String {
    marked(answers).marks.iter().map(|mark| mark.status.id()).collect::<Vec<_>>().join(" ")
}

fn mistakes(answers: [&str; 6]) -> Vec<(&'static str, &'static str)> {
    let brief = |mistake: Remark| (mistake.id, mistake.about.map_or("", |about| about.id));
    marked(answers).marks.into_iter().filter_map(|mark| mark.mistake.map(brief)).collect()
}

#[test]
fn honest_ways_are_all_correct() {
    let rounded = ["1,5", "50,1", "16,0", "0,01", "3200", "Переходный"];
    let true_pi = ["1,500", "50,085", "15,943", "0,0100", "3188,5", "переходный"];
    let round_density = ["1,500", "50,0", "15,9", "0,0100", "3180", "переходный"];
    let other_handbook = ["1,500", "50,1", "16,0", "0,0101", "3170", "переходный"];
    for answers in [RIGHT, rounded, true_pi, round_density, other_handbook] {
        assert_eq!(statuses(answers), ["correct"; 6].join(" "), "{answers:?}");
    }
}

#[test]
fn a_mistake_is_marked_once_and_then_carried() {
    let radius = ["1,500", "50,1", "3,99", "0,0100", "798", "ламинарный"];
    assert_eq!(statuses(radius), "correct correct wrong correct carried carried");
    assert_eq!(mistakes(radius), [("slip-radius", "diameter")]);
    let gross = ["1,700", "56,8", "18,1", "0,0100", "3620", "переходный"];
    assert_eq!(statuses(gross), "wrong carried carried correct carried correct");
    assert_eq!(mistakes(gross), [("slip-left-out", "tare_mass")]);
}

#[test]
fn a_second_mistake_is_not_hidden_by_the_first() {
    assert_eq!(
        statuses(["1,700", "56,8", "18,1", "0,0100", "36200", "переходный"]),
        "wrong carried carried correct unit correct"
    );
}

#[test]
fn a_wrong_look_up_is_a_mistake_too() {
    assert_eq!(
        statuses(["1,500", "50,1", "16,0", "0,0180", "1780", "ламинарный"]),
        "correct correct correct wrong carried carried"
    );
}

#[test]
fn rounding_units_gaps_and_words_have_their_marks() {
    assert_eq!(
        statuses(["1,500", "50,2", "0,160", "", "3000", "турбулентный"]),
        "correct rounding unit empty wrong wrong"
    );
    assert_eq!(
        statuses(["1,500", "50,1", "16,0", "0,0100", "3l90", "переходный"]),
        "correct correct correct correct wrong correct"
    );
    assert_eq!(mistakes(["1,500", "50,1", "0,160", "", "", ""]), [("slip-result-in-si", "")]);
}

#[test]
fn hints_withhold_the_answer() {
    let (engine, marked) = (Engine::default(), marked(["1,500", "50,1", "3,99", "0,0100", "798", "ламинарный"]));
    let json = |hints| Feedback { engine: &engine, language: Language::English, hints }.json(&marked, "a.csv").unwrap();
    assert_eq!(
        (json(false)["cells"][2]["cell"].as_str(), json(false)["cells"][2]["expected"].as_f64()),
        (Some("G4"), Some(16.0))
    );
    let hinted = json(true).to_string();
    assert!(hinted.contains("υ = Q/S") && !hinted.contains("16") && !hinted.contains("переходный"), "{hinted}");
}

#[test]
fn the_marked_copy_keeps_the_readings() {
    let (engine, bytes) = (Engine::default(), sheet(["1,700", "", "", "", "", "=1+1"]));
    let notes =
        Feedback { engine: &engine, language: Language::Russian, hints: false }.annotations(&marked(RIGHT)).unwrap();
    let copy = sheets::annotated_copy(&bytes, "a.csv", &notes).unwrap();
    let read =
        |bytes: &[u8]| Task::read(bytes, "a", hydraulics::work("hydraulics/1.5"), &engine).unwrap().remove(0).inputs;
    assert_eq!(read(&copy), read(&bytes));
}

/// The marks of a problem's filled cells, and the cells of the answers that were assumed.
fn problem(work: &str, sheet: &str) -> (String, Vec<String>) {
    let marked = marked_sheet(sheet.as_bytes(), work);
    let filled = marked.marks.iter().filter(|mark| mark.status != Status::Empty);
    let marks: Vec<_> = filled.map(|mark| format!("{} {}", mark.answer.quantity.id, mark.status.id())).collect();
    let assumed = marked.warnings.into_iter().filter(|warning| warning.remark.id == "mark-answer-assumed");
    (marks.join(", "), assumed.filter_map(|warning| warning.place.cell).collect())
}

/// 5 l/s in this pipe: υ = 2,548 m/s, υ²/2g = 0,3312 m, H = (1 + 0,03 · 500 + 4) · 0,3312 = 6,62 m.
const PIPE: &str = "d, мм;50\nl, м;25\nλ;0,03\nΣζ;4\n";

#[test]
fn an_answer_may_be_stated() {
    for (sheet, marks) in [
        ("H, м;6,62\nQ, л/с;?\n\nОтвет: Q = 5,00 л/с", "flow correct"),
        ("H, м;6,62\n\nОтвет:;Q = 7,00 л/с", "flow wrong"),
        ("Q, л/с;5\n\nОтвет:\nH = 662 см", "head correct"),
    ] {
        assert_eq!(problem("pipelines/short", &format!("{PIPE}{sheet}")), (marks.to_owned(), vec![]), "{sheet}");
    }
}

#[test]
fn an_answer_among_the_data_is_found_and_told_of() {
    for (head, marks) in [("6,62", "head correct, velocity correct"), ("8,1", "head wrong, velocity correct")] {
        let sheet = format!("{PIPE}Q, л/с;5\nH, м;{head}\nυ, м/с;2,55\n");
        assert_eq!(problem("pipelines/short", &sheet), (marks.to_owned(), vec!["B6".to_owned()]));
    }
}

#[test]
fn a_sheet_that_names_its_unknown_is_marked_with_no_guess() {
    for (sought, marks) in [("H", "head"), ("расход", "flow"), ("длина", "length"), ("λ", "friction_factor")]
    {
        for (head, status) in [("6,624", "correct"), ("8,1", "wrong")] {
            let sheet = format!("{PIPE}Q, л/с;5\nH, м;{head}\nИскомая величина;{sought}\n");
            assert_eq!(problem("pipelines/short", &sheet), (format!("{marks} {status}"), vec![]), "{sheet}");
        }
    }
}

/// The cells of a form, filled with the results of `source`.
fn answered(form: &Task, source: &Solution) -> Vec<Answer> {
    let mut answers = form.sheet.as_ref().unwrap().answers.clone();
    for answer in &mut answers {
        answer.entry = result(source, answer).map(|cell| match cell {
            Cell::Value(value) => Entry::Number(value.number, value.unit),
            Cell::Word(word) => Entry::Text((*word).to_owned()),
            Cell::Text(text) => Entry::Text(text.clone()),
        });
    }
    answers
}

#[test]
fn every_work_passes_an_honest_sheet_and_finds_a_planted_mistake() {
    let engine = Engine::default();
    for work in hydraulics::works().filter(|work| work.kind != Kind::Descriptive) {
        let task = Task::sample(work, &engine).unwrap();
        let form = Task::read(&sheets::form(&[task.clone().into_form()], &engine.sheets).unwrap(), "a", None, &engine)
            .unwrap()
            .remove(0);
        let untouched = mark(form.clone(), &engine).unwrap();
        assert_eq!(
            untouched.count(Status::Empty) + untouched.count(Status::Correct),
            untouched.marks.len(),
            "{}",
            work.id
        );
        let solve = |inputs: &Inputs, rounding| work.solve(inputs, rounding).unwrap();
        let (printed, exact) = (solve(&task.inputs, Rounding::Printed), solve(&task.inputs, Rounding::Exact));
        let faults = |answers: &[Answer]| -> Vec<(Address, &str, Status)> {
            let marks = Marker::new(&printed, &exact, answers).marks();
            assert!(!marks.is_empty(), "{} has nothing to mark", work.id);
            let faults =
                marks.iter().filter(|mark| !matches!(mark.status, Status::Correct | Status::Carried | Status::Empty));
            faults.map(|mark| (mark.answer.cell, mark.answer.quantity.id, mark.status)).collect()
        };
        let true_pi = solve(&task.inputs.clone().with(worksheet::PI, "3.14159265"), Rounding::Exact);
        for source in [&printed, &exact, &true_pi] {
            assert_eq!(faults(&answered(&form, source)), [], "{}", work.id);
        }
        let mut answers = answered(&form, &printed);
        let is_computed = |answer: &&mut Answer| {
            printed
                .steps_of(answer.quantity.id)
                .any(|step| step.row == answer.row && step.formula().is_some() && step.value.si != 0.0)
        };
        let planted = answers.iter_mut().find(is_computed).unwrap();
        let value = written(planted).unwrap();
        planted.entry = Some(Entry::Number(value.number.shifted(3), value.unit));
        let expected = [(planted.cell, planted.quantity.id, Status::Unit)];
        assert_eq!(faults(&answers), expected, "{}", work.id);
    }
}

#[test]
fn a_lone_answer_is_told_from_the_data_by_its_figures() {
    let sheet = format!("{PIPE}Q, л/с;6,13\nH, м;6,6\n");
    assert_eq!(problem("pipelines/short", &sheet), ("flow wrong".to_owned(), vec!["B5".to_owned()]));
}

#[test]
fn one_of_two_like_terms_that_vanishes_was_left_out() {
    // 0,159 · 11,2 cm³ · 2,7 MPa = 4,81 N·m, without the 0,4 MPa of the return.
    let head = "pнагн.м, МПа;pсл.м, МПа;pн2, МПа;Vм, см3;Vу.м, см3;t, с;Mм, Н·м";
    let (bytes, engine) = (format!("{head}\n2,7;0,4;2;6600;110;30;4,81"), Engine::default());
    let task = Task::read(bytes.as_bytes(), "a.csv", hydraulics::work("hydraulics/2.8b"), &engine).unwrap().remove(0);
    let mistake = mark(task, &engine).unwrap().marks.remove(0).mistake.unwrap();
    assert_eq!((mistake.id, mistake.about.unwrap().id), ("slip-left-out", "return_pressure"));
}

fn marks_of(sheet: &str, work: &str) -> Vec<(&'static str, Status)> {
    let marks = marked_sheet(sheet.as_bytes(), work).marks;
    marks
        .iter()
        .filter(|mark| mark.status != Status::Empty)
        .map(|mark| (mark.answer.quantity.id, mark.status))
        .collect()
}

#[test]
fn a_viscosity_among_a_labs_readings_is_marked() {
    // Water at 16 °C has 0,0112 cm²/s.
    let rig = "Δспр = 0,2 мм\nl = 250 см\nd = 27 мм\n\nhд (оп), см;V, л;t, с;T, °C;ν, см2/с\n15,2;20;36,8;16;";
    for (written, status) in [("0,0112", Status::Correct), ("0,0153", Status::Wrong)] {
        assert_eq!(marks_of(&format!("{rig}{written}"), "hydraulics/1.7a"), [("viscosity", status)]);
    }
}

#[test]
fn a_last_figure_or_two_does_not_make_a_given_value_the_answer() {
    // υ = 2,548 m/s, υ²/2g = 0,3312 m, the loss is 1,656 m, and the pressure falls by 13 kPa.
    let given = "Q = 20 л/с\npн = 2 МПа\npк = 1,99 МПа\nρ = 800 кг/м3\n\nl, м;d, мм;λ\n20;100;0,025\n\n";
    let marks = marks_of(&format!("{given}υ, м/с;hυ, м;hl, м\n2,55;0,333;1,68"), "pipelines/series");
    assert!(marks.contains(&("end_pressure", Status::Correct)), "{marks:?}");
    assert_eq!(marks.iter().filter(|mark| mark.1 == Status::Rounding).count(), 2, "{marks:?}");
}

const RUNS: &str = "d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;Q, см3/с;υ, см/с;Re";

#[test]
fn a_slip_in_a_step_with_no_cell_is_marked_once() {
    // With S = 3,77 cm² for 3,14: υ = 50,1/3,77, 66,8/3,77 and 100,2/3,77.
    let rows = "20;0,2;1,7;30;50,1;13,3;2660\n20;0,2;2,2;30;66,8;17,7;3540\n20;0,2;3,2;30;100;26,6;5320";
    let marked = marked_sheet(format!("{RUNS}\n{rows}").as_bytes(), "hydraulics/1.5");
    let faults: Vec<_> =
        marked.faults().map(|it| (it.answer.cell.to_string(), it.mistake.as_ref().unwrap().id)).collect();
    assert_eq!((faults, marked.count(Status::Carried)), (vec![("F4".to_owned(), "slip-hidden")], 5));
    let unlike = rows.replace("17,7;3540", "25,0;5000").replace("26,6;5320", "22,0;4400");
    assert_eq!(marked_sheet(format!("{RUNS}\n{unlike}").as_bytes(), "hydraulics/1.5").count(Status::Wrong), 3);
}

#[test]
fn a_result_with_no_cell_is_empty_in_each_run() {
    let sheet = format!("{}\n20;0,2;1,7;30;50,1;16,0\n20;0,2;2,2;30;66,8;21,3", RUNS.replace(";Re", ""));
    let marked = marked_sheet(sheet.as_bytes(), "hydraulics/1.5");
    let empty = marked.marks.iter().filter(|mark| mark.status == Status::Empty);
    let empty: Vec<_> = empty.map(|it| format!("{} {}", it.answer.cell, it.answer.quantity.id)).collect();
    assert_eq!((empty.join(", "), marked.lacks_results), ("A7 reynolds, A8 reynolds".to_owned(), true));
}

#[test]
fn a_wrong_answer_does_not_put_the_blame_on_a_given_value() {
    // 6,13 l/s in this pipe is 3,12 m/s, and needs 9,96 m.
    let sheet = format!("{PIPE}Q, л/с;6,13\nH, м;6,6\nυ, м/с;3,12\n");
    assert_eq!(problem("pipelines/short", &sheet).0, "flow wrong, velocity carried");
}

#[test]
fn the_loss_on_a_stretch_may_stand_in_its_first_row() {
    let engine = Engine::default();
    let task = Task::sample(hydraulics::work("drives/1.4b").unwrap(), &engine).unwrap();
    let form = Task::read(&sheets::form(&[task.into_form()], &engine.sheets).unwrap(), "a", None, &engine).unwrap();
    let solution = form[0].solve(Rounding::Printed).unwrap().0;
    let mut answers = answered(&form[0], &solution);
    let of_stretch = |answer: &Answer| {
        answer.row.is_some_and(|row| row.series == "uniform_sections") && answer.quantity.id != "uniform_head"
    };
    let cells: Vec<usize> = (0..answers.len()).filter(|index| of_stretch(&answers[*index])).collect();
    let mut moved = 0;
    for pair in cells.windows(2) {
        if answers[pair[0]].entry.is_none() && answers[pair[0]].quantity == answers[pair[1]].quantity {
            answers[pair[0]].entry = answers[pair[1]].entry.take();
            moved += usize::from(answers[pair[0]].entry.is_some());
        }
    }
    let marks = mark_answers(&form[0], &answers).unwrap().marks;
    let statuses = Vec::from_iter(marks.iter().filter(|mark| of_stretch(&mark.answer)).map(|mark| mark.status));
    assert!(moved >= 2 && statuses == vec![Status::Correct; moved], "{moved} {statuses:?}");
}

#[test]
fn each_gauge_may_give_its_own_absolute_pressure() {
    // 748 mm Hg is 99,7 kPa. The water gauge adds 4,15 kPa, and the dial 4,80.
    let head = "pатм = 748 мм рт. ст.\n\nТип прибора;Вид жидкости;∇а, мм;∇p, мм;pи, Па;δp, %;pабс, кПа";
    let sheet = format!("{head}\nU-образный манометр;вода;612;188;;;103,85\nпружинный манометр;;;;4800;2,5;104,52");
    let right = [("gauge", Status::Correct), ("absolute_pressure", Status::Correct)];
    assert_eq!(marks_of(&sheet, "hydraulics/1.2"), [right, right].concat());
}

#[test]
fn a_value_that_is_copied_wrongly_is_marked_once() {
    // S = 1,13 cm². With 1,31 cm² for it, t = 2 · 0,2 · (√0,8 − √0,5)/(0,82 · 1,31e-4 · √19,62) = 157 s.
    let rig = "Sм. б = 12 дм2\nSр = 20 дм2\nΔz1 = 80 см";
    let steady = "Устройство для истечения;dо, мм;Sо, см2;h, дм;t, с\nвнешний цилиндрический насадок;12;1,13;1;33,4";
    let head = "Устройство для истечения;Sо, см2;Δz1, см;Δz2, см;tоп. опыт, с;tоп. расч, с";
    let sheet = format!("{rig}\n\n{steady}\n\n\n{head}\nвнешний цилиндрический насадок;1,31;80;50;187;157");
    let expected =
        [("area", Status::Correct), ("emptying_area", Status::Wrong), ("computed_emptying_time", Status::Carried)];
    assert_eq!(marks_of(&sheet, "hydraulics/1.10"), expected);
}

#[test]
fn a_residue_is_zero() {
    let engine = Engine::default();
    let mut zeros = 0;
    for work in hydraulics::works().filter(|work| work.kind != Kind::Descriptive) {
        let task = Task::sample(work, &engine).unwrap();
        let form = Task::read(&sheets::form(&[task.into_form()], &engine.sheets).unwrap(), "a", None, &engine).unwrap();
        let mut answers = answered(&form[0], &form[0].solve(Rounding::Printed).unwrap().0);
        let before = zeros;
        for answer in &mut answers {
            if let Some(zero) = written(answer).filter(|value| value.si == 0.0) {
                answer.entry = Some(Entry::Number(Number::of("-1.42e-14"), zero.unit));
                zeros += 1;
            }
        }
        assert!(zeros == before || mark_answers(&form[0], &answers).unwrap().faults().count() == 0, "{}", work.id);
    }
    assert!(zeros > 3);
}
