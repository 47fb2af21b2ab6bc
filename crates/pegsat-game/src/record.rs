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
        let holes = HolesByName::new(&self.holes);
        let board = self.board(&holes)?;
        let start = holes.position(&self.start)?;
        let goal = self.goal.goal(&holes, &board)?;
        let ends: Vec<Ends> = self.prefix.iter().map(|names| holes.ends(names)).collect::<Result<_, _>>()?;
        let (prefix, _) = replay(&board, &start, &[], &ends)?;
        let choice = match &self.maybe {
            Some((open, pegs)) => Choice::new(&holes.position(open)?, *pegs),
            None => Choice::default(),
        };
        let conditions = match &self.conditions {
            Some(record) => record.conditions(&holes)?,
            None => Conditions::default(),
        };
        let prefix_holes = prefix.iter().flat_map(|&id| board[id].holes());
        let uses_open_hole = start.pegs().chain(prefix_holes).any(|hole| choice.has(hole));
        if choice.most > choice.holes.len() || uses_open_hole {
            return Err(RecordError::BadChoice);
        }
        conditions.check(&board, Some(&start)).map_err(RecordError::Condition)?;
        Ok(Problem { choice, prefix, conditions, variant: self.variant, ..Problem::new(board, start, goal) })
    }

    fn board(&self, holes: &HolesByName<'_>) -> Result<Board, RecordError> {
        let jumps: Option<Vec<Jump>> = match &self.jumps {
            Some(jumps) => Some(jumps.iter().map(|names| holes.jump(names)).collect::<Result<_, _>>()?),
            None => None,
        };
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

impl GoalRecord {
    fn goal(&self, holes: &HolesByName<'_>, board: &Board) -> Result<Goal, RecordError> {
        let full = holes.position(&self.full)?;
        let empty = holes.position(&self.empty)?;
        if let Some(both) = full.pegs().find(|&hole| empty.has(hole)) {
            return Err(RecordError::Contradiction(board.name(both).to_owned()));
        }
        Ok(Goal { full, empty, pegs: self.pegs, stuck: self.stuck })
    }
}

impl ConditionsRecord {
    fn conditions(&self, holes: &HolesByName<'_>) -> Result<Conditions, RecordError> {
        let mut carry = Vec::new();
        for (peg, to) in &self.carry {
            carry.push(Carry { peg: holes.hole(peg)?, to: holes.optional_hole(to.as_deref())? });
        }
        let watch = holes.optional_hole(self.watch.as_deref())?;
        Ok(Conditions {
            carry,
            watch,
            last_move: self.last_move,
            long_move: self.long_move,
            ..Conditions::default()
        })
    }
}

/// Finds a record's holes by their names.
struct HolesByName<'a> {
    holes: HashMap<&'a str, Hole>,
    count: usize,
}

impl<'a> HolesByName<'a> {
    fn new(names: &'a [String]) -> Self {
        Self {
            holes: names.iter().map(String::as_str).zip((0..).map(Hole::new)).collect(),
            count: names.len(),
        }
    }

    fn hole(&self, name: &str) -> Result<Hole, RecordError> {
        self.holes.get(name).copied().ok_or_else(|| RecordError::UnknownHole(name.to_owned()))
    }

    fn optional_hole(&self, name: Option<&str>) -> Result<Option<Hole>, RecordError> {
        name.map(|name| self.hole(name)).transpose()
    }

    fn position(&self, names: &[String]) -> Result<Position, RecordError> {
        let pegs: Vec<Hole> = names.iter().map(|name| self.hole(name)).collect::<Result<_, _>>()?;
        Ok(Position::with_pegs(self.count, pegs))
    }

    fn jump(&self, [from, over, to]: &[String; 3]) -> Result<Jump, RecordError> {
        Ok(Jump { from: self.hole(from)?, over: self.hole(over)?, to: self.hole(to)? })
    }

    fn ends(&self, names: &[String]) -> Result<Ends, RecordError> {
        match names {
            [from, to] => Ok(Ends { from: self.hole(from)?, over: None, to: self.hole(to)? }),
            [from, to, over] => {
                Ok(Ends { from: self.hole(from)?, over: Some(self.hole(over)?), to: self.hole(to)? })
            }
            _ => Err(BoardError::BadJump.into()),
        }
    }
}

/// FNV-1a over some numbers, in hexadecimal. It shows that a file was edited; it does not resist a forger.
pub fn checksum(words: impl Iterator<Item = u64>) -> String {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    let hash = words.fold(OFFSET_BASIS, |hash, word| (hash ^ word).wrapping_mul(PRIME));
    format!("{hash:016x}")
}
