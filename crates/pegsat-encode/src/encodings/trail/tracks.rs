//! Tracks: the sets of holes between which a peg can travel. A square lattice has four.

use pegsat_game::{Board, Hole, JumpId};

pub(super) struct Tracks {
    tracks: Vec<Vec<Hole>>,
    /// A number for each hole's track, if any jump starts or ends on it.
    of_hole: Vec<Option<usize>>,
}

impl Tracks {
    pub(super) fn of(board: &Board, jumps: &[JumpId]) -> Self {
        let mut neighbours: Vec<Vec<Hole>> = vec![Vec::new(); board.size()];
        for jump in jumps.iter().map(|&id| board[id]) {
            neighbours[jump.from.index()].push(jump.to);
            neighbours[jump.to.index()].push(jump.from);
        }
        let mut found = Self { tracks: Vec::new(), of_hole: vec![None; board.size()] };
        for first in board.holes().filter(|hole| !neighbours[hole.index()].is_empty()) {
            let (mut track, mut stack) = (Vec::new(), vec![first]);
            while let Some(hole) = stack.pop() {
                if !found.has(hole) {
                    found.of_hole[hole.index()] = Some(found.tracks.len());
                    track.push(hole);
                    stack.extend(&neighbours[hole.index()]);
                }
            }
            track.sort_unstable();
            found.tracks.extend((!track.is_empty()).then_some(track));
        }
        let corners = |track: &[Hole]| track.iter().filter(|&&hole| board.is_corner(hole)).count();
        found.tracks.sort_by_cached_key(|track| std::cmp::Reverse((corners(track), track.len())));
        found
    }

    /// The tracks. The one with the most corners comes first: about every second move is on it.
    pub(super) fn iter(&self) -> impl Iterator<Item = &[Hole]> {
        self.tracks.iter().map(Vec::as_slice)
    }

    pub(super) fn has(&self, hole: Hole) -> bool {
        self.of_hole[hole.index()].is_some()
    }

    pub(super) fn same(&self, one: Hole, other: Hole) -> bool {
        self.of_hole[one.index()] == self.of_hole[other.index()]
    }
}
