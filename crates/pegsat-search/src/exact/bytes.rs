//! Functions of a position that are looked up a byte at a time.

use crate::core::Bitboard;
use pegsat_game::Hole;

/// A sum over a position's pegs, in any sense of adding.
#[derive(Clone)]
pub(crate) struct ByBytes<T>(Vec<[T; 256]>);

impl<T: Copy + Default> ByBytes<T> {
    /// `empty` is the sum of no peg, and `with` adds one.
    pub(crate) fn new(holes: usize, empty: T, with: impl Fn(T, usize) -> T) -> Self {
        let table = |byte: usize| {
            let mut sums = [if byte == 0 { empty } else { T::default() }; 256];
            for value in 1..1_usize << (holes - 8 * byte).min(8) {
                sums[value] = with(sums[value & (value - 1)], 8 * byte + value.trailing_zeros() as usize);
            }
            sums
        };
        Self((0..holes.div_ceil(8)).map(table).collect())
    }

    #[inline(always)]
    pub(crate) fn sum<const W: usize>(&self, position: &Bitboard<W>, add: impl Fn(T, T) -> T) -> T {
        let mut sum = T::default();
        for (tables, mut word) in self.0.chunks(8).zip(position.0) {
            for table in tables {
                sum = add(sum, table[word as usize & 255]);
                word >>= 8;
            }
        }
        sum
    }
}

/// Which of up to 128 shapes a position shows. A shape asks for pegs on some holes, and for none on others.
pub(crate) struct Shapes {
    all: Bitboard<2>,
    /// Those that each byte rules out.
    broken: Vec<[Bitboard<2>; 256]>,
}

impl Shapes {
    pub(crate) const MOST: usize = 128;

    pub(crate) fn new(holes: usize, shapes: impl Iterator<Item = Vec<(Hole, bool)>>) -> Self {
        let (mut all, mut wanting) = (Bitboard::EMPTY, vec![[Bitboard::EMPTY; 2]; holes.next_multiple_of(8)]);
        for (place, shape) in shapes.enumerate() {
            all = all.with(place);
            for (hole, peg) in shape {
                let those = &mut wanting[hole.index()][usize::from(peg)];
                *those = those.with(place);
            }
        }
        let table = |wanting: &[[Bitboard<2>; 2]]| {
            let mut broken = [Bitboard::EMPTY; 256];
            for (bit, &[vacancy, peg]) in wanting.iter().enumerate() {
                for value in 0..1 << bit {
                    (broken[value], broken[value | 1 << bit]) =
                        (broken[value] | peg, broken[value] | vacancy);
                }
            }
            broken
        };
        Self { all, broken: wanting.chunks(8).map(table).collect() }
    }

    #[inline(always)]
    pub(crate) fn shown<const W: usize>(&self, position: &Bitboard<W>) -> Bitboard<2> {
        let mut broken = Bitboard::EMPTY;
        for (tables, mut word) in self.broken.chunks(8).zip(position.0) {
            for table in tables {
                broken = broken | table[word as usize & 255];
                word >>= 8;
            }
        }
        self.all & !broken
    }
}
