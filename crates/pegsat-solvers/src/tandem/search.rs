//! One thread's loop: decide, propagate, learn; and at each restart, take in what the others have learnt.

use std::sync::Arc;

use fastrand::Rng;

use super::activities::Activities;
use super::analysis::Analysis;
use super::antecedents::Antecedents;
use super::clauses::Clauses;
use super::exchange::{Exchange, Learnt, Member};
use super::propagation::{Conflict, Propagator, Reason};
use super::watches::Binaries;
use pegsat_cnf::{Answer, Cnf, Lit, Model, Monitor};

/// The conflicts between restarts are so many times the terms of Luby's sequence.
const RESTARTS: u64 = 128;
/// No term counts for more than this, as only a restart reduces the clauses and takes in the others'.
const LONGEST: u64 = 8;
/// The learnt clauses are reduced after so many new ones.
const REDUCTIONS: usize = 3500;

/// The formula has no model, and the proof has the empty clause.
struct Refuted;

pub(crate) struct Search {
    exchange: Arc<Exchange>,
    member: Member,
    propagator: Propagator,
    order: Activities,
    analysis: Analysis,
    hints: Antecedents,
    /// The formula's clauses of one literal or none, with their numbers, until the search begins.
    units: Vec<(Option<Lit>, u64)>,
    conflicts: u64,
    decisions: u64,
    /// The clauses that have come since the last reduction, and the conflicts at the last two.
    new_clauses: usize,
    reduced: [u64; 2],
    /// Knuth's reluctant doubling, which gives Luby's sequence as the second of these; and the next restart.
    luby: (u64, u64),
    restart: u64,
}

impl Search {
    /// Takes in the formula, unless the monitor says stop.
    pub(crate) fn new(cnf: &Cnf, exchange: &Arc<Exchange>, seed: u64, monitor: &dyn Monitor) -> Option<Self> {
        let (mut clauses, mut binaries, mut units, mut lits) =
            (Clauses::default(), Vec::new(), Vec::new(), Vec::new());
        for (clause, number) in cnf.clauses().zip(1_u32..) {
            if !monitor.loads(number as usize) {
                return None;
            }
            lits.clear();
            lits.extend_from_slice(clause);
            lits.sort_unstable();
            lits.dedup();
            match lits[..] {
                _ if lits.windows(2).any(|pair| pair[0] == !pair[1]) => {}
                [] | [_] => units.push((lits.pop(), number.into())),
                [first, second] => binaries.push(([first, second], number)),
                _ => _ = clauses.add(&lits, number.into(), None),
            }
        }
        let (variables, member) = (cnf.variables(), exchange.join());
        Some(Self {
            exchange: Arc::clone(exchange),
            propagator: Propagator::new(variables, clauses, Binaries::new(2 * variables + 2, &binaries)),
            order: Activities::new(variables, &mut Rng::with_seed(seed ^ member.number.rotate_right(16))),
            member,
            analysis: Analysis::new(variables),
            hints: Antecedents::new(variables, Arc::clone(exchange)),
            units,
            conflicts: 0,
            decisions: 0,
            new_clauses: 0,
            reduced: [0; 2],
            luby: (1, 1),
            restart: 0,
        })
    }

    /// Works until the monitor says stop, or there is an answer. It can go on after a stop.
    pub(crate) fn run(&mut self, monitor: &dyn Monitor) -> Answer {
        self.search(monitor).unwrap_or(Answer::Unsat)
    }

    /// Its conflicts, decisions and propagations so far.
    pub(crate) fn counts(&self) -> [u64; 3] {
        [self.conflicts, self.decisions, self.propagator.assignments()]
    }

    fn search(&mut self, monitor: &dyn Monitor) -> Result<Answer, Refuted> {
        for (unit, number) in std::mem::take(&mut self.units) {
            self.fix(unit.as_slice(), number)?;
        }
        loop {
            if let Some(conflict) = self.propagate()? {
                self.learn(conflict)?;
                if self.exchange.is_over() || !monitor.proceed(1) {
                    return Ok(Answer::Unknown);
                }
            } else if self.conflicts >= self.restart {
                let luby = self.luby;
                self.restart = self.conflicts + RESTARTS * luby.1.min(LONGEST);
                self.luby = if 1 << luby.0.trailing_zeros() == luby.1 {
                    (luby.0 + 1, 1)
                } else {
                    (luby.0, 2 * luby.1)
                };
                self.restart()?;
            } else if let Some(lit) = self.choose() {
                self.decisions += 1;
                self.propagator.decide(lit);
            } else {
                let trail = self.propagator.trail();
                return Ok(Answer::Sat(Model::new(trail.len(), trail.iter().map(|&(lit, _)| lit))));
            }
        }
    }

    /// Gives a conflict above level 0, if it comes to one.
    fn propagate(&mut self) -> Result<Option<Conflict>, Refuted> {
        let conflict = self.propagator.propagate();
        if self.propagator.level() == 0 {
            self.hints.fix(&mut self.propagator);
            if let Some(conflict) = conflict {
                self.hints.derive(&[], conflict, &mut self.propagator);
                return Err(Refuted);
            }
        }
        Ok(conflict)
    }

    /// The most active free variable, with the value that has more direct consequences. For a refutation that
    /// measures better than the value that it had last.
    fn choose(&mut self) -> Option<Lit> {
        let Propagator { values, binaries, .. } = &self.propagator;
        let lit =
            std::iter::from_fn(|| self.order.pop()).map(Lit::variable).find(|lit| values[lit.code()] == 0)?;
        Some(lit.equals(binaries.of(!lit).len() > binaries.of(lit).len()))
    }

    fn backtrack(&mut self, level: u32) {
        self.propagator.backtrack(level, |variable| self.order.insert(variable));
    }

    fn learn(&mut self, conflict: Conflict) -> Result<(), Refuted> {
        self.conflicts += 1;
        let glue = self.analysis.learn(conflict, self.conflicts, &mut self.propagator, &mut self.order);
        self.order.decay();
        let number = self.hints.derive(&self.analysis.clause, conflict, &mut self.propagator);
        let learnt = Arc::new(Learnt { lits: self.analysis.clause[..].into(), glue, number });
        self.exchange.offer(&self.member, &learnt);
        self.backtrack(learnt.lits.get(1).map_or(0, |&second| self.propagator.level_of(second)));
        self.add(learnt)
    }

    /// Adds a clause that is new, after backtracking; or another thread's, at level 0.
    fn add(&mut self, learnt: Arc<Learnt>) -> Result<(), Refuted> {
        let (lits, values) = (&mut self.analysis.clause, &self.propagator.values);
        lits.clear();
        lits.extend(learnt.lits.iter().filter(|lit| values[lit.code()] >= 0));
        let open = lits.len();
        if open == 0 || learnt.lits.len() == 1 {
            return self.fix(&learnt.lits, learnt.number);
        }
        lits.extend(learnt.lits.iter().filter(|lit| values[lit.code()] < 0));
        let clause = self.propagator.clauses.add(lits, learnt.number, Some((learnt, self.conflicts)));
        self.propagator.watches.watch(clause, [lits[0], lits[1]]);
        self.new_clauses += 1;
        if open == 1 && self.propagator.values[lits[0].code()] == 0 {
            self.propagator.assign(lits[0], Reason::of(clause));
        }
        Ok(())
    }

    /// At level 0, takes in a unit clause or one that is false.
    fn fix(&mut self, lits: &[Lit], number: u64) -> Result<(), Refuted> {
        match *lits {
            [lit] if self.propagator.values[lit.code()] > 0 => {}
            [lit] if self.propagator.values[lit.code()] == 0 => {
                self.hints.unit(lit, number);
                self.propagator.assign(lit, Reason::NONE);
            }
            _ => {
                self.hints.contradict(lits, number);
                return Err(Refuted);
            }
        }
        Ok(())
    }

    fn restart(&mut self) -> Result<(), Refuted> {
        self.backtrack(0);
        if self.new_clauses >= REDUCTIONS {
            let Propagator { clauses, watches, values, .. } = &mut self.propagator;
            let dropped = clauses.reduce(self.reduced[0], |lit| values[lit.code()] > 0);
            dropped.into_iter().for_each(|learnt| self.exchange.release(learnt));
            watches.reset(values.len(), clauses.watched());
            (self.new_clauses, self.reduced) = (0, [self.reduced[1], self.conflicts]);
        }
        for learnt in self.exchange.collect(&mut self.member) {
            self.add(learnt)?;
            self.propagate()?;
        }
        Ok(())
    }
}
