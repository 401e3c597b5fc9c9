//! The embedded fonts, and their measures.

use std::sync::LazyLock;

use typst::foundations::Bytes;
use typst::text::Font;

macro_rules! files {
    ($($name:literal),+ $(,)?) => {
        [$(($name, include_bytes!(concat!("../../fonts/", $name)))),+]
    };
}

/// Each font's file name and bytes.
pub(crate) static FILES: [(&str, &[u8]); 5] = files![
    "LiberationSerif-Regular.ttf",
    "STIXTwoMath-Regular.ttf",
    "LiberationSerif-Italic.ttf",
    "LiberationSerif-Bold.ttf",
    "LiberationSerif-BoldItalic.ttf",
];

/// The licences, which go wherever the fonts go.
pub(crate) static LICENCES: [(&str, &[u8]); 2] = files!["LICENSE-Liberation.txt", "LICENSE-STIX.txt"];

pub(super) static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| FILES.iter().flat_map(|(_, bytes)| Font::iter(Bytes::new(*bytes))).collect());

static FACES: LazyLock<Vec<ttf_parser::Face<'static>>> =
    LazyLock::new(|| FILES[..2].iter().filter_map(|(_, bytes)| ttf_parser::Face::parse(bytes, 0).ok()).collect());

#[derive(Clone, Copy)]
pub(crate) enum Face {
    Text,
    Math,
}

/// The width of a character in ems; none if the face lacks it.
pub(crate) fn advance(face: &ttf_parser::Face<'_>, sign: char) -> Option<f64> {
    Some(f64::from(face.glyph_hor_advance(face.glyph_index(sign)?)?) / f64::from(face.units_per_em()))
}

/// The width of a text, in ems.
pub(crate) fn width(text: &str, face: Face) -> f64 {
    let faces = || FACES.iter().cycle().skip(face as usize).take(FACES.len());
    text.chars().map(|sign| faces().find_map(|face| advance(face, sign)).unwrap_or(1.0)).sum()
}

/// Whether any font can print the character.
pub(crate) fn covers(sign: char) -> bool {
    sign.is_ascii()
        || sign == '\u{2060}'
        || ('А'..='я').contains(&sign)
        || FACES.iter().any(|face| face.glyph_index(sign).is_some())
}
