//! The conditions on moves, where each step is one jump and the idle steps come last.
//!
//! A *run* is the jumps that one peg has made in a row, up to some step.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Reduction, Task};

use super::length::Length;
use crate::encodings::Layout;
use crate::encodings::hops::continues_of_steps;
use crate::encodings::operator::idle_last;
use crate::unrolling::{Step, Unrolling, lit_or_false};

/// Adds the conditions, and pins the steps of the moves that they are about.
pub(super) fn on_steps(cnf: &mut Builder, task: &Task, layout: &Layout<'_>, unrolling: &mut Unrolling) {
    let steps = &unrolling.steps;
    let busy = jumping(cnf, layout, steps);
    let goes_on = if unrolling.continues.is_empty() {
        continues_of_steps(cnf, task, steps)
    } else {
        unrolling.continues.clone()
    };
    let jumps = SingleJumps { task, steps, busy, goes_on };

    let runs = jumps.runs(cnf);
    let gone = jumps.watch(cnf);
    jumps.last_move(cnf, &runs);
    jumps.long_move(cnf, &runs);
    if !task.allows_for_any_plan(Reduction::Reorder) {
        unrolling.pinned = jumps.pins(cnf, &runs, &gone);
    }
}

/// For each step, the literal that it has a jump.
fn jumping(cnf: &mut Builder, layout: &Layout<'_>, steps: &[Step]) -> Vec<Lit> {
    let cnf = cnf.family("runs");
    let busy: Vec<Lit> = steps.iter().map(|step| cnf.or(step.name("jumping"), step.lits())).collect();
    idle_last(cnf, layout, &busy);
    busy
}

/// Steps of at most one jump each.
struct SingleJumps<'a> {
    task: &'a Task,
    steps: &'a [Step],
    /// For each step, the literal that it has a jump.
    busy: Vec<Lit>,
    /// For each step, the literal that its jump continues a move.
    goes_on: Vec<Lit>,
}

impl SingleJumps<'_> {
    /// The length of the run after each number of steps. The first is the run that the prefix ends with.
    fn runs(&self, cnf: &mut Builder) -> Vec<Length> {
        let cnf = cnf.family("runs");
        let conditions = &self.task.conditions;
        let longest = conditions.last_move.max(conditions.long_move);
        let mut runs = vec![Length::known(conditions.run())];
        for (index, step) in self.steps.iter().enumerate() {
            let mut run = Length::known(0);
            run.push(self.busy[index]);
            let most_so_far = conditions.run() + index + 1;
            for jumps in 2..=longest.min(most_so_far) {
                let was_one_shorter = runs[index].at_least(jumps - 1);
                run.push(cnf.and(step.name("run").at(jumps), [self.goes_on[index], was_one_shorter]));
            }
            runs.push(run);
        }
        runs
    }

    /// The watched peg is not taken. It moves at some time, and from then on every jump is its own. Gives for each
    /// step the literal that the peg has gone from its hole by the end of that step.
    fn watch(&self, cnf: &mut Builder) -> Vec<Lit> {
        let cnf = cnf.family("watch");
        let Task { board, conditions, .. } = self.task;
        let mut taking = Vec::new();
        let mut leaving = Vec::new();
        if let Some(hole) = conditions.watch {
            taking.extend(board.touching(hole).iter().copied().filter(|&id| board[id].over == hole));
            leaving.extend(board.touching(hole).iter().copied().filter(|&id| board[id].from == hole));
        }
        let mut gone = Lit::constant(conditions.is_closing);
        let mut gone_after = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            for &id in &taking {
                cnf.implies(step[id], [gone]);
            }
            cnf.implies(gone, [!self.busy[index], self.goes_on[index]]);
            gone = cnf.or(step.name("gone"), leaving.iter().map(|&id| step[id]).chain([gone]));
            gone_after.push(gone);
        }
        if conditions.watch.is_some() {
            cnf.add([gone]);
        }
        gone_after
    }

    /// Wherever the plan ends, the run is long enough.
    fn last_move(&self, cnf: &mut Builder, runs: &[Length]) {
        let cnf = cnf.family("last_move");
        let wanted = self.task.conditions.last_move;
        if wanted == 0 {
            return;
        }
        let mut gets_this_far = Lit::TRUE;
        for (steps_played, run) in runs.iter().enumerate() {
            let gets_further = lit_or_false(&self.busy, steps_played);
            cnf.implies(gets_this_far, [gets_further, run.at_least(wanted)]);
            gets_this_far = gets_further;
        }
    }

    /// After some step, the run is long enough.
    fn long_move(&self, cnf: &mut Builder, runs: &[Length]) {
        let wanted = self.task.conditions.long_move;
        if wanted > 0 {
            cnf.family("long_move").add(runs.iter().skip(1).map(|run| run.at_least(wanted)));
        }
    }

    /// For each step, the literal that it is a part of the long move, of the last move, or of the watched peg's move.
    fn pins(&self, cnf: &mut Builder, runs: &[Length], gone: &[Lit]) -> Vec<Lit> {
        let cnf = cnf.family("pins");
        let last_move = self.task.conditions.last_move;
        let long_move = self.task.conditions.long_move;
        let mut pinned = Vec::new();
        for (index, step) in self.steps.iter().enumerate() {
            // A long move that has this step ends with it, or with one of the next few.
            let runs_within_reach = runs[index + 1..].iter().take(long_move);
            let mut reasons: Vec<Lit> = runs_within_reach.map(|run| run.at_least(long_move)).collect();
            if last_move > 0 {
                let is_among_the_last = !lit_or_false(&self.busy, index + last_move);
                reasons.push(is_among_the_last);
            }
            reasons.push(gone[index]);
            pinned.push(cnf.or(step.name("pinned"), reasons));
        }
        pinned
    }
}
