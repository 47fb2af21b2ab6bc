//! Which holes a pattern database looks at.
//!
//! A peg never leaves its *track*: the holes that jumps lead between. Tracks that never jump over one another make a
//! *colour*, as on a chessboard. The colour with the most corners tells the most, as a corner's peg has to move.

use std::cmp::Reverse;

use pegsat_game::{Board, Jump, JumpId};

/// Each hole's track, by the lowest hole on it.
pub(crate) fn tracks(board: &Board, jumps: &[JumpId]) -> Vec<usize> {
    let mut track: Vec<usize> = (0..board.size()).collect();
    for &id in jumps {
        let ends = [board[id].from, board[id].to].map(|hole| track[hole.index()]);
        if ends[0] != ends[1] {
            track
                .iter_mut()
                .filter(|track| ends.contains(track))
                .for_each(|track| *track = ends[0].min(ends[1]));
        }
    }
    track
}

/// The holes that jumps change, colour by colour, and in each the least jumped first. A pattern is the first few.
pub(crate) fn order(board: &Board, jumps: &[JumpId]) -> Vec<usize> {
    let track = tracks(board, jumps);
    let jumps: Vec<Jump> = jumps.iter().map(|&id| board[id]).collect();
    let (mut passes, mut is_used) = (vec![0; board.size()], vec![false; board.size()]);
    for jump in &jumps {
        passes[jump.over.index()] += 1;
        jump.holes().iter().for_each(|hole| is_used[hole.index()] = true);
    }
    let mut holes: Vec<usize> = (0..board.size()).filter(|&hole| is_used[hole]).collect();
    holes.sort_by_key(|&hole| passes[hole]);
    let on = |wanted: usize| holes.iter().copied().filter(|&hole| track[hole] == wanted).collect::<Vec<_>>();
    let mut left: Vec<Vec<usize>> = (0..board.size()).map(on).filter(|holes| !holes.is_empty()).collect();
    left.sort_by_key(|holes| Reverse((holes.iter().filter(|&&hole| passes[hole] == 0).count(), holes.len())));
    let mut colours: Vec<Vec<usize>> = Vec::new();
    for holes in left {
        let crosses = |colour: &[usize]| {
            let over = |one: &[usize], other: &[usize]| {
                jumps
                    .iter()
                    .any(|jump| one.contains(&jump.from.index()) && other.contains(&jump.over.index()))
            };
            over(colour, &holes) || over(&holes, colour)
        };
        match colours.iter_mut().find(|colour| !crosses(colour)) {
            Some(colour) => colour.extend(holes),
            None => colours.push(holes),
        }
    }
    colours.iter_mut().for_each(|colour| colour.sort_by_key(|&hole| passes[hole]));
    colours.concat()
}
