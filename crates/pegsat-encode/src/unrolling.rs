//! What an encoding hands to the added constraints: its variables, step by step.
//!
//! A step's *index* counts from 0, and its *number*, which names show, from 1. The step at index i leads from the
//! state at index i to the next.

use std::ops::{Index, IndexMut};

use pegsat_cnf::{Builder, Lit, Model, Name};
use pegsat_game::{Board, Hole, Jump, JumpId, Position, Task};

use crate::names::Indexed;

/// A literal for each hole. Unless something else is said, the literal is true when the hole holds a peg.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct State {
    lits: Vec<Lit>,
}

impl State {
    /// These literals, in the order of the holes.
    pub(crate) fn new(lits: Vec<Lit>) -> Self {
        Self { lits }
    }

    /// The literal that `lit_of` gives for each hole. It is called for the holes in their order.
    pub(crate) fn from_fn(board: &Board, lit_of: impl FnMut(Hole) -> Lit) -> Self {
        Self::new(board.holes().map(lit_of).collect())
    }

    /// A position that is known, as constants.
    pub(crate) fn known(board: &Board, position: &Position) -> Self {
        Self::from_fn(board, |hole| Lit::constant(position.has(hole)))
    }

    /// A new variable for each of a board's holes.
    pub(crate) fn fresh(cnf: &mut Builder, board: &Board, name: Name) -> Self {
        Self::from_fn(board, |hole| cnf.fresh(name.hole(hole)))
    }

    /// The literals, in the order of the holes.
    pub(crate) fn lits(&self) -> &[Lit] {
        &self.lits
    }

    pub(crate) fn lits_mut(&mut self) -> &mut [Lit] {
        &mut self.lits
    }

    /// The position that a model gives the state.
    pub(crate) fn read(&self, model: &Model) -> Position {
        let holes = (0..self.lits.len()).map(Hole::new);
        Position::with_pegs(self.lits.len(), holes.filter(|&hole| model.holds(self[hole])))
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
        &self.lits[hole.index()]
    }
}

impl IndexMut<Hole> for State {
    fn index_mut(&mut self, hole: Hole) -> &mut Lit {
        &mut self.lits[hole.index()]
    }
}

/// A jump, and the literal that is true when it is played.
#[derive(Clone, Copy, Debug)]
pub(crate) struct JumpLit {
    pub(crate) jump: Jump,
    pub(crate) played: Lit,
}

/// For each jump of the board, the literal that is true when this step plays it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// The step's number, counted from 1.
    number: usize,
    /// The literal of each jump. It is false for a jump that has no variable.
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
        for &id in jumps {
            step.allow(cnf, id);
        }
        step
    }

    /// Gives the step a variable for a jump, after those that it has.
    pub(crate) fn allow(&mut self, cnf: &mut Builder, id: JumpId) {
        self.played[id.index()] = cnf.fresh(self.name("jump").jump(id));
        self.order.push(id);
    }

    /// Whether the step has a variable for a jump.
    pub(crate) fn can_play(&self, id: JumpId) -> bool {
        self[id] != Lit::FALSE
    }

    /// The name for this step's variables of a family.
    pub(crate) fn name(&self, family: &'static str) -> Name {
        Name::of(family).at(self.number)
    }

    /// The jumps that have a variable, each with its literal, in order.
    pub(crate) fn jumps(&self) -> impl Iterator<Item = (JumpId, Lit)> + '_ {
        self.order.iter().map(|&id| (id, self[id]))
    }

    /// The literals of the jumps that have a variable, in order.
    pub(crate) fn lits(&self) -> impl Iterator<Item = Lit> + '_ {
        self.order.iter().map(|&id| self[id])
    }

    /// The literals of the jumps that leave a hole with a peg if `peg` is true, and else of those that leave it empty.
    pub(crate) fn setting<'a>(
        &'a self,
        board: &'a Board,
        hole: Hole,
        peg: bool,
    ) -> impl Iterator<Item = Lit> + 'a {
        let jumps = board.touching(hole).iter().filter(move |&&id| (board[id].to == hole) == peg);
        jumps.map(|&id| self[id])
    }

    /// The literals of the jumps that land on a hole.
    pub(crate) fn filling<'a>(&'a self, board: &'a Board, hole: Hole) -> impl Iterator<Item = Lit> + 'a {
        self.setting(board, hole, true)
    }

    /// The literals of the jumps that start from a hole or go over it.
    pub(crate) fn emptying<'a>(&'a self, board: &'a Board, hole: Hole) -> impl Iterator<Item = Lit> + 'a {
        self.setting(board, hole, false)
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
    /// Whether the step has a move.
    pub(crate) busy: Lit,
    /// Whether the move is on the first track, whose pegs make the most moves.
    pub(crate) on_first_track: Lit,
    /// The hole where the move starts.
    pub(crate) source: State,
    /// The hole where the move ends.
    pub(crate) target: State,
    /// The source, the target, and every landing between them.
    pub(crate) visited: State,
    /// The holes that the move jumps over.
    pub(crate) captured: State,
}

/// A step that is a whole move, among steps of another kind. A condition such as a long last move needs one, where the
/// encoding's own steps do not show which peg moves.
#[derive(Clone, Debug)]
pub(crate) struct InsertedMove {
    /// The index of the step.
    pub(crate) index: usize,
    pub(crate) moved: Move,
}

/// A hole that the start leaves open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct OpenHole {
    pub(crate) hole: Hole,
    /// The literal that the hole starts with a peg.
    pub(crate) peg: Lit,
}

/// The steps of a formula, and the states before, between and after them.
#[derive(Clone, Debug)]
pub(crate) struct Unrolling {
    pub(crate) steps: Vec<Step>,
    /// The states. An encoding that has none between its steps has only the first and the last.
    pub(crate) states: Vec<State>,
    /// The move of each step, if steps are moves. Otherwise it is empty.
    pub(crate) moves: Vec<Move>,
    /// For each step whether its jump continues a move, if steps are jumps and moves are counted. Otherwise it is
    /// empty.
    pub(crate) continues: Vec<Lit>,
    /// The steps that are a whole move among steps of another kind, in order.
    pub(crate) inserted: Vec<InsertedMove>,
    /// For each step whether a condition keeps it in its place. Without such a condition it is empty.
    pub(crate) pinned: Vec<Lit>,
    pub(crate) open_holes: Vec<OpenHole>,
}

impl Unrolling {
    /// No step yet. The first state is constants, except for the start's open holes.
    pub(crate) fn new(cnf: &mut Builder, task: &Task) -> Self {
        let mut state = State::known(&task.board, &task.start);
        for &hole in &task.choice.holes {
            state[hole] = cnf.fresh(Name::of("peg").at(0).hole(hole));
        }
        Self::starting_in(task, state)
    }

    /// No step yet. The first state has a variable for every hole, and unit clauses fix those that are not open.
    pub(crate) fn with_start_variables(cnf: &mut Builder, task: &Task) -> Self {
        let state = State::fresh(cnf, &task.board, Name::of("peg").at(0));
        let cnf = cnf.family("start");
        for hole in task.board.holes().filter(|&hole| !task.choice.has(hole)) {
            cnf.add([state[hole].equals(task.start.has(hole))]);
        }
        Self::starting_in(task, state)
    }

    fn starting_in(task: &Task, start: State) -> Self {
        let open_holes = task.choice.holes.iter().map(|&hole| OpenHole { hole, peg: start[hole] }).collect();
        Self {
            steps: Vec::new(),
            states: vec![start],
            moves: Vec::new(),
            continues: Vec::new(),
            inserted: Vec::new(),
            pinned: Vec::new(),
            open_holes,
        }
    }

    /// The literal that a hole starts with a peg. It is a constant unless the hole is open.
    pub(crate) fn start_peg(&self, task: &Task, hole: Hole) -> Lit {
        if task.choice.has(hole) { self.states[0][hole] } else { Lit::constant(task.start.has(hole)) }
    }

    /// For each open hole, the literal that it starts with a peg.
    pub(crate) fn open_pegs(&self) -> Vec<Lit> {
        self.open_holes.iter().map(|open| open.peg).collect()
    }

    /// The move of the step at this index, if that step is a whole move.
    pub(crate) fn move_at(&self, index: usize) -> Option<&Move> {
        self.moves.get(index).or_else(|| self.inserted_at(index))
    }

    /// The move of the step at this index, if that step is an inserted move.
    pub(crate) fn inserted_at(&self, index: usize) -> Option<&Move> {
        self.inserted.iter().find(|inserted| inserted.index == index).map(|inserted| &inserted.moved)
    }

    /// Where steps are moves, the literal that the step at this index has one. After the last step it is false.
    pub(crate) fn has_move(&self, index: usize) -> Lit {
        self.moves.get(index).map_or(Lit::FALSE, |moved| moved.busy)
    }

    /// The steps before the first [`InsertedMove`]. Without a condition on moves, these are all the steps.
    pub(crate) fn opening(&self) -> &[Step] {
        match self.inserted.first() {
            Some(first) => &self.steps[..first.index],
            None => &self.steps,
        }
    }

    /// The literal that a condition keeps the step at this index in its place.
    pub(crate) fn is_pinned(&self, index: usize) -> Lit {
        lit_or_false(&self.pinned, index)
    }

    /// The number of the step that comes next.
    pub(crate) fn next_number(&self) -> usize {
        self.steps.len() + 1
    }

    /// Adds a step and the state after it.
    pub(crate) fn push(&mut self, step: Step, after: State) {
        self.steps.push(step);
        self.states.push(after);
    }

    /// The first so many steps of single jumps, as they are if only these jumps can be played.
    pub(crate) fn restricted(&self, steps: usize, jumps: &[JumpId]) -> Self {
        let restrict = |step: &Step| {
            let mut played = vec![Lit::FALSE; step.played.len()];
            for &id in jumps {
                played[id.index()] = step[id];
            }
            Step { number: step.number, played, order: jumps.to_vec() }
        };
        Self {
            steps: self.steps[..steps].iter().map(restrict).collect(),
            states: self.states[..=steps].to_vec(),
            ..self.clone()
        }
    }

    /// The literals that play a jump, one for each step that can.
    pub(crate) fn plays(&self, id: JumpId) -> Vec<Lit> {
        self.steps.iter().filter(|step| step.can_play(id)).map(|step| step[id]).collect()
    }

    /// Whether there is a state between each two steps.
    pub(crate) fn has_every_state(&self) -> bool {
        self.states.len() > self.steps.len()
    }

    /// The state after all the steps so far.
    pub(crate) fn last_state(&self) -> &State {
        &self.states[self.states.len() - 1]
    }
}

/// Where steps are moves, how many come first and cost nothing. There is one if the prefix's peg may go on.
pub(crate) fn free_steps(task: &Task) -> usize {
    match task.moving {
        Some(_) => 1,
        None => 0,
    }
}

/// The literal at an index, or false if the list is shorter.
pub(crate) fn lit_or_false(lits: &[Lit], index: usize) -> Lit {
    lits.get(index).copied().unwrap_or(Lit::FALSE)
}
