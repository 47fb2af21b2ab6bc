//! A task as bitboards and tables: its jumps in both directions, its pagodas and its symmetries.

use pegsat_game::{Jump, JumpId, Pagoda, Symmetry, Task};

use crate::core::{
    Bitboard, CompiledGoal, Direction, Flip, JumpTable, RoundedPagodas, Slack, SlackTable, Step,
    SymmetryTable,
};

/// What narrows an exact search. None of it may rule out a plan.
#[derive(Clone, Debug)]
pub struct ExactOptions {
    /// The jumps that a plan can use.
    pub jumps: Vec<JumpId>,
    /// Pagodas that hold for those jumps.
    pub pagodas: Vec<Pagoda>,
    /// Whether one position stands for its images under the task's symmetries.
    pub symmetries: bool,
    /// Whether layers also grow back from the goal.
    pub backward: bool,
    /// Whether regions bound the moves.
    pub regions: bool,
    /// Whether pattern databases bound the moves.
    pub databases: bool,
    /// A pattern has at least so many holes, even where that does not pay. Only tests need more than zero.
    pub least_pattern_holes: usize,
}

impl ExactOptions {
    /// These jumps and pagodas, with every way of narrowing the search turned on.
    pub fn new(jumps: &[JumpId], pagodas: &[Pagoda]) -> Self {
        Self {
            jumps: jumps.to_vec(),
            pagodas: pagodas.to_vec(),
            symmetries: true,
            backward: true,
            regions: true,
            databases: true,
            least_pattern_holes: 0,
        }
    }
}

/// The game as it is played from the start, or taken back from the goal.
pub(crate) struct Side {
    /// The steps, in the order of the holes that they leave. A step's effect is its loss in the pagodas.
    pub(crate) jumps: JumpTable<Slack>,
    /// Each step's image under each symmetry, in a row for each step.
    pub(crate) step_images: Vec<Flip>,
    pub(crate) slack: SlackTable,
}

impl Side {
    fn new(
        task: &Task,
        jumps: &[JumpId],
        pagodas: &RoundedPagodas,
        symmetries: &[Symmetry],
        direction: Direction,
    ) -> Self {
        let board = &task.board;
        let directed = |id: JumpId| match direction {
            Direction::Forward => board[id],
            Direction::Backward => board[id].reversed(),
        };
        let mut ids = jumps.to_vec();
        ids.sort_by_key(|&id| directed(id).from);
        let mut steps = Vec::new();
        let mut step_images = Vec::new();
        for id in ids {
            let jump = directed(id);
            steps.push(Step { id, flip: Flip::new(jump), effect: pagodas.loss(board[id]) });
            for symmetry in symmetries {
                let [from, over, to] = jump.holes().map(|hole| symmetry.hole(hole));
                step_images.push(Flip::new(Jump { from, over, to }));
            }
        }
        Self {
            jumps: JumpTable::new(board.size(), direction, steps),
            step_images,
            slack: pagodas.table(direction),
        }
    }
}

/// All that is worked out once for the exact searches of a task.
pub(crate) struct ExactSpace<const W: usize> {
    pub(crate) task: Task,
    pub(crate) options: ExactOptions,
    pub(crate) forward: Side,
    pub(crate) backward: Side,
    pub(crate) symmetries: SymmetryTable<W>,
    pub(crate) start: Bitboard<W>,
    pub(crate) goal: CompiledGoal<W>,
}

impl<const W: usize> ExactSpace<W> {
    pub(crate) fn new(task: &Task, options: &ExactOptions) -> Self {
        let symmetries = if options.symmetries { Symmetry::of_task(task) } else { Vec::new() };
        let pagodas = RoundedPagodas::new(task, &options.pagodas);
        Self {
            task: task.clone(),
            options: options.clone(),
            forward: Side::new(task, &options.jumps, &pagodas, &symmetries, Direction::Forward),
            backward: Side::new(task, &options.jumps, &pagodas, &symmetries, Direction::Backward),
            symmetries: SymmetryTable::new(task.board.size(), symmetries),
            start: Bitboard::of(task.start.pegs()),
            goal: CompiledGoal::new(task),
        }
    }

    #[inline(always)]
    pub(crate) fn side(&self, direction: Direction) -> &Side {
        match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => &self.backward,
        }
    }

    /// Whether a plan may end in this position.
    #[inline(always)]
    pub(crate) fn is_goal(&self, position: &Bitboard<W>) -> bool {
        // The table sees much sooner than the goal does that a position is not stuck.
        if self.goal.stuck && !self.forward.jumps.is_stuck(position) {
            return false;
        }
        self.goal.accepts(position)
    }

    /// Whether the numbers of pegs allow a plan of so many jumps.
    pub(crate) fn may_end_after(&self, jumps: usize) -> bool {
        self.task.jump_range().is_some_and(|range| range.contains(&jumps))
    }
}
