//! Putting a bag of jumps into an order in which they can be played.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use crate::{JumpId, Position, Task};

/// The number of searches, each in another random order. A bag that has an order usually has very many.
const SEARCHES: usize = 40;
/// The steps of each search, for every jump in the bag.
const STEPS_PER_JUMP: usize = 200;

impl Task {
    /// A plan with just these jumps, if a short search finds one. That it finds none proves nothing.
    pub fn order(&self, bag: &[JumpId]) -> Option<Vec<JumpId>> {
        let start = self.start_for_bag(bag);
        let mut random = Rng::with_seed(0);
        let mut failed = FxHashSet::default();
        let mut bag = bag.to_vec();
        (0..SEARCHES).find_map(|_| {
            random.shuffle(&mut bag);
            self.playable_order(&bag, start.clone(), &mut failed).filter(|jumps| self.accepts(jumps))
        })
    }

    /// The start in which an open hole is full if the jumps or the goal need a peg from it.
    fn start_for_bag(&self, bag: &[JumpId]) -> Position {
        let mut needed = vec![0_isize; self.board.size()];
        for hole in self.goal.full.pegs() {
            needed[hole.index()] = 1;
        }
        for (hole, is_taken) in bag.iter().flat_map(|&id| self.board[id].preconditions()) {
            needed[hole.index()] += if is_taken { 1 } else { -1 };
        }
        let chosen = self.choice.holes.iter().copied().filter(|hole| needed[hole.index()] > 0);
        Position::with_pegs(self.board.size(), self.start.pegs().chain(chosen))
    }

    /// A depth-first search for an order in which every jump is legal. It tries the bag's early jumps first.
    ///
    /// The hash of a set of played jumps is the sum of a random key for each. `failed` has the hashes of the sets that
    /// lead nowhere.
    fn playable_order(
        &self,
        bag: &[JumpId],
        mut position: Position,
        failed: &mut FxHashSet<u64>,
    ) -> Option<Vec<JumpId>> {
        let key = |index: usize| Rng::with_seed(bag[index].index() as u64).u64(..);
        let mut played: Vec<usize> = Vec::new();
        let mut is_played = vec![false; bag.len()];
        let mut first_untried = 0;
        let mut hash = 0_u64;
        for _ in 0..=STEPS_PER_JUMP * bag.len() {
            if played.len() == bag.len() {
                return Some(played.into_iter().map(|index| bag[index]).collect());
            }
            let is_worth_trying = |&index: &usize| {
                !is_played[index]
                    && position.allows(self.board[bag[index]])
                    && !failed.contains(&hash.wrapping_add(key(index)))
            };
            if let Some(next) = (first_untried..bag.len()).find(is_worth_trying) {
                played.push(next);
                is_played[next] = true;
                position.play(self.board[bag[next]]);
                hash = hash.wrapping_add(key(next));
                first_untried = 0;
            } else {
                failed.insert(hash);
                let last = played.pop()?;
                is_played[last] = false;
                position.flip(self.board[bag[last]]);
                hash = hash.wrapping_sub(key(last));
                first_untried = last + 1;
            }
        }
        None
    }
}
