//! Charts and findings.

use worksheet::remark;

use super::Checker;
use super::formula::Scope;
use crate::faults::excerpt;
use crate::plan::{Chart, Finding, Node, Piece, Sentence};
use crate::read::{self, Draft, Line};
use crate::syntax::Syntax;

/// A piece of a sentence, before its formula is checked.
enum Written {
    Ready(Piece),
    Value(Syntax, &'static str),
}

impl Checker<'_, '_> {
    pub(super) fn outputs(&mut self, draft: &Draft) {
        self.plan.charts = draft.charts.iter().filter_map(|chart| self.chart(chart)).collect();
        self.plan.findings = draft.findings.iter().map(|finding| self.finding(finding)).collect();
    }

    fn plotted(&mut self, Line { text, line }: &Line) -> Option<usize> {
        self.line = *line;
        self.find(text.trim()).or_else(|| self.fail(self.plan.unknown(text, None)))
    }

    fn chart(&mut self, chart: &read::Chart) -> Option<Chart> {
        let y: Vec<_> = chart.y.iter().filter_map(|symbol| self.plotted(symbol)).collect();
        let x = self.plotted(&chart.x)?;
        if !self.plan.variables[x].per_run {
            return self
                .fail(remark("own-not-per-run").with("part", chart.x.text.clone()).with("user", "x".to_owned()));
        }
        let y = y.into_iter().map(|y| (y, self.plan.follows_from(y, x))).collect();
        Some(Chart { x, y, caption: chart.caption.clone(), logarithmic: chart.logarithmic })
    }

    fn finding(&mut self, finding: &read::Finding) -> Finding {
        let when = finding.when.as_ref().and_then(|when| Some((self.parse(when)?, when.line)));
        let sentences = [Some(&finding.text), finding.otherwise.as_ref()]
            .map(|text| text.map(|text| (self.pieces(text), text.line)));
        let is_of_run = |piece: &Written| match piece {
            Written::Ready(piece) => matches!(piece, Piece::Run),
            Written::Value(syntax, _) => self.uses_runs(syntax),
        };
        let per_run = when.as_ref().is_some_and(|(when, _)| self.uses_runs(when))
            || sentences.iter().flatten().flat_map(|(pieces, _)| pieces).any(is_of_run);
        let scope = Scope { in_run: per_run, ..Scope::default() };
        let when = when.and_then(|(when, line)| {
            self.line = line;
            self.test(&when, scope)
        });
        let sentences = sentences.map(|sentence| {
            let (pieces, line) = sentence?;
            self.line = line;
            Some(Sentence(pieces.into_iter().filter_map(|piece| self.piece(piece, scope)).collect()))
        });
        Finding { when, sentences, per_run }
    }

    fn piece(&mut self, piece: Written, scope: Scope<'_>) -> Option<Piece> {
        match piece {
            Written::Ready(Piece::Run) if !self.plan.variables.iter().any(|variable| variable.per_run) => {
                self.fail(self.plan.unknown("row", None))
            }
            Written::Ready(piece) => Some(piece),
            Written::Value(syntax, part) => {
                let typed = self.formula(&syntax, scope)?;
                let unit =
                    typed.unit_or_si().filter(|_| !matches!(typed.node, Node::Variable(_) | Node::Gravity | Node::Pi));
                Some(Piece::Value(typed.node, unit, part))
            }
        }
    }

    /// Parts a sentence at its `{{ … }}`.
    fn pieces(&mut self, Line { text, line }: &Line) -> Vec<Written> {
        let (mut pieces, mut rest) = (Vec::new(), text.as_str());
        while let Some((before, after)) = rest.split_once("{{") {
            let Some((inside, after)) = after.split_once("}}") else {
                self.faults.add(*line, remark("own-braces").with("rest", excerpt(after)));
                return pieces;
            };
            pieces.push(Written::Ready(Piece::Text(before.to_owned())));
            let inside = inside.trim();
            let part = [".eq", ".number"].into_iter().find(|part| inside.ends_with(part)).unwrap_or_default();
            pieces.extend(match &inside[..inside.len() - part.len()] {
                "row" | "run" if self.find(inside).is_none() => Some(Written::Ready(Piece::Run)),
                formula => self
                    .parse(&Line { text: formula.to_owned(), line: *line })
                    .map(|syntax| Written::Value(syntax, part)),
            });
            rest = after;
        }
        pieces.push(Written::Ready(Piece::Text(rest.to_owned())));
        pieces
    }
}
