//! Places in the plane for a board's holes. An order needs to know no more of the board.

use std::collections::VecDeque;

use pegsat_game::{Board, Hole};

/// A place in the plane. Neighbouring holes are about 1 apart.
#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

/// The place of each hole.
pub(super) fn points(board: &Board) -> Vec<Point> {
    match board.points() {
        Some(coordinates) => coordinates.into_iter().map(|(x, y)| Point { x, y }).collect(),
        None => points_from_distances(board),
    }
}

/// Places the holes of a board that has no coordinates, by their distances to four holes that are far apart.
fn points_from_distances(board: &Board) -> Vec<Point> {
    let from_first = distances(board, 0);
    let west = distances(board, farthest(board, |hole| from_first[hole]));
    let east = distances(board, farthest(board, |hole| west[hole]));
    let north = distances(board, farthest(board, |hole| west[hole].min(east[hole])));
    let south = distances(board, farthest(board, |hole| west[hole].min(east[hole]).min(north[hole])));
    let place =
        |hole: usize| Point { x: (west[hole] - east[hole]) / 2.0, y: (north[hole] - south[hole]) / 2.0 };
    (0..board.size()).map(place).collect()
}

/// The index of the last hole with the greatest distance.
fn farthest(board: &Board, distance: impl Fn(usize) -> f64) -> usize {
    (0..board.size()).max_by(|&left, &right| distance(left).total_cmp(&distance(right))).unwrap_or(0)
}

/// The number of steps between neighbours from the hole with this index to each hole. It is 0 where there is no way.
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
