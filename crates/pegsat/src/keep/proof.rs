//! Keeping a proof's folder up to date while it grows.

use std::path::{Path, PathBuf};

use pegsat_game::{Plan, Problem};
use pegsat_io::Clock;
use pegsat_planner::{Outcome, Verdict};
use pegsat_proof::proof::{self, Stored, Writer};

use crate::Error;
use crate::files::folders::Draft;

pub(crate) struct ProofFolder<'a> {
    problem: &'a Problem,
    draft: Draft,
    writer: Writer,
    /// What the folder held for the same problem: its plan, and the bound that it claims until ours is as high.
    earlier: (Option<Plan>, usize),
    /// What a proof that is resumed has been checked to show: its bound, and whether a formula refutes the problem.
    pub(crate) proved: (usize, bool),
    /// The cost and the bound that were written last.
    written: Option<(Option<usize>, Option<usize>)>,
}

impl<'a> ProofFolder<'a> {
    /// An earlier proof may be replaced, but no other file. One to `resume` is checked first, within that clock's time.
    pub(crate) fn begin(folder: &Path, problem: &'a Problem, resume: Option<&Clock>) -> Result<Self, Error> {
        let has_proof = folder.join(proof::MANIFEST).exists();
        // A run that is killed while it replaces a proof leaves some of its files and no manifest.
        let was_cut_off = folder
            .read_dir()
            .is_ok_and(|mut all| all.any(|entry| entry.is_ok_and(|entry| entry.path().join("old").is_dir())));
        let mut draft = Draft::begin(folder, |name| (has_proof || was_cut_off) && proof::is_own_file(name))?;
        let stored = has_proof.then(|| Stored::open(folder));
        let stored = if resume.is_some() { stored.transpose()? } else { stored.and_then(Result::ok) };
        let refuse = |cause: &str| Error::input(format!("cannot resume from {}: {cause}", folder.display()));
        let (mut proved, mut writer) = ((0, false), Writer::new(draft.path(), None));
        if let Some((stored, clock)) = stored.as_ref().zip(resume) {
            if stored.problem != *problem {
                return Err(refuse("its proof is for another problem"));
            }
            match stored.check(None, clock).verdict {
                Err(_) if clock.halt().is_some() => {}
                Err(flaw) => return Err(refuse(&format!("its proof is not valid: {flaw}"))),
                Ok((None, shown)) => proved = (0, shown.cost.is_none() && shown.refutations > 0),
                Ok((Some(bound), _)) => {
                    let files: Vec<String> = stored.files().collect();
                    draft.build_on(|name| {
                        !name.starts_with("formula-") || files.iter().any(|file| file == name)
                    })?;
                    (proved, writer) = ((bound, false), Writer::new(draft.path(), Some(stored)));
                }
            }
        }
        let stored = stored.filter(|stored| stored.problem == *problem);
        let plan = stored.as_ref().and_then(|stored| Plan::replay(problem, &stored.jumps().ok()?).ok());
        let earlier = (plan, stored.and_then(|stored| stored.bound()).unwrap_or(0));
        Ok(Self { problem, draft, writer, earlier, proved, written: None })
    }

    /// The plan that it held.
    pub(crate) fn plan(&self) -> Option<&Plan> {
        self.earlier.0.as_ref()
    }

    /// A folder on the same disk for the solvers' proofs.
    pub(crate) fn scratch(&self) -> PathBuf {
        self.draft.scratch()
    }

    /// Writes what an outcome adds, and says why not if the folder does not show it. Neither the folder's plan nor
    /// its bound ever gets worse.
    pub(crate) fn keep(&mut self, outcome: &Outcome) -> Result<Option<String>, Error> {
        let cost = |plan: &Plan| plan.cost(self.problem.variant);
        let ours = if let Verdict::Solved(plan) = &outcome.verdict { Some(plan) } else { None };
        let best =
            ours.into_iter().chain(&self.earlier.0).min_by_key(|plan| cost(plan)).filter(|_| ours.is_some());
        let state = (best.map(cost), outcome.lower_bound);
        if self.written != Some(state) || ours.is_none() {
            let verdict = best.map_or_else(|| outcome.verdict.clone(), |plan| Verdict::Solved(plan.clone()));
            if !self.writer.write(self.problem, &Outcome { verdict, ..outcome.clone() })? {
                return Ok(Some(self.draft.unwritten("nothing is proved")));
            }
        }
        let is_new = self.written.replace(state) != Some(state) || ours.is_none();
        // A claim that a plan beats is false, so it is not worth keeping.
        if state.1.is_some_and(|bound| bound < self.earlier.1)
            && state.0.is_none_or(|cost| cost >= self.earlier.1)
        {
            if is_new && self.earlier.0.is_some() && best.is_some() {
                self.draft.keep_only(proof::PLAN)?;
            }
            return Ok(Some(format!(
                "the proof's folder keeps its bound of {} from an earlier run",
                pegsat_game::cost::figure(self.problem, self.earlier.1)
            )));
        }
        self.earlier.1 = 0;
        if is_new { self.draft.keep().map(|()| None) } else { Ok(None) }
    }
}
