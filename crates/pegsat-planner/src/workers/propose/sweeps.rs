//! Looking for a plan with short runs on sweeps that are barely long enough.
//!
//! A sweep with too few rounds is refuted at once, and one with too many is slow, and the times in
//! between are heavy-tailed. So each shape of order keeps its own length, which rises after an UNSAT
//! and falls after a run that reached its limit, and each run gets a new order.

use fastrand::Rng;
use pegsat_cnf::Answer;
use pegsat_encode::{Encoding, EncodingConfig, Order, Rules, Shape};
use pegsat_game::{JumpId, Pruning, Task};
use pegsat_solvers::Backend;

use crate::engine::Slice;
use crate::question::Context;
use crate::tuning::{
    BUDGETS, FAR_TOO_SHORT, FIRST_ROUNDS, LOADING, RISE_AND_FALL, SHAPES, SWEEP_CONFLICTS, SWEEP_DELAYS,
    SWEEP_PATIENCE, THINNING,
};
use crate::workers::runs;
use crate::{FormulaStats, Pagodas, Settings, SolveError};

/// One shape of order, on one case.
struct Arm {
    case: usize,
    shape: Shape,
    rounds: f64,
    /// Whether every run so far was refuted at once.
    climbing: bool,
    /// The arm with the least debt has the next turn.
    debt: f64,
    /// The debt for one conflict.
    price: f64,
}

/// Tries one sweep after another.
pub(super) struct Sweeps {
    arms: Vec<Arm>,
    random: Rng,
    backend: Backend,
    rules: Rules,
    /// The factor on the limit of conflicts.
    patience: f64,
    budgets: usize,
}

impl Sweeps {
    /// Sweeps on so many cases. The early ones get more of the time.
    pub(super) fn new(settings: &Settings, worker: usize, cases: usize) -> Self {
        let mut shapes = SHAPES;
        shapes[..3].rotate_left(worker % 3);
        let arm = |case: usize, (shape, share): (Shape, f64)| Arm {
            case,
            shape,
            rounds: FIRST_ROUNDS,
            climbing: true,
            debt: (case * case) as f64 * SWEEP_DELAYS.0
                + if shape == Shape::Shuttle { SWEEP_DELAYS.1 } else { 0.0 },
            price: (1 + case) as f64 / share,
        };
        Self {
            arms: (0..cases).flat_map(|case| shapes.map(|shape| arm(case, shape))).collect(),
            random: Rng::with_seed(settings.seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ worker as u64).fork(),
            patience: 1.0,
            backend: settings.backend(Backend::Batsat),
            rules: Rules {
                implied: !settings.plain,
                paper: settings.pagodas() == Pagodas::Paper,
                independent: settings.symmetries.is_some_and(|chosen| chosen.independent),
                ..Rules::default()
            },
            budgets: BUDGETS.0,
        }
    }

    /// The case whose turn it is, while any is left.
    pub(super) fn turn(&self) -> Option<usize> {
        self.arms.iter().min_by(|left, right| left.debt.total_cmp(&right.debt)).map(|arm| arm.case)
    }

    pub(super) fn give_up(&mut self, case: usize) {
        self.arms.retain(|arm| arm.case != case);
    }

    /// Tries one sweep on a case.
    pub(super) fn attempt<R>(
        &mut self,
        case: usize,
        task: &Task,
        pruning: &Pruning,
        context: &Context,
        slice: &mut Slice<R>,
    ) -> Result<Option<(Vec<JumpId>, FormulaStats)>, SolveError> {
        let arms = self.arms.iter_mut().filter(|arm| arm.case == case);
        let Some(arm) = arms.min_by(|left, right| left.debt.total_cmp(&right.debt)) else {
            return Ok(None);
        };
        arm.rounds = arm.rounds.min(task.most_jumps() as f64);
        // The longest sweep is left whole, so that it is complete.
        let longest = arm.rounds >= task.most_jumps() as f64;
        let order = Order {
            shape: arm.shape,
            seed: self.random.u64(..),
            thinning: if longest { 0.0 } else { THINNING.0 + THINNING.1 * (arm.rounds.ceil() - arm.rounds) },
        };
        let config = EncodingConfig {
            horizon: arm.rounds.ceil() as usize,
            pruning: pruning.with_budgets(self.budgets),
            rules: self.rules,
            order,
            counting: context.settings.counting,
            ..EncodingConfig::plain(Encoding::SWEEP, task)
        };
        let formula = context.build(&config, task)?;
        let limit =
            (self.patience * (SWEEP_CONFLICTS.0 + SWEEP_CONFLICTS.1 * pruning.jumps().len() as f64)) as u64;
        let (answer, conflicts, stats) =
            runs::short(&self.backend, (config.encoding, &formula.cnf), (order.seed, limit), context, slice)?;
        arm.debt += (LOADING + conflicts) as f64 * arm.price;
        arm.climbing &= conflicts < FAR_TOO_SHORT.0;
        match answer {
            Answer::Sat(model) => return Ok(Some((formula.variable_map.jumps(task, &model), stats))),
            Answer::Unsat if formula.unsatisfiable().is_some() => {
                self.give_up(case);
            }
            Answer::Unsat if arm.climbing => arm.rounds += (arm.rounds * FAR_TOO_SHORT.1).max(1.0).floor(),
            Answer::Unsat => arm.rounds += RISE_AND_FALL.0,
            Answer::Unknown => {
                arm.rounds = (arm.rounds - RISE_AND_FALL.1).max(1.0);
                self.patience *= SWEEP_PATIENCE;
                self.budgets = BUDGETS.1.min(self.budgets + 1);
            }
        }
        Ok(None)
    }
}
