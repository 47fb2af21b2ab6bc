//! From a position where the sides have met, the jumps back to each end of the game.

use pegsat_game::{Board, JumpId};

use super::front::MovesLayer;
use super::moves::Moves;
use super::shards::Paths;
use super::space::ExactSpace;
use crate::core::{Bitboard, Direction, Entry, Flip};

/// A position that a plan passes through.
pub(crate) struct Meeting<const W: usize> {
    pub(crate) position: Bitboard<W>,
    /// How the start's side gets there.
    pub(crate) before: Moves<W>,
    /// The moves of the whole plan.
    pub(crate) moves: usize,
}

/// Each side's layers before its latest one, from its own end of the game.
#[derive(Default)]
pub(crate) struct Trails<const W: usize> {
    from_start: Vec<MovesLayer<W>>,
    from_goal: Vec<MovesLayer<W>>,
}

impl<const W: usize> Trails<W> {
    /// Adds a layer of the side that grows in this direction.
    pub(crate) fn push(&mut self, direction: Direction, layer: MovesLayer<W>) {
        match direction {
            Direction::Forward => self.from_start.push(layer),
            Direction::Backward => self.from_goal.push(layer),
        }
    }

    /// A plan through a position of the latest layers, with as many moves as the meeting has.
    pub(crate) fn plan_through(&self, space: &ExactSpace<W>, meeting: &Meeting<W>) -> Vec<JumpId> {
        let Meeting { position, before, moves } = *meeting;
        let from_start = Entry { position, value: before };
        let second_half = follow(space, Direction::Forward, &self.from_goal, from_start, moves);
        let from_goal = Entry { position, value: moves_taken_back(&space.task.board, &second_half) };
        let mut plan = follow(space, Direction::Backward, &self.from_start, from_goal, moves);
        plan.reverse();
        plan.extend(second_half);
        plan
    }
}

/// The moves that the goal's side counts when it takes these jumps back, from the last to the first.
fn moves_taken_back<const W: usize>(board: &Board, jumps: &[JumpId]) -> Moves<W> {
    let mut moves = Moves::NONE;
    for &id in jumps.iter().rev() {
        let step = Flip::new(board[id].reversed());
        moves = moves.after(&step, Bitboard::only(step.to()));
    }
    moves
}

/// The jumps that lead from `here` through the other side's trail, from its last layer to its first. They keep the
/// whole plan within `most_moves`.
fn follow<const W: usize>(
    space: &ExactSpace<W>,
    direction: Direction,
    trail: &[MovesLayer<W>],
    mut here: Entry<W, Moves<W>>,
    most_moves: usize,
) -> Vec<JumpId> {
    let table = &space.side(direction).jumps;
    let mut jumps = Vec::new();
    for layer in trail.iter().rev() {
        let mut legal = Vec::new();
        table.for_each_legal(&here.position, |place| legal.push(&table[place]));
        let step = legal
            .into_iter()
            .find(|step| {
                moves_by_way_of(space, &here, &step.flip, layer).is_some_and(|moves| moves <= most_moves)
            })
            .expect("each position of a layer comes from one in the layer before");
        jumps.push(step.id);
        here.position = step.flip.apply(here.position);
        here.value = here.value.after(&step.flip, Bitboard::only(step.flip.to()));
    }
    jumps
}

/// The moves of the best plan that takes a step from `here`, if that step leads into the other side's `layer`.
fn moves_by_way_of<const W: usize>(
    space: &ExactSpace<W>,
    here: &Entry<W, Moves<W>>,
    step: &Flip,
    layer: &MovesLayer<W>,
) -> Option<usize> {
    // The layer holds the child's least image, so the hole on which the peg lands is mapped with it.
    let children = space.symmetries.orbit(step.apply(here.position));
    let landings = space.symmetries.orbit(Bitboard::only(step.to()));
    let (least, landing) = children.zip(landings).min()?;
    let other_side = layer.find(&least)?;
    Some(other_side.count_joined(here.value.after(step, landing)))
}
