//! From DRAT to LRAT: unit propagation finds the hints for each step, as in Wetzler, Heule and Hunt's
//! drat-trim (2014). It is not trusted: the kernel checks what it finds.
//!
//! As in drat-trim, what propagation has derived from the clauses is kept when they are deleted. Each such
//! literal gets a unit clause of its own.

use std::collections::HashMap;

use super::{DratError, ProofStep, Sink};
use crate::{Cnf, Lit};

/// A clause that watches a literal, and another of its literals: if that is true, there is no need to look.
#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    blocker: Lit,
}

/// The reason of a literal that is assumed.
const ASSUMED: u32 = 0;

#[derive(Default)]
pub(super) struct Elaborator {
    /// By their numbers, from 1. Each is watched by its first two literals. A deleted one is empty.
    clauses: Vec<Box<[Lit]>>,
    /// The clauses, by a hash of their literals that does not depend on the order.
    by_hash: HashMap<u64, Vec<u32>>,
    watches: Vec<Vec<Watch>>,
    /// For each literal, whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
    /// For each variable that has a value, the clause that gave it. A fixed one's is a unit clause.
    reasons: Vec<u32>,
    /// The variables that the hints so far account for.
    explained: Vec<bool>,
    hints: Vec<i64>,
    /// A clause that the fixed literals make false, once there is one.
    refuted: Option<u32>,
}

impl Elaborator {
    pub(super) fn new(cnf: &Cnf, sink: Sink<'_>) -> Result<Self, DratError> {
        let mut elaborator = Self { clauses: vec![Box::default()], ..Self::default() };
        let numbers: Vec<u32> = cnf.clauses().map(|clause| elaborator.insert(clause)).collect();
        for number in numbers {
            if elaborator.clauses[number as usize].len() < 2 {
                elaborator.fix(number, sink)?;
            }
        }
        Ok(elaborator)
    }

    fn is_true(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    fn make_room(&mut self, clause: &[Lit]) {
        let variables = clause.iter().map(|lit| lit.number() + 1).max().unwrap_or(0);
        if variables > self.reasons.len() {
            self.holds.resize(2 * variables, false);
            self.watches.resize(2 * variables, Vec::new());
            self.reasons.resize(variables, ASSUMED);
            self.explained.resize(variables, false);
        }
    }

    fn insert(&mut self, clause: &[Lit]) -> u32 {
        self.make_room(clause);
        let (mut lits, number) = (normalised(clause), self.clauses.len() as u32);
        self.by_hash.entry(hash(&lits)).or_default().push(number);
        lits.sort_by_key(|&lit| self.is_true(!lit));
        if let [first, second, ..] = lits[..] {
            self.watches[first.code()].push(Watch { clause: number, blocker: second });
            self.watches[second.code()].push(Watch { clause: number, blocker: first });
        }
        self.clauses.push(lits.into());
        number
    }

    /// Fixes the first literal of a clause whose others are false, and all that follows.
    fn fix(&mut self, number: u32, sink: Sink<'_>) -> Result<(), DratError> {
        if self.refuted.is_some() {
            return Ok(());
        }
        let (fixed, first) = (self.trail.len(), self.clauses[number as usize].first().copied());
        self.refuted = if first.is_some_and(|first| self.assign(first, number)) {
            self.propagate(fixed)
        } else {
            Some(number)
        };
        for at in fixed..self.trail.len() {
            let lit = self.trail[at];
            let reason = self.reasons[lit.number()];
            if self.clauses[reason as usize].len() > 1 {
                let others = self.clauses[reason as usize].iter().filter(|&&other| other != lit);
                let hints: Vec<i64> =
                    others.map(|other| self.reasons[other.number()]).chain([reason]).map(i64::from).collect();
                sink(ProofStep::Add { clause: &[lit], hints: &hints })?;
                self.reasons[lit.number()] = self.insert(&[lit]);
            }
        }
        Ok(())
    }

    pub(super) fn delete(&mut self, clause: &[Lit], sink: Sink<'_>) -> Result<(), DratError> {
        let lits = normalised(clause);
        if let Some(alike) =
            self.by_hash.get_mut(&hash(&lits)).filter(|_| lits.len() > 1 && self.refuted.is_none())
            && let Some(place) =
                alike.iter().position(|&number| normalised(&self.clauses[number as usize]) == lits)
        {
            let number = alike.swap_remove(place);
            self.clauses[number as usize] = Box::default();
            sink(ProofStep::Delete { clause, number: number.into() })?;
        }
        Ok(())
    }

    /// Adds a clause if it follows by unit propagation, or else has the RAT property on its first literal; and says whether it does.
    pub(super) fn add(&mut self, clause: &[Lit], sink: Sink<'_>) -> Result<bool, DratError> {
        self.make_room(clause);
        self.hints.clear();
        let is_tautology = normalised(clause).windows(2).any(|pair| pair[0] == !pair[1]);
        if is_tautology || (self.refuted.is_some() && !clause.is_empty()) {
            return Ok(true);
        } else if !self.follows(clause) && !self.resolves(clause) {
            return Ok(false);
        }
        sink(ProofStep::Add { clause, hints: &self.hints })?;
        let number = self.insert(clause);
        if self.clauses[number as usize].get(1).is_none_or(|&second| self.is_true(!second)) {
            self.fix(number, sink)?;
        }
        Ok(true)
    }

    /// Whether every resolvent on the first literal follows.
    fn resolves(&mut self, clause: &[Lit]) -> bool {
        clause.first().is_some_and(|&pivot| {
            (1..self.clauses.len()).all(|number| {
                if !self.clauses[number].contains(&!pivot) {
                    return true;
                }
                let resolvent: Vec<Lit> = self.clauses[number]
                    .iter()
                    .filter(|&&lit| lit != !pivot)
                    .chain(clause)
                    .copied()
                    .collect();
                self.hints.push(-(number as i64));
                normalised(&resolvent).windows(2).any(|pair| pair[0] == !pair[1]) || self.follows(&resolvent)
            })
        })
    }

    /// Whether unit propagation refutes the negation of a clause. If so, the hints gain the clauses that it took.
    fn follows(&mut self, clause: &[Lit]) -> bool {
        let fixed = self.trail.len();
        let satisfied = clause.iter().find(|&&lit| self.is_true(lit)).map(|lit| self.reasons[lit.number()]);
        let conflict = self.refuted.or(satisfied).or_else(|| {
            clause.iter().for_each(|&lit| _ = self.assign(!lit, ASSUMED));
            self.propagate(fixed)
        });
        conflict.into_iter().for_each(|conflict| self.explain(conflict, clause));
        self.trail.drain(fixed..).for_each(|lit| self.holds[lit.code()] = false);
        conflict.is_some()
    }

    /// Adds to the hints the reasons of a false clause's literals, each after its own, and then that clause.
    fn explain(&mut self, conflict: u32, assumed: &[Lit]) {
        let mut marked: Vec<usize> = assumed.iter().map(|lit| lit.number()).collect();
        marked.iter().for_each(|&variable| self.explained[variable] = true);
        let mut stack = vec![(conflict, 0)];
        while let Some((clause, next)) = stack.last_mut() {
            let Some(lit) = self.clauses[*clause as usize].get(*next) else {
                self.hints.push((*clause).into());
                stack.pop();
                continue;
            };
            *next += 1;
            if !std::mem::replace(&mut self.explained[lit.number()], true) {
                marked.push(lit.number());
                stack.push((self.reasons[lit.number()], 0));
            }
        }
        marked.iter().for_each(|&variable| self.explained[variable] = false);
    }

    /// Propagates the trail from this place on. Gives a clause that is false, if it comes to one.
    fn propagate(&mut self, mut next: usize) -> Option<u32> {
        let mut conflict = None;
        while let Some(&lit) = self.trail.get(next).filter(|_| conflict.is_none()) {
            next += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).code()]);
            watches.retain_mut(|watch| {
                conflict.is_some() || self.is_true(watch.blocker) || self.visit(watch, !lit, &mut conflict)
            });
            self.watches[(!lit).code()] = watches;
        }
        conflict
    }

    /// Makes a literal true, unless it is false.
    fn assign(&mut self, lit: Lit, reason: u32) -> bool {
        if !self.is_true(lit) && !self.is_true(!lit) {
            (self.holds[lit.code()], self.reasons[lit.number()]) = (true, reason);
            self.trail.push(lit);
        }
        self.is_true(lit)
    }

    /// Looks at a clause whose watched literal has become false, and says whether it still watches that.
    fn visit(&mut self, watch: &mut Watch, falsified: Lit, conflict: &mut Option<u32>) -> bool {
        let [other, watched, rest @ ..] = &mut *self.clauses[watch.clause as usize] else {
            return false;
        };
        if *other == falsified {
            std::mem::swap(other, watched);
        }
        watch.blocker = *other;
        if self.holds[other.code()] {
            return true;
        }
        if let Some(open) = rest.iter_mut().find(|lit| !self.holds[(!**lit).code()]) {
            std::mem::swap(watched, open);
            self.watches[watched.code()].push(*watch);
            return false;
        }
        *conflict = (!self.assign(watch.blocker, watch.clause)).then_some(watch.clause);
        true
    }
}

fn normalised(clause: &[Lit]) -> Vec<Lit> {
    let mut lits = clause.to_vec();
    lits.sort_unstable();
    lits.dedup();
    lits
}

fn hash(sorted: &[Lit]) -> u64 {
    sorted.iter().fold(0, |hash: u64, lit| {
        (hash.rotate_left(5) ^ lit.code() as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    })
}
