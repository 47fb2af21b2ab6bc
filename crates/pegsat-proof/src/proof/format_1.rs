//! Proofs of format 1, which stored the planner's settings. They are turned into the lemmas that those
//! settings stood for, and then checked like any other: a slip here can only make a valid proof fail.

use pegsat_checker::{self as current, Flaw, Part};
use pegsat_encode::{Base, Encoding, Finish, Lemma, Order, Parts, Rule, Specification, StepKind, Weights};
use pegsat_formats::Names;
use pegsat_game::{Pagoda, Position, Problem, ProblemRecord, Symmetry, Task, cost, limits};
use serde::Deserialize;

/// Names of holes.
type Holes = Vec<String>;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Manifest {
    #[serde(rename = "format")]
    _format: u64,
    /// The checksum of the problem that this is about.
    problem: String,
    claim: Claim,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum Claim {
    /// There is no plan.
    Unsolvable(Evidence),
    /// The folder's plan is one.
    Solved,
    /// The folder's plan is one, and none costs less than `cost`.
    AtLeast { cost: usize, horizons: Vec<Horizon> },
}

/// The evidence against one cost.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Horizon {
    cost: usize,
    evidence: Evidence,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
enum Evidence {
    Count,
    /// The colourings.
    Class(Vec<Holes>),
    Cases(Vec<Case>),
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// The holes where this case's single last peg may stand, if it is only a part of the goal.
    finishes: Option<Holes>,
    /// Each holds for the jumps that those before it leave.
    pagodas: Vec<Weights>,
    formula: Option<Formula>,
}

/// All that decides a CNF, and the parts in which it was refuted.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Formula {
    encoding: String,
    horizon: usize,
    exactly: bool,
    seed: u64,
    rules: Rules,
    budgets: Vec<Weights>,
    regions: Vec<Holes>,
    excluded: Vec<Excluded>,
    parts: Vec<Part>,
}

/// A last position that pagodas rule out.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Excluded {
    pegs: Holes,
    pagodas: Vec<Weights>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Rules {
    implied: bool,
    balance: bool,
    paper: bool,
    sequence: usize,
    independent: bool,
    board: bool,
}

impl Manifest {
    /// The claim as the current format has it, if it is about this problem.
    pub(super) fn upgrade(self, problem: &Problem) -> Result<current::Claim, Flaw> {
        let record = serde_json::to_vec(&ProblemRecord::of(problem)).unwrap_or_default();
        if self.problem != pegsat_game::checksum(record.into_iter().map(u64::from)) {
            return Err(super::OTHER_PROBLEM.to_owned());
        }
        let horizon = |Horizon { cost, evidence }| {
            Ok(current::Horizon { cost, evidence: evidence.upgrade(&cost::at_cost(problem, cost))? })
        };
        Ok(match self.claim {
            Claim::Unsolvable(evidence) => current::Claim::Unsolvable(evidence.upgrade(&problem.task())?),
            Claim::Solved => current::Claim::Solved,
            Claim::AtLeast { cost, horizons } => current::Claim::AtLeast {
                cost,
                plan: true,
                horizons: horizons.into_iter().map(horizon).collect::<Result<_, Flaw>>()?,
            },
        })
    }
}

fn numbers(task: &Task, sets: &[Holes]) -> Result<Vec<current::Holes>, Flaw> {
    let known = Names::new(&task.board, &[]);
    let number = |name: &String| {
        known
            .exact(name)
            .map(pegsat_game::Hole::index)
            .ok_or_else(|| format!("the hole {name:?} is not on the board"))
    };
    sets.iter().map(|names| names.iter().map(number).collect()).collect()
}

impl Evidence {
    fn upgrade(self, whole: &Task) -> Result<current::Evidence, Flaw> {
        let case = |Case { finishes, pagodas, formula }| {
            let finishes = numbers(whole, finishes.as_slice())?.pop();
            let allowed = finishes
                .as_ref()
                .map(|holes| Position::from_numbers(whole.board.size(), holes))
                .transpose()?;
            let task = whole.with_goal(
                allowed.map_or_else(|| whole.goal.clone(), |holes| whole.goal.with_one_peg_on(holes)),
            );
            let formula = formula.map(|formula| formula.upgrade(&task, &pagodas)).transpose()?;
            Ok(current::Case { finishes, pagodas, formula, branches: Vec::new() })
        };
        Ok(match self {
            Self::Count => current::Evidence::Count,
            Self::Class(colourings) => current::Evidence::Class(numbers(whole, &colourings)?),
            Self::Cases(cases) => {
                current::Evidence::Cases(cases.into_iter().map(case).collect::<Result<_, Flaw>>()?)
            }
        })
    }
}

impl Formula {
    /// The lemmas are in the order in which format 1 added their clauses.
    fn upgrade(self, task: &Task, chain: &[Weights]) -> Result<current::Formula, Flaw> {
        let Self { encoding: name, horizon, exactly, seed, rules, budgets, regions, excluded, parts } = self;
        let encoding = Encoding::named(&name).ok_or_else(|| format!("there is no encoding {name:?}"))?;
        let (board, steps) = (&task.board, encoding.steps(task, horizon));
        let finish =
            |Excluded { pegs, pagodas }| Ok(Finish { pegs: numbers(task, &[pegs])?.concat(), pagodas });
        let images = |symmetry: &Symmetry| board.holes().map(|hole| symmetry.hole(hole).index()).collect();
        let mut list = vec![
            Rule::PagodaChain(chain.to_vec()),
            Rule::Unreachable(excluded.into_iter().map(finish).collect::<Result<_, Flaw>>()?),
        ];
        if rules.implied || encoding.step != StepKind::Jump || task.jump_range() != Some(steps..=steps) {
            list.push(Rule::PegCount);
        }
        if rules.implied && !task.goal.is_exact() {
            list.push(Rule::Class(board.classes().basis().iter().map(Position::numbers).collect()));
        }
        if encoding.parts != Parts::States {
            list.push(if rules.balance {
                Rule::StateEquation(budgets)
            } else {
                Rule::PagodaBudgets(budgets)
            });
        }
        list.extend(
            Pagoda::of_paper(board)
                .filter(|_| rules.paper)
                .map(|pagodas| Rule::PagodaFloors(Weights::of(&pagodas))),
        );
        list.extend((rules.sequence > 0).then_some(Rule::Sequences(rules.sequence)));
        if encoding.step == StepKind::Move && !regions.is_empty() {
            list.push(Rule::RegionCount(numbers(task, &regions)?));
        }
        list.extend(rules.independent.then_some(Rule::IndependentOrder));
        list.extend(
            rules.board.then(|| Rule::BoardSymmetry(Symmetry::of_task(task).iter().map(images).collect())),
        );
        let count = if encoding.step == StepKind::Round { horizon.min(limits::HORIZON) } else { 0 };
        let rounds = Order { seed, ..Order::default() }.rounds(task, &Weights::chain(task, chain)?, count);
        let rounds = rounds.iter().map(|round| round.iter().map(|id| id.index()).collect()).collect();
        let base = Base {
            encoding: name,
            revision: 1,
            horizon,
            exactly,
            rounds,
            pauses: Vec::new(),
            counting: pegsat_cnf::Counting::default(),
        };
        let lemmas = list.into_iter().map(|rule| Lemma { rule, revision: 1 }).collect();
        Ok(current::Formula { specification: Specification { base, lemmas }, parts })
    }
}
