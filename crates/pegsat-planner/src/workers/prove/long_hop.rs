//! The provers for Long-hop, which all take their cubes from one queue.

use std::sync::{Arc, Mutex};

use pegsat_cnf::Answer;

use super::levels::{Cube, Levels};
use crate::SolveError;
use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Case, Context, Proof};
use crate::tuning::SKIPPING;
use crate::workers::runs::LongRun;

pub(crate) struct LongHopProver {
    whole: Arc<Case>,
    /// The levels, once the first prover has set them up.
    queue: Arc<Mutex<Option<Levels>>>,
    /// Where the team shows how its levels grow.
    growth: Arc<Mutex<f64>>,
    solving: Option<(Cube, LongRun)>,
}

impl LongHopProver {
    pub(crate) fn team(analysis: &Analysis, count: usize, growth: &Arc<Mutex<f64>>) -> Vec<Self> {
        let queue = Arc::default();
        (0..count)
            .map(|_| Self {
                whole: Arc::clone(&analysis.whole),
                queue: Arc::clone(&queue),
                growth: Arc::clone(growth),
                solving: None,
            })
            .collect()
    }
}

impl Worker<Context> for LongHopProver {
    const NAME: &'static str = "prover";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let wanted = |cube: &Cube| (context.lower_bound()..context.best_cost()).contains(&cube.cost);
        let Some((cube, mut run)) = self.solving.take().filter(|(cube, _)| wanted(cube)) else {
            let levels = || {
                Levels::new(
                    &self.whole.task,
                    Arc::unwrap_or_clone(self.whole.pruning(context, slice)),
                    context,
                )
            };
            let Some(cube) = lock(&self.queue).get_or_insert_with(levels).take(context)? else {
                return Ok(Status::Done);
            };
            let run = cube.level.run(&cube.literals, context)?;
            self.solving = Some((cube, run));
            return Ok(Status::Running);
        };
        match run.advance(slice, &|| wanted(&cube))? {
            None => self.solving = Some((cube, run)),
            Some(Answer::Sat(model)) => {
                slice
                    .report_model(cube.level.formula.variable_map.jumps(&self.whole.task, &model), run.stats);
            }
            Some(Answer::Unsat) => {
                let bounds = lock(&self.queue).as_mut().map(|levels| {
                    let bounds = levels.refute(&cube, &run);
                    *lock(&self.growth) = levels.growth.min(SKIPPING);
                    bounds
                });
                slice.reports.extend(
                    bounds.into_iter().flatten().map(|bound| Proof::Bound(bound, Some(run.stats.clone()))),
                );
            }
            Some(Answer::Unknown) => {}
        }
        Ok(Status::Running)
    }
}
