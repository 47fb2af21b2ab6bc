//! A refutation by cases on how often some jumps are played, with weights for each case. It is checked in integers.

use super::Pagoda;
use crate::{JumpId, Task};

/// The fewest and the most times that a jump is played.
type Limits = (usize, usize);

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
    /// With the counts that the forks above allow, the jumps lose more than these weights have to spare. A jump
    /// may raise their total. The number is a toll: it is added to each loss, and to the slack for each jump that
    /// a plan may have.
    Leaf(Pagoda, i64),
}

impl Branch {
    /// Checks that a list is a whole tree, and that each of its leaves rules its case out.
    pub fn check(task: &Task, branches: &[Self]) -> Result<(), String> {
        // Each fork above has its jump, that jump's limits before it, and those of its side that is still to come.
        let mut limits = vec![(0, task.most_jumps()); task.board.jumps().len()];
        let mut above: Vec<(usize, Limits, Option<Limits>)> = Vec::new();
        for (number, branch) in (1..).zip(branches) {
            match *branch {
                Self::Fork { jump, times, often_first } => {
                    let before @ (least, most) = limits[jump.index()];
                    if times <= least || times > most {
                        return Err(format!("branch {number} divides nothing"));
                    }
                    let (often, seldom) = ((times, most), (least, times - 1));
                    limits[jump.index()] = if often_first { often } else { seldom };
                    above.push((jump.index(), before, Some(if often_first { seldom } else { often })));
                }
                Self::Leaf(ref weights, toll) if rules_out(task, weights, toll, &limits) => loop {
                    let Some((jump, before, other)) = above.pop() else {
                        return (number == branches.len())
                            .then_some(())
                            .ok_or("there are branches to spare".to_owned());
                    };
                    limits[jump] = other.unwrap_or(before);
                    if other.is_some() {
                        above.push((jump, before, None));
                        break;
                    }
                },
                Self::Leaf(..) => {
                    return Err(format!("the weights of branch {number} do not rule its case out"));
                }
            }
        }
        Err("a branch is missing".to_owned())
    }
}

/// Whether no plan can play each jump within its `limits`.
pub fn rules_out(task: &Task, weights: &Pagoda, toll: i64, limits: &[Limits]) -> bool {
    if weights.weights().len() != task.board.size() || toll < 0 {
        return false;
    }
    let least_loss = task.board.jumps().iter().zip(limits).map(|(&jump, &(least, most))| {
        let loss = i128::from(weights.loss(jump)) + i128::from(toll);
        loss * if loss < 0 { most } else { least } as i128
    });
    least_loss.sum::<i128>() > i128::from(weights.slack(task)) + i128::from(toll) * task.most_jumps() as i128
}
