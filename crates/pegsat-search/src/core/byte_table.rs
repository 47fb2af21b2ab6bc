//! Sums over a position's pegs, looked up a byte at a time.

use std::ops::BitOr;

use super::bitboard::Bitboard;

/// For each byte of a position and each value of that byte, the byte's part of a sum.
///
/// The sum may be in any sense of adding, so long as `T::default()` is its zero.
#[derive(Clone)]
pub(crate) struct ByteTable<T> {
    by_byte: Vec<[T; 256]>,
}

impl<T: Copy + Default> ByteTable<T> {
    /// The table for a board of so many holes. `empty` is the sum of the empty board, and `add_peg` adds a hole's term.
    pub(crate) fn new(holes: usize, empty: T, add_peg: impl Fn(T, usize) -> T) -> Self {
        let mut by_byte = Vec::with_capacity(holes.div_ceil(8));
        for first_hole in (0..holes).step_by(8) {
            // The first byte carries the sum of the empty board.
            let base = if first_hole == 0 { empty } else { T::default() };
            let mut sums = [base; 256];
            let bits = (holes - first_hole).min(8);
            for value in 1..1_usize << bits {
                let without_lowest_peg = value & (value - 1);
                let lowest_peg = first_hole + value.trailing_zeros() as usize;
                sums[value] = add_peg(sums[without_lowest_peg], lowest_peg);
            }
            by_byte.push(sums);
        }
        Self { by_byte }
    }

    /// The table with these parts.
    pub(crate) fn from_parts(by_byte: Vec<[T; 256]>) -> Self {
        Self { by_byte }
    }

    /// A position's sum. `add` joins the parts of two bytes.
    #[inline(always)]
    pub(crate) fn sum<const W: usize>(&self, position: &Bitboard<W>, add: impl Fn(T, T) -> T) -> T {
        let mut sum = T::default();
        for (bytes_of_word, mut word) in self.by_byte.chunks(8).zip(position.words) {
            for parts in bytes_of_word {
                sum = add(sum, parts[word as usize & 255]);
                word >>= 8;
            }
        }
        sum
    }

    /// A position's sum, where the terms are sets of bits.
    #[inline(always)]
    pub(crate) fn union<const W: usize>(&self, position: &Bitboard<W>) -> T
    where
        T: BitOr<Output = T>,
    {
        self.sum(position, |one, other| one | other)
    }
}
