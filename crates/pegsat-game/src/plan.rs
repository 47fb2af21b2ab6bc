//! Plans, and the replay that is the only way to make one.

use crate::{Board, Breach, Ends, Hole, Jump, JumpId, Position, Problem, Variant};

/// What is wrong with a jump.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Fault {
    #[error("is not a jump on this board")]
    NoSuchJump,
    #[error("starts from an empty hole")]
    NoPeg,
    #[error("jumps over an empty hole, {0}")]
    NothingToTake(String),
    #[error("may go over {0} or over {1}: write `FROM over HOLE to TO`")]
    Unclear(String, String),
    #[error("lands on a peg")]
    Blocked,
    #[error("is not the prefix's {0}")]
    LeavesPrefix(String),
}

/// Why some jumps are not a plan.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PlanError {
    /// A jump cannot be played.
    #[error("jump {jump} (move {of_move}), {from}-{to}, {fault}")]
    Illegal {
        /// Its number, counted from 1.
        jump: usize,
        /// The number of the move that it belongs to, counted from 1.
        of_move: usize,
        /// The hole that it starts from.
        from: String,
        /// The hole that it lands on.
        to: String,
        /// What is wrong.
        fault: Fault,
    },
    /// A plan in PDDL breaks a rule of its domain.
    #[error("line {line}: {cause}")]
    Action {
        /// The action's line, counted from 1.
        line: usize,
        /// What is wrong.
        cause: String,
    },
    /// The jumps stop within the prefix.
    #[error("the jumps stop before the prefix is complete")]
    ShortOfPrefix,
    /// Every jump is legal, but the last position is not a goal.
    #[error("every jump is legal, but the goal is not reached: {0}")]
    GoalMissed(String),
    /// Every jump is legal, but a condition is broken.
    #[error("the condition `{condition}` is broken: {cause}")]
    Condition {
        /// The condition, as a line of a puzzle's file.
        condition: String,
        /// The number of the jump that breaks it, counted from 1: the last, if it is unmet at the end.
        jump: usize,
        /// The number of that jump's move.
        of_move: usize,
        /// What that jump does.
        cause: String,
    },
}

/// The number of moves in a run of jumps, after a jump that landed on `moving`.
pub fn count_moves(jumps: impl IntoIterator<Item = Jump>, mut moving: Option<Hole>) -> usize {
    let mut moves = 0;
    for jump in jumps {
        if moving != Some(jump.from) {
            moves += 1;
        }
        moving = Some(jump.to);
    }
    moves
}

/// Plays jumps, given by their ends, that must agree with `prefix` as far as both go. Gives their numbers, and the
/// position after them.
pub fn replay(
    board: &Board,
    start: &Position,
    prefix: &[JumpId],
    ends: &[Ends],
) -> Result<(Vec<JumpId>, Position), PlanError> {
    let mut position = start.clone();
    let mut played: Vec<JumpId> = Vec::with_capacity(ends.len());
    for (index, &named) in ends.iter().enumerate() {
        let illegal = |fault: Fault| PlanError::Illegal {
            jump: index + 1,
            of_move: ends[..=index].chunk_by(|last, next| last.to == next.from).count(),
            from: board.name(named.from).to_owned(),
            to: board.name(named.to).to_owned(),
            fault,
        };
        let id = legal_jump(board, &position, named).map_err(illegal)?;
        if let Some(&fixed) = prefix.get(index)
            && fixed != id
        {
            let wanted = format!("{}-{}", board.name(board[fixed].from), board.name(board[fixed].to));
            return Err(illegal(Fault::LeavesPrefix(wanted)));
        }
        position.play(board[id]);
        played.push(id);
    }
    Ok((played, position))
}

/// The one jump with these ends that is legal in a position.
fn legal_jump(board: &Board, position: &Position, ends: Ends) -> Result<JumpId, Fault> {
    let over = |id: JumpId| board.name(board[id].over).to_owned();
    let first = board.fitting(ends).next().ok_or(Fault::NoSuchJump)?;
    if !position.has(ends.from) {
        return Err(Fault::NoPeg);
    }
    if position.has(ends.to) {
        return Err(Fault::Blocked);
    }
    let mut over_pegs = board.fitting(ends).filter(|&id| position.has(board[id].over));
    let id = over_pegs.next().ok_or_else(|| Fault::NothingToTake(over(first)))?;
    match over_pegs.next() {
        Some(other) => Err(Fault::Unclear(over(id), over(other))),
        None => Ok(id),
    }
}

/// Jumps that have been replayed from a problem's start, through its prefix, to its goal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    start: Position,
    jumps: Vec<Jump>,
    finish: Position,
}

impl Plan {
    /// Replays a whole plan, given by the ends of its jumps. Of the starts that it works from, it gets the smallest.
    pub fn replay(problem: &Problem, ends: &[Ends]) -> Result<Self, PlanError> {
        let board = &problem.board;
        let start = problem.choice.start_for(board, &problem.start, Some(&problem.goal), ends);
        let (played, finish) = replay(board, &start, &problem.prefix, ends)?;
        if played.len() < problem.prefix.len() {
            return Err(PlanError::ShortOfPrefix);
        }
        let jumps: Vec<Jump> = played.iter().map(|&id| board[id]).collect();
        let mut left = problem.conditions.clone();
        for (index, &jump) in jumps.iter().enumerate() {
            left.play(jump);
            if let Some(breach) = left.breach {
                return Err(broken(problem, &jumps[..=index], breach));
            }
        }
        if !problem.goal.accepts(board, &finish) {
            return Err(PlanError::GoalMissed(shortfall(problem, &finish)));
        }
        if let Some(breach) = left.unmet() {
            return Err(broken(problem, &jumps, breach));
        }
        Ok(Self { start, jumps, finish })
    }

    /// Replays the problem's prefix and then these jumps.
    pub fn after_prefix(problem: &Problem, rest: &[JumpId]) -> Result<Self, PlanError> {
        let jumps = problem.prefix.iter().chain(rest).map(|&id| problem.board[id]);
        Self::replay(problem, &jumps.map(Ends::from).collect::<Vec<_>>())
    }

    /// The first position.
    pub fn start(&self) -> &Position {
        &self.start
    }

    /// The jumps, the prefix included.
    pub fn jumps(&self) -> &[Jump] {
        &self.jumps
    }

    /// The same, as [`Self::replay`] takes them.
    pub fn ends(&self) -> Vec<Ends> {
        self.jumps.iter().copied().map(Ends::from).collect()
    }

    /// The moves: runs of jumps by one peg.
    pub fn moves(&self) -> impl Iterator<Item = &[Jump]> {
        self.jumps.chunk_by(|last, next| last.to == next.from)
    }

    /// The last position.
    pub fn finish(&self) -> &Position {
        &self.finish
    }

    /// The number of jumps in the last move.
    pub fn last_move(&self) -> usize {
        self.moves().last().map_or(0, <[Jump]>::len)
    }

    /// What the variant minimises.
    pub fn cost(&self, variant: Variant) -> usize {
        match variant {
            Variant::Standard | Variant::Fools | Variant::FewestJumps => self.jumps.len(),
            Variant::LongHop => self.moves().count(),
            Variant::FewestPegs => self.finish.count(),
            Variant::SmallestArmy => self.start.count(),
            Variant::LongestLastMove => self.start.size() - self.last_move(),
        }
    }
}

/// The error for some jumps, of which the last breaks a condition or leaves it unmet.
fn broken(problem: &Problem, jumps: &[Jump], breach: Breach) -> PlanError {
    let board = &problem.board;
    let jump = jumps.len();
    let of_move = count_moves(jumps.iter().copied(), None);
    let (condition, deed) = problem.conditions.describe(board, breach);
    let is_midway = matches!(breach, Breach::CarriedTaken(_) | Breach::WatchedTaken | Breach::WatchedEarly);
    let named = |last: &Jump| {
        format!("jump {jump} (move {of_move}), {}-{}", board.name(last.from), board.name(last.to))
    };
    let cause = match jumps.last().map(named) {
        Some(last) if is_midway => format!("{last}, {deed}"),
        Some(last) => format!("after {last}, the plan {deed}"),
        None => format!("with no jump, the plan {deed}"),
    };
    PlanError::Condition { condition, jump, of_move, cause }
}

/// The first way in which a position falls short of the goal.
fn shortfall(problem: &Problem, finish: &Position) -> String {
    let Problem { board, goal, .. } = problem;
    let wanted = goal.peg_range();
    if wanted.start() == wanted.end() && finish.count() != *wanted.start() {
        format!("the number of pegs left is {}, not {}", finish.count(), wanted.start())
    } else if let Some(hole) = goal.full.pegs().find(|&hole| !finish.has(hole)) {
        format!("{} is empty", board.name(hole))
    } else if let Some(hole) = goal.empty.pegs().find(|&hole| finish.has(hole)) {
        format!("{} still holds a peg", board.name(hole))
    } else if let Some(id) = board.legal_jumps(finish).next().filter(|_| goal.stuck) {
        format!("{}-{} can still be played", board.name(board[id].from), board.name(board[id].to))
    } else {
        "no position meets it".to_owned()
    }
}
