//! The prover for a long last move, by George Bell's method: it plays the move backward from the goal in every way.
//!
//! A long move has few ways. The position before each is the goal of a task with no condition, which is for pagodas, a
//! beam and the exact search.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_game::{Conditions, Goal, Hole, JumpId, Position, Task};
use pegsat_search::beam::{ANY_PLAN_HOLES, Swept, any_plan};
use pegsat_search::exact::{Aim, Bounds, Exact, HOLES, Search};

use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Context, Proof, quick_pruning};
use crate::tuning::{BACKWARD, QUICK_BUDGETS};
use crate::{Pagodas, PlanSource, Prover, Reason, Settings, SolveError};

/// A task with no condition, and the last jumps, which follow its plan.
type Opening = (Task, Vec<JumpId>);

/// The tasks that nobody has taken, and the number of those that are not refuted.
type Queue = (Vec<Opening>, usize);

pub(crate) struct Backward {
    analysis: Arc<Analysis>,
    /// The cost that a refutation rules out, unless it rules out every plan.
    cost: Option<usize>,
    /// The first of the team lists them.
    open: Arc<Mutex<Option<Queue>>>,
    searching: Option<(Box<Search>, Vec<JumpId>)>,
}

impl Backward {
    /// One for each thread, if a last move is the only condition.
    pub(crate) fn team(analysis: &Arc<Analysis>, settings: &Settings, cost: Option<usize>) -> Vec<Self> {
        let Task { board, conditions, .. } = &analysis.whole.task;
        let (last_move, open) = (conditions.last_move, Arc::default());
        let is_wanted = last_move > 0
            && *conditions == Conditions { last_move, ..Conditions::default() }
            && board.size() <= HOLES.min(ANY_PLAN_HOLES)
            && !settings.no_beam
            && settings.pagodas() == Pagodas::Auto;
        let worker =
            |_| Self { analysis: Arc::clone(analysis), cost, open: Arc::clone(&open), searching: None };
        (0..if is_wanted { settings.threads() } else { 0 }).map(worker).collect()
    }

    /// The tasks that between them have all the plans of some starts, unless they are too many or a goal is not exact.
    fn openings(&self, slice: &mut Slice<Proof>) -> Option<Vec<Opening>> {
        let (mut all, mut known) = (Vec::new(), BTreeMap::new());
        for task in self.analysis.fixed().iter().flat_map(|one| &one.cases).map(|case| &case.task) {
            let goal =
                Some(&task.goal).filter(|goal| goal.is_exact() && goal.accepts(&task.board, &goal.full))?;
            let ways =
                known.entry(goal.full.clone()).or_insert_with(|| before_last_move(task, slice)).as_ref()?;
            all.extend(ways.iter().map(|(before, jumps)| {
                (
                    Task { conditions: Conditions::default(), ..task.with_goal(Goal::exact(before.clone())) },
                    jumps.clone(),
                )
            }));
            (all.len() <= BACKWARD.2).then_some(())?;
        }
        Some(all)
    }

    /// Tries the quick ways on a task, and else begins its search. Says whether it is refuted.
    fn begin(&mut self, (task, last): Opening, context: &Context, slice: &mut Slice<Proof>) -> bool {
        slice.work += (task.board.size() * task.board.jumps().len()) as u64 * 100;
        if task.jump_range().is_none()
            || Weighing::default().advance(&task).is_some_and(|pruning| pruning.refutes())
        {
            return true;
        }
        let pruning = quick_pruning(&task, QUICK_BUDGETS.2, context, slice);
        let (swept, work) =
            any_plan(&task, &pruning, BACKWARD.3, context.settings.seed, &|| context.is_stopped());
        slice.work += work;
        if let Swept::Plan(jumps) = swept {
            slice.report_plan([jumps, last].concat(), PlanSource::Beam, None);
        } else if !pruning.refutes() && context.settings.prover() != Prover::Sat {
            let exact = Exact::new(&task, &Bounds::new(pruning.jumps(), pruning.budgets()));
            self.searching = Some((Box::new(exact.search(Aim::Jumps, &context.room)), last));
        }
        pruning.refutes()
    }
}

/// Each position from which the last move's jumps lead to the goal, with such jumps; unless there are too many ways.
fn before_last_move(task: &Task, slice: &mut Slice<Proof>) -> Option<BTreeMap<Position, Vec<JumpId>>> {
    let (board, finish, mut room) = (&task.board, &task.goal.full, BACKWARD.1);
    let mut layer: BTreeMap<(Position, Hole), Vec<JumpId>> =
        finish.pegs().map(|peg| ((finish.clone(), peg), Vec::new())).collect();
    for _ in 0..task.conditions.last_move {
        room = room.checked_sub(layer.len())?;
        slice.work += 2000 * layer.len() as u64;
        for ((after, peg), later) in std::mem::take(&mut layer) {
            let vacancies = after.complement();
            for &id in
                board.touching(peg).iter().filter(|&&id| board[id].to == peg && vacancies.allows(board[id]))
            {
                let mut before = after.clone();
                before.flip(board[id]);
                layer.entry((before, board[id].from)).or_insert_with(|| [&[id], &later[..]].concat());
            }
        }
    }
    Some(layer.into_iter().map(|((before, _), jumps)| (before, jumps)).collect())
}

impl Worker<Context> for Backward {
    const NAME: &'static str = "backward";
    type Report = Proof;

    fn step(&mut self, context: &Context, slice: &mut Slice<Proof>) -> Result<Status, SolveError> {
        let is_refuted = if let Some((search, last)) = self.searching.take() {
            let (work, found) = search.run.advance(slice.budget, &|| context.is_stopped());
            slice.work += work;
            match &found {
                None => self.searching = Some((search, last)),
                Some(Ok(Some(jumps))) => {
                    slice.report_plan([&jumps[..], &last].concat(), PlanSource::Search, None);
                }
                Some(_) => {}
            }
            matches!(found, Some(Ok(None)))
        } else {
            // One task more than there are stands for the listing itself.
            let listed = |all: Vec<Opening>| (all.len() + 1 + usize::from(!self.analysis.is_covered), all);
            let mut open = lock(&self.open);
            let is_first = open.is_none();
            let (waiting, _) = open.get_or_insert_with(|| {
                let (count, all) = self.openings(slice).map_or((usize::MAX, Vec::new()), listed);
                (all, count)
            });
            let next = waiting.pop_if(|_| !is_first);
            drop(open);
            match next {
                Some(opening) => self.begin(opening, context, slice),
                None if is_first => true,
                None => return Ok(Status::Done),
            }
        };
        if let Some((_, left)) = lock(&self.open).as_mut().filter(|_| is_refuted) {
            *left -= 1;
            let may_prove = *left == 0 && context.settings.prover() != Prover::Sat;
            slice.reports.extend(may_prove.then(|| Proof::refuting(self.cost, Reason::Searched, None)));
        }
        Ok(Status::Running)
    }
}
