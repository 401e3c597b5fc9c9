use super::*;
use crate::testing::*;

/// One run in a 20 mm pipe at ν = 0,01 cm²/s, where Re = 63 694·Q with Q in l/s.
fn single(roughness: &str, flow: &str, loss: &str) -> Inputs {
    let run = format!("{loss} | {flow} | 20");
    rig("brass", "200", "20").with(ROUGHNESS, roughness).with_rows(RUNS, &[LOSS, FLOW, TEMPERATURE], &[&run])
}

#[test]
fn matches_a_separate_calculation() {
    let solution = exact(&WORK, &sample());
    assert_values(&solution, REYNOLDS, &[11968.0, 22894.0, 35852.0]);
    assert_values(&solution, FACTOR, &[0.037832, 0.035711, 0.035065]);
    assert_values(&solution, CHART.factor, &[0.039108, 0.036793, 0.035773]);
    assert_values(&solution, ALTSHUL.factor, &[0.036941, 0.034791, 0.033818]);
    assert_values(&solution, KRAVTSOV.loss, &[0.041861, 0.1462, 0.35292]);
    assert_values(&solution, KRAVTSOV.deviation, &[-0.048608, -0.038179, -0.035725]);
    assert!(printed(&WORK, &sample()).warnings.is_empty());
}

#[test]
fn manometers_give_the_loss_through_the_density() {
    assert_values(&exact(&DRIVES, &gauged_sample()), LOSS, &[0.56166, 2.24665, 6.48466]);
    assert!(printed(&DRIVES, &gauged_sample()).warnings.is_empty());
}

#[test]
fn drives_takes_the_formula_of_the_zone() {
    let cases: [(&str, &str, &[f64]); 5] = [
        ("0.02", "0.02", &[0.050240]),
        ("0.02", "0.05", &[]),
        ("0.02", "0.2", &[0.029744]),
        ("0.02", "0.5", &[0.026029]),
        ("0.5", "0.5", &[0.043740]),
    ];
    for (roughness, flow, expected) in cases {
        assert_values(&exact(&DRIVES, &single(roughness, flow, "5")), ZONAL.factor, expected);
    }
}

#[test]
fn laminar_flow_takes_poiseuille_and_no_turbulent_formula() {
    let solution = exact(&WORK, &single("0.02", "0.02", "0.1"));
    assert_values(&solution, POISEUILLE.factor, &[0.050240]);
    assert!(values(&solution, ALTSHUL.factor).is_empty() && values(&solution, CHART.factor).is_empty());
}

#[test]
fn methods_are_ranked_on_turbulent_runs_alone() {
    // Poiseuille's formula meets the laminar run exactly, and Altshul's is the nearest in the other.
    let inputs = single("0.02", "0.02", "0.1039").with_rows(
        RUNS,
        &[LOSS, FLOW, TEMPERATURE],
        &["0.1039 | 0.02 | 20", "33.7 | 0.5 | 20"],
    );
    let solution = exact(&WORK, &inputs);
    let ranking = solution.findings.iter().find(|finding| finding.id == "accuracy").unwrap();
    assert_eq!(ranking.arg("method"), Some(&"altshul".into()));
}

#[test]
fn the_students_reading_of_the_chart_replaces_colebrook() {
    let solution = printed(&WORK, &sample().with_cell(CHART.factor, RUNS.row(0), "0.038"));
    assert_eq!(digits(&solution, CHART.factor)[0], "0,038");
}

#[test]
fn a_material_outside_the_table_needs_its_roughness() {
    assert_eq!(errors(&WORK, &sample().with(MATERIAL, "brass")), [("roughness-unknown", "roughness", None)]);
}

#[test]
fn a_head_that_rises_is_an_error_and_a_wild_loss_a_warning() {
    let rising = sample().with_cell(LAST_HEAD, RUNS.row(1), "70");
    assert_eq!(errors(&WORK, &rising), [("must-be-below", "last_head", Some(1))]);
    let wild = printed(&WORK, &sample().with_cell(LAST_HEAD, RUNS.row(1), "5.08"));
    assert_eq!(ids(&wild.warnings), ["friction-far-off"]);
}

#[test]
fn turbulent_runs_that_share_a_wrong_roughness_are_all_kept() {
    let rows = [
        "179 | 1 | 10 | 18.9 | 12",
        " 88 | 1 | 10 | 28.3 | 12",
        "26.5 | 1 | 10 | 55.0 | 12",
        "3.04 | 1 |  2 | 46.0 | 12",
        "1.51 | 1 |  1 | 62.0 | 12",
    ];
    let inputs = rig("steel-used", "400", "16").with(ROUGHNESS, "0.5");
    let solution = printed(&WORK, &inputs.with_rows(RUNS, &[FIRST_HEAD, LAST_HEAD, VOLUME, TIME, TEMPERATURE], &rows));
    assert_eq!(ids(&solution.warnings).iter().filter(|id| **id == "friction-far-off").count(), 2);
    assert!(!ids(&solution.findings).contains(&"left-out"));
}

fn two_pipes(last_loss: &str) -> Inputs {
    let last = format!("27 | 0.5 | {last_loss}");
    let inputs = Inputs::new().with(LENGTH, "150").with(ROUGHNESS, "0.19").with(TEMPERATURE, "18");
    inputs.with_rows(RUNS, &[DIAMETER, FLOW, LOSS], &["16 | 0.2 | 19.5", " | 0.3 | 42.0", &last])
}

fn flag(inputs: &Inputs, id: &str, flag: &str) -> bool {
    finding(&printed(&WORK, inputs), id).arg(flag) == Some(&true.into())
}

#[test]
fn each_pipe_has_its_own_sizes_and_they_are_compared() {
    // λ = 2g·d·h/(l·υ²) with υ = 0,9952, 1,4928 and 0,8737 m/s.
    let solution = exact(&WORK, &two_pipes("8.4"));
    assert_values(&solution, FACTOR, &[0.041202, 0.039441, 0.038860]);
    assert_values(&solution, summary::MEAN, &[0.040322, 0.038860]);
    assert!(!flag(&two_pipes("8.4"), "pipes", "differ") && flag(&two_pipes("7.0"), "pipes", "differ"));
}

#[test]
fn the_exponent_is_judged_without_a_doubted_run() {
    let slip = sample().with_cell(FIRST_HEAD, RUNS.row(2), "112.5");
    assert!(flag(&sample(), "exponent", "usual") && !flag(&slip, "exponent", "usual"));
    assert!(flag(&slip.with_doubted(RUNS.row(2)), "exponent", "usual"));
}

#[test]
fn a_smoother_wall_is_not_blamed_for_less_than_a_smooth_pipe_loses() {
    // At Re = 31 800 Blasius's law gives a loss of 30,6 cm.
    assert!(flag(&single("0.5", "0.5", "25"), "accuracy", "below_smooth"));
    assert!(!flag(&single("0.5", "0.5", "40"), "accuracy", "below_smooth"));
}
