//! Marks as JSON, as lines of text and as notes in a sheet.

use documents::document::tables::cell_text;
use serde_json::{Value as Json, json};
use sheets::Annotation;
use texts::diagnostic::{Diagnostic, Place};
use texts::messages::{Message, format_message, plain_text};
use texts::text::Text;
use worksheet::{Cell, Entry, Language, Number, Remark, Value, remark};

use super::withheld::mark_without_answers;
use super::{Mark, Marked, Status, mark, rig};
use crate::Engine;
use crate::json::FORMAT;
use crate::solve::Notation;
use crate::task::Task;

/// How marks are put to the student.
#[derive(Clone, Copy)]
pub struct Feedback<'a> {
    pub engine: &'a Engine,
    pub language: Language,
    /// Points to the cell and its formula, and withholds the answer and the mistake.
    pub hints: bool,
}

impl Status {
    pub fn colour(self) -> u32 {
        match self {
            Status::Empty => 0xe7e7e7,
            Status::Correct => 0xc6efce,
            Status::Carried => 0xddebf7,
            Status::Rounding => 0xffeb9c,
            Status::Unit => 0xf8cbad,
            Status::Wrong => 0xff9999,
        }
    }

    /// The counts of [`Status::ALL`] in words.
    pub(crate) fn summary(counts: [usize; Status::ALL.len()], language: Language) -> String {
        let counted = Status::ALL.into_iter().zip(counts).filter(|(_, count)| *count > 0);
        let counts: Vec<String> = counted.map(|(status, count)| format!("{} {count}", status.name(language))).collect();
        if counts.is_empty() { format_message("mark-nothing", language) } else { counts.join(", ") }
    }

    pub fn name(self, language: Language) -> String {
        format_message(remark("mark-status").with("status", self.id()), language)
    }
}

impl Mark {
    fn left_out(&self) -> Remark {
        let id = if self.answer.row.is_some() { "mark-left-out-in-row" } else { "mark-left-out" };
        Remark { row: self.answer.row, ..remark(id).about(self.answer.quantity) }
    }

    /// The expected value in the unit that the student wrote in.
    fn expected(&self) -> Cell {
        match (&self.expected, &self.answer.entry) {
            (Cell::Value(value), Some(Entry::Number(_, unit))) if unit.is_like(value.unit) && *unit != value.unit => {
                let number =
                    value.unit.convert(value.number, *unit).unwrap_or(Number::significant(value.si / unit.factor(), 3));
                Cell::Value(Value::new(number, *unit))
            }
            (cell, _) => cell.clone(),
        }
    }
}

impl Feedback<'_> {
    /// Marks a task, with no more in its messages than the student may know.
    pub fn mark(&self, task: Task) -> Result<Marked, Vec<Diagnostic>> {
        let mut marked = if self.hints { mark_without_answers(task, self.engine) } else { mark(task, self.engine) }?;
        marked.warnings.extend(uncalculated(&marked));
        marked.warnings.extend(rig::warnings(&marked.task, self.engine));
        Ok(marked)
    }

    pub(crate) fn written(&self, marked: &Marked, file: &str, notation: Notation) -> Result<String, Diagnostic> {
        match notation {
            Notation::Text => self.lines(marked, file),
            Notation::Json => Ok(self.json(marked, file)?.to_string()),
        }
    }

    /// What is said of one cell: its status, its formula, and unless withheld the answer and the likely mistake.
    pub(crate) fn note(&self, mark: &Mark, text: &Text, course: Language) -> String {
        let worded = |remark| plain_text(&Message::new(&remark, self.language, Some(text)).text);
        let verdict = remark("mark-verdict").with("status", mark.status.id());
        let mut parts = vec![worded(if mark.is_left_out { mark.left_out() } else { verdict })];
        if mark.status != Status::Correct {
            let step = mark.step.as_ref().filter(|step| step.formula().is_some());
            let members = step.map(|step| if self.hints { step.definition() } else { step.line() }).unwrap_or_default();
            let line: Vec<String> = members.iter().map(|member| member.text(course)).collect();
            match (line.is_empty(), self.hints) {
                (false, _) => parts.push(line.join(" = ") + "."),
                (true, true) => {}
                (true, false) => parts.push(worded(
                    remark("mark-expected").with("value", plain_text(&cell_text(text, &mark.expected(), None, course))),
                )),
            }
            parts.extend(mark.mistake.clone().filter(|_| !self.hints).map(worded));
        }
        parts.join(" ")
    }

    pub fn json(&self, marked: &Marked, file: &str) -> Result<Json, Diagnostic> {
        let (work, text) = (marked.task.work, self.engine.library.text(marked.task.work)?);
        let cell = |mark: &Mark| {
            let (expected, unit) = match mark.expected() {
                Cell::Value(value) => (json!(value.number.value()), json!(value.unit.name(work.language))),
                other => (json!(plain_text(&cell_text(&text, &other, None, work.language))), Json::Null),
            };
            json!({
                "cell": mark.answer.cell.to_string(),
                "step": mark.answer.quantity.id,
                "status": mark.status.id(),
                "expected": if self.hints { Json::Null } else { expected },
                "unit": unit,
                "sheet": mark.answer.sheet,
                "row": mark.answer.row.map(|row| row.index + 1),
                "left_out": mark.is_left_out,
                "note": self.note(mark, &text, work.language),
            })
        };
        Ok(
            json!({"format": FORMAT, "work": work.id, "file": file, "cells": marked.marks.iter().map(cell).collect::<Vec<_>>()}),
        )
    }

    /// The count of each status, and a line for each filled cell that is not correct and each result left out.
    pub fn lines(&self, marked: &Marked, file: &str) -> Result<String, Diagnostic> {
        let (work, text) = (marked.task.work, self.engine.library.text(marked.task.work)?);
        let summary = Status::summary(Status::ALL.map(|status| marked.count(status)), self.language);
        let has_several = marked.marks.windows(2).any(|pair| pair[0].answer.sheet != pair[1].answer.sheet);
        let mut lines = vec![format!("{file}, {}: {summary}", work.id)];
        for mark in marked.marks.iter().filter(|mark| !matches!(mark.status, Status::Correct | Status::Empty)) {
            let sheet =
                mark.answer.sheet.as_ref().filter(|_| has_several).map_or(String::new(), |name| format!("{name}!"));
            lines.push(format!("  {sheet}{}: {}", mark.answer.cell, self.note(mark, &text, work.language)));
        }
        let left_out = marked.marks.iter().filter(|mark| mark.is_left_out);
        lines.extend(left_out.map(|mark| format!("  {}", self.note(mark, &text, work.language))));
        Ok(lines.iter().map(|line| line.replace(char::is_control, " ")).collect::<Vec<_>>().join("\n"))
    }

    pub fn annotations(&self, marked: &Marked) -> Result<Vec<Annotation>, Diagnostic> {
        let (work, text) = (marked.task.work, self.engine.library.text(marked.task.work)?);
        let annotation = |mark: &Mark| Annotation {
            sheet: mark.answer.sheet.clone(),
            cell: mark.answer.cell,
            colour: mark.status.colour(),
            label: mark.is_left_out.then(|| {
                // The reader passes over what starts so.
                format!("› {}", plain_text(&Message::new(&mark.left_out(), self.language, Some(&text)).text))
            }),
            note: if mark.status == Status::Correct { String::new() } else { self.note(mark, &text, work.language) },
        };
        Ok(marked.marks.iter().map(annotation).collect())
    }
}

/// A warning at the first formula whose result the file does not hold, since it is marked as wrong.
fn uncalculated(marked: &Marked) -> Option<Diagnostic> {
    let answer = &marked.marks.iter().find(|mark| mark.answer.entry == Some(Entry::Unreadable(String::new())))?.answer;
    let file = marked.task.sheet.as_ref()?.place_of(&remark("mark-uncalculated"));
    let place = Place { sheet: answer.sheet.clone(), cell: Some(answer.cell.to_string()), ..file };
    Some(Diagnostic::warning("mark-uncalculated").at(place))
}
