//! Guesses: the choices between readings that a text leaves open.
//!
//! A stage that may choose returns [`Guessed`]. Only [`Guesses::accept`] opens that, so no reading is used
//! without its guesses.

use std::collections::HashSet;

use crate::change::Change;
use crate::error::quoted_in_full;

/// The most guesses that are told one by one. The rest are counted.
const MOST_TOLD: usize = 100;

/// What a guess is about. They are told in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Choice,
    /// The choice to leave a line out.
    Omission,
    /// Another reading than pegsat's own, which was not chosen. It is told like a guess, but strict reading allows it.
    Remark,
}

/// One choice.
#[derive(Clone, Debug)]
pub(crate) struct Guess {
    /// What was chosen, as a clause.
    pub(crate) description: String,
    pub(crate) line: Option<usize>,
    kind: Kind,
    /// The changes that would make it no guess. It is empty if only another spelling would.
    pub(crate) confirmation: Vec<Change>,
    /// For each of the other readings, the changes that may give it. None is shown before it has been tried.
    pub(crate) alternatives: Vec<Vec<Change>>,
}

impl Guess {
    pub(crate) fn new(description: impl Into<String>) -> Self {
        Self {
            description: description.into(),
            line: None,
            kind: Kind::Choice,
            confirmation: Vec::new(),
            alternatives: Vec::new(),
        }
    }

    /// A choice about a line, or about what begins on it.
    pub(crate) fn at(line: usize, description: impl Into<String>) -> Self {
        Self { line: Some(line), ..Self::new(description) }
    }

    /// The choice to ignore a line.
    pub(crate) fn left_out(line: usize, text: &str) -> Self {
        let guess = Self::at(line, format!("line {line} is left out: {}", quoted_in_full(text)));
        Self { kind: Kind::Omission, ..guess }.confirmed_by(Change::Comment(line))
    }

    /// The mention of a reading that was not chosen.
    pub(crate) fn remark(description: String) -> Self {
        Self { kind: Kind::Remark, ..Self::new(description) }
    }

    pub(crate) fn confirmed_by(mut self, change: Change) -> Self {
        self.confirmation.push(change);
        self
    }

    /// The same, with some changes that together may give another reading.
    pub(crate) fn with_alternative(mut self, changes: impl IntoIterator<Item = Change>) -> Self {
        self.alternatives.push(changes.into_iter().collect());
        self
    }
}

/// A value, and the guesses that it rests on.
#[must_use]
pub(crate) struct Guessed<T> {
    value: T,
    guesses: Guesses,
}

impl<T> Guessed<T> {
    /// A value that rests on no guess.
    pub(crate) fn sure(value: T) -> Self {
        Self { value, guesses: Guesses::default() }
    }

    /// A value that rests on one guess.
    pub(crate) fn on(guess: Guess, value: T) -> Self {
        Self { value, guesses: Guesses { made: vec![guess] } }
    }

    /// The same value, with one more guess.
    pub(crate) fn and(mut self, guess: Guess) -> Self {
        self.guesses.push(guess);
        self
    }

    /// Tests the value without taking it, to weigh a reading that may be dropped.
    pub(crate) fn satisfies(&self, test: impl FnOnce(&T) -> bool) -> bool {
        test(&self.value)
    }
}

/// The guesses so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Guesses {
    made: Vec<Guess>,
}

impl Guesses {
    pub(crate) fn push(&mut self, guess: Guess) {
        self.made.push(guess);
    }

    /// Adds a guess whose other readings are the likeliest, so that they are offered first.
    pub(crate) fn push_first(&mut self, guess: Guess) {
        self.made.insert(0, guess);
    }

    /// Takes a value, and with it its guesses.
    pub(crate) fn accept<T>(&mut self, guessed: Guessed<T>) -> T {
        self.made.extend(guessed.guesses.made);
        guessed.value
    }

    /// A value that rests on these guesses.
    pub(crate) fn attach_to<T>(self, value: T) -> Guessed<T> {
        Guessed { value, guesses: self }
    }

    /// The guesses that the reading rests on.
    pub(crate) fn without_remarks(&self) -> Self {
        Self { made: self.made.iter().filter(|guess| guess.kind != Kind::Remark).cloned().collect() }
    }

    /// The same guesses, about a list in JSON whose items were read as lines.
    pub(crate) fn with_items_for_lines(mut self) -> Self {
        for guess in &mut self.made {
            if let Some(line) = guess.line.take() {
                guess.description =
                    guess.description.replacen(&format!("line {line}"), &format!("item {line}"), 1);
            }
        }
        self
    }

    /// The guesses about each of the problems that begin on these lines. A guess with no line holds for all.
    pub(crate) fn split_by_problem(self, first_lines: &[usize]) -> Vec<Self> {
        let mut by_problem = vec![Self::default(); first_lines.len()];
        for guess in self.made {
            if let Some(line) = guess.line {
                let problems_begun = first_lines.partition_point(|&first| first <= line);
                by_problem[problems_begun.saturating_sub(1)].push(guess);
            } else {
                for guesses in &mut by_problem {
                    guesses.push(guess.clone());
                }
            }
        }
        by_problem
    }

    /// The guesses as the user is told them: each once, in the order of their lines, but with the omissions last.
    pub(crate) fn to_tell(&self) -> Vec<Guess> {
        let mut seen = HashSet::new();
        let mut distinct: Vec<&Guess> =
            self.made.iter().filter(|guess| seen.insert(&guess.description)).collect();
        distinct.sort_by_key(|guess| (guess.kind, guess.line.is_none(), guess.line));
        let mut told: Vec<Guess> = distinct.iter().copied().take(MOST_TOLD).cloned().collect();
        let untold = distinct.len() - told.len();
        if untold > 0 {
            told.push(Guess::new(format!("{untold} more lines are left out or guessed at")));
        }
        told
    }

    /// The description of each guess that is told.
    pub(crate) fn descriptions(&self) -> Vec<String> {
        self.to_tell().into_iter().map(|guess| guess.description).collect()
    }

    /// The alternatives of all the guesses that are told.
    pub(crate) fn alternatives(&self) -> Vec<Vec<Change>> {
        self.to_tell().into_iter().flat_map(|guess| guess.alternatives).collect()
    }
}
