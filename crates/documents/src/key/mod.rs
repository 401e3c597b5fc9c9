//! An instructor's key: the given data, the checkpoints and the answers of each variant.

mod pages;

use worksheet::{Cell, Quantity, Row, Variant, Work};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part {
    Given,
    Checkpoint,
    Answer,
}

impl Part {
    /// The id of its name among the words.
    fn word(self) -> &'static str {
        match self {
            Part::Given => "key-given",
            Part::Checkpoint => "key-checkpoints",
            Part::Answer => "key-answers",
        }
    }
}

/// One variant. The solution itself is not kept, so a key of thousands stays small.
pub struct Line {
    pub variant: Option<Variant>,
    pub student: String,
    pub group: String,
    /// One for each of the key's columns.
    pub cells: Vec<Option<Cell>>,
    /// What else the answer depends on: the book's values that the variant leaves as they are.
    pub assumed: Vec<(Quantity, Cell)>,
    /// The given data of each run or pipe.
    pub rows: Vec<(Row, Vec<(Quantity, Cell)>)>,
    /// Why it should not be handed out, as prose.
    pub faults: Vec<String>,
    pub is_solved: bool,
}

pub struct Key {
    pub work: &'static Work,
    pub columns: Vec<(Quantity, Part)>,
    pub lines: Vec<Line>,
    /// The students of the roster who have no variant.
    pub left_out: Vec<String>,
}

impl Key {
    pub fn without_empty_columns(mut self) -> Key {
        for index in (0..self.columns.len()).rev() {
            if self.lines.iter().all(|line| line.cells[index].is_none()) {
                self.columns.remove(index);
                self.lines.iter_mut().for_each(|line| drop(line.cells.remove(index)));
            }
        }
        self
    }

    /// The count of variants that are ill-posed or fail a check.
    pub fn faulty(&self) -> usize {
        self.lines.iter().filter(|line| !line.faults.is_empty()).count()
    }

    /// For each task, whether it has a solution.
    pub fn solved(&self) -> impl Iterator<Item = bool> {
        self.lines.iter().map(|line| line.is_solved)
    }

    /// The names of the students' groups, in the order of the lines.
    pub fn groups(&self) -> Vec<&str> {
        let mut groups = Vec::from_iter(self.lines.iter().map(|line| line.group.as_str()).filter(|it| !it.is_empty()));
        groups.dedup();
        if self.has_students() { groups } else { Vec::new() }
    }

    pub fn has_students(&self) -> bool {
        self.lines.iter().any(|line| !line.student.is_empty())
    }
}
