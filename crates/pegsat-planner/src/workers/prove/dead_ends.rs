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
use crate::tuning::DEAD_ENDS;

/// What is known of a task's last position.
#[derive(Default)]
pub(super) struct DeadEnds {
    /// Those that pagodas rule out.
    pub(super) excluded: Vec<(Position, Vec<Pagoda>)>,
    /// Whether there is no other.
    pub(super) exhausted: bool,
    pub(super) work: u64,
}

impl DeadEnds {
    /// Lists them, for at most so much work.
    pub(super) fn list(task: &Task, most: u64, monitor: &dyn Monitor) -> Result<Self, SolveError> {
        let mut found = Self::default();
        let mut endings = Endings::new(task);
        let Some(mut solver) = Backend::Batsat.incremental(Run::limited(0, Some(DEAD_ENDS.1), monitor))
        else {
            return Ok(found);
        };
        let each = DEAD_ENDS.2 * (task.board.jumps().len() * task.board.size()) as u64 + 1;
        for listed in 0..DEAD_ENDS.0.min((most / each) as usize) {
            found.work += each;
            match solver.solve(endings.cnf(), &[])? {
                Answer::Sat(model) => {
                    let position = endings.take(&model);
                    let pruning = Derivation { budgets: 0, ..Derivation::default() }
                        .run_until(&task.with_goal(Goal::exact(position.clone())), &mut || {
                            !monitor.proceed(0)
                        });
                    found.excluded.extend(pruning.refutes().then(|| (position, pruning.chain().to_vec())));
                }
                ended => {
                    found.exhausted = ended == Answer::Unsat && listed == found.excluded.len();
                    break;
                }
            }
        }
        Ok(found)
    }
}
