//! The examples, each against a calculation that is written out here in SI.

use worksheet::{Entry, Language, Number};

use super::*;

const G: f64 = 9.81;
#[expect(clippy::approx_constant, reason = "the books' value")]
const PI: f64 = 3.14;

fn example(name: &str) -> Solution {
    let work = loaded(&file(&format!("works/{name}.toml")));
    assert!(sample(work, Rounding::Printed).steps.iter().all(|step| step.is_true()));
    sample(work, Rounding::Exact)
}

fn findings(solution: &Solution) -> Vec<&'static str> {
    solution.findings.iter().map(|finding| finding.id).collect()
}

/// The findings where one reading of the last run is another.
fn findings_with(solution: &Solution, id: &'static str, number: &str) -> Vec<&'static str> {
    let (mut inputs, work) = (solution.inputs.clone(), solution.work);
    let row = solution.rows(&work.tables[1]).pop();
    inputs.insert(id, row, Entry::Number(Number::of(number), work.quantity(id).unwrap().unit()));
    findings(&work.solve(&inputs, Rounding::Printed).unwrap())
}

#[test]
fn the_rotating_vessel() {
    let (solution, spin) = (example("rotating-vessel"), 2.0 * PI * 120.0 / 60.0);
    let heights = [0.01, 0.02, 0.03, 0.04, 0.05, 0.06].map(|radius: f64| (spin * radius).powi(2) / (2.0 * G));
    assert_values(&solution, "h_т", heights);
    assert_values(&solution, "δ_макс", [(0.0205 - heights[4]) / heights[5]]);
    assert_eq!((findings(&solution), findings_with(&solution, "z", "83")), (vec!["finding0"], vec!["contrary0"]));
}

#[test]
fn darcys_filtration() {
    let solution = example("darcy");
    let slopes = [8.0, 16.1, 24.2, 31.9, 40.1].map(|loss| loss / 40.0);
    let flows = [194.0 / 180.0, 252.0 / 120.0, 389.0 / 120.0, 376.0 / 90.0, 481.0 / 90.0];
    let speeds = flows.map(|flow| flow * 1e-6 / (PI * 0.15 * 0.15 / 4.0));
    let products: f64 = slopes.iter().zip(speeds).map(|(slope, speed)| slope * speed).sum();
    let factor = products / slopes.iter().map(|slope| slope * slope).sum::<f64>();
    assert_values(&solution, "k", [factor]);
    // The table has 0,0130 cm²/s at 10 °C.
    let viscosity = solution.steps_of("ν").next().unwrap().value.si;
    assert!((1.04e-6..1.08e-6).contains(&viscosity));
    assert_values(&solution, "k_10", [factor * viscosity / 1.30e-6]);
    assert_eq!(findings(&solution), ["finding1", "finding3"]);
    assert_eq!(findings_with(&solution, "V", "400"), ["finding2", "finding3"]);
}

#[test]
fn stokess_viscometer() {
    let solution = example("stokes");
    let balls = [(0.002, 28.5), (0.0025, 18.1), (0.003, 13.2), (0.0035, 9.7), (0.004, 7.7)];
    let viscosities =
        balls.map(|(size, time)| (7800.0 - 1260.0) * G * size * size * time / (18.0 * 0.3 * (1.0 + 2.4 * size / 0.06)));
    assert_values(&solution, "μ", viscosities);
    assert_values(&solution, "ν", [viscosities.iter().sum::<f64>() / 5.0 / 1260.0]);
    let by_cheng = 12.1 * f64::exp((21.0 - 1233.0) * 21.0 / (9900.0 + 70.0 * 21.0));
    assert!((solution.steps_of("μ_спр").next().unwrap().value.si / by_cheng - 1.0).abs() < 0.01);
    assert_eq!(findings(&solution), ["finding0", "finding1", "finding2"]);
    assert_eq!(findings_with(&solution, "t", "2.0"), ["finding0", "contrary1", "contrary2", "finding3"]);
}

#[test]
fn the_force_of_a_jet() {
    let solution = example("jet");
    let flows: [f64; 5] = [0.01 / 45.5, 0.01 / 35.7, 0.015 / 44.1, 0.015 / 37.5, 0.02 / 43.5];
    let speed = |flow: f64| ((flow / (PI * 1e-4 / 4.0)).powi(2) - 2.0 * G * 0.035).sqrt();
    assert_values(&solution, "F_т", flows.map(|flow| 998.7 * flow * speed(flow)));
    assert_values(&solution, "F", [28.0, 48.0, 70.0, 99.0, 130.0].map(|shift| 0.3 * G * shift / 150.0));
    assert_eq!(
        (findings(&solution), findings_with(&solution, "b", "90")),
        (vec!["finding0", "finding1"], vec!["contrary0"])
    );
}

#[test]
fn the_hydraulic_jump() {
    let solution = example("hydraulic-jump");
    let runs: [(f64, f64, f64); 4] = [
        (0.06 / 40.0, 0.0125, 0.0525),
        (0.06 / 31.6, 0.0140, 0.0641),
        (0.1 / 43.5, 0.0155, 0.0726),
        (0.1 / 37.0, 0.0165, 0.0845),
    ];
    // Both depths give the same flux of momentum, q²/(gh) + h²/2.
    for ((flow, before, _), step) in runs.iter().zip(solution.steps_of("h_2т")) {
        let momentum = |depth: f64| (flow / 0.1).powi(2) / (G * depth) + depth * depth / 2.0;
        assert!(step.value.si > 2.0 * before && (momentum(step.value.si) / momentum(*before) - 1.0).abs() < 1e-9);
    }
    assert_values(&solution, "ΔE", runs.map(|(_, before, after)| (after - before).powi(3) / (4.0 * before * after)));
    assert_eq!(findings(&solution), ["finding0", "finding1", "finding3"]);
    assert_eq!(findings_with(&solution, "h_2", "3.0"), ["contrary0", "finding2", "finding3"]);
}

#[test]
fn a_built_in_work_written_as_a_file_gives_the_same_steps() {
    let own = loaded(&format!(
        r#"{HEAD}
        given = [{{ symbol = "d", unit = "мм" }}]
        readings = [
          {{ symbol = "T_в", unit = "°С" }}, {{ symbol = "m_т", unit = "кг" }},
          {{ symbol = "m_бр", unit = "кг" }}, {{ symbol = "t", unit = "с" }},
        ]
        steps = [
          {{ formula = "S = π*d^2/4", unit = "см²" }},
          {{ formula = "m_н = m_бр - m_т", unit = "кг" }},
          {{ formula = "ρ = water_density(T_в)", unit = "кг/м³" }},
          {{ formula = "Q = m_н/(ρ*t)", unit = "см³/с" }},
          {{ formula = "υ = Q/S", unit = "см/с" }},
          {{ formula = "ν = water_viscosity(T_в)", unit = "см²/с" }},
          {{ formula = "Re = υ*d/ν" }},
        ]
        [sample]
        d = 22
        "T_в" = [18, 18, 18]
        "m_т" = [0.215, 0.215, 0.215]
        "m_бр" = [1.460, 1.905, 3.380]
        t = [60.0, 30.0, 20.0]"#
    ));
    let built_in = hydraulics::work("hydraulics/1.5").unwrap();
    let steps = |solution: Solution| {
        Vec::from_iter(solution.steps.iter().map(|step| (step.row, step.text(Language::Russian), step.value)))
    };
    for rounding in [Rounding::Printed, Rounding::Exact] {
        let expected = steps(built_in.solve(&(built_in.sample)(), rounding).unwrap());
        assert_eq!(expected.len(), 19);
        assert_eq!(steps(sample(own, rounding)), expected);
    }
}

#[test]
fn the_saved_file_of_format_1_gives_its_values() {
    let solution = sample(loaded(&file("tests/saved/work-1.toml")), Rounding::Exact);
    let flows = [2e-5, 4e-5, 1.7e-4, 3e-4];
    assert_values(&solution, "Q", flows);
    assert_values(&solution, "Δz", [1.0]);
    let value = |id| solution.steps_of(id).next().unwrap().value.si;
    let (numbers, relative) = (flows.map(|flow| 4.0 * flow / (PI * 0.016 * value("ν"))), value("Δ") / 0.016);
    let altshul = |number: f64| 0.11 * (68.0 / number + relative).powf(0.25);
    let second = if numbers[1] < 10.0 / relative { 0.316 / numbers[1].powf(0.25) } else { altshul(numbers[1]) };
    assert_values(&solution, "λ_т", [64.0 / numbers[0], second, altshul(numbers[2]), altshul(numbers[3])]);
    let colebrook = numbers
        .map(|number| (0..99).fold(7.0, |x: f64, _| -2.0 * (relative / 3.7 + 2.51 * x / number).log10()).powi(-2));
    assert_values(&solution, "λ_к", colebrook);
    assert_values(&solution, "λ_г", [64.0 / numbers[0], colebrook[1], colebrook[2], colebrook[3]]);
    assert_values(&solution, "h_1", [value("C") * 0.2_f64.powf(value("m"))]);
    assert_eq!(findings(&solution), ["finding0", "contrary0", "contrary0", "contrary0", "finding1"]);
}

#[test]
fn each_starter_is_a_work_and_so_are_the_lines_that_it_offers() {
    for language in Language::ALL {
        let starter = workfile::starter(language);
        assert_eq!(findings(&sample(loaded(starter), Rounding::Printed)), ["finding0"]);
        let offered = ["course", "scheme", "{ formula", "[tables", "name", "units", "points"];
        let whole = offered.iter().fold(starter.to_owned(), |text, start| text.replace(&format!("# {start}"), start));
        assert_eq!(sample(loaded(&whole), Rounding::Printed).steps_of("λ").count(), 4);
    }
}

#[test]
fn a_file_that_is_read_again_takes_no_more_memory() {
    let source = file("works/jet.toml");
    assert!(std::ptr::eq(loaded(&source), loaded(&source)));
    assert_ne!(loaded(&source).identity(), loaded(&source.replace("10,0", "10,1")).identity());
}

#[test]
fn the_manuals_first_example_is_a_work() {
    for page in ["docs/own-works.md", "docs/ru/own-works.md"] {
        let page = file(page);
        let work = loaded(page.split("```toml").nth(1).unwrap().split("```").next().unwrap());
        let speeds = [31.2, 31.8, 31.5].map(|time| 0.01 / time / (PI * 1e-4));
        assert_values(&sample(work, Rounding::Exact), "υ_ср", [speeds.iter().sum::<f64>() / 3.0]);
    }
}
