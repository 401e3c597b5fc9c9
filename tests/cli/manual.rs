//! The manual's commands and examples run, and its links lead somewhere.

use std::collections::HashSet;

use super::server::Server;
use super::*;

/// The programs whose names start a command within a sentence.
const PROGRAMS: [&str; 6] = ["hydrolab ", "cargo ", "npm ", "pip ", "typst ", "curl "];
/// The address of `hydrolab serve` in the manual.
const ADDRESS: &str = "127.0.0.1:8080";
/// The commands that no test can run as they are written, each with what `.ci/run` runs for it.
const LEFT_TO_CI: [(&str, &str); 12] = [
    ("cargo test --release --workspace", "cargo test --release --workspace"),
    ("npm ci", "npm ci"),
    ("npm run types", "npm run types"),
    ("npm test", "npm test"),
    // They would replace the program under test, or the developer's own copy.
    ("cargo build --release", "scripts/check_install.sh"),
    ("cargo install --locked --path .", "scripts/check_install.sh"),
    // The whole suite runs the same test. Renewing would change the snapshots under test.
    ("SNAPSHOTS=hydraulics/1.5 cargo test --release --workspace --test cli snapshots", "cargo test --release"),
    ("RENEW_SNAPSHOTS=1 cargo test --release --workspace --test cli snapshots", "cargo test --release"),
    // The whole suite has these tests. Alone, the crate's dependencies would be built a second time.
    ("cargo test --release -p sheets", "cargo test --release"),
    // In full they take minutes, or judge by a limit for a quiet machine.
    ("bench/speed.py", "bench/speed.py --reports"),
    ("bench/server_memory.py", "bench/server_memory.py target/release/hydrolab"),
    // The same compiler with the same fonts, from Python.
    ("typst compile --font-path fonts main.typ", "bench/speed.py --reports"),
];

/// Each page's path and text.
fn pages() -> Vec<(String, String)> {
    let docs = files(&Path::new(ROOT).join("docs")).into_iter().map(|name| format!("docs/{name}"));
    let names = docs.chain(["README.md".to_owned(), "README.ru.md".to_owned()]).filter(|name| name.ends_with(".md"));
    names.map(|name| (name.clone(), fs::read_to_string(Path::new(ROOT).join(name)).unwrap())).collect()
}

/// The contents of a page's code blocks in one language.
pub(super) fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let blocks = page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    blocks.filter(|(tag, _)| *tag == language).map(|(_, contents)| contents).collect()
}

/// The commands of a page's blocks without their comments, and then those within its sentences.
fn commands(page: &str) -> Vec<String> {
    let shell = blocks(page, "sh").into_iter().flat_map(str::lines);
    let console = blocks(page, "console").into_iter().flat_map(str::lines).filter_map(|line| line.strip_prefix("$ "));
    let lines = shell.chain(console).flat_map(|line| line.split(" #").next().unwrap().split("&&"));
    let spans = page.split("```").step_by(2).flat_map(|prose| prose.split('`').skip(1).step_by(2));
    let lines = lines.map(|line| line.trim().replace("cargo run --release -- ", "hydrolab "));
    lines.filter(|line| !line.is_empty()).chain(spans.filter_map(command_in_sentence)).collect()
}

/// What a piece of code within a sentence tells the reader to run.
fn command_in_sentence(span: &str) -> Option<String> {
    let words: Vec<&str> = span.split_whitespace().collect();
    match words[..] {
        // The mark in a form's cell.
        ["hydrolab", work, "form", _] if work.contains('/') => None,
        // A command by its name alone.
        ["hydrolab", name] if !["works", "profile", "serve"].contains(&name) => Some(format!("hydrolab {name} --help")),
        _ => (PROGRAMS.iter().any(|program| span.starts_with(program))
            || LEFT_TO_CI.iter().any(|(known, _)| *known == span))
        .then(|| words.join(" ").replace("COMMAND", "report").replace("WORK", "hydraulics/1.5")),
    }
}

/// Hands `run` each page's commands in turn, at a desk that has the repository's samples and examples.
fn for_each_command(mut run: impl FnMut(&Desk, &str)) {
    let mut done = HashSet::new();
    // A translation has its original's commands.
    for commands in pages().iter().map(|(_, page)| commands(page)).filter(|commands| done.insert(commands.clone())) {
        let desk = Desk::new();
        for folder in ["samples", "works", "docs/examples"] {
            let from = Path::new(ROOT).join(folder);
            for file in files(&from) {
                desk.put(&format!("{folder}/{file}"), fs::read(from.join(&file)).unwrap());
            }
        }
        commands.iter().for_each(|command| run(&desk, command));
    }
}

fn is_for_users(command: &str) -> bool {
    command.starts_with("hydrolab ") || command.starts_with("curl ")
}

/// A shell for one command, which finds the program under test first.
fn shell(folder: &Path, command: &str) -> Command {
    let own = Path::new(env!("CARGO_BIN_EXE_hydrolab")).parent().unwrap().to_owned();
    let others = std::env::var_os("PATH").unwrap();
    let path = std::env::join_paths([own].into_iter().chain(std::env::split_paths(&others))).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", command]).current_dir(folder).env("PATH", path).env("LC_ALL", "C");
    shell
}

/// Runs what must succeed, and gives its output.
fn succeeds(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[test]
fn every_command_for_users_runs() {
    let mut requests = 0;
    for_each_command(|desk, command| {
        if let Some(flags) = command.strip_prefix("hydrolab serve").filter(|flags| !flags.contains("--help")) {
            // A test opens nothing to the network.
            let server = Server::start_at(desk.clone(), &flags.replace("0.0.0.0", "127.0.0.1"));
            assert_eq!(server.get("/", &[]).status, 200, "{command}");
        } else if command.starts_with("curl ") {
            fetches_the_report(desk, command);
            requests += 1;
        } else if is_for_users(command) {
            succeeds(&mut shell(&desk.path(""), command));
        }
    });
    assert!(requests > 0);
}

/// curl succeeds whatever the answer, so its file is compared with the command line's.
fn fetches_the_report(desk: &Desk, command: &str) {
    let after = |start| command.split_once(start).unwrap().1.split(' ').next().unwrap();
    assert!(after("://").starts_with(ADDRESS), "{command}");
    let server = Server::start_at(desk.clone(), "");
    succeeds(shell(&desk.path(""), &command.replace(ADDRESS, &server.address)).env("no_proxy", "127.0.0.1"));
    let expected = desk.ok(&format!("report {} -o expected", after("sheet=@"))).stdout;
    assert!(desk.bytes(after("-o ")) == desk.bytes(expected.trim()), "{command}");
}

#[test]
#[ignore = "needs pip, its registry and cargo; .ci/run runs it"]
fn every_command_for_developers_runs() {
    let (python, mut done) = (Desk::new(), HashSet::new());
    for_each_command(|desk, command| {
        if is_for_users(command)
            || LEFT_TO_CI.iter().any(|(known, _)| *known == command)
            || !done.insert(command.to_owned())
        {
            return;
        }
        if command.starts_with("cargo test ") {
            let results = succeeds(&mut shell(Path::new(ROOT), command));
            assert!(
                results.lines().any(|line| line.starts_with("test result") && !line.contains(" 0 passed")),
                "{command}"
            );
        } else {
            let command =
                command.strip_prefix("scripts/").map_or(command.to_owned(), |rest| format!("'{ROOT}'/scripts/{rest}"));
            let packages = [("PIP_TARGET", python.path("")), ("PYTHONPATH", python.path(""))];
            succeeds(shell(&desk.path(""), &command).envs(packages));
        }
    });
}

#[test]
fn no_command_is_passed_over() {
    let (ci, pages) = (fs::read_to_string(Path::new(ROOT).join(".ci/run")).unwrap(), pages());
    assert!(ci.contains("manual -- --ignored"));
    for (command, stand_in) in LEFT_TO_CI {
        assert!(ci.contains(stand_in), "nothing runs `{command}`");
        assert!(
            pages.iter().any(|(_, page)| commands(page).iter().any(|own| own == command)),
            "no page has `{command}`"
        );
    }
    for (name, page) in &pages {
        for tag in page.split("```").skip(1).step_by(2).map(|block| block.lines().next().unwrap()) {
            assert!(
                ["sh", "console", "toml", "json", "text", "rust", "typst", ""].contains(&tag),
                "{name}: a block of {tag}"
            );
        }
        let mut untagged = ["", "text"].into_iter().flat_map(|tag| blocks(page, tag)).flat_map(str::lines);
        assert!(!untagged.any(|line| PROGRAMS.iter().any(|program| line.starts_with(program))), "{name}");
    }
}

#[test]
fn the_table_of_commands_has_only_their_flags() {
    let rows = include_str!("../../docs/commands.md")
        .split("\n\n")
        .find(|table| table.starts_with("| Command | Does"))
        .unwrap();
    for synopsis in rows.split('`').skip(1).step_by(2).filter(|span| span.starts_with(char::is_lowercase)) {
        let help = Desk::new().ok(&format!("{} --help", synopsis.split(' ').next().unwrap())).stdout;
        let mut flags = synopsis.split([' ', '[', ']', '(', ')']).filter(|word| word.starts_with('-'));
        assert_eq!(flags.find(|flag| !help.split([' ', ',', '\n']).any(|word| word == *flag)), None, "{synopsis}");
    }
}

#[test]
fn the_example_profile_and_sheet_are_read() {
    let desk = Desk::new();
    desk.put("profile.toml", blocks(include_str!("../../docs/profile.md"), "toml")[0])
        .put("logo.png", include_bytes!("../../docs/pages.png"))
        .put("templates/text/ru.toml", "")
        .put("sheet.csv", blocks(include_str!("../../docs/sheets.md"), "text")[0]);
    desk.ok("report sheet.csv --work hydraulics/1.5 --profile profile.toml -o .");
    assert!(text_of(&desk.path("sheet.pdf")).contains("2320"));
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
