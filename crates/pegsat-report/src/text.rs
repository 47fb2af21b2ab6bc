//! The plain report: the problem as it was understood, the verdict, and the moves or the reason.

use std::fmt::Write;

use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Notation, moves};
use pegsat_game::Plan;
use pegsat_plan::{Outcome, Verdict};

use crate::{Body, Report, counted, explanation};

/// How the plain report looks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// How holes are written in moves.
    pub notation: Notation,
}

impl Report {
    /// The plain report. It reads back both as the problem and as the plan.
    pub fn text(&self, style: Style) -> String {
        let mut text = format!("{}\n{}\n", draw_problem(&self.problem), self.headline());
        if let Some(Outcome { verdict: Verdict::Unsolvable(reason), .. }) = self.outcome() {
            for part in explanation::parts(&self.problem, reason) {
                text += &format!("\n{}", part.text(&self.problem.board));
            }
        }
        if let Some(plan) = self.plan().filter(|plan| !plan.jumps().is_empty()) {
            text += &format!("\n{}", self.moves(plan, style));
        }
        text
    }

    /// The verdict, in one line.
    pub fn headline(&self) -> String {
        let size = |plan: &Plan| {
            format!("{} in {}", counted(plan.jumps().len(), "jump"), counted(plan.moves().count(), "move"))
        };
        match &self.body {
            Body::Verified(Ok(plan)) => format!("Valid: {}.", size(plan)),
            Body::Verified(Err(error)) => format!("Invalid: {error}."),
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(plan) => format!("Solved: {}.", size(plan)),
                Verdict::Unsolvable(reason) => {
                    format!("Unsolvable: {}.", explanation::summary(&self.problem, reason))
                }
                Verdict::Unknown(doubt) => format!("Unknown: {}.", explanation::doubt(*doubt).1),
            },
        }
    }

    fn moves(&self, plan: &Plan, style: Style) -> String {
        let width = plan.moves().count().to_string().len();
        let mut text = String::new();
        for (number, jumps) in (1..).zip(plan.moves()) {
            let _ = writeln!(
                text,
                "{number:>width$}. {}",
                moves::write(&self.problem.board, jumps, style.notation)
            );
        }
        text
    }
}
