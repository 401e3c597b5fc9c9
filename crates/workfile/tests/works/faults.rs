//! A faulty file is refused, with the line and a remedy for each fault.

use super::formulas::with_step;
use super::*;

fn faults(source: &str) -> Vec<(usize, &'static str)> {
    load(source).err().unwrap_or_default().iter().map(|fault| (fault.place.line.unwrap(), fault.remark.id)).collect()
}

#[test]
fn every_fault_is_told_at_once_with_its_line_and_a_suggestion() {
    let source = format!(
        r#"{HEAD}theroy = "@formula Q"
        given = [{{ symbol = "d", unit = "миллиметры" }}, {{ symbol = "h_1", unti = "м" }}]
        readings = [{{ symbol = "t", unit = "с" }}]
        steps = [
          {{ formula = "a = h_2*2" }},
          {{ formula = "b = h_1 + t" }},
          {{ formula = "c = f*d", unit = "м" }},
          {{ formula = "f = sqr(c)" }},
        ]
        charts = [{{ x = "t", y = ["B"] }}]
        findings = [{{ when = "t > 5", text = "{{{{ tt }}}}" }}]"#
    );
    let told: Vec<String> = load(&source).unwrap_err().iter().map(told).collect();
    let expected = [
        (6, "“theory”"),
        (6, "“Q”"),
        (7, "“unit”"),
        (7, "“миллиметры”"),
        (10, "“h_1”"),
        (11, "“h_1” (м) and “t” (с)"),
        (12, "c → f → c"),
        (13, "“sqrt”"),
        (15, "“b”"),
        (16, "5 с"),
        (16, "“t”"),
    ];
    for (line, words) in expected {
        assert!(
            told.iter().any(|fault| fault.contains(&format!("line {line}:")) && fault.contains(words)),
            "{line} {words}: {told:#?}"
        );
    }
    assert_eq!(told.len(), expected.len(), "{told:#?}");
}

#[test]
fn a_formula_that_would_mislead_is_refused() {
    let cases = [
        ("π*n/30", "1/с", "own-conversion"),
        ("2*π*n/60", "1/с", "own-conversion"),
        ("d/1000", "м", "own-conversion"),
        ("z_0*1000", "мм", "own-conversion"),
        ("z_0*η/100", "м", "own-conversion"),
        ("sin(α*π/180)", "", "own-conversion"),
        ("sin 2α", "", "own-formula-unreadable"),
        ("sin(30)", "", "own-bare-number"),
        ("if(η > 50; 1; 2)", "", "own-bare-number"),
        ("T + 273", "К", "own-bare-number"),
        ("T", "К", "own-scale"),
        ("water_density(T + 273 К - T)", "кг/м³", "outside-table"),
        ("water_density(293 К)", "кг/м³", "own-scale"),
        ("water_density(d)", "кг/м³", "own-argument"),
        ("1/2 g", "", "own-formula-ambiguous"),
        ("d^2", "м", "own-result"),
        ("slope(t; s)", "м/с", "own-result-fit"),
        ("ln(d)", "", "own-needs-pure"),
        ("d^η", "", "own-power"),
        ("log(2)", "", "own-function"),
        ("mean(d)", "м", "own-not-per-run"),
        ("x + d", "м", "own-cycle"),
        ("(d", "м", "own-formula-unfinished"),
        ("d $ 2", "м", "own-formula-unreadable"),
        ("d/0", "м", "own-no-value"),
        ("d = z_0", "м", "own-not-number"),
        ("if(d<2300,64,3)", "", "own-arguments"),
        ("2*root(x = d)", "м", "own-root-inside"),
        ("root(x + 1 м^3/x^2 = 4 м)", "м", "own-several-roots"),
        ("root(1/(x - 2) = 0; 1; 5)", "", "own-no-root"),
        ("sqrt(d - z_0)*1 м^0,5", "м", "cannot-compute"),
        ("colebrook(100; 0,01)", "", "own-not-turbulent"),
    ];
    for (formula, unit, id) in cases {
        let ids = Vec::from_iter(
            faults(&with_step(&format!(r#"formula = "x = {formula}", unit = "{unit}""#)))
                .into_iter()
                .map(|fault| fault.1),
        );
        assert_eq!(ids, [id], "{formula}");
    }
    assert_eq!(faults(&with_step(r#"formula = "x = d", when = "d > 1 м""#)), [(12, "own-no-case")]);
}

#[test]
fn the_rest_of_a_file_is_checked_too() {
    let good = file("works/darcy.toml");
    let cases = [
        ("format = 1", "format = 2", "own-format"),
        ("kind = \"lab\"", "kind = lab", "own-syntax"),
        ("kind = \"lab\"", "kind = \"essay\"", "own-value"),
        ("kind = \"lab\"", "", "own-key-missing"),
        ("own/darcy", "../../darcy", "own-id"),
        ("own/darcy", "hydraulics/1.5", "own-id-taken"),
        ("schemes/darcy.svg", "../darcy.svg", "own-scheme-outside"),
        ("schemes/darcy.svg", "/darcy.svg", "own-scheme-outside"),
        ("schemes/darcy.svg", "C:\\\\darcy.svg", "own-scheme-outside"),
        ("@formula I", "@math I", "own-mark"),
        ("@formula I", "@formula ν", "own-no-formula"),
        ("S = π*D^2/4", "S = π*D^2/4*ν/ν", "own-later"),
        ("δ_макс > 5 %", "δ_макс", "own-not-condition"),
        ("{{ k_10 }}", "{{ k_10", "own-braces"),
        ("\"T\" = \"18\"", "", "own-sample-lacks"),
        ("\"T\" = \"18\"", "\"T\" = \"180\"", "must-be-between"),
        ("[\"180\", ", "[", "own-sample-length"),
        ("[\"180\", \"120\", \"120\", \"90\", \"90\"]", "[180,0, 120,5]", "own-decimal-commas"),
    ];
    for (old, new, id) in cases {
        let ids = Vec::from_iter(faults(&good.replacen(old, new, 1)).into_iter().map(|fault| fault.1));
        assert_eq!(ids.first(), Some(&id), "{new}: {ids:?}");
    }
}

#[test]
fn a_file_stays_within_its_limits() {
    let formula = |text: String| faults(&with_step(&format!(r#"formula = "x = {text}""#)))[0].1;
    assert_eq!(formula("(".repeat(200) + "d"), "own-formula-deep");
    assert_eq!(formula("-".repeat(400) + "d"), "own-formula-deep");
    assert_eq!(formula("d+".repeat(300) + "d"), "own-formula-long");
    // Each level would double the work.
    assert_eq!(formula("if(0<".repeat(18) + "1" + &"<2;1;1)".repeat(18)), "own-terms");
    assert_eq!(faults(&"#".repeat(300_000)), [(1, "own-too-large")]);
    assert_eq!(faults(&format!("a = {}", "[".repeat(100_000)))[0].1, "own-syntax");
}
