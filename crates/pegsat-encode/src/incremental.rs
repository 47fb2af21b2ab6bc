//! An `operator` formula that grows a step at a time inside one incremental solver, and the small
//! formula that lists the positions in which it could end.

use pegsat_cnf::{Builder, Cnf, Counting, Lit, Model, Name};
use pegsat_game::{JumpId, Position, Symmetry, Task};

use crate::constraints::{board_symmetry, goal, independent};
use crate::encodings::operator;
use crate::unrolling::{State, Unrolling};
use crate::{Encoding, Rules, VariableMap};

/// Steps of exactly one jump each, and a goal for any of their states behind an assumption.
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

    /// No step yet. Only these jumps get variables.
    pub fn new(task: &Task, jumps: &[JumpId], rules: Rules, counting: Counting) -> Self {
        let mut cnf = Builder::new(counting, None);
        let unrolling = Unrolling::spelled_out(&mut cnf, task);
        Self { cnf, unrolling, task: task.clone(), jumps: jumps.to_vec(), rules }
    }

    /// Grows to so many jumps. Gives the literal that, assumed, asks for the goal after them, in a
    /// position that is none of `excluded`.
    pub fn ask<'a>(&mut self, jumps: usize, excluded: impl IntoIterator<Item = &'a Position>) -> Lit {
        let Self { cnf, unrolling, task, rules, .. } = self;
        while unrolling.steps.len() < jumps {
            let busy = operator::extend(cnf, &task.board, &self.jumps, unrolling);
            cnf.family("one_jump").add([busy]);
            if rules.independent && unrolling.steps.len() > 1 {
                independent::ascending(cnf, &task.board, unrolling, unrolling.steps.len() - 1);
            }
            if rules.board && unrolling.steps.len() <= board_symmetry::DEPTH {
                board_symmetry::lex_leader(cnf, &task.board, &Symmetry::of_task(task), unrolling);
            }
        }
        let (asked, last) = (cnf.fresh(Name::of("asked").at(jumps)), &unrolling.states[jumps]);
        goal::holes(cnf, task, asked, last);
        goal::exclude(cnf, asked, last, excluded);
        if rules.implied {
            goal::peg_count(
                cnf,
                &task.with_goal(task.goal.with_pegs(task.start.count().saturating_sub(jumps))),
                asked,
                last,
            );
            goal::class(cnf, task, task.board.classes().basis(), &[], last);
        }
        asked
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

/// One state that meets a task's goal and is in its start's class.
pub struct Endings {
    cnf: Builder,
    state: State,
}

impl Endings {
    /// The formula whose models are all such states.
    pub fn new(task: &Task) -> Self {
        let mut cnf = Builder::new(Counting::default(), None);
        let state = State::fresh(&mut cnf, &task.board, Name::of("last"));
        goal::holes(&mut cnf, task, Lit::TRUE, &state);
        goal::peg_count(&mut cnf, task, Lit::TRUE, &state);
        goal::class(&mut cnf, task, task.board.classes().basis(), &[], &state);
        Self { cnf, state }
    }

    /// The clauses so far.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// A model's position, which is no model from now on.
    pub fn take(&mut self, model: &Model) -> Position {
        let position = self.state.read(model);
        goal::exclude(&mut self.cnf, Lit::TRUE, &self.state, [&position]);
        position
    }
}
