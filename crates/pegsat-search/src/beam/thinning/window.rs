//! A beam over single jumps in up to 64 holes, with the rest of the board fixed.
//!
//! A window numbers its holes anew, so that a position of it is one word.

use pegsat_game::{Board, Hole, Jump, JumpId, Position};

use crate::core::{Bitboard, Direction, Evaluator, Flip, JumpBeam, JumpTable, Step, Template};

/// The most holes of a window.
pub(super) const WINDOW_HOLES: usize = 64;
/// What a peg that has yet to be taken costs, by the number of pegs beside it. With more than are listed, it costs
/// nothing.
const LONELINESS: [i32; 5] = [30, 9, 4, 1, 0];
/// A beam may take so many jumps for each hole that is wrong.
const JUMPS_PER_WRONG_HOLE: usize = 2;
/// It gives up after so many more.
const SPARE_JUMPS: usize = 10;
/// The work of setting a window up.
const WORK_PER_WINDOW: u64 = 30_000;
/// The work of each jump that a beam tries.
const WORK_PER_CHILD: u64 = 70;

type WindowHoles = Bitboard<1>;

/// What is wanted of one hole of a window.
pub(super) struct Wish {
    pub(super) hole: Hole,
    /// Whether the hole must end with a peg, or without one.
    pub(super) value: Option<bool>,
    /// What a peg on it costs.
    pub(super) cost: i32,
    /// Whether a peg on it has yet to be taken, so that it needs company.
    pub(super) needs_company: bool,
}

/// What a jump changes.
struct WindowEffect {
    /// The holes whose loneliness it can change.
    around: WindowHoles,
    /// The change in the pegs' own costs.
    cost: i32,
}

/// The neighbours of a hole of the window.
struct Neighbours {
    inside: WindowHoles,
    /// The number of pegs on its neighbours outside the window.
    pegs_outside: usize,
}

/// Lower is better.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct WindowScore {
    cost: i32,
    tie_break: u32,
}

pub(super) struct Window {
    start: WindowHoles,
    goal: Template<1>,
    needing_company: WindowHoles,
    jumps: JumpTable<WindowEffect>,
    neighbours: Vec<Neighbours>,
    /// The work so far.
    pub(super) work: u64,
}

impl Window {
    /// The window on the holes of these wishes.
    pub(super) fn new(board: &Board, position: &Position, wishes: &[Wish]) -> Self {
        // For each hole of the board, its number in the window.
        let mut numbers: Vec<Option<u8>> = vec![None; board.size()];
        for (number, wish) in wishes.iter().enumerate() {
            numbers[wish.hole.index()] = Some(number as u8);
        }
        let neighbours: Vec<Neighbours> =
            wishes.iter().map(|wish| neighbours_of(wish.hole, board, position, &numbers)).collect();
        let mut steps = Vec::new();
        for id in wishes.iter().flat_map(|wish| board.leaving(wish.hole)) {
            let Some(jump) = renumbered(board[id], &numbers) else { continue };
            let flip = Flip::new(jump);
            let [from, over, to] = flip.holes();
            let beside = neighbours[from].inside | neighbours[over].inside | neighbours[to].inside;
            let around = flip.apply(WindowHoles::EMPTY) | beside;
            let cost = wishes[to].cost - wishes[from].cost - wishes[over].cost;
            steps.push(Step { id, flip, effect: WindowEffect { around, cost } });
        }
        let holes_where = |test: &dyn Fn(&Wish) -> bool| {
            WindowHoles::of_indices((0..wishes.len()).filter(|&number| test(&wishes[number])))
        };
        Self {
            start: holes_where(&|wish| position.has(wish.hole)),
            goal: Template {
                holes: holes_where(&|wish| wish.value.is_some()),
                pegs: holes_where(&|wish| wish.value == Some(true)),
            },
            needing_company: holes_where(&|wish| wish.needs_company),
            jumps: JumpTable::new(wishes.len(), Direction::Forward, steps),
            neighbours,
            work: WORK_PER_WINDOW,
        }
    }

    /// The jumps to the best of the first positions in the beam that meet the wishes. The salt breaks ties.
    pub(super) fn solve(&mut self, width: usize, salt: u64) -> Option<Vec<JumpId>> {
        let wrong_holes = ((self.start & self.goal.holes) ^ self.goal.pegs).count();
        let mut beam = JumpBeam::new(self.start, width);
        for _ in 0..JUMPS_PER_WRONG_HOLE * wrong_holes + SPARE_JUMPS {
            let growth = beam.grow(&SaltedWindow { window: self, salt }, &|| false)?;
            self.work += WORK_PER_CHILD * growth.children as u64;
            let layer = beam.last_layer();
            let solved = (0..layer.len()).filter(|&place| self.goal.fits(layer[place].position));
            if let Some(best) = solved.min_by_key(|&place| layer[place].value.score) {
                return Some(beam.jumps_to(best, &self.jumps));
            }
        }
        None
    }

    /// What the pegs on the holes `among` cost for want of company.
    fn loneliness(&self, position: WindowHoles, among: WindowHoles) -> i32 {
        let mut cost = 0;
        for peg in (position & among & self.needing_company).holes() {
            let neighbours = &self.neighbours[peg];
            let company = (position & neighbours.inside).count() + neighbours.pegs_outside;
            cost += LONELINESS[company.min(LONELINESS.len() - 1)];
        }
        cost
    }
}

/// A window, with one way of breaking ties.
struct SaltedWindow<'a> {
    window: &'a Window,
    salt: u64,
}

impl Evaluator<1> for SaltedWindow<'_> {
    type Effect = WindowEffect;
    type Score = WindowScore;

    fn jumps(&self) -> &JumpTable<WindowEffect> {
        &self.window.jumps
    }

    fn admits(&self, _parent: usize, _step: &Step<WindowEffect>) -> bool {
        true
    }

    fn score(&self, before: WindowScore, step: &Step<WindowEffect>, child: &WindowHoles) -> WindowScore {
        let WindowEffect { around, cost } = step.effect;
        let parent = step.flip.apply(*child);
        let lonelier = self.window.loneliness(*child, around) - self.window.loneliness(parent, around);
        let odd_factor = self.salt | 1;
        WindowScore {
            cost: before.cost + cost + lonelier,
            tie_break: (child.scrambled(odd_factor) >> 32) as u32,
        }
    }
}

fn neighbours_of(hole: Hole, board: &Board, position: &Position, numbers: &[Option<u8>]) -> Neighbours {
    let mut inside = WindowHoles::EMPTY;
    let mut pegs_outside = Vec::new();
    // A neighbour may come up several times.
    for neighbour in board.neighbours(hole) {
        if let Some(number) = numbers[neighbour.index()] {
            inside = inside.with(number.into());
        } else if position.has(neighbour) && !pegs_outside.contains(&neighbour) {
            pegs_outside.push(neighbour);
        }
    }
    Neighbours { inside, pegs_outside: pegs_outside.len() }
}

/// A jump in the window's own numbers, if all its holes are inside.
fn renumbered(jump: Jump, numbers: &[Option<u8>]) -> Option<Jump> {
    let inside = |hole: Hole| numbers[hole.index()].map(|number| Hole::new(number.into()));
    Some(Jump { from: inside(jump.from)?, over: inside(jump.over)?, to: inside(jump.to)? })
}
