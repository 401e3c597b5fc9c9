//! A branched pipeline of any shape without loops, by the method of equivalent orifices.

use worksheet::{Calculation, Expr, Inputs, Number, Point, Quantity, Series, Table, Trace, Value, Work};
use worksheet::{constant, ratio, remark, sum, symbol};

use super::approximations::*;
use super::head_lines::{chart, in_a_row, node};
use super::pipe::*;
use super::sought::{self, Gap, SOUGHT, SOUGHT_PIPE, Size};
use super::tree::{FROM, NAME, SOURCE, TO, Tree};
use super::unknown::*;
use crate::laws::flow::{deviation, pipe_velocity, velocity_head};

const NODES: Series = Series::new("nodes", 4).at_least(0).indexed();
const DISCHARGE: Quantity = Quantity::new("orifice_coefficient", "μ", "").between(0.01, 1.0).by_default("0.62");
const ORIFICE: Quantity = Quantity::new("orifice", "S", "m2");
/// Of a pipe with all that lies beyond it.
const BRANCH_ORIFICE: Quantity = ORIFICE.twin("branch_orifice", "S_в");
/// Of all that leaves a node.
const NODE_ORIFICE: Quantity = ORIFICE.twin("node_orifice", "S_у");
const WHOLE_ORIFICE: Quantity = ORIFICE.twin("whole_orifice", "S_0");
const NEEDED_ORIFICE: Quantity = ORIFICE.twin("needed_orifice", "S_тр");
const NEEDED_RESISTANCE: Quantity = Quantity::new("needed_resistance", "ζ_с", "");
pub(super) const PIPE_FLOW: Quantity = FLOW.twin("pipe_flow", "Q");
pub(super) const LOSS: Quantity = Quantity::new("loss", "h", "m");
const NODE_HEAD: Quantity = Quantity::new("node_head", "H", "m");
const OUTFLOW: Quantity = FLOW.twin("outflow", "ΣQ");
const IMBALANCE: Quantity = Quantity::new("imbalance", "δ", "%").comparison();
const PATH_LOSS: Quantity = Quantity::new("path_loss", "Σh", "m");
/// The longest ways that are checked line by line, and the longest that a chart shows.
const MOST_CHECKED: usize = 12;
const MOST_DRAWN: usize = 5;

const GIVEN: Table =
    Table::list("given", &[SOUGHT.optional(), SOUGHT_PIPE.optional(), HEAD.either(), FLOW.either(), SOURCE.optional()]);
const PIPE_TABLE: Table = Table::of(
    "pipes",
    PIPES,
    &[
        NAME.optional(),
        FROM.input(),
        TO.input(),
        LENGTH.either(),
        DIAMETER.either(),
        OUTER_DIAMETER.optional(),
        WALL_THICKNESS.optional(),
        LOCAL_SUM.input(),
        FRICTION.either(),
    ],
);
const RESULTS: Table =
    Table::of("results", PIPES, &[ORIFICE.computed(), PIPE_FLOW.computed(), VELOCITY.computed(), LOSS.computed()]);
const NODE_TABLE: Table = Table::of("nodes", NODES, &[NODE_HEAD.computed(), OUTFLOW.computed(), IMBALANCE.computed()]);

pub(super) const WORK: Work = super::problem("pipelines/branched", solve, sample)
    .with_tables(&[GIVEN, PIPE_TABLE, TRIALS, RESULTS, NODE_TABLE])
    .with_references(&[DISCHARGE, ASSUMED_FRICTION, TOLERANCE, STANDARD_DIAMETER])
    .sample_from_book();

#[derive(Clone, Copy)]
struct Link {
    length: Expr,
    diameter: Option<Expr>,
    factor: Expr,
    local: Expr,
}

/// The pipes from the source to an open end, and the name of that end.
struct Way {
    name: String,
    pipes: Vec<usize>,
}

/// The orifices that are known so far: of each pipe, of each pipe with what lies beyond it, and of each node.
struct Network<'a> {
    calc: &'a Calculation,
    tree: &'a Tree,
    links: Vec<Link>,
    own: Vec<Option<Expr>>,
    branch: Vec<Option<Expr>>,
    node: Vec<Option<Expr>>,
}

fn solve(calc: &Calculation) {
    // The rows are named first, since a reading takes its subscript when it is read.
    let tree = Tree::read(calc);
    if let Some(tree) = &tree {
        (0..tree.ends.len()).for_each(|pipe| calc.name_row(PIPES.row(pipe), tree.pipe_name(pipe)));
        tree.names.iter().enumerate().for_each(|(node, name)| calc.name_row(NODES.row(node), name.clone()));
    }
    let gap = Gap::find(calc, sought::is_datum(calc, HEAD));
    let links = calc.each_row(PIPES, |index| {
        let sought = Gap::size_of(gap, index);
        let factor = if sought == Some(Size::Friction) { Some(spoilt()) } else { calc.optional(FRICTION) };
        Link {
            length: read_length(calc, sought),
            diameter: read_section(calc, sought).map(|section| section.diameter),
            factor: factor.unwrap_or_else(|| calc.given(ASSUMED_FRICTION)),
            local: calc.given(LOCAL_SUM),
        }
    });
    let (Some(tree), Some(unknown)) = (tree, Unknown::read(calc, gap)) else { return };
    let empty = vec![None; links.len()];
    let mut network =
        Network { calc, tree: &tree, links, own: empty.clone(), branch: empty, node: vec![None; tree.names.len()] };
    network.solve(unknown);
}

impl Network<'_> {
    fn solve(&mut self, unknown: Unknown) -> Option<()> {
        let (calc, tree) = (self.calc, self.tree);
        let discharge = calc.given(DISCHARGE);
        calc.stage("orifices");
        calc.note("orifices");
        (0..self.links.len()).filter(|pipe| unknown.pipe() != Some(*pipe)).for_each(|pipe| self.replace(pipe));
        calc.stage("folding");
        calc.note("folding");
        self.fold();
        let mut found = None;
        if let Unknown::Size { size, pipe, head, flow } = unknown {
            calc.stage(size.quantity().id);
            let needed = self.unfold(pipe, head, flow)?;
            found = Some(match size {
                Size::Diameter => self.find_diameter(pipe, needed, head)?,
                _ => self.find_friction(pipe, size, needed, flow)?,
            });
            self.replace(pipe);
            self.fold();
        }
        let whole = calc.step(WHOLE_ORIFICE, self.leaving(tree.source)?);

        calc.stage(unknown.remark("whole"));
        let flow = match unknown {
            Unknown::Flow { head } => calc.step(FLOW, discharge * whole * (2 * calc.g() * head).sqrt()),
            _ => unknown.flow()?,
        };
        let head = match unknown {
            Unknown::Flow { head } => head,
            _ => unknown.close(calc, velocity_head(calc, flow / (discharge * whole))),
        };
        let diameters: Vec<Expr> = self.links.iter().filter_map(|link| link.diameter).collect();
        unknown.conclude(calc, head, flow, found);

        calc.stage("flows");
        let (flows, losses) = self.distribute(head, flow)?;
        self.check(head, flow, &flows, &losses);
        let drawn = |pipe: &usize| {
            let (from, to) = tree.ends[*pipe];
            let asks =
                |wanted| matches!(unknown, Unknown::Size { size, pipe: of, .. } if (size, of) == (wanted, *pipe));
            let record = remark("pipe").with("from", from).with("to", to).with("sought", asks(Size::Diameter));
            let record = record.with("length_sought", asks(Size::Length));
            record.with("length", self.links[*pipe].length.printed()).with("diameter", diameters[*pipe].printed())
        };
        let scheme = unknown.remark("scheme").with("pipes", tree.order.iter().map(drawn).collect::<Vec<_>>());
        let scheme = scheme.with("sought_pipe", unknown.pipe().map(|pipe| tree.pipe_name(pipe)));
        calc.scheme(scheme.with("names", tree.names.clone()).with("source", tree.source));
        Some(())
    }

    /// Σζ of a pipe, with the 1 of the exit where it opens into the air.
    fn local(&self, pipe: usize) -> Expr {
        if self.tree.is_outlet(pipe) { self.links[pipe].local + 1 } else { self.links[pipe].local }
    }

    fn resistance(&self, pipe: usize, diameter: Expr) -> Expr {
        self.links[pipe].factor * (self.links[pipe].length / diameter) + self.local(pipe)
    }

    /// Replaces a pipe of known diameter by its orifice.
    fn replace(&mut self, pipe: usize) {
        let calc = self.calc;
        self.own[pipe] = self.links[pipe].diameter.map(|diameter| {
            let below = 4 * calc.given(DISCHARGE) * self.resistance(pipe, diameter).sqrt();
            calc.in_row(PIPES, pipe, || calc.step(ORIFICE, calc.pi() * diameter.squared() / below))
        });
    }

    /// The sum of the branches that leave a node, if all are known.
    fn leaving(&self, node: usize) -> Option<Expr> {
        sum(self.tree.leaving[node].iter().map(|pipe| self.branch[*pipe]).collect::<Option<Vec<_>>>()?)
    }

    /// Adds up, from the far ends, the orifices that can be and have not been.
    fn fold(&mut self) {
        let (calc, tree) = (self.calc, self.tree);
        for &pipe in tree.order.iter().rev() {
            let end = tree.ends[pipe].1;
            if self.node[end].is_none() {
                let several = tree.leaving[end].len() > 1;
                let as_step = |sum| calc.in_row(NODES, end, || calc.step(NODE_ORIFICE, sum));
                self.node[end] = self.leaving(end).map(|sum| if several { as_step(sum) } else { sum });
            }
            self.branch[pipe] = self.branch[pipe].or_else(|| {
                let own = self.own[pipe]?;
                if tree.is_outlet(pipe) {
                    return Some(own);
                }
                let formula = 1 / (1 / own.squared() + 1 / self.node[end]?.squared()).sqrt();
                Some(calc.in_row(PIPES, pipe, || calc.step(BRANCH_ORIFICE, formula)))
            });
        }
    }

    /// Unfolds the orifice that the whole must have down to the pipe whose size is sought.
    fn unfold(&self, sought: usize, head: Expr, flow: Expr) -> Option<Expr> {
        let (calc, tree, discharge) = (self.calc, self.tree, self.calc.given(DISCHARGE));
        calc.note("unfolding");
        let fail = |id| {
            calc.error(remark(id).with("pipe", tree.pipe_name(sought)).with("flow", flow).with("head", head).at(flow))
        };
        let mut count = 0;
        let mut needed_step = |formula: Expr| {
            count += 1;
            calc.step_as(NEEDED_ORIFICE, format!("S_{{тр{count}}}"), formula)
        };
        let mut needed = needed_step(flow / (discharge * (2 * calc.g() * head).sqrt()));
        for pipe in tree.path(sought) {
            let others = tree.leaving[tree.ends[pipe].0].iter().filter(|other| **other != pipe);
            if let Some(others) = sum(others.filter_map(|other| self.branch[*other])) {
                if others.si() >= needed.si() {
                    fail("pipeline-branches-suffice");
                    return None;
                }
                needed = needed_step(needed - others);
            }
            if let Some(known) = if pipe == sought { self.node[tree.ends[pipe].1] } else { self.own[pipe] } {
                if known.si() <= needed.si() {
                    fail("pipeline-branches-choke");
                    return None;
                }
                needed = needed_step(1 / (1 / needed.squared() - 1 / known.squared()).sqrt());
            }
        }
        Some(needed)
    }

    /// Finds the length or the factor at which a pipe has the `needed` orifice.
    fn find_friction(&mut self, sought: usize, size: Size, needed: Expr, flow: Expr) -> Option<Expr> {
        let (calc, link, local) = (self.calc, self.links[sought], self.local(sought));
        let diameter = link.diameter?;
        calc.in_row(PIPES, sought, || {
            let areas = calc.pi() * diameter.squared() / (4 * calc.given(DISCHARGE) * needed);
            let resistance = calc.step(NEEDED_RESISTANCE, areas.squared());
            if resistance.si() <= local.si() {
                let error = remark("pipeline-branch-too-narrow").with("pipe", self.tree.pipe_name(sought));
                calc.error(error.with("flow", flow).at(diameter));
                return None;
            }
            let (friction, link) = ((resistance - local) * diameter, &mut self.links[sought]);
            Some(if size == Size::Length {
                link.length = calc.step(LENGTH, friction / link.factor);
                link.length
            } else {
                link.factor = found_factor(calc, friction / link.length);
                link.factor
            })
        })
    }

    /// Finds the diameter at which a pipe has the `needed` orifice.
    fn find_diameter(&mut self, sought: usize, needed: Expr, head: Expr) -> Option<Expr> {
        let (calc, discharge) = (self.calc, self.calc.given(DISCHARGE));
        let (link, local) = (self.links[sought], self.local(sought));
        let scale = 4 * discharge * needed / calc.pi();
        let friction = link.factor * link.length;
        let fifth_power =
            |before: Option<Expr>| scale.squared() * before.map_or(friction, |bore| friction + local * bore);
        let root = Root::require(calc, DIAMETER, |bore| head * (fifth_power(Some(bore)) / bore.pow(5)), head)?;
        let settled = approximate(calc, |before| Some(calc.step(TRIAL_DIAMETER, fifth_power(before).pow(ratio(1, 5)))));
        calc.show(TRIALS);
        self.links[sought].diameter = Some(calc.in_row(PIPES, sought, || root.settle(calc, DIAMETER, settled)));
        self.links[sought].diameter
    }

    /// The flow and the loss in each pipe, found downstream.
    fn distribute(&self, head: Expr, flow: Expr) -> Option<(Vec<Expr>, Vec<Expr>)> {
        let (calc, tree, discharge) = (self.calc, self.tree, self.calc.given(DISCHARGE));
        let mut at_node = vec![(head, flow); tree.names.len()];
        let (mut flows, mut losses) = (vec![flow; self.links.len()], vec![head; self.links.len()]);
        for &pipe in &tree.order {
            let ((from, to), diameter, branch) = (tree.ends[pipe], self.links[pipe].diameter?, self.branch[pipe]?);
            let (head, arriving) = at_node[from];
            let alone = tree.leaving[from].len() == 1;
            calc.in_row(PIPES, pipe, || {
                let formula = if alone { arriving } else { discharge * branch * (2 * calc.g() * head).sqrt() };
                flows[pipe] = calc.step(PIPE_FLOW, formula);
                let velocity = velocity(calc, pipe_velocity(calc, flows[pipe], diameter));
                losses[pipe] = calc.step(LOSS, self.resistance(pipe, diameter) * velocity_head(calc, velocity));
            });
            if let Some(beyond) = self.node[to] {
                // Where a pipe takes most of the head, the difference would be little but the error of rounding.
                let rest = match losses[pipe].below(0.6 * head).holds() {
                    true => head - losses[pipe],
                    false => velocity_head(calc, flows[pipe] / (discharge * beyond)),
                };
                at_node[to] = (calc.in_row(NODES, to, || calc.step(NODE_HEAD, rest)), flows[pipe]);
            }
        }
        Some((flows, losses))
    }

    /// The balance of flows at each fork and of head along each way out, with the piezometric lines.
    fn check(&self, head: Expr, flow: Expr, flows: &[Expr], losses: &[Expr]) {
        let (calc, tree) = (self.calc, self.tree);
        calc.stage("check");
        let imbalance = self.balance_forks(flow, flows);
        let outlets: Vec<usize> = tree.order.iter().copied().filter(|pipe| tree.is_outlet(*pipe)).collect();
        let ways = self.ways(&outlets);
        let residuals = ways.iter().take(MOST_CHECKED).map(|way| {
            let symbol = symbol::indexed(PATH_LOSS.symbol, &way.name);
            let lost = calc.step_as(PATH_LOSS, symbol, total(way.pipes.iter().map(|pipe| losses[*pipe])));
            100.0 * (lost.si() / head.si() - 1.0).abs()
        });
        let residual = residuals.fold(0.0, f64::max);

        let cut = |most: usize| (ways.len() > most).then_some(most);
        let verdict = remark("checked").with("imbalance", at_most(imbalance)).with("residual", at_most(residual));
        calc.note(verdict.clone().with("cut", cut(MOST_CHECKED)));
        let outflows: Vec<Expr> = outlets.iter().take(MOST_CHECKED).map(|pipe| flows[*pipe]).collect();
        calc.conclude(remark("outlets").with("flows", outflows).with("cut", cut(MOST_CHECKED)));
        calc.conclude(verdict);
        calc.show(RESULTS);
        calc.show(NODE_TABLE);

        calc.stage("head-lines");
        calc.note(remark("head-lines").with("cut", cut(MOST_DRAWN)));
        calc.chart(ways.iter().take(MOST_DRAWN).fold(chart(), |chart, way| {
            let line = Trace::line(remark("way").with("name", way.name.clone()), self.line(&way.pipes, head, losses));
            let links = way.pipes.iter().map(|pipe| self.links[*pipe]);
            let pipes = links.map(|link| (link.length.si(), link.diameter.map_or(0.0, Expr::si)));
            let nodes = [tree.source].into_iter().chain(way.pipes.iter().map(|pipe| tree.ends[*pipe].1));
            chart.trace(line).mark(in_a_row(remark(""), pipes, nodes.map(|at| node(&tree.names[at]))))
        }));
    }

    /// Compares what leaves each fork with what comes to it. Gives the greatest difference, in per cent.
    fn balance_forks(&self, flow: Expr, flows: &[Expr]) -> f64 {
        let (calc, tree) = (self.calc, self.tree);
        let imbalance = |node: usize| {
            let outflow = calc.step(OUTFLOW, total(tree.leaving[node].iter().map(|pipe| flows[*pipe])));
            let arriving = tree.feeding[node].map_or(flow, |pipe| flows[pipe]);
            calc.step(IMBALANCE, deviation(outflow, arriving)).amount("%")
        };
        let forks = (0..tree.names.len()).filter(|node| tree.leaving[*node].len() > 1);
        forks.map(|node| calc.in_row(NODES, node, || imbalance(node))).fold(0.0, f64::max)
    }

    /// The ways to these outlets, the longest first.
    fn ways(&self, outlets: &[usize]) -> Vec<Way> {
        let tree = self.tree;
        let way = |outlet: &usize| Way { name: tree.names[tree.ends[*outlet].1].clone(), pipes: tree.path(*outlet) };
        let length = |way: &Way| total(way.pipes.iter().map(|pipe| self.links[*pipe].length));
        let mut ways: Vec<Way> = outlets.iter().map(way).collect();
        ways.sort_by_cached_key(|way| std::cmp::Reverse(length(way).si().to_bits()));
        ways.windows(2).for_each(|pair| _ = length(&pair[0]).compare(length(&pair[1])));
        ways
    }

    /// The head at each node of a way out, against the distance from the source.
    fn line(&self, way: &[usize], head: Expr, losses: &[Expr]) -> Vec<Point> {
        let mut line = vec![(constant(0, "m"), head)];
        for (place, pipe) in way.iter().enumerate() {
            let (distance, level) = line[place];
            let level = if self.tree.is_outlet(*pipe) { 0.into() } else { (level - losses[*pipe]).max(0) };
            line.push((distance + self.links[*pipe].length, level));
        }
        crate::numerics::in_si(&line)
    }
}

/// A percentage rounded up to a tenth, for a sentence that says «no more than».
fn at_most(percent: f64) -> Value {
    let tenths = (percent * 10.0 - 1e-6).ceil().max(0.0);
    Value::new(Number::to_place(tenths / 10.0, -1), IMBALANCE.unit())
}

fn sample() -> Inputs {
    Inputs::new().with(HEAD, "4").with_rows(
        PIPES,
        &[FROM, TO, LENGTH, DIAMETER, LOCAL_SUM],
        &["Д | С | 10 | 60 | 3.5", "С | А | 10 | 50 | 4.1", "С | В | 5 | 40 | 4.1"],
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::*;

    fn with_pipe(from: &str, to: &str) -> Inputs {
        let cells = [(FROM, from), (TO, to), (LENGTH, "5"), (DIAMETER, "40"), (LOCAL_SUM, "1")];
        cells.into_iter().fold(sample(), |inputs, (quantity, text)| inputs.with_cell(quantity, PIPES.row(3), text))
    }

    #[test]
    fn gives_the_books_example() {
        let solution = printed(&WORK, &sample());
        assert_eq!(values(&solution, ORIFICE), [0.00156, 0.000950, 0.000681]);
        assert_eq!(digits(&solution, WHOLE_ORIFICE), ["0,00113"]);
        assert_eq!(digits(&solution, NODE_HEAD), ["1,92"]);
        // The book prints 3,62 and 2,58; its own 0,62 · 0,00095 · √(2 · 9,8 · 1,92) is 3,61 l/s.
        assert_eq!(digits(&solution, PIPE_FLOW), ["6,20", "3,61", "2,59"]);
        assert_eq!(digits(&solution, OUTFLOW), ["6,20"]);
        assert_values(&exact(&WORK, &sample()), PIPE_FLOW, &[6.2e-3, 3.61e-3, 2.587e-3]);
    }

    #[test]
    fn pipes_may_be_written_either_way_once_the_source_is_named() {
        let turned = sample().with_rows(PIPES, &[FROM, TO], &["С | Д", "А | c", "В | C"]);
        let solution = printed(&WORK, &turned.with(SOURCE, "д"));
        assert_eq!(digits(&solution, PIPE_FLOW), ["6,20", "3,61", "2,59"]);
        assert!(solution.warnings.is_empty());
        assert_eq!(errors(&WORK, &with_pipe("Е", "С")), [("pipeline-many-sources", "source", None)]);
    }

    #[test]
    fn the_books_own_names_run_against_the_flow() {
        let solution =
            printed(&WORK, &sample().without(FROM).without(TO).with_rows(PIPES, &[NAME], &["СД", "АС", "ВС"]));
        assert_eq!(digits(&solution, PIPE_FLOW), ["6,20", "3,61", "2,59"]);
        assert_eq!(ids(&solution.warnings), ["pipeline-source-assumed"]);
    }

    #[test]
    fn finds_the_diameter_of_any_pipe() {
        for (index, expected) in [0.06, 0.05, 0.04].into_iter().enumerate() {
            let inputs = sample().with(FLOW, "6.1959").with_cell(DIAMETER, PIPES.row(index), "");
            assert_values(&exact(&WORK, &inputs), DIAMETER, &[expected]);
            printed(&WORK, &inputs);
        }
        let inputs = sample().with_cell(DIAMETER, PIPES.row(2), "");
        assert_eq!(errors(&WORK, &inputs.clone().with(FLOW, "20")), [("pipeline-branches-choke", "flow", None)]);
        assert_eq!(errors(&WORK, &inputs.with(FLOW, "2")), [("pipeline-branches-suffice", "flow", None)]);
    }

    #[test]
    fn names_the_pipe_that_closes_a_loop_or_hangs_apart() {
        assert_eq!(errors(&WORK, &with_pipe("А", "В")), [("pipeline-loop", "to_node", Some(3))]);
        assert_eq!(errors(&WORK, &with_pipe("А", "А")), [("pipeline-loop", "to_node", Some(3))]);
        assert_eq!(errors(&WORK, &with_pipe("Е", "Ж")), [("pipeline-detached", "from_node", Some(3))]);
        assert_eq!(errors(&WORK, &sample().with(SOURCE, "Я")), [("pipeline-unknown-source", "source", None)]);
    }

    #[test]
    fn one_cell_may_name_both_ends_of_a_pipe() {
        for names in [["ДС", "СА", "СВ"], ["1-2", "2 – 10", "2—11"]] {
            let solution = exact(&WORK, &sample().without(FROM).without(TO).with_rows(PIPES, &[NAME], &names));
            assert_values(&solution, PIPE_FLOW, &[0.006196, 0.003609, 0.002587]);
        }
        let numbered = sample().with_rows(PIPES, &[NAME], &["11", "12", "13"]);
        assert_values(&exact(&WORK, &numbered), FLOW, &[0.006196]);
    }
}
