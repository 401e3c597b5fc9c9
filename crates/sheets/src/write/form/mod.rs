//! The xlsx form: one sheet a work, laid out so that the reader finds it as it would any other sheet.

mod errors;
pub(super) mod live;
pub(super) mod pen;
mod tables;

use rust_xlsxwriter::{Workbook, XlsxError};
use worksheet::{Column, Entry, Inputs, Kind, Number, Role, Variant, Work};

use crate::Context;
use crate::file::OPTIONS_SHEET;
use crate::layout::front;
use crate::vocabulary::slots;
use crate::vocabulary::variant::{self, CODE, GIVEN_NAME, NUMBER, PARAMETER, VariantField};
use pen::{Look, Pen, VALUE, WIDTH};
use texts::cover::Cover;
use texts::diagnostic::Diagnostic;
use texts::messages::format_message;
use texts::text::Text;

/// A work's form, with whatever is already known written in.
pub struct Prefilled {
    pub work: &'static Work,
    pub inputs: Inputs,
    pub cover: Cover,
}

/// The lines for names that a blank form has.
const BRIGADE: usize = 4;

/// The bytes of an xlsx file. The same forms give the same bytes.
pub fn form(forms: &[Prefilled], context: &Context) -> Result<Vec<u8>, Diagnostic> {
    let texts = forms.iter().map(|form| context.library.text(form.work)).collect::<Result<Vec<_>, _>>()?;
    super::save(|book| {
        let mut options = Vec::new();
        for (index, (form, text)) in forms.iter().zip(&texts).enumerate() {
            let copies = forms[..index].iter().filter(|other| other.work.id == form.work.id).count();
            let name =
                form.work.id.replace('/', " ") + &if copies > 0 { format!(" ({})", copies + 1) } else { String::new() };
            let pen = Pen::new(super::add_sheet(book, Some(&name))?, &mut options);
            Writer { pen, form, text, written: Vec::new(), live: None }.sheet()?;
        }
        write_options(book, &options)
    })
}

pub(super) fn write_options(book: &mut Workbook, options: &[String]) -> Result<(), XlsxError> {
    if options.is_empty() {
        return Ok(());
    }
    book.add_worksheet().set_name(OPTIONS_SHEET)?.set_hidden(true).write_column(0, 0, options).map(drop)
}

/// Writes one work's sheet from top to bottom.
struct Writer<'a> {
    pen: Pen<'a>,
    form: &'a Prefilled,
    text: &'a Text,
    /// The quantity and series of each column that has its cells for input already.
    written: Vec<(&'static str, Option<&'static str>)>,
    /// For the form of a solved work.
    live: Option<live::Live<'a>>,
}

impl Writer<'_> {
    fn format_message(&self, id: &'static str) -> String {
        format_message(id, self.form.work.language)
    }

    fn sheet(&mut self) -> Result<(), XlsxError> {
        let work = self.form.work;
        self.head()?;
        self.cover()?;
        self.variant()?;
        for table in work.tables {
            self.table(table)?;
        }
        let (results, references): (Vec<Column>, Vec<Column>) =
            slots::outside_tables(work).into_iter().partition(|column| column.role == Role::Computed);
        self.list(&self.format_message("form-common"), &self.common())?;
        self.errors()?;
        for (message, word, columns) in
            [("form-results", "xlsx-results", results), ("form-references", "xlsx-references", references)]
        {
            let caption =
                if self.live.is_some() { self.text.word(word).to_owned() } else { self.format_message(message) };
            self.list(&caption, &columns)?;
        }
        self.loose_readings()?;
        self.pen.row += 1;
        self.pen.prose(0, VALUE - 1, &self.format_message("form-conclusion"), Look::Label)?;
        self.pen.text(VALUE, WIDTH - 1, &self.form.cover.conclusion, Look::Optional)?;
        self.pen.end_row(7)?;
        self.pen.note(VALUE, WIDTH - 1, &self.format_message("form-conclusion-hint"))?;
        self.pen.end_row(1)?;
        self.pen.prose(0, VALUE - 1, &self.format_message("form-addition"), Look::Label)?;
        self.pen.text(VALUE, WIDTH - 1, &self.form.cover.addition, Look::Optional)?;
        self.pen.end_row(3)?;
        self.pen.note(VALUE, WIDTH - 1, &self.format_message("form-addition-hint"))?;
        self.pen.end_row(2)
    }

    fn head(&mut self) -> Result<(), XlsxError> {
        let work = self.form.work;
        let kind = self.text.word(match work.kind {
            Kind::Lab => "kind-lab",
            Kind::Practical => "kind-practical",
            Kind::Descriptive => "kind-descriptive",
        });
        let number = if work.number().starts_with(|first: char| first.is_ascii_digit()) {
            format!(" {}", work.number())
        } else {
            String::new()
        };
        self.pen.prose(0, WIDTH - 1, &format!("{kind}{number}. {}", self.text.title), Look::Title)?;
        self.pen.end_row(1)?;
        self.pen.text(0, WIDTH - 1, &front::mark(work), Look::Note)?;
        self.pen.end_row(1)?;
        if self.form.cover.synthetic {
            self.pen.text(0, WIDTH - 1, &self.format_message("form-synthetic"), Look::Alert)?;
            self.pen.end_row(1)?;
        }
        if self.live.is_some() {
            return self.live_head();
        }
        let legend =
            [(Look::Required, "form-required"), (Look::Optional, "form-optional"), (Look::Computed, "form-computed")];
        for (look, id) in legend {
            self.pen.text(0, 0, "", look)?;
            self.pen.note(1, WIDTH - 1, &self.format_message(id))?;
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    fn cover(&mut self) -> Result<(), XlsxError> {
        let cover = &self.form.cover;
        self.pen.caption(&self.format_message("form-cover"))?;
        let fields = [
            ("form-university", &cover.university),
            ("form-department", &cover.department),
            ("form-group", &cover.group),
            ("form-teacher", &cover.teacher),
            ("form-date", &cover.date),
        ];
        let mut lines: Vec<(String, &str)> =
            fields.iter().map(|(id, value)| (self.format_message(id), value.as_str())).collect();
        let names = if self.form.work.kind == Kind::Lab { BRIGADE } else { 1 }.max(cover.students.len());
        lines.extend((0..names).map(|index| {
            let number = if names > 1 { format!(" {}", index + 1) } else { String::new() };
            (self.format_message("form-student") + &number, cover.students.get(index).map_or("", String::as_str))
        }));
        for (label, value) in lines {
            self.pen.prose(0, VALUE - 1, &label, Look::Label)?;
            self.pen.text(VALUE, WIDTH - 1, value, Look::Optional)?;
            self.pen.end_row(1)?;
        }
        if names > 1 {
            self.pen.note(VALUE, WIDTH - 1, &self.format_message("form-brigade-hint"))?;
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    fn variant(&mut self) -> Result<(), XlsxError> {
        let work = self.form.work;
        let fields = variant::fields(work);
        if fields.is_empty() || self.live.is_some() && self.form.inputs.variant.is_none() {
            return Ok(());
        }
        let given = match self.form.inputs.variant {
            Some(Variant::Coded { code, letter, initial }) => {
                // The S of “Shaun” alone would choose another row.
                let initial = Variant::letter_in(if initial.is_ascii() { letter } else { initial }, work.language);
                Inputs::new().with(CODE, &format!("{code:02}")).with(GIVEN_NAME, &initial)
            }
            Some(Variant::Numbered { number, x }) => {
                let numbered = Inputs::new().with_number(NUMBER, Number::new(number.into(), 0));
                x.map_or(numbered.clone(), |x| numbered.with_number(PARAMETER, x))
            }
            None | Some(Variant::Own { .. }) => Inputs::new(),
        };
        self.pen.caption(&self.format_message("form-variant"))?;
        for VariantField { quantity, names, hint } in fields {
            self.pen.prose(0, VALUE - 1, variant::label(names, work.language), Look::Label)?;
            if let Some((live, entry)) = self.live.as_mut().zip(given.get(quantity.id, None)) {
                live.layout.variant.push(((self.pen.row, VALUE), entry.clone()));
            }
            match given.get(quantity.id, None) {
                Some(Entry::Number(number, _)) => self.pen.number(VALUE, *number, Look::Required)?,
                Some(Entry::Text(text)) => self.pen.text(VALUE, VALUE, text, Look::Required)?,
                _ => self.pen.text(VALUE, VALUE, "", Look::Required)?,
            }
            self.pen.note(VALUE + 1, WIDTH - 1, &self.format_message(hint))?;
            self.pen.end_row(1)?;
        }
        Ok(())
    }

    /// The columns of runs for which the inputs have one value for all runs.
    fn common(&self) -> Vec<Column> {
        let mut common: Vec<Column> = Vec::new();
        for column in
            self.form.work.tables.iter().flat_map(|table| table.columns).filter(|column| column.role != Role::Computed)
        {
            let id = column.quantity.id;
            let is_listed = self.written.contains(&(id, None)) || common.iter().any(|other| other.quantity.id == id);
            if !is_listed && self.form.inputs.get(id, None).is_some() {
                common.push(*column);
            }
        }
        common
    }
}
