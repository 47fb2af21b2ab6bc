//! The answer to one puzzle.

use std::fmt;
use std::io::Write;

use pegsat_formats::pddl::Vocabulary;
use pegsat_game::{Board, Jump, Plan, limits};
use pegsat_planner::{BoundSource, PlanSource};
use pegsat_report::Report;

use crate::{Error, Reason, Status, Style};

/// A verdict, with its plan or its reason. It displays as the command's plain output.
#[derive(Clone, Debug)]
pub struct Answer {
    pub(crate) report: Report,
    pub(crate) notes: Vec<String>,
    /// How the puzzle's file speaks of the board, if that is PDDL.
    pub(crate) vocabulary: Option<Vocabulary>,
}

impl Answer {
    pub(crate) fn new(report: Report, notes: Vec<String>) -> Self {
        Self { report, notes, vocabulary: None }
    }

    fn board(&self) -> &Board {
        &self.report.problem.board
    }

    /// What the user should know beside the answer, such as how a move list's numbers were read.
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
        let board = self.board();
        plan_jumps(&self.report).iter().map(|jump| (board.name(jump.from), board.name(jump.to))).collect()
    }

    /// The hole that each jump goes over. On some graphs its ends do not tell.
    pub fn overs(&self) -> Vec<&str> {
        plan_jumps(&self.report).iter().map(|jump| self.board().name(jump.over)).collect()
    }

    /// For each move, the holes that its peg visits.
    pub fn moves(&self) -> Vec<Vec<&str>> {
        let Some(plan) = self.report.plan() else { return Vec::new() };
        let board = self.board();
        let mut moves = Vec::new();
        for jumps in plan.moves() {
            let mut visited = vec![board.name(jumps[0].from)];
            visited.extend(jumps.iter().map(|jump| board.name(jump.to)));
            moves.push(visited);
        }
        moves
    }

    /// The pegs that the plan starts with, which the solver may have chosen. Without a plan, those that every start has.
    pub fn start(&self) -> Vec<&str> {
        self.board().names(self.report.start())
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
        self.report.plan().map(|plan| self.board().names(plan.finish())).unwrap_or_default()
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
        let mut style = style.inner;
        if style.steps && self.check_drawable().is_err() {
            style.steps = false;
        }
        self.report.text(style)
    }

    /// The plan for the puzzle's PDDL domain, or else for the one that pegsat exports.
    pub fn to_pddl(&self) -> Option<String> {
        let plan = self.report.plan()?;
        Some(match &self.vocabulary {
            Some(vocabulary) => vocabulary.plan(plan),
            None => Vocabulary::exported(&self.report.problem).plan(plan),
        })
    }

    /// Fails if a board for each move would be too much to draw.
    pub fn check_drawable(&self) -> Result<(), Error> {
        let moves = self.report.plan().map_or(0, |plan| plan.moves().count());
        let drawn = moves * self.board().size();
        if drawn <= limits::DRAWN_HOLES {
            return Ok(());
        }
        Err(Error::unsupported(format!(
            "a board for each move would have {drawn} holes in all; the limit is {}: use --html",
            limits::DRAWN_HOLES
        )))
    }

    /// Writes a printable sheet, with a small board for each move.
    pub fn write_svg(&self, style: Style, out: &mut dyn Write) -> Result<(), Error> {
        self.check_drawable()?;
        Ok(self.report.svg(style.inner, out)?)
    }

    /// Writes a page that steps and plays through the plan.
    pub fn write_html(&self, style: Style, out: &mut dyn Write) -> Result<(), Error> {
        Ok(self.report.html(style.inner, out)?)
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Style::default()))
    }
}

/// The jumps of a report's plan. Without a plan, there are none.
fn plan_jumps(report: &Report) -> &[Jump] {
    report.plan().map_or(&[], Plan::jumps)
}

/// The names of the from, over and to of each jump of a report's plan.
pub(crate) fn named_jumps<'a>(report: &Report, board: &'a Board) -> Vec<[&'a str; 3]> {
    plan_jumps(report).iter().map(|jump| jump.holes().map(|hole| board.name(hole))).collect()
}
