//! Turns the sets of a finished build into pages of entries.
//!
//! A build has a set of projections for each bit of an entry. A look-up wants all the bits of one projection
//! together. So the matrix of bits is transposed.

use super::projection_set::ProjectionSet;
use crate::core::Bitboard;
use crate::exact::moves::Moves;
use crate::exact::run::Jobs;

/// A projection's lowest bits, so many, choose its entry within a page.
pub(crate) const PAGE_BITS: usize = 10;
pub(crate) const PAGE_ENTRIES: usize = 1 << PAGE_BITS;
/// The binary digits of an entry's number of moves. With all of them set, the projection is out of reach.
pub(crate) const COUNT_DIGITS: usize = 7;
const PAGES_PER_JOB: usize = 64;
/// The work of each word of an entry.
const WORK_PER_WORD: usize = 3;
/// So many squares of 64 by 64 bits are transposed side by side, in the lanes of a vector.
const SQUARES: usize = 4;

pub(crate) type Page<const W: usize> = Box<[Moves<W>; PAGE_ENTRIES]>;

/// The rows of some squares of bits. Each row has a word for each square.
type Squares = [[u64; SQUARES]; 64];

/// The projections in whose entries one bit differs from that of an entry that is out of reach.
pub(crate) struct BitPlane {
    pub(crate) bit: usize,
    pub(crate) set: ProjectionSet,
}

/// The entries of all the projections of so many bits. Those that are not `reached` are out of reach.
pub(crate) async fn fill_pages<const W: usize>(
    jobs: &Jobs,
    planes: Vec<BitPlane>,
    reached: ProjectionSet,
    bits: usize,
) -> Vec<Page<W>> {
    let count = 1 << (bits - PAGE_BITS);
    let fill_from = move |first: usize, work: &mut u64| {
        let mut pages = Vec::new();
        for number in first..count.min(first + PAGES_PER_JOB) {
            push_page(&planes, &reached, number, &mut pages);
        }
        *work += (WORK_PER_WORD * W * PAGE_ENTRIES * pages.len()) as u64;
        pages
    };
    let firsts = (0..count).step_by(PAGES_PER_JOB).collect();
    jobs.each(firsts, fill_from).await.into_iter().flatten().collect()
}

/// Adds the page with this number to `pages`.
#[cfg_attr(target_family = "wasm", target_feature(enable = "simd128"))]
#[cfg_attr(
    not(target_family = "wasm"),
    multiversion::multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))
)]
fn push_page<const W: usize>(
    planes: &[BitPlane],
    reached: &ProjectionSet,
    number: usize,
    pages: &mut Vec<Page<W>>,
) {
    let out_of_reach = Moves::<W>::new((1 << COUNT_DIGITS) - 1, Bitboard::EMPTY);
    let mut page = Box::new([out_of_reach; PAGE_ENTRIES]);
    for (chunk, entries) in page.chunks_mut(64 * SQUARES).enumerate() {
        // A set has these entries' projections in `SQUARES` words, from this one on.
        let first_word = number * PAGE_ENTRIES / 64 + SQUARES * chunk;
        if reached.words[first_word..][..SQUARES] == [0; SQUARES] {
            continue;
        }
        for word in 0..W {
            let mut squares: Squares = [[0; SQUARES]; 64];
            for plane in planes.iter().filter(|plane| plane.bit / 64 == word) {
                squares[plane.bit % 64].copy_from_slice(&plane.set.words[first_word..][..SQUARES]);
            }
            transpose(&mut squares);
            for (place, entry) in entries.iter_mut().enumerate() {
                entry.packed.words[word] ^= squares[place % 64][place / 64];
            }
        }
    }
    pages.push(page);
}

/// Transposes each square, as in section 7-3 of *Hacker's Delight*.
///
/// It swaps the two quarters that lie off the diagonal, and then does the same within ever smaller blocks.
#[inline(always)]
fn transpose(squares: &mut Squares) {
    for width in [32, 16, 8, 4, 2, 1] {
        // This has `width` ones and `width` zeros in turn.
        let mask = u64::MAX / ((1 << width) + 1);
        for pair in 0..32 {
            let row = pair / width * 2 * width + pair % width;
            let mut upper = squares[row];
            let mut lower = squares[row + width];
            for lane in 0..SQUARES {
                let differing = (upper[lane] >> width ^ lower[lane]) & mask;
                upper[lane] ^= differing << width;
                lower[lane] ^= differing;
            }
            squares[row] = upper;
            squares[row + width] = lower;
        }
    }
}
