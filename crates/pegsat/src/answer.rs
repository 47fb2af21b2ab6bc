//! What the library gives back.

use std::fmt;
use std::io::Write;

use pegsat_formats::pddl::Vocabulary;
use pegsat_game::{Board, Plan, limits};
use pegsat_planner::{BoundSource, PlanSource};
use pegsat_report::Report;

use crate::error::Kind;
use crate::{Error, Style};

/// The verdict on a puzzle, or on a plan for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// There is a plan, and it has been replayed.
    Solved,
    /// It is proved that there is none.
    Unsolvable,
    /// The question is open: the time ran out, or the formula was not complete.
    Unknown,
    /// The plan that was to be verified is not one.
    Invalid,
}

impl Status {
    pub(crate) fn of(report: &Report) -> Self {
        match report.status().0 {
            "solved" => Self::Solved,
            "unsolvable" => Self::Unsolvable,
            "invalid" => Self::Invalid,
            _ => Self::Unknown,
        }
    }
}

/// Why there is no plan, or none that is known or valid.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reason {
    /// The JSON's `reason.kind`, such as `class`, `timeout` or `illegal`.
    pub kind: &'static str,
    /// The same, in a clause.
    pub message: String,
}

impl Reason {
    pub(crate) fn of(report: &Report) -> Option<Self> {
        report.reason().map(|(kind, message)| Self { kind, message })
    }
}

/// A verdict, with its plan or its reason. It displays as the command's plain output.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) report: Report,
    pub(crate) notes: Vec<String>,
    /// How the puzzle's file speaks of the board, if that is PDDL.
    pub(crate) vocabulary: Option<Vocabulary>,
}

impl Answer {
    pub(crate) fn of(report: Report, notes: Vec<String>) -> Self {
        Self { report, notes, vocabulary: None }
    }

    /// What the user should know beside it, such as how a move list's numbers were read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// A sentence for each guess that the reader made, of the puzzle and of any move list.
    pub fn assumed(&self) -> &[String] {
        &self.report.assumed
    }

    /// The verdict.
    pub fn status(&self) -> Status {
        Status::of(&self.report)
    }

    /// The reason for any verdict but [`Status::Solved`].
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("french").build()?;
    /// assert_eq!(pegsat::Planner::new().solve(&puzzle)?.reason().map(|reason| reason.kind), Some("class"));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn reason(&self) -> Option<Reason> {
        Reason::of(&self.report)
    }

    /// Each jump's first and last hole. Without a plan, there are none.
    pub fn jumps(&self) -> Vec<(&str, &str)> {
        let board = &self.report.problem.board;
        self.report
            .plan()
            .into_iter()
            .flat_map(Plan::jumps)
            .map(|jump| (board.name(jump.from), board.name(jump.to)))
            .collect()
    }

    /// The hole that each jump goes over. On some graphs its ends do not tell.
    pub fn overs(&self) -> Vec<&str> {
        self.report
            .plan()
            .into_iter()
            .flat_map(Plan::jumps)
            .map(|jump| self.report.problem.board.name(jump.over))
            .collect()
    }

    /// For each move, the holes that its peg visits.
    pub fn moves(&self) -> Vec<Vec<&str>> {
        let jumps = self.jumps();
        jumps
            .chunk_by(|last, next| last.1 == next.0)
            .map(|run| [run[0].0].into_iter().chain(run.iter().map(|jump| jump.1)).collect())
            .collect()
    }

    /// The pegs that the plan starts with, which the solver may have chosen. Without a plan, those that every start has.
    pub fn start(&self) -> Vec<&str> {
        self.report.problem.board.names(self.report.start())
    }

    /// The number of jumps in the plan's last move.
    pub fn last_move(&self) -> Option<usize> {
        self.report.plan().map(Plan::last_move)
    }

    /// For the longest last move, a number of jumps that no last move has more than.
    pub fn upper_bound(&self) -> Option<usize> {
        self.report.upper_bound()
    }

    /// The pegs that the plan leaves. Without a plan, there are none.
    pub fn finish(&self) -> Vec<&str> {
        self.report.plan().map(|plan| self.report.problem.board.names(plan.finish())).unwrap_or_default()
    }

    /// In a variant that minimises, whether the plan is proved to be the cheapest.
    pub fn optimal(&self) -> Option<bool> {
        self.report.optimal()
    }

    /// In a variant that minimises, a cost that no plan is below.
    pub fn lower_bound(&self) -> Option<usize> {
        self.report.lower_bound()
    }

    /// Where a refutation or a bound came from another program: whether pegsat has verified it, or only repeats it.
    pub fn checked(&self) -> Option<bool> {
        self.report.checked()
    }

    /// What found the plan of [`Planner::solve`](crate::Planner::solve), as the JSON's `stats.plan_source` has it:
    /// `sat`, `beam`, `beam+sat`, `search` or `warm-start`.
    pub fn plan_source(&self) -> Option<&'static str> {
        self.report.plan_source().map(PlanSource::name)
    }

    /// What proved the refutation or the bound, as the JSON's `stats.bound_source` has it: `sat`, `search` or `arithmetic`.
    pub fn bound_source(&self) -> Option<&'static str> {
        self.report.bound_source().map(BoundSource::name)
    }

    /// The object that `--json` prints, with the evidence for a refutation.
    pub fn to_json(&self) -> String {
        self.report.json()
    }

    /// The plain output, in some style. It has no steps if [`Self::check_drawable`] fails.
    pub fn text(&self, style: Style) -> String {
        self.report.text(style.steps(style.0.steps && self.check_drawable().is_ok()).0)
    }

    /// The plan for the puzzle's PDDL domain, or else for the one that pegsat exports.
    pub fn to_pddl(&self) -> Option<String> {
        let vocabulary =
            || self.vocabulary.clone().unwrap_or_else(|| Vocabulary::exported(&self.report.problem));
        self.report.plan().map(|plan| vocabulary().plan(plan))
    }

    /// Fails if a board for each move would be too much to draw.
    pub fn check_drawable(&self) -> Result<(), Error> {
        let drawn =
            self.report.plan().map_or(0, |plan| plan.moves().count()) * self.report.problem.board.size();
        if drawn <= limits::DRAWN_HOLES {
            return Ok(());
        }
        Err(Kind::Unsupported.because(format!(
            "a board for each move would have {drawn} holes in all; the limit is {}: use --html",
            limits::DRAWN_HOLES
        )))
    }

    /// Writes a printable sheet, with a small board for each move.
    pub fn write_svg(&self, style: Style, out: &mut dyn Write) -> Result<(), Error> {
        self.check_drawable().and_then(|()| Ok(self.report.svg(style.0, out)?))
    }

    /// Writes a page that steps and plays through the plan.
    pub fn write_html(&self, style: Style, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.report.html(style.0, out)?)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}

/// The from, over and to of each jump of a report's plan.
pub(crate) fn jumps_of<'a>(report: &Report, board: &'a Board) -> Vec<[&'a str; 3]> {
    let jumps = report.plan().into_iter().flat_map(Plan::jumps);
    jumps.map(|jump| jump.holes().map(|hole| board.name(hole))).collect()
}
