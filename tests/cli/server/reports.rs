//! `POST /api/report`.

use std::sync::Barrier;
use std::thread;

use super::*;

impl Server {
    /// What the command line makes of the same sheets, by the names of the files.
    fn by_command(&self, arguments: &str) -> Vec<Vec<u8>> {
        self.desk.ok(&format!("report {arguments} --work hydraulics/1.5 -o out"));
        self.desk.files("out").iter().map(|name| self.desk.bytes(&format!("out/{name}"))).collect()
    }
}

#[test]
fn fifty_clients_at_once_each_get_their_own_report() {
    let (server, together) = (Server::start("--jobs 2"), Barrier::new(50));
    let sheets: Vec<String> = (20..70).map(|time| SHEET.replace("30,0", &time.to_string())).collect();
    let answers: Vec<Answer> = thread::scope(|scope| {
        let ask = |text| {
            together.wait();
            server.post("/api/report", &[], &sheet(text))
        };
        let clients: Vec<_> = sheets.iter().map(|text| scope.spawn(move || ask(text))).collect();
        clients.into_iter().map(|client| client.join().unwrap()).collect()
    });
    assert_eq!(server.desk.files(""), ["log", "token"], "nothing is kept");
    for (index, text) in sheets.iter().enumerate() {
        server.desk.put(&format!("in/{index:02}.csv"), text);
    }
    let expected = server.by_command("in");
    assert_eq!(expected.iter().collect::<std::collections::HashSet<_>>().len(), 50);
    for (answer, expected) in answers.iter().zip(&expected) {
        assert!(answer.status == 200 && answer.body == *expected, "{}", answer.head);
    }
}

#[test]
fn the_field_format_chooses_the_file_that_the_command_writes() {
    let server = Server::start("");
    let ask = |format: &str| {
        server.post(
            "/api/report",
            &[],
            &form(&[("sheet=a.csv", SHEET), ("work", "hydraulics/1.5"), ("format", format)]),
        )
    };
    server.desk.put("lab.csv", SHEET);
    let answer = ask("docx");
    assert!(answer.head.contains("wordprocessingml") && answer.head.contains(".docx"), "{}", answer.head);
    assert!(answer.body == server.by_command("lab.csv --format docx")[0]);
    assert_eq!(ask("odt").status, 400);
}

#[test]
fn each_member_of_a_brigade_gets_a_report_under_the_profile() {
    let profile = fs::read(Path::new(ROOT).join("docs/examples/profile.toml")).unwrap();
    let folder = Desk::new();
    let flag = format!("--profile {}", folder.put("p.toml", profile).path("p.toml").display());
    let (server, text) = (Server::start(&flag), format!("Бригада;../А \"Б\", Я Я\n\n{SHEET}"));
    server.desk.put("a.csv", &text);
    let expected = server.by_command(&format!("a.csv {flag}"));
    let ask = |number| {
        server.post(
            "/api/report",
            &[],
            &form(&[("sheet=a.csv", &text), ("work", "hydraulics/1.5"), ("report", number)]),
        )
    };
    let (first, second) = (ask(""), ask("2"));
    assert!(first.body == expected[0] && second.body == expected[1]);
    for header in ["content-type: application/pdf", "hydrolab-reports: 2", "UTF-8''a%20-%20__%D0%90%20_%D0%91_.pdf"] {
        assert!(first.head.contains(header), "{}", first.head);
    }
    ask("3").is_refusal(400, "web-field");
}

#[test]
fn errors_come_with_their_cells_in_the_clients_language() {
    let server = Server::start("");
    let answer = server.post(
        "/api/report",
        &["Accept-Language: de, uk-UA;q=0.8, en"],
        &sheet(&SHEET.replace("1,700;30,0", "0,100;0")),
    );
    assert_eq!(answer.status, 422);
    let errors = answer.json()["errors"].as_array().unwrap().clone();
    let mut cells: Vec<_> = errors.iter().map(|error| error["cell"].as_str().unwrap()).collect();
    cells.sort_unstable();
    cells.dedup();
    assert_eq!(cells, ["C4", "D4"]);
    assert!(
        errors.iter().all(|error| error["file"] == "a.csv" && error["remedy"].as_str().unwrap().contains('і')),
        "{errors:?}"
    );
}
