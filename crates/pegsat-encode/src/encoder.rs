//! A user's own encoder: a program that is given a task as JSON, and prints DIMACS. `docs/encoders.md` has the terms.

use std::fmt::Display;

use pegsat_cnf::Legend;
use pegsat_cnf::dimacs::{self, DimacsError};
use pegsat_game::{Problem, Task, Variant, limits};
use pegsat_io::Program;
use serde_json::{Value, json};

use crate::file::FormulaFile;
use crate::file::comments::Meanings;
use crate::file::folding::read_unfolded;
use crate::{Forks, Formula, VariableMap, names};

/// What stands for the encoding's name in a file or a report.
pub const NAME: &str = "encoder";
/// The version of the JSON.
const FORMAT: u32 = 1;
/// Any encoder may print this many bytes.
const BASE_BYTES: u64 = 64 << 20;
/// An encoder may print this many more bytes for each jump in each step.
const BYTES_PER_JUMP: u64 = 4096;

/// Why an encoder has given no formula, or a wrong one.
#[derive(Debug, thiserror::Error)]
#[error("the encoder {encoder} failed: {cause}")]
pub struct EncoderError {
    encoder: String,
    cause: String,
}

impl EncoderError {
    /// The failure of an encoder.
    pub fn of(encoder: &Program, cause: impl Display) -> Self {
        Self { encoder: encoder.to_string(), cause: cause.to_string() }
    }
}

/// What an encoder is asked: whether a task has a plan of exactly `horizon` jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// The task.
    pub task: Task,
    /// The number of jumps.
    pub horizon: usize,
}

impl Request {
    /// What the encoder reads.
    pub fn json(&self) -> Value {
        let Task { board, start, goal, .. } = &self.task;
        let holes: Vec<&str> = board.holes().map(|hole| board.name(hole)).collect();
        let jumps: Vec<[&str; 3]> =
            board.jumps().iter().map(|jump| jump.holes().map(|hole| board.name(hole))).collect();
        json!({
            "format": FORMAT,
            "holes": holes,
            "jumps": jumps,
            "start": board.names(start),
            "goal": {
                "full": board.names(&goal.full),
                "empty": board.names(&goal.empty),
                "pegs": goal.pegs,
                "stuck": goal.stuck,
            },
            "horizon": self.horizon,
        })
    }

    /// Runs an encoder, and reads the formula that it prints. The formula gets a legend if it is to be `named`. The
    /// result is `None` if `proceed` says no before the encoder has finished.
    pub fn put_to(
        &self,
        encoder: &Program,
        named: bool,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<Formula>, EncoderError> {
        let jump_variables = (self.task.board.jumps().len() * self.horizon) as u64;
        let most_bytes = limits::MODEL_BYTES.min(BASE_BYTES + BYTES_PER_JUMP * jump_variables);
        let input = format!("{}\n", self.json()).into_bytes();
        let printed =
            encoder.filter(input, most_bytes, proceed).map_err(|error| EncoderError::of(encoder, error))?;
        let Some(printed) = printed else {
            return Ok(None);
        };
        match self.read_formula(&printed, named) {
            Ok(formula) => Ok(Some(formula)),
            Err(error) => Err(EncoderError::of(encoder, format!("in its output, {error}"))),
        }
    }

    /// Does what [`Self::put_to`] does, and gives the formula as a file of the problem that the task comes from.
    pub fn file(
        &self,
        problem: &Problem,
        encoder: &Program,
        named: bool,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<FormulaFile>, EncoderError> {
        let Some(formula) = self.put_to(encoder, named, proceed)? else {
            return Ok(None);
        };
        if problem.variant == Variant::Standard {
            return Ok(Some(FormulaFile::new(problem.clone(), NAME, self.horizon, formula)));
        }
        // In the other variants the horizon counts the prefix too, and the formula is about that one cost.
        let horizon = problem.prefix.len() + self.horizon;
        Ok(Some(FormulaFile::new(problem.clone(), NAME, horizon, formula.incomplete())))
    }

    fn read_formula(&self, mut printed: &[u8], named: bool) -> Result<Formula, DimacsError> {
        let mut meanings = Meanings::new(named);
        meanings.set_board(&self.task.board);
        let cnf = read_unfolded(&mut |comment| meanings.take(comment), |comments| {
            dimacs::read_commented(&mut printed, limits::CLAUSES, comments)
        })?;
        let (variable_map, mut legend) = meanings.finish(&cnf)?;
        if let Some(legend) = &mut legend {
            self.name_jumps(legend, &variable_map);
        }
        // The formula holds every plan only if no plan can have another number of jumps.
        let complete = self.task.jump_range().is_none_or(|range| range == (self.horizon..=self.horizon));
        Ok(Formula { cnf, legend, variable_map, complete, forks: Forks::default() })
    }

    /// Names the jump variables that the encoder has left without a name.
    fn name_jumps(&self, legend: &mut Legend, map: &VariableMap) {
        let words = names::jump_words(&self.task.board);
        for (step, jumps) in (1..).zip(map.jump_lits()) {
            for &(id, played) in jumps {
                if played.is_positive() && !legend.has_name(played.number()) {
                    legend.set_name(played.number(), format!("jump({step},{})", words[id.index()]));
                }
            }
        }
    }
}
