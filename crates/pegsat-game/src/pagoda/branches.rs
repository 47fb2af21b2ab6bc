//! A refutation by cases on how often some jumps are played, with weights for each case. It is checked in integers.

use super::Pagoda;
use crate::{JumpId, Task};

/// The fewest and the most times that a jump is played.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Limits {
    pub least: usize,
    pub most: usize,
}

/// A node of such a refutation's tree. In a list, each fork is followed by its first side and then by its second.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Branch {
    /// A jump is played at least so many times, or it is not.
    Fork {
        /// The jump.
        jump: JumpId,
        /// That number.
        times: usize,
        /// Whether the first side is the one on which it is.
        often_first: bool,
    },
    /// With the counts that the forks above allow, the jumps lose more than these weights have to spare.
    Leaf {
        /// The weights. Unlike a pagoda's, their total may be raised by a jump.
        weights: Pagoda,
        /// This is added to each jump's loss, and to the slack once for each jump that a plan may have.
        toll: i64,
    },
}

/// A fork on the path from the root to the branch that is being checked.
struct OpenFork {
    jump: JumpId,
    /// That jump's limits above the fork.
    before: Limits,
    /// Its limits on the fork's second side, until that has begun.
    second_side: Option<Limits>,
}

impl Branch {
    /// Checks that a list is a whole tree, and that each of its leaves rules its case out.
    pub fn check(task: &Task, branches: &[Self]) -> Result<(), String> {
        let mut limits = vec![Limits { least: 0, most: task.most_jumps() }; task.board.jumps().len()];
        let mut path: Vec<OpenFork> = Vec::new();
        for (number, branch) in (1..).zip(branches) {
            match *branch {
                Self::Fork { jump, times, often_first } => {
                    let before = limits[jump.index()];
                    if times <= before.least || times > before.most {
                        return Err(format!("branch {number} divides nothing"));
                    }
                    let often = Limits { least: times, ..before };
                    let seldom = Limits { most: times - 1, ..before };
                    let [first_side, second_side] =
                        if often_first { [often, seldom] } else { [seldom, often] };
                    limits[jump.index()] = first_side;
                    path.push(OpenFork { jump, before, second_side: Some(second_side) });
                }
                Self::Leaf { ref weights, toll } => {
                    if !rules_out(task, weights, toll, &limits) {
                        return Err(format!("the weights of branch {number} do not rule its case out"));
                    }
                    backtrack(&mut path, &mut limits);
                    if path.is_empty() {
                        let is_last = number == branches.len();
                        return if is_last { Ok(()) } else { Err("there are branches to spare".to_owned()) };
                    }
                }
            }
        }
        Err("a branch is missing".to_owned())
    }
}

/// Leaves the forks whose sides are both done, and begins the second side of the next. If there is none, the path ends
/// up empty.
fn backtrack(path: &mut Vec<OpenFork>, limits: &mut [Limits]) {
    while let Some(fork) = path.last_mut() {
        if let Some(second_side) = fork.second_side.take() {
            limits[fork.jump.index()] = second_side;
            return;
        }
        limits[fork.jump.index()] = fork.before;
        path.pop();
    }
}

/// Whether no plan can play each jump within its `limits`: even the least that the jumps can lose is above the slack.
/// [`Branch::Leaf`] explains the toll.
pub fn rules_out(task: &Task, weights: &Pagoda, toll: i64, limits: &[Limits]) -> bool {
    if weights.weights().len() != task.board.size() || toll < 0 {
        return false;
    }
    let toll = i128::from(toll);
    let mut least_loss = 0;
    for (&jump, limits) in task.board.jumps().iter().zip(limits) {
        let loss = i128::from(weights.loss(jump)) + toll;
        let times = if loss < 0 { limits.most } else { limits.least };
        least_loss += loss * times as i128;
    }
    least_loss > i128::from(weights.slack(task)) + toll * task.most_jumps() as i128
}
