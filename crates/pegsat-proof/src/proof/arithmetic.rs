//! Checking colourings, pagodas, and that some cases make up a goal.

use pegsat_formats::Names;
use pegsat_game::{Board, Classes, Goal, Hole, Pagoda, Position, Pruning, Task};

use super::Flaw;
use super::manifest::{Holes, Weights};

pub(super) fn holes(board: &Board, names: &Holes) -> Result<Position, Flaw> {
    let known = Names::new(board, &[]);
    let hole =
        |name: &String| known.exact(name).ok_or_else(|| format!("the hole {name:?} is not on the board"));
    Ok(Position::with_pegs(board.size(), names.iter().map(hole).collect::<Result<Vec<_>, _>>()?))
}

/// The holes on which a goal of one peg lets it stand. Other goals have no such list.
fn single_pegs(goal: &Goal) -> Option<Vec<Hole>> {
    let allowed = if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() };
    (goal.pegs == Some(1)).then(|| allowed.pegs().collect())
}

pub(super) fn class(task: &Task, colourings: &[Holes]) -> Result<(), Flaw> {
    let (board, goal) = (&task.board, &task.goal);
    let colourings = colourings.iter().map(|names| holes(board, names)).collect::<Result<Vec<_>, _>>()?;
    if let Some(index) = colourings.iter().position(|colouring| !Classes::is_colouring(board, colouring)) {
        return Err(format!("a jump changes one or three holes of colouring {}", index + 1));
    }
    let odd = |colouring: &Position| colouring.shared(&task.start) % 2 == 1;
    let against_goal = |colouring: &Position| {
        colouring.pegs().all(|hole| goal.value(hole).is_some())
            && (colouring.shared(&goal.full) % 2 == 1) != odd(colouring)
    };
    let against_peg = |&hole: &Hole| colourings.iter().any(|colouring| colouring.has(hole) != odd(colouring));
    if colourings.iter().any(against_goal)
        || single_pegs(goal).is_some_and(|finishes| finishes.iter().all(against_peg))
    {
        return Ok(());
    }
    Err("the colourings do not rule the goal out".to_owned())
}

/// Each case's task, if between them they have every finish that the class allows.
pub(super) fn cases(task: &Task, finishes: &[Option<&Holes>]) -> Result<Vec<Task>, Flaw> {
    let board = &task.board;
    let mut open = single_pegs(&task.goal).map(|allowed| {
        let by_class = Classes::of(board).finishes(&task.start);
        allowed.into_iter().filter(|&hole| by_class.has(hole)).collect::<Vec<_>>()
    });
    let mut tasks = Vec::new();
    for names in finishes {
        let Some(names) = names else {
            open = Some(Vec::new());
            tasks.push(task.clone());
            continue;
        };
        let allowed = holes(board, names)?;
        open.iter_mut().for_each(|open| open.retain(|&hole| !allowed.has(hole)));
        tasks.push(task.with_goal(task.goal.with_one_peg_on(allowed)));
    }
    match open.as_deref() {
        Some([]) => Ok(tasks),
        Some([hole, ..]) => Err(format!("no case has the last peg on {}", board.name(*hole))),
        None => Err("no case covers the goal".to_owned()),
    }
}

pub(super) fn pagodas(all: &[Weights]) -> Result<Vec<Pagoda>, Flaw> {
    let one = |(number, Weights { weights, sum }): (usize, &Weights)| {
        let pagoda = weights
            .split_whitespace()
            .map(|weight| weight.parse().ok())
            .collect::<Option<_>>()
            .and_then(Pagoda::new);
        let adds_up = |pagoda: &Pagoda| {
            pagoda.weights().iter().map(|&weight| i128::from(weight)).sum::<i128>() == i128::from(*sum)
        };
        pagoda.filter(adds_up).ok_or_else(|| {
            format!("the weights of pagoda {number} are not whole numbers with the stated sum")
        })
    };
    (1..).zip(all).map(one).collect()
}

pub(super) fn pruning(task: &Task, chain: &[Weights], budgets: &[Weights]) -> Result<Pruning, Flaw> {
    Pruning::checked(task, &pagodas(chain)?, &pagodas(budgets)?).map_err(|index| {
        format!(
            "pagoda {} does not hold: it has no weight for some hole, or a jump raises its total",
            index + 1
        )
    })
}
