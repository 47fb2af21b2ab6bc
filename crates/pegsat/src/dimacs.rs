//! Solving any DIMACS file with a bundled solver.

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use pegsat_cnf::icnf::{self, Icnf};
use pegsat_cnf::{Answer, Cnf, Counts, Lit, Model, Supervisor, dimacs, drat};
use pegsat_game::limits;
use pegsat_io::{Clock, Stopwatch};
use pegsat_planner::Settings;
use pegsat_solvers::{Backend, Query, Reuse, Series, SolverError};

use crate::files::{Scratch, cannot_write, folder_of};
use crate::{Destination, Error, Planner, Source, Status};

/// The literals on one line of a model.
const LITERALS_PER_LINE: usize = 10;
/// The most clauses in another program's formula.
pub(crate) const MOST_CLAUSES: u64 = 2 * limits::CLAUSES;

/// Any formula in CNF or iCNF.
#[derive(Clone, Debug)]
pub struct Dimacs {
    cnf: Arc<Cnf>,
    /// The cubes of an iCNF file.
    cubes: Arc<Vec<Vec<Lit>>>,
    /// The time that reading it took, which counts towards a time limit.
    reading_time: Duration,
}

/// What a solver has made of a [`Dimacs`].
pub struct DimacsAnswer<'a> {
    cnf: &'a Cnf,
    /// The number of the formula's cubes.
    cubes: usize,
    /// The number of those, from the first, that have no model.
    refuted_cubes: usize,
    answer: Answer,
    solver: String,
    counts: Counts,
    elapsed: Duration,
    proof: Option<PendingProof>,
}

/// A proof that the user has asked for. The solver writes it as binary DRAT, and it is turned into text afterwards.
struct PendingProof {
    /// The folder for the binary proof.
    scratch: Scratch,
    destination: Destination,
}

impl PendingProof {
    /// Makes a folder for the binary proof, on the same disk as the destination.
    fn new(destination: Destination) -> Result<Self, Error> {
        let place = if destination.is_stream() {
            std::env::temp_dir()
        } else {
            folder_of(&destination.path).to_owned()
        };
        let scratch = Scratch::folder(&place).map_err(|error| cannot_write(&destination.path, &error))?;
        Ok(Self { scratch, destination })
    }

    fn binary_path(&self) -> PathBuf {
        self.scratch.path().join("proof.drat")
    }
}

impl Dimacs {
    /// Reads a formula in DIMACS, or in iCNF.
    pub fn read(file: &Source) -> Result<Self, Error> {
        let started = Stopwatch::start();
        let Icnf { cnf, cubes } = icnf::read(&mut file.stream()?, MOST_CLAUSES, &mut |_| Ok(()))
            .map_err(|error| file.fault(error))?;
        if cnf.variables() > limits::VARIABLES {
            return Err(file.fault(format!(
                "it has {} variables; the limit is {}",
                cnf.variables(),
                limits::VARIABLES
            )));
        }
        Ok(Self { cnf: Arc::new(cnf), cubes: Arc::new(cubes), reading_time: started.elapsed() })
    }

    /// Like [`Self::read`], but it gives `None` if the time runs out first.
    pub fn read_within(file: Source, timeout: Option<Duration>) -> Result<Option<Self>, Error> {
        Clock::start(timeout, Arc::default()).wait_for(move || Self::read(&file))?.transpose()
    }
}

/// All that a solver's thread needs to work on a formula.
struct Job {
    formula: Dimacs,
    solver: Backend,
    reuse: Reuse,
    threads: usize,
    seed: u64,
    proof_path: Option<PathBuf>,
    supervisor: Supervisor,
    refuted_cubes: Arc<AtomicUsize>,
}

impl Job {
    fn solve(self) -> Result<Answer, SolverError> {
        let Self { formula, solver, threads, seed, supervisor, .. } = &self;
        if formula.cubes.is_empty() {
            let whole = Query::new(solver, Cnf::clone(&formula.cnf), self.proof_path.as_deref());
            return solver.solve_in_turn([whole].into_iter(), *threads, *seed, supervisor, &mut |_| {});
        }
        let series = Series::new(solver, self.reuse)?;
        let queries = formula.cubes.iter().map(|cube| series.query(&formula.cnf, cube));
        let mut count_refuted = |answer: &Answer| {
            if *answer == Answer::Unsat {
                self.refuted_cubes.fetch_add(1, Ordering::Relaxed);
            }
        };
        solver.solve_in_turn(queries, *threads, *seed, supervisor, &mut count_refuted)
    }
}

impl Planner {
    /// Solves any formula, by default with `tandem` on one thread. With a `proof`, see [`DimacsAnswer::write_proof`].
    /// It tries the cubes of an iCNF file in turn, and stops at the first that has a model.
    ///
    /// ```
    /// let formula = pegsat::Dimacs::read(&pegsat::Source::memory("mine", "p cnf 2 2\n1 0\n-1 -2 0\n"))?;
    /// assert_eq!(pegsat::Planner::new().sat(&formula, None)?.model(), Some(vec![true, false]));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn sat<'a>(
        &self,
        formula: &'a Dimacs,
        proof: Option<Destination>,
    ) -> Result<DimacsAnswer<'a>, Error> {
        let cnf = &formula.cnf;
        let solver = self.settings.backend.as_ref().unwrap_or(&Backend::Tandem);
        let threads = self.settings.threads.unwrap_or(1);
        if threads > 1 && *solver != Backend::Tandem {
            return Err(Error::unsupported("--threads is for tandem: the other solvers have one"));
        }
        if proof.is_some() && !formula.cubes.is_empty() {
            return Err(Error::unsupported(
                "--proof is for CNF: a refutation of cubes is no refutation of the formula",
            ));
        }
        let timeout = self.settings.timeout.map(|timeout| timeout.saturating_sub(formula.reading_time));
        let supervisor = Settings { timeout, ..self.settings.clone() }.supervisor();
        let proof = proof.map(PendingProof::new).transpose()?;
        let job = Job {
            formula: formula.clone(),
            solver: solver.clone(),
            reuse: self.settings.reuse.unwrap_or(Reuse::Incremental),
            threads,
            seed: self.settings.seed,
            proof_path: proof.as_ref().map(PendingProof::binary_path),
            supervisor: supervisor.clone(),
            refuted_cubes: Arc::default(),
        };
        let refuted_cubes = Arc::clone(&job.refuted_cubes);
        // A solver that makes room for millions of variables does not look at the clock meanwhile.
        let answer = supervisor.clock.wait_for(move || job.solve())?.unwrap_or(Ok(Answer::Unknown))?;
        let counts = supervisor.tally.effort().counts;
        let elapsed = formula.reading_time + supervisor.clock.elapsed();
        Ok(DimacsAnswer {
            cnf,
            cubes: formula.cubes.len(),
            refuted_cubes: refuted_cubes.load(Ordering::Relaxed),
            answer,
            solver: solver.name(),
            counts,
            elapsed,
            proof,
        })
    }
}

impl DimacsAnswer<'_> {
    /// Solved if there is a model, and unsolvable if there is none.
    pub fn status(&self) -> Status {
        match self.answer {
            Answer::Sat(_) => Status::Solved,
            Answer::Unsat => Status::Unsolvable,
            Answer::Unknown => Status::Unknown,
        }
    }

    /// The value of each variable, from the first.
    pub fn model(&self) -> Option<Vec<bool>> {
        let model = self.answer.model()?;
        Some((1..=self.cnf.variables()).map(|number| model.holds(Lit::variable(number))).collect())
    }

    /// Writes the refutation that was asked for, as DRAT in text. If there is none, it gives a note.
    pub fn write_proof(&self) -> Result<Option<String>, Error> {
        let Some(proof) = &self.proof else { return Ok(None) };
        if self.answer != Answer::Unsat {
            return Ok(Some(proof.destination.unwritten("there is no refutation")));
        }
        proof.destination.write(|out| write_as_text(self.cnf, &proof.binary_path(), out))?;
        Ok(None)
    }

    /// Writes what a competition's solver would print.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), Error> {
        writeln!(out, "c pegsat {} with {}", env!("CARGO_PKG_VERSION"), self.solver)?;
        if self.cubes == 0 {
            writeln!(out, "c found 'p cnf {} {}' header", self.cnf.variables(), self.cnf.clause_count())?;
        } else {
            // CaDiCaL words these lines so, and `decode` holds them against its file.
            writeln!(out, "c parsed {} clauses", self.cnf.clause_count())?;
            writeln!(out, "c parsed {} cubes", self.cubes)?;
            writeln!(out, "c refuted cubes: {}", self.refuted_cubes)?;
        }
        for (name, count) in self.counts.named() {
            if let Some(count) = count {
                writeln!(out, "c {name}: {count}")?;
            }
        }
        writeln!(out, "c seconds: {:.3}", self.elapsed.as_secs_f64())?;
        match &self.answer {
            Answer::Sat(model) => write_model(self.cnf, model, out)?,
            Answer::Unsat => writeln!(out, "s UNSATISFIABLE")?,
            Answer::Unknown => writeln!(out, "s UNKNOWN")?,
        }
        Ok(())
    }
}

/// Writes binary DRAT as text, which no checker can take for anything else.
fn write_as_text(cnf: &Cnf, binary: &Path, out: &mut dyn Write) -> io::Result<()> {
    let mut write_step = |deleted: bool, clause: &[Lit]| {
        let prefix = if deleted { "d " } else { "" };
        dimacs::write_clauses(prefix, [clause].into_iter(), out)
    };
    drat::list(cnf, BufReader::new(File::open(binary)?), &mut write_step).map_err(|error| match error {
        drat::DratError::Write(error) => error,
        other => io::Error::other(other),
    })
}

fn write_model(cnf: &Cnf, model: &Model, out: &mut dyn Write) -> io::Result<()> {
    write!(out, "s SATISFIABLE\nv")?;
    for number in 1..=cnf.variables() {
        let variable = Lit::variable(number);
        write!(out, " {}", variable.equals(model.holds(variable)))?;
        if number % LITERALS_PER_LINE == 0 {
            write!(out, "\nv")?;
        }
    }
    writeln!(out, " 0")
}
