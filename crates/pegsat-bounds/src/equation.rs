//! A task's state equation with a range for each count, for the dual simplex method.
//!
//! Unlike the tableau of `simplex.rs`, it goes on from its last optimum when a range changes. It minimises the start's
//! pegs if their number is open, and else the jumps. Either has a ceiling, above which there is no plan.
//!
//! There is a row for each hole. One more counts the pegs that the objective says nothing of: those on the goal's free
//! holes if it counts the start's pegs, and else those on the start's open holes.

use std::sync::Arc;

use fastrand::Rng;
use pegsat_game::{Hole, Task};

/// Each cost is raised by about this much, so that ties cannot make a cycle.
const PERTURBATION: f64 = 1e-6;
/// The objective is above its ceiling once it is by this much, which leaves room for rounding the weights.
const MARGIN: f64 = 0.01;
/// Smaller entries are taken for 0.
const ZERO_TOLERANCE: f64 = 1e-10;
/// No smaller entry is a pivot.
const PIVOT_TOLERANCE: f64 = 1e-6;
/// A variable may be this far outside its range.
const FEASIBILITY_TOLERANCE: f64 = 1e-7;
/// Added to reduced costs and a floor for norms, so that a ratio is never 0 and never divides by it.
const TINY: f64 = 1e-9;
/// Rows are padded to a multiple of this, for vector instructions.
const LANES: usize = 4;
/// The work of a pivot for each column and for each row, apart from updating the inverse.
const WORK_PER_COLUMN: usize = 5;
const WORK_PER_ROW: usize = 8;

#[derive(Clone, Copy)]
struct Entry {
    row: u32,
    value: f32,
}

/// No column has more than three entries. Spare ones are [`Entry::ZERO`].
type Column = [Entry; 3];

/// The values that a variable may take.
#[derive(Clone, Copy)]
pub(crate) struct Range {
    pub(crate) least: f64,
    pub(crate) most: f64,
}

/// A variable from 0 up.
struct Variable {
    column: Column,
    cost: f64,
    most: f64,
}

/// What is minimised.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Objective {
    PegsAtStart,
    Jumps,
}

/// Columns: the jumps, the start's open holes, the goal's free holes, and an artificial variable for each row.
#[derive(Clone)]
pub(crate) struct Equation {
    columns: Arc<[Column]>,
    /// The inverse of the basis, by rows.
    inverse: Vec<f64>,
    /// The squared length of each of those rows.
    norms: Vec<f64>,
    /// Each row's basic column.
    basis: Vec<usize>,
    is_basic: Vec<bool>,
    pub(crate) values: Vec<f64>,
    pub(crate) ranges: Vec<Range>,
    reduced_costs: Vec<f64>,
    pub(crate) objective: f64,
    pub(crate) ceiling: f64,
    /// The cost of a jump.
    toll: f64,
}

/// How some pivots have ended.
pub(crate) enum Solution {
    Optimal,
    /// There seems to be no plan, by these weights of the rows and this toll.
    Refuted {
        weights: Vec<f64>,
        toll: f64,
    },
    Unfinished,
}

/// A row whose basic variable is outside its range.
#[derive(Clone, Copy)]
struct Violation {
    row: usize,
    /// How far the variable is above its range, or, if negative, below it.
    excess: f64,
}

impl Entry {
    const ZERO: Self = Self { row: 0, value: 0.0 };

    fn of_hole(hole: Hole, value: f32) -> Self {
        Self { row: hole.index() as u32, value }
    }
}

impl Objective {
    fn of(task: &Task) -> Self {
        if task.choice.pegs().is_none() && task.choice.jumps.is_none() {
            Self::PegsAtStart
        } else {
            Self::Jumps
        }
    }

    /// The cost of a variable that counts what `counted` does.
    fn cost_of(self, counted: Self) -> f64 {
        if self == counted { 1.0 } else { 0.0 }
    }

    /// The number of pegs in the last row, if the task prescribes it.
    fn pegs_in_last_row(self, task: &Task) -> Option<usize> {
        match self {
            Self::PegsAtStart => task.goal.pegs.map(|pegs| pegs.saturating_sub(task.goal.full.count())),
            Self::Jumps => task.choice.pegs(),
        }
    }

    /// The most that it can be in a plan.
    fn most(self, task: &Task) -> usize {
        match self {
            Self::PegsAtStart => task.choice.most,
            Self::Jumps => task.most_jumps(),
        }
    }
}

/// The variables, in the order of the columns.
fn variables(task: &Task, objective: Objective, rows: usize) -> Vec<Variable> {
    let Task { board, choice, goal, .. } = task;
    // The entry in the last row for pegs that it counts under this objective.
    let counted_under = |wanted: Objective| {
        let is_counted = objective == wanted && objective.pegs_in_last_row(task).is_some();
        Entry { row: board.size() as u32, value: if is_counted { 1.0 } else { 0.0 } }
    };
    let mut variables = Vec::new();
    for jump in board.jumps() {
        let column =
            [Entry::of_hole(jump.from, -1.0), Entry::of_hole(jump.over, -1.0), Entry::of_hole(jump.to, 1.0)];
        variables.push(Variable {
            column,
            cost: objective.cost_of(Objective::Jumps),
            most: task.most_jumps() as f64,
        });
    }
    for &hole in &choice.holes {
        let column = [Entry::of_hole(hole, 1.0), counted_under(Objective::Jumps), Entry::ZERO];
        variables.push(Variable { column, cost: objective.cost_of(Objective::PegsAtStart), most: 1.0 });
    }
    for hole in goal.free() {
        let column = [Entry::of_hole(hole, -1.0), counted_under(Objective::PegsAtStart), Entry::ZERO];
        variables.push(Variable { column, cost: 0.0, most: 1.0 });
    }
    for row in 0..rows as u32 {
        let column = [Entry { row, value: 1.0 }, Entry::ZERO, Entry::ZERO];
        variables.push(Variable { column, cost: 0.0, most: 0.0 });
    }
    variables
}

impl Equation {
    /// The equation before any pivot, with the artificial variables as its basis. Each `random` gives other optima.
    pub(crate) fn new(task: &Task, random: &mut Rng) -> Self {
        let Task { board, start, goal, .. } = task;
        let objective = Objective::of(task);
        let rows = (board.size() + 1).next_multiple_of(LANES);
        let variables = variables(task, objective, rows);
        let first_artificial = variables.len() - rows;
        let mut values = vec![0.0; variables.len()];
        let right_sides = &mut values[first_artificial..];
        // At each hole: landings - departures - captures + open start - free finish = goal - start.
        for hole in board.holes() {
            right_sides[hole.index()] = f64::from(goal.full.has(hole)) - f64::from(start.has(hole));
        }
        right_sides[board.size()] = objective.pegs_in_last_row(task).unwrap_or(0) as f64;
        let mut identity = vec![0.0; rows * rows];
        for row in 0..rows {
            identity[row * rows + row] = 1.0;
        }
        let perturbed_cost = |variable: &Variable| {
            let noise = PERTURBATION * (1.0 + random.f64());
            let is_fixed = variable.most == 0.0;
            if is_fixed { variable.cost } else { variable.cost + noise }
        };
        Self {
            columns: variables.iter().map(|variable| variable.column).collect(),
            inverse: identity,
            norms: vec![1.0; rows],
            basis: (first_artificial..variables.len()).collect(),
            is_basic: (0..variables.len()).map(|column| column >= first_artificial).collect(),
            values,
            ranges: variables.iter().map(|variable| Range { least: 0.0, most: variable.most }).collect(),
            reduced_costs: variables.iter().map(perturbed_cost).collect(),
            objective: 0.0,
            ceiling: MARGIN + objective.most(task) as f64,
            toll: objective.cost_of(Objective::Jumps),
        }
    }

    /// About how many bytes it takes.
    pub(crate) fn bytes(&self) -> usize {
        const NUMBERS_PER_COLUMN: usize = 5;
        size_of::<f64>() * (self.inverse.len() + NUMBERS_PER_COLUMN * self.columns.len())
    }

    /// About how many nanoseconds a copy takes.
    pub(crate) fn copy_work(&self) -> u64 {
        const BYTES_PER_NANOSECOND: u64 = 4;
        self.bytes() as u64 / BYTES_PER_NANOSECOND
    }

    /// Pivots at most this often, and adds about the nanoseconds that it takes to `work`.
    pub(crate) fn solve(&mut self, pivots: usize, work: &mut u64) -> Solution {
        let rows = self.basis.len();
        for _ in 0..pivots {
            if self.objective > self.ceiling {
                let duals = self.reduced_costs[self.columns.len() - rows..].iter().map(|cost| -cost);
                return Solution::Refuted { weights: duals.collect(), toll: self.toll };
            }
            let Some(violation) = self.worst_violation() else { return Solution::Optimal };
            *work += (WORK_PER_COLUMN * self.columns.len() + WORK_PER_ROW * rows) as u64;
            if !self.pivot(violation, work) {
                self.objective = f64::INFINITY;
                let ray =
                    self.inverse_row(violation.row).iter().map(|entry| entry * violation.excess.signum());
                return Solution::Refuted { weights: ray.collect(), toll: 0.0 };
            }
        }
        Solution::Unfinished
    }

    fn inverse_row(&self, row: usize) -> &[f64] {
        let rows = self.basis.len();
        &self.inverse[row * rows..][..rows]
    }

    /// The row whose variable is furthest outside its range, for the row's length. This is the steepest-edge rule.
    fn worst_violation(&self) -> Option<Violation> {
        let violation = |(row, &column): (usize, &usize)| {
            let Range { least, most } = self.ranges[column];
            let excess = self.values[column] - self.values[column].clamp(least, most);
            (excess.abs() > FEASIBILITY_TOLERANCE).then_some(Violation { row, excess })
        };
        let steepness = |&Violation { row, excess }: &Violation| excess * excess / self.norms[row];
        let violations = self.basis.iter().enumerate().filter_map(violation);
        violations.max_by(|left, right| steepness(left).total_cmp(&steepness(right)))
    }

    /// The ratio test: of the columns that can make up for an excess, the cheapest, with its entry in the pivot's row.
    fn entering(&self, entries: &[(usize, f64)], excess: f64) -> Option<(usize, f64)> {
        let helps = |&(column, entry): &(usize, f64)| {
            let Range { least, most } = self.ranges[column];
            let must_rise = entry * excess > 0.0;
            let can_rise = self.values[column] < most;
            least < most && entry.abs() > PIVOT_TOLERANCE && must_rise == can_rise
        };
        let ratio = |&(column, entry): &(usize, f64)| (self.reduced_costs[column].abs() + TINY) / entry.abs();
        entries.iter().copied().filter(helps).min_by(|left, right| ratio(left).total_cmp(&ratio(right)))
    }

    /// Brings a row's variable back into its range, and says whether another variable could make up for that.
    fn pivot(&mut self, Violation { row, excess }: Violation, work: &mut u64) -> bool {
        let rows = self.basis.len();
        let pivot_row = self.inverse_row(row).to_vec();
        let nonbasic = self.columns.iter().enumerate().filter(|&(column, _)| !self.is_basic[column]);
        let entries: Vec<(usize, f64)> = nonbasic
            .map(|(column, entries)| (column, product(&pivot_row, entries)))
            .filter(|(_, entry)| entry.abs() > ZERO_TOLERANCE)
            .collect();
        let Some((entering, pivot)) = self.entering(&entries, excess) else { return false };
        let leaving = self.basis[row];

        let dual_step = self.reduced_costs[entering] / pivot;
        for &(column, entry) in &entries {
            self.reduced_costs[column] -= dual_step * entry;
        }
        self.reduced_costs[leaving] = -dual_step;
        self.reduced_costs[entering] = 0.0;
        self.objective += dual_step * excess;

        let primal_step = excess / pivot;
        for (index, other_row) in self.inverse.chunks_exact_mut(rows).enumerate() {
            let entry = product(other_row, &self.columns[entering]);
            if entry.abs() > ZERO_TOLERANCE {
                self.values[self.basis[index]] -= primal_step * entry;
                // The entering column is to become 1 in the pivot's row, and 0 in the others.
                let surplus = if index == row { entry - 1.0 } else { entry };
                self.norms[index] = subtract(other_row, surplus / pivot, &pivot_row);
                *work += rows as u64;
            }
        }
        self.values[leaving] =
            if excess > 0.0 { self.ranges[leaving].most } else { self.ranges[leaving].least };
        self.values[entering] += primal_step;

        self.is_basic[leaving] = false;
        self.is_basic[entering] = true;
        self.basis[row] = entering;
        true
    }
}

/// A row of the inverse times a column.
fn product(row: &[f64], column: &Column) -> f64 {
    column.iter().map(|entry| f64::from(entry.value) * row[entry.row as usize]).sum()
}

/// Takes a multiple of another row from a row, and gives the squared length of what is left.
fn subtract(row: &mut [f64], factor: f64, other: &[f64]) -> f64 {
    let (chunks, _) = row.as_chunks_mut::<LANES>();
    let (other_chunks, _) = other.as_chunks::<LANES>();
    let mut squares = [0.0; LANES];
    for (entries, others) in chunks.iter_mut().zip(other_chunks) {
        for lane in 0..LANES {
            entries[lane] -= factor * others[lane];
            squares[lane] += entries[lane] * entries[lane];
        }
    }
    squares.iter().sum::<f64>().max(TINY)
}
