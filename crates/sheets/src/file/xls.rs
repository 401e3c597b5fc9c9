//! xls, from Excel 5 on, by the record layouts of [MS-XLS]. calamine would build a dense range, in which one far
//! cell costs half a gigabyte, and would drop the number formats.

use std::collections::HashMap;
use std::io::{Cursor, Read};

use cfb::CompoundFile;
use encoding_rs::{Encoding, WINDOWS_1251, WINDOWS_1252};

use super::format::Code;
use super::grid::{Address, Cell};
use super::rich::{Font, RichText, Script};
use super::skipped::{DIGIT_WIDTH, LEAST_SIZE};
use super::{Book, Refusal};
use crate::limits::{Limit, MAX_FILE_BYTES, MAX_SHEETS};

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000a;
const DATE_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002f;
const FONT: u16 = 0x0031;
const CONTINUE: u16 = 0x003c;
const CODE_PAGE: u16 = 0x0042;
const COLUMNS: u16 = 0x007d;
const SHEET: u16 = 0x0085;
const PACKED_NUMBERS: u16 = 0x00bd;
const RICH_LABEL: u16 = 0x00d6;
const STYLE: u16 = 0x00e0;
const MERGES: u16 = 0x00e5;
const STRINGS: u16 = 0x00fc;
const SHARED_LABEL: u16 = 0x00fd;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const TRUTH_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const ROW: u16 = 0x0208;
const PACKED_NUMBER: u16 = 0x027e;
const FORMAT: u16 = 0x041e;
const BEGIN: u16 = 0x0809;

pub(super) fn read(bytes: &[u8], book: &mut Book) -> Result<(), Refusal> {
    let mut file = CompoundFile::open(Cursor::new(bytes))?;
    if file.is_stream("EncryptedPackage") {
        return Err(Refusal::Password);
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
    let name = name.ok_or(Refusal::Foreign(file.is_stream("WordDocument").then_some("Word")))?;
    let mut stream = Vec::new();
    file.open_stream(name)?.take(MAX_FILE_BYTES as u64).read_to_end(&mut stream)?;

    let globals = Globals::read(&stream)?;
    for sheet in &globals.sheets {
        book.start_sheet(Some(&sheet.name), sheet.hidden)?;
        globals.read_sheet(stream.get(sheet.offset..).ok_or(Refusal::Damaged)?, book)?;
    }
    Ok(())
}

/// The part of a record that is not read yet, and the records after it, which may continue it.
struct Record<'a> {
    data: &'a [u8],
    rest: &'a [u8],
}

impl<'a> Record<'a> {
    /// Moves on to the next record and gives its type.
    fn advance(&mut self) -> Result<u16, Refusal> {
        let ([a, b, c, d], rest) = self.rest.split_first_chunk().ok_or(Refusal::Damaged)?;
        (self.data, self.rest) = rest.split_at_checked(u16::from_le_bytes([*c, *d]).into()).ok_or(Refusal::Damaged)?;
        Ok(u16::from_le_bytes([*a, *b]))
    }

    /// Up to `count` bytes, from the continuation if this record is used up.
    fn take(&mut self, count: usize) -> Result<&'a [u8], Refusal> {
        if self.data.is_empty() && self.advance()? != CONTINUE {
            return Err(Refusal::Damaged);
        }
        let (taken, rest) = self.data.split_at(count.min(self.data.len()));
        self.data = rest;
        Ok(taken)
    }

    fn skip(&mut self, mut count: usize) -> Result<(), Refusal> {
        while count > 0 {
            count -= self.take(count)?.len();
        }
        Ok(())
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Refusal> {
        self.take(N)?.try_into().map_err(|_| Refusal::Damaged)
    }

    fn byte(&mut self) -> Result<u8, Refusal> {
        self.bytes().map(u8::from_le_bytes)
    }

    fn word(&mut self) -> Result<u16, Refusal> {
        self.bytes().map(u16::from_le_bytes)
    }

    fn words<const N: usize>(&mut self) -> Result<[u16; N], Refusal> {
        let mut words = [0; N];
        for word in &mut words {
            *word = self.word()?;
        }
        Ok(words)
    }

    fn long(&mut self) -> Result<u32, Refusal> {
        self.bytes().map(u32::from_le_bytes)
    }

    fn address(&mut self) -> Result<Address, Refusal> {
        Ok(Address::new(self.word()?.into(), self.word()?.into()))
    }

    /// A string of Excel 97. Each continuation says anew whether its letters take one byte or two.
    fn unicode(&mut self, length: usize) -> Result<(String, Runs), Refusal> {
        let mut flags = self.byte()?;
        let runs = if flags & 8 == 0 { 0 } else { usize::from(self.word()?) };
        let phonetics = if flags & 4 == 0 { 0 } else { self.long()? as usize };
        let mut units = Vec::new();
        while units.len() < length {
            if self.data.is_empty() {
                flags = self.byte()?;
            }
            let width = 1 + usize::from(flags & 1);
            let letters = self.take(((length - units.len()) * width).min(self.data.len()))?;
            units.extend(letters.chunks(width).map(|unit| u16::from_le_bytes([unit[0], *unit.get(1).unwrap_or(&0)])));
        }
        let runs = self.runs(runs)?;
        self.skip(phonetics)?;
        Ok((String::from_utf16_lossy(&units), runs))
    }

    fn runs(&mut self, count: usize) -> Result<Runs, Refusal> {
        (0..count).map(|_| Ok((self.word()?, self.word()?))).collect()
    }
}

/// The letter at which each run of a string starts, and its font.
type Runs = Vec<(u16, u16)>;

struct SheetEntry {
    name: String,
    offset: usize,
    hidden: bool,
}

/// What all sheets of a workbook share.
#[derive(Default)]
struct Globals {
    /// The code page of a file older than Excel 97.
    code_page: Option<&'static Encoding>,
    dates_from_1904: bool,
    strings: Vec<RichText>,
    formats: HashMap<u16, Code>,
    fonts: Vec<Font>,
    /// The font and the number format of each cell style.
    styles: Vec<(u16, u16)>,
    sheets: Vec<SheetEntry>,
}

impl Globals {
    fn read(stream: &[u8]) -> Result<Self, Refusal> {
        let mut globals = Self::default();
        let mut record = Record { data: &[], rest: stream };
        loop {
            match record.advance()? {
                BEGIN if record.word()? < 0x0600 => globals.code_page = Some(WINDOWS_1251),
                CODE_PAGE if globals.code_page.is_some() && record.word()? == 1252 => {
                    globals.code_page = Some(WINDOWS_1252);
                }
                PASSWORD => return Err(Refusal::Password),
                DATE_1904 => globals.dates_from_1904 = record.word()? == 1,
                FORMAT => {
                    let id = record.word()?;
                    let length = if globals.code_page.is_some() { record.byte()?.into() } else { record.word()? };
                    let code = globals.text(&mut record, length)?;
                    globals.formats.insert(id, Code::parse(&code));
                }
                FONT => globals.fonts.push(font(record.data)),
                STYLE => globals.styles.push((record.word()?, record.word()?)),
                SHEET if globals.sheets.len() == MAX_SHEETS => return Err(Refusal::Past(Limit::Sheets)),
                SHEET => {
                    let offset = record.long()? as usize;
                    let [state, kind, length] = record.bytes()?;
                    let name = globals.text(&mut record, length.into())?;
                    if kind == 0 {
                        globals.sheets.push(SheetEntry { name, offset, hidden: state & 3 != 0 });
                    }
                }
                STRINGS => {
                    record.skip(8)?;
                    while !record.data.is_empty() || record.rest.starts_with(&CONTINUE.to_le_bytes()) {
                        let length = record.word()?;
                        let (text, runs) = record.unicode(length.into())?;
                        globals.strings.push(globals.rich(text, &runs));
                    }
                }
                END => return Ok(globals),
                _ => {}
            }
        }
    }

    fn text(&self, record: &mut Record, length: u16) -> Result<String, Refusal> {
        match self.code_page {
            _ if length == 0 => Ok(String::new()),
            Some(encoding) => Ok(encoding.decode_without_bom_handling(record.take(length.into())?).0.into_owned()),
            None => Ok(record.unicode(length.into())?.0),
        }
    }

    /// There is no font number 4.
    fn font(&self, number: u16) -> Font {
        self.fonts.get(usize::from(number - u16::from(number > 4))).copied().unwrap_or_default()
    }

    fn font_of_style(&self, style: u16) -> Font {
        self.styles.get(usize::from(style)).map(|(font, _)| self.font(*font)).unwrap_or_default()
    }

    fn rich(&self, text: String, runs: &[(u16, u16)]) -> RichText {
        if runs.is_empty() {
            return RichText::plain(text);
        }
        let (mut rich, mut font, mut units, mut runs) = (RichText::default(), None, 0, runs.iter().peekable());
        for letter in text.chars() {
            while let Some((_, number)) = runs.next_if(|(start, _)| usize::from(*start) <= units) {
                font = Some(self.font(*number));
            }
            rich.push(letter.encode_utf8(&mut [0; 4]), font);
            units += letter.len_utf16();
        }
        rich
    }

    fn put_number(
        &self,
        at: Address,
        style: u16,
        value: f64,
        is_formula: bool,
        book: &mut Book,
    ) -> Result<(), Refusal> {
        let id = self.styles.get(usize::from(style)).map_or(0, |(_, format)| *format);
        let format = self.formats.get(&id).map_or_else(|| Code::built_in(id).format(value), |code| code.format(value));
        let value = if format.clock.is_some() && self.dates_from_1904 && value >= 1.0 { value + 1462.0 } else { value };
        book.put_number(at, value, &format, self.font_of_style(style), is_formula)
    }

    fn read_sheet(&self, stream: &[u8], book: &mut Book) -> Result<(), Refusal> {
        let mut record = Record { data: &[], rest: stream };
        let mut formula = (Address::new(0, 0), Font::default());
        // A chart lies inside its sheet, between a beginning and an end of its own, and has cells too.
        let mut depth = 0;
        loop {
            match record.advance()? {
                BEGIN => depth += 1,
                END if depth <= 1 => return Ok(()),
                END => depth -= 1,
                _ if depth > 1 => {}
                ROW if record.data.len() >= 14 => {
                    let [row, _, _, height, _, _, flags] = record.words()?;
                    // In twentieths of a point. The top bit, or no flag of its own, leaves the row its usual height.
                    if flags & 0x20 != 0 || flags & 0x40 != 0 && f64::from(height) / 20.0 < LEAST_SIZE {
                        book.hidden.rows.add(row.into(), row.into());
                    }
                }
                COLUMNS if record.data.len() >= 10 => {
                    let [first, last, width, _, flags] = record.words()?;
                    if flags & 1 != 0 || f64::from(width) / 256.0 * DIGIT_WIDTH < LEAST_SIZE {
                        book.hidden.columns.add(first.into(), last.into());
                    }
                }
                MERGES => {
                    for _ in 0..record.word()? {
                        let (rows, columns) = (record.address()?, record.address()?);
                        book.merge(Address::new(rows.row, columns.row), Address::new(rows.column, columns.column))?;
                    }
                }
                FORMULA_TEXT => {
                    let length = record.word()?;
                    book.put_text(formula.0, &self.text(&mut record, length)?, formula.1)?;
                }
                PACKED_NUMBER | PACKED_NUMBERS => {
                    let mut at = record.address()?;
                    while record.data.len() >= 6 {
                        self.put_number(at, record.word()?, unpack(record.long()?), false, book)?;
                        at.column += 1;
                    }
                }
                kind @ (NUMBER | FORMULA | SHARED_LABEL | LABEL | RICH_LABEL | TRUTH_OR_ERROR) => {
                    let (at, style) = (record.address()?, record.word()?);
                    formula = (at, self.font_of_style(style));
                    self.read_cell(kind, at, style, &mut record, book)?;
                }
                _ => {}
            }
        }
    }

    fn read_cell(
        &self,
        kind: u16,
        at: Address,
        style: u16,
        record: &mut Record,
        book: &mut Book,
    ) -> Result<(), Refusal> {
        let font = self.font_of_style(style);
        match kind {
            NUMBER => self.put_number(at, style, f64::from_le_bytes(record.bytes()?), false, book),
            FORMULA => match record.bytes()? {
                [kind @ (1 | 2), _, code, _, _, _, 0xff, 0xff] => book.put(at, truth_or_error(code, kind == 2), font),
                // Text, which the next record holds. Libraries that cannot calculate store an empty one.
                [3, .., 0xff, 0xff] if record.word()? & 3 != 0 => book.put(at, Cell::Uncalculated, font),
                [.., 0xff, 0xff] => Ok(()),
                value => self.put_number(at, style, f64::from_le_bytes(value), true, book),
            },
            SHARED_LABEL => book.put_rich(at, self.strings.get(record.long()? as usize).ok_or(Refusal::Damaged)?, font),
            TRUTH_OR_ERROR => book.put(at, truth_or_error(record.byte()?, record.byte()? != 0), font),
            _ => {
                let length = record.word()?;
                let text = self.text(record, length)?;
                let runs = match record.data {
                    [_, pairs @ ..] if kind == RICH_LABEL && self.code_page.is_some() => {
                        pairs.chunks_exact(2).map(|pair| (pair[0].into(), pair[1].into())).collect()
                    }
                    [_, _, pairs @ ..] if kind == RICH_LABEL => {
                        record.skip(2).and_then(|()| record.runs(pairs.len() / 4))?
                    }
                    _ => Runs::new(),
                };
                book.put_rich(at, &self.rich(text, &runs), font)
            }
        }
    }
}

fn font(record: &[u8]) -> Font {
    let script = match record.get(8) {
        Some(1) => Script::Raised,
        Some(2) => Script::Lowered,
        _ => Script::Baseline,
    };
    Font { script, struck: record.get(2).is_some_and(|flags| flags & 8 != 0) }
}

/// An RK number: 30 bits of an integer or of a float, perhaps in hundredths.
fn unpack(bits: u32) -> f64 {
    let value = if bits & 2 == 0 { f64::from_bits(u64::from(bits & !3) << 32) } else { f64::from(bits as i32 >> 2) };
    if bits & 1 == 0 { value } else { value / 100.0 }
}

fn truth_or_error(code: u8, is_error: bool) -> Cell {
    let name = match code {
        _ if !is_error => return Cell::Text(if code == 0 { "FALSE" } else { "TRUE" }.into()),
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0f => "#VALUE!",
        0x17 => "#REF!",
        0x1d => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
    Cell::Error(name.into())
}
