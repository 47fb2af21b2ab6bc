//! Holes and jumps, apart from any board.

/// A hole of a board. Holes are numbered in reading order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hole(u32);

impl Hole {
    /// The hole with this number, counted from 0.
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A peg leaves `from`, takes the peg on `over`, and lands on `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Jump {
    /// Where the peg starts.
    pub from: Hole,
    /// Where the peg that it takes stands.
    pub over: Hole,
    /// Where it lands.
    pub to: Hole,
}

impl Jump {
    /// The three holes that it changes.
    pub fn holes(self) -> [Hole; 3] {
        [self.from, self.over, self.to]
    }

    /// The jump the other way, over the same hole.
    pub fn reversed(self) -> Self {
        Self { from: self.to, to: self.from, ..self }
    }

    /// Each of its holes, and whether that must hold a peg beforehand. Afterwards the opposite holds.
    pub fn preconditions(self) -> [(Hole, bool); 3] {
        [(self.from, true), (self.over, true), (self.to, false)]
    }

    /// Whether the two jumps share no hole, so that their order does not matter.
    pub fn is_independent_of(self, other: Self) -> bool {
        self.holes().iter().all(|hole| !other.holes().contains(hole))
    }
}

/// A jump as a move list gives it. It need not be one of the board's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ends {
    /// Where the peg starts.
    pub from: Hole,
    /// The hole that is jumped, if the list names it. Only on some graphs is that needed.
    pub over: Option<Hole>,
    /// Where the peg lands.
    pub to: Hole,
}

impl From<Jump> for Ends {
    fn from(Jump { from, over, to }: Jump) -> Self {
        Self { from, over: Some(over), to }
    }
}

/// A jump's place in its board's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct JumpId(u32);

impl JumpId {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its number, counted from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
