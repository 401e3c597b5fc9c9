//! CSV and TSV, in whichever encoding and with whichever separator they were saved.

use std::borrow::Cow;

use csv::{ReaderBuilder, StringRecord};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::encoding::code_page;
use super::grid::Address;
use super::rich::Font;
use super::{Book, Refusal};
use crate::limits::{Limit, MAX_CELLS};
use crate::parse::number;
use crate::parse::statement::first_unit;
use crate::parse::unit;

/// How much of a file is looked at to tell its encoding and its separator.
const SAMPLE_BYTES: usize = 64 * 1024;

/// The text of a file in UTF-8, UTF-16 or a Cyrillic code page.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Refusal> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let strictly = |encoding: &'static Encoding, bytes| {
        encoding.decode_without_bom_handling_and_without_replacement(bytes).ok_or(Refusal::Damaged)
    };
    // In UTF-16, the high byte of a Latin letter is 0 and that of a Cyrillic one is 4.
    let high_bytes = |first: usize| sample.iter().skip(first).step_by(2).filter(|byte| matches!(byte, 0 | 4)).count();
    let text = if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
        return Err(Refusal::Foreign(Some("UTF-32")));
    } else if let Some((encoding, mark)) = Encoding::for_bom(bytes) {
        strictly(encoding, &bytes[mark..])?
    } else if high_bytes(1) * 3 > sample.len() {
        strictly(UTF_16LE, bytes)?
    } else if high_bytes(0) * 3 > sample.len() {
        strictly(UTF_16BE, bytes)?
    } else if let Ok(text) = str::from_utf8(bytes) {
        Cow::Borrowed(text)
    } else {
        let cyrillic = |text: &str| text.chars().filter(|letter| ('А'..='я').contains(letter)).count();
        let as_utf8 = String::from_utf8_lossy(sample);
        if cyrillic(&as_utf8) > 2 * as_utf8.matches('\u{fffd}').count() {
            return Err(Refusal::Damaged);
        }
        code_page(sample).decode_without_bom_handling(bytes).0
    };
    let body = text.trim_end_matches(['\0', '\u{1a}']);
    let binary = body.chars().filter(|letter| letter.is_control() && !letter.is_whitespace()).count();
    if body.contains('\0') || binary * 50 > body.len() { Err(Refusal::Foreign(None)) } else { Ok(text) }
}

pub(super) fn read(text: &str, book: &mut Book) -> Result<(), Refusal> {
    let text = text.trim_start_matches('\u{feff}').replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    // Excel takes the separator from a first line such as `sep=;`, and does not show that line.
    let (separator, text) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\n', ..] => (*separator, &text[6..]),
        _ => (separator(&text), text.as_str()),
    };
    if text.bytes().filter(|&byte| byte == separator).count() > 50 * MAX_CELLS {
        return Err(Refusal::Past(Limit::Cells));
    }
    book.start_sheet(None, false)?;
    // An end mark shows whether the last quotation mark was closed: if not, it is swallowed by that field.
    let text = format!("{text}\n\u{1}");
    let mut reader = reader(&text, separator);
    let (mut record, mut row, mut start) = (StringRecord::new(), 0, 0);
    while reader.read_record(&mut record).map_err(|_| Refusal::Damaged)? {
        // The csv crate passes over empty lines, which a spreadsheet counts as rows.
        let end = reader.position().byte() as usize;
        row += text.as_bytes()[start..end].iter().take_while(|&&byte| byte == b'\n').count() as u32;
        start = end;
        if end == text.len() && &record[record.len() - 1] != "\u{1}" {
            return Err(Refusal::OpenQuote(Address::new(row, record.len() as u32 - 1)));
        }
        let cells = book.cells;
        let mut count = 0;
        for field in fields(&record, separator) {
            book.put_text(Address::new(row, count), &field, Font::default())?;
            count += 1;
        }
        if separator == b',' && book.cells > cells {
            book.sheets[0].comma_fields.insert(row, count);
        }
        row += 1;
    }
    Ok(())
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes())
}

/// Whether a line was cut only at the decimal comma of a phrase: `коэффициент трения 0,026`.
fn is_phrase_with_decimal(record: &StringRecord) -> bool {
    let is_digit = |character: char| character.is_ascii_digit();
    let [phrase, fraction] = record.iter().collect::<Vec<_>>()[..] else { return false };
    phrase.ends_with(is_digit)
        && phrase.trim_end_matches(is_digit).ends_with([' ', '='])
        && fraction.starts_with(is_digit)
}

/// The separator that cuts the text into the most numbers and leaves the fewest other separators inside fields.
fn separator(text: &str) -> u8 {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let score = |separator: u8| {
        let mut score = 0;
        for record in reader(sample, separator).records().flatten() {
            if separator == b',' && is_phrase_with_decimal(&record) {
                continue;
            }
            for (index, field) in fields(&record, separator).enumerate() {
                // A point for a line that is cut at all. A comma in a sentence has a space after it.
                score += i64::from(index == 1 && (separator != b',' || !field.starts_with(' ')));
                score += i64::from(number::parse(&field).is_ok_and(|number| number.unit.is_empty()));
                // A semicolon in a sentence has a space after it.
                let stray = field.matches([';', '\t']).count() - field.matches("; ").count();
                score -= stray as i64 + i64::from(separator != b',' && field.contains(",\""));
            }
        }
        score
    };
    let present =
        [b',', b';', b'\t'].into_iter().filter(|separator| *separator == b';' || sample.as_bytes().contains(separator));
    present.max_by_key(|&separator| score(separator)).unwrap_or(b';')
}

/// The fields of a line. Where commas part them, `t, с` and `d = 2,5 мм` typed without quotation marks stay whole.
fn fields(record: &StringRecord, separator: u8) -> impl Iterator<Item = Cow<'_, str>> {
    let spaced = record.iter().skip(1).all(|field| field.is_empty() || field.starts_with(' '));
    let belongs = move |left: &str, right: &str| {
        let after_equals = left.rsplit_once('=').map(|(_, value)| value.trim_start().trim_start_matches(['-', '−']));
        let is_whole = after_equals.is_some_and(|value| !value.is_empty() && value.bytes().all(|b| b.is_ascii_digit()));
        // «глубина 3,2 м», «труба 57×3,5 мм»
        let is_measure = || {
            let ends_in_number =
                left.rsplit_once([' ', '×', 'x', 'х']).is_some_and(|(_, last)| last.parse::<i32>().is_ok());
            ends_in_number && number::parse(right).is_ok_and(|it| it.mark.is_none() && first_unit(it.unit).is_some())
        };
        let is_unit = || right.starts_with(' ') && !spaced && unit::parse(right).is_some();
        separator == b','
            && (is_measure() && !right.starts_with(' ')
                || is_whole && right.trim_start().starts_with(|first: char| first.is_ascii_digit())
                || is_unit() && left.contains(char::is_alphabetic) && !left.contains(','))
    };
    let mut fields = record.iter().peekable();
    std::iter::from_fn(move || {
        let field = fields.next()?;
        let tail = fields.next_if(|next| belongs(field, next));
        Some(tail.map_or(Cow::Borrowed(field), |tail| Cow::Owned(format!("{field},{tail}"))))
    })
}
