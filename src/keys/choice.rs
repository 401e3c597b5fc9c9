//! Which variants are handed out: the book's or the instructor's own, all of them or a group's.

use worksheet::{Entry, Inputs, Number, Quantity, Variant, Variants, Work, remark};

use crate::diagnostic::{Diagnostic, Place};
use crate::library::Library;
use crate::roster::Student;
use crate::sheet::{Field, Headings, Listing};
use crate::task::Task;

/// As many as the largest of the books' tables, and more.
const MOST_VARIANTS: usize = 5000;
const NUMBER: Quantity = Quantity::count("variant", "");

/// An instructor's own table of variants: a row of headings, then one variant a row.
pub(crate) struct OwnVariants(Vec<(u32, Inputs)>);

fn is_number_heading(text: &str) -> bool {
    let text = text.to_lowercase();
    ["№", "вариант", "варіант", "номер", "variant", "no"].iter().any(|start| text.starts_with(start))
}

impl OwnVariants {
    /// Gives every fault of the table at once.
    pub(crate) fn read(
        bytes: &[u8],
        file_name: &str,
        work: &'static Work,
        library: &Library,
    ) -> Result<OwnVariants, Vec<Diagnostic>> {
        let (listing, headings) = (Listing::open(bytes, file_name)?, Headings::of(work, library)?);
        let rows = listing.rows();
        let fault = |remark| Diagnostic::error(remark).at(Place::file(file_name)).of(work);
        let names = |field: &Field<'_>| {
            field.text().is_ok_and(|text| is_number_heading(&text) || !headings.named(&text).is_empty())
        };
        let head = rows.iter().take(50).position(|row| row.iter().filter(|field| names(field)).count() > 1);
        let head = head.ok_or_else(|| fault(remark("variants-no-headings").with("work", work.id.to_owned())))?;
        let body: Vec<_> = rows[head + 1..].iter().take_while(|row| row[0].sheet == rows[head][0].sheet).collect();
        if body.is_empty() || body.len() > MOST_VARIANTS {
            return Err(fault(remark("variants-count").with("limit", MOST_VARIANTS)).into());
        }
        let (mut errors, mut columns, mut numbers) = (Vec::new(), Vec::new(), None);
        for field in &rows[head] {
            let text = field.text()?;
            let mut named = headings.named(&text);
            match named.pop().filter(|_| named.is_empty()) {
                _ if numbers.is_none() && is_number_heading(&text) => numbers = Some(field.at.column),
                Some(only)
                    if columns
                        .iter()
                        .all(|(_, known): &(u32, crate::sheet::Named<'_>)| known.quantity() != only.quantity()) =>
                {
                    columns.push((field.at.column, only))
                }
                Some(_) => errors
                    .push(Diagnostic::error(remark("variants-column-twice").with("found", text)).at(field.place())),
                None => errors.extend(headings.set(&text, "1").err().map(|error| error.at(field.place()))),
            }
        }
        let mut variants: Vec<(u32, Inputs)> = Vec::new();
        for (position, row) in (1..).zip(body) {
            let at = |column| row.iter().find(|field| Some(field.at.column) == column);
            let mut inputs = Inputs::new();
            for (field, heading) in columns.iter().filter_map(|(column, heading)| Some((at(Some(*column))?, heading))) {
                match field.entry(heading) {
                    Ok(entry) => inputs.insert(heading.quantity().id, None, entry),
                    Err(error) => errors.push(error),
                }
            }
            let number = match at(numbers).map(|field| field.number(NUMBER)) {
                Some(Ok(Entry::Number(number, _))) => number.trimmed().plain().parse().ok(),
                _ => numbers.is_none().then_some(position),
            };
            match number.filter(|number| variants.iter().all(|(known, _)| known != number)) {
                Some(number) => variants.push((number, inputs)),
                None => errors.push(Diagnostic::error("variants-number").at(at(numbers).unwrap_or(&row[0]).place())),
            }
        }
        if errors.is_empty() { Ok(OwnVariants(variants)) } else { Err(errors) }
    }

    /// `base` with the data of one variant, where it has none of its own.
    pub(crate) fn task(&self, base: &Task, number: u32) -> Result<Task, Diagnostic> {
        let unknown = || Diagnostic::error(remark("variants-unknown").with("number", number as usize));
        let mut task = base.clone();
        task.inputs.fill_from(&self.0.iter().find(|(known, _)| *known == number).ok_or_else(unknown)?.1);
        task.inputs.variant = Some(Variant::Own { number });
        Ok(task)
    }
}

/// How the variants of a work are chosen.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choice<'a> {
    /// One value of the parameter, in place of all. A work that has none passes it over.
    pub x: Option<Number>,
    pub roster: Option<&'a [Student]>,
    pub own: Option<&'a OwnVariants>,
}

impl Choice<'_> {
    /// `base` in each chosen variant, in the order of the register or of the table; and the errors of the students
    /// who get none.
    pub(crate) fn tasks(&self, base: &Task) -> Result<(Vec<Task>, Vec<Diagnostic>), Diagnostic> {
        let in_variant = |variant| {
            let mut task = base.clone();
            task.inputs.variant = variant;
            task
        };
        let book = self.book(base.work);
        let Some(roster) = self.roster else {
            let tasks = match self.own {
                Some(own) => own.0.iter().map(|(number, _)| own.task(base, *number)).collect::<Result<_, _>>()?,
                None => book?.into_iter().map(Some).map(in_variant).collect(),
            };
            return Ok((tasks, Vec::new()));
        };
        if self.own.is_none() && base.work.variants.is_some() {
            book?;
        }
        let (mut tasks, mut errors) = (Vec::new(), Vec::new());
        for student in roster {
            let task = match self.own {
                Some(own) => student
                    .number()
                    .and_then(|number| own.task(base, number).map_err(|error| error.at(student.place.clone()))),
                None => student.variant(base.work, self.x).map(in_variant),
            };
            match task {
                Ok(mut task) => {
                    student.sign(&mut task);
                    tasks.push(task);
                }
                Err(error) => errors.push(error),
            }
        }
        Ok((tasks, errors))
    }

    fn book(&self, work: &Work) -> Result<Vec<Variant>, Diagnostic> {
        let variants = work
            .variants
            .ok_or_else(|| Diagnostic::error(remark("keys-no-variants").with("work", work.id.to_owned())))?;
        let (Variants::Numbered { count, x: Some(_), .. }, Some(x)) = (variants, self.x) else {
            return Ok(variants.all());
        };
        let numbered = |number| Variant::Numbered { number, x: Some(x) };
        variants.data(numbered(1)).map_err(Diagnostic::error)?;
        Ok((1..=count).map(numbered).collect())
    }
}
