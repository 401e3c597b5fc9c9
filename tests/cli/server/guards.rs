//! Who may ask what: hosts, origins, the token and `--check-only`.

use super::*;

#[test]
fn another_host_or_origin_is_refused() {
    let server = Server::start("");
    for host in ["other.example", "localhost.example", "127.0.0.1.example", "192.0.2.1", "x@localhost", ""] {
        server.get("/", &[&format!("Host: {host}")]).is_refusal(403, "web-host");
    }
    for origin in ["http://other.example", "null", "http://127.0.0.1:1", &format!("http://{}.example", server.address)]
    {
        server.post("/api/report", &[&format!("Origin: {origin}")], &sheet(SHEET)).is_refusal(403, "web-origin");
    }
    let page = server.get("/", &["Host: LOCALHOST:80", "Origin: http://localhost:80"]);
    assert!(
        page.status == 200 && page.head.contains("content-security-policy: default-src 'none'; script-src 'self';")
    );
    let named = Server::start("--allow-host lab.example");
    assert_eq!(named.get("/", &["Host: lab.example", "Origin: https://lab.example"]).status, 200);
    named.get("/", &["Host: other.example"]).is_refusal(403, "web-host");
}

#[test]
fn a_name_may_have_a_port_or_cyrillic_letters_and_a_proxy_may_drop_the_port() {
    let server = Server::start("--allow-host Lab.example:8443 --allow-host пример.испытание");
    let status = |headers: &[&str]| server.get("/", headers).status;
    // IANA publishes this name's Punycode among its test domains.
    let cyrillic = "xn--e1afmkfd.xn--80akhbyknj4f";
    assert_eq!(status(&[&format!("Host: {cyrillic}"), &format!("Origin: http://{cyrillic}:81")]), 200);
    assert_eq!(status(&["Host: lab.example:8443", "Origin: https://lab.example:8443"]), 200);
    assert_eq!(status(&["Host: lab.example", "Origin: https://lab.example:8443"]), 200);
    for headers in [
        ["Host: lab.example", "Origin: https://lab.example:9000", "X: y"],
        ["Host: lab.example", "Origin: https://other.example:8443", "Sec-Fetch-Site: same-origin"],
        ["Host: lab.example", "Origin: https://lab.example:8443", "Sec-Fetch-Site: same-site"],
    ] {
        server.get("/", &headers).is_refusal(403, "web-origin");
    }
    Server::start("").get("/", &["Host: localhost", "Origin: http://localhost:3000"]).is_refusal(403, "web-origin");
    assert_eq!(server.desk.run("serve --port 0 --allow-host *.example").code, 2);
}

#[test]
fn on_a_network_keys_and_workbooks_need_the_token() {
    let server = Server::start("--allow-host lab.example --token-file token");
    let order = form(&[("work", "hydraulics/1.8"), ("x", "5"), ("roster=group.csv", ROSTER)]);
    for route in ["/page/keys", "/page/workbook"] {
        for header in ["X: y", "Authorization: Bearer ", &STAFF[..STAFF.len() - 1], &format!("{STAFF}s")] {
            server.post(route, &[header], &order).is_refusal(401, "web-token");
        }
        server.post(&format!("{route}?token={TOKEN}"), &[], &order).is_refusal(401, "web-token");
    }
    assert_eq!(server.post("/api/report", &[], &sheet(SHEET)).status, 200);
    assert_eq!(server.post("/page/keys", &[STAFF], &order).status, 200);

    Server::start("--allow-host lab.example").post("/page/keys", &[STAFF], &order).is_refusal(403, "web-no-token");
}

#[test]
fn a_missing_token_file_is_written_and_a_weak_one_refused() {
    let server = Server::start("--check-only --token-file new");
    let token = String::from_utf8(server.desk.bytes("new")).unwrap();
    assert_eq!(
        server.get("/page/start", &[&format!("Authorization: Bearer {}", token.trim())]).json()["isStaff"],
        true
    );
    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&fs::metadata(server.desk.path("new")).unwrap()) & 0o077, 0);
    assert_eq!(server.desk.put("weak", "1234").run("serve --port 0 --token-file weak").code, 1);
    let taken = server.desk.run(&format!("serve --port {}", server.address.rsplit(':').next().unwrap()));
    assert!(taken.code == 1 && taken.stderr.contains("--port"), "{}", taken.stderr);
}

#[test]
fn with_the_check_alone_no_route_gives_answers() {
    let server = Server::start("--check-only --token-file token");
    for route in ["/api/report", "/page/preview"] {
        server.post(route, &[], &sheet(SHEET)).is_refusal(403, "web-check-only");
        assert_eq!(server.post(route, &[STAFF], &sheet(SHEET)).status, 200);
    }
    server.post("/page/keys", &[], &form(&[("work", "hydraulics/1.8")])).is_refusal(401, "web-token");
    let told = |headers: &[&str]| {
        let marks = server.post("/page/check", headers, &sheet(SHEET));
        let cells = marks.json()["works"][0]["cells"].as_array().unwrap().clone();
        assert!(cells.iter().any(|cell| cell["cell"] == "F4" && cell["status"] == "wrong"), "{cells:?}");
        let mut copy =
            zip::ZipArchive::new(std::io::Cursor::new(server.post("/page/marked", headers, &sheet(SHEET)).body))
                .unwrap();
        let notes = std::io::read_to_string(copy.by_name("xl/comments1.xml").unwrap()).unwrap();
        [String::from_utf8(marks.body).unwrap(), notes].map(|text| text.contains("16,0") || text.contains("16.0"))
    };
    assert_eq!((told(&[]), told(&[STAFF])), ([false; 2], [true; 2]));
}

#[test]
fn with_the_check_alone_an_error_quotes_readings_but_no_results() {
    let server = Server::start("--check-only --token-file token");
    let told = |headers: &[&str], work, text: &str| {
        let order = form(&[("sheet=a.csv", text), ("work", work)]);
        let [check, marked] = ["/page/check", "/page/marked"].map(|route| server.post(route, headers, &order).json());
        assert_eq!(check, marked);
        check["errors"][0]["message"].as_str().unwrap().replace('\u{a0}', " ")
    };
    // The useful power is 1000 kg/m³ · 9,81 m/s² · 0,02 m³/s · 40 m = 7,85 kW, more than the shaft's.
    let pump = "Q = 72 м3/ч\nH = 40 м\nρ = 1000 кг/м3\nМощность на валу = 1,25 кВт\n";
    let [student, staff] = [&[][..], &[STAFF]].map(|headers| told(headers, "pumps/duty", pump));
    assert!(staff.contains("7,85 кВт") || staff.contains("7,85 kW"), "{staff}");
    assert!(!student.contains("7,8") && student.contains("= …") && student.contains("1,25"), "{student}");
    // A table's ends are no answers.
    let hot = SHEET.replace("\n20;", "\n95;");
    assert_eq!(told(&[], "hydraulics/1.5", &hot), told(&[STAFF], "hydraulics/1.5", &hot));
}

#[test]
fn the_account_of_a_sheet_gives_no_answers_away() {
    let server = Server::start("--check-only --token-file token");
    let account = |text: &str| server.post("/page/read", &[], &sheet(text)).json();
    // The flow is laminar in one and turbulent in the other, and the student's Re is wrong in both.
    let [slow, fast] = ["90,0", "10,0"].map(|time| account(&SHEET.replace("30,0", time)).to_string());
    assert!(slow.contains(r#""quantity":"time""#), "{slow}");
    assert_eq!(slow.replace("90,0", "10,0").replace("90.0", "10.0"), fast);
    // Which readings the calculation did without tells which way it went.
    let spare = sheet(&format!("{SHEET}\ng = 9,81 м/с²\n"));
    let tells = |headers| server.post("/page/read", headers, &spare).json().to_string().contains("does without it");
    assert!(tells(&[STAFF]) && !tells(&[]));
}
