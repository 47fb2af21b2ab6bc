//! The LRAT checker (Cruz-Filipe, Heule, Hunt, Kaufmann and Schneider-Kamp, 2017). This file is trusted code
//! of the proof checker: every accepted refutation rests on it.
//!
//! The kernel keeps one invariant: if the formula is satisfiable, then so are the kernel's clauses. So if it
//! accepts the empty clause, the formula is unsatisfiable. To delete a clause keeps the invariant. So does
//! adding a clause that has one of these two properties:
//!
//! - RUP, reverse unit propagation: with all its literals assumed false, unit propagation comes to a
//!   conflict. Then the kernel's clauses imply it.
//! - RAT, resolution asymmetric tautology: call its first literal the pivot. Each resolvent on the pivot
//!   with one of the kernel's clauses is RUP. Then a model that falsifies the new clause is mended by
//!   flipping the pivot.
//!
//! Hints name the clauses to propagate, so there is no search. Wrong hints can only make the kernel refuse.

use crate::{Cnf, Lit};

pub(super) struct Kernel {
    /// The clauses by their numbers: first the formula's, and then each that was added.
    /// Numbers count from 1. The entry at 0 is `None`, and so is that of a deleted clause.
    clauses: Vec<Option<Box<[Lit]>>>,
    /// The assumptions of the current check and their consequences. It is empty between checks.
    assignment: Assignment,
    /// Whether `add` has accepted the empty clause.
    refuted: bool,
}

impl Kernel {
    pub(super) fn new(cnf: &Cnf) -> Self {
        let mut clauses = Vec::with_capacity(1 + cnf.clause_count());
        clauses.push(None);
        for clause in cnf.clauses() {
            clauses.push(Some(clause.into()));
        }
        Self { clauses, assignment: Assignment::new(cnf.variables()), refuted: false }
    }

    /// Whether the formula has been shown to be unsatisfiable.
    pub(super) fn is_refuted(&self) -> bool {
        self.refuted
    }

    /// Deletes the clause with this number and returns it, if there is one.
    pub(super) fn delete(&mut self, number: u64) -> Option<Box<[Lit]>> {
        self.clauses.get_mut(number as usize)?.take()
    }

    /// Adds a clause if the hints show that it is RUP or RAT, and returns whether they do.
    ///
    /// The hints begin with the numbers of the clauses to propagate. For RAT, a group follows for each clause
    /// to resolve with, in ascending order: that clause's number negated, and then more clauses to propagate.
    #[must_use]
    pub(super) fn add(&mut self, clause: &[Lit], hints: &[i64]) -> bool {
        self.assignment.make_room_for(clause);
        let first_group = hints.iter().position(|&hint| hint < 0).unwrap_or(hints.len());
        let (rup_hints, rat_groups) = hints.split_at(first_group);

        let is_rup = self.is_rup(clause, rup_hints);
        // `is_rat` builds on the assignment that a failed `is_rup` leaves.
        let is_accepted = is_rup || self.is_rat(clause, rat_groups);
        self.assignment.undo_to(0);

        if is_accepted {
            self.clauses.push(Some(clause.into()));
            if clause.is_empty() {
                self.refuted = true;
            }
        }
        is_accepted
    }

    /// Assumes that each literal of `clause` is false, and propagates the hinted clauses in turn.
    /// Returns whether that comes to a conflict. The assumptions and their consequences stay assigned.
    fn is_rup(&mut self, clause: &[Lit], hints: &[i64]) -> bool {
        for &lit in clause {
            if self.assignment.is_true(lit) {
                // The assumption itself is a conflict.
                return true;
            }
            self.assignment.make_true(!lit);
        }
        for &hint in hints {
            let Some(Some(hinted)) = self.clauses.get(hint as usize) else {
                return false;
            };
            match self.assignment.evaluate(hinted) {
                ClauseState::Falsified => return true,
                ClauseState::Unit(lit) => self.assignment.make_true(lit),
                ClauseState::Open => return false,
            }
        }
        false
    }

    /// Whether each resolvent of `clause` on its first literal is RUP.
    /// The literals of `clause` must be assumed false already.
    fn is_rat(&mut self, clause: &[Lit], groups: &[i64]) -> bool {
        let Some(&pivot) = clause.first() else {
            // The empty clause has no pivot, so it is accepted only as RUP.
            return false;
        };
        let common_length = self.assignment.trail.len();
        // Each negative number begins a group.
        let mut groups = groups.chunk_by(|_, &next| next > 0).peekable();
        // This looks at every clause, and not only at those that the hints name.
        for number in 1..self.clauses.len() {
            let Some(partner) = &self.clauses[number] else {
                continue;
            };
            if !partner.contains(&!pivot) {
                continue;
            }
            // The resolvent is `clause`, which is false already, together with these literals.
            let rest_of_partner: Vec<Lit> = partner.iter().copied().filter(|&lit| lit != !pivot).collect();
            let hints = match groups.next_if(|group| group[0] == -(number as i64)) {
                Some(group) => &group[1..],
                None => &[],
            };
            let resolvent_is_rup = self.is_rup(&rest_of_partner, hints);
            self.assignment.undo_to(common_length);
            if !resolvent_is_rup {
                return false;
            }
        }
        true
    }
}

/// A partial assignment.
struct Assignment {
    /// For each literal, by its code: whether it is true.
    true_by_code: Vec<bool>,
    /// The true literals, in the order in which they became true.
    trail: Vec<Lit>,
}

/// What an assignment leaves of a clause.
enum ClauseState {
    /// Every literal is false.
    Falsified,
    /// Every literal but this one is false.
    Unit(Lit),
    /// At least two different literals are not false.
    Open,
}

impl Assignment {
    fn new(variables: usize) -> Self {
        Self { true_by_code: vec![false; Lit::code_count(variables)], trail: Vec::new() }
    }

    /// Makes room for any new variables in a clause.
    fn make_room_for(&mut self, clause: &[Lit]) {
        let highest_variable = clause.iter().map(|lit| lit.number()).max().unwrap_or(0);
        let needed = Lit::code_count(highest_variable);
        if needed > self.true_by_code.len() {
            self.true_by_code.resize(needed, false);
        }
    }

    fn is_true(&self, lit: Lit) -> bool {
        self.true_by_code[lit.code()]
    }

    fn is_false(&self, lit: Lit) -> bool {
        self.is_true(!lit)
    }

    /// The literal must not be false.
    fn make_true(&mut self, lit: Lit) {
        if !self.is_true(lit) {
            self.true_by_code[lit.code()] = true;
            self.trail.push(lit);
        }
    }

    /// Keeps only the first `length` literals of the trail.
    fn undo_to(&mut self, length: usize) {
        for lit in self.trail.drain(length..) {
            self.true_by_code[lit.code()] = false;
        }
    }

    fn evaluate(&self, clause: &[Lit]) -> ClauseState {
        let mut not_false = clause.iter().copied().filter(|&lit| !self.is_false(lit));
        let Some(first) = not_false.next() else {
            return ClauseState::Falsified;
        };
        // A clause may repeat a literal.
        if not_false.all(|lit| lit == first) { ClauseState::Unit(first) } else { ClauseState::Open }
    }
}
