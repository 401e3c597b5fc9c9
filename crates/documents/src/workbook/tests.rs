use std::collections::BTreeSet;

use hydraulics::handbook::LISTINGS;
use texts::department::{Department, PageStyle};
use texts::templates::Templates;
use typst::layout::{Frame, FrameItem, Point, Transform};
use typst::visualize::{CurveItem, Geometry};
use typst_layout::PagedDocument;
use worksheet::{Cell, Content, Entry, Inputs, Kind, Mark, Math, Number, Rounding, Solution, Unit, Variant, symbol};

use super::*;
use crate::tree::{Blank, Exercise};
use crate::typeset::proof::{self, Run};
use texts::cover::Cover;

const COURSES: [&str; 5] = ["hydraulics", "drives", "mechanics", "pipelines", "pumps"];

fn workbook(course: &str, works: &str, paper: Paper) -> Workbook {
    let works = match works {
        "" => hydraulics::works().filter(|work| work.course() == course).collect(),
        _ => works.split(',').map(|number| hydraulics::work(&format!("{course}/{number}")).unwrap()).collect(),
    };
    let date = Date::constant(2026, 9, 1);
    Workbook { works, paper, compact: false, booklet: false, date, owner: Owner::default() }
}

fn laid_out<T>(workbook: &Workbook, library: &Library, look: impl FnOnce(&PagedDocument) -> T) -> T {
    let document = Project::new(&workbook.document(library).unwrap(), library).unwrap();
    assert!(document.warnings().next().is_none());
    document.compile(library, |pages| Ok(look(pages))).unwrap()
}

/// The text of each page, with plain spaces and without the marks that only steer the breaking of lines.
fn texts(runs: &[Run]) -> Vec<String> {
    let mut pages = vec![String::new(); runs.last().unwrap().page];
    for run in runs {
        pages[run.page - 1] += &(run.text.replace(['\u{2060}', '\u{ad}'], "").replace('\u{a0}', " ") + " ");
    }
    pages.iter().map(|page| page.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn text(workbook: &Workbook, library: &Library) -> String {
    texts(&laid_out(workbook, library, proof::runs)).join(" ")
}

fn with_department(department: Department) -> Library {
    Library::new(department, Templates::default())
}

/// Values of a work's rig, each by its id, number and unit.
fn rig(values: &[(&'static str, &str, &str)]) -> Inputs {
    let mut inputs = Inputs::new();
    for (id, number, unit) in values {
        inputs.insert(id, None, Entry::Number(Number::of(number), Unit::named(unit)));
    }
    inputs
}

fn sample(work: &'static Work, library: &Library) -> Solution {
    work.solve(&library.text(work).unwrap().sample(work), Rounding::Printed).unwrap()
}

fn owner(work: &'static Work, number: u32, x: Option<&str>) -> Owner {
    let variants = vec![(work.id, Variant::Numbered { number, x: x.map(Number::of) })];
    Owner { name: "Иванова Анна".to_owned(), group: "Г-1".to_owned(), variants, ..Owner::default() }
}

/// Lays out a whole course, and checks its leaves, its margins, its headings and its export.
fn proofread(course: &str, paper: Paper) {
    let (library, workbook) = (Library::default(), workbook(course, "", paper));
    let (runs, count, pdf) =
        laid_out(&workbook, &library, |pages| (proof::runs(pages), pages.pages().len(), typeset::archival_pdf(pages)));
    assert!(String::from_utf8_lossy(&pdf.unwrap()).contains("<pdfaid:part>2</pdfaid:part>"));
    assert_eq!(count % 2, 0, "the last leaf has two sides");

    let pages = texts(&runs);
    for work in &workbook.works {
        let text = library.text(work).unwrap();
        let title = format!(
            "{} № {} {}",
            kind_word(&text, "kind", work),
            number(work, &Library::default()),
            text.title.split(' ').next().unwrap()
        );
        let index = pages.iter().position(|page| page.contains(&title) && page.contains(text.word("aim")));
        assert_eq!(index.map(|index| index % 2), Some(0), "{title} starts on a right-hand page");
    }
    for (index, page) in pages.iter().enumerate() {
        let before = page.split_once("Оценка результата").map(|(before, _)| before);
        assert!(before.is_none_or(|before| before.contains('=')), "a verdict opens page {} of {course}", index + 1);
    }
    let (width, inner, outer, foot) =
        if paper == Paper::A4 { (210.0, 25.0, 15.0, 277.0) } else { (148.0, 18.0, 11.0, 196.0) };
    for page in runs.chunk_by(|one, next| one.page == next.page) {
        let (left, right) = if page[0].page % 2 == 1 { (inner, width - outer) } else { (outer, width - inner) };
        for run in page.iter().filter(|run| !run.text.trim().is_empty()) {
            assert!(!run.lacks_glyph && run.left > left - 2.0 && run.right < right + 2.0, "{course}: {run:?}");
            assert!(run.baseline < foot + 0.5 || run.text == run.page.to_string(), "{course}: {run:?} is too low");
        }
    }
}

#[test]
fn hydraulics_is_fit_to_print() {
    proofread("hydraulics", Paper::A4);
}

#[test]
fn the_other_courses_are_fit_to_print() {
    COURSES[1..].iter().for_each(|course| proofread(course, Paper::A4));
}

#[test]
fn every_course_fits_a5() {
    COURSES.iter().for_each(|course| proofread(course, Paper::A5));
}

/// The ends of the lines of each mesh, in millimetres on the page.
fn meshes(frame: &Frame, transform: Transform, found: &mut Vec<Vec<(f64, f64)>>) {
    for (at, item) in frame.items() {
        let here = transform.pre_concat(Transform::translate(at.x, at.y));
        match item {
            FrameItem::Group(group) => meshes(&group.frame, here.pre_concat(group.transform), found),
            FrameItem::Shape(shape, _) => {
                let Geometry::Curve(curve) = &shape.geometry else { continue };
                let on_page = |point: Point| (point.transform(here).x.to_mm(), point.transform(here).y.to_mm());
                let starts = curve
                    .0
                    .iter()
                    .filter_map(|item| if let CurveItem::Move(at) = item { Some(on_page(*at)) } else { None });
                found.push(starts.collect());
            }
            _ => {}
        }
    }
}

#[test]
fn millimetre_paper_measures_true_on_any_page() {
    let page = PageStyle { font_size: Some(14.0), margins: [40.0, 30.0, 40.0, 40.0].map(Some), ..PageStyle::default() };
    let cramped = with_department(Department { page, ..Department::default() });
    for (paper, library) in [(Paper::A4, &Library::default()), (Paper::A5, &Library::default()), (Paper::A5, &cramped)]
    {
        let mut found = Vec::new();
        laid_out(&workbook("drives", "2.2a,1.3", paper), library, |pages| {
            pages.pages().iter().for_each(|page| meshes(&page.frame, Transform::identity(), &mut found));
        });
        found.retain(|mesh| mesh.len() > 120);
        assert!(found.len() >= 2, "each of the two works has a chart");
        for mesh in found {
            for pick in [|at: &(f64, f64)| at.0, |at: &(f64, f64)| at.1] {
                let microns: BTreeSet<i64> =
                    mesh.iter().map(|at| ((pick(at) - pick(&mesh[1])) * 1000.0).round() as i64).collect();
                let steps = Vec::from_iter(microns);
                assert!(steps.windows(2).all(|pair| pair[1] - pair[0] == 1000), "{steps:?}");
                assert!(steps.len() % 10 == 1 && steps.len() > 50, "whole centimetres");
            }
        }
    }
}

#[test]
fn no_reading_or_answer_of_a_sample_is_printed() {
    let library = Library::default();
    let numbers = |text: &str| -> BTreeSet<String> {
        let words = text.split(|character: char| !character.is_ascii_digit() && character != ',');
        words.map(|word| word.trim_matches(',').to_owned()).collect()
    };
    let mut leaks = Vec::new();
    for work in hydraulics::works() {
        let (text, words) = (library.text(work).unwrap(), own_words(&library, work.language).unwrap());
        let book = Book {
            works: &[],
            sources: &[],
            compact: false,
            library: &library,
            page: Page::standard(work.language),
            words: Sentences { text: &words, work, solution: None },
        };
        let plans = [Plan::new(work, None, &library).unwrap()];
        let blocks = Chapter::write(&book, &plans[0], &Appendix::of(&plans, false, &mut Vec::new()), &mut Vec::new())
            .unwrap()
            .blocks;
        let cells: Vec<&Prose> = blocks
            .iter()
            .filter_map(|block| if let Block::Table(table) = block { Some(&table.rows) } else { None })
            .flatten()
            .flatten()
            .collect();
        let (title, page) = (Prose::default(), book.page.clone());
        let alone =
            Document { title, author: String::new(), page, body: Body::Key(blocks.clone()), warnings: Vec::new() };
        let body = Project::new(&alone, &library).unwrap().main().to_owned();
        // What is printed stands in strings; a drawing's own proportions do not.
        let printed = body.split('"').skip(1).step_by(2).collect::<Vec<_>>().join(" ");
        let sample = sample(work, &library);
        let mut lawful = numbers(&format!("{text:?}"));
        // The constants of formulas are the same in any solution.
        let formulas = plans[0].ways().map(|way| &way.step).chain(&sample.steps).flat_map(|step| step.definition());
        lawful.extend(formulas.flat_map(|math| numbers(&math.text(work.language))));
        lawful.extend(work.quantities().filter_map(|quantity| quantity.default).map(|value| value.replace('.', ",")));
        let shown = &numbers(&printed) - &lawful;
        for example in [plans[0].model(), &sample] {
            let readings = example.readings.iter().filter_map(|reading| match &reading.cell {
                Cell::Value(value) => Some(value.number),
                _ => None,
            });
            let results = example.steps.iter().filter(|step| step.formula().is_some()).map(|step| step.value.number);
            let values = readings
                .chain(results)
                .filter(|number| number.digits() > 2 && number.trimmed().digits() > 1)
                .map(|number| number.significand(work.language));
            leaks.extend(values.filter(|value| shown.contains(value)).map(|value| format!("{}: {value}", work.id)));
        }
        leaks.extend(
            text.sample.values().filter(|answer| work.kind == Kind::Descriptive && printed.contains(*answer)).cloned(),
        );
        // A verdict, such as a regime or a zone, stands in no cell.
        let columns = work.tables.iter().filter(|table| table.series.is_some()).flat_map(|table| table.columns);
        for column in columns.filter(|column| {
            work.kind == Kind::Lab && ["zone", "regime"].iter().any(|id| column.quantity.id.contains(id))
        }) {
            let Content::Choice(options) = column.quantity.content else { continue };
            let verdicts = options.iter().filter(|option| cells.contains(&&text.option(option).into()));
            leaks.extend(verdicts.map(|option| format!("{}: {option}", work.id)));
        }
    }
    assert_eq!(leaks, [""; 0]);
}

#[test]
fn a_lab_has_each_of_its_parts_in_order() {
    let text = text(&workbook("hydraulics", "1.5", Paper::A4), &Library::default());
    let parts = [
        "РАБОЧАЯ ТЕТРАДЬ",
        "Содержание",
        "Тетрадь заполняют",
        "обязуюсь их соблюдать",
        "Название работы",
        "Цель работы",
        "(1)",
        "где",
        "7 — стеклянная труба",
        "Порядок выполнения",
        "Таблица 2",
        "Масса собранной воды:",
        "по таблице А.2",
        "Рисунок 2",
        "Вывод",
        "Контрольные вопросы",
        "Работа защищена",
        "Таблица А.2 — Кинематическая вязкость воды",
    ];
    parts.iter().fold(&text[..], |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part}")).1);
    assert!(!text.contains("Колбрука") && !text.contains("К 20/30"), "the appendix has only what the work uses");
}

#[test]
fn a_calculation_covers_other_instruments_fittings_and_zones() {
    let ways = |id: &str, quantity: &str| {
        let plan = Plan::new(hydraulics::work(id).unwrap(), None, &Library::default()).unwrap();
        let own = plan.ways().filter(|way| way.step.quantity.id == quantity || way.step.quantity.symbol == quantity);
        own.map(|way| (way.case, way.step.definition().last().unwrap().text(Language::English))).collect::<Vec<_>>()
    };
    assert_eq!(
        ways("hydraulics/1.7a", "meter_drop").len(),
        1,
        "the sample has a counter, and the rig may have a throttle"
    );
    let formulas = ways("hydraulics/1.7b", "ζ_спр").into_iter().filter(|(_, text)| text.contains('d'));
    let fittings: BTreeSet<_> = formulas.filter_map(|(case, _)| case).collect();
    assert_eq!(Vec::from_iter(fittings), ["contraction", "expansion", "smooth-bend"]);
    assert_eq!(ways("hydraulics/1.7a", "laminar_factor").len(), 1, "the sample has no laminar run");
    assert_eq!(ways("pipelines/series", "joint_coefficient").len(), 2, "a contraction and an expansion");
    assert_eq!(ways("mechanics/5", "λ_р").len(), 4, "Poiseuille, Blasius, Altshul and Shifrinson");
    let zones = ways("pipelines/series", "friction_factor");
    assert!(
        ["64", "0.316", "68"].iter().all(|constant| zones.iter().any(|(_, text)| text.contains(constant))),
        "{zones:?}"
    );
}

#[test]
fn a_profile_gives_the_names_the_constants_and_the_calibration() {
    let mut calibration = Inputs::new();
    let tables = hydraulics::work("hydraulics/1.6").unwrap().tables;
    let table = tables.iter().find(|table| table.id == "calibration").unwrap();
    for (id, numbers) in [("calibration_drop", ["3.33", "44.4"]), ("calibration_flow", ["0.123", "0.456"])] {
        let unit = table.columns.iter().find(|column| column.quantity.id == id).unwrap().quantity.unit();
        for (index, number) in numbers.into_iter().enumerate() {
            calibration.insert(id, Some(table.series.unwrap().row(index)), Entry::Number(Number::of(number), unit));
        }
    }
    let library = with_department(Department {
        university: "Институт #1".to_owned(),
        teacher: "Преподаватель $я$".to_owned(),
        constants: rig(&[("gravity", "9.807", "m/s2")]),
        works: [("hydraulics/1.5", rig(&[("diameter", "27.35", "mm")])), ("hydraulics/1.6", calibration)].into(),
        ..Department::default()
    });
    let text = text(&workbook("hydraulics", "1.5,1.6", Paper::A4), &library);
    for printed in ["Институт #1", "Преподаватель $я$", "9,807", "27,35", "1 3,33 0,123 2 44,4 0,456"]
    {
        assert!(text.contains(printed), "no {printed} in {text}");
    }
}

#[test]
fn a_named_workbook_has_the_variant_and_none_of_its_answers() {
    let (library, mut named) = (Library::default(), workbook("hydraulics", "1.9", Paper::A4));
    // Variant 2 of table 1.22 has 4x l/s, 15 °C, 60x m and 71 mm.
    named.owner = owner(named.works[0], 2, Some("1.5"));
    let printed = text(&named, &library);
    for given in ["Иванова Анна", "Г-1", "Вариант 2", "= 1,5", " 6 л/с", "15 °С", " 90 м", "71 мм"]
    {
        assert!(printed.replace(",0 ", " ").contains(given), "{given}");
    }
    // υ = 4·0,006/(3,14·0,071²) = 1,52 м/с.
    assert!(!printed.contains("1,52"));

    named.owner = owner(named.works[0], 2, None);
    let printed = text(&named, &library);
    assert!(named.owner.lacks_x(named.works[0]) && printed.contains("71 мм") && printed.contains("Q л/с"));
}

#[test]
fn each_reference_table_has_a_heading_for_each_column() {
    let words =
        [Language::Russian, Language::Ukrainian].map(|language| own_words(&Library::default(), language).unwrap());
    for listing in LISTINGS {
        let captions: Vec<_> = words.iter().filter_map(|words| words.tables.get(listing.id)).collect();
        let fits = |row: &Vec<_>| captions.iter().all(|caption| caption.parts.len() == row.len());
        assert!(!captions.is_empty() && (listing.rows)().iter().all(fits), "{}", listing.id);
    }
}

#[test]
fn a_wide_reference_table_is_cut_between_its_groups() {
    let printed = text(&workbook("pumps", "losses", Paper::A4), &Library::default());
    let parts = ["Потери напора в изгибах", "Остроугольный изгиб", "Продолжение таблицы А.", "Плавный изгиб с"];
    parts.iter().fold(&printed[..], |rest, part| rest.split_once(part).unwrap_or_else(|| panic!("no {part}")).1);
}

#[test]
fn the_reference_charts_show_the_law_and_every_family() {
    // Fully rough flow at d/Δ = 100 has λ = (2·lg 370)⁻² = 0,0379.
    let chart = charts::friction();
    let labelled = |mark: &Mark| matches!(mark, Mark::Label { label, at } if label.arg("name") == Some(&100.0.into()) && (at.1 - 0.0379).abs() < 1e-4);
    assert!(chart.marks.iter().any(labelled));
    let fields: Vec<_> = charts::CHARTS[1..].iter().map(|reference| (reference.chart)()).collect();
    assert_eq!(fields.iter().map(|chart| chart.marks.len()).sum::<usize>(), 13);
    // A ray from a point inside an outline crosses it an odd number of times.
    let is_inside = |(x, y): (f64, f64), outline: &[(f64, f64)]| {
        let crosses = |edge: &&[(f64, f64)]| {
            let ((x0, y0), (x1, y1)) = (edge[0], edge[1]);
            (x0 <= x) != (x1 <= x) && y < y0 + (y1 - y0) * (x - x0) / (x1 - x0)
        };
        outline.windows(2).filter(crosses).count() % 2 == 1
    };
    for chart in &fields {
        for mark in &chart.marks {
            let Mark::Label { label, at } = mark else { panic!("{mark:?}") };
            let holders = chart.traces.iter().filter(|trace| is_inside(*at, &trace.line)).map(|trace| &trace.label);
            assert_eq!(holders.collect::<Vec<_>>(), [label], "a name stands in its own field alone");
        }
    }
}

#[test]
fn a_volume_numbers_each_report_afresh_and_lists_its_sections() {
    let library = Library::default();
    let reports = ["hydraulics/1.5", "hydraulics/1.9", "hydraulics/1.9"]
        .map(|id| (sample(hydraulics::work(id).unwrap(), &library), Cover::default()));
    let document =
        volume::Volume { reports: &reports, student: "Иванова Анна", brief: true }.document(&library).unwrap();
    let pages =
        texts(&Project::new(&document, &library).unwrap().compile(&library, |pages| Ok(proof::runs(pages))).unwrap());
    assert!(pages[0].contains("Иванова Анна"));
    let starts: Vec<usize> = (1..)
        .zip(&pages)
        .filter(|(_, page)| page.contains("1 Цель работы") && !page.contains(". . ."))
        .map(|(number, _)| number)
        .collect();
    assert_eq!(starts.len(), 3);
    let contents = pages[1..starts[0] - 1].join(" ").replace(". ", "");
    assert!(starts.iter().all(|page| contents.contains(&format!("Цель работы {page} "))), "{contents}");
    assert_eq!(pages.iter().filter(|page| page.contains("Таблица 1 —")).count(), 3);
}

#[test]
fn a_profile_may_set_a_whole_problem_of_another_kind() {
    let blank = workbook("pipelines", "short", Paper::A4);
    assert!(text(&blank, &Library::default()).contains("Расход жидкости (найти)"));
    let mut problem = rig(&[
        ("flow", "3.21", "l/s"),
        ("diameter", "57", "mm"),
        ("length", "43", "m"),
        ("friction_factor", "0.03", ""),
        ("local_sum", "2.5", ""),
    ]);
    problem.insert("outlet", None, Entry::Text("submerged".to_owned()));
    let library = with_department(Department { works: [("pipelines/short", problem)].into(), ..Department::default() });
    let printed = text(&blank, &library);
    assert!(
        ["Действующий напор (найти)", "3,21", "под уровень"].iter().all(|part| printed.contains(part)),
        "{printed}"
    );
}

#[test]
fn a_scheme_is_captioned_as_the_rig_while_there_are_no_readings() {
    let text = text(&workbook("hydraulics", "1.6", Paper::A4), &Library::default());
    assert!(text.contains("Труба Вентури с пьезометрами") && !text.contains("Типовая"));
}

#[test]
fn a_step_that_each_curve_repeats_is_set_once() {
    let text = text(&workbook("drives", "2.4", Paper::A4), &Library::default());
    assert_eq!(text.matches("Влияние нагрузки при давлении").count(), 1);
    assert_eq!(text.matches("Изменение скорости").count(), 1, "{text}");
}

/// The blocks of a work's chapter.
fn chapter(work: &'static Work, library: &Library) -> Vec<Block> {
    let document =
        Workbook { works: vec![work], ..workbook("hydraulics", "1.5", Paper::A4) }.document(library).unwrap();
    let Body::Workbook { mut works, .. } = document.body else { unreachable!() };
    works.remove(0).blocks
}

fn exercises(blocks: &[Block]) -> impl Iterator<Item = &Exercise> {
    blocks.iter().filter_map(|block| if let Block::Blank(Blank::Exercise(it)) = block { Some(&**it) } else { None })
}

#[test]
fn formulas_for_different_cases_are_labelled_and_zones_go_in_order() {
    let (library, mut faults) = (Library::default(), Vec::new());
    for work in hydraulics::works() {
        for Exercise { alternatives, lead, .. } in exercises(&chapter(work, &library)) {
            // The last is the bare symbol that starts the substitution.
            let formulas = &alternatives[..alternatives.len() - 1];
            let labels = formulas.iter().filter_map(|it| Some(symbol::plain(&it.case.as_ref()?.spans())));
            let labels: Vec<String> = labels.filter(|label| !label.is_ascii()).collect();
            let is_laminar = |label: &String| label.contains("ламинарн") || label.contains("ламінарн");
            if formulas.len() > 1
                && (BTreeSet::from_iter(&labels).len() < formulas.len() || labels[1..].iter().any(is_laminar))
            {
                faults.push(format!("{}: {} {labels:?}", work.id, symbol::plain(&lead.spans())));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_symbol_of_a_formula_is_a_named_quantity_or_is_told_in_words() {
    let (library, mut faults) = (Library::default(), BTreeSet::new());
    for work in hydraulics::works() {
        let plan = Plan::new(work, None, &library).unwrap();
        let blocks = chapter(work, &library);
        let mut told = String::new();
        for block in &blocks {
            let prose: Vec<&Prose> = match block {
                Block::Paragraph(_, prose) => vec![prose],
                Block::Legend(legend) => legend.entries.iter().collect(),
                Block::Blank(Blank::Exercise(it)) => {
                    [&it.lead].into_iter().chain(it.legend.iter().flat_map(|it| &it.entries)).collect()
                }
                _ => Vec::new(),
            };
            told.extend(prose.iter().map(|prose| format!(" {} ", symbol::plain(&prose.spans()))));
        }
        let printed = |notation: &str| symbol::plain(&symbol::symbol(notation));
        let is_told = |sign: &str| {
            told.match_indices(sign).any(|(at, _)| {
                !told[..at].ends_with(char::is_alphanumeric)
                    && !told[at + sign.len()..].starts_with(char::is_alphanumeric)
            })
        };
        for step in plan.ways().map(|way| &way.step) {
            let Some(formula) = step.formula() else { continue };
            // An operand's own symbol may have the index of its row.
            let own: Vec<String> = formula.operands().iter().map(|operand| printed(operand.quantity.symbol)).collect();
            let is_own = |sign: &str| own.iter().any(|own| own.chars().all(|character| sign.contains(character)));
            let signs = step.definition()[1].leaves().into_iter().cloned().collect::<Vec<_>>();
            let signs =
                signs.iter().filter_map(|leaf| if let Math::Symbol(sign) = leaf { Some(printed(sign)) } else { None });
            // A series is told by its first members: A₁, A₂, …
            let first =
                |sign: &str| sign.replace(|character: char| character.is_ascii_digit() && character != '0', "1");
            let unknown = signs.filter(|sign| !is_own(sign) && !is_told(sign) && !is_told(&first(sign)));
            faults.extend(unknown.map(|sign| format!("{}: {sign} in {}", work.id, step.quantity.id)));
        }
    }
    assert!(faults.is_empty(), "{}", Vec::from_iter(faults).join("\n"));
}

fn term() -> Workbook {
    Workbook { compact: true, ..workbook("hydraulics", "1.1,1.2,1.4,1.5,1.6,1.7a,1.8,2.2", Paper::A5) }
}

fn pages_of(workbook: &Workbook, library: &Library) -> Vec<String> {
    let project = Project::new(&workbook.document(library).unwrap(), library).unwrap();
    texts(&project.compile(library, |pages| Ok(proof::runs(pages))).unwrap())
}

#[test]
fn a_compact_term_takes_72_pages_at_most_and_keeps_every_exercise() {
    let library = Library::default();
    let pages = pages_of(&term(), &library);
    assert!(pages.len() <= 72, "{} pages", pages.len());
    let text = pages.join(" ");
    assert!(
        !text.contains("Для расчётов и заметок") && !text.contains("пробкового крана") && !text.contains("К 90/35")
    );
    let count = |workbook: Workbook| {
        let Body::Workbook { works, .. } = workbook.document(&library).unwrap().body else { unreachable!() };
        works.iter().map(|part| exercises(&part.blocks).count()).collect::<Vec<_>>()
    };
    assert_eq!(count(term()), count(Workbook { compact: false, ..term() }));
}

#[test]
fn a_compact_appendix_has_the_pump_of_the_profile_or_says_whose_it_has() {
    let pumps = |number, library: &Library| {
        let document =
            Workbook { compact: true, ..workbook("hydraulics", number, Paper::A5) }.document(library).unwrap();
        let Body::Workbook { back, .. } = &document.body else { unreachable!() };
        let tables = back[back.len() - 1]
            .blocks
            .iter()
            .filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
        let bands = tables.flat_map(|table| &table.bands).map(|(_, band)| symbol::plain(&band.spans()));
        (bands.collect::<Vec<_>>(), document.warnings.len())
    };
    let (assumed, warnings) = pumps("2.2", &Library::default());
    assert_eq!((assumed.len(), warnings), (1, 1));
    let mut own = Inputs::new();
    own.insert("marking", None, Entry::Text("К 45/30".to_owned()));
    let library = with_department(Department { works: [("hydraulics/2.2", own)].into(), ..Department::default() });
    let (named, warnings) = pumps("2.2", &library);
    assert!(named.len() == 1 && named[0].contains("45/30,") && warnings == 0, "{named:?}");
    assert_eq!(pumps("2.5", &library).0.len(), hydraulics::handbook::pumps().len(), "the student chooses among all");
}

#[test]
fn a_booklet_has_true_millimetre_paper_and_its_squares_end_evenly() {
    let workbook = Workbook { booklet: true, ..workbook("hydraulics", "1.5", Paper::A4) };
    let mut found = Vec::new();
    let (pages, sides) = laid_out(&workbook, &Library::default(), |pages| {
        let sides = booklet::imposed(pages, false);
        assert!(typeset::archival_pdf(&sides).is_ok());
        for side in sides.pages() {
            assert_eq!([side.frame.width(), side.frame.height()].map(|size| size.to_mm().round()), [297.0, 210.0]);
            meshes(&side.frame, Transform::identity(), &mut found);
        }
        (pages.pages().len(), sides.pages().len())
    });
    assert_eq!(2 * sides, pages.next_multiple_of(4));
    let step = |mesh: &Vec<(f64, f64)>| ((mesh[1].1 - mesh[0].1) * 1000.0).round() as i64;
    assert_eq!(found.iter().filter(|mesh| mesh.len() > 120).map(step).collect::<Vec<_>>(), [1000]);
    // The squares of an exercise are two or three high.
    let is_exercise = |mesh: &&Vec<(f64, f64)>| mesh.len() > 8 && step(mesh) == 5000 && mesh[4].1 == mesh[0].1;
    let ends: Vec<i64> =
        found.iter().filter(is_exercise).map(|mesh| (10.0 * mesh[mesh.len() - 1].0).round() as i64).collect();
    assert!(ends.len() >= 4 && BTreeSet::from_iter(&ends).len() <= 2, "one upright on each half of a sheet: {ends:?}");
}

#[test]
fn the_labs_of_drives_on_machines_have_their_drawing_tasks() {
    let library = Library::default();
    for number in ["2.1", "2.2a", "2.2b", "2.3", "2.4"] {
        let blocks = chapter(hydraulics::work(&format!("drives/{number}")).unwrap(), &library);
        let leads = blocks
            .iter()
            .filter_map(|block| if let Block::Figure(figure) = block { figure.lead.as_ref() } else { None });
        let mut leads = leads.map(|lead| symbol::plain(&lead.spans()));
        assert!(leads.any(|lead| lead.starts_with("Начертите") || lead.starts_with("Закрасьте")), "{number}");
    }
}
