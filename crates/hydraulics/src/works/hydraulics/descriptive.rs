//! Works 2.1, 2.7 and 2.10, which have no calculation: the student names the parts on schemes and answers questions.

use worksheet::{Calculation, Column, Inputs, Quantity, Remark, Table, Work, remark};

use crate::laws::marking;

const fn text(id: &'static str) -> Column {
    Quantity::text(id).optional()
}

const MARKING: Quantity = Quantity::text("marking");

/// The tasks of one work. A scheme and its list of parts share an id.
struct Tasks {
    schemes: Table,
    /// How many numbered parts each scheme has.
    parts: &'static [usize],
    answers: Table,
}

const PUMPS: Tasks = Tasks {
    schemes: Table::list(
        "schemes",
        &[text("centrifugal_parts"), text("multi_impeller_parts"), text("other_pump_parts")],
    ),
    parts: &[8, 10, 11],
    answers: Table::list(
        "answers",
        &[
            text("dynamic_principle"),
            text("centrifugal_principle"),
            text("centrifugal_kinds"),
            text("cantilever_pumps"),
            text("double_entry_pumps"),
            text("operation"),
            text("multistage_pumps"),
            text("borehole_pumps"),
            text("vortex_pumps"),
            text("jet_pumps"),
            text("jet_lift"),
            text("axial_pumps"),
        ],
    ),
};

const MACHINES: Tasks = Tasks {
    schemes: Table::list("schemes", &[text("piston_parts"), text("rotary_parts"), text("cylinder_parts")]),
    parts: &[11, 9, 7],
    answers: Table::list(
        "answers",
        &[
            text("piston_kinds"),
            text("regulation"),
            text("radial_machines"),
            text("axial_machines"),
            text("gear_machines"),
            text("gerotor_machines"),
            text("vane_machines"),
            text("cylinder_kinds"),
            text("single_acting"),
            text("plunger_cylinders"),
            text("cylinder_seals"),
            text("telescopic_cylinders"),
            text("double_acting"),
        ],
    ),
};

const FITTINGS: Tasks = Tasks {
    schemes: Table::list(
        "schemes",
        &[text("joint_parts"), text("shut_off_parts"), text("check_valve_parts"), text("meter_unit_parts")],
    ),
    parts: &[9, 10, 6, 8],
    answers: Table::list(
        "answers",
        &[
            text("pipe_materials"),
            text("pipe_sizes"),
            text("joints"),
            text("shut_off_valves"),
            text("quick_closing"),
            text("protective_valves"),
            text("meter_unit"),
        ],
    ),
};

pub(super) const DYNAMIC_PUMPS: Work = Work::descriptive("hydraulics/2.1", dynamic_pumps, sample_markings)
    .with_tables(&[PUMPS.schemes, Table::list("markings", &[MARKING.optional()]), PUMPS.answers]);

pub(super) const DISPLACEMENT_MACHINES: Work =
    Work::descriptive("hydraulics/2.7", |calc| MACHINES.set_out(calc, &[]), || MACHINES.sample())
        .with_tables(&[MACHINES.schemes, MACHINES.answers]);

pub(super) const PIPES_AND_FITTINGS: Work =
    Work::descriptive("hydraulics/2.10", |calc| FITTINGS.set_out(calc, &[]), || FITTINGS.sample())
        .with_tables(&[FITTINGS.schemes, FITTINGS.answers]);

fn dynamic_pumps(calc: &Calculation) {
    let decoded = |written: &str| {
        let parts = marking::decode(written).unwrap_or_else(|| {
            calc.error(remark("unknown-marking").with("found", written.to_owned()).about(MARKING));
            Vec::new()
        });
        let part = |part: marking::Part| remark("part").with("text", part.text).with("meaning", part.meaning);
        let parts: Vec<Remark> = parts.into_iter().map(part).collect();
        remark("marking").with("marking", written.to_owned()).with("parts", parts)
    };
    // A comma with no space after it is a decimal one.
    let list = calc.optional_text(MARKING).unwrap_or_default().replace(", ", ";");
    let markings = list.split([';', '\n']).map(str::trim).filter(|written| !written.is_empty());
    PUMPS.set_out(calc, &markings.map(decoded).collect::<Vec<_>>());
}

fn sample_markings() -> Inputs {
    PUMPS.sample().with(MARKING, "К 65-50-160; К 8/18; ЭЦВ 6-10-80; ВКС 4/28 А-2Г-У2; ОПВ 6-87Э")
}

impl Tasks {
    /// Every task done, with dots for the words, which stand in the work's text.
    fn sample(&self) -> Inputs {
        let lists = self.schemes.columns.iter().zip(self.parts).map(|(column, count)| (column, "…;".repeat(*count)));
        let answers = self.answers.columns.iter().map(|column| (column, "…".to_owned()));
        lists.chain(answers).fold(Inputs::new(), |inputs, (column, text)| inputs.with(column.quantity, &text))
    }

    /// Sets out what the student wrote, and says what is left undone. No answer is judged.
    fn set_out(&self, calc: &Calculation, markings: &[Remark]) {
        let mut cells = self.schemes.columns.iter().chain(self.answers.columns);
        if markings.is_empty() && !cells.any(|column| calc.has(column.quantity)) {
            return calc.error(remark("nothing-answered").about(self.answers.columns[0].quantity));
        }
        let labelled = self.label_schemes(calc);
        if !markings.is_empty() {
            calc.stage("markings");
            markings.iter().for_each(|marking| calc.note(marking.clone()));
        }
        let answered = self.answer_questions(calc);

        let done = remark("done").with("labelled", labelled).with("schemes", self.parts.len());
        calc.conclude(done.with("answered", answered).with("questions", self.answers.columns.len()));
        if !markings.is_empty() {
            let written: Vec<_> = markings.iter().filter_map(|marking| marking.arg("marking").cloned()).collect();
            calc.conclude(remark("markings").with("markings", written));
        }
        calc.conclude("subject");
    }

    /// Gives the count of schemes on which every part is named.
    fn label_schemes(&self, calc: &Calculation) -> usize {
        calc.stage("schemes");
        let mut labelled = 0;
        for (column, &count) in self.schemes.columns.iter().zip(self.parts) {
            let names = calc.optional_text(column.quantity).map(|names| numbered(&names));
            let unnamed = unnamed(names.as_deref().unwrap_or_default(), count);
            calc.figure(column.quantity.id);
            calc.note(remark("parts").with("names", names));
            if unnamed.is_empty() {
                labelled += 1;
            } else {
                calc.warn(remark("unnamed-parts").with("positions", unnamed).about(column.quantity));
            }
        }
        labelled
    }

    /// Gives the count of questions that have an answer.
    fn answer_questions(&self, calc: &Calculation) -> usize {
        calc.stage("answers");
        let mut unanswered = Vec::new();
        for (number, column) in (1..).zip(self.answers.columns) {
            let answer = calc.optional_text(column.quantity);
            unanswered.extend(answer.is_none().then_some(number));
            calc.note(remark("question").with("number", number).with("question", column.quantity));
            calc.note(remark("answer").with("answer", answer));
        }
        if let Some(first) = unanswered.first().map(|number: &usize| self.answers.columns[number - 1].quantity) {
            calc.warn(remark("unanswered").with("numbers", unanswered.clone()).about(first));
        }
        self.answers.columns.len() - unanswered.len()
    }
}

/// A list of parts on one line. Names written with no numbers are numbered in their order.
fn numbered(names: &str) -> String {
    let by_commas = !names.contains([';', '\n']);
    let items = names.split(|character| matches!(character, ';' | '\n') || by_commas && character == ',');
    let items: Vec<&str> =
        items.map(|item| item.trim().trim_end_matches('.')).filter(|item| !item.is_empty()).collect();
    if names.contains(|character: char| character.is_ascii_digit()) {
        return items.join(if by_commas { ", " } else { "; " });
    }
    (1..).zip(items).map(|(number, name)| format!("{number} — {name}")).collect::<Vec<_>>().join("; ")
}

/// The positions up to `count` that the list does not mention.
fn unnamed(names: &str, count: usize) -> Vec<usize> {
    let named: Vec<usize> = names.split(|character: char| !character.is_ascii_digit()).flat_map(str::parse).collect();
    (1..=count).filter(|position| !named.contains(position)).collect()
}

#[cfg(test)]
mod tests {
    use worksheet::{Arg, Block};

    use super::*;
    use crate::testing::*;

    #[test]
    fn a_list_of_parts_is_read_however_it_is_written() {
        assert_eq!(numbered("корпус, колесо, вал."), "1 — корпус; 2 — колесо; 3 — вал");
        assert_eq!(numbered("1) корпус, литой\n3) вал\n"), "1) корпус, литой; 3) вал");
        assert_eq!(unnamed("1) корпус; 3, 4 – вал; 12 – гайка", 5), [2, 5]);
    }

    #[test]
    fn says_which_questions_have_no_answer() {
        let inputs = Inputs::new().with(FITTINGS.answers.columns[1].quantity, "По внутреннему диаметру.");
        let solution = printed(&PIPES_AND_FITTINGS, &inputs);
        let warning = solution.warnings.iter().find(|warning| warning.id == "unanswered").unwrap();
        assert_eq!(warning.arg("numbers"), Some(&Arg::from(vec![1_usize, 3, 4, 5, 6, 7])));
        assert_eq!(solution.findings[0].arg("answered"), Some(&Arg::Number(1.0)));
    }

    #[test]
    fn decodes_a_marking_given_alone() {
        let solution = printed(&DYNAMIC_PUMPS, &Inputs::new().with(MARKING, "К 8/18"));
        let part =
            |text: &str, meaning: &'static str| remark("part").with("text", text.to_owned()).with("meaning", meaning);
        let expected = vec![part("К", "cantilever"), part("8", "flow_m3_h"), part("18", "head_m")];
        let note = remark("marking").with("marking", "К 8/18".to_owned()).with("parts", expected);
        assert!(solution.blocks.iter().any(|block| matches!(block, Block::Note(found) if *found == note)));
    }

    #[test]
    fn an_unknown_marking_and_an_empty_sheet_are_errors() {
        let inputs = sample_markings().with(MARKING, "ЭЦВ 4-2,5-65, Гном 10");
        assert_eq!(errors(&DYNAMIC_PUMPS, &inputs), [("unknown-marking", "marking", None)]);
        assert_eq!(errors(&DISPLACEMENT_MACHINES, &Inputs::new()), [("nothing-answered", "piston_kinds", None)]);
    }
}
