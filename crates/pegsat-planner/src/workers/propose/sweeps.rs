//! Looking for a plan with short runs on sweeps that are barely long enough.
//!
//! A sweep with too few rounds is refuted at once, and one with too many is slow, and the times in
//! between are heavy-tailed. So each shape of order keeps its own length, which rises after an UNSAT
//! and falls after a run that reached its limit, and each run gets a new order.

use fastrand::Rng;
use pegsat_encode::{Encoding, EncodingConfig, Order, Rules, Shape};
use pegsat_game::{Pruning, Task};
use pegsat_solvers::Backend;

use crate::engine::Slice;
use crate::question::Context;
use crate::tuning::{
    CASE_DELAY, CLEARING_SHARE, CLIMB, FIRST_ROUNDS, FIRST_SWEEP_PAGODAS, INSTANT_UNSAT, LOADING,
    MOST_SWEEP_PAGODAS, ROUNDS_GAINED, ROUNDS_LOST, SHAPES, SHUTTLE_DELAY, SHUTTLE_SHARE, SWEEP_CONFLICTS,
    SWEEP_CONFLICTS_PER_JUMP, SWEEP_PATIENCE, SWEEP_THINNING, THINNING_PER_ROUND,
};
use crate::workers::runs::{SatPlan, ShortEnding, ShortRun};
use crate::{Pagodas, Settings, SolveError};

/// The sweeps with one shape of order, on one case.
struct Series {
    case: usize,
    shape: Shape,
    /// The length of the next sweep. A fraction is rounded up, and made up for by leaving more jumps out.
    rounds: f64,
    /// Whether every run so far was refuted at once.
    is_climbing: bool,
    /// Its delay, and the price of its conflicts so far. The series with the least debt has the next turn.
    debt: f64,
    /// The debt for one conflict.
    price: f64,
}

impl Series {
    /// The early cases get more of the time, and begin sooner.
    fn new(case: usize, shape: Shape, weight: f64, delay: f64) -> Self {
        let debt = (case * case) as f64 * CASE_DELAY + delay;
        Self { case, shape, rounds: FIRST_ROUNDS, is_climbing: true, debt, price: (1 + case) as f64 / weight }
    }

    /// The order of its next sweep.
    fn order(&self, task: &Task, seed: u64) -> Order {
        // The longest sweep is left whole, so that it is complete.
        let is_longest = self.rounds >= task.most_jumps() as f64;
        let rounded_up_by = self.rounds.ceil() - self.rounds;
        let thinning = if is_longest { 0.0 } else { SWEEP_THINNING + THINNING_PER_ROUND * rounded_up_by };
        Order { shape: self.shape, seed, thinning }
    }

    /// Counts a run that found no plan.
    fn charge(&mut self, conflicts: u64) {
        self.debt += (LOADING + conflicts) as f64 * self.price;
        self.is_climbing &= conflicts < INSTANT_UNSAT;
    }

    fn lengthen(&mut self) {
        self.rounds += if self.is_climbing { (self.rounds * CLIMB).max(1.0).floor() } else { ROUNDS_GAINED };
    }

    fn shorten(&mut self) {
        self.rounds = (self.rounds - ROUNDS_LOST).max(1.0);
    }
}

/// Whether a plan takes nearly all the pegs. One that leaves a pattern seldom needs the jumps that thinning takes out.
fn clears_the_board(task: &Task) -> bool {
    task.most_jumps() as f64 >= CLEARING_SHARE * task.start.count() as f64
}

/// Tries one sweep after another.
pub(super) struct Sweeps {
    series: Vec<Series>,
    random: Rng,
    /// The next run's solver, and the one that takes over if that run reaches its limit. `tandem` is the quicker on
    /// most boards, but batsat is ten times quicker on some patterns.
    backends: [Backend; 2],
    rules: Rules,
    /// The factor on the limit of conflicts.
    patience: f64,
    budgets: usize,
}

impl Sweeps {
    /// Sweeps on so many cases. Each `stream` begins with another shape and solver, and has other random orders.
    pub(super) fn new(settings: &Settings, stream: usize, cases: usize) -> Self {
        /// It spreads neighbouring seeds over all the bits.
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let mut shapes = SHAPES;
        shapes.rotate_left(stream % SHAPES.len());
        let mut backends = [Backend::Tandem, Backend::Batsat].map(|usual| settings.backend(usual));
        backends.rotate_left(stream % 2);
        let mut series = Vec::new();
        for case in 0..cases {
            series.extend(shapes.map(|(shape, weight)| Series::new(case, shape, weight, 0.0)));
            series.push(Series::new(case, Shape::Shuttle, SHUTTLE_SHARE, SHUTTLE_DELAY));
        }
        Self {
            series,
            random: Rng::with_seed(settings.seed.wrapping_mul(GOLDEN_RATIO) ^ stream as u64).fork(),
            backends,
            rules: Rules {
                implied: !settings.plain,
                paper: settings.pagodas() == Pagodas::Paper,
                independent: settings.symmetries.is_some_and(|chosen| chosen.independent),
                ..Rules::default()
            },
            patience: 1.0,
            budgets: FIRST_SWEEP_PAGODAS,
        }
    }

    /// The case whose turn it is, while any is left.
    pub(super) fn next_case(&self) -> Option<usize> {
        self.series.iter().min_by(|left, right| left.debt.total_cmp(&right.debt)).map(|series| series.case)
    }

    pub(super) fn give_up(&mut self, case: usize) {
        self.series.retain(|series| series.case != case);
    }

    /// Tries one sweep on a case, and adjusts the next to how that went.
    pub(super) fn attempt<R>(
        &mut self,
        case: usize,
        task: &Task,
        pruning: &Pruning,
        context: &Context,
        slice: &mut Slice<R>,
    ) -> Result<Option<SatPlan>, SolveError> {
        let of_case = self.series.iter_mut().filter(|series| series.case == case);
        let Some(series) = of_case.min_by(|left, right| left.debt.total_cmp(&right.debt)) else {
            return Ok(None);
        };
        let pruning = pruning.with_budgets(self.budgets);
        if series.is_climbing && clears_the_board(task) {
            // Where tight pagodas thin the rounds much, a plan needs more of them. The square measures best.
            let kept = Order { thinning: SWEEP_THINNING, ..Order::default() }.kept_share(task, &pruning);
            series.rounds = series.rounds.max((FIRST_ROUNDS / kept.powi(2)).round());
        }
        series.rounds = series.rounds.min(task.most_jumps() as f64);
        let seed = self.random.u64(..);
        let usual_limit = SWEEP_CONFLICTS + SWEEP_CONFLICTS_PER_JUMP * pruning.jumps().len() as f64;
        let config = EncodingConfig {
            horizon: series.rounds.ceil() as usize,
            pruning,
            rules: self.rules,
            order: series.order(task, seed),
            counting: context.settings.counting,
            ..EncodingConfig::plain(Encoding::SWEEP, task)
        };
        let run = ShortRun {
            backend: &self.backends[0],
            seed,
            most_conflicts: (self.patience * usual_limit) as u64,
        };
        match run.solve(&config, task, context, slice)? {
            ShortEnding::Plan(plan) => return Ok(Some(plan)),
            ShortEnding::Unsat { is_complete: true, .. } => self.give_up(case),
            ShortEnding::Unsat { is_complete: false, conflicts } => {
                series.charge(conflicts);
                series.lengthen();
            }
            ShortEnding::GaveUp => {
                series.charge(run.most_conflicts);
                series.shorten();
                self.patience *= SWEEP_PATIENCE;
                self.backends.reverse();
                self.budgets = MOST_SWEEP_PAGODAS.min(self.budgets + 1);
            }
        }
        Ok(None)
    }
}
