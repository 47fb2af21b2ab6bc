//! A move's jumps hang together. Otherwise a detached loop would capture pegs for nothing.
//!
//! This is vertex elimination, as in Rankooh and Rintanen (2022): the holes are taken away one by one,
//! and each hands its connections on to its neighbours. Every new variable is a function of the jumps.

use std::collections::{BTreeMap, BTreeSet};

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Board, Hole};

use crate::names::Indexed;
use crate::unrolling::{JumpLit, Move, Step};

/// Two opposite jumps are not both played. Gives the *lines*: one jump of each such pair, with the literal that either
/// is played. A jump without an opposite is a line too.
pub(super) fn lines(cnf: &mut Builder, board: &Board, step: &Step) -> Vec<JumpLit> {
    let cnf = cnf.family("lines");
    let mut lines = Vec::new();
    for (id, played) in step.jumps() {
        let jump = board[id];
        let opposite = board.id_of(jump.reversed()).filter(|&other| step.can_play(other));
        match opposite {
            // The opposite jump has had its turn, and made the line.
            Some(other) if other < id => {}
            Some(other) => {
                cnf.add([!played, !step[other]]);
                let either = cnf.or(step.name("line").jump(id), [played, step[other]]);
                lines.push(JumpLit { jump, played: either });
            }
            None => lines.push(JumpLit { jump, played }),
        }
    }
    lines
}

/// Every hole that the move visits is connected to its source. This covers only the `wanted` holes, which must make up
/// whole tracks.
pub(super) fn to_source(
    cnf: &mut Builder,
    board: &Board,
    step: &Step,
    lines: &[JumpLit],
    moved: &Move,
    wanted: impl Fn(Hole) -> bool,
) {
    let cnf = cnf.family("to_source");
    let mut graph = LinkGraph { by_hole: vec![BTreeMap::new(); board.size()] };
    for &JumpLit { jump, played } in lines.iter().filter(|line| wanted(line.jump.from)) {
        graph.join(cnf, step.name("joined").hole(jump.over), jump.from, jump.to, [played, Lit::TRUE]);
    }
    // For each hole, the literal that it is the source, or reaches the source through holes that are gone.
    let mut rooted = moved.source.clone();
    // The hole with the fewest neighbours goes first, which makes few new links.
    let mut queue: BTreeSet<(usize, Hole)> =
        board.holes().filter(|&hole| wanted(hole)).map(|hole| (graph.degree(hole), hole)).collect();
    while let Some((_, hole)) = queue.pop_first() {
        let neighbours = graph.neighbours(hole);
        cnf.implies(moved.visited[hole], neighbours.iter().map(|&(_, link)| link).chain([rooted[hole]]));
        for &(neighbour, _) in &neighbours {
            queue.remove(&(graph.degree(neighbour), neighbour));
            graph.remove(hole, neighbour);
        }
        for (index, &(neighbour, link)) in neighbours.iter().enumerate() {
            let name = step.name("rooted").hole(hole).hole(neighbour);
            rooted[neighbour] = or_both(cnf, name, rooted[neighbour], [link, rooted[hole]]);
            for &(other, other_link) in &neighbours[..index] {
                graph.join(cnf, step.name("joined").hole(hole), neighbour, other, [link, other_link]);
            }
        }
        for &(neighbour, _) in &neighbours {
            queue.insert((graph.degree(neighbour), neighbour));
        }
    }
}

/// The graph of the holes that are not gone yet. A link is the literal that the move joins two of them, by a line or
/// through holes that are gone.
struct LinkGraph {
    by_hole: Vec<BTreeMap<Hole, Lit>>,
}

impl LinkGraph {
    fn degree(&self, hole: Hole) -> usize {
        self.by_hole[hole.index()].len()
    }

    /// A hole's neighbours in their order, each with its link.
    fn neighbours(&self, hole: Hole) -> Vec<(Hole, Lit)> {
        self.by_hole[hole.index()].iter().map(|(&neighbour, &link)| (neighbour, link)).collect()
    }

    fn remove(&mut self, one: Hole, other: Hole) {
        self.by_hole[one.index()].remove(&other);
        self.by_hole[other.index()].remove(&one);
    }

    /// Two holes are joined as they were so far, and also if both literals of the `path` hold.
    fn join(&mut self, cnf: &mut Clauses, name: Name, one: Hole, other: Hole, path: [Lit; 2]) {
        let old = self.by_hole[one.index()].get(&other).copied().unwrap_or(Lit::FALSE);
        let link = or_both(cnf, name.hole(one).hole(other), old, path);
        self.by_hole[one.index()].insert(other, link);
        self.by_hole[other.index()].insert(one, link);
    }
}

/// The literal that `old` holds, or that both of the other two do.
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
