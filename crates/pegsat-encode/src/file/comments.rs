//! The comments that say what a formula's variables mean. They are read one by one, so that none is kept as text.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::Arc;

use pegsat_cnf::dimacs::{Comment, DimacsError, excerpt};
use pegsat_cnf::{Cnf, Legend, Lit};
use pegsat_game::{Board, Ends, Hole, Jump, JumpId, limits};

pub(crate) use super::folding::unfolded;
use crate::VariableMap;
use crate::unrolling::State;
use crate::variable_map::StepMap;

/// A comment's first word, and the rest.
pub(super) fn split(text: &str) -> (&str, &str) {
    text.split_once([' ', '\t']).map_or((text, ""), |(key, rest)| (key, rest.trim()))
}

pub(super) fn fault(line: usize, key: &str, cause: &dyn Display) -> DimacsError {
    DimacsError { line, message: format!("in the `c {key}` comment: {cause}") }
}

/// What the comments have said so far.
#[derive(Default)]
pub(crate) struct Meanings {
    board: Option<(Arc<Board>, HashMap<String, Hole>)>,
    steps: Vec<StepMap>,
    chosen: Vec<(Hole, Lit)>,
    /// The legend, if it is wanted.
    legend: Option<Legend>,
    /// The highest variable that they mention, and its line.
    highest: (usize, usize),
    /// The number of the comments about single variables or clauses, and the bytes of those that mean nothing.
    entries: u64,
    remarks: u64,
}

impl Meanings {
    /// Nothing yet. A legend is kept only if the formula is to be `named`.
    pub(crate) fn new(named: bool) -> Self {
        Self { legend: named.then(Legend::default), ..Self::default() }
    }

    /// Says which board the steps are on.
    pub(crate) fn set_board(&mut self, board: &Arc<Board>) {
        let holes = board.holes().map(|hole| (board.name(hole).to_owned(), hole)).collect();
        self.board = Some((Arc::clone(board), holes));
    }

    /// Takes in a comment, of any kind.
    pub(crate) fn take(&mut self, Comment { line, text, .. }: Comment<'_>) -> Result<(), DimacsError> {
        let (key, rest) = split(text);
        let taken = match key {
            "step" => self.begin(StepMap::Jumps(Vec::new())),
            "move" => self.begin(StepMap::Move(Vec::new())),
            "bag" => self.begin(StepMap::Bag(Vec::new())),
            "maybe" => self.maybe(rest, line),
            "state" => self.state(rest, line),
            "jump" => self.jump(rest, line),
            "varname" => self.name(rest, line),
            "family" => self.family(rest),
            // A list for model counters may be as long as the formula has variables.
            "p" => Ok(()),
            _ => return self.pass_over(Comment { line, text, leading: true }),
        };
        self.entries += 1;
        let counted = if self.entries > limits::ENTRIES { Err("there are too many of them") } else { taken };
        counted.map_err(|cause| fault(line, key, &format!("{cause}; found {:?}", excerpt(text))))
    }

    /// Counts a comment that means nothing, so that no file is endless.
    pub(crate) fn pass_over(&mut self, Comment { line, text, .. }: Comment<'_>) -> Result<(), DimacsError> {
        self.remarks += 3 + text.len() as u64;
        if self.remarks <= limits::COMMENT_BYTES {
            return Ok(());
        }
        let message =
            format!("the comments are longer than the limit of {} MiB", limits::COMMENT_BYTES >> 20);
        Err(DimacsError { line, message })
    }

    fn begin(&mut self, step: StepMap) -> Result<(), &'static str> {
        // The step that continues a prefix is beyond the horizon, and so are the inserted moves.
        if self.steps.len() > 2 * limits::HORIZON + 1 {
            return Err("there are more steps than any formula has");
        }
        self.steps.push(step);
        Ok(())
    }

    fn lit(&mut self, word: &str, line: usize) -> Option<Lit> {
        let lit = Lit::from_dimacs(word.parse().ok()?)?;
        self.highest = self.highest.max((lit.number(), line));
        Some(lit)
    }

    fn state(&mut self, text: &str, line: usize) -> Result<(), &'static str> {
        let pegs: Option<Vec<Lit>> = text.split_ascii_whitespace().map(|word| self.lit(word, line)).collect();
        let size = self.board.as_ref().map(|(board, _)| board.size());
        let pegs = pegs.filter(|pegs| Some(pegs.len()) == size).ok_or("expected a variable for each hole")?;
        self.begin(StepMap::State(State(pegs)))
    }

    fn maybe(&mut self, text: &str, line: usize) -> Result<(), &'static str> {
        let (peg, hole) = split(text);
        let hole = self.board.as_ref().and_then(|(_, names)| names.get(hole).copied());
        let chosen = hole.zip(self.lit(peg, line)).ok_or("expected VARIABLE HOLE")?;
        self.chosen.push(chosen);
        Ok(())
    }

    fn jump(&mut self, text: &str, line: usize) -> Result<(), &'static str> {
        let (played, holes) = split(text);
        let played = self.lit(played, line).ok_or("expected VARIABLE FROM TO OVER")?;
        let (board, names) = self.board.as_ref().ok_or("no `c problem` comment comes before it")?;
        let Some(StepMap::Jumps(jumps) | StepMap::Move(jumps) | StepMap::Bag(jumps)) = self.steps.last_mut()
        else {
            return Err("it is in no `c step` or `c move`");
        };
        let holes: Option<Vec<Hole>> =
            holes.split_ascii_whitespace().map(|name| names.get(name).copied()).collect();
        let (from, to, over) = match holes.ok_or("it has a name that is no hole's")?[..] {
            [from, to] => (from, to, None),
            [from, to, over] => (from, to, Some(over)),
            _ => return Err("expected VARIABLE FROM TO OVER"),
        };
        match board.fitting(Ends { from, over, to }).collect::<Vec<JumpId>>()[..] {
            _ if jumps.len() >= 2 * board.jumps().len() => {
                return Err("its step has more jumps than the board");
            }
            [id] => jumps.push((id, played)),
            [_, ..] => return Err("two jumps have these ends: add OVER after FROM and TO"),
            [] if over.is_some_and(|over| board.id_of(Jump { from, over: to, to: over }).is_some()) => {
                return Err("the hole that is jumped must come last: VARIABLE FROM TO OVER");
            }
            [] => return Err("the board has no such jump"),
        }
        Ok(())
    }

    fn name(&mut self, text: &str, line: usize) -> Result<(), &'static str> {
        if self.legend.is_some() {
            let (variable, name) = split(text);
            let variable = self
                .lit(variable, line)
                .filter(|_| !name.is_empty())
                .ok_or("expected a variable and its name")?;
            self.legend
                .iter_mut()
                .for_each(|legend| legend.set_name(variable.number(), name.replace(' ', "")));
        }
        Ok(())
    }

    fn family(&mut self, text: &str) -> Result<(), &'static str> {
        let Some(legend) = &mut self.legend else { return Ok(()) };
        let (family, runs) = split(text);
        for run in runs.split_ascii_whitespace() {
            let (first, last) = run.split_once('-').unwrap_or((run, run));
            let run =
                first.parse::<u32>().ok().zip(last.parse::<u32>().ok()).filter(|(first, last)| first <= last);
            let (first, last) = run.ok_or("expected a name, and runs of clauses such as 1-20")?;
            legend.set_family(first as usize..=last as usize, family);
        }
        Ok(())
    }

    /// The steps, and the legend if one is wanted; unless they mention a variable that the formula lacks.
    pub(crate) fn finish(self, cnf: &Cnf) -> Result<(VariableMap, Option<Legend>), DimacsError> {
        let (variable, line) = self.highest;
        if variable > cnf.variables() {
            let message = format!(
                "this comment has the variable {variable}, but the formula has only {}",
                cnf.variables()
            );
            return Err(DimacsError { line, message });
        }
        Ok((VariableMap { steps: self.steps, chosen: self.chosen }, self.legend))
    }
}
