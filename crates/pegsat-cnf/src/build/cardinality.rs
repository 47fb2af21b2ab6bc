//! The standard encodings of a number of true literals. `encodings/counting.md` has their sources.
//!
//! Numbers are in unary: a number's literal at index i is true exactly when the number is above i.
//! Each encoding must always give the same clauses, since stored proofs depend on them.

use std::ops::Range;

use super::builder::Clauses;
use super::counting::Cardinality;
use super::name::Name;
use super::network::Network;
use crate::Lit;

/// Up to so many literals are counted by clauses for each subset, which takes no new variables.
const MOST_COUNTED_BY_SUBSETS: usize = 5;

impl Clauses {
    /// Requires that at least `count` of `lits` are true.
    pub fn at_least(&mut self, name: Name, lits: &[Lit], count: usize) {
        match count {
            0 => {}
            1 => self.add(lits.iter().copied()),
            _ => {
                let total = self.count(name, lits, count);
                self.add([is_at_least(&total, count)]);
            }
        }
    }

    /// Requires that exactly `count` of `lits` are true, if `guard` is.
    pub fn exactly(&mut self, name: Name, guard: Lit, lits: &[Lit], count: usize) {
        let known_true = lits.iter().filter(|&&lit| lit == Lit::TRUE).count();
        let mut unknown: Vec<Lit> = lits.iter().copied().filter(|lit| lit.known().is_none()).collect();
        if count < known_true || count > known_true + unknown.len() {
            self.add([!guard]);
            return;
        }
        let mut wanted = count - known_true;
        // Where most literals must be true, a counter of the false ones is smaller.
        if 2 * wanted > unknown.len() {
            wanted = unknown.len() - wanted;
            for lit in &mut unknown {
                *lit = !*lit;
            }
        }
        let total = self.count(name, &unknown, wanted + 1);
        self.implies(guard, [is_at_least(&total, wanted)]);
        self.implies(guard, [!is_at_least(&total, wanted + 1)]);
    }

    /// The number of true `lits`, up to `cap`.
    pub fn count(&mut self, name: Name, lits: &[Lit], cap: usize) -> Vec<Lit> {
        // A single literal is a number in unary: 0 or 1.
        let numbers: Vec<&[Lit]> = lits.iter().map(std::slice::from_ref).collect();
        self.sum(name, &numbers, cap)
    }

    /// The sum of some numbers, up to `cap`.
    /// The new variable `name(a, b, k)` is true if the a-th to the b-th number add up to k or more.
    pub fn sum(&mut self, name: Name, numbers: &[&[Lit]], cap: usize) -> Vec<Lit> {
        match self.counting().cardinality {
            Some(Cardinality::Sequential) => self.sum_in_sequence(name, numbers, cap),
            Some(Cardinality::Totalizer | Cardinality::Network) | None => {
                self.sum_in_tree(name, numbers, 0..numbers.len(), cap)
            }
        }
    }

    /// Adds the numbers one after another.
    fn sum_in_sequence(&mut self, name: Name, numbers: &[&[Lit]], cap: usize) -> Vec<Lit> {
        let mut total = Vec::new();
        for (last, number) in (1..).zip(numbers) {
            total = self.sum_of_two(name.at(1).at(last), &total, capped(number, cap), cap);
        }
        total
    }

    /// Adds the numbers in `range`, as the sum of the sums of its two halves.
    fn sum_in_tree(&mut self, name: Name, numbers: &[&[Lit]], range: Range<usize>, cap: usize) -> Vec<Lit> {
        match range.len() {
            0 => Vec::new(),
            1 => capped(numbers[range.start], cap).to_vec(),
            length => {
                let middle = range.start + length / 2;
                let left = self.sum_in_tree(name, numbers, range.start..middle, cap);
                let right = self.sum_in_tree(name, numbers, middle..range.end, cap);
                self.sum_of_two(name.at(range.start + 1).at(range.end), &left, &right, cap)
            }
        }
    }

    /// The sum of two numbers, up to `cap`. Neither number may be longer than `cap`.
    fn sum_of_two(&mut self, name: Name, left: &[Lit], right: &[Lit], cap: usize) -> Vec<Lit> {
        if left.is_empty() || right.is_empty() {
            return [left, right].concat();
        }
        if self.counting().cardinality == Some(Cardinality::Network) {
            return Network::new(self, name).merge(left, right, cap);
        }
        let size = cap.min(left.len() + right.len());
        let total: Vec<Lit> = (1..=size).map(|k| self.fresh(name.at(k))).collect();
        for i in 0..=left.len() {
            for j in 0..=right.len().min(size - i) {
                // If left >= i and right >= j, then total >= i + j.
                self.add([!is_at_least(left, i), !is_at_least(right, j), is_at_least(&total, i + j)]);
                // If left <= i and right <= j, then total <= i + j.
                self.add([
                    is_at_least(left, i + 1),
                    is_at_least(right, j + 1),
                    !is_at_least(&total, i + j + 1),
                ]);
            }
        }
        total
    }

    /// Requires that both sides have the same number of true literals, and that this number is at most
    /// `most`.
    ///
    /// `any` is true exactly when the number is not 0, and the new variable `name(k)` when it is k or more.
    /// Each side comes with a name for the variables of its own counter.
    pub fn same_count(&mut self, name: Name, sides: [(Name, &[Lit]); 2], most: usize, any: Lit) {
        let [(left_name, left), (right_name, right)] = sides;
        let highest = most.min(left.len()).min(right.len());
        let mut number = vec![any];
        for k in 2..=highest {
            number.push(self.fresh(name.at(k)));
        }
        self.count_equals(left_name, left, &number);
        self.count_equals(right_name, right, &number);
    }

    /// Requires that the number of true `lits` is `number`.
    fn count_equals(&mut self, name: Name, lits: &[Lit], number: &[Lit]) {
        if lits.len() > MOST_COUNTED_BY_SUBSETS {
            let total = self.count(name, lits, number.len() + 1);
            self.equal(&total, number);
            return;
        }
        for subset in 0..1_u32 << lits.len() {
            let size = subset.count_ones() as usize;
            let members = (0..lits.len()).filter(|index| subset >> index & 1 == 1).map(|index| lits[index]);
            // If all members are true, the number is at least their count.
            if size <= number.len() + 1 {
                let negated_members = members.clone().map(|lit| !lit);
                self.add(negated_members.chain([is_at_least(number, size)]));
            }
            // If the number is more than the other literals can make up, some member is true.
            let others = lits.len() - size;
            self.implies(is_at_least(number, others + 1), members);
        }
    }

    /// Requires that two numbers are equal.
    pub fn equal(&mut self, left: &[Lit], right: &[Lit]) {
        for count in 1..=left.len().max(right.len()) {
            self.implies(is_at_least(left, count), [is_at_least(right, count)]);
            self.implies(is_at_least(right, count), [is_at_least(left, count)]);
        }
    }
}

/// About how many clauses it takes to count so many literals, up to `cap`.
pub fn counter_size(literals: usize, cap: usize) -> u64 {
    /// One for "at least", and one for "at most".
    const CLAUSES_PER_PAIR: u64 = 2;
    CLAUSES_PER_PAIR * literals as u64 * cap.min(literals) as u64
}

/// The literal which says that a number is at least `count`.
fn is_at_least(number: &[Lit], count: usize) -> Lit {
    if count == 0 { Lit::TRUE } else { number.get(count - 1).copied().unwrap_or(Lit::FALSE) }
}

/// The lesser of a number and `cap`.
fn capped(number: &[Lit], cap: usize) -> &[Lit] {
    &number[..cap.min(number.len())]
}
