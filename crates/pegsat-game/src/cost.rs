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

/// A cost that no plan is above.
pub fn ceiling(problem: &Problem) -> usize {
    let task = problem.task();
    let highest = match problem.variant {
        Variant::Standard | Variant::Fools | Variant::FewestJumps | Variant::LongHop => {
            floor(problem) + task.most_jumps()
        }
        Variant::FewestPegs => *task.peg_range().end(),
        Variant::SmallestArmy => *problem.unplayed().peg_range().end(),
        Variant::LongestLastMove => problem.board.size(),
    };
    highest.max(floor(problem))
}

/// A cost as users know it. The two differ only for the longest last move: every cost is
/// minimised, so there it is the number of holes less the move's jumps.
pub fn figure(problem: &Problem, cost: usize) -> usize {
    if problem.variant == Variant::LongestLastMove { problem.board.size().saturating_sub(cost) } else { cost }
}

/// The cost that users know as this [`figure`].
pub fn of_figure(problem: &Problem, known_as: usize) -> usize {
    // The conversion is its own inverse.
    figure(problem, known_as)
}

/// The task of finishing after exactly this many jumps in all. Any such plan will do.
pub fn after_jumps(problem: &Problem, jumps: usize) -> Task {
    let task = problem.task().for_any_plan();
    if let Some(chosen) = problem.choice.pegs() {
        let pegs_left = (problem.start.count() + chosen).checked_sub(jumps);
        return task.with_goal(task.goal.narrowed_to_pegs(pegs_left));
    }
    match jumps.checked_sub(problem.prefix.len()) {
        Some(rest) => Task { choice: Choice { jumps: Some(rest), ..task.choice.clone() }, ..task },
        None => task.with_goal(task.goal.unattainable()),
    }
}

/// The task of a plan that costs so much; in a cumulative variant, of one that costs no more. The cost is then part of
/// the goal, the start or the conditions, and any plan of the task will do.
///
/// Long-hop is the exception. It gets the whole task with its objective, and the cost is a formula's horizon.
pub fn at_cost(problem: &Problem, cost: usize) -> Task {
    let any_plan = |problem: &Problem| problem.task().for_any_plan();
    match problem.variant {
        Variant::Standard | Variant::Fools | Variant::FewestJumps => after_jumps(problem, cost),
        Variant::LongHop => problem.task(),
        Variant::FewestPegs => any_plan(problem).with_goal(problem.goal.narrowed_to_pegs(Some(cost))),
        Variant::SmallestArmy if cost < floor(problem) => {
            any_plan(problem).with_goal(problem.goal.unattainable())
        }
        Variant::SmallestArmy => {
            let most = problem.choice.most.min(cost - problem.start.count());
            Task { choice: Choice { most, ..problem.choice.clone() }, ..any_plan(problem) }
        }
        Variant::LongestLastMove => {
            let last_move = problem.conditions.last_move.max(figure(problem, cost));
            let conditions = Conditions { last_move, ..problem.conditions.clone() };
            any_plan(&Problem { conditions, ..problem.clone() })
        }
    }
}
