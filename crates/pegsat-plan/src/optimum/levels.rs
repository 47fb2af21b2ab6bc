//! Long-hop's queue: a formula for each number of moves in turn, divided into cubes.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::sync::Arc;

use pegsat_encode::{Formula, Recipe};
use pegsat_game::Task;
use pegsat_sat::Lit;

use super::Standing;
use crate::{CaseProof, Reason, SolveError, analysis, cost};

/// A formula is divided once a solver has had so many conflicts on an earlier one.
pub(super) const WORTH_DIVIDING: u64 = 12_000;

/// The formula for one number of moves.
pub(super) struct Level {
    /// The number of moves, with the prefix's.
    pub(super) cost: usize,
    pub(super) task: Task,
    recipe: Recipe,
    pub(super) formula: Formula,
}

/// A part of a level.
type Cube = (Arc<Level>, Vec<Lit>);

/// A level that is not refuted yet.
struct Open {
    level: Arc<Level>,
    /// The number of its cubes that are not.
    left: usize,
    proofs: Vec<(Vec<Lit>, PathBuf)>,
}

pub(super) struct Levels {
    task: Task,
    /// The next level's recipe.
    recipe: Recipe,
    /// How often a level is halved.
    depth: usize,
    waiting: VecDeque<Cube>,
    open: VecDeque<Open>,
    longest_run: u64,
}

impl Levels {
    pub(super) fn new(standing: &Standing) -> Self {
        let (settings, whole) = (&standing.settings, standing.problem.task());
        let task = analysis::narrow(&whole).ok().filter(|_| !settings.plain).unwrap_or(whole);
        let mut recipe = settings.recipe(&task, settings.pruning(&task));
        // The count of regions refutes the first level at once.
        recipe.horizon = recipe.regions.owed().saturating_sub(1);
        let depth = (2 * settings.threads().next_power_of_two().ilog2() as usize).min(6);
        Self { task, recipe, depth, waiting: VecDeque::new(), open: VecDeque::new(), longest_run: 0 }
    }

    /// The next cube, from a new level if the last has none left. There is none at the best plan's cost.
    pub(super) fn take(&mut self, standing: &Standing) -> Result<Option<Cube>, SolveError> {
        let (cost, best) = (cost::prefix_moves(&standing.problem) + self.recipe.horizon, standing.bounds().1);
        if self.waiting.is_empty() && cost < best {
            let formula = self.recipe.build(&self.task)?;
            let cubes = if self.longest_run < WORTH_DIVIDING {
                vec![Vec::new()]
            } else {
                formula.forks.cubes(self.depth)
            };
            let level =
                Arc::new(Level { cost, task: self.task.clone(), recipe: self.recipe.clone(), formula });
            self.open.push_back(Open { level: Arc::clone(&level), left: cubes.len(), proofs: Vec::new() });
            self.waiting.extend(cubes.into_iter().map(|cube| (Arc::clone(&level), cube)));
            // Each later level leaves the shorter plans to those before it.
            (self.recipe.horizon, self.recipe.exactly) = (self.recipe.horizon + 1, true);
        }
        Ok(self.waiting.pop_front().filter(|(level, _)| level.cost < best))
    }

    /// Records a refuted cube. Gives each cost that is refuted now, with all below it, and its evidence.
    pub(super) fn refute(
        &mut self,
        cost: usize,
        proof: Option<(Vec<Lit>, PathBuf)>,
        conflicts: u64,
    ) -> Vec<(usize, Reason)> {
        self.longest_run = self.longest_run.max(conflicts);
        if let Some(open) = self.open.iter_mut().find(|open| open.level.cost == cost) {
            open.left -= 1;
            open.proofs.extend(proof);
        }
        let refuted = std::iter::from_fn(|| self.open.pop_front_if(|open| open.left == 0));
        refuted
            .map(|Open { level, proofs, .. }| {
                (
                    level.cost,
                    Reason::Cases(vec![CaseProof::by_formula(
                        level.task.clone(),
                        level.recipe.clone(),
                        None,
                        proofs,
                    )]),
                )
            })
            .collect()
    }
}
