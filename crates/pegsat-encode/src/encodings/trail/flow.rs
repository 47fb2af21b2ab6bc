//! The peg comes to a hole as often as it leaves it, counting its start as a coming and its end as a leaving.

use std::collections::BTreeSet;

use pegsat_cnf::{Builder, Clauses, Lit};
use pegsat_game::{Board, Hole};

use crate::names::Indexed;
use crate::unrolling::{Move, Step};

/// From revision 2, a hole with at most so many ways to come and to leave needs no counter.
const FEW: usize = 5;

/// A way to come or to leave: its literal, and the hole that it jumps, if any.
type Way = (Lit, Option<Hole>);

pub(super) fn flow(cnf: &mut Builder, board: &Board, step: &Step, moved: &Move, hole: Hole, revision: u32) {
    let cnf = cnf.family("flow");
    let ending =
        || board.touching(hole).iter().filter(|&&id| step[id] != Lit::FALSE && board[id].over != hole);
    let jumps = |landing: bool| {
        let ids = ending().filter(move |&&id| (board[id].to == hole) == landing);
        ids.map(|&id| (step[id], Some(board[id].over)))
    };
    let (source, target, visited) = (moved.source[hole], moved.target[hole], moved.visited[hole]);
    cnf.implies(source, jumps(false).map(|(played, _)| played));
    cnf.implies(target, jumps(true).map(|(played, _)| played));
    if source == Lit::FALSE {
        return;
    }
    let (comings, leavings): (Vec<Way>, Vec<Way>) =
        (jumps(true).chain([(source, None)]).collect(), jumps(false).chain([(target, None)]).collect());
    if revision > 1 && comings.len().max(leavings.len()) <= FEW {
        no_more(cnf, &comings, &leavings, visited);
        no_more(cnf, &leavings, &comings, visited);
    } else {
        // Each pass takes two of the pegs around the hole, and the start and the end one each.
        let around: BTreeSet<Hole> = ending().map(|&id| board[id].over).collect();
        let [passes, come, leave] =
            ["passes", "comings", "leavings"].map(|family| step.name(family).hole(hole));
        cnf.same_count(
            passes,
            [(come, &lits(&comings)), (leave, &lits(&leavings))],
            around.len() / 2 + 1,
            visited,
        );
    }
}

fn lits(ways: &[Way]) -> Vec<Lit> {
    ways.iter().map(|&(lit, _)| lit).collect()
}

/// One of these ways is taken exactly if the hole is visited. If several are, so are as many of the others
/// that jump other holes.
fn no_more(cnf: &mut Clauses, ways: &[Way], others: &[Way], visited: Lit) {
    cnf.implies(visited, lits(ways));
    ways.iter().for_each(|&(taken, _)| cnf.implies(taken, [visited]));
    for taken in (2..=ways.len()).flat_map(|size| subsets(ways, size)) {
        let is_free = |&(_, over): &Way| over.is_none() || taken.iter().all(|&(_, jumped)| jumped != over);
        let free: Vec<Way> = others.iter().copied().filter(is_free).collect();
        for enough in subsets(&free, (free.len() + 1).saturating_sub(taken.len())) {
            cnf.add(taken.iter().map(|&(lit, _)| !lit).chain(lits(&enough)));
        }
    }
}

fn subsets(ways: &[Way], size: usize) -> impl Iterator<Item = Vec<Way>> {
    let members =
        |set: u32| (0..ways.len()).filter(|index| set >> index & 1 == 1).map(|index| ways[index]).collect();
    (0..1_u32 << ways.len()).filter(move |set| set.count_ones() as usize == size).map(members)
}
