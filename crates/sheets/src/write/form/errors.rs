//! The optional list of a lab's form in which the instruments' errors are stated.

use rust_xlsxwriter::XlsxError;
use worksheet::{Number, StatedError};

use super::Writer;
use super::pen::{Look, VALUE, WIDTH};
use crate::inputs::listed_errors::{heading, label};

impl Writer<'_> {
    pub(super) fn errors(&mut self) -> Result<(), XlsxError> {
        let (work, inputs) = (self.form.work, &self.form.inputs);
        let measured = work.measured(inputs);
        if measured.is_empty() || self.live.is_some() && !inputs.states_errors() {
            return Ok(());
        }
        self.pen.caption(&self.format_message("form-errors"))?;
        for quantity in measured {
            self.pen.text(0, VALUE - 2, &label(work, self.text, &quantity), Look::Label)?;
            self.pen.prose(VALUE - 1, VALUE - 1, &heading(work, &quantity), Look::Heading)?;
            match inputs.stated_error(quantity.id, None) {
                None => self.pen.blank(VALUE, Look::Optional)?,
                Some(StatedError::Relative(share)) => {
                    self.pen.text(VALUE, VALUE, &format!("{} %", share.text(work.language)), Look::Optional)?
                }
                Some(StatedError::Absolute(size)) if size.unit != quantity.unit() => {
                    self.pen.text(VALUE, VALUE, &size.text(work.language), Look::Optional)?
                }
                Some(stated) => self.pen.number(
                    VALUE,
                    Number::shortest(stated.of(0.0) / quantity.unit().factor()),
                    Look::Optional,
                )?,
            }
            self.pen.end_row(1)?;
        }
        self.pen.note(0, WIDTH - 1, &self.format_message("form-errors-hint"))?;
        self.pen.end_row(1)
    }
}
