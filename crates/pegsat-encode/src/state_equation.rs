//! The state equation at one hole. The `counts` encoding consists of it, and other encodings can take it as a lemma.

use pegsat_cnf::{Clauses, Lit, Name};
use pegsat_game::{Board, Hole};

use crate::names::Indexed;

/// A hole, with the literals that it has a peg at the start and at the end.
#[derive(Clone, Copy)]
pub(crate) struct HoleEnds {
    pub(crate) hole: Hole,
    pub(crate) first_peg: Lit,
    pub(crate) last_peg: Lit,
}

/// As many pegs arrive on a hole as depart from it. Its first peg counts as an arrival, and its last as a departure.
///
/// `counts` has, for each jump of the board, how often it is played, in unary. If there is a `limit`, no more pegs
/// than that arrive.
pub(crate) fn balance(
    cnf: &mut Clauses,
    board: &Board,
    ends: HoleEnds,
    counts: &[&[Lit]],
    limit: Option<usize>,
) {
    let hole = ends.hole;
    let mut arrivals = Vec::new();
    let mut departures = Vec::new();
    for &id in board.touching(hole) {
        if board[id].to == hole {
            arrivals.push(counts[id.index()]);
        } else {
            departures.push(counts[id.index()]);
        }
    }
    if ends.first_peg != Lit::FALSE {
        arrivals.push(std::slice::from_ref(&ends.first_peg));
    }
    if ends.last_peg != Lit::FALSE {
        departures.push(std::slice::from_ref(&ends.last_peg));
    }

    let mut most = largest_sum(&arrivals).min(largest_sum(&departures));
    if let Some(limit) = limit {
        most = most.min(limit);
    }
    // Each side is counted one beyond that, so that too high a sum shows.
    let arrived = cnf.sum(Name::of("arrivals").hole(hole), &arrivals, most + 1);
    let departed = cnf.sum(Name::of("departures").hole(hole), &departures, most + 1);
    cnf.equal(&arrived, &departed);
    if let Some(limit) = limit
        && let Some(&above_limit) = arrived.get(limit)
    {
        cnf.add([!above_limit]);
    }
}

/// The largest sum that some numbers in unary can have.
fn largest_sum(numbers: &[&[Lit]]) -> usize {
    numbers.iter().map(|number| number.len()).sum()
}
