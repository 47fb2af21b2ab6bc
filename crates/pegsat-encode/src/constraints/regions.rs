//! Counting moves by Merson regions.
//!
//! A move must start in each region that is full, so each such region is *owed* a move. The rest of the horizon is
//! left for *extras*. A move is one extra if it opens no full region, and one more if it fills a region again.

use pegsat_cnf::{AtMost, Builder, Clauses, Lit, Name};
use pegsat_game::{Hole, Regions, Task};

use crate::unrolling::{Move, Step, Unrolling, free_steps};

/// What one move does to the regions.
#[derive(Clone, Copy)]
pub(crate) struct RegionUse {
    /// The literal that it opens a full region.
    pub(crate) opens: Lit,
    /// The literal that it fills a region, so that a later move must open it.
    pub(crate) refills: Lit,
}

/// Bounds the extras of a plan of `horizon` moves. Gives what each move does, and the literal that some move fills a
/// region.
pub(crate) fn extras(
    cnf: &mut Builder,
    task: &Task,
    regions: &Regions,
    horizon: usize,
    unrolling: &Unrolling,
) -> (Vec<RegionUse>, Lit) {
    let cnf = cnf.family("extras");
    let Some(spare_moves) = horizon.checked_sub(regions.owed()) else {
        cnf.add([]);
        return (Vec::new(), Lit::FALSE);
    };
    let first = free_steps(task);
    let mut full_before = full(cnf, regions, unrolling, first);
    let mut extras = AtMost::new(cnf, Name::of("extras"), spare_moves);
    let mut uses = Vec::new();
    for (index, moved) in unrolling.moves.iter().enumerate().skip(first) {
        let step = &unrolling.steps[index];
        let full_after = full(cnf, regions, unrolling, index + 1);
        let mut opened = Vec::new();
        let mut closed = Vec::new();
        for (place, holes) in regions.iter().enumerate() {
            let region = RegionInStep {
                number: place + 1,
                holes,
                was_full: full_before[place],
                is_full: full_after[place],
            };
            let effect = effect(cnf, task, step, moved, unrolling.has_move(index + 1), &region);
            opened.push(effect.opens);
            closed.push(effect.closes);
        }
        let breaks = cnf.or(step.name("breaks"), opened);
        let refills = cnf.or(step.name("refills"), closed);
        extras.add(cnf, !breaks);
        extras.add(cnf, refills);
        uses.push(RegionUse { opens: breaks, refills });
        full_before = full_after;
    }
    extras.finish(cnf);
    let any_refill = cnf.or(Name::of("any_refill"), uses.iter().map(|region_use| region_use.refills));
    (uses, any_refill)
}

/// For each region, the literal that it is full after this many steps.
fn full(cnf: &mut Clauses, regions: &Regions, unrolling: &Unrolling, steps: usize) -> Vec<Lit> {
    let state = &unrolling.states[steps];
    let mut full = Vec::new();
    for (number, holes) in (1..).zip(regions.iter()) {
        full.push(cnf.and(Name::of("full").at(steps).at(number), holes.iter().map(|&hole| state[hole])));
    }
    full
}

/// A region before and after one move.
struct RegionInStep<'a> {
    /// The region's number, from 1.
    number: usize,
    holes: &'a [Hole],
    was_full: Lit,
    is_full: Lit,
}

/// What one move does to one region.
struct Effect {
    /// The literal that the move starts in the region while that is full.
    opens: Lit,
    /// The literal that the move fills the region, so that a later move must open it.
    closes: Lit,
}

/// What a move does to a region. `has_next_move` is the literal that the plan goes on after it.
fn effect(
    cnf: &mut Clauses,
    task: &Task,
    step: &Step,
    moved: &Move,
    has_next_move: Lit,
    region: &RegionInStep<'_>,
) -> Effect {
    let &RegionInStep { number, holes, was_full, is_full } = region;
    let name = |family| step.name(family).at(number);
    let starts_in = cnf.or(name("starts_in"), holes.iter().map(|&hole| moved.source[hole]));
    let ends_in = cnf.or(name("ends_in"), holes.iter().map(|&hole| moved.target[hole]));
    if let &[corner] = holes {
        // A single hole is full before any move that starts on it, and after any that ends on it. The plan's last
        // move may leave its peg there, unless the goal wants the hole empty.
        let must_leave_again = if task.goal.empty.has(corner) { Lit::TRUE } else { has_next_move };
        let closes = cnf.and(name("closes"), [ends_in, must_leave_again]);
        return Effect { opens: starts_in, closes };
    }
    // Only a move that starts in the region opens it, and only one that ends there fills it.
    cnf.add([!was_full, is_full, starts_in]);
    cnf.add([was_full, !is_full, ends_in]);
    let opens = cnf.and(name("opens"), [starts_in, was_full]);
    let closes = cnf.and(name("closes"), [ends_in, is_full]);
    Effect { opens, closes }
}
