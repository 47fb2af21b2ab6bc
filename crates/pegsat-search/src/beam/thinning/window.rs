//! A beam over single jumps in up to 64 holes, with the rest of the board fixed.

use crate::core::{Bitboard, Index, Layer, ones};
use pegsat_game::{Board, Hole, JumpId, Position};

pub(super) const HOLES: usize = 64;
/// What a peg costs that has so many pegs beside it, or more than the last.
const LONELINESS: [i32; 5] = [30, 9, 4, 1, 0];
/// A beam gives up after two jumps for each hole that is wrong, and so many more.
const SPARE_JUMPS: u32 = 10;
/// The work of setting a window up, and of a jump.
const WORK: (u64, u64) = (30_000, 70);

struct WindowJump {
    id: JumpId,
    holes: u64,
    before: u64,
    /// The holes whose loneliness it can change.
    around: u64,
    /// The change in the holes' own costs.
    cost: i32,
}

#[derive(Clone, Copy)]
struct Node {
    cost: i32,
    /// It breaks ties.
    chance: u32,
    parent: u32,
    step: u16,
}

/// What is wanted of a hole.
pub(super) struct Wish {
    /// Whether it must end with a peg, or without.
    pub(super) value: Option<bool>,
    /// What a peg on it costs.
    pub(super) cost: i32,
    /// Whether a peg on it has yet to be taken, so that it needs company.
    pub(super) passing: bool,
}

pub(super) struct Window {
    start: u64,
    /// The holes that are prescribed, those of them that must hold pegs, and those whose pegs need company.
    care: u64,
    full: u64,
    passing: u64,
    steps: Vec<WindowJump>,
    /// Each hole's neighbours inside, and its number of pegs outside.
    neighbours: [(u64, usize); HOLES],
    pub(super) work: u64,
}

impl Window {
    pub(super) fn new(
        board: &Board,
        position: &Position,
        holes: &[Hole],
        wish: impl Fn(Hole) -> Wish,
    ) -> Self {
        let wishes: Vec<Wish> = holes.iter().map(|&hole| wish(hole)).collect();
        let set = |member: &dyn Fn(usize) -> bool| {
            (0..holes.len()).fold(0, |set, at| set | u64::from(member(at)) << at)
        };
        let mut places = vec![u8::MAX; board.size()];
        (0..).zip(holes).for_each(|(at, hole)| places[hole.index()] = at);
        let place = |hole: Hole| Some(usize::from(places[hole.index()])).filter(|&at| at < HOLES);
        let (mut neighbours, mut outside) = ([(0, 0); HOLES], Vec::new());
        for (&hole, (inside, pegs)) in holes.iter().zip(&mut neighbours) {
            outside.clear();
            for next in board.neighbours(hole) {
                match place(next) {
                    Some(at) => *inside |= 1 << at,
                    None if position.has(next) && !outside.contains(&next) => outside.push(next),
                    None => {}
                }
            }
            *pegs = outside.len();
        }
        let step = |id: JumpId| {
            let (from, over, to) = (place(board[id].from)?, place(board[id].over)?, place(board[id].to)?);
            let (before, holes) = (1 << from | 1 << over, 1 << from | 1 << over | 1 << to);
            let around = holes | neighbours[from].0 | neighbours[over].0 | neighbours[to].0;
            Some(WindowJump {
                id,
                holes,
                before,
                around,
                cost: wishes[to].cost - wishes[from].cost - wishes[over].cost,
            })
        };
        Self {
            start: set(&|at| position.has(holes[at])),
            care: set(&|at| wishes[at].value.is_some()),
            full: set(&|at| wishes[at].value == Some(true)),
            passing: set(&|at| wishes[at].passing),
            steps: holes.iter().flat_map(|&hole| board.leaving(hole)).filter_map(step).collect(),
            neighbours,
            work: WORK.0,
        }
    }

    fn loneliness(&self, pegs: u64, among: u64) -> i32 {
        let company =
            |at: usize| (pegs & self.neighbours[at].0).count_ones() as usize + self.neighbours[at].1;
        ones(pegs & among & self.passing).map(|at| LONELINESS[company(at).min(LONELINESS.len() - 1)]).sum()
    }

    /// The jumps to the first position in the beam that has what is wanted. The salt breaks ties.
    pub(super) fn solve(&mut self, width: usize, salt: u64) -> Option<Vec<JumpId>> {
        let mut layers =
            vec![Layer(vec![(Bitboard([self.start]), Node { cost: 0, chance: 0, parent: 0, step: 0 })])];
        let (wrong, mut index) = ((self.start & self.care ^ self.full).count_ones(), Index::default());
        for depth in 0..(2 * wrong + SPARE_JUMPS) as usize {
            let mut next = Layer::default();
            for (parent, &(Bitboard([pegs]), Node { cost, .. })) in (0..).zip(layers[depth].iter()) {
                for (at, step) in (0..).zip(&self.steps).filter(|(_, step)| pegs & step.holes == step.before)
                {
                    let after = Bitboard([pegs ^ step.holes]);
                    next.push((
                        after,
                        Node { cost, chance: (after.scrambled(salt | 1) >> 32) as u32, parent, step: at },
                    ));
                }
            }
            self.work += WORK.1 * next.len() as u64;
            next.merge(&mut index, |_, _| {});
            for (Bitboard([pegs]), node) in next.iter_mut() {
                let step = &self.steps[usize::from(node.step)];
                node.cost += step.cost + self.loneliness(*pegs, step.around)
                    - self.loneliness(*pegs ^ step.holes, step.around);
            }
            next.keep_best(width, |node| (node.cost, node.chance));
            let done = next.iter().filter(|(Bitboard([pegs]), _)| pegs & self.care == self.full);
            if let Some(last) = done.map(|&(_, node)| node).min_by_key(|node| (node.cost, node.chance)) {
                let earlier = layers[1..].iter().rev().scan(last, |node, layer| {
                    *node = layer[node.parent as usize].1;
                    Some(*node)
                });
                let mut jumps: Vec<JumpId> = [last]
                    .into_iter()
                    .chain(earlier)
                    .map(|node| self.steps[usize::from(node.step)].id)
                    .collect();
                jumps.reverse();
                return Some(jumps);
            }
            layers.push(next);
        }
        None
    }
}
