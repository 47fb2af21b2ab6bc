//! A task as bitboards, with all that is worked out once for the beams over whole moves.

use fastrand::Rng;
use pegsat_game::{Board, Hole, Jump, JumpId, Pruning, Symmetry, Task};

use super::packings::Packings;
use super::patches::{PatchChange, Patches};
use super::zobrist::Keys;
use crate::core::{
    Bitboard, CompiledGoal, Direction, Flip, JumpTable, RoundedPagodas, Slack, SlackTable, Step,
    SymmetryTable, Template,
};

/// At most so many jumps are listed before or after a jump, so that a word has a bit for each.
const MOST_CHAINED: usize = 64;

/// A jump that can come just before or just after another, in one move.
#[derive(Clone, Copy)]
pub(super) struct Chained<const W: usize> {
    /// Its place in the table of jumps.
    pub(super) place: usize,
    precondition: Template<W>,
}

impl<const W: usize> Chained<W> {
    #[inline]
    pub(super) fn can_play(&self, position: Bitboard<W>) -> bool {
        self.precondition.fits(position)
    }

    /// A jump can be taken back just if it can be played in the complement.
    #[inline]
    pub(super) fn can_undo(&self, position: Bitboard<W>) -> bool {
        self.precondition.fits(!position)
    }
}

/// All that a jump changes, and the jumps that can share a move with it.
pub(super) struct JumpEffect<const W: usize> {
    pub(super) loss: Slack,
    pub(super) keys: Keys,
    pub(super) patch_changes: Vec<PatchChange>,
    /// The jumps that can follow it.
    pub(super) next: Vec<Chained<W>>,
    /// The jumps that it can follow.
    pub(super) previous: Vec<Chained<W>>,
}

pub(super) type MoveStep<const W: usize> = Step<JumpEffect<W>>;

/// All that changes with one hole.
pub(super) struct HoleEffect {
    pub(super) keys: Keys,
    pub(super) patch_changes: Vec<PatchChange>,
}

pub(super) struct MoveSpace<const W: usize> {
    pub(super) task: Task,
    pub(super) start: Bitboard<W>,
    pub(super) goal: CompiledGoal<W>,
    /// The jumps that a plan can use, in the board's order.
    pub(super) jumps: JumpTable<JumpEffect<W>>,
    pub(super) holes: Vec<HoleEffect>,
    pub(super) symmetries: SymmetryTable<W>,
    pub(super) patches: Patches,
    pub(super) slack: SlackTable,
    /// The most slack of any position on a plan.
    pub(super) most_slack: Slack,
    pub(super) packings: Packings<W>,
}

impl<const W: usize> MoveSpace<W> {
    pub(super) fn new(task: &Task, pruning: &Pruning) -> Self {
        let board = &task.board;
        let symmetries = Symmetry::of_task(task);
        let patches = Patches::of(board);
        let pagodas = RoundedPagodas::new(task, pruning.budgets());
        let mut holes = Vec::new();
        for (hole, keys) in Keys::of_each_hole(board, &symmetries).into_iter().enumerate() {
            holes.push(HoleEffect { keys, patch_changes: patches.changes(Bitboard::<W>::only(hole)) });
        }
        let mut steps = Vec::new();
        for &id in pruning.jumps() {
            let jump = board[id];
            let flip = Flip::new(jump);
            // The peg over which a jump passes cannot be taken twice in a row.
            let follows = |next: Jump| next.from == jump.to && next.over != jump.over;
            let precedes = |previous: Jump| previous.to == jump.from && previous.over != jump.over;
            let effect = JumpEffect {
                loss: pagodas.loss(jump),
                keys: holes[flip.from()].keys ^ holes[flip.over()].keys ^ holes[flip.to()].keys,
                patch_changes: patches.changes(Bitboard::<W>::of(jump.holes())),
                next: chained_at(jump.to, &follows, board, pruning),
                previous: chained_at(jump.from, &precedes, board, pruning),
            };
            steps.push(Step { id, flip, effect });
        }
        Self {
            task: task.clone(),
            start: Bitboard::of(task.start.pegs()),
            goal: CompiledGoal::new(task),
            jumps: JumpTable::new(board.size(), Direction::Forward, steps),
            holes,
            symmetries: SymmetryTable::new(board.size(), symmetries),
            patches,
            slack: pagodas.table(Direction::Forward),
            most_slack: pagodas.most,
            packings: Packings::new(task, pruning),
        }
    }

    /// The fewest pegs that the goal allows.
    #[inline]
    pub(super) fn fewest_pegs(&self) -> usize {
        *self.goal.pegs.start()
    }

    /// Calls `visit` with the place of each jump that can be taken back: those that can be played in the complement.
    #[inline]
    pub(super) fn for_each_undoable(&self, position: Bitboard<W>, visit: impl FnMut(usize)) {
        self.jumps.for_each_legal(&!position, visit);
    }

    /// How far a position is from the goal, in pegs: those in the goal's way, those too many, or those missing.
    pub(super) fn shortfall(&self, position: Bitboard<W>) -> usize {
        let in_the_way = (position & self.goal.empty).count();
        let too_many = position.count().saturating_sub(*self.goal.pegs.end());
        let missing = (self.goal.full & !position).count();
        in_the_way.max(too_many).max(missing)
    }

    /// A random position with the pegs that the goal prescribes, and the fewest others that it allows.
    pub(super) fn random_goal(&self, random: &mut Rng) -> Bitboard<W> {
        let others = self.fewest_pegs().saturating_sub(self.goal.full.count());
        if others == 0 {
            return self.goal.full;
        }
        self.goal.full | Bitboard::of(random.choose_multiple(self.task.goal.free(), others))
    }

    pub(super) fn keys(&self, position: Bitboard<W>) -> Keys {
        position.holes().fold(Keys::default(), |keys, peg| keys ^ self.holes[peg].keys)
    }

    /// The jumps along a path of positions, each a move from the one before. The first move is by one of
    /// `first_movers`.
    pub(super) fn jumps_along(&self, path: &[Bitboard<W>], first_movers: Bitboard<W>) -> Vec<JumpId> {
        let mut jumps = Vec::new();
        let mut movers = first_movers;
        for (&position, &end) in path.iter().zip(&path[1..]) {
            self.complete_move(position, movers, end, &mut jumps);
            movers = Bitboard::FULL;
        }
        jumps
    }

    /// Looks for a move by one of `movers` that leads from `position` to `end`. If there is one, it adds its jumps.
    fn complete_move(
        &self,
        position: Bitboard<W>,
        movers: Bitboard<W>,
        end: Bitboard<W>,
        jumps: &mut Vec<JumpId>,
    ) -> bool {
        if position.count() <= end.count() {
            return position == end;
        }
        let mut legal = Vec::new();
        self.jumps.for_each_legal(&position, |place| legal.push(&self.jumps[place]));
        for step in legal {
            let after = step.flip.apply(position);
            // A peg that is taken stays away, unless the move ends on its hole.
            let can_still_arrive = (end & !after).count() <= 1;
            if movers.has(step.flip.from()) && can_still_arrive {
                jumps.push(step.id);
                if self.complete_move(after, Bitboard::only(step.flip.to()), end, jumps) {
                    return true;
                }
                jumps.pop();
            }
        }
        false
    }
}

/// The jumps that a plan can use, that touch the hole `joint`, and that pass a test.
fn chained_at<const W: usize>(
    joint: Hole,
    test: &dyn Fn(Jump) -> bool,
    board: &Board,
    pruning: &Pruning,
) -> Vec<Chained<W>> {
    let mut chained = Vec::new();
    for &id in board.touching(joint) {
        if test(board[id])
            && chained.len() < MOST_CHAINED
            && let Ok(place) = pruning.jumps().binary_search(&id)
        {
            chained
                .push(Chained { place, precondition: Flip::new(board[id]).precondition(Direction::Forward) });
        }
    }
    chained
}
