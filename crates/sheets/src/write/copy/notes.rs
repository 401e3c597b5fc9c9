//! The two parts that hold a sheet's notes: their texts, and the boxes in which they open.

use std::collections::BTreeMap;

use super::xml::{Element, Xml, escaped};
use crate::file::grid::Address;

/// Our notes are told by it, so that a copy that is handed in again does not keep the old ones.
const AUTHOR: &str = "hydrolab";

/// The author and the runs of text of each note, as XML.
#[derive(Default)]
pub(super) struct Notes(BTreeMap<Address, (String, String)>);

impl Notes {
    /// The student's own.
    pub(super) fn read(part: &str) -> Option<Notes> {
        let xml = Xml::parse(part, "comments")?;
        let authors: Vec<&str> = xml.named("author").map(|author| xml.inside(author)).collect();
        let mut notes = Notes::default();
        for comment in xml.named("comment") {
            let author = authors.get(comment.get("authorId")?.parse::<usize>().ok()?).copied().unwrap_or_default();
            let text = xml.children(comment).find(|child| child.name == "text")?;
            let run = |part: &Element<'_>| match part.name {
                "t" => format!("<r>{}</r>", &xml.text[part.whole.clone()]),
                "r" => xml.text[part.whole.clone()].to_owned(),
                _ => String::new(),
            };
            let runs = xml.children(text).map(run).collect();
            if author != AUTHOR {
                notes.0.insert(Address::parse(&comment.get("ref")?)?, (author.to_owned(), runs));
            }
        }
        Some(notes)
    }

    /// Adds our note, under the student's if the cell has one.
    pub(super) fn add(&mut self, cell: Address, text: &str) {
        let (_, runs) = self.0.entry(cell).or_insert_with(|| (AUTHOR.to_owned(), String::new()));
        let start = if runs.is_empty() { "" } else { "\n" };
        *runs += &format!("<r><t xml:space=\"preserve\">{start}{}</t></r>", escaped(text));
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn texts(&self) -> String {
        let mut authors: Vec<&str> = self.0.values().map(|(author, _)| author.as_str()).chain([AUTHOR]).collect();
        authors.sort_unstable();
        authors.dedup();
        let note = |(cell, (author, runs)): (&Address, &(String, String))| {
            let author = authors.binary_search(&author.as_str()).unwrap_or(0);
            format!("<comment ref=\"{cell}\" authorId=\"{author}\"><text>{runs}</text></comment>")
        };
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n\
             <comments xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">\
             <authors>{}</authors><commentList>{}</commentList></comments>",
            authors.iter().map(|author| format!("<author>{author}</author>")).collect::<String>(),
            self.0.iter().map(note).collect::<String>(),
        )
    }

    /// Shapes are numbered in blocks of 1024, which no two sheets may share. These start at block `first`.
    pub(super) fn boxes(&self, first: usize) -> String {
        let shape = |(number, Address { row, column }): (usize, &Address)| {
            format!(
                "<v:shape id=\"_x0000_s{number}\" type=\"#_x0000_t202\" fillcolor=\"#ffffe1\" \
                 style=\"position:absolute;width:240pt;height:100pt;visibility:hidden\">\
                 <v:fill color2=\"#ffffe1\"/><v:textbox/><x:ClientData ObjectType=\"Note\">\
                 <x:MoveWithCells/><x:SizeWithCells/><x:Anchor>{}, 15, {row}, 2, {}, 15, {}, 2</x:Anchor>\
                 <x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column></x:ClientData></v:shape>",
                column + 1,
                column + 5,
                row + 7,
            )
        };
        format!(
            "<xml xmlns:v=\"urn:schemas-microsoft-com:vml\" xmlns:o=\"urn:schemas-microsoft-com:office:office\" \
             xmlns:x=\"urn:schemas-microsoft-com:office:excel\">\
             <o:shapelayout v:ext=\"edit\"><o:idmap v:ext=\"edit\" data=\"{}\"/></o:shapelayout>\
             <v:shapetype id=\"_x0000_t202\" coordsize=\"21600,21600\" o:spt=\"202\" path=\"m,l,21600r21600,l21600,xe\">\
             <v:stroke joinstyle=\"miter\"/><v:path gradientshapeok=\"t\" o:connecttype=\"rect\"/></v:shapetype>{}</xml>",
            (first..first + self.blocks()).map(|block| block.to_string()).collect::<Vec<_>>().join(","),
            (first * 1024 + 1..).zip(self.0.keys()).map(shape).collect::<String>(),
        )
    }

    pub(super) fn blocks(&self) -> usize {
        self.0.len() / 1024 + 1
    }
}
