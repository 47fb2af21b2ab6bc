//! Branch and bound on the state equation, in search of a bag of jumps or of a refutation by [`Branch`]es.
//!
//! The jump to branch on is chosen by reliability branching (Achterberg, Koch and Martin, 2005).

use fastrand::Rng;

use pegsat_game::{Branch, JumpId, Pagoda, Task, rules_out};

use crate::equation::{Equation, Solution};

/// A larger board's inverse is too slow to update.
const HOLES: usize = 1500;
/// The pivots between two looks at the work, and in the trial of a fork's side.
const PIVOTS: (usize, usize) = (100, 30);
/// A jump's record is trusted after this many trials of each side.
const RELIABLE: f64 = 4.0;
/// The choice is made once this many more jumps have been no better.
const LOOKAHEAD: usize = 8;
/// A side that is refuted counts as this far above the ceiling. No side's gain counts as less than the second number.
const GAINS: (f64, f64) = (0.5, 1e-4);
/// The largest factor from a program's weights to whole numbers.
const FINEST: f64 = 1e10;

/// How it has ended, or paused.
pub enum Ending {
    /// These jumps, in some order, may be a plan. It can go on, but no longer to a refutation.
    Bag(Vec<JumpId>),
    /// There is no plan.
    Refuted(Vec<Branch>),
    /// It has nothing more to try.
    Undecided,
}

/// A case that is still open.
struct Node {
    equation: Equation,
    /// The fork that it is a side of, unless it is the whole; and the objective before that.
    origin: Option<(Side, f64)>,
    pivots: usize,
}

#[derive(Clone, Copy)]
struct Side {
    jump: usize,
    is_often: bool,
    /// The jump's count before the fork, which is no whole number.
    count: f64,
}

/// The search on one task, a turn at a time.
pub struct Branching {
    task: Task,
    open: Vec<Node>,
    /// The tree so far, while each of its leaves is refuted and it has room.
    branches: Option<Vec<Branch>>,
    /// For each jump and side, the sum of the gains for each unit of the count, and their number.
    records: Vec<[(f64, f64); 2]>,
    work: u64,
}

impl Side {
    fn distance(self) -> f64 {
        if self.is_often { self.count.ceil() - self.count } else { self.count.fract() }
    }

    fn of(self, equation: &Equation) -> Equation {
        let mut side = equation.clone();
        let limits = &mut side.limits[self.jump];
        *limits = if self.is_often { (self.count.ceil(), limits.1) } else { (limits.0, self.count.floor()) };
        side
    }
}

impl Branching {
    /// The search, unless the board is too large. Each seed gives other bags.
    pub fn new(task: &Task, seed: u64) -> Option<Self> {
        (task.board.size() <= HOLES).then(|| Self {
            task: task.clone(),
            open: vec![Node {
                equation: Equation::new(task, &mut Rng::with_seed(seed)),
                origin: None,
                pivots: 0,
            }],
            branches: Some(Vec::new()),
            records: vec![[(0.0, 0.0); 2]; task.board.jumps().len()],
            work: 0,
        })
    }

    /// About how many bytes it holds.
    pub fn bytes(&self) -> usize {
        let tree = self.branches.as_ref().map_or(0, Vec::len) * (4 * self.task.board.size() + 64);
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
        let solution = node.equation.solve(PIVOTS.0, &mut self.work);
        if let Solution::Unfinished = solution {
            node.pivots += PIVOTS.0;
            // Pivots that do not end are the work of rounding errors.
            if node.pivots < 10 * node.equation.values.len() {
                self.open.push(node);
            } else {
                self.branches = None;
            }
            return None;
        }
        let Node { equation, origin, .. } = node;
        if let Some((side, before)) = origin {
            self.record(side, before, &equation);
        }
        if let Solution::Refuted(weights, toll) = solution {
            let leaf = self.branches.is_some().then(|| self.leaf(&equation, &weights, toll)).flatten();
            self.branches = self.branches.take().zip(leaf).map(|(mut branches, leaf)| {
                branches.push(leaf);
                branches
            });
            return None;
        }
        let Some(first) = self.choose(&equation) else {
            self.branches = None;
            let counts = self.task.board.jump_ids().zip(&equation.values);
            return Some(counts.flat_map(|(id, count)| vec![id; count.round() as usize]).collect());
        };
        let (jump, times) = (self.task.board.jump_ids().nth(first.jump)?, first.count.ceil() as usize);
        self.branches
            .iter_mut()
            .for_each(|tree| tree.push(Branch::Fork { jump, times, often_first: first.is_often }));
        for side in [Side { is_often: !first.is_often, ..first }, first] {
            self.work += equation.bytes() as u64 / 4;
            self.open.push(Node {
                equation: side.of(&equation),
                origin: Some((side, equation.objective)),
                pivots: 0,
            });
        }
        None
    }

    /// Records what a side has gained, and gives that.
    fn record(&mut self, side: Side, before: f64, after: &Equation) -> f64 {
        let gain = after.objective.min(after.ceiling + GAINS.0) - before;
        let record = &mut self.records[side.jump][usize::from(side.is_often)];
        *record = (record.0 + gain / side.distance(), record.1 + 1.0);
        gain
    }

    /// The more promising side of the fork on which both gain the most, unless every count is whole.
    fn choose(&mut self, equation: &Equation) -> Option<Side> {
        let score = |gains: [f64; 2]| gains[0].max(GAINS.1) * gains[1].max(GAINS.1);
        let sides =
            |jump: usize| [false, true].map(|is_often| Side { jump, is_often, count: equation.values[jump] });
        let expected = |side: Side| {
            let (sum, trials) = self.records[side.jump][usize::from(side.is_often)];
            side.distance() * if trials > 0.0 { sum / trials } else { 1.0 }
        };
        let broken = (0..self.records.len())
            .filter(|&jump| (equation.values[jump] - equation.values[jump].round()).abs() > 1e-5);
        let mut forks: Vec<(usize, [f64; 2])> =
            broken.map(|jump| (jump, sides(jump).map(expected))).collect();
        forks.sort_by(|left, right| score(right.1).total_cmp(&score(left.1)));
        let mut best: Option<(usize, f64, Side)> = None;
        for (place, (jump, mut gains)) in forks.into_iter().enumerate() {
            if best.is_some_and(|(found, ..)| place > found + LOOKAHEAD) {
                break;
            } else if self.records[jump].iter().any(|&(_, trials)| trials < RELIABLE) {
                gains = sides(jump).map(|side| {
                    let mut trial = side.of(equation);
                    self.work += trial.bytes() as u64 / 4;
                    trial.solve(PIVOTS.1, &mut self.work);
                    self.record(side, equation.objective, &trial)
                });
            }
            if best.is_none_or(|(_, highest, _)| score(gains) > highest) {
                best = Some((place, score(gains), sides(jump)[usize::from(gains[1] <= gains[0])]));
            }
        }
        best.map(|(.., side)| side)
    }

    /// Small whole numbers near a program's weights that rule its case out.
    fn leaf(&mut self, equation: &Equation, weights: &[f64], toll: f64) -> Option<Branch> {
        let limits = equation.limits[..self.records.len()]
            .iter()
            .map(|&(least, most)| (least as usize, most as usize));
        let limits: Vec<(usize, usize)> = limits.collect();
        let mut scales =
            std::iter::successors(Some(1.0), |scale| Some(scale * 12.0)).take_while(|&scale| scale < FINEST);
        scales.find_map(|scale| {
            self.work += 20 * limits.len() as u64;
            let rounded =
                weights[..self.task.board.size()].iter().map(|weight| (weight * scale).round() as i64);
            let rounded = Pagoda::new(rounded.collect())?;
            // Rounding takes less than 2 from a loss, and a higher toll gives that back.
            let mut tolls = [0, 2].into_iter().map(|more| (toll * scale) as i64 + more);
            tolls
                .find(|&toll| rules_out(&self.task, &rounded, toll, &limits))
                .map(|toll| Branch::Leaf(rounded, toll))
        })
    }
}
