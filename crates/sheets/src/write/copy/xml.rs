//! Edits of an XML text that leave the rest of it byte for byte.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::file::attribute;

pub(super) struct Element<'a> {
    pub tag: BytesStart<'a>,
    /// With its prefix, if it has one.
    pub name: &'a str,
    /// The root has 0.
    pub depth: usize,
    pub whole: Range<usize>,
    /// None for an element that closes itself.
    pub inside: Option<Range<usize>>,
}

pub(super) struct Xml<'a> {
    pub text: &'a str,
    /// In the order in which they open.
    pub elements: Vec<Element<'a>>,
}

/// Each range gives way to its text. Ranges do not overlap, and insertions at one place keep their order.
pub(super) type Edits = Vec<(Range<usize>, String)>;

impl<'a> Xml<'a> {
    /// None unless it is well formed and its root is `root`, with no prefix.
    pub(super) fn parse(text: &'a str, root: &str) -> Option<Xml<'a>> {
        let text = text.trim_start_matches('\u{feff}');
        let (mut reader, mut elements, mut open) = (Reader::from_str(text), Vec::<Element>::new(), Vec::new());
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event().ok()?;
            let end = reader.buffer_position() as usize;
            let is_open = matches!(event, Event::Start(_));
            match event {
                Event::Start(tag) | Event::Empty(tag) => {
                    let name =
                        text.get(start + 1..end)?.split(|it: char| it.is_whitespace() || "/>".contains(it)).next()?;
                    let inside = is_open.then_some(end..end);
                    elements.push(Element { tag, name, depth: open.len(), whole: start..end, inside });
                    open.extend(is_open.then_some(elements.len() - 1));
                }
                Event::End(_) => {
                    let element = &mut elements[open.pop()?];
                    (element.whole.end, element.inside.as_mut()?.end) = (end, start);
                }
                Event::Eof => break,
                _ => {}
            }
        }
        (open.is_empty() && elements.first()?.name == root).then_some(Xml { text, elements })
    }

    pub(super) fn named(&self, name: &'a str) -> impl Iterator<Item = &Element<'a>> {
        self.elements.iter().filter(move |element| element.name == name)
    }

    /// The root's child of this name.
    pub(super) fn part(&self, name: &'a str) -> Option<&Element<'a>> {
        self.named(name).find(|element| element.depth == 1)
    }

    pub(super) fn children(&self, parent: &Element<'_>) -> impl Iterator<Item = &Element<'a>> {
        let (whole, depth) = (parent.whole.clone(), parent.depth + 1);
        let first = self.elements.partition_point(|element| element.whole.start <= whole.start);
        let within = self.elements[first..].iter().take_while(move |element| element.whole.start < whole.end);
        within.filter(move |element| element.depth == depth)
    }

    pub(super) fn inside(&self, element: &Element<'_>) -> &'a str {
        element.inside.clone().map_or("", |inside| &self.text[inside])
    }

    /// The element with other contents, and with these attributes in place of its own. An empty value drops one.
    pub(super) fn rewritten(&self, element: &Element<'_>, attributes: &[(&str, String)], inside: &str) -> String {
        let is_kept = |key: &str| attributes.iter().all(|(name, _)| *name != key);
        let own = element.tag.attributes().flatten().filter(|own| is_kept(own.key.as_ref()));
        let own = own.map(|own| format!(" {}=\"{}\"", own.key.as_ref(), own.value.replace('"', "&quot;")));
        let new = attributes.iter().filter(|(_, value)| !value.is_empty());
        let all: String = own.chain(new.map(|(name, value)| format!(" {name}=\"{value}\""))).collect();
        format!("<{0}{all}>{inside}</{0}>", element.name)
    }

    /// The whole text with `more` at the end of its root.
    pub(super) fn with_appended(&self, more: &str) -> String {
        let root = &self.elements[0];
        self.edited(vec![(root.whole.clone(), self.rewritten(root, &[], &format!("{}{more}", self.inside(root))))])
    }

    pub(super) fn edited(&self, mut edits: Edits) -> String {
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut text, mut done) = (String::new(), 0);
        for (range, new) in edits {
            text.extend([&self.text[done..range.start.max(done)], &new]);
            done = range.end.max(done);
        }
        text + &self.text[done..]
    }
}

impl Element<'_> {
    pub(super) fn get(&self, name: &str) -> Option<String> {
        attribute(&self.tag, name)
    }
}

/// A text as the contents of an element.
pub(super) fn escaped(text: &str) -> String {
    let is_lawful = |it: &char| (!it.is_control() || *it == '\n') && !matches!(it, '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(String::from_iter(text.chars().filter(is_lawful))).into_owned()
}
