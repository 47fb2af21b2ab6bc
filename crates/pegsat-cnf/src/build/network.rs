//! Cardinality networks: Batcher's odd-even merge (1968), without the comparators that no wanted output
//! needs, as in Abío, Nieuwenhuis, Oliveras and Rodríguez-Carbonell (2013).

use super::{Clauses, Name};
use crate::Lit;

/// A merge of two numbers in unary, whose wires are numbered as they are made.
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
    pub(super) fn merge(&mut self, left: &[Lit], right: &[Lit], cap: usize) -> Vec<Lit> {
        let (left, right) = (&left[..cap.min(left.len())], &right[..cap.min(right.len())]);
        let (mut sum, size) = (Vec::new(), cap.min(left.len() + right.len()));
        match (left, right) {
            ([], only) | (only, []) => return only.to_vec(),
            (&[one], &[other]) => self.compare([one, other], size, &mut sum),
            _ => {
                let [odd, even] = [(0, cap / 2 + 1), (1, cap / 2)].map(|(first, cap)| {
                    let half = |lits: &[Lit]| lits.iter().skip(first).step_by(2).copied().collect::<Vec<_>>();
                    self.merge(&half(left), &half(right), cap)
                });
                sum.push(odd[0]);
                for index in 0..size / 2 {
                    let pair = [even.get(index), odd.get(index + 1)];
                    self.compare(pair.map(|lit| lit.copied().unwrap_or(Lit::FALSE)), size, &mut sum);
                }
            }
        }
        sum
    }

    /// Adds the greater of two literals to a sum, and then the lesser unless the sum has reached its size.
    fn compare(&mut self, pair: [Lit; 2], size: usize, sum: &mut Vec<Lit>) {
        self.wires += 2;
        sum.push(self.clauses.or(self.name.at(self.wires - 1), pair));
        if sum.len() < size {
            sum.push(self.clauses.both(self.name.at(self.wires), pair));
        }
    }
}
