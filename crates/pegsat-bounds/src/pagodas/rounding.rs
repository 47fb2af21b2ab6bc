//! From a linear program's weights to whole numbers.

use pegsat_game::{Board, JumpId, Pagoda, Task};

/// Weights are taken for fractions if their common denominator is at most this.
const MOST_DENOMINATOR: f64 = 1e5;
/// Otherwise the largest weight is scaled to this.
const FINE_SCALE: f64 = 1e12;
/// Each scale that is tried for a refutation is this much larger than the last.
const SCALE_STEP: f64 = 1.05;
/// A number this near to a whole one is taken for it.
const TOLERANCE: f64 = 1e-6;

/// Whole numbers in about the proportions of `weights`, which hold for these jumps.
pub(super) fn to_pagoda(weights: &[f64], board: &Board, jumps: &[JumpId]) -> Option<Pagoda> {
    let exact = common_denominator(weights).and_then(|denominator| scaled(weights, denominator));
    if let Some(pagoda) = exact.filter(|pagoda| pagoda.holds(board, jumps)) {
        return Some(pagoda);
    }
    rounded(weights, FINE_SCALE, board, jumps)
}

/// The smallest whole numbers near `weights` that still refute the task, as someone will want to check them.
pub(super) fn to_refutation(weights: &[f64], task: &Task, jumps: &[JumpId]) -> Option<Pagoda> {
    let scales = std::iter::successors(Some(1.0), |scale: &f64| Some((scale * SCALE_STEP).ceil()))
        .take_while(|&scale| scale < FINE_SCALE);
    let small = scales.filter_map(|scale| rounded(weights, scale, &task.board, jumps));
    small.chain(to_pagoda(weights, &task.board, jumps)).find(|pagoda| pagoda.slack(task) < 0)
}

/// The nearest weights that hold, once the largest is scaled to `scale`.
fn rounded(weights: &[f64], scale: f64, board: &Board, jumps: &[JumpId]) -> Option<Pagoda> {
    let largest = weights.iter().fold(1e-9, |largest: f64, weight| largest.max(weight.abs()));
    let rounded = scaled(weights, scale / largest)?;
    // Adding 1 to every weight adds 1 to every loss, which mends what the rounding broke.
    let deficit = jumps.iter().map(|&id| -rounded.loss(board[id])).max().unwrap_or(0).max(0);
    Pagoda::new(rounded.weights().iter().map(|weight| weight + deficit).collect())
}

fn scaled(weights: &[f64], scale: f64) -> Option<Pagoda> {
    Pagoda::new(weights.iter().map(|weight| (weight * scale).round() as i64).collect())
}

/// The least factor that makes every weight nearly whole, by continued fractions.
fn common_denominator(weights: &[f64]) -> Option<f64> {
    let mut common = 1.0;
    for weight in weights {
        let target = weight * common;
        let mut rest = target;
        // The denominators of the last two convergents.
        let mut earlier = 0.0;
        let mut denominator = 1.0;
        while (target * denominator - (target * denominator).round()).abs() > TOLERANCE {
            rest = (rest - rest.floor()).recip();
            let next = rest.floor() * denominator + earlier;
            earlier = denominator;
            denominator = next;
            if !denominator.is_finite() || denominator * common > MOST_DENOMINATOR {
                return None;
            }
        }
        common *= denominator;
    }
    Some(common)
}
