//! The quantities whose errors a form or a profile asks for.

use crate::{Column, Content, Inputs, Kind, Quantity, Role, Rounding, Table, Work};

impl Work {
    /// What a lab measures on the rig of these inputs and then computes with. Nothing where the work asks for its
    /// instruments in a table of its own.
    pub fn measured(&'static self, inputs: &Inputs) -> Vec<Quantity> {
        if self.kind != Kind::Lab {
            return Vec::new();
        }
        let sample = self.solve(&(self.sample)(), Rounding::Exact).ok();
        if self.definition.is_none() && sample.as_ref().is_some_and(|sample| sample.inputs.states_errors()) {
            return Vec::new();
        }
        let steps = sample.iter().flat_map(|sample| &sample.steps).filter(|step| !step.quantity.comparison);
        let operands = steps.flat_map(|step| step.unrounded.all_operands());
        let used: Vec<&str> = operands.filter(|operand| operand.step.is_none()).map(|it| it.quantity.id).collect();
        let is_in_sample = |id| sample.iter().flat_map(|sample| sample.inputs.iter()).any(|(known, ..)| known == id);
        let is_measured = |table: &Table, Column { quantity, role, extra, .. }: &Column| match role {
            _ if quantity.content != Content::Number || matches!(quantity.unit().id(), "" | "%") => false,
            Role::Computed | Role::Reference => false,
            _ if is_in_sample(quantity.id) => used.contains(&quantity.id),
            Role::Input => true,
            Role::Optional => (table.series.is_some() || *extra) && quantity.default.is_none(),
            Role::Either => false,
        };
        let mut measured: Vec<Quantity> = Vec::new();
        // An optional series holds a calibration, or other data of the rig.
        for table in self.tables.iter().filter(|table| table.series.is_none_or(|series| series.least > 0)) {
            for column in self.columns_for(table, inputs).iter().filter(|column| is_measured(table, column)) {
                measured.extend(measured.iter().all(|known| known.id != column.quantity.id).then_some(column.quantity));
            }
        }
        measured
    }
}
