//! Position class: de Bruijn's rule of three, for any board.
//!
//! A jump flips three holes. So a *colouring*, a set of holes that meets every jump in none or two,
//! keeps the parity of its pegs. The colourings are the null space of the jump matrix over GF(2).

use crate::{Board, Hole, Position, Task};

/// With at most so many basic colourings, all of their sums are searched for the smallest.
const ENUMERABLE: usize = 6;
/// Of more colourings than this, so many are compared at a time.
const BATCH: usize = 1 << ENUMERABLE;

/// A basis of a board's colourings.
#[derive(Clone, Debug)]
pub struct Classes {
    basis: Vec<Position>,
}

impl Classes {
    /// Derives the colourings from the jumps.
    pub(crate) fn of(board: &Board) -> Self {
        let rows = eliminate(board);
        let free = board.holes().filter(|hole| rows[hole.index()].is_empty());
        Self { basis: free.map(|hole| colouring_from(hole, &rows)).collect() }
    }

    /// Colourings whose sums are all the colourings.
    pub fn basis(&self) -> &[Position] {
        &self.basis
    }

    /// Whether a set of holes is a colouring.
    pub fn is_colouring(board: &Board, holes: &Position) -> bool {
        board.jumps().iter().all(|jump| jump.holes().iter().filter(|&&hole| holes.has(hole)).count() % 2 == 0)
    }

    /// Checks that each of some sets of holes is a colouring.
    pub fn check(board: &Board, sets: &[Position]) -> Result<(), String> {
        match sets.iter().position(|holes| !Self::is_colouring(board, holes)) {
            Some(index) => Err(format!("a jump changes one or three holes of colouring {}", index + 1)),
            None => Ok(()),
        }
    }

    /// A colouring of prescribed holes on which the start and the goal differ in parity.
    pub fn mismatch(&self, task: &Task) -> Option<Position> {
        let Task { start, choice, goal, .. } = task;
        // Elimination leaves a basis of the colourings that avoid every hole that is not prescribed.
        let mut basis = self.basis.clone();
        for hole in goal.free().chain(choice.holes.iter().copied()) {
            if let Some(index) = basis.iter().position(|colouring| colouring.has(hole)) {
                let pivot = basis.swap_remove(index);
                for colouring in basis.iter_mut().filter(|colouring| colouring.has(hole)) {
                    colouring.toggle(&pivot);
                }
            }
        }
        // The smallest colouring is the one that a reader can follow: on a grid, diagonal stripes.
        if basis.len() <= ENUMERABLE {
            basis = sums(&basis);
        }
        basis.retain(|colouring| colouring.shared(start) % 2 != colouring.shared(&goal.full) % 2);
        basis.into_iter().min_by_key(|colouring| (!is_striped(colouring), colouring.count()))
    }

    /// The holes where the class allows a single last peg.
    pub fn finishes(&self, start: &Position) -> Position {
        let odd: Vec<bool> = self.basis.iter().map(|colouring| colouring.shared(start) % 2 == 1).collect();
        let fits =
            |&hole: &Hole| self.basis.iter().zip(&odd).all(|(colouring, &odd)| colouring.has(hole) == odd);
        Position::with_pegs(start.size(), (0..start.size()).map(Hole::new).filter(fits))
    }

    /// A few colourings that between them rule out a single last peg on each of `holes`, as far as
    /// the class does. They are chosen greedily.
    pub fn against_single_peg(&self, start: &Position, holes: &Position) -> Vec<Position> {
        let mut candidates =
            if self.basis.len() <= ENUMERABLE { sums(&self.basis) } else { self.basis.clone() };
        candidates.sort_by_key(|colouring| std::cmp::Reverse(colouring.count()));
        let mut open: Vec<Hole> = holes.pegs().collect();
        let mut chosen = Vec::new();
        loop {
            let survivors = |colouring: &Position| -> Vec<Hole> {
                let odd = colouring.shared(start) % 2 == 1;
                open.iter().copied().filter(|&hole| colouring.has(hole) == odd).collect()
            };
            let best = candidates.iter().take(BATCH).min_by_key(|colouring| survivors(colouring).len());
            if let Some(best) = best.filter(|colouring| survivors(colouring).len() < open.len()) {
                open = survivors(best);
                chosen.push(best.clone());
            } else if candidates.len() > BATCH {
                candidates.drain(..BATCH);
            } else {
                return chosen;
            }
        }
    }
}

/// Gaussian elimination on the jumps' equations, each a sorted list of holes of which an even number are coloured.
/// Gives for each hole the equation that ends with it, which is empty if the hole is free.
fn eliminate(board: &Board) -> Vec<Vec<Hole>> {
    let mut equations: Vec<[Hole; 3]> = board.jumps().iter().map(|jump| jump.holes()).collect();
    for holes in &mut equations {
        holes.sort_unstable();
    }
    // In this order, a row's other holes are among the few that are still free, so the rows stay short.
    equations.sort_unstable_by_key(|&[first, middle, last]| (last, middle, first));
    equations.dedup();
    let mut rows: Vec<Vec<Hole>> = vec![Vec::new(); board.size()];
    for holes in equations {
        let mut unreduced = holes.to_vec();
        let mut free = Vec::new();
        while let Some(last) = unreduced.last() {
            match &rows[last.index()][..] {
                [] => free.extend(unreduced.pop()),
                row => unreduced = symmetric_difference(&unreduced, row),
            }
        }
        free.reverse();
        if let Some(&last) = free.last() {
            rows[last.index()] = free;
        }
    }
    rows
}

/// The colouring that has this free hole and no other, by substitution into the rows.
fn colouring_from(free: Hole, rows: &[Vec<Hole>]) -> Position {
    let mut colouring = Position::with_pegs(rows.len(), [free]);
    for row in &rows[free.index()..] {
        if let Some((&last, rest)) = row.split_last() {
            let is_odd = rest.iter().filter(|&&hole| colouring.has(hole)).count() % 2 == 1;
            colouring.set(last, is_odd);
        }
    }
    colouring
}

/// Stripes colour two holes in three; the other colourings of a grid, fewer than three in five.
fn is_striped(colouring: &Position) -> bool {
    5 * colouring.count() >= 3 * colouring.size()
}

/// Every sum of one or more of the colourings.
fn sums(basis: &[Position]) -> Vec<Position> {
    let mut all: Vec<Position> = Vec::new();
    for colouring in basis {
        let mut more = all.clone();
        for sum in &mut more {
            sum.toggle(colouring);
        }
        all.push(colouring.clone());
        all.append(&mut more);
    }
    all
}

fn symmetric_difference(left: &[Hole], right: &[Hole]) -> Vec<Hole> {
    let mut both = [left, right].concat();
    both.sort();
    both.chunk_by(PartialEq::eq).filter(|run| run.len() == 1).map(|run| run[0]).collect()
}
