//! The conditions on moves, where each step is one jump and the idle ones come last.

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Reduction, Task};

use crate::encodings::Frame;
use crate::encodings::hops::{continues, landings, moving};
use crate::encodings::operator::idle_last;
use crate::unrolling::{Step, Unrolling};

/// Adds them, and pins the steps of the moves that they are about.
pub(super) fn on_steps(cnf: &mut Builder, task: &Task, frame: &Frame<'_>, unrolling: &mut Unrolling) {
    let (conditions, steps) = (&task.conditions, &unrolling.steps);
    let busy: Vec<Lit> =
        steps.iter().map(|step| cnf.family("runs").or(step.name("jumping"), step.lits())).collect();
    idle_last(cnf.family("runs"), frame, &busy);
    let goes_on =
        if unrolling.continues.is_empty() { chain(cnf, task, steps) } else { unrolling.continues.clone() };
    let (runs, gone) = (runs(cnf, task, steps, &busy, &goes_on), watch(cnf, task, steps, &busy, &goes_on));
    let is_busy = |index: usize| busy.get(index).copied().unwrap_or(Lit::FALSE);
    let ends_run = |played: usize, jumps: usize| runs[played].get(jumps).copied().unwrap_or(Lit::FALSE);
    let (last, long) = (conditions.last_move, conditions.long_move);
    for played in (0..=steps.len()).filter(|_| last > 0) {
        let began = played.checked_sub(1).map_or(Lit::TRUE, is_busy);
        cnf.family("last_move").implies(began, [is_busy(played), ends_run(played, last)]);
    }
    if long > 0 {
        cnf.family("long_move").add((1..=steps.len()).map(|played| ends_run(played, long)));
    }
    let mut pin = |(index, step): (usize, &Step)| {
        let windows = (index + 1..=steps.len()).take(long).map(|played| ends_run(played, long));
        let at_end = (last > 0).then(|| !is_busy(index + last));
        cnf.family("pins").or(step.name("pinned"), windows.chain(at_end).chain([gone[index]]))
    };
    if !task.allows_for_any_plan(Reduction::Reorder) {
        unrolling.pinned = steps.iter().enumerate().map(&mut pin).collect();
    }
}

/// For each step, the literal that its jump continues a move.
fn chain(cnf: &mut Builder, task: &Task, steps: &[Step]) -> Vec<Lit> {
    let mut landed = moving(task);
    let mut link = |step: &Step| {
        let goes_on = continues(cnf, &task.board, step, &landed);
        landed = landings(cnf.family("continues"), &task.board, step);
        goes_on
    };
    steps.iter().map(&mut link).collect()
}

/// After each number of steps, the literals that the last of them ends a run of at least 0, 1, 2 and more jumps.
fn runs(cnf: &mut Builder, task: &Task, steps: &[Step], busy: &[Lit], goes_on: &[Lit]) -> Vec<Vec<Lit>> {
    let (cnf, conditions) = (cnf.family("runs"), &task.conditions);
    let mut runs = vec![vec![Lit::TRUE; 1 + conditions.run()]];
    for (index, step) in steps.iter().enumerate() {
        let longer = (2..=conditions.last_move.max(conditions.long_move)).zip(&runs[index][1..]);
        let longer =
            longer.map(|(jumps, &shorter)| cnf.and(step.name("run").at(jumps), [goes_on[index], shorter]));
        let after = [Lit::TRUE, busy[index]].into_iter().chain(longer).collect();
        runs.push(after);
    }
    runs
}

/// The watched peg is not taken, and once it has gone, every jump is its own. Gives for each step the literal that it has.
fn watch(cnf: &mut Builder, task: &Task, steps: &[Step], busy: &[Lit], goes_on: &[Lit]) -> Vec<Lit> {
    let (cnf, board, watched) = (cnf.family("watch"), &task.board, task.conditions.watch);
    let around = watched.map_or(&[][..], |hole| board.touching(hole));
    let mut gone = vec![Lit::constant(task.conditions.is_closing)];
    for (index, step) in steps.iter().enumerate() {
        let before = gone[index];
        around
            .iter()
            .filter(|&&id| Some(board[id].over) == watched)
            .for_each(|&id| cnf.implies(step[id], [before]));
        cnf.implies(before, [!busy[index], goes_on[index]]);
        let leaving = around.iter().filter(|&&id| Some(board[id].from) == watched).map(|&id| step[id]);
        gone.push(cnf.or(step.name("gone"), leaving.chain([before])));
    }
    watched.into_iter().for_each(|_| cnf.add([gone[steps.len()]]));
    gone.split_off(1)
}
