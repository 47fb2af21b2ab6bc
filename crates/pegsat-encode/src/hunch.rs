//! A hunch about what a plan with the fewest moves looks like. `encodings/regions.md` has its rules.
//!
//! Such a plan is a needle: the central game has two, up to order and symmetry. The *hunch* is a literal to assume,
//! which leaves a part of the formula that is likely to hold one. That the hunch fails proves nothing.

use pegsat_cnf::{AtMost, Builder, Lit, Name, Supervisor};
use pegsat_game::Task;

use crate::constraints::regions::RegionUse;
use crate::lemma::Draft;
use crate::unrolling::{Move, free_steps};
use crate::{EncodeError, EncodingConfig, Formula};

/// The most jumps in each of the first moves, on a board that starts nearly full. A long move needs empty holes.
const OPENING_JUMPS: [usize; 6] = [1, 1, 1, 2, 2, 2];
/// A board is nearly full if it has at most so many empty holes.
const NEARLY_FULL: usize = 2;
/// So many moves at the start may all open no region, as they make room.
const FIRST_MOVES: usize = 3;
/// The same at the end, where no region is left.
const LAST_MOVES: usize = 1;

impl EncodingConfig {
    /// The formula, with a hunch if regions count its moves. While that is not assumed, the formula has all its plans.
    pub fn build_with_hunch(
        &self,
        task: &Task,
        supervisor: &Supervisor,
    ) -> Result<(Formula, Option<Lit>), EncodeError> {
        self.checked_specification(task)?.build_with(task, self.named, Some(supervisor), add_hunch)
    }
}

fn add_hunch(draft: &mut Draft<'_>) -> Option<Lit> {
    let Draft { task, cnf, unrolling, region_uses, .. } = draft;
    if region_uses.is_empty() {
        return None;
    }
    let moves = &unrolling.moves[free_steps(task)..];
    let hunch = cnf.fresh(Name::of("hunch"));
    cnf.guarded(hunch, |cnf| {
        few_refills(cnf, task, region_uses);
        if task.board.size() - task.start.count() <= NEARLY_FULL {
            short_opening(cnf, moves);
        }
        no_round_trip(cnf, moves);
        steady_progress(cnf, region_uses);
    });
    Some(hunch)
}

/// No move fills a region, but for one for each corner that starts empty.
fn few_refills(cnf: &mut Builder, task: &Task, region_uses: &[RegionUse]) {
    let cnf = cnf.family("hunch");
    let empty_corners =
        task.board.holes().filter(|&hole| task.board.is_corner(hole) && !task.start.has(hole));
    let mut refills = AtMost::new(cnf, Name::of("refilled"), empty_corners.count());
    for region_use in region_uses {
        refills.add(cnf, region_use.refills);
    }
    refills.finish(cnf);
}

/// The first moves are short.
fn short_opening(cnf: &mut Builder, moves: &[Move]) {
    let cnf = cnf.family("hunch");
    for (number, (moved, most_jumps)) in (1..).zip(moves.iter().zip(OPENING_JUMPS)) {
        let mut jumps = AtMost::new(cnf, Name::of("opening").at(number), most_jumps);
        for &captured in moved.captured.lits() {
            jumps.add(cnf, captured);
        }
        jumps.finish(cnf);
    }
}

/// No move ends where it began.
fn no_round_trip(cnf: &mut Builder, moves: &[Move]) {
    let cnf = cnf.family("hunch");
    for moved in moves {
        for (&source, &target) in moved.source.lits().iter().zip(moved.target.lits()) {
            cnf.add([!source, !target]);
        }
    }
}

/// In the middle of the plan, one of each two moves in a row opens a full region.
fn steady_progress(cnf: &mut Builder, region_uses: &[RegionUse]) {
    let cnf = cnf.family("hunch");
    let middle =
        region_uses.get(FIRST_MOVES..region_uses.len().saturating_sub(LAST_MOVES)).unwrap_or_default();
    for [earlier, later] in middle.array_windows() {
        cnf.add([earlier.opens, later.opens]);
    }
}
