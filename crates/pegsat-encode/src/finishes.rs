//! The positions in which a plan could end: the small formula that lists them, and the list as a proof stores it.
//!
//! Stored proofs depend on the clauses of a [`FinishList`] staying as they are.

use pegsat_cnf::{Builder, Cnf, Counting, Model, Name, counter_size};
use pegsat_game::{Classes, Goal, Position, Symmetry, Task};
use serde::{Deserialize, Serialize};

use crate::constraints::goal;
use crate::lemma::{checked_symmetries, read_sets, symmetry_maps};
use crate::unrolling::State;

/// A formula of one state, which meets a task's goal and is in the class of the task's start. That start must be fixed.
pub struct FinishFormula {
    cnf: Builder,
    state: State,
    symmetries: Vec<Symmetry>,
}

impl FinishFormula {
    /// The formula whose models are all such states.
    pub fn new(task: &Task) -> Self {
        Self::with(task, task.board.classes().basis(), Symmetry::of_task(task))
    }

    /// About how many clauses it has. Nearly all of them count the pegs, or the empty holes if those are fewer.
    pub fn size(task: &Task) -> u64 {
        let holes = task.board.size();
        let pegs = task.goal.pegs.unwrap_or(0);
        counter_size(holes, pegs.min(holes.saturating_sub(pegs)) + 1)
    }

    fn with(task: &Task, colourings: &[Position], symmetries: Vec<Symmetry>) -> Self {
        let mut cnf = Builder::new(Counting::default(), None);
        let state = State::fresh(&mut cnf, &task.board, Name::of("last"));
        goal::holes(&mut cnf, task, goal::ALWAYS, &state);
        goal::peg_count(&mut cnf, &task.goal, goal::ALWAYS, &state);
        goal::class(&mut cnf, task, colourings, &[], &state);
        Self { cnf, state, symmetries }
    }

    /// The clauses so far.
    pub fn cnf(&self) -> &Cnf {
        &self.cnf
    }

    /// Gives a model's position, and adds the clauses against that position and its images.
    pub fn read_and_exclude(&mut self, model: &Model) -> Position {
        let position = self.state.read(model);
        self.exclude(&position);
        position
    }

    fn exclude(&mut self, position: &Position) {
        let images = self.symmetries.iter().map(|symmetry| symmetry.position(position));
        let mut excluded: Vec<Position> = images.chain([position.clone()]).collect();
        excluded.sort();
        excluded.dedup();
        goal::exclude(&mut self.cnf, goal::ALWAYS, &self.state, &excluded);
    }
}

/// Some positions, which are meant to be all that a plan could end in, up to symmetry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FinishList {
    /// The holes of each position that have pegs.
    pub positions: Vec<Vec<usize>>,
    /// Colourings, on each of which a finish has the start's parity.
    pub colourings: Vec<Vec<usize>>,
    /// Maps of the holes that keep the task. A plan that ends in a position's image has an image that ends in the
    /// position.
    pub symmetries: Vec<Vec<usize>>,
}

impl FinishList {
    /// The list of these positions, with all of the task's colourings and symmetries.
    pub fn of(task: &Task, positions: &[Position]) -> Self {
        Self {
            positions: positions.iter().map(Position::numbers).collect(),
            colourings: task.board.classes().basis().iter().map(Position::numbers).collect(),
            symmetries: symmetry_maps(task),
        }
    }

    /// Verifies the colourings and the symmetries, and builds the formula whose models are the finishes that the list
    /// leaves out. If that has no model, the task has a plan only if one of the [`Self::cases`] does.
    pub fn formula_of_others(&self, task: &Task) -> Result<Cnf, String> {
        if !task.choice.is_empty() {
            return Err("a list of finishes needs a fixed start".to_owned());
        }
        let colourings = read_sets(&task.board, &self.colourings)?;
        Classes::check(&task.board, &colourings)?;
        let mut formula = FinishFormula::with(task, &colourings, checked_symmetries(task, &self.symmetries)?);
        for position in read_sets(&task.board, &self.positions)? {
            formula.exclude(&position);
        }
        let (cnf, _) = formula.cnf.finish();
        Ok(cnf)
    }

    /// For each position, the task of reaching just that.
    pub fn cases(&self, task: &Task) -> Result<Vec<Task>, String> {
        let positions = read_sets(&task.board, &self.positions)?;
        Ok(positions.into_iter().map(|position| task.with_goal(Goal::exact(position))).collect())
    }
}
