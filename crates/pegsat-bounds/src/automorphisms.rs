//! The symmetries of a board without coordinates, by backtracking.

use pegsat_game::{Board, Hole, Position, Symmetry};

/// The search ends after so many steps. What it has found by then are still symmetries.
const MOST_STEPS: u64 = 20_000_000;
/// The caller is asked whether to stop after so many steps.
const STEPS_PER_POLL: u64 = 1024;
/// Comparing an image with so many earlier ones counts as a step, and so does checking so many jumps.
const IMAGES_PER_STEP: u64 = 8;
const JUMPS_PER_STEP: u64 = 4;

/// Symmetries that compose to all those of a board that map each `kept` set of holes onto itself: its rotations
/// and reflections, or its graph's automorphisms. Once `stop` says so, it gives those that it has.
pub fn generators(board: &Board, kept: &[Position], stop: &dyn Fn() -> bool) -> Vec<Symmetry> {
    if board.cells().is_some() {
        let keeps_all = |symmetry: &Symmetry| kept.iter().all(|holes| symmetry.keeps(holes));
        return Symmetry::of_board(board).into_iter().filter(keeps_all).collect();
    }
    let mut order: Vec<Hole> = Vec::new();
    for hole in board.holes() {
        if !order.contains(&hole) {
            order.extend(board.outward([hole]).map(|(near, _)| near));
        }
    }
    let neighbours =
        board.holes().map(|hole| Position::with_pegs(board.size(), board.neighbours(hole))).collect();
    let mut search =
        Backtracking { board, kept, neighbours, order: &order, images: Vec::new(), steps: 0, stop };
    let mut found: Vec<Symmetry> = Vec::new();
    // A chain of stabilisers: the symmetries that fix the first holes and move the next, for ever fewer fixed holes.
    for fixed in (0..order.len()).rev() {
        let mut reached = Position::empty(board.size());
        search.images = order[..fixed].to_vec();
        for &image in &order[fixed + 1..] {
            if !reached.has(image)
                && let Some(symmetry) = search.extend(image)
            {
                found.push(symmetry);
                reached = orbit(&found, order[fixed], board.size());
            }
        }
    }
    found
}

/// The holes to which some symmetries, one after another, can take a hole.
fn orbit(symmetries: &[Symmetry], hole: Hole, size: usize) -> Position {
    let mut reached = Position::with_pegs(size, [hole]);
    let mut stack = vec![hole];
    while let Some(hole) = stack.pop() {
        for image in symmetries.iter().map(|symmetry| symmetry.hole(hole)) {
            if !reached.has(image) {
                reached.set(image, true);
                stack.push(image);
            }
        }
    }
    reached
}

/// A map from holes to holes, built one hole at a time.
struct Backtracking<'a> {
    board: &'a Board,
    kept: &'a [Position],
    neighbours: Vec<Position>,
    /// The holes, each after one of its neighbours where that can be.
    order: &'a [Hole],
    /// The images of the first of them.
    images: Vec<Hole>,
    steps: u64,
    stop: &'a dyn Fn() -> bool,
}

impl Backtracking<'_> {
    /// A symmetry that goes on with this image of the next hole.
    fn extend(&mut self, image: Hole) -> Option<Symmetry> {
        if !self.may_go_on() || !self.fits(image) {
            return None;
        }
        self.images.push(image);
        let found = match self.order.get(self.images.len()) {
            None => self.symmetry(),
            // Most symmetries that are wanted here leave most holes where they are, so that is tried first.
            Some(&next) => {
                let others = self.board.holes().filter(|&other| other != next);
                [next].into_iter().chain(others).find_map(|image| self.extend(image))
            }
        };
        self.images.pop();
        found
    }

    /// Counts the steps of trying one more image, and says whether they are allowed.
    fn may_go_on(&mut self) -> bool {
        let before = self.steps;
        self.steps += 1 + self.images.len() as u64 / IMAGES_PER_STEP;
        let is_time_to_ask = before / STEPS_PER_POLL != self.steps / STEPS_PER_POLL;
        if is_time_to_ask && (self.stop)() {
            self.steps += MOST_STEPS;
        }
        self.steps <= MOST_STEPS
    }

    /// Whether the next hole can have this image, as far as the earlier images show.
    fn fits(&self, image: Hole) -> bool {
        let hole = self.order[self.images.len()];
        let keeps_adjacency = |(&earlier, &its_image): (&Hole, &Hole)| {
            its_image != image
                && self.neighbours[hole.index()].has(earlier) == self.neighbours[image.index()].has(its_image)
        };
        self.board.touching(hole).len() == self.board.touching(image).len()
            && self.kept.iter().all(|holes| holes.has(hole) == holes.has(image))
            && self.order.iter().zip(&self.images).rev().all(keeps_adjacency)
    }

    /// The complete map, if it takes jumps to jumps.
    fn symmetry(&mut self) -> Option<Symmetry> {
        let mut by_hole = self.images.clone();
        for (hole, &image) in self.order.iter().zip(&self.images) {
            by_hole[hole.index()] = image;
        }
        self.steps += self.board.jumps().len() as u64 / JUMPS_PER_STEP;
        Symmetry::checked(self.board, by_hole)
    }
}
