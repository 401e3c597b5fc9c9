//! The shape of a branched pipeline, from the names at the ends of its pipes.

use std::collections::HashMap;

use worksheet::{Calculation, Quantity, remark};

use super::pipe::PIPES;
use crate::laws::marking::cyrillic;

pub(super) const NAME: Quantity = Quantity::text("pipe_name");
pub(super) const FROM: Quantity = Quantity::text("from_node");
pub(super) const TO: Quantity = Quantity::text("to_node");
pub(super) const SOURCE: Quantity = Quantity::text("source");

/// Pipes by their rows and nodes by their first mention. Every pipe runs away from the source.
pub(super) struct Tree {
    pub names: Vec<String>,
    pub source: usize,
    /// The upstream and the downstream node of each pipe.
    pub ends: Vec<(usize, usize)>,
    /// The pipes that leave each node.
    pub leaving: Vec<Vec<usize>>,
    /// The pipe that feeds each node.
    pub feeding: Vec<Option<usize>>,
    /// Every pipe, each followed by all that lie beyond it.
    pub order: Vec<usize>,
}

/// One spelling for names that look alike: in either case, in Latin or Cyrillic letters.
fn spelling(name: &str) -> String {
    cyrillic(name.trim())
}

/// The ends of the pipe at hand: in two cells, or in one as the book names pipes: `2–3` or `СД`.
fn written_ends(calc: &Calculation) -> (String, String) {
    let name = calc.optional_text(NAME).filter(|_| !calc.has(FROM) && !calc.has(TO));
    name.and_then(|name| split_name(&name)).unwrap_or_else(|| (calc.text(FROM), calc.text(TO)))
}

fn split_name(name: &str) -> Option<(String, String)> {
    let mut parts: Vec<String> = name.split(['-', '–', '—', '−', '→']).map(|part| part.trim().to_owned()).collect();
    if parts.len() == 1 {
        parts = name.trim().chars().map(String::from).collect();
    }
    let [from, to] = <[String; 2]>::try_from(parts).ok()?;
    (!from.is_empty() && !to.is_empty()).then_some((from, to))
}

/// The one node that no pipe leads into. Where every pipe is written against its flow, as in the book's example, it is
/// the one that none leaves, with a warning.
fn implied_source(calc: &Calculation, names: &[String], ends: &[(usize, usize)]) -> Option<usize> {
    let never = |end: fn(&(usize, usize)) -> usize| -> Vec<usize> {
        (0..names.len()).filter(|node| ends.iter().all(|pipe| end(pipe) != *node)).collect()
    };
    match (&never(|pipe| pipe.1)[..], &never(|pipe| pipe.0)[..]) {
        (&[source], _) => Some(source),
        (_, &[source]) => {
            calc.warn(remark("pipeline-source-assumed").with("name", names[source].clone()).about(SOURCE));
            Some(source)
        }
        (unfed, _) => {
            let listed: Vec<String> = unfed.iter().map(|node| names[*node].clone()).collect();
            calc.error(remark("pipeline-many-sources").with("names", listed).about(SOURCE));
            None
        }
    }
}

impl Tree {
    /// None after an error: a loop, a pipe that is joined to nothing, or no clear source.
    pub fn read(calc: &Calculation) -> Option<Tree> {
        let written = calc.each_row(PIPES, |_| written_ends(calc));
        if written.is_empty() || written.iter().any(|(from, to)| from.is_empty() || to.is_empty()) {
            return None;
        }
        let (mut names, mut numbers) = (Vec::new(), HashMap::new());
        let mut node = |name: &str| {
            *numbers.entry(spelling(name)).or_insert_with(|| {
                names.push(name.trim().to_owned());
                names.len() - 1
            })
        };
        let ends: Vec<(usize, usize)> = written.iter().map(|(from, to)| (node(from), node(to))).collect();
        let fault = |id, pipe: usize| {
            let error = remark(id).with("from", written[pipe].0.clone()).with("to", written[pipe].1.clone());
            error.in_row(PIPES.row(pipe))
        };

        // Each node carries the mark of the piece that it belongs to.
        let (mut piece, mut sound): (Vec<usize>, bool) = ((0..names.len()).collect(), true);
        for (pipe, (from, to)) in ends.iter().enumerate() {
            let (kept, merged) = (piece[*from], piece[*to]);
            if kept == merged {
                calc.error(fault("pipeline-loop", pipe).about(TO));
                sound = false;
            }
            piece.iter_mut().filter(|mark| **mark == merged).for_each(|mark| *mark = kept);
        }
        let named = match calc.optional_text(SOURCE) {
            Some(name) if !numbers.contains_key(&spelling(&name)) => {
                calc.error(remark("pipeline-unknown-source").with("name", name).about(SOURCE));
                return None;
            }
            name => name.map(|name| numbers[&spelling(&name)]),
        };
        let main = piece[named.unwrap_or(0)];
        for pipe in (0..ends.len()).filter(|pipe| piece[ends[*pipe].0] != main) {
            calc.error(fault("pipeline-detached", pipe).about(FROM));
            sound = false;
        }
        if !sound {
            return None;
        }
        let source = named.or_else(|| implied_source(calc, &names, &ends))?;
        Some(Tree::rooted(names, ends, source))
    }

    fn rooted(names: Vec<String>, mut ends: Vec<(usize, usize)>, source: usize) -> Tree {
        let (mut leaving, mut feeding) = (vec![Vec::new(); names.len()], vec![None; names.len()]);
        let (mut order, mut waiting) = (Vec::new(), vec![source]);
        // A tree has no loop, so each node waits once.
        while let Some(node) = waiting.pop() {
            order.extend(feeding[node]);
            for (pipe, (from, to)) in ends.iter_mut().enumerate() {
                if feeding[node] != Some(pipe) && (*from == node || *to == node) {
                    (*from, *to) = (node, *from + *to - node);
                    leaving[node].push(pipe);
                    feeding[*to] = Some(pipe);
                }
            }
            waiting.extend(leaving[node].iter().rev().map(|pipe| ends[*pipe].1));
        }
        Tree { names, source, ends, leaving, feeding, order }
    }

    /// Whether the pipe opens into the air.
    pub fn is_outlet(&self, pipe: usize) -> bool {
        self.leaving[self.ends[pipe].1].is_empty()
    }

    /// The pipes from the source to this one, with it.
    pub fn path(&self, pipe: usize) -> Vec<usize> {
        let mut path: Vec<_> = std::iter::successors(Some(pipe), |pipe| self.feeding[self.ends[*pipe].0]).collect();
        path.reverse();
        path
    }

    pub fn pipe_name(&self, pipe: usize) -> String {
        format!("{}–{}", self.names[self.ends[pipe].0], self.names[self.ends[pipe].1])
    }
}
