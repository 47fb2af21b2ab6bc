//! Branch and bound on the state equation, in search of a bag of jumps or of a refutation by [`Branch`]es.
//!
//! The jump to branch on is chosen by reliability branching (Achterberg, Koch and Martin, 2005). A side's *gain* is how
//! far it raises the objective, and a *pseudocost* is the mean gain so far for each unit by which a count was moved.

use fastrand::Rng;
use pegsat_game::{Branch, JumpId, Limits, Pagoda, Task, rules_out};

use crate::equation::{Equation, Solution};

/// A larger board's inverse is too slow to update.
const MOST_HOLES: usize = 1500;
/// The pivots between two looks at the work.
const PIVOTS_PER_VISIT: usize = 100;
/// The pivots in the trial of a fork's side.
const PIVOTS_PER_TRIAL: usize = 30;
/// A case is given up after this many pivots for each column. Pivots that do not end are the work of rounding errors.
const MOST_PIVOTS_PER_COLUMN: usize = 10;
/// A pseudocost is trusted after this many trials.
const RELIABLE: f64 = 4.0;
/// The choice is made once this many more jumps have been no better.
const LOOKAHEAD: usize = 8;
/// A side that is refuted counts as this far above the ceiling.
const REFUTED_EXCESS: f64 = 0.5;
/// No side's gain counts as less than this.
const LEAST_GAIN: f64 = 1e-4;
/// A count this near to a whole number is taken for it.
const INTEGRALITY: f64 = 1e-5;
/// A program's weights are scaled by ever higher powers of this before they are rounded.
const SCALE_STEP: f64 = 12.0;
/// The largest such scale.
const FINEST_SCALE: f64 = 1e10;
/// The work of checking a leaf, for each jump.
const LEAF_WORK: u64 = 20;

/// How the search has ended, or paused.
pub enum Ending {
    /// These jumps, in some order, may be a plan. The search can go on, but no longer to a refutation.
    Bag(Vec<JumpId>),
    /// There is no plan.
    Refuted(Vec<Branch>),
    /// It has nothing more to try.
    Undecided,
}

/// A case that is still open.
struct Node {
    equation: Equation,
    /// Where it comes from, unless it is the root.
    origin: Option<Origin>,
    pivots: usize,
}

struct Origin {
    side: Side,
    /// The objective before the fork.
    objective: f64,
}

/// One of the two ways to make a jump's fractional count whole.
#[derive(Clone, Copy)]
struct Side {
    jump: usize,
    /// The jump's count before the fork.
    count: f64,
    direction: Direction,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Down,
    Up,
}

/// The gains of a fork's two sides.
#[derive(Clone, Copy)]
struct Gains {
    down: f64,
    up: f64,
}

#[derive(Clone, Copy, Default)]
struct Pseudocost {
    sum: f64,
    trials: f64,
}

/// The best fork so far.
struct Choice {
    /// Its place among the candidates.
    place: usize,
    score: f64,
    first_side: Side,
}

/// The search on one task, a turn at a time.
pub struct Branching {
    task: Task,
    open: Vec<Node>,
    /// The tree so far, as long as each of its leaves is refuted.
    branches: Option<Vec<Branch>>,
    /// For each jump and [`Direction`].
    pseudocosts: Vec<[Pseudocost; 2]>,
    work: u64,
}

impl Side {
    /// How far it moves the count.
    fn distance(self) -> f64 {
        match self.direction {
            Direction::Down => self.count.fract(),
            Direction::Up => self.count.ceil() - self.count,
        }
    }

    fn opposite(self) -> Self {
        let direction = match self.direction {
            Direction::Down => Direction::Up,
            Direction::Up => Direction::Down,
        };
        Self { direction, ..self }
    }

    /// An equation, limited to this side.
    fn of(self, equation: &Equation) -> Equation {
        let mut side = equation.clone();
        let range = &mut side.ranges[self.jump];
        match self.direction {
            Direction::Down => range.most = self.count.floor(),
            Direction::Up => range.least = self.count.ceil(),
        }
        side
    }
}

impl Gains {
    /// A fork is good if both its sides gain.
    fn score(self) -> f64 {
        self.down.max(LEAST_GAIN) * self.up.max(LEAST_GAIN)
    }

    /// The side that gains less is the likelier to hold a plan.
    fn promising_direction(self) -> Direction {
        if self.up <= self.down { Direction::Up } else { Direction::Down }
    }
}

impl Branching {
    /// The search, unless the board is too large. Each seed gives other bags.
    pub fn new(task: &Task, seed: u64) -> Option<Self> {
        if task.board.size() > MOST_HOLES {
            return None;
        }
        let equation = Equation::new(task, &mut Rng::with_seed(seed));
        Some(Self {
            task: task.clone(),
            open: vec![Node { equation, origin: None, pivots: 0 }],
            branches: Some(Vec::new()),
            pseudocosts: vec![Default::default(); task.board.jumps().len()],
            work: 0,
        })
    }

    /// About how many bytes it holds.
    pub fn bytes(&self) -> usize {
        // Half of the branches are leaves, with 8 bytes for each hole.
        let branch_bytes = 4 * self.task.board.size() + 64;
        let tree = self.branches.as_ref().map_or(0, Vec::len) * branch_bytes;
        tree + self.open.iter().map(|node| node.equation.bytes()).sum::<usize>()
    }

    /// Works for about `budget` nanoseconds, or until it has an ending. Gives the work that it has done.
    pub fn advance(&mut self, budget: u64) -> (u64, Option<Ending>) {
        let mut ending = None;
        while ending.is_none() && self.work < budget {
            ending = match self.open.pop() {
                Some(node) => self.visit(node).map(Ending::Bag),
                None => Some(self.branches.take().map_or(Ending::Undecided, Ending::Refuted)),
            };
        }
        (std::mem::take(&mut self.work), ending)
    }

    /// Works on a case, and gives its bag if it has one.
    fn visit(&mut self, mut node: Node) -> Option<Vec<JumpId>> {
        let solution = node.equation.solve(PIVOTS_PER_VISIT, &mut self.work);
        if let Solution::Unfinished = solution {
            node.pivots += PIVOTS_PER_VISIT;
            if node.pivots < MOST_PIVOTS_PER_COLUMN * node.equation.values.len() {
                self.open.push(node);
            } else {
                self.branches = None;
            }
            return None;
        }
        let equation = &node.equation;
        if let Some(origin) = &node.origin {
            self.record_gain(origin.side, origin.objective, equation);
        }
        if let Solution::Refuted { weights, toll } = solution {
            self.add_leaf(equation, &weights, toll);
            None
        } else if let Some(first_side) = self.choose_fork(equation) {
            self.fork(equation, first_side);
            None
        } else {
            self.branches = None;
            Some(self.bag(equation))
        }
    }

    /// The jumps of a solution in whole numbers.
    fn bag(&self, equation: &Equation) -> Vec<JumpId> {
        let counts = self.task.board.jump_ids().zip(&equation.values);
        counts.flat_map(|(id, count)| vec![id; count.round() as usize]).collect()
    }

    /// Opens both sides of a fork, so that this one is visited first.
    fn fork(&mut self, equation: &Equation, first: Side) {
        if let Some(branches) = &mut self.branches {
            branches.push(Branch::Fork {
                jump: self.task.board.jump_ids().nth(first.jump).expect("the first columns are the jumps"),
                times: first.count.ceil() as usize,
                often_first: first.direction == Direction::Up,
            });
        }
        for side in [first.opposite(), first] {
            self.work += equation.copy_work();
            let origin = Some(Origin { side, objective: equation.objective });
            self.open.push(Node { equation: side.of(equation), origin, pivots: 0 });
        }
    }

    /// Adds what a side has gained to its pseudocost, and gives that gain.
    fn record_gain(&mut self, side: Side, objective_before: f64, after: &Equation) -> f64 {
        let gain = after.objective.min(after.ceiling + REFUTED_EXCESS) - objective_before;
        let pseudocost = &mut self.pseudocosts[side.jump][side.direction as usize];
        pseudocost.sum += gain / side.distance();
        pseudocost.trials += 1.0;
        gain
    }

    /// The gain that a side's pseudocost predicts.
    fn expected_gain(&self, side: Side) -> f64 {
        let Pseudocost { sum, trials } = self.pseudocosts[side.jump][side.direction as usize];
        side.distance() * if trials > 0.0 { sum / trials } else { 1.0 }
    }

    /// The gain of a side after a few pivots. This is strong branching.
    fn tried_gain(&mut self, side: Side, equation: &Equation) -> f64 {
        let mut trial = side.of(equation);
        self.work += trial.copy_work();
        trial.solve(PIVOTS_PER_TRIAL, &mut self.work);
        self.record_gain(side, equation.objective, &trial)
    }

    /// The lower side of the fork on each fractional count, with the gains that are expected; the best fork first.
    fn candidates(&self, equation: &Equation) -> Vec<(Side, Gains)> {
        let mut candidates = Vec::new();
        for (jump, &count) in equation.values[..self.pseudocosts.len()].iter().enumerate() {
            if (count - count.round()).abs() > INTEGRALITY {
                let down = Side { jump, count, direction: Direction::Down };
                let gains = Gains { down: self.expected_gain(down), up: self.expected_gain(down.opposite()) };
                candidates.push((down, gains));
            }
        }
        candidates.sort_by(|(_, left), (_, right)| right.score().total_cmp(&left.score()));
        candidates
    }

    /// The more promising side of the fork on which both sides gain the most, unless every count is whole.
    fn choose_fork(&mut self, equation: &Equation) -> Option<Side> {
        let mut best: Option<Choice> = None;
        for (place, (down, mut gains)) in self.candidates(equation).into_iter().enumerate() {
            if best.as_ref().is_some_and(|best| place > best.place + LOOKAHEAD) {
                break;
            }
            if self.pseudocosts[down.jump].iter().any(|pseudocost| pseudocost.trials < RELIABLE) {
                gains.down = self.tried_gain(down, equation);
                gains.up = self.tried_gain(down.opposite(), equation);
            }
            if best.as_ref().is_none_or(|best| gains.score() > best.score) {
                let first_side = Side { direction: gains.promising_direction(), ..down };
                best = Some(Choice { place, score: gains.score(), first_side });
            }
        }
        best.map(|best| best.first_side)
    }

    /// Adds a refuted case to the tree. If no whole numbers refute it, there can be no tree.
    fn add_leaf(&mut self, equation: &Equation, weights: &[f64], toll: f64) {
        let Some(mut branches) = self.branches.take() else { return };
        if let Some(leaf) = self.leaf(equation, weights, toll) {
            branches.push(leaf);
            self.branches = Some(branches);
        }
    }

    /// Small whole numbers near a program's weights that rule its case out.
    fn leaf(&mut self, equation: &Equation, weights: &[f64], toll: f64) -> Option<Branch> {
        let board = &self.task.board;
        let ranges = equation.ranges[..board.jumps().len()].iter();
        let limits: Vec<Limits> =
            ranges.map(|range| Limits { least: range.least as usize, most: range.most as usize }).collect();
        let mut scale = 1.0;
        while scale < FINEST_SCALE {
            self.work += LEAF_WORK * limits.len() as u64;
            let rounded = weights[..board.size()].iter().map(|weight| (weight * scale).round() as i64);
            if let Some(pagoda) = Pagoda::new(rounded.collect()) {
                let scaled_toll = (toll * scale) as i64;
                // Rounding takes less than 2 from a loss, and a higher toll gives that back.
                for toll in [scaled_toll, scaled_toll + 2] {
                    if rules_out(&self.task, &pagoda, toll, &limits) {
                        return Some(Branch::Leaf { weights: pagoda, toll });
                    }
                }
            }
            scale *= SCALE_STEP;
        }
        None
    }
}
