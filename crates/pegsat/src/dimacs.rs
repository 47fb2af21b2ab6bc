//! Solving any DIMACS file with a bundled solver.

use std::fs::File;
use std::io::{self, BufReader, Write};
use std::path::Path;
use std::time::Duration;

use pegsat_cnf::{Answer, Cnf, Counts, Lit, dimacs, drat};
use pegsat_game::limits;
use pegsat_io::Stopwatch;
use pegsat_planner::Settings;
use pegsat_solvers::{Backend, Run};

use crate::error::Kind;
use crate::files::folders::{cannot_write, folder_of};
use crate::files::scratch::Scratch;
use crate::{Destination, Error, Planner, Source, Status};

/// The literals on one line of a model.
const LINE: usize = 10;

/// Any formula in CNF.
#[derive(Clone, Debug)]
pub struct Dimacs {
    cnf: Cnf,
    /// The time that reading it took, which counts towards a time limit.
    reading: Duration,
}

/// What a solver has made of one.
pub struct DimacsAnswer<'a> {
    cnf: &'a Cnf,
    answer: Answer,
    solver: String,
    counts: Counts,
    elapsed: Duration,
    /// The folder with the solver's own proof, and where that is to go.
    proof: Option<(Scratch, Destination)>,
}

impl Dimacs {
    /// Reads one.
    pub fn read(file: &Source) -> Result<Self, Error> {
        let started = Stopwatch::start();
        let cnf =
            dimacs::read(&mut file.stream()?, 2 * limits::CLAUSES).map_err(|error| file.fault(error))?;
        if cnf.variables() > limits::VARIABLES {
            return Err(file.fault(format!(
                "it has {} variables; the limit is {}",
                cnf.variables(),
                limits::VARIABLES
            )));
        }
        Ok(Self { cnf, reading: started.elapsed() })
    }
}

impl Planner {
    /// Solves any formula, by default with `tandem` on one thread. With a `proof`, see [`DimacsAnswer::write_proof`].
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
        let (Dimacs { cnf, reading }, Settings { seed, threads, timeout, .. }) = (formula, &self.settings);
        let (solver, threads) =
            (self.settings.backend.as_ref().unwrap_or(&Backend::Tandem), threads.unwrap_or(1));
        if threads > 1 && *solver != Backend::Tandem {
            return Err(Kind::Unsupported.because("--threads is for tandem: the other solvers have one"));
        }
        let timeout = timeout.map(|timeout| timeout.saturating_sub(*reading));
        let monitor = Settings { timeout, ..self.settings.clone() }.supervisor();
        let proof = proof.map(|file| scratch_for(&file).map(|scratch| (scratch, file))).transpose()?;
        let binary = proof.as_ref().map(|(scratch, _)| scratch.path().join(BINARY));
        let run = || Run { proof: binary.as_deref(), ..Run::unlimited(*seed, &monitor) };
        let answer = solver.solve_on(threads, cnf, &run)?;
        let (counts, elapsed) = (monitor.tally.effort().counts, *reading + monitor.clock.elapsed());
        Ok(DimacsAnswer { cnf, answer, solver: solver.name(), counts, elapsed, proof })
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
        match &self.proof {
            Some((scratch, file)) if self.answer == Answer::Unsat => {
                file.write(|out| write_proof(self.cnf, &scratch.path().join(BINARY), out)).map(|()| None)
            }
            proof => Ok(proof.as_ref().map(|(_, file)| file.unwritten("there is no refutation"))),
        }
    }

    /// Writes what a competition's solver would print.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), Error> {
        writeln!(out, "c pegsat {} with {}", env!("CARGO_PKG_VERSION"), self.solver)?;
        writeln!(out, "c found 'p cnf {} {}' header", self.cnf.variables(), self.cnf.clause_count())?;
        for (name, count) in self.counts.named() {
            count.map_or(Ok(()), |count| writeln!(out, "c {name}: {count}"))?;
        }
        writeln!(out, "c seconds: {:.3}", self.elapsed.as_secs_f64())?;
        Ok(write_answer(self.cnf, &self.answer, out)?)
    }
}

/// The solver's own proof.
const BINARY: &str = "proof.drat";

/// A folder for it, on the disk that the user's goes to.
fn scratch_for(proof: &Destination) -> Result<Scratch, Error> {
    let place = if proof.is_stream() { std::env::temp_dir() } else { folder_of(&proof.path).to_owned() };
    Scratch::folder(&place).map_err(|error| cannot_write(&proof.path, &error))
}

/// Writes binary DRAT as text, which no checker can take for anything else.
fn write_proof(cnf: &Cnf, binary: &Path, out: &mut dyn Write) -> io::Result<()> {
    let mut step = |deleted: bool, clause: &[Lit]| {
        dimacs::write_clauses(if deleted { "d " } else { "" }, [clause].into_iter(), out)
    };
    drat::list(cnf, BufReader::new(File::open(binary)?), &mut step).map_err(|error| match error {
        drat::DratError::Write(error) => error,
        other => io::Error::other(other),
    })
}

fn write_answer(cnf: &Cnf, answer: &Answer, out: &mut dyn Write) -> io::Result<()> {
    let Answer::Sat(model) = answer else {
        return writeln!(out, "s {}", if *answer == Answer::Unsat { "UNSATISFIABLE" } else { "UNKNOWN" });
    };
    write!(out, "s SATISFIABLE\nv")?;
    for lit in (1..=cnf.variables()).map(Lit::variable) {
        write!(
            out,
            " {}{}",
            lit.equals(model.holds(lit)),
            if lit.number() % LINE == 0 { "\nv" } else { "" }
        )?;
    }
    writeln!(out, " 0")
}
