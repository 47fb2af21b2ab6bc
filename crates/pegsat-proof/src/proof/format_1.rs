//! Proofs of format 1, which stored the planner's settings in place of lemmas.
//!
//! The settings are turned into the lemmas that they stood for, and the proof is then checked like any other. So a
//! mistake here can only make a valid proof fail.

use pegsat_checker::{Case, Claim, Evidence, Flaw, HoleNumbers, Horizon, Refutation, RefutationPart};
use pegsat_cnf::Counting;
use pegsat_encode::{
    Base, Encoding, Finish, Lemma, Order, Rule, Specification, StepKind, Variables, Weights,
};
use pegsat_formats::Names;
use pegsat_game::{Pagoda, Position, Problem, ProblemRecord, Task, cost, limits};
use serde::Deserialize;

use super::OTHER_PROBLEM;
use super::checked::ClaimKind;

/// The number of this format.
pub(super) const FORMAT: u64 = 1;
/// The revision of every encoding and every lemma in this format.
const REVISION: u32 = 1;

/// Holes by their names.
type HoleNames = Vec<String>;

/// The shape of `proof.json` in format 1.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct OldManifest {
    #[serde(rename = "format")]
    _format: u64,
    /// The checksum of the problem that the proof is about.
    problem: String,
    claim: OldClaim,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum OldClaim {
    /// There is no plan.
    Unsolvable(OldEvidence),
    /// The folder's plan solves the problem.
    Solved,
    /// The folder's plan solves the problem, and no plan costs less than `cost`.
    AtLeast { cost: usize, horizons: Vec<OldHorizon> },
}

/// The evidence against one cost.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldHorizon {
    cost: usize,
    evidence: OldEvidence,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum OldEvidence {
    Count,
    /// The colourings.
    Class(Vec<HoleNames>),
    Cases(Vec<OldCase>),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldCase {
    /// The holes where the single last peg may stand in this case. `None` stands for the whole goal.
    finishes: Option<HoleNames>,
    /// A chain: each pagoda holds for the jumps that those before it leave.
    pagodas: Vec<Weights>,
    formula: Option<OldRefutation>,
}

/// The settings that decide a formula, and the parts in which it was refuted.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldRefutation {
    encoding: String,
    horizon: usize,
    exactly: bool,
    seed: u64,
    rules: OldRules,
    budgets: Vec<Weights>,
    regions: Vec<HoleNames>,
    excluded: Vec<OldFinish>,
    parts: Vec<RefutationPart>,
}

/// A last position that pagodas rule out.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldFinish {
    pegs: HoleNames,
    pagodas: Vec<Weights>,
}

/// The fields mean what those of [`pegsat_encode::Rules`] do.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldRules {
    implied: bool,
    balance: bool,
    paper: bool,
    sequence: usize,
    independent: bool,
    board: bool,
}

impl OldManifest {
    pub(super) fn claim_kind(&self) -> ClaimKind {
        match self.claim {
            OldClaim::Unsolvable(_) => ClaimKind::Unsolvable,
            OldClaim::Solved => ClaimKind::Solved,
            OldClaim::AtLeast { .. } => ClaimKind::AtLeast,
        }
    }

    /// The claim as the current format has it, if the manifest is about this problem.
    pub(super) fn upgrade(self, problem: &Problem) -> Result<Claim, Flaw> {
        let record = serde_json::to_vec(&ProblemRecord::of(problem)).unwrap_or_default();
        if self.problem != pegsat_game::checksum(record.into_iter().map(u64::from)) {
            return Err(OTHER_PROBLEM.to_owned());
        }
        match self.claim {
            OldClaim::Unsolvable(evidence) => Ok(Claim::Unsolvable(evidence.upgrade(&problem.task())?)),
            OldClaim::Solved => Ok(Claim::Solved),
            OldClaim::AtLeast { cost: bound, horizons: old_horizons } => {
                let mut horizons = Vec::new();
                for OldHorizon { cost, evidence } in old_horizons {
                    let evidence = evidence.upgrade(&cost::at_cost(problem, cost))?;
                    horizons.push(Horizon { cost, evidence });
                }
                Ok(Claim::AtLeast { cost: bound, plan: true, horizons })
            }
        }
    }
}

impl OldEvidence {
    fn upgrade(self, task: &Task) -> Result<Evidence, Flaw> {
        let names = Names::new(&task.board, &[]);
        match self {
            Self::Count => Ok(Evidence::Count),
            Self::Class(colourings) => Ok(Evidence::Class(number_sets(&names, &colourings)?)),
            Self::Cases(old_cases) => {
                let mut cases = Vec::new();
                for case in old_cases {
                    cases.push(case.upgrade(task)?);
                }
                Ok(Evidence::Cases(cases))
            }
        }
    }
}

impl OldCase {
    fn upgrade(self, whole: &Task) -> Result<Case, Flaw> {
        let mut task = whole.clone();
        let mut finishes = None;
        if let Some(holes) = &self.finishes {
            let numbers = number_holes(&Names::new(&whole.board, &[]), holes)?;
            task.goal = whole.goal.with_one_peg_on(Position::from_numbers(whole.board.size(), &numbers)?);
            finishes = Some(numbers);
        }
        let formula = match self.formula {
            Some(refutation) => Some(refutation.upgrade(&task, &self.pagodas)?),
            None => None,
        };
        Ok(Case { finishes, pagodas: self.pagodas, formula, branches: Vec::new() })
    }
}

impl OldRefutation {
    fn upgrade(self, task: &Task, chain: &[Weights]) -> Result<Refutation, Flaw> {
        let Some(encoding) = Encoding::named(&self.encoding) else {
            return Err(format!("there is no encoding {:?}", self.encoding));
        };
        let rules = self.lemma_rules(task, encoding, chain)?;
        let lemmas = rules.into_iter().map(|rule| Lemma { rule, revision: REVISION }).collect();

        let pruning = Weights::chain(task, chain)?;
        let round_count =
            if encoding.step == StepKind::Round { self.horizon.min(limits::HORIZON) } else { 0 };
        let order = Order { seed: self.seed, ..Order::default() };
        let base = Base {
            encoding: self.encoding,
            revision: REVISION,
            horizon: self.horizon,
            exactly: self.exactly,
            rounds: order.numbered_rounds(task, &pruning, round_count),
            pauses: Vec::new(),
            counting: Counting::default(),
        };
        Ok(Refutation { specification: Specification { base, lemmas }, parts: self.parts })
    }

    /// The rules that the settings stood for, in the order in which format 1 added their clauses.
    fn lemma_rules(&self, task: &Task, encoding: &Encoding, chain: &[Weights]) -> Result<Vec<Rule>, Flaw> {
        let names = Names::new(&task.board, &[]);
        let settings = &self.rules;
        let mut unreachable = Vec::new();
        for finish in &self.excluded {
            let pegs = number_holes(&names, &finish.pegs)?;
            unreachable.push(Finish { pegs, pagodas: finish.pagodas.clone() });
        }
        let mut rules = vec![Rule::PagodaChain(chain.to_vec()), Rule::Unreachable(unreachable)];

        let steps = encoding.steps(task, self.horizon);
        let steps_count_pegs = encoding.step == StepKind::Jump && task.jump_range() == Some(steps..=steps);
        if settings.implied || !steps_count_pegs {
            rules.push(Rule::PegCount);
        }
        if settings.implied && !task.goal.is_exact() {
            rules.push(Rule::class_of(&task.board));
        }
        if encoding.variables != Variables::States {
            let budgets = self.budgets.clone();
            rules.push(if settings.balance {
                Rule::StateEquation(budgets)
            } else {
                Rule::PagodaBudgets(budgets)
            });
        }
        if settings.paper
            && let Some(pagodas) = Pagoda::of_paper(&task.board)
        {
            rules.push(Rule::PagodaFloors(Weights::of(&pagodas)));
        }
        if settings.sequence > 0 {
            rules.push(Rule::Sequences(settings.sequence));
        }
        if encoding.step == StepKind::Move && !self.regions.is_empty() {
            rules.push(Rule::RegionCount(number_sets(&names, &self.regions)?));
        }
        if settings.independent {
            rules.push(Rule::IndependentOrder);
        }
        if settings.board {
            rules.push(Rule::board_symmetry_of(task));
        }
        Ok(rules)
    }
}

/// Turns the names of some holes into their numbers.
fn number_holes(names: &Names, holes: &[String]) -> Result<HoleNumbers, Flaw> {
    let mut numbers = Vec::new();
    for name in holes {
        let Some(hole) = names.exact(name) else {
            return Err(format!("the hole {name:?} is not on the board"));
        };
        numbers.push(hole.index());
    }
    Ok(numbers)
}

/// Turns the names in several sets of holes into numbers.
fn number_sets(names: &Names, sets: &[HoleNames]) -> Result<Vec<HoleNumbers>, Flaw> {
    sets.iter().map(|holes| number_holes(names, holes)).collect()
}
