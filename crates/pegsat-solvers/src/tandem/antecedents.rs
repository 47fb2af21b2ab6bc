//! For each new clause, the clauses that justify it, in the order in which a checker propagates them.

use std::sync::Arc;

use super::exchange::Exchange;
use super::propagation::{Conflict, Propagator};
use pegsat_cnf::Lit;

pub(super) struct Antecedents {
    exchange: Arc<Exchange>,
    /// For each variable that is fixed, the number of its unit clause; else 0.
    units: Vec<u64>,
    /// The length of the trail whose literals have theirs.
    fixed: usize,
    explained: Vec<bool>,
    marked: Vec<usize>,
    list: Vec<i64>,
}

impl Antecedents {
    pub(super) fn new(variables: usize, exchange: Arc<Exchange>) -> Self {
        let (units, explained) = (vec![0; variables + 1], vec![false; variables + 1]);
        Self { exchange, units, fixed: 0, explained, marked: Vec::new(), list: Vec::new() }
    }

    /// Notes the unit clause that fixes a literal.
    pub(super) fn unit(&mut self, lit: Lit, number: u64) {
        self.units[lit.number()] = number;
    }

    /// At level 0, gives each literal on the trail a unit clause, so that its reason is no longer needed.
    pub(super) fn fix(&mut self, propagator: &mut Propagator) {
        while let Some(&(lit, reason)) = propagator.trail().get(self.fixed) {
            self.fixed += 1;
            if self.units[lit.number()] == 0 {
                self.units[lit.number()] = self.derive(&[lit], (lit, reason), propagator);
            }
        }
    }

    /// Adds to the proof a clause whose negation leads to this conflict, and gives its number.
    pub(super) fn derive(&mut self, clause: &[Lit], conflict: Conflict, propagator: &mut Propagator) -> u64 {
        if !self.exchange.proves {
            return 0;
        }
        self.list.clear();
        clause.iter().for_each(|&lit| _ = self.is_new(lit));
        // The conflict's own literal is false for another reason, which comes first.
        let mut stack = vec![(conflict, 0)];
        self.explain(conflict.0, &mut stack, propagator);
        while let Some(((lit, reason), place)) = stack.last_mut() {
            if let Some(cause) = propagator.cause(*reason, *place) {
                *place += 1;
                self.explain(cause, &mut stack, propagator);
                continue;
            }
            let binary = reason.binary().map(|other| propagator.binaries.number(other, *lit));
            let long = reason.clause().map(|clause| propagator.clauses.record(clause).number);
            self.list.extend(binary.or(long).map(|number| number as i64));
            stack.pop();
        }
        self.marked.drain(..).for_each(|variable| self.explained[variable] = false);
        self.exchange.derive(clause, &self.list)
    }

    /// Adds the empty clause, given a clause with this number whose literals are all fixed as false.
    pub(super) fn contradict(&self, lits: &[Lit], number: u64) {
        let hints = lits.iter().map(|lit| self.units[lit.number()]).chain([number]);
        self.exchange.derive(&[], &hints.map(|hint| hint as i64).collect::<Vec<_>>());
    }

    /// Sees to it that the hints will make this literal false.
    fn explain(&mut self, lit: Lit, stack: &mut Vec<(Conflict, usize)>, propagator: &Propagator) {
        if self.is_new(lit) {
            match self.units[lit.number()] {
                0 => stack.push(((!lit, propagator.origins[lit.number()].reason), 0)),
                unit => self.list.push(unit as i64),
            }
        }
    }

    fn is_new(&mut self, lit: Lit) -> bool {
        let is_new = !std::mem::replace(&mut self.explained[lit.number()], true);
        self.marked.extend(is_new.then_some(lit.number()));
        is_new
    }
}
