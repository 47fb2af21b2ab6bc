//! The choice of encodings for constraints that count true literals.

use serde::{Deserialize, Serialize};

/// How constraints on a number of true literals become clauses. `None` leaves the choice to each constraint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Counting {
    /// The encoding of "at most one".
    pub amo: Option<Amo>,
    /// The encoding of other counts.
    pub cardinality: Option<Cardinality>,
    /// Whether the counted literals must determine each new variable. Then the new variables add no models.
    #[serde(rename = "defined")]
    pub countable: bool,
}

impl Counting {
    /// Whether nothing is chosen.
    pub fn is_usual(&self) -> bool {
        *self == Self::default()
    }
}

/// An encoding of "at most one".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Amo {
    /// A clause for each two literals.
    Pairwise,
    /// For each literal, a variable which says that this literal or an earlier one is true.
    Ladder,
    /// A true literal spells its number in bits.
    Binary,
    /// A variable for each small group, and the same constraint on those variables.
    Commander,
    /// The literals stand in a grid, with at most one row and one column in use.
    Product,
}

impl Amo {
    /// Every encoding.
    pub const ALL: [Self; 5] = [Self::Pairwise, Self::Ladder, Self::Binary, Self::Commander, Self::Product];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pairwise => "pairwise",
            Self::Ladder => "ladder",
            Self::Binary => "binary",
            Self::Commander => "commander",
            Self::Product => "product",
        }
    }

    /// About how many clauses it takes for each of `count` literals.
    pub fn clauses_per_literal(self, count: usize) -> u64 {
        /// The estimate for the encodings whose size is linear in the number of literals.
        const LINEAR: u64 = 4;
        match self {
            Self::Pairwise => count as u64 / 2,
            Self::Binary => count.next_power_of_two().ilog2().into(),
            Self::Ladder | Self::Commander | Self::Product => LINEAR,
        }
    }
}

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
    /// Every encoding.
    pub const ALL: [Self; 3] = [Self::Sequential, Self::Totalizer, Self::Network];

    /// Its name on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Sequential => "sequential",
            Self::Totalizer => "totalizer",
            Self::Network => "network",
        }
    }
}
