//! `pegsat solve`.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use pegsat_formats::Posed;
use pegsat_game::{Problem, limits};
use pegsat_plan::{Outcome, ProofFiles, Settings, Verdict};
use pegsat_proof::proof;
use pegsat_report::{Body, Report};
use pegsat_sat::Backend;

use crate::args::{FormulaArgs, OutputArgs, ProblemArgs, seconds};
use crate::failure::Failure;
use crate::files;
use crate::folders::Draft;
use crate::progress::Progress;

const EXAMPLES: &str = "\
Examples:
  pegsat solve --empty c1 --goal any
  pegsat solve --board triangle:5 --json
  pegsat solve --variant fools --steps
  pegsat solve --board wiegleb --timeout 10 --html plan.html
  pegsat solve --board triangle:5 --encoding graph --solver varisat";

/// Find a plan, or prove that there is none
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    /// batsat, varisat, splr, or a command such as "cadical -q" [default: batsat; varisat for Long-hop's proofs, and for a variant with --horizon]
    #[arg(long, value_name = "SOLVER", value_parser = Backend::parse)]
    solver: Option<Backend>,
    /// Give up after this time
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// Run so many solvers at once. With 1, the same arguments give the same plan [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=limits::THREADS as i64))]
    threads: Option<u16>,
    /// Write the result and its evidence to this folder, for `pegsat check`
    #[arg(long, value_name = "DIR")]
    proof: Option<PathBuf>,
    #[command(flatten)]
    problem: ProblemArgs,
    #[command(flatten)]
    formula: FormulaArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Solve {
    pub fn run(self) -> Result<u8, Failure> {
        self.output.check(&[self.problem.file.as_deref()])?;
        let Posed { problem, vocabulary, .. } = self.problem.pose()?;
        let mut progress = Progress::start(problem.variant)?;
        let draft = self.proof.as_deref().map(draft_for_proof).transpose()?;
        let settings = Settings {
            proofs: draft.as_ref().map(|draft| ProofFiles::new(draft.scratch())),
            backend: self.solver,
            timeout: self.timeout,
            threads: self.threads.map(usize::from),
            ..self.formula.settings(&problem)?
        };
        let started = Instant::now();
        let outcome = pegsat_plan::solve(&problem, &settings, &mut progress)?;
        drop(progress);
        let report = Report::new(problem, Body::Outcome(outcome), started);
        let saved = draft
            .zip(report.outcome())
            .map_or(Ok(()), |(draft, outcome)| save(draft, &report.problem, outcome));
        // A proof that could not be written should not cost the user the result.
        let code = self.output.show(&report, vocabulary)?;
        saved.map(|()| code)
    }
}

/// An earlier proof may be replaced, but no other file.
fn draft_for_proof(folder: &Path) -> Result<Draft, Failure> {
    let earlier = folder.join(proof::MANIFEST).exists();
    Draft::begin(folder, |name| earlier && proof::is_own_file(name))
}

fn save(draft: Draft, problem: &Problem, outcome: &Outcome) -> Result<(), Failure> {
    if matches!(outcome.verdict, Verdict::Unknown(_)) {
        files::note_unwritten(draft.target(), "nothing is proved");
        return Ok(());
    }
    proof::write(&draft.path(), problem, outcome)?;
    draft.keep()
}
