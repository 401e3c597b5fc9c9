//! How a report ends: the conclusion, the review questions and the sources.

use worksheet::Solution;
use worksheet::symbol::{escape, plain};

use super::errors::Summary;
use super::writer::{Writer, Written};
use crate::tree::{Blank, Block, ParagraphStyle, Section};
use texts::cover::Cover;
use texts::messages::Message;

/// Ruled lines for the answer to a review question.
const ANSWER_LINES: usize = 4;
/// Statements are joined into a paragraph of at most so many characters: five lines.
const PARAGRAPH: usize = 340;
/// The last page has at least so many lines, headings among them.
const LEAST_LINES: usize = 8;
/// No line of the standard page has more characters.
const LINE_CHARACTERS: usize = 82;

/// The sentence that cites each of `count` sources in the order of their list.
pub(super) fn cite(writer: &mut Writer<'_>, count: usize) -> Written {
    // The first of a work's own sources is the book that it comes from.
    let main = if writer.text().bibliography.is_empty() { "" } else { "1" };
    let others = match (1 + main.len(), count) {
        (first, last) if first > last => String::new(),
        (first, last) if first == last => first.to_string(),
        (first, last) => format!("{first}{}{last}", if last - first == 1 { ",\u{a0}" } else { "–" }),
    };
    if count > 0 {
        let several = if count > 1 + main.len() { "yes" } else { "" };
        let sentence =
            writer.sentences.phrase("cited", &[("main", main), ("others", &others), ("several", several)])?;
        writer.paragraph(sentence.trim());
    }
    Ok(())
}

/// The student's own, or else the findings; then what the student adds, and what is in doubt.
pub(super) fn conclusion(writer: &mut Writer<'_>, solution: &Solution, cover: &Cover, errors: &Summary<'_>) -> Written {
    let (text, is_own) = (writer.text(), !cover.conclusion.trim().is_empty());
    if !is_own {
        // Like findings, one for each run, make one paragraph.
        let stated = solution.stated();
        let findings: Vec<_> = solution.findings.iter().map(|finding| stated.remark(finding)).collect();
        let alike = findings.chunk_by(|one, next| one.id == next.id).map(|like| writer.sentences.findings(like));
        let mut passages = alike.collect::<Result<Vec<_>, _>>()?;
        passages.extend(errors.answers(writer)?);
        joined(passages).iter().try_for_each(|passage| writer.passage(passage))?;
    }
    let own = cover.conclusion.lines().chain(cover.addition.lines()).map(str::trim).filter(|line| !line.is_empty());
    own.for_each(|line| writer.paragraph(&escape(line)));
    let doubted: Vec<String> = solution.inputs.doubted().map(|row| writer.row_in_words(row)).collect();
    if !doubted.is_empty() {
        let flag = |is_so: bool| if is_so { "yes" } else { "" };
        let values = [("rows", &*doubted.join(", ")), ("several", flag(doubted.len() > 1)), ("own", flag(is_own))];
        writer.paragraph(&writer.sentences.phrase("doubted", &values)?);
    }
    if !solution.warnings.is_empty() {
        writer.lead(text.word("warnings"));
    }
    let messages =
        solution.warnings.iter().map(|warning| Message::new(warning, solution.work.language, Some(text)).text);
    for warning in indexmap::IndexSet::<String>::from_iter(messages) {
        writer.item(&warning);
    }
    Ok(())
}

/// Short statements run on in one paragraph, as a person writes them.
fn joined(mut passages: Vec<String>) -> Vec<String> {
    passages.retain(|passage| !passage.trim().is_empty());
    passages.dedup_by(|next, paragraph| {
        let is_plain = |text: &str| !text.contains('\n') && !text.starts_with(['@', '-']);
        let joins = is_plain(paragraph) && is_plain(next) && paragraph.chars().chain(next.chars()).count() <= PARAGRAPH;
        if joins {
            *paragraph = format!("{} {next}", paragraph.trim_end());
        }
        joins
    });
    passages
}

pub(super) fn questions(writer: &mut Writer<'_>) -> Written {
    for (number, question) in (1..).zip(&writer.text().questions) {
        writer.lead(&format!("{number}. {question}"));
        writer.push(Block::Blank(Blank::Lines(ANSWER_LINES)));
    }
    Ok(())
}

/// Binds the last paragraphs to one another, so that the last page never holds only a few lines.
pub(super) fn keep_together(sections: &mut [Section]) {
    let lines_of = |text: &crate::tree::Prose| plain(&text.spans()).chars().count().div_ceil(LINE_CHARACTERS);
    let (mut lines, mut is_last) = (0, true);
    for section in sections.iter_mut().rev() {
        for block in section.blocks.iter_mut().rev() {
            match block {
                _ if lines >= LEAST_LINES => return,
                Block::Paragraph(style, text) => {
                    lines += lines_of(text);
                    if *style == ParagraphStyle::Normal && !is_last {
                        *style = ParagraphStyle::Lead;
                    }
                }
                Block::List(list) => {
                    lines += list.items.iter().map(lines_of).sum::<usize>();
                    // A long list would take a page of its own.
                    list.keep_with_next = lines < 2 * LEAST_LINES;
                }
                _ => return,
            }
            is_last = false;
        }
        lines += 1;
    }
}
