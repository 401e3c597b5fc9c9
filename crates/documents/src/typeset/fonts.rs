//! The embedded fonts, and their measures.

use std::sync::LazyLock;

use texts::built_in;
use typst::foundations::Bytes;
use typst::text::Font;

/// Each font's file name.
pub(super) const FILES: [&str; 5] = [
    "LiberationSerif-Regular.ttf",
    "STIXTwoMath-Regular.ttf",
    "LiberationSerif-Italic.ttf",
    "LiberationSerif-Bold.ttf",
    "LiberationSerif-BoldItalic.ttf",
];

/// The licences, which go wherever the fonts go.
pub(super) const LICENCES: [&str; 2] = ["LICENSE-Liberation.txt", "LICENSE-STIX.txt"];

pub(super) static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| FILES.iter().flat_map(|name| Font::iter(Bytes::new(built_in::font(name)))).collect());

/// The fonts that are measured, in the order of [`FILES`].
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Face {
    Text,
    Math,
    Italic,
}

static FACES: LazyLock<[ttf_parser::Face<'static>; 3]> = LazyLock::new(|| {
    std::array::from_fn(|index| ttf_parser::Face::parse(built_in::font(FILES[index]), 0).expect("an embedded font"))
});

impl Face {
    /// The width of a character in ems; none if the face lacks it.
    pub(crate) fn advance(self, character: char) -> Option<f64> {
        let face = &FACES[self as usize];
        Some(f64::from(face.glyph_hor_advance(face.glyph_index(character)?)?) / f64::from(face.units_per_em()))
    }

    /// The width of a text in ems. Another face stands in for what this one lacks.
    pub(crate) fn width(self, text: &str) -> f64 {
        let advance = |character| [self, Face::Text, Face::Math].into_iter().find_map(|face| face.advance(character));
        text.chars().map(|character| advance(character).unwrap_or(1.0)).sum()
    }
}

/// Whether any font can print the character.
pub(crate) fn covers(character: char) -> bool {
    character.is_ascii()
        || character == '\u{2060}'
        || ('А'..='я').contains(&character)
        || [Face::Text, Face::Math].into_iter().any(|face| face.advance(character).is_some())
}
