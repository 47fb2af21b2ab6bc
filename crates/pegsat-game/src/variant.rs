//! The variants of the game.

use serde::{Deserialize, Serialize};

/// What makes one plan better than another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Variant {
    /// Any plan will do.
    #[default]
    Standard,
    /// The fewest jumps to a position with no jump left.
    Fools,
    /// The fewest moves.
    LongHop,
    /// The fewest pegs left.
    FewestPegs,
    /// The fewest jumps.
    FewestJumps,
    /// The fewest pegs at the start.
    SmallestArmy,
    /// The most jumps in the last move. Its cost is the number of holes less that.
    LongestLastMove,
}

impl Variant {
    /// Every variant.
    pub const ALL: [Self; 7] = [
        Self::Standard,
        Self::Fools,
        Self::LongHop,
        Self::FewestPegs,
        Self::FewestJumps,
        Self::SmallestArmy,
        Self::LongestLastMove,
    ];

    /// What its cost counts.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Standard | Self::Fools | Self::FewestJumps | Self::LongestLastMove => "jump",
            Self::LongHop => "move",
            Self::FewestPegs | Self::SmallestArmy => "peg",
        }
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Standard => "standard",
            Self::Fools => "fools",
            Self::LongHop => "long-hop",
            Self::FewestPegs => "fewest-pegs",
            Self::FewestJumps => "fewest-jumps",
            Self::SmallestArmy => "smallest-army",
            Self::LongestLastMove => "longest-last-move",
        }
    }

    /// Whether the objective chooses the last position, so that a puzzle needs no goal.
    pub fn chooses_finish(self) -> bool {
        matches!(self, Self::Fools | Self::FewestPegs)
    }

    /// Whether [the task of a cost](crate::cost::at_cost) also has the cheaper plans, and no dearer one.
    pub fn is_cumulative(self) -> bool {
        matches!(self, Self::SmallestArmy | Self::LongestLastMove)
    }

    /// Whether its horizon is an exact number of jumps.
    pub fn fixes_jumps(self) -> bool {
        self.chooses_finish() || self == Self::FewestJumps
    }
}
