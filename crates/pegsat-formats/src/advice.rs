//! Advice on a file. A setting is named only after the file has been read with it.

use std::cell::Cell;

use pegsat_game::{Lattice, Problem, catalog, counted};

use crate::change::written;
use crate::guess::Guess;
use crate::{Change, ReadError};

/// The most readings that a refusal or a guess offers.
const MOST_READINGS: usize = 6;
/// The most refusals, one after another, that the changes of one reading answer.
const MOST_STEPS: usize = 3;

/// A way in which a file can be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    /// What the file then is, as in `6 pegs on the english board`.
    pub words: String,
    /// What picks it.
    pub changes: Vec<Change>,
}

/// What a file is with some changes: its first problem, and how many it has.
pub(crate) type Tried = Result<(Problem, usize), ReadError>;

/// Reads one file again with changes, as often as its size allows.
pub(crate) struct Adviser<'a> {
    read: &'a dyn Fn(&[Change]) -> Tried,
    tries: Cell<usize>,
}

impl<'a> Adviser<'a> {
    pub(crate) fn new(bytes: usize, read: &'a dyn Fn(&[Change]) -> Tried) -> Self {
        Self { read, tries: Cell::new((400_000 / bytes.max(1)).clamp(3, 100)) }
    }

    /// A refusal, with those of its candidates that work.
    pub(crate) fn refusal(&self, error: ReadError) -> ReadError {
        let readings = self.readings(error.candidates(), None);
        error.with_readings(readings)
    }

    /// A guess as a sentence, with the settings that give another problem than the one `taken`.
    pub(crate) fn sentence(&self, guess: &Guess, taken: &Problem) -> String {
        match &self.readings(&guess.others, Some(taken))[..] {
            [] => guess.taken.clone(),
            others => format!("{}; {}", guess.taken, listed(others)),
        }
    }

    fn readings(&self, candidates: &[Vec<Change>], taken: Option<&Problem>) -> Vec<Reading> {
        let mut found: Vec<(Vec<Change>, (Problem, usize))> = Vec::new();
        let mut open: Vec<(Vec<Change>, usize)> =
            candidates.iter().rev().map(|changes| (changes.clone(), 1)).collect();
        while let Some((changes, steps)) = open.pop()
            && found.len() < MOST_READINGS
            && self.tries.replace(self.tries.get().saturating_sub(1)) > 0
        {
            match (self.read)(&changes) {
                Ok((problem, 1)) if taken == Some(&problem) => {}
                // Two problems of a file may be alike, and are two readings all the same.
                Ok(read) if found.iter().any(|known| known.1 == read) && !picks_a_problem(&changes) => {}
                Ok(read) => found.push((changes, read)),
                Err(error) if steps < MOST_STEPS => {
                    let longer = error.candidates().iter().filter(|more| adds_to(more, &changes)).take(2);
                    let longer: Vec<_> =
                        longer.map(|more| ([&changes[..], more].concat(), steps + 1)).collect();
                    open.extend(longer.into_iter().rev());
                }
                Err(_) => {}
            }
        }
        let reading = |(mut changes, (problem, count)): (Vec<Change>, (Problem, usize))| {
            // Before there is a board, a hole can only be proposed by its number.
            for change in &mut changes {
                if matches!(change, Change::Goal(hole) if crate::holes::is_number(hole)) {
                    *change = Change::Goal(problem.board.names(&problem.goal.full).join(","));
                }
            }
            Reading {
                words: if count > 1 { format!("{count} problems") } else { described(&problem) },
                changes,
            }
        };
        found.into_iter().map(reading).collect()
    }
}

fn picks_a_problem(changes: &[Change]) -> bool {
    changes.iter().any(|change| matches!(change, Change::Problem(_)))
}

/// Whether some changes are all new, and give no flag a second value.
fn adds_to(more: &[Change], changes: &[Change]) -> bool {
    let flag = |change: &Change| change.flag().map(|flag| flag.0);
    let clashes =
        |one: &Change, other: &Change| one == other || flag(one).is_some() && flag(one) == flag(other);
    more.iter().all(|one| changes.iter().all(|other| !clashes(one, other)))
}

/// Each reading's setting, and what it gives.
pub(crate) fn listed(readings: &[Reading]) -> String {
    let each =
        readings.iter().map(|reading| format!("{} gives {}", written(&reading.changes), reading.words));
    each.collect::<Vec<_>>().join("; ")
}

/// Enough of a problem to tell it from another reading of its file.
fn described(Problem { board, start, goal, .. }: &Problem) -> String {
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
