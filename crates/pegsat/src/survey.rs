//! Which starts work on a board, and where the last peg can end.

use std::fmt;
use std::io::Write;

use pegsat_io::Stopwatch;
use pegsat_report::{Report, SurveyReport};

use crate::answer::named_jumps;
use crate::watcher::Watcher;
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
pub struct Survey {
    report: SurveyReport,
}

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
        let kept = match scope {
            Scope::Board => pegsat_planner::Scope { start: false, goal: false },
            Scope::FromStart => pegsat_planner::Scope { start: true, goal: false },
            Scope::ToGoal => pegsat_planner::Scope { start: false, goal: true },
            Scope::Both => pegsat_planner::Scope { start: true, goal: true },
        };
        Ok(Survey { report: self.survey_report(puzzle, kept)? })
    }

    /// The report behind [`Self::survey`].
    pub(crate) fn survey_report(
        &self,
        puzzle: &Puzzle,
        kept: pegsat_planner::Scope,
    ) -> Result<SurveyReport, Error> {
        let started = Stopwatch::start();
        let problem = puzzle.problem();
        let mut watcher = Watcher::new(self, problem.variant);
        let survey = pegsat_planner::survey(problem, kept, &self.settings, &mut watcher)?;
        Ok(SurveyReport::new(survey, puzzle.assumed().to_vec(), started.elapsed()))
    }
}

impl Survey {
    /// The number of classes that have a plan.
    pub fn solvable(&self) -> usize {
        self.report.count(pegsat_report::Status::Solved)
    }

    /// The number of classes that are undecided.
    pub fn unknown(&self) -> usize {
        self.report.count(pegsat_report::Status::Unknown)
    }

    /// The first pair of each class, in reading order.
    pub fn pairs(&self) -> Vec<Pair<'_>> {
        let survey = &self.report.survey;
        let board = &*survey.problem.board;
        // Classes with the same reason share one result, so the holes are filled in afterwards.
        let without_holes = |report: &Report| Pair {
            empty: Vec::new(),
            finish: Vec::new(),
            status: Status::of(report),
            reason: Reason::of(report),
            plan: named_jumps(report, board),
            moves: report.plan().map(|plan| plan.moves().count()),
            last_move: report.plan().map(pegsat_game::Plan::last_move),
            optimal: report.optimal(),
        };
        let mut pairs = Vec::new();
        for (class, result) in self.report.describe_pairs(without_holes) {
            let empty = survey.empty_holes(class.ends.vacancy);
            let finish = survey.full_holes(class.ends.finish);
            pairs.push(Pair { empty: board.names(&empty), finish: board.names(&finish), ..result });
        }
        pairs
    }

    /// The object that `survey --json` prints.
    pub fn to_json(&self) -> String {
        self.report.json()
    }

    /// The plain output, in some style.
    pub fn text(&self, style: Style) -> String {
        self.report.text(style.inner.notation)
    }

    /// Writes a table, with a row for each pair.
    pub fn write_csv(&self, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.report.csv(out)?)
    }

    /// Writes a printable sheet, with a small board for each start.
    pub fn write_svg(&self, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.report.svg(out)?)
    }
}

impl fmt::Display for Survey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}
