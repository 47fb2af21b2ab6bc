//! Writing an outcome's evidence into a folder.

use std::path::{Path, PathBuf};
use std::{fs, io};

use pegsat_checker::{
    Case, Claim, Evidence, Finishes, Folder, Horizon, Refutation, RefutationPart, StoredBranch,
};
use pegsat_cnf::{Cnf, dimacs, drat};
use pegsat_encode::Weights;
use pegsat_formats::{Notation, diagram, moves};
use pegsat_game::{Branch, Pagoda, Plan, Position, Problem, ProblemRecord, Task, Variant, cost};
use pegsat_planner::{
    Bound, CaseProof, CubeProof, Evidence as BoundEvidence, FinishesProof, Logged, Outcome, Reason, Verdict,
};

use super::{
    BASIC_FORMAT, CONDITIONS_FORMAT, MANIFEST, NEWEST_FORMAT, PLAN, PROBLEM, ProofManifest, SoundLevels,
};
use crate::FolderError;

/// Writes a proof as it grows. Each call adds the new evidence, and writes the plan and the manifest anew.
pub struct Writer {
    folder: PathBuf,
    /// The highest number in the name of a formula's file so far.
    last_file_number: usize,
    /// The evidence for the lower bound so far.
    horizons: Vec<Horizon>,
    /// How many of the outcome's bounds are among the `horizons` already.
    bounds_written: usize,
}

impl Writer {
    /// A writer of a new proof into this folder.
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, last_file_number: 0, horizons: Vec::new(), bounds_written: 0 }
    }

    /// A writer whose proof goes on from these levels of a stored one.
    pub fn after(folder: PathBuf, levels: &SoundLevels) -> Self {
        let last_file_number = levels.files().iter().filter_map(|name| file_number(name)).max().unwrap_or(0);
        Self { last_file_number, horizons: levels.horizons.clone(), ..Self::new(folder) }
    }

    /// Writes an outcome, and moves its solvers' proofs into the folder. Says whether anything is proved.
    pub fn write(&mut self, problem: &Problem, outcome: &Outcome) -> Result<bool, FolderError> {
        for bound in outcome.bounds.iter().skip(self.bounds_written) {
            let horizon = self.write_horizon(problem, bound)?;
            // A stored level above a gap may be refuted again. The bound then rests on the new evidence.
            self.horizons.retain(|stored| stored.cost != horizon.cost);
            self.horizons.push(horizon);
            self.bounds_written += 1;
        }
        let Some(claim) = self.write_claim(problem, outcome)? else {
            return Ok(false);
        };
        let folder = Folder::new(&self.folder);
        if let Verdict::Solved(plan) = &outcome.verdict {
            folder.write_text(PLAN, &plan_text(problem, plan))?;
        }
        folder.write_text(PROBLEM, &diagram::draw_problem(problem))?;
        let manifest = ProofManifest {
            format: format_for(problem, &self.horizons),
            problem: ProblemRecord::of(problem),
            claim,
        };
        folder.write_manifest(MANIFEST, &manifest)?;
        Ok(true)
    }

    /// The claim that an outcome makes, unless it proves nothing. Writes the files that a refutation needs.
    fn write_claim(&mut self, problem: &Problem, outcome: &Outcome) -> Result<Option<Claim>, FolderError> {
        let at_least = |cost, plan| Claim::AtLeast { cost, plan, horizons: self.horizons.clone() };
        Ok(match &outcome.verdict {
            Verdict::Unsolvable(reason) => {
                Some(Claim::Unsolvable(self.write_evidence(&problem.task(), reason)?))
            }
            Verdict::Solved(_) => match outcome.lower_bound {
                Some(bound) => Some(at_least(bound, true)),
                None => Some(Claim::Solved),
            },
            Verdict::Unknown(_) if outcome.bounds.is_empty() => None,
            Verdict::Unknown(_) => outcome.lower_bound.map(|bound| at_least(bound, false)),
        })
    }

    /// The evidence against a bound's cost. Writes the files that it needs.
    fn write_horizon(&mut self, problem: &Problem, bound: &Bound) -> Result<Horizon, FolderError> {
        let whole = cost::at_cost(problem, bound.cost());
        let evidence = match bound.evidence() {
            BoundEvidence::Refuted(reason) => self.write_evidence(&whole, reason)?,
            BoundEvidence::Formula(task, Some(log)) => {
                Evidence::Cases(vec![self.write_case(&whole, task, &[], Some(log))?])
            }
            BoundEvidence::Finishes(Some(proof)) => Evidence::Finishes(self.write_finishes(&whole, proof)?),
            BoundEvidence::Formula(_, None) | BoundEvidence::Regions(_) | BoundEvidence::Finishes(None) => {
                return Err(Folder::new(&self.folder).error(MANIFEST, "a bound has come without its proof"));
            }
        };
        Ok(Horizon { cost: bound.cost(), evidence })
    }

    /// The evidence that a task has no plan. Writes the files that it needs.
    fn write_evidence(&mut self, task: &Task, reason: &Reason) -> Result<Evidence, FolderError> {
        match reason {
            Reason::Count => Ok(Evidence::Count),
            Reason::Conflict(_) => Ok(Evidence::Conflict),
            Reason::Class(colourings) => {
                Ok(Evidence::Class(colourings.iter().map(Position::numbers).collect()))
            }
            Reason::Cases(proofs) => Ok(Evidence::Cases(self.write_cases(task, proofs)?)),
            Reason::Exhausted | Reason::Searched => {
                Err(Folder::new(&self.folder).error(MANIFEST, "a search leaves no evidence"))
            }
        }
    }

    fn write_cases(&mut self, whole: &Task, proofs: &[CaseProof]) -> Result<Vec<Case>, FolderError> {
        proofs.iter().map(|proof| self.write_proved_case(whole, proof)).collect()
    }

    fn write_proved_case(&mut self, whole: &Task, proof: &CaseProof) -> Result<Case, FolderError> {
        let log = proof.formula.as_ref().and_then(|(_, log)| log.as_ref());
        let mut case = self.write_case(whole, &proof.task, proof.pruning.chain(), log)?;
        case.branches = proof.branches.iter().map(stored_branch).collect();
        Ok(case)
    }

    fn write_finishes(&mut self, whole: &Task, proof: &FinishesProof) -> Result<Finishes, FolderError> {
        let others = proof
            .list
            .formula_of_others(whole)
            .map_err(|flaw| Folder::new(&self.folder).error(MANIFEST, flaw))?;
        let no_other = self.write_parts(&others, &proof.no_other)?;
        let mut cases = Vec::new();
        for case in &proof.cases {
            cases.push(self.write_proved_case(&case.task, case)?);
        }
        Ok(Finishes { list: proof.list.clone(), no_other, cases })
    }

    /// The case of the `whole` task that has the goal of `task`. It is refuted by the formula in `log` if there is
    /// one, and else by the `chain`.
    fn write_case(
        &mut self,
        whole: &Task,
        task: &Task,
        chain: &[Pagoda],
        log: Option<&Logged>,
    ) -> Result<Case, FolderError> {
        let finishes = crate::narrowed_finishes(&whole.goal, &task.goal);
        let mut case = Case { finishes, pagodas: Vec::new(), formula: None, branches: Vec::new() };
        match log {
            Some(log) => case.formula = Some(self.write_refutation(task, log)?),
            None => case.pagodas = Weights::of(chain),
        }
        Ok(case)
    }

    fn write_refutation(&mut self, task: &Task, log: &Logged) -> Result<Refutation, FolderError> {
        let formula = log
            .specification
            .build(task)
            .map_err(|error| Folder::new(&self.folder).error(MANIFEST, error))?;
        let parts = self.write_parts(&formula.cnf, &log.parts)?;
        Ok(Refutation { specification: log.specification.clone(), parts })
    }

    /// Writes the CNF of each part, and moves the part's DRAT proof beside it.
    fn write_parts(&mut self, cnf: &Cnf, proofs: &[CubeProof]) -> Result<Vec<RefutationPart>, FolderError> {
        let folder = Folder::new(&self.folder);
        let mut parts = Vec::new();
        for CubeProof { cube, drat: proof } in proofs {
            self.last_file_number += 1;
            let stem = format!("formula-{:03}", self.last_file_number);
            let part = RefutationPart {
                cube: cube.iter().map(|lit| lit.to_dimacs()).collect(),
                cnf: format!("{stem}.cnf"),
                drat: format!("{stem}.drat"),
            };
            folder.write(&part.cnf, |out| dimacs::write(&cnf.assuming(cube), out))?;
            move_proof(proof, &folder.path_of(&part.drat))
                .map_err(|error| folder.error(&part.drat, error))?;
            parts.push(part);
        }
        Ok(parts)
    }
}

/// The number in a name such as `formula-012.cnf`.
fn file_number(name: &str) -> Option<usize> {
    name.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok()
}

/// Moves a DRAT proof, and its hints if it has any.
fn move_proof(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)?;
    let hints = drat::hints_path(from);
    if hints.exists() {
        fs::rename(hints, drat::hints_path(to))?;
    }
    Ok(())
}

/// A plan with one move on each line.
fn plan_text(problem: &Problem, plan: &Plan) -> String {
    plan.moves().map(|jumps| moves::write(&problem.board, jumps, Notation::Letters) + "\n").collect()
}

fn stored_branch(branch: &Branch) -> StoredBranch {
    match *branch {
        Branch::Fork { jump, times, often_first } => {
            StoredBranch::Fork { jump: jump.index(), times, often_first }
        }
        Branch::Leaf { weights: ref pagoda, toll } => {
            StoredBranch::Leaf { pagoda: Weights::from(pagoda), toll }
        }
    }
}

/// The format in which a problem's proof is written.
fn format_for(problem: &Problem, horizons: &[Horizon]) -> u64 {
    if horizons.iter().any(|horizon| matches!(horizon.evidence, Evidence::Finishes(_))) {
        return NEWEST_FORMAT;
    }
    let is_basic_variant = match problem.variant {
        Variant::Standard | Variant::Fools | Variant::LongHop | Variant::FewestPegs => true,
        Variant::FewestJumps | Variant::SmallestArmy | Variant::LongestLastMove => false,
    };
    if is_basic_variant && problem.is_bare() { BASIC_FORMAT } else { CONDITIONS_FORMAT }
}
