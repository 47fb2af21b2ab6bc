//! What an encoding hands to the added constraints: its variables, step by step.

use std::ops::{Index, IndexMut};

use pegsat_cnf::{Builder, Lit, Model, Name};
use pegsat_game::{Board, Hole, Jump, JumpId, Position, Task};

use crate::names::Indexed;

/// For each hole, the literal that is true when it holds a peg.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State(pub(crate) Vec<Lit>);

impl State {
    /// A position that is known, as constants.
    pub(crate) fn known(position: &Position) -> Self {
        Self((0..position.size()).map(|index| Lit::constant(position.has(Hole::new(index)))).collect())
    }

    /// A new variable for each of a board's holes.
    pub(crate) fn fresh(cnf: &mut Builder, board: &Board, name: Name) -> Self {
        Self(board.holes().map(|hole| cnf.fresh(name.hole(hole))).collect())
    }

    /// The position that a model gives it.
    pub(crate) fn read(&self, model: &Model) -> Position {
        Position::with_pegs(
            self.0.len(),
            (0..self.0.len()).map(Hole::new).filter(|&hole| model.holds(self[hole])),
        )
    }

    /// The three literals that are all true when a jump is legal here.
    pub(crate) fn allowing(&self, jump: Jump) -> [Lit; 3] {
        jump.preconditions().map(|(hole, peg)| self[hole].equals(peg))
    }

    /// The three literals of which one is true when a jump is illegal here.
    pub(crate) fn forbidding(&self, jump: Jump) -> [Lit; 3] {
        self.allowing(jump).map(|lit| !lit)
    }
}

impl Index<Hole> for State {
    type Output = Lit;

    fn index(&self, hole: Hole) -> &Lit {
        &self.0[hole.index()]
    }
}

impl IndexMut<Hole> for State {
    fn index_mut(&mut self, hole: Hole) -> &mut Lit {
        &mut self.0[hole.index()]
    }
}

/// For each jump of the board, the literal that is true when this step plays it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// Its number, counted from 1.
    number: usize,
    played: Vec<Lit>,
    /// The jumps that have a variable, in the order in which they are played.
    order: Vec<JumpId>,
}

impl Step {
    /// A step that can play no jump yet.
    pub(crate) fn new(board: &Board, number: usize) -> Self {
        Self { number, played: vec![Lit::FALSE; board.jumps().len()], order: Vec::new() }
    }

    /// A step with a new variable for each of these jumps.
    pub(crate) fn fresh(cnf: &mut Builder, board: &Board, number: usize, jumps: &[JumpId]) -> Self {
        let mut step = Self::new(board, number);
        jumps.iter().for_each(|&id| step.allow(cnf, id));
        step
    }

    /// Gives the step a variable for a jump, after those that it has.
    pub(crate) fn allow(&mut self, cnf: &mut Builder, id: JumpId) {
        self.played[id.index()] = cnf.fresh(self.name("jump").jump(id));
        self.order.push(id);
    }

    /// The name for this step's variables of a family.
    pub(crate) fn name(&self, family: &'static str) -> Name {
        Name::of(family).at(self.number)
    }

    /// Its jumps and their literals, in order.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (JumpId, Lit)> + '_ {
        self.order.iter().map(|&id| (id, self[id]))
    }

    /// Its literals, in order.
    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> + '_ {
        self.entries().map(|(_, played)| played)
    }
}

impl Index<JumpId> for Step {
    type Output = Lit;

    fn index(&self, id: JumpId) -> &Lit {
        &self.played[id.index()]
    }
}

/// What a step of one whole move does, hole by hole.
#[derive(Clone, Debug)]
pub(crate) struct Move {
    /// Whether there is a move.
    pub(crate) busy: Lit,
    /// Whether the peg is one of those that make the most moves.
    pub(crate) on_first_track: Lit,
    pub(crate) source: State,
    pub(crate) target: State,
    /// The source, the target, and every landing between them.
    pub(crate) visited: State,
    pub(crate) captured: State,
}

/// The steps of a formula, and the states before, between and after them.
#[derive(Clone, Debug)]
pub(crate) struct Unrolling {
    pub(crate) steps: Vec<Step>,
    /// Only the first and the last, where the encoding has no states.
    pub(crate) states: Vec<State>,
    /// For each step its move, where steps are moves.
    pub(crate) moves: Vec<Move>,
    /// For each step whether its jump continues a move, where steps are jumps and moves are counted.
    pub(crate) continues: Vec<Lit>,
    /// The steps that are a whole move among steps of another kind, by their places.
    pub(crate) inserted: Vec<(usize, Move)>,
    /// For each step, whether a condition keeps it in its place. Without such a condition there are none.
    pub(crate) pinned: Vec<Lit>,
    /// The start's open holes, with their literals in the first state.
    pub(crate) chosen: Vec<(Hole, Lit)>,
}

impl Unrolling {
    /// No step yet, from a state of constants but for the start's open holes.
    pub(crate) fn new(cnf: &mut Builder, task: &Task) -> Self {
        let mut state = State::known(&task.start);
        task.choice.holes.iter().for_each(|&hole| state[hole] = cnf.fresh(Name::of("peg").at(0).hole(hole)));
        Self::from(task, state)
    }

    fn from(task: &Task, start: State) -> Self {
        let (steps, moves, continues, inserted, pinned) = Default::default();
        let chosen = task.choice.holes.iter().map(|&hole| (hole, start[hole])).collect();
        Self { steps, states: vec![start], moves, continues, inserted, pinned, chosen }
    }

    /// No step yet, from a state of variables that unit clauses fix.
    pub(crate) fn spelled_out(cnf: &mut Builder, task: &Task) -> Self {
        let state = State::fresh(cnf, &task.board, Name::of("peg").at(0));
        let cnf = cnf.family("start");
        for hole in task.board.holes().filter(|&hole| !task.choice.has(hole)) {
            cnf.add([state[hole].equals(task.start.has(hole))]);
        }
        Self::from(task, state)
    }

    /// The literal that a hole starts with a peg, which is a constant unless the hole is open.
    pub(crate) fn first(&self, task: &Task, hole: Hole) -> Lit {
        if task.choice.has(hole) { self.states[0][hole] } else { Lit::constant(task.start.has(hole)) }
    }

    /// The move of the step in this place, if it is a whole move.
    pub(crate) fn move_at(&self, index: usize) -> Option<&Move> {
        self.moves
            .get(index)
            .or_else(|| self.inserted.iter().find(|(at, _)| *at == index).map(|(_, moved)| moved))
    }

    /// The steps before the first that is inserted.
    pub(crate) fn opening(&self) -> &[Step] {
        &self.steps[..self.inserted.first().map_or(self.steps.len(), |(index, _)| *index)]
    }

    /// For a step and the one before it, the literals that they are pinned.
    pub(crate) fn pins(&self, index: usize) -> [Lit; 2] {
        [index - 1, index].map(|index| self.pinned.get(index).copied().unwrap_or(Lit::FALSE))
    }

    /// The number of the step that comes next.
    pub(crate) fn next(&self) -> usize {
        self.steps.len() + 1
    }

    /// Adds a step and the state after it.
    pub(crate) fn push(&mut self, step: Step, after: State) {
        self.steps.push(step);
        self.states.push(after);
    }

    /// The literals that play a jump, one for each step that can.
    pub(crate) fn plays(&self, id: JumpId) -> impl Iterator<Item = Lit> + '_ {
        self.steps.iter().map(move |step| step[id]).filter(|&played| played != Lit::FALSE)
    }

    /// Whether there is a state between each two steps.
    pub(crate) fn has_every_state(&self) -> bool {
        self.states.len() > self.steps.len()
    }

    /// The state after every step.
    pub(crate) fn last(&self) -> &State {
        &self.states[self.states.len() - 1]
    }
}
