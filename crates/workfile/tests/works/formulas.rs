//! Formulas as teachers spell them.

use super::*;

/// A work with one step, whose line is the 12th.
pub(super) fn with_step(step: &str) -> String {
    format!(
        r#"{HEAD}given = [
          {{ symbol = "d", unit = "мм" }}, {{ symbol = "υ", unit = "м/с" }}, {{ symbol = "T", unit = "°С" }}, {{ symbol = "α", unit = "°" }},
          {{ symbol = "Н_ср", unit = "см" }}, {{ symbol = "n", unit = "об/мин" }}, {{ symbol = "η", unit = "%" }}, {{ symbol = "z_0", unit = "м" }},
        ]
        readings = [{{ symbol = "t", unit = "с" }}, {{ symbol = "s", unit = "м" }}]
        tables.pump = {{ units = ["л/с", "м"], points = [[0, 20], [10, 10]] }}
        steps = [{{ {step} }}]
        sample = {{ d = 20, "υ" = 3, T = 20, "α" = 30, "Н_ср" = 25, n = 120, "η" = 80, z0 = 2, t = [1, 2, 4], s = [3, 12, 48] }}"#
    )
}

#[test]
fn a_formula_means_what_a_teacher_would_read() {
    let cases: [(&str, &str, f64); 55] = [
        ("sin² α + cos^2(α) + sin α", "", 1.5),
        ("pow(d; 2)/Σ(s)", "м", 4e-4 / 63.0),
        ("1/z_0", "1/м", 0.5),
        ("υ^2/2g", "м", 9.0 / 19.62),
        ("υ²/(2·g)", "м", 9.0 / 19.62),
        ("υ**2/(2 g)", "мм", 9.0 / 19.62),
        ("πd^2/4", "см^2", 3.14e-4),
        ("pi × d^2 : 4", "м2", 3.14e-4),
        ("2(d + z₀)", "м", 4.04),
        ("H_cp − d", "см", 0.23),
        ("Нср + 5 мм", "см", 0.255),
        ("d + 5мм + 0,5 [см] + 1e-3 m", "мм", 0.031),
        ("υ*d/1,01*10^-6 м²/с", "", 0.06 / 1.01e-6),
        ("υ*d/(1.01·10⁻⁶ м^2/с)", "", 0.06 / 1.01e-6),
        ("υ*d/(10^(-6) м2/с)", "", 6e4),
        ("1000 кг/м^3 * 9,81 м/с^2 * z_0", "кПа", 19620.0),
        ("13 600 kg/m3*g*d", "Па", 13600.0 * 9.81 * 0.02),
        ("760 мм рт. ст.", "кПа", 760.0 * 133.322387415),
        ("1,4 м^0,5/с * Н_ср^2,5", "л/с", 1.4 / 32.0),
        ("1,4*Н_ср[м]^2,5 [м³/с]", "л/с", 1.4 / 32.0),
        ("1,4*(Н_ср/1 м)^2.5 * 1 м³/с", "л/с", 1.4 / 32.0),
        ("0,0178/(1 + 0,0337*T[°С] + 0,000221*T[°С]^2) см²/с", "см²/с", 0.0178e-4 / 1.7624),
        ("T + 273,15 К", "К", 293.15),
        ("2*π*n", "рад/с", 12.56),
        ("υ", "м/сут", 3.0),
        ("√(2*g*z_0)", "м/с", 39.24_f64.sqrt()),
        ("(υ^2*d^2/g)^(1/3)", "мм", (0.0036_f64 / 9.81).cbrt()),
        ("-2^2 + 2^-1 + 2^3^2/512", "", -2.5),
        ("sin(α) + cos(60°) + tg(45°) + ctg(45 °)", "", 3.0),
        ("arcsin(0,5)", "°", 0.5_f64.asin()),
        ("ln(e^2) + lg(100) + exp(0)", "", 5.0),
        ("|d - z_0|", "м", 1.98),
        ("d/z_0", "%", 0.01),
        ("d/z_0*100", "%", 0.01),
        ("d/z_0*100 %", "%", 0.01),
        ("100 - η", "%", 0.2),
        ("η*z_0", "м", 1.6),
        ("max(d; z_0; 0)", "м", 2.0),
        ("min(d, z_0)", "м", 0.02),
        ("mean(d; z_0)", "м", 1.01),
        ("mean(s/t)", "м/с", 7.0),
        ("sum(s)/sum(t)", "м/с", 9.0),
        ("max(t) - min(t)", "с", 3.0),
        ("sum((t - mean(t))^2)/(count(t) - 1)", "с^2", 7.0 / 3.0),
        ("if(d < 1 см; d; 1 см <= d < 1 м и υ > 0; 2*d; 0)", "м", 0.04),
        ("slope(s; t)", "м/с", 108.0 / 7.0),
        ("intercept(s; t)", "м", -15.0),
        ("2*proportion(s; t^2)", "м/с²", 6.0),
        ("power_exponent(s; t)", "", 2.0),
        ("power_factor(s; t)", "м", 3.0),
        ("pump(2,5 л/с)", "м", 17.5),
        ("root(x^2 = d*z_0)", "см", 0.2),
        ("root(x + 1 м^3/x^2 = 4,25 м; 10; 100)", "см", 0.518_790),
        ("root(pump(x) = 12 м + x*1 м/(1 л/с))", "л/с", 0.004),
        ("root(x^2 - 4; -3; 0)", "", -2.0),
    ];
    for (formula, unit, expected) in cases {
        let work = loaded(&with_step(&format!(r#"formula = "x = {formula}", unit = "{unit}""#)));
        let found = sample(work, Rounding::Exact).steps_of("x").next().unwrap().value.si;
        // The one root that has no closed form is put back into its equation.
        let miss = if formula.contains("4,25") { (found + found.powi(-2)) / 4.25 } else { found / expected } - 1.0;
        assert!(miss.abs() < 1e-9 && (found / expected - 1.0).abs() < 0.01, "{formula}: {found}, not {expected}");
        for step in sample(work, Rounding::Printed).steps {
            assert!(step.is_true(), "{formula}: {}", step.text(work.language));
        }
    }
}

#[test]
fn a_call_within_a_formula_gets_a_step_of_its_own() {
    let work = loaded(&with_step(r#"formula = "x = s/mean(s)*υ*d/water_viscosity(T)""#));
    let symbols = Vec::from_iter(sample(work, Rounding::Printed).steps.into_iter().map(|step| step.symbol));
    assert_eq!(symbols, ["s_{ср}", "ν", "x", "x", "x"]);
}

#[test]
fn a_table_is_not_asked_on_a_course_that_is_not_taken() {
    let work =
        loaded(&with_step(r#"formula = "x = pump(s*1 л/(1 м*1 с))", when = "s < 10 м", otherwise = "0", unit = "м""#));
    assert_values(&sample(work, Rounding::Exact), "x", [17.0, 0.0, 0.0]);
}

#[test]
fn a_doubted_run_stays_out_of_fits_and_means() {
    let work = loaded(&with_step(r#"formula = "x = slope(s; t)*mean(t)", unit = "м""#));
    let inputs = work.definition.unwrap().sample().unwrap().with_doubted(work.tables[1].series.unwrap().row(2));
    assert_values(&work.solve(&inputs, Rounding::Exact).unwrap(), "x", [9.0 * 1.5]);
}
