//! The plain report: the problem as it was understood, the verdict, and the moves or the reason.

use pegsat_formats::diagram::{draw, draw_position, draw_problem};
use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, Hole, Jump, Plan, Position, Variant, counted};
use pegsat_planner::{BoundSource, PlanSource, Verdict};

use crate::marks::Marks;
use crate::notes;
use crate::reason::{StatedReason, summary};
use crate::report::{Body, Report};
use crate::wrap::{LINE_WIDTH, wrapped};

/// A terminal's code for bold green.
const GREEN: &str = "1;32";
/// A terminal's code for a red background.
const ON_RED: &str = "1;7;31";
/// A terminal's code for a yellow background.
const ON_YELLOW: &str = "1;7;33";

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
        text += &notes::assumptions(&self.assumed);
        if !self.missing.is_empty() {
            text += &wrapped(&format!("Still to be solved: {}", self.missing.join(" ")), LINE_WIDTH);
        }
        text += &self.credits();
        for paragraph in self.explanation() {
            text += &format!("\n{}", paragraph.text(&self.shown_problem().board));
        }
        if let Some(plan) = self.plan() {
            if !self.problem.choice.is_empty() {
                let start = draw_position(&self.problem.board, plan.start(), |_| None);
                text += &format!("\nIt starts from:\n{start}");
            }
            if !plan.jumps().is_empty() {
                text += &format!("\n{}", self.numbered_moves(plan, style));
            }
        }
        text
    }

    /// The lines that say who has done the work.
    fn credits(&self) -> String {
        let mut text = String::new();
        text += match self.plan_source() {
            None | Some(PlanSource::Sat) => "",
            Some(PlanSource::Beam) => "A beam search found the plan.\n",
            Some(PlanSource::BeamAndSat) => "A beam search and a SAT solver found the plan between them.\n",
            Some(PlanSource::Search) => "An exhaustive search found the plan.\n",
            Some(PlanSource::Branching) => "A search by linear programs found the plan.\n",
            Some(PlanSource::WarmStart) => "The plan is the warm start.\n",
        };
        if let Some(nodes) = self.nodes {
            text += &format!("The search visited {}.\n", counted(nodes as usize, "node"));
        } else if self.plan().is_some() && self.bound_source() == Some(BoundSource::Search) {
            text += "An exhaustive search proved the bound.\n";
        }
        text + &self.sat_credit().unwrap_or_default()
    }

    /// The line that says what SAT has settled, if anything, with the last formula that mattered and the conflicts on
    /// all the formulas.
    fn sat_credit(&self) -> Option<String> {
        let outcome = self.outcome()?;
        let found_plan = self.plan_source() == Some(PlanSource::Sat);
        let has_proved = self.bound_source() == Some(BoundSource::Sat);
        let deed = match (&outcome.verdict, found_plan, has_proved) {
            (Verdict::Solved(_), true, true) => "found the plan and proved the bound",
            (Verdict::Solved(_), true, false) => "found the plan",
            (Verdict::Solved(_), false, true) => "proved the bound",
            (Verdict::Unsolvable(_), _, true) => "proved this",
            (Verdict::Solved(_) | Verdict::Unsolvable(_) | Verdict::Unknown(_), ..) => return None,
        };
        let formula = outcome.stats.as_ref()?;
        let mut line = format!(
            "SAT {deed}: encoding {}, solver {}, {}, {}",
            formula.encoding,
            formula.solver.as_ref()?,
            counted(formula.variables, "variable"),
            counted(formula.clauses, "clause")
        );
        if let Some(conflicts) = outcome.effort.counts.conflicts {
            line += &format!("; {} in all", counted(conflicts as usize, "conflict"));
        }
        Some(line + ".\n")
    }

    /// The verdict, in one line.
    pub(crate) fn headline(&self) -> String {
        match &self.body {
            Body::Verified(Ok(plan)) => format!("Valid: {}.", jumps_and_moves(plan)),
            Body::Verified(Err(error)) => format!("Invalid: {error}."),
            Body::Outcome(outcome) => match &outcome.verdict {
                Verdict::Solved(plan) => format!("Solved: {}", self.plan_summary(plan)),
                Verdict::Unsolvable(reason) => format!("Unsolvable: {}.", summary(&self.problem, reason)),
                Verdict::Unknown(why) => {
                    format!("Unknown: {}.", StatedReason::unknown(&self.problem, *why).message)
                }
            },
        }
    }

    /// The plan's length and, in a variant that optimises, its cost and how near that is to the proved bound.
    pub(crate) fn plan_summary(&self, plan: &Plan) -> String {
        let length = jumps_and_moves(plan);
        if let Some(upper_bound) = self.upper_bound() {
            let last_move = counted(plan.last_move(), "jump");
            let optimality = last_move_optimality(plan, upper_bound);
            format!("{length}, the last of {last_move}. {optimality}")
        } else if let Some(lower_bound) = self.lower_bound() {
            let cost = cost_clause(plan, self.problem.variant);
            format!("{length}{cost}. {}", self.optimality(lower_bound))
        } else {
            format!("{length}.")
        }
    }

    /// The sentence that says whether a plan is proved to be the cheapest.
    fn optimality(&self, lower_bound: usize) -> String {
        let unit = self.problem.variant.unit();
        if self.optimal() == Some(true) {
            format!("No plan has fewer {unit}s.")
        } else if lower_bound == 0 {
            "Not proved optimal.".to_owned()
        } else {
            format!("Not proved optimal: the least possible is {} or more.", counted(lower_bound, unit))
        }
    }

    /// The plan's moves, on one line. The line is empty if there is no plan.
    pub(crate) fn plan_line(&self, notation: Notation) -> String {
        moves::write_line(&self.problem.board, self.plan().into_iter().flat_map(Plan::moves), notation)
    }

    /// A line for each move. With `style.steps`, each is followed by the position that it leaves.
    fn numbered_moves(&self, plan: &Plan, style: Style) -> String {
        let board = &self.problem.board;
        let width = plan.moves().count().to_string().len();
        let mut position = plan.start().clone();
        let mut marks = Marks::of(&self.problem);
        let mut text = String::new();
        for (number, jumps) in (1..).zip(plan.moves()) {
            text += &format!("{number:>width$}. {}\n", moves::write(board, jumps, style.notation));
            if style.steps {
                for &jump in jumps {
                    position.play(jump);
                }
                marks.play(jumps);
                text += &format!("\n{}\n", after_move(board, &position, &marks, jumps, style));
            }
        }
        text
    }
}

fn jumps_and_moves(plan: &Plan) -> String {
    format!("{} in {}", counted(plan.jumps().len(), "jump"), counted(plan.moves().count(), "move"))
}

/// The clause that says what a plan achieves, where its jumps and moves do not show that.
fn cost_clause(plan: &Plan, variant: Variant) -> String {
    match variant {
        Variant::FewestPegs => format!(", leaving {}", counted(plan.finish().count(), variant.unit())),
        Variant::Fools => ", to a position with no jump left".to_owned(),
        Variant::SmallestArmy => format!(", from {}", counted(plan.start().count(), variant.unit())),
        Variant::Standard | Variant::LongHop | Variant::FewestJumps | Variant::LongestLastMove => {
            String::new()
        }
    }
}

/// The sentence that says whether a plan's last move is proved to be the longest.
fn last_move_optimality(plan: &Plan, upper_bound: usize) -> String {
    if upper_bound == plan.last_move() {
        "No plan has a longer last move.".to_owned()
    } else {
        format!("Not proved optimal: the longest possible is {} or fewer.", counted(upper_bound, "jump"))
    }
}

/// Draws the position that a move has left. Only a board with coordinates shows letters and colours.
fn after_move(board: &Board, position: &Position, marks: &Marks, jumps: &[Jump], style: Style) -> String {
    if board.cells().is_none() {
        return draw_position(board, position, |_| None);
    }
    draw(board, |hole| {
        let unmarked = if position.has(hole) { "X" } else { "." };
        let symbol = marks.at(hole).unwrap_or(unmarked);
        let colour = if style.colour { colour_after(jumps, hole) } else { None };
        (symbol.to_owned(), colour)
    })
}

/// Green where a move has ended, red where it has taken a peg, and yellow where it has been.
fn colour_after(jumps: &[Jump], hole: Hole) -> Option<&'static str> {
    if jumps.last()?.to == hole {
        Some(GREEN)
    } else if jumps.iter().any(|jump| jump.over == hole) {
        Some(ON_RED)
    } else if jumps.iter().any(|jump| jump.from == hole) {
        Some(ON_YELLOW)
    } else {
        None
    }
}

/// Reads back the bound that a plain report claims. `cost` is the cost of the report's plan, which is the bound if the
/// report calls that plan optimal. Both numbers are in the units that users see.
pub fn claimed_bound(report: &str, cost: usize) -> Option<usize> {
    let headline = report.lines().find(|line| line.starts_with("Solved: "))?;
    if let Some((_, rest)) = headline.split_once(" possible is ")
        && let Some(number) = rest.split(' ').next()
        && let Ok(bound) = number.parse()
    {
        return Some(bound);
    }
    headline.contains("No plan has ").then_some(cost)
}
