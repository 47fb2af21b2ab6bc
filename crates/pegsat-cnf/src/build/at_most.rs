//! An upper bound on the number of true literals, for literals that come one by one.

use super::builder::Clauses;
use super::counting::Cardinality;
use super::name::Name;
use super::running_sum::RunningSum;
use crate::Lit;

/// A limit on the number of true literals, which are given one by one.
pub struct AtMost {
    name: Name,
    bound: usize,
    /// The usual encoding: a sequential counter with only the clauses that raise the count. It takes each
    /// literal at once. If this is `None`, the literals are counted in [`finish`](Self::finish).
    running_sum: Option<RunningSum>,
    lits: Vec<Lit>,
}

impl AtMost {
    /// A limit with no literal yet. In a sequential counter, `name(i, k)` is true if k or more of the first i
    /// literals are.
    pub fn new(clauses: &Clauses, name: Name, bound: usize) -> Self {
        let counting = clauses.counting();
        let is_sequential = counting.cardinality.is_none_or(|chosen| chosen == Cardinality::Sequential);
        // The counted literals do not determine the variables of a running sum.
        let running_sum =
            if is_sequential && !counting.countable { Some(RunningSum::up_to(bound)) } else { None };
        Self { name, bound, running_sum, lits: Vec::new() }
    }

    /// Counts another literal.
    pub fn add(&mut self, clauses: &mut Clauses, lit: Lit) {
        self.lits.push(lit);
        if let Some(sum) = &mut self.running_sum {
            sum.add(clauses, self.name.at(self.lits.len()), &[(lit, 1)]);
        }
    }

    /// Adds the clauses that have waited for the last literal.
    pub fn finish(self, clauses: &mut Clauses) {
        if self.running_sum.is_none() && self.lits.len() > self.bound {
            let total = clauses.count(self.name, &self.lits, self.bound + 1);
            let exceeds_bound = total[self.bound];
            clauses.add([!exceeds_bound]);
        }
    }
}
