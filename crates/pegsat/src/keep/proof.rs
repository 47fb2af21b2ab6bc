//! Keeping a proof's folder up to date while it grows.

use std::path::{Path, PathBuf};

use pegsat_game::{Plan, Problem, cost};
use pegsat_io::Clock;
use pegsat_planner::{Outcome, Verdict};
use pegsat_proof::proof::{self, Shown, Stored, Writer};

use crate::Error;
use crate::files::{Draft, holds_draft};

/// What an earlier proof has been checked to show, so that a run that resumes need not prove it again.
#[derive(Clone, Copy)]
pub(crate) enum Resumed {
    Nothing,
    /// No plan costs less than this.
    Bound(usize),
    /// A formula refutes the problem.
    Refutation,
}

/// What a proof claims: the cost of its plan, and its bound.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Claim {
    cost: Option<usize>,
    bound: Option<usize>,
}

pub(crate) struct ProofFolder<'a> {
    problem: &'a Problem,
    draft: Draft,
    writer: Writer,
    /// The plan that the folder held for the same problem.
    earlier_plan: Option<Plan>,
    /// The bound that the folder claims for the same problem, for as long as the new proof has not replaced that.
    earlier_bound: Option<usize>,
    resumed: Resumed,
    last_written: Option<Claim>,
}

impl<'a> ProofFolder<'a> {
    /// Begins a new proof. It may replace an earlier proof in the folder, but no other file.
    pub(crate) fn begin(folder: &Path, problem: &'a Problem) -> Result<Self, Error> {
        let draft = begin_draft(folder)?;
        // An earlier proof that cannot be opened is simply replaced.
        let stored = open_stored(folder).ok().flatten().filter(|stored| stored.problem == *problem);
        Ok(Self::new(problem, draft, stored.as_ref()))
    }

    /// Goes on from the folder's proof, if it has one. That proof is checked first, within the clock's time.
    pub(crate) fn resume(folder: &Path, problem: &'a Problem, clock: &Clock) -> Result<Self, Error> {
        let draft = begin_draft(folder)?;
        let Some(stored) = open_stored(folder)? else { return Ok(Self::new(problem, draft, None)) };
        let refuse = |cause: &str| Error::input(format!("cannot resume from {}: {cause}", folder.display()));
        if stored.problem != *problem {
            return Err(refuse("its proof is for another problem"));
        }
        let mut proof = Self::new(problem, draft, Some(&stored));
        match stored.check(None, clock).verdict {
            // The check was cut short, so it has shown nothing either way.
            Err(_) if clock.halt().is_some() => {}
            Err(flaw) => return Err(refuse(&format!("its proof is not valid: {flaw}"))),
            Ok(Shown { bound: None, proved }) => {
                if proved.cost.is_none() && proved.refutations > 0 {
                    proof.resumed = Resumed::Refutation;
                }
            }
            Ok(Shown { bound: Some(bound), .. }) => {
                proof.build_on(&stored)?;
                proof.resumed = Resumed::Bound(bound);
            }
        }
        Ok(proof)
    }

    /// `stored` is the folder's earlier proof for the same problem.
    fn new(problem: &'a Problem, draft: Draft, stored: Option<&Stored>) -> Self {
        let earlier_jumps = stored.and_then(|stored| stored.jumps().ok());
        Self {
            problem,
            writer: Writer::new(draft.path(), None),
            draft,
            earlier_plan: earlier_jumps.and_then(|jumps| Plan::replay(problem, &jumps).ok()),
            earlier_bound: stored.and_then(Stored::bound),
            resumed: Resumed::Nothing,
            last_written: None,
        }
    }

    /// Has the new evidence added to a stored proof, and removes the formulas that the stored proof does not use.
    fn build_on(&mut self, stored: &Stored) -> Result<(), Error> {
        let used: Vec<String> = stored.files().collect();
        self.draft.build_on(|name| !name.starts_with("formula-") || used.iter().any(|file| file == name))?;
        self.writer = Writer::new(self.draft.path(), Some(stored));
        Ok(())
    }

    pub(crate) fn resumed(&self) -> Resumed {
        self.resumed
    }

    pub(crate) fn earlier_plan(&self) -> Option<&Plan> {
        self.earlier_plan.as_ref()
    }

    /// A folder on the same disk for the solvers' proofs.
    pub(crate) fn scratch(&self) -> PathBuf {
        self.draft.scratch()
    }

    /// Writes what an outcome adds. Neither the folder's plan nor its bound ever gets worse. If the folder does not
    /// show the outcome, this gives a note that says why.
    pub(crate) fn keep(&mut self, outcome: &Outcome) -> Result<Option<String>, Error> {
        let best_plan = self.best_plan(outcome).cloned();
        let claim = Claim {
            cost: best_plan.as_ref().map(|plan| plan.cost(self.problem.variant)),
            bound: outcome.lower_bound,
        };
        // Two outcomes with no plan can differ in their verdicts, which a claim does not record.
        let is_new = self.last_written != Some(claim) || best_plan.is_none();
        if is_new {
            let mut best = outcome.clone();
            if let Some(plan) = best_plan {
                best.verdict = Verdict::Solved(plan);
            }
            let proves_something = self.writer.write(self.problem, &best)?;
            if !proves_something {
                return Ok(Some(self.draft.unwritten("nothing is proved")));
            }
        }
        self.last_written = Some(claim);
        if let Some(earlier_bound) = self.better_earlier_bound(claim) {
            if is_new && self.earlier_plan.is_some() && claim.cost.is_some() {
                self.draft.keep_only(proof::PLAN)?;
            }
            let figure = cost::figure(self.problem, earlier_bound);
            return Ok(Some(format!("the proof's folder keeps its bound of {figure} from an earlier run")));
        }
        self.earlier_bound = None;
        if is_new {
            self.draft.keep()?;
        }
        Ok(None)
    }

    /// The outcome's plan, or the earlier plan if that is cheaper. It is `None` if the outcome has no plan.
    fn best_plan<'b>(&'b self, outcome: &'b Outcome) -> Option<&'b Plan> {
        let Verdict::Solved(plan) = &outcome.verdict else { return None };
        let variant = self.problem.variant;
        match &self.earlier_plan {
            Some(earlier) if earlier.cost(variant) < plan.cost(variant) => Some(earlier),
            _ => Some(plan),
        }
    }

    /// The earlier proof's bound, if that is higher than the new claim's and so worth keeping.
    fn better_earlier_bound(&self, claim: Claim) -> Option<usize> {
        let earlier = self.earlier_bound?;
        let is_higher = claim.bound.is_some_and(|bound| bound < earlier);
        let is_disproved = claim.cost.is_some_and(|cost| cost < earlier);
        (is_higher && !is_disproved).then_some(earlier)
    }
}

fn has_manifest(folder: &Path) -> bool {
    folder.join(proof::MANIFEST).exists()
}

/// A draft that may replace the files of an earlier proof, and no others.
fn begin_draft(folder: &Path) -> Result<Draft, Error> {
    // A run that is killed while it replaces a proof leaves its draft, some of the proof's files and no manifest.
    let held_proof = has_manifest(folder) || holds_draft(folder);
    Draft::begin(folder, |name| held_proof && proof::is_own_file(name))
}

/// The proof in a folder, if it has one.
fn open_stored(folder: &Path) -> Result<Option<Stored>, Error> {
    if !has_manifest(folder) {
        return Ok(None);
    }
    Ok(Some(Stored::open(folder)?))
}
