//! How a variant's cost, which counts the prefix, turns into a task, which does not.

use crate::{Choice, Conditions, Problem, Task, Variant, count_moves};

/// The moves that the prefix has used.
pub fn prefix_moves(problem: &Problem) -> usize {
    count_moves(problem.prefix.iter().map(|&id| problem.board[id]), None)
}

/// The least cost that needs no proof.
pub fn floor(problem: &Problem) -> usize {
    let pegs = problem.start.count() + problem.choice.least;
    match problem.variant {
        Variant::Standard | Variant::Fools | Variant::FewestJumps => problem.prefix.len(),
        Variant::LongHop => prefix_moves(problem),
        Variant::FewestPegs => problem.goal.full.count().max(pegs.min(1)),
        Variant::SmallestArmy => pegs,
        Variant::LongestLastMove => problem.board.size() - problem.unplayed().most_jumps(),
    }
}

/// A cost as users know it, or the other way round. The two differ only for the longest last move.
pub fn figure(problem: &Problem, cost: usize) -> usize {
    if problem.variant == Variant::LongestLastMove { problem.board.size().saturating_sub(cost) } else { cost }
}

/// The task of finishing after exactly this many jumps in all.
pub fn after_jumps(problem: &Problem, jumps: usize) -> Task {
    let task = problem.task();
    let pegs = match (problem.choice.pegs(), jumps.checked_sub(problem.prefix.len())) {
        (None, Some(rest)) => {
            return Task { choice: Choice { jumps: Some(rest), ..task.choice.clone() }, ..task };
        }
        (chosen, _) => chosen.and_then(|chosen| (problem.start.count() + chosen).checked_sub(jumps)),
    };
    with_pegs(&task, pegs)
}

/// A task that ends with this many pegs. Without a number that its goal allows, it has no plan.
fn with_pegs(task: &Task, pegs: Option<usize>) -> Task {
    let allowed = pegs.filter(|&pegs| task.goal.pegs.is_none_or(|wanted| wanted == pegs));
    task.with_goal(task.goal.with_pegs(allowed.unwrap_or(task.board.size() + 1)))
}

/// The task of a plan that costs so much; in a cumulative variant, of one that costs no more. In Long-hop it is the
/// whole task, and the cost is a formula's horizon.
pub fn at_cost(problem: &Problem, cost: usize) -> Task {
    match problem.variant {
        Variant::Standard | Variant::Fools | Variant::FewestJumps => after_jumps(problem, cost),
        Variant::LongHop => problem.task(),
        Variant::FewestPegs => with_pegs(&problem.task(), Some(cost)),
        Variant::SmallestArmy if cost < floor(problem) => with_pegs(&problem.task(), None),
        Variant::SmallestArmy => {
            let most = problem.choice.most.min(cost - problem.start.count());
            Task { choice: Choice { most, ..problem.choice.clone() }, ..problem.task() }
        }
        Variant::LongestLastMove => {
            let last_move = problem.conditions.last_move.max(figure(problem, cost));
            Problem { conditions: Conditions { last_move, ..problem.conditions.clone() }, ..problem.clone() }
                .task()
        }
    }
}
