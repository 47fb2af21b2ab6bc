//! How a PDDL problem speaks of a board, and writing a plan in those words.

use std::collections::HashSet;

use pegsat_game::{Board, Hole, Jump, Plan, Problem, Variant};

use super::domains::{self, Actions};
use crate::holes::Names;

/// The time from the start of one timed jump to the next. A jump takes 1, and its effects come only at its end.
const TIME_BETWEEN_JUMPS: f64 = 1.01;

/// How a PDDL problem speaks of a board, which is all that a plan for it needs.
#[derive(Clone, Debug)]
pub struct Vocabulary {
    pub(super) actions: Actions,
    /// Each hole's object.
    pub(super) objects: Vec<String>,
    /// The jumps that are facts of the problem. In Figure 6's domain, others are their opposites.
    pub(super) listed: HashSet<Jump>,
    /// Whether the goal wants the last move to be ended.
    pub(super) must_end: bool,
    /// Whether its actions take time, so that a plan must say when each begins.
    pub(super) is_timed: bool,
}

impl Vocabulary {
    /// That of the files that [`export`](fn@super::export) writes.
    pub fn exported(problem: &Problem) -> Self {
        let board = &problem.board;
        let actions = if problem.variant == Variant::LongHop { Actions::Moves } else { Actions::Transitions };
        let listed =
            board.jumps().iter().copied().filter(|jump| actions == Actions::Moves || jump.from < jump.to);
        Self {
            actions,
            objects: exported_objects(board),
            listed: listed.collect(),
            must_end: false,
            is_timed: false,
        }
    }

    /// A fact or an action about some holes, such as `(full pos-1-2)`.
    pub(super) fn atom(&self, name: &str, holes: &[Hole]) -> String {
        let mut words = vec![name];
        words.extend(holes.iter().map(|hole| self.objects[hole.index()].as_str()));
        format!("({})", words.join(" "))
    }

    /// A plan file.
    pub fn plan(&self, plan: &Plan) -> String {
        let mut lines = Vec::new();
        for jumps in plan.moves() {
            lines.extend(self.actions_of_move(jumps));
        }
        if self.is_timed {
            for (index, line) in lines.iter_mut().enumerate() {
                *line = format!("{:.3}: {line} [1.000]", TIME_BETWEEN_JUMPS * index as f64);
            }
        }
        lines.push(match self.actions {
            Actions::Moves => format!("; cost = {} (general cost)\n", plan.moves().count()),
            Actions::Jump | Actions::Transitions => format!("; cost = {} (unit cost)\n", plan.jumps().len()),
        });
        lines.join("\n")
    }

    fn actions_of_move(&self, jumps: &[Jump]) -> Vec<String> {
        let mut actions = Vec::new();
        for jump in jumps {
            actions.push(match self.actions {
                Actions::Jump => self.atom("jump", &jump.holes()),
                Actions::Moves if actions.is_empty() => self.atom("jump-new-move", &jump.holes()),
                Actions::Moves => self.atom("jump-continue-move", &jump.holes()),
                Actions::Transitions if self.listed.contains(jump) => {
                    self.atom("move-forwards", &jump.holes())
                }
                Actions::Transitions => self.atom("move-backwards", &jump.reversed().holes()),
            });
        }
        if self.actions == Actions::Moves
            && let Some(last) = jumps.last()
        {
            actions.push(self.atom("end-move", &[last.to]));
        }
        actions
    }
}

/// Finds a board's holes by their own names, and by the objects of any PDDL problem that it came from.
pub(crate) fn names<'a>(board: &'a Board, vocabulary: Option<&Vocabulary>) -> Names<'a> {
    Names::new(board, vocabulary.map_or(&[], |vocabulary| &vocabulary.objects))
}

/// `pos-ROW-COLUMN` as in the planning competitions, or the holes' own names if PDDL allows them all.
pub(super) fn exported_objects(board: &Board) -> Vec<String> {
    if let Some(cells) = board.cells() {
        cells.iter().map(|cell| format!("pos-{}-{}", cell.row, cell.column)).collect()
    } else if board.holes().all(|hole| is_legal_object(board.name(hole))) {
        board.holes().map(|hole| board.name(hole).to_owned()).collect()
    } else {
        (1..=board.size()).map(|number| format!("hole-{number}")).collect()
    }
}

fn is_legal_object(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "-_".contains(c))
        && !domains::is_reserved(name)
}
