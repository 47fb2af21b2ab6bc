//! Plain state-space search: the baseline that SAT is measured against. `solve` never uses it.

mod depth_first;
mod fewest_moves;
mod order;
mod packages;
mod space;
mod table_1;

use crate::core::with_words;
pub use order::Preference;
use pegsat_game::{JumpId, Pagoda, Task, Variant};

use self::depth_first::DepthFirst;
use self::space::Space;

/// What narrows a search.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// The jumps that a plan can use.
    pub jumps: Vec<JumpId>,
    /// Pagodas that hold for those jumps. A position below the goal's total is given up.
    pub pagodas: Vec<Pagoda>,
    /// The most bytes for remembered positions.
    pub memory: usize,
}

/// How to search.
#[derive(Clone, Debug)]
pub struct Search {
    /// What narrows it.
    pub bounds: Bounds,
    /// Which jumps are tried first.
    pub order: Preference,
    /// Whether a jump is left out after an independent one, if it has failed before that one.
    pub independent: bool,
    /// To this depth, a position is dead if one of its images is.
    pub symmetric_depth: usize,
}

/// The caller has told a search to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// Asked now and then whether to stop.
pub type Stop<'a> = &'a mut dyn FnMut() -> bool;

impl Search {
    /// The first plan in this order, or the first of the cheapest; and the number of positions visited.
    pub fn run(
        &self,
        task: &Task,
        variant: Variant,
        stop: Stop<'_>,
    ) -> (Result<Option<Vec<JumpId>>, Stopped>, u64) {
        let mut nodes = 0;
        let found = with_words!(task.board.size(), Self::run_with(self, task, variant, &mut nodes, stop));
        (found, nodes)
    }

    fn run_with<const W: usize>(
        &self,
        task: &Task,
        variant: Variant,
        nodes: &mut u64,
        stop: Stop<'_>,
    ) -> Result<Option<Vec<JumpId>>, Stopped> {
        let mut first =
            |task: &Task| DepthFirst::new(self, &Space::<W>::new(task, &self.bounds)).run(nodes, stop);
        let Some(plan) = first(task)? else {
            return Ok(None);
        };
        let (pegs, left) = (task.start.count(), task.start.count() - plan.len());
        let better: Vec<usize> = match variant {
            Variant::Standard | Variant::SmallestArmy | Variant::LongestLastMove => Vec::new(),
            Variant::Fools | Variant::FewestJumps => (left + 1..=pegs).rev().collect(),
            Variant::FewestPegs => (1..left).collect(),
            Variant::LongHop => {
                return fewest_moves::improve(self, &Space::<W>::new(task, &self.bounds), plan, nodes, stop)
                    .map(Some);
            }
        };
        let mut found = better
            .into_iter()
            .filter(|pegs| task.goal.pegs.is_none_or(|wanted| wanted == *pegs))
            .filter_map(|pegs| first(&task.with_goal(task.goal.with_pegs(pegs))).transpose());
        found.next().unwrap_or(Ok(plan)).map(Some)
    }
}
