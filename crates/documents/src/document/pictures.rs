//! Drawings and charts, with their captions and the sentences that refer to them.

use std::cell::RefCell;

use indexmap::IndexMap;
use worksheet::symbol::prose;
use worksheet::{Arg, Chart, Remark, remark};

use super::markup::{array, content, string};
use super::writer::{Writer, Written};
use crate::chart::{self, Height, Svg};
use crate::diagnostic::Diagnostic;
use crate::text::{Caption, Sentences, Text, equation};

impl Writer<'_> {
    /// Sees that no picture floats past this point.
    pub(super) fn settle(&mut self) {
        if std::mem::take(&mut self.is_afloat) {
            self.call("place.flush", "");
        }
    }

    /// A numbered picture, given as Typst code, after the sentence that refers to it: the caption's own, or else the
    /// word `default_lead`.
    pub(crate) fn picture(&mut self, body: &str, caption: &Caption, default_lead: &str, about: &Remark) -> Written {
        self.figures += 1;
        let lead = caption.lead.as_deref().unwrap_or(self.text().word(default_lead));
        let sentence = content(&self.reference(lead, self.figures, about)?);
        let title =
            figure_title(self.text(), &self.figures.to_string(), &self.sentences.fill(&caption.caption, about)?);
        let mut arguments = format!("{body},\n  {title}");
        if !caption.parts.is_empty() {
            let parts = (1..).zip(&caption.parts).map(|(number, part)| format!("{number}\u{a0}—\u{a0}{part}"));
            arguments += &format!(", parts: {}", content(&parts.collect::<Vec<_>>().join("; ")));
        }
        self.settle();
        if self.figures <= self.floating {
            self.call("floating", &format!("{sentence}, picture({arguments})"));
            self.is_afloat = true;
        } else {
            self.call(if self.is_blank { "lead" } else { "par" }, &sentence);
            self.call("picture", &arguments);
        }
        Ok(())
    }

    /// The drawing with this id in the work's text.
    pub(crate) fn figure(&mut self, id: &str, args: &[(&'static str, Arg)]) -> Written {
        self.drawing(self.sentences.entry(&self.text().figures, id)?, args)
    }

    /// The drawing that a caption names.
    pub(crate) fn drawing(&mut self, caption: &Caption, args: &[(&'static str, Arg)]) -> Written {
        let data = Remark { args: args.to_vec(), ..remark("figure") }.with("language", self.page.language.code());
        let file = string(&format!("/typst/schemes/{}.typ", caption.file));
        self.picture(&format!("{{ import {file}: draw; draw({}) }}", self.record(&data)), caption, "figure-lead", &data)
    }

    pub(super) fn chart(&mut self, chart: &Chart, height: Height) -> Written {
        let svg = drawn(&self.sentences, chart, height)?;
        let path = self.document.attach("svg", svg.text.into_bytes());
        let caption = self.sentences.entry(&self.text().charts, chart.caption.id)?;
        let image = format!("fitted({}, {}mm, {}mm)", string(&format!("/{path}")), svg.width_mm, svg.height_mm);
        self.picture(&image, caption, "chart-lead", &chart.caption)
    }

    /// A remark's arguments as a Typst dictionary.
    fn record(&self, record: &Remark) -> String {
        let (language, mut fields) = (self.page.language, IndexMap::from([("id".to_owned(), string(record.id))]));
        let block = |prose: &str| format!("[#{}]", content(prose));
        for (name, arg) in &record.args {
            fields.insert((*name).to_owned(), self.datum(arg));
            let Arg::Value(value, symbol) = arg else { continue };
            if self.is_blank {
                fields.insert(format!("{name}-label"), block(&format!("${symbol}$")));
            } else {
                fields.insert(format!("{name}-label"), block(&equation(symbol, *value, language)));
                fields.insert(format!("{name}-text"), block(&value.text(language)));
            }
        }
        array(fields.into_iter().map(|(name, value)| format!("{}: {value}", string(&name))))
    }

    fn datum(&self, arg: &Arg) -> String {
        let number = |number: f64| if number.is_finite() { format!("{number:?}") } else { "0.0".to_owned() };
        match arg {
            Arg::Value(value, _) => number(value.si),
            Arg::Number(whole) if whole.fract() == 0.0 && whole.abs() < 1e15 => whole.to_string(),
            Arg::Number(other) => number(*other),
            Arg::Text(text) => string(text),
            Arg::Word(id) => string(id),
            Arg::Quantity(quantity) => content(&format!("${}$", quantity.symbol)),
            Arg::Withheld(_) => "none".to_owned(),
            Arg::Flag(flag) => flag.to_string(),
            Arg::List(items) => array(items.iter().map(|item| self.datum(item))),
            Arg::Record(record) => self.record(record),
        }
    }
}

/// «Рисунок 1 — …», as Typst code.
pub(crate) fn figure_title(text: &Text, number: &str, caption: &str) -> String {
    content(&format!("{}\u{a0}{number} — {caption}", text.word("figure")))
}

/// A chart, lettered with the text's labels.
pub(crate) fn drawn(sentences: &Sentences<'_>, chart: &Chart, height: Height) -> Result<Svg, Diagnostic> {
    let fault = RefCell::new(None);
    let words = |label: &Remark| {
        if label.id.is_empty() {
            return Vec::new();
        }
        let text = sentences.of(&sentences.text.labels, label).map_err(|error| fault.replace(Some(error)));
        prose(&text.unwrap_or_default())
    };
    let svg = chart::render(chart, &words, sentences.work.language, height);
    fault.into_inner().map_or(Ok(svg), Err)
}

#[cfg(test)]
mod tests {
    use worksheet::Language;

    use crate::document::page::Page;
    use crate::library::Library;
    use crate::typeset::{Document, proof};

    #[test]
    fn text_runs_on_wherever_a_picture_misses_its_page() {
        // The text is 257 mm high, and the sentence and the picture take about 120 of them.
        let main = format!(
            r#"#import "/typst/style.typ": *
            #show: pages.with({})
            #for above in range(128, 148, step: 2) {{
              v(above * 1mm)
              floating("sentence", picture(block(height: 100mm), "caption"))
              par("text") + place.flush() + pagebreak()
            }}"#,
            Page::standard(Language::Russian).arguments()
        );
        let document = Document::default().with_main(main);
        let runs = document.compile(&Library::default(), |pages| Ok(proof::runs(pages))).unwrap();
        let pages = |word: &str| runs.iter().filter(|run| run.text == word).map(|run| run.page).collect::<Vec<_>>();
        let (sentences, captions, texts) = (pages("sentence"), pages("caption"), pages("text"));
        assert!(captions[0] == sentences[0] && captions[9] == sentences[9] + 1);
        for case in 0..10 {
            assert!(captions[case] == sentences[case] || texts[case] == sentences[case], "case {case}");
        }
    }
}
