//! What a department sets once for all its documents.

use std::collections::HashMap;

use worksheet::{Inputs, Kind, Rounding, Work};

use crate::cover::Cover;

/// The default sets nothing.
#[derive(Clone, Debug, Default)]
pub struct Department {
    pub ministry: String,
    pub university: String,
    pub faculty: String,
    pub name: String,
    pub teacher: String,
    pub teacher_position: String,
    pub city: String,
    pub year: String,
    /// In place of the name of each work's course.
    pub discipline: String,
    /// Its own numbers of the works, by their ids.
    pub numbers: HashMap<&'static str, String>,
    /// The descriptions that it adds to every list of sources.
    pub sources: Vec<String>,
    pub report: ReportOptions,
    pub publishing: Publishing,
    /// Its own review questions, by the id of the work.
    pub questions: HashMap<&'static str, Vec<String>>,
    pub logo: Option<Logo>,
    pub page: PageStyle,
    /// g and π, for every work.
    pub constants: Inputs,
    /// The values of each work's rig, by the id of the work.
    pub works: HashMap<&'static str, Inputs>,
    /// The works that it has written itself.
    pub own_works: Vec<&'static Work>,
}

#[derive(Clone, Debug)]
pub struct Logo {
    pub extension: &'static str,
    pub bytes: Vec<u8>,
}

/// What a department wants of every report.
#[derive(Clone, Debug, Default)]
pub struct ReportOptions {
    pub brief: bool,
    pub contents: bool,
    pub procedure: bool,
    pub questions: bool,
}

/// What a printed workbook says of its publishing. An empty field is left out.
#[derive(Clone, Debug, Default)]
pub struct Publishing {
    pub udc: String,
    pub bbk: String,
    pub isbn: String,
    pub approval: String,
    pub compilers: Vec<String>,
    pub reviewers: Vec<String>,
    pub annotation: String,
    /// The publisher's and the printer's own lines.
    pub imprint: String,
    pub copies: Option<u32>,
}

/// Changes to the standard page.
#[derive(Clone, Debug, Default)]
pub struct PageStyle {
    /// Left, right, top and bottom, in millimetres.
    pub margins: [Option<f64>; 4],
    pub font_size: Option<f64>,
    pub line_spacing: Option<f64>,
    pub number_on_top: Option<bool>,
    /// Whether pages have the frame and the title block of ESKD.
    pub frame: bool,
    /// The document's code in that block, in which `{number}` stands for the work's number.
    pub designation: String,
}

impl Department {
    /// Adds the rig's constants, curves and errors, and the replaced reference values. A quantity that the inputs give
    /// anywhere stays wholly theirs, so that two curves are never mixed.
    pub fn fill(&self, work: &Work, inputs: &mut Inputs) {
        for own in self.works.get(work.id).into_iter().chain([&self.constants]) {
            let given: Vec<&str> = inputs.iter().map(|(id, ..)| id).collect();
            for (id, row, entry) in own.iter().filter(|(id, ..)| !given.contains(id)) {
                inputs.insert(id, row, entry.clone());
            }
            for (id, row, error) in own.stated_errors() {
                if inputs.stated_error(id, row).is_none() {
                    inputs.state_error(id, row, error);
                }
            }
        }
    }

    /// A lab's `sample` on the department's rig: with readings made up for that rig, or else with the rig's values in
    /// place of its own where the readings still suit them. It stays as it is where neither can be solved.
    pub fn on_rig(&self, work: &'static Work, sample: Inputs) -> Inputs {
        let Some(rig) = self.works.get(work.id).filter(|_| work.kind == Kind::Lab) else { return sample };
        let is_reference = |id| work.references.iter().any(|reference| reference.id == id);
        let simulate = work.simulate.filter(|_| !rig.iter().all(|(id, ..)| is_reference(id)));
        let solve = |inputs: &Inputs| work.solve(inputs, Rounding::Printed);
        if let Some(simulated) =
            simulate.and_then(|simulate| simulate(work, rig.clone())).filter(|inputs| solve(inputs).is_ok())
        {
            return simulated;
        }
        let mut changed = sample.clone();
        for (id, row, _) in sample.iter().filter(|(id, ..)| rig.iter().any(|(own, ..)| own == *id)) {
            changed.remove(id, row);
        }
        changed.fill_from(rig);
        if solve(&changed).is_ok_and(|solution| solution.warnings.is_empty()) { changed } else { sample }
    }

    /// Fills the fields of a title page that are empty.
    pub fn fill_cover(&self, cover: &mut Cover) {
        let fields = [
            (&mut cover.university, &self.university),
            (&mut cover.department, &self.name),
            (&mut cover.teacher, &self.teacher),
        ];
        fields.into_iter().filter(|(field, _)| field.is_empty()).for_each(|(field, own)| field.clone_from(own));
    }
}
