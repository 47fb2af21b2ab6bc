//! One sequence of jumps for each position, up to symmetry (the paper's sections 4.1 and 4.4).
//!
//! The sequence that is kept is the first in the board's order of jumps. Its own beginning is then the
//! one kept for the position before, so the sequences form a tree and can be generated depth by depth.
//! And the first of all plans begins with kept sequences, just as it obeys the order of independent jumps.

use std::collections::HashSet;

use crate::{Conditions, JumpId, Position, Reduction, Symmetry, Task, limits};

/// A kept sequence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sequence {
    /// The place of all but its last jump among the sequences of the depth before.
    pub parent: usize,
    /// Its last jump.
    pub jump: JumpId,
}

/// The sequences that are kept at each depth from 1, and those that are dropped.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sequences {
    /// The first to reach a position or one of its images.
    pub kept: Vec<Vec<Sequence>>,
    /// The others that extend a kept sequence by one jump.
    pub dropped: Vec<Vec<Sequence>>,
}

/// There are more sequences than the limit.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("sequences of {0} jumps pass the limit of {max} holes in all their positions; use sequence={lower}", max = limits::SEQUENCE_HOLES, lower = .0 - 1)]
pub struct TooManySequences(usize);

impl Sequences {
    /// Generates them to this depth, with the symmetries that keep the goal. Under conditions, two sequences are
    /// only alike if they leave the same of those too. An open start has no sequences.
    pub fn to_depth(task: &Task, depth: usize) -> Result<Self, TooManySequences> {
        let (board, mut symmetries) = (&task.board, Symmetry::of_goal(&task.board, &task.goal));
        symmetries.retain(|_| task.allows(Reduction::Merge));
        let depth = if task.allows(Reduction::MergeByConditions) { depth } else { 0 };
        let mut all = Self::default();
        // A position and its images, which one jump updates alike.
        let mut level: Vec<(Vec<Position>, Conditions)> = vec![(
            [task.start.clone()]
                .into_iter()
                .chain(symmetries.iter().map(|symmetry| symmetry.position(&task.start)))
                .collect(),
            task.conditions.clone(),
        )];
        let mut room = limits::SEQUENCE_HOLES / board.size();
        for reached in 1..=depth.min(task.most_jumps()) {
            let (mut kept, mut dropped, mut next) = (Vec::new(), Vec::new(), Vec::new());
            let mut seen: HashSet<(Position, Conditions)> = HashSet::new();
            for (parent, (images, conditions)) in level.iter().enumerate() {
                for jump in board.legal_jumps(&images[0]) {
                    room = room.checked_sub(1).ok_or(TooManySequences(reached))?;
                    let mut after = (images[0].clone(), conditions.clone());
                    after.0.play(board[jump]);
                    after.1.play(board[jump]);
                    if seen.contains(&after) {
                        dropped.push(Sequence { parent, jump });
                        continue;
                    }
                    let mut images = images.clone();
                    images[0] = after.0;
                    images[1..]
                        .iter_mut()
                        .zip(&symmetries)
                        .for_each(|(image, symmetry)| image.play(board[symmetry.jump(jump)]));
                    seen.extend(images.iter().map(|image| (image.clone(), after.1.clone())));
                    kept.push(Sequence { parent, jump });
                    next.push((images, after.1));
                }
            }
            all.kept.push(kept);
            all.dropped.push(dropped);
            level = next;
        }
        Ok(all)
    }
}
