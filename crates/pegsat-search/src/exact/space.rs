//! A task as bitboards and tables: its jumps in both directions, its pagodas and its symmetries.

use crate::core::{Bitboard, Lanes, Pagodas};
use pegsat_game::{Hole, JumpId, Pagoda, Symmetry, Task};

use crate::exact::bytes::{ByBytes, Shapes};

/// Up to so many words, tables stand in for loops over the pegs.
const TABLED: usize = 2;
/// A goal with more positions than this is not searched back from.
const MOST_GOALS: usize = 20_000;

/// What narrows a search. None of it may rule out a plan.
#[derive(Clone, Debug)]
pub struct Bounds {
    /// The jumps that a plan can use.
    pub jumps: Vec<JumpId>,
    /// Pagodas that hold for those.
    pub pagodas: Vec<Pagoda>,
    /// Whether one position stands for its images under the task's symmetries.
    pub symmetries: bool,
    /// Whether layers also grow back from the goal.
    pub backward: bool,
    /// Whether regions bound the moves.
    pub regions: bool,
    /// Unless pattern databases do not: the fewest holes that they have, even where that does not pay.
    pub pattern: Option<usize>,
}

impl Bounds {
    /// All that there is, with these jumps and pagodas.
    pub fn new(jumps: &[JumpId], pagodas: &[Pagoda]) -> Self {
        let (jumps, pagodas) = (jumps.to_vec(), pagodas.to_vec());
        Self { jumps, pagodas, symmetries: true, backward: true, regions: true, pattern: Some(0) }
    }
}

/// The holes that a jump changes, as it is played or taken back.
#[derive(Clone, Copy)]
pub(crate) struct Flip {
    words: [u64; TABLED],
    /// Where the peg is before, the hole that it passes, and where it is afterwards.
    holes: [u16; 3],
}

impl Flip {
    fn new(holes: [Hole; 3]) -> Self {
        Self { words: Bitboard::of(holes).0, holes: holes.map(|hole| hole.index() as u16) }
    }

    #[inline(always)]
    pub(crate) fn holes(&self) -> [usize; 3] {
        [self.holes[0].into(), self.holes[1].into(), self.holes[2].into()]
    }

    #[inline(always)]
    pub(crate) fn apply<const W: usize>(&self, position: Bitboard<W>) -> Bitboard<W> {
        if W > TABLED {
            return position.flipped(self.holes());
        }
        position ^ Bitboard(std::array::from_fn(|at| self.words[at]))
    }
}

/// A jump in one direction of time.
pub(crate) struct Step {
    pub(crate) id: JumpId,
    pub(crate) flip: Flip,
    pub(crate) loss: Lanes,
}

/// The game as it is played from the start, or taken back from the goal.
pub(crate) struct Side {
    pub(crate) is_forward: bool,
    /// In the order of the holes that they leave, and where those of each hole begin.
    pub(crate) steps: Vec<Step>,
    first: Vec<usize>,
    /// For each 128 of them, which are legal; and which leave each hole, in a row for each hole.
    legal: Vec<Shapes>,
    leaving: Vec<Bitboard<2>>,
    /// Each step's images, a row for each step.
    pub(crate) images: Vec<Flip>,
    /// What a position has to spare, before the other end is out of reach.
    slack: ByBytes<Lanes>,
}

impl Side {
    fn new(
        task: &Task,
        jumps: &[JumpId],
        pagodas: &Pagodas,
        symmetries: &[Symmetry],
        is_forward: bool,
    ) -> Self {
        let (board, size) = (&task.board, task.board.size());
        let holes = |id: JumpId| if is_forward { board[id] } else { board[id].reversed() }.holes();
        let step = |&id: &JumpId| Step { id, flip: Flip::new(holes(id)), loss: pagodas.loss(board[id]) };
        let mut steps: Vec<Step> = jumps.iter().map(step).collect();
        steps.sort_by_key(|step| step.flip.holes[0]);
        let shape = |step: &Step| holes(step.id).into_iter().zip([true, is_forward, false]).collect();
        let tabled = if size <= 64 * TABLED { &steps[..] } else { &[] };
        let leaving = |hole: usize| {
            tabled.chunks(Shapes::MOST).map(move |steps| {
                (0..steps.len())
                    .filter(|&at| steps[at].flip.holes()[0] == hole)
                    .fold(Bitboard::EMPTY, Bitboard::with)
            })
        };
        let images = |step: &Step| {
            let holes = holes(step.id);
            symmetries.iter().map(move |symmetry| Flip::new(holes.map(|hole| symmetry.hole(hole))))
        };
        Self {
            is_forward,
            first: (0..=size).map(|hole| steps.partition_point(|step| step.flip.holes()[0] < hole)).collect(),
            legal: tabled
                .chunks(Shapes::MOST)
                .map(|steps| Shapes::new(size, steps.iter().map(shape)))
                .collect(),
            leaving: (0..size).flat_map(leaving).collect(),
            images: steps.iter().flat_map(images).collect(),
            slack: if is_forward {
                ByBytes::new(size, pagodas.empty, |slack, hole| slack + pagodas.weights[hole])
            } else {
                ByBytes::new(size, pagodas.most - pagodas.empty, |slack, hole| slack - pagodas.weights[hole])
            },
            steps,
        }
    }

    #[inline(always)]
    pub(crate) fn slack<const W: usize>(&self, position: &Bitboard<W>) -> Lanes {
        self.slack.sum(position, |one, other| one + other)
    }

    /// [`Self::list_legal`] may write so many more than it lists.
    pub(crate) const SPARE: usize = 8;

    /// Writes `name` of each legal step's place, and gives their number.
    #[inline(always)]
    pub(crate) fn list_legal<const W: usize>(
        &self,
        position: &Bitboard<W>,
        list: &mut [u32],
        name: impl Fn(usize) -> u32,
    ) -> usize {
        if W > TABLED {
            let legal = position.holes().flat_map(|peg| self.legal_from(position, peg));
            return legal.zip(list).map(|(step, slot)| *slot = name(step)).count();
        }
        let mut listed = 0;
        for (chunk, shapes) in self.legal.iter().enumerate() {
            for (half, mut word) in shapes.shown(position).0.into_iter().enumerate() {
                // To write a few too many is quicker than a loop whose end cannot be foreseen.
                let end = listed + word.count_ones() as usize;
                loop {
                    for slot in &mut list[listed..listed + Self::SPARE] {
                        *slot = name(Shapes::MOST * chunk + 64 * half + word.trailing_zeros() as usize);
                        word &= word.wrapping_sub(1);
                    }
                    listed += Self::SPARE;
                    if word == 0 {
                        break;
                    }
                }
                listed = end;
            }
        }
        listed
    }

    /// Whether no step is legal.
    #[inline(always)]
    pub(crate) fn is_stuck<const W: usize>(&self, position: &Bitboard<W>) -> bool {
        if W > TABLED {
            return position.holes().all(|peg| self.legal_from(position, peg).next().is_none());
        }
        self.legal.iter().all(|shapes| shapes.shown(position).is_empty())
    }

    /// Whether a peg has a legal step, on a board with tables.
    #[inline(always)]
    pub(crate) fn can_move<const W: usize>(&self, position: &Bitboard<W>, peg: usize) -> bool {
        let mut movers = Bitboard::EMPTY;
        for (chunk, shapes) in self.legal.iter().enumerate() {
            movers = movers | shapes.shown(position) & self.leaving[peg * self.legal.len() + chunk];
        }
        !movers.is_empty()
    }

    /// The places of the legal steps of one peg.
    #[inline(always)]
    pub(crate) fn legal_from<const W: usize>(
        &self,
        position: &Bitboard<W>,
        peg: usize,
    ) -> impl Iterator<Item = usize> {
        (self.first[peg]..self.first[peg + 1]).filter(|&place| {
            let [_, over, to] = self.steps[place].flip.holes();
            (position.has(over) == self.is_forward) & !position.has(to)
        })
    }
}

pub(crate) struct Space<const W: usize> {
    pub(crate) task: Task,
    pub(crate) bounds: Bounds,
    /// Forward, and backward.
    pub(crate) sides: [Side; 2],
    pub(crate) symmetries: Vec<Symmetry>,
    images: Vec<ByBytes<Bitboard<W>>>,
    pub(crate) start: Bitboard<W>,
    /// The holes that the goal wants full, and those that it wants empty.
    pub(crate) full: Bitboard<W>,
    pub(crate) empty: Bitboard<W>,
}

impl<const W: usize> Space<W> {
    pub(crate) fn new(task: &Task, bounds: &Bounds) -> Self {
        let symmetries = if bounds.symmetries { Symmetry::of_task(task) } else { Vec::new() };
        let pagodas = Pagodas::new(task, &bounds.pagodas);
        let table = |symmetry: &Symmetry| {
            let with = |image: Bitboard<W>, hole: usize| image.with(symmetry.hole(Hole::new(hole)).index());
            ByBytes::new(task.board.size(), Bitboard::EMPTY, with)
        };
        Self {
            task: task.clone(),
            bounds: bounds.clone(),
            sides: [true, false]
                .map(|is_forward| Side::new(task, &bounds.jumps, &pagodas, &symmetries, is_forward)),
            images: if W > TABLED { Vec::new() } else { symmetries.iter().map(table).collect() },
            symmetries,
            start: Bitboard::of(task.start.pegs()),
            full: Bitboard::of(task.goal.full.pegs()),
            empty: Bitboard::of(task.goal.empty.pegs()),
        }
    }

    #[inline(always)]
    pub(crate) fn image(&self, position: &Bitboard<W>, symmetry: usize) -> Bitboard<W> {
        if W > TABLED {
            return Bitboard::of(
                position.holes().map(|hole| self.symmetries[symmetry].hole(Hole::new(hole))),
            );
        }
        self.images[symmetry].sum(position, |one, other| one | other)
    }

    /// A position itself, and then its images.
    pub(crate) fn orbit(&self, position: Bitboard<W>) -> impl Iterator<Item = Bitboard<W>> {
        [position]
            .into_iter()
            .chain((0..self.symmetries.len()).map(move |symmetry| self.image(&position, symmetry)))
    }

    /// The image that stands for them all.
    pub(crate) fn least(&self, position: Bitboard<W>) -> Bitboard<W> {
        self.orbit(position).fold(position, Ord::min)
    }

    /// Whether a position meets the goal, if its number of pegs does.
    #[inline(always)]
    pub(crate) fn is_goal(&self, position: &Bitboard<W>) -> bool {
        let Task { board, goal, .. } = &self.task;
        *position & (self.full | self.empty) == self.full
            && (!goal.stuck
                || self.sides[0].is_stuck(position) && goal.accepts(board, &position.position(board.size())))
    }

    /// The goal's positions that the class and the pagodas allow, if it has few, and all with the same number of pegs.
    pub(crate) fn goals(&self) -> Option<Vec<Bitboard<W>>> {
        let (goal, jumps) = (&self.task.goal, self.task.jump_range()?);
        let wanted = self.start.count().checked_sub(jumps.start() + goal.full.count());
        let wanted = wanted.filter(|_| self.bounds.backward && jumps.start() == jumps.end())?;
        let free: Vec<usize> = goal.free().map(Hole::index).collect();
        (0..wanted.min(free.len() - wanted)).try_fold(1, |count, taken| {
            Some(count * (free.len() - taken) / (taken + 1)).filter(|&count| count * W <= MOST_GOALS)
        })?;
        // Each has the place in `free` from which it may take more pegs.
        let mut partial = vec![(self.full, 0)];
        for left in (0..wanted).rev() {
            let longer = |&(pegs, first): &(Bitboard<W>, usize)| {
                free.iter()
                    .enumerate()
                    .take(free.len() - left)
                    .skip(first)
                    .map(move |(at, &hole)| (pegs.with(hole), at + 1))
            };
            partial = partial.iter().flat_map(longer).collect();
        }
        let colourings: Vec<Bitboard<W>> =
            self.task.board.classes().basis().iter().map(|holes| Bitboard::of(holes.pegs())).collect();
        let is_possible = |pegs: &Bitboard<W>| {
            colourings.iter().all(|&holes| ((*pegs ^ self.start) & holes).count().is_multiple_of(2))
                && !self.sides[1].slack(pegs).any_negative()
                && self.is_goal(pegs)
        };
        Some(partial.into_iter().map(|(pegs, _)| pegs).filter(is_possible).collect())
    }
}
