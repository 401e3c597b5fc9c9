//! A group's list: each student's name, code and number in the register.
//!
//! A sheet is cut into `tables`. The `columns` of each are chosen by their `headings` and `values`, its `rows` are told
//! apart, and the `list` gathers the students with an account of the rest.

mod columns;
pub(crate) mod headings;
mod list;
mod name;
mod rows;
mod tables;
#[cfg(test)]
mod tests;
mod values;
pub(crate) mod words;

use worksheet::{Number, Remark, Variant, Variants, Work, remark};

use crate::Listing;
use columns::Columns;
use headings::Part;
use list::List;
pub use name::given_name;
use texts::cover::Cover;
use texts::diagnostic::{Diagnostic, Place};
use values::{Item, Row};

/// Well above any group or year.
const MOST_STUDENTS: usize = 5000;

/// A cell that only some works need: its text or why it has none, and its place.
#[derive(Clone, Debug)]
struct Detail(Result<String, Diagnostic>, Place);

#[derive(Clone, Debug)]
pub struct Student {
    pub name: String,
    pub group: String,
    /// The cell of the name.
    pub place: Place,
    /// The group that the list's only title or its file's name gives.
    listed_as: String,
    given: Option<String>,
    code: Option<Detail>,
    number: Option<Detail>,
    x: Option<Detail>,
}

/// The students in the order of the file, and the messages: which columns were used, and which rows were not.
pub fn read(bytes: &[u8], file_name: &str) -> Result<(Vec<Student>, Vec<Diagnostic>), Diagnostic> {
    let listing = Listing::open(bytes, file_name)?;
    let filled = listing.rows().into_iter().map(|row| row.into_iter().filter(|field| !field.is_blank()).map(Item::new));
    let rows: Vec<Row> = filled.map(Row::from_iter).filter(|row| !row.is_empty()).collect();
    let file = Place::file(file_name);
    let too_long = Diagnostic::error(remark("roster-too-long").with("limit", MOST_STUDENTS)).at(file.clone());
    // Each group may have its titles, headings and signatures.
    if rows.len() > 2 * MOST_STUDENTS {
        return Err(too_long);
    }
    let sheets: Vec<_> =
        rows.chunk_by(|one, next| one[0].field.sheet == next[0].field.sheet).map(tables::tables).collect();
    let is_headed = sheets.iter().flatten().any(|table| !table.head.is_empty() && !table.body.is_empty());
    let mut list = List::new(&listing);
    sheets.iter().for_each(|tables| list.add_sheet(tables, is_headed));
    let (mut students, diagnostics) = list.finish(&file);
    let untitled = students.iter_mut().filter(|student| student.listed_as.is_empty());
    untitled.for_each(|student| student.listed_as = group_in(file_name).unwrap_or_default().to_owned());
    match students.len() {
        0 if !diagnostics.iter().any(Diagnostic::is_error) => {
            let hides = !listing.warnings().is_empty();
            Err(Diagnostic::error(if hides { "roster-no-names-shown" } else { "roster-no-names" }).at(file))
        }
        ..=MOST_STUDENTS => Ok((students, diagnostics)),
        _ => Err(too_long),
    }
}

/// The one word of a file's name that looks like a group's: `21-М`, `ГС-21`.
fn group_in(file_name: &str) -> Option<&str> {
    let name = file_name.rsplit(['/', '\\']).next()?;
    let words = name.rsplit_once('.').map_or(name, |(stem, _)| stem).split([' ', '_']);
    let is_marking = |word: &&str| {
        let capitals = word.chars().filter(|it| it.is_uppercase()).count();
        word.contains(|it: char| it.is_ascii_digit())
            && capitals > 0
            && capitals >= word.matches(char::is_lowercase).count()
    };
    if let [only] = words.filter(is_marking).collect::<Vec<_>>()[..] { Some(only) } else { None }
}

impl Student {
    /// The group by any sign of it, for the teacher's own papers, in which groups must be told apart.
    pub fn group_name(&self) -> &str {
        if self.group.is_empty() { &self.listed_as } else { &self.group }
    }

    fn of<'a>(row: &Row<'a>, columns: &Columns<'_, 'a>, position: usize) -> Result<Student, Diagnostic> {
        let item = |part| columns.item(row, part);
        let text = |part| item(part).map(|item| item.field.text().map(|_| item.text.clone())).transpose();
        let place = Part::NAMES.into_iter().find_map(item).unwrap_or(&row[0]).field.place();
        let [full, surname, given, patronymic] = Part::NAMES.map(text);
        let (full, surname, given, patronymic) = (full?, surname?, given?, patronymic?);
        // A lone column headed «Имя» may hold whole names.
        let is_apart = surname.is_some() || full.is_some() || given.as_ref().is_some_and(|given| !given.contains(' '));
        let name = full.unwrap_or_else(|| {
            [surname, given.clone(), patronymic].into_iter().flatten().collect::<Vec<_>>().join(" ")
        });
        if !name.contains(char::is_alphabetic) {
            return Err(Diagnostic::error("roster-no-name").at(place));
        }
        let (own_number, name) = name::without_number(&name);
        let fault = |why, item: &Item| {
            let why = remark("roster-not-a-code").with("found", item.text.clone()).with("why", remark(why));
            Diagnostic::error(remark("roster-student").with("name", name.to_owned()).with("why", why))
                .at(item.field.place())
        };
        let code = |item: &Item| item.other_thing().map_or_else(|| item.field.label(), |why| Err(fault(why, item)));
        let number = |item: &Item| item.number().map_or_else(|| item.field.label(), |number| Ok(number.to_string()));
        let number = match [Part::Variant, Part::Number].into_iter().find(|part| columns.column(*part).is_some()) {
            Some(part) => item(part).map(|item| Detail(number(item), item.field.place())),
            None => Some(Detail(Ok(own_number.unwrap_or(position).to_string()), place.clone())),
        };
        Ok(Student {
            given: given.filter(|_| is_apart).or_else(|| given_name(name).map(str::to_owned)),
            group: String::new(),
            listed_as: String::new(),
            code: item(Part::Code).map(|item| Detail(code(item), item.field.place())),
            number,
            x: item(Part::X).map(|item| Detail(item.field.text(), item.field.place())),
            name: name.to_owned(),
            place,
        })
    }

    fn fault(&self, why: Remark, place: &Place) -> Diagnostic {
        Diagnostic::error(remark("roster-student").with("name", self.name.clone()).with("why", why)).at(place.clone())
    }

    /// The number of the student's variant, or in the register.
    pub fn number(&self) -> Result<u32, Diagnostic> {
        let Detail(text, place) =
            self.number.as_ref().ok_or_else(|| self.fault(remark("roster-no-number"), &self.place))?;
        text.clone()?.parse().map_err(|_| self.fault(remark("roster-no-number"), place))
    }

    /// The student's variant of a work; None if the work has no variants. A value of x in the roster comes before `x`.
    pub fn variant(&self, work: &Work, x: Option<Number>) -> Result<Option<Variant>, Diagnostic> {
        let Some(variants) = work.variants else { return Ok(None) };
        let (variant, place) = match variants {
            Variants::Coded(_) => {
                let Detail(code, place) =
                    self.code.as_ref().ok_or_else(|| self.fault(remark("roster-no-code"), &self.place))?;
                let given =
                    self.given.as_ref().ok_or_else(|| self.fault(remark("roster-no-given-name"), &self.place))?;
                let at =
                    |why: Remark| self.fault(why.clone(), if why.id == "variant-code" { place } else { &self.place });
                (Variant::coded(&code.clone()?, given).map_err(at)?, place)
            }
            Variants::Numbered { x: range, .. } => {
                let own = |Detail(text, place): &Detail| {
                    Number::parse(&text.clone()?.replace(',', ".").replace('−', "-"))
                        .ok_or_else(|| self.fault(remark("roster-no-x"), place))
                };
                let x = self.x.as_ref().filter(|_| range.is_some()).map(own).transpose()?.or(range.and(x));
                (
                    Variant::Numbered { number: self.number()?, x },
                    self.number.as_ref().map_or(&self.place, |number| &number.1),
                )
            }
        };
        variants.data(variant).map(|_| Some(variant)).map_err(|why| self.fault(why, place))
    }

    /// Puts the student's name and group on a title page.
    pub fn sign(&self, cover: &mut Cover) {
        cover.students = vec![self.name.clone()];
        if !self.group.is_empty() {
            cover.group.clone_from(&self.group);
        }
    }
}
