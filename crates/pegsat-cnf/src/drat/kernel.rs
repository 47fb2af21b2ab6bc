//! The LRAT checker (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, 2017), on which every accepted
//! refutation rests. Each step names the clauses that justify it, so there is no search.

use crate::{Cnf, Lit};

pub(super) struct Kernel {
    /// By their numbers, which count from 1: first the formula's, and then each that is added.
    clauses: Vec<Option<Box<[Lit]>>>,
    /// For each literal, whether it is true; and those that are.
    holds: Vec<bool>,
    trail: Vec<Lit>,
}

impl Kernel {
    pub(super) fn new(cnf: &Cnf) -> Self {
        let clauses = [None].into_iter().chain(cnf.clauses().map(|clause| Some(clause.into()))).collect();
        Self { clauses, holds: vec![false; 2 * cnf.variables() + 2], trail: Vec::new() }
    }

    pub(super) fn delete(&mut self, number: u64) -> Option<Box<[Lit]>> {
        self.clauses.get_mut(number as usize)?.take()
    }

    /// Adds a clause if the hints show that it follows, or has the RAT property on its first literal. They are
    /// the clauses to propagate; and then, for RAT, each clause to resolve with, negated, and its own.
    pub(super) fn add(&mut self, clause: &[Lit], hints: &[i64]) -> bool {
        let needed = clause.iter().map(|lit| 2 * lit.number() + 2).max().unwrap_or(0);
        self.holds.resize(self.holds.len().max(needed), false);
        let (common, cases) = hints.split_at(hints.iter().position(|&hint| hint < 0).unwrap_or(hints.len()));
        let follows = self.refutes(clause.iter().copied(), common)
            || clause.first().is_some_and(|&pivot| self.resolves(pivot, cases));
        self.back_to(0);
        self.clauses.extend(follows.then(|| Some(clause.into())));
        follows
    }

    /// Whether every resolvent on the pivot follows.
    fn resolves(&mut self, pivot: Lit, cases: &[i64]) -> bool {
        let (assumed, mut cases) = (self.trail.len(), cases.chunk_by(|_, &next| next > 0).peekable());
        (1..self.clauses.len()).all(|number| {
            let Some(partner) =
                self.clauses[number].as_ref().filter(|partner| partner.contains(&!pivot)).cloned()
            else {
                return true;
            };
            let hints = cases.next_if(|case| case[0] == -(number as i64)).map_or(&[][..], |case| &case[1..]);
            let follows = self.refutes(partner.into_iter().filter(|&lit| lit != !pivot), hints);
            self.back_to(assumed);
            follows
        })
    }

    /// Makes some literals false, and says whether that, or propagating the hints in turn, comes to a conflict.
    fn refutes(&mut self, falsified: impl Iterator<Item = Lit>, hints: &[i64]) -> bool {
        let Self { clauses, holds, trail } = self;
        for lit in falsified {
            if holds[lit.code()] {
                return true;
            } else if !std::mem::replace(&mut holds[(!lit).code()], true) {
                trail.push(!lit);
            }
        }
        for &hint in hints {
            let Some(Some(clause)) = clauses.get(hint as usize) else {
                return false;
            };
            let mut open = clause.iter().copied().filter(|&lit| !holds[(!lit).code()]);
            let Some(unit) = open.next() else {
                return true;
            };
            if open.any(|lit| lit != unit) {
                return false;
            } else if !std::mem::replace(&mut holds[unit.code()], true) {
                trail.push(unit);
            }
        }
        false
    }

    fn back_to(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.holds[lit.code()] = false);
    }
}
