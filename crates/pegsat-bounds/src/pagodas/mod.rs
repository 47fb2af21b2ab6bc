//! Deriving a task's pagodas: one linear program for each jump, until no more jumps drop out.

mod rounding;
mod simplex;
#[cfg_attr(target_family = "wasm", path = "sparse_web.rs")]
mod sparse;

use self::rounding::{to_pagoda, to_refutation};
use self::simplex::{Feasibility, Tableau};
use pegsat_game::{JumpId, Pagoda, Pruning, Task};

/// Nobody follows a longer chain by hand, so it is not worth the time to shorten it.
const MOST_TRIMMED: usize = 40;
/// A budget must raise the shares of slack that the jumps pay by this much in all.
const LEAST_GAIN: f64 = 0.05;

/// How a turn of a sparse program has ended.
enum Turn {
    Unfinished,
    /// These weights seem to have a negative slack.
    Refuted(Vec<f64>),
    NotRefuted,
}

/// How much effort goes into deriving pagodas.
#[derive(Clone, Copy, Debug)]
pub struct Derivation {
    /// The most budgets to choose.
    pub budgets: usize,
    /// No program is begun after so many updates of the tableau. This is a count, not a time, so
    /// that the same task always gets the same pagodas.
    pub work: u64,
}

impl Default for Derivation {
    fn default() -> Self {
        Self { budgets: 16, work: 300_000_000 }
    }
}

/// The search for a single pagoda that proves a task unsolvable, a turn at a time.
#[derive(Default)]
pub struct Weighing {
    /// The program of a large task, between its turns.
    program: Option<sparse::Program>,
}

impl Weighing {
    /// Whether a task is so large that this takes more than one turn, and that a [`Derivation`] finds no more.
    pub fn is_slow(task: &Task) -> bool {
        !Tableau::fits(task, task.board.jumps().len())
    }

    /// The refutation of a task by one pagoda, if the first turn finds one.
    pub fn at_once(task: &Task) -> Option<Pruning> {
        Self::default().advance(task).filter(Pruning::refutes)
    }

    /// Works for a twentieth of a second or so. At its end it gives a pruning, which refutes the task or has no pagoda.
    pub fn advance(&mut self, task: &Task) -> Option<Pruning> {
        let mut pruning = Pruning::none(&task.board);
        if Self::is_slow(task) {
            match self.program.get_or_insert_with(|| sparse::Program::new(task, pruning.jumps())).advance() {
                Turn::Unfinished => return None,
                Turn::Refuted(weights) => refute_by(&mut pruning, task, &weights),
                Turn::NotRefuted => {}
            }
        } else if let Feasibility::Refuted(weights) = Tableau::start(task, pruning.jumps(), &mut || false) {
            refute_by(&mut pruning, task, &weights);
        }
        Some(pruning)
    }
}

impl Derivation {
    /// Refutes the task, or drops the jumps that no plan can afford and chooses budgets.
    pub fn run(self, task: &Task) -> Pruning {
        self.run_until(task, &mut || false)
    }

    /// The same, but once `stop` says so it ends with what it has proved by then.
    pub fn run_until(self, task: &Task, stop: &mut dyn FnMut() -> bool) -> Pruning {
        let mut pruning = Pruning::none(&task.board);
        let mut candidates: Vec<Pagoda> = Vec::new();
        let mut spent = 0;
        // Each round has a program for each jump that is left. With fewer jumps, the next round may drop more.
        while let Some(mut tableau) = open_tableau(&mut pruning, task, stop) {
            let jumps = pruning.jumps().to_vec();
            for (column, id) in jumps.iter().enumerate() {
                if spent + tableau.work > self.work || stop() {
                    break;
                }
                if pruning.jumps().binary_search(id).is_ok()
                    && let Some(weights) = tableau.maximise(column, stop)
                    && let Some(pagoda) = to_pagoda(&weights, &task.board, &jumps)
                {
                    pruning.apply(task, &pagoda);
                    candidates.push(pagoda);
                }
            }
            spent += tableau.work;
            if pruning.jumps().len() == jumps.len() || pruning.refutes() || spent > self.work || stop() {
                break;
            }
        }
        if pruning.refutes() {
            trim(&mut pruning, task, stop);
        } else {
            let budgets = choose_budgets(task, pruning.jumps(), candidates, self.budgets);
            pruning.set_budgets(&task.board, budgets);
        }
        pruning
    }
}

/// A solved tableau for the jumps that are left. If there is none, the pruning may have become a refutation.
fn open_tableau(pruning: &mut Pruning, task: &Task, stop: &mut dyn FnMut() -> bool) -> Option<Tableau> {
    match Tableau::start(task, pruning.jumps(), stop) {
        Feasibility::Feasible(tableau) => return Some(tableau),
        Feasibility::Refuted(weights) => refute_by(pruning, task, &weights),
        Feasibility::Undecided => refute_by_sparse_program(pruning, task, stop),
    }
    None
}

fn refute_by_sparse_program(pruning: &mut Pruning, task: &Task, stop: &mut dyn FnMut() -> bool) {
    let mut program = sparse::Program::new(task, pruning.jumps());
    while !stop() {
        match program.advance() {
            Turn::Unfinished => {}
            Turn::Refuted(weights) => return refute_by(pruning, task, &weights),
            Turn::NotRefuted => return,
        }
    }
}

/// Ends a chain with a program's weights, if whole numbers near them refute the task.
fn refute_by(pruning: &mut Pruning, task: &Task, weights: &[f64]) {
    if let Some(pagoda) = to_refutation(weights, task, pruning.jumps()) {
        pruning.apply(task, &pagoda);
    }
}

/// Leaves out of a refutation each pagoda that it can do without, until `stop` says so.
fn trim(pruning: &mut Pruning, task: &Task, stop: &mut dyn FnMut() -> bool) {
    let mut needed = pruning.chain().to_vec();
    let mut dropped = Pruning::none(&task.board);
    // First go the pagodas that drop no jump. Then each of the others is tried, from the end.
    needed.retain(|pagoda| {
        let before = dropped.jumps().len();
        dropped.apply(task, pagoda) && (dropped.refutes() || dropped.jumps().len() < before)
    });
    for index in (0..needed.len() - 1).rev().take(MOST_TRIMMED).take_while(|_| !stop()) {
        let pagoda = needed.remove(index);
        if !Pruning::checked(task, &needed).is_ok_and(|shorter| shorter.refutes()) {
            needed.insert(index, pagoda);
        }
    }
    if let Ok(shorter) = Pruning::checked(task, &needed) {
        *pruning = shorter;
    }
}

/// A pagoda that may become a budget.
struct Candidate {
    pagoda: Pagoda,
    /// For each jump, the share of the pagoda's slack that it uses up.
    shares: Vec<f64>,
}

impl Candidate {
    fn new(pagoda: Pagoda, task: &Task, jumps: &[JumpId]) -> Self {
        let slack = pagoda.slack(task).max(1) as f64;
        let shares = jumps.iter().map(|&id| pagoda.loss(task.board[id]) as f64 / slack).collect();
        Self { pagoda, shares }
    }

    /// By how much its shares exceed the highest that the jumps have `paid` so far, in all.
    fn gain(&self, paid: &[f64]) -> f64 {
        self.shares.iter().zip(paid).map(|(share, paid)| f64::max(share - paid, 0.0)).sum()
    }
}

/// Chooses greedily the pagodas that make the jumps dearest. A jump is as dear as its highest share of a slack.
fn choose_budgets(task: &Task, jumps: &[JumpId], pagodas: Vec<Pagoda>, most: usize) -> Vec<Pagoda> {
    let valid = pagodas.into_iter().filter(|pagoda| pagoda.holds(&task.board, jumps));
    let mut candidates: Vec<Candidate> = valid.map(|pagoda| Candidate::new(pagoda, task, jumps)).collect();
    let mut paid = vec![0.0; jumps.len()];
    let mut chosen = Vec::new();
    while chosen.len() < most {
        let gains = candidates.iter().map(|candidate| candidate.gain(&paid)).enumerate();
        let best = gains
            .filter(|&(_, gain)| gain > LEAST_GAIN)
            .max_by(|(_, left), (_, right)| left.total_cmp(right));
        let Some((place, _)) = best else { break };
        let Candidate { pagoda, shares } = candidates.swap_remove(place);
        for (paid, share) in paid.iter_mut().zip(shares) {
            *paid = share.max(*paid);
        }
        chosen.push(pagoda);
    }
    chosen
}
