//! Why a problem has no plan, in words and drawings that a puzzler can check.

use pegsat_formats::diagram::draw;
use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, JumpId, Pagoda, Position, Problem, Task, Variant};
use pegsat_planner::{CaseProof, Reason, UnknownReason, Verdict};

use crate::{Report, counted};

/// The plain report draws at most so many pagodas. The JSON has them all.
const MOST_PAGODAS: usize = 12;
pub(crate) const LINE: usize = 78;

/// Something to draw on the board.
pub(crate) enum Figure<'a> {
    Colouring(&'a Position),
    Weights(&'a Pagoda),
}

impl Figure<'_> {
    /// What its colours mean in a picture.
    pub(crate) fn legend(&self) -> &'static str {
        match self {
            Self::Colouring(_) => "The colouring, under the pegs",
            Self::Weights(_) => "The weights, with the pegs in yellow",
        }
    }
}

impl Report {
    /// The reason at length, if the problem is unsolvable.
    pub(crate) fn explanation(&self) -> Vec<Part<'_>> {
        match self.outcome().map(|outcome| &outcome.verdict) {
            Some(Verdict::Unsolvable(reason)) => {
                let holes = self.refuted().board.size();
                let reach = format!(
                    "The pegs are too few to get far, so only the {holes} holes around them and the goal's count."
                );
                let reach = (holes < self.problem.board.size()).then(|| Part::words(reach));
                reach.into_iter().chain(parts(self.refuted(), reason)).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// A paragraph, and the figure that it speaks of.
pub(crate) struct Part<'a> {
    pub(crate) words: String,
    pub(crate) figure: Option<Figure<'a>>,
}

impl Part<'_> {
    fn words(words: String) -> Self {
        Self { words, figure: None }
    }

    pub(crate) fn text(&self, board: &Board) -> String {
        let figure = match self.figure {
            Some(Figure::Colouring(holes)) => {
                draw(board, |hole| (if holes.has(hole) { "*" } else { "." }.to_owned(), None))
            }
            Some(Figure::Weights(pagoda)) => {
                draw(board, |hole| (pagoda.weights()[hole.index()].to_string(), None))
            }
            None => return wrapped(&self.words, LINE),
        };
        format!("{}\n{figure}", wrapped(&self.words, LINE))
    }
}

/// An unknown reason's word in the JSON, and its sentence.
pub(crate) fn unknown(problem: &Problem, why: UnknownReason) -> (&'static str, String) {
    let incomplete = |horizon: usize| match problem.variant {
        Variant::Standard => "no plan fits this formula's horizon, but a longer one might".to_owned(),
        Variant::LongHop => {
            format!("no plan has {} or fewer, but whether one has more is open", counted(horizon, "move"))
        }
        Variant::Fools => {
            format!(
                "no dead end comes after exactly {}, but the other numbers are open",
                counted(horizon, "jump")
            )
        }
        Variant::SmallestArmy => {
            format!(
                "no plan starts with {} or fewer, but whether one has more is open",
                counted(horizon, "peg")
            )
        }
        Variant::LongestLastMove => {
            format!(
                "no last move has {} or more, but whether one has fewer is open",
                counted(horizon, "jump")
            )
        }
        Variant::FewestPegs | Variant::FewestJumps => {
            format!("no plan has exactly {}, but the other numbers are open", counted(horizon, "jump"))
        }
    };
    match why {
        UnknownReason::Timeout => ("timeout", "the time ran out".to_owned()),
        UnknownReason::Interrupted => ("interrupted", "the search was interrupted".to_owned()),
        UnknownReason::Memory => ("memory", "the search ran out of memory; --memory raises the limit".to_owned()),
        UnknownReason::GaveUp => ("solver", "the solver stopped without an answer".to_owned()),
        UnknownReason::Ambiguous => (
            "solver",
            "CBC says \"Integer infeasible\" at its time limit too: decode its log together with its solution".to_owned(),
        ),
        UnknownReason::Incomplete(horizon) => ("incomplete", incomplete(horizon)),
        UnknownReason::Unordered => (
            "unordered",
            "no order was found in which the model's jumps can be played, but another model's might have one".to_owned(),
        ),
        UnknownReason::Missing(parts) => {
            ("missing", format!("there is no answer yet for {}", counted(parts, "part")))
        }
        UnknownReason::OnePart => {
            ("incomplete", "this part holds no plan, but another might: decode their folder".to_owned())
        }
        UnknownReason::Edited => (
            "edited",
            "the formula is unsatisfiable, but its file was changed after it was written".to_owned(),
        ),
    }
}

/// The reason, in a clause.
pub fn summary(problem: &Problem, reason: &Reason) -> String {
    let cause = match reason.kind() {
        _ if let Reason::Conflict(conflict) = reason => conflict,
        "count" => "no number of jumps leaves as many pegs as the goal needs",
        "class" => "the start and the goal are in different position classes",
        "pagoda" => "a pagoda function rules the goal out",
        _ if matches!(reason, Reason::Exhausted) => {
            "a solver has refuted a model that holds every possible plan"
        }
        _ if matches!(reason, Reason::Searched) => "a search has tried every possibility",
        _ => "a formula that holds every possible plan is unsatisfiable",
    };
    if problem.prefix.is_empty() { cause.to_owned() } else { format!("after the prefix, {cause}") }
}

/// The reason, at length.
fn parts<'a>(problem: &Problem, reason: &'a Reason) -> Vec<Part<'a>> {
    let task = problem.task();
    let start = if problem.prefix.is_empty() { "start" } else { "position after the prefix" };
    let mut parts = match reason {
        Reason::Count => vec![Part::words(count(&task, start))],
        Reason::Conflict(_) => {
            let usual = problem.goal.is_exact() && problem.goal.full == problem.start.complement();
            let advice = "The goal is to end on the holes that start empty. --goal gives another.";
            return Vec::from_iter(
                (usual && !task.conditions.carry.is_empty()).then(|| Part::words(advice.to_owned())),
            );
        }
        Reason::Exhausted | Reason::Searched => Vec::new(),
        Reason::Class(colourings) => class(&task, start, colourings),
        Reason::Cases(cases) => by_cases(&task, start, cases),
    };
    if task.goal.peg_range() == (1..=1) && task.start.count() > 1 {
        parts.push(Part::words(
            "To leave as few pegs as possible instead, use --variant fewest-pegs.".to_owned(),
        ));
    }
    parts
}

fn count(task: &Task, start: &str) -> String {
    let (pegs, wanted) = (*task.peg_range().end(), task.goal.peg_range());
    if *wanted.start() > pegs {
        format!(
            "Each jump takes a peg. The {start} has {}{}, and the goal needs {}.",
            if task.choice.pegs().is_some() { "" } else { "at most " },
            counted(pegs, "peg"),
            wanted.start()
        )
    } else {
        "The peg that jumps stays on the board, so the board cannot be cleared.".to_owned()
    }
}

fn class<'a>(task: &Task, start: &str, colourings: &'a [Position]) -> Vec<Part<'a>> {
    let parity = |count: usize| if count.is_multiple_of(2) { "even" } else { "odd" };
    let part = |colouring: &'a Position| {
        let pegs = colouring.shared(&task.start);
        let ending = if let Some(wanted) = task.parity_clash(colouring) {
            format!("but the goal has {wanted}, which is {}", parity(wanted))
        } else {
            format!(
                "so a single last peg must be on {} hole",
                if pegs % 2 == 1 { "a marked" } else { "an unmarked" }
            )
        };
        let words = format!(
            "Every jump changes two of the holes marked * or none, so the number of pegs on them stays even or stays odd. The {start} has {pegs} there, which is {}, {ending}.",
            parity(pegs)
        );
        Part { words, figure: Some(Figure::Colouring(colouring)) }
    };
    let mut parts: Vec<Part<'a>> = colourings.iter().map(part).collect();
    parts.extend(task.choice.is_empty().then(|| Part::words(finishes(task))));
    parts
}

fn finishes(task: &Task) -> String {
    match &task.board.names(&task.board.classes().finishes(&task.start))[..] {
        [] => "The class rules out a single last peg on every hole.".to_owned(),
        holes => format!("The class allows a single last peg only on: {}.", holes.join(", ")),
    }
}

fn by_cases<'a>(task: &Task, start: &str, cases: &'a [CaseProof]) -> Vec<Part<'a>> {
    let board = &task.board;
    let mut parts = Vec::new();
    if cases.iter().any(|case| case.task.goal != task.goal) {
        parts.push(Part::words(finishes(task)));
    }
    let mut drawn = 0;
    for case in cases {
        let title = if case.task.goal.is_exact() && case.task.goal != task.goal {
            format!("Finishing on {}: ", board.names(&case.task.goal.full).join(", "))
        } else {
            String::new()
        };
        let chain = case.pruning.chain();
        if case.formula.is_some() {
            parts.push(Part::words(format!(
                "{title}A SAT solver has refuted a formula that every plan would satisfy."
            )));
        } else if !case.branches.is_empty() {
            parts.push(Part::words(format!(
                "{title}How often some jumps are played divides the plans into {}, and weights on the holes rule out each. --proof stores them.",
                counted(case.branches.len().div_ceil(2), "case")
            )));
        } else if drawn + chain.len() > MOST_PAGODAS && drawn > 0 {
            parts.push(Part::words(format!(
                "{title}Ruled out by {} more, which --json lists.",
                counted(chain.len(), "pagoda")
            )));
        } else {
            drawn += chain.len();
            parts.extend(pagodas(&case.task, start, &title, chain));
        }
    }
    parts
}

fn pagodas<'a>(task: &Task, start: &str, title: &str, chain: &'a [Pagoda]) -> Vec<Part<'a>> {
    let board = &task.board;
    let mut left: Vec<JumpId> = board.jump_ids().collect();
    let mut part = |(index, pagoda): (usize, &'a Pagoda)| {
        let (opening, which) = if index == 0 { (title, "No jump") } else { ("", "None of the other jumps") };
        let goal = format!(
            "{}{}",
            if task.goal.is_exact() { "" } else { "at least " },
            pagoda.goal_value(&task.goal)
        );
        let totals = format!(
            "{opening}Add up these weights under the pegs. {which} raises the total. It is {}{} for the {start} and {goal} for the goal",
            if task.choice.is_empty() { "" } else { "at most " },
            pagoda.start_value(task)
        );
        let slack = pagoda.slack(task);
        let words = if slack < 0 {
            format!("{totals}, which is more.")
        } else {
            let dear = left
                .extract_if(.., |&mut id| pagoda.loss(board[id]) > slack)
                .map(|id| moves::write(board, &[board[id]], Notation::Letters));
            format!(
                "{totals}, so no plan has a jump that lowers it by more than {slack}: {}.",
                dear.collect::<Vec<_>>().join(", ")
            )
        };
        Part { words, figure: Some(Figure::Weights(pagoda)) }
    };
    chain.iter().enumerate().map(&mut part).collect()
}

pub(crate) fn wrapped(words: &str, columns: usize) -> String {
    let (mut text, mut width) = (String::new(), 0);
    for word in words.split(' ') {
        if width > 0 {
            let fits = width + 1 + word.len() <= columns;
            text.push(if fits { ' ' } else { '\n' });
            width = if fits { width + 1 } else { 0 };
        }
        text += word;
        width += word.len();
    }
    text + "\n"
}
