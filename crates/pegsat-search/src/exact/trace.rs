//! From a position where the sides have met, the jumps back to each end.

use std::sync::Arc;

use crate::core::Bitboard;
use pegsat_game::JumpId;

use crate::exact::moves::Moves;
use crate::exact::shards::{Shards, Value};
use crate::exact::space::Space;

/// A side's layers, from its end of the game.
pub(crate) type Trail<const W: usize> = [Arc<Shards<W, Moves<W>>>];

/// A plan of so many moves through a position, which comes just after each side's trail. The start's side has reached
/// it with `before`.
pub(crate) fn plan<const W: usize>(
    space: &Space<W>,
    trails: [&Trail<W>; 2],
    (position, before): (Bitboard<W>, Moves<W>),
    moves: usize,
) -> Option<Vec<JumpId>> {
    let late = walk(space, (0, trails[1]), (position, before), moves)?;
    let (board, mut after) = (&space.task.board, Moves::new(0, Bitboard::EMPTY));
    for jump in late.iter().rev().map(|&id| board[id]) {
        after = Moves::new(
            after.moves() + usize::from(!after.ends().has(jump.to.index())),
            Bitboard::of([jump.from]),
        );
    }
    let early = walk(space, (1, trails[0]), (position, after), moves)?;
    Some(early.into_iter().rev().chain(late).collect())
}

/// The steps of one side from a position through the other side's layers, that keep the whole within so many moves.
fn walk<const W: usize>(
    space: &Space<W>,
    (side, trail): (usize, &Trail<W>),
    (mut position, mut moves): (Bitboard<W>, Moves<W>),
    most: usize,
) -> Option<Vec<JumpId>> {
    let (side, mut jumps) = (&space.sides[side], Vec::new());
    for layer in trail.iter().rev() {
        let next = position.holes().flat_map(|peg| side.legal_from(&position, peg)).find_map(|place| {
            let step = &side.steps[place];
            let (child, end) = (step.flip.apply(position), Bitboard::EMPTY.with(step.flip.holes()[2]));
            let (least, image) = space.orbit(child).zip(space.orbit(end)).min()?;
            (layer.find(&least)?.joined(moves.after(&step.flip, image)) <= most)
                .then(|| (step.id, child, moves.after(&step.flip, end)))
        })?;
        jumps.push(next.0);
        (position, moves) = (next.1, next.2);
    }
    Some(jumps)
}
