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
pub struct Weighing(Option<sparse::Program>);

impl Weighing {
    /// Whether a task is so large that this takes more than one turn, and that a [`Derivation`] finds no more.
    pub fn is_slow(task: &Task) -> bool {
        !Tableau::fits(task, task.board.jumps().len())
    }

    /// Works for a twentieth of a second or so. At its end it gives a pruning, which refutes the task or has no pagoda.
    pub fn advance(&mut self, task: &Task) -> Option<Pruning> {
        let mut pruning = Pruning::none(&task.board);
        let weights = if Self::is_slow(task) {
            self.0.get_or_insert_with(|| sparse::Program::new(task, pruning.jumps())).advance()?
        } else if let Feasibility::Refuted(weights) = Tableau::start(task, pruning.jumps(), &mut || false) {
            Some(weights)
        } else {
            None
        };
        refute_by(&mut pruning, task, weights);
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
    let weights = match Tableau::start(task, pruning.jumps(), stop) {
        Feasibility::Feasible(tableau) => return Some(tableau),
        Feasibility::Refuted(weights) => Some(weights),
        Feasibility::Undecided => {
            let mut program = sparse::Program::new(task, pruning.jumps());
            std::iter::from_fn(|| (!stop()).then(|| program.advance())).flatten().next().flatten()
        }
    };
    refute_by(pruning, task, weights);
    None
}

fn refute_by(pruning: &mut Pruning, task: &Task, weights: Option<Vec<f64>>) {
    if let Some(pagoda) = weights.and_then(|weights| to_refutation(&weights, task, pruning.jumps())) {
        pruning.apply(task, &pagoda);
    }
}

/// Leaves out of a refutation each pagoda that it can do without, until `stop` says so.
fn trim(pruning: &mut Pruning, task: &Task, stop: &mut dyn FnMut() -> bool) {
    let mut needed = pruning.chain().to_vec();
    let mut dropped = Pruning::none(&task.board);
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

/// Chooses, one at a time, the pagoda that most raises the shares of slack that the jumps pay.
fn choose_budgets(task: &Task, jumps: &[JumpId], candidates: Vec<Pagoda>, most: usize) -> Vec<Pagoda> {
    let shares = |pagoda: &Pagoda| -> Vec<f64> {
        let slack = pagoda.slack(task).max(1) as f64;
        jumps.iter().map(|&id| pagoda.loss(task.board[id]) as f64 / slack).collect()
    };
    let valid = candidates.into_iter().filter(|pagoda| pagoda.holds(&task.board, jumps));
    let mut offers: Vec<(Vec<f64>, Pagoda)> = valid.map(|pagoda| (shares(&pagoda), pagoda)).collect();
    let mut paid = vec![0.0; jumps.len()];
    let mut chosen = Vec::new();
    while chosen.len() < most {
        let gain = |shares: &[f64]| -> f64 {
            shares.iter().zip(&paid).map(|(share, paid)| f64::max(share - paid, 0.0)).sum()
        };
        let gains = offers.iter().map(|(shares, _)| gain(shares)).enumerate();
        let Some((best, _)) =
            gains.filter(|&(_, gain)| gain > 0.05).max_by(|left, right| left.1.total_cmp(&right.1))
        else {
            break;
        };
        let (shares, pagoda) = offers.swap_remove(best);
        for (paid, share) in paid.iter_mut().zip(shares) {
            *paid = share.max(*paid);
        }
        chosen.push(pagoda);
    }
    chosen
}
