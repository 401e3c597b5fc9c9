//! The balance of heads along pipes in series, solved for whichever value is unknown.

use super::*;

#[derive(Clone, Copy)]
pub(super) struct Section {
    pub pipe: Pipe,
    /// Of the fittings on this pipe.
    pub own: Option<Expr>,
    /// As given, or once computed.
    pub joint: Option<Expr>,
}

impl Section {
    pub fn local(&self) -> Option<Expr> {
        sum([self.joint, self.own].into_iter().flatten())
    }
}

/// A pipe at its known flow and diameter.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub solved: Solved,
    pub kinetic: Expr,
    pub friction: Expr,
}

pub(super) struct Line<'a> {
    pub calc: &'a Calculation,
    pub sections: Vec<Section>,
    pub from_tank: bool,
}

/// The coefficient of a sudden change of diameter, referred to the velocity after it.
fn joint_formula(before: Expr, after: Expr) -> Expr {
    let areas = (after / before).squared();
    piecewise([("contraction", after.below(before), 0.5 * (1 - areas))], ("expansion", (areas - 1).squared()))
}

impl Line<'_> {
    /// Computes the coefficient of the entrance to a pipe, if it lacks one and the diameters there are known.
    pub fn join(&mut self, index: usize) {
        let (calc, section) = (self.calc, self.sections[index]);
        let before = index.checked_sub(1).and_then(|before| self.sections[before].pipe.diameter);
        self.sections[index].joint = section.joint.or_else(|| {
            calc.in_row(PIPES, index, || match before.zip(section.pipe.diameter) {
                _ if index == 0 => self.from_tank.then(|| {
                    calc.accept(
                        JOINT,
                        worksheet::Number::shortest(ENTRANCE),
                        remark("entrance").based_on(Basis::Constant),
                    )
                }),
                Some((before, after)) if before.si() != after.si() => {
                    Some(calc.step(JOINT, joint_formula(before, after)))
                }
                _ => None,
            })
        });
    }

    /// How many of a pipe's velocity heads the head must supply: the last pipe's leaves, and the first's may be there.
    fn kinetic_terms(&self, index: usize) -> i32 {
        i32::from(index + 1 == self.sections.len()) - i32::from(index == 0 && !self.from_tank)
    }

    /// Adds to a pipe's coefficients its velocity heads.
    fn with_kinetic(&self, index: usize, coefficients: Expr) -> Expr {
        match self.kinetic_terms(index) {
            1 => coefficients + 1,
            -1 => coefficients - 1,
            _ => coefficients,
        }
    }

    /// The head that a flow needs, with `trial` for the diameter that is sought.
    fn needed(&self, flow: Expr, trial: Option<Expr>) -> Expr {
        let loss = |(index, section): (usize, &Section)| {
            let diameter = |index: usize| self.sections[index].pipe.diameter.or(trial);
            let (before, own) = (diameter(index.saturating_sub(1))?, diameter(index)?);
            let joint = section.joint.unwrap_or_else(|| joint_formula(before, own));
            let local = self.with_kinetic(index, section.own.map_or(joint, |own| joint + own));
            Some(section.pipe.loss(self.calc, flow, own, local))
        };
        total(self.sections.iter().enumerate().filter_map(loss))
    }

    /// The head that a pipe takes beside its `friction`, with it. None if that is nothing.
    fn spent(&self, index: usize, friction: Option<Expr>, kinetic: Expr) -> Option<Expr> {
        let losses = sum([friction, self.sections[index].local().map(|local| local * kinetic)].into_iter().flatten());
        match self.kinetic_terms(index) {
            1 => Some(losses.map_or(kinetic, |losses| losses + kinetic)),
            -1 => Some(losses.map_or(-kinetic, |losses| losses - kinetic)),
            _ => losses,
        }
    }

    /// The head that the pipes which are solved take.
    fn spent_by(&self, runs: &[Option<Run>]) -> Option<Expr> {
        sum(runs
            .iter()
            .enumerate()
            .filter_map(|(index, run)| self.spent(index, Some((*run)?.friction), (*run)?.kinetic)))
    }

    /// A pipe at its flow. One whose length or factor is sought gets a `budget`: the head, and what the others take.
    fn run(&self, index: usize, flow: Expr, budget: Option<(Expr, Option<Expr>)>) -> Option<Run> {
        let (calc, mut pipe) = (self.calc, self.sections[index].pipe);
        let diameter = pipe.diameter?;
        calc.in_row(PIPES, index, || {
            let velocity = pipe.velocity(calc, flow, diameter);
            let mut factor = pipe.factor(calc, velocity, diameter);
            let kinetic = calc.step(VELOCITY_HEAD, velocity_head(calc, velocity));
            if let Some((head, others)) = budget {
                let spent = sum([others, self.spent(index, None, kinetic)].into_iter().flatten());
                factor = pipe.fit(calc, factor, friction_left(calc, head, spent)?, diameter, kinetic);
            }
            let friction = calc.step(FRICTION_LOSS, factor * (pipe.length / diameter) * kinetic);
            Some(Run { solved: Solved { pipe, diameter, velocity, factor }, kinetic, friction })
        })
    }

    /// The flow, and every pipe at that flow.
    pub fn solve(&mut self, unknown: Unknown) -> Option<(Expr, Vec<Run>)> {
        let flow = match unknown {
            Unknown::Flow { head } => self.find_flow(head)?,
            _ => unknown.flow()?,
        };
        if self.sections.len() > 1 || unknown.pipe().is_none() {
            self.calc.stage("friction");
        }
        let known = |index| (unknown.pipe() != Some(index)).then(|| self.run(index, flow, None)).flatten();
        let mut runs: Vec<Option<Run>> = (0..self.sections.len()).map(known).collect();
        match unknown {
            Unknown::Size { size: Size::Diameter, pipe, head, .. } => {
                self.sections[pipe].pipe.diameter = Some(self.find_diameter(pipe, head, flow, &runs)?);
                (pipe..self.sections.len().min(pipe + 2)).for_each(|index| self.join(index));
                runs[pipe] = self.run(pipe, flow, None);
            }
            Unknown::Size { size, pipe, head, .. } => {
                self.calc.stage(size.quantity().id);
                runs[pipe] = self.run(pipe, flow, Some((head, self.spent_by(&runs))));
            }
            _ => {}
        }
        Some((flow, runs.into_iter().collect::<Option<_>>()?))
    }

    fn find_flow(&self, head: Expr) -> Option<Expr> {
        let calc = self.calc;
        let root = Root::require(calc, FLOW, |flow| self.needed(flow, None), head)?;
        calc.stage("flow");
        calc.note("flow-equation");
        let flow = |before: Option<Expr>| {
            let term = |(index, section): (usize, &Section)| {
                let (pipe, diameter) = (section.pipe, section.pipe.diameter?);
                let friction =
                    pipe.trial_factor(calc, before.zip(Some(diameter)), Some(index + 1)) * (pipe.length / diameter);
                let all = self.with_kinetic(index, section.local().map_or(friction, |local| friction + local));
                let resistance = match calc.row() {
                    Some(_) => trial_step(calc, TRIAL_RESISTANCE, Some(index + 1), all),
                    None => calc.in_row(PIPES, index, || calc.step(TRIAL_RESISTANCE, all)),
                };
                Some(resistance / diameter.pow(4))
            };
            let terms = total(self.sections.iter().enumerate().filter_map(term));
            possible(calc.pi() / 4 * (2 * calc.g() * head / terms).sqrt())
        };
        if !self.sections.iter().any(|section| section.pipe.depends_on_flow()) {
            return Some(flow(None).map_or_else(|| root.settle(calc, FLOW, None), |flow| calc.step(FLOW, flow)));
        }
        let settled = approximate(calc, |before| Some(calc.step(TRIAL_FLOW, flow(before)?)));
        calc.show(TRIALS);
        Some(root.settle(calc, FLOW, settled))
    }

    fn find_diameter(&self, sought: usize, head: Expr, flow: Expr, runs: &[Option<Run>]) -> Option<Expr> {
        let (calc, section) = (self.calc, self.sections[sought]);
        calc.stage("diameter");
        let left = self.spent_by(runs).map_or(Some(head), |spent| head_left(calc, head, spent, sought))?;
        let root = Root::require(calc, DIAMETER, |bore| self.needed(flow, Some(bore)), head)?;
        calc.note("diameter-equation");
        let previous = sought.checked_sub(1).and_then(|index| self.sections[index].pipe.diameter);
        let next = runs.get(sought + 1).copied().flatten().filter(|_| self.sections[sought + 1].joint.is_none());
        let settled = approximate(calc, |before| {
            let friction = section.pipe.trial_factor(calc, Some(flow).zip(before), None) * section.pipe.length;
            let Some(diameter) = before else {
                return Some(calc.step(TRIAL_DIAMETER, diameter_formula(calc, flow, left, friction)));
            };
            let joint =
                |index: usize, from, to| trial_step(calc, TRIAL_JOINT, Some(index + 1), joint_formula(from, to));
            let entrance = section.joint.or_else(|| Some(joint(sought, previous?, diameter)));
            let local = match (sum([entrance, section.own].into_iter().flatten()), self.kinetic_terms(sought)) {
                (Some(local), _) => friction + self.with_kinetic(sought, local) * diameter,
                (None, 1) => friction + diameter,
                (None, -1) => friction - diameter,
                (None, _) => friction,
            };
            let left =
                next.map_or(left, |next| left - joint(sought + 1, diameter, next.solved.diameter) * next.kinetic);
            Some(calc.step(TRIAL_DIAMETER, possible(diameter_formula(calc, flow, left, local))?))
        });
        calc.show(TRIALS);
        Some(calc.in_row(PIPES, sought, || root.settle(calc, DIAMETER, settled)))
    }
}
