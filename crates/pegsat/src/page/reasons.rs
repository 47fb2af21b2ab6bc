//! Why a position is lost, as far as one figure on the board can show it.

use pegsat_bounds::Weighing;
use pegsat_game::{Position, Task};
use pegsat_planner::{Reason, arithmetic};
use serde_json::{Value, json};

/// A pagoda with a weight above this is too much for a player to add up.
const HEAVIEST: i64 = 9999;

/// The colourings or the pagoda that rule a task out, as `Explanation` in `files/types.js`. It may have neither.
pub(super) fn explanation(task: &Task, stop: &dyn Fn() -> bool) -> Value {
    let mut found = json!({"colourings": [], "weights": null, "total": 0, "needed": 0, "conflict": null});
    match arithmetic::narrow(task) {
        Err(Reason::Class(colourings)) => {
            found["colourings"] = colourings.iter().map(|holes| colouring(task, holes)).collect();
        }
        Err(Reason::Conflict(conflict)) if task.conditions.breach.is_none() => {
            found["conflict"] = json!(*conflict);
        }
        // The weights must rule out the goal as the player knows it, and not only as the class narrows it.
        Ok(_) if task.board.legal_jumps(&task.start).next().is_some() => {
            let mut weighing = Weighing::default();
            let pruning = std::iter::from_fn(|| (!stop()).then(|| weighing.advance(task))).flatten().next();
            let pagoda = pruning.iter().flat_map(pegsat_game::Pruning::chain).next();
            if let Some(pagoda) =
                pagoda.filter(|pagoda| pagoda.weights().iter().all(|weight| weight.abs() <= HEAVIEST))
            {
                found["weights"] = json!(pagoda.weights());
                (found["total"], found["needed"]) =
                    (json!(pagoda.value(&task.start)), json!(pagoda.goal_value(&task.goal)));
            }
        }
        _ => {}
    }
    found
}

fn colouring(task: &Task, holes: &Position) -> Value {
    json!({"holes": holes.numbers(), "pegs": holes.shared(&task.start), "goal": task.parity_clash(holes)})
}
