//! Drawings and charts, with their captions and the sentences that refer to them.

use std::cell::RefCell;

use indexmap::IndexMap;
use worksheet::symbol::prose;
use worksheet::{Arg, Chart, Remark, remark};

use super::writer::{Writer, Written, numbered_caption};
use crate::chart::{self, Height, Svg};
use crate::tree::{Block, Counter, Datum, Figure, Label, Picture};
use texts::diagnostic::Diagnostic;
use texts::text::{Caption, Sentences, equation};

impl Writer<'_> {
    /// A numbered picture, after the sentence that refers to it: the caption's own, or else the word `default_lead`.
    pub(crate) fn picture(
        &mut self,
        picture: Picture,
        caption: &Caption,
        default_lead: &str,
        about: &Remark,
    ) -> Written {
        self.figures += 1;
        let lead = caption.lead.as_deref().unwrap_or(self.text().word(default_lead));
        let label = Label::new(Counter::Figure, self.figures);
        // A part that this rig lacks has no name, and takes no number.
        let names = caption.parts.iter().map(|part| self.sentences.fill(part, about)).collect::<Result<Vec<_>, _>>()?;
        let names = names.iter().filter(|name| !name.trim().is_empty());
        let dash = if self.text().is_english { "," } else { "\u{a0}—" };
        let parts: Vec<String> = (1..).zip(names).map(|(number, name)| format!("{number}{dash}\u{a0}{name}")).collect();
        self.push(Block::Figure(Figure {
            lead: Some(self.reference(lead, Counter::Figure, self.figures, about)?),
            picture,
            parts: (!parts.is_empty()).then(|| parts.join("; ").into()),
            caption: numbered_caption(self.text(), "figure", &label, &self.sentences.fill(&caption.caption, about)?),
            placement: self.placement,
        }));
        Ok(())
    }

    /// The drawing with this id in the work's text.
    pub(crate) fn figure(&mut self, id: &str, args: &[(&'static str, Arg)]) -> Written {
        self.drawing(self.sentences.entry(&self.text().figures, id)?, args)
    }

    /// The drawing that a caption names.
    pub(crate) fn drawing(&mut self, caption: &Caption, args: &[(&'static str, Arg)]) -> Written {
        let language = self.sentences.work.language;
        let data = Remark { args: args.to_vec(), ..remark("figure") }.with("language", language.code());
        let scheme = match self.sentences.work.definition.and_then(|definition| definition.scheme()) {
            Some((extension, bytes)) => Picture::File { extension, bytes },
            None => Picture::Scheme { name: caption.file.clone(), data: self.with_latin(self.record(&data)) },
        };
        self.picture(scheme, caption, "figure-lead", &data)
    }

    /// In English, a drawing is also told the Latin for its Cyrillic: see `typst/latin.typ`.
    fn with_latin(&self, mut data: Datum) -> Datum {
        let text = self.text();
        if let (Datum::Record(fields), true) = (&mut data, text.is_english) {
            let tables = [&text.subscripts, &text.tags].map(|table| {
                Datum::Record(table.iter().map(|(own, latin)| (own.clone(), Datum::Text(latin.clone()))).collect())
            });
            fields.push(("latin".to_owned(), Datum::List(tables.into())));
        }
        data
    }

    pub(super) fn chart(&mut self, chart: &Chart, height: Height) -> Written {
        let picture = chart_picture(&self.sentences, chart, height)?;
        let caption = self.sentences.entry(&self.text().charts, chart.caption.id)?;
        self.picture(picture, caption, "chart-lead", &chart.caption)
    }

    /// A remark's arguments, with the labels of its values.
    fn record(&self, record: &Remark) -> Datum {
        let language = self.sentences.work.language;
        let mut fields = IndexMap::from([("id".to_owned(), Datum::Text(record.id.to_owned()))]);
        let label = |prose: String| Datum::Label(prose.into());
        for (name, arg) in &record.args {
            fields.insert((*name).to_owned(), self.datum(arg));
            let Arg::Value(value, symbol) = arg else { continue };
            if self.is_blank {
                fields.insert(format!("{name}-label"), label(format!("${symbol}$")));
            } else {
                fields.insert(format!("{name}-label"), label(equation(symbol, *value, language)));
                fields.insert(format!("{name}-text"), label(value.text(language)));
            }
        }
        Datum::Record(fields.into_iter().collect())
    }

    fn datum(&self, arg: &Arg) -> Datum {
        let number = |number: f64| Datum::Number(if number.is_finite() { number } else { 0.0 });
        match arg {
            Arg::Value(value, _) => number(value.si),
            Arg::Number(whole) if whole.fract() == 0.0 && whole.abs() < 1e15 => Datum::Integer(*whole as i64),
            Arg::Number(other) => number(*other),
            Arg::Text(text) => Datum::Text(text.clone()),
            Arg::Word(id) => Datum::Text((*id).to_owned()),
            Arg::Quantity(quantity) => Datum::Symbol(format!("${}$", quantity.symbol).into()),
            Arg::Withheld(_) => Datum::Missing,
            Arg::Flag(flag) => Datum::Flag(*flag),
            Arg::List(items) => Datum::List(items.iter().map(|item| self.datum(item)).collect()),
            Arg::Record(record) => self.record(record),
        }
    }
}

/// A chart, lettered with the text's labels.
pub(crate) fn chart_picture(sentences: &Sentences<'_>, chart: &Chart, height: Height) -> Result<Picture, Diagnostic> {
    let fault = RefCell::new(None);
    let words = |label: &Remark| {
        if label.id.is_empty() {
            return Vec::new();
        }
        let text = sentences.of(&sentences.text.labels, label).map_err(|error| fault.replace(Some(error)));
        prose(&text.unwrap_or_default())
    };
    let Svg { text, width_mm, height_mm } = chart::render(chart, &words, sentences.work.language, height);
    fault.into_inner().map_or(Ok(Picture::Svg { text, width_mm, height_mm }), Err)
}
