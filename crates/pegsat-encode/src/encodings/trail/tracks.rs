//! Tracks: the sets of holes between which a peg can travel. A square lattice has four.

use pegsat_game::{Board, Hole, JumpId};

/// The tracks of some jumps. A hole on which none of the jumps starts or ends is on no track.
pub(super) struct Tracks {
    /// The holes of each track, in order.
    tracks: Vec<Vec<Hole>>,
    /// For each hole, a label that it shares with the rest of its track. It is no index into `tracks`.
    labels: Vec<Option<usize>>,
}

impl Tracks {
    pub(super) fn of(board: &Board, jumps: &[JumpId]) -> Self {
        let mut neighbours: Vec<Vec<Hole>> = vec![Vec::new(); board.size()];
        for jump in jumps.iter().map(|&id| board[id]) {
            neighbours[jump.from.index()].push(jump.to);
            neighbours[jump.to.index()].push(jump.from);
        }
        let mut found = Self { tracks: Vec::new(), labels: vec![None; board.size()] };
        for hole in board.holes() {
            if !found.has(hole) && !neighbours[hole.index()].is_empty() {
                found.add_track(hole, &neighbours);
            }
        }
        // About every second move is on the track with the most corners, so that is the best one to divide on.
        let corners = |track: &[Hole]| track.iter().filter(|&&hole| board.is_corner(hole)).count();
        found.tracks.sort_by_cached_key(|track| std::cmp::Reverse((corners(track), track.len())));
        found
    }

    /// Adds the track of all the holes that can be reached from the first.
    fn add_track(&mut self, first: Hole, neighbours: &[Vec<Hole>]) {
        let label = self.tracks.len();
        let mut track = Vec::new();
        let mut stack = vec![first];
        while let Some(hole) = stack.pop() {
            if !self.has(hole) {
                self.labels[hole.index()] = Some(label);
                track.push(hole);
                stack.extend(&neighbours[hole.index()]);
            }
        }
        track.sort_unstable();
        self.tracks.push(track);
    }

    /// The tracks. The one with the most corners comes first.
    pub(super) fn iter(&self) -> impl Iterator<Item = &[Hole]> {
        self.tracks.iter().map(Vec::as_slice)
    }

    /// Whether a hole is on a track.
    pub(super) fn has(&self, hole: Hole) -> bool {
        self.labels[hole.index()].is_some()
    }

    /// Whether a hole of a track shares that track with another hole.
    pub(super) fn same(&self, one: Hole, other: Hole) -> bool {
        self.labels[one.index()] == self.labels[other.index()]
    }
}
