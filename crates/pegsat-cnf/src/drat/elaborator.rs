//! From DRAT to LRAT: unit propagation finds the hints for each step, as in Wetzler, Heule and Hunt's
//! drat-trim (2014). This code is not trusted: the kernel checks what it finds.
//!
//! A literal is fixed if unit propagation derives it with no assumption. As in drat-trim, a fixed literal
//! stays true when the clauses that gave it are deleted. So each fixed literal gets a unit clause of its own.

use std::collections::HashMap;

use super::error::DratError;
use super::step::{ProofStep, Sink};
use crate::{Cnf, Lit};

/// A clause's number in the proof, counted from 1.
type ClauseNumber = u32;

/// An entry in a literal's list of the clauses that watch it.
#[derive(Clone, Copy)]
struct Watcher {
    clause: ClauseNumber,
    /// Another literal of the clause. If it is true, there is no need to look at the clause.
    blocker: Lit,
}

/// What has become of a clause, one of whose watched literals turned false.
enum Visited {
    /// It still watches the literal. Its other watched literal is true, perhaps only now.
    Stays,
    /// It watches another literal now, or it was deleted.
    Leaves,
    /// All its literals are false.
    Conflict,
}

/// A clause whose literals are being explained, and the index of the next of them.
struct Explaining {
    clause: ClauseNumber,
    next: usize,
}

#[derive(Default)]
pub(super) struct Elaborator {
    /// The clauses by their numbers. Each watches its first two literals.
    /// The entry at 0 is empty, and so is that of a deleted clause.
    clauses: Vec<Box<[Lit]>>,
    /// The clauses by a hash of their sorted literals, since DRAT deletes a clause by its literals.
    by_hash: HashMap<u64, Vec<ClauseNumber>>,
    /// For each literal, the clauses that watch it.
    watchers: Vec<Vec<Watcher>>,
    /// For each literal, whether it is true.
    true_by_code: Vec<bool>,
    /// The true literals in order. Between steps, these are the fixed ones.
    trail: Vec<Lit>,
    /// For each variable that has a value, the clause that gave it, or `None` for an assumption.
    /// A fixed variable's reason is a unit clause.
    reasons: Vec<Option<ClauseNumber>>,
    /// For each variable, whether the hints that are being gathered account for its value.
    explained: Vec<bool>,
    /// The hints for the current step.
    hints: Vec<i64>,
    /// A clause that the fixed literals make false, once there is one.
    falsified: Option<ClauseNumber>,
}

impl Elaborator {
    /// Loads a formula and propagates its unit clauses. `sink` gets a step for each literal that this fixes.
    pub(super) fn new(cnf: &Cnf, sink: Sink<'_>) -> Result<Self, DratError> {
        let mut elaborator = Self { clauses: vec![Box::default()], ..Self::default() };
        let numbers: Vec<ClauseNumber> = cnf.clauses().map(|clause| elaborator.insert(clause)).collect();
        for number in numbers {
            if elaborator.clause(number).len() < 2 {
                elaborator.fix(number, sink)?;
            }
        }
        Ok(elaborator)
    }

    /// Adds a clause if it is RUP, or else RAT on its first literal, and returns whether it is.
    /// `sink` gets the clause with its hints, unless the clause is of no use.
    pub(super) fn add(&mut self, clause: &[Lit], sink: Sink<'_>) -> Result<bool, DratError> {
        self.make_room_for(clause);
        self.hints.clear();
        // Once a clause is falsified, only the empty clause is still needed.
        let is_superfluous = self.falsified.is_some() && !clause.is_empty();
        if is_superfluous || is_tautology(clause) {
            return Ok(true);
        }
        if !self.is_rup(clause) && !self.is_rat(clause) {
            return Ok(false);
        }
        sink(ProofStep::Add { clause, hints: &self.hints })?;
        let number = self.insert(clause);
        // `insert` puts the false literals last.
        let is_unit_or_false = self.clause(number).get(1).is_none_or(|&second| self.is_false(second));
        if is_unit_or_false {
            self.fix(number, sink)?;
        }
        Ok(true)
    }

    /// Deletes a clause with these literals, if there is one.
    /// Unit clauses stay, and nothing is deleted once a clause is falsified: later hints may need them.
    pub(super) fn delete(&mut self, clause: &[Lit], sink: Sink<'_>) -> Result<(), DratError> {
        let lits = sorted_set(clause);
        if lits.len() < 2 || self.falsified.is_some() {
            return Ok(());
        }
        let Some(candidates) = self.by_hash.get_mut(&hash(&lits)) else {
            return Ok(());
        };
        let has_same_lits = |&number: &ClauseNumber| sorted_set(&self.clauses[number as usize]) == lits;
        let Some(index) = candidates.iter().position(has_same_lits) else {
            return Ok(());
        };
        let number = candidates.swap_remove(index);
        self.clauses[number as usize] = Box::default();
        sink(ProofStep::Delete { clause, number: number.into() })
    }

    fn clause(&self, number: ClauseNumber) -> &[Lit] {
        &self.clauses[number as usize]
    }

    fn is_true(&self, lit: Lit) -> bool {
        self.true_by_code[lit.code()]
    }

    fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    /// Makes room for any new variables in a clause.
    fn make_room_for(&mut self, clause: &[Lit]) {
        if let Some(highest) = clause.iter().map(|lit| lit.number()).max()
            && highest >= self.reasons.len()
        {
            self.true_by_code.resize(Lit::code_count(highest), false);
            self.watchers.resize(Lit::code_count(highest), Vec::new());
            self.reasons.resize(highest + 1, None);
            self.explained.resize(highest + 1, false);
        }
    }

    /// Stores a clause with its false literals last, and returns its number.
    fn insert(&mut self, clause: &[Lit]) -> ClauseNumber {
        self.make_room_for(clause);
        let number = self.clauses.len() as ClauseNumber;
        let mut lits = sorted_set(clause);
        self.by_hash.entry(hash(&lits)).or_default().push(number);
        lits.sort_by_key(|&lit| self.is_false(lit));
        if let [first, second, ..] = lits[..] {
            self.watchers[first.code()].push(Watcher { clause: number, blocker: second });
            self.watchers[second.code()].push(Watcher { clause: number, blocker: first });
        }
        self.clauses.push(lits.into());
        number
    }

    /// Takes a clause in which all literals but the first are false. Fixes the first, and all that follows.
    fn fix(&mut self, number: ClauseNumber, sink: Sink<'_>) -> Result<(), DratError> {
        if self.falsified.is_some() {
            return Ok(());
        }
        let already_fixed = self.trail.len();
        self.falsified = match self.clause(number).first() {
            Some(&first) if !self.is_false(first) => {
                self.assign(first, Some(number));
                self.propagate(already_fixed)
            }
            _ => Some(number),
        };
        for index in already_fixed..self.trail.len() {
            self.give_unit_clause(self.trail[index], sink)?;
        }
        Ok(())
    }

    /// Makes a unit clause the reason of a fixed literal.
    /// The literals before it on the trail must have theirs.
    fn give_unit_clause(&mut self, lit: Lit, sink: Sink<'_>) -> Result<(), DratError> {
        if let Some(reason) = self.reasons[lit.number()]
            && self.clause(reason).len() > 1
        {
            let others = self.clause(reason).iter().filter(|&&other| other != lit);
            let units = others.filter_map(|other| self.reasons[other.number()]);
            let hints: Vec<i64> = units.chain([reason]).map(i64::from).collect();
            sink(ProofStep::Add { clause: &[lit], hints: &hints })?;
            self.reasons[lit.number()] = Some(self.insert(&[lit]));
        }
        Ok(())
    }

    /// Whether every resolvent on the first literal is RUP. The hints gain a group for each resolvent.
    fn is_rat(&mut self, clause: &[Lit]) -> bool {
        let Some(&pivot) = clause.first() else {
            return false;
        };
        for number in 1..self.clauses.len() {
            let partner = &self.clauses[number];
            if !partner.contains(&!pivot) {
                continue;
            }
            let mut resolvent: Vec<Lit> = partner.iter().copied().filter(|&lit| lit != !pivot).collect();
            resolvent.extend_from_slice(clause);
            self.hints.push(-(number as i64));
            if !is_tautology(&resolvent) && !self.is_rup(&resolvent) {
                return false;
            }
        }
        true
    }

    /// Whether unit propagation refutes the negation of a clause.
    /// If so, the hints gain the clauses that it used.
    fn is_rup(&mut self, clause: &[Lit]) -> bool {
        let fixed = self.trail.len();
        let conflict = self.conflict_under_negation(clause);
        if let Some(conflict) = conflict {
            self.explain(conflict, clause);
        }
        for lit in self.trail.drain(fixed..) {
            self.true_by_code[lit.code()] = false;
        }
        conflict.is_some()
    }

    /// Assumes that the literals of a clause are false, and returns a clause that is then false, if it finds
    /// one.
    fn conflict_under_negation(&mut self, clause: &[Lit]) -> Option<ClauseNumber> {
        if self.falsified.is_some() {
            return self.falsified;
        }
        // If a literal is fixed as true, then the assumptions falsify its unit clause.
        if let Some(fixed_lit) = clause.iter().find(|&&lit| self.is_true(lit)) {
            return self.reasons[fixed_lit.number()];
        }
        let fixed = self.trail.len();
        for &lit in clause {
            self.assign(!lit, None);
        }
        self.propagate(fixed)
    }

    /// Adds to the hints the clauses that lead from the negation of `clause` to the conflict.
    /// This is a depth-first search, which lists each clause after the reasons of its literals.
    fn explain(&mut self, conflict: ClauseNumber, clause: &[Lit]) {
        let mut marked: Vec<usize> = clause.iter().map(|lit| lit.number()).collect();
        for &variable in &marked {
            self.explained[variable] = true;
        }
        let mut stack = vec![Explaining { clause: conflict, next: 0 }];
        while let Some(top) = stack.last_mut() {
            let Some(lit) = self.clause(top.clause).get(top.next) else {
                self.hints.push(top.clause.into());
                stack.pop();
                continue;
            };
            top.next += 1;
            let variable = lit.number();
            if !self.explained[variable] {
                self.explained[variable] = true;
                marked.push(variable);
                if let Some(reason) = self.reasons[variable] {
                    stack.push(Explaining { clause: reason, next: 0 });
                }
            }
        }
        for variable in marked {
            self.explained[variable] = false;
        }
    }

    /// Makes a literal true, if it has no value yet.
    fn assign(&mut self, lit: Lit, reason: Option<ClauseNumber>) {
        if !self.is_true(lit) && !self.is_false(lit) {
            self.true_by_code[lit.code()] = true;
            self.reasons[lit.number()] = reason;
            self.trail.push(lit);
        }
    }

    /// Propagates the trail from the index `next` on. Returns a clause that is false, if it comes to one.
    fn propagate(&mut self, mut next: usize) -> Option<ClauseNumber> {
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            let conflict = self.visit_watchers(!lit);
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Visits the clauses that watch a literal that has turned false, until one of them is a conflict.
    fn visit_watchers(&mut self, false_lit: Lit) -> Option<ClauseNumber> {
        let mut conflict = None;
        let mut watchers = std::mem::take(&mut self.watchers[false_lit.code()]);
        watchers.retain_mut(|watcher| {
            if conflict.is_some() || self.is_true(watcher.blocker) {
                return true;
            }
            match self.visit(watcher, false_lit) {
                Visited::Stays => true,
                Visited::Leaves => false,
                Visited::Conflict => {
                    conflict = Some(watcher.clause);
                    true
                }
            }
        });
        self.watchers[false_lit.code()] = watchers;
        conflict
    }

    /// Finds another literal for a clause to watch in place of `false_lit`, or else makes its last one true.
    fn visit(&mut self, watcher: &mut Watcher, false_lit: Lit) -> Visited {
        let [first, second, rest @ ..] = &mut *self.clauses[watcher.clause as usize] else {
            return Visited::Leaves;
        };
        // From here on, `second` is the literal that has turned false.
        if *first == false_lit {
            std::mem::swap(first, second);
        }
        let first = *first;
        watcher.blocker = first;
        if self.true_by_code[first.code()] {
            return Visited::Stays;
        }
        let is_not_false = |lit: Lit| !self.true_by_code[(!lit).code()];
        if let Some(replacement) = rest.iter_mut().find(|lit| is_not_false(**lit)) {
            std::mem::swap(second, replacement);
            self.watchers[second.code()].push(*watcher);
            return Visited::Leaves;
        }
        if self.is_false(first) {
            return Visited::Conflict;
        }
        self.assign(first, Some(watcher.clause));
        Visited::Stays
    }
}

/// The literals of a clause in order, each once.
fn sorted_set(clause: &[Lit]) -> Vec<Lit> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}

/// Whether a clause has a literal and its negation. Sorting puts those side by side.
fn is_tautology(clause: &[Lit]) -> bool {
    sorted_set(clause).windows(2).any(|pair| pair[0] == !pair[1])
}

/// A multiplicative hash of some literals.
fn hash(sorted: &[Lit]) -> u64 {
    const ROTATION: u32 = 5;
    /// 2^64 divided by the golden ratio.
    const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash: u64 = 0;
    for lit in sorted {
        hash = (hash.rotate_left(ROTATION) ^ lit.code() as u64).wrapping_mul(MULTIPLIER);
    }
    hash
}
