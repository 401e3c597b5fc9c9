//! A course's workbook for print: one with no name, or one for each student of a group.

use std::io::{Cursor, Write as _};

pub use documents::tree::Paper;
use documents::workbook::{Owner, Workbook};
use jiff::civil::Date;
use sheets::roster::Student;
use texts::diagnostic::{Diagnostic, Place};
use worksheet::{Number, Variant, Variants, Work, remark};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::host::{Stage, run_jobs, typeset};
use crate::input::Pdf;
use crate::names::Names;
use crate::variants::check_x;
use crate::{Engine, Host};

/// The id of the warning for a work whose parameter nobody has set.
pub const LACKS_X: &str = "workbook-no-x";
/// Laying out a whole course takes hundreds of megabytes.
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

/// The parameter x of the works that are given one, each within its range.
#[derive(Default)]
pub struct Parameters(Vec<(&'static str, Number)>);

impl Parameters {
    /// Gives a work its x, unless it has one already.
    pub fn add(&mut self, work: &'static Work, x: Number) -> Result<(), Diagnostic> {
        if self.of(work).is_none() {
            check_x(work, x)?;
            self.0.push((work.id, x));
        }
        Ok(())
    }

    fn of(&self, work: &Work) -> Option<Number> {
        self.0.iter().find(|(id, _)| *id == work.id).map(|(_, x)| *x)
    }
}

/// The students whose variants are known.
pub struct Group(Vec<Owner>);

impl Request {
    /// Finds each student's variants. One whose variant cannot be found is an error for the host, and the rest go on.
    pub fn group(&self, roster: &[Student], parameters: &Parameters, host: &impl Host) -> Group {
        let owner = |student| owner(student, &self.works, |work| parameters.of(work));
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
        typeset(host, || self.workbook_of(&Owner::default(), request)).transpose()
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
        let mut names = Names::default();
        let make = |owner: &Owner| self.workbook_of(owner, request);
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
        let cannot_write =
            |error: zip::result::ZipError| Diagnostic::error(remark("cannot-write").with("reason", error.to_string()));
        let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
        self.workbooks(request, group, stem, host, |name, pdf| {
            archive
                .start_file(&name, stored)
                .and_then(|()| Ok(archive.write_all(&pdf.bytes)?))
                .map_err(cannot_write)?;
            host.diagnose(pdf.warnings.into_iter().map(|warning| warning.at(Place::file(&name))));
            Ok(())
        });
        let bytes = archive.finish().map_err(cannot_write)?.into_inner();
        Ok((!group.0.is_empty() && !host.is_cancelled()).then_some(bytes))
    }

    fn workbook_of(&self, owner: &Owner, request: &Request) -> Result<Pdf, Diagnostic> {
        let Request { ref works, paper, compact, booklet, date } = *request;
        let workbook = Workbook { works: works.clone(), paper, compact, booklet, date, owner: owner.clone() };
        workbook.pdf(&self.library).map(|(bytes, warnings)| Pdf { bytes, warnings })
    }
}

/// `x` gives a work's parameter. Where neither it nor the roster does, what depends on x stays blank.
fn owner(student: &Student, works: &[&'static Work], x: impl Fn(&Work) -> Option<Number>) -> Result<Owner, Diagnostic> {
    let mut variants = Vec::new();
    for work in works {
        let variant = match (work.variants, x(work)) {
            (Some(Variants::Numbered { x: Some(range), .. }), None) => {
                let [least, most] = [range.from, range.to].map(|x| student.variant(work, Some(Number::of(x))));
                let (least, most) = (least?, most?);
                if least == most { least } else { Some(Variant::Numbered { number: student.number()?, x: None }) }
            }
            (_, x) => student.variant(work, x)?,
        };
        variants.extend(variant.map(|variant| (work.id, variant)));
    }
    Ok(Owner { name: student.name.clone(), group: student.group.clone(), variants })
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
            let owner = owner(&students[0], &[work], |_| x).unwrap();
            assert_eq!((&*owner.name, &*owner.group, owner.lacks_x(work)), ("Иванова Анна", "Г-1", x.is_none()));
            assert_eq!(owner.variants, [(work.id, Variant::Numbered { number: 2, x })]);
        }
    }
}
