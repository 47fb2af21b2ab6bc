//! How a model is read as jumps.

use pegsat_cnf::{Lit, Model};
use pegsat_game::{Board, JumpId, Position, Task};

use crate::unrolling::{OpenHole, State, Unrolling};
use crate::{Encoding, StepKind, Variables};

/// Which variables of a formula are which jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VariableMap {
    pub(crate) steps: Vec<StepMap>,
    pub(crate) open_holes: Vec<OpenHole>,
}

/// What one step plays. In a list of jumps, a model plays those whose literals are true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StepMap {
    /// Jumps that are played in the order of the list.
    Jumps(Vec<(JumpId, Lit)>),
    /// Jumps that are played in the order that makes them one move.
    Move(Vec<(JumpId, Lit)>),
    /// Jumps that are pooled with those of the other steps, and played in any order that makes a plan.
    Bag(Vec<(JumpId, Lit)>),
    /// The jump, if any, that leads to this state.
    State(State),
}

impl StepMap {
    fn of(unrolling: &Unrolling, encoding: &Encoding, index: usize) -> Self {
        if encoding.variables == Variables::States {
            return Self::State(unrolling.states[index + 1].clone());
        }
        let jumps = unrolling.steps[index].jumps().collect();
        if encoding.step == StepKind::Bag {
            Self::Bag(jumps)
        } else if unrolling.move_at(index).is_some() {
            Self::Move(jumps)
        } else {
            Self::Jumps(jumps)
        }
    }

    /// The jumps that have variables, with their literals.
    pub(crate) fn jump_lits(&self) -> &[(JumpId, Lit)] {
        match self {
            Self::Jumps(jumps) | Self::Move(jumps) | Self::Bag(jumps) => jumps,
            Self::State(_) => &[],
        }
    }

    /// The jumps that a model plays in this step, from the position `before` it.
    fn played(&self, board: &Board, before: &Position, model: &Model) -> Vec<JumpId> {
        match self {
            Self::Jumps(jumps) | Self::Bag(jumps) => true_jumps(jumps, model),
            Self::Move(jumps) => order_as_move(board, before, true_jumps(jumps, model)),
            Self::State(state) => Vec::from_iter(jump_between(board, before, &state.read(model))),
        }
    }

    fn renumber(&mut self, renumber: impl Fn(Lit) -> Lit) {
        match self {
            Self::Jumps(jumps) | Self::Move(jumps) | Self::Bag(jumps) => {
                for (_, played) in jumps {
                    *played = renumber(*played);
                }
            }
            Self::State(state) => {
                for peg in state.lits_mut() {
                    *peg = renumber(*peg);
                }
            }
        }
    }
}

impl VariableMap {
    pub(crate) fn of(unrolling: &Unrolling, encoding: &Encoding) -> Self {
        Self {
            steps: (0..unrolling.steps.len()).map(|index| StepMap::of(unrolling, encoding, index)).collect(),
            open_holes: unrolling.open_holes.clone(),
        }
    }

    /// Whether a model is only a bag of jumps, and so may be no plan.
    pub fn is_bag(&self) -> bool {
        matches!(self.steps.first(), Some(StepMap::Bag(_)))
    }

    /// The clause against the models that play the same jumps as this one.
    pub fn blocking(&self, model: &Model) -> Vec<Lit> {
        self.jump_lits().flatten().map(|&(_, played)| played.equals(!model.holds(played))).collect()
    }

    /// Each step's jumps, with their literals.
    pub fn jump_lits(&self) -> impl Iterator<Item = &[(JumpId, Lit)]> {
        self.steps.iter().map(StepMap::jump_lits)
    }

    /// Gives the variables other numbers.
    pub(crate) fn renumber(&mut self, renumber: impl Fn(Lit) -> Lit + Copy) {
        for step in &mut self.steps {
            step.renumber(renumber);
        }
        for open in &mut self.open_holes {
            open.peg = renumber(open.peg);
        }
    }

    /// The jumps that a model plays from the task's start. Only a replay shows that they are a plan.
    pub fn jumps(&self, task: &Task, model: &Model) -> Vec<JumpId> {
        let board = &task.board;
        let mut position = task.start.clone();
        for open in &self.open_holes {
            position.set(open.hole, model.holds(open.peg));
        }
        let mut jumps = Vec::new();
        for step in &self.steps {
            for id in step.played(board, &position, model) {
                position.play(board[id]);
                jumps.push(id);
            }
        }
        if self.is_bag()
            && let Some(ordered) = task.order(&jumps)
        {
            return ordered;
        }
        jumps
    }
}

/// The jumps whose literals are true in a model.
fn true_jumps(jumps: &[(JumpId, Lit)], model: &Model) -> Vec<JumpId> {
    jumps.iter().filter(|&&(_, played)| model.holds(played)).map(|&(id, _)| id).collect()
}

/// A jump that is legal in `before`, and whose three holes are all flipped in `after`.
fn jump_between(board: &Board, before: &Position, after: &Position) -> Option<JumpId> {
    board.legal_jumps(before).find(|&id| {
        let jump = board[id];
        !after.has(jump.from) && !after.has(jump.over) && after.has(jump.to)
    })
}

/// Puts jumps into an order in which one peg can play them, by Hierholzer's algorithm. The jumps that the peg cannot
/// reach come last, for the replay to refuse.
fn order_as_move(board: &Board, position: &Position, mut unused: Vec<JumpId>) -> Vec<JumpId> {
    let Some(source) = unused.iter().map(|&id| board[id].from).find(|&hole| position.has(hole)) else {
        return unused;
    };
    // The peg walks on while it can. Where it is stuck, its last jump is the latest that is not placed yet.
    let mut walk: Vec<JumpId> = Vec::new();
    let mut placed = Vec::new();
    loop {
        let here = walk.last().map_or(source, |&id| board[id].to);
        if let Some(index) = unused.iter().position(|&id| board[id].from == here) {
            walk.push(unused.remove(index));
        } else if let Some(id) = walk.pop() {
            placed.push(id);
        } else {
            break;
        }
    }
    placed.reverse();
    placed.extend(unused);
    placed
}
