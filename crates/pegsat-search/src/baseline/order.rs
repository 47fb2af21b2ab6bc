//! Sorts the legal jumps of a position by one of the paper's value orderings.

use pegsat_game::{Board, Jump, Pagoda, Task};

use super::packages::Packages;
use super::preference::Preference;
use super::space::BaselineSpace;
use crate::core::{Bitboard, finishing_holes};

/// An ordering, with what it needs to know of the board.
pub(super) enum Ranker<const W: usize> {
    Lex,
    /// Each step has a score, whatever the position.
    Fixed {
        scores: Vec<i64>,
    },
    FewestIsolated {
        neighbours: Vec<Bitboard<W>>,
    },
    MostJumps,
    FewestJumps,
    GeneratePackages(Packages),
    FollowPackages(Packages),
}

impl<const W: usize> Ranker<W> {
    pub(super) fn new(space: &BaselineSpace<'_, W>) -> Self {
        let board = &space.task.board;
        let fixed = |score: &dyn Fn(Jump) -> i64| Self::Fixed {
            scores: space.jumps.steps().iter().map(|step| score(board[step.id])).collect(),
        };
        match space.options.order {
            Preference::Lex => Self::Lex,
            Preference::CornerBias => fixed(&|jump| corner_score(board, jump)),
            Preference::FewestIsolated => Self::FewestIsolated {
                neighbours: board.holes().map(|hole| Bitboard::of(board.neighbours(hole))).collect(),
            },
            Preference::MostJumps => Self::MostJumps,
            Preference::FewestJumps => Self::FewestJumps,
            Preference::GeneratePackages => Self::GeneratePackages(Packages::of(board)),
            Preference::FollowPackages => Self::FollowPackages(Packages::of(board)),
            Preference::HighestPagoda => {
                let pagodas = pagodas_for_goal(space.task);
                fixed(&|jump| total_loss(&pagodas, jump))
            }
            Preference::LowestPagoda => {
                let pagodas = pagodas_for_goal(space.task);
                fixed(&|jump| -total_loss(&pagodas, jump))
            }
        }
    }

    /// Sorts the places of some legal steps, which come in the table's order.
    pub(super) fn sort(&self, space: &BaselineSpace<'_, W>, position: &Bitboard<W>, places: &mut [usize]) {
        if !matches!(self, Self::Lex) {
            places.sort_by_cached_key(|&place| self.score(space, position, place));
        }
    }

    /// The lower a step's score, the sooner it is tried.
    fn score(&self, space: &BaselineSpace<'_, W>, position: &Bitboard<W>, place: usize) -> i64 {
        let step = &space.jumps[place];
        let after = step.flip.apply(*position);
        let legal_after = || {
            let mut count = 0;
            space.jumps.for_each_legal(&after, |_| count += 1);
            count
        };
        match self {
            Self::Lex => 0,
            Self::Fixed { scores } => scores[place],
            Self::FewestIsolated { neighbours } => {
                after.holes().filter(|&peg| !after.intersects(neighbours[peg])).count() as i64
            }
            Self::MostJumps => -legal_after(),
            Self::FewestJumps => legal_after(),
            Self::GeneratePackages(packages) => -(packages.ready(&after) as i64),
            Self::FollowPackages(packages) => -(packages.progress(position, step.id) as i64),
        }
    }
}

/// A jump from a corner to a hole that is no corner goes first.
fn corner_score(board: &Board, jump: Jump) -> i64 {
    if board.is_corner(jump.from) && !board.is_corner(jump.to) { -1 } else { 0 }
}

/// The paper picks the function of Figure 3 that suits the goal. So these are the ones in which the goal has pegs.
fn pagodas_for_goal(task: &Task) -> Vec<Pagoda> {
    let finish = finishing_holes(&task.goal);
    let mut pagodas = Pagoda::of_paper(&task.board).unwrap_or_default();
    pagodas.retain(|pagoda| pagoda.value(&finish) > 0);
    pagodas
}

fn total_loss(pagodas: &[Pagoda], jump: Jump) -> i64 {
    pagodas.iter().map(|pagoda| pagoda.loss(jump)).sum()
}
