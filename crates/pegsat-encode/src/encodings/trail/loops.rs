//! On a small track, each set of holes that could hold a detached loop gets a clause against that. Unlike
//! vertex elimination, this takes no variable.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Board, Ends, Hole, Jump, JumpId};

use super::tracks::Tracks;
use crate::unrolling::Move;

/// A track is small if it has at most so many holes, and so many such sets.
const SMALL: (usize, usize) = (13, 150);

/// The small tracks, and their sets. A set has a bit for each of its track's holes.
#[derive(Default)]
pub(super) struct Loops(Vec<(Vec<Hole>, Vec<u32>)>);

impl Loops {
    pub(super) fn of(board: &Board, jumps: &[JumpId], tracks: &Tracks) -> Self {
        let sets = |track: &[Hole]| {
            let mut links = vec![0_u32; track.len()];
            for jump in jumps.iter().map(|&id| board[id]) {
                if let [Ok(from), Ok(to)] = [jump.from, jump.to].map(|end| track.binary_search(&end)) {
                    (links[from], links[to]) = (links[from] | 1 << to, links[to] | 1 << from);
                    // There and back over two different holes is a loop too, which no set stands for.
                    let mut back = board.fitting(Ends { over: None, ..jump.reversed().into() });
                    if back.any(|back| board[back].over != jump.over) {
                        return None;
                    }
                }
            }
            let sets: Vec<u32> = (1..1 << track.len()).filter(|&set| may_loop(set, &links)).collect();
            (sets.len() <= SMALL.1).then(|| (track.to_vec(), sets))
        };
        Self(tracks.iter().filter(|track| track.len() <= SMALL.0).filter_map(sets).collect())
    }

    /// Whether a hole is on a small track.
    pub(super) fn has(&self, hole: Hole) -> bool {
        self.0.iter().any(|(track, _)| track.contains(&hole))
    }

    /// If all of a set's holes are visited, the move starts among them or has a jump between them and the rest.
    pub(super) fn forbid(&self, cnf: &mut Builder, lines: &[(Jump, Lit)], moved: &Move) {
        let cnf = cnf.family("loops");
        for (track, sets) in &self.0 {
            let bit = |hole: Hole| track.binary_search(&hole).map_or(0, |index| 1_u32 << index);
            let ends: Vec<(u32, Lit)> =
                lines.iter().map(|&(jump, played)| (bit(jump.from) | bit(jump.to), played)).collect();
            for &set in sets {
                let holes = track.iter().filter(|&&hole| set & bit(hole) != 0);
                let crossing =
                    ends.iter().filter(|(ends, _)| (ends & set).is_power_of_two()).map(|&(_, played)| played);
                cnf.add(holes.flat_map(|&hole| [!moved.visited[hole], moved.source[hole]]).chain(crossing));
            }
        }
    }
}

/// Whether a set is connected, and each of its holes is linked to two others.
fn may_loop(set: u32, links: &[u32]) -> bool {
    let linked = |holes: u32| {
        (0..links.len()).filter(move |index| holes >> index & 1 == 1).map(|index| links[index] & set)
    };
    let spread = |reached: u32, _| linked(reached).fold(reached, |all, more| all | more);
    linked(set).all(|others| others.count_ones() >= 2)
        && (0..links.len()).fold(1 << set.trailing_zeros(), spread) == set
}
