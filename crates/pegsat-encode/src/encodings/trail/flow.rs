//! The peg comes to a hole as often as it leaves it, counting its start as a coming and its end as a leaving.

use std::collections::BTreeSet;

use pegsat_cnf::{Builder, Clauses, Lit};
use pegsat_game::{Board, Hole};

use super::bits::members;
use crate::names::Indexed;
use crate::unrolling::{Move, Step};

/// From revision 2, a hole needs no counter if it has at most this many ways to come, and as few to leave.
const MOST_WAYS_WITHOUT_COUNTER: usize = 5;

/// A way for the peg to come to a hole or to leave it: a jump, the move's start, or the move's end.
#[derive(Clone, Copy)]
struct Way {
    taken: Lit,
    /// The hole that it jumps, if it is a jump.
    over: Option<Hole>,
}

/// The peg leaves the source and lands on the target, and it comes to a hole as often as it leaves it.
pub(super) fn flow(cnf: &mut Builder, board: &Board, step: &Step, moved: &Move, hole: Hole, revision: u32) {
    let cnf = cnf.family("flow");
    let mut comings = Vec::new();
    let mut leavings = Vec::new();
    for &id in board.touching(hole).iter().filter(|&&id| step.can_play(id)) {
        let jump = board[id];
        let way = Way { taken: step[id], over: Some(jump.over) };
        if jump.to == hole {
            comings.push(way);
        } else if jump.from == hole {
            leavings.push(way);
        }
    }
    cnf.implies(moved.source[hole], lits(&leavings));
    cnf.implies(moved.target[hole], lits(&comings));
    let is_on_a_track = moved.source[hole] != Lit::FALSE;
    if !is_on_a_track {
        return;
    }

    comings.push(Way { taken: moved.source[hole], over: None });
    leavings.push(Way { taken: moved.target[hole], over: None });
    let visited = moved.visited[hole];
    if revision > 1 && comings.len().max(leavings.len()) <= MOST_WAYS_WITHOUT_COUNTER {
        no_more_than(cnf, &comings, &leavings, visited);
        no_more_than(cnf, &leavings, &comings, visited);
        return;
    }
    // Each pass takes two of the pegs around the hole. The move's start and its end take one each.
    let around: BTreeSet<Hole> = comings.iter().chain(&leavings).filter_map(|way| way.over).collect();
    let most_passes = around.len() / 2 + 1;
    let name = |family| step.name(family).hole(hole);
    let coming_lits: Vec<Lit> = lits(&comings).collect();
    let leaving_lits: Vec<Lit> = lits(&leavings).collect();
    let sides = [(name("comings"), coming_lits.as_slice()), (name("leavings"), leaving_lits.as_slice())];
    cnf.same_count(name("passes"), sides, most_passes, visited);
}

fn lits(ways: &[Way]) -> impl Iterator<Item = Lit> {
    ways.iter().map(|way| way.taken)
}

/// One of these `ways` is taken exactly if the hole is visited. If several are taken, then at least as many of the
/// `others` are. No hole is jumped twice, so only those others count that jump different holes.
fn no_more_than(cnf: &mut Clauses, ways: &[Way], others: &[Way], visited: Lit) {
    cnf.implies(visited, lits(ways));
    for way in ways {
        cnf.implies(way.taken, [visited]);
    }
    for size in 2..=ways.len() {
        for taken in subsets(ways, size) {
            let is_free =
                |other: &Way| other.over.is_none() || taken.iter().all(|way| way.over != other.over);
            let free: Vec<Way> = others.iter().copied().filter(is_free).collect();
            // At least `size` of the free ways are taken if each subset that leaves out fewer has one that is.
            let subset_size = (free.len() + 1).saturating_sub(size);
            for subset in subsets(&free, subset_size) {
                cnf.add(taken.iter().map(|way| !way.taken).chain(lits(&subset)));
            }
        }
    }
}

/// Every subset of this size. They come in the order of their bit masks.
fn subsets(ways: &[Way], size: usize) -> impl Iterator<Item = Vec<Way>> {
    let masks = (0..1_u32 << ways.len()).filter(move |mask| mask.count_ones() as usize == size);
    masks.map(|mask| members(mask).map(|index| ways[index]).collect())
}
