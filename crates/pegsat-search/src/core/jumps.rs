//! The compiled table of jumps.
//!
//! A *step* is a jump in one direction of time: it is played, or it is taken back. A step's *place* is its index in its
//! table.

use std::ops::Range;

use pegsat_game::{Hole, Jump, JumpId};

use super::bitboard::{Bitboard, TABLED_HOLES, TABLED_WORDS, ones};
use super::template::{MOST_TEMPLATES, Template, TemplateSet, TemplateTable};

/// [`JumpTable::list_legal`] may write so many items beyond the end of its list.
pub(crate) const LIST_SPARE: usize = 8;

/// The direction of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Jumps are played, from the start.
    Forward,
    /// Jumps are taken back, from the goal.
    Backward,
}

impl Direction {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Forward => Self::Backward,
            Self::Backward => Self::Forward,
        }
    }

    /// Whether a step needs a peg on the hole that it passes. A jump that is taken back puts a peg there instead.
    #[inline(always)]
    pub(crate) fn passes_a_peg(self) -> bool {
        self == Self::Forward
    }
}

/// The three holes that a step changes.
#[derive(Clone, Copy)]
pub(crate) struct Flip {
    /// The three as a set, on a board of up to [`TABLED_HOLES`].
    mask: Bitboard<TABLED_WORDS>,
    from: u16,
    over: u16,
    to: u16,
}

impl Flip {
    /// The flip of a peg that goes from `jump.from` to `jump.to`.
    pub(crate) fn new(jump: Jump) -> Self {
        let [from, over, to] = jump.holes().map(Hole::index);
        let mask = Bitboard::of_indices([from, over, to].into_iter().filter(|&hole| hole < TABLED_HOLES));
        Self { mask, from: from as u16, over: over as u16, to: to as u16 }
    }

    /// Where the peg is before the step.
    #[inline(always)]
    pub(crate) fn from(&self) -> usize {
        self.from.into()
    }

    #[inline(always)]
    pub(crate) fn over(&self) -> usize {
        self.over.into()
    }

    /// Where the peg is after the step.
    #[inline(always)]
    pub(crate) fn to(&self) -> usize {
        self.to.into()
    }

    #[inline(always)]
    pub(crate) fn holes(&self) -> [usize; 3] {
        [self.from(), self.over(), self.to()]
    }

    /// The position with the three holes changed. That takes the step, or undoes it.
    #[inline(always)]
    pub(crate) fn apply<const W: usize>(&self, mut position: Bitboard<W>) -> Bitboard<W> {
        if W <= TABLED_WORDS {
            return position ^ self.mask.resized();
        }
        for hole in self.holes() {
            position.toggle(hole);
        }
        position
    }

    /// The template that a position fits just if the step is legal in it.
    pub(crate) fn precondition<const W: usize>(&self, direction: Direction) -> Template<W> {
        let mut pegs = Bitboard::only(self.from());
        if direction.passes_a_peg() {
            pegs.toggle(self.over());
        }
        Template { holes: self.apply(Bitboard::EMPTY), pegs }
    }
}

/// A row of a table of jumps.
pub(crate) struct Step<T> {
    pub(crate) id: JumpId,
    pub(crate) flip: Flip,
    /// What else the step changes, such as the slack of the pagodas. Each search has its own.
    pub(crate) effect: T,
}

/// The steps that a search may take, in the order in which it tries them.
pub(crate) struct JumpTable<T> {
    steps: Vec<Step<T>>,
    direction: Direction,
    /// For each hole, the places from the first step that leaves it to the last.
    spans: Vec<Range<usize>>,
    /// The steps in blocks of [`MOST_TEMPLATES`]. A board of more than [`TABLED_HOLES`] has none.
    blocks: Vec<Block>,
}

/// Some consecutive steps, whose legality is looked up together.
struct Block {
    legal: TemplateTable,
    /// The steps that leave each hole.
    leaving: Vec<TemplateSet>,
}

impl Block {
    fn new(holes: usize, direction: Direction, flips: &[Flip]) -> Self {
        let preconditions: Vec<_> = flips.iter().map(|flip| flip.precondition(direction)).collect();
        let mut leaving = vec![TemplateSet::EMPTY; holes];
        for (place, flip) in flips.iter().enumerate() {
            leaving[flip.from()].toggle(place);
        }
        Self { legal: TemplateTable::new(holes, &preconditions), leaving }
    }

    /// The blocks of a whole table.
    fn all(holes: usize, direction: Direction, flips: &[Flip]) -> Vec<Self> {
        if holes > TABLED_HOLES {
            return Vec::new();
        }
        flips.chunks(MOST_TEMPLATES).map(|flips| Self::new(holes, direction, flips)).collect()
    }
}

/// For each hole, the places from the first flip that leaves it to the last.
fn spans_by_hole(holes: usize, flips: &[Flip]) -> Vec<Range<usize>> {
    let mut spans = vec![0..0; holes];
    for (place, flip) in flips.iter().enumerate() {
        let span = &mut spans[flip.from()];
        if Range::is_empty(span) {
            span.start = place;
        }
        span.end = place + 1;
    }
    spans
}

impl<T> JumpTable<T> {
    /// The table of these steps, in this order, on a board of so many holes.
    ///
    /// On more than [`TABLED_HOLES`], the steps must be sorted by the hole that they leave.
    pub(crate) fn new(holes: usize, direction: Direction, steps: Vec<Step<T>>) -> Self {
        let flips: Vec<Flip> = steps.iter().map(|step| step.flip).collect();
        debug_assert!(holes <= TABLED_HOLES || flips.is_sorted_by_key(Flip::from));
        let spans = spans_by_hole(holes, &flips);
        let blocks = Block::all(holes, direction, &flips);
        Self { steps, direction, spans, blocks }
    }

    #[inline(always)]
    pub(crate) fn steps(&self) -> &[Step<T>] {
        &self.steps
    }

    #[inline(always)]
    pub(crate) fn direction(&self) -> Direction {
        self.direction
    }

    /// Whether the step at a place is a legal step of the peg on hole `peg`.
    #[inline(always)]
    fn is_legal_for<const W: usize>(&self, position: &Bitboard<W>, peg: usize, place: usize) -> bool {
        let flip = &self.steps[place].flip;
        let can_pass = position.has(flip.over()) == self.direction.passes_a_peg();
        // With `&`, the three tests cost one branch.
        (flip.from() == peg) & can_pass & !position.has(flip.to())
    }

    /// Calls `visit` with the place of each legal step, in the table's order.
    #[inline(always)]
    pub(crate) fn for_each_legal<const W: usize>(
        &self,
        position: &Bitboard<W>,
        mut visit: impl FnMut(usize),
    ) {
        if W > TABLED_WORDS {
            for peg in position.holes() {
                for place in self.spans[peg].clone() {
                    if self.is_legal_for(position, peg, place) {
                        visit(place);
                    }
                }
            }
            return;
        }
        let mut first_place = 0;
        for block in &self.blocks {
            for word in block.legal.fitting(position).words {
                for bit in ones(word) {
                    visit(first_place + bit);
                }
                first_place += 64;
            }
        }
    }

    /// Writes `item(place)` for each legal step to the front of `list`, and gives the number of those steps.
    ///
    /// It may write [`LIST_SPARE`] more items, of places that mean nothing. To write a few too many is quicker than
    /// a loop whose end the processor cannot foresee.
    #[inline(always)]
    pub(crate) fn list_legal<const W: usize, I>(
        &self,
        position: &Bitboard<W>,
        list: &mut [I],
        item: impl Fn(usize) -> I,
    ) -> usize {
        let mut listed = 0;
        if W > TABLED_WORDS {
            self.for_each_legal(position, |place| {
                list[listed] = item(place);
                listed += 1;
            });
            return listed;
        }
        let mut first_place = 0;
        for block in &self.blocks {
            for mut word in block.legal.fitting(position).words {
                let mut written = listed;
                listed += word.count_ones() as usize;
                loop {
                    for slot in &mut list[written..written + LIST_SPARE] {
                        *slot = item(first_place + word.trailing_zeros() as usize);
                        word &= word.wrapping_sub(1);
                    }
                    written += LIST_SPARE;
                    if word == 0 {
                        break;
                    }
                }
                first_place += 64;
            }
        }
        listed
    }

    /// Whether the peg on hole `peg` has a legal step.
    #[inline(always)]
    pub(crate) fn can_move<const W: usize>(&self, position: &Bitboard<W>, peg: usize) -> bool {
        if W > TABLED_WORDS {
            return self.spans[peg].clone().any(|place| self.is_legal_for(position, peg, place));
        }
        let mut legal = TemplateSet::EMPTY;
        for block in &self.blocks {
            legal = legal | (block.legal.fitting(position) & block.leaving[peg]);
        }
        !legal.is_empty()
    }

    /// Whether no step is legal.
    #[inline(always)]
    pub(crate) fn is_stuck<const W: usize>(&self, position: &Bitboard<W>) -> bool {
        if W > TABLED_WORDS {
            return !position.holes().any(|peg| self.can_move(position, peg));
        }
        self.blocks.iter().all(|block| block.legal.fitting(position).is_empty())
    }
}

impl<T> std::ops::Index<usize> for JumpTable<T> {
    type Output = Step<T>;

    #[inline(always)]
    fn index(&self, place: usize) -> &Step<T> {
        &self.steps[place]
    }
}
