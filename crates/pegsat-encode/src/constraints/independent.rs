//! One order for jumps that share no hole (the paper's section 4.2).

use pegsat_cnf::{Builder, Clauses, Lit, Name};
use pegsat_game::{Board, JumpId, Task};

use crate::StepKind;
use crate::names::Indexed;
use crate::unrolling::{Step, Unrolling};

/// From revision 2, on a board of up to so many holes, each two sources get a clause and no variable.
const BY_PAIRS: usize = 64;

/// Adds the rule that suits the kind of step.
pub(crate) fn order(cnf: &mut Builder, task: &Task, kind: StepKind, revision: u32, unrolling: &Unrolling) {
    let board = &task.board;
    for index in 1..unrolling.steps.len() {
        match kind {
            _ if unrolling.inserted.iter().any(|(at, _)| (index - 1..=index).contains(at)) => {}
            StepKind::Bag => {}
            // The step that continues the prefix costs nothing only where it is.
            StepKind::Move if index == 1 && task.moving.is_some() => {}
            StepKind::Move => ascending_moves(cnf, board, unrolling, index, revision),
            StepKind::Jump => ascending(cnf, board, unrolling, index),
            StepKind::Disjoint => earliest_step(cnf, board, unrolling, index),
            StepKind::Round => {
                earliest_round(cnf, board, &unrolling.steps[index - 1], &unrolling.steps[index]);
            }
        }
    }
}

/// A jump does not follow a higher one that it is independent of. Two jumps in a row are independent
/// exactly when the second was legal before the first.
///
/// Where moves are counted, the rule is off if swapping the two would cut a move (section 8.2). It is
/// also off where a condition pins one of them.
pub(crate) fn ascending(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize) {
    let cnf = cnf.family("ascending");
    let (earlier, later) = (&unrolling.steps[index - 1], &unrolling.steps[index]);
    let continues = |index: usize| unrolling.continues.get(index).copied().unwrap_or(Lit::FALSE);
    let context = [[continues(index - 1), continues(index + 1)], unrolling.pins(index)].concat();
    let mut higher = Lit::FALSE;
    for id in board.jump_ids().rev() {
        let dependent: Vec<Lit> = if unrolling.has_every_state() {
            unrolling.states[index - 1].forbidding(board[id]).into()
        } else {
            neighbours(board, id).into_iter().map(|other| earlier[other]).collect()
        };
        cnf.add([!later[id], !higher].into_iter().chain(context.iter().copied()).chain(dependent));
        higher = cnf.or(earlier.name("higher").jump(id), [higher, earlier[id]]);
    }
}

/// A move does not follow one from a higher hole if the two could swap places.
fn ascending_moves(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize, revision: u32) {
    let cnf = cnf.family("ascending_moves");
    let (earlier, later) = (&unrolling.moves[index - 1], &unrolling.moves[index]);
    let (step, mut ties) = (&unrolling.steps[index], Vec::new());
    for hole in board.holes() {
        let [before, between, after] =
            [index - 1, index, index + 1].map(|state| unrolling.states[state][hole]);
        let name = step.name("tie").hole(hole);
        if revision == 1 {
            ties.push(cnf.and(name.at(1), [before, !between, later.visited[hole]]));
            ties.push(cnf.and(name.at(2), [earlier.target[hole], later.captured[hole]]));
            ties.push(cnf.and(name.at(3), [earlier.visited[hole], later.target[hole]]));
        } else if [later.visited[hole], later.captured[hole]] != [Lit::FALSE; 2] {
            // A hole ties them if both use it, and not just to pass through.
            let tie = cnf.fresh(name);
            cnf.implies(tie, [earlier.visited[hole], earlier.captured[hole]]);
            cnf.implies(tie, [later.visited[hole], later.captured[hole]]);
            cnf.implies(tie, [before, between, after]);
            cnf.implies(tie, [!between, earlier.target[hole]]);
            cnf.implies(tie, [!between, later.captured[hole]]);
            cnf.implies(tie, [between, later.visited[hole]]);
            ties.push(tie);
        }
    }
    let by_pairs = revision > 1 && board.size() <= BY_PAIRS;
    let name = step.name("dependent");
    let dependent = if revision == 1 { cnf.or(name, ties) } else { one_of(cnf, name, ties) };
    let mut higher = if by_pairs { Vec::new() } else { vec![Lit::FALSE] };
    for hole in board.holes().rev() {
        higher
            .iter()
            .for_each(|&source| cnf.add([!later.source[hole], !source, dependent, unrolling.pins(index)[1]]));
        higher.push(earlier.source[hole]);
        if !by_pairs {
            higher = vec![cnf.or(unrolling.steps[index - 1].name("higher").hole(hole), higher)];
        }
    }
}

/// A literal that is true only if one of these is.
fn one_of(cnf: &mut Clauses, name: Name, lits: Vec<Lit>) -> Lit {
    let any = cnf.fresh(name);
    cnf.implies(any, lits);
    any
}

/// A jump was not legal a step earlier, or it would have been played there.
fn earliest_step(cnf: &mut Builder, board: &Board, unrolling: &Unrolling, index: usize) {
    let cnf = cnf.family("earliest_step");
    for (id, played) in unrolling.steps[index].entries() {
        cnf.implies(played, unrolling.states[index - 1].forbidding(board[id]));
    }
}

/// Some jump has touched a jump's holes since its entry in the round before, or it would have been
/// played there.
fn earliest_round(cnf: &mut Builder, board: &Board, earlier: &Step, later: &Step) {
    let cnf = cnf.family("earliest_round");
    let places = |step: &Step| {
        let mut places = vec![usize::MAX; board.jumps().len()];
        for (place, (id, _)) in step.entries().enumerate() {
            places[id.index()] = place;
        }
        places
    };
    let (earlier_places, later_places) = (places(earlier), places(later));
    for (id, played) in later.entries().filter(|&(id, _)| earlier[id] != Lit::FALSE) {
        let neighbours = neighbours(board, id);
        let since = neighbours
            .iter()
            .filter(|other| earlier_places[other.index()] > earlier_places[id.index()])
            .map(|&other| earlier[other]);
        let until = neighbours
            .iter()
            .filter(|other| later_places[other.index()] < later_places[id.index()])
            .map(|&other| later[other]);
        cnf.implies(played, since.chain(until));
    }
}

/// The jumps that share a hole with this one.
fn neighbours(board: &Board, id: JumpId) -> Vec<JumpId> {
    let mut neighbours: Vec<JumpId> =
        board[id].holes().iter().flat_map(|&hole| board.touching(hole)).copied().collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    neighbours
}
