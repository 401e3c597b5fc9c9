//! The errors of instruments, wherever a sheet states them: in a row or a column of a table, in a label, or in a line
//! such as «Погрешность весов 5 г». An error that follows its value in one cell is taken with that value.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use worksheet::{Kind, Number, Quantity, Row, StatedError, Unit, Value, remark};

use super::ledger::Aside;
use super::sweep::Sweep;
use crate::file::grid::Address;
use crate::file::source::{Spot, excerpt};
use crate::layout::block::{Block, Column};
use crate::parse::compound::after_plus_minus;
use crate::parse::heading::Heading;
use crate::parse::lexicon::Lexicon;
use crate::parse::mention::{Amount, amounts};
use crate::parse::qualifier::{self, Qualifier, Qualifiers};
use crate::parse::spelling::words;
use crate::parse::term::Term;
use crate::parse::unit;
use crate::usage::{Reason, Use};
use crate::vocabulary::Slot;
use crate::vocabulary::weights::CLOSE;

/// What a number says of an instrument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Figure {
    Error,
    Division,
    Class,
    /// The upper end of its scale, of which a class is a percentage.
    Range,
}

const FIGURES: [(Figure, &str); 4] = [
    (Figure::Division, "цена ціна делени* поділк* division* resolution graduation*"),
    (Figure::Class, "класс клас кл class"),
    (
        Figure::Error,
        "погрешн* погр похибк* ошибк* помилк* неточност* точност* точніст* error uncertainty accuracy \
         precision",
    ),
    (Figure::Range, "предел* диапазон* діапазон* шкал* межа межі граничн* range"),
];

/// Instruments, with the SI unit of what each measures and a word for that where the unit does not tell.
const INSTRUMENTS: [(&str, &str, &str); 15] = [
    ("вес весов весы весах весам взвешивани* ваги вагів терез* balance scales", "kg", ""),
    ("секундом* stopwatch timer", "s", ""),
    ("термометр* thermometer", "K", ""),
    ("барометр* barometer", "Pa", "атмосферное"),
    ("вакуумметр* мановакуумметр* vacuum", "Pa", "всасывания"),
    ("манометр* gauge", "Pa", ""),
    ("пьезометр* пєзометр* piezometer* manometer*", "m", "пьезометр"),
    ("штангенц* микрометр* caliper* calliper* vernier micrometer", "m", "диаметр"),
    ("линейк* лінійк* рулетк* мерная rule ruler tape", "m", ""),
    ("счетчик* лічильник* водомер* мензурк* meter cylinder", "m3", ""),
    ("расходомер* ротаметр* витратомір* flowmeter rotameter", "m3/s", ""),
    ("амперметр* ammeter", "A", ""),
    ("вольтметр* voltmeter", "V", ""),
    ("ваттметр* wattmeter", "W", ""),
    ("тахометр* tachometer", "1/s", ""),
];

/// The figure that a text names. `±` names an error.
pub(super) fn figure(text: &str) -> Option<Figure> {
    static ALL: LazyLock<[(Figure, Lexicon); 4]> = LazyLock::new(|| FIGURES.map(|(it, list)| (it, Lexicon::new(list))));
    let typed = words(text);
    let named = ALL.iter().find(|(_, lexicon)| typed.iter().any(|word| lexicon.has(word))).map(|(figure, _)| *figure);
    named.or(text.contains('±').then_some(Figure::Error))
}

/// An error or a division of `quantity`, whose values are in `unit`. None if the amount is of another kind.
pub(super) fn stated(figure: Figure, amount: Amount, quantity: Quantity, unit: Unit) -> Option<StatedError> {
    let is_share = amount.unit.is_some_and(|own| own.id() == "%" && unit.id() != "%");
    match figure {
        Figure::Error if is_share => Some(StatedError::Relative(amount.number)),
        Figure::Error => value(amount, quantity, unit).map(StatedError::Absolute),
        Figure::Division => value(amount, quantity, unit).map(StatedError::Division),
        Figure::Class | Figure::Range => None,
    }
}

fn value(amount: Amount, quantity: Quantity, unit: Unit) -> Option<Value> {
    let own = amount.unit.map_or(Some(unit), |own| Some(unit::resolve(own.id(), quantity).scale()?.unit))?;
    Some(Value::new(amount.number, own))
}

/// One figure, the cell that gives it, and the reading that it is about.
struct Statement {
    figure: Figure,
    amount: Amount,
    spot: Spot,
    quantity: Quantity,
    row: Option<Row>,
}

impl Sweep<'_> {
    /// Takes the errors from what has been set aside.
    pub(crate) fn take_errors(&mut self) {
        if self.vocabulary.work.kind != Kind::Lab {
            return;
        }
        let mut statements = Vec::new();
        for aside in std::mem::take(&mut self.found.ledger.asides) {
            let found = match aside.reason {
                Reason::NotARun => self.of_row(&aside),
                Reason::LeftOver => self.of_label(&aside),
                Reason::Unknown | Reason::Mention => self.of_line(&aside),
                _ => Vec::new(),
            };
            let is_sound =
                |it: &Statement| matches!(it.figure, Figure::Class) || self.error(it, Figure::Error).is_some();
            if found.is_empty() || !found.iter().all(is_sound) {
                self.found.ledger.asides.push(aside);
                continue;
            }
            if aside.reason == Reason::LeftOver {
                let place = self.source.names.cell(aside.spot);
                self.found.problems.retain(|it| it.place != place || it.remark.id != "sheet-words-left-over");
            }
            for at in aside.cells.iter().copied().chain([aside.spot.at]) {
                let (spot, uses) = (Spot { at, ..aside.spot }, &mut self.found.ledger.uses);
                uses.entry(spot).or_default().retain(|used| *used != Use::Aside(aside.reason));
                let is_its = |it: &&Statement| it.spot == spot || found.iter().all(|other| other.spot != spot);
                found.iter().filter(is_its).for_each(|it| self.found.ledger.note(spot, Use::Error(it.quantity)));
            }
            statements.extend(found);
        }
        self.state(&statements);
    }

    fn state(&mut self, statements: &[Statement]) {
        let of = |figure| statements.iter().filter(move |it| it.figure == figure);
        // An error that is stated outright holds over a class, and a class over a division.
        for it in of(Figure::Division).chain(of(Figure::Class)).chain(of(Figure::Error)) {
            let range = of(Figure::Range).find(|range| range.quantity.id == it.quantity.id);
            let range = range.and_then(|range| value(range.amount, range.quantity, self.unit_of(range.quantity)));
            let error = match it.figure {
                Figure::Class => range.map(|range| StatedError::Class { class: it.amount.number, range }),
                figure => self.error(it, figure),
            };
            match error {
                Some(error) => self.found.inputs.state_error(it.quantity.id, it.row, error),
                None => {
                    let found = excerpt(&Number::text(it.amount.number, self.vocabulary.work.language));
                    let warning = remark("sheet-class-without-range").about(it.quantity).with("found", found);
                    self.found.problems.push(self.source.warning(it.spot, warning));
                }
            }
        }
    }

    fn error(&self, it: &Statement, figure: Figure) -> Option<StatedError> {
        stated(figure, it.amount, it.quantity, self.unit_of(it.quantity))
    }

    /// The unit in which the sheet gives a quantity.
    fn unit_of(&self, quantity: Quantity) -> Unit {
        let mut entries = self.found.inputs.iter().filter(|(id, ..)| *id == quantity.id);
        let unit = entries
            .find_map(|(.., entry)| if let worksheet::Entry::Number(_, unit) = entry { Some(*unit) } else { None });
        unit.unwrap_or(quantity.unit())
    }

    fn readings_at(&self, spot: Spot) -> impl Iterator<Item = (Quantity, Option<Row>)> {
        self.found.ledger.uses.get(&spot).into_iter().flatten().filter_map(|used| match used {
            Use::Reading { quantity, row, .. } if quantity.is_numeric() => Some((*quantity, *row)),
            _ => None,
        })
    }

    /// The quantity whose readings a column holds.
    fn held_by(&self, sheet: usize, column: &Column) -> Option<Quantity> {
        column.data.values().find_map(|datum| Some(self.readings_at(Spot { sheet, at: datum.at }).next()?.0))
    }

    fn amount_at(&self, spot: Spot, unit: Option<&str>) -> Option<Amount> {
        let text = self.source.grids[spot.sheet].cells.get(&spot.at)?.text();
        Amount::parse(after_plus_minus(text).unwrap_or(text), unit)
    }

    /// A row of a table, whose each number is about the column that it stands in.
    fn of_row(&self, aside: &Aside) -> Vec<Statement> {
        let sheet = aside.spot.sheet;
        let has_row =
            |block: &&Block| block.sheet == sheet && block.asides.iter().any(|(_, cells)| *cells == aside.cells);
        let Some((block, figure)) = self.blocks.iter().find(has_row).zip(figure(&aside.label)) else {
            return Vec::new();
        };
        let is_share = aside.label.contains('%') || Qualifiers::of(&aside.label).has(Qualifier::Relative);
        let statement = |&at: &Address| {
            let position = if block.flipped { at.row } else { at.column };
            let column = block.columns.iter().find(|column| column.position == position)?;
            let (spot, quantity) = (Spot { sheet, at }, self.held_by(sheet, column)?);
            Some(Statement {
                figure,
                amount: self.amount_at(spot, is_share.then_some("%"))?,
                spot,
                quantity,
                row: None,
            })
        };
        aside.cells.iter().filter_map(statement).collect()
    }

    /// Words by a value or in its heading: `t, с (цена деления 0,2)`.
    fn of_label(&self, aside: &Aside) -> Vec<Statement> {
        let uses = self.found.ledger.uses.get(&aside.spot).into_iter().flatten();
        let found = uses.filter_map(Use::quantity).next().zip(figure(&aside.label)).zip(aside.amount);
        let statement =
            |((quantity, figure), amount)| Statement { figure, amount, spot: aside.spot, quantity, row: None };
        found.map(statement).into_iter().collect()
    }

    /// A statement, an item of a list, or a column of errors.
    fn of_line(&self, aside: &Aside) -> Vec<Statement> {
        let Some(amount) = aside.amount else { return Vec::new() };
        let sheet = aside.spot.sheet;
        let symbol = aside.text.trim_start_matches(['±', ' ']).strip_prefix(['Δ', '∆', 'δ']);
        // Of «класс 1,5, шкала до 0,6 МПа», each amount has the words before it.
        let before = || {
            let (_, written) = amounts(&aside.label).into_iter().find(|(other, _)| *other == amount)?;
            figure(aside.label[..aside.label.find(written)?].rsplit([',', ';']).next()?)
        };
        let Some(figure) = before().or_else(|| figure(&aside.label)).or(symbol.map(|_| Figure::Error)) else {
            return Vec::new();
        };
        let placed = self.blocks.iter().filter(|block| block.sheet == sheet && !block.stated).find_map(|block| {
            Some((
                block,
                block.columns.iter().position(|column| column.at == aside.spot.at && !column.data.is_empty())?,
            ))
        });
        let beside = placed.and_then(|(block, index)| self.held_by(sheet, &block.columns[index.checked_sub(1)?]));
        // In «Секундомер: класс 0,5, шкала до 60 с» the second part has the subject of the first.
        let cell = self.source.grids[sheet].cells.get(&aside.spot.at).map_or("", |cell| cell.text());
        let label = if subject(&aside.label).is_empty() { cell } else { &aside.label };
        let mut quantities = self.named(label, symbol, amount, figure);
        // A column with no name of its own is about the one before it, as is one whose name fits several.
        if let Some(beside) =
            beside.filter(|it| quantities.contains(it) || quantities.is_empty() && subject(&aside.label).is_empty())
        {
            quantities = vec![beside];
        }
        let statement = |quantity, row, spot, amount| Statement { figure, amount, spot, quantity, row };
        let Some((block, index)) = placed.filter(|_| aside.varies) else {
            return quantities.into_iter().map(|quantity| statement(quantity, None, aside.spot, amount)).collect();
        };
        let per_run = block.columns[index].data.iter().flat_map(|(line, datum)| {
            let (spot, cells) = (Spot { sheet, at: datum.at }, block.columns.iter().filter_map(|it| it.data.get(line)));
            let readings = cells.flat_map(move |cell| self.readings_at(Spot { sheet, at: cell.at }));
            let own = self.amount_at(spot, None).map(|own| Amount { unit: own.unit.or(amount.unit), ..own });
            readings.filter_map(move |(quantity, row)| Some(statement(quantity, row, spot, own?)))
        });
        per_run.filter(|it| quantities.contains(&it.quantity)).collect()
    }

    /// The readings that a label is about: by their symbol or name, or by the instrument that gave them.
    fn named(&self, label: &str, symbol: Option<&str>, amount: Amount, figure: Figure) -> Vec<Quantity> {
        static ALL: LazyLock<Vec<Lexicon>> =
            LazyLock::new(|| INSTRUMENTS.iter().map(|it| Lexicon::new(it.0)).collect());
        let suits = |slot: &&Slot| {
            let is_share = figure == Figure::Class || amount.unit.is_some_and(|unit| unit.id() == "%");
            slot.quantity.is_numeric() && (is_share || value(amount, slot.quantity, slot.quantity.unit()).is_some())
        };
        let mut filled: Vec<usize> = self.found.filled.iter().copied().collect();
        filled.sort_unstable();
        let slots = || filled.iter().map(|&index| &self.vocabulary.slots[index]).filter(suits);
        let subject = subject(label);
        let mut scores: BTreeMap<i32, Vec<Quantity>> = BTreeMap::new();
        for text in symbol.into_iter().chain([subject.as_str()]) {
            for fit in self.vocabulary.fits(&Heading::parse(text)) {
                let slot = &self.vocabulary.slots[fit.slot];
                if self.found.inputs.iter().any(|(id, ..)| id == slot.quantity.id) && slot.is_read() && suits(&slot) {
                    scores.entry(fit.named).or_default().push(slot.quantity);
                }
            }
        }
        let typed = words(&subject);
        let instrument =
            ALL.iter().position(|names| typed.iter().any(|word| names.has(word))).map(|at| INSTRUMENTS[at]);
        let mut found = match (scores.pop_last(), instrument) {
            (Some((named, best)), _) if named >= CLOSE || instrument.is_none() && self::figure(label).is_some() => best,
            (_, Some((_, unit, word))) => {
                let like = || slots().filter(|slot| slot.quantity.unit().si().id() == unit);
                let has =
                    |slot: &Slot, word| words(word).iter().filter_map(|it| Term::of(it)).any(|it| slot.terms.has(&it));
                // An instrument with no word of its own measures what the others of its unit leave.
                let others = || INSTRUMENTS.iter().filter(|other| other.1 == unit && !other.2.is_empty());
                let is_its =
                    |slot: &&Slot| if word.is_empty() { others().all(|it| !has(slot, it.2)) } else { has(slot, word) };
                let own: Vec<&Slot> = like().filter(is_its).collect();
                let all = if own.is_empty() && unit != "Pa" { like().collect() } else { own };
                all.into_iter().map(|slot| slot.quantity).collect()
            }
            _ => Vec::new(),
        };
        found.dedup_by_key(|quantity| quantity.id);
        found
    }
}

/// A label without the words that name the figure, its numbers and its unit.
fn subject(label: &str) -> String {
    static FILLERS: LazyLock<Lexicon> = LazyLock::new(|| {
        Lexicon::new(
            "измерени* вимірюванн* отсчета до верхн* \
             measurement reading of the in",
        )
    });
    let is_kept = |token: &&str| {
        let is_filler = FILLERS.opens(token)
            || matches!(qualifier::of_word(token), Some(Qualifier::Absolute | Qualifier::Relative));
        let is_unit = !token.is_ascii() && unit::parse(token).is_some() || *token == "%";
        figure(token).is_none() && !is_filler && !is_unit && !token.starts_with(|first: char| first.is_ascii_digit())
    };
    let tokens = label.split([' ', ',', ':', '(', ')', '=', '\n']).filter(|token| !token.is_empty()).filter(is_kept);
    tokens.map(|token| token.trim_start_matches(['Δ', '∆'])).collect::<Vec<_>>().join(" ")
}
