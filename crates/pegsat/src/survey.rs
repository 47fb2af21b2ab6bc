//! Which starts work on a board, and where the last peg can end.

use std::fmt;
use std::io::Write;

use pegsat_io::Stopwatch;
use pegsat_report::{Report, SurveyReport};

use crate::answer::jumps_of;
use crate::{Error, Planner, Puzzle, Reason, Status, Style};

/// What a survey keeps of its puzzle, beside the board, the conditions and the variant. A variant that chooses the start
/// or the finish keeps that end anyway.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scope {
    /// Nothing: it goes through every vacancy and every finish.
    #[default]
    Board,
    /// The start.
    FromStart,
    /// The goal.
    ToGoal,
    /// Both, which leaves one pair.
    Both,
}

/// The verdict on each class of pairs. It displays as the command's plain output.
#[derive(Clone, Debug)]
pub struct Survey(pub(crate) SurveyReport);

/// A start and a finish, which stand for all their images under the board's symmetries.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pair<'a> {
    /// The holes that start empty.
    pub empty: Vec<&'a str>,
    /// The holes that end full.
    pub finish: Vec<&'a str>,
    /// The verdict.
    pub status: Status,
    /// Why it has no plan, or none that is known.
    pub reason: Option<Reason>,
    /// Each jump's from, over and to.
    pub plan: Vec<[&'a str; 3]>,
    /// The plan's number of moves.
    pub moves: Option<usize>,
    /// The jumps in the plan's last move.
    pub last_move: Option<usize>,
    /// In a variant that looks for the best plan, whether this is proved to be one.
    pub optimal: Option<bool>,
}

impl Planner {
    /// Decides each pair of a vacancy and a finish on a puzzle's board. The time limit is for all of them.
    ///
    /// ```
    /// let board = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// assert_eq!(pegsat::Planner::new().survey(&board, pegsat::Scope::Board)?.solvable(), 12);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn survey(&self, puzzle: &Puzzle, scope: Scope) -> Result<Survey, Error> {
        let (start, goal) =
            (matches!(scope, Scope::FromStart | Scope::Both), matches!(scope, Scope::ToGoal | Scope::Both));
        let started = Stopwatch::start();
        let survey = pegsat_planner::survey(
            &puzzle.0.problem,
            pegsat_planner::Scope { start, goal },
            &self.settings,
            &mut self.watcher(puzzle.0.problem.variant),
        )?;
        Ok(Survey(SurveyReport::new(survey, puzzle.0.assumed.clone(), started.elapsed())))
    }
}

impl Survey {
    /// The number of classes that have a plan.
    pub fn solvable(&self) -> usize {
        self.0.count("solved")
    }

    /// The number that are undecided.
    pub fn unknown(&self) -> usize {
        self.0.count("unknown")
    }

    /// The first pair of each class, in reading order.
    pub fn pairs<'a>(&'a self) -> Vec<Pair<'a>> {
        let (survey, board) = (&self.0.survey, &*self.0.survey.problem.board);
        let tell = |report: &Report| Pair {
            empty: Vec::new(),
            finish: Vec::new(),
            status: Status::of(report),
            reason: Reason::of(report),
            plan: jumps_of(report, board),
            moves: report.plan().map(|plan| plan.moves().count()),
            last_move: report.plan().map(pegsat_game::Plan::last_move),
            optimal: report.optimal(),
        };
        let named = |(pair, told): (&pegsat_planner::Pair, Pair<'a>)| {
            let [empty, finish] = survey.holes(pair.ends).map(|holes| board.names(&holes));
            Pair { empty, finish, ..told }
        };
        self.0.told(tell).map(named).collect()
    }

    /// The object that `survey --json` prints.
    pub fn to_json(&self) -> String {
        self.0.json()
    }

    /// The plain output, in some style.
    pub fn text(&self, style: Style) -> String {
        self.0.text(style.0.notation)
    }

    /// Writes a table, with a row for each pair.
    pub fn write_csv(&self, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.0.csv(out)?)
    }

    /// Writes a printable sheet, with a small board for each start.
    pub fn write_svg(&self, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.0.svg(out)?)
    }
}

impl fmt::Display for Survey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}
