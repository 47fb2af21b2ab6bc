//! Cardinality constraints: Sinz's sequential counter (2005) for at most one, and Bailleux and
//! Boufkhad's totalizer (2003) for an exact number.

use crate::{Cnf, Lit};

/// Up to so many literals exclude one another pair by pair, with no new variable.
const PAIRWISE: usize = 8;

/// Up to so many literals are counted by a clause for each subset.
const BY_SUBSETS: usize = 5;

impl Cnf {
    /// Requires that at most one of `lits` is true.
    pub fn at_most_one(&mut self, lits: impl IntoIterator<Item = Lit>) {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        if lits.len() > PAIRWISE {
            self.ladder(&lits);
            return;
        }
        for (index, &lit) in lits.iter().enumerate() {
            for &earlier in &lits[..index] {
                self.add([!earlier, !lit]);
            }
        }
    }

    /// Requires that at most one of `lits` is true. For each, gives a literal that is true exactly
    /// when it or an earlier one is.
    pub fn ladder(&mut self, lits: &[Lit]) -> Vec<Lit> {
        let mut seen = Lit::FALSE;
        let mut rung = |&lit: &Lit| {
            self.add([!seen, !lit]);
            seen = self.or([seen, lit]);
            seen
        };
        lits.iter().map(&mut rung).collect()
    }

    /// Requires that at least `count` of `lits` are true.
    pub fn at_least(&mut self, lits: &[Lit], count: usize) {
        if count == 1 {
            self.add(lits.iter().copied());
        } else if count > 1 {
            let total = self.totalizer(lits, count);
            self.add([at_least(&total, count)]);
        }
    }

    /// Requires that exactly `count` of `lits` are true, if `guard` is.
    pub fn exactly(&mut self, guard: Lit, lits: &[Lit], count: usize) {
        let ones = lits.iter().filter(|&&lit| lit == Lit::TRUE).count();
        let mut open: Vec<Lit> = lits.iter().copied().filter(|lit| lit.known().is_none()).collect();
        let Some(mut count) = count.checked_sub(ones).filter(|&count| count <= open.len()) else {
            return self.add([!guard]);
        };
        if 2 * count > open.len() {
            count = open.len() - count;
            open = open.iter().map(|&lit| !lit).collect();
        }
        let total = self.totalizer(&open, count + 1);
        self.implies(guard, [at_least(&total, count)]);
        self.implies(guard, [!at_least(&total, count + 1)]);
    }

    /// The number of true `lits` in unary, up to `cap`: the literal at i is true exactly when more
    /// than i are.
    pub fn totalizer(&mut self, lits: &[Lit], cap: usize) -> Vec<Lit> {
        self.sum(&lits.iter().map(std::slice::from_ref).collect::<Vec<_>>(), cap)
    }

    /// The sum of numbers in unary, up to `cap`.
    pub fn sum(&mut self, numbers: &[&[Lit]], cap: usize) -> Vec<Lit> {
        if numbers.len() <= 1 {
            return numbers.iter().flat_map(|number| number.iter().take(cap)).copied().collect();
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        let (left, right) = (self.sum(left, cap), self.sum(right, cap));
        if left.is_empty() || right.is_empty() {
            return [left, right].concat();
        }
        let total = self.fresh_row(cap.min(left.len() + right.len()));
        for i in 0..=left.len() {
            for j in 0..=right.len().min(total.len() - i) {
                self.add([!at_least(&left, i), !at_least(&right, j), at_least(&total, i + j)]);
                self.add([at_least(&left, i + 1), at_least(&right, j + 1), !at_least(&total, i + j + 1)]);
            }
        }
        total
    }

    /// Requires that as many of `left` are true as of `right`, and at most `most`. `any` becomes true
    /// exactly when that number is not 0.
    pub fn same_count(&mut self, left: &[Lit], right: &[Lit], most: usize, any: Lit) {
        let mut count = vec![any];
        count.extend(self.fresh_row(most.min(left.len()).min(right.len()).saturating_sub(1)));
        for side in [left, right] {
            if side.len() > BY_SUBSETS {
                let total = self.totalizer(side, count.len() + 1);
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

    /// Requires that two numbers in unary are equal.
    pub fn equal(&mut self, left: &[Lit], right: &[Lit]) {
        for count in 1..=left.len().max(right.len()) {
            self.implies(at_least(left, count), [at_least(right, count)]);
            self.implies(at_least(right, count), [at_least(left, count)]);
        }
    }
}

fn at_least(unary: &[Lit], count: usize) -> Lit {
    count.checked_sub(1).map_or(Lit::TRUE, |index| unary.get(index).copied().unwrap_or(Lit::FALSE))
}
