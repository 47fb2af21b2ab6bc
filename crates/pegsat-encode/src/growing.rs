//! An `operator` formula for Fool's Solitaire that grows a step at a time, for an incremental solver.

use pegsat_cnf::{Builder, Cnf, Counting, Lit, Name};
use pegsat_game::{JumpId, Position, Pruning, Symmetry, Task};

use crate::constraints::budget::Budget;
use crate::constraints::operator_counts::OperatorCounts;
use crate::constraints::{board_symmetry, goal, independent};
use crate::encodings::operator;
use crate::unrolling::Unrolling;
use crate::{Encoding, EncodingConfig, Rules, VariableMap};

/// A formula with steps of at most one jump. Each question about it is a literal to assume, which asks for a dead end
/// after some number of jumps. The later steps are then idle, since a dead end has no jump. So the questions may come
/// in any order.
pub struct GrowingFormula {
    cnf: Builder,
    unrolling: Unrolling,
    /// For each step, the literal that it has a jump.
    busy: Vec<Lit>,
    /// The literal that switches on the rule for the board's symmetries. A question about one dead end leaves it off,
    /// since the rule may keep only the plans that end in that position's image.
    breaks_symmetry: Lit,
    task: Task,
    rules: Rules,
}

impl GrowingFormula {
    /// Whether a growing formula can have this encoding and these rules.
    pub fn takes(config: &EncodingConfig) -> bool {
        config.encoding == Encoding::OPERATOR && !config.rules.paper && config.rules.sequence == 0
    }

    /// A formula with no step yet. The task must have a fixed start and no conditions, and its goal must be a dead end.
    pub fn new(task: &Task, rules: Rules, counting: Counting) -> Self {
        let mut cnf = Builder::new(counting, None);
        let unrolling = Unrolling::with_start_variables(&mut cnf, task);
        let breaks_symmetry = cnf.fresh(Name::of("breaks_symmetry"));
        Self { cnf, unrolling, busy: Vec::new(), breaks_symmetry, task: task.clone(), rules }
    }

    /// The question whether the goal is met after so many jumps, in a position that is none of `excluded`.
    pub fn ask_any<'a>(&mut self, jumps: usize, excluded: impl IntoIterator<Item = &'a Position>) -> Lit {
        let asked = self.new_question(jumps);
        let Self { cnf, unrolling, task, rules, .. } = self;
        let last = &unrolling.states[jumps];
        cnf.family("lex_leader").implies(asked, [self.breaks_symmetry]);
        goal::holes(cnf, task, asked, last);
        goal::exclude(cnf, asked, last, excluded);
        if rules.implied {
            let pegs_left = task.start.count().saturating_sub(jumps);
            goal::peg_count(cnf, &task.goal.with_pegs(pegs_left), asked, last);
            goal::class(cnf, task, task.board.classes().basis(), &[], last);
        }
        asked
    }

    /// The question whether one dead end is reached. It is the exact goal of `case`, and `pruning` has its pagodas.
    pub fn ask_for(&mut self, case: &Task, pruning: &Pruning) -> Lit {
        let jumps = case.most_jumps();
        let asked = self.new_question(jumps);
        let usable = self.unrolling.restricted(jumps, pruning.jumps());
        let budgets: Vec<Budget> = pruning.budgets().iter().map(|pagoda| Budget::of(case, pagoda)).collect();
        self.cnf.guarded(asked, |cnf| {
            goal::holes(cnf, case, goal::ALWAYS, usable.last_state());
            for (step, usable_step) in self.unrolling.steps.iter().zip(&usable.steps) {
                for (_, played) in step.jumps().filter(|&(id, _)| !usable_step.can_play(id)) {
                    cnf.family("ruled_out").add([!played]);
                }
            }
            let counts = OperatorCounts::exact(cnf, case, pruning, &usable);
            counts.budgets(cnf, case, &budgets);
            counts.balance(cnf, case, &usable);
        });
        asked
    }

    /// Says that a question has no model, so that a solver can drop its clauses.
    pub fn retire(&mut self, asked: Lit) {
        self.cnf.family("retired").add([!asked]);
    }

    /// Grows the formula to at least so many steps, and gives a new literal that makes those busy.
    fn new_question(&mut self, jumps: usize) -> Lit {
        while self.unrolling.steps.len() < jumps {
            self.add_step();
        }
        let asked = self.cnf.fresh(Name::of("asked").at(jumps));
        if let Some(last) = jumps.checked_sub(1) {
            self.cnf.family("one_jump").implies(asked, [self.busy[last]]);
        }
        asked
    }

    /// Adds a step, with the symmetry rules that bear on it.
    fn add_step(&mut self) {
        let Self { cnf, unrolling, task, rules, .. } = self;
        let index = unrolling.steps.len();
        let jumps: Vec<JumpId> = task.board.jump_ids().collect();
        let busy = operator::add_step(cnf, &task.board, &jumps, unrolling);
        cnf.family("one_jump").implies(busy, [self.busy.last().copied().unwrap_or(Lit::TRUE)]);
        self.busy.push(busy);
        if rules.independent && index > 0 {
            independent::ascending(cnf, &task.board, unrolling, index);
        }
        if rules.board && index < board_symmetry::DEPTH {
            let symmetries = Symmetry::of_task(task);
            cnf.guarded(self.breaks_symmetry, |cnf| {
                board_symmetry::lex_leader(cnf, &task.board, &symmetries, unrolling);
            });
        }
    }

    /// The clauses so far.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// Which variables are which jumps, in the first so many steps.
    pub fn variable_map(&self, steps: usize) -> VariableMap {
        let mut map = VariableMap::of(&self.unrolling, Encoding::OPERATOR);
        map.steps.truncate(steps);
        map
    }
}
