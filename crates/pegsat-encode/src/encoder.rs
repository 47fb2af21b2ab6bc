//! A user's own encoder: a program that is given a task as JSON, and prints DIMACS. `docs/encoders.md` has the terms.

use pegsat_cnf::{Legend, dimacs};
use pegsat_game::{Position, Problem, Task, Variant, limits};
use pegsat_io::{Program, ProgramError};
use serde_json::{Value, json};

use crate::file::FormulaFile;
use crate::file::comments::{Meanings, unfolded};
use crate::{Forks, Formula, names};

/// What stands for the encoding's name in a file or a report.
pub const NAME: &str = "encoder";
/// The version of the JSON.
const FORMAT: u32 = 1;
/// An encoder may print this many bytes, and this many more for each jump in each step.
const BYTES: (u64, u64) = (64 << 20, 4096);

/// Why an encoder has given no formula, or a wrong one.
#[derive(Debug, thiserror::Error)]
#[error("the encoder {0} failed: {1}")]
pub struct EncoderError(String, String);

impl EncoderError {
    /// The failure of an encoder.
    pub fn of(encoder: &Program, cause: impl std::fmt::Display) -> Self {
        Self(encoder.to_string(), cause.to_string())
    }
}

/// What an encoder is asked: whether a task has a plan of exactly `horizon` jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Request {
    pub task: Task,
    pub horizon: usize,
}

impl Request {
    /// What the encoder reads.
    pub fn json(&self) -> Value {
        let Task { board, start, goal, .. } = &self.task;
        let names = |holes: &Position| board.names(holes);
        json!({
            "format": FORMAT,
            "holes": board.holes().map(|hole| board.name(hole)).collect::<Vec<_>>(),
            "jumps": board.jumps().iter().map(|jump| jump.holes().map(|hole| board.name(hole))).collect::<Vec<_>>(),
            "start": names(start),
            "goal": {"full": names(&goal.full), "empty": names(&goal.empty), "pegs": goal.pegs, "stuck": goal.stuck},
            "horizon": self.horizon,
        })
    }

    /// The formula that an encoder prints, with a legend if it is to be `named`; or `None` once `proceed` says no.
    pub fn put_to(
        &self,
        encoder: &Program,
        named: bool,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<Formula>, EncoderError> {
        let size = (self.task.board.jumps().len() * self.horizon) as u64;
        let most_bytes = limits::MODEL_BYTES.min(BYTES.0 + BYTES.1 * size);
        let printed = encoder.filter(format!("{}\n", self.json()).into_bytes(), most_bytes, proceed);
        let printed = printed.map_err(|error: ProgramError| EncoderError::of(encoder, error))?;
        let read = |printed: Vec<u8>| {
            self.formula(&printed, named)
                .map_err(|error| EncoderError::of(encoder, format!("in its output, {error}")))
        };
        printed.map(read).transpose()
    }

    /// The same as a file for the problem that the task is of.
    pub fn file(
        &self,
        problem: &Problem,
        encoder: &Program,
        named: bool,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<FormulaFile>, EncoderError> {
        let file = |formula: Formula| match problem.variant {
            Variant::Standard => FormulaFile::new(problem.clone(), NAME, self.horizon, formula),
            _ => FormulaFile::new(
                problem.clone(),
                NAME,
                problem.prefix.len() + self.horizon,
                formula.incomplete(),
            ),
        };
        Ok(self.put_to(encoder, named, proceed)?.map(file))
    }

    fn formula(&self, mut printed: &[u8], named: bool) -> Result<Formula, dimacs::DimacsError> {
        let mut meanings = Meanings::new(named);
        meanings.set_board(&self.task.board);
        let cnf = unfolded(&mut |comment| meanings.take(comment), |comments| {
            dimacs::read_commented(&mut printed, limits::CLAUSES, comments)
        })?;
        let (variable_map, legend) = meanings.finish(&cnf)?;
        let complete = self.task.jump_range().is_none_or(|range| range == (self.horizon..=self.horizon));
        let mut formula = Formula { cnf, legend, variable_map, complete, forks: Forks::default() };
        if let Some(legend) = &mut formula.legend {
            self.name_jumps(legend, &formula.variable_map);
        }
        Ok(formula)
    }

    /// Names the jump variables that the encoder has not.
    fn name_jumps(&self, legend: &mut Legend, map: &crate::VariableMap) {
        let words = names::jump_words(&self.task.board);
        for (step, jumps) in (1..).zip(map.jump_lits()) {
            for &(id, played) in jumps.iter().filter(|(_, played)| played.is_positive()) {
                if !legend.has_name(played.number()) {
                    legend.set_name(played.number(), format!("jump({step},{})", words[id.index()]));
                }
            }
        }
    }
}
