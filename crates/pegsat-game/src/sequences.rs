//! One sequence of jumps for each position, up to symmetry (the paper's sections 4.1 and 4.4).
//!
//! The sequence that is kept is the first in the board's order of jumps. Its own beginning is then the
//! one kept for the position before, so the sequences form a tree and can be generated depth by depth.
//! And the first of all plans begins with kept sequences, just as it obeys the order of independent jumps.

use std::collections::HashSet;

use crate::{Board, Conditions, JumpId, Position, Reduction, Symmetry, Task, limits};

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
        let mut all = Self::default();
        if !task.allows(Reduction::MergeByConditions) {
            return Ok(all);
        }
        let board = &task.board;
        let symmetries =
            if task.allows(Reduction::Merge) { Symmetry::of_goal(board, &task.goal) } else { Vec::new() };
        let images = symmetries.iter().map(|symmetry| symmetry.position(&task.start)).collect();
        let mut level =
            vec![Reached { position: task.start.clone(), images, conditions: task.conditions.clone() }];
        let mut sequences_left = limits::SEQUENCE_HOLES / board.size();
        for length in 1..=depth.min(task.most_jumps()) {
            let mut kept = Vec::new();
            let mut dropped = Vec::new();
            let mut next_level = Vec::new();
            let mut seen: HashSet<(Position, Conditions)> = HashSet::new();
            for (parent, reached) in level.iter().enumerate() {
                for jump in board.legal_jumps(&reached.position) {
                    sequences_left = sequences_left.checked_sub(1).ok_or(TooManySequences(length))?;
                    let next = reached.after(jump, board, &symmetries);
                    if seen.insert((next.position.clone(), next.conditions.clone())) {
                        seen.extend(next.images.iter().map(|image| (image.clone(), next.conditions.clone())));
                        kept.push(Sequence { parent, jump });
                        next_level.push(next);
                    } else {
                        dropped.push(Sequence { parent, jump });
                    }
                }
            }
            all.kept.push(kept);
            all.dropped.push(dropped);
            level = next_level;
        }
        Ok(all)
    }
}

/// Where a sequence leads.
#[derive(Clone)]
struct Reached {
    position: Position,
    /// The position's image under each symmetry.
    images: Vec<Position>,
    /// What is left of the conditions.
    conditions: Conditions,
}

impl Reached {
    fn after(&self, jump: JumpId, board: &Board, symmetries: &[Symmetry]) -> Self {
        let mut next = self.clone();
        next.position.play(board[jump]);
        next.conditions.play(board[jump]);
        for (image, symmetry) in next.images.iter_mut().zip(symmetries) {
            image.play(board[symmetry.jump(jump)]);
        }
        next
    }
}
