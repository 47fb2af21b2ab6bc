//! A dense simplex tableau for a task's state equation.
//!
//! The equation says how often each jump is played: hole by hole, what the jumps take away plus what
//! is left at the end is what the start had. Its dual solutions are pagodas. A board has one such
//! program for each jump, all with the same constraints, and a small dense tableau goes from one
//! optimum to the next in a few pivots. A general sparse solver took 20 times as long for them.

use pegsat_game::{Hole, JumpId, Task};

const TOLERANCE: f64 = 1e-9;
/// Added to each variable's lower bound, times a random factor, so that ties cannot make a cycle.
const PERTURBATION: f64 = 1e-7;
/// A tableau with more entries than this is slower than a sparse solver.
const MOST_ENTRIES: usize = 1 << 20;

/// What the first phase found.
pub(super) enum Feasibility {
    /// The equation has a solution.
    Feasible(Tableau),
    /// It seems to have none, by these weights.
    Refuted(Vec<f64>),
    /// The tableau would be too large, or the pivots did not end.
    Undecided,
}

/// Columns: the jumps, the goal's free holes, the start's open holes that stay empty and their surplus, an artificial
/// variable for each row, the right side.
pub(super) struct Tableau {
    entries: Vec<f64>,
    /// The reduced costs of the objective that is being maximised.
    costs: Vec<f64>,
    basis: Vec<usize>,
    /// Whether each row was negated, as 1 or -1.
    signs: Vec<f64>,
    /// The number of columns that may enter the basis.
    real: usize,
    holes: usize,
    /// The number of entries updated so far.
    pub(super) work: u64,
}

impl Tableau {
    /// Looks for any solution that plays only these jumps.
    pub(super) fn start(task: &Task, jumps: &[JumpId], stop: &mut dyn FnMut() -> bool) -> Feasibility {
        let Some(mut tableau) = Self::new(task, jumps) else {
            return Feasibility::Undecided;
        };
        let (real, width) = (tableau.real, tableau.costs.len());
        for row in tableau.entries.chunks_exact(width) {
            for (cost, entry) in tableau.costs.iter_mut().zip(row) {
                *cost -= entry;
            }
        }
        tableau.costs[real..width - 1].fill(0.0);
        if !tableau.optimise(stop) {
            return Feasibility::Undecided;
        }
        if tableau.costs[width - 1] < -1e-6 {
            return Feasibility::Refuted(tableau.weights(-1.0));
        }
        // An artificial variable that stayed in the basis could grow again in the second phase.
        for row in 0..tableau.basis.len() {
            let entries = &tableau.entries[row * width..][..real];
            if tableau.basis[row] >= real
                && let Some(column) = entries.iter().position(|entry| entry.abs() > 1e-6)
            {
                tableau.pivot(row, column);
            }
        }
        Feasibility::Feasible(tableau)
    }

    /// Whether a task with so many jumps has a tableau that is small enough.
    pub(super) fn fits(task: &Task, jumps: usize) -> bool {
        let (free, open) = (task.goal.free().count(), task.choice.holes.len());
        let rows = task.board.size() + usize::from(task.goal.pegs.is_some() && free > 0);
        rows * (jumps + free + open + rows + 1) <= MOST_ENTRIES
    }

    fn new(task: &Task, jumps: &[JumpId]) -> Option<Self> {
        let Task { board, goal, choice, .. } = task;
        let free: Vec<Hole> = goal.free().collect();
        let loose = goal.pegs.filter(|_| !free.is_empty()).map(|pegs| pegs.saturating_sub(goal.full.count()));
        let vacant = (!choice.is_empty()).then(|| choice.holes.len() - choice.most);
        let (holes, has_surplus) = (board.size(), choice.pegs().is_none());
        let real = jumps.len() + free.len() + choice.holes.len() + usize::from(has_surplus);
        let rows = holes + usize::from(loose.is_some()) + usize::from(vacant.is_some());
        let width = real + rows + 1;
        if !Self::fits(task, jumps.len()) {
            return None;
        }
        let mut entries = vec![0.0; rows * width];
        for (column, &id) in jumps.iter().enumerate() {
            for (hole, taken) in board[id].preconditions() {
                entries[hole.index() * width + column] = if taken { 1.0 } else { -1.0 };
            }
        }
        for (column, hole) in (jumps.len()..).zip(&free) {
            entries[hole.index() * width + column] = 1.0;
            if loose.is_some() {
                entries[holes * width + column] = 1.0;
            }
        }
        for (column, hole) in (jumps.len() + free.len()..).zip(&choice.holes) {
            (entries[hole.index() * width + column], entries[(rows - 1) * width + column]) = (1.0, 1.0);
        }
        if has_surplus {
            entries[(rows - 1) * width + real - 1] = -1.0;
        }
        let mut random = fastrand::Rng::with_seed(0);
        let shifts: Vec<f64> = (0..real).map(|_| PERTURBATION * (1.0 + random.f64())).collect();
        let change =
            |hole: Hole| f64::from(task.start.has(hole) || choice.has(hole)) - f64::from(goal.full.has(hole));
        let sides = board.holes().map(change).chain(loose.into_iter().chain(vacant).map(|pegs| pegs as f64));
        let mut signs = Vec::with_capacity(rows);
        for (index, (row, side)) in entries.chunks_exact_mut(width).zip(sides).enumerate() {
            let side = side + row.iter().zip(&shifts).map(|(entry, shift)| entry * shift).sum::<f64>();
            let sign = side.signum();
            row.iter_mut().for_each(|entry| *entry *= sign);
            row[real + index] = 1.0;
            row[width - 1] = side.abs();
            signs.push(sign);
        }
        Some(Self {
            entries,
            costs: vec![0.0; width],
            basis: (real..real + rows).collect(),
            signs,
            real,
            holes,
            work: 0,
        })
    }

    /// The weights of least slack among those that make the jump in this column lose at least 1.
    /// That slack is the most often that the jump can be played.
    pub(super) fn maximise(&mut self, column: usize, stop: &mut dyn FnMut() -> bool) -> Option<Vec<f64>> {
        let width = self.costs.len();
        match self.basis.iter().position(|&basic| basic == column) {
            Some(row) => self.costs.copy_from_slice(&self.entries[row * width..][..width]),
            None => self.costs.fill(0.0),
        }
        self.costs[column] -= 1.0;
        self.optimise(stop).then(|| self.weights(0.0))
    }

    /// The dual solution, where each artificial variable has this coefficient in the objective.
    fn weights(&self, artificial: f64) -> Vec<f64> {
        self.costs[self.real..]
            .iter()
            .zip(&self.signs)
            .take(self.holes)
            .map(|(cost, sign)| (cost + artificial) * sign)
            .collect()
    }

    /// Pivots until no column improves the objective, and says whether that came about.
    fn optimise(&mut self, stop: &mut dyn FnMut() -> bool) -> bool {
        let width = self.costs.len();
        for _ in (1..=20 * width).take_while(|pivots| pivots % 16 > 0 || !stop()) {
            let mut entering = None;
            let mut steepest = -TOLERANCE;
            for (column, &cost) in self.costs[..self.real].iter().enumerate() {
                if cost < steepest {
                    (entering, steepest) = (Some(column), cost);
                }
            }
            let Some(column) = entering else {
                return true;
            };
            let rows = self.entries.chunks_exact(width).enumerate().filter(|(_, row)| row[column] > 1e-7);
            let ratios = rows.map(|(index, row)| (index, row[width - 1].max(0.0) / row[column]));
            let Some((row, _)) = ratios.min_by(|left, right| left.1.total_cmp(&right.1)) else {
                return false;
            };
            self.pivot(row, column);
        }
        false
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let width = self.costs.len();
        let (above, rest) = self.entries.split_at_mut(row * width);
        let (pivot, below) = rest.split_at_mut(width);
        let scale = pivot[column].recip();
        for entry in pivot.iter_mut() {
            *entry *= scale;
        }
        let others = above.chunks_exact_mut(width).chain(below.chunks_exact_mut(width));
        for other in others.chain([self.costs.as_mut_slice()]) {
            let factor = other[column];
            if factor.abs() > 1e-13 {
                other.iter_mut().zip(&*pivot).for_each(|(entry, by)| *entry -= factor * by);
                self.work += width as u64;
            }
            other[column] = 0.0;
        }
        self.basis[row] = column;
    }
}
