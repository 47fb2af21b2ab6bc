//! Advice on other ways to read a file. A change is advised only after the file has been read with it.

use std::cell::Cell;

use pegsat_game::{Lattice, Problem, catalog, counted};

use crate::change::Change;
use crate::error::ReadError;
use crate::guess::Guess;
use crate::reading::{self, Reading};
use crate::text::is_number;

/// The most readings that a refusal or a guess offers.
const MOST_READINGS: usize = 6;
/// The most refusals, one after another, that the changes of one reading answer.
const MOST_STEPS: usize = 3;
/// When some changes lead to a new refusal, so many of that refusal's candidates are added to them in turn.
const MOST_FOLLOW_UPS: usize = 2;
/// The bytes that may be read again for the advice on one file.
const BYTES_TO_REREAD: usize = 400_000;
/// Even the largest file may be read again so often.
const FEWEST_TRIES: usize = 3;
/// Even the smallest file is read again no more often.
const MOST_TRIES: usize = 100;

/// What a file holds when it is read with some changes.
#[derive(PartialEq)]
pub(crate) struct Contents {
    pub(crate) first_problem: Problem,
    pub(crate) problem_count: usize,
}

/// Reads a file again with some changes.
type Reread<'a> = &'a dyn Fn(&[Change]) -> Result<Contents, ReadError>;

/// Some changes that have yet to be tried.
struct Candidate {
    changes: Vec<Change>,
    /// The number of refusals that they answer.
    steps: usize,
}

/// Reads one file again with changes, as often as its size allows.
pub(crate) struct Adviser<'a> {
    reread: Reread<'a>,
    tries_left: Cell<usize>,
}

impl<'a> Adviser<'a> {
    pub(crate) fn new(file_bytes: usize, reread: Reread<'a>) -> Self {
        let tries = (BYTES_TO_REREAD / file_bytes.max(1)).clamp(FEWEST_TRIES, MOST_TRIES);
        Self { reread, tries_left: Cell::new(tries) }
    }

    /// A refusal, with a reading for each of its candidates that works.
    pub(crate) fn refusal(&self, error: ReadError) -> ReadError {
        let readings = self.readings(error.candidates(), None);
        error.with_readings(readings)
    }

    /// A guess as a sentence, with the changes that give another problem than the one `taken`.
    pub(crate) fn sentence(&self, guess: &Guess, taken: &Problem) -> String {
        let others = self.readings(&guess.alternatives, Some(taken));
        if others.is_empty() {
            guess.description.clone()
        } else {
            format!("{}; {}", guess.description, reading::describe_all(&others))
        }
    }

    /// Tries the candidates in order, and returns those that give a new problem. A candidate that is refused in its
    /// turn is extended by the candidates of that refusal, depth first. A start with no jump is offered last.
    fn readings(&self, candidates: &[Vec<Change>], taken: Option<&Problem>) -> Vec<Reading> {
        let mut likely = Vec::new();
        let mut unlikely = Vec::new();
        let mut seen: Vec<Contents> = Vec::new();
        let mut stack: Vec<Candidate> =
            candidates.iter().rev().map(|changes| Candidate { changes: changes.clone(), steps: 1 }).collect();
        while let Some(candidate) = stack.pop() {
            if likely.len() + unlikely.len() == MOST_READINGS || self.tries_left.get() == 0 {
                break;
            }
            self.tries_left.set(self.tries_left.get() - 1);
            match (self.reread)(&candidate.changes) {
                Ok(contents) => {
                    let is_taken = contents.problem_count == 1 && taken == Some(&contents.first_problem);
                    // Two problems of a file may be alike, and are two readings all the same.
                    let is_repeated = seen.contains(&contents) && !picks_a_problem(&candidate.changes);
                    if !is_taken && !is_repeated {
                        let is_likely = picks_a_problem(&candidate.changes) || can_be_played(&contents);
                        let readings = if is_likely { &mut likely } else { &mut unlikely };
                        readings.push(reading_of(candidate.changes, &contents));
                        seen.push(contents);
                    }
                }
                Err(error) => stack.extend(candidate.follow_ups(&error).into_iter().rev()),
            }
        }
        likely.extend(unlikely);
        likely
    }
}

impl Candidate {
    /// This candidate, extended in each way that may answer the refusal that it led to.
    fn follow_ups(&self, refusal: &ReadError) -> Vec<Self> {
        if self.steps >= MOST_STEPS {
            return Vec::new();
        }
        refusal.candidates().iter().filter_map(|more| self.extended(more)).take(MOST_FOLLOW_UPS).collect()
    }

    /// This candidate with some more changes, unless none is new or one gives a flag a second value.
    fn extended(&self, more: &[Change]) -> Option<Self> {
        let new: Vec<Change> = more.iter().filter(|change| !self.changes.contains(change)).cloned().collect();
        let has_clash = new.iter().any(|new| self.changes.iter().any(|old| set_one_flag(new, old)));
        let changes = [&self.changes[..], &new].concat();
        (!new.is_empty() && !has_clash).then_some(Self { changes, steps: self.steps + 1 })
    }
}

fn set_one_flag(one: &Change, other: &Change) -> bool {
    matches!((one.flag(), other.flag()), (Some((one_flag, _)), Some((other_flag, _))) if one_flag == other_flag)
}

fn can_be_played(Contents { first_problem, problem_count }: &Contents) -> bool {
    *problem_count > 1 || first_problem.board.legal_jumps(&first_problem.start).next().is_some()
}

fn picks_a_problem(changes: &[Change]) -> bool {
    changes.iter().any(|change| matches!(change, Change::Problem(_)))
}

fn reading_of(mut changes: Vec<Change>, contents: &Contents) -> Reading {
    let problem = &contents.first_problem;
    // Before there was a board, a hole could only be proposed by its number. Now it has a name.
    for change in &mut changes {
        match change {
            Change::Goal(hole) if is_number(hole) => {
                *hole = problem.board.names(&problem.goal.full).join(",");
            }
            Change::Empty(hole) if is_number(hole) => {
                *hole = problem.board.names(&problem.start.complement()).join(",");
            }
            _ => {}
        }
    }
    let count = contents.problem_count;
    let words = if count > 1 { format!("{count} problems") } else { describe(problem) };
    Reading { words, changes }
}

/// Enough of a problem to tell it from another reading of its file.
fn describe(Problem { board, start, goal, .. }: &Problem) -> String {
    let holes = counted(board.size(), "hole");
    let place = match (catalog::name(board), board.lattice()) {
        (Some(name), _) if name.contains(':') => name,
        (Some(name), _) => format!("the {name} board"),
        (None, Some(Lattice::Square) | None) => holes,
        (None, Some(lattice)) => format!("{holes} of the {} lattice", lattice.name()),
    };
    let finish = match &board.names(&goal.full)[..] {
        [] => String::new(),
        [hole] => format!(", to end on {hole}"),
        holes => format!(", to end with {}", holes.len()),
    };
    format!("{} on {place}{finish}", counted(start.count(), "peg"))
}
