//! The profile's TOML, key by key, so that each fault has its line and numbers keep their digits.

use std::ops::{Range, RangeInclusive};

use sheets::Headings;
use texts::department::{Department, PageStyle, ReportOptions};
use texts::diagnostic::{Diagnostic, Place, line_at};
use toml::Spanned;
use toml::de::{DeTable, DeValue};
use worksheet::{Entry, GRAVITY, Language, MOST_ROWS, PI, Quantity, Remark, Role, Row, Table, Work, remark};

use super::{FORMAT, Profile, conventions, instruments, publishing, unknown_key};
use crate::works::find_among;

const KEYS: &[&str] = &[
    "format",
    "ministry",
    "faculty",
    "teacher_position",
    "city",
    "year",
    "discipline",
    "sources",
    "report",
    "workbook",
    "university",
    "department",
    "teacher",
    "report_lang",
    "logo",
    "templates",
    "own_works",
    "page",
    "constants",
    "marking",
    "works",
    "courses",
    "numbers",
    "headings",
];
const PAGE_KEYS: [&str; 6] = ["margins", "font_size", "line_spacing", "page_number", "frame", "designation"];
const REPORT_KEYS: [&str; 4] = ["brief", "contents", "procedure", "questions"];
const SIDES: [&str; 4] = ["left", "right", "top", "bottom"];
const NUMBER_PLACES: [&str; 2] = ["bottom-centre", "top-right"];

pub(super) type Item<'a> = Spanned<DeValue<'a>>;

#[derive(Default)]
pub(super) struct Parsed {
    pub profile: Profile,
    pub department: Department,
    pub logo: Option<String>,
    pub templates: Option<String>,
    pub errors: Vec<Diagnostic>,
}

/// A TOML file, and the faults found in it.
pub(super) struct File<'a> {
    source: &'a str,
    name: &'a str,
    pub errors: Vec<Diagnostic>,
}

impl<'a> File<'a> {
    pub(super) fn parse(source: &'a str, name: &'a str) -> Result<(File<'a>, DeTable<'a>), Diagnostic> {
        let file = File { source, name, errors: Vec::new() };
        let fault = |error: toml::de::Error| {
            Diagnostic::error(remark("profile-syntax").with("reason", error.message().to_owned()))
                .at(file.place(error.span().unwrap_or_default()))
        };
        let table = DeTable::parse(source).map_err(fault)?.into_inner();
        Ok((file, table))
    }

    fn place(&self, span: Range<usize>) -> Place {
        Place { line: Some(line_at(self.source, span.start)), ..Place::file(self.name) }
    }

    pub(super) fn fail(&mut self, error: Diagnostic, span: Range<usize>) {
        self.errors.push(error.at(self.place(span)));
    }

    /// `found`, or else an error that says what was expected of `item`.
    pub(super) fn expect<T>(&mut self, found: Option<T>, expected: impl Into<Remark>, item: &Item<'_>) -> Option<T> {
        if found.is_none() {
            self.fail(Diagnostic::error(remark("profile-value").with("expected", expected.into())), item.span());
        }
        found
    }

    pub(super) fn table<'t>(&mut self, item: &'t Item<'a>) -> Option<&'t DeTable<'a>> {
        self.expect(item.get_ref().as_table(), "profile-expects-table", item)
    }

    pub(super) fn text(&mut self, item: &Item<'_>) -> Option<String> {
        self.expect(item.get_ref().as_str().map(str::to_owned), "profile-expects-text", item)
    }

    fn switch(&mut self, item: &Item<'_>) -> bool {
        self.expect(item.get_ref().as_bool(), "profile-expects-switch", item).unwrap_or_default()
    }

    /// The entries of a table whose keys are among `known`. The others are errors.
    pub(super) fn known<'t>(&mut self, table: &'t DeTable<'a>, known: &[&str]) -> Vec<(&'t str, &'t Item<'a>)> {
        let (good, bad): (Vec<_>, Vec<_>) = table.iter().partition(|(key, _)| known.contains(&key.get_ref().as_ref()));
        bad.into_iter().for_each(|(key, _)| self.fail(unknown_key(key.get_ref(), known.iter().copied()), key.span()));
        good.into_iter().map(|(key, item)| (key.get_ref().as_ref(), item)).collect()
    }

    pub(super) fn section<'t>(&mut self, item: &'t Item<'a>, known: &[&str]) -> Vec<(&'t str, &'t Item<'a>)> {
        self.table(item).map(|table| self.known(table, known)).unwrap_or_default()
    }

    /// A number or a text, as it is written.
    pub(super) fn written(&self, item: &Item<'_>) -> Option<String> {
        match item.get_ref() {
            DeValue::String(text) => Some(text.to_string()),
            DeValue::Integer(_) | DeValue::Float(_) => Some(self.source[item.span()].replace('_', "")),
            _ => None,
        }
    }

    pub(super) fn number(&mut self, item: &Item<'_>, range: RangeInclusive<f64>) -> Option<f64> {
        let number = self
            .written(item)
            .and_then(|text| text.replace(',', ".").parse().ok())
            .filter(|number| range.contains(number));
        self.expect(
            number,
            remark("profile-expects-number").with("low", *range.start()).with("high", *range.end()),
            item,
        )
    }

    pub(super) fn entry(&mut self, headings: &Headings, name: &str, item: &Item<'_>) -> Option<(Quantity, Entry)> {
        let text = self.expect(self.written(item), "profile-expects-value", item)?;
        headings.set(name, &text).map_err(|error| self.fail(error, item.span())).ok()
    }

    fn doubt(&self, work: &'static Work, quantity: Quantity, entry: &Entry, item: &Item<'_>) -> Option<Diagnostic> {
        Some(Diagnostic::warning(quantity.doubt(entry)?).of(work).at(self.place(item.span())))
    }
}

/// `own_works` reads the works of a folder, and adds their faults to a list.
pub(super) fn parse(
    source: &str,
    name: &str,
    own_works: impl FnOnce(&str, &mut Vec<Diagnostic>) -> Vec<&'static Work>,
) -> Result<Parsed, Diagnostic> {
    let (mut file, table) = File::parse(source, name)?;
    let format = table.iter().find(|(key, _)| key.get_ref() == "format").map(|(_, item)| item);
    if format.and_then(|item| file.written(item)) != Some(FORMAT.to_string()) {
        let error = Diagnostic::error(remark("profile-format").with("format", FORMAT as usize));
        file.fail(error, format.map(Item::span).unwrap_or_default());
        // The keys of a later format would only add noise.
        if format.is_some() {
            return Ok(Parsed { errors: file.errors, ..Parsed::default() });
        }
    }
    let mut parsed = Parsed::default();
    let (profile, department) = (&mut parsed.profile, &mut parsed.department);
    // The sections of rigs may name them.
    if let Some(folder) = table.get("own_works").and_then(|item| file.text(item)).filter(|name| !name.is_empty()) {
        department.own_works = own_works(&folder, &mut file.errors);
    }
    let known = Department { own_works: department.own_works.clone(), ..Department::default() };
    let context = sheets::Context::new(texts::library::Library::new(known, Default::default()).into());
    for (key, item) in file.known(&table, KEYS) {
        match key {
            "university" => department.university = file.text(item).unwrap_or_default(),
            "department" => department.name = file.text(item).unwrap_or_default(),
            "teacher" => department.teacher = file.text(item).unwrap_or_default(),
            "ministry" => department.ministry = file.text(item).unwrap_or_default(),
            "faculty" => department.faculty = file.text(item).unwrap_or_default(),
            "teacher_position" => department.teacher_position = file.text(item).unwrap_or_default(),
            "city" => department.city = file.text(item).unwrap_or_default(),
            "year" => {
                department.year = file.expect(file.written(item), "profile-expects-text", item).unwrap_or_default()
            }
            "discipline" => department.discipline = file.text(item).unwrap_or_default(),
            "sources" => department.sources = publishing::lines(&mut file, item),
            "workbook" => department.publishing = publishing::parse(&mut file, item),
            "report" => report(&mut file, item, &mut department.report),
            "logo" => parsed.logo = file.text(item).filter(|name| !name.is_empty()),
            "templates" => parsed.templates = file.text(item).filter(|name| !name.is_empty()),
            "report_lang" => {
                let codes = Language::ALL.map(|language| language.code().to_owned());
                let expected = remark("profile-expects-one-of").with("options", codes.to_vec());
                profile.report_language =
                    file.expect(item.get_ref().as_str().and_then(Language::of_code), expected, item);
            }
            "page" => page(&mut file, item, &mut department.page),
            "marking" => profile.rule.read(&mut file, item),
            "constants" => {
                let first = hydraulics::works().next().expect("a first work");
                let any = Headings::of(first, &context)?;
                for (name, item) in file.section(item, &[GRAVITY.id, PI.id]) {
                    if let Some((quantity, entry)) = file.entry(&any, name, item) {
                        profile.doubts.extend(file.doubt(first, quantity, &entry, item));
                        department.constants.insert(quantity.id, None, entry);
                        profile.places.insert(("", quantity.id), file.place(item.span()));
                    }
                }
            }
            "works" => {
                for (id, item) in file.table(item).into_iter().flatten() {
                    match find_among(&department.own_works, id.get_ref()) {
                        Ok(work) => {
                            Rig { file: &mut file, profile, department, work, headings: Headings::of(work, &context)? }
                                .read(item)
                        }
                        Err(error) => file.fail(error, id.span()),
                    }
                }
            }
            _ => {}
        }
    }
    profile.conventions = conventions::parse(&mut file, &table, context)?;
    department.numbers = profile.conventions.numbers.iter().map(|(id, number)| (*id, number.clone())).collect();
    Ok(Parsed { errors: file.errors, ..parsed })
}

fn report<'a>(file: &mut File<'a>, item: &Item<'a>, options: &mut ReportOptions) {
    for (key, item) in file.section(item, &REPORT_KEYS) {
        let option = match key {
            "brief" => &mut options.brief,
            "contents" => &mut options.contents,
            "procedure" => &mut options.procedure,
            _ => &mut options.questions,
        };
        *option = file.switch(item);
    }
}

fn page<'a>(file: &mut File<'a>, item: &Item<'a>, style: &mut PageStyle) {
    for (key, item) in file.section(item, &PAGE_KEYS) {
        match key {
            "font_size" => style.font_size = file.number(item, 10.0..=16.0),
            "line_spacing" => style.line_spacing = file.number(item, 1.0..=2.0),
            "frame" => style.frame = file.switch(item),
            "designation" => style.designation = file.text(item).unwrap_or_default(),
            "page_number" => {
                let place = NUMBER_PLACES.iter().position(|place| item.get_ref().as_str() == Some(place));
                let expected =
                    remark("profile-expects-one-of").with("options", NUMBER_PLACES.map(str::to_owned).to_vec());
                style.number_on_top = file.expect(place, expected, item).map(|place| place == 1);
            }
            _ => {
                for (side, item) in file.section(item, &SIDES) {
                    let index = SIDES.iter().position(|known| *known == side).unwrap_or(0);
                    style.margins[index] = file.number(item, 10.0..=40.0);
                }
            }
        }
    }
}

/// Reads the section of one work.
struct Rig<'r, 'a> {
    file: &'r mut File<'a>,
    profile: &'r mut Profile,
    department: &'r mut Department,
    work: &'static Work,
    headings: Headings,
}

impl<'a> Rig<'_, 'a> {
    fn read(&mut self, item: &Item<'a>) {
        let tables = || self.work.tables.iter().filter(|table| table.series.is_some() && table.takes_input());
        let tables: Vec<&Table> = tables().collect();
        for (key, item) in self.file.table(item).into_iter().flatten() {
            match (item.get_ref().as_table(), tables.iter().find(|table| table.id == key.get_ref())) {
                (Some(errors), _) if key.get_ref() == instruments::KEY => {
                    for (name, item) in errors {
                        let stated =
                            instruments::stated_error(self.file, (self.work, &self.headings), name.get_ref(), item);
                        let inputs = self.department.works.entry(self.work.id).or_default();
                        stated.into_iter().for_each(|(quantity, error)| inputs.state_error(quantity.id, None, error));
                    }
                }
                (Some(columns), Some(table)) => {
                    columns.iter().for_each(|(name, cells)| self.column(table, name.get_ref(), cells));
                    self.check_lists(columns);
                }
                (Some(_), None) => {
                    let known = tables.iter().map(|table| table.id).chain([instruments::KEY]);
                    self.file.fail(unknown_key(key.get_ref(), known), key.span())
                }
                (None, _) if key.get_ref() == "questions" => {
                    self.department.questions.insert(self.work.id, publishing::lines(self.file, item));
                }
                (None, _) => {
                    if let Some((quantity, entry)) = self.file.entry(&self.headings, key.get_ref(), item) {
                        self.keep(quantity, None, entry, item);
                    }
                }
            }
        }
    }

    /// A list with a value for each row; an empty text skips its row.
    fn column(&mut self, table: &Table, name: &str, item: &Item<'a>) {
        let cells = item.get_ref().as_array().filter(|cells| cells.len() <= MOST_ROWS);
        let cells = self.file.expect(cells, "profile-expects-list", item).into_iter().flat_map(|cells| cells.iter());
        let read =
            || table.columns.iter().filter(|column| column.role != Role::Computed).map(|column| column.quantity.id);
        for (index, cell) in cells.enumerate().filter(|(_, cell)| cell.get_ref().as_str() != Some("")) {
            let Some((quantity, entry)) = self.file.entry(&self.headings, name, cell) else { return };
            if !read().any(|id| id == quantity.id) {
                return self.file.fail(unknown_key(name, read()), item.span());
            }
            self.keep(quantity, table.series.map(|series| series.row(index)), entry, item);
        }
    }

    /// Warns of a list with decimal commas, which TOML takes for more values, or else of lists of unequal length.
    fn check_lists(&mut self, columns: &DeTable<'a>) {
        let lists = columns.values().filter_map(|item| Some((item, &item.get_ref().as_array()?[..])));
        let lists: Vec<_> = lists.filter(|(_, cells)| !cells.is_empty()).collect();
        let with_commas = lists.iter().find(|(_, cells)| has_decimal_commas(cells));
        let unequal = || lists.iter().find(|(_, cells)| cells.len() != lists[0].1.len());
        let id = if with_commas.is_some() { "profile-decimal-commas" } else { "profile-unequal-lists" };
        let warning = |(item, _): &(&Item<'_>, _)| Diagnostic::warning(id).at(self.file.place(item.span()));
        self.profile.warnings.extend(with_commas.or_else(unequal).map(warning));
    }

    /// Adds a value to the work's inputs, and notes where it stands.
    fn keep(&mut self, quantity: Quantity, row: Option<Row>, entry: Entry, item: &Item<'_>) {
        self.profile.doubts.extend(self.file.doubt(self.work, quantity, &entry, item));
        self.profile.places.insert((self.work.id, quantity.id), self.file.place(item.span()));
        self.department.works.entry(self.work.id).or_default().insert(quantity.id, row, entry);
    }
}

/// Whether a list reads like `[0,1, 0,15]`: some of its commas stand between digits, and others do not.
fn has_decimal_commas(cells: &[Item<'_>]) -> bool {
    let is_whole = |cell: &Item<'_>| cell.get_ref().is_integer();
    let is_joined = |pair: &[Item<'_>]| pair.iter().all(is_whole) && pair[1].span().start == pair[0].span().end + 1;
    let is_spaced = |pair: &[Item<'_>]| pair[1].span().start > pair[0].span().end + 1;
    cells.windows(2).any(is_joined) && cells.windows(2).any(is_spaced)
}
