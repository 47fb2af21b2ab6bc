//! Gates, parity and lexicographic order.

use super::{Clauses, Name};
use crate::Lit;

impl Clauses {
    /// A literal that is true exactly when one of `lits` is. It is new only if it has to be.
    pub fn or(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.or_as(name, lits, true)
    }

    /// A literal that has this `value` exactly when one of `lits` is true. The name is that literal's.
    pub fn or_as(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>, value: bool) -> Lit {
        self.gate(lits, |clauses| clauses.fresh_as(name, value).equals(value)).equals(value)
    }

    /// A literal that is true exactly when all of `lits` are. A new one is the negation of its variable.
    pub fn and(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.or_as(name, lits.into_iter().map(|lit| !lit), false)
    }

    /// The same, where a new literal is its variable.
    pub(super) fn both(&mut self, name: Name, lits: [Lit; 2]) -> Lit {
        !self.gate(lits.map(|lit| !lit), |clauses| !clauses.fresh(name))
    }

    /// The disjunction of `lits`, as the literal that `output` makes if none of them will do.
    fn gate(&mut self, lits: impl IntoIterator<Item = Lit>, output: impl FnOnce(&mut Self) -> Lit) -> Lit {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        match lits[..] {
            [] => Lit::FALSE,
            [only] => only,
            _ if lits.contains(&Lit::TRUE) => Lit::TRUE,
            _ => {
                let any = output(self);
                for &lit in &lits {
                    self.add([!lit, any]);
                }
                self.implies(any, lits);
                any
            }
        }
    }

    /// A literal that is true exactly when the two differ.
    pub fn xor(&mut self, name: Name, left: Lit, right: Lit) -> Lit {
        match (left.known(), right.known()) {
            (Some(value), _) => right.equals(!value),
            (_, Some(value)) => left.equals(!value),
            _ => {
                let differ = self.fresh(name);
                self.add([!left, !right, !differ]);
                self.add([left, right, !differ]);
                self.add([left, !right, differ]);
                self.add([!left, right, differ]);
                differ
            }
        }
    }

    /// A literal that is true exactly when an odd number of `lits` are. `name(k)` says that of the first k.
    pub fn parity(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        (1..).zip(lits).fold(Lit::FALSE, |odd, (count, lit)| self.xor(name.at(count), odd, lit))
    }

    /// Requires that in the first pair that differs, if any does, the left literal is the true one. `name(k)` is
    /// true if the first k pairs are tied.
    pub fn lex_leads(&mut self, name: Name, pairs: impl IntoIterator<Item = (Lit, Lit)>) {
        let mut tied = Lit::TRUE;
        for (count, (left, right)) in (1..).zip(pairs.into_iter().filter(|(left, right)| left != right)) {
            self.add([!tied, left, !right]);
            let still_tied = self.fresh(name.at(count));
            self.add([!tied, left, still_tied]);
            self.add([!tied, !right, still_tied]);
            tied = still_tied;
        }
    }
}
