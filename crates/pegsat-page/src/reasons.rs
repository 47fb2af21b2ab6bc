//! Why a position is lost, as far as one figure on the board can show it.

use pegsat_bounds::Weighing;
use pegsat_game::{Pagoda, Position, Task};
use pegsat_planner::{Reason, arithmetic};
use serde_json::{Value, json};

/// A pagoda with a weight above this is too much for a player to add up.
const HEAVIEST_WEIGHT: i64 = 9999;

/// The colourings or the pagoda that rule a task out, as `Explanation` in `files/types.js`. It may have neither.
pub(crate) fn explanation(task: &Task, stop: &dyn Fn() -> bool) -> Value {
    let mut found = json!({"colourings": [], "weights": null, "total": 0, "needed": 0, "conflict": null});
    match arithmetic::narrow(task) {
        Err(Reason::Class(colourings)) => {
            found["colourings"] = colourings.iter().map(|holes| colouring(task, holes)).collect();
        }
        Err(Reason::Conflict(conflict)) if task.conditions.breach.is_none() => {
            found["conflict"] = json!(*conflict);
        }
        // The narrowed task is not used: the weights must rule out the goal as the player knows it.
        Ok(_) if task.board.legal_jumps(&task.start).next().is_some() => {
            if let Some(pagoda) = light_pagoda(task, stop) {
                found["weights"] = json!(pagoda.weights());
                found["total"] = json!(pagoda.value(&task.start));
                found["needed"] = json!(pagoda.goal_value(&task.goal));
            }
        }
        _ => {}
    }
    found
}

/// A pagoda that refutes the task and that a player can add up, if one is found before `stop` says so.
fn light_pagoda(task: &Task, stop: &dyn Fn() -> bool) -> Option<Pagoda> {
    let mut weighing = Weighing::default();
    while !stop() {
        if let Some(pruning) = weighing.advance(task) {
            let pagoda = pruning.chain().first()?;
            let is_light = pagoda.weights().iter().all(|weight| weight.abs() <= HEAVIEST_WEIGHT);
            return is_light.then(|| pagoda.clone());
        }
    }
    None
}

fn colouring(task: &Task, holes: &Position) -> Value {
    json!({"holes": holes.numbers(), "pegs": holes.shared(&task.start), "goal": task.parity_clash(holes)})
}
