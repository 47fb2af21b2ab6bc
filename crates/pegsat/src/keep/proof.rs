//! Keeping a proof's folder up to date while it grows.

use std::path::{Path, PathBuf};

use pegsat_game::{Plan, Problem, cost};
use pegsat_io::Clock;
use pegsat_planner::{Outcome, ProvedCosts, Verdict};
use pegsat_proof::proof::{self, SoundLevels, Stored, Writer};

use crate::Error;
use crate::files::{Draft, OwnedFolder};

/// What an earlier proof has been checked to show, so that a run that resumes need not prove it again.
pub(crate) enum Resumed {
    Nothing,
    /// No plan has these costs.
    Costs(ProvedCosts),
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
    /// The folder's proof for the same problem, until the new proof has replaced it or is built on it.
    earlier: Option<Stored>,
    resumed: Resumed,
    /// What was wrong with the proof that is resumed.
    flaws: Vec<String>,
    last_written: Option<Claim>,
}

impl<'a> ProofFolder<'a> {
    /// Begins a new proof. It may replace an earlier proof in the folder, but no other file.
    pub(crate) fn begin(folder: &Path, problem: &'a Problem) -> Result<Self, Error> {
        let draft = begin_draft(folder)?;
        // An earlier proof that cannot be opened is simply replaced.
        let stored = open_stored(folder).ok().flatten().filter(|stored| stored.problem == *problem);
        Ok(Self::new(problem, draft, stored))
    }

    /// Goes on from as much of the folder's proof as checks within the clock's time.
    pub(crate) fn resume(folder: &Path, problem: &'a Problem, clock: &Clock) -> Result<Self, Error> {
        let draft = begin_draft(folder)?;
        let stored = open_stored(folder)?;
        if stored.as_ref().is_some_and(|stored| stored.problem != *problem) {
            let refusal =
                format!("cannot resume from {}: its proof is for another problem", folder.display());
            return Err(Error::input(refusal));
        }
        let mut proof = Self::new(problem, draft, stored);
        let Some(stored) = &proof.earlier else { return Ok(proof) };
        // A check that was cut short has shown nothing either way.
        if stored.bound().is_some() {
            let levels = stored.sound_levels(clock);
            if clock.halt().is_none() {
                proof.build_on(levels)?;
            }
            return Ok(proof);
        }
        match stored.check(None, clock).verdict {
            Err(_) if clock.halt().is_some() => {}
            Err(flaw) => proof.flaws.push(flaw),
            Ok(shown) if shown.proved.cost.is_none() && shown.proved.refutations > 0 => {
                proof.resumed = Resumed::Refutation;
            }
            Ok(_) => {}
        }
        Ok(proof)
    }

    /// `earlier` is the folder's proof for the same problem.
    fn new(problem: &'a Problem, draft: Draft, earlier: Option<Stored>) -> Self {
        let earlier_jumps = earlier.as_ref().and_then(|stored| stored.jumps().ok());
        Self {
            problem,
            writer: Writer::new(draft.path()),
            draft,
            earlier_plan: earlier_jumps.and_then(|jumps| Plan::replay(problem, &jumps).ok()),
            earlier,
            resumed: Resumed::Nothing,
            flaws: Vec::new(),
            last_written: None,
        }
    }

    /// Has the new evidence added to the earlier proof's sound levels, and removes the formulas that those do not use.
    fn build_on(&mut self, levels: SoundLevels) -> Result<(), Error> {
        let used = levels.files();
        self.draft.build_on(|name| !name.starts_with("formula-") || used.iter().any(|file| file == name))?;
        self.writer = Writer::after(self.draft.path(), &levels);
        self.earlier = None;
        self.resumed = Resumed::Costs(levels.costs);
        self.flaws = levels.flaws;
        Ok(())
    }

    pub(crate) fn resumed(&self) -> &Resumed {
        &self.resumed
    }

    /// A note on the parts of the resumed proof that did not check, if there were any.
    pub(crate) fn into_note_on_flaws(self) -> Option<String> {
        let flaws = self.flaws.join("; ");
        (!flaws.is_empty())
            .then(|| format!("this part of the earlier proof is not valid, and is not used: {flaws}"))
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
        match self.earlier.take() {
            Some(earlier) => self.draft.keep_without_gap(|folder| earlier.link_under_other_names(folder))?,
            None if is_new => self.draft.keep()?,
            None => {}
        }
        Ok(None)
    }

    /// The outcome's plan, or the earlier plan if that is cheaper. A bound that comes with no plan gets the earlier one.
    fn best_plan<'b>(&'b self, outcome: &'b Outcome) -> Option<&'b Plan> {
        let Verdict::Solved(plan) = &outcome.verdict else {
            return self.earlier_plan.as_ref().filter(|_| !outcome.bounds.is_empty());
        };
        let variant = self.problem.variant;
        match &self.earlier_plan {
            Some(earlier) if earlier.cost(variant) < plan.cost(variant) => Some(earlier),
            _ => Some(plan),
        }
    }

    /// The earlier proof's bound, if that is higher than the new claim's and so worth keeping.
    fn better_earlier_bound(&self, claim: Claim) -> Option<usize> {
        let earlier = self.earlier.as_ref()?.bound()?;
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
    let owned = OwnedFolder::claim(folder)?;
    if has_manifest(folder) {
        return Draft::begin(owned, proof::is_own_file);
    }
    // A run that is killed before its first manifest leaves its draft, and some files that prove nothing.
    let was_begun = owned.holds_draft();
    let mut draft = Draft::begin(owned, |name| was_begun && proof::is_own_file(name))?;
    draft.build_on(|_| false)?;
    Ok(draft)
}

/// The proof in a folder, if it has one.
fn open_stored(folder: &Path) -> Result<Option<Stored>, Error> {
    if !has_manifest(folder) {
        return Ok(None);
    }
    Ok(Some(Stored::open(folder)?))
}
