//! The size and margins of a page.

use worksheet::Language;

use super::Frame;
use texts::library::Library;

pub(crate) const POINTS_IN_MM: f64 = 72.0 / 25.4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paper {
    A4,
    A4Across,
    A5,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Page {
    pub paper: Paper,
    /// Left, right, top and bottom, in millimetres.
    pub margins: [f64; 4],
    /// In points.
    pub font_size: f64,
    /// As a word processor counts it.
    pub line_spacing: f64,
    /// Whether the page number stands at the top right, not at the bottom centre.
    pub number_on_top: bool,
    pub language: Language,
    /// With one, the page's number stands in its title block alone.
    pub frame: Option<Frame>,
}

impl Page {
    /// By DSTU 3008:2015 in Ukrainian, and by GOST 7.32-2017 otherwise.
    pub fn standard(language: Language) -> Page {
        let ukrainian = language == Language::Ukrainian;
        let margins = if ukrainian { [25.0, 10.0, 20.0, 20.0] } else { [30.0, 15.0, 20.0, 20.0] };
        let (font_size, line_spacing) = (14.0, 1.5);
        Page { paper: Paper::A4, margins, font_size, line_spacing, number_on_top: ukrainian, language, frame: None }
    }

    /// The standard page of a language, with the department's changes.
    pub fn of(library: &Library, language: Language) -> Page {
        Page::standard(language).restyled(library)
    }

    /// This page with the department's changes.
    pub(crate) fn restyled(self, library: &Library) -> Page {
        let style = &library.department.page;
        Page {
            margins: std::array::from_fn(|side| style.margins[side].unwrap_or(self.margins[side])),
            font_size: style.font_size.unwrap_or(self.font_size),
            line_spacing: style.line_spacing.unwrap_or(self.line_spacing),
            number_on_top: style.number_on_top.unwrap_or(self.number_on_top),
            ..self
        }
    }

    /// This page in a frame, with margins that keep the text clear of it. Only A4 takes one.
    pub(crate) fn framed(self, frame: Option<Frame>) -> Page {
        if frame.is_none() || self.paper != Paper::A4 {
            return self;
        }
        let margins = std::array::from_fn(|side| self.margins[side].max(Frame::LEAST_MARGINS[side]));
        Page { margins, frame, number_on_top: false, ..self }
    }

    /// Whether a table's caption starts at the indent of a paragraph, as DSTU 3008 has it.
    pub fn indents_captions(&self) -> bool {
        self.language == Language::Ukrainian
    }

    /// The width of the text, in points.
    pub(crate) fn width(&self) -> f64 {
        let paper = match self.paper {
            Paper::A4 => 210.0,
            Paper::A4Across => 297.0,
            Paper::A5 => 148.0,
        };
        (paper - self.margins[0] - self.margins[1]) * POINTS_IN_MM
    }

    /// The height of the text, in points.
    pub(crate) fn height(&self) -> f64 {
        let paper = if self.paper == Paper::A4 { 297.0 } else { 210.0 };
        (paper - self.margins[2] - self.margins[3]) * POINTS_IN_MM
    }
}
