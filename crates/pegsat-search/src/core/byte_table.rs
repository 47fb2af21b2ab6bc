//! Sums over a position's pegs, looked up a byte at a time.

use std::ops::BitOr;

use super::bitboard::Bitboard;

/// For each byte of a position and each value of that byte, the byte's part of a sum.
///
/// The sum may be in any sense of adding, so long as `T::default()` is its zero.
#[derive(Clone)]
pub(crate) struct ByteTable<T> {
    /// For each byte in turn, the part for each of its 256 values.
    parts: Vec<T>,
}

impl<T: Copy + Default> ByteTable<T> {
    /// The table for a board of so many holes. `empty` is the sum of the empty board, and `add_peg` adds a hole's term.
    pub(crate) fn new(holes: usize, empty: T, add_peg: impl Fn(T, usize) -> T) -> Self {
        Self::filled_by(holes, |byte, sums| {
            let first_hole = 8 * byte;
            // The first byte carries the sum of the empty board.
            if byte == 0 {
                sums.fill(empty);
            }
            let bits = (holes - first_hole).min(8);
            for value in 1..1_usize << bits {
                let without_lowest_peg = value & (value - 1);
                let lowest_peg = first_hole + value.trailing_zeros() as usize;
                sums[value] = add_peg(sums[without_lowest_peg], lowest_peg);
            }
        })
    }

    /// The table whose part for each byte `fill` writes over default values. Thinning makes a table for each hole, and
    /// copying the parts took an eighth of its time.
    pub(crate) fn filled_by(holes: usize, fill: impl Fn(usize, &mut [T; 256])) -> Self {
        let mut parts = vec![T::default(); 256 * holes.div_ceil(8)];
        for (byte, part) in parts.as_chunks_mut().0.iter_mut().enumerate() {
            fill(byte, part);
        }
        Self { parts }
    }

    /// A position's sum. `add` joins the parts of two bytes.
    #[inline(always)]
    pub(crate) fn sum<const W: usize>(&self, position: &Bitboard<W>, add: impl Fn(T, T) -> T) -> T {
        let mut sum = T::default();
        let (by_byte, _) = self.parts.as_chunks::<256>();
        for (bytes_of_word, mut word) in by_byte.chunks(8).zip(position.words) {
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
