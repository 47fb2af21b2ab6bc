//! The small patches of holes that the evaluation looks at. A patch's *pattern* has a bit for each of its holes
//! that holds a peg.

use pegsat_game::{Board, Cell, Hole};

use crate::core::Bitboard;

/// On a grid, a patch is a square of this side.
const SIDE: i32 = 3;
/// The most holes of a patch.
pub(super) const PATCH_HOLES: usize = (SIDE * SIDE) as usize;
/// The most patches. It is all that a byte can count, so that a patch's number needs no bounds check.
pub(super) const MOST_PATCHES: usize = 256;

/// The bits that change in one patch's pattern.
#[derive(Clone, Copy)]
pub(super) struct PatchChange {
    pub(super) patch: u8,
    pub(super) bits: u16,
}

/// A position, as the patches see it.
#[derive(Clone)]
pub(super) struct Patterns {
    /// For each patch, its number and its pattern in one. That is the index of the pattern's weight.
    pub(super) indices: [u32; MOST_PATCHES],
}

impl Patterns {
    pub(super) fn of_empty_board() -> Self {
        Self { indices: std::array::from_fn(|patch| (patch << PATCH_HOLES) as u32) }
    }

    /// Makes some changes. To make them again undoes them.
    #[inline]
    pub(super) fn change(&mut self, changes: &[PatchChange]) {
        for change in changes {
            self.indices[usize::from(change.patch)] ^= u32::from(change.bits);
        }
    }
}

pub(super) struct Patches {
    /// Each patch's holes, in order.
    patches: Vec<Vec<Hole>>,
}

impl Patches {
    /// The patches that lie within no other, the largest first.
    pub(super) fn of(board: &Board) -> Self {
        let mut candidates = match board.cells() {
            Some(cells) if board.is_regular() => squares(board, cells),
            Some(_) | None => neighbourhoods(board),
        };
        for holes in &mut candidates {
            holes.sort_unstable();
        }
        candidates.sort_by(|one, other| other.len().cmp(&one.len()).then(one.cmp(other)));
        candidates.dedup();
        let mut patches: Vec<Vec<Hole>> = Vec::new();
        for holes in candidates {
            let is_within = |larger: &Vec<Hole>| holes.iter().all(|hole| larger.contains(hole));
            if patches.len() < MOST_PATCHES && !patches.iter().any(is_within) {
                patches.push(holes);
            }
        }
        Self { patches }
    }

    pub(super) fn count(&self) -> usize {
        self.patches.len()
    }

    /// What changes in the patterns when these holes change.
    pub(super) fn changes<const W: usize>(&self, toggled: Bitboard<W>) -> Vec<PatchChange> {
        let mut changes = Vec::new();
        for (patch, holes) in self.patches.iter().enumerate() {
            let mut bits = 0;
            for (bit, hole) in holes.iter().enumerate() {
                if toggled.has(hole.index()) {
                    bits |= 1 << bit;
                }
            }
            if bits != 0 {
                changes.push(PatchChange { patch: patch as u8, bits });
            }
        }
        changes
    }
}

/// The holes of every square that has any. A square may come up several times.
fn squares(board: &Board, cells: &[Cell]) -> Vec<Vec<Hole>> {
    let square = |corner: Cell| (0..SIDE * SIDE).map(move |place| corner.offset(place % SIDE, place / SIDE));
    let mut squares = Vec::new();
    for cell in cells {
        // These are the top left corners of the squares that contain the cell.
        for corner in square(cell.offset(1 - SIDE, 1 - SIDE)) {
            squares.push(square(corner).filter_map(|cell| board.hole_at(cell)).collect());
        }
    }
    squares
}

/// For a board whose jumps do not follow a grid: the holes nearest to each hole.
fn neighbourhoods(board: &Board) -> Vec<Vec<Hole>> {
    let nearest = |hole: Hole| board.outward([hole]).take(PATCH_HOLES).map(|(near, _)| near).collect();
    board.holes().map(nearest).collect()
}
