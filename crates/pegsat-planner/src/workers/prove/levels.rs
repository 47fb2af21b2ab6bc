//! Long-hop's queue of formulas. A *level* is the formula for one number of moves, which counts the prefix's.
//!
//! The levels come in turn, and some are skipped where that costs little more. The provers solve a level together if
//! their solver can, and else it is divided into cubes. Where SAT must find the plan too, they begin a hard level with
//! its hunch.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use pegsat_cnf::Lit;
use pegsat_encode::EncodingConfig;
use pegsat_game::{Pruning, Task, cost};
use pegsat_solvers::{Backend, Query};

use crate::engine::lock;
use crate::question::Context;
use crate::tuning::{
    LEAST_LEVEL_GROWTH, MOST_HALVINGS, SKIPPING, TELLING_CONFLICTS, WORTH_A_HUNCH, WORTH_DIVIDING,
};
use crate::workers::runs::{LongRun, Prepared};
use crate::{Bound, CubeProof, Evidence, SolveError};

/// The factor on a level's conflicts for each move more, as last measured. On a half-empty board it may be near 1, and
/// on a full one 7. Its clones all show the same number.
#[derive(Clone)]
pub(crate) struct LevelGrowth(Arc<Mutex<f64>>);

impl Default for LevelGrowth {
    fn default() -> Self {
        Self(Arc::new(Mutex::new(SKIPPING)))
    }
}

impl LevelGrowth {
    pub(crate) fn get(&self) -> f64 {
        *lock(&self.0)
    }

    fn set(&self, growth: f64) {
        *lock(&self.0) = growth.clamp(LEAST_LEVEL_GROWTH, SKIPPING);
    }
}

/// A part of a level. With no literals, it is all of it.
pub(super) struct Cube {
    pub(super) cost: usize,
    pub(super) formula: Arc<Prepared>,
    pub(super) literals: Vec<Lit>,
    /// If it is only a hunch, its query. The level's other parts cover that.
    pub(super) hunch: Option<Query>,
}

/// A level that is not refuted yet.
struct OpenLevel {
    cost: usize,
    formula: Arc<Prepared>,
    unrefuted_cubes: usize,
    /// The conflicts of the run that has refuted its hunch.
    on_hunch: u64,
    /// Those, and the conflicts of the longest run on one of its cubes.
    hardest: u64,
    proofs: Vec<CubeProof>,
}

pub(super) struct Levels {
    task: Task,
    backend: Backend,
    /// The levels' configuration, but for the horizon.
    config: EncodingConfig,
    /// The cost of the first level, or else the lowest above those that are refuted.
    unrefuted: usize,
    /// Whether all the costs below that one are refuted.
    has_refuted_below: bool,
    /// The cubes that nobody has taken, of the levels that are not shared.
    waiting: VecDeque<Cube>,
    open: VecDeque<OpenLevel>,
    /// The conflicts of the longest run on the last refuted level. They are not known if another prover refuted it.
    last_conflicts: Option<u64>,
    growth: LevelGrowth,
}

impl Levels {
    pub(super) fn new(task: &Task, pruning: Pruning, growth: LevelGrowth, context: &Context) -> Self {
        let config = context.settings.config(task, pruning);
        // The count of regions refutes the first level at once.
        let first_cost = cost::prefix_moves(&context.problem) + config.regions.owed().saturating_sub(1);
        Self {
            task: task.clone(),
            backend: context.settings.backend(Backend::Tandem),
            config,
            unrefuted: first_cost,
            has_refuted_below: false,
            waiting: VecDeque::new(),
            open: VecDeque::new(),
            last_conflicts: Some(0),
            growth,
        }
    }

    /// The next cube, from a new level if the last has none left. There is none at the best plan's cost.
    pub(super) fn take(&mut self, context: &Context) -> Result<Option<Cube>, SolveError> {
        // If a level that stood for skipped ones has had a plan, it goes here, and those are open again.
        let open_costs = context.open_costs();
        self.open.retain(|level| open_costs.contains(&level.cost));
        self.waiting.retain(|cube| open_costs.contains(&cube.cost));
        if open_costs.start > self.unrefuted {
            // A stored proof or another prover has raised the bound.
            self.refuted_below(open_costs.start, None);
        }
        let next_cost = self.open.back().map_or(self.unrefuted, |level| level.cost + 1);
        if self.shared_cube().is_none() && self.waiting.is_empty() && next_cost < open_costs.end {
            let cost = (next_cost + self.levels_to_skip(context)).min(open_costs.end - 1);
            // A level leaves the shorter plans to the levels before it, if those cover them all.
            let exactly = cost == next_cost && (self.has_refuted_below || !self.open.is_empty());
            self.open_level(cost, exactly, context)?;
        }
        Ok(self.shared_cube().or_else(|| self.waiting.pop_front()))
    }

    /// What every prover gets while the lowest open level is shared: its hunch, and then all of it.
    fn shared_cube(&self) -> Option<Cube> {
        let level = self.open.front().filter(|level| level.formula.is_shared())?;
        Some(Cube {
            cost: level.cost,
            formula: Arc::clone(&level.formula),
            literals: Vec::new(),
            hunch: level.formula.open_hunch().cloned(),
        })
    }

    fn refuted_below(&mut self, cost: usize, conflicts: Option<u64>) {
        self.unrefuted = cost;
        self.has_refuted_below = true;
        self.last_conflicts = conflicts;
    }

    /// As many as leave the next level within [`SKIPPING`] times the conflicts of the last.
    fn levels_to_skip(&self, context: &Context) -> usize {
        if !self.open.is_empty() || context.settings.steers_horizons() {
            return 0;
        }
        let stride = SKIPPING.log(self.growth.get()) as usize;
        stride.saturating_sub(1)
    }

    /// Whether the next level should begin with a hunch. That only costs time where it has no plan, so it is not for an
    /// easy level, or where a search will find the plan.
    fn wants_hunch(&self, context: &Context) -> bool {
        let settings = &context.settings;
        let is_hard = self.last_conflicts.is_none_or(|conflicts| conflicts >= WORTH_A_HUNCH);
        is_hard && settings.sat_only && settings.proofs.is_none() && self.backend == Backend::Tandem
    }

    /// Builds the formula for a cost, and queues its cubes.
    fn open_level(&mut self, cost: usize, exactly: bool, context: &Context) -> Result<(), SolveError> {
        let horizon = cost - cost::prefix_moves(&context.problem);
        let config = EncodingConfig { horizon, exactly, ..self.config.clone() };
        let context = &context.at_horizon(cost);
        let formula = Arc::new(if self.wants_hunch(context) {
            Prepared::with_hunch(&self.task, config, context)?
        } else {
            Prepared::build(&self.task, config, self.backend.clone(), context)?
        });
        let is_easy = self.last_conflicts.is_some_and(|conflicts| conflicts < WORTH_DIVIDING);
        let cubes = if formula.is_shared() || is_easy {
            vec![Vec::new()]
        } else {
            // That makes about as many cubes as the threads squared.
            let halvings = 2 * context.settings.threads().next_power_of_two().ilog2() as usize;
            formula.formula.forks.cubes(halvings.min(MOST_HALVINGS))
        };
        let unrefuted_cubes = cubes.len();
        if !formula.is_shared() {
            let cube = |literals| Cube { cost, formula: Arc::clone(&formula), literals, hunch: None };
            self.waiting.extend(cubes.into_iter().map(cube));
        }
        self.open.push_back(OpenLevel {
            cost,
            formula,
            unrefuted_cubes,
            on_hunch: 0,
            hardest: 0,
            proofs: Vec::new(),
        });
        Ok(())
    }

    /// Records a refuted cube, and gives the bounds that follow.
    pub(super) fn refute(&mut self, cube: &Cube, run: &LongRun) -> Vec<Bound> {
        // A run whose solver does not count its conflicts is taken for a hard one.
        let conflicts = if self.backend.counts_conflicts() { run.conflicts } else { WORTH_DIVIDING };
        if let Some(level) = self.open.iter_mut().find(|level| Arc::ptr_eq(&level.formula, &cube.formula)) {
            if cube.hunch.is_some() {
                level.on_hunch += conflicts;
            } else {
                level.unrefuted_cubes -= 1;
                level.hardest = level.hardest.max(level.on_hunch + conflicts);
                level.proofs.extend(run.proofs(&cube.literals));
            }
        }
        let mut bounds = Vec::new();
        while let Some(level) = self.open.pop_front_if(|level| level.unrefuted_cubes == 0) {
            bounds.push(self.close(level));
        }
        bounds
    }

    /// The bound of the lowest open level, now that all its cubes are refuted.
    fn close(&mut self, level: OpenLevel) -> Bound {
        let OpenLevel { cost, formula, hardest, proofs, .. } = level;
        if let Some(last_conflicts) = self.last_conflicts
            && hardest >= TELLING_CONFLICTS
        {
            let moves_more = cost + 1 - self.unrefuted;
            let factor = hardest as f64 / last_conflicts.max(1) as f64;
            self.growth.set(factor.powf(1.0 / moves_more as f64));
        }
        self.refuted_below(cost + 1, Some(hardest));
        let evidence = Evidence::Formula(formula.task.clone(), formula.log(proofs));
        if formula.config.exactly { Bound::at(cost, evidence) } else { Bound::up_to(cost, evidence) }
    }
}
