//! The planner's choices for a formula, and the lemmas that they come to.

use pegsat_cnf::{Counting, Supervisor};
use pegsat_game::{Pagoda, Position, Pruning, Regions, Symmetry, Task, limits};

use crate::conditions::{View, spans_prefix};
use crate::{Base, Encoding, Finish, Formula, Lemma, Order, Parts, Rule, Specification, StepKind, Weights};

/// The constraints, apart from pagodas, that may be added to an encoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// The class and the number of pegs, on a last state that the goal does not fix.
    pub implied: bool,
    /// The state equation, over exact counts of the jumps.
    pub balance: bool,
    /// The pagodas of the paper's Figure 3, on every state.
    pub paper: bool,
    /// One sequence to each position up to symmetry, to this depth.
    pub sequence: usize,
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
    #[error("{0}")]
    Specification(String),
    #[error("the formula is no longer wanted")]
    Stopped,
    #[error("the {encoding} formula would have about {clauses} clauses at horizon {horizon}; the limit is {max}", max = limits::CLAUSES)]
    TooLarge { encoding: &'static str, horizon: usize, clauses: u64 },
}

/// How to write a task as a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct EncodingConfig {
    /// The encoding.
    pub encoding: &'static Encoding,
    /// The number of its steps.
    pub horizon: usize,
    /// Whether an encoding that counts moves must use all of them.
    pub exactly: bool,
    /// Positions that meet the goal, each with the pagodas that show it to be out of reach.
    pub excluded: Vec<(Position, Vec<Pagoda>)>,
    /// The regions that moves are counted by, where steps are moves.
    pub regions: Regions,
    /// The jumps that get variables, and the pagodas that get counters.
    pub pruning: Pruning,
    /// The other added constraints.
    pub rules: Rules,
    /// The order of a sweep's rounds.
    pub order: Order,
    /// The encodings of "at most one" and of other counts.
    pub counting: Counting,
    /// Whether the formula gets a legend.
    pub named: bool,
}

impl EncodingConfig {
    /// The bare encoding, at the horizon that makes it complete.
    pub fn plain(encoding: &'static Encoding, task: &Task) -> Self {
        Self {
            encoding,
            horizon: task.most_jumps(),
            exactly: false,
            excluded: Vec::new(),
            regions: Regions::default(),
            pruning: Pruning::none(&task.board),
            rules: Rules::default(),
            order: Order::default(),
            counting: Counting::default(),
            named: false,
        }
    }

    /// About how many clauses the lemmas and `--amo` add for each jump in each step.
    fn added(&self, task: &Task) -> u64 {
        let counted = self.rules.balance || !self.pruning.budgets().is_empty();
        let by_amo = self.encoding.added_by(self.counting.amo, &task.board, self.pruning.jumps().len());
        10 * u64::from(counted) + 4 * u64::from(self.rules.independent) + by_amo
    }

    /// About how many clauses the formula has.
    pub fn size(&self, task: &Task) -> u64 {
        self.encoding.size(task, self.horizon, self.pruning.jumps().len(), self.added(task))
    }

    /// Checks that the formula is within the limit.
    pub fn check_size(&self, task: &Task) -> Result<(), EncodeError> {
        self.encoding.check_size(task, self.horizon, self.pruning.jumps().len(), self.added(task))
    }

    /// Checks that the encoding can take the board and the added constraints.
    pub fn check_parts(&self, task: &Task) -> Result<(), EncodeError> {
        let (encoding, rules) = (self.encoding, self.rules);
        let refusal = |wanted: bool, rule: Rule| rule.refusal(encoding).filter(|_| wanted);
        let no_lattice = rules.paper && Pagoda::of_paper(&task.board).is_none();
        let removes_plans = rules.board || rules.independent || rules.sequence > 0;
        let refusals = [
            ("this board", (encoding.refusal)(&task.board)),
            ("these conditions", encoding.unconditional(task)),
            (
                "--countable",
                (self.counting.defined && !task.choice.is_empty()).then_some("the start is left open"),
            ),
            ("--countable", encoding.uncountable().filter(|_| self.counting.defined)),
            ("--countable", (self.counting.defined && removes_plans).then_some("--symmetry removes plans")),
            ("--pagoda paper", refusal(rules.paper, Rule::PagodaFloors(Vec::new()))),
            ("--pagoda paper", no_lattice.then_some("they are defined for boards on a lattice")),
            ("--symmetry board", refusal(rules.board, Rule::BoardSymmetry(Vec::new()))),
            ("--symmetry independent", refusal(rules.independent, Rule::IndependentOrder)),
            ("--symmetry sequence", refusal(rules.sequence > 0, Rule::Sequences(rules.sequence))),
        ];
        refusals
            .into_iter()
            .find_map(|(what, why)| {
                Some(EncodeError::Unsupported { encoding: encoding.name, what, why: why? })
            })
            .map_or(Ok(()), Err)
    }

    /// Checks that only the horizon can cost it a plan. A formula that is only to find plans need not pass this.
    pub fn check_whole(&self, task: &Task) -> Result<(), EncodeError> {
        if View::of(self.encoding, task, self.counting) == View::Inserted && spans_prefix(task) {
            let (what, why) =
                ("these conditions", "the move that they speak of may have begun in the prefix");
            return Err(EncodeError::Unsupported { encoding: self.encoding.name, what, why });
        }
        Ok(())
    }

    /// Builds the formula. The pruning must be this task's.
    pub fn build(&self, task: &Task) -> Result<Formula, EncodeError> {
        self.build_under(task, None)
    }

    /// The same, unless a supervisor says stop first.
    pub fn build_under(&self, task: &Task, supervisor: Option<&Supervisor>) -> Result<Formula, EncodeError> {
        self.checked(task)?.build_with(task, self.named, supervisor, |_, _| ()).map(|(formula, ())| formula)
    }

    /// The formula as data, unless the encoding cannot take its parts or it is too large.
    pub(crate) fn checked(&self, task: &Task) -> Result<Specification, EncodeError> {
        self.check_parts(task)?;
        self.check_size(task)?;
        Ok(self.specification(task))
    }

    /// The formula as data, with no choice left in it.
    pub fn specification(&self, task: &Task) -> Specification {
        let Self { encoding, horizon, exactly, pruning, rules, .. } = self;
        let (board, steps) = (&task.board, encoding.steps(task, *horizon));
        // Steps that must each play one jump count the pegs by themselves.
        let counted = encoding.step == StepKind::Jump
            && task.jump_range() == Some(steps..=steps)
            && task.choice.pegs().is_some()
            && View::of(encoding, task, self.counting) != View::Inserted;
        let balance = rules.balance && encoding.step != StepKind::Bag;
        let (counts, budgets) = (encoding.parts != Parts::States, Weights::of(pruning.budgets()));
        let finish = |(pegs, chain): &(Position, Vec<Pagoda>)| Finish {
            pegs: pegs.numbers(),
            pagodas: Weights::of(chain),
        };
        let regions: Vec<Vec<usize>> =
            self.regions.iter().map(|holes| holes.iter().map(|hole| hole.index()).collect()).collect();
        let images = |symmetry: &Symmetry| board.holes().map(|hole| symmetry.hole(hole).index()).collect();
        let chosen = [
            (!pruning.chain().is_empty()).then(|| Rule::PagodaChain(Weights::of(pruning.chain()))),
            (!self.excluded.is_empty())
                .then(|| Rule::Unreachable(self.excluded.iter().map(finish).collect())),
            (task.goal.pegs.is_some() && (rules.implied || !counted)).then_some(Rule::PegCount),
            (rules.implied && !(task.goal.is_exact() && task.choice.is_empty()))
                .then(|| Rule::Class(board.classes().basis().iter().map(Position::numbers).collect())),
            (counts && (balance || !budgets.is_empty())).then_some(if balance {
                Rule::StateEquation(budgets)
            } else {
                Rule::PagodaBudgets(budgets)
            }),
            rules
                .paper
                .then(|| Rule::PagodaFloors(Weights::of(&Pagoda::of_paper(board).unwrap_or_default()))),
            (rules.sequence > 0).then_some(Rule::Sequences(rules.sequence)),
            (encoding.step == StepKind::Move && !regions.is_empty()).then_some(Rule::RegionCount(regions)),
            rules.independent.then_some(Rule::IndependentOrder),
            rules.board.then(|| Rule::BoardSymmetry(Symmetry::of_task(task).iter().map(images).collect())),
        ];
        let rounds = if encoding.step == StepKind::Round {
            self.order.rounds(task, pruning, *horizon)
        } else {
            Vec::new()
        };
        let rounds = rounds.iter().map(|round| round.iter().map(|id| id.index()).collect()).collect();
        let has_pauses =
            encoding.step == StepKind::Round && task.conditions.long_move > task.conditions.last_move;
        Specification {
            base: Base {
                encoding: encoding.name.to_owned(),
                revision: encoding.revision,
                horizon: *horizon,
                exactly: *exactly,
                rounds,
                pauses: if has_pauses { self.order.pauses(*horizon) } else { Vec::new() },
                counting: self.counting,
            },
            lemmas: chosen
                .into_iter()
                .flatten()
                .map(|rule| Lemma { revision: rule.latest_revision(), rule })
                .collect(),
        }
    }
}
