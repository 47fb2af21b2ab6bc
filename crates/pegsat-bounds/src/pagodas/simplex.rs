//! A dense simplex tableau for a task's state equation.
//!
//! The equation says how often each jump is played: hole by hole, what the jumps take away plus what
//! is left at the end is what the start had. Its dual solutions are pagodas. A board has one such
//! program for each jump, all with the same constraints, and a small dense tableau goes from one
//! optimum to the next in a few pivots. A general sparse solver took 20 times as long for them.

use pegsat_game::{Hole, JumpId, Task};

/// A column improves the objective if its reduced cost is this far below 0.
const COST_TOLERANCE: f64 = 1e-9;
/// No smaller entry is a pivot.
const PIVOT_TOLERANCE: f64 = 1e-7;
/// The first phase takes smaller values for 0.
const FEASIBILITY_TOLERANCE: f64 = 1e-6;
/// A pivot skips the rows whose entry is smaller than this.
const ZERO_TOLERANCE: f64 = 1e-13;
/// The most pivots for one objective, for each column.
const MOST_PIVOTS_PER_COLUMN: usize = 20;
/// The caller is asked whether to stop after so many pivots.
const PIVOTS_PER_POLL: usize = 16;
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

/// The state equation as sparse columns.
///
/// There is a row for each hole. One more counts the pegs on the goal's free holes, if their number is prescribed, and
/// another the open holes that start empty, if the start is open.
struct Constraints {
    /// Each column's rows and entries: the jumps, the goal's free holes, the open holes that start empty, and the surplus
    /// of those if their number is open.
    columns: Vec<Vec<(usize, f64)>>,
    right_sides: Vec<f64>,
}

impl Constraints {
    fn of(task: &Task, jumps: &[JumpId]) -> Self {
        let Task { board, start, goal, choice, .. } = task;
        let surplus =
            |hole: Hole| f64::from(start.has(hole) || choice.has(hole)) - f64::from(goal.full.has(hole));
        let mut right_sides: Vec<f64> = board.holes().map(surplus).collect();
        let mut add_row = |pegs: usize| {
            right_sides.push(pegs as f64);
            right_sides.len() - 1
        };
        let loose_row = loose_pegs(task).map(&mut add_row);
        let vacant_row = (!choice.is_empty()).then(|| add_row(choice.holes.len() - choice.most));

        let mut columns = Vec::new();
        for jump in jumps.iter().map(|&id| board[id]) {
            columns.push(vec![(jump.from.index(), 1.0), (jump.over.index(), 1.0), (jump.to.index(), -1.0)]);
        }
        for hole in goal.free() {
            let rows = [hole.index()].into_iter().chain(loose_row);
            columns.push(rows.map(|row| (row, 1.0)).collect());
        }
        if let Some(vacant_row) = vacant_row {
            columns.extend(choice.holes.iter().map(|hole| vec![(hole.index(), 1.0), (vacant_row, 1.0)]));
            if choice.pegs().is_none() {
                columns.push(vec![(vacant_row, -1.0)]);
            }
        }
        Self { columns, right_sides }
    }
}

/// The number of pegs that must end on the goal's free holes, if it has such holes and prescribes that.
fn loose_pegs(task: &Task) -> Option<usize> {
    let goal = &task.goal;
    goal.pegs.filter(|_| !goal.is_exact()).map(|pegs| pegs.saturating_sub(goal.full.count()))
}

/// The columns of the [`Constraints`], then an artificial variable for each row, and then the right side.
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
        let real = tableau.real;
        let width = tableau.costs.len();
        // The first phase minimises the sum of the artificial variables.
        for row in tableau.entries.chunks_exact(width) {
            for (cost, entry) in tableau.costs.iter_mut().zip(row) {
                *cost -= entry;
            }
        }
        tableau.costs[real..width - 1].fill(0.0);
        if !tableau.optimise(stop) {
            return Feasibility::Undecided;
        }
        if tableau.costs[width - 1] < -FEASIBILITY_TOLERANCE {
            return Feasibility::Refuted(tableau.weights(-1.0));
        }
        // An artificial variable that stayed in the basis could grow again in the second phase.
        for row in 0..tableau.basis.len() {
            let entries = &tableau.entries[row * width..][..real];
            if tableau.basis[row] >= real
                && let Some(column) = entries.iter().position(|entry| entry.abs() > FEASIBILITY_TOLERANCE)
            {
                tableau.pivot(row, column);
            }
        }
        Feasibility::Feasible(tableau)
    }

    /// Whether a task with so many jumps has a tableau that is small enough.
    pub(super) fn fits(task: &Task, jumps: usize) -> bool {
        let free = task.goal.free().count();
        let open = task.choice.holes.len();
        let rows = if loose_pegs(task).is_some() { task.board.size() + 1 } else { task.board.size() };
        rows * (jumps + free + open + rows + 1) <= MOST_ENTRIES
    }

    /// The tableau with the artificial variables as its basis, unless it is too large.
    fn new(task: &Task, jumps: &[JumpId]) -> Option<Self> {
        if !Self::fits(task, jumps.len()) {
            return None;
        }
        let Constraints { columns, right_sides } = Constraints::of(task, jumps);
        let real = columns.len();
        let rows = right_sides.len();
        let width = real + rows + 1;
        let mut entries = vec![0.0; rows * width];
        for (column, nonzero) in columns.iter().enumerate() {
            for &(row, entry) in nonzero {
                entries[row * width + column] = entry;
            }
        }
        let mut random = fastrand::Rng::with_seed(0);
        let shifts: Vec<f64> = (0..real).map(|_| PERTURBATION * (1.0 + random.f64())).collect();
        let mut signs = Vec::with_capacity(rows);
        for (index, (row, side)) in entries.chunks_exact_mut(width).zip(right_sides).enumerate() {
            let side = side + row.iter().zip(&shifts).map(|(entry, shift)| entry * shift).sum::<f64>();
            // A row is negated if need be, so that its artificial variable starts above 0.
            let sign = side.signum();
            for entry in row.iter_mut() {
                *entry *= sign;
            }
            row[real + index] = 1.0;
            row[width - 1] = side.abs();
            signs.push(sign);
        }
        let basis = (real..real + rows).collect();
        Some(Self { entries, costs: vec![0.0; width], basis, signs, real, holes: task.board.size(), work: 0 })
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
        for pivots in 1..=MOST_PIVOTS_PER_COLUMN * self.costs.len() {
            if pivots % PIVOTS_PER_POLL == 0 && stop() {
                return false;
            }
            let Some(column) = self.entering_column() else { return true };
            let Some(row) = self.leaving_row(column) else { return false };
            self.pivot(row, column);
        }
        false
    }

    /// The column that improves the objective fastest, if any does.
    fn entering_column(&self) -> Option<usize> {
        let mut entering = None;
        let mut steepest = -COST_TOLERANCE;
        for (column, &cost) in self.costs[..self.real].iter().enumerate() {
            if cost < steepest {
                entering = Some(column);
                steepest = cost;
            }
        }
        entering
    }

    /// The ratio test: the row whose variable is the first to reach 0 as this column's grows.
    fn leaving_row(&self, column: usize) -> Option<usize> {
        let width = self.costs.len();
        let rows =
            self.entries.chunks_exact(width).enumerate().filter(|(_, row)| row[column] > PIVOT_TOLERANCE);
        let ratios = rows.map(|(index, row)| (index, row[width - 1].max(0.0) / row[column]));
        ratios.min_by(|(_, left), (_, right)| left.total_cmp(right)).map(|(row, _)| row)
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
            if factor.abs() > ZERO_TOLERANCE {
                for (entry, by) in other.iter_mut().zip(&*pivot) {
                    *entry -= factor * by;
                }
                self.work += width as u64;
            }
            other[column] = 0.0;
        }
        self.basis[row] = column;
    }
}
