//! A move's jumps hang together. Otherwise a detached loop would capture pegs for nothing.
//!
//! This is vertex elimination, as in Rankooh and Rintanen (2022): the holes are taken away one by one,
//! and each hands its connections on to its neighbours. Every new variable is a function of the jumps.

use std::collections::{BTreeMap, BTreeSet};

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Hole, Jump};

use crate::names::Indexed;
use crate::unrolling::{Move, Step};

/// One of each pair of opposite jumps, with the literal that either is played.
pub(super) fn lines(cnf: &mut Builder, board: &Board, step: &Step) -> Vec<(Jump, Lit)> {
    let cnf = cnf.family("lines");
    let mut lines = Vec::new();
    for (id, played) in step.entries() {
        let jump = board[id];
        let opposite = board.id_of(jump.reversed()).filter(|&other| step[other] != Lit::FALSE);
        match opposite {
            Some(other) if other < id => {}
            Some(other) => {
                cnf.add([!played, !step[other]]);
                lines.push((jump, cnf.or(step.name("line").jump(id), [played, step[other]])));
            }
            None => lines.push((jump, played)),
        }
    }
    lines
}

/// Every hole that the move visits, on the tracks that are `wanted`, is connected to its source.
pub(super) fn to_source(
    cnf: &mut Builder,
    board: &Board,
    step: &Step,
    lines: &[(Jump, Lit)],
    moved: &Move,
    wanted: impl Fn(Hole) -> bool,
) {
    let cnf = cnf.family("to_source");
    // Whether two holes are joined through those that are gone, and whether a hole so reaches the source.
    let mut joined: Vec<BTreeMap<Hole, Lit>> = vec![BTreeMap::new(); board.size()];
    let mut rooted = moved.source.clone();
    for &(jump, played) in lines.iter().filter(|(jump, _)| wanted(jump.from)) {
        join(
            cnf,
            step.name("joined").hole(jump.over),
            &mut joined,
            [jump.from, jump.to],
            [played, Lit::TRUE],
        );
    }
    let mut queue: BTreeSet<(usize, Hole)> =
        board.holes().filter(|&hole| wanted(hole)).map(|hole| (joined[hole.index()].len(), hole)).collect();
    while let Some((_, hole)) = queue.pop_first() {
        let neighbours: Vec<(Hole, Lit)> = std::mem::take(&mut joined[hole.index()]).into_iter().collect();
        cnf.implies(moved.visited[hole], neighbours.iter().map(|&(_, link)| link).chain([rooted[hole]]));
        for &(neighbour, _) in &neighbours {
            queue.remove(&(joined[neighbour.index()].len(), neighbour));
            joined[neighbour.index()].remove(&hole);
        }
        for (index, &(neighbour, link)) in neighbours.iter().enumerate() {
            let name = step.name("rooted").hole(hole).hole(neighbour);
            rooted[neighbour] = or_both(cnf, name, rooted[neighbour], [link, rooted[hole]]);
            for &(other, other_link) in &neighbours[..index] {
                join(
                    cnf,
                    step.name("joined").hole(hole),
                    &mut joined,
                    [neighbour, other],
                    [link, other_link],
                );
            }
        }
        queue.extend(neighbours.iter().map(|&(neighbour, _)| (joined[neighbour.index()].len(), neighbour)));
    }
}

/// Two holes are also joined if both links hold.
fn join(
    cnf: &mut Clauses,
    name: Name,
    joined: &mut [BTreeMap<Hole, Lit>],
    [one, other]: [Hole; 2],
    links: [Lit; 2],
) {
    let old = joined[one.index()].get(&other).copied().unwrap_or(Lit::FALSE);
    let either = or_both(cnf, name.hole(one).hole(other), old, links);
    joined[one.index()].insert(other, either);
    joined[other.index()].insert(one, either);
}

/// The literal for `old`, or else both of the others.
fn or_both(cnf: &mut Clauses, name: Name, old: Lit, [first, second]: [Lit; 2]) -> Lit {
    if second == Lit::TRUE {
        return cnf.or(name, [old, first]);
    }
    let new = cnf.fresh(name);
    cnf.implies(new, [old, first]);
    cnf.implies(new, [old, second]);
    cnf.implies(old, [new]);
    cnf.add([!first, !second, new]);
    new
}
