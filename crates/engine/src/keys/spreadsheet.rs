//! A key as a spreadsheet: numbers are numbers, so that it can be sorted and filtered.

use documents::document::tables::{cell_text, column_heading};
use documents::key::{Key, Line};
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder};
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::messages::plain_text;
use worksheet::{Cell, Language, Number, Unit, Value, Variant};

/// The fills of the headings of given data, checkpoints and answers.
const FILLS: [u32; 3] = [0xe8eef5, 0xfffbe6, 0xc6efce];

/// The columns that name a line, each with the id of its heading.
fn labels(line: &Line, has_students: bool, language: Language) -> Vec<(&'static str, Cell)> {
    let pure = |number| Cell::Value(Value::new(number, Unit::named("")));
    let whole = |number: u32| pure(Number::new(number.into(), 0));
    let student = has_students.then(|| ("key-student", Cell::Text(line.student.clone())));
    let variant = match line.variant {
        Some(Variant::Coded { code, letter, .. }) => {
            vec![
                ("key-code", Cell::Text(format!("{code:02}"))),
                ("key-letter", Cell::Text(Variant::letter_in(letter, language))),
            ]
        }
        Some(Variant::Numbered { number, x: Some(x) }) => vec![("key-variant", whole(number)), ("x", pure(x))],
        Some(Variant::Numbered { number, .. } | Variant::Own { number }) => vec![("key-variant", whole(number))],
        None => Vec::new(),
    };
    student.into_iter().chain(variant).collect()
}

pub(super) fn xlsx(key: &Key, library: &Library) -> Result<Vec<u8>, Diagnostic> {
    let (text, language, has_students) = (library.text(key.work)?, key.work.language, key.has_students());
    let first = key.lines.first().map(|line| labels(line, has_students, language)).unwrap_or_default();
    let label =
        |id| (text.word(id).to_owned(), FILLS[0], if matches!(id, "key-student" | "key-remarks") { 36 } else { 10 });
    let quantities = key.columns.iter().map(|(quantity, part)| {
        let heading = column_heading(&text, quantity, quantity.unit(), language);
        let name = if quantity.symbol.is_empty() { "" } else { text.name(quantity) };
        (
            plain_text(format!("{heading}\n{name}").trim_end()),
            FILLS[*part as usize],
            if quantity.is_numeric() { 15 } else { 22 },
        )
    });
    let head = first.iter().map(|(id, _)| label(id)).chain(quantities).chain([label("key-remarks")]);
    let has_groups = !key.groups().is_empty();
    let head: Vec<_> = head.chain(has_groups.then(|| label("key-group"))).collect();
    sheets::save(|book| {
        // Excel allows 31 characters.
        let sheet = book.add_worksheet().set_name(String::from_iter(key.work.id.replace('/', " ").chars().take(31)))?;
        let bold = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top).set_border(FormatBorder::Thin);
        for (column, (heading, fill, width)) in (0..).zip(&head) {
            sheet
                .write_string_with_format(0, column, heading, &bold.clone().set_background_color(*fill))?
                .set_column_width(column, *width)?;
        }
        for (row, line) in (1..).zip(&key.lines) {
            let labels =
                labels(line, has_students, language).into_iter().map(|(_, cell)| (Some(cell), Unit::named("")));
            let cells = line.cells.iter().cloned().zip(key.columns.iter().map(|(quantity, _)| quantity.unit()));
            let faults = (!line.faults.is_empty()).then(|| Cell::Text(plain_text(&line.faults.join(" "))));
            let group = has_groups.then(|| Cell::Text(line.group.clone()));
            for (column, (cell, unit)) in
                (0..).zip(labels.chain(cells).chain([faults, group].map(|cell| (cell, Unit::named("")))))
            {
                match cell {
                    Some(Cell::Value(value)) if value.unit == unit => {
                        let format = Format::new().set_num_format(sheets::digits_format(value.number));
                        sheet.write_number_with_format(row, column, value.amount(), &format)?
                    }
                    Some(Cell::Value(value)) => sheet.write_number(row, column, value.si / unit.factor())?,
                    Some(Cell::Text(own)) => sheet.write_string(row, column, own)?,
                    Some(word) => {
                        sheet.write_string(row, column, plain_text(&cell_text(&text, &word, None, language)))?
                    }
                    None => continue,
                };
            }
        }
        sheet.set_row_height(0, 78)?.set_freeze_panes(1, first.len() as u16)?;
        sheet.autofilter(0, 0, key.lines.len() as u32, head.len() as u16 - 1).map(drop)
    })
}
