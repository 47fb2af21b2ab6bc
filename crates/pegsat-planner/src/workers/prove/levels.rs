//! Long-hop's queue: a formula for each number of moves in turn, or for every few where that costs little
//! more. The provers solve it together if their solver can, and else it is divided into cubes.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use pegsat_cnf::Lit;
use pegsat_encode::EncodingConfig;
use pegsat_game::{Pruning, Task, cost};
use pegsat_solvers::Backend;

use crate::question::Context;
use crate::tuning::{DIVIDING, LEVEL_GROWTH, SKIPPING};
use crate::workers::runs::{LongRun, Prepared};
use crate::{Bound, Evidence, SolveError};

/// A part of the formula for one number of moves, which counts the prefix's.
pub(super) struct Cube {
    pub(super) cost: usize,
    pub(super) level: Arc<Prepared>,
    pub(super) literals: Vec<Lit>,
}

/// A level that is not refuted yet.
struct Open {
    cost: usize,
    level: Arc<Prepared>,
    /// The number of its cubes that are not.
    left: usize,
    /// The conflicts of the longest run on it.
    hardest: u64,
    proofs: Vec<(Vec<Lit>, PathBuf)>,
}

pub(super) struct Levels {
    task: Task,
    backend: Backend,
    /// The levels' configuration, but for the horizon.
    config: EncodingConfig,
    /// The lowest cost above those that are refuted, and whether any is.
    unrefuted: usize,
    has_floor: bool,
    waiting: VecDeque<Cube>,
    open: VecDeque<Open>,
    /// The conflicts of the longest run on the last refuted level.
    hardest: u64,
    /// The factor on those for each move more. On a half-empty board it may be near 1, and on a full one 7.
    pub(super) growth: f64,
}

impl Levels {
    pub(super) fn new(task: &Task, pruning: Pruning, context: &Context) -> Self {
        let (settings, (waiting, open)) = (&context.settings, Default::default());
        let (config, backend) = (settings.config(task, pruning), settings.backend(Backend::Tandem));
        // The count of regions refutes the first level at once.
        let unrefuted = cost::prefix_moves(&context.problem) + config.regions.owed().saturating_sub(1);
        Self {
            task: task.clone(),
            backend,
            config,
            unrefuted,
            has_floor: false,
            waiting,
            open,
            hardest: 0,
            growth: SKIPPING,
        }
    }

    /// The next cube, from a new level if the last has none left. There is none at the best plan's cost.
    pub(super) fn take(&mut self, context: &Context) -> Result<Option<Cube>, SolveError> {
        // A level that stood for a skipped one too may have had a plan, and then that one is open again.
        let (floor, best) = (context.lower_bound(), context.best_cost());
        self.open.retain(|open| (floor..best).contains(&open.cost));
        self.waiting.retain(|cube| (floor..best).contains(&cube.cost));
        // After a stored proof or another prover's bound, nothing is known of how hard the next level is.
        if floor > self.unrefuted {
            (self.unrefuted, self.has_floor, self.hardest) = (floor, true, u64::MAX);
        }
        if let Some(open) = self.open.front().filter(|open| open.level.shared.is_some()) {
            return Ok(Some(Cube { cost: open.cost, level: Arc::clone(&open.level), literals: Vec::new() }));
        }
        let next = self.open.back().map_or(self.unrefuted, |open| open.cost + 1);
        if self.waiting.is_empty() && next < best {
            let stride = if self.open.is_empty() { SKIPPING.log(self.growth) as usize } else { 1 };
            let cost = (next + stride.saturating_sub(1)).min(best - 1);
            // A level leaves the shorter plans to those before it.
            let exactly = cost == next && (self.has_floor || !self.open.is_empty());
            let config = EncodingConfig {
                horizon: cost - cost::prefix_moves(&context.problem),
                exactly,
                ..self.config.clone()
            };
            let level = Arc::new(Prepared::new(&self.task, config, self.backend.clone(), context)?);
            let depth = (2 * context.settings.threads().next_power_of_two().ilog2() as usize).min(DIVIDING.1);
            let is_whole = level.shared.is_some() || self.hardest < DIVIDING.0;
            let cubes = if is_whole { vec![Vec::new()] } else { level.formula.forks.cubes(depth) };
            self.open.push_back(Open {
                cost,
                level: Arc::clone(&level),
                left: cubes.len(),
                hardest: 0,
                proofs: Vec::new(),
            });
            self.waiting.extend(cubes.into_iter().map(|literals| Cube {
                cost,
                level: Arc::clone(&level),
                literals,
            }));
        }
        Ok(self.waiting.pop_front())
    }

    /// Records a refuted cube, and gives the bounds that follow.
    pub(super) fn refute(&mut self, cube: &Cube, run: &LongRun) -> Vec<Bound> {
        // A solver that does not count gets the benefit of the doubt.
        let conflicts = if self.backend.counts_conflicts() { run.conflicts } else { DIVIDING.0 };
        if let Some(open) = self.open.iter_mut().find(|open| Arc::ptr_eq(&open.level, &cube.level)) {
            (open.left, open.hardest) = (open.left - 1, open.hardest.max(conflicts));
            open.proofs.extend(run.part(&cube.literals));
        }
        let mut bounds = Vec::new();
        while let Some(Open { cost, level, proofs, hardest, .. }) =
            self.open.pop_front_if(|open| open.left == 0)
        {
            if hardest >= LEVEL_GROWTH.0 && self.hardest < u64::MAX {
                let growth = hardest as f64 / self.hardest.max(1) as f64;
                self.growth = growth.powf(1.0 / (cost + 1 - self.unrefuted) as f64).max(LEVEL_GROWTH.1);
            }
            (self.unrefuted, self.has_floor, self.hardest) = (cost + 1, true, hardest);
            let evidence = Evidence::Formula(level.task.clone(), level.log(proofs));
            bounds.push(if level.config.exactly {
                Bound::at(cost, evidence)
            } else {
                Bound::up_to(cost, evidence)
            });
        }
        bounds
    }
}
