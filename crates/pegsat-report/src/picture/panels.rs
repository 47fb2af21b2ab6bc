//! What both the sheet and the page show of a problem: its conditions, its start and goal, and its refutation.

use pegsat_game::Problem;

use super::canvas::Canvas;
use crate::marks::Marks;
use crate::report::Report;

/// A small board with a caption.
pub(super) struct Panel {
    pub(super) caption: String,
    /// The board's SVG, without the labels around it.
    pub(super) drawing: String,
}

/// A paragraph of a refutation, and the panel that it speaks of.
pub(super) struct DrawnParagraph {
    pub(super) words: String,
    pub(super) panel: Option<Panel>,
}

impl Report {
    /// The problem's conditions in a sentence, if it has any.
    pub(super) fn conditions_sentence(&self) -> Option<String> {
        let Problem { board, conditions, .. } = &self.problem;
        if conditions.is_empty() {
            return None;
        }
        let key = if conditions.marked().next().is_some() { " Each marked peg has a letter." } else { "" };
        Some(format!("Conditions: {}.{key}", conditions.lines(board).join("; ")))
    }

    /// The start, and the goal if it is one that can be drawn.
    pub(super) fn problem_panels(&self, canvas: &Canvas<'_>) -> Vec<Panel> {
        let problem = self.shown_problem();
        let mut panels = vec![start_panel(problem, canvas)];
        panels.extend(goal_panel(problem, canvas));
        panels
    }

    /// The explanation of an unsolvable problem, with its figures drawn.
    pub(super) fn drawn_explanation(&self, canvas: &Canvas<'_>) -> Vec<DrawnParagraph> {
        let start = self.shown_problem().task().start;
        let mut paragraphs = Vec::new();
        for paragraph in self.explanation() {
            let words = paragraph.words.replace("marked *", "marked in yellow");
            let panel = paragraph.figure.map(|figure| Panel {
                caption: figure.legend().to_owned(),
                drawing: canvas.figure(&figure, &start),
            });
            paragraphs.push(DrawnParagraph { words, panel });
        }
        paragraphs
    }
}

fn start_panel(problem: &Problem, canvas: &Canvas<'_>) -> Panel {
    let caption = if problem.choice.is_empty() { "Start" } else { "Start (grey holes may start either way)" };
    let drawing = canvas.holes()
        + &canvas.dots("free", problem.choice.holes.iter().copied())
        + &canvas.dots("peg", problem.start.pegs())
        + &canvas.letters(&Marks::of(problem));
    Panel { caption: caption.to_owned(), drawing }
}

/// `None` if the goal says nothing of any particular hole.
fn goal_panel(problem: &Problem, canvas: &Canvas<'_>) -> Option<Panel> {
    let goal = &problem.goal;
    let marks = Marks::of_goal(problem);
    let destinations: Vec<_> = marks.iter().map(|(hole, _)| hole).collect();
    if goal.full.count() == 0 && goal.empty.count() == 0 && destinations.is_empty() {
        return None;
    }
    let caption = if goal.is_exact() { "Goal" } else { "Goal (grey holes may end either way)" };
    let drawing = canvas.holes()
        + &canvas.dots("free", goal.free())
        + &canvas.dots("peg", goal.full.pegs().chain(destinations))
        + &canvas.letters(&marks);
    Some(Panel { caption: caption.to_owned(), drawing })
}
