//! Chooses the hole toward which a board is thinned.

use pegsat_game::{Hole, Task};

use crate::core::finishing_holes;

/// The middle of some holes is estimated from so many of their extremes.
const EXTREMES: usize = 4;

/// Of the holes where pegs are to stay, the one nearest to their middle.
pub(super) fn root(task: &Task) -> Hole {
    let board = &task.board;
    let staying = finishing_holes(&task.goal);
    let farthest_from = |from: Hole| {
        let by_distance = board.outward([from]).map(|(hole, _)| hole);
        by_distance.filter(|&hole| staying.has(hole)).last().unwrap_or(from)
    };
    let first = staying.pegs().next().unwrap_or(Hole::new(0));
    // For each hole, the sum of its squared distances from the extremes so far.
    let mut spread = vec![0; board.size()];
    // Before any extreme is known, a hole at the edge stands in for the middle.
    let mut middle = farthest_from(first);
    for _ in 0..EXTREMES {
        // Each extreme is the farthest from the middle of those before it.
        for (hole, distance) in board.outward([farthest_from(middle)]) {
            spread[hole.index()] += distance * distance;
        }
        middle = staying.pegs().min_by_key(|hole| spread[hole.index()]).unwrap_or(first);
    }
    middle
}
