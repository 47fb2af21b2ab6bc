//! The improver where the cost is jumps or pegs: sweeps hunt for plans at a few costs below the best.

use pegsat_game::{Pruning, Task};

use super::Standing;
use crate::crew::Post;
use crate::standard::Hunter;
use crate::work::Sideline;
use crate::{analysis, cost};

pub(super) fn improver<'a>(standing: &'a Standing, post: &'a Post<()>) -> impl Sideline + 'a {
    let settings = standing.settings.for_helpers();
    let unpruned = Pruning::none(&standing.problem.board);
    let mut aim: Option<(usize, Vec<Task>, Hunter)> = None;
    move || {
        let (lower_bound, best) = standing.bounds();
        let (_, tasks, hunter) = match &mut aim {
            Some(aim) if aim.0 == best => aim,
            stale => {
                let tasks: Vec<Task> = targets(lower_bound, best)
                    .filter_map(|target| analysis::narrow(&cost::at_cost(&standing.problem, target)).ok())
                    .collect();
                let hunter = Hunter::new(&settings, best, tasks.len());
                stale.insert((best, tasks, hunter))
            }
        };
        let Some(case) = hunter.turn() else {
            return Ok(None);
        };
        if let Some((jumps, effort)) = hunter.attempt(case, &tasks[case], &unpruned, post)? {
            standing.offer(jumps, effort, post)?;
        }
        Ok(Some(hunter.take_work()))
    }
}

/// A long stride toward the bound, a shorter one, and the costs just below the best: some costs have no plan.
fn targets(lower_bound: usize, best: usize) -> impl Iterator<Item = usize> {
    let gap = best - lower_bound;
    let long = [gap / 3, gap / 10].into_iter().filter(|&stride| stride > 4);
    long.chain(1..=gap.min(4)).map(move |stride| best - stride)
}
