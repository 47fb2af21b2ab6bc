//! Cardinality networks: Batcher's odd-even merge (1968), without the comparators that no wanted output
//! needs, as in Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell (2013).

use super::builder::Clauses;
use super::name::Name;
use crate::Lit;

/// A network that merges two numbers in unary. Its wires are numbered as they are made.
pub(super) struct Network<'a> {
    clauses: &'a mut Clauses,
    name: Name,
    wires: usize,
}

impl<'a> Network<'a> {
    pub(super) fn new(clauses: &'a mut Clauses, name: Name) -> Self {
        Self { clauses, name: name.tagged("wire"), wires: 0 }
    }

    /// The sum of two numbers in unary, up to `cap`.
    ///
    /// The literals in odd positions (the first, the third, ...) are merged, and so are those in even
    /// positions.
    /// The two results interleave to a sorted list, but for neighbours, which one row of comparators puts
    /// right.
    pub(super) fn merge(&mut self, left: &[Lit], right: &[Lit], cap: usize) -> Vec<Lit> {
        let left = &left[..cap.min(left.len())];
        let right = &right[..cap.min(right.len())];
        let size = cap.min(left.len() + right.len());
        let mut sum = Vec::new();
        match (left, right) {
            ([], only) | (only, []) => return only.to_vec(),
            (&[one], &[other]) => self.push_sorted(one, other, size, &mut sum),
            _ => {
                let odd = self.merge(&every_other(left), &every_other(right), cap / 2 + 1);
                let even = self.merge(&every_other(&left[1..]), &every_other(&right[1..]), cap / 2);
                sum.push(odd[0]);
                for index in 0..size / 2 {
                    let from_even = even.get(index).copied().unwrap_or(Lit::FALSE);
                    let from_odd = odd.get(index + 1).copied().unwrap_or(Lit::FALSE);
                    self.push_sorted(from_even, from_odd, size, &mut sum);
                }
            }
        }
        sum
    }

    /// A comparator. It appends the greater of two literals to `sum`, and then the lesser unless `sum` has
    /// reached its `size`.
    fn push_sorted(&mut self, one: Lit, other: Lit, size: usize, sum: &mut Vec<Lit>) {
        let greater_name = self.name.at(self.wires + 1);
        let lesser_name = self.name.at(self.wires + 2);
        self.wires += 2;
        sum.push(self.clauses.or(greater_name, [one, other]));
        if sum.len() < size {
            sum.push(self.clauses.both(lesser_name, one, other));
        }
    }
}

/// The first literal, the third, and so on.
fn every_other(lits: &[Lit]) -> Vec<Lit> {
    lits.iter().step_by(2).copied().collect()
}
