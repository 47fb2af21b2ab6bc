//! Writing an outcome's evidence down.

use std::path::PathBuf;

use pegsat_checker::{Branch, Case, Claim, Evidence, Folder, Formula, Horizon, Part};
use pegsat_cnf::{dimacs, drat};
use pegsat_encode::Weights;
use pegsat_formats::{Notation, diagram, moves};
use pegsat_game::{Pagoda, Position, Problem, ProblemRecord, Task, Variant, cost};
use pegsat_planner::{self as terms, CaseProof, Logged, Outcome, Reason, Verdict};

use super::{FORMAT, MANIFEST, Manifest, PLAN, PROBLEM, Stored};
use crate::FolderError;

/// Writes a proof as it grows. Each call adds the new evidence, and gives the plan and the manifest anew.
pub struct Writer {
    folder: PathBuf,
    /// The highest number of a formula's file so far.
    files: usize,
    horizons: Vec<Horizon>,
    /// How many of the outcome's bounds those include.
    bounds: usize,
}

impl Writer {
    /// A writer into this folder, for a proof that may go on from a `stored` one.
    pub fn new(folder: PathBuf, stored: Option<&Stored>) -> Self {
        let horizons = stored.map_or(Vec::new(), |stored| stored.horizons().to_vec());
        let number = |name: &String| name.trim_matches(|c: char| !c.is_ascii_digit()).parse().ok();
        let files = stored.iter().flat_map(|stored| stored.files()).filter_map(|name| number(&name)).max();
        Self { folder, files: files.unwrap_or(0), horizons, bounds: 0 }
    }

    /// Writes an outcome, and moves its solvers' proofs into the folder. Says whether anything is proved.
    pub fn write(&mut self, problem: &Problem, outcome: &Outcome) -> Result<bool, FolderError> {
        for bound in outcome.bounds.iter().skip(self.bounds) {
            let whole = cost::at_cost(problem, bound.cost());
            let evidence = match bound.evidence() {
                terms::Evidence::Refuted(reason) => self.evidence(&whole, reason)?,
                terms::Evidence::Formula(task, Some(log)) => {
                    Evidence::Cases(vec![self.case(&whole, task, &[], Some(log))?])
                }
                _ => return Err(Folder(&self.folder).error(MANIFEST, "a bound has come without its proof")),
            };
            self.horizons.push(Horizon { cost: bound.cost(), evidence });
            self.bounds += 1;
        }
        let claim = match (&outcome.verdict, outcome.lower_bound) {
            (Verdict::Unknown(_), bound) if bound.is_none() || outcome.bounds.is_empty() => return Ok(false),
            (Verdict::Unsolvable(reason), _) => Claim::Unsolvable(self.evidence(&problem.task(), reason)?),
            (_, None) => Claim::Solved,
            (verdict, Some(cost)) => Claim::AtLeast {
                cost,
                plan: matches!(verdict, Verdict::Solved(_)),
                horizons: self.horizons.clone(),
            },
        };
        let folder = Folder(&self.folder);
        if let Verdict::Solved(plan) = &outcome.verdict {
            let lines =
                plan.moves().map(|jumps| moves::write(&problem.board, jumps, Notation::Letters) + "\n");
            folder.write_text(PLAN, &lines.collect::<String>())?;
        }
        folder.write_text(PROBLEM, &diagram::draw_problem(problem))?;
        let is_old = problem.is_bare() && is_in_format_2(problem.variant);
        let manifest =
            Manifest { format: if is_old { 2 } else { FORMAT }, problem: ProblemRecord::of(problem), claim };
        folder.write_manifest(MANIFEST, &manifest).map(|()| true)
    }

    fn evidence(&mut self, task: &Task, reason: &Reason) -> Result<Evidence, FolderError> {
        Ok(match reason {
            Reason::Count => Evidence::Count,
            Reason::Conflict(_) => Evidence::Conflict,
            Reason::Class(colourings) => Evidence::Class(colourings.iter().map(Position::numbers).collect()),
            Reason::Cases(cases) => {
                let case = |case: &CaseProof| {
                    let log = case.formula.as_ref().and_then(|formula| formula.1.as_ref());
                    let branches = case.branches.iter().map(written).collect();
                    Ok(Case { branches, ..self.case(task, &case.task, case.pruning.chain(), log)? })
                };
                Evidence::Cases(cases.iter().map(case).collect::<Result<_, _>>()?)
            }
            Reason::Exhausted | Reason::Searched => {
                return Err(Folder(&self.folder).error(MANIFEST, "a search leaves no evidence"));
            }
        })
    }

    fn case(
        &mut self,
        whole: &Task,
        task: &Task,
        chain: &[Pagoda],
        log: Option<&Logged>,
    ) -> Result<Case, FolderError> {
        Ok(Case {
            finishes: (task.goal != whole.goal).then(|| task.goal.empty.complement().numbers()),
            pagodas: if log.is_some() { Vec::new() } else { Weights::of(chain) },
            formula: log.map(|log| self.formula(task, log)).transpose()?,
            branches: Vec::new(),
        })
    }

    fn formula(
        &mut self,
        task: &Task,
        Logged { specification, parts }: &Logged,
    ) -> Result<Formula, FolderError> {
        let folder = Folder(&self.folder);
        let cnf = specification.build(task).map_err(|error| folder.error(MANIFEST, error))?.cnf;
        let mut written = Vec::new();
        for (cube, proof) in parts {
            self.files += 1;
            let [cnf_name, drat] =
                ["cnf", "drat"].map(|ending| format!("formula-{:03}.{ending}", self.files));
            folder.write(&cnf_name, |out| dimacs::write(&cnf.assuming(cube), out))?;
            let (target, hints) = (folder.0.join(&drat), drat::hints_path(proof));
            std::fs::rename(proof, &target)
                .and_then(|()| {
                    if hints.exists() { std::fs::rename(hints, drat::hints_path(&target)) } else { Ok(()) }
                })
                .map_err(|error| folder.error(&drat, error))?;
            written.push(Part {
                cube: cube.iter().map(|lit| lit.to_dimacs()).collect(),
                cnf: cnf_name,
                drat,
            });
        }
        Ok(Formula { specification: specification.clone(), parts: written })
    }
}

fn written(branch: &pegsat_game::Branch) -> Branch {
    match *branch {
        pegsat_game::Branch::Fork { jump, times, often_first } => {
            Branch::Fork { jump: jump.index(), times, often_first }
        }
        pegsat_game::Branch::Leaf(ref pagoda, toll) => {
            Branch::Leaf { pagoda: Weights::of(std::slice::from_ref(pagoda)).remove(0), toll }
        }
    }
}

/// Whether a checker of format 2 knows this variant.
fn is_in_format_2(variant: Variant) -> bool {
    match variant {
        Variant::Standard | Variant::Fools | Variant::LongHop | Variant::FewestPegs => true,
        Variant::FewestJumps | Variant::SmallestArmy | Variant::LongestLastMove => false,
    }
}
