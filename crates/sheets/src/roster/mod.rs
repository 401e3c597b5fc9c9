//! A group's list: each student's name, code and number in the register.

mod columns;
mod name;
#[cfg(test)]
mod tests;

use worksheet::{Number, Remark, Variant, Variants, Work, remark};

use crate::cover::Cover;
use crate::diagnostic::{Diagnostic, Place};
use crate::{Field, Listing};
use columns::{Columns, Part};
pub use name::given_name;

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
    given: Option<String>,
    code: Option<Detail>,
    number: Option<Detail>,
    x: Option<Detail>,
}

/// The students in the order of the file, and the errors of the rows that have no name.
pub fn read(bytes: &[u8], file_name: &str) -> Result<(Vec<Student>, Vec<Diagnostic>), Diagnostic> {
    let listing = Listing::open(bytes, file_name)?;
    let mut rows = listing.rows();
    rows.iter_mut().for_each(|row| row.retain(|field| !field.is_blank()));
    rows.retain(|row| !row.is_empty());
    let fault = |remark: Remark| Diagnostic::error(remark).at(Place::file(file_name));
    if rows.len() > MOST_STUDENTS {
        return Err(fault(remark("roster-too-long").with("limit", MOST_STUDENTS)));
    }
    let is_headed = rows.iter().any(|row| columns::headed(row).is_some());
    let (mut students, mut errors) = (Vec::new(), Vec::new());
    for sheet in rows.chunk_by(|one, next| one[0].sheet == next[0].sheet) {
        let (mut columns, mut position) = (if is_headed { Columns::new() } else { columns::guessed(sheet) }, 0);
        for row in sheet {
            if let Some(headed) = columns::headed(row) {
                (columns, position) = (headed, 0);
            } else if row.iter().any(|field| columns.iter().any(|(_, column)| *column == field.at.column))
                && !is_spare(row, &columns)
            {
                position += 1;
                match Student::of(row, &columns, position) {
                    Ok(student) => students.push(student),
                    Err(error) => errors.push(error),
                }
            }
        }
    }
    if students.is_empty() && errors.is_empty() {
        Err(fault(remark("roster-no-names")))
    } else {
        Ok((students, errors))
    }
}

/// Whether a row holds only its number in the register, as the unused lines of a printed list do.
fn is_spare(row: &[Field<'_>], columns: &Columns) -> bool {
    let is = |part, field: &Field<'_>| columns.contains(&(part, field.at.column));
    matches!(row, [only] if is(Part::Number, only) && !is(Part::Code, only) && columns.iter().any(|(part, _)| *part == Part::Code))
}

impl Student {
    fn of(row: &[Field<'_>], columns: &Columns, position: usize) -> Result<Student, Diagnostic> {
        let column = |wanted| columns.iter().find(|(part, _)| *part == wanted).map(|(_, column)| *column);
        let field = |wanted| row.iter().find(|field| Some(field.at.column) == column(wanted));
        let text = |wanted| {
            field(wanted)
                .map(|field| field.text().map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")))
                .transpose()
        };
        let parts = [Part::FullName, Part::Surname, Part::GivenName, Part::Patronymic];
        let place = parts.into_iter().find_map(field).unwrap_or(&row[0]).place();
        let [full, surname, given, patronymic] = parts.map(text);
        let (full, surname, given, patronymic) = (full?, surname?, given?, patronymic?);
        // A lone column headed «Имя» may hold whole names.
        let is_apart = surname.is_some() || full.is_some() || given.as_ref().is_some_and(|given| !given.contains(' '));
        let name = full.unwrap_or_else(|| {
            [surname, given.clone(), patronymic].into_iter().flatten().collect::<Vec<_>>().join(" ")
        });
        if !name.contains(char::is_alphabetic) {
            return Err(Diagnostic::error("roster-no-name").at(place));
        }
        let detail = |wanted| field(wanted).map(|field| Detail(field.label(), field.place()));
        let is_numbered = column(Part::Variant).or(column(Part::Number)).is_some();
        let number = if column(Part::Variant).is_some() { detail(Part::Variant) } else { detail(Part::Number) };
        Ok(Student {
            given: given.filter(|_| is_apart).or_else(|| given_name(&name).map(str::to_owned)),
            group: text(Part::Group).ok().flatten().unwrap_or_default(),
            code: detail(Part::Code),
            number: if is_numbered { number } else { Some(Detail(Ok(position.to_string()), place.clone())) },
            x: field(Part::X).map(|field| Detail(field.text(), field.place())),
            name,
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
        text.clone()?.trim_end_matches(['.', ')']).parse().map_err(|_| self.fault(remark("roster-no-number"), place))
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
