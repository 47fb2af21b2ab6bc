//! Finds Merson regions, and packs as many as it can on a board.

mod packing;

use std::cmp::Reverse;
use std::collections::BTreeSet;

use fastrand::Rng;
use pegsat_game::regions::{is_owed, jump_across, must_break};
use pegsat_game::{Hole, JumpId, Regions, Task};

use self::packing::{Packing, WeightedSet};

/// No larger region is looked for. A triangular lattice needs 7 for its hexagons.
const LARGEST: usize = 7;
/// The best packing is the best of so many.
const TRIES: usize = 3;
/// What a region is worth to a packing if it is full at the start.
const FULL_WEIGHT: u32 = 10_000;
/// What any other region is worth.
const OTHER_WEIGHT: u32 = 300;

/// As many disjoint regions as can be found that are full at the start, and others that fit between them. Only these
/// jumps need to respect them.
pub fn best_packing(task: &Task, jumps: &[JumpId]) -> Regions {
    packings(task, jumps, TRIES).swap_remove(0)
}

/// So many such packings, the best first. In a later position, any of them may have the most full regions.
pub fn packings(task: &Task, jumps: &[JumpId], count: usize) -> Vec<Regions> {
    let mut all = minimal(task, jumps);
    all.sort_by_key(|region| (!is_owed(task, region), region.len()));
    // Small regions are the more often full again, which costs another move.
    let weigh = |region: Vec<Hole>| {
        let weight = if is_owed(task, &region) { FULL_WEIGHT } else { OTHER_WEIGHT } - region.len() as u32;
        WeightedSet { holes: region, weight }
    };
    let weighted: Vec<WeightedSet> = all.into_iter().map(weigh).collect();
    let mut random = Rng::with_seed(0);
    let mut found: Vec<Packing<'_>> =
        (0..count).map(|_| Packing::anneal(&weighted, task.board.size(), &mut random)).collect();
    found.sort_by_key(|packing| Reverse(packing.weight()));
    found.iter().map(|packing| Regions::checked(task, jumps, packing.chosen()).unwrap_or_default()).collect()
}

/// The regions that must break, and hold no smaller such one. They overlap.
///
/// Sets grow from single holes. While some jump goes across a set, any region that holds the set also holds one of that
/// jump's ends, so both are tried.
pub fn minimal(task: &Task, jumps: &[JumpId]) -> Vec<Vec<Hole>> {
    let board = &task.board;
    let mut found: BTreeSet<Vec<Hole>> = BTreeSet::new();
    let mut by_first_hole: Vec<Vec<Vec<Hole>>> = vec![Vec::new(); board.size()];
    let mut growing: BTreeSet<Vec<Hole>> = board.holes().map(|hole| vec![hole]).collect();
    for _ in 0..LARGEST {
        let mut larger = BTreeSet::new();
        for holes in growing {
            let within = |region: &Vec<Hole>| region.iter().all(|hole| holes.contains(hole));
            if holes.iter().any(|hole| by_first_hole[hole.index()].iter().any(within)) {
                continue;
            }
            if let Some(jump) = jump_across(board, jumps, &holes) {
                for end in [jump.from, jump.to] {
                    let mut more = holes.clone();
                    more.insert(holes.partition_point(|&hole| hole < end), end);
                    larger.insert(more);
                }
            } else if must_break(task, &holes) {
                by_first_hole[holes[0].index()].push(holes.clone());
                found.insert(holes);
            }
        }
        growing = larger;
    }
    found.into_iter().collect()
}
