//! What each reduction keeps of a plan, what each task needs kept, and the one place that matches the two.
//!
//! A reduction lets one plan, position or problem stand for others. Each keeps whether the goal can be reached from a
//! fixed start. It may lose other things, such as which peg ends where, and then it is not used on a task that depends
//! on them.
//!
//! Nothing here has a catch-all. So a new variant, condition or field of a task does not compile until it says what it
//! needs, and a new reduction does not until it says what it keeps.

use crate::{Conditions, Task, Variant};

/// Something about a plan, other than that it reaches the goal, that a task may depend on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Aspect {
    /// Which of several starts it has.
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
    /// Two jumps that share no hole are played in one order only.
    Reorder,
    /// One path to a position stands for all, as in the beams, the exact search and the sequences.
    Merge,
    /// The path with the fewest moves stands for all, as in Long-hop's beams, windows and exact search.
    MergeByMoves,
    /// One path to a position stands for all that leave the same part of the conditions to be met.
    MergeByConditions,
    /// A plan's jumps, in the opposite order, solve the complementary problem.
    Reverse,
    /// The jumps or the holes that the goal does not depend on are left out.
    Trim,
    /// A plan stands for all with the same bag of jumps.
    Bag,
}

impl Reduction {
    fn keeps(self, aspect: Aspect) -> bool {
        use Aspect::{MoveCount, MoveLengths, Pegs, Start};
        let kept: &[Aspect] = match self {
            Self::Mirror => &[Start, Pegs, MoveCount, MoveLengths],
            Self::Reorder => &[Start, Pegs],
            Self::Merge | Self::Reverse => &[],
            Self::MergeByMoves | Self::Trim => &[MoveCount],
            Self::MergeByConditions => &[Pegs, MoveLengths],
            Self::Bag => &[Start],
        };
        kept.contains(&aspect)
    }

    fn serves_objective(self, variant: Variant) -> bool {
        match variant {
            // These costs follow from the numbers of pegs at the start and at the end.
            Variant::Standard
            | Variant::Fools
            | Variant::FewestPegs
            | Variant::FewestJumps
            | Variant::SmallestArmy => true,
            Variant::LongHop => self.keeps(Aspect::MoveCount),
            Variant::LongestLastMove => self.keeps(Aspect::MoveLengths),
        }
    }

    fn serves_conditions(self, conditions: &Conditions) -> bool {
        // The move under way matters only to the conditions on moves' lengths.
        let Conditions { carry, watch, last_move, long_move, under_way: _, is_closing, breach } = conditions;
        let follows_pegs = !carry.is_empty() || watch.is_some() || breach.is_some();
        let measures_moves = watch.is_some() || *is_closing || *last_move > 0 || *long_move > 0;
        (!follows_pegs || self.keeps(Aspect::Pegs)) && (!measures_moves || self.keeps(Aspect::MoveLengths))
    }
}

impl Task {
    /// Whether a reduction keeps a best plan: one that meets the conditions, at the least cost.
    pub fn allows(&self, reduction: Reduction) -> bool {
        self.allows_for_any_plan(reduction) && reduction.serves_objective(self.variant)
    }

    /// Whether a reduction keeps some plan that meets the conditions, whatever that costs.
    pub fn allows_for_any_plan(&self, reduction: Reduction) -> bool {
        // The moving peg matters only to the objective or to the conditions.
        let Self { board: _, start: _, goal: _, moving: _, variant: _, choice, conditions } = self;
        (choice.is_empty() || reduction.keeps(Aspect::Start)) && reduction.serves_conditions(conditions)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Goal, Position, Problem, catalog};

    #[test]
    fn a_task_refuses_what_would_change_its_cost() {
        let board = catalog::board("english").unwrap();
        let standard = Problem::new(board, Position::empty(33), Goal::one_peg(33));
        let task = |variant| Problem { variant, ..standard.clone() }.task();
        assert!(task(Variant::Standard).allows(Reduction::Reorder));
        assert!(task(Variant::LongHop).allows(Reduction::MergeByMoves));
        assert!(!task(Variant::LongestLastMove).allows(Reduction::MergeByMoves));
        for reduction in [Reduction::Reorder, Reduction::Merge, Reduction::Bag] {
            assert!(!task(Variant::LongHop).allows(reduction));
            assert!(task(Variant::LongHop).allows_for_any_plan(reduction));
        }
    }
}
