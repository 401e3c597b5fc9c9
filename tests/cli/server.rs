//! `serve`: the route for reports, the guards and the limits.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Stdio};
use std::sync::Barrier;
use std::thread;

use super::*;

/// 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s. The student's Re is wrong.
const SHEET: &str = "d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;υ, см/с;Re\n20;0,200;1,700;30,0;;777\n";
const TOKEN: &str = "a-token-for-the-tests";
const STAFF: &str = "Authorization: Bearer a-token-for-the-tests";

struct Server {
    child: Child,
    address: String,
    desk: Desk,
}

struct Answer {
    status: u16,
    head: String,
    body: Vec<u8>,
}

/// A multipart body. A field named `sheet=a.csv` is a file.
fn form(fields: &[(&str, &str)]) -> String {
    let part = |(name, value): &(&str, &str)| {
        let name = name.replacen('=', "\"; filename=\"", 1);
        format!("--boundary\r\nContent-Disposition: form-data; name=\"{name}\"\r\n\r\n{value}\r\n")
    };
    fields.iter().map(part).collect::<String>() + "--boundary--\r\n"
}

fn sheet(text: &str) -> String {
    form(&[("sheet=a.csv", text), ("work", "hydraulics/1.5")])
}

impl Server {
    fn start(flags: &str) -> Server {
        let desk = Desk::new();
        desk.put("token", format!("{TOKEN}\n"));
        let mut command = desk.command(&format!("serve --port 0 {flags}"));
        command.env("TMPDIR", desk.path("")).stderr(fs::File::create(desk.path("log")).unwrap());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        Server { child, address: line.trim().trim_start_matches("http://").trim_end_matches('/').to_owned(), desk }
    }

    /// Sends a request. HTTP/1.0 has the answer come unchunked, and ends the connection.
    fn send(&self, route: &str, headers: &[&str], body: &str) -> TcpStream {
        let usual = [
            format!("Host: {}", self.address),
            format!("Content-Length: {}", body.len()),
            "Content-Type: multipart/form-data; boundary=boundary".to_owned(),
        ];
        let name = |header: &str| header.split(':').next().unwrap().to_owned();
        let kept = usual.iter().map(String::as_str).filter(|usual| headers.iter().all(|own| name(own) != name(usual)));
        let head: String = kept.chain(headers.iter().copied()).map(|header| format!("{header}\r\n")).collect();
        let mut stream = TcpStream::connect(&self.address).unwrap();
        stream.write_all(format!("{route} HTTP/1.0\r\n{head}\r\n{body}").as_bytes()).unwrap();
        stream
    }

    fn post(&self, path: &str, headers: &[&str], body: &str) -> Answer {
        Answer::read(self.send(&format!("POST {path}"), headers, body))
    }

    fn get(&self, path: &str, headers: &[&str]) -> Answer {
        Answer::read(self.send(&format!("GET {path}"), headers, ""))
    }

    /// What the command line makes of the same sheets, by the names of the files.
    fn by_command(&self, arguments: &str) -> Vec<Vec<u8>> {
        self.desk.ok(&format!("report {arguments} --work hydraulics/1.5 -o out"));
        self.desk.files("out").iter().map(|name| self.desk.bytes(&format!("out/{name}"))).collect()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

impl Answer {
    fn read(mut stream: TcpStream) -> Answer {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).unwrap();
        let end = bytes.windows(4).position(|four| four == b"\r\n\r\n").expect("an answer");
        let head = String::from_utf8(bytes[..end].to_vec()).unwrap();
        Answer { status: head[9..12].parse().unwrap(), head, body: bytes[end + 4..].to_vec() }
    }

    fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    #[track_caller]
    fn is_refusal(&self, status: u16, id: &str) {
        assert_eq!(self.status, status, "{}", String::from_utf8_lossy(&self.body));
        let error = &self.json()["errors"][0];
        assert_eq!(error["id"], id);
        assert!(error["message"] != id && error["remedy"] != "", "{error}");
    }

    /// The lines of JSON of a long job, and its files by name.
    fn job(&self) -> (Vec<Value>, Vec<(String, &[u8])>) {
        let (mut lines, mut rest) = (Vec::<Value>::new(), &self.body[..]);
        while lines.last().is_none_or(|line| line["stage"].is_string()) {
            lines.push(serde_json::from_str(&(&mut rest).lines().next().unwrap().unwrap()).unwrap());
        }
        let listed = lines.last().unwrap()["files"].as_array().into_iter().flatten();
        let take = |file: &Value| {
            let bytes = rest.split_off(..file["size"].as_u64().unwrap() as usize).unwrap();
            (file["name"].as_str().unwrap().to_owned(), bytes)
        };
        let files = listed.map(take).collect();
        assert!(rest.is_empty());
        (lines, files)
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
    assert_eq!(cells, ["C4", "D4"]);
    assert!(
        errors.iter().all(|error| error["file"] == "a.csv" && error["remedy"].as_str().unwrap().contains('і')),
        "{errors:?}"
    );
}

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
fn bad_requests_are_refused_and_the_server_goes_on() {
    let server = Server::start("--jobs 1");
    let report = |headers: &[&str], body: &str| server.post("/api/report", headers, body);
    report(&["Content-Type: text/plain"], SHEET).is_refusal(400, "web-malformed");
    report(&[], &sheet(SHEET)[..100]).is_refusal(400, "web-malformed");
    report(&[], &form(&[("work", "hydraulics/1.5")])).is_refusal(400, "web-field");
    report(&[], &form(&[("sheet", SHEET), ("sheet", SHEET)])).is_refusal(400, "web-field");
    report(&[], &form(&[("sheet", SHEET), ("work", "hydraulics/9")])).is_refusal(422, "work-unknown");
    report(&[], &sheet("PK\x03\x04 cut short")).is_refusal(422, "sheet-damaged");
    report(&[], &form(&[("cells", "[{")])).is_refusal(400, "web-field");
    let far = r#"[{"cells": [{"row": 4294967295, "column": 9, "down": 1, "across": 4294967295, "text": "1"}]}]"#;
    report(&[], &form(&[("cells", far)])).is_refusal(422, "sheet-cannot-write");
    report(&[], &sheet(&"1".repeat(21 << 20))).is_refusal(413, "web-too-large");
    report(&["Content-Length: 99999999999"], "").is_refusal(413, "web-too-large");
    report(&[], &sheet(&(SHEET.to_owned() + &"20;0,200;1,700;30,0\n".repeat(600)))).is_refusal(413, "web-too-much");
    server.get("/api/report", &[]).is_refusal(405, "web-no-route");
    server.get("/assets/..%2Freport.typ.j2", &[]).is_refusal(404, "web-no-route");
    assert_eq!(Answer::read(server.send("no HTTP at all", &[], "")).status, 400);
    server.send("POST /api/report", &["Content-Length: 500"], "--bou").shutdown(Shutdown::Both).unwrap();
    assert!(report(&[], &sheet(SHEET)).body.starts_with(b"%PDF"));
}

#[test]
fn an_upload_of_no_stated_length_is_bounded_too() {
    let server = Server::start("");
    let (mut stream, body) = (TcpStream::connect(&server.address).unwrap(), sheet(&"1".repeat(21 << 20)));
    let head = "POST /api/report HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\
        Content-Type: multipart/form-data; boundary=boundary\r\n";
    write!(stream, "{head}\r\n{:x}\r\n{body}\r\n0\r\n\r\n", body.len()).unwrap();
    Answer::read(stream).is_refusal(413, "web-too-large");
}

#[test]
fn slow_clients_hold_no_worker_and_are_dropped() {
    let server = Server::start("--jobs 1");
    let mut silent = TcpStream::connect(&server.address).unwrap();
    let stalled: Vec<_> =
        (0..140).map(|_| server.send("POST /api/report", &["Content-Length: 500"], "--bou")).collect();
    assert_eq!(server.post("/api/report", &[], &sheet(SHEET)).status, 200);
    stalled.into_iter().for_each(|stream| Answer::read(stream).is_refusal(408, "web-slow"));
    assert_eq!(silent.read(&mut [0]).unwrap(), 0);
}

#[test]
fn a_full_queue_answers_503_and_empties_when_clients_leave() {
    let server = Server::start("--jobs 1");
    let long = sheet(&(SHEET.to_owned() + &"20;0,200;1,700;30,0\n".repeat(30)));
    let mut clients: Vec<_> = (0..200).map(|_| server.send("POST /api/report", &[], &long)).collect();
    let refused = clients.split_off(180).into_iter().map(Answer::read).find(|answer| answer.status != 200).unwrap();
    refused.is_refusal(503, "web-busy");
    assert!(refused.head.contains("retry-after"));
    assert_eq!(server.get("/", &[]).status, 200, "the page needs no worker");
    drop(clients);
    assert!((0..100).any(|_| server.post("/api/report", &[], &sheet(SHEET)).status == 200));
}

#[test]
fn on_a_network_keys_and_workbooks_need_the_token() {
    let server = Server::start("--allow-host lab.example --token-file token");
    let roster = fs::read_to_string(Path::new(ROOT).join("docs/examples/group.csv")).unwrap();
    let order = form(&[("work", "hydraulics/1.8"), ("x", "5"), ("roster=group.csv", &roster)]);
    for route in ["/page/keys", "/page/workbook"] {
        for header in ["X: y", "Authorization: Bearer ", &STAFF[..STAFF.len() - 1], &format!("{STAFF}s")] {
            server.post(route, &[header], &order).is_refusal(401, "web-token");
        }
        server.post(&format!("{route}?token={TOKEN}"), &[], &order).is_refusal(401, "web-token");
    }
    assert_eq!(server.post("/api/report", &[], &sheet(SHEET)).status, 200);

    let answer = server.post("/page/keys", &[STAFF], &order);
    let (lines, files) = answer.job();
    assert_eq!(lines[2], serde_json::json!({"stage": "solving", "done": 3, "total": 3}));
    server.desk.put("group.csv", &roster).ok("keys hydraulics/1.8 --x 5 --roster group.csv -o out");
    assert_eq!(files.len(), 3);
    assert!(files.iter().all(|(name, bytes)| server.desk.bytes(&format!("out/{name}")) == *bytes));
    assert!(server.desk.bytes("log").is_empty());

    Server::start("--allow-host lab.example").post("/page/keys", &[STAFF], &order).is_refusal(403, "web-no-token");
}

#[test]
fn named_workbooks_come_in_one_archive() {
    let server = Server::start("");
    let roster = fs::read_to_string(Path::new(ROOT).join("docs/examples/group.csv")).unwrap();
    let order =
        |x| form(&[("course", "hydraulics"), ("works", "hydraulics/1.8"), ("x-1.8", x), ("roster=g.csv", &roster)]);
    let answer = server.post("/page/workbook", &[], &order("5"));
    let (lines, files) = answer.job();
    assert!(lines.iter().any(|line| line["done"] == 2 && line["total"] == 3));
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(files[0].1)).unwrap();
    assert_eq!(archive.len(), 3);
    assert!(archive.by_name("hydraulics - Петров Борис Иванович.pdf").is_ok());
    assert_eq!(
        server.post("/page/workbook", &[], &order("500")).job().0.pop().unwrap()["errors"][0]["id"],
        "variant-x-outside"
    );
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
