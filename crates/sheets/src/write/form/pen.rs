//! The cells of a form: their looks, their heights and their checks.

use rust_xlsxwriter::{DataValidation, Format, FormatAlign, FormatBorder, FormatScript, Formula, Worksheet, XlsxError};
use worksheet::symbol::prose;
use worksheet::{Level, Number};

use super::OPTIONS_SHEET;
use crate::parse::signs::NOTE_SIGN;
use crate::write::{COLUMN_WIDTH, colour, digits_format, write_cell};

/// The column of a list's values. Names and symbols stand before it.
pub(super) const VALUE: u16 = 4;
/// The columns that a line of text spans.
pub(in crate::write) const WIDTH: u16 = 10;
/// Excel's number for the size of paper.
const A4: u8 = 9;
/// The height of a line of text, in points.
const LINE_HEIGHT: f64 = 15.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::write) enum Look {
    Title,
    Caption,
    Note,
    Alert,
    /// The name of a value in a list.
    Label,
    /// A quantity's name over its symbol.
    Name,
    Heading,
    Required,
    Optional,
    Computed,
}

impl Look {
    fn font(self) -> Format {
        let font = Format::new().set_font_name("Arial").set_font_size(10);
        match self {
            Self::Title => font.set_bold().set_font_size(13),
            Self::Caption => font.set_bold().set_font_size(11),
            Self::Note => font.set_font_size(9).set_font_color(colour::NOTE_INK),
            Self::Alert => font.set_font_color(colour::ALERT_INK),
            Self::Name => font.set_font_size(8),
            Self::Heading => font.set_font_size(11),
            _ => font,
        }
    }

    pub(in crate::write) fn format(self) -> Format {
        let format = self.font().set_text_wrap().set_align(FormatAlign::VerticalCenter);
        let fill = match self {
            Self::Title | Self::Caption | Self::Note | Self::Alert => return format,
            Self::Label | Self::Name | Self::Heading => colour::HEADING,
            Self::Required => colour::REQUIRED,
            Self::Optional => colour::OPTIONAL,
            Self::Computed => colour::COMPUTED,
        };
        let format = format.set_background_color(fill).set_border(FormatBorder::Thin).set_border_color(0x8c96a0);
        if self == Self::Label { format } else { format.set_align(FormatAlign::Center) }
    }

    /// About how many letters fit in one column.
    fn letters(self) -> usize {
        match self {
            Self::Title => COLUMN_WIDTH - 4,
            Self::Name => COLUMN_WIDTH + 1,
            Self::Note => COLUMN_WIDTH,
            _ => COLUMN_WIDTH - 2,
        }
    }
}

pub(in crate::write) struct Pen<'a> {
    pub sheet: &'a mut Worksheet,
    pub row: u32,
    /// How many numbers it has written.
    pub numbers: usize,
    /// The options of all lists in the workbook, one under another.
    options: &'a mut Vec<String>,
    /// The height that the row at hand needs, in lines.
    lines: f64,
}

impl<'a> Pen<'a> {
    pub(in crate::write) fn new(sheet: &'a mut Worksheet, options: &'a mut Vec<String>) -> Self {
        sheet.set_screen_gridlines(false).set_paper_size(A4).set_landscape().set_print_fit_to_pages(1, 0);
        Self { sheet, row: 0, numbers: 0, options, lines: 0.0 }
    }

    /// Moves down. Merged cells do not grow with their text, so each row's height is set.
    pub(super) fn end_row(&mut self, least_lines: u8) -> Result<(), XlsxError> {
        self.sheet.set_row_height(self.row, (self.lines.max(least_lines.into()) * LINE_HEIGHT + 4.0).min(400.0))?;
        (self.row, self.lines) = (self.row + 1, 0.0);
        Ok(())
    }

    pub(super) fn caption(&mut self, caption: &str) -> Result<(), XlsxError> {
        self.row += 1;
        self.prose(0, WIDTH - 1, caption, Look::Caption)?;
        self.end_row(1)
    }

    pub(super) fn note(&mut self, first: u16, last: u16, note: &str) -> Result<(), XlsxError> {
        if note.is_empty() { Ok(()) } else { self.prose(first, last, &format!("{NOTE_SIGN} {note}"), Look::Note) }
    }

    /// Text as it is, in cells that keep what is typed into them as text too.
    pub(in crate::write) fn text(&mut self, first: u16, last: u16, text: &str, look: Look) -> Result<(), XlsxError> {
        let format = look.format().set_num_format("@");
        let format = if last > first { format.set_align(FormatAlign::Left) } else { format };
        self.span(0, first, last, &format)?;
        self.fit(text, last - first + 1, look);
        write_cell(self.sheet, (self.row, first), text, None, format)
    }

    pub(in crate::write) fn prose(&mut self, first: u16, last: u16, text: &str, look: Look) -> Result<(), XlsxError> {
        self.tall_prose(0, first, last, text, look)
    }

    /// Prose with real subscripts, in a range that begins `rows_above` the row at hand.
    pub(super) fn tall_prose(
        &mut self,
        rows_above: u32,
        first: u16,
        last: u16,
        text: &str,
        look: Look,
    ) -> Result<(), XlsxError> {
        let (format, spans) = (look.format(), prose(text));
        self.span(rows_above, first, last, &format)?;
        let plain: String = spans.iter().map(|span| span.text.as_str()).collect();
        if rows_above == 0 {
            self.fit(&plain, last - first + 1, look);
        }
        let row = self.row - rows_above;
        if spans.iter().all(|span| span.level == Level::Base && !span.italic) {
            return self.sheet.write_string_with_format(row, first, plain, &format).map(drop);
        }
        let fonts = spans.iter().map(|span| {
            let font = look.font().set_font_script(match span.level {
                Level::Base => FormatScript::None,
                Level::Sub => FormatScript::Subscript,
                Level::Super => FormatScript::Superscript,
            });
            if span.italic { font.set_italic() } else { font }
        });
        let fonts: Vec<Format> = fonts.collect();
        let parts: Vec<_> = fonts
            .iter()
            .zip(&spans)
            .map(|(font, span)| (font, span.text.as_str()))
            .filter(|part| !part.1.is_empty())
            .collect();
        self.sheet.write_rich_string_with_format(row, first, &parts, &format).map(drop)
    }

    /// A number, in a format that shows all of its digits and no others.
    pub(super) fn number(&mut self, column: u16, number: Number, look: Look) -> Result<(), XlsxError> {
        // Only zeros at the end need a format, and the cell must show a new reading as it is typed.
        let code = match digits_format(number) {
            code if code.contains('E') => code,
            code if number.place() < 0 && number.plain().ends_with('0') => code + "######",
            _ => "General".to_owned(),
        };
        self.formatted_number(column, number, look, code)
    }

    pub(super) fn formatted_number(
        &mut self,
        column: u16,
        number: Number,
        look: Look,
        code: String,
    ) -> Result<(), XlsxError> {
        self.numbers += 1;
        self.sheet
            .write_number_with_format(self.row, column, number.value(), &look.format().set_num_format(code))
            .map(drop)
    }

    pub(in crate::write) fn blank(&mut self, column: u16, look: Look) -> Result<(), XlsxError> {
        self.sheet.write_blank(self.row, column, &look.format()).map(drop)
    }

    /// A drop-down list. Its options stand on a hidden sheet, since a list in the rule itself holds 255 letters.
    pub(super) fn list_of(&mut self, options: Vec<String>) -> DataValidation {
        let known = self.options.windows(options.len().max(1)).position(|window| window == options);
        let (first, count) = (known.unwrap_or(self.options.len()), options.len());
        if known.is_none() {
            self.options.extend(options);
        }
        DataValidation::new().allow_list_formula(Formula::new(format!(
            "={OPTIONS_SHEET}!$A${}:$A${}",
            first + 1,
            first + count
        )))
    }

    fn span(&mut self, rows_above: u32, first: u16, last: u16, format: &Format) -> Result<(), XlsxError> {
        if rows_above > 0 || last > first {
            self.sheet.merge_range(self.row - rows_above, first, self.row, last, "", format)?;
        }
        Ok(())
    }

    /// Makes the row tall enough for `text`, wrapped at spaces.
    pub(super) fn fit(&mut self, text: &str, columns: u16, look: Look) {
        let room = look.letters() * usize::from(columns);
        let wrapped = |paragraph: &str| {
            let lengths = paragraph.split(' ').map(|word| word.chars().count());
            let next = |(lines, used): (usize, usize), length: usize| match used + length {
                fits if fits <= room => (lines, fits + 1),
                _ => (lines + usize::from(used > 0) + length.saturating_sub(1) / room, length % room + 1),
            };
            lengths.fold((1, 0), next).0
        };
        let height = match look {
            Look::Title => 1.3,
            Look::Name => 0.75,
            Look::Note => 0.82,
            Look::Heading => 1.1,
            _ => 0.9,
        };
        self.lines = self.lines.max(text.split('\n').map(wrapped).sum::<usize>() as f64 * height);
    }
}
