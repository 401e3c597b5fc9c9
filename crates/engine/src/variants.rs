//! Which variants are handed out: the book's or the instructor's own, all of them or a group's.

use std::collections::BTreeSet;

use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Kind, Number, Rounding, Variant, Variants, Work, remark};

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

    pub(crate) fn data(&self, number: u32) -> Result<&Inputs, Diagnostic> {
        let unknown = || Diagnostic::error(remark("variants-unknown").with("number", number as usize));
        self.variants.iter().find(|(known, _)| *known == number).map(|(_, data)| data).ok_or_else(unknown)
    }

    /// Whether any of the first few variants has a solution.
    pub(crate) fn solves(&self, base: &Task) -> bool {
        let mut tasks = self.variants.iter().take(5).filter_map(|(number, _)| self.task(base, *number).ok());
        tasks.any(|task| task.work.solve(&task.inputs, Rounding::Printed).is_ok())
    }

    /// Lets each variant's own value stand in place of the one in the sheet that all share.
    pub(crate) fn prevail_over(&mut self, base: &mut Task) {
        let Some(sheet) = base.sheet.clone() else { return };
        let ids: BTreeSet<_> = self.variants.iter().flat_map(|(_, data)| data.iter().map(|(id, ..)| id)).collect();
        let mut shared = Vec::from_iter(sheet.inputs.iter().filter(|(id, ..)| ids.contains(id)));
        // What is set beside the sheet holds for all.
        shared.retain(|(id, row, entry)| base.inputs.get(id, *row) == Some(entry));
        shared.iter().for_each(|(id, row, _)| drop(base.inputs.remove(id, *row)));
        for (_, data) in &mut self.variants {
            let own: BTreeSet<_> = data.iter().map(|(id, ..)| id).collect();
            let lacking = shared.iter().filter(|(id, ..)| !own.contains(id));
            lacking.for_each(|(id, row, entry)| data.insert(id, *row, (*entry).clone()));
        }
    }

    /// `base` with the data of one variant, where it has none of its own.
    pub(crate) fn task(&self, base: &Task, number: u32) -> Result<Task, Diagnostic> {
        let mut task = base.clone();
        add_variant(base.work, &mut task.inputs, self.data(number)?);
        task.inputs.variant = Some(Variant::Own { number });
        Ok(task)
    }
}

/// Adds what `inputs` lack of a variant's `data`. A variant of one line is the one run of a work that has no other.
pub(crate) fn add_variant(work: &Work, inputs: &mut Inputs, data: &Inputs) {
    inputs.fill_from(data);
    let stands_alone =
        |id| work.tables.iter().any(|it| it.series.is_none() && it.columns.iter().any(|it| it.quantity.id == id));
    for (table, series) in work.tables.iter().filter_map(|table| Some((table, table.series?))) {
        let ids = table.columns.iter().map(|column| column.quantity.id);
        let ids = Vec::from_iter(ids.filter(|id| data.get(id, None).is_some() && !stands_alone(*id)));
        if work.kind == Kind::Lab && inputs.rows(series) == 0 {
            for id in ids {
                inputs.remove(id, None).into_iter().for_each(|entry| inputs.insert(id, Some(series.row(0)), entry));
            }
        }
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
