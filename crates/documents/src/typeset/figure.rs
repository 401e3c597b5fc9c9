//! Figures as Typst code.

use super::blocks::{BlockWriter, paragraph};
use super::markup::{array, call, content, contents, optional, string};
use crate::tree::{Datum, Figure, GraphPaper, ParagraphStyle, Picture, Placement};

/// Only so many first figures float: each moves those after it, and costs typst one more of the five passes that it allows.
const FLOATING: usize = 3;

impl BlockWriter<'_> {
    /// The code that no figure floats past.
    pub(super) fn flush_floats(&mut self) -> String {
        if std::mem::take(&mut self.is_afloat) { call("place.flush", "") } else { String::new() }
    }

    pub(super) fn figure(&mut self, figure: &Figure) -> String {
        self.figures += 1;
        let mut code = self.flush_floats();
        let mut arguments = format!("{},\n  {}", self.picture(figure), content(&figure.caption));
        arguments.extend(figure.parts.iter().map(|parts| format!(", parts: {}", content(parts))));
        if let Some(lead) = &figure.lead {
            if figure.placement == Placement::Floating && self.figures <= FLOATING {
                if self.may_shrink {
                    return code + &call("makeup.shrinking", &format!("{}, {arguments}", content(lead)));
                }
                self.is_afloat = true;
                return code + &call("floating", &format!("{}, picture({arguments})", content(lead)));
            }
            let is_kept = figure.placement == Placement::WithLead;
            code += &paragraph(if is_kept { ParagraphStyle::Lead } else { ParagraphStyle::Normal }, lead);
        }
        code + &call(if figure.placement == Placement::Turned { "turned-picture" } else { "picture" }, &arguments)
    }

    pub(super) fn picture(&mut self, figure: &Figure) -> String {
        match &figure.picture {
            Picture::Svg { text, width_mm, height_mm } => {
                let path = string(&format!("/{}", self.project.attach("svg", text.clone().into_bytes())));
                match figure.placement {
                    Placement::Turned => format!("image({path}, width: {width_mm}mm, height: {height_mm}mm)"),
                    _ => format!("fitted({path}, {width_mm}mm, {height_mm}mm)"),
                }
            }
            Picture::Scheme { name, data } => {
                let file = string(&format!("/typst/schemes/{name}.typ"));
                // In a context, it is drawn only when its page is laid out, and so never all of a book's at once.
                match data.field("latin") {
                    Some(_) => format!(
                        "context {{ import {file}: draw; import \"/typst/latin.typ\": lettered; lettered(draw, {}) }}",
                        datum(data)
                    ),
                    None => format!("context {{ import {file}: draw; draw({}) }}", datum(data)),
                }
            }
            Picture::File { extension, bytes } => {
                let path = string(&format!("/{}", self.project.attach(extension, bytes.to_vec())));
                // Its own size, within the width of the text and two fifths of its height.
                format!(
                    "layout(room => {{ let own = measure(image({path})); image({path}, width: own.width * \
                     calc.min(1, room.width / own.width, 0.4 * room.height / own.height)) }})"
                )
            }
            Picture::Photo { jpeg, width_mm, height_mm } => {
                let path = string(&format!("/{}", self.project.attach("jpg", jpeg.clone())));
                format!("fitted({path}, {width_mm:.2}mm, {height_mm:.2}mm)")
            }
            Picture::GraphPaper(GraphPaper { width_cm, height_cm, x, y, axis_room_mm }) => {
                let (x, y) = (optional(x), contents(y));
                format!("millimetre-paper({width_cm}, {height_cm}, x: {x}, y: {y}, room: {axis_room_mm}mm)")
            }
        }
    }
}

fn datum(value: &Datum) -> String {
    match value {
        Datum::Missing => "none".to_owned(),
        Datum::Integer(number) => number.to_string(),
        Datum::Number(number) => format!("{number:?}"),
        Datum::Flag(flag) => flag.to_string(),
        Datum::Text(text) => string(text),
        Datum::Symbol(symbol) => content(symbol),
        Datum::Label(label) => format!("[#{}]", content(label)),
        Datum::List(items) => array(items.iter().map(datum)),
        Datum::Record(fields) => {
            array(fields.iter().map(|(name, value)| format!("{}: {}", string(name), datum(value))))
        }
    }
}

#[cfg(test)]
mod tests {
    use worksheet::Language;

    use crate::tree::Page;
    use crate::typeset::export::page_arguments;
    use crate::typeset::{Project, proof};
    use texts::library::Library;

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
            page_arguments(&Page::standard(Language::Russian))
        );
        let project = Project::default().with_main(main);
        let runs = project.compile(&Library::default(), |pages| Ok(proof::runs(pages))).unwrap();
        let pages = |word: &str| runs.iter().filter(|run| run.text == word).map(|run| run.page).collect::<Vec<_>>();
        let (sentences, captions, texts) = (pages("sentence"), pages("caption"), pages("text"));
        assert!(captions[0] == sentences[0] && captions[9] == sentences[9] + 1);
        for case in 0..10 {
            assert!(captions[case] == sentences[case] || texts[case] == sentences[case], "case {case}");
        }
    }
}
