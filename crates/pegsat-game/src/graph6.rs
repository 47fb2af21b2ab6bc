//! graph6, the format in which nauty writes a graph on one line.

use crate::Hole;

/// The bits in a character.
const BITS: usize = 6;
/// The character whose bits are all 0, and the one whose bits are all 1.
const FIRST: u8 = b'?';
const LAST: u8 = b'~';
/// The value of that last character. At the start, it says that the number of vertices takes three more.
const LONG_SIZE: usize = (LAST - FIRST) as usize;

/// The number of vertices and the edges, if the text is a graph.
///
/// Each character holds six bits. The number of vertices comes first, in one character or in three after a
/// `~`, and then the adjacency matrix above its diagonal, column by column, padded with zeros.
pub fn edges(code: &str) -> Option<(usize, Vec<(Hole, Hole)>)> {
    let value = |byte: u8| (FIRST..=LAST).contains(&byte).then(|| usize::from(byte - FIRST));
    let values: Vec<usize> = code.bytes().map(value).collect::<Option<_>>()?;
    let (size, matrix) = match &values[..] {
        [LONG_SIZE, high, middle, low, matrix @ ..] => (high << (2 * BITS) | middle << BITS | low, matrix),
        [size @ 1..LONG_SIZE, matrix @ ..] => (*size, matrix),
        _ => return None,
    };
    let pairs = size * size.saturating_sub(1) / 2;
    let is_set = |index: usize| matrix[index / BITS] >> (BITS - 1 - index % BITS) & 1 == 1;
    let mut padding = pairs..BITS * matrix.len();
    if matrix.len() != pairs.div_ceil(BITS) || padding.any(is_set) {
        return None;
    }
    let all = (0..size).flat_map(|other| (0..other).map(move |one| (Hole::new(one), Hole::new(other))));
    let edges = all.enumerate().filter(|&(index, _)| is_set(index)).map(|(_, edge)| edge);
    Some((size, edges.collect()))
}
