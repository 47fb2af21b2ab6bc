//! A planner's plan: reading its actions, and holding them to their domain.

use pegsat_game::{Board, Ends, Hole, Jump, Plan, PlanError, Problem};

use super::domains::Actions;
use super::grid::competition_cell;
use super::syntax::without_comment;
use super::vocabulary::{Vocabulary, exported_objects};
use crate::error::{ReadError, quoted};
use crate::holes::{Names, check_jumped_hole};
use crate::text::{Line, is_number, numbered_lines};

/// What an action does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ActionKind {
    Jump,
    /// It jumps from its last argument to its first.
    JumpBackwards,
    BeginMove,
    ContinueMove,
    EndMove,
}

/// An action of some domain, without its arguments.
#[derive(Clone, Copy)]
struct Schema {
    name: &'static str,
    domain: Actions,
    kind: ActionKind,
}

const SCHEMAS: [Schema; 6] = [
    Schema { name: "jump", domain: Actions::Jump, kind: ActionKind::Jump },
    Schema { name: "jump-new-move", domain: Actions::Moves, kind: ActionKind::BeginMove },
    Schema { name: "jump-continue-move", domain: Actions::Moves, kind: ActionKind::ContinueMove },
    Schema { name: "end-move", domain: Actions::Moves, kind: ActionKind::EndMove },
    Schema { name: "move-forwards", domain: Actions::Transitions, kind: ActionKind::Jump },
    Schema { name: "move-backwards", domain: Actions::Transitions, kind: ActionKind::JumpBackwards },
];

/// The schema that an atom such as `jump a b c` begins with.
fn schema_of(atom: &str) -> Option<Schema> {
    let name = atom.split_whitespace().next()?;
    SCHEMAS.into_iter().find(|schema| schema.name.eq_ignore_ascii_case(name))
}

struct Action {
    line: usize,
    schema: Schema,
    /// Its arguments. An `end-move` has its one in each place.
    holes: Jump,
}

/// An action that its domain does not allow.
struct Breach {
    /// Its place in the plan.
    index: usize,
    cause: String,
}

/// The actions of a plan file, or of a log from FF or Fast Downward.
pub(crate) struct ActionList {
    actions: Vec<Action>,
}

impl ActionList {
    /// Reads a plan in any of the peg solitaire domains. Any other text gives `None`.
    pub(crate) fn read(text: &str, names: &Names<'_>) -> Result<Option<Self>, ReadError> {
        let lines: Vec<Line<'_>> = numbered_lines(text).map(without_comment).collect();
        let atoms = atoms_of_plan_file(&lines)
            .or_else(|| atoms_of_ff(&lines))
            .or_else(|| atoms_of_fast_downward(&lines));
        let Some(atoms) = atoms else {
            return Ok(None);
        };
        let objects =
            ObjectNames { own: names, exported: Names::new(names.board, &exported_objects(names.board)) };
        let mut actions = Vec::new();
        for atom in atoms {
            actions.push(Action::read(atom, &objects).map_err(|error| error.on_line(atom.number))?);
        }
        Ok(Some(Self { actions }))
    }

    pub(crate) fn jumps(&self) -> Vec<Ends> {
        self.actions.iter().filter_map(Action::ends).collect()
    }

    /// Replays it, and names its first fault, whether that is against the game or the domain. `own` is the problem's
    /// vocabulary, if that is PDDL; the plan may also be for its export.
    pub(crate) fn verify(&self, problem: &Problem, own: Option<&Vocabulary>) -> Result<Plan, PlanError> {
        let replayed = Plan::replay(problem, &self.jumps());
        let Some(Breach { index, cause }) = self.first_breach(problem, own) else {
            return replayed;
        };
        let jumps_up_to_breach = self.actions[..=index].iter().filter_map(Action::ends).count();
        match replayed {
            Err(PlanError::Illegal { jump, .. }) if jump <= jumps_up_to_breach => replayed,
            _ => Err(PlanError::Action { line: self.actions[index].line, cause }),
        }
    }

    fn first_breach(&self, problem: &Problem, own: Option<&Vocabulary>) -> Option<Breach> {
        let first = self.actions.first()?.schema;
        // The problem's own vocabulary binds only a plan in its own domain.
        let binding = own.filter(|own| own.actions == first.domain);
        if own.is_some() && binding.is_none() && first.domain != Vocabulary::exported(problem).actions {
            return Some(Breach {
                index: 0,
                cause: format!("the problem's domain has no action `{}`", first.name),
            });
        }
        let mut moving_peg: Option<Hole> = None;
        for (index, action) in self.actions.iter().enumerate() {
            if action.schema.domain != first.domain {
                let cause = format!("`{}` and `{}` are of different domains", action.schema.name, first.name);
                return Some(Breach { index, cause });
            }
            if let Some(cause) = action.unmet_precondition(&problem.board, moving_peg, binding) {
                return Some(Breach { index, cause });
            }
            let leaves_move_open =
                matches!(action.schema.kind, ActionKind::BeginMove | ActionKind::ContinueMove);
            moving_peg = leaves_move_open.then_some(action.holes.to);
        }
        if moving_peg.is_some() && binding.is_some_and(|vocabulary| vocabulary.must_end) {
            let cause = "the goal needs an `end-move` after this".to_owned();
            return Some(Breach { index: self.actions.len() - 1, cause });
        }
        None
    }
}

impl Action {
    fn read(atom: Line<'_>, objects: &ObjectNames<'_>) -> Result<Self, ReadError> {
        let unexpected = || {
            ReadError::new(format!(
                "expected an action of a peg solitaire domain, found {}",
                quoted(atom.text)
            ))
        };
        let schema = schema_of(atom.text).ok_or_else(unexpected)?;
        let arguments = atom.text.split_whitespace().skip(1).map(|word| objects.hole(word));
        let is_end = schema.kind == ActionKind::EndMove;
        let holes = match arguments.collect::<Result<Vec<Hole>, _>>()?[..] {
            [hole] if is_end => Jump { from: hole, over: hole, to: hole },
            [from, over, to] if !is_end => Jump { from, over, to },
            _ => return Err(unexpected()),
        };
        let action = Self { line: atom.number, schema, holes };
        if let Some(ends) = action.ends() {
            check_jumped_hole(objects.own.board, ends)?;
        }
        Ok(action)
    }

    /// Its jump, unless it only ends a move.
    fn ends(&self) -> Option<Ends> {
        match self.schema.kind {
            ActionKind::EndMove => None,
            ActionKind::JumpBackwards => Some(self.holes.reversed().into()),
            ActionKind::Jump | ActionKind::BeginMove | ActionKind::ContinueMove => Some(self.holes.into()),
        }
    }

    /// What its domain asks of it beyond a legal jump, and it lacks. A move that has not ended has its `moving_peg`.
    fn unmet_precondition(
        &self,
        board: &Board,
        moving_peg: Option<Hole>,
        vocabulary: Option<&Vocabulary>,
    ) -> Option<String> {
        let name = self.schema.name;
        match self.schema.kind {
            ActionKind::BeginMove => moving_peg
                .map(|hole| format!("`{name}` needs an `end-move` at {} before it", board.name(hole))),
            ActionKind::ContinueMove | ActionKind::EndMove => {
                (moving_peg != Some(self.holes.from)).then(|| {
                    format!(
                        "`{name}` needs a move that has come to {}, and has not ended",
                        board.name(self.holes.from)
                    )
                })
            }
            ActionKind::Jump | ActionKind::JumpBackwards => {
                let is_unlisted =
                    vocabulary.is_some_and(|vocabulary| !vocabulary.listed.contains(&self.holes));
                (self.schema.domain == Actions::Transitions && is_unlisted)
                    .then(|| format!("`{name}` needs a `transition` with its holes in this order"))
            }
        }
    }
}

/// Finds the holes that a plan's objects stand for.
struct ObjectNames<'a> {
    /// The board's names, and those of any PDDL problem that it came from.
    own: &'a Names<'a>,
    /// The names that an export of the problem would have.
    exported: Names<'a>,
}

impl ObjectNames<'_> {
    fn hole(&self, word: &str) -> Result<Hole, ReadError> {
        let of_problem = if self.own.has_objects { self.own.exact(word) } else { None };
        let by_cell = || self.own.board.hole_at(competition_cell(word)?);
        match of_problem.or_else(|| self.exported.exact(word)).or_else(by_cell) {
            Some(hole) => Ok(hole),
            None => self.own.named(word),
        }
    }
}

/// Whether an atom is meant as a peg solitaire action, even if its name is wrong.
fn seems_ours(atom: &str) -> bool {
    let name = atom.split_whitespace().next().unwrap_or_default().to_lowercase();
    name.starts_with("jump") || name.starts_with("move-") || name == "end-move"
}

/// The atoms of a plan whose actions are in parentheses.
fn atoms_of_plan_file<'a>(lines: &[Line<'a>]) -> Option<Vec<Line<'a>>> {
    if !lines.iter().any(|line| in_parentheses(line.text).is_some_and(seems_ours)) {
        return None;
    }
    let mut atoms = Vec::new();
    for line in lines {
        // Some planners put a whole plan on one line, and some a duration in brackets after each action.
        for piece in line.text.split_inclusive(')').map(str::trim) {
            if !piece.is_empty() && !piece.starts_with('[') {
                atoms.push(Line { number: line.number, text: in_parentheses(piece).unwrap_or(piece) });
            }
        }
    }
    Some(atoms)
}

/// The atoms of FF's log, which numbers them.
fn atoms_of_ff<'a>(lines: &[Line<'a>]) -> Option<Vec<Line<'a>>> {
    let mut atoms = atoms_by(after_step_number, lines);
    let is_jump =
        |atom: &Line<'_>| schema_of(atom.text).is_some() && atom.text.split_whitespace().skip(1).count() == 3;
    let has_empty_plan = lines.iter().any(|line| line.text.starts_with("ff: goal can be simplified to TRUE"));
    if !atoms.iter().any(is_jump) && !has_empty_plan {
        return None;
    }
    // FF adds a last step of its own to a goal with a choice.
    atoms.retain(|atom| !atom.text.eq_ignore_ascii_case("reach-goal"));
    Some(atoms)
}

/// The atoms of Fast Downward's log, which gives their costs. Of several plans in a log, the last is the best.
fn atoms_of_fast_downward<'a>(lines: &[Line<'a>]) -> Option<Vec<Line<'a>>> {
    let is_action = |line: &Line<'_>| before_cost(line.text).is_some();
    let last = lines.iter().rposition(is_action)?;
    let first = lines[..last].iter().rposition(|line| !is_action(line)).map_or(0, |other| other + 1);
    Some(atoms_by(before_cost, &lines[first..=last]))
}

/// The atom that a function finds in each line that has one.
fn atoms_by<'a>(find_atom: fn(&str) -> Option<&str>, lines: &[Line<'a>]) -> Vec<Line<'a>> {
    lines.iter().filter_map(|line| Some(Line { number: line.number, text: find_atom(line.text)? })).collect()
}

/// What is in the parentheses of `(jump a b c)`, which may follow a number or a time.
fn in_parentheses(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(|c: char| c.is_ascii_digit() || " \t.:".contains(c));
    let (atom, _) = text.strip_prefix('(')?.split_once(')')?;
    Some(atom)
}

/// What comes before the cost in `jump a b c (1)`.
fn before_cost(line: &str) -> Option<&str> {
    let (atom, cost) = line.trim().strip_suffix(')')?.rsplit_once(" (")?;
    (is_number(cost) && schema_of(atom).is_some()).then_some(atom)
}

/// What follows the number in `step 0: JUMP A B C` or `1: JUMP A B C`.
fn after_step_number(line: &str) -> Option<&str> {
    let (label, atom) = line.split_once(':')?;
    is_number(label.trim().trim_start_matches("step").trim()).then(|| atom.trim())
}
