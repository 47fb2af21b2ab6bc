//! How a model is read as jumps.

use pegsat_cnf::{Lit, Model};
use pegsat_game::{Board, Hole, JumpId, Position, Task};

use crate::unrolling::{State, Step, Unrolling};
use crate::{Encoding, Parts, StepKind};

/// Which variables of a formula are which jumps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VariableMap {
    pub(crate) steps: Vec<StepMap>,
    /// The start's open holes, each with the literal that it has a peg.
    pub(crate) chosen: Vec<(Hole, Lit)>,
}

/// What one step plays.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum StepMap {
    /// The jumps whose literals are true, as they are listed.
    Jumps(Vec<(JumpId, Lit)>),
    /// The same, in the order that makes them one move.
    Move(Vec<(JumpId, Lit)>),
    /// The same, in whatever order with those of the other such steps makes a plan.
    Bag(Vec<(JumpId, Lit)>),
    /// The jump, if any, that leads to this state.
    State(State),
}

impl VariableMap {
    pub(crate) fn of(unrolling: &Unrolling, encoding: &Encoding) -> Self {
        let read = |(index, step): (usize, &Step)| match encoding.parts {
            Parts::States => StepMap::State(unrolling.states[index + 1].clone()),
            _ if encoding.step == StepKind::Bag => StepMap::Bag(step.entries().collect()),
            _ if unrolling.move_at(index).is_none() => StepMap::Jumps(step.entries().collect()),
            _ => StepMap::Move(step.entries().collect()),
        };
        Self {
            steps: unrolling.steps.iter().enumerate().map(read).collect(),
            chosen: unrolling.chosen.clone(),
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
        self.steps.iter().map(|step| match step {
            StepMap::Jumps(jumps) | StepMap::Move(jumps) | StepMap::Bag(jumps) => &jumps[..],
            StepMap::State(_) => &[],
        })
    }

    pub(crate) fn lits_mut(&mut self) -> impl Iterator<Item = &mut Lit> {
        let of_steps = self.steps.iter_mut().flat_map(|step| {
            let (jumps, pegs): (&mut [(JumpId, Lit)], &mut [Lit]) = match step {
                StepMap::Jumps(jumps) | StepMap::Move(jumps) | StepMap::Bag(jumps) => (jumps, &mut []),
                StepMap::State(state) => (&mut [], &mut state.0),
            };
            jumps.iter_mut().map(|(_, played)| played).chain(pegs)
        });
        of_steps.chain(self.chosen.iter_mut().map(|(_, peg)| peg))
    }

    /// The jumps that a model plays from the task's start. Only a replay shows that they are a plan.
    pub fn jumps(&self, task: &Task, model: &Model) -> Vec<JumpId> {
        let (board, mut position) = (&task.board, task.start.clone());
        self.chosen.iter().for_each(|&(hole, peg)| position.set(hole, model.holds(peg)));
        let chosen = |jumps: &[(JumpId, Lit)]| {
            jumps.iter().filter(|&&(_, played)| model.holds(played)).map(|&(id, _)| id).collect()
        };
        let mut all = Vec::new();
        for step in &self.steps {
            let mut played: Vec<JumpId> = match step {
                StepMap::Jumps(jumps) | StepMap::Bag(jumps) => chosen(jumps),
                StepMap::Move(jumps) => as_move(board, &position, chosen(jumps)),
                StepMap::State(state) => {
                    let after = state.read(model);
                    let leads_there = |&id: &JumpId| {
                        board[id].preconditions().iter().all(|&(hole, peg)| after.has(hole) != peg)
                    };
                    board.legal_jumps(&position).find(leads_there).into_iter().collect()
                }
            };
            for &id in &played {
                position.play(board[id]);
            }
            all.append(&mut played);
        }
        self.is_bag().then(|| task.order(&all)).flatten().unwrap_or(all)
    }
}

/// The jumps in an order in which one peg can play them, by Hierholzer's algorithm. Any that it cannot
/// reach come last, for the replay to refuse.
fn as_move(board: &Board, position: &Position, mut unused: Vec<JumpId>) -> Vec<JumpId> {
    let Some(source) = unused.iter().map(|&id| board[id].from).find(|&hole| position.has(hole)) else {
        return unused;
    };
    let (mut walk, mut backward): (Vec<JumpId>, Vec<JumpId>) = (Vec::new(), Vec::new());
    loop {
        let here = walk.last().map_or(source, |&id| board[id].to);
        if let Some(index) = unused.iter().position(|&id| board[id].from == here) {
            walk.push(unused.remove(index));
        } else if let Some(id) = walk.pop() {
            backward.push(id);
        } else {
            return backward.into_iter().rev().chain(unused).collect();
        }
    }
}
