//! Lemmas: the families of clauses that are added to an encoding, each with the data that justifies it.
//!
//! Stored proofs depend on each name and revision giving the same clauses for ever. To change a family,
//! give it a new revision and keep the old one. Holes are numbered from 0, in reading order.

use std::fmt;

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{Classes, Goal, Hole, Position, Pruning, Regions, Sequences, Symmetry, Task};
use serde::{Deserialize, Serialize};

use crate::constraints::operator_counts::{BY_PAIRS, Budget, OperatorCounts};
use crate::constraints::{board_symmetry, goal, independent, paper_pagodas, regions, sequence};
use crate::unrolling::Unrolling;
use crate::{Encoding, Parts, StepKind, Weights};

/// One family of clauses, in one revision.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lemma {
    /// Its name and its data.
    #[serde(flatten)]
    pub rule: Rule,
    /// Which clauses those give.
    pub revision: u32,
}

/// What a lemma says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "name", content = "data", rename_all = "kebab-case")]
pub enum Rule {
    /// A chain of pagodas, which limits how often each jump is played. Those that never are get no variable.
    PagodaChain(Vec<Weights>),
    /// The plan ends in none of these positions.
    Unreachable(Vec<Finish>),
    /// The last state has the goal's number of pegs.
    PegCount,
    /// The last state has the start's parity on each of these colourings.
    Class(Vec<Vec<usize>>),
    /// The jumps lose no more than the slack of each of these pagodas, by rough counts. Revision 2 counts
    /// whole moves' jumps pair by pair.
    PagodaBudgets(Vec<Weights>),
    /// The same by exact counts, which also balance at each hole.
    StateEquation(Vec<Weights>),
    /// No state is below the goal on these pagodas, whose weights are 0 and 1.
    PagodaFloors(Vec<Weights>),
    /// To this depth, one sequence of jumps leads to each position, up to symmetry.
    Sequences(usize),
    /// Each of these disjoint Merson regions costs a move whenever it is full.
    RegionCount(Vec<Vec<usize>>),
    /// Independent steps come in one order. Revision 2 has a quarter of the variables for whole moves.
    IndependentOrder,
    /// The plan is no later than its image under each of these maps of the holes.
    BoardSymmetry(Vec<Vec<usize>>),
}

/// A position, and the chain of pagodas that shows it to be out of reach.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[allow(missing_docs)]
pub struct Finish {
    pub pegs: Vec<usize>,
    pub pagodas: Vec<Weights>,
}

/// A formula whose steps are written, and that is taking on lemmas.
pub(crate) struct Draft<'a> {
    pub(crate) task: &'a Task,
    pub(crate) encoding: &'static Encoding,
    pub(crate) horizon: usize,
    pub(crate) pruning: &'a Pruning,
    pub(crate) unrolling: Unrolling,
    pub(crate) cnf: Builder,
    /// Literals to divide on, where lemmas have given them: that each jump is played, and that no region is filled.
    pub(crate) played: Vec<Lit>,
    pub(crate) frugal: Option<Lit>,
}

impl Rule {
    /// The revision that new formulas get.
    pub(crate) fn latest_revision(&self) -> u32 {
        if matches!(self, Self::PagodaBudgets(_) | Self::IndependentOrder) { 2 } else { 1 }
    }

    /// Why an encoding cannot take it, if it cannot.
    pub(crate) fn refusal(&self, encoding: &Encoding) -> Option<&'static str> {
        let Encoding { step, parts, counts_moves, .. } = *encoding;
        Some(match self {
            Self::PagodaBudgets(_) | Self::StateEquation(_) if parts == Parts::States => {
                "it has no jump variables to count"
            }
            Self::PagodaFloors(_) if parts == Parts::Jumps => "it has no states to put them on",
            Self::Sequences(_) | Self::IndependentOrder if parts == Parts::States => {
                "it has no jump variables to order"
            }
            Self::IndependentOrder if step == StepKind::Bag => "its jumps have no order",
            Self::StateEquation(_) if step == StepKind::Bag => "it is the state equation already",
            Self::Sequences(_) if counts_moves => {
                "the sequence that is kept may have more moves than another"
            }
            Self::Sequences(_) if step != StepKind::Jump => "its steps are not single jumps",
            Self::RegionCount(_) if step != StepKind::Move => "its steps are not moves",
            Self::BoardSymmetry(_) if step == StepKind::Round => {
                "its order of jumps is not symmetric, so a plan's mirror image may not fit in the same rounds"
            }
            _ => return None,
        })
    }
}

impl fmt::Display for Lemma {
    /// Its name, its revision, and what it does to the plans.
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let record = serde_json::to_value(&self.rule).unwrap_or_default();
        write!(out, "{} {} ", record["name"].as_str().unwrap_or_default(), self.revision)?;
        match &self.rule {
            Rule::Sequences(depth) => write!(
                out,
                "removes plans: to depth {depth}, it keeps one sequence of jumps to each position, up to symmetry"
            ),
            Rule::IndependentOrder => {
                write!(out, "removes plans: it keeps one order of independent jumps or moves")
            }
            Rule::BoardSymmetry(maps) if !maps.is_empty() => {
                write!(
                    out,
                    "removes plans: of those that the board's symmetries map to one another, it keeps the first"
                )
            }
            _ => write!(out, "keeps every plan"),
        }
    }
}

impl Lemma {
    /// Verifies its data, and adds its clauses.
    pub(crate) fn apply(&self, draft: &mut Draft<'_>) -> Result<(), String> {
        if !(1..=self.rule.latest_revision()).contains(&self.revision) {
            return Err(format!("this pegsat does not have its revision {}", self.revision));
        } else if let Some(why) = self.rule.refusal(draft.encoding) {
            return Err(format!("the {} encoding cannot take it: {why}", draft.encoding.name));
        }
        let Draft { task, pruning, unrolling, cnf, .. } = draft;
        let (board, last) = (&task.board, unrolling.last());
        let positions = |all: &[Vec<usize>]| -> Result<Vec<Position>, String> {
            all.iter().map(|holes| Position::from_numbers(board.size(), holes)).collect()
        };
        let budgets = |all: &[Weights]| -> Result<Vec<Budget>, String> {
            Ok(Weights::holding(task, pruning, all)?.iter().map(|pagoda| Budget::of(task, pagoda)).collect())
        };
        match &self.rule {
            // It has had its effect before the steps were written.
            Rule::PagodaChain(_) => {}
            Rule::Unreachable(finishes) => {
                let excluded =
                    finishes.iter().map(|finish| unreachable(task, finish)).collect::<Result<Vec<_>, _>>()?;
                goal::exclude(cnf, Lit::TRUE, last, &excluded);
            }
            Rule::PegCount => goal::peg_count(cnf, task, Lit::TRUE, last),
            Rule::Class(colourings) => {
                let colourings = positions(colourings)?;
                Classes::check(board, &colourings)?;
                goal::class(cnf, task, &colourings, &unrolling.chosen, last);
            }
            Rule::PagodaBudgets(pagodas) => {
                let budgets = budgets(pagodas)?;
                let by_pairs = self.revision > 1 && (1..=BY_PAIRS).contains(&unrolling.moves.len());
                let counts = match draft.encoding.step {
                    StepKind::Bag => OperatorCounts::of_bag(task, unrolling),
                    _ => OperatorCounts::rough(cnf, task, &budgets, unrolling, by_pairs),
                };
                counts.budgets(cnf, task, &budgets);
            }
            Rule::StateEquation(pagodas) => {
                let counts = OperatorCounts::exact(cnf, task, pruning, unrolling);
                counts.budgets(cnf, task, &budgets(pagodas)?);
                counts.balance(cnf, task, unrolling);
                draft.played = counts.played();
            }
            Rule::PagodaFloors(pagodas) => {
                let pagodas = Weights::holding(task, pruning, pagodas)?;
                if pagodas
                    .iter()
                    .flat_map(pegsat_game::Pagoda::weights)
                    .any(|weight| !(0..=1).contains(weight))
                {
                    return Err("a weight is neither 0 nor 1".to_owned());
                }
                paper_pagodas::on_states(cnf, task, &pagodas, &unrolling.states);
            }
            Rule::Sequences(depth) => {
                // An encoding that counts moves refuses this lemma, so the formula asks for any plan.
                let sequences = Sequences::to_depth(&task.for_any_plan(), draft.horizon.min(*depth))
                    .map_err(|error| error.to_string())?;
                sequence::kept_only(cnf, &sequences, unrolling.opening());
            }
            Rule::RegionCount(sets) => {
                let sets = positions(sets)?.iter().map(|holes| holes.pegs().collect()).collect();
                let checked = Regions::checked(task, pruning.jumps(), sets)
                    .ok_or("the regions are not disjoint Merson regions that the goal leaves open")?;
                let refills = regions::extras(cnf, task, &checked, draft.horizon, unrolling);
                draft.frugal.get_or_insert(!refills);
            }
            Rule::IndependentOrder => {
                independent::order(cnf, task, draft.encoding.step, self.revision, unrolling);
            }
            Rule::BoardSymmetry(maps) => {
                let symmetry = |images: &Vec<usize>| {
                    let holes = images.iter().map(|&image| Hole::new(image.min(board.size()))).collect();
                    Symmetry::checked(board, holes).filter(|symmetry| symmetry.keeps_task(task))
                };
                let symmetries: Option<Vec<Symmetry>> = maps.iter().map(symmetry).collect();
                let symmetries =
                    symmetries.ok_or("a map is no symmetry of the board, the start and the goal")?;
                board_symmetry::lex_leader(cnf, board, &symmetries, unrolling);
            }
        }
        Ok(())
    }
}

fn unreachable(task: &Task, Finish { pegs, pagodas }: &Finish) -> Result<Position, String> {
    let position = Position::from_numbers(task.board.size(), pegs)?;
    if Weights::chain(&task.with_goal(Goal::exact(position.clone())), pagodas)?.refutes() {
        return Ok(position);
    }
    Err(format!("the pagodas do not rule out the finish {}", task.board.names(&position).join(" ")))
}
