//! Gates, parity and lexicographic order.

use super::builder::Clauses;
use super::name::Name;
use crate::Lit;

impl Clauses {
    /// A literal that is true exactly when one of `lits` is. It is a new variable only if it has to be.
    pub fn or(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.or_as(name, lits, true)
    }

    /// A literal that has this `value` exactly when one of `lits` is true. `name` names that literal.
    /// If a new variable is needed, that variable is the disjunction itself.
    pub fn or_as(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>, value: bool) -> Lit {
        let any = self.disjunction(lits, |clauses| {
            let named = clauses.fresh_literal(name, value);
            named.equals(value)
        });
        any.equals(value)
    }

    /// A literal that is true exactly when all of `lits` are. If it is new, it is a negative literal.
    pub fn and(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        self.or_as(name, lits.into_iter().map(|lit| !lit), false)
    }

    /// A literal that is true exactly when both literals are. If it is new, it is a positive literal.
    pub(super) fn both(&mut self, name: Name, one: Lit, other: Lit) -> Lit {
        let either_is_false = self.disjunction([!one, !other], |clauses| !clauses.fresh(name));
        !either_is_false
    }

    /// A literal that is true exactly when one of `lits` is. That is a constant or one of `lits` if possible.
    /// Otherwise `new_output` makes it, and it gets the clauses of an OR gate.
    fn disjunction(
        &mut self,
        lits: impl IntoIterator<Item = Lit>,
        new_output: impl FnOnce(&mut Self) -> Lit,
    ) -> Lit {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        match lits[..] {
            [] => Lit::FALSE,
            [only] => only,
            _ if lits.contains(&Lit::TRUE) => Lit::TRUE,
            _ => {
                let any = new_output(self);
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
        if let Some(value) = left.known() {
            return right.equals(!value);
        }
        if let Some(value) = right.known() {
            return left.equals(!value);
        }
        let differ = self.fresh(name);
        self.add([!left, !right, !differ]);
        self.add([left, right, !differ]);
        self.add([left, !right, differ]);
        self.add([!left, right, differ]);
        differ
    }

    /// A literal that is true exactly when an odd number of `lits` are.
    /// The new variable `name(k)` is the parity of the first k literals.
    pub fn parity(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) -> Lit {
        let mut odd = Lit::FALSE;
        for (count, lit) in (1..).zip(lits) {
            odd = self.xor(name.at(count), odd, lit);
        }
        odd
    }

    /// Requires that the left literals are lexicographically at least the right ones: in the first pair that
    /// differs, the left literal is the true one.
    /// The new variable `name(k)` is true if the first k pairs are tied.
    pub fn lex_leads(&mut self, name: Name, pairs: impl IntoIterator<Item = (Lit, Lit)>) {
        let distinct_pairs = pairs.into_iter().filter(|(left, right)| left != right);
        let mut tied = Lit::TRUE;
        for (count, (left, right)) in (1..).zip(distinct_pairs) {
            self.add([!tied, left, !right]);
            let still_tied = self.fresh(name.at(count));
            self.add([!tied, left, still_tied]);
            self.add([!tied, !right, still_tied]);
            tied = still_tied;
        }
    }
}
