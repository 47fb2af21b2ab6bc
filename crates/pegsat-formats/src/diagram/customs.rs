//! How diagrams are usually drawn: which symbols look like pegs, and which like empty holes.

/// How much a symbol looks like a peg. Of two symbols, the heavier is the peg.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Weight {
    Faint,
    Ring,
    Solid,
}

/// The weight of a symbol, if it is one that diagrams usually have.
pub(super) fn weight(symbol: char) -> Option<Weight> {
    if "Xx×*+@#1Pp!•●◉◆■★⚫🔴🔵🟢🟡🟠🟣🟤".contains(symbol) {
        Some(Weight::Solid)
    } else if "oO0○◯◦□⚪⭕".contains(symbol) {
        Some(Weight::Ring)
    } else if ".·∙⋅_-Hh".contains(symbol) {
        Some(Weight::Faint)
    } else {
        None
    }
}

/// Which of two symbols custom takes for the peg, if it tells. `count` says how often a symbol is drawn.
pub(super) fn customary_peg(first: char, second: char, count: impl Fn(char) -> usize) -> Option<char> {
    let heavy = if weight(first)? > weight(second)? { first } else { second };
    let light = if heavy == first { second } else { first };
    // One peg among many holes is no puzzle: there the lone symbol may well mark the vacancy.
    let is_heavy_alone = count(heavy) == 1 && count(light) > 2;
    match (weight(heavy)?, weight(light)?) {
        (Weight::Ring, Weight::Faint) if is_heavy_alone => Some(light),
        // Wikipedia draws pegs as raised dots, and holes as rings.
        (Weight::Ring, Weight::Faint) if "·∙⋅".contains(light) => None,
        (Weight::Solid, Weight::Ring) if is_heavy_alone => None,
        (one, other) if one == other => None,
        _ => Some(heavy),
    }
}
