//! A forward DRAT checker, after Wetzler, Heule and Hunt (2014). It shares no code with any solver.
//!
//! As in their drat-trim, what unit propagation has derived from the clauses is kept when they are deleted.

use std::collections::HashMap;

use crate::{Cnf, Lit};

/// A clause that watches a literal, and another of its literals: if that is true, there is no need to look.
#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    blocker: Lit,
}

#[derive(Default)]
pub(super) struct Checker {
    /// Each is watched by its first two literals. A deleted one is empty.
    clauses: Vec<Box<[Lit]>>,
    /// The clauses, by a hash of their literals that does not depend on the order.
    by_hash: HashMap<u64, Vec<u32>>,
    watches: Vec<Vec<Watch>>,
    /// For each literal, whether it is true.
    holds: Vec<bool>,
    trail: Vec<Lit>,
    /// Whether unit propagation alone refutes the clauses.
    refuted: bool,
}

impl Checker {
    pub(super) fn new(cnf: &Cnf) -> Self {
        let mut checker = Self::default();
        cnf.clauses().for_each(|clause| checker.add(clause));
        checker
    }

    fn is_true(&self, lit: Lit) -> bool {
        self.holds[lit.code()]
    }

    fn make_room(&mut self, clause: &[Lit]) {
        let needed = clause.iter().map(|lit| 2 * lit.number() + 2).max().unwrap_or(0);
        if needed > self.holds.len() {
            self.holds.resize(needed, false);
            self.watches.resize(needed, Vec::new());
        }
    }

    pub(super) fn add(&mut self, clause: &[Lit]) {
        self.make_room(clause);
        let mut lits = normalised(clause);
        self.by_hash.entry(hash(&lits)).or_default().push(self.clauses.len() as u32);
        lits.sort_by_key(|&lit| self.is_true(!lit));
        if let [first, second, ..] = lits[..] {
            let clause = self.clauses.len() as u32;
            self.watches[first.code()].push(Watch { clause, blocker: second });
            self.watches[second.code()].push(Watch { clause, blocker: first });
        }
        let (first, unit) = (lits.first().copied(), lits.get(1).is_none_or(|&second| self.is_true(!second)));
        self.clauses.push(lits.into());
        if unit && !self.refuted {
            self.refuted = first.is_none_or(|first| self.conflicts([first]));
        }
    }

    pub(super) fn delete(&mut self, clause: &[Lit]) {
        let lits = normalised(clause);
        let Some(alike) = self.by_hash.get_mut(&hash(&lits)) else {
            return;
        };
        // A clause that may be the reason for a fixed literal stays, so that the check of RAT sees it.
        let is_false = |lit: &Lit| self.holds.get((!*lit).code()) == Some(&true);
        if lits.iter().filter(|lit| !is_false(lit)).count() > 1
            && let Some(place) =
                alike.iter().position(|&index| normalised(&self.clauses[index as usize]) == lits)
        {
            self.clauses[alike.swap_remove(place) as usize] = Box::default();
        }
    }

    /// Whether a clause follows by unit propagation, or else has the RAT property on its first literal.
    pub(super) fn follows(&mut self, clause: &[Lit]) -> bool {
        self.make_room(clause);
        if self.refuted || self.implied(clause) {
            return true;
        }
        let Some(&pivot) = clause.first() else {
            return false;
        };
        let partners: Vec<Box<[Lit]>> =
            self.clauses.iter().filter(|partner| partner.contains(&!pivot)).cloned().collect();
        partners.iter().all(|partner| {
            self.implied(
                &partner.iter().filter(|&&lit| lit != !pivot).chain(clause).copied().collect::<Vec<_>>(),
            )
        })
    }

    fn implied(&mut self, clause: &[Lit]) -> bool {
        let fixed = self.trail.len();
        let conflict = self.conflicts(clause.iter().map(|&lit| !lit));
        for lit in self.trail.drain(fixed..) {
            self.holds[lit.code()] = false;
        }
        conflict
    }

    /// Makes these literals true, and says whether unit propagation then finds a conflict.
    fn conflicts(&mut self, lits: impl IntoIterator<Item = Lit>) -> bool {
        let mut next = self.trail.len();
        if !lits.into_iter().all(|lit| self.assign(lit)) {
            return true;
        }
        while let Some(&lit) = self.trail.get(next) {
            next += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).code()]);
            let mut consistent = true;
            watches.retain_mut(|watch| {
                !consistent || self.is_true(watch.blocker) || self.visit(watch, !lit, &mut consistent)
            });
            self.watches[(!lit).code()] = watches;
            if !consistent {
                return true;
            }
        }
        false
    }

    /// Makes a literal true, unless it is false.
    fn assign(&mut self, lit: Lit) -> bool {
        if !self.is_true(lit) && !self.is_true(!lit) {
            self.holds[lit.code()] = true;
            self.trail.push(lit);
        }
        self.is_true(lit)
    }

    /// Looks at a clause whose watched literal has become false, and says whether it still watches that.
    fn visit(&mut self, watch: &mut Watch, falsified: Lit, consistent: &mut bool) -> bool {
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
        *consistent = self.assign(watch.blocker);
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
