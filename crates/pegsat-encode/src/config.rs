//! The planner's choices for a formula, and the lemmas that they come to.

use pegsat_cnf::{Counting, Supervisor};
use pegsat_game::{Pagoda, Position, Pruning, Regions, Task};

use crate::conditions::{MoveView, needs_separate_long_move, spans_prefix};
use crate::{
    Base, EncodeError, Encoding, Finish, Formula, Lemma, Order, Rule, Specification, StepKind, Variables,
    Weights,
};

/// About how many clauses the counts of the jumps take, for each jump in each step.
const CLAUSES_FOR_COUNTS: u64 = 10;
/// About how many clauses the order of independent jumps takes, for each jump in each step.
const CLAUSES_FOR_ORDER: u64 = 4;

/// The constraints, apart from pagodas, that may be added to an encoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rules {
    /// The class and the number of pegs, on a last state that the goal does not fix.
    pub implied: bool,
    /// The state equation, over exact counts of the jumps.
    pub balance: bool,
    /// The pagodas of the paper's Figure 3, on every state.
    pub paper: bool,
    /// To this depth, only one sequence of jumps leads to each position, up to symmetry.
    pub sequence: usize,
    /// One order for independent jumps.
    pub independent: bool,
    /// Only one of the plans that the board's symmetries map to one another.
    pub board: bool,
}

/// How to write a task as a formula.
#[derive(Clone, Debug, PartialEq)]
pub struct EncodingConfig {
    /// The encoding.
    pub encoding: &'static Encoding,
    /// The number of steps.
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
    fn added_clauses(&self, task: &Task) -> u64 {
        let mut added =
            self.encoding.clauses_for_amo(self.counting.amo, &task.board, self.pruning.jumps().len());
        if self.rules.balance || !self.pruning.budgets().is_empty() {
            added += CLAUSES_FOR_COUNTS;
        }
        if self.rules.independent {
            added += CLAUSES_FOR_ORDER;
        }
        added
    }

    /// About how many clauses the formula has.
    pub fn size(&self, task: &Task) -> u64 {
        self.encoding.size(task, self.horizon, self.pruning.jumps().len(), self.added_clauses(task))
    }

    /// Checks that the formula is within the limit on clauses.
    pub fn check_size(&self, task: &Task) -> Result<(), EncodeError> {
        self.check_size_with(task, 0)
    }

    /// Checks that the formula is within the limit on clauses, once it has so many more.
    pub fn check_size_with(&self, task: &Task, more_clauses: u64) -> Result<(), EncodeError> {
        self.encoding.check_clauses(self.horizon, self.size(task).saturating_add(more_clauses))
    }

    /// Checks that the encoding can take the board, the conditions and the added constraints.
    pub fn check_supported(&self, task: &Task) -> Result<(), EncodeError> {
        let encoding = self.encoding;
        if let Some(why) = (encoding.refusal)(&task.board) {
            return Err(encoding.unsupported("this board", why));
        }
        if let Some(why) = encoding.refusal_of_conditions(task) {
            return Err(encoding.unsupported("these conditions", why));
        }
        if self.counting.countable
            && let Some(why) = self.why_uncountable(task)
        {
            return Err(encoding.unsupported("--countable", why));
        }
        if self.rules.paper {
            self.check_rule("--pagoda paper", &Rule::PagodaFloors(Vec::new()))?;
            if Pagoda::of_paper(&task.board).is_none() {
                return Err(
                    encoding.unsupported("--pagoda paper", "they are defined for boards on a lattice")
                );
            }
        }
        if self.rules.board {
            self.check_rule("--symmetry board", &Rule::BoardSymmetry(Vec::new()))?;
        }
        if self.rules.independent {
            self.check_rule("--symmetry independent", &Rule::IndependentOrder)?;
        }
        if self.rules.sequence > 0 {
            self.check_rule("--symmetry sequence", &Rule::Sequences(self.rules.sequence))?;
        }
        Ok(())
    }

    /// Checks that the encoding can take the kind of rule that a flag asks for. The rule's data does not matter.
    fn check_rule(&self, flag: &'static str, rule: &Rule) -> Result<(), EncodeError> {
        match rule.refusal(self.encoding) {
            Some(why) => Err(self.encoding.unsupported(flag, why)),
            None => Ok(()),
        }
    }

    /// Why the formula's models would not be one to one with the plans, if they would not.
    fn why_uncountable(&self, task: &Task) -> Option<&'static str> {
        if !task.choice.is_empty() {
            return Some("the start is left open");
        }
        if let Some(why) = self.encoding.refusal_of_counting() {
            return Some(why);
        }
        let removes_plans = self.rules.board || self.rules.independent || self.rules.sequence > 0;
        removes_plans.then_some("--symmetry removes plans")
    }

    /// Checks that every plan fits into the formula, once the horizon is long enough. A formula that only looks for
    /// plans need not pass this.
    pub fn check_keeps_every_plan(&self, task: &Task) -> Result<(), EncodeError> {
        if self.move_view(task) == MoveView::Inserted && spans_prefix(task) {
            let why = "the move that they speak of may have begun in the prefix";
            return Err(self.encoding.unsupported("these conditions", why));
        }
        Ok(())
    }

    fn move_view(&self, task: &Task) -> MoveView {
        MoveView::of(self.encoding, task, self.counting)
    }

    /// Builds the formula. The pruning must be this task's.
    pub fn build(&self, task: &Task) -> Result<Formula, EncodeError> {
        self.build_under(task, None)
    }

    /// Builds the formula, unless the supervisor says stop first.
    pub fn build_under(&self, task: &Task, supervisor: Option<&Supervisor>) -> Result<Formula, EncodeError> {
        let specification = self.checked_specification(task)?;
        let (formula, ()) = specification.build_with(task, self.named, supervisor, |_| ())?;
        Ok(formula)
    }

    /// The formula as data, unless the encoding cannot take these choices or the formula is too large.
    pub(crate) fn checked_specification(&self, task: &Task) -> Result<Specification, EncodeError> {
        self.check_supported(task)?;
        self.check_size(task)?;
        Ok(self.specification(task))
    }

    /// The formula as data, with no choice left in it.
    pub fn specification(&self, task: &Task) -> Specification {
        let lemmas = self.lemma_rules(task).into_iter().map(Lemma::latest).collect();
        Specification { base: self.base(task), lemmas }
    }

    fn base(&self, task: &Task) -> Base {
        let mut rounds = Vec::new();
        let mut pauses = Vec::new();
        if self.encoding.step == StepKind::Round {
            rounds = self.order.numbered_rounds(task, &self.pruning, self.horizon);
            if needs_separate_long_move(task) {
                pauses = self.order.pauses(self.horizon);
            }
        }
        Base {
            encoding: self.encoding.name.to_owned(),
            revision: self.encoding.revision,
            horizon: self.horizon,
            exactly: self.exactly,
            rounds,
            pauses,
            counting: self.counting,
        }
    }

    /// The rules that the choices come to, in the order in which their clauses are added.
    fn lemma_rules(&self, task: &Task) -> Vec<Rule> {
        let mut rules = Vec::new();
        if !self.pruning.chain().is_empty() {
            rules.push(Rule::PagodaChain(Weights::of(self.pruning.chain())));
        }
        if !self.excluded.is_empty() {
            rules.push(Rule::Unreachable(self.unreachable_finishes()));
        }
        if task.goal.pegs.is_some() && (self.rules.implied || !self.steps_count_pegs(task)) {
            rules.push(Rule::PegCount);
        }
        let fixes_both_ends = task.goal.is_exact() && task.choice.is_empty();
        if self.rules.implied && !fixes_both_ends {
            rules.push(Rule::class_of(&task.board));
        }
        if let Some(rule) = self.rule_on_counts() {
            rules.push(rule);
        }
        if self.rules.paper {
            let pagodas = Pagoda::of_paper(&task.board).unwrap_or_default();
            rules.push(Rule::PagodaFloors(Weights::of(&pagodas)));
        }
        if self.rules.sequence > 0 {
            rules.push(Rule::Sequences(self.rules.sequence));
        }
        if self.encoding.step == StepKind::Move && self.regions.iter().next().is_some() {
            let numbered = self.regions.iter().map(|holes| holes.iter().map(|hole| hole.index()).collect());
            rules.push(Rule::RegionCount(numbered.collect()));
        }
        if self.rules.independent {
            rules.push(Rule::IndependentOrder);
        }
        if self.rules.board {
            rules.push(Rule::board_symmetry_of(task));
        }
        rules
    }

    fn unreachable_finishes(&self) -> Vec<Finish> {
        let mut finishes = Vec::new();
        for (position, chain) in &self.excluded {
            finishes.push(Finish { pegs: position.numbers(), pagodas: Weights::of(chain) });
        }
        finishes
    }

    /// Whether the steps alone leave the goal's number of pegs. They do if the start's number is known, and each step
    /// must play exactly one jump.
    fn steps_count_pegs(&self, task: &Task) -> bool {
        let steps = self.encoding.steps(task, self.horizon);
        self.encoding.step == StepKind::Jump
            && task.jump_range() == Some(steps..=steps)
            && task.choice.pegs().is_some()
            && self.move_view(task) != MoveView::Inserted
    }

    /// The rule on how often each jump is played, if the formula gets one.
    fn rule_on_counts(&self) -> Option<Rule> {
        if self.encoding.variables == Variables::States {
            return None;
        }
        let budgets = Weights::of(self.pruning.budgets());
        // A bag of jumps is the state equation already.
        if self.rules.balance && self.encoding.step != StepKind::Bag {
            Some(Rule::StateEquation(budgets))
        } else if budgets.is_empty() {
            None
        } else {
            Some(Rule::PagodaBudgets(budgets))
        }
    }
}
