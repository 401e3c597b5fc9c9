//! The group's register: one line for each marked work, and for each file that could not be marked.

use rust_xlsxwriter::Format;
use texts::diagnostic::Diagnostic;
use texts::messages::format_message;
use worksheet::Language;

use super::{Marked, Status};

/// The headings before the counts, with their widths.
const COLUMNS: [(&str, u8); 5] = [
    ("register-file", 28),
    ("register-students", 32),
    ("register-group", 12),
    ("register-work", 18),
    ("register-remark", 44),
];

pub struct Line {
    texts: [String; COLUMNS.len()],
    counts: Option<[usize; Status::ALL.len()]>,
}

impl Line {
    /// `remark` is what the teacher should know of the readings.
    pub fn marked(file: &str, marked: &Marked, remark: String) -> Line {
        let cover = &marked.task.cover;
        let texts =
            [file.to_owned(), cover.students.join(", "), cover.group.clone(), marked.task.work.id.to_owned(), remark];
        Line { texts, counts: Some(Status::ALL.map(|status| marked.count(status))) }
    }

    pub fn failed(file: &str, reason: String) -> Line {
        Line { texts: [file.to_owned(), String::new(), String::new(), String::new(), reason], counts: None }
    }
}

pub fn xlsx(lines: &[Line], language: Language) -> Result<Vec<u8>, Diagnostic> {
    sheets::save(|book| {
        let (sheet, bold) = (book.add_worksheet(), Format::new().set_bold().set_text_wrap());
        let first_count = COLUMNS.len() as u16;
        for (column, (heading, width)) in (0..).zip(COLUMNS) {
            sheet
                .write_string_with_format(0, column, format_message(heading, language), &bold)?
                .set_column_width(column, width)?;
        }
        for (column, status) in (first_count..).zip(Status::ALL) {
            let coloured = bold.clone().set_background_color(status.colour());
            sheet
                .write_string_with_format(0, column, status.name(language), &coloured)?
                .set_column_width(column, 14)?;
        }
        for (row, line) in (1..).zip(lines) {
            sheet.write_row(row, 0, line.texts.iter().map(|text| text.chars().take(2000).collect::<String>()))?;
            sheet.write_row(row, first_count, line.counts.into_iter().flatten().map(|count| count as u32))?;
        }
        sheet
            .set_freeze_panes(1, 1)?
            .autofilter(0, 0, lines.len() as u32, first_count + Status::ALL.len() as u16 - 1)
            .map(drop)
    })
}
