//! A problem as it has been read, with the guesses that it rests on.

use pegsat_game::{Ends, Plan, PlanError, Problem};

use crate::change::Change;
use crate::error::ReadError;
use crate::guess::{Guessed, Guesses};
use crate::holes::Names;
use crate::moves::{self, MoveList, PlayContext};
use crate::pddl::{self, ActionList, Vocabulary};
use crate::{position_list, text};

/// One of a file's problems.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The line on which it begins.
    pub line: usize,
    /// Its line of graph6, if it is one.
    pub graph6: Option<String>,
    /// The problem, or what is wrong with it.
    pub posed: Result<Posed, ReadError>,
}

/// A problem, and what else its file gave.
#[derive(Clone, Debug)]
pub struct Posed {
    /// The problem.
    pub problem: Problem,
    /// How its file speaks of the board, if that is PDDL.
    pub vocabulary: Option<Vocabulary>,
    /// A sentence for each guess that the reader made, with the flags for other readings.
    pub assumed: Vec<String>,
    /// The sentences of `assumed`, without those flags.
    pub guessed: Vec<String>,
    /// The sentences of `assumed`, and then anything else that the user should know of the problem.
    pub notes: Vec<String>,
    /// Whether a guess about one of its plans is an error.
    pub(crate) strict: bool,
}

impl Posed {
    /// Finds the board's holes by name.
    pub fn names(&self) -> Names<'_> {
        pddl::names(&self.problem.board, self.vocabulary.as_ref())
    }

    /// Reads a move list, in the notation that makes it a plan or else gets furthest.
    pub fn moves(&self, plan: &str) -> Result<MoveList, ReadError> {
        let mut guesses = Guesses::default();
        let jumps = guesses.accept(self.jumps(plan)?);
        if self.strict {
            refuse_any_guess(&guesses.without_remarks())?;
        }
        Ok(MoveList { jumps, assumed: guesses.descriptions() })
    }

    /// The jumps of a list of moves, or else of a list of boards.
    fn jumps(&self, plan: &str) -> Result<Guessed<Vec<Ends>>, ReadError> {
        let listed = moves::read_jumps(plan, &self.names(), PlayContext::of(&self.problem));
        let is_plan = |jumps: &Vec<Ends>| Plan::replay(&self.problem, jumps).is_ok();
        if listed.as_ref().is_ok_and(|jumps| jumps.satisfies(is_plan)) {
            return listed;
        }
        match position_list::jumps(plan, &self.problem) {
            Some(drawn) if drawn.is_ok() || listed.is_err() => drawn,
            _ => listed,
        }
    }

    /// Reads a move list and replays it, and gives the guesses about it. A plan in PDDL must also keep the
    /// rules of its domain.
    pub fn verify(&self, plan: &str) -> Result<Verified, ReadError> {
        let MoveList { jumps, assumed } = self.moves(plan)?;
        let verdict = match ActionList::read(&text::tidy(plan), &self.names())? {
            Some(actions) => actions.verify(&self.problem, self.vocabulary.as_ref()),
            None => Plan::replay(&self.problem, &jumps),
        };
        Ok(Verified { verdict, assumed })
    }
}

/// What has come of replaying a user's plan.
#[derive(Debug)]
pub struct Verified {
    /// The plan, or why the moves are not one.
    pub verdict: Result<Plan, PlanError>,
    /// The guesses that were made in reading the moves.
    pub assumed: Vec<String>,
}

/// Refuses any guess, as `--strict` asks. The refusal's first candidate confirms all the guesses, and each of the
/// others differs in one.
pub(crate) fn refuse_any_guess(guesses: &Guesses) -> Result<(), ReadError> {
    let told = guesses.to_tell();
    let Some(first) = told.first() else {
        return Ok(());
    };
    let descriptions = guesses.descriptions().join("; ");
    let mut error = ReadError::new(format!("strict reading allows no guess ({descriptions})"));
    if let Some(line) = first.line {
        error = error.on_line(line);
    }
    let mut confirmation: Vec<Change> = Vec::new();
    for change in told.iter().flat_map(|guess| &guess.confirmation) {
        if !confirmation.contains(change) {
            confirmation.push(change.clone());
        }
    }
    Err(error.with_candidates([confirmation]).with_candidates(guesses.alternatives()))
}
