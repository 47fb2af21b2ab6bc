//! A problem as plain data, for the files that must carry one: formulas and proofs.
//!
//! Stored files depend on this shape. Fields may be added with defaults, never changed.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use crate::{
    Board, BoardError, Carry, Cell, Choice, Conditions, Ends, Goal, Hole, Jump, Lattice, PlanError, Position,
    Problem, Variant, replay,
};

/// Why a record holds no problem.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum RecordError {
    #[error(transparent)]
    Board(#[from] BoardError),
    #[error("the hole {0:?} is not on the board")]
    UnknownHole(String),
    #[error("the holes' names do not match their cells")]
    Misnamed,
    #[error("the goal wants {0} both full and empty")]
    Contradiction(String),
    #[error("an open hole has a peg or a jump of the prefix, or there are too few of them")]
    BadChoice,
    #[error("{0}")]
    Condition(String),
    #[error("in the prefix, {0}")]
    Prefix(#[from] PlanError),
}

/// A problem, with holes by name.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProblemRecord {
    variant: Variant,
    holes: Vec<String>,
    /// The lattice, and each hole's column and row.
    grid: Option<(Lattice, Vec<(i32, i32)>)>,
    /// The jumps, unless they are the lattice's own.
    jumps: Option<Vec<[String; 3]>>,
    start: Vec<String>,
    /// Each jump's ends, and then the hole that it goes over if the ends leave that open.
    prefix: Vec<Vec<String>>,
    goal: GoalRecord,
    /// The holes that start either way, and the number of pegs on them if that is prescribed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    maybe: Option<(Vec<String>, Option<usize>)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    conditions: Option<ConditionsRecord>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ConditionsRecord {
    carry: Vec<(String, Option<String>)>,
    watch: Option<String>,
    last_move: usize,
    long_move: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct GoalRecord {
    full: Vec<String>,
    empty: Vec<String>,
    pegs: Option<usize>,
    stuck: bool,
}

impl ProblemRecord {
    /// Writes a problem down.
    pub fn of(problem: &Problem) -> Self {
        let Problem { board, goal, choice, conditions, .. } = problem;
        let name = |hole: Hole| board.name(hole).to_owned();
        let names = |position: &Position| position.pegs().map(name).collect();
        let cells = board.cells().map(|cells| cells.iter().map(|cell| (cell.column, cell.row)).collect());
        let written = |jump: Jump| {
            let holes = [jump.from, jump.to].into_iter().chain(board.needs_over(jump).then_some(jump.over));
            holes.map(name).collect()
        };
        Self {
            variant: problem.variant,
            holes: board.holes().map(name).collect(),
            grid: board.lattice().zip(cells),
            jumps: (!board.is_regular())
                .then(|| board.jumps().iter().map(|jump| jump.holes().map(name)).collect()),
            start: names(&problem.start),
            prefix: problem.prefix.iter().map(|&id| written(board[id])).collect(),
            goal: GoalRecord {
                full: names(&goal.full),
                empty: names(&goal.empty),
                pegs: goal.pegs,
                stuck: goal.stuck,
            },
            maybe: (!choice.is_empty()).then(|| (names(&choice.set(board.size())), choice.pegs())),
            conditions: (!conditions.is_empty()).then(|| ConditionsRecord {
                carry: conditions.carry.iter().map(|carry| (name(carry.peg), carry.to.map(name))).collect(),
                watch: conditions.watch.map(name),
                last_move: conditions.last_move,
                long_move: conditions.long_move,
            }),
        }
    }

    /// Builds the problem again, and trusts nothing in the record.
    pub fn problem(&self) -> Result<Problem, RecordError> {
        let holes: HashMap<&String, Hole> = self.holes.iter().zip((0..).map(Hole::new)).collect();
        let hole =
            |name: &String| holes.get(name).copied().ok_or_else(|| RecordError::UnknownHole(name.clone()));
        let jump =
            |[from, over, to]: &[String; 3]| Ok(Jump { from: hole(from)?, over: hole(over)?, to: hole(to)? });
        let jumps =
            self.jumps.as_ref().map(|jumps| jumps.iter().map(jump).collect::<Result<Vec<_>, RecordError>>());
        let board = self.board(jumps.transpose()?)?;

        let position = |names: &[String]| -> Result<Position, RecordError> {
            Ok(Position::with_pegs(board.size(), names.iter().map(hole).collect::<Result<Vec<_>, _>>()?))
        };
        let start = position(&self.start)?;
        let GoalRecord { full, empty, pegs, stuck } = &self.goal;
        let goal = Goal { full: position(full)?, empty: position(empty)?, pegs: *pegs, stuck: *stuck };
        if let Some(both) = goal.full.pegs().find(|&hole| goal.empty.has(hole)) {
            return Err(RecordError::Contradiction(board.name(both).to_owned()));
        }
        let ends = self.prefix.iter().map(|jump| match &jump[..] {
            [from, to, over @ ..] if over.len() < 2 => {
                Ok(Ends { from: hole(from)?, over: over.first().map(hole).transpose()?, to: hole(to)? })
            }
            _ => Err(BoardError::BadJump.into()),
        });
        let (prefix, _) = replay(&board, &start, &[], &ends.collect::<Result<Vec<_>, RecordError>>()?)?;
        let choice = match &self.maybe {
            Some((holes, pegs)) => Choice::new(&position(holes)?, *pegs),
            None => Choice::default(),
        };
        let mut conditions = Conditions::default();
        if let Some(ConditionsRecord { carry, watch, last_move, long_move }) = &self.conditions {
            for (peg, to) in carry {
                conditions.carry.push(Carry { peg: hole(peg)?, to: to.as_ref().map(hole).transpose()? });
            }
            conditions.watch = watch.as_ref().map(hole).transpose()?;
            (conditions.last_move, conditions.long_move) = (*last_move, *long_move);
        }
        let mut used = start.pegs().chain(prefix.iter().flat_map(|&id| board[id].holes()));
        if choice.most > choice.holes.len() || used.any(|hole| choice.has(hole)) {
            return Err(RecordError::BadChoice);
        }
        drop(used);
        conditions.check(&board, Some(&start)).map_err(RecordError::Condition)?;
        Ok(Problem { choice, prefix, conditions, variant: self.variant, ..Problem::new(board, start, goal) })
    }

    fn board(&self, jumps: Option<Vec<Jump>>) -> Result<Board, RecordError> {
        let Some((lattice, cells)) = &self.grid else {
            return Ok(Board::named(self.holes.clone(), jumps.unwrap_or_default())?);
        };
        let cells: Vec<Cell> = cells.iter().map(|&(column, row)| Cell::new(column, row)).collect();
        let regular = Board::on_lattice(*lattice, &cells)?;
        if !regular.holes().map(|hole| regular.name(hole)).eq(&self.holes) {
            return Err(RecordError::Misnamed);
        }
        Ok(match jumps {
            Some(jumps) => regular.with_jumps(jumps)?,
            None => regular,
        })
    }
}

/// FNV-1a over some numbers, in hexadecimal. It shows that a file was edited; it does not resist a forger.
pub fn checksum(words: impl Iterator<Item = u64>) -> String {
    format!(
        "{:016x}",
        words.fold(0xcbf2_9ce4_8422_2325, |hash: u64, word| (hash ^ word).wrapping_mul(0x0100_0000_01b3))
    )
}
