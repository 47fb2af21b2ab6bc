//! Places in the plane for a board's holes, which is all that an order needs to know of it.

use std::collections::VecDeque;

use pegsat_game::{Board, Hole};

/// Each hole's coordinates. A board that has none gets them from its distances to four far holes.
pub(super) fn points(board: &Board) -> Vec<(f64, f64)> {
    board.points().unwrap_or_else(|| {
        let farthest = |score: &dyn Fn(usize) -> f64| {
            (0..board.size()).max_by(|&left, &right| score(left).total_cmp(&score(right))).unwrap_or(0)
        };
        let opposite = |from: &[f64]| distances(board, farthest(&|hole| from[hole]));
        let west = opposite(&distances(board, 0));
        let east = opposite(&west);
        let north = distances(board, farthest(&|hole| west[hole].min(east[hole])));
        let south = distances(board, farthest(&|hole| west[hole].min(east[hole]).min(north[hole])));
        (0..board.size())
            .map(|hole| ((west[hole] - east[hole]) / 2.0, (north[hole] - south[hole]) / 2.0))
            .collect()
    })
}

/// The number of steps between neighbours from one hole to each; 0 where there is no way.
fn distances(board: &Board, origin: usize) -> Vec<f64> {
    let mut steps = vec![None; board.size()];
    let mut queue = VecDeque::from([(Hole::new(origin), 0.0)]);
    while let Some((hole, distance)) = queue.pop_front() {
        if steps[hole.index()].is_none() {
            steps[hole.index()] = Some(distance);
            queue.extend(board.neighbours(hole).map(|neighbour| (neighbour, distance + 1.0)));
        }
    }
    steps.into_iter().map(|steps| steps.unwrap_or(0.0)).collect()
}
