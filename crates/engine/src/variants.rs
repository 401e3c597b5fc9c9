//! Which variants are handed out: the book's or the instructor's own, all of them or a group's.

use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Number, Variant, Variants, Work, remark};

use crate::task::Task;
use crate::{Engine, Input};

/// An instructor's own table of variants.
pub(crate) struct OwnVariants {
    variants: Vec<(u32, Inputs)>,
    /// Of what the table has and no variant uses.
    pub warnings: Vec<Diagnostic>,
}

impl OwnVariants {
    /// Gives every fault of the table at once.
    pub(crate) fn read(file: &dyn Input, work: &'static Work, engine: &Engine) -> Result<OwnVariants, Vec<Diagnostic>> {
        let sheets::variants::Table { variants, warnings } =
            sheets::variants::read(&file.bytes()?, &file.name(), work, &engine.sheets)?;
        Ok(OwnVariants { variants, warnings })
    }

    /// `base` with the data of one variant, where it has none of its own.
    pub(crate) fn task(&self, base: &Task, number: u32) -> Result<Task, Diagnostic> {
        let unknown = || Diagnostic::error(remark("variants-unknown").with("number", number as usize));
        let mut task = base.clone();
        task.inputs.fill_from(&self.variants.iter().find(|(known, _)| *known == number).ok_or_else(unknown)?.1);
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
                Some(own) => {
                    own.variants.iter().map(|(number, _)| own.task(base, *number)).collect::<Result<_, _>>()?
                }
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
