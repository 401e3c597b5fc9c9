//! A course's workbook for print: one with no name, or one for each student of a group.

pub use documents::tree::Paper;
use documents::typeset::SharedPages;
use documents::workbook::{Owner, Workbook};
use jiff::civil::Date;
use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Inputs, Number, Variant, Variants, Work, remark};

use crate::host::{Stage, run_jobs, typeset};
use crate::input::Pdf;
use crate::names::Names;
use crate::packer::Packer;
use crate::task::Task;
use crate::variants::{OwnVariants, add_variant, check_x};
use crate::{Engine, Host, Input};

/// The id of the warning for a work whose parameter nobody has set.
pub const LACKS_X: &str = "workbook-no-x";
/// Laying out a whole course takes over a hundred megabytes.
const MOST_AT_ONCE: usize = 2;

/// What is printed.
pub struct Request {
    /// At least one: see [`Engine::chosen_works`].
    pub works: Vec<&'static Work>,
    pub paper: Paper,
    /// With no fillers, and only the reference data of the profile's rig.
    pub compact: bool,
    /// A5 pages on A4 sheets for folding, whatever the `paper`.
    pub booklet: bool,
    /// PDF/A wants one.
    pub date: Date,
}

/// What the variants of some works depend on: the parameter x, within its range, or an instructor's own table.
#[derive(Default)]
pub struct Parameters {
    xs: Vec<(&'static str, Number)>,
    tables: Vec<(&'static str, OwnVariants)>,
}

impl Parameters {
    /// Gives a work its x, unless it has one already.
    pub fn add(&mut self, work: &'static Work, x: Number) -> Result<(), Diagnostic> {
        if self.of(work).is_none() {
            check_x(work, x)?;
            self.xs.push((work.id, x));
        }
        Ok(())
    }

    /// Gives a table of variants to the one of `works` that it is for: the only one, or the only one that it solves.
    pub fn add_table(
        &mut self,
        works: &[&'static Work],
        table: &dyn Input,
        engine: &Engine,
        host: &impl Host,
    ) -> Result<(), Vec<Diagnostic>> {
        let (work, own) = match works {
            [only] => (*only, OwnVariants::read(table, only, engine)?),
            several => {
                let read =
                    several.iter().filter_map(|work| Some((*work, OwnVariants::read(table, work, engine).ok()?)));
                let solved = read.filter(|(work, own)| own.solves(&Task::new(work, Inputs::new(), engine)));
                let unclear = |_| Diagnostic::error("variants-which-work").at(Place::file(table.name()));
                let [only] = <[_; 1]>::try_from(Vec::from_iter(solved)).map_err(unclear)?;
                only
            }
        };
        host.diagnose(own.warnings.clone());
        self.tables.push((work.id, own));
        Ok(())
    }

    fn table(&self, work: &Work) -> Option<&OwnVariants> {
        self.tables.iter().rfind(|(id, _)| *id == work.id).map(|(_, table)| table)
    }

    fn of(&self, work: &Work) -> Option<Number> {
        self.xs.iter().find(|(id, _)| *id == work.id).map(|(_, x)| *x)
    }
}

/// The students whose variants are known.
pub struct Group(Vec<Owner>);

impl Request {
    /// Finds each student's variants. One whose variant cannot be found is an error for the host, and the rest go on.
    pub fn group(&self, roster: &[Student], parameters: &Parameters, host: &impl Host) -> Group {
        let owner = |student| owner(student, &self.works, parameters);
        let owners: Vec<Owner> =
            roster.iter().filter_map(|student| owner(student).map_err(|error| host.diagnose([error])).ok()).collect();
        let lacking = self.works.iter().filter(|work| owners.iter().any(|owner| owner.lacks_x(work)));
        host.diagnose(lacking.map(|work| Diagnostic::warning(remark(LACKS_X).with("work", work.number().to_owned()))));
        Group(owners)
    }
}

impl Engine {
    /// The workbook with no name. None after a cancel.
    pub fn workbook(&self, request: &Request, host: &impl Host) -> Result<Option<Pdf>, Diagnostic> {
        typeset(host, || self.workbook_of(&Owner::default(), request, None)).transpose()
    }

    /// Hands `deliver` each student's workbook in order, with a file name of `stem` and the student's name. A failure of
    /// one goes to the host.
    pub fn workbooks(
        &self,
        request: &Request,
        group: &Group,
        stem: &str,
        host: &impl Host,
        mut deliver: impl FnMut(String, Pdf) -> Result<(), Diagnostic>,
    ) {
        let (mut names, shared) = (Names::default(), SharedPages::default());
        let make = |owner: &Owner| self.workbook_of(owner, request, Some(&shared));
        run_jobs(host, Some(Stage::Typesetting), &group.0, MOST_AT_ONCE, make, |owner, pdf| {
            let name = names.claim(&[stem, &owner.name]) + ".pdf";
            host.diagnose(pdf.and_then(|pdf| deliver(name, pdf)).err());
            true
        });
    }

    /// The same workbooks in a zip archive. None for an empty group, or after a cancel.
    pub fn workbook_archive(
        &self,
        request: &Request,
        group: &Group,
        stem: &str,
        host: &impl Host,
    ) -> Result<Option<Vec<u8>>, Diagnostic> {
        let mut archive = Packer::default();
        self.workbooks(request, group, stem, host, |name, pdf| {
            archive.add(&name, &pdf.bytes)?;
            host.diagnose(pdf.warnings.into_iter().map(|warning| warning.at(Place::file(&name))));
            Ok(())
        });
        let bytes = archive.finish()?;
        Ok((!group.0.is_empty() && !host.is_cancelled()).then_some(bytes))
    }

    fn workbook_of(&self, owner: &Owner, request: &Request, shared: Option<&SharedPages>) -> Result<Pdf, Diagnostic> {
        let Request { ref works, paper, compact, booklet, date } = *request;
        let works: Vec<_> = works.iter().map(|work| self.edition(work)).collect();
        let untranslated: Vec<_> = works.iter().filter_map(|work| self.untranslated(work)).collect();
        let workbook = Workbook { works, paper, compact, booklet, date, owner: owner.clone() };
        workbook
            .pdf(&self.library, shared)
            .map(|(bytes, warnings)| Pdf { bytes, warnings: [untranslated, warnings].concat() })
    }
}

/// Where neither `parameters` nor the roster gives x, what depends on x stays blank.
fn owner(student: &Student, works: &[&'static Work], parameters: &Parameters) -> Result<Owner, Diagnostic> {
    let (mut variants, mut own_data) = (Vec::new(), Vec::new());
    for work in works {
        let variant = match (work.variants, parameters.of(work)) {
            _ if let Some(table) = parameters.table(work) => {
                let (number, mut data) = (student.number()?, Inputs::new());
                add_variant(work, &mut data, table.data(number).map_err(|error| error.at(student.place.clone()))?);
                own_data.push((work.id, data));
                Some(Variant::Own { number })
            }
            (Some(Variants::Numbered { x: Some(range), .. }), None) => {
                let [least, most] = [range.from, range.to].map(|x| student.variant(work, Some(Number::of(x))));
                let (least, most) = (least?, most?);
                if least == most { least } else { Some(Variant::Numbered { number: student.number()?, x: None }) }
            }
            (_, x) => student.variant(work, x)?,
        };
        variants.extend(variant.map(|variant| (work.id, variant)));
    }
    Ok(Owner { name: student.name.clone(), group: student.group_name().to_owned(), variants, own_data })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::works::find_work;

    #[test]
    fn an_owner_has_the_variant_of_the_roster_with_or_without_x() {
        let (students, _) =
            sheets::roster::read("№;ФИО;Шифр;Группа\n2;Иванова Анна;47;Г-1".as_bytes(), "group.csv").unwrap();
        let work = find_work("hydraulics/1.9").unwrap();
        for x in [Some(Number::of("1.5")), None] {
            let parameters = Parameters { xs: Vec::from_iter(x.map(|x| (work.id, x))), tables: Vec::new() };
            let owner = owner(&students[0], &[work], &parameters).unwrap();
            assert_eq!((&*owner.name, &*owner.group, owner.lacks_x(work)), ("Иванова Анна", "Г-1", x.is_none()));
            assert_eq!(owner.variants, [(work.id, Variant::Numbered { number: 2, x })]);
        }
    }
}
