//! An `operator` formula that grows a step at a time inside one incremental solver, and the small
//! formula that lists the positions in which it could end.

use pegsat_cnf::{Builder, Cnf, Counting, Lit, Model, Name};
use pegsat_game::{JumpId, Position, Symmetry, Task};

use crate::constraints::{board_symmetry, goal, independent};
use crate::encodings::operator;
use crate::unrolling::{State, Unrolling};
use crate::{Encoding, Rules, VariableMap};

/// A formula with steps of exactly one jump each. An assumption asks for the goal after any number of them.
pub struct IncrementalEncoder {
    cnf: Builder,
    unrolling: Unrolling,
    task: Task,
    jumps: Vec<JumpId>,
    rules: Rules,
}

impl IncrementalEncoder {
    /// Whether a growing formula can have these rules.
    pub fn takes(rules: Rules) -> bool {
        !rules.paper && rules.sequence == 0
    }

    /// A formula with no step yet. Only these jumps get variables.
    pub fn new(task: &Task, jumps: &[JumpId], rules: Rules, counting: Counting) -> Self {
        let mut cnf = Builder::new(counting, None);
        let unrolling = Unrolling::with_start_variables(&mut cnf, task);
        Self { cnf, unrolling, task: task.clone(), jumps: jumps.to_vec(), rules }
    }

    /// Grows the formula to at least this many jumps. Gives a literal to assume: it asks for the goal after those
    /// jumps, in a position that is none of `excluded`.
    pub fn ask<'a>(&mut self, jumps: usize, excluded: impl IntoIterator<Item = &'a Position>) -> Lit {
        while self.unrolling.steps.len() < jumps {
            self.add_step();
        }
        let Self { cnf, unrolling, task, rules, .. } = self;
        let asked = cnf.fresh(Name::of("asked").at(jumps));
        let last = &unrolling.states[jumps];
        goal::holes(cnf, task, asked, last);
        goal::exclude(cnf, asked, last, excluded);
        if rules.implied {
            let pegs_left = task.start.count().saturating_sub(jumps);
            goal::peg_count(cnf, &task.goal.with_pegs(pegs_left), asked, last);
            goal::class(cnf, task, task.board.classes().basis(), &[], last);
        }
        asked
    }

    /// Adds a step of exactly one jump, with the symmetry rules that bear on it.
    fn add_step(&mut self) {
        let Self { cnf, unrolling, task, jumps, rules } = self;
        let index = unrolling.steps.len();
        let busy = operator::add_step(cnf, &task.board, jumps, unrolling);
        cnf.family("one_jump").add([busy]);
        if rules.independent && index > 0 {
            independent::ascending(cnf, &task.board, unrolling, index);
        }
        if rules.board && index < board_symmetry::DEPTH {
            board_symmetry::lex_leader(cnf, &task.board, &Symmetry::of_task(task), unrolling);
        }
    }

    /// The clauses so far.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// Which variables are which jumps, in the steps so far.
    pub fn variable_map(&self) -> VariableMap {
        VariableMap::of(&self.unrolling, Encoding::OPERATOR)
    }
}

/// A formula of one state, which meets a task's goal and is in the class of the task's start.
pub struct Endings {
    cnf: Builder,
    state: State,
}

impl Endings {
    /// The formula whose models are all such states.
    pub fn new(task: &Task) -> Self {
        let mut cnf = Builder::new(Counting::default(), None);
        let state = State::fresh(&mut cnf, &task.board, Name::of("last"));
        goal::holes(&mut cnf, task, goal::ALWAYS, &state);
        goal::peg_count(&mut cnf, &task.goal, goal::ALWAYS, &state);
        goal::class(&mut cnf, task, task.board.classes().basis(), &[], &state);
        Self { cnf, state }
    }

    /// The clauses so far.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// Gives a model's position, and adds the clause against that position.
    pub fn read_and_exclude(&mut self, model: &Model) -> Position {
        let position = self.state.read(model);
        goal::exclude(&mut self.cnf, goal::ALWAYS, &self.state, [&position]);
        position
    }
}
