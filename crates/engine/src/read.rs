//! What each filled cell of a file was taken for, as text or as JSON.

use serde::Serialize;
use sheets::naming::{self, Choice};
use sheets::{Record, Use};
use texts::diagnostic::{Diagnostic, Severity};
use texts::messages::{Message, format_message, plain_text};
use texts::text::Text;
use worksheet::{Entry, Language, Rounding, Solution, Work, remark};

use crate::json::FORMAT;
use crate::solve::Notation;
use crate::task::Task;
use crate::{Engine, Input};

/// A listing shows so many characters of a cell.
const WIDEST_TEXT: usize = 32;

/// The cells of one work, or the word that a file holds none.
pub struct Account<'a> {
    engine: &'a Engine,
    file: String,
    pub work: Option<&'static Work>,
    records: Vec<Record>,
    /// It tells which readings the calculation did without.
    solution: Option<Solution>,
    /// The errors and warnings that a report would give.
    pub diagnostics: Vec<Diagnostic>,
}

#[derive(Serialize)]
struct AccountJson<'a> {
    format: u32,
    file: &'a str,
    work: Option<&'static str>,
    cells: Vec<Cell<'a>>,
    errors: Vec<MessageJson<'a>>,
    warnings: Vec<MessageJson<'a>>,
}

/// A filled cell with its uses in words.
#[derive(Serialize)]
pub struct Cell<'a> {
    sheet: Option<&'a str>,
    cell: &'a str,
    text: &'a str,
    uses: Vec<UseJson>,
}

#[derive(Serialize)]
struct UseJson {
    id: &'static str,
    quantity: Option<&'static str>,
    row: Option<usize>,
    value: serde_json::Value,
    unit: Option<&'static str>,
    reason: Option<&'static str>,
    text: String,
}

#[derive(Serialize)]
struct MessageJson<'a> {
    id: &'static str,
    sheet: Option<&'a str>,
    cell: Option<&'a str>,
    text: String,
    remedy: String,
}

impl Engine {
    /// An account for each work of a file, errors or not; one without a work if the file gives none.
    pub fn read(&self, file: &dyn Input, work: Option<&'static Work>) -> Vec<Account<'_>> {
        let empty = |diagnostics| Account {
            engine: self,
            file: file.name().into_owned(),
            work: None,
            records: Vec::new(),
            solution: None,
            diagnostics,
        };
        let account = |task: Task| {
            let (solution, diagnostics) = match task.solve(Rounding::Printed) {
                Ok((solution, warnings)) => (Some(solution), warnings),
                Err(errors) => (None, errors),
            };
            let records = in_order(task.sheet.iter().flat_map(|sheet| sheet.account()).collect());
            Account { work: Some(task.work), records, solution, ..empty(diagnostics) }
        };
        match self.tasks_of(file, work) {
            Ok(tasks) => tasks.into_iter().map(account).collect(),
            Err(errors) => vec![empty(errors)],
        }
    }

    /// The quantities that a user may say a column is, each with a heading that the reader cannot mistake.
    pub fn choices(&self, work: &'static Work) -> Result<Vec<Choice>, Diagnostic> {
        naming::choices(work, &self.sheets)
    }
}

/// Sheet by sheet and row by row, with the skipped cells in their places. A cell comes once.
fn in_order(mut records: Vec<Record>) -> Vec<Record> {
    let mut sheets: Vec<Option<String>> = records.iter().map(|record| record.place.sheet.clone()).collect();
    sheets.dedup();
    records.sort_by_cached_key(|Record { place, .. }| {
        let cell = place.cell.as_deref().unwrap_or_default();
        let (letters, row) = cell.split_at(cell.find(|it: char| it.is_ascii_digit()).unwrap_or(0));
        let sheet = sheets.iter().position(|sheet| *sheet == place.sheet);
        (sheet, row.parse::<u32>().ok(), letters.len(), letters.to_owned())
    });
    records.dedup_by(|later, first| {
        let is_same = later.place == first.place;
        if is_same {
            first.uses.append(&mut later.uses);
        }
        is_same
    });
    records
}

impl Account<'_> {
    /// For one who gets no answers: nothing is left that the calculation found.
    pub fn without_answers(self) -> Self {
        Account { solution: None, diagnostics: Vec::new(), ..self }
    }

    /// The cells, with their uses in `language`.
    pub fn cells(&self, language: Language) -> Result<impl Iterator<Item = Cell<'_>>, Diagnostic> {
        let text = self.work.map(|work| self.engine.library.text(work)).transpose()?;
        Ok(self.records.iter().map(move |Record { place, text: typed, uses }| Cell {
            sheet: place.sheet.as_deref(),
            cell: place.cell.as_deref().unwrap_or_default(),
            text: typed,
            uses: uses.iter().map(|used| self.worded(used, language, text.as_deref())).collect(),
        }))
    }

    /// The listing, which leaves the errors and warnings to the front; or one line of JSON, which has them too.
    pub fn written(&self, notation: Notation, language: Language) -> Result<String, Diagnostic> {
        let cells = self.cells(language)?.collect();
        match notation {
            Notation::Text => self.listing(cells, language),
            Notation::Json => Ok(self.json(cells, language)),
        }
    }

    fn worded(&self, used: &Use, language: Language, text: Option<&Text>) -> UseJson {
        let told = used.remark(self.solution.as_ref());
        // Only the solution shows that a value which could have been given was computed after all.
        let is_result = told.id == "account-own-result";
        let row = if let Use::Reading { row, .. } | Use::OwnResult { row, .. } = used { *row } else { None };
        let (value, unit) = match used {
            Use::Reading { entry: Entry::Number(number, unit), .. } if !is_result => {
                (number.value().into(), self.work.map(|work| unit.name(work.language)))
            }
            Use::Reading { entry: Entry::Text(text), .. } if !is_result => (text.as_str().into(), None),
            _ => (serde_json::Value::Null, None),
        };
        UseJson {
            id: if is_result { "own-result" } else { used.id() },
            quantity: used.quantity().map(|quantity| quantity.id),
            row: row.map(|row| row.index + 1),
            value,
            unit,
            reason: if let Use::Aside(reason) = used { Some(reason.id()) } else { None },
            text: plain_text(&Message::new(&told, language, text).text),
        }
    }

    fn json(&self, cells: Vec<Cell<'_>>, language: Language) -> String {
        let messages = |severity| {
            let own = self.diagnostics.iter().filter(|diagnostic| diagnostic.severity == severity);
            own.map(|diagnostic| {
                let (Message { text, remedy }, place) =
                    (diagnostic.message(language, &self.engine.library), &diagnostic.place);
                let (sheet, cell) = (place.sheet.as_deref(), place.cell.as_deref());
                MessageJson { id: diagnostic.remark.id, sheet, cell, text, remedy }
            })
            .collect()
        };
        let (errors, warnings) = (messages(Severity::Error), messages(Severity::Warning));
        let work = self.work.map(|work| work.id);
        let json = AccountJson { format: FORMAT, file: &self.file, work, cells, errors, warnings };
        serde_json::to_string(&json).expect("plain data always serializes")
    }

    fn listing(&self, cells: Vec<Cell<'_>>, language: Language) -> Result<String, Diagnostic> {
        let Some(work) = self.work else {
            return Ok(harmless(&format!("{}: {}", self.file, format_message("listing-no-work", language))));
        };
        let title = plain_text(&self.engine.library.text(work)?.title);
        let mut lines = vec![format!("{}: {}, {title}", self.file, work.id)];
        let head = ["listing-cell", "listing-text", "listing-use"].map(|id| format_message(id, language));
        for cells in cells.chunk_by(|one, next| one.sheet == next.sheet) {
            lines.push(String::new());
            let sheet = cells[0].sheet.map(|name| remark("listing-sheet").with("name", name.to_owned()));
            lines.extend(sheet.map(|sheet| format_message(sheet, language)));
            let rows: Vec<[String; 3]> = [head.clone()].into_iter().chain(cells.iter().flat_map(Cell::rows)).collect();
            let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
            let (first, second) = (widest(0), widest(1));
            lines.extend(rows.iter().map(|[cell, text, used]| format!("{cell:first$}  {text:second$}  {used}")));
        }
        Ok(lines.iter().map(|line| harmless(line.trim_end()) + "\n").collect())
    }
}

impl Cell<'_> {
    /// A row of the listing for each use. The first has the cell's name and text.
    fn rows(&self) -> Vec<[String; 3]> {
        let is_long = self.text.chars().count() > WIDEST_TEXT;
        let text = self.text.chars().take(WIDEST_TEXT - usize::from(is_long)).chain(is_long.then_some('…'));
        let mut uses = self.uses.iter().map(|used| used.text.clone());
        let first = [self.cell.to_owned(), text.collect(), uses.next().unwrap_or_default()];
        [first].into_iter().chain(uses.map(|used| [String::new(), String::new(), used])).collect()
    }
}

/// A line that cannot steer a terminal, or turn its text round.
fn harmless(line: &str) -> String {
    line.replace(|it: char| it.is_control() || matches!(it, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}'), " ")
}
