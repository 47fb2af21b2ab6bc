//! A task, compiled for search: its jumps as masks, its pagodas as losses, and its symmetries as tables.

use std::ops::RangeInclusive;

use crate::core::{Bitboard, ones};
use pegsat_game::{Hole, Jump, JumpId, Symmetry, Task};

use crate::baseline::Bounds;
use crate::baseline::table_1::table_rank;

/// So many pagodas are kept up in a search. More prune little more.
const PAGODAS: usize = 8;

/// What is left of each pagoda's slack, or what a jump takes of it.
pub(crate) type Slack = [i64; PAGODAS];

/// A jump that a plan can use.
pub(crate) struct Action {
    pub(crate) id: JumpId,
    pub(crate) jump: Jump,
    losses: Slack,
}

pub(crate) struct Space<'a, const W: usize> {
    pub(crate) task: &'a Task,
    /// In the order of the paper's Table 1.
    pub(crate) actions: Vec<Action>,
    /// On boards of one word, each action's three holes and its two pegs.
    masks: Vec<(u64, u64)>,
    pub(crate) start: Bitboard<W>,
    pub(crate) slack: Slack,
    /// The holes that the goal prescribes, and its pegs among them.
    goal: (Bitboard<W>, Bitboard<W>),
    pub(crate) pegs: RangeInclusive<usize>,
}

impl<'a, const W: usize> Space<'a, W> {
    pub(crate) fn new(task: &'a Task, bounds: &Bounds) -> Self {
        let (board, goal) = (&task.board, &task.goal);
        let each = |value: &dyn Fn(&pegsat_game::Pagoda) -> i64| -> Slack {
            std::array::from_fn(|index| bounds.pagodas.get(index).map_or(0, value))
        };
        let mut actions: Vec<Action> = bounds
            .jumps
            .iter()
            .map(|&id| Action { id, jump: board[id], losses: each(&|pagoda| pagoda.loss(board[id])) })
            .collect();
        let ranks = table_rank(board);
        actions.sort_by_key(|action| ranks[action.id.index()]);
        let mask = |Action { jump, .. }: &Action| {
            (Bitboard::<W>::of(jump.holes()).0[0], Bitboard::<W>::of([jump.from, jump.over]).0[0])
        };
        Self {
            task,
            masks: if W == 1 { actions.iter().map(mask).collect() } else { Vec::new() },
            actions,
            start: Bitboard::of(task.start.pegs()),
            slack: each(&|pagoda| pagoda.slack(task)),
            goal: (Bitboard::of(goal.full.pegs().chain(goal.empty.pegs())), Bitboard::of(goal.full.pegs())),
            pegs: goal.peg_range(),
        }
    }

    /// Calls `visit` with the place of each legal action.
    pub(crate) fn each_legal(&self, position: &Bitboard<W>, mut visit: impl FnMut(usize)) {
        if W > 1 {
            return (0..self.actions.len())
                .filter(|&index| allows(position, self.actions[index].jump))
                .for_each(visit);
        }
        // The tests make a word of flags without a branch, and only its set bits cost one.
        for (chunk, masks) in self.masks.chunks(64).enumerate() {
            let legal = masks
                .iter()
                .rev()
                .fold(0, |legal, &(holes, pegs)| legal << 1 | u64::from(position.0[0] & holes == pegs));
            ones(legal).for_each(|bit| visit(64 * chunk + bit));
        }
    }

    /// The slack after an action, unless it cannot be afforded.
    pub(crate) fn spend(&self, slack: &Slack, action: usize) -> Option<Slack> {
        let left: Slack = std::array::from_fn(|index| slack[index] - self.actions[action].losses[index]);
        (left.iter().fold(0, |signs, slack| signs | slack) >= 0).then_some(left)
    }

    pub(crate) fn after(&self, position: &Bitboard<W>, action: usize) -> Bitboard<W> {
        position.flipped(self.actions[action].jump.holes().map(Hole::index))
    }

    pub(crate) fn is_goal(&self, position: &Bitboard<W>) -> bool {
        *position & self.goal.0 == self.goal.1
            && self.pegs.contains(&position.count())
            && !(self.task.goal.stuck && self.task.board.jumps().iter().any(|&jump| allows(position, jump)))
    }

    /// Whether a further jump could still leave enough pegs.
    pub(crate) fn can_go_on(&self, position: &Bitboard<W>) -> bool {
        position.count() > *self.pegs.start()
    }
}

fn allows<const W: usize>(position: &Bitboard<W>, jump: Jump) -> bool {
    position.has(jump.from.index()) && position.has(jump.over.index()) && !position.has(jump.to.index())
}

/// Finds the least of a position's images.
pub(crate) struct Canon {
    symmetries: Vec<Symmetry>,
    /// On boards of one word: for each symmetry and each byte of a position, that byte's image.
    tables: Vec<Vec<[u64; 256]>>,
}

impl Canon {
    pub(crate) fn new(symmetries: Vec<Symmetry>, holes: usize) -> Self {
        let image = |symmetry: &Symmetry, byte: usize, value: usize| {
            let set = (8 * byte..holes.min(8 * byte + 8)).filter(|hole| value >> (hole % 8) & 1 == 1);
            Bitboard::<1>::of(set.map(|hole| symmetry.hole(Hole::new(hole)))).0[0]
        };
        let table = |symmetry: &Symmetry| {
            (0..holes.div_ceil(8))
                .map(|byte| std::array::from_fn(|value| image(symmetry, byte, value)))
                .collect()
        };
        Self {
            tables: if holes <= 64 { symmetries.iter().map(table).collect() } else { Vec::new() },
            symmetries,
        }
    }

    pub(crate) fn of<const W: usize>(&self, position: Bitboard<W>) -> Bitboard<W> {
        if W > 1 {
            return self
                .symmetries
                .iter()
                .map(|symmetry| Bitboard::of(position.holes().map(|hole| symmetry.hole(Hole::new(hole)))))
                .fold(position, Ord::min);
        }
        let bytes = position.0[0].to_le_bytes();
        let images = self.tables.iter().map(|table| {
            table.iter().zip(bytes).fold(0, |image, (table, byte)| image | table[usize::from(byte)])
        });
        Bitboard([images.fold(position.0[0], Ord::min); W])
    }
}

/// The most entries of this size that a hash table holds within some bytes, while it grows.
pub(crate) fn capacity<Entry>(memory: usize) -> usize {
    // A table has a power of two of slots, each with a control byte, and is at most 7/8 full. While it
    // doubles, the old one is there as well.
    let slots = memory / 3 * 2 / (size_of::<Entry>() + 1);
    slots.checked_ilog2().map_or(0, |bits| (1 << bits) / 8 * 7)
}
