//! One thread's CDCL loop: decide, propagate and learn.
//! At each restart it imports what the others have learnt.

use std::sync::Arc;

use fastrand::Rng;

use super::analysis::Analysis;
use super::exchange::{Exchange, Learnt, Member};
use super::hints::HintWriter;
use super::propagation::{Propagator, Value};
use super::reason::{Conflict, Reason};
use super::restarts::Restarts;
use super::vsids::{RunLength, Vsids};
use super::watches::BinaryClause;
use crate::statistics::Statistics;
use pegsat_cnf::{Answer, Cnf, Lit, Model, Monitor};

/// The clause database is reduced after so many new clauses.
const CLAUSES_PER_REDUCTION: usize = 3500;
/// A member's id is rotated into the top bits of the seed, so that threads with one seed search differently.
const MEMBER_SEED_BITS: u32 = 16;

/// The formula has no model, and the proof has the empty clause.
struct Refuted;

/// A clause of the formula that has one literal or none.
struct ShortClause {
    lit: Option<Lit>,
    /// Its number in the proof.
    number: u64,
}

pub(crate) struct Solver {
    exchange: Arc<Exchange>,
    member: Member,
    propagator: Propagator,
    vsids: Vsids,
    analysis: Analysis,
    hints: HintWriter,
    restarts: Restarts,
    random: Rng,
    /// They are the first decisions, each on a level of its own.
    assumptions: Vec<Lit>,
    /// Whether the formula has no model, whatever is assumed.
    is_refuted: bool,
    /// The formula's short clauses wait here until the search begins.
    short_clauses: Vec<ShortClause>,
    /// The binary clauses so far, if the loading was stopped. Nothing is watched until it has gone on to its end.
    half_loaded: Option<Vec<BinaryClause>>,
    /// Room to order the literals of a new clause, kept to save allocations.
    ordered: Vec<Lit>,
    conflicts: u64,
    decisions: u64,
    /// The number of clauses that were added since the last reduction.
    new_clauses: usize,
    /// The number of conflicts at the last reduction.
    last_reduction: u64,
    /// The number of conflicts at the reduction before that. A clause that was used since then is in use.
    second_last_reduction: u64,
}

impl Solver {
    /// Joins the exchange, with no clause yet.
    pub(crate) fn new(exchange: &Arc<Exchange>, seed: u64, length: RunLength) -> Self {
        let member = exchange.join();
        Self {
            exchange: Arc::clone(exchange),
            random: Rng::with_seed(seed ^ member.id.rotate_right(MEMBER_SEED_BITS)),
            member,
            propagator: Propagator::default(),
            vsids: Vsids::new(length),
            analysis: Analysis::default(),
            hints: HintWriter::new(Arc::clone(exchange)),
            restarts: Restarts::new(),
            assumptions: Vec::new(),
            is_refuted: false,
            short_clauses: Vec::new(),
            half_loaded: None,
            ordered: Vec::new(),
            conflicts: 0,
            decisions: 0,
            new_clauses: 0,
            last_reduction: 0,
            second_last_reduction: 0,
        }
    }

    /// Gets ready for the next question: loads the clauses that `cnf` has gained, and takes these assumptions.
    /// Returns false if the monitor says stop while it loads. Another call then goes on from there.
    pub(crate) fn ask(&mut self, cnf: &Cnf, assumptions: &[Lit], monitor: &dyn Monitor) -> bool {
        self.backtrack(0);
        let is_first_question = self.propagator.values.is_empty();
        if is_first_question
            || cnf.clause_count() > self.member.loaded
            || cnf.variables() > self.propagator.variables()
        {
            self.load(cnf, monitor);
        }
        if self.half_loaded.is_some() {
            return false;
        }
        let variables = self.propagator.variables();
        self.analysis.grow(variables, variables + assumptions.len());
        self.assumptions = assumptions.to_vec();
        self.restarts = Restarts::new();
        true
    }

    /// Drops the clauses that have a true literal, and gives the binary ones that are left.
    fn drop_satisfied(&mut self) -> Vec<BinaryClause> {
        let Propagator { clauses, binaries, values, .. } = &mut self.propagator;
        let is_true = |lit: Lit| values[lit.code()] == Value::True;
        for learnt in clauses.retain(|_| true, is_true) {
            self.exchange.release(learnt);
        }
        binaries.open_clauses(is_true)
    }

    /// Loads the new clauses without repeated literals, and without tautologies. The old clauses that have a true
    /// literal make way for them.
    fn load(&mut self, cnf: &Cnf, monitor: &dyn Monitor) {
        let mut binaries = self.half_loaded.take().unwrap_or_else(|| self.drop_satisfied());
        let mut lits = Vec::new();
        for clause in cnf.clauses_from(self.member.loaded) {
            if !monitor.proceed_loading(self.member.loaded) {
                self.half_loaded = Some(binaries);
                return;
            }
            self.member.loaded += 1;
            lits.clear();
            lits.extend_from_slice(clause);
            lits.sort_unstable();
            lits.dedup();
            // Sorting puts a literal beside its negation.
            let is_tautology = lits.windows(2).any(|pair| pair[0] == !pair[1]);
            if is_tautology {
                continue;
            }
            let number = self.member.loaded as u32;
            match lits[..] {
                [] => self.short_clauses.push(ShortClause { lit: None, number: number.into() }),
                [lit] => self.short_clauses.push(ShortClause { lit: Some(lit), number: number.into() }),
                [first, second] => binaries.push(BinaryClause { first, second, number }),
                _ => self.propagator.clauses.add_original(&lits, number.into()),
            }
        }
        let variables = cnf.variables();
        self.propagator.rebuild(variables, &binaries);
        self.vsids.grow(variables, &mut self.random);
        self.hints.grow(variables);
    }

    /// Works until there is an answer or the monitor says stop.
    /// After a stop, another call goes on from there.
    pub(crate) fn solve(&mut self, monitor: &dyn Monitor) -> Answer {
        if self.is_refuted {
            return Answer::Unsat;
        }
        self.search(monitor).unwrap_or_else(|Refuted| {
            self.is_refuted = true;
            Answer::Unsat
        })
    }

    pub(crate) fn statistics(&self) -> Statistics {
        let propagations = self.propagator.assignments();
        Statistics { conflicts: self.conflicts, decisions: self.decisions, propagations }
    }

    fn search(&mut self, monitor: &dyn Monitor) -> Result<Answer, Refuted> {
        for clause in std::mem::take(&mut self.short_clauses) {
            self.add_unit_or_falsified(clause.lit.as_slice(), clause.number)?;
        }
        loop {
            if let Some(conflict) = self.propagate()? {
                self.learn(conflict)?;
                if !monitor.proceed(1) {
                    return Ok(Answer::Unknown);
                }
            } else if self.restarts.is_due(self.conflicts) {
                self.restart()?;
            } else if let Some(&assumed) = self.assumptions.get(self.propagator.level() as usize) {
                match self.propagator.value(assumed) {
                    Value::True => self.propagator.begin_level(),
                    Value::Unassigned => self.propagator.decide(assumed),
                    Value::False => return Ok(Answer::Unsat),
                }
            } else if let Some(lit) = self.pick_decision() {
                self.decisions += 1;
                self.propagator.decide(lit);
            } else {
                let true_lits = self.propagator.trail().iter().map(|entry| entry.lit);
                return Ok(Answer::Sat(Model::new(self.propagator.variables(), true_lits)));
            }
        }
    }

    /// Propagates, and returns a conflict above level 0 if it comes to one.
    /// A conflict at level 0 is a refutation.
    fn propagate(&mut self) -> Result<Option<Conflict>, Refuted> {
        let conflict = self.propagator.propagate();
        if self.propagator.level() == 0 {
            self.hints.derive_units(&self.propagator);
            if let Some(conflict) = conflict {
                self.hints.derive(&[], conflict, &self.propagator);
                return Err(Refuted);
            }
        }
        Ok(conflict)
    }

    /// The most active unassigned variable, in the phase that implies more literals through binary clauses.
    /// For a refutation that measures better than phase saving.
    fn pick_decision(&mut self) -> Option<Lit> {
        loop {
            let lit = Lit::variable(self.vsids.pop()?);
            if self.propagator.value(lit) == Value::Unassigned {
                let implied_if_true = self.propagator.binaries.partners_of(!lit).len();
                let implied_if_false = self.propagator.binaries.partners_of(lit).len();
                return Some(lit.equals(implied_if_true > implied_if_false));
            }
        }
    }

    fn backtrack(&mut self, level: u32) {
        self.propagator.backtrack(level, |variable| self.vsids.insert(variable));
    }

    /// Learns a clause from a conflict, exports it, backjumps, and asserts the clause's first literal.
    fn learn(&mut self, conflict: Conflict) -> Result<(), Refuted> {
        self.conflicts += 1;
        let glue = self.analysis.analyse(conflict, self.conflicts, &mut self.propagator, &mut self.vsids);
        self.vsids.decay();
        let number = self.hints.derive(self.analysis.clause(), conflict, &self.propagator);
        let learnt = Arc::new(Learnt { lits: self.analysis.clause().into(), glue, number });
        self.exchange.export(&self.member, &learnt);
        let backjump_level = learnt.lits.get(1).map_or(0, |&second| self.propagator.level_of(second));
        self.backtrack(backjump_level);
        self.add_learnt(learnt)
    }

    /// Adds this thread's new clause after the backjump, or another thread's clause at level 0.
    fn add_learnt(&mut self, learnt: Arc<Learnt>) -> Result<(), Refuted> {
        let propagator = &mut self.propagator;
        // The literals that are not false go first, so that they are watched.
        self.ordered.clear();
        self.ordered.extend(learnt.lits.iter().filter(|&&lit| propagator.value(lit) != Value::False));
        let not_false = self.ordered.len();
        if not_false == 0 || learnt.lits.len() == 1 {
            // This is at level 0: a unit backjumps there, and only an import can be all false.
            return self.add_unit_or_falsified(&learnt.lits, learnt.number);
        }
        self.ordered.extend(learnt.lits.iter().filter(|&&lit| propagator.value(lit) == Value::False));

        let clause = propagator.clauses.add_learnt(&self.ordered, learnt, self.conflicts);
        let watched = propagator.clauses.watched_pair(clause);
        propagator.watches.watch(watched);
        self.new_clauses += 1;
        if not_false == 1 && propagator.value(watched.first) == Value::Unassigned {
            propagator.assign(watched.first, Reason::from_clause(clause));
        }
        Ok(())
    }

    /// At level 0, adds a clause that has just one literal, or whose literals are all false.
    fn add_unit_or_falsified(&mut self, lits: &[Lit], number: u64) -> Result<(), Refuted> {
        if let [lit] = *lits {
            match self.propagator.value(lit) {
                Value::True => return Ok(()),
                Value::Unassigned => {
                    self.hints.note_unit(lit, number);
                    self.propagator.assign(lit, Reason::NONE);
                    return Ok(());
                }
                Value::False => {}
            }
        }
        self.hints.derive_empty_clause(lits, number);
        Err(Refuted)
    }

    /// Goes back to level 0, reduces the clause database if that is due, and imports the other threads'
    /// clauses.
    fn restart(&mut self) -> Result<(), Refuted> {
        self.restarts.schedule_next(self.conflicts);
        self.backtrack(0);
        if self.new_clauses >= CLAUSES_PER_REDUCTION {
            self.reduce();
        }
        for learnt in self.exchange.import(&mut self.member) {
            self.add_learnt(learnt)?;
            self.propagate()?;
        }
        Ok(())
    }

    /// Reduces the clause database. The solver must be at level 0.
    fn reduce(&mut self) {
        let variables = self.propagator.variables();
        let Propagator { clauses, watches, values, .. } = &mut self.propagator;
        let dropped = clauses.reduce(self.second_last_reduction, |lit| values[lit.code()] == Value::True);
        for learnt in dropped {
            self.exchange.release(learnt);
        }
        watches.rebuild(variables, clauses.watched_pairs());
        self.new_clauses = 0;
        self.second_last_reduction = self.last_reduction;
        self.last_reduction = self.conflicts;
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use pegsat_cnf::Unwatched;

    use super::*;

    /// Says stop at every other call.
    struct Fickle(Cell<bool>);

    impl Monitor for Fickle {
        fn proceed(&self, _conflicts: u64) -> bool {
            self.0.replace(!self.0.get())
        }
    }

    #[test]
    fn loading_goes_on_where_it_was_stopped() {
        const LINKS_PER_QUESTION: usize = 10_000;
        let mut cnf = Cnf::with_variables(2 * LINKS_PER_QUESTION + 1);
        let exchange = Arc::new(Exchange::new(&cnf, None).unwrap());
        let mut solver = Solver::new(&exchange, 0, RunLength::Long);
        let first = Lit::variable(1);
        let fickle = Fickle(Cell::new(false));
        for question in 0..2 {
            // Each variable implies the next, by a binary and a ternary clause in turn.
            let last = (question + 1) * LINKS_PER_QUESTION + 1;
            for number in last - LINKS_PER_QUESTION..last {
                let link = [!Lit::variable(number), Lit::variable(number + 1), !first];
                cnf.add(link.into_iter().take(2 + number % 2));
            }
            let assumptions = [first, !Lit::variable(last)];
            let stops =
                (0..LINKS_PER_QUESTION).take_while(|_| !solver.ask(&cnf, &assumptions, &fickle)).count();
            assert!(stops > 1);
            assert_eq!(solver.solve(&Unwatched), Answer::Unsat);
        }
    }
}
