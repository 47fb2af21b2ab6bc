//! Position class: de Bruijn's rule of three, for any board.
//!
//! A jump flips three holes. So a *colouring*, a set of holes that meets every jump in none or two,
//! keeps the parity of its pegs. The colourings are the null space of the jump matrix over GF(2).

use crate::{Board, Hole, Position, Task};

/// With at most so many basic colourings, all of their sums are searched for the smallest.
const ENUMERABLE: usize = 6;

/// A basis of a board's colourings.
#[derive(Clone, Debug)]
pub struct Classes {
    basis: Vec<Position>,
}

impl Classes {
    /// Derives the colourings from the jumps.
    pub(crate) fn of(board: &Board) -> Self {
        // Gaussian elimination on sorted lists of holes. `rows[h]` is an equation whose last hole is h. With the
        // jumps in the order of their last holes, its other holes are among the few that are still free.
        let mut rows: Vec<Vec<Hole>> = vec![Vec::new(); board.size()];
        let mut equations: Vec<[Hole; 3]> = board.jumps().iter().map(|jump| jump.holes()).collect();
        equations.iter_mut().for_each(|holes| holes.sort_unstable());
        equations.sort_unstable_by_key(|&[first, middle, last]| (last, middle, first));
        equations.dedup();
        for holes in equations {
            let (mut left, mut free) = (holes.to_vec(), Vec::new());
            while let Some(last) = left.last() {
                match &rows[last.index()][..] {
                    [] => free.extend(left.pop()),
                    row => left = symmetric_difference(&left, row),
                }
            }
            if let Some(&last) = free.first() {
                free.reverse();
                rows[last.index()] = free;
            }
        }
        let basis = board.holes().filter(|hole| rows[hole.index()].is_empty()).map(|free| {
            let mut colouring = Position::with_pegs(board.size(), [free]);
            for row in &rows[free.index()..] {
                if let Some((&last, rest)) = row.split_last() {
                    let odd = rest.iter().filter(|&&hole| colouring.has(hole)).count() % 2 == 1;
                    colouring.set(last, odd);
                }
            }
            colouring
        });
        Self { basis: basis.collect() }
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
        let flawed = sets.iter().position(|holes| !Self::is_colouring(board, holes));
        flawed.map_or(Ok(()), |index| {
            Err(format!("a jump changes one or three holes of colouring {}", index + 1))
        })
    }

    /// A colouring of prescribed holes on which the start and the goal differ in parity.
    pub fn mismatch(&self, Task { start, choice, goal, .. }: &Task) -> Option<Position> {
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
    /// the class does.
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
            let best =
                candidates.iter().take(1 << ENUMERABLE).min_by_key(|colouring| survivors(colouring).len());
            match best.map(|colouring| (colouring, survivors(colouring))) {
                Some((colouring, left)) if left.len() < open.len() => {
                    chosen.push(colouring.clone());
                    open = left;
                }
                _ if candidates.len() > 1 << ENUMERABLE => drop(candidates.drain(..1 << ENUMERABLE)),
                _ => return chosen,
            }
        }
    }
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
