//! A task's state equation with limits on each count, for the dual simplex method.
//!
//! Unlike the tableau of `simplex.rs`, it goes on from its last optimum when a limit changes. It minimises the start's
//! pegs if their number is open, and else the jumps. Either has a ceiling, above which there is no plan.

use std::sync::Arc;

use fastrand::Rng;

use pegsat_game::Task;

/// Each cost is raised by about this much, so that ties cannot make a cycle.
const PERTURBATION: f64 = 1e-6;
/// The objective is above its ceiling once it is by this much, which leaves room for rounding the weights.
const MARGIN: f64 = 0.01;
/// Smaller entries are taken for 0, and no smaller one is a pivot.
const TOLERANCES: (f64, f64) = (1e-10, 1e-6);
/// Rows are padded to a multiple of this, for vector instructions.
const LANES: usize = 4;

/// The rows and the entries of a column. Spare ones are 0.
type Column = [(u32, f32); 3];

/// Columns: the jumps, the start's open holes, the goal's free holes, and an artificial variable for each row.
#[derive(Clone)]
pub(crate) struct Equation {
    columns: Arc<[Column]>,
    /// The inverse of the basis, by rows; and each row's squared length.
    inverse: Vec<f64>,
    norms: Vec<f64>,
    basis: Vec<usize>,
    is_basic: Vec<bool>,
    pub(crate) values: Vec<f64>,
    pub(crate) limits: Vec<(f64, f64)>,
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
    Refuted(Vec<f64>, f64),
    Unfinished,
}

impl Equation {
    /// The equation before any pivot. Each `random` gives other optima.
    pub(crate) fn new(task: &Task, random: &mut Rng) -> Self {
        let Task { board, start, choice, goal, .. } = task;
        let counts_pegs = choice.pegs().is_none() && choice.jumps.is_none();
        // The last row counts the pegs at the end that the objective says nothing of.
        let (holes, toll) = (board.size() as u32, f64::from(!counts_pegs));
        let counted = if counts_pegs {
            goal.pegs.map(|pegs| pegs.saturating_sub(goal.full.count()))
        } else {
            choice.pegs()
        };
        let rows = (board.size() + 1).next_multiple_of(LANES);
        let count = |is_counted: bool| (holes, f32::from(is_counted && counted.is_some()));
        let jumps = board.jumps().iter().map(|jump| {
            let entries = jump
                .preconditions()
                .map(|(hole, is_taken)| (hole.index() as u32, if is_taken { -1.0 } else { 1.0 }));
            (entries, toll, task.most_jumps() as f64)
        });
        let open = choice
            .holes
            .iter()
            .map(|hole| ([(hole.index() as u32, 1.0), count(!counts_pegs), (0, 0.0)], 1.0 - toll, 1.0));
        let free =
            goal.free().map(|hole| ([(hole.index() as u32, -1.0), count(counts_pegs), (0, 0.0)], 0.0, 1.0));
        let artificial = (0..rows as u32).map(|row| ([(row, 1.0), (0, 0.0), (0, 0.0)], 0.0, 0.0));
        let all: Vec<(Column, f64, f64)> = jumps.chain(open).chain(free).chain(artificial).collect();
        let real = all.len() - rows;
        let sides = board.holes().map(|hole| f64::from(goal.full.has(hole)) - f64::from(start.has(hole)));
        let mut values: Vec<f64> =
            vec![0.0; real].into_iter().chain(sides).chain([counted.unwrap_or(0) as f64]).collect();
        values.resize(all.len(), 0.0);
        let perturbed = |&(_, cost, most): &(Column, f64, f64)| {
            cost + most.min(1.0) * PERTURBATION * (1.0 + random.f64())
        };
        Self {
            columns: all.iter().map(|column| column.0).collect(),
            inverse: (0..rows * rows).map(|entry| f64::from(entry % (rows + 1) == 0)).collect(),
            norms: vec![1.0; rows],
            basis: (real..all.len()).collect(),
            is_basic: (0..all.len()).map(|column| column >= real).collect(),
            values,
            limits: all.iter().map(|column| (0.0, column.2)).collect(),
            reduced_costs: all.iter().map(perturbed).collect(),
            objective: 0.0,
            ceiling: MARGIN + if counts_pegs { choice.most } else { task.most_jumps() } as f64,
            toll,
        }
    }

    /// About how many bytes it takes, and how many nanoseconds a copy takes.
    pub(crate) fn bytes(&self) -> usize {
        8 * (self.inverse.len() + 5 * self.columns.len())
    }

    /// Pivots at most this often, and adds about the nanoseconds that it takes to `work`.
    pub(crate) fn solve(&mut self, pivots: usize, work: &mut u64) -> Solution {
        let rows = self.basis.len();
        for _ in 0..pivots {
            if self.objective > self.ceiling {
                let duals = self.reduced_costs[self.columns.len() - rows..].iter().map(|cost| -cost);
                return Solution::Refuted(duals.collect(), self.toll);
            }
            // Steepest edge: the row whose variable is furthest beyond a limit, for the row's length.
            let excess = |row: usize| {
                let (value, (least, most)) = (self.values[self.basis[row]], self.limits[self.basis[row]]);
                Some((row, value - value.clamp(least, most))).filter(|(_, excess)| excess.abs() > 1e-7)
            };
            let steepness = |&(row, excess): &(usize, f64)| excess * excess / self.norms[row];
            let worst = (0..rows)
                .filter_map(excess)
                .max_by(|left, right| steepness(left).total_cmp(&steepness(right)));
            let Some((row, excess)) = worst else { return Solution::Optimal };
            *work += (5 * self.columns.len() + 8 * rows) as u64;
            if !self.pivot(row, excess, work) {
                self.objective = f64::INFINITY;
                let ray = self.inverse[row * rows..][..rows].iter().map(|entry| entry * excess.signum());
                return Solution::Refuted(ray.collect(), 0.0);
            }
        }
        Solution::Unfinished
    }

    /// Brings a row's variable back to its limit, unless no other can make up for that.
    fn pivot(&mut self, row: usize, excess: f64, work: &mut u64) -> bool {
        let rows = self.basis.len();
        let pivot_row = self.inverse[row * rows..][..rows].to_vec();
        let times = |row: &[f64], column: &Column| {
            column.iter().map(|&(at, by)| f64::from(by) * row[at as usize]).sum::<f64>()
        };
        let entries = self.columns.iter().enumerate().filter(|&(column, _)| !self.is_basic[column]);
        let entries: Vec<(usize, f64)> = entries
            .map(|(column, entries)| (column, times(&pivot_row, entries)))
            .filter(|(_, entry)| entry.abs() > TOLERANCES.0)
            .collect();
        let helps = |&&(column, entry): &&(usize, f64)| {
            let (least, most) = self.limits[column];
            least < most
                && entry.abs() > TOLERANCES.1
                && (entry * excess > 0.0) == (self.values[column] < most)
        };
        let ratio = |&(column, entry): &(usize, f64)| (self.reduced_costs[column].abs() + 1e-9) / entry.abs();
        let Some(&(entering, pivot)) =
            entries.iter().filter(helps).min_by(|left, right| ratio(left).total_cmp(&ratio(right)))
        else {
            return false;
        };
        let (leaving, price, step) = (self.basis[row], self.reduced_costs[entering] / pivot, excess / pivot);
        entries.iter().for_each(|&(column, entry)| self.reduced_costs[column] -= price * entry);
        (self.reduced_costs[leaving], self.reduced_costs[entering]) = (-price, 0.0);
        self.objective += price * excess;
        for (index, other) in self.inverse.chunks_exact_mut(rows).enumerate() {
            let entry = times(other, &self.columns[entering]);
            if entry.abs() > TOLERANCES.0 {
                self.values[self.basis[index]] -= step * entry;
                self.norms[index] = subtract(other, (entry - f64::from(index == row)) / pivot, &pivot_row);
                *work += rows as u64;
            }
        }
        self.values[leaving] = if excess > 0.0 { self.limits[leaving].1 } else { self.limits[leaving].0 };
        self.values[entering] += step;
        (self.is_basic[leaving], self.is_basic[entering], self.basis[row]) = (false, true, entering);
        true
    }
}

/// Takes a multiple of another row from one, and gives its squared length.
fn subtract(row: &mut [f64], factor: f64, other: &[f64]) -> f64 {
    let mut squares = [0.0; LANES];
    for (entries, others) in row.as_chunks_mut::<LANES>().0.iter_mut().zip(other.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            entries[lane] -= factor * others[lane];
            squares[lane] += entries[lane] * entries[lane];
        }
    }
    squares.iter().sum::<f64>().max(1e-9)
}
