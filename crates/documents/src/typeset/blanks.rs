//! The blanks of a workbook as Typst code.

use super::blocks::{BlockWriter, legend};
use super::formula::{MathWriter, is_tall};
use super::markup::{array, call, content, contents, optional};
use crate::tree::{Alternative, Blank, Exercise, MathStyle};

/// The millimetres that a hand takes for what type sets in one em.
const HANDWRITTEN_EM: f64 = 5.5;
/// The ems that a formula leaves on its line for «или» and an equals sign.
const FORMULA_MARGIN: f64 = 3.0;
/// The millimetres that a linear interpolation takes.
const INTERPOLATION: f64 = 80.0;

impl BlockWriter<'_> {
    pub(super) fn blank(&self, blank: &Blank) -> String {
        match blank {
            Blank::Lines(count) => call("ruled", &count.to_string()),
            Blank::Exercise(exercise) => self.exercise(exercise),
            Blank::PartNames { prompt, count } => call("part-names", &format!("{}, {count}", content(prompt))),
            Blank::Signed { statement, fields } => {
                call("signed", &format!("{}, {}", content(statement), contents(fields)))
            }
            Blank::Signatures { head, events, mark } => {
                call("signatures", &format!("{}, {}, {}", contents(head), contents(events), content(mark)))
            }
        }
    }

    /// A verdict stays on the page of its exercise.
    fn exercise(&self, exercise: &Exercise) -> String {
        let Exercise { examples, interpolates, verdict, .. } = exercise;
        let math = MathWriter { language: self.page.language, style: MathStyle::Step };
        let alternative = |Alternative { members, case }: &Alternative| {
            let set = math.equation(members, "", self.line_width() - FORMULA_MARGIN);
            format!("(lines: {}, scale: {}, case: {})", array(set.lines), set.scale, optional(case))
        };
        let lengths = examples.iter().map(|example| math.width(example) * HANDWRITTEN_EM);
        let arguments = format!(
            "{}, {}, or-word: {}, need: {:.0}mm, tall: {}, unit: {}, value: {}, explained: {}",
            content(&exercise.lead),
            array(exercise.alternatives.iter().map(alternative)),
            content(&exercise.or),
            lengths.chain(interpolates.then_some(INTERPOLATION)).fold(0.0, f64::max),
            *interpolates || examples.iter().any(is_tall),
            content(&exercise.unit),
            optional(&exercise.value),
            verdict.is_some() || exercise.legend.is_some(),
        );
        let mut code = call("work-out", &arguments);
        code.extend(exercise.legend.iter().map(|entries| match verdict {
            Some(_) => format!("#block(sticky: true, width: 100%)[\n{}]\n", legend(entries)),
            None => legend(entries),
        }));
        code.extend(verdict.iter().map(|prompt| call("verdict", &content(prompt))));
        code
    }
}
