use super::super::section::*;
use super::*;
use crate::testing::*;

#[test]
fn finds_each_of_the_three_unknowns() {
    assert_values(&exact(&WORK, &sample()), FLOW, &[0.0048883]);
    let for_head = sample().without(HEAD).with(FLOW, "8");
    assert_values(&exact(&WORK, &for_head), HEAD, &[15.844]);
    let for_diameter = sample().without(DIAMETER).with(FLOW, "8");
    assert_values(&exact(&WORK, &for_diameter), DIAMETER, &[0.061419]);
    assert_eq!(digits(&printed(&WORK, &for_diameter), STANDARD_DIAMETER), ["65"]);
}

#[test]
fn starts_from_the_assumed_factor_and_shows_each_approximation() {
    // μ = 1/√(0,03·500 + 6,6) = 0,215; Q = 0,215 · 19,6 cm² · √117,6 m/s.
    let flows = digits(&printed(&WORK, &sample()), TRIAL_FLOW);
    assert_eq!([&flows[0], &flows[flows.len() - 1]], ["4,57", "4,89"]);
}

#[test]
fn a_given_factor_needs_no_approximations() {
    let solution = exact(&WORK, &sample().without(TEMPERATURE).without(ROUGHNESS).with(FRICTION, "0.03"));
    assert_values(&solution, FLOW, &[4.5792e-3]);
    assert_values(&solution, TRIAL_FLOW, &[]);
}

#[test]
fn laminar_flow_is_the_root_of_its_quadratic() {
    // 6,6·υ²/2g + 32·ν·l·υ/(g·d²) = 6 at ν = 5 cm²/s gives υ = 0,364754 m/s.
    let solution = exact(&WORK, &sample().with(VISCOSITY, "5"));
    assert_values(&solution, FLOW, &[7.1583e-4]);
    assert!(solution.warnings.is_empty());
}

#[test]
fn a_head_between_two_zones_is_said_to_be() {
    // At Re = 2300 laminar flow needs 2,2 mm of head and turbulent flow 3,2 mm.
    let solution = printed(&WORK, &sample().with(HEAD, "0.0027"));
    assert!(ids(&solution.warnings).contains(&"pipeline-between-zones"));
}

#[test]
fn explains_too_few_and_too_many_unknowns() {
    assert_eq!(errors(&WORK, &sample().with(FLOW, "5")), [("pipeline-no-unknown", "flow", None)]);
    assert_eq!(errors(&WORK, &sample().without(DIAMETER)), [("pipeline-many-unknowns", "diameter", None)]);
    assert_eq!(errors(&WORK, &sample().without(TEMPERATURE)), [("pipeline-no-viscosity", "viscosity", None)]);
    assert_eq!(errors(&WORK, &sample().with(LENGTH, "15")), [("pipeline-fitting-outside", "distance", Some(2))]);
}

#[test]
fn another_liquid_does_not_get_the_viscosity_of_water() {
    assert_eq!(errors(&WORK, &sample().with(LIQUID, "нефть")), [("pipeline-not-water", "liquid", None)]);
    assert!(printed(&WORK, &sample().with(LIQUID, "water")).warnings.is_empty());
    assert!(printed(&WORK, &sample().with(LIQUID, "нефть").with(VISCOSITY, "5")).warnings.is_empty());
}

#[test]
fn only_laminar_flow_does_without_the_roughness() {
    for name in ["short", "series", "long", "parallel", "suction"] {
        let work = crate::work(&format!("pipelines/{name}")).unwrap();
        let rough = (work.sample)().without(FRICTION).without(ROUGHNESS);
        let lacking = errors(work, &rough.clone().with(VISCOSITY, "0.01"));
        assert!(!lacking.is_empty() && lacking.iter().all(|error| error.1 == "roughness"), "{name}: {lacking:?}");
    }
    assert_values(&exact(&WORK, &sample().with(VISCOSITY, "5").without(ROUGHNESS)), FLOW, &[7.1583e-4]);
}

/// 5 l/s in 50 mm have υ²/2g = 0,33118 m, and λ·l/d + Σζ = 17.
fn pipe() -> Inputs {
    let pipe = Inputs::new().with(DIAMETER, "50").with(LENGTH, "25").with(FRICTION, "0.03").with(LOCAL_SUM, "2");
    pipe.with(FLOW, "5")
}

/// Checks the answer, and that every printed line is true. Gives the warnings.
#[track_caller]
fn gives(inputs: Inputs, quantity: Quantity, expected: f64) -> Vec<&'static str> {
    assert_values(&exact(&WORK, &inputs), quantity, &[expected]);
    ids(&printed(&WORK, &inputs).warnings)
}

#[test]
fn finds_the_length_or_the_factor() {
    // λ·l/d = 8/0,33118 − 3 = 21,156.
    let all = || pipe().with(HEAD, "8");
    assert!(gives(all().without(LENGTH), LENGTH, 35.260).is_empty());
    assert!(gives(all().without(FRICTION), FRICTION, 0.042312).is_empty());
    assert_eq!(gives(all().without(FRICTION).with(LENGTH, "2.5"), FRICTION, 0.42312), ["pipeline-odd-factor"]);
    let low = all().without(LENGTH).with(HEAD, "0.9");
    assert_eq!(errors(&WORK, &low), [("pipeline-no-friction-left", "head", None)]);
}

#[test]
fn the_named_unknown_is_found_whatever_its_cell_holds() {
    let asking = |sought| pipe().with(HEAD, "8").with(SOUGHT, sought);
    gives(asking("head"), HEAD, 5.9612);
    gives(asking("flow"), FLOW, 0.0057923);
    gives(asking("length"), LENGTH, 35.260);
    gives(asking("friction_factor"), FRICTION, 0.042312);
    assert_eq!(gives(asking("head").without(FLOW), FLOW, 0.0057923), ["pipeline-sought-given"]);
    let two = asking("length").without(LENGTH).without(FLOW);
    assert_eq!(errors(&WORK, &two), [("pipeline-many-unknowns", "length", None)]);
}

#[test]
fn pressures_and_heights_give_the_head() {
    // 49 kPa are 5 m of water, so each time the head is 8 m.
    let open = || pipe().without(FLOW);
    let heights = || open().with(START_ELEVATION, "13").with(END_ELEVATION, "10");
    assert!(gives(heights().with(START_PRESSURE, "0.049"), FLOW, 0.0057923).is_empty());
    assert!(gives(open().with(HEAD, "3").with(START_PRESSURE, "0.049"), FLOW, 0.0057923).is_empty());
    assert!(gives(open().with(START_ELEVATION, "8").with(END_ELEVATION, "0"), FLOW, 0.0057923).is_empty());
    let into_vacuum = heights().with(END_PRESSURE, "-0.049");
    assert_eq!(gives(into_vacuum.clone(), FLOW, 0.0057923), ["pipeline-outlet-assumed"]);
    assert!(gives(into_vacuum.with(OUTLET, "submerged"), FLOW, 0.0057923).is_empty());
    assert_eq!(
        errors(&WORK, &heights().with(START_PRESSURE, "-0.049")),
        [("pipeline-no-head", "start_pressure", None)]
    );
    assert_eq!(errors(&WORK, &open().with(START_ELEVATION, "8")), [("missing", "end_elevation", None)]);
}

#[test]
fn finds_a_pressure_or_a_height_at_an_end() {
    // The flow needs 5,9612 m from a tank, and 5,6300 m between two sections.
    gives(pipe().with(END_ELEVATION, "2"), START_ELEVATION, 7.9612);
    gives(pipe().with(START_ELEVATION, "2").with(START_PRESSURE, "0.049"), END_ELEVATION, 1.0388);
    gives(pipe().with(START_ELEVATION, "3").with(END_ELEVATION, "1"), START_PRESSURE, 9800.0 * 3.9612);
    gives(pipe().with(HEAD, "2").with(SOUGHT, "start_pressure"), START_PRESSURE, 9800.0 * 3.9612);
    gives(pipe().with(OUTLET, "free").with(START_PRESSURE, "0.049"), HEAD, 0.9612);
    let between = pipe().with(OUTLET, "sections").with(START_PRESSURE, "0.1").with(SPECIFIC_WEIGHT, "8000");
    assert!(gives(between.clone(), END_PRESSURE, 1e5 - 8000.0 * 5.63).is_empty());
    assert_eq!(errors(&WORK, &between.with(FLOW, "15")), [("pipeline-torn", "end_pressure", None)]);
}

#[test]
fn a_dynamic_viscosity_goes_with_a_density_or_a_specific_weight() {
    // 0,45 Pa·s at 900 kg/m³ are the 5 cm²/s of the laminar problem above.
    let oil = || sample().without(TEMPERATURE).without(ROUGHNESS).with(DYNAMIC_VISCOSITY, "0.45");
    gives(oil().with(DENSITY, "900"), FLOW, 7.1583e-4);
    gives(oil().with(SPECIFIC_WEIGHT, "8820"), FLOW, 7.1583e-4);
    assert_eq!(errors(&WORK, &oil()), [("missing", "density", None)]);
}

#[test]
fn a_pipe_may_be_given_by_its_outer_size_and_wall() {
    let outer = || pipe().with(OUTER_DIAMETER, "57").with(WALL_THICKNESS, "3.5");
    assert!(gives(outer().without(DIAMETER), HEAD, 5.9612).is_empty());
    assert_eq!(gives(outer().with(OUTER_DIAMETER, "76"), HEAD, 5.9612), ["bore-differs"]);
    let no_wall = outer().without(DIAMETER).without(WALL_THICKNESS);
    assert_eq!(errors(&WORK, &no_wall), [("missing", "wall_thickness", None)]);
}

#[test]
fn a_section_that_is_not_round_goes_by_its_hydraulic_diameter() {
    // 100 × 25 mm: 4S/χ = 40 mm and υ = 2 m/s, so H = (0,03 · 625 + 3) · 4/19,6.
    let shaped = || pipe().without(DIAMETER);
    let duct = || shaped().with(WIDTH, "100").with(HEIGHT, "25");
    gives(duct(), HEAD, 4.4388);
    gives(duct().without(FLOW).with(HEAD, "4.4388"), FLOW, 0.005);
    gives(shaped().with(AREA, "25").with(PERIMETER, "250"), HEAD, 4.4388);
    gives(shaped().with(AREA, "25").with(HYDRAULIC_DIAMETER, "40"), HEAD, 4.4388);
    // A ring has D − d.
    gives(pipe().with(DIAMETER, "80").with(CORE_DIAMETER, "50"), HYDRAULIC_DIAMETER, 0.030);
    // Re = 2 · 0,04/ν.
    let thick = duct().without(FRICTION).with(VISCOSITY, "1");
    assert_eq!(gives(thick, REYNOLDS, 800.0), ["pipeline-laminar-shape"]);
    let impossible = shaped().with(AREA, "250").with(PERIMETER, "250");
    assert_eq!(errors(&WORK, &impossible), [("pipeline-no-such-section", "section_area", None)]);
}
