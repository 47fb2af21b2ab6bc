//! The entry to the plain search, and what it does for each objective.

use pegsat_game::{Reduction, Task, Variant};

use super::counter::NodeCounter;
use super::depth_first::DepthFirst;
use super::fewest_moves::Deepening;
use super::options::BaselineOptions;
use super::outcome::{BaselineOutcome, BaselineReport};
use super::space::BaselineSpace;
use crate::core::{Refusal, check_any_plan, check_best_plan, with_words};

/// Searches depth first for the best plan by the task's objective. It asks `stop` now and then whether to give up.
///
/// It refuses a task on which the paths to a position may not be merged.
pub fn search(
    task: &Task,
    options: &BaselineOptions,
    stop: &mut dyn FnMut() -> bool,
) -> Result<BaselineReport, Refusal> {
    // The first plan is found without regard to its moves. Only the search for fewer moves keeps count of them.
    check_any_plan(task, Reduction::Merge)?;
    check_best_plan(task, Reduction::MergeByMoves)?;
    let mut counter = NodeCounter { nodes: 0, stop };
    let outcome = with_words!(task.board.size(), best_plan(task, options, &mut counter));
    Ok(BaselineReport { outcome, nodes: counter.nodes })
}

fn best_plan<const W: usize>(
    task: &Task,
    options: &BaselineOptions,
    counter: &mut NodeCounter<'_>,
) -> BaselineOutcome {
    let first = first_plan::<W>(task, options, counter);
    let BaselineOutcome::Plan(plan) = first else { return first };
    let pegs_at_start = task.start.count();
    let pegs_left = pegs_at_start - plan.len();
    // The numbers of pegs that a cheaper plan would leave, the cheapest first.
    let better_finishes: Vec<usize> = match task.variant {
        Variant::Standard | Variant::SmallestArmy | Variant::LongestLastMove => Vec::new(),
        Variant::Fools | Variant::FewestJumps => (pegs_left + 1..=pegs_at_start).rev().collect(),
        Variant::FewestPegs => (1..pegs_left).collect(),
        Variant::LongHop => {
            let space = BaselineSpace::<W>::new(task, options);
            return Deepening::new(&space).improve(plan, counter);
        }
    };
    for pegs in better_finishes {
        if task.goal.pegs.is_some_and(|prescribed| prescribed != pegs) {
            continue;
        }
        let outcome = first_plan::<W>(&task.with_goal(task.goal.with_pegs(pegs)), options, counter);
        if outcome != BaselineOutcome::NoPlan {
            return outcome;
        }
    }
    BaselineOutcome::Plan(plan)
}

fn first_plan<const W: usize>(
    task: &Task,
    options: &BaselineOptions,
    counter: &mut NodeCounter<'_>,
) -> BaselineOutcome {
    let space = BaselineSpace::<W>::new(task, options);
    DepthFirst::new(&space).run(counter)
}
