//! The plain report: the problem as it was understood, the verdict, and the moves or the reason.

use pegsat_formats::diagram::{draw, draw_position, draw_problem};
use pegsat_formats::{Notation, moves};
use pegsat_game::{Hole, Jump, Plan, Variant};
use pegsat_planner::{BoundSource, PlanSource, Verdict};

use crate::marks::Marks;
use crate::{Body, Report, counted, explanation};

/// How the plain report looks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// How holes are written in moves.
    pub notation: Notation,
    /// Whether the board is drawn after each move.
    pub steps: bool,
    /// Whether those boards have a terminal's colours.
    pub colour: bool,
}

impl Report {
    /// The plain report. It reads back both as the problem and as the plan.
    pub fn text(&self, style: Style) -> String {
        let mut text = format!("{}\n{}\n", draw_problem(&self.problem), self.headline());
        text += &crate::assumptions(&self.assumed);
        if !self.missing.is_empty() {
            text += &explanation::wrapped(
                &format!("Still to be solved: {}", self.missing.join(" ")),
                explanation::LINE,
            );
        }
        text += match self.plan_source() {
            None | Some(PlanSource::Sat) => "",
            Some(PlanSource::Beam) => "A beam search found the plan.\n",
            Some(PlanSource::BeamAndSat) => "A beam search and a SAT solver found the plan between them.\n",
            Some(PlanSource::Search) => "An exhaustive search found the plan.\n",
            Some(PlanSource::Branching) => "A search by linear programs found the plan.\n",
            Some(PlanSource::WarmStart) => "The plan is the warm start.\n",
        };
        if self.plan().is_some() && self.nodes.is_none() && self.bound_source() == Some(BoundSource::Search) {
            text += "An exhaustive search proved the bound.\n";
        }
        if let Some(nodes) = self.nodes {
            text += &format!("The search visited {}.\n", counted(nodes as usize, "node"));
        }
        for part in self.explanation() {
            text += &format!("\n{}", part.text(&self.refuted().board));
        }
        if self.plan().is_some() && !self.problem.choice.is_empty() {
            text +=
                &format!("\nIt starts from:\n{}", draw_position(&self.problem.board, self.start(), |_| None));
        }
        if let Some(plan) = self.plan().filter(|plan| !plan.jumps().is_empty()) {
            text += &format!("\n{}", self.moves(plan, style));
        }
        text
    }

    /// The verdict, in one line.
    pub(crate) fn headline(&self) -> String {
        let size = |plan: &Plan| {
            format!("{} in {}", counted(plan.jumps().len(), "jump"), counted(plan.moves().count(), "move"))
        };
        match &self.body {
            Body::Verified(Ok(plan)) => format!("Valid: {}.", size(plan)),
            Body::Verified(Err(error)) => format!("Invalid: {error}."),
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(plan) => format!("Solved: {}{}", size(plan), self.standing(plan)),
                Verdict::Unsolvable(reason) => {
                    format!("Unsolvable: {}.", explanation::summary(&self.problem, reason))
                }
                Verdict::Unknown(why) => {
                    format!("Unknown: {}.", explanation::unknown(&self.problem, *why).1)
                }
            },
        }
    }

    /// The end of the verdict's line: how the plan stands to the optimum.
    fn standing(&self, plan: &Plan) -> String {
        if let Some(most) = self.upper_bound() {
            let last = format!(", the last of {}.", counted(plan.last_move(), "jump"));
            let open =
                format!("Not proved optimal: the longest possible is {} or fewer.", counted(most, "jump"));
            return format!(
                "{last} {}",
                if most == plan.last_move() { "No plan has a longer last move." } else { &open }
            );
        }
        let Some(lower_bound) = self.lower_bound() else {
            return ".".to_owned();
        };
        let unit = self.problem.variant.unit();
        let finish = match self.problem.variant {
            Variant::FewestPegs => format!(", leaving {}", counted(plan.finish().count(), unit)),
            Variant::Fools => ", to a position with no jump left".to_owned(),
            Variant::SmallestArmy => format!(", from {}", counted(plan.start().count(), unit)),
            _ => String::new(),
        };
        if self.optimal() == Some(true) {
            format!("{finish}. No plan has fewer {unit}s.")
        } else if lower_bound == 0 {
            format!("{finish}. Not proved optimal.")
        } else {
            format!(
                "{finish}. Not proved optimal: the least possible is {} or more.",
                counted(lower_bound, unit)
            )
        }
    }

    /// The plan's moves, on one line.
    pub(crate) fn plan_line(&self, notation: Notation) -> String {
        moves::write_line(&self.problem.board, self.plan().into_iter().flat_map(Plan::moves), notation)
    }

    fn moves(&self, plan: &Plan, style: Style) -> String {
        let width = plan.moves().count().to_string().len();
        let (board, mut position, mut text) = (&self.problem.board, plan.start().clone(), String::new());
        let mut marks = Marks::of(&self.problem);
        for (number, jumps) in (1..).zip(plan.moves()) {
            text += &format!("{number:>width$}. {}\n", moves::write(board, jumps, style.notation));
            if style.steps {
                jumps.iter().for_each(|&jump| position.play(jump));
                marks.play(jumps);
                let ink = |hole: Hole| {
                    let bare = if position.has(hole) { "X" } else { "." };
                    (marks.at(hole).unwrap_or(bare).to_owned(), colour(jumps, hole).filter(|_| style.colour))
                };
                let drawn = if board.cells().is_some() {
                    draw(board, ink)
                } else {
                    draw_position(board, &position, |_| None)
                };
                text += &format!("\n{drawn}\n");
            }
        }
        text
    }
}

/// Green where a move has ended, red where it has taken a peg, and yellow where it has been.
fn colour(jumps: &[Jump], hole: Hole) -> Option<&'static str> {
    if jumps.last()?.to == hole {
        Some("1;32")
    } else if jumps.iter().any(|jump| jump.over == hole) {
        Some("1;7;31")
    } else {
        jumps.iter().any(|jump| jump.from == hole).then_some("1;7;33")
    }
}

/// The bound that a plain report claims beside a plan of this cost. Both are as users know them.
pub fn claimed_bound(report: &str, cost: usize) -> Option<usize> {
    let verdict = report.lines().find(|line| line.starts_with("Solved: "))?;
    let least =
        verdict.split_once(" possible is ").and_then(|(_, rest)| rest.split(' ').next()?.parse().ok());
    least.or(verdict.contains("No plan has ").then_some(cost))
}
