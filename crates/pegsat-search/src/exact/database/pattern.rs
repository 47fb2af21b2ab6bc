//! Which holes a pattern database looks at.
//!
//! A peg never leaves its *track*: the holes that jumps lead between. Tracks that never jump over one another make a
//! *colour*, as on a chessboard. The colour with the most corners tells the most, as a corner's peg has to move.

use std::cmp::Reverse;

use pegsat_game::{Board, Jump, JumpId};

/// Each hole's track, which is named by the lowest hole on it.
pub(crate) fn track_of_each_hole(board: &Board, jumps: &[JumpId]) -> Vec<usize> {
    let mut track_of: Vec<usize> = (0..board.size()).collect();
    for &id in jumps {
        let one = track_of[board[id].from.index()];
        let other = track_of[board[id].to.index()];
        if one == other {
            continue;
        }
        // The jump joins two tracks.
        for track in &mut track_of {
            if *track == one.max(other) {
                *track = one.min(other);
            }
        }
    }
    track_of
}

/// The holes that these jumps change, the most telling first. A pattern is the first few of them.
///
/// They come colour by colour. Within a colour, the holes that the fewest jumps pass over come first.
pub(crate) fn pattern_holes(board: &Board, ids: &[JumpId]) -> Vec<usize> {
    let jumps: Vec<Jump> = ids.iter().map(|&id| board[id]).collect();
    let mut jumps_over = vec![0; board.size()];
    let mut is_changed = vec![false; board.size()];
    for jump in &jumps {
        jumps_over[jump.over.index()] += 1;
        for hole in jump.holes() {
            is_changed[hole.index()] = true;
        }
    }

    let mut tracks = vec![Vec::new(); board.size()];
    for (hole, track) in track_of_each_hole(board, ids).into_iter().enumerate() {
        if is_changed[hole] {
            tracks[track].push(hole);
        }
    }
    tracks.retain(|holes| !holes.is_empty());
    let corners = |holes: &[usize]| holes.iter().filter(|&&hole| jumps_over[hole] == 0).count();
    tracks.sort_by_key(|holes| Reverse((corners(holes), holes.len())));

    let mut colours = join_into_colours(tracks, &jumps);
    for colour in &mut colours {
        colour.sort_by_key(|&hole| jumps_over[hole]);
    }
    colours.concat()
}

/// Adds each track in turn to the first colour that it fits in, or else begins a new colour with it.
fn join_into_colours(tracks: Vec<Vec<usize>>, jumps: &[Jump]) -> Vec<Vec<usize>> {
    let jumps_over = |movers: &[usize], taken: &[usize]| {
        jumps.iter().any(|jump| movers.contains(&jump.from.index()) && taken.contains(&jump.over.index()))
    };
    let mut colours: Vec<Vec<usize>> = Vec::new();
    for track in tracks {
        match colours.iter_mut().find(|colour| !jumps_over(colour, &track) && !jumps_over(&track, colour)) {
            Some(colour) => colour.extend(track),
            None => colours.push(track),
        }
    }
    colours
}
