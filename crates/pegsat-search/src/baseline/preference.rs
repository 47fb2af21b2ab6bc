//! The value orderings of the paper's section 5.2.1, by name.

/// Which legal jump is tried first. Each falls back on `Lex` among the jumps that it likes equally.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`summary` describes each")]
pub enum Preference {
    Lex,
    CornerBias,
    FewestIsolated,
    MostJumps,
    FewestJumps,
    GeneratePackages,
    FollowPackages,
    HighestPagoda,
    LowestPagoda,
}

impl Preference {
    /// Every ordering.
    pub const ALL: [Self; 9] = [
        Self::Lex,
        Self::CornerBias,
        Self::FewestIsolated,
        Self::MostJumps,
        Self::FewestJumps,
        Self::GeneratePackages,
        Self::FollowPackages,
        Self::HighestPagoda,
        Self::LowestPagoda,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lex => "lex",
            Self::CornerBias => "corner-bias",
            Self::FewestIsolated => "fewest-isolated",
            Self::MostJumps => "most-jumps",
            Self::FewestJumps => "fewest-jumps",
            Self::GeneratePackages => "generate-packages",
            Self::FollowPackages => "follow-packages",
            Self::HighestPagoda => "highest-pagoda",
            Self::LowestPagoda => "lowest-pagoda",
        }
    }

    /// What it prefers.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Lex => "the order of the paper's Table 1",
            Self::CornerBias => "a corner's peg moves toward the middle",
            Self::FewestIsolated => "the fewest pegs are left without a neighbour",
            Self::MostJumps => "the most jumps are legal next",
            Self::FewestJumps => "the fewest jumps are legal next",
            Self::GeneratePackages => "the most packages are ready to be cleared",
            Self::FollowPackages => "the next jump in clearing a package",
            Self::HighestPagoda => "the highest total of Figure 3's pagodas is left",
            Self::LowestPagoda => "the lowest total of Figure 3's pagodas is left",
        }
    }
}
