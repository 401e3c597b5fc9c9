//! A key, and the students' handouts, on paper.

use std::collections::HashSet;

use indexmap::IndexSet;
use worksheet::symbol::escape;
use worksheet::{Cell, Quantity, Variant};

use super::{Key, Line, Part};
use crate::document::kind_word;
use crate::document::report::{book_number, variant_phrase};
use crate::document::tables::{NO_VALUE, cell_text, printed_column};
use crate::document::writer::with_full_stop;
use crate::tree::{Block, Body, Column, Document, HeadingLevel, Keep, Page, ParagraphStyle, Prose, Table};
use texts::diagnostic::Diagnostic;
use texts::library::Library;
use texts::text::{Sentences, Text, equation};

/// The height of a line of a key's table, in points.
const LINE_HEIGHT: f64 = 10.0;
/// A table of no more lines than this is kept on one page.
const MOST_KEPT_WHOLE: usize = 32;
/// Marks a variant that should not be handed out.
const FAULT_MARK: &str = "(!)";

/// The lines of one table: those of one code, or of one number with each x, or of one group of students.
struct Group<'a> {
    heading: String,
    lines: &'a [Line],
}

struct Pages<'a> {
    key: &'a Key,
    sentences: Sentences<'a>,
}

impl Key {
    /// The key, with a bookmark for each table.
    pub fn document(&self, library: &Library) -> Result<Document, Diagnostic> {
        let text = library.text(self.work)?;
        let pages = Pages::new(self, &text);
        Ok(pages.document("key-title", pages.page(), pages.tables()?))
    }

    /// A handout for each of these lines, with the given data and no answers. Several groups have a heading each.
    pub fn handouts(&self, lines: &[Line], library: &Library) -> Result<Document, Diagnostic> {
        let text = library.text(self.work)?;
        let (pages, mut blocks) = (Pages::new(self, &text), Vec::new());
        for group in lines.chunk_by(|one, next| one.group == next.group) {
            let heading = pages.group_heading(&group[0]).filter(|_| group.len() < lines.len());
            blocks.extend(heading.map(|heading| Block::Heading(HeadingLevel::Key, heading.into())));
            blocks.extend(group.iter().map(|line| pages.handout(line)).collect::<Result<Vec<_>, _>>()?);
        }
        Ok(pages.document("key-slips", Page { font_size: 12.0, ..pages.page() }, blocks))
    }
}

impl<'a> Pages<'a> {
    fn new(key: &'a Key, text: &'a Text) -> Pages<'a> {
        Pages { key, sentences: Sentences { text, work: key.work, solution: None } }
    }

    fn word(&self, id: &'static str) -> &str {
        self.sentences.text.word(id)
    }

    fn page(&self) -> Page {
        Page {
            margins: [15.0, 12.0, 12.0, 15.0],
            font_size: 10.0,
            line_spacing: 1.0,
            ..Page::standard(self.key.work.language)
        }
    }

    /// «Практическая работа 1.8. Расчёт короткого трубопровода».
    fn work_title(&self) -> String {
        let (text, work) = (self.sentences.text, self.key.work);
        let number = book_number(work).map(|number| format!(" {number}")).unwrap_or_default();
        format!("{}{number}. {}", kind_word(text, "kind", work), text.title)
    }

    /// `name` is the id of a word.
    fn document(&self, name: &'static str, page: Page, blocks: Vec<Block>) -> Document {
        let title = format!("{}. {}", self.word(name), self.work_title()).into();
        Document { title, author: String::new(), page, body: Body::Key(blocks), warnings: Vec::new() }
    }

    /// A given value within a sentence.
    fn stated(&self, quantity: &Quantity, cell: &Cell, named: bool) -> String {
        let (text, language) = (self.sentences.text, self.key.work.language);
        match cell {
            Cell::Value(value) if named || quantity.symbol.is_empty() => {
                format!("{} {}", text.name(quantity), equation(quantity.symbol, *value, language))
            }
            Cell::Value(value) => equation(quantity.symbol, *value, language),
            other => format!("{}{}{}", text.name(quantity), language.dash(), cell_text(text, other, None, language)),
        }
    }

    fn statement(&self, line: &Line, columns: &[usize], named: bool) -> String {
        let stated =
            |index: &usize| Some(self.stated(&self.key.columns[*index].0, line.cells[*index].as_ref()?, named));
        columns.iter().filter_map(stated).collect::<Vec<_>>().join("; ")
    }

    /// A quantity by its name and symbol.
    fn described(&self, quantity: &Quantity) -> String {
        let name = self.sentences.text.name(quantity);
        if quantity.symbol.is_empty() { name.to_owned() } else { format!("{name} ${}$", quantity.symbol) }
    }

    fn of_part(&self, wanted: Part) -> Vec<usize> {
        (0..self.key.columns.len()).filter(|index| self.key.columns[*index].1 == wanted).collect()
    }

    fn group_heading(&self, line: &Line) -> Option<String> {
        (!line.group.is_empty()).then(|| format!("{} {}", self.word("key-group"), escape(&line.group)))
    }

    fn groups(&self) -> Vec<Group<'_>> {
        let (has_students, has_groups) = (self.key.has_students(), self.key.groups().len() > 1);
        let heading = |line: &Line| match line.variant {
            _ if has_students => self.group_heading(line).filter(|_| has_groups).unwrap_or_default(),
            Some(Variant::Coded { code, .. }) => format!("{} {code:02}", self.word("key-code")),
            Some(Variant::Numbered { number, .. }) => format!("{} {number}", self.word("key-variant")),
            _ => String::new(),
        };
        let groups: Vec<Group<'_>> = self
            .key
            .lines
            .chunk_by(|one, next| heading(one) == heading(next))
            .map(|lines| Group { heading: heading(&lines[0]), lines })
            .collect();
        if !has_students && groups.len() == self.key.lines.len() {
            vec![Group { heading: String::new(), lines: &self.key.lines }]
        } else {
            groups
        }
    }

    /// The heading of the column that tells a group's lines apart, and a line's cell in it.
    fn label(&self, line: &Line, grouped: bool) -> (String, String) {
        let variant = self.word("key-variant").to_owned();
        match line.variant {
            Some(Variant::Coded { letter, .. }) if grouped => {
                (self.word("key-letter").to_owned(), Variant::letter_in(letter, self.key.work.language))
            }
            Some(Variant::Numbered { x: Some(x), .. }) if grouped => ("$x$".to_owned(), x.text(self.key.work.language)),
            Some(Variant::Coded { code, letter, .. }) => {
                (variant, format!("{code:02}\u{a0}{}", Variant::letter_in(letter, self.key.work.language)))
            }
            Some(Variant::Numbered { number, x: Some(x) }) => {
                (format!("{variant}; $x$"), format!("{number};\u{a0}{}", x.text(self.key.work.language)))
            }
            Some(Variant::Numbered { number, .. } | Variant::Own { number }) => (variant, number.to_string()),
            None => (variant, NO_VALUE.to_owned()),
        }
    }

    fn table(&self, group: &Group<'_>, columns: &[usize], caption: String) -> Table {
        let student = self.key.has_students().then(|| Column::left(self.word("key-student")));
        let (text, language) = (self.sentences.text, self.key.work.language);
        let grouped = !group.heading.is_empty() && student.is_none();
        let label = group.lines.first().map(|line| self.label(line, grouped).0).unwrap_or_default();
        let heading = |index: &usize| {
            let (quantity, part) = self.key.columns[*index];
            Column {
                group: Some(self.word(part.word()).into()),
                ..printed_column(text, &quantity.computed(), quantity.unit(), language)
            }
        };
        let row = |line: &Line| {
            let cell = |index: &usize| {
                let unit = Some(self.key.columns[*index].0.unit());
                line.cells[*index].as_ref().map_or(NO_VALUE.to_owned(), |cell| cell_text(text, cell, unit, language))
            };
            let (_, label) = self.label(line, grouped);
            let label = if line.faults.is_empty() { label } else { format!("{label}\u{a0}{FAULT_MARK}") };
            student
                .iter()
                .map(|_| escape(&line.student))
                .chain([label])
                .chain(columns.iter().map(cell))
                .map(Prose::from)
                .collect()
        };
        Table {
            caption: caption.into(),
            continued: Prose::from(&group.heading),
            columns: student
                .clone()
                .into_iter()
                .chain([Column::centred(label)])
                .chain(columns.iter().map(heading))
                .collect(),
            rows: group.lines.iter().map(row).collect(),
            cell_size: Some((0.0, LINE_HEIGHT)),
            keep: if group.lines.len() <= MOST_KEPT_WHOLE { Keep::Whole } else { Keep::IfShort },
            ..Table::default()
        }
    }

    /// The key's body. Data that a whole key or a whole table shares stand above it.
    fn tables(&self) -> Result<Vec<Block>, Diagnostic> {
        let (lines, groups) = (&self.key.lines, self.groups());
        let same =
            |lines: &[Line], index: &usize| lines.iter().all(|line| line.cells[*index] == lines[0].cells[*index]);
        let (common, rest): (Vec<usize>, Vec<usize>) =
            self.of_part(Part::Given).into_iter().partition(|index| same(lines, index));
        let (shared, own): (Vec<usize>, Vec<usize>) =
            rest.into_iter().partition(|index| groups.iter().all(|group| same(group.lines, index)));
        let columns = [own, self.of_part(Part::Checkpoint), self.of_part(Part::Answer)].concat();

        let whose = match &self.key.groups()[..] {
            [] => String::new(),
            [only] => format!(". {} {}", self.word("key-group"), escape(only)),
            several => format!(". {} {}", self.word("key-groups"), escape(&several.join(", "))),
        };
        let name = format!("{}{whose}", self.word("key-title")).into();
        let mut blocks = vec![Block::Title { name, subject: self.work_title().into() }];
        for paragraph in self.preface(&common, &[&shared[..], &columns].concat())? {
            blocks.push(Block::Paragraph(ParagraphStyle::Flush, paragraph.into()));
        }
        for group in &groups {
            let given = group.lines.first().map(|first| self.statement(first, &shared, false)).unwrap_or_default();
            if !group.heading.is_empty() {
                blocks.push(Block::Heading(HeadingLevel::Key, Prose::from(&group.heading)));
            }
            blocks.push(Block::Table(self.table(group, &columns, given)));
        }
        blocks.extend(self.faults()?);
        Ok(blocks)
    }

    /// The symbols of the columns that are `shown`, the data `common` to all variants, and whether all are sound.
    fn preface(&self, common: &[usize], shown: &[usize]) -> Result<Vec<String>, Diagnostic> {
        let Key { columns, lines, .. } = self.key;
        let labelled = |word, text: String| with_full_stop(&format!("{}: {text}", self.word(word)));
        // A quantity that is given in one variant may be the answer of another.
        let legend: IndexSet<String> = shown
            .iter()
            .map(|index| &columns[*index].0)
            .filter(|quantity| !quantity.symbol.is_empty())
            .map(|quantity| {
                format!(
                    "${}${}{}",
                    quantity.symbol,
                    self.sentences.work.language.dash(),
                    self.sentences.text.name(quantity)
                )
            })
            .collect();
        let mut paragraphs = vec![labelled("key-symbols", Vec::from_iter(legend).join("; "))];
        if let Some(first) = lines.first().filter(|_| !common.is_empty()) {
            paragraphs.push(labelled("key-common", self.statement(first, common, true)));
        }
        let faulty = self.key.faulty();
        let counts = [("count", &*faulty.to_string()), ("total", &*lines.len().to_string()), ("sign", FAULT_MARK)];
        paragraphs.push(self.sentences.phrase(if faulty == 0 { "key-all-sound" } else { "key-some-faulty" }, &counts)?);
        if !self.key.left_out.is_empty() {
            paragraphs.push(labelled("key-left-out", escape(&self.key.left_out.join("; "))));
        }
        Ok(paragraphs)
    }

    /// The variants that should not be handed out, each with its reasons.
    fn faults(&self) -> Result<Vec<Block>, Diagnostic> {
        let mut blocks = Vec::new();
        for line in self.key.lines.iter().filter(|line| !line.faults.is_empty()) {
            if blocks.is_empty() {
                blocks.push(Block::Heading(HeadingLevel::Key, self.word("key-faults").into()));
            }
            blocks.push(Block::Note {
                subject: self.student_and_variant(line)?.into(),
                text: line.faults.join(" ").into(),
            });
        }
        Ok(blocks)
    }

    fn student_and_variant(&self, line: &Line) -> Result<String, Diagnostic> {
        let variant = line.variant.map(|variant| variant_phrase(&self.sentences, variant)).transpose()?;
        let student = [escape(&line.student), escape(&line.group)].into_iter().filter(|part| !part.is_empty());
        let parts = [student.collect::<Vec<_>>().join(", ")].into_iter().chain(variant).filter(|part| !part.is_empty());
        Ok(parts.map(|part| with_full_stop(&part)).collect::<Vec<_>>().join(" "))
    }

    /// What a line's student is to find: not what that variant gives, nor what its sound solution does without.
    fn wanted(&self, line: &Line) -> Vec<Quantity> {
        let cells = || self.key.columns.iter().zip(&line.cells);
        let is_given =
            |id| cells().any(|((known, part), cell)| *part == Part::Given && known.id == id && cell.is_some());
        let answers =
            cells().filter(|((_, part), cell)| *part == Part::Answer && (cell.is_some() || !line.faults.is_empty()));
        answers.map(|((quantity, _), _)| *quantity).filter(|quantity| !is_given(quantity.id)).collect()
    }

    fn handout(&self, line: &Line) -> Result<Block, Diagnostic> {
        let wanted = self.wanted(line).into_iter().map(|quantity| self.described(&quantity));
        let mut entries =
            vec![(self.word("key-given").to_owned(), self.statement(line, &self.of_part(Part::Given), true))];
        let mut named = HashSet::new();
        for (row, cells) in &line.rows {
            let series = self.sentences.text.series.get(row.series).map_or("", |series| &series.name);
            let stated = cells.iter().map(|(quantity, cell)| self.stated(quantity, cell, named.insert(quantity.id)));
            entries.push((format!("{series} {}", row.index + 1), stated.collect::<Vec<_>>().join("; ")));
        }
        let assumed = line.assumed.iter().map(|(quantity, cell)| self.stated(quantity, cell, true));
        // A task that lists its own parts in rows has not the book's.
        let layout = self.sentences.text.notes.get("handout").filter(|_| line.rows.is_empty()).cloned();
        entries
            .push((self.word("key-assumed").to_owned(), Vec::from_iter(layout.into_iter().chain(assumed)).join("; ")));
        entries.push((self.word("key-wanted").to_owned(), wanted.collect::<Vec<_>>().join("; ")));
        entries.retain(|(_, text)| !text.is_empty());
        Ok(Block::Handout {
            student: self.student_and_variant(line)?.into(),
            work: self.work_title().into(),
            entries: entries.into_iter().map(|(name, text)| (name.into(), with_full_stop(&text).into())).collect(),
        })
    }
}
