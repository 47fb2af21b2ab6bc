//! The standard encodings of a number of true literals. `encodings/counting.md` has their sources.
//!
//! A number is in unary: its literal at i is true exactly when it is above i. Stored proofs depend on each
//! encoding giving the same clauses for ever.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::network::Network;
use super::{Clauses, Name, RunningSum};
use crate::Lit;

/// Up to this many literals are counted by a clause for each subset.
const BY_SUBSETS: usize = 5;

/// An encoding of a number of true literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Cardinality {
    /// A counter that takes one literal after another.
    Sequential,
    /// A tree of sums.
    Totalizer,
    /// A sorting network.
    Network,
}

impl Cardinality {
    /// Each, and its name on the command line.
    pub const NAMED: [(&str, Self); 3] =
        [("sequential", Self::Sequential), ("totalizer", Self::Totalizer), ("network", Self::Network)];
}

impl Clauses {
    /// Requires that at least `count` of `lits` are true.
    pub fn at_least(&mut self, name: Name, lits: &[Lit], count: usize) {
        if count == 1 {
            self.add(lits.iter().copied());
        } else if count > 1 {
            let total = self.count(name, lits, count);
            self.add([at_least(&total, count)]);
        }
    }

    /// Requires that exactly `count` of `lits` are true, if `guard` is.
    pub fn exactly(&mut self, name: Name, guard: Lit, lits: &[Lit], count: usize) {
        let ones = lits.iter().filter(|&&lit| lit == Lit::TRUE).count();
        let mut open: Vec<Lit> = lits.iter().copied().filter(|lit| lit.known().is_none()).collect();
        let Some(mut count) = count.checked_sub(ones).filter(|&count| count <= open.len()) else {
            return self.add([!guard]);
        };
        if 2 * count > open.len() {
            count = open.len() - count;
            open = open.iter().map(|&lit| !lit).collect();
        }
        let total = self.count(name, &open, count + 1);
        self.implies(guard, [at_least(&total, count)]);
        self.implies(guard, [!at_least(&total, count + 1)]);
    }

    /// The number of true `lits`, up to `cap`.
    pub fn count(&mut self, name: Name, lits: &[Lit], cap: usize) -> Vec<Lit> {
        self.sum(name, &lits.iter().map(std::slice::from_ref).collect::<Vec<_>>(), cap)
    }

    /// The sum of some numbers, up to `cap`. `name(a, b, k)` is true if the a-th to the b-th add up to k or more.
    pub fn sum(&mut self, name: Name, numbers: &[&[Lit]], cap: usize) -> Vec<Lit> {
        if self.counting.cardinality != Some(Cardinality::Sequential) {
            return self.tree(name, numbers, 0..numbers.len(), cap);
        }
        (1..).zip(numbers).fold(Vec::new(), |so_far, (last, number)| {
            self.plus(name.at(1).at(last), &so_far, &number[..cap.min(number.len())], cap)
        })
    }

    fn tree(&mut self, name: Name, numbers: &[&[Lit]], part: Range<usize>, cap: usize) -> Vec<Lit> {
        if part.len() <= 1 {
            return numbers[part].iter().flat_map(|number| number.iter().take(cap)).copied().collect();
        }
        let middle = part.start + part.len() / 2;
        let left = self.tree(name, numbers, part.start..middle, cap);
        let right = self.tree(name, numbers, middle..part.end, cap);
        self.plus(name.at(part.start + 1).at(part.end), &left, &right, cap)
    }

    fn plus(&mut self, name: Name, left: &[Lit], right: &[Lit], cap: usize) -> Vec<Lit> {
        if left.is_empty() || right.is_empty() {
            return [left, right].concat();
        } else if self.counting.cardinality == Some(Cardinality::Network) {
            return Network::new(self, name).merge(left, right, cap);
        }
        let total: Vec<Lit> =
            (1..=cap.min(left.len() + right.len())).map(|k| self.fresh(name.at(k))).collect();
        for i in 0..=left.len() {
            for j in 0..=right.len().min(total.len() - i) {
                self.add([!at_least(left, i), !at_least(right, j), at_least(&total, i + j)]);
                self.add([at_least(left, i + 1), at_least(right, j + 1), !at_least(&total, i + j + 1)]);
            }
        }
        total
    }

    /// Requires that as many literals are true on one side as on the other, and at most `most`. `name(k)` is true
    /// if that number is k or more, and `any` if it is not 0. Each side has a name for its own counter.
    pub fn same_count(&mut self, name: Name, sides: [(Name, &[Lit]); 2], most: usize, any: Lit) {
        let mut count = vec![any];
        count.extend((2..=most.min(sides[0].1.len()).min(sides[1].1.len())).map(|k| self.fresh(name.at(k))));
        for (name, side) in sides {
            if side.len() > BY_SUBSETS {
                let total = self.count(name, side, count.len() + 1);
                self.equal(&total, &count);
                continue;
            }
            for subset in 0..1_u32 << side.len() {
                let size = subset.count_ones() as usize;
                let members = side
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| subset >> index & 1 == 1)
                    .map(|(_, &lit)| lit);
                if size <= count.len() + 1 {
                    self.add(members.clone().map(|lit| !lit).chain([at_least(&count, size)]));
                }
                self.implies(at_least(&count, side.len() - size + 1), members);
            }
        }
    }

    /// Requires that two numbers are equal.
    pub fn equal(&mut self, left: &[Lit], right: &[Lit]) {
        for count in 1..=left.len().max(right.len()) {
            self.implies(at_least(left, count), [at_least(right, count)]);
            self.implies(at_least(right, count), [at_least(left, count)]);
        }
    }
}

/// A limit on the number of true literals, which are given one by one. Its sequential counter, which is the usual
/// choice, only has the clauses that raise the count.
pub struct AtMost {
    name: Name,
    bound: usize,
    running: Option<RunningSum>,
    lits: Vec<Lit>,
}

impl AtMost {
    /// No literal yet. In a sequential counter, `name(i, k)` is true if k or more of the first i are.
    pub fn new(clauses: &Clauses, name: Name, bound: usize) -> Self {
        let counting = clauses.counting;
        let runs = !counting.defined && counting.cardinality.is_none_or(|how| how == Cardinality::Sequential);
        Self { name, bound, running: runs.then(|| RunningSum::up_to(bound)), lits: Vec::new() }
    }

    /// Counts another literal.
    pub fn add(&mut self, clauses: &mut Clauses, lit: Lit) {
        self.lits.push(lit);
        if let Some(running) = &mut self.running {
            running.add(clauses, self.name.at(self.lits.len()), &[(lit, 1)]);
        }
    }

    /// Adds the clauses that have waited for the last literal.
    pub fn finish(self, clauses: &mut Clauses) {
        if self.running.is_none() && self.lits.len() > self.bound {
            let total = clauses.count(self.name, &self.lits, self.bound + 1);
            clauses.add([!total[self.bound]]);
        }
    }
}

fn at_least(unary: &[Lit], count: usize) -> Lit {
    count.checked_sub(1).map_or(Lit::TRUE, |index| unary.get(index).copied().unwrap_or(Lit::FALSE))
}
