//! A profile and own works that come with a request.

use super::*;

const WORK: &str = include_str!("../../../works/rotating-vessel.toml");
const PROFILE: &str = "department/profile.toml";

/// The example work without its scheme, and its id.
fn work() -> (String, &'static str) {
    let lines = WORK.lines().filter(|line| !line.starts_with("scheme"));
    let id = WORK.lines().find_map(|line| line.strip_prefix("id = \"")?.split('"').next()).unwrap();
    (lines.collect::<Vec<_>>().join("\n"), id)
}

fn has_work(start: &Answer, id: &str) -> bool {
    start.json()["works"].as_array().unwrap().iter().any(|work| work["id"] == id)
}

#[test]
fn a_work_that_comes_with_a_request_joins_the_servers_profile_for_that_request_alone() {
    let desk = Desk::new();
    desk.put("own.toml", "format = 1\nuniversity = \"Университет сервера\"\n");
    let (server, (text, id)) = (Server::start_at(desk, "--profile own.toml"), work());
    let file = ("department/vessel.toml", text.as_str());
    assert!(has_work(&server.post("/page/start", &[], &form(&[file])), id));
    assert!(!has_work(&server.get("/page/start", &[]), id));
    assert_eq!(server.post("/page/department", &[], &form(&[file, ("open", "vessel.toml")])).json()["work"], id);
    let cells = |fields: &[(&str, &str)]| server.post("/page/cells", &[], &form(fields)).json().to_string();
    assert!(cells(&[file, ("work", id)]).contains("Университет сервера"));
    let loaded = cells(&[file, ("work", id), (PROFILE, "format = 1\nuniversity = \"Другой\"\n")]);
    assert!(loaded.contains("Другой") && !loaded.contains("Университет сервера"));
}

#[test]
fn faults_come_with_their_files_and_lines() {
    let server = Server::start("");
    let places = |fields: &[(&str, &str)]| {
        let errors = server.post("/page/department", &[], &form(fields)).json()["errors"].clone();
        let place = |error: &Value| format!("{} {} {}", error["id"], error["file"], error["line"]).replace('"', "");
        errors.as_array().unwrap().iter().map(place).collect::<Vec<_>>()
    };
    assert_eq!(places(&[(PROFILE, "format = 1\n\nuniversty = \"У\"\n")]), ["profile-key profile.toml 3"]);
    let lacking = places(&[(PROFILE, "format = 1\nlogo = \"./logo.png\"\ntemplates = \"own\"\n")]);
    assert_eq!(lacking, ["department-no-file logo.png null", "department-no-folder own null"]);
    // The server's own folder has a file of this name, which must stay out of reach.
    let outside = format!("format = 1\nlogo = {:?}\n", server.desk.path("token"));
    assert!(places(&[(PROFILE, &outside)])[0].starts_with("department-no-file"));
    server.post("/page/department-archive", &[], &form(&[("department/../a.toml", "")])).is_refusal(400, "web-field");
}

#[test]
fn on_a_network_only_staff_may_send_files_and_no_templates() {
    let (server, (text, id)) = (Server::start("--allow-host lab.example --token-file token"), work());
    let order = form(&[("department/vessel.toml", &text)]);
    server.post("/page/start", &[], &order).is_refusal(403, "department-staff-only");
    assert!(has_work(&server.post("/page/start", &[STAFF], &order), id));
    let order =
        form(&[(PROFILE, "format = 1\ntemplates = \"own\"\n"), ("department/own/typst/more.typ", "#let a = 1")]);
    server.post("/page/department", &[STAFF], &order).is_refusal(422, "department-templates");
    assert_eq!(Server::start("").post("/page/department", &[], &order).status, 200);
}
