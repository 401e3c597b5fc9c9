//! `serve`: a server on loopback, and a client for it.

mod department;
mod guards;
mod limits;
mod reports;
mod staff;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use super::*;

/// 1,5 kg of water at 998 kg/m³ in 30 s through 3,14 cm² is 16,0 cm/s. The student's Re is wrong.
const SHEET: &str = "d = 20 мм\n\nTв, °С;mт, кг;mбр, кг;t, с;υ, см/с;Re\n20;0,200;1,700;30,0;;777\n";
const ROSTER: &str = include_str!("../../../docs/examples/group.csv");
const TOKEN: &str = "a-token-for-the-tests";
const STAFF: &str = "Authorization: Bearer a-token-for-the-tests";

pub(super) struct Server {
    child: Child,
    pub address: String,
    desk: Desk,
}

pub(super) struct Answer {
    pub status: u16,
    head: String,
    pub body: Vec<u8>,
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
        Server::start_at(desk, flags)
    }

    /// A server on a free port.
    pub(super) fn start_at(desk: Desk, flags: &str) -> Server {
        let mut command = desk.command(&format!("serve --port 0 {flags}"));
        command.env("TMPDIR", desk.path("")).stderr(fs::File::create(desk.path("log")).unwrap());
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        assert!(line.starts_with("http://"), "{flags}: {}", String::from_utf8_lossy(&desk.bytes("log")));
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

    pub(super) fn get(&self, path: &str, headers: &[&str]) -> Answer {
        Answer::read(self.send(&format!("GET {path}"), headers, ""))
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
