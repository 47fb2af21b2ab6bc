//! A run of a solver that can be taken a few conflicts at a time, on the caller's own thread.
//!
//! tandem goes on as if it had not paused, and batsat with a restart. The others cannot pause, so their first
//! turn lasts until they have an answer or are no longer wanted.

use std::cell::Cell;
use std::path::PathBuf;
use std::time::Duration;

use pegsat_io::Stopwatch;

use super::batsat::Batsat;
use super::proof::write_error;
use super::{Backend, Monitor, Run, SharedFormula, SolverError};
use crate::tandem::Search;
use pegsat_cnf::drat::Log;
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Supervisor};

/// How a turn has ended.
#[derive(Debug)]
pub struct Turn {
    /// The conflicts that it took.
    pub conflicts: u64,
    /// The answer, unless the solver needs another turn.
    pub answer: Option<Answer>,
}

/// A solver that works only while it is asked to.
pub struct Resumable {
    solver: Solver,
    seed: u64,
    proof: Option<PathBuf>,
    supervisor: Supervisor,
    /// If a question is open: the solver's counts when that was asked, and its time since.
    open: Option<([u64; 3], Duration)>,
}

enum Solver {
    /// Its search takes in the formula in its first turn.
    Tandem(SharedFormula, Option<Box<Search>>),
    /// With the formula and the assumptions that it has been asked about.
    Batsat(Box<Batsat<Supervisor>>, Cnf, Vec<Lit>),
    Other(Backend, Cnf),
}

impl Resumable {
    /// A run on one formula. It gives up once its supervisor says so.
    pub fn solving(
        backend: &Backend,
        cnf: Cnf,
        seed: u64,
        proof: Option<PathBuf>,
        supervisor: &Supervisor,
    ) -> Result<Self, SolverError> {
        let solver = match backend {
            Backend::Tandem => Solver::Tandem(SharedFormula::new(cnf, proof.as_deref())?, None),
            Backend::Batsat => {
                let log =
                    proof.as_deref().map(|path| Log::create(path).map_err(|error| write_error(path, error)));
                Solver::Batsat(
                    Box::new(Batsat::new(supervisor.clone(), seed, None, log.transpose()?)),
                    cnf,
                    Vec::new(),
                )
            }
            other => Solver::Other(other.clone(), cnf),
        };
        Ok(Self { solver, seed, proof, supervisor: supervisor.clone(), open: None })
    }

    /// A run on a formula that others may be solving too.
    pub fn joining(formula: SharedFormula, seed: u64, supervisor: &Supervisor) -> Self {
        Self {
            solver: Solver::Tandem(formula, None),
            seed,
            proof: None,
            supervisor: supervisor.clone(),
            open: None,
        }
    }

    /// Gives batsat, which is incremental, its next question: a formula that has grown, and assumptions.
    pub fn ask(&mut self, grown: &Cnf, assumed: &[Lit]) {
        if let Solver::Batsat(_, cnf, assumptions) = &mut self.solver {
            (*cnf, *assumptions) = (grown.clone(), assumed.to_vec());
        }
    }

    /// Lets the solver go on for about so many conflicts. Its answer is unknown once it is no longer `wanted`.
    pub fn advance(&mut self, conflicts: u64, wanted: &dyn Fn() -> bool) -> Result<Turn, SolverError> {
        let (started, before, allowed) = (Stopwatch::start(), self.counts(), conflicts.max(1));
        let mut pacer = Pacer { supervisor: &self.supervisor, wanted, allowed: u64::MAX, used: Cell::new(0) };
        let (answer, is_paused) = match &mut self.solver {
            Solver::Other(backend, cnf) => {
                let run = Run { proof: self.proof.as_deref(), ..Run::unlimited(self.seed, &pacer) };
                return backend
                    .solve(cnf, run)
                    .map(|answer| Turn { conflicts: pacer.used.get(), answer: Some(answer) });
            }
            Solver::Tandem(shared, search) => {
                // A turn is short, so it is enough to ask after it.
                (pacer.allowed, pacer.wanted) = (allowed, &|| true);
                *search = search.take().or_else(|| shared.join(self.seed, &pacer).map(Box::new));
                let answer = search.as_mut().map_or(Answer::Unknown, |search| search.run(&pacer));
                (shared.conclude(answer), pacer.used.get() >= allowed && !shared.is_over())
            }
            Solver::Batsat(solver, cnf, assumptions) => {
                solver.allow(allowed);
                let answer = solver.search(cnf, assumptions);
                let is_paused = solver.is_paused();
                let proof = self.proof.as_deref().filter(|_| answer != Answer::Unknown || !is_paused);
                let ended =
                    proof.map_or(Ok(()), |path| solver.finish().map_err(|error| write_error(path, error)));
                (ended.and_then(|()| Backend::Batsat.checked(answer, cnf)), is_paused)
            }
        };
        self.open.get_or_insert((before, Duration::ZERO)).1 += started.elapsed();
        let goes_on = is_paused && self.supervisor.proceed(0) && wanted();
        let answer = Some(answer?).filter(|answer| *answer != Answer::Unknown || !goes_on);
        if answer.is_some() {
            self.end_call();
        }
        Ok(Turn { conflicts: self.counts()[0] - before[0], answer })
    }

    fn counts(&self) -> [u64; 3] {
        match &self.solver {
            Solver::Tandem(_, Some(search)) => search.counts(),
            Solver::Batsat(solver, ..) => solver.counts(),
            _ => [0; 3],
        }
    }

    /// Reports the turns on one question as one call.
    fn end_call(&mut self) {
        if let Some((before, time)) = self.open.take() {
            let (solver, after) =
                (if matches!(self.solver, Solver::Tandem(..)) { "tandem" } else { "batsat" }, self.counts());
            let counts = Counts::of([0, 1, 2].map(|index| after[index] - before[index]));
            self.supervisor.spent(Call { solver, counts, time });
        }
    }
}

impl Drop for Resumable {
    fn drop(&mut self) {
        self.end_call();
    }
}

/// The monitor of one turn.
struct Pacer<'a> {
    supervisor: &'a Supervisor,
    wanted: &'a dyn Fn() -> bool,
    allowed: u64,
    used: Cell<u64>,
}

impl Monitor for Pacer<'_> {
    fn proceed(&self, conflicts: u64) -> bool {
        self.used.set(self.used.get() + conflicts);
        self.used.get() < self.allowed && self.supervisor.proceed(conflicts) && (self.wanted)()
    }

    fn spent(&self, call: Call<'_>) {
        self.supervisor.spent(call);
    }
}
