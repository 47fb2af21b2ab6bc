//! Putting a bag of jumps into an order in which they can be played.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use crate::{JumpId, Position, Task};

/// The number of searches, and the steps of each for every jump. A bag that has an order usually has very many.
const EFFORT: (usize, usize) = (40, 200);

impl Task {
    /// A plan with just these jumps, if a short search finds one. That it finds none proves nothing.
    pub fn order(&self, bag: &[JumpId]) -> Option<Vec<JumpId>> {
        // An open hole starts full if it has a peg to give.
        let mut surplus: Vec<isize> =
            self.board.holes().map(|hole| self.goal.full.has(hole).into()).collect();
        for (hole, is_taken) in bag.iter().flat_map(|&id| self.board[id].preconditions()) {
            surplus[hole.index()] += if is_taken { 1 } else { -1 };
        }
        let chosen = self.choice.holes.iter().copied().filter(|hole| surplus[hole.index()] > 0);
        let start = Position::with_pegs(self.board.size(), self.start.pegs().chain(chosen));
        let (mut random, mut failed) = (Rng::with_seed(0), FxHashSet::default());
        let mut bag = bag.to_vec();
        (0..EFFORT.0).find_map(|_| {
            random.shuffle(&mut bag);
            self.in_order(&bag, start.clone(), &mut failed).filter(|jumps| self.accepts(jumps))
        })
    }

    /// A depth-first search that tries the early jumps first. `failed` has the sums of the sets that lead nowhere.
    fn in_order(
        &self,
        bag: &[JumpId],
        mut position: Position,
        failed: &mut FxHashSet<u64>,
    ) -> Option<Vec<JumpId>> {
        let key = |index: usize| Rng::with_seed(bag[index].index() as u64).u64(..);
        let (mut played, mut is_used, mut next, mut sum) = (Vec::new(), vec![false; bag.len()], 0, 0_u64);
        for _ in 0..=EFFORT.1 * bag.len() {
            if played.len() == bag.len() {
                return Some(played.into_iter().map(|index: usize| bag[index]).collect());
            }
            let fits = |&index: &usize| {
                !is_used[index]
                    && position.allows(self.board[bag[index]])
                    && !failed.contains(&sum.wrapping_add(key(index)))
            };
            let index = if let Some(index) = (next..bag.len()).find(fits) {
                played.push(index);
                (next, sum) = (0, sum.wrapping_add(key(index)));
                index
            } else {
                failed.insert(sum);
                let index = played.pop()?;
                (next, sum) = (index + 1, sum.wrapping_sub(key(index)));
                index
            };
            is_used[index] ^= true;
            position.flip(self.board[bag[index]]);
        }
        None
    }
}
