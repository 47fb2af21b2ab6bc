//! A puzzle that has been read and checked.

use std::fmt;

use pegsat_formats::{Posed, ReadError, Verified, diagram};
use pegsat_game::Problem;
use pegsat_io::Stopwatch;
use pegsat_report::{Body, Report};

use crate::{Answer, Error, PuzzleBuilder, Source};

/// A board, a start and a goal. It displays as a diagram that reads back.
#[derive(Clone, Debug)]
pub struct Puzzle {
    pub(crate) posed: Posed,
    /// Whether the board is the English one only because neither a file nor a flag has named another.
    pub(crate) has_default_board: bool,
}

impl Puzzle {
    /// A builder that, left as it is, gives the central game on the English board.
    pub fn builder() -> PuzzleBuilder {
        PuzzleBuilder::default()
    }

    pub(crate) fn problem(&self) -> &Problem {
        &self.posed.problem
    }

    /// A sentence for each guess that the reader made, with the flag that gives another reading. For pegsat's own
    /// spelling there is none.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("oo.o").build()?;
    /// assert!(puzzle.assumed()[0].starts_with("`o` is a peg"));
    /// assert!(pegsat::Puzzle::builder().text("oo.o").strict(true).build().is_err());
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn assumed(&self) -> &[String] {
        &self.posed.assumed
    }

    /// The guesses of [`Self::assumed`], and anything else that the user should know of the puzzle, such as that it has no jump.
    pub fn notes(&self) -> &[String] {
        &self.posed.notes
    }

    /// The names of the board's holes, in reading order.
    pub fn holes(&self) -> Vec<&str> {
        let board = &self.problem().board;
        board.holes().map(|hole| board.name(hole)).collect()
    }

    /// The pegs at the start, but for any that the solver chooses.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("from my notebook\nXX.").build()?;
    /// assert_eq!((puzzle.holes(), puzzle.start()), (vec!["a1", "b1", "c1"], vec!["a1", "b1"]));
    /// assert_eq!(pegsat::Puzzle::builder().text("XXX").build()?.notes().len(), 1);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn start(&self) -> Vec<&str> {
        self.problem().board.names(&self.problem().start)
    }

    /// Replays a move list. An illegal jump or a missed goal gives [`Status::Invalid`](crate::Status::Invalid).
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("XX.").build()?;
    /// assert_eq!(puzzle.verify("a1-c1")?.status(), pegsat::Status::Solved);
    /// assert_eq!(puzzle.verify("c1-a1")?.status(), pegsat::Status::Invalid);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn verify(&self, plan: &str) -> Result<Answer, Error> {
        let started = Stopwatch::start();
        let Verified { verdict, assumed } = self.posed.verify(plan)?;
        Ok(self.answer(Body::Verified(verdict), assumed, started))
    }

    /// Like [`Self::verify`], and reads the move list now.
    pub fn verify_from(&self, plan: &Source) -> Result<Answer, Error> {
        let started = Stopwatch::start();
        let text = plan.text()?;
        let Verified { verdict, assumed } =
            self.posed.verify(&text).map_err(|error| self.plan_fault(error, &plan.to_string()))?;
        Ok(self.answer(Body::Verified(verdict), assumed, started))
    }

    /// A fault in a plan's file, with advice if the plan may be for another board.
    pub(crate) fn plan_fault(&self, error: ReadError, name: &str) -> Error {
        let may_be_for_another_board = self.has_default_board && error.is_off_board();
        let advice = if may_be_for_another_board {
            "; with no FILE or --board, the board is the English one"
        } else {
            ""
        };
        Error::input(format!("{}{advice}", error.in_file(name)))
    }

    /// The answer from work that began at `started`. `plan_guesses` are the reader's guesses about the user's plan.
    pub(crate) fn answer(&self, body: Body, plan_guesses: Vec<String>, started: Stopwatch) -> Answer {
        let mut assumed = self.assumed().to_vec();
        assumed.extend(plan_guesses.iter().map(|guess| format!("in the plan, {guess}")));
        let report = Report { assumed, ..Report::new(self.problem().clone(), body, started) };
        Answer { report, notes: plan_guesses, vocabulary: self.posed.vocabulary.clone() }
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&diagram::draw_problem(self.problem()))
    }
}
