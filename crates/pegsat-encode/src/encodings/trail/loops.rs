//! On a small track, each set of holes that could hold a detached loop gets a clause against that. Unlike
//! vertex elimination, this takes no variable.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Board, Ends, Hole, Jump, JumpId};

use super::bits::members;
use super::tracks::Tracks;
use crate::unrolling::{JumpLit, Move};

/// A small track has at most this many holes.
const MOST_HOLES: usize = 13;
/// A small track has at most this many sets of holes that could hold a loop.
const MOST_SETS: usize = 150;

/// A set of a track's holes, with a bit for each hole of the track.
type HoleSet = u32;

/// The tracks that are small enough for a clause against each loop.
#[derive(Default)]
pub(super) struct Loops {
    tracks: Vec<SmallTrack>,
}

struct SmallTrack {
    /// The holes, in order.
    holes: Vec<Hole>,
    /// The sets of those holes that could hold a loop.
    sets: Vec<HoleSet>,
}

impl Loops {
    pub(super) fn of(board: &Board, jumps: &[JumpId], tracks: &Tracks) -> Self {
        Self { tracks: tracks.iter().filter_map(|holes| SmallTrack::of(board, jumps, holes)).collect() }
    }

    /// Whether a hole is on a small track.
    pub(super) fn has(&self, hole: Hole) -> bool {
        self.tracks.iter().any(|track| track.holes.contains(&hole))
    }

    /// If all of a set's holes are visited, the move starts among them or has a jump between them and the rest.
    pub(super) fn forbid(&self, cnf: &mut Builder, lines: &[JumpLit], moved: &Move) {
        let cnf = cnf.family("loops");
        for track in &self.tracks {
            let line_ends: Vec<(HoleSet, Lit)> =
                lines.iter().map(|line| (track.ends_of(line.jump), line.played)).collect();
            for &set in &track.sets {
                let holes = members(set).map(|index| track.holes[index]);
                let unvisited_or_source = holes.flat_map(|hole| [!moved.visited[hole], moved.source[hole]]);
                // A line crosses the border if just one of its ends is in the set, which leaves a single bit.
                let crossing_lines = line_ends.iter().filter(|(ends, _)| (ends & set).is_power_of_two());
                cnf.add(unvisited_or_source.chain(crossing_lines.map(|&(_, played)| played)));
            }
        }
    }
}

impl SmallTrack {
    /// The track with these holes, if it is small and sets of its holes stand for all of its loops.
    fn of(board: &Board, jumps: &[JumpId], holes: &[Hole]) -> Option<Self> {
        if holes.len() > MOST_HOLES {
            return None;
        }
        // For each hole, those that a jump links it to.
        let mut links: Vec<HoleSet> = vec![0; holes.len()];
        for jump in jumps.iter().map(|&id| board[id]) {
            if let Ok(from) = holes.binary_search(&jump.from)
                && let Ok(to) = holes.binary_search(&jump.to)
            {
                if has_other_way_back(board, jump) {
                    return None;
                }
                links[from] |= 1 << to;
                links[to] |= 1 << from;
            }
        }
        let sets: Vec<HoleSet> = (1..1 << holes.len()).filter(|&set| may_hold_loop(set, &links)).collect();
        if sets.len() > MOST_SETS {
            return None;
        }
        Some(Self { holes: holes.to_vec(), sets })
    }

    /// The two ends of a jump. The set is empty if the jump is on another track.
    fn ends_of(&self, jump: Jump) -> HoleSet {
        let bit = |hole: Hole| self.holes.binary_search(&hole).map_or(0, |index| 1 << index);
        bit(jump.from) | bit(jump.to)
    }
}

/// Whether a peg can jump back over another hole than it came over. That is a loop of two holes, which no set stands
/// for.
fn has_other_way_back(board: &Board, jump: Jump) -> bool {
    let mut ways_back = board.fitting(Ends { from: jump.to, over: None, to: jump.from });
    ways_back.any(|back| board[back].over != jump.over)
}

/// Whether each hole of a set is linked to two others of it, and the set is connected.
fn may_hold_loop(set: HoleSet, links: &[HoleSet]) -> bool {
    members(set).all(|index| (links[index] & set).count_ones() >= 2) && is_connected(set, links)
}

fn is_connected(set: HoleSet, links: &[HoleSet]) -> bool {
    let mut reached: HoleSet = 1 << set.trailing_zeros();
    loop {
        let before = reached;
        for index in members(before) {
            reached |= links[index] & set;
        }
        if reached == before {
            return reached == set;
        }
    }
}
