//! Which variants are handed out: the book's or the instructor's own, all of them or a group's.

use sheets::roster::Student;
use sheets::{Field, Headings, Listing, Named};
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Entry, Inputs, Number, Quantity, Variant, Variants, Work, remark};

use crate::task::Task;
use crate::{Engine, Input};

/// The largest of the books' tables has 2800.
const MOST_VARIANTS: usize = 5000;
/// The headings are looked for in so many first rows.
const HEAD_ROWS: usize = 50;
const NUMBER: Quantity = Quantity::count("variant", "");

/// An instructor's own table of variants: a row of headings, then one variant a row.
pub(crate) struct OwnVariants(Vec<(u32, Inputs)>);

fn is_number_heading(text: &str) -> bool {
    let text = text.to_lowercase();
    let first_word = text.split(|sign: char| !sign.is_alphanumeric()).next();
    first_word == Some("no")
        || ["№", "вариант", "варіант", "номер", "variant"].iter().any(|start| text.starts_with(start))
}

/// What the columns of a table of variants hold, by their indices.
#[derive(Default)]
struct Columns<'a> {
    /// Without it, a variant's number is its position.
    number: Option<u32>,
    given: Vec<(u32, Named<'a>)>,
}

impl<'a> Columns<'a> {
    fn read(head: &[Field<'_>], headings: &'a Headings, errors: &mut Vec<Diagnostic>) -> Result<Self, Diagnostic> {
        let mut columns = Columns::default();
        for field in head {
            let text = field.text()?;
            if columns.number.is_none() && is_number_heading(&text) {
                columns.number = Some(field.at.column);
                continue;
            }
            match <[Named<'_>; 1]>::try_from(headings.named(&text)) {
                Ok([named]) if columns.given.iter().any(|(_, known)| known.quantity() == named.quantity()) => {
                    errors
                        .push(Diagnostic::error(remark("variants-column-twice").with("found", text)).at(field.place()));
                }
                Ok([named]) => columns.given.push((field.at.column, named)),
                // `set` tells why a name is unknown or ambiguous.
                Err(_) => errors.extend(headings.set(&text, "1").err().map(|error| error.at(field.place()))),
            }
        }
        Ok(columns)
    }

    fn inputs(&self, row: &[Field<'_>], errors: &mut Vec<Diagnostic>) -> Inputs {
        let mut inputs = Inputs::new();
        for (column, named) in &self.given {
            match row.iter().find(|field| field.at.column == *column).map(|field| field.entry(named)) {
                Some(Ok(entry)) => inputs.insert(named.quantity().id, None, entry),
                Some(Err(error)) => errors.push(error),
                None => {}
            }
        }
        inputs
    }
}

fn whole_number(field: &Field<'_>) -> Option<u32> {
    let Ok(Entry::Number(number, _)) = field.number(NUMBER) else { return None };
    number.trimmed().plain().parse().ok()
}

impl OwnVariants {
    /// Gives every fault of the table at once.
    pub(crate) fn read(file: &dyn Input, work: &'static Work, engine: &Engine) -> Result<OwnVariants, Vec<Diagnostic>> {
        let file_name = &*file.name();
        let (listing, headings) = (Listing::open(&file.bytes()?, file_name)?, Headings::of(work, &engine.sheets)?);
        let rows = listing.rows();
        let fault = |remark| Diagnostic::error(remark).at(Place::file(file_name)).of(work);
        let names = |field: &Field<'_>| {
            field.text().is_ok_and(|text| is_number_heading(&text) || !headings.named(&text).is_empty())
        };
        let head = rows.iter().take(HEAD_ROWS).position(|row| row.iter().filter(|field| names(field)).count() > 1);
        let head = head.ok_or_else(|| fault(remark("variants-no-headings").with("work", work.id.to_owned())))?;
        let body: Vec<_> = rows[head + 1..].iter().take_while(|row| row[0].sheet == rows[head][0].sheet).collect();
        if body.is_empty() || body.len() > MOST_VARIANTS {
            return Err(fault(remark("variants-count").with("limit", MOST_VARIANTS)).into());
        }
        let mut errors = Vec::new();
        let columns = Columns::read(&rows[head], &headings, &mut errors)?;
        let mut variants: Vec<(u32, Inputs)> = Vec::new();
        for (position, row) in (1..).zip(body) {
            let inputs = columns.inputs(row, &mut errors);
            let field = row.iter().find(|field| Some(field.at.column) == columns.number);
            let number = if columns.number.is_some() { field.and_then(whole_number) } else { Some(position) };
            match number.filter(|number| variants.iter().all(|(known, _)| known != number)) {
                Some(number) => variants.push((number, inputs)),
                None => errors.push(Diagnostic::error("variants-number").at(field.unwrap_or(&row[0]).place())),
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

/// Whether the work's variants depend on a parameter that the teacher sets.
pub fn has_x(work: &Work) -> bool {
    matches!(work.variants, Some(Variants::Numbered { x: Some(_), .. }))
}

/// An error, under the work's id, unless its variants take this x.
pub fn check_x(work: &Work, x: Number) -> Result<(), Diagnostic> {
    let variants = work.variants.filter(|_| has_x(work)).ok_or(remark("variant-has-no-x"));
    let first = variants.and_then(|variants| variants.data(Variant::Numbered { number: 1, x: Some(x) }));
    first.map(drop).map_err(|why| Diagnostic::error(why).at(Place::file(work.id)))
}

/// How the variants of a work are chosen.
#[derive(Clone, Copy, Default)]
pub(crate) struct Choice<'a> {
    /// One value of the parameter, in place of all. A work that has none passes it over.
    pub x: Option<Number>,
    pub roster: Option<&'a [Student]>,
    pub own: Option<&'a OwnVariants>,
}

/// The variants that are handed out.
#[derive(Default)]
pub(crate) struct Dealt {
    pub tasks: Vec<Task>,
    /// The students who get none.
    pub left_out: Vec<String>,
    /// Why they do not.
    pub errors: Vec<Diagnostic>,
}

impl Choice<'_> {
    /// `base` in each chosen variant, in the order of the register or of the table.
    pub(crate) fn deal(&self, base: &Task) -> Result<Dealt, Diagnostic> {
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
            return Ok(Dealt { tasks, ..Dealt::default() });
        };
        if self.own.is_none() && base.work.variants.is_some() {
            book?;
            self.require_x(base.work, roster)?;
        }
        let mut dealt = Dealt::default();
        for student in roster {
            let task = match self.own {
                Some(own) => student
                    .number()
                    .and_then(|number| own.task(base, number).map_err(|error| error.at(student.place.clone()))),
                None => student.variant(base.work, self.x).map(in_variant),
            };
            match task {
                Ok(mut task) => {
                    student.sign(&mut task.cover);
                    dealt.tasks.push(task);
                }
                Err(error) => {
                    dealt.left_out.push(student.name.clone());
                    dealt.errors.push(error);
                }
            }
        }
        Ok(dealt)
    }

    /// An x that nobody has set is one fault of the call, not one of each row of the roster.
    fn require_x(&self, work: &Work, roster: &[Student]) -> Result<(), Diagnostic> {
        let (Some(variants @ Variants::Numbered { x: Some(range), .. }), None) = (work.variants, self.x) else {
            return Ok(());
        };
        let anyone_gets_one = |x| roster.iter().any(|student| student.variant(work, x).is_ok());
        if !anyone_gets_one(None) && anyone_gets_one(Some(Number::of(range.from))) {
            variants.data(Variant::Numbered { number: 1, x: None }).map_err(Diagnostic::error)?;
        }
        Ok(())
    }

    /// The book's variants, with the chosen x or with each.
    fn book(&self, work: &Work) -> Result<Vec<Variant>, Diagnostic> {
        let variants = work
            .variants
            .ok_or_else(|| Diagnostic::error(remark("keys-no-variants").with("work", work.id.to_owned())))?;
        let (Variants::Numbered { count, x: Some(_), .. }, Some(x)) = (variants, self.x) else {
            return Ok(variants.all());
        };
        check_x(work, x)?;
        Ok((1..=count).map(|number| Variant::Numbered { number, x: Some(x) }).collect())
    }
}
