//! The standard encodings of "at most one". `encodings/counting.md` has their sources.
//!
//! Stored proofs depend on each giving the same clauses for ever.

use serde::{Deserialize, Serialize};

use super::{Clauses, Name};
use crate::Lit;

/// Unless an encoding is chosen, up to this many literals exclude one another pair by pair.
const PAIRWISE: usize = 8;
/// The literals under one commander.
const GROUP: usize = 3;
/// The product encoding takes up to this many literals pair by pair.
const SMALLEST_GRID: usize = 4;

/// An encoding of "at most one".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Amo {
    /// A clause for each two literals.
    Pairwise,
    /// For each literal, a variable that it or an earlier one is true.
    Ladder,
    /// A true literal spells its number in bits.
    Binary,
    /// A variable for each small group, and the same constraint on those.
    Commander,
    /// The literals stand in a grid, with at most one row and one column in use.
    Product,
}

impl Amo {
    /// Each, and its name on the command line.
    pub const NAMED: [(&str, Self); 5] = [
        ("pairwise", Self::Pairwise),
        ("ladder", Self::Ladder),
        ("binary", Self::Binary),
        ("commander", Self::Commander),
        ("product", Self::Product),
    ];

    /// About how many clauses it takes for each of `count` literals.
    pub fn clauses_per_literal(self, count: usize) -> u64 {
        match self {
            Self::Pairwise => count as u64 / 2,
            Self::Binary => count.next_power_of_two().ilog2().into(),
            Self::Ladder | Self::Commander | Self::Product => 4,
        }
    }
}

impl Clauses {
    /// Requires that at most one of `lits` is true. Any new variables have this name, with more indices.
    pub fn at_most_one(&mut self, name: Name, lits: impl IntoIterator<Item = Lit>) {
        let lits: Vec<Lit> = lits.into_iter().filter(|&lit| lit != Lit::FALSE).collect();
        let usual = if lits.len() > PAIRWISE { Amo::Ladder } else { Amo::Pairwise };
        match self.counting.amo.unwrap_or(usual) {
            Amo::Pairwise => self.pairwise(&lits),
            Amo::Ladder => _ = self.ladder((1..).zip(lits).map(|(k, lit)| (name.tagged("seen").at(k), lit))),
            Amo::Binary => self.binary(name.tagged("bit"), &lits),
            Amo::Commander => self.commander(name.tagged("commander"), lits),
            Amo::Product => self.product(name, 1, &lits),
        }
    }

    /// Requires that at most one of `lits` is true, and gives the literal that one is. That is the top of a ladder,
    /// whose rungs have the names beside the literals, or else a variable `any` on top of the chosen encoding.
    pub fn one_or_none(&mut self, name: Name, any: Name, lits: impl Iterator<Item = (Name, Lit)>) -> Lit {
        if self.counting.amo.is_none_or(|amo| amo == Amo::Ladder) {
            return self.ladder(lits);
        }
        let lits: Vec<Lit> = lits.map(|(_, lit)| lit).collect();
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

    fn ladder(&mut self, lits: impl Iterator<Item = (Name, Lit)>) -> Lit {
        lits.fold(Lit::FALSE, |seen, (name, lit)| {
            self.add([!seen, !lit]);
            self.or(name, [seen, lit])
        })
    }

    fn binary(&mut self, name: Name, lits: &[Lit]) {
        for place in 0..lits.len().next_power_of_two().ilog2() as usize {
            let (bit, is_set) = (self.fresh(name.at(place)), |number: usize| number >> place & 1 == 1);
            for (number, &lit) in lits.iter().enumerate() {
                self.implies(lit, [bit.equals(is_set(number))]);
            }
            if self.counting.defined {
                self.implies(
                    bit,
                    (0..lits.len()).filter(|&number| is_set(number)).map(|number| lits[number]),
                );
            }
        }
    }

    fn commander(&mut self, name: Name, mut lits: Vec<Lit>) {
        let mut level = 0;
        while lits.len() > GROUP {
            level += 1;
            let mut commander = |(number, group): (usize, &[Lit])| {
                self.pairwise(group);
                self.or(name.at(level).at(number), group.iter().copied())
            };
            lits = (1..).zip(lits.chunks(GROUP)).map(&mut commander).collect();
        }
        self.pairwise(&lits);
    }

    /// The rows of grid g are the literals of grid 2g, and its columns those of grid 2g + 1.
    fn product(&mut self, name: Name, grid: usize, lits: &[Lit]) {
        if lits.len() <= SMALLEST_GRID {
            return self.pairwise(lits);
        }
        let width = (lits.len() - 1).isqrt() + 1;
        let rows: Vec<Vec<Lit>> = lits.chunks(width).map(<[Lit]>::to_vec).collect();
        let columns =
            (0..width).map(|first| lits[first..].iter().step_by(width).copied().collect()).collect();
        for (tag, next, lines) in [("row", 2 * grid, rows), ("column", 2 * grid + 1, columns)] {
            let mut in_use = |(number, line): (usize, Vec<Lit>)| {
                let used = self.fresh(name.tagged(tag).at(grid).at(number));
                line.iter().for_each(|&lit| self.implies(lit, [used]));
                if self.counting.defined {
                    self.implies(used, line);
                }
                used
            };
            let used: Vec<Lit> = (1..).zip(lines).map(&mut in_use).collect();
            self.product(name, next, &used);
        }
    }
}
