//! What takes more than one cell: a look-up in a table, a least-squares curve, a search for a root.

use std::mem;

use worksheet::{Formula, Number, Points, Unit, Value, root};

use super::book::{Block, Book, Scaled};
use super::code::{Code, Id, call, range};
use super::model::{Place, Sheet, open_format};
use crate::write::form::pen::Look;

/// They narrow the widest bracket to a few parts in 10⁹.
const HALVINGS: usize = 30;
/// How many times a root may be less or greater than the report's, from the widest bracket down.
const REACHES: [f64; 5] = [4.0, 2.0, 1.4, 1.15, 1.03];

pub(super) struct LookedUp {
    pub value: Scaled,
    /// Whether the argument is one of the table's own.
    pub is_listed: Code,
    /// The number of the row with which its segment starts.
    pub segment: Code,
    /// For each segment, the significant figures that both its ends have.
    pub digits: Vec<u32>,
    pub block: Block,
}

impl Book<'_> {
    pub(super) fn look_up(&mut self, at: &Formula, points: &Points) -> Option<LookedUp> {
        let (block, ordinates): (Block, Vec<Option<Number>>) = match points {
            Points::Tabulated(points) => (self.table(at, points)?, points.iter().map(|it| Some(it.1.number)).collect()),
            Points::Measured(points) => {
                (self.points(points)?, points.iter().map(|it| Some(it.1.operand()?.value.number)).collect())
            }
        };
        let argument = self.repeated(at)?;
        let x = argument.clone().at_scale(block.scales.0);
        if self.unknown.is_none() {
            let (first, last) = (Code::Cell(block.x[0]), Code::Cell(block.x[block.x.len() - 1]));
            let is_within = call("AND", [first.op("<=", x.clone()), x.clone().op("<=", last)]);
            self.require(format!("{}: {}", self.subject, self.word("xlsx-within-table")), is_within, self.lines.len());
        }
        let digits = |number: &Option<Number>| number.map_or(0, Number::digits);
        let digits = ordinates.windows(2).map(|ends| digits(&ends[0]).min(digits(&ends[1]))).collect();
        let is_listed = call("ISNUMBER", [call("MATCH", [x, range(&block.x), 0.0.into()])]);
        let (value, segment) = self.along(&block, argument);
        Some(LookedUp { value, is_listed, segment, digits, block })
    }

    fn table(&mut self, at: &Formula, points: &[(Value, Value)]) -> Option<Block> {
        let key: Vec<u64> = points.iter().flat_map(|(x, y)| [x.si.to_bits(), y.si.to_bits()]).collect();
        if let Some(known) = self.blocks.get(&key) {
            return Some(known.clone());
        }
        let (x, y) = points.first().map(|(x, y)| (x.unit, y.unit))?;
        let heading = |symbol: &str, unit: Unit| format!("${symbol}$, {}", self.unit_name(unit));
        let own = self.solution.steps.get(self.lines.len()).map(|step| step.quantity);
        let symbols = [at.operand().map_or("x", |operand| operand.quantity.symbol), own.map_or("y", |own| own.symbol)];
        let headings = [heading(symbols[0], x), heading(symbols[1], y)].map(|it| it.trim_end_matches(", ").to_owned());
        let top = self.model.columns(Sheet::Tables, 4);
        self.model.wide_label(top, 3, own.map_or(self.subject.clone(), |own| self.named(own, None)), Look::Label);
        self.model.headings(top.down(1), headings);
        let [x_cells, y_cells] = [0, 1].map(|side| {
            let cell = |(index, point): (usize, &(Value, Value))| {
                let number = [point.0, point.1][side].number;
                let id = self.model.put(top.down(2 + index).right(side), number.value());
                self.model.cells[id].format = open_format(number);
                id
            };
            points.iter().enumerate().map(cell).collect()
        });
        let block = Block { x: x_cells, y: y_cells, scales: (x.factor(), y.factor()) };
        self.blocks.insert(key, block.clone());
        Some(block)
    }

    /// The column of the significant figures of a table's segments, beside it.
    pub(super) fn digits_of(&mut self, found: &LookedUp) -> Code {
        let key = vec![found.block.y[0] as u64];
        if !self.blocks.contains_key(&key) {
            let first = self.model.cells[found.block.y[0]].place.right(1);
            self.model.label(Place { row: first.row - 1, ..first }, self.word("xlsx-digits"), Look::Name);
            let y = self.model.column(first, found.digits.iter().map(|digits| f64::from(*digits).into()));
            self.blocks.insert(key.clone(), Block { y, ..found.block.clone() });
        }
        call("INDEX", [range(&self.blocks[&key].y), found.segment.clone()])
    }

    /// Measured or computed points, gathered into two columns.
    pub(super) fn points(&mut self, points: &[(Formula, Formula)]) -> Option<Block> {
        let key: Vec<u64> = points.iter().flat_map(|(x, y)| [x.address() as u64, y.address() as u64]).collect();
        if let Some(known) = self.blocks.get(&key) {
            return Some(known.clone());
        }
        let scaled: Vec<(Scaled, Scaled)> =
            points.iter().map(|(x, y)| self.translate(x).zip(self.translate(y))).collect::<Option<_>>()?;
        let scales = scaled.first().map(|(x, y)| (x.scale, y.scale))?;
        let symbol = |formula: &Formula, otherwise| {
            format!("${}$", formula.operand().map_or(otherwise, |it| it.quantity.symbol))
        };
        let first =
            self.working("xlsx-points", vec![symbol(&points[0].0, "x"), symbol(&points[0].1, "y")], points.len());
        let x = self.model.column(first, scaled.iter().map(|point| point.0.clone().at_scale(scales.0)));
        let y = self.model.column(first.right(1), scaled.into_iter().map(|point| point.1.at_scale(scales.1)));
        let block = Block { x, y, scales };
        self.blocks.insert(key, block.clone());
        Some(block)
    }

    /// The ordinate of a broken line, and the number of its segment. The points must stay in their order.
    pub(super) fn along(&mut self, block: &Block, at: Scaled) -> (Scaled, Code) {
        if block.x.len() < 2 {
            return (Scaled::new(Code::Cell(block.y[0]), block.scales.1), 1.0.into());
        }
        for pair in block.x.windows(2) {
            if pair.iter().any(|id| !self.model.cells[*id].code.is_constant()) {
                let rises = Code::Cell(pair[0]).op("<=", Code::Cell(pair[1]));
                self.require(format!("{}: {}", self.subject, self.word("xlsx-in-order")), rises, self.lines.len());
            }
        }
        let x = at.at_scale(block.scales.0);
        let row = call("MATCH", [call("MAX", [x.clone(), Code::Cell(block.x[0])]), range(&block.x), 1.0.into()]);
        let segment = self.part(call("MIN", [row, ((block.x.len() - 1) as f64).into()]));
        let start = |cells: &[Id]| call("INDEX", [range(cells), segment.clone()]);
        let rise = |cells: &[Id]| call("INDEX", [range(cells), segment.clone().op("+", 1.0)]).op("-", start(cells));
        let gain = rise(&block.y).op("*", x.op("-", start(&block.x))).op("/", rise(&block.x));
        (Scaled::new(start(&block.y).op("+", gain), block.scales.1), segment)
    }

    /// The coefficient of one of the `powers`, which rise, in the least-squares curve through a block.
    pub(super) fn coefficient(&mut self, block: &Block, powers: &[i32], power: i32) -> Option<Scaled> {
        let key = (block.y[0], powers.to_vec());
        if !self.fits.contains_key(&key) {
            let varying: Vec<i32> = powers.iter().copied().filter(|power| *power != 0).collect();
            let headings = varying.iter().map(|power| format!("$x^{power}$"));
            let headings = headings.chain(powers.iter().map(|power| format!("$a_{power}$"))).collect();
            let (first, mut columns) = (self.working("xlsx-fit", headings, block.x.len()), Vec::new());
            for (index, power) in varying.iter().enumerate() {
                let raised = block.x.iter().map(|x| Code::Cell(*x).op("^", f64::from(*power)));
                columns.extend(self.model.column(first.right(index), raised));
            }
            let cell = |(index, power): (usize, &i32)| {
                let (x, y, columns) = (block.x[..].into(), block.y[..].into(), columns[..].into());
                let code = Code::Coefficient { x, y, columns, powers: powers.to_vec(), power: *power };
                self.model.put(first.right(varying.len() + index), code)
            };
            let cells = powers.iter().enumerate().map(cell).collect();
            self.fits.insert(key.clone(), cells);
        }
        let cell = self.fits[&key][powers.iter().position(|own| *own == power)?];
        Some(Scaled::new(Code::Cell(cell), block.scales.1 / block.scales.0.powi(power)))
    }

    /// The least or the greatest abscissa among the points that reach a level, or else among the highest.
    pub(super) fn reaching(
        &mut self,
        points: &[(Formula, Formula)],
        level: Option<&Formula>,
        greatest: bool,
    ) -> Option<Scaled> {
        let block = self.points(points)?;
        let level = match level {
            Some(level) => self.translate(level)?.at_scale(block.scales.1),
            None => call("MAX", [range(&block.y)]),
        };
        let (level, mut place) = (self.part(level), self.model.cells[block.y[0]].place.right(1));
        while self.model.cells.iter().any(|cell| cell.place == place) {
            place = place.right(1);
        }
        let reached =
            |(x, y): (&Id, &Id)| call("IF", [level.clone().op("<=", Code::Cell(*y)), Code::Cell(*x), "–".into()]);
        let cells = self.model.column(place, block.x.iter().zip(&block.y).map(reached));
        let found = self.part(call(if greatest { "MAX" } else { "MIN" }, [range(&cells)]));
        let is_reached = level.op("<=", call("MAX", [range(&block.y)]));
        self.require(format!("{}: {}", self.subject, self.word("xlsx-within-table")), is_reached, self.lines.len());
        Some(Scaled::new(found, block.scales.0))
    }

    /// The argument at which `law` gives `value`, by halving a bracket around the report's own, one row a time.
    pub(super) fn root(&mut self, law: &Formula, value: &Formula, found: f64) -> Option<Scaled> {
        let excess = |argument: f64| law.at(argument) - value.si();
        let is_only = |reach: &f64| {
            root(excess, found / reach, found * reach).is_some_and(|root| (root / found - 1.0).abs() < 1e-7)
        };
        // A search within a search would take a thousand rows.
        let reach = REACHES.into_iter().find(is_only).filter(|_| self.unknown.is_none())?;
        let wanted = self.repeated(value)?;
        let headings = ["$a$", "$b$", "$x$", "$f(x)$"].map(str::to_owned).into();
        let first = self.working("xlsx-bisection", headings, HALVINGS + 2);
        let outer = (mem::take(&mut self.translated), self.scratch);
        let rows = self.halvings(first, law, &wanted, [found / reach, found * reach]);
        (self.translated, self.scratch) = outer;
        self.unknown = None;
        let ([at_low, at_high], last) = rows?;
        let is_between = at_low.op("*", at_high).op("<=", 0.0);
        self.require(format!("{}: {}", self.subject, self.word("xlsx-within-bracket")), is_between, self.lines.len());
        Some(Scaled::new(last, 1.0))
    }

    /// The excess at both ends of the bracket, and the last argument.
    fn halvings(&mut self, first: Place, law: &Formula, wanted: &Scaled, ends: [f64; 2]) -> Option<([Code; 2], Code)> {
        let try_at = |book: &mut Self, row: usize, argument: Code| {
            let argument = book.model.put(first.down(row).right(2), argument);
            (book.unknown, book.scratch.1) = (Some(argument), Some(first.down(row).right(4)));
            book.translated.clear();
            let excess = book.translate(law)?.at_scale(wanted.scale).op("-", wanted.code.clone());
            Some((Code::Cell(argument), Code::Cell(book.model.put(first.down(row).right(3), excess))))
        };
        let ((mut low, at_low), (mut high, at_high)) =
            (try_at(self, 0, ends[0].into())?, try_at(self, 1, ends[1].into())?);
        for row in 2..2 + HALVINGS {
            let [from, to] =
                [(0, low), (1, high)].map(|(at, end)| Code::Cell(self.model.put(first.down(row).right(at), end)));
            let (middle, excess) = try_at(self, row, from.clone().op("+", to.clone()).op("/", 2.0))?;
            let is_short = Code::from(0.0).op("<", excess.op("*", at_low.clone()));
            (low, high) = (call("IF", [is_short.clone(), middle.clone(), from]), call("IF", [is_short, to, middle]));
        }
        Some(([at_low, at_high], Code::Cell(self.unknown?)))
    }
}
