//! The positions that a search back from the goal begins with.

use pegsat_game::Hole;

use super::space::ExactSpace;
use crate::core::Bitboard;

/// A goal is not searched back from if its positions take more words than this.
const MOST_GOAL_WORDS: usize = 20_000;

/// The goal's positions that the class and the pagodas allow.
///
/// It gives `None` if the search is not to go backward: because the options say so, because the positions are too many,
/// or because they differ in their number of pegs and so do not make one layer.
pub(crate) fn goal_positions<const W: usize>(space: &ExactSpace<W>) -> Option<Vec<Bitboard<W>>> {
    let jumps = space.task.jump_range()?;
    if !space.options.backward || jumps.start() != jumps.end() {
        return None;
    }
    let pegs_on_free_holes = space.start.count().checked_sub(jumps.start() + space.goal.full.count())?;
    let free: Vec<usize> = space.task.goal.free().map(Hole::index).collect();
    if binomial_exceeds(free.len(), pegs_on_free_holes, MOST_GOAL_WORDS / W) {
        return None;
    }
    let basis = space.task.board.classes().basis();
    let colourings: Vec<Bitboard<W>> = basis.iter().map(|holes| Bitboard::of(holes.pegs())).collect();
    let has_class_of_start = |position: &Bitboard<W>| {
        let changed = *position ^ space.start;
        colourings.iter().all(|&holes| (changed & holes).count().is_multiple_of(2))
    };
    let mut positions = placements(space.goal.full, &free, pegs_on_free_holes);
    positions.retain(|position| {
        has_class_of_start(position)
            && !space.backward.slack.slack(position).any_negative()
            && space.is_goal(position)
    });
    Some(positions)
}

/// Whether there are more than `limit` ways to choose `chosen` of `all` things.
fn binomial_exceeds(all: usize, chosen: usize, limit: usize) -> bool {
    let mut ways = 1;
    for taken in 0..chosen.min(all - chosen) {
        ways = ways * (all - taken) / (taken + 1);
        if ways > limit {
            return true;
        }
    }
    false
}

/// A position that is still to get more pegs.
struct Placement<const W: usize> {
    pegs: Bitboard<W>,
    /// The first place in the list of free holes that the next peg may take.
    next_free: usize,
}

/// Every position that has the pegs of `fixed`, and `count` more on the `free` holes.
fn placements<const W: usize>(fixed: Bitboard<W>, free: &[usize], count: usize) -> Vec<Bitboard<W>> {
    let mut partial = vec![Placement { pegs: fixed, next_free: 0 }];
    for pegs_after_this in (0..count).rev() {
        let usable = &free[..free.len() - pegs_after_this];
        let mut longer = Vec::new();
        for placement in &partial {
            for (place, &hole) in usable.iter().enumerate().skip(placement.next_free) {
                longer.push(Placement { pegs: placement.pegs.with(hole), next_free: place + 1 });
            }
        }
        partial = longer;
    }
    partial.into_iter().map(|placement| placement.pegs).collect()
}
