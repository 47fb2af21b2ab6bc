//! Writing learnt clauses to the proof with their hints.
//!
//! A clause's hints are the numbers of the clauses that justify it, in the order in which a checker
//! propagates them.

use std::num::NonZeroU64;
use std::sync::Arc;

use super::exchange::Exchange;
use super::propagation::Propagator;
use super::reason::{Conflict, Implication};
use pegsat_cnf::Lit;

/// The number that every learnt clause gets if no proof is written. In a proof, numbers count from 1.
const UNNUMBERED: u64 = 0;

/// An implication whose antecedents are being explained, and the index of the next of them.
struct Frame {
    implication: Implication,
    next_antecedent: usize,
}

/// One thread's part in writing the proof.
pub(super) struct HintWriter {
    exchange: Arc<Exchange>,
    /// For each variable that has its value at level 0, the number of its unit clause.
    units: Vec<Option<NonZeroU64>>,
    /// The length of the part of the trail whose literals have unit clauses.
    trail_with_units: usize,
    /// For each variable, whether the hints that are being gathered account for its value.
    explained: Vec<bool>,
    /// The variables whose entries in `explained` must be cleared.
    marked: Vec<usize>,
    hints: Vec<i64>,
}

impl HintWriter {
    pub(super) fn new(exchange: Arc<Exchange>) -> Self {
        Self {
            exchange,
            units: Vec::new(),
            trail_with_units: 0,
            explained: Vec::new(),
            marked: Vec::new(),
            hints: Vec::new(),
        }
    }

    /// Makes room for so many variables.
    pub(super) fn grow(&mut self, variables: usize) {
        self.units.resize(variables + 1, None);
        self.explained.resize(variables + 1, false);
    }

    /// Notes the number of a literal's unit clause.
    pub(super) fn note_unit(&mut self, lit: Lit, number: u64) {
        self.units[lit.number()] = NonZeroU64::new(number);
    }

    /// At level 0, gives each literal on the trail a unit clause, so that its reason is no longer needed.
    pub(super) fn derive_units(&mut self, propagator: &Propagator) {
        for &implication in &propagator.trail()[self.trail_with_units..] {
            let lit = implication.lit;
            if self.units[lit.number()].is_none() {
                // If the literal is assumed false, its own reason is the conflict.
                let number = self.derive(&[lit], implication, propagator);
                self.note_unit(lit, number);
            }
        }
        self.trail_with_units = propagator.trail().len();
    }

    /// Adds to the proof a clause whose negation leads to this conflict, and returns the clause's number.
    ///
    /// A depth-first search goes back from the conflict to the clause's literals. It lists each reason after
    /// the reasons of its antecedents.
    pub(super) fn derive(&mut self, clause: &[Lit], conflict: Conflict, propagator: &Propagator) -> u64 {
        if !self.exchange.writes_proof {
            return UNNUMBERED;
        }
        self.hints.clear();
        // The checker assumes that the clause's literals are false, so they need no hints.
        for &lit in clause {
            self.mark_explained(lit);
        }
        let mut stack = vec![Frame { implication: conflict, next_antecedent: 0 }];
        // The conflict's own literal is false for another reason, which must come before the conflict.
        self.explain(conflict.lit, &mut stack, propagator);
        while let Some(top) = stack.last_mut() {
            if let Some(antecedent) = propagator.antecedent(top.implication.reason, top.next_antecedent) {
                top.next_antecedent += 1;
                self.explain(antecedent, &mut stack, propagator);
            } else {
                if let Some(number) = reason_number(top.implication, propagator) {
                    self.hints.push(number as i64);
                }
                stack.pop();
            }
        }
        for variable in self.marked.drain(..) {
            self.explained[variable] = false;
        }
        self.exchange.add_to_proof(clause, &self.hints)
    }

    /// Adds the empty clause to the proof, given a clause and its number whose literals are all false at
    /// level 0.
    pub(super) fn derive_empty_clause(&self, lits: &[Lit], number: u64) {
        let units = lits.iter().filter_map(|lit| self.units[lit.number()]);
        let mut hints: Vec<i64> = units.map(|unit| unit.get() as i64).collect();
        hints.push(number as i64);
        self.exchange.add_to_proof(&[], &hints);
    }

    /// Makes sure that the hints will make this literal false: by its unit clause now, or by its reason
    /// later.
    fn explain(&mut self, lit: Lit, stack: &mut Vec<Frame>, propagator: &Propagator) {
        if self.explained[lit.number()] {
            return;
        }
        self.mark_explained(lit);
        if let Some(unit) = self.units[lit.number()] {
            self.hints.push(unit.get() as i64);
        } else {
            let implication = Implication { lit: !lit, reason: propagator.origin(lit).reason };
            stack.push(Frame { implication, next_antecedent: 0 });
        }
    }

    fn mark_explained(&mut self, lit: Lit) {
        self.explained[lit.number()] = true;
        self.marked.push(lit.number());
    }
}

/// The number in the proof of the clause behind an implication. A decision has none.
fn reason_number(implication: Implication, propagator: &Propagator) -> Option<u64> {
    if let Some(clause) = implication.reason.clause() {
        return Some(propagator.clauses.record(clause).number);
    }
    let false_lit = implication.reason.binary()?;
    Some(propagator.binaries.number(false_lit, implication.lit))
}
