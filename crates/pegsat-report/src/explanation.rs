//! Why a problem has no plan, in words and drawings that a puzzler can check.

use pegsat_formats::diagram::draw;
use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, JumpId, Pagoda, Position, Problem, Task, counted};
use pegsat_planner::{CaseProof, Reason, Verdict};

use crate::report::Report;
use crate::wrap::{LINE_WIDTH, wrapped};

/// The plain report draws at most this many pagodas, unless its first case has more. The JSON has them all.
const MOST_PAGODAS: usize = 12;

/// Something to draw on the board.
pub(crate) enum Figure<'a> {
    Colouring(&'a Position),
    Weights(&'a Pagoda),
}

impl Figure<'_> {
    /// The figure's caption in a picture, which says what its colours mean.
    pub(crate) fn legend(&self) -> &'static str {
        match self {
            Self::Colouring(_) => "The colouring, under the pegs",
            Self::Weights(_) => "The weights, with the pegs in yellow",
        }
    }

    /// The figure as a diagram in plain text.
    fn text(&self, board: &Board) -> String {
        draw(board, |hole| {
            let symbol = match self {
                Self::Colouring(holes) if holes.has(hole) => "*".to_owned(),
                Self::Colouring(_) => ".".to_owned(),
                Self::Weights(pagoda) => pagoda.weights()[hole.index()].to_string(),
            };
            (symbol, None)
        })
    }
}

/// A paragraph of an explanation, and the figure that it speaks of.
pub(crate) struct Paragraph<'a> {
    pub(crate) words: String,
    pub(crate) figure: Option<Figure<'a>>,
}

impl Paragraph<'_> {
    fn without_figure(words: impl Into<String>) -> Self {
        Self { words: words.into(), figure: None }
    }

    /// The paragraph in plain text, with its figure below it.
    pub(crate) fn text(&self, board: &Board) -> String {
        let words = wrapped(&self.words, LINE_WIDTH);
        match &self.figure {
            Some(figure) => format!("{words}\n{}", figure.text(board)),
            None => words,
        }
    }
}

impl Report {
    /// The reason at length. It has no paragraph unless the problem is unsolvable.
    pub(crate) fn explanation(&self) -> Vec<Paragraph<'_>> {
        let mut paragraphs = Vec::new();
        let Some(Verdict::Unsolvable(reason)) = self.outcome().map(|outcome| &outcome.verdict) else {
            return paragraphs;
        };
        let holes = self.shown_problem().board.size();
        if holes < self.problem.board.size() {
            paragraphs.push(Paragraph::without_figure(format!(
                "The pegs are too few to get far, so only the {holes} holes around them and the goal's count."
            )));
        }
        paragraphs.extend(explain(self.shown_problem(), reason));
        paragraphs
    }
}

/// The number of leaves in a case's tree of branches. The list holds both forks and leaves, and each fork has two children.
pub(crate) fn leaf_count(case: &CaseProof) -> usize {
    case.branches.len().div_ceil(2)
}

/// The argument that a problem has no plan, and any advice on what to ask instead.
fn explain<'a>(problem: &Problem, reason: &'a Reason) -> Vec<Paragraph<'a>> {
    let task = problem.task();
    let start_name = if problem.prefix.is_empty() { "start" } else { "position after the prefix" };
    let mut paragraphs = match reason {
        Reason::Conflict(_) => return advice_on_conflict(problem, &task),
        Reason::Count => vec![Paragraph::without_figure(count_argument(&task, start_name))],
        Reason::Exhausted | Reason::Searched => Vec::new(),
        Reason::Class(colourings) => class_argument(&task, start_name, colourings),
        Reason::Cases(cases) => argument_by_cases(&task, start_name, cases),
    };
    let wants_one_peg = task.goal.peg_range() == (1..=1);
    if wants_one_peg && task.start.count() > 1 {
        paragraphs.push(Paragraph::without_figure(
            "To leave as few pegs as possible instead, use --variant fewest-pegs.",
        ));
    }
    paragraphs
}

/// A user who carries pegs may not know of the default goal, so this points it out.
fn advice_on_conflict<'a>(problem: &Problem, task: &Task) -> Vec<Paragraph<'a>> {
    let has_default_goal = problem.goal.is_exact() && problem.goal.full == problem.start.complement();
    if has_default_goal && !task.conditions.carry.is_empty() {
        vec![Paragraph::without_figure(
            "The goal is to end on the holes that start empty. --goal gives another.",
        )]
    } else {
        Vec::new()
    }
}

/// Why no number of jumps leaves as many pegs as the goal needs.
fn count_argument(task: &Task, start_name: &str) -> String {
    let most_pegs = *task.peg_range().end();
    let needed = *task.goal.peg_range().start();
    if needed <= most_pegs {
        return "The peg that jumps stays on the board, so the board cannot be cleared.".to_owned();
    }
    let at_most = if task.choice.pegs().is_some() { "" } else { "at most " };
    let pegs = counted(most_pegs, "peg");
    format!("Each jump takes a peg. The {start_name} has {at_most}{pegs}, and the goal needs {needed}.")
}

/// A paragraph for each colouring, and then the finishes that the start's class allows.
fn class_argument<'a>(task: &Task, start_name: &str, colourings: &'a [Position]) -> Vec<Paragraph<'a>> {
    let mut paragraphs = Vec::new();
    for colouring in colourings {
        let words = parity_argument(task, start_name, colouring);
        paragraphs.push(Paragraph { words, figure: Some(Figure::Colouring(colouring)) });
    }
    if task.choice.is_empty() {
        paragraphs.push(Paragraph::without_figure(allowed_finishes(task)));
    }
    paragraphs
}

/// What follows from the parity of the pegs on one colouring.
fn parity_argument(task: &Task, start_name: &str, colouring: &Position) -> String {
    let pegs = colouring.shared(&task.start);
    let conclusion = match task.parity_clash(colouring) {
        Some(goal_pegs) => format!("but the goal has {goal_pegs}, which is {}", parity(goal_pegs)),
        None if pegs.is_multiple_of(2) => "so a single last peg must be on an unmarked hole".to_owned(),
        None => "so a single last peg must be on a marked hole".to_owned(),
    };
    format!(
        "Every jump changes two of the holes marked * or none, so the number of pegs on them stays even or stays odd. \
         The {start_name} has {pegs} there, which is {}, {conclusion}.",
        parity(pegs)
    )
}

fn parity(count: usize) -> &'static str {
    if count.is_multiple_of(2) { "even" } else { "odd" }
}

/// The sentence that lists the holes on which the start's class allows a single last peg.
fn allowed_finishes(task: &Task) -> String {
    let finishes = task.board.classes().finishes(&task.start);
    let names = task.board.names(&finishes);
    if names.is_empty() {
        "The class rules out a single last peg on every hole.".to_owned()
    } else {
        format!("The class allows a single last peg only on: {}.", names.join(", "))
    }
}

/// How the goal falls into cases, and what refutes each.
fn argument_by_cases<'a>(task: &Task, start_name: &str, cases: &'a [CaseProof]) -> Vec<Paragraph<'a>> {
    let mut paragraphs = Vec::new();
    if cases.iter().any(|case| case.task.goal != task.goal) {
        paragraphs.push(Paragraph::without_figure(allowed_finishes(task)));
    }
    let mut pagodas_drawn = 0;
    for case in cases {
        let title = case_title(task, case);
        let chain = case.pruning.chain();
        if case.formula.is_some() {
            paragraphs.push(Paragraph::without_figure(format!(
                "{title}A SAT solver has refuted a formula that every plan would satisfy."
            )));
        } else if !case.branches.is_empty() {
            paragraphs.push(Paragraph::without_figure(format!(
                "{title}How often some jumps are played divides the plans into {}, \
                 and weights on the holes rule out each. --proof stores them.",
                counted(leaf_count(case), "case")
            )));
        } else if pagodas_drawn > 0 && pagodas_drawn + chain.len() > MOST_PAGODAS {
            paragraphs.push(Paragraph::without_figure(format!(
                "{title}Ruled out by {} more, which --json lists.",
                counted(chain.len(), "pagoda")
            )));
        } else {
            pagodas_drawn += chain.len();
            paragraphs.extend(chain_argument(&case.task, start_name, &title, chain));
        }
    }
    paragraphs
}

/// The words that open a case and name its finish. There are none if the case is the whole task.
fn case_title(task: &Task, case: &CaseProof) -> String {
    let goal = &case.task.goal;
    if goal.is_exact() && *goal != task.goal {
        format!("Finishing on {}: ", task.board.names(&goal.full).join(", "))
    } else {
        String::new()
    }
}

/// A paragraph for each pagoda of a chain. Each pagoda rules out some of the remaining jumps, or else the goal.
fn chain_argument<'a>(task: &Task, start_name: &str, title: &str, chain: &'a [Pagoda]) -> Vec<Paragraph<'a>> {
    let board = &task.board;
    let mut remaining: Vec<JumpId> = board.jump_ids().collect();
    let mut paragraphs = Vec::new();
    for (index, pagoda) in chain.iter().enumerate() {
        let opening = if index == 0 {
            format!("{title}Add up these weights under the pegs. No jump raises the total.")
        } else {
            "Add up these weights under the pegs. None of the other jumps raises the total.".to_owned()
        };
        let slack = pagoda.slack(task);
        let conclusion = if slack < 0 {
            "which is more".to_owned()
        } else {
            let ruled_out: Vec<String> = remaining
                .extract_if(.., |&mut id| pagoda.loss(board[id]) > slack)
                .map(|id| moves::write(board, &[board[id]], Notation::Letters))
                .collect();
            format!("so no plan has a jump that lowers it by more than {slack}: {}", ruled_out.join(", "))
        };
        let words = format!("{opening} It is {}, {conclusion}.", pagoda_totals(task, start_name, pagoda));
        paragraphs.push(Paragraph { words, figure: Some(Figure::Weights(pagoda)) });
    }
    paragraphs
}

/// A pagoda's totals in words, such as "4 for the start and at least 5 for the goal".
fn pagoda_totals(task: &Task, start_name: &str, pagoda: &Pagoda) -> String {
    let at_most = if task.choice.is_empty() { "" } else { "at most " };
    let at_least = if task.goal.is_exact() { "" } else { "at least " };
    let start_total = pagoda.start_value(task);
    let goal_total = pagoda.goal_value(&task.goal);
    format!("{at_most}{start_total} for the {start_name} and {at_least}{goal_total} for the goal")
}
