//! The `splr` back end.
//!
//! splr stops only at a time limit that is set beforehand. So it runs on a thread of its own, which is left
//! behind when the run is stopped, and ends at its time limit. A run without a limit consists of attempts
//! with growing time limits, so that no thread that is left behind goes on for ever.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use splr::SolverError::{EmptyClause, Inconsistent, RootLevelConflict, TimeOut};
use splr::assign::property::Tusize::{NumConflict, NumDecision, NumPropagation};
use splr::types::PropertyDereference;
use splr::{Certificate, Config, SatSolverIF, SolveIF};

use super::error::SolverError;
use super::proof;
use super::run::Run;
use crate::statistics::Statistics;
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Model};
use pegsat_io::Stopwatch;

pub(super) const NAME: &str = "splr";
pub(super) const SUMMARY: &str = "Glucose's line, with preprocessing; not incremental";

/// The time limit of the first attempt, in a run that has no limit.
const FIRST_TIME_LIMIT: Duration = Duration::from_mins(1);
/// Each later attempt gets this multiple of the last one's time.
const TIME_LIMIT_GROWTH: u32 = 8;
/// The time between two questions to the monitor.
const POLL_INTERVAL: Duration = Duration::from_millis(10);

pub(super) fn solve(cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let mut time_limit = run.time_limit().unwrap_or(FIRST_TIME_LIMIT);
    loop {
        let started = Stopwatch::start();
        let Attempt { answer, counts } = attempt(cnf, run, time_limit)?;
        run.monitor.spent(Call { solver: NAME, counts, time: started.elapsed() });
        if answer == Answer::Unsat
            && let Some(path) = run.proof
        {
            proof::adopt(NAME, &raw_proof_path(path), path, cnf)?;
        }
        if answer != Answer::Unknown || run.conflicts.is_some() || !run.monitor.proceed(0) {
            return Ok(answer);
        }
        time_limit *= TIME_LIMIT_GROWTH;
    }
}

/// Where splr writes its own proof, before that is checked and written to `proof`.
fn raw_proof_path(proof: &Path) -> PathBuf {
    proof.with_extension("splr")
}

/// How an attempt has ended.
struct Attempt {
    answer: Answer,
    /// They are unknown if the thread was left behind.
    counts: Counts,
}

/// Runs splr on a thread, and waits until it ends or the monitor says stop.
fn attempt(cnf: &Cnf, run: Run<'_>, time_limit: Duration) -> Result<Attempt, SolverError> {
    let clauses: Vec<Vec<i32>> = cnf.clauses().map(to_numbers).collect();
    let config = configure(time_limit, run.proof)?;
    let (sender, receiver) = mpsc::channel();
    let work = move || {
        // Nobody is listening if the run was stopped.
        let _ = sender.send(run_splr(config, &clauses));
    };
    thread::Builder::new().spawn(work).map_err(|error| SolverError::failed(NAME, error.to_string()))?;
    while run.monitor.proceed(0) {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(SplrOutcome { result, statistics }) => {
                return Ok(Attempt { answer: to_answer(result, cnf)?, counts: statistics.into() });
            }
            Err(RecvTimeoutError::Disconnected) => return Err(SolverError::crashed(NAME)),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
    Ok(Attempt { answer: Answer::Unknown, counts: Counts::default() })
}

fn to_numbers(clause: &[Lit]) -> Vec<i32> {
    clause.iter().map(|lit| lit.to_dimacs()).collect()
}

fn configure(time_limit: Duration, proof: Option<&Path>) -> Result<Config, SolverError> {
    let mut config =
        Config { c_timeout: time_limit.as_secs_f64().ceil(), quiet_mode: true, ..Config::default() };
    if let Some(proof) = proof {
        let path = raw_proof_path(proof);
        std::fs::write(&path, "").map_err(|error| SolverError::writing(&path, error))?;
        config.use_certification = true;
        config.io_odir = PathBuf::new();
        config.io_pfile = path;
    }
    Ok(config)
}

/// What splr's thread sends back.
struct SplrOutcome {
    result: splr::solver::SolverResult,
    statistics: Statistics,
}

fn run_splr(config: Config, clauses: &[Vec<i32>]) -> SplrOutcome {
    let mut solver = match splr::Solver::try_from((config, clauses)) {
        Ok(solver) => solver,
        // Loading the formula has decided it already.
        Err(result) => return SplrOutcome { result, statistics: Statistics::default() },
    };
    let result = solver.solve();
    solver.save_certification();
    let statistics = Statistics {
        conflicts: solver.asg.derefer(NumConflict) as u64,
        decisions: solver.asg.derefer(NumDecision) as u64,
        propagations: solver.asg.derefer(NumPropagation) as u64,
    };
    SplrOutcome { result, statistics }
}

fn to_answer(result: splr::solver::SolverResult, cnf: &Cnf) -> Result<Answer, SolverError> {
    match result {
        Ok(Certificate::SAT(numbers)) => {
            let true_lits = numbers.into_iter().filter_map(|number| Lit::from_dimacs(number.into()));
            Ok(Answer::Sat(Model::new(cnf.variables(), true_lits)))
        }
        Ok(Certificate::UNSAT) | Err(EmptyClause | Inconsistent | RootLevelConflict(_)) => Ok(Answer::Unsat),
        Err(TimeOut) => Ok(Answer::Unknown),
        Err(error) => Err(SolverError::failed(NAME, format!("{error:?}"))),
    }
}
