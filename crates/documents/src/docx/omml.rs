//! The elements of Office Math, the notation of Word's equation editor.

use super::fonts::MATH_FONT;
use super::xml::{element, escape, type_size};

pub(super) const MACRON: char = '\u{304}';

/// Each method takes and gives XML, but for text and signs.
#[derive(Clone, Copy)]
pub(super) struct Omml {
    /// In points, where it is not that of the paragraph.
    pub size: Option<f64>,
}

impl Omml {
    /// Upright text in the font of the page. LibreOffice reads any other run as its own formula language.
    pub(super) fn text(self, text: &str) -> String {
        if text.is_empty() {
            return String::new();
        }
        // LibreOffice puts such a run between straight quotes.
        let text = escape(&text.replace('"', "″").replace('\\', "∖"));
        let properties = element("w:rPr", &format!("<w:noProof/>{}", self.size.map(type_size).unwrap_or_default()));
        format!(r#"<m:r><m:rPr><m:nor/></m:rPr>{properties}<m:t xml:space="preserve">{text}</m:t></m:r>"#)
    }

    /// A slanted letter, or an operator between two operands.
    pub(super) fn sign(self, sign: char) -> String {
        format!("<m:r>{}<m:t>{}</m:t></m:r>", self.font(), escape(sign.encode_utf8(&mut [0; 4])))
    }

    /// Letters, slanted or upright. A letter with a combining macron gets a bar.
    pub(super) fn letters(self, text: &str, slanted: bool) -> String {
        let plain = |text: &str| match slanted {
            true => text.chars().map(|letter| self.sign(letter)).collect(),
            false => self.text(text),
        };
        let piece = |piece: &str| match piece.strip_suffix(MACRON).and_then(|rest| rest.char_indices().next_back()) {
            Some((at, letter)) => plain(&piece[..at]) + &self.bar("top", &plain(&letter.to_string())),
            None => plain(piece),
        };
        text.split_inclusive(MACRON).map(piece).collect()
    }

    pub(super) fn fraction(self, above: &str, below: &str) -> String {
        self.object("f", "", &[("num", above), ("den", below)])
    }

    /// `base` with whichever of its scripts are not empty.
    pub(super) fn scripts(self, base: &str, below: &str, above: &str) -> String {
        match (below.is_empty(), above.is_empty()) {
            (true, true) => base.to_owned(),
            (false, true) => self.object("sSub", "", &[("e", base), ("sub", below)]),
            (true, false) => self.object("sSup", "", &[("e", base), ("sup", above)]),
            (false, false) => self.object("sSubSup", "", &[("e", base), ("sub", below), ("sup", above)]),
        }
    }

    /// An empty `degree` gives a square root.
    pub(super) fn root(self, degree: &str, inner: &str) -> String {
        let hidden = if degree.is_empty() { property("degHide", "1") } else { String::new() };
        self.object("rad", &hidden, &[("deg", degree), ("e", inner)])
    }

    /// Brackets that grow with what they hold. Either may be empty.
    pub(super) fn brackets(self, open: &str, inner: &str, close: &str) -> String {
        self.object("d", &(property("begChr", open) + &property("endChr", close)), &[("e", &self.filled(inner))])
    }

    /// LibreOffice moves to the left any line or part of a fraction that starts with text. Unseen brackets keep it centred.
    pub(super) fn centred(self, inner: &str) -> String {
        let starts_with_text = inner.split("<m:r>").nth(1).is_some_and(|run| run.starts_with("<m:rPr><m:nor/>"));
        if starts_with_text { self.brackets("", inner, "") } else { inner.to_owned() }
    }

    pub(super) fn function(self, name: &str, argument: &str) -> String {
        self.object("func", "", &[("fName", &self.text(name)), ("e", argument)])
    }

    /// A sum or an integral, with whichever of its limits are not empty.
    pub(super) fn n_ary(self, sign: char, below: &str, above: &str, term: &str) -> String {
        let mut properties = property("chr", &sign.to_string());
        properties += &property("limLoc", if sign == '∫' { "subSup" } else { "undOvr" });
        for (limit, name) in [(below, "subHide"), (above, "supHide")] {
            properties.extend(limit.is_empty().then(|| property(name, "1")));
        }
        self.object("nary", &properties, &[("sub", below), ("sup", above), ("e", &self.filled(term))])
    }

    /// A line at the `top` or the `bot`.
    pub(super) fn bar(self, side: &str, inner: &str) -> String {
        self.object("bar", &property("pos", side), &[("e", inner)])
    }

    pub(super) fn accent(self, accent: &str, inner: &str) -> String {
        self.object("acc", &property("chr", accent), &[("e", inner)])
    }

    /// Lines one under another.
    pub(super) fn lines(self, lines: &[String]) -> String {
        match lines {
            [only] => only.clone(),
            _ => self.object("eqArr", "", &Vec::from_iter(lines.iter().map(|line| ("e", line.as_str())))),
        }
    }

    pub(super) fn matrix(self, rows: &[Vec<String>]) -> String {
        let row = |cells: &Vec<String>| cells.iter().map(|cell| element("m:e", &self.filled(cell))).collect();
        let rows: Vec<String> = rows.iter().map(row).collect();
        self.object("m", "", &Vec::from_iter(rows.iter().map(|row| ("mr", row.as_str()))))
    }

    /// Word draws a dotted box in place of an empty argument.
    pub(super) fn filled(self, inner: &str) -> String {
        if inner.is_empty() { self.text(" ") } else { inner.to_owned() }
    }

    fn object(self, name: &str, properties: &str, arguments: &[(&str, &str)]) -> String {
        let control = self.size.map(|_| element("m:ctrlPr", &self.font())).unwrap_or_default();
        let mut xml = element(&format!("m:{name}Pr"), &format!("{properties}{control}"));
        xml.extend(arguments.iter().map(|(name, inner)| element(&format!("m:{name}"), inner)));
        element(&format!("m:{name}"), &xml)
    }

    fn font(self) -> String {
        let size = self.size.map(type_size).unwrap_or_default();
        format!(r#"<w:rPr><w:rFonts w:ascii="{MATH_FONT}" w:hAnsi="{MATH_FONT}"/>{size}</w:rPr>"#)
    }
}

fn property(name: &str, value: &str) -> String {
    format!(r#"<m:{name} m:val="{}"/>"#, escape(value))
}
