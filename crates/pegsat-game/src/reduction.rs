//! What each shortcut keeps of a plan, what each problem needs kept, and the one place that matches the two.
//!
//! Every reduction keeps the final position. One that may lose anything else that a problem needs is not used on it.

use crate::{Problem, Task, Variant};

/// Something about a plan, beside its final position, that a problem may depend on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aspect {
    /// Which start it has.
    Start,
    /// Which peg is where.
    Pegs,
    /// The number of its moves.
    MoveCount,
    /// Where its long moves and its last move begin.
    MoveLengths,
}

/// A way to let one plan, position or problem stand for others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reduction {
    /// A plan stands for its images under the symmetries that [keep the task](crate::Symmetry::keeps_task).
    Mirror,
    /// Two jumps that share no hole come in one order.
    Reorder,
    /// One way to a position stands for all, as in the beams, the exact search and the sequences.
    Merge,
    /// The same for the way with the fewest moves, as in Long-hop's beams, windows and exact search.
    MergeByMoves,
    /// The same for ways after which the same is left of the conditions.
    MergeByConditions,
    /// A plan's jumps, in the opposite order, solve the complementary problem.
    Reverse,
    /// The jumps or the holes that the goal does not depend on are left out.
    Trim,
    /// A plan stands for all with the same bag of jumps.
    Bag,
}

impl Reduction {
    fn keeps(self) -> &'static [Aspect] {
        use Aspect::{MoveCount, MoveLengths, Pegs, Start};
        match self {
            Self::Mirror => &[Start, Pegs, MoveCount, MoveLengths],
            Self::Reorder => &[Start, Pegs],
            Self::Merge | Self::Reverse => &[],
            Self::MergeByMoves | Self::Trim => &[MoveCount],
            Self::MergeByConditions => &[Pegs, MoveLengths],
            Self::Bag => &[Start],
        }
    }

    fn serves(self, task: &Task, variant: Variant) -> bool {
        let conditions = &task.conditions;
        let needs = [
            (Aspect::Start, !task.choice.is_empty()),
            (Aspect::Pegs, conditions.marked().next().is_some() || conditions.breach.is_some()),
            (Aspect::MoveCount, variant == Variant::LongHop),
            (Aspect::MoveLengths, conditions.concern_moves() || variant == Variant::LongestLastMove),
        ];
        needs.iter().all(|(aspect, is_needed)| !is_needed || self.keeps().contains(aspect))
    }
}

impl Task {
    /// Whether a reduction keeps all that decides whether there is a plan.
    pub fn allows(&self, reduction: Reduction) -> bool {
        reduction.serves(self, Variant::Standard)
    }
}

impl Problem {
    /// Whether a reduction also keeps what a plan costs.
    pub fn allows(&self, reduction: Reduction) -> bool {
        reduction.serves(&self.unplayed(), self.variant)
    }
}
