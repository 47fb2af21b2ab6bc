//! The positions in which a Fool's plan of some length could end.
//!
//! The number of pegs and the class leave very few dead positions, and a pagoda shows most of those to
//! be out of reach.

use pegsat_bounds::Derivation;
use pegsat_cnf::{Answer, Monitor};
use pegsat_encode::Endings;
use pegsat_game::{Goal, Pagoda, Position, Task};
use pegsat_solvers::{Backend, Run};

use crate::SolveError;
use crate::tuning::{DEAD_END_CONFLICTS, DEAD_END_WORK, MOST_DEAD_ENDS};

/// What is known of a task's last position.
#[derive(Default)]
pub(super) struct DeadEnds {
    /// The dead ends that are out of reach, each with the pagodas that show it.
    pub(super) excluded: Vec<(Position, Vec<Pagoda>)>,
    /// Whether there is no other dead end.
    pub(super) exhausted: bool,
    pub(super) work: u64,
}

impl DeadEnds {
    /// Has a solver list the dead ends, and tries pagodas on each, for at most so much work.
    pub(super) fn list(task: &Task, most_work: u64, monitor: &dyn Monitor) -> Result<Self, SolveError> {
        let mut found = Self::default();
        let mut endings = Endings::new(task);
        let Some(mut solver) =
            Backend::Batsat.incremental(Run::limited(0, Some(DEAD_END_CONFLICTS), monitor))
        else {
            return Ok(found);
        };
        let work_for_each = DEAD_END_WORK * (task.board.jumps().len() * task.board.size()) as u64 + 1;
        let affordable = (most_work / work_for_each) as usize;
        for listed in 0..MOST_DEAD_ENDS.min(affordable) {
            found.work += work_for_each;
            let answer = solver.solve(endings.cnf(), &[])?;
            let Answer::Sat(model) = answer else {
                let all_are_excluded = listed == found.excluded.len();
                found.exhausted = answer == Answer::Unsat && all_are_excluded;
                break;
            };
            let dead_end = endings.read_and_exclude(&model);
            let reaching_it = task.with_goal(Goal::exact(dead_end.clone()));
            let derivation = Derivation { budgets: 0, ..Derivation::default() };
            let pruning = derivation.run_until(&reaching_it, &mut || !monitor.proceed(0));
            if pruning.refutes() {
                found.excluded.push((dead_end, pruning.chain().to_vec()));
            }
        }
        Ok(found)
    }
}
