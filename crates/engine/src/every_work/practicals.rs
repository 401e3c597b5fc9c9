//! A practical's verdicts follow its numbers, and none of its data is passed over in silence.

use documents::document::report::Report;
use documents::tree::{Block, Body, Inline};
use texts::cover::Cover;
use worksheet::{Inputs, Mistakes, Rounding, Solution};

use crate::Engine;
use crate::task::Task;

/// A work, the words of a verdict, and the changes to its sample with which the report has them and lacks them.
#[rustfmt::skip]
const VERDICTS: &[(&str, &str, &str, &str)] = &[
    ("hydraulics/1.1", "что правдоподобно: вода", "", "final_pressure=90"),
    ("hydraulics/1.1", "что правдоподобно: на каждый градус", "", "expansion=0.00005"),
    ("hydraulics/1.3a", "с точностью до округлений совпадает", "", "surface_pressure=-0.0051"),
    ("hydraulics/1.3a", "методы дали одни и те же", "", "surface_pressure=-0.0051"),
    ("hydraulics/1.3b", "с точностью до округлений совпадает", "surface_pressure=0.01", "surface_pressure=-0.00596"),
    ("hydraulics/1.8", "правдоподобно: у технических труб", "", "roughness=3"),
    ("hydraulics/1.8", "режим действительно турбулентный", "", "viscosity=1"),
    ("hydraulics/1.8", "действительно короткий", "length=1", "length=200"),
    ("hydraulics/1.9", "Скорость правдоподобна", "", "flow=3"),
    ("hydraulics/1.9", "Такое время реально выдержать", "", "length=20000"),
    ("hydraulics/1.9", "что правдоподобно: для воды", "", "wall_modulus=1000"),
    ("hydraulics/1.9", "что правдоподобно: для воды", "", "water_modulus=3000 diameter=100 wall_thickness=20"),
    ("hydraulics/2.5", "не больше, чем на статический напор", "", "discharge_length=900"),
    ("hydraulics/2.5", "Кавитации не будет", "", "station_level=18"),
    ("hydraulics/2.5", "выходит за рекомендуемые пределы", "suction_bore=150", ""),
    ("hydraulics/2.5", "обточка возможна", "", "trim_limit=5"),
    ("hydraulics/2.5", "требуемого напора при расчётной подаче не даст", "pump=К20/30 upper_level=38", "upper_level=10 discharge_length=400"),
    ("hydraulics/2.6", "обе допустимы", "", "least_flow=30 geometric_head=1 upper_pressure=0"),
    ("hydraulics/2.6", "Вслед за подачей мощность снижается", "", "least_flow=89.99"),
    ("pipelines/short", "обычна для напорных", "", "head=60"),
    ("pipelines/short", "Баланс напора выполняется", "", "head=0.0027"),
    ("pipelines/short", "трубопровод короткий", "", "length=2500"),
    ("pipelines/short", "лежит в обычных для турбулентного", "sought=friction_factor flow=5", "sought=friction_factor flow=2"),
    ("pipelines/series", "вакуума здесь нет", "", "start_pressure=0.005"),
    ("pipelines/series", "Расхождение невелико", "", "viscosity=0.01 local_sum=30"),
    ("pipelines/parallel", "одинаковы с точностью до округлений", "", "flow=0.7 viscosity=0.01"),
    ("pipelines/suction", "Высота положительна", "allowed_vacuum=6", "allowed_vacuum=6 temperature=90 vapour_pressure=70"),
    ("pipelines/suction", "и кавитации не будет", "allowed_vacuum=6 suction_height=3", "allowed_vacuum=6 suction_height=3 temperature=90 vapour_pressure=70"),
    ("pipelines/suction", "отвечает рекомендациям", "diameter=65", ""),
    ("pumps/duty", "обычен для центробежного", "", "input_power=9"),
    ("pumps/duty", "Кавитации нет, если", "", "temperature=60 inlet_pressure=-0.77"),
    ("pumps/duty", "напор насоса больше, чем показывает", "", "gauge_height=-6"),
    ("pumps/losses", "такое расхождение обычно", "material=galvanised", "material=pvc"),
    ("pumps/losses", "не учитывает материал", "material=pvc", "material=galvanised hazen_williams_coefficient=60"),
    ("pumps/motor", "обычны для нагруженного", "", "power_factor=0.4"),
    ("pumps/motor", "лежит в обычных пределах", "", "speed=2990"),
    ("pumps/motor", "лежит в обычных пределах", "", "speed="),
];

/// The paragraphs of the sample's report, after `changes` such as `head=60 flow=`.
fn paragraphs(work: &str, changes: &str, engine: &Engine) -> String {
    let work = hydraulics::work(work).unwrap();
    let inputs = changes.split_whitespace().fold((work.sample)(), |inputs, change| {
        let (id, value) = change.split_once('=').unwrap();
        let quantity = work.quantity(id).unwrap();
        inputs.without(quantity).with(quantity, value)
    });
    prose(&work.solve(&inputs, Rounding::Printed).unwrap_or_else(|errors| panic!("{changes}: {errors:?}")), engine)
}

fn prose(solution: &Solution, engine: &Engine) -> String {
    let report = Report { solution, cover: &Cover::default(), student: "", brief: false };
    let Body::Report { sections, .. } = report.document(&engine.library).unwrap().body else { panic!("not a report") };
    let blocks = sections.iter().flat_map(|section| &section.blocks);
    let prose = blocks.filter_map(|block| if let Block::Paragraph(_, prose) = block { Some(&prose.0) } else { None });
    let words = prose.flatten().filter_map(|inline| if let Inline::Text(span) = inline { Some(span) } else { None });
    words.map(|span| span.text.replace('\u{a0}', " ")).collect()
}

#[test]
fn each_verdict_can_come_out_either_way() {
    let engine = Engine::default();
    let outcomes = VERDICTS.iter().map(|&(work, words, with, without)| {
        (work, words, [with, without].map(|changes| paragraphs(work, changes, &engine).contains(words)))
    });
    assert_eq!(outcomes.filter(|outcome| outcome.2 != [true, false]).collect::<Vec<_>>(), []);
}

/// These verdicts check the arithmetic, so it takes a wrong step to turn them.
#[test]
fn a_check_of_the_calculation_fails_after_a_wrong_step() {
    let (engine, work) = (Engine::default(), |id| hydraulics::work(id).unwrap());
    let (pipeline, network, wall) = (work("hydraulics/1.8"), work("pipelines/branched"), work("pipelines/plane-wall"));
    let tank = [("shape", "tipping-tank"), ("width", "1.2"), ("tank_length", "2"), ("angle", "30")];
    let tank = tank.into_iter().fold(Inputs::new(), |tank, (id, value)| tank.with(wall.quantity(id).unwrap(), value));
    for (work, inputs, step, words) in [
        (pipeline, (pipeline.sample)(), "friction_loss", "удовлетворяет уравнению Бернулли"),
        (network, (network.sample)(), "loss", "Оба баланса сходятся"),
        (wall, tank, "arm", "глубина найдена верно"),
    ] {
        let right = work.solve(&inputs, Rounding::Printed).unwrap();
        let doubled: Mistakes = right.steps_of(step).map(|it| ((it.quantity.id, it.row), 2.0 * it.value.si)).collect();
        let said = [&right, &right.with_mistakes(doubled)].map(|solution| prose(solution, &engine).contains(words));
        assert_eq!(said, [true, false], "{}", work.id);
    }
}

#[test]
fn a_given_value_that_is_not_used_is_told_of_at_its_cell() {
    let engine = Engine::default();
    let warnings = |more: &str| {
        let sheet = format!("d, мм;50\nl, м;25\nλ;0,03\nΣζ;4\nH, м;6\n{more}");
        let task =
            Task::read(sheet.as_bytes(), "a.csv", hydraulics::work("pipelines/short"), &engine).unwrap().remove(0);
        let warnings = task.solve(Rounding::Printed).unwrap().1.into_iter();
        warnings.map(|warning| (warning.remark.id, warning.place.cell.unwrap_or_default())).collect::<Vec<_>>()
    };
    assert_eq!(warnings(""), []);
    assert_eq!(warnings("Δ, мм;0,1"), [("given-unused", "B6".to_owned())]);
}
