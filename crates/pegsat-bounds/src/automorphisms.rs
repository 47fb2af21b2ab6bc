//! The symmetries of a board without coordinates, by backtracking.

use pegsat_game::{Board, Hole, Position, Symmetry};

/// The search ends after so many steps. What it has found by then are still symmetries.
const WORK: u64 = 20_000_000;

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
            order.extend(board.outward([hole]).map(|near| near.0));
        }
    }
    let next = board.holes().map(|hole| Position::with_pegs(board.size(), board.neighbours(hole))).collect();
    let mut search = Search { board, kept, next, order: &order, images: Vec::new(), work: 0, stop };
    let mut found: Vec<Symmetry> = Vec::new();
    // Those that fix the first holes and move the next, for ever fewer fixed holes.
    for fixed in (0..order.len()).rev() {
        let mut reached = Position::empty(board.size());
        search.images = order[..fixed].to_vec();
        for &image in &order[fixed + 1..] {
            if !reached.has(image)
                && let Some(symmetry) = search.with(image)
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
    let (mut reached, mut stack) = (Position::with_pegs(size, [hole]), vec![hole]);
    while let Some(hole) = stack.pop() {
        for image in symmetries.iter().map(|symmetry| symmetry.hole(hole)) {
            stack.extend((!reached.has(image)).then_some(image));
            reached.set(image, true);
        }
    }
    reached
}

struct Search<'a> {
    board: &'a Board,
    kept: &'a [Position],
    next: Vec<Position>,
    /// The holes, each after one of its neighbours where that can be.
    order: &'a [Hole],
    /// The images of the first of them.
    images: Vec<Hole>,
    work: u64,
    stop: &'a dyn Fn() -> bool,
}

impl Search<'_> {
    /// A symmetry that goes on with this image of the next hole.
    fn with(&mut self, image: Hole) -> Option<Symmetry> {
        let (hole, board) = (self.order[self.images.len()], self.board);
        self.work += 1 + self.images.len() as u64 / 8;
        if self.work % 1024 < 1 + self.images.len() as u64 / 8 && (self.stop)() {
            self.work = WORK + 1;
        }
        let agrees = |(&earlier, &its): (&Hole, &Hole)| {
            its != image && self.next[hole.index()].has(earlier) == self.next[image.index()].has(its)
        };
        if self.work > WORK
            || board.touching(hole).len() != board.touching(image).len()
            || self.kept.iter().any(|holes| holes.has(hole) != holes.has(image))
            || !self.order.iter().zip(&self.images).rev().all(agrees)
        {
            return None;
        }
        self.images.push(image);
        let found = if self.images.len() == board.size() {
            let mut holes = self.images.clone();
            self.order.iter().zip(&self.images).for_each(|(hole, &image)| holes[hole.index()] = image);
            self.work += board.jumps().len() as u64 / 4;
            Symmetry::checked(board, holes)
        } else {
            // Most symmetries that are wanted here leave most holes where they are.
            let own = self.order[self.images.len()];
            self.with(own)
                .or_else(|| board.holes().filter(|&next| next != own).find_map(|next| self.with(next)))
        };
        self.images.pop();
        found
    }
}
