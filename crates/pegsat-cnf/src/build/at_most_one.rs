//! The standard encodings of "at most one". `encodings/counting.md` has their sources.
//!
//! Each encoding must always give the same clauses, since stored proofs depend on them.

use super::builder::Clauses;
use super::counting::Amo;
use super::name::Name;
use crate::Lit;

/// If no encoding is chosen, up to so many literals are encoded pairwise, and more get a ladder.
const MOST_PAIRWISE_BY_DEFAULT: usize = 8;
/// The number of literals under one commander.
const COMMANDER_GROUP_SIZE: usize = 3;
/// The product encoding makes no grid for up to so many literals, and encodes them pairwise.
const MOST_PAIRWISE_IN_PRODUCT: usize = 4;

impl Clauses {
    /// Requires that at most one of `lits` is true. Any new variables have this name, with more indices.
    pub fn at_most_one(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        let default = if lits.len() > MOST_PAIRWISE_BY_DEFAULT { Amo::Ladder } else { Amo::Pairwise };
        match self.counting().amo.unwrap_or(default) {
            Amo::Pairwise => self.pairwise(&lits),
            Amo::Ladder => {
                let rungs = (1..).zip(lits).map(|(number, lit)| (name.tagged("seen").at(number), lit));
                self.ladder(rungs);
            }
            Amo::Binary => self.binary(name.tagged("bit"), &lits),
            Amo::Commander => self.commander(name.tagged("commander"), lits),
            Amo::Product => self.product(name, 1, &lits),
        }
    }

    /// Requires that at most one of some literals is true, and returns a literal that says whether one is.
    ///
    /// Each literal comes with a name for its rung in a ladder, and the result is the top rung. If another
    /// encoding is chosen, `name` names its variables, and `any` names the result.
    pub fn one_or_none(&mut self, name: Name, any: Name, rungs: impl Iterator<Item = (Name, Lit)>) -> Lit {
        if self.counting().amo.is_none_or(|amo| amo == Amo::Ladder) {
            return self.ladder(rungs);
        }
        let lits: Vec<Lit> = rungs.map(|(_, lit)| lit).collect();
        self.at_most_one(name, lits.iter().copied());
        self.or(any, lits)
    }

    fn pairwise(&mut self, lits: &[Lit]) {
        for (index, &lit) in lits.iter().enumerate() {
            for &earlier in &lits[..index] {
                self.add([!earlier, !lit]);
            }
        }
    }

    /// A rung is true if its literal or an earlier one is. Returns the top rung.
    fn ladder(&mut self, rungs: impl Iterator<Item = (Name, Lit)>) -> Lit {
        let mut seen = Lit::FALSE;
        for (name, lit) in rungs {
            self.add([!seen, !lit]);
            seen = self.or(name, [seen, lit]);
        }
        seen
    }

    /// A true literal forces the new variables to be the bits of its index.
    fn binary(&mut self, name: Name, lits: &[Lit]) {
        let bit_count = lits.len().next_power_of_two().ilog2() as usize;
        for position in 0..bit_count {
            let bit = self.fresh(name.at(position));
            let has_bit = |index: usize| index >> position & 1 == 1;
            for (index, &lit) in lits.iter().enumerate() {
                self.implies(lit, [bit.equals(has_bit(index))]);
            }
            if self.counting().countable {
                let indices_with_bit = (0..lits.len()).filter(|&index| has_bit(index));
                self.implies(bit, indices_with_bit.map(|index| lits[index]));
            }
        }
    }

    /// A group's commander is true if a literal of the group is.
    /// The commanders are the literals of the next level.
    fn commander(&mut self, name: Name, mut lits: Vec<Lit>) {
        let mut level = 0;
        while lits.len() > COMMANDER_GROUP_SIZE {
            level += 1;
            let mut commanders = Vec::new();
            for (number, group) in (1..).zip(lits.chunks(COMMANDER_GROUP_SIZE)) {
                self.pairwise(group);
                commanders.push(self.or(name.at(level).at(number), group.iter().copied()));
            }
            lits = commanders;
        }
        self.pairwise(&lits);
    }

    /// Lays the literals out in a grid, and allows at most one row and one column to be in use.
    ///
    /// Those two constraints get grids of their own. `grid` numbers the grids for the names: the rows of grid
    /// g are the literals of grid 2g, and its columns are the literals of grid 2g + 1.
    fn product(&mut self, name: Name, grid: usize, lits: &[Lit]) {
        if lits.len() <= MOST_PAIRWISE_IN_PRODUCT {
            self.pairwise(lits);
            return;
        }
        // The square root, rounded up.
        let width = (lits.len() - 1).isqrt() + 1;

        let rows = lits.chunks(width).map(<[Lit]>::to_vec);
        let rows_in_use = self.lines_in_use(name.tagged("row").at(grid), rows);
        self.product(name, 2 * grid, &rows_in_use);

        let columns = (0..width).map(|column| lits[column..].iter().step_by(width).copied().collect());
        let columns_in_use = self.lines_in_use(name.tagged("column").at(grid), columns);
        self.product(name, 2 * grid + 1, &columns_in_use);
    }

    /// For each row or column of a grid, a new variable that is true if a literal in that line is.
    fn lines_in_use(&mut self, name: Name, lines: impl Iterator<Item = Vec<Lit>>) -> Vec<Lit> {
        let mut variables = Vec::new();
        for (number, line) in (1..).zip(lines) {
            let in_use = self.fresh(name.at(number));
            for &lit in &line {
                self.implies(lit, [in_use]);
            }
            if self.counting().countable {
                self.implies(in_use, line);
            }
            variables.push(in_use);
        }
        variables
    }
}
