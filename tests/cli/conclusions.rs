//! A conclusion does not approve what a warning puts in doubt.

use crate::Desk;

fn findings(desk: &Desk, arguments: &str) -> String {
    desk.ok(&format!("solve {arguments} --json")).json()[0]["findings"].to_string()
}

#[test]
fn a_stray_run_is_named_and_takes_no_part_in_the_verdict_on_a_machine() {
    let pump = "Vн, см³;t, с;pв, кПа;pм, МПа;nн, 1/с;Nэ, Вт\n\
        5000;15,8;-14;0,6;32;475\n5000;TIME;-14;2,8;32;1400\n5000;17,2;-14;5,2;32;2400\n";
    let cylinder = "p2, МПа;p3, МПа;p4, МПа;p5, МПа;t, с\n\
        1,15;0,2;0,1;1;12,1\n2,75;0,2;0,1;2,5;TIME\n3,8;0,15;0,1;3,5;12,7\n";
    for (work, sheet, usual, verdict) in
        [("2.8a", pump, "16,4", "Так и должен"), ("2.9", cylinder, "12,4", "характеристика жёсткая")]
    {
        let desk = Desk::new();
        desk.put("sound.csv", sheet.replace("TIME", usual)).put("stray.csv", sheet.replace("TIME", "164"));
        let [sound, stray] =
            ["sound", "stray"].map(|name| findings(&desk, &format!("{name}.csv --work hydraulics/{work}")));
        assert!(sound.contains(verdict) && !sound.contains("после проверки"), "{sound}");
        let told = desk.ok(&format!("solve stray.csv --work hydraulics/{work}")).stderr;
        assert!(told.contains("16,4") && told.contains("164"), "{told}");
        // What is concluded from the other two runs is what a sheet of those two gives.
        let two: Vec<&str> = sheet.lines().filter(|line| !line.contains("TIME")).collect();
        desk.put("two.csv", two.join("\n"));
        let two = findings(&desk, &format!("two.csv --work hydraulics/{work}"));
        assert_eq!(stray.contains(verdict), two.contains(verdict), "{stray}\n{two}");
    }
}

#[test]
fn mixed_settings_withhold_the_verdict_on_a_motor() {
    let desk = Desk::new();
    let head = "pнагн.м, МПа;pсл.м, МПа;pн2, МПа;nм, 1/с;Vм, см³;Vу.м, см³;t, с";
    desk.put("a.csv", format!("{head}\n1,6;0,4;1;20;6800;60;30\n1,4;0,2;1;10;3400;60;30\n2,7;0,4;2;19,5;6600;60;30\n"));
    let found = findings(&desk, "a.csv --work hydraulics/2.8b");
    assert!(found.contains("разным настройкам") && !found.contains("расходится с теорией"), "{found}");
}

#[test]
fn water_that_boils_below_the_allowed_vacuum_is_not_called_safe() {
    // At 90 °C water boils at a vacuum of (100 − 70,1) kPa / (965 kg/m³ · 9,8 m/s²) = 3,16 m, and the pipe takes
    // (1 + 0,03 · 160 + 1) · 1,02² / 19,6 = 0,36 m.
    let desk = Desk::new();
    desk.put("a.csv", "Q = 2 л/с\nd = 50 мм\nl = 8 м\nλ = 0,03\nΣζ = 1\nT = 90 °C\nhвак.доп = 6 м\n");
    let at = |height| findings(&desk, &format!("a.csv --work pipelines/suction --set suction_height={height}"));
    let (low, high) = (at("2"), at("4"));
    assert!(low.contains("кавитации не будет") && !low.contains("можно поднять"), "{low}");
    assert!(high.contains("кавитация неизбежна") && !high.contains("кавитации не будет"), "{high}");
}

#[test]
fn a_dip_or_a_peak_between_the_end_runs_is_told() {
    let desk = Desk::new();
    // 190 mm in 7,4 s is 2,57 cm/s.
    desk.put(
        "dip.csv",
        "p2, МПа;p3, МПа;p4, МПа;p5, МПа;t, с\n0,8;0,3;0;0,5;5,2\n1,9;0,3;0;1,5;7,4\n3;0,2;0;2,5;5,2\n",
    );
    let dip = findings(&desk, "dip.csv --work drives/2.3");
    assert!(dip.contains("снижается с 3,65 до 2,57") && !dip.contains("характеристика жёсткая"), "{dip}");
    // 2000 cm³ in 8 s at 4 MPa is 1000 W.
    let runs = "2000;6,6;0;1;32;450\n2000;8;0;4;32;1550\n2000;19;0;5,5;32;2000\n";
    desk.put("knee.csv", format!("Vн, см³;t, с;pв, кПа;pм, МПа;nн, 1/с;Nэ, Вт\n{runs}"));
    let knee = findings(&desk, "knee.csv --work drives/2.2a");
    assert!(knee.contains("до 1000") && knee.contains("затем снижается до 578"), "{knee}");
}
