use texts::library::Library;
use typst::foundations::NativeElement;
use typst::model::HeadingElem;

use super::*;
use crate::tree::Page as PageStyle;
use crate::typeset::export::{MAKEUP, page_arguments};
use crate::typeset::{Project, proof};

fn project(rule: &str, body: &str) -> Project {
    let style = page_arguments(&PageStyle::standard(worksheet::Language::Russian));
    let start = format!(
        "{MAKEUP}#import \"/typst/workbook.typ\": *\n#show: {rule}.with({style})\n#title-page(name: \"title\")\n"
    );
    Project::default().with_main(start + body)
}

/// Sections of paragraphs, formulas, tables that break and pictures that float.
fn text(sections: usize) -> String {
    let section = |index: usize| {
        let (words, rows) = (20 + 37 * index % 90, 3 + 11 * index % 30);
        format!(
            "#heading(\"section {index}\")\n#par(lorem({words}))\n#lead(\"lead\")\n#formula($x = frac(a, {index})$)\n\
             #floating(\"sentence\", picture(block(height: 70mm), \"picture {index}\"))\n#par(lorem({words}))\n#place.flush()\n\
             #data-table(\"table {index}\", (50mm,), (head(\"head\"),), continued: \"continued\", ..range({rows}).map(str))\n\
             #par(lorem(30))\n#formula($y = {index}$)\n#formula($z = {index}$)\n"
        )
    };
    (0..sections).map(section).collect()
}

/// Every word with its place, each page's number, and the page of each bookmark.
fn look(document: &PagedDocument) -> Vec<String> {
    let words = proof::runs(document)
        .into_iter()
        .map(|run| format!("{} {:.2} {:.2} {}", run.page, run.left, run.baseline, run.text));
    let numbers = document.pages().iter().map(|page| page.number.to_string());
    let known = document.introspector();
    let headings = known.query(&HeadingElem::ELEM.select());
    let bookmarks = headings.iter().map(|heading| format!("{:?}", known.page(heading.location().unwrap())));
    words.chain(numbers).chain(bookmarks).collect()
}

/// Checks that the pieces give the pages of a plain compile.
fn assert_as_whole(project: &Project, piece_bytes: usize, shared: &SharedPages) {
    let library = Library::default();
    let pieced = lay_out(&World::new(project, &library), piece_bytes, Some(shared)).unwrap();
    assert_eq!(look(&pieced), project.compile(&library, |whole| Ok(look(whole))).unwrap());
    let targets = pieced.introspector().frame_link_targets();
    assert!(targets.iter().all(|target| pieced.introspector().position(*target).is_some()));
}

fn pieces(shared: &SharedPages) -> usize {
    shared.0.lock().unwrap().len()
}

#[test]
fn running_text_is_cut_where_its_pages_break_anyway() {
    let (body, shared) = (
        format!("#makeup.contents()\n{}#makeup.sheets", text(3) + &"#par(lorem(70))\n#formula($x$)\n".repeat(60)),
        SharedPages::default(),
    );
    assert_as_whole(&project("pages", &body), 500, &shared);
    assert!(pieces(&shared) > 4, "{}", pieces(&shared));
}

#[test]
fn contents_of_several_pages_move_the_numbers_of_all_parts() {
    let part = |index| {
        format!("#part(none, \"part {index}\")[{}{}]\n", "#heading(\"short\")\n#par(\"text\")\n".repeat(9), text(1))
    };
    let (body, shared) = (
        "#contents(\"contents\", depth: 2)\n".to_owned() + &String::from_iter((0..5).map(part)),
        SharedPages::default(),
    );
    assert_as_whole(&project("pages", &body), usize::MAX, &shared);
    assert_eq!(pieces(&shared), 7);
}

#[test]
fn books_share_the_leaves_that_are_the_same_and_on_the_same_pages() {
    let book = |first: &str| {
        let leaves =
            |(index, body)| format!("#leaves({index}, \"kind\", \"notes\", part(\"kind\", \"name\")[{body}])\n");
        project(
            "book",
            &String::from_iter(
                ["#contents(\"contents\")", first, "#par(lorem(900))"].into_iter().enumerate().map(leaves),
            ),
        )
    };
    let (library, shared) = (Library::default(), SharedPages::default());
    for first in ["#par(\"one\")", "#par(emph(\"another\"))", "#par(lorem(1500))"] {
        assert_as_whole(&book(first), usize::MAX, &shared);
    }
    // A page that is taken over is the very same in memory.
    let last_page = |first| {
        let document = lay_out(&World::new(&book(first), &library), usize::MAX, Some(&shared)).unwrap();
        document.pages().last().unwrap().frame.items().as_slice().as_ptr()
    };
    let (one, other) = (last_page("#par(\"three\")"), last_page("#par(strong(\"four\"))"));
    let kept = shared.0.lock().unwrap();
    assert!(
        one == other
            && kept.values().any(|(_, laid)| laid.pages.last().unwrap().frame.items().as_slice().as_ptr() == one)
    );
}

#[test]
fn an_error_in_a_long_document_keeps_its_line() {
    let project = Project::default().with_main("#par(\"text\")\n#context panic()".to_owned());
    let (library, shared) = (Library::default(), SharedPages::default());
    let errors = [None, Some(&shared)].map(|shared| project.compile_sharing(&library, shared, |_| Ok(())).unwrap_err());
    assert_eq!(format!("{:?}", errors[0]), format!("{:?}", errors[1]));
}
