//! Checking colourings and branches, and that some cases make up a goal.

use pegsat_game::{Classes, Hole, Position, Task};

use crate::{Branch, Flaw, Holes};

/// The holes on which a goal of one peg lets it stand. Other goals have no such list, and with an open start the class
/// says nothing of it.
fn single_pegs(Task { goal, choice, .. }: &Task) -> Option<Vec<Hole>> {
    let allowed = if goal.full.count() > 0 { goal.full.clone() } else { goal.empty.complement() };
    (goal.pegs == Some(1) && choice.is_empty()).then(|| allowed.pegs().collect())
}

pub(super) fn class(task: &Task, colourings: &[Holes]) -> Result<(), Flaw> {
    let (board, goal) = (&task.board, &task.goal);
    let colourings = colourings
        .iter()
        .map(|holes| Position::from_numbers(board.size(), holes))
        .collect::<Result<Vec<_>, _>>()?;
    Classes::check(board, &colourings)?;
    let odd = |colouring: &Position| colouring.shared(&task.start) % 2 == 1;
    let against_goal = |colouring: &Position| {
        colouring.pegs().all(|hole| goal.value(hole).is_some() && !task.choice.has(hole))
            && (colouring.shared(&goal.full) % 2 == 1) != odd(colouring)
    };
    let against_peg = |&hole: &Hole| colourings.iter().any(|colouring| colouring.has(hole) != odd(colouring));
    if colourings.iter().any(against_goal)
        || single_pegs(task).is_some_and(|finishes| finishes.iter().all(against_peg))
    {
        return Ok(());
    }
    Err("the colourings do not rule the goal out".to_owned())
}

pub(super) fn branches(task: &Task, branches: &[Branch]) -> Result<(), Flaw> {
    let read = |branch: &Branch| match *branch {
        Branch::Fork { jump, times, often_first } => {
            let jump = task
                .board
                .jump_ids()
                .nth(jump)
                .ok_or_else(|| format!("the board has no jump number {jump}"))?;
            Ok(pegsat_game::Branch::Fork { jump, times, often_first })
        }
        Branch::Leaf { ref pagoda, toll } => Ok(pegsat_game::Branch::Leaf(pagoda.unchecked()?, toll)),
    };
    pegsat_game::Branch::check(task, &branches.iter().map(read).collect::<Result<Vec<_>, Flaw>>()?)
}

/// Each case's task, if between them they have every finish that the class allows.
pub(super) fn cases(task: &Task, finishes: &[Option<&Holes>]) -> Result<Vec<Task>, Flaw> {
    let board = &task.board;
    let mut open = single_pegs(task).map(|allowed| {
        // Finding the colourings need not be trusted, as each is checked.
        let classes = board.classes();
        let colourings: Vec<&Position> =
            classes.basis().iter().filter(|holes| Classes::is_colouring(board, holes)).collect();
        let fits = |hole: &Hole| {
            colourings.iter().all(|holes| holes.has(*hole) == (holes.shared(&task.start) % 2 == 1))
        };
        allowed.into_iter().filter(fits).collect::<Vec<_>>()
    });
    let mut tasks = Vec::new();
    for holes in finishes {
        let Some(holes) = holes else {
            open = Some(Vec::new());
            tasks.push(task.clone());
            continue;
        };
        let allowed = Position::from_numbers(board.size(), holes)?;
        open.iter_mut().for_each(|open| open.retain(|&hole| !allowed.has(hole)));
        tasks.push(task.with_goal(task.goal.with_one_peg_on(allowed)));
    }
    match open.as_deref() {
        Some([]) => Ok(tasks),
        Some([hole, ..]) => Err(format!("no case has the last peg on {}", board.name(*hole))),
        None => Err("no case covers the goal".to_owned()),
    }
}
