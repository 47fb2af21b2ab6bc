//! Problems as users pose them, and the tasks that are left of them after the prefix.

use std::ops::RangeInclusive;
use std::sync::Arc;

use crate::{Board, Choice, Conditions, Ends, Goal, Hole, JumpId, Position, Variant, count_moves, replay};

/// A puzzle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// The board.
    pub board: Arc<Board>,
    /// The pegs that every start has.
    pub start: Position,
    /// The holes that start either way. The prefix uses none of them.
    pub choice: Choice,
    /// Where a plan may end.
    pub goal: Goal,
    /// The jumps that every plan begins with. They are legal from `start`.
    pub prefix: Vec<JumpId>,
    /// What a plan must do on the way.
    pub conditions: Conditions,
    /// What is minimised.
    pub variant: Variant,
}

impl Problem {
    /// A standard problem with no prefix.
    pub fn new(board: impl Into<Arc<Board>>, start: Position, goal: Goal) -> Self {
        Self {
            board: board.into(),
            start,
            choice: Choice::default(),
            goal,
            prefix: Vec::new(),
            conditions: Conditions::default(),
            variant: Variant::Standard,
        }
    }

    /// The standard problem of a task.
    pub fn of_task(Task { board, start, choice, goal, conditions, .. }: Task) -> Self {
        Self { choice, conditions, ..Self::new(board, start, goal) }
    }

    /// The task from the start, as if there were no prefix.
    pub fn unplayed(&self) -> Task {
        let Self { board, start, choice, goal, conditions, variant, prefix: _ } = self.clone();
        Task { board, start, choice, goal, conditions, variant, moving: None }
    }

    /// Whether it has a fixed start and no condition.
    pub fn is_bare(&self) -> bool {
        self.choice.is_empty() && self.conditions.is_empty()
    }

    /// Refuses a problem with an open start or a condition. `who` is the command or the format that cannot take it.
    pub fn check_bare(&self, who: &str) -> Result<(), String> {
        self.check_fixed(who)?;
        match self.conditions.lines(&self.board).first() {
            Some(line) => Err(format!("{who} cannot take the condition `{line}`")),
            None => Ok(()),
        }
    }

    /// Refuses a problem with an open start, in the same way.
    pub fn check_fixed(&self, who: &str) -> Result<(), String> {
        if self.choice.is_empty() {
            return Ok(());
        }
        Err(format!("{who} cannot take a start that is left open, as by --maybe, `?` or --empty any"))
    }

    /// What is left to do after the prefix.
    pub fn task(&self) -> Task {
        let mut task = self.unplayed();
        for &id in &self.prefix {
            task.start.play(self.board[id]);
            task.conditions.play(self.board[id]);
        }
        if self.variant == Variant::LongHop {
            task.moving = self.prefix.last().map(|&id| self.board[id].to);
        }
        task.moving = task.moving.or(task.conditions.under_way.map(|under_way| under_way.peg));
        task
    }
}

/// A way to be found from a position to a goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Task {
    /// The board.
    pub board: Arc<Board>,
    /// The position after the prefix.
    pub start: Position,
    /// The holes that it leaves open.
    pub choice: Choice,
    /// Where a plan may end.
    pub goal: Goal,
    /// What is left of the conditions.
    pub conditions: Conditions,
    /// The objective: what makes one plan better than another.
    pub variant: Variant,
    /// If moves matter, where the prefix's last jump landed: that peg can go on without a new move.
    pub moving: Option<Hole>,
}

impl Task {
    /// The goal's number of pegs on some holes, if it prescribes them all and its parity is not the start's.
    pub fn parity_clash(&self, holes: &Position) -> Option<usize> {
        let wanted = holes.shared(&self.goal.full);
        let is_prescribed = holes.pegs().all(|hole| self.goal.value(hole).is_some());
        (is_prescribed && wanted % 2 != holes.shared(&self.start) % 2).then_some(wanted)
    }

    /// The same start, with another goal.
    pub fn with_goal(&self, goal: Goal) -> Self {
        Self { goal, ..self.clone() }
    }

    /// The same task without an objective, so that any plan will do.
    pub fn for_any_plan(&self) -> Self {
        Self { variant: Variant::Standard, ..self.clone() }
    }

    /// The same task from one of its starts.
    pub fn starting(&self, start: Position) -> Self {
        let goal = match self.choice.jumps {
            Some(jumps) => self.goal.narrowed_to_pegs(start.count().checked_sub(jumps)),
            None => self.goal.clone(),
        };
        Self { start, goal, choice: Choice::default(), ..self.clone() }
    }

    /// The same task from the start that some jumps imply.
    pub fn for_plan(&self, jumps: &[JumpId]) -> Self {
        self.starting(self.choice.start_for(&self.board, &self.start, Some(&self.goal), &self.ends(jumps)))
    }

    fn ends(&self, jumps: &[JumpId]) -> Vec<Ends> {
        jumps.iter().map(|&id| self.board[id].into()).collect()
    }

    /// Whether some jumps are a plan.
    pub fn accepts(&self, jumps: &[JumpId]) -> bool {
        let Self { board, start, goal, mut conditions, .. } = self.for_plan(jumps);
        for &id in jumps {
            conditions.play(board[id]);
        }
        conditions.unmet().is_none()
            && replay(&board, &start, &[], &self.ends(jumps))
                .is_ok_and(|(_, finish)| goal.accepts(&board, &finish))
    }

    /// What is left of a Long-hop task after some jumps.
    pub fn after(&self, jumps: &[JumpId]) -> Self {
        let mut rest = self.clone();
        for &id in jumps {
            rest.start.play(self.board[id]);
            rest.moving = Some(self.board[id].to);
        }
        rest
    }

    /// The new moves in some jumps from the start.
    pub fn moves(&self, jumps: &[JumpId]) -> usize {
        count_moves(jumps.iter().map(|&id| self.board[id]), self.moving)
    }

    /// The numbers of jumps that a plan can have, or `None` if counting pegs rules out every plan.
    ///
    /// Each jump takes one peg, and the last peg cannot be taken.
    pub fn jump_range(&self) -> Option<RangeInclusive<usize>> {
        let (fewest_at_start, most_at_start) = self.peg_range().into_inner();
        let (fewest_wanted, most_wanted) = self.goal.peg_range().into_inner();
        let fewest_at_end = if fewest_at_start == 0 { fewest_wanted } else { fewest_wanted.max(1) };
        let most_at_end = most_wanted.min(most_at_start);
        if fewest_at_end > most_at_end {
            return None;
        }
        let range =
            fewest_at_start.saturating_sub(most_at_end)..=most_at_start.saturating_sub(fewest_at_end.max(1));
        match self.choice.jumps {
            Some(jumps) => range.contains(&jumps).then_some(jumps..=jumps),
            None => Some(range),
        }
    }

    /// The numbers of pegs that its start can have.
    pub fn peg_range(&self) -> RangeInclusive<usize> {
        self.start.count() + self.choice.least..=self.start.count() + self.choice.most
    }

    /// The most jumps that a plan can have.
    pub fn most_jumps(&self) -> usize {
        self.jump_range().map_or(0, |range| *range.end())
    }
}
