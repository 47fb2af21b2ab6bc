//! The comments that say what a formula's variables mean. They are read one by one, so that none is kept as text.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use pegsat_cnf::dimacs::{Comment, DimacsError, excerpt};
use pegsat_cnf::{Cnf, Legend, Lit};
use pegsat_game::{Board, Ends, Hole, Jump, JumpId, limits};

use crate::VariableMap;
use crate::unrolling::{OpenHole, State};
use crate::variable_map::StepMap;

/// The bytes of a comment's line beside its text: the `c`, a space and the line's end.
const BYTES_AROUND_TEXT: u64 = 3;
/// The bytes in a MiB.
const MIB: u64 = 1 << 20;
/// The fault of a `c jump` comment that has the wrong form.
const EXPECTED_JUMP: &str = "expected VARIABLE FROM TO OVER";

/// What is wrong with a comment.
type Fault = &'static str;

/// A text's first word, and the rest.
pub(super) fn split_first_word(text: &str) -> (&str, &str) {
    match text.split_once([' ', '\t']) {
        Some((word, rest)) => (word, rest.trim()),
        None => (text, ""),
    }
}

/// The error for a fault in the comment that begins with this key.
pub(super) fn comment_error(line: usize, key: &str, cause: &dyn Display) -> DimacsError {
    DimacsError { line, message: format!("in the `c {key}` comment: {cause}") }
}

/// A board, with its holes by their names.
struct NamedBoard {
    board: Arc<Board>,
    holes: HashMap<String, Hole>,
}

impl NamedBoard {
    /// Reads `FROM TO` or `FROM TO OVER`.
    fn read_ends(&self, text: &str) -> Result<Ends, Fault> {
        let mut holes = Vec::new();
        for name in text.split_ascii_whitespace() {
            holes.push(*self.holes.get(name).ok_or("it has a name that is no hole's")?);
        }
        match holes[..] {
            [from, to] => Ok(Ends { from, over: None, to }),
            [from, to, over] => Ok(Ends { from, over: Some(over), to }),
            _ => Err(EXPECTED_JUMP),
        }
    }

    /// The one jump that has these ends.
    fn jump_with(&self, ends: Ends) -> Result<JumpId, Fault> {
        let mut fitting = self.board.fitting(ends);
        if let Some(id) = fitting.next() {
            return match fitting.next() {
                Some(_) => Err("two jumps have these ends: add OVER after FROM and TO"),
                None => Ok(id),
            };
        }
        if let Some(last_hole) = ends.over
            && self.board.id_of(Jump { from: ends.from, over: ends.to, to: last_hole }).is_some()
        {
            return Err("the hole that is jumped must come last: VARIABLE FROM TO OVER");
        }
        Err("the board has no such jump")
    }
}

/// A variable, and the line of a comment that has it.
#[derive(Clone, Copy, Default)]
struct Mention {
    variable: usize,
    line: usize,
}

/// What the comments have said so far.
#[derive(Default)]
pub(crate) struct Meanings {
    board: Option<NamedBoard>,
    steps: Vec<StepMap>,
    open_holes: Vec<OpenHole>,
    /// The legend, if it is wanted.
    legend: Option<Legend>,
    /// The last mention of the highest variable.
    highest: Mention,
    /// The number of the comments that mean something.
    entries: u64,
    /// The bytes of the comments that mean nothing.
    ignored_bytes: u64,
}

impl Meanings {
    /// Nothing yet. A legend is kept only if the formula is to be `named`.
    pub(crate) fn new(named: bool) -> Self {
        Self { legend: named.then(Legend::default), ..Self::default() }
    }

    /// Says which board the steps are on.
    pub(crate) fn set_board(&mut self, board: &Arc<Board>) {
        let holes = board.holes().map(|hole| (board.name(hole).to_owned(), hole)).collect();
        self.board = Some(NamedBoard { board: Arc::clone(board), holes });
    }

    /// Takes in a comment, of any kind.
    pub(crate) fn take(&mut self, comment: Comment<'_>) -> Result<(), DimacsError> {
        let Comment { line, text, .. } = comment;
        let (key, rest) = split_first_word(text);
        let mut taken = match key {
            "step" => self.begin_step(StepMap::Jumps(Vec::new())),
            "move" => self.begin_step(StepMap::Move(Vec::new())),
            "bag" => self.begin_step(StepMap::Bag(Vec::new())),
            "maybe" => self.take_open_hole(rest, line),
            "state" => self.take_state(rest, line),
            "jump" => self.take_jump(rest, line),
            "varname" => self.take_name(rest, line),
            "family" => self.take_family(rest),
            // A list for model counters may be as long as the formula has variables, so its bytes are not counted.
            "p" => Ok(()),
            _ => return self.pass_over(comment),
        };
        self.entries += 1;
        if self.entries > limits::ENTRIES {
            taken = Err("there are too many of them");
        }
        taken.map_err(|fault| comment_error(line, key, &format!("{fault}; found {:?}", excerpt(text))))
    }

    /// Counts the bytes of a comment that means nothing, so that no file is endless.
    pub(crate) fn pass_over(&mut self, comment: Comment<'_>) -> Result<(), DimacsError> {
        self.ignored_bytes += BYTES_AROUND_TEXT + comment.text.len() as u64;
        if self.ignored_bytes <= limits::COMMENT_BYTES {
            return Ok(());
        }
        let message =
            format!("the comments are longer than the limit of {} MiB", limits::COMMENT_BYTES / MIB);
        Err(DimacsError { line: comment.line, message })
    }

    fn begin_step(&mut self, step: StepMap) -> Result<(), Fault> {
        // The step that continues a prefix is beyond the horizon, and so are the inserted moves.
        if self.steps.len() > 2 * limits::HORIZON + 1 {
            return Err("there are more steps than any formula has");
        }
        self.steps.push(step);
        Ok(())
    }

    /// Reads a literal, and notes that this line mentions its variable.
    fn read_lit(&mut self, word: &str, line: usize) -> Option<Lit> {
        let lit = Lit::from_dimacs(word.parse().ok()?)?;
        if lit.number() >= self.highest.variable {
            self.highest = Mention { variable: lit.number(), line };
        }
        Some(lit)
    }

    /// `c state`, with a variable for each hole.
    fn take_state(&mut self, text: &str, line: usize) -> Result<(), Fault> {
        let fault = "expected a variable for each hole";
        let mut pegs = Vec::new();
        for word in text.split_ascii_whitespace() {
            pegs.push(self.read_lit(word, line).ok_or(fault)?);
        }
        let named = self.board.as_ref().ok_or(fault)?;
        if pegs.len() != named.board.size() {
            return Err(fault);
        }
        self.begin_step(StepMap::State(State::new(pegs)))
    }

    /// `c maybe VARIABLE HOLE`
    fn take_open_hole(&mut self, text: &str, line: usize) -> Result<(), Fault> {
        let fault = "expected VARIABLE HOLE";
        let (variable, name) = split_first_word(text);
        let peg = self.read_lit(variable, line).ok_or(fault)?;
        let named = self.board.as_ref().ok_or(fault)?;
        let &hole = named.holes.get(name).ok_or(fault)?;
        self.open_holes.push(OpenHole { hole, peg });
        Ok(())
    }

    /// `c jump VARIABLE FROM TO`, with `OVER` at the end where it is needed.
    fn take_jump(&mut self, text: &str, line: usize) -> Result<(), Fault> {
        let (variable, holes) = split_first_word(text);
        let played = self.read_lit(variable, line).ok_or(EXPECTED_JUMP)?;
        let named = self.board.as_ref().ok_or("no `c problem` comment comes before it")?;
        let Some(StepMap::Jumps(jumps) | StepMap::Move(jumps) | StepMap::Bag(jumps)) = self.steps.last_mut()
        else {
            return Err("it is in no `c step` or `c move`");
        };
        let ends = named.read_ends(holes)?;
        if jumps.len() >= 2 * named.board.jumps().len() {
            return Err("its step has more jumps than the board");
        }
        jumps.push((named.jump_with(ends)?, played));
        Ok(())
    }

    /// `c varname VARIABLE NAME`
    fn take_name(&mut self, text: &str, line: usize) -> Result<(), Fault> {
        if self.legend.is_none() {
            return Ok(());
        }
        let fault = "expected a variable and its name";
        let (variable, name) = split_first_word(text);
        let variable = self.read_lit(variable, line).ok_or(fault)?;
        if name.is_empty() {
            return Err(fault);
        }
        if let Some(legend) = &mut self.legend {
            legend.set_name(variable.number(), name.replace(' ', ""));
        }
        Ok(())
    }

    /// `c family NAME`, with runs of clauses.
    fn take_family(&mut self, text: &str) -> Result<(), Fault> {
        let Some(legend) = &mut self.legend else {
            return Ok(());
        };
        let (family, runs) = split_first_word(text);
        for run in runs.split_ascii_whitespace() {
            let clauses = read_run(run).ok_or("expected a name, and runs of clauses such as 1-20")?;
            legend.set_family(clauses, family);
        }
        Ok(())
    }

    /// The steps, and the legend if one is wanted. It is an error if a comment has a variable that the formula lacks.
    pub(crate) fn finish(self, cnf: &Cnf) -> Result<(VariableMap, Option<Legend>), DimacsError> {
        let Mention { variable, line } = self.highest;
        if variable > cnf.variables() {
            let message = format!(
                "this comment has the variable {variable}, but the formula has only {}",
                cnf.variables()
            );
            return Err(DimacsError { line, message });
        }
        Ok((VariableMap { steps: self.steps, open_holes: self.open_holes }, self.legend))
    }
}

/// Reads a run of clauses such as `1-20`, or a single number.
fn read_run(text: &str) -> Option<RangeInclusive<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let first: u32 = first.parse().ok()?;
    let last: u32 = last.parse().ok()?;
    (first <= last).then_some(first as usize..=last as usize)
}
