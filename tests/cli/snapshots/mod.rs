//! What the program writes today, kept in `tests/snapshots`, so that no change of a number, a word or a page goes
//! unseen. A snapshot does not show that its contents are right. `docs/testing.md` tells how to run and renew them.

mod look;
mod part;

use std::env;

use part::Part;

use super::*;

/// 1 September 2025.
const DATE: &str = "1756684800";
/// How many lines of one snapshot's difference a failure shows.
const LINES_SHOWN: usize = 40;

/// The snapshots that are not of a sample, each with the call that writes its files.
const DOCUMENTS: [(&str, &str); 8] = [
    ("keys/variants", "keys hydraulics/1.8 --x 5 -o out"),
    ("keys/roster", "keys hydraulics/1.3a --roster group.csv -o out"),
    ("volume", "bind samples/pumps/motor.xlsx samples/pumps/duty.xlsx -o out/volume.pdf"),
    ("workbooks/drives", "workbook drives --works 2.2a,2.4 --paper a5 -o out/workbook.pdf"),
    ("workbooks/hydraulics", "workbook hydraulics --works 1.2,1.4,1.7,1.8,2.1,2.2,2.5 -o out/workbook.pdf"),
    ("workbooks/mechanics", "workbook mechanics --works 2,8 -o out/workbook.pdf"),
    ("workbooks/pipelines", "workbook pipelines --works plane-wall,series -o out/workbook.pdf"),
    ("workbooks/pumps", "workbook pumps --works duty -o out/workbook.pdf"),
];

fn folder() -> PathBuf {
    Path::new(ROOT).join("tests/snapshots")
}

/// Each snapshot's name, and the calls that make it.
fn snapshots() -> Vec<(String, Vec<String>)> {
    let samples = files(&Path::new(ROOT).join("samples")).into_iter().map(|file| {
        let calls = vec![format!("solve samples/{file} --json"), format!("report samples/{file} -o out")];
        (file.trim_end_matches(".xlsx").to_owned(), calls)
    });
    samples.chain(DOCUMENTS.map(|(name, call)| (name.to_owned(), vec![call.to_owned()]))).collect()
}

/// Whether `SNAPSHOTS`, a list of names and folders of names, asks for this one.
fn is_chosen(name: &str) -> bool {
    let chosen = env::var("SNAPSHOTS").unwrap_or_default();
    chosen.is_empty() || chosen.split(',').any(|own| Path::new(name).starts_with(own))
}

/// Makes the calls, and describes what they print and write.
fn take(calls: &[String]) -> Vec<Part> {
    let (desk, mut parts) = (Desk::new(), Vec::new());
    desk.put("group.csv", include_bytes!("../../../docs/examples/group.csv"));
    let program = env::var_os("SNAPSHOT_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_hydrolab").into());
    for call in calls {
        for sample in call.split(' ').filter(|word| word.starts_with("samples/")) {
            desk.put(sample, fs::read(Path::new(ROOT).join(sample)).unwrap());
        }
        let mut command = Command::new(&program);
        command.args(call.split(' ')).current_dir(desk.path("")).envs([("LC_ALL", "C"), ("SOURCE_DATE_EPOCH", DATE)]);
        let output = command.output().unwrap();
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(output.status.success(), "{call}: {stderr}");
        let stdout = if call.ends_with("--json") { part::json_lines(&stdout) } else { stdout };
        parts.push(Part::new(format!("hydrolab {call}"), stdout + &stderr));
    }
    for file in desk.files("out") {
        let path = desk.path(&format!("out/{file}"));
        parts.extend(if file.ends_with(".pdf") { part::pages(&path) } else { part::sheets(&path) });
    }
    parts
}

/// Compares a snapshot with what is kept, or renews it. Tells the difference, if there is one.
fn compare(name: &str, calls: &[String]) -> Option<String> {
    let path = folder().join(format!("{name}.txt"));
    let kept = fs::read_to_string(&path).unwrap_or_default();
    let now = part::write(&part::settle(take(calls), &part::read(&kept)));
    if now == kept {
        return None;
    }
    let renew = env::var_os("RENEW_SNAPSHOTS").is_some();
    let new =
        if renew { path.clone() } else { Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("snapshots/{name}.txt")) };
    fs::create_dir_all(new.parent().unwrap()).unwrap();
    fs::write(&new, now).unwrap();
    (!renew).then(|| {
        let diff = Command::new("diff").args(["-N", "-U1", "-F^=== "]).args([&path, &new]).output().expect("diff");
        String::from_utf8_lossy(&diff.stdout).lines().take(LINES_SHOWN).collect::<Vec<_>>().join("\n")
    })
}

#[test]
fn the_output_is_what_was_kept() {
    let chosen: Vec<_> = snapshots().into_iter().filter(|(name, _)| is_chosen(name)).collect();
    assert!(!chosen.is_empty(), "SNAPSHOTS names no snapshot");
    let changes: Vec<String> = chosen.iter().filter_map(|(name, calls)| compare(name, calls)).collect();
    assert!(
        changes.is_empty(),
        "{}\n\n{} of {} snapshots differ. If that is meant, run again with RENEW_SNAPSHOTS=1.",
        changes.join("\n\n"),
        changes.len(),
        chosen.len()
    );
}

#[test]
fn none_is_left_over() {
    let names: Vec<String> = snapshots().into_iter().map(|(name, _)| format!("{name}.txt")).collect();
    assert_eq!(files(&folder()).iter().find(|file| !names.contains(file)), None);
}

/// Renewing adds a new work after the one before it.
#[test]
fn the_page_of_works_lists_each() {
    let path = Path::new(ROOT).join("docs/works.md");
    let (mut page, mut end_of_last) = (fs::read_to_string(&path).unwrap(), 0);
    for work in Desk::new().ok("works --json").json() {
        let [id, kind, title] = ["id", "kind", "title"].map(|field| work[field].as_str().unwrap());
        let line = format!("| `{id}` | {kind} | {title} |");
        if env::var_os("RENEW_SNAPSHOTS").is_some() && !page.contains(&format!("| `{id}` |")) {
            page.insert_str(end_of_last, &format!("{line}  |\n"));
            fs::write(&path, &page).unwrap();
        }
        let start = page.find(&line).unwrap_or_else(|| panic!("docs/works.md lacks {line}"));
        end_of_last = start + page[start..].find('\n').unwrap() + 1;
    }
}
