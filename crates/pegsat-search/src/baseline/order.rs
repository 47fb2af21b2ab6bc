//! The value orderings of the paper's section 5.2.1: which legal jump is tried first.

use crate::core::Bitboard;
use pegsat_game::Pagoda;

use crate::baseline::packages::Packages;
use crate::baseline::space::Space;

/// An ordering. Each falls back on `Lex` among the jumps that it likes equally.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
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
    /// Each ordering, its name, and what it prefers.
    pub const NAMED: [(Self, &str, &str); 9] = [
        (Self::Lex, "lex", "the order of the paper's Table 1"),
        (Self::CornerBias, "corner-bias", "a corner's peg moves toward the middle"),
        (Self::FewestIsolated, "fewest-isolated", "the fewest pegs are left without a neighbour"),
        (Self::MostJumps, "most-jumps", "the most jumps are legal next"),
        (Self::FewestJumps, "fewest-jumps", "the fewest jumps are legal next"),
        (Self::GeneratePackages, "generate-packages", "the most packages are ready to be cleared"),
        (Self::FollowPackages, "follow-packages", "the next jump in clearing a package"),
        (Self::HighestPagoda, "highest-pagoda", "the highest total of Figure 3's pagodas is left"),
        (Self::LowestPagoda, "lowest-pagoda", "the lowest total of Figure 3's pagodas is left"),
    ];
}

/// An ordering, with what it needs to know of the board.
pub(crate) enum Ranker<const W: usize> {
    Lex,
    /// A score for each action, whatever the position.
    Fixed(Vec<i64>),
    /// Each hole's neighbours.
    Isolated(Vec<Bitboard<W>>),
    /// The sign of the number of next jumps.
    NextJumps(i64),
    Generate(Packages),
    Follow(Packages),
}

impl<const W: usize> Ranker<W> {
    pub(crate) fn new(order: Preference, space: &Space<'_, W>) -> Self {
        let board = &space.task.board;
        let jumps = || space.actions.iter().map(|action| action.jump);
        // The paper picks the function that suits the goal. So these are the ones in which it has pegs.
        let mut pagodas = Pagoda::of_paper(board).unwrap_or_default();
        let goal = &space.task.goal;
        pagodas.retain(|pagoda| {
            pagoda.value(&if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() }) > 0
        });
        let losses = |sign: i64| {
            Self::Fixed(
                jumps()
                    .map(|jump| sign * pagodas.iter().map(|pagoda| pagoda.loss(jump)).sum::<i64>())
                    .collect(),
            )
        };
        match order {
            Preference::Lex => Self::Lex,
            Preference::CornerBias => Self::Fixed(
                jumps()
                    .map(|jump| -i64::from(board.is_corner(jump.from) && !board.is_corner(jump.to)))
                    .collect(),
            ),
            Preference::FewestIsolated => {
                Self::Isolated(board.holes().map(|hole| Bitboard::of(board.neighbours(hole))).collect())
            }
            Preference::MostJumps => Self::NextJumps(-1),
            Preference::FewestJumps => Self::NextJumps(1),
            Preference::GeneratePackages => Self::Generate(Packages::of(board)),
            Preference::FollowPackages => Self::Follow(Packages::of(board)),
            Preference::HighestPagoda => losses(1),
            Preference::LowestPagoda => losses(-1),
        }
    }

    /// Puts legal actions, given in the table's order, into this one.
    pub(crate) fn sort(&self, space: &Space<'_, W>, position: &Bitboard<W>, actions: &mut [usize]) {
        if !matches!(self, Self::Lex) {
            actions.sort_by_cached_key(|&action| self.score(space, position, action));
        }
    }

    /// The lower, the sooner.
    fn score(&self, space: &Space<'_, W>, position: &Bitboard<W>, action: usize) -> i64 {
        let after = space.after(position, action);
        match self {
            Self::Lex => 0,
            Self::Fixed(scores) => scores[action],
            Self::Isolated(neighbours) => {
                after.holes().filter(|&peg| (after & neighbours[peg]).is_empty()).count() as i64
            }
            Self::NextJumps(sign) => {
                let mut score = 0;
                space.each_legal(&after, |_| score += sign);
                score
            }
            Self::Generate(packages) => -(packages.ready(&after) as i64),
            Self::Follow(packages) => -(packages.progress(position, space.actions[action].id) as i64),
        }
    }
}
