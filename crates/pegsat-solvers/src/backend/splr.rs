//! The `splr` back end.
//!
//! splr stops only at a time limit that is set beforehand. So it runs on a thread of its own, which
//! is left behind when the run is stopped. That thread ends with its limit; a run without a limit is
//! made of attempts with growing limits, so that it cannot go on for ever.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use splr::assign::property::Tusize::{NumConflict, NumDecision, NumPropagation};
use splr::types::PropertyDereference;
use splr::{Certificate, Config, SatSolverIF, SolveIF, Solver};

use pegsat_io::Stopwatch;

use super::{Run, SolverError, proof};
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Model};

const FIRST_ATTEMPT: Duration = Duration::from_mins(1);
const GROWTH: u32 = 8;
const POLL: Duration = Duration::from_millis(10);

pub(super) fn solve(cnf: &Cnf, run: Run<'_>) -> Result<Answer, SolverError> {
    let mut limit = run.time_limit().unwrap_or(FIRST_ATTEMPT);
    loop {
        let (started, mut counts) = (Stopwatch::start(), Counts::default());
        let answer = attempt(cnf, run, limit, &mut counts)?;
        run.monitor.spent(Call { solver: "splr", counts, time: started.elapsed() });
        if let Some(path) = run.proof.filter(|_| answer == Answer::Unsat) {
            proof::adopt("splr", &path.with_extension("splr"), path, cnf)?;
        }
        if answer != Answer::Unknown || run.conflicts.is_some() || !run.monitor.proceed(0) {
            return Ok(answer);
        }
        limit *= GROWTH;
    }
}

/// A thread that is left behind gives no `counts`.
fn attempt(cnf: &Cnf, run: Run<'_>, limit: Duration, counts: &mut Counts) -> Result<Answer, SolverError> {
    let failed = |cause: String| SolverError::Failed("splr".to_owned(), cause);
    let clauses: Vec<Vec<i32>> =
        cnf.clauses().map(|clause| clause.iter().map(|lit| lit.to_dimacs()).collect()).collect();
    let mut config = Config { c_timeout: limit.as_secs_f64().ceil(), quiet_mode: true, ..Config::default() };
    if let Some(path) = run.proof.map(|path| path.with_extension("splr")) {
        std::fs::write(&path, "").map_err(|error| proof::write_error(&path, error))?;
        (config.use_certification, config.io_odir, config.io_pfile) = (true, "".into(), path);
    }
    let (sender, receiver) = mpsc::channel();
    let work = move || {
        let result = Solver::try_from((config, clauses.as_slice())).map_or_else(
            |decided| (decided, [0; 3]),
            |mut solver| {
                let result = solver.solve();
                solver.save_certification();
                (result, [NumConflict, NumDecision, NumPropagation].map(|key| solver.asg.derefer(key) as u64))
            },
        );
        // Nobody is listening if the run was stopped.
        let _ = sender.send(result);
    };
    thread::Builder::new().spawn(work).map_err(|error| failed(error.to_string()))?;
    while run.monitor.proceed(0) {
        use splr::SolverError::{EmptyClause, Inconsistent, RootLevelConflict, TimeOut};
        let result = receiver.recv_timeout(POLL).map(|(result, spent)| {
            *counts = Counts::of(spent);
            result
        });
        match result {
            Ok(Ok(Certificate::SAT(numbers))) => {
                let lits = numbers.into_iter().filter_map(|number| Lit::from_dimacs(number.into()));
                return Ok(Answer::Sat(Model::new(cnf.variables(), lits)));
            }
            Ok(Ok(Certificate::UNSAT) | Err(EmptyClause | Inconsistent | RootLevelConflict(_))) => {
                return Ok(Answer::Unsat);
            }
            Ok(Err(TimeOut)) => break,
            Ok(Err(error)) => return Err(failed(format!("{error:?}"))),
            Err(RecvTimeoutError::Disconnected) => return Err(failed("it crashed".to_owned())),
            Err(RecvTimeoutError::Timeout) => {}
        }
    }
    Ok(Answer::Unknown)
}
