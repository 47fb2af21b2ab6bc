//! The provers for Long-hop, which all take their cubes from one queue.

use std::sync::{Arc, Mutex};

use pegsat_cnf::Answer;

use super::levels::{Cube, LevelGrowth, Levels};
use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Case, Conclusion, Context};
use crate::workers::runs::LongRun;
use crate::{Settings, SolveError};

pub(crate) struct LongHopProver {
    whole: Arc<Case>,
    /// The levels, once the first prover has set them up.
    levels: Arc<Mutex<Option<Levels>>>,
    growth: LevelGrowth,
    /// The cube that it is on.
    cube: Option<Cube>,
    /// The run on its last cube. The solver is kept from a level's hunch to the whole level.
    run: Option<LongRun>,
}

impl LongHopProver {
    /// One for each thread. They show in `growth` how their levels grow.
    pub(crate) fn team(analysis: &Analysis, settings: &Settings, growth: &LevelGrowth) -> Vec<Self> {
        let levels = Arc::default();
        let worker = |_| Self {
            whole: Arc::clone(&analysis.whole),
            levels: Arc::clone(&levels),
            growth: growth.clone(),
            cube: None,
            run: None,
        };
        (0..settings.threads()).map(worker).collect()
    }

    fn next_cube(
        &self,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Option<Cube>, SolveError> {
        let set_up = || {
            let pruning = Arc::unwrap_or_clone(self.whole.pruning(context, slice));
            Levels::new(&self.whole.task, pruning, self.growth.clone(), context)
        };
        lock(&self.levels).get_or_insert_with(set_up).take(context)
    }
}

impl Worker<Context> for LongHopProver {
    const NAME: &'static str = "prover";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let is_wanted = |cube: &Cube| context.open_costs().contains(&cube.cost);
        let (Some(cube), Some(run)) = (self.cube.take().filter(is_wanted), &mut self.run) else {
            let Some(cube) = self.next_cube(context, slice)? else { return Ok(Status::Done) };
            let query = match &cube.hunch {
                Some(hunch) => hunch.clone(),
                None => cube.formula.query(&cube.literals, context)?,
            };
            let stats = cube.formula.stats.clone();
            self.run = Some(LongRun::after(self.run.take(), query, stats, &context.at_horizon(cube.cost))?);
            self.cube = Some(cube);
            return Ok(Status::Running);
        };
        match run.advance(slice, &|| is_wanted(&cube))? {
            None => self.cube = Some(cube),
            Some(Answer::Sat(model)) => slice.report_model(cube.formula.jumps(&model), run.stats.clone()),
            Some(Answer::Unsat) => {
                if let Some(levels) = &mut *lock(&self.levels) {
                    for bound in levels.refute(&cube, run) {
                        slice.reports.push(Conclusion::Bound(bound, Some(run.stats.clone())));
                    }
                }
            }
            Some(Answer::Unknown) => {}
        }
        Ok(Status::Running)
    }
}
