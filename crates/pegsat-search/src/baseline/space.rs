//! A task, compiled for the plain search.

use pegsat_game::{Jump, JumpId, Symmetry, Task};

use super::options::BaselineOptions;
use super::table_1::sort_as_table_1;
use crate::core::{
    Bitboard, CompiledGoal, Direction, ExactPagodas, ExactSlack, Flip, JumpTable, Step, SymmetryTable,
};

pub(super) struct BaselineSpace<'a, const W: usize> {
    pub(super) task: &'a Task,
    pub(super) options: &'a BaselineOptions,
    /// The steps are in the order of the paper's Table 1. A step's effect is its loss in the pagodas.
    pub(super) jumps: JumpTable<ExactSlack>,
    pub(super) start: Bitboard<W>,
    pub(super) slack_at_start: ExactSlack,
    pub(super) goal: CompiledGoal<W>,
    /// The symmetries that keep the goal.
    symmetries: SymmetryTable<W>,
}

impl<'a, const W: usize> BaselineSpace<'a, W> {
    pub(super) fn new(task: &'a Task, options: &'a BaselineOptions) -> Self {
        let board = &task.board;
        let pagodas = ExactPagodas::new(&options.pagodas);
        let mut ids = options.jumps.clone();
        sort_as_table_1(board, &mut ids);
        let step = |id: JumpId| Step { id, flip: Flip::new(board[id]), effect: pagodas.loss(board[id]) };
        Self {
            task,
            options,
            jumps: JumpTable::new(board.size(), Direction::Forward, ids.into_iter().map(step).collect()),
            start: Bitboard::of(task.start.pegs()),
            slack_at_start: pagodas.at_start(task),
            goal: CompiledGoal::new(task),
            symmetries: SymmetryTable::new(board.size(), Symmetry::of_goal(board, &task.goal)),
        }
    }

    /// The jump at a place in the table.
    #[inline]
    pub(super) fn jump(&self, place: usize) -> Jump {
        self.task.board[self.jumps[place].id]
    }

    /// Whether a further jump could still leave enough pegs.
    pub(super) fn can_go_on(&self, position: &Bitboard<W>) -> bool {
        position.count() > *self.goal.pegs.start()
    }

    /// The form in which a position is remembered, if so many jumps have led to it.
    pub(super) fn key(&self, position: Bitboard<W>, depth: usize) -> Bitboard<W> {
        if self.options.symmetric_depth.covers(depth) { self.symmetries.least(position) } else { position }
    }
}
