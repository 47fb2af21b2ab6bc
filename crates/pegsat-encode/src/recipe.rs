//! Everything that decides a formula, and the assembly of its parts.

use pegsat_game::{Pruning, Task, limits};
use pegsat_sat::{Cnf, Lit};

use crate::constraints::tally::{Budget, Tally};
use crate::constraints::{board_symmetry, goal, independent};
use crate::skeleton::Skeleton;
use crate::{Encoding, Formula, Order, Reading, StepKind};

/// The constraints, apart from pagodas, that may be added to an encoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// The class and the number of pegs, on a last state that the goal does not fix.
    pub implied: bool,
    /// The state equation, over exact counts of the jumps.
    pub balance: bool,
    /// One order for independent jumps.
    pub independent: bool,
    /// One of the plans that the board's symmetries map to one another.
    pub board: bool,
}

/// Why a formula cannot be built.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum EncodeError {
    #[error("the {encoding} encoding cannot take {what}: {why}")]
    Unsupported { encoding: &'static str, what: &'static str, why: &'static str },
    #[error("the {encoding} formula would have about {clauses} clauses at horizon {horizon}; the limit is {max}", max = limits::CLAUSES)]
    TooLarge { encoding: &'static str, horizon: usize, clauses: u64 },
}

/// How to write a task as a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct Recipe {
    /// The encoding.
    pub encoding: &'static Encoding,
    /// The number of its steps.
    pub horizon: usize,
    /// The jumps that get variables, and the pagodas that get counters.
    pub pruning: Pruning,
    /// The other added constraints.
    pub rules: Rules,
    /// The order of a sweep's rounds.
    pub order: Order,
}

impl Recipe {
    /// The bare encoding, at the horizon that makes it complete.
    pub fn plain(encoding: &'static Encoding, task: &Task) -> Self {
        Self {
            encoding,
            horizon: task.most_jumps(),
            pruning: Pruning::none(&task.board),
            rules: Rules::default(),
            order: Order::default(),
        }
    }

    /// About how many clauses the formula has.
    pub fn size(&self) -> u64 {
        let entries = self.horizon as u64 * self.pruning.jumps().len() as u64;
        let counted = self.rules.balance || !self.pruning.budgets().is_empty();
        entries
            * (self.encoding.clauses_per_jump
                + if counted { 10 } else { 0 }
                + if self.rules.independent { 4 } else { 0 })
    }

    /// Checks that the encoding can take the added constraints.
    pub fn check_parts(&self) -> Result<(), EncodeError> {
        let encoding = self.encoding.name;
        if self.rules.board && self.encoding.step == StepKind::Round {
            let why = "its order of jumps is not symmetric, so a plan's mirror image may not fit in the same rounds";
            return Err(EncodeError::Unsupported { encoding, what: "--symmetry board", why });
        }
        Ok(())
    }

    /// Checks that the formula is within the limit.
    pub fn check_size(&self) -> Result<(), EncodeError> {
        if self.size() > limits::CLAUSES {
            return Err(EncodeError::TooLarge {
                encoding: self.encoding.name,
                horizon: self.horizon,
                clauses: self.size(),
            });
        }
        Ok(())
    }

    /// Builds the formula. The pruning must be this task's.
    pub fn build(&self, task: &Task) -> Result<Formula, EncodeError> {
        self.check_parts()?;
        self.check_size()?;
        let (kind, rules) = (self.encoding.step, self.rules);
        let mut cnf = Cnf::default();
        let skeleton = (self.encoding.build)(&mut cnf, task, self);
        let last = skeleton.last();
        goal::holes(&mut cnf, task, Lit::TRUE, last);
        // Steps that must each play one jump count the pegs by themselves.
        let counted = kind == StepKind::Jump && task.jump_range() == Some(self.horizon..=self.horizon);
        if rules.implied || !counted {
            goal::peg_count(&mut cnf, task, Lit::TRUE, last);
        }
        if rules.implied && !task.goal.is_exact() {
            goal::class(&mut cnf, task, last);
        }
        self.tally(&mut cnf, task, &skeleton);
        if rules.independent {
            independent::order(&mut cnf, &task.board, kind, &skeleton);
        }
        if rules.board {
            board_symmetry::lex_leader(&mut cnf, task, &skeleton.steps);
        }
        let reading = Reading { steps: skeleton.steps.iter().map(|step| step.entries().collect()).collect() };
        Ok(Formula {
            cnf,
            reading,
            complete: self.horizon >= task.most_jumps() && self.order.thinning == 0.0,
        })
    }

    fn tally(&self, cnf: &mut Cnf, task: &Task, skeleton: &Skeleton) {
        let budgets: Vec<Budget> =
            self.pruning.budgets().iter().map(|pagoda| Budget::of(task, pagoda)).collect();
        let tally = if self.rules.balance {
            Tally::exact(cnf, task, &self.pruning, skeleton)
        } else {
            Tally::rough(cnf, task, &budgets, skeleton)
        };
        for budget in &budgets {
            tally.budget(cnf, task, budget);
        }
        if self.rules.balance {
            tally.balance(cnf, task, skeleton.last());
        }
    }
}
