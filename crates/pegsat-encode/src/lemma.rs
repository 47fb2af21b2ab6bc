//! Lemmas: the families of clauses that are added to an encoding, each with the data that justifies it.
//!
//! Stored proofs depend on each name and revision giving the same clauses for ever. To change a family,
//! give it a new revision and keep the old one. Holes are numbered from 0, in reading order.

use std::fmt;

use pegsat_cnf::{Builder, Lit};
use pegsat_game::{
    Board, Classes, Goal, Hole, Pagoda, Position, Pruning, Regions, Sequences, Symmetry, Task,
};
use serde::{Deserialize, Serialize};

use crate::constraints::budget::Budget;
use crate::constraints::operator_counts::OperatorCounts;
use crate::constraints::regions::RegionUse;
use crate::constraints::{board_symmetry, goal, independent, paper_pagodas, regions, sequence};
use crate::unrolling::Unrolling;
use crate::{Encoding, StepKind, Variables, Weights};

/// One family of clauses, in one revision.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Lemma {
    /// The family's name and its data.
    #[serde(flatten)]
    pub rule: Rule,
    /// Which version of the family.
    pub revision: u32,
}

/// What a lemma says.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "name", content = "data", rename_all = "kebab-case")]
pub enum Rule {
    /// A chain of pagodas, which limits how often each jump is played. A jump that is never played gets no
    /// variable.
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
    /// The jumps lose no more than the slack of each of these pagodas, by exact counts. The counts also balance at
    /// each hole.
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
pub struct Finish {
    /// The numbers of the holes that have pegs.
    pub pegs: Vec<usize>,
    /// The chain.
    pub pagodas: Vec<Weights>,
}

impl Rule {
    /// The rule with a basis of the board's colourings.
    pub fn class_of(board: &Board) -> Self {
        Self::Class(board.classes().basis().iter().map(Position::numbers).collect())
    }

    /// The rule with every symmetry that keeps the task.
    pub fn board_symmetry_of(task: &Task) -> Self {
        Self::BoardSymmetry(symmetry_maps(task))
    }

    /// The revision that new formulas get.
    fn latest_revision(&self) -> u32 {
        match self {
            Self::PagodaBudgets(_) | Self::IndependentOrder => 2,
            Self::PagodaChain(_)
            | Self::Unreachable(_)
            | Self::PegCount
            | Self::Class(_)
            | Self::StateEquation(_)
            | Self::PagodaFloors(_)
            | Self::Sequences(_)
            | Self::RegionCount(_)
            | Self::BoardSymmetry(_) => 1,
        }
    }

    /// Why an encoding cannot take the rule, if it cannot.
    pub(crate) fn refusal(&self, encoding: &Encoding) -> Option<&'static str> {
        let Encoding { step, variables, counts_moves, .. } = *encoding;
        let why = match self {
            Self::PagodaBudgets(_) | Self::StateEquation(_) if variables == Variables::States => {
                "it has no jump variables to count"
            }
            Self::PagodaFloors(_) if variables == Variables::Jumps => "it has no states to put them on",
            Self::Sequences(_) | Self::IndependentOrder if variables == Variables::States => {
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
        };
        Some(why)
    }
}

impl Lemma {
    /// A rule in the revision that new formulas get.
    pub(crate) fn latest(rule: Rule) -> Self {
        Self { revision: rule.latest_revision(), rule }
    }
}

impl fmt::Display for Lemma {
    /// The lemma's name, its revision, and what it does to the plans.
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

/// A formula that has its steps and its goal, and is taking on lemmas.
pub(crate) struct Draft<'a> {
    pub(crate) task: &'a Task,
    pub(crate) encoding: &'static Encoding,
    pub(crate) horizon: usize,
    pub(crate) pruning: &'a Pruning,
    /// Whether the formula has a model whenever the task has a plan. No lemma changes that.
    pub(crate) complete: bool,
    pub(crate) unrolling: Unrolling,
    pub(crate) cnf: Builder,
    /// The literals that each jump is played at all, once a lemma has made them. The formula divides well on these.
    pub(crate) played: Vec<Lit>,
    /// The literal that no move fills a region, once a lemma has made it. The formula divides well on this too.
    pub(crate) no_refill: Option<Lit>,
    /// What each move does to the regions, once a lemma has counted them.
    pub(crate) region_uses: Vec<RegionUse>,
}

impl Draft<'_> {
    /// Verifies a lemma's data, and adds its clauses. So does each of the methods below, for one kind of lemma.
    pub(crate) fn add_lemma(&mut self, lemma: &Lemma) -> Result<(), String> {
        let Lemma { ref rule, revision } = *lemma;
        if !(1..=rule.latest_revision()).contains(&revision) {
            return Err(format!("this pegsat does not have its revision {revision}"));
        }
        if let Some(why) = rule.refusal(self.encoding) {
            return Err(format!("the {} encoding cannot take it: {why}", self.encoding.name));
        }
        match rule {
            // The chain was verified before the steps were written, and has had its effect on them.
            Rule::PagodaChain(_) => {}
            Rule::Unreachable(finishes) => self.exclude_finishes(finishes)?,
            Rule::PegCount => {
                goal::peg_count(&mut self.cnf, &self.task.goal, goal::ALWAYS, self.unrolling.last_state());
            }
            Rule::Class(colourings) => self.class(colourings)?,
            Rule::PagodaBudgets(pagodas) => self.pagoda_budgets(pagodas, revision)?,
            Rule::StateEquation(pagodas) => self.state_equation(pagodas)?,
            Rule::PagodaFloors(pagodas) => self.pagoda_floors(pagodas)?,
            Rule::Sequences(depth) => self.sequences(*depth)?,
            Rule::RegionCount(regions) => self.region_count(regions)?,
            Rule::IndependentOrder => {
                independent::order(&mut self.cnf, self.task, self.encoding.step, revision, &self.unrolling);
            }
            Rule::BoardSymmetry(maps) => self.board_symmetry(maps)?,
        }
        Ok(())
    }

    fn exclude_finishes(&mut self, finishes: &[Finish]) -> Result<(), String> {
        let board = &self.task.board;
        let mut positions = Vec::new();
        for finish in finishes {
            let position = Position::from_numbers(board.size(), &finish.pegs)?;
            let to_position = self.task.with_goal(Goal::exact(position.clone()));
            if !Weights::chain(&to_position, &finish.pagodas)?.refutes() {
                return Err(format!(
                    "the pagodas do not rule out the finish {}",
                    board.names(&position).join(" ")
                ));
            }
            positions.push(position);
        }
        goal::exclude(&mut self.cnf, goal::ALWAYS, self.unrolling.last_state(), &positions);
        Ok(())
    }

    fn class(&mut self, sets: &[Vec<usize>]) -> Result<(), String> {
        let colourings = read_sets(&self.task.board, sets)?;
        Classes::check(&self.task.board, &colourings)?;
        goal::class(
            &mut self.cnf,
            self.task,
            &colourings,
            &self.unrolling.open_holes,
            self.unrolling.last_state(),
        );
        Ok(())
    }

    fn pagoda_budgets(&mut self, pagodas: &[Weights], revision: u32) -> Result<(), String> {
        let budgets = self.checked_budgets(pagodas)?;
        let counts = if self.encoding.step == StepKind::Bag {
            OperatorCounts::of_bag(self.task, &self.unrolling)
        } else {
            OperatorCounts::rough(&mut self.cnf, self.task, &budgets, &self.unrolling, revision)
        };
        counts.budgets(&mut self.cnf, self.task, &budgets);
        Ok(())
    }

    fn state_equation(&mut self, pagodas: &[Weights]) -> Result<(), String> {
        let budgets = self.checked_budgets(pagodas)?;
        let counts = OperatorCounts::exact(&mut self.cnf, self.task, self.pruning, &self.unrolling);
        counts.budgets(&mut self.cnf, self.task, &budgets);
        counts.balance(&mut self.cnf, self.task, &self.unrolling);
        self.played = counts.played();
        Ok(())
    }

    /// The budget of each pagoda, if they all hold for the jumps that have variables.
    fn checked_budgets(&self, pagodas: &[Weights]) -> Result<Vec<Budget>, String> {
        let pagodas = Weights::holding(self.task, self.pruning, pagodas)?;
        Ok(pagodas.iter().map(|pagoda| Budget::of(self.task, pagoda)).collect())
    }

    fn pagoda_floors(&mut self, pagodas: &[Weights]) -> Result<(), String> {
        let pagodas = Weights::holding(self.task, self.pruning, pagodas)?;
        if pagodas.iter().flat_map(Pagoda::weights).any(|weight| !(0..=1).contains(weight)) {
            return Err("a weight is neither 0 nor 1".to_owned());
        }
        paper_pagodas::on_states(&mut self.cnf, self.task, &pagodas, &self.unrolling.states);
        Ok(())
    }

    fn sequences(&mut self, depth: usize) -> Result<(), String> {
        // An encoding that counts moves refuses this lemma, so the formula asks for any plan.
        let task = self.task.for_any_plan();
        let sequences =
            Sequences::to_depth(&task, self.horizon.min(depth)).map_err(|error| error.to_string())?;
        sequence::forbid_others(&mut self.cnf, &sequences, self.unrolling.opening());
        Ok(())
    }

    fn region_count(&mut self, sets: &[Vec<usize>]) -> Result<(), String> {
        let sets = read_sets(&self.task.board, sets)?;
        let sets = sets.iter().map(|holes| holes.pegs().collect()).collect();
        let Some(checked) = Regions::checked(self.task, self.pruning.jumps(), sets) else {
            return Err("the regions are not disjoint Merson regions that the goal leaves open".to_owned());
        };
        let (uses, any_refill) =
            regions::extras(&mut self.cnf, self.task, &checked, self.horizon, &self.unrolling);
        self.no_refill.get_or_insert(!any_refill);
        self.region_uses = uses;
        Ok(())
    }

    fn board_symmetry(&mut self, maps: &[Vec<usize>]) -> Result<(), String> {
        let symmetries = checked_symmetries(self.task, maps)?;
        board_symmetry::lex_leader(&mut self.cnf, &self.task.board, &symmetries, &self.unrolling);
        Ok(())
    }
}

/// Each symmetry that keeps the task, as the numbers of the holes' images.
pub(crate) fn symmetry_maps(task: &Task) -> Vec<Vec<usize>> {
    let map = |symmetry: &Symmetry| task.board.holes().map(|hole| symmetry.hole(hole).index()).collect();
    Symmetry::of_task(task).iter().map(map).collect()
}

/// Symmetries from their maps, unless a map is no symmetry or does not keep the task.
pub(crate) fn checked_symmetries(task: &Task, maps: &[Vec<usize>]) -> Result<Vec<Symmetry>, String> {
    let board = &task.board;
    let mut symmetries = Vec::new();
    for images in maps {
        // Too high a number is lowered so that it fits into a `Hole`. It is still no hole of the board.
        let holes = images.iter().map(|&image| Hole::new(image.min(board.size()))).collect();
        match Symmetry::checked(board, holes) {
            Some(symmetry) if symmetry.keeps_task(task) => symmetries.push(symmetry),
            _ => return Err("a map is no symmetry of the board, the start and the goal".to_owned()),
        }
    }
    Ok(symmetries)
}

/// Sets of holes from their numbers, unless the board lacks one of the holes.
pub(crate) fn read_sets(board: &Board, sets: &[Vec<usize>]) -> Result<Vec<Position>, String> {
    sets.iter().map(|numbers| Position::from_numbers(board.size(), numbers)).collect()
}
