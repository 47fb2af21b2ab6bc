//! The `varisat` back end.
//!
//! varisat has no way to be stopped, but it stops when its proof cannot be written. So it always
//! writes one, to a sink that counts the conflicts and fails when the run is over.

use std::io::{self, Write};
use std::rc::Rc;

use varisat::config::SolverConfigUpdate;
use varisat::{ExtendFormula, ProofFormat};

use pegsat_io::Stopwatch;

use super::meter::SharedMeter;
use super::{Incremental, SolverError};
use pegsat_cnf::{Answer, Call, Cnf, Counts, Lit, Model};

/// About how many bytes of the native proof format one conflict takes.
const NATIVE_BYTES_PER_CONFLICT: usize = 400;

struct Sink<'a> {
    meter: SharedMeter<'a>,
    format: ProofFormat,
}

impl Write for Sink<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let conflicts = match self.format {
            ProofFormat::Varisat => bytes.len().div_ceil(NATIVE_BYTES_PER_CONFLICT),
            _ => bytes.windows(2).filter(|pair| pair == b"\0a").count(),
        };
        let mut meter = self.meter.borrow_mut();
        if let Some(log) = &mut meter.log {
            log.bytes(bytes);
        }
        meter.count(conflicts as u64);
        if meter.stopped { Err(io::Error::other("the run is over")) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) struct Varisat<'a> {
    solver: varisat::Solver<'a>,
    meter: SharedMeter<'a>,
    /// The number of clauses taken in so far.
    loaded: usize,
}

impl<'a> Varisat<'a> {
    /// DRAT is the cheaper proof to write, but it allows no assumption and no second call.
    pub(super) fn for_one_formula(meter: SharedMeter<'a>) -> Self {
        Self::new(meter, ProofFormat::BinaryDrat)
    }

    pub(super) fn incremental(meter: SharedMeter<'a>) -> Self {
        Self::new(meter, ProofFormat::Varisat)
    }

    fn new(meter: SharedMeter<'a>, format: ProofFormat) -> Self {
        let mut solver = varisat::Solver::new();
        let mut tuning = SolverConfigUpdate::new();
        // Learnt clauses are long on these formulas, and soon out of date.
        tuning.vsids_decay = Some(0.84);
        tuning.reduce_locals_interval = Some(2000);
        tuning.reduce_mids_interval = Some(4000);
        solver.config(&tuning).expect("these values are in range");
        solver.write_proof(Sink { meter: Rc::clone(&meter), format }, format);
        Self { solver, meter, loaded: 0 }
    }
}

fn convert(lit: Lit) -> varisat::Lit {
    varisat::Lit::from_dimacs(lit.to_dimacs() as isize)
}

impl Incremental for Varisat<'_> {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        let (started, answer) = (Stopwatch::start(), self.search(cnf, assumptions));
        // The sink's count of conflicts is good enough to share out time by, but it is an estimate.
        self.meter.borrow().run.monitor.spent(Call {
            solver: "varisat",
            counts: Counts::default(),
            time: started.elapsed(),
        });
        answer
    }
}

impl Varisat<'_> {
    fn search(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<Answer, SolverError> {
        self.meter.borrow_mut().count(0);
        if self.meter.borrow().stopped {
            return Ok(Answer::Unknown);
        }
        let mut lits = Vec::new();
        let again = self.loaded > 0;
        for clause in cnf.clauses_from(self.loaded) {
            if !self.meter.borrow().run.monitor.loads(self.loaded) {
                return Ok(Answer::Unknown);
            }
            self.loaded += 1;
            lits.clear();
            lits.extend(clause.iter().copied().map(convert));
            self.solver.add_clause(&lits);
        }
        if again || !assumptions.is_empty() {
            self.solver.assume(&assumptions.iter().copied().map(convert).collect::<Vec<_>>());
        }
        let logging = self.meter.borrow().log.is_some();
        // A proof's last steps wait in a buffer until it is closed.
        let solved = self.solver.solve().and_then(|found| {
            if logging && !found { self.solver.close_proof().map(|()| found) } else { Ok(found) }
        });
        match solved {
            Ok(true) => {
                let lits = self.solver.model().unwrap_or_default();
                let lits = lits.iter().filter_map(|lit| Lit::from_dimacs(lit.to_dimacs() as i64));
                Ok(Answer::Sat(Model::new(cnf.variables(), lits)))
            }
            Ok(false) => Ok(Answer::Unsat),
            Err(_) if self.meter.borrow().stopped => Ok(Answer::Unknown),
            Err(error) => Err(SolverError::Failed("varisat".to_owned(), error.to_string())),
        }
    }
}
