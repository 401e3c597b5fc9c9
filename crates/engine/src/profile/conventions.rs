//! The keys that tell how a department's students head their sheets: `courses`, `[numbers]` and `[headings]`.

use std::ops::Range;

use sheets::{Context, Conventions, naming};
use texts::diagnostic::Diagnostic;
use toml::de::DeTable;
use worksheet::{Quantity, Work, remark};

use super::parse::{File, Item};
use super::unknown_key;
use crate::works::find_among;

/// A department's heading for a quantity of one work.
struct OwnHeading {
    work: &'static Work,
    quantity: Quantity,
    text: String,
    span: Range<usize>,
}

/// `books` knows the books' headings alone.
pub(super) fn parse<'a>(file: &mut File<'a>, table: &DeTable<'a>, books: Context) -> Result<Conventions, Diagnostic> {
    let key = |name: &str| table.iter().find(|(key, _)| key.get_ref() == name).map(|(_, item)| item);
    let mut conventions = Conventions::default();
    let mut courses: Vec<String> = books.works().map(|work| work.course().to_owned()).collect();
    courses.dedup();
    for (course, span) in key("courses").map(|item| texts(file, item)).unwrap_or_default() {
        match courses.iter().find(|known| known.to_lowercase() == course.trim().to_lowercase()) {
            Some(known) => conventions.courses.push(known.clone()),
            None => {
                let unknown = remark("workbook-course").with("course", course).with("courses", courses.join(", "));
                file.fail(Diagnostic::error(unknown), span);
            }
        }
    }
    if let Some(item) = key("numbers") {
        numbers(file, item, &mut conventions, &books);
    }
    if let Some(item) = key("headings") {
        let own = headings(file, item, &conventions, &books)?;
        for OwnHeading { work, quantity, text, .. } in &own {
            conventions.headings.entry((work.id, quantity.id)).or_default().push(text.clone());
        }
        check(file, &own, books, &conventions)?;
    }
    Ok(conventions)
}

/// A text, or each of a list.
pub(super) fn texts(file: &mut File<'_>, item: &Item<'_>) -> Vec<(String, Range<usize>)> {
    let items = item.get_ref().as_array().map_or(std::slice::from_ref(item), |list| &list[..]);
    items.iter().filter_map(|item| Some((file.text(item)?, item.span()))).collect()
}

/// The work with this id, or both halves of the lab with it.
fn works(file: &mut File<'_>, id: &str, span: Range<usize>, books: &Context) -> Vec<&'static Work> {
    let all: Vec<_> = books.works().collect();
    let halves: Vec<_> = all.iter().copied().filter(|work| whole(work.id) == id).collect();
    let found = if halves.is_empty() { find_among(&all, id).map(|work| vec![work]) } else { Ok(halves) };
    found.map_err(|error| file.fail(error, span)).unwrap_or_default()
}

/// The id that the halves of a lab share.
fn whole(id: &str) -> &str {
    id.strip_suffix(['a', 'b']).filter(|rest| rest.ends_with(|last: char| last.is_ascii_digit())).unwrap_or(id)
}

fn numbers<'a>(file: &mut File<'a>, item: &Item<'a>, conventions: &mut Conventions, books: &Context) {
    let mut entries: Vec<_> = file.table(item).into_iter().flatten().collect();
    entries.sort_by_key(|(id, _)| id.span().start);
    for (id, item) in entries {
        let is_number = |text: &String| {
            text.starts_with(|first: char| first.is_ascii_digit())
                && text.chars().all(|character| character.is_alphanumeric() || character == '.')
        };
        // As the reader spells the number in a title.
        let spelt =
            |text: String| text.trim_matches(['№', ' ', '.']).to_lowercase().replace('а', "a").replace('б', "b");
        let number = file.written(item).map(spelt).filter(is_number);
        let Some(number) = file.expect(number, "profile-expects-work-number", item) else { continue };
        for work in works(file, id.get_ref(), id.span(), books) {
            let others =
                conventions.numbers.iter().filter(|(other, it)| **it == number && whole(other) != whole(work.id));
            if let Some(other) = others.map(|(other, _)| *other).min() {
                let twice = remark("profile-number-twice").with("number", number).with("other", other.to_owned());
                file.fail(Diagnostic::error(twice), item.span());
                break;
            }
            conventions.numbers.insert(work.id, number.clone());
        }
    }
}

/// A table under `[headings]` is one work's. Any other key is a quantity's id, for each taught work that has it.
fn headings<'a>(
    file: &mut File<'a>,
    item: &Item<'a>,
    conventions: &Conventions,
    books: &Context,
) -> Result<Vec<OwnHeading>, Diagnostic> {
    let mut own = Vec::new();
    for (key, item) in file.table(item).into_iter().flatten() {
        let mut add = |file: &mut File<'a>, item: &Item<'a>, meant: Vec<(&'static Work, Quantity)>| {
            for (text, span) in texts(file, item) {
                let heading = |&(work, quantity)| OwnHeading { work, quantity, text: text.clone(), span: span.clone() };
                own.extend(meant.iter().map(heading));
            }
        };
        if let Some(table) = item.get_ref().as_table() {
            let works = works(file, key.get_ref(), key.span(), books);
            for (name, item) in table.iter().filter(|_| !works.is_empty()) {
                let meant = named(name.get_ref(), &works, true, books).map_err(|error| file.fail(error, name.span()));
                add(file, item, meant.unwrap_or_default());
            }
        } else {
            let taught: Vec<_> = books.works().filter(|work| conventions.teaches(work)).collect();
            let meant = named(key.get_ref(), &taught, false, books).map_err(|error| file.fail(error, key.span()));
            add(file, item, meant.unwrap_or_default());
        }
    }
    Ok(own)
}

/// The quantity that `name` stands for, in each of the works that has it.
fn named(
    name: &str,
    works: &[&'static Work],
    takes_symbols: bool,
    books: &Context,
) -> Result<Vec<(&'static Work, Quantity)>, Diagnostic> {
    let (mut meant, mut ids) = (Vec::new(), Vec::new());
    for &work in works {
        let quantities = naming::quantities(work, books)?;
        ids.extend(quantities.iter().map(|quantity| quantity.id));
        let found = match quantities.into_iter().find(|quantity| quantity.id == name) {
            None if takes_symbols => naming::owners(name, work, books)?,
            by_id => Vec::from_iter(by_id),
        };
        if found.len() > 1 {
            let ids: Vec<String> = found.iter().map(|quantity| quantity.id.to_owned()).collect();
            let unclear = remark("sheet-name-unclear").with("found", name.to_owned()).with("work", work.id.to_owned());
            return Err(Diagnostic::error(unclear.with("ids", ids)));
        }
        meant.extend(found.into_iter().map(|quantity| (work, quantity)));
    }
    if meant.is_empty() { Err(unknown_key(name, ids)) } else { Ok(meant) }
}

/// Each heading must be its quantity's alone, among the book's headings and among the department's.
fn check(file: &mut File<'_>, own: &[OwnHeading], books: Context, conventions: &Conventions) -> Result<(), Diagnostic> {
    let in_books: Vec<_> = own.iter().map(|it| naming::owners(&it.text, it.work, &books)).collect();
    let (taught, mut failed) = (books.with_conventions(conventions.clone()), Vec::new());
    for (OwnHeading { work, quantity, text, span }, in_books) in own.iter().zip(in_books) {
        let owners = [in_books?, naming::owners(text, work, &taught)?];
        let fault = match owners.iter().flatten().find(|owner| owner.id != quantity.id) {
            Some(other) => remark("profile-heading-taken").about(*other),
            None if owners[1].is_empty() => remark("profile-heading-unfit").about(*quantity),
            None => continue,
        };
        // A heading for all works is refused once.
        if !failed.contains(&span) {
            let fault = fault.with("found", text.clone()).with("work", work.id.to_owned());
            file.fail(Diagnostic::error(fault).of(work), span.clone());
            failed.push(span);
        }
    }
    Ok(())
}
