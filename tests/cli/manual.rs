//! The manual's commands run, and its links lead somewhere.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use super::*;

/// Each page's path and text.
fn pages() -> Vec<(String, String)> {
    let docs = files(&Path::new(ROOT).join("docs")).into_iter().map(|name| format!("docs/{name}"));
    let names = docs.chain(["README.md".to_owned(), "README.ru.md".to_owned()]).filter(|name| name.ends_with(".md"));
    names.map(|name| (name.clone(), fs::read_to_string(Path::new(ROOT).join(name)).unwrap())).collect()
}

/// The lines of a page's shell blocks, without their comments.
fn commands(page: &str) -> Vec<&str> {
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.strip_prefix("sh\n"));
    blocks.flat_map(str::lines).flat_map(|line| line.split(" #").next().unwrap().split("&&")).map(str::trim).collect()
}

#[test]
fn every_command_runs() {
    let ci = fs::read_to_string(Path::new(ROOT).join(".ci/run")).unwrap()
        + &fs::read_to_string(Path::new(ROOT).join("scripts/check_install.sh")).unwrap();
    let mut done: Vec<Vec<String>> = Vec::new();
    for (name, page) in pages() {
        let commands = commands(&page);
        // A translation has its original's commands.
        if done.iter().any(|known| *known == commands) {
            continue;
        }
        let desk = Desk::new();
        for folder in ["samples", "docs/examples"] {
            let from = Path::new(ROOT).join(folder);
            for file in files(&from) {
                desk.put(&format!("{folder}/{file}"), fs::read(from.join(&file)).unwrap());
            }
        }
        for command in commands.iter().filter(|command| !command.is_empty()) {
            match command.strip_prefix("hydrolab ").or(command.strip_prefix("cargo run --release -- ")) {
                Some(arguments) if arguments.starts_with("serve") => starts_serving(&desk, arguments),
                Some(arguments) => drop(desk.ok(arguments.split(" > ").next().unwrap())),
                // Building, installing and measuring are too slow for a test, so CI runs them.
                None => {
                    let start: Vec<&str> =
                        command.split(' ').take(if command.starts_with("cargo") { 2 } else { 1 }).collect();
                    assert!(ci.contains(&start.join(" ")), "{name}: nothing runs `{command}`");
                }
            }
        }
        done.push(commands.into_iter().map(str::to_owned).collect());
    }
}

/// Starts a server as the manual does, but on loopback and on a free port.
fn starts_serving(desk: &Desk, arguments: &str) {
    let words: Vec<&str> = arguments.split(' ').collect();
    let is_address =
        |index: usize| words[index.saturating_sub(1)..=index].iter().any(|word| ["--port", "--host"].contains(word));
    let kept: Vec<&str> = (0..words.len()).filter(|index| !is_address(*index)).map(|index| words[index]).collect();
    let mut server = desk
        .command(&format!("{} --port 0", kept.join(" ")))
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let announced = BufReader::new(server.stdout.take().unwrap())
        .lines()
        .map_while(Result::ok)
        .any(|line| line.contains("http://"));
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(announced, "{arguments}");
}

#[test]
fn every_link_leads_to_a_file() {
    for (name, page) in pages() {
        let targets = page.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.is_empty() && !target.starts_with("http")) {
            assert!(Path::new(ROOT).join(&name).with_file_name(target).exists(), "{name}: {target}");
        }
    }
}

#[test]
fn the_page_of_works_lists_each() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/works.md")).unwrap();
    for work in Desk::new().ok("works --json").json() {
        assert!(page.contains(&format!("| `{}` |", work["id"].as_str().unwrap())), "{work}");
    }
}
