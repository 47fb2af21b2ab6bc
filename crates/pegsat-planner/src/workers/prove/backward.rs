//! The prover for a long last move, by George Bell's method: it plays the move backward from the goal in every way.
//!
//! A long move has few ways. The position before each is the goal of a task with no condition, which is for pagodas, a
//! beam and the exact search.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};

use pegsat_bounds::Weighing;
use pegsat_game::{Conditions, Goal, Hole, JumpId, Position, Task};
use pegsat_search::beam::{AnyPlanBeam, BeamOutcome};
use pegsat_search::exact::{Aim, ExactOptions, ExactOutcome, ExactSearch, ExactSolver};

use crate::engine::{Slice, Status, Worker, lock};
use crate::question::{Analysis, Conclusion, Context, Target, quick_pruning};
use crate::tuning::{
    BACKWARD_POSITION_WORK, BACKWARD_POSITIONS, BEAM_PAGODAS, MOST_OPENINGS, OPENING_BEAM_WIDTH, OPENING_WORK,
};
use crate::{Pagodas, PlanSource, Prover, Reason, Settings, SolveError};

/// The part of a game before its last jumps.
struct Opening {
    /// It has no condition, and its goal is the position before those jumps.
    task: Task,
    last_jumps: Vec<JumpId>,
}

/// The openings that the team shares.
struct Openings {
    /// Those that nobody has taken.
    waiting: Vec<Opening>,
    /// The number that are not refuted.
    unrefuted: usize,
    /// Whether every plan begins with one of them.
    is_complete: bool,
}

/// An exact search on an opening.
struct OpeningSearch {
    search: Box<ExactSearch>,
    last_jumps: Vec<JumpId>,
}

/// What a slice has shown of an opening.
#[derive(PartialEq, Eq)]
enum Shown {
    Refuted,
    NotRefuted,
}

pub(crate) struct Backward {
    analysis: Arc<Analysis>,
    target: Target,
    /// The first worker to run lists them.
    openings: Arc<Mutex<Option<Openings>>>,
    searching: Option<OpeningSearch>,
}

impl Backward {
    /// Whether a long last move is the only condition, and the searches and the pagodas may be used.
    pub(crate) fn takes(task: &Task, settings: &Settings) -> bool {
        let last_move = task.conditions.last_move;
        last_move > 0
            && task.conditions == Conditions { last_move, ..Conditions::default() }
            && task.board.size() <= ExactSolver::MOST_HOLES.min(AnyPlanBeam::MOST_HOLES)
            && !settings.sat_only
            && settings.pagodas() == Pagodas::Auto
    }

    /// One for each thread.
    pub(crate) fn team(analysis: &Arc<Analysis>, settings: &Settings, target: Target) -> Vec<Self> {
        let openings = Arc::default();
        let worker = |_| Self {
            analysis: Arc::clone(analysis),
            target,
            openings: Arc::clone(&openings),
            searching: None,
        };
        (0..settings.threads()).map(worker).collect()
    }

    /// The openings of the listed starts, unless they are too many or a goal is not one position.
    fn list(&self, slice: &mut Slice<Conclusion>) -> Option<Vec<Opening>> {
        let mut openings = Vec::new();
        let mut ways_by_finish = BTreeMap::new();
        for case in self.analysis.fixed_starts().iter().flat_map(|start| &start.cases) {
            let task = &case.task;
            let finish = &task.goal.full;
            if !task.goal.is_exact() || !task.goal.accepts(&task.board, finish) {
                return None;
            }
            let ways = ways_by_finish.entry(finish.clone()).or_insert_with(|| before_last_move(task, slice));
            for (before, last_jumps) in ways.as_ref()? {
                let task =
                    Task { conditions: Conditions::default(), ..task.with_goal(Goal::exact(before.clone())) };
                openings.push(Opening { task: task.for_any_plan(), last_jumps: last_jumps.clone() });
            }
            if openings.len() > MOST_OPENINGS {
                return None;
            }
        }
        Some(openings)
    }

    /// Tries pagodas and a beam on an opening, and begins its exact search if those settle nothing.
    fn begin(
        &mut self,
        opening: Opening,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Result<Shown, SolveError> {
        let Opening { task, last_jumps } = opening;
        slice.work += OPENING_WORK * (task.board.size() * task.board.jumps().len()) as u64;
        if task.jump_range().is_none() || Weighing::at_once(&task).is_some() {
            return Ok(Shown::Refuted);
        }
        let pruning = quick_pruning(&task, BEAM_PAGODAS, context, slice);
        let beam = AnyPlanBeam { width: OPENING_BEAM_WIDTH, seed: context.settings.seed };
        let progress = beam.run(&task, &pruning, &|| context.is_stopped())?;
        slice.work += progress.work;
        if pruning.refutes() {
            return Ok(Shown::Refuted);
        }
        if let Some(BeamOutcome::Plan(jumps)) = progress.result {
            slice.report_plan([jumps, last_jumps].concat(), PlanSource::Beam);
        } else if context.settings.prover() != Prover::Sat {
            let solver = ExactSolver::new(&task, &ExactOptions::new(pruning.jumps(), pruning.budgets()))?;
            let search = Box::new(solver.search(Aim::Jumps, &context.memory));
            self.searching = Some(OpeningSearch { search, last_jumps });
        }
        Ok(Shown::NotRefuted)
    }

    /// Goes on with an exact search. One that runs out of memory is dropped, and its opening stays unrefuted.
    fn search(
        &mut self,
        searching: OpeningSearch,
        context: &Context,
        slice: &mut Slice<Conclusion>,
    ) -> Shown {
        let progress = searching.search.advance(slice.budget, &|| context.is_stopped());
        slice.work += progress.work;
        match progress.result {
            None => self.searching = Some(searching),
            Some(ExactOutcome::Plan(jumps)) => {
                slice.report_plan([jumps, searching.last_jumps].concat(), PlanSource::Search);
            }
            Some(ExactOutcome::NoPlan) => return Shown::Refuted,
            Some(ExactOutcome::OutOfMemory) => {}
        }
        Shown::NotRefuted
    }

    fn report_if_all_refuted(&self, openings: &Openings, context: &Context, slice: &mut Slice<Conclusion>) {
        if openings.is_complete && openings.unrefuted == 0 && context.settings.prover() != Prover::Sat {
            slice.reports.push(self.target.refuted(Reason::Searched, None));
        }
    }
}

/// Each position from which the last move's jumps lead to the goal, with such jumps; unless there are too many ways.
fn before_last_move(task: &Task, slice: &mut Slice<Conclusion>) -> Option<BTreeMap<Position, Vec<JumpId>>> {
    let board = &task.board;
    let finish = &task.goal.full;
    let mut positions_left = BACKWARD_POSITIONS;
    // A position and the hole of the moving peg, with the jumps from there to the finish.
    let mut layer: BTreeMap<(Position, Hole), Vec<JumpId>> =
        finish.pegs().map(|peg| ((finish.clone(), peg), Vec::new())).collect();
    for _ in 0..task.conditions.last_move {
        positions_left = positions_left.checked_sub(layer.len())?;
        slice.work += BACKWARD_POSITION_WORK * layer.len() as u64;
        for ((after, peg), later_jumps) in std::mem::take(&mut layer) {
            for &id in board.touching(peg) {
                let jump = board[id];
                if jump.to == peg && !after.has(jump.over) && !after.has(jump.from) {
                    let mut before = after.clone();
                    before.flip(jump);
                    layer.entry((before, jump.from)).or_insert_with(|| [&[id], &later_jumps[..]].concat());
                }
            }
        }
    }
    Some(layer.into_iter().map(|((before, _), jumps)| (before, jumps)).collect())
}

impl Worker<Context> for Backward {
    const NAME: &'static str = "backward";
    type Report = Conclusion;

    fn step(&mut self, context: &Context, slice: &mut Slice<Conclusion>) -> Result<Status, SolveError> {
        let shown = if let Some(searching) = self.searching.take() {
            self.search(searching, context, slice)
        } else {
            let mut shared = lock(&self.openings);
            let Some(openings) = &mut *shared else {
                let listed = self.list(slice);
                let is_complete = listed.is_some() && self.analysis.lists_all_starts();
                let waiting = listed.unwrap_or_default();
                let openings = shared.insert(Openings { unrefuted: waiting.len(), waiting, is_complete });
                self.report_if_all_refuted(openings, context, slice);
                return Ok(Status::Running);
            };
            let Some(opening) = openings.waiting.pop() else { return Ok(Status::Done) };
            drop(shared);
            self.begin(opening, context, slice)?
        };
        if shown == Shown::Refuted
            && let Some(openings) = &mut *lock(&self.openings)
        {
            openings.unrefuted -= 1;
            self.report_if_all_refuted(openings, context, slice);
        }
        Ok(Status::Running)
    }
}
