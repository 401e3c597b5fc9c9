//! The sample's values.

use worksheet::{Number, Unit, remark};

use super::Checker;
use crate::plan::{Role, SampleValue};
use crate::read::{Column, Sample};

impl Checker<'_, '_> {
    pub(super) fn sample(&mut self, sample: &Sample) -> Vec<SampleValue> {
        let (mut entries, mut named, mut runs) = (Vec::new(), Vec::new(), None);
        let mut has_misspelt = false;
        for column in &sample.columns {
            self.line = column.symbol.line;
            match self.find(column.symbol.text.trim()) {
                Some(index) if named.contains(&index) => {
                    self.fail::<()>(
                        remark("own-symbol-twice")
                            .with("found", column.symbol.text.clone())
                            .with("line", sample.line.to_string()),
                    );
                }
                Some(index) => {
                    named.push(index);
                    entries.extend(self.column(index, column, &mut runs).unwrap_or_default());
                }
                None => has_misspelt = self.fail::<()>(self.plan.unknown(&column.symbol.text, None)).is_none(),
            }
        }
        for (index, variable) in self.plan.variables.iter().enumerate() {
            let has_default = variable.declared.default.is_some() || self.plan.gravity() == Some(index);
            if matches!(variable.role, Role::Given | Role::Reading)
                && !has_default
                && !named.contains(&index)
                && !has_misspelt
            {
                self.faults
                    .add(sample.line, remark("own-sample-lacks").with("found", variable.declared.symbol.text.clone()));
            }
        }
        entries
    }

    /// `runs` is the length of the first list.
    fn column(&mut self, index: usize, column: &Column, runs: &mut Option<usize>) -> Option<Vec<SampleValue>> {
        let (variable, count) = (&self.plan.variables[index], column.values.len());
        let fault = |id| remark(id).with("found", column.symbol.text.clone());
        let (own, has_runs) = (variable.unit?, variable.role == Role::Reading && column.is_list);
        match variable.role {
            Role::Step | Role::Interim => return self.fail(fault("own-sample-computed")),
            Role::Given if count > 1 => return self.fail(fault("own-sample-list")),
            _ if has_runs && count > 0 && *runs.get_or_insert(count) != count => {
                return self.fail(fault("own-sample-length").with("count", count).with("runs", *runs));
            }
            _ => {}
        }
        if let Some(other) =
            column.values.iter().filter_map(|(_, unit)| *unit).find(|unit| unit.dimension() != own.dimension())
        {
            let fault = remark("own-argument")
                .with("part", column.symbol.text.clone())
                .with("gives", self.unit_name(Some(other)));
            return self.fail(fault.with("wanted", self.unit_name(Some(own))));
        }
        let entry = |(run, (number, unit)): (usize, &(Number, Option<Unit>))| {
            (index, has_runs.then_some(run), *number, unit.unwrap_or(own))
        };
        Some(column.values.iter().enumerate().map(entry).collect())
    }
}
