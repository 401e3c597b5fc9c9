use std::collections::BTreeMap;

use documents::document::report::Report;
use documents::tree::Page;
use documents::typeset::{Project, proof};
use worksheet::{Entry, Inputs, Language, Number, Rounding, Unit};

use super::*;
use crate::Engine;
use crate::task::Task;

const SAVED: &str = include_str!("../../../../tests/saved/profile-1.toml");

fn lab() -> &'static Work {
    hydraulics::work("hydraulics/1.5").unwrap()
}

/// Texts by their paths.
struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl Folder for Memory<'_> {
    fn read(&self, path: &Path, _: usize) -> Result<Vec<u8>, Diagnostic> {
        Ok(self.0.iter().find(|(name, _)| Path::new(name) == path).unwrap().1.into())
    }

    fn list(&self, path: &Path, _: usize) -> Result<Vec<folder::Entry>, Diagnostic> {
        let inside = self.0.iter().filter_map(|(name, _)| Path::new(name).strip_prefix(path).ok());
        let entries: BTreeMap<_, _> = inside.map(|rest| (rest.iter().next().unwrap(), rest.iter().count())).collect();
        let kind = |depth| if depth > 1 { EntryKind::Folder } else { EntryKind::File };
        Ok(entries.into_iter().map(|(name, depth)| folder::Entry { name: name.into(), kind: kind(depth) }).collect())
    }
}

/// Loads the first of these files.
fn loaded(files: &[(&str, &str)]) -> Result<Engine, Vec<Diagnostic>> {
    Engine::with_profile(Path::new(files[0].0), &Memory(files))
}

fn faults(files: &[(&str, &str)]) -> Vec<(Option<usize>, String)> {
    let errors = loaded(files).err().expect("faults");
    errors
        .iter()
        .map(|error| (error.place.line, error.message(Language::English, &Engine::default().library).remedy))
        .collect()
}

fn printed(engine: &Engine) -> Result<String, Diagnostic> {
    let task = Task::sample(lab(), engine)?;
    let solution = task.solve(Rounding::Printed).unwrap().0;
    let document =
        Report { solution: &solution, cover: &task.cover, student: "", brief: true }.document(&engine.library)?;
    Project::new(&document, &engine.library)?
        .compile(&engine.library, |pages| Ok(proof::runs(pages).into_iter().map(|run| run.text).collect()))
}

#[test]
fn a_saved_profile_loads_whole() {
    let engine = loaded(&[("p.toml", SAVED)]).unwrap();
    let page = Page::of(&engine.library, Language::Russian);
    assert_eq!(
        (page.margins, page.font_size, page.line_spacing, page.number_on_top),
        ([25.0, 10.0, 20.0, 20.0], 12.0, 1.15, true)
    );
    let task = Task::new(lab(), Inputs::new(), &engine);
    let written = |(id, row, entry): (&str, Option<worksheet::Row>, &Entry)| {
        let Entry::Number(number, unit) = entry else { panic!("{entry:?}") };
        let number = number.text(Language::Russian);
        format!("{id}{} {number} {}", row.map_or(String::new(), |row| row.index.to_string()), unit.id())
    };
    let expected = [
        "diameter 2,50 cm",
        "gravity 9,8 m/s2",
        "lower_critical 2320 ",
        "pi 3,1416 ",
        "tare_mass0 0,200 kg",
        "tare_mass2 210 g",
    ];
    assert_eq!(task.inputs.iter().map(written).collect::<Vec<_>>(), expected);
    let text = printed(&engine).unwrap();
    assert!(["Кафедра гидравлики", "Преподаватель", "3,1416", "2320"].iter().all(|word| text.contains(word)));
}

#[test]
fn the_sheet_comes_before_the_profile() {
    let task = Task::new(lab(), (lab().sample)(), &loaded(&[("p.toml", SAVED)]).unwrap());
    assert_eq!(task.inputs.get("diameter", None), Some(&Entry::Number(Number::of("22"), Unit::named("mm"))));
}

#[test]
fn an_impossible_value_points_to_its_line() {
    let engine = loaded(&[("p.toml", "format = 1\n[works.\"hydraulics/1.5\"]\ndensity = -1\n")]).unwrap();
    let errors = Task::sample(lab(), &engine).unwrap().solve(Rounding::Printed).unwrap_err();
    assert_eq!((errors[0].remark.id, errors[0].place.line), ("must-be-positive", Some(3)));
}

#[test]
fn every_misspelling_gets_its_line_and_a_suggestion() {
    let profile = "format = 1\nuniversty = \"A\"\n[page]\nfont_size = 40\n[works.\"hydraulic/1.5\"]\n[works.\"hydraulics/1.5\"]\ndiametr = 5\n";
    let found = faults(&[("p.toml", profile)]);
    let expected = [(2, "university"), (4, "from 10 to 16"), (5, "hydraulics/1.5"), (7, "diameter")];
    assert_eq!(found.len(), expected.len(), "{found:?}");
    for ((line, remedy), (expected_line, word)) in found.iter().zip(expected) {
        assert!(*line == Some(expected_line) && remedy.contains(word), "{line:?}: {remedy}");
    }
}

#[test]
fn a_later_format_is_refused() {
    assert_eq!(loaded(&[("p.toml", "format = 2\nnew = 1\n")]).err().unwrap()[0].remark.id, "profile-format");
}

const WITH_TEMPLATES: (&str, &str) = ("p.toml", "format = 1\ntemplates = \"t\"\n");

#[test]
fn a_text_overrides_only_what_it_names() {
    let text =
        printed(&loaded(&[WITH_TEMPLATES, ("t/text/hydraulics/1.5.toml", "title = \"Свой заголовок\"")]).unwrap())
            .unwrap();
    assert!(text.contains("Свой заголовок") && text.contains("Рейнольдса"));
}

#[test]
fn a_formula_that_no_step_computes_draws_a_warning() {
    let text = ("t/text/hydraulics/1.5.toml", "theory = \"@formula velocty\\n@formula flow\"");
    let engine = loaded(&[WITH_TEMPLATES, text]).unwrap();
    let task = Task::sample(lab(), &engine).unwrap();
    let solution = task.solve(Rounding::Printed).unwrap().0;
    let report = Report { solution: &solution, cover: &task.cover, student: "", brief: false };
    let document = report.document(&engine.library).unwrap();
    let warnings: Vec<_> =
        document.warnings.iter().map(|warning| warning.message(Language::English, &engine.library)).collect();
    assert_eq!(warnings.len(), 1);
    assert!(
        warnings[0].text.contains("hydraulics/1.5 has “@formula velocty”") && warnings[0].remedy.contains("“velocity”")
    );
}

#[test]
fn a_broken_template_gets_its_line() {
    let broken = [
        ("t/report.typ.j2", "\n{% for %}"),
        ("t/typst/style.typ", "\n#let f(x = 1"),
        ("t/text/hydraulics/1.5.toml", "\ntitel = \"A\""),
        ("t/text/ru.toml", "[notes]\nregime = \"{{ open\""),
    ];
    for template in broken {
        assert_eq!(faults(&[WITH_TEMPLATES, template])[0].0, Some(2), "{}", template.0);
    }
    assert!(faults(&[WITH_TEMPLATES, ("t/typst/stile.typ", "")])[0].1.contains("typst/style.typ"));
}

#[test]
fn a_template_reads_nothing_outside_its_folder() {
    for code in
        ["#read(\"../p.toml\")", "#read(\"/p.toml\")", "#import \"@preview/any:0.1.0\"", "{% include \"../p.toml\" %}"]
    {
        let error = printed(&loaded(&[WITH_TEMPLATES, ("t/report.typ.j2", code)]).unwrap()).unwrap_err();
        assert_eq!(error.remark.id, "template-broken", "{code}");
    }
}

#[test]
fn a_logo_stands_on_the_title_page() {
    let logo = r#"<svg xmlns="http://www.w3.org/2000/svg" width="10" height="10"><circle r="4" cx="5" cy="5"/></svg>"#;
    let profile = ("p.toml", "format = 1\nlogo = \"logo.svg\"\n");
    let engine = loaded(&[profile, ("logo.svg", logo)]).unwrap();
    assert_eq!(engine.library.department.logo.as_ref().unwrap().extension, "svg");
    printed(&engine).unwrap();
    assert_eq!(loaded(&[profile, ("logo.svg", "text")]).err().unwrap()[0].remark.id, "profile-logo");
}

#[test]
fn the_starter_loads_as_written_and_with_its_lines_in_use() {
    let works: Vec<_> = hydraulics::works().collect();
    let starter = starter::write(&works, &Library::default(), Language::Russian).unwrap();
    assert!(loaded(&[("p.toml", &starter)]).unwrap().library.department.works.is_empty());
    let usable = |line: &&str| !["logo", "templates", "= \"\"  #"].iter().any(|word| line.contains(word));
    let in_use: Vec<&str> =
        starter.lines().filter(usable).map(|line| line.strip_prefix("# ").unwrap_or(line)).collect();
    let engine = loaded(&[("p.toml", &in_use.join("\n"))])
        .map_err(|errors| errors[0].text(Language::English, &Engine::default().library))
        .unwrap();
    assert_eq!(engine.library.department.works["hydraulics/1.5"].iter().count(), 2);
}

#[test]
fn every_single_value_of_the_starter_can_be_given_beside_its_tables() {
    let works: Vec<_> = hydraulics::works().collect();
    let starter = starter::write(&works, &Library::default(), Language::Russian).unwrap();
    let lines: Vec<&str> = starter.lines().map(|line| line.strip_prefix("# ").unwrap_or(line)).collect();
    toml::de::DeTable::parse(&lines.join("\n")).unwrap();
    let renamed = lines.iter().find(|line| line.contains("gate-valve") && line.starts_with('"')).unwrap();
    let line = renamed.replacen("= \"\"", "= \"gate-valve\"", 1);
    let engine = loaded(&[("p.toml", &format!("format = 1\n[works.\"hydraulics/1.7b\"]\n{line}"))]).unwrap();
    assert_eq!(
        engine.library.department.works["hydraulics/1.7b"].get("fitting", None),
        Some(&Entry::Text("gate-valve".into()))
    );
}

#[test]
fn impossible_and_unusual_values_are_doubted_at_their_lines() {
    let doubts = |lines: &str| {
        let engine = loaded(&[("p.toml", &format!("format = 1\n{lines}"))]).unwrap();
        Vec::from_iter(engine.profile.doubts.iter().map(|doubt| (doubt.remark.id, doubt.place.line.unwrap())))
    };
    assert_eq!(doubts("[constants]\npi = 3.14\ngravity = 98.1"), [("must-be-between", 4)]);
    assert_eq!(doubts("[works.\"hydraulics/1.5\"]\ndiameter = -3"), [("must-be-positive", 3)]);
    assert_eq!(doubts("[works.\"hydraulics/1.5\"]\ndiameter = 0.025"), [("unusual-unit", 3)]);
    assert_eq!(doubts("[works.\"hydraulics/1.5\"]\ndiameter = 25"), []);
}

#[test]
fn decimal_commas_in_a_list_are_warned_of() {
    let cases = [
        ("[0,1, 0,15, 0,2]", Some("profile-decimal-commas")),
        ("[0,1,0,15,0,2]", Some("profile-unequal-lists")),
        ("[0.1, 0.15,0.2]", None),
        ("[1,2,3]", None),
        ("[]", None),
    ];
    for (list, expected) in cases {
        let table = "[works.\"hydraulics/1.6\".calibration]\ncalibration_drop = [10, 20, 30]";
        let engine = loaded(&[("p.toml", &format!("format = 1\n{table}\ncalibration_flow = {list}"))]).unwrap();
        assert_eq!(engine.profile.warnings.first().map(|warning| warning.remark.id), expected, "{list}");
    }
}

#[test]
fn what_windows_leaves_among_the_templates_is_passed_over() {
    assert!(loaded(&[WITH_TEMPLATES, ("t/Thumbs.db", "x"), ("t/text/desktop.ini", "x")]).is_ok());
}
