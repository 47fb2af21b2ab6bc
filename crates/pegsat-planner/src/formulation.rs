//! One formula for a problem.

use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Legend, Monitor, Supervisor};
use pegsat_encode::encoder::Request;
use pegsat_encode::file::FormulaFile;
use pegsat_encode::{Encoding, EncodingConfig, Formula, Specification};
use pegsat_game::{Problem, Pruning, Task, Variant, cost};

use crate::{Reason, Settings, SolveError, arithmetic};

/// The one question that a problem and a horizon ask, ready to be written in any language.
pub struct Formulation {
    /// The task, narrowed unless the settings are plain.
    pub task: Task,
    /// The steps, the pagodas and the rules.
    pub config: EncodingConfig,
    /// The horizon, as `--horizon` gives it.
    pub horizon: usize,
    /// Whether the prefix alone has more moves than the horizon.
    pub hopeless: bool,
    /// Whether every plan of the problem answers it, so that "no" refutes the problem.
    pub complete: bool,
    /// Why the answer is no, if arithmetic already shows that.
    pub refuted: Option<Reason>,
    /// The settings, as a file's header names them.
    header: Vec<(String, String)>,
    supervisor: Supervisor,
}

impl Formulation {
    /// Analyses a problem as far as the settings allow.
    pub fn ask(problem: &Problem, settings: &Settings) -> Result<Self, SolveError> {
        Self::under(problem, settings, Settings { timeout: None, ..settings.clone() }.supervisor())
    }

    /// The same for a formula that is only wanted until a supervisor says stop.
    pub fn under(problem: &Problem, settings: &Settings, supervisor: Supervisor) -> Result<Self, SolveError> {
        let settings = settings.settled_for(problem)?;
        let (task, steps) = asked(problem, &settings)?;
        let config_for = |task: &Task, pruning: Pruning| {
            let config = Settings { horizon: None, ..settings.clone() }.config(task, pruning);
            EncodingConfig { horizon: config.horizon.min(steps.unwrap_or(0)), ..config }
        };
        let unpruned = Pruning::none(&problem.board);
        config_for(&task, unpruned.clone()).check_size(&task)?;
        config_for(&task, unpruned.clone()).check_whole(&task)?;
        let (task, mut refuted) = match arithmetic::narrow(&task) {
            Ok(narrowed) if !settings.plain => (narrowed, None),
            narrowed => (task, narrowed.err()),
        };
        let mut pruning = settings.pruning(&task, &mut || !supervisor.proceed(0));
        // A refuting pagoda would leave no jump, and a formula that says nothing of the game. But `counts` is far too
        // hard without its ceilings.
        if pruning.refutes() {
            refuted = refuted.or(Some(arithmetic::by_pagoda(&task, pruning.clone())));
            pruning = if settings.encoding == Some(Encoding::COUNTS) { pruning } else { unpruned };
        }
        let config = config_for(&task, pruning);
        // A question about one number of jumps is complete for its own task, but not for the problem.
        let whole_problem = matches!(problem.variant, Variant::Standard | Variant::LongHop);
        let horizon =
            if problem.variant == Variant::Standard { config.horizon } else { settings.horizon.unwrap_or(0) };
        let complete = whole_problem && steps.is_some() && config.horizon >= task.most_jumps();
        let header = settings.header(config.rules);
        Ok(Self { task, config, horizon, hopeless: steps.is_none(), complete, refuted, header, supervisor })
    }

    /// The question whose answers are all the plans, for a solver that finds the cheapest by itself. A horizon
    /// of Long-hop leaves out those with more moves.
    pub fn ask_all(problem: &Problem, settings: &Settings) -> Result<Self, SolveError> {
        let refusal = match (problem.variant, settings.horizon) {
            (Variant::LongHop, horizon) => {
                let horizon = horizon.or(Some(*problem.unplayed().peg_range().end()));
                return Self::ask(problem, &Settings { horizon, ..settings.clone() });
            }
            (Variant::Standard, _) => {
                "there is nothing to minimise: use a --variant such as fools or long-hop"
            }
            (Variant::LongestLastMove, _) => {
                "no soft clauses stand for the longest last move: ask with --horizon for CNF"
            }
            (_, Some(_)) => "--horizon would fix the cost that is to be minimised",
            (_, None) => {
                return Self::ask(&Problem { variant: Variant::Standard, ..problem.clone() }, settings);
            }
        };
        Err(SolveError::Settings(refusal.to_owned()))
    }

    /// The question as CNF.
    pub fn formula(&self, problem: &Problem) -> Result<FormulaFile, SolveError> {
        Ok(self.file(problem, (self.config.build_under(&self.task, Some(&self.supervisor))?, Vec::new())))
    }

    /// The question as WCNF, in which a model pays what its plan costs.
    pub fn weighted(&self, problem: &Problem) -> Result<FormulaFile, SolveError> {
        Ok(self.file(problem, self.config.build_weighted(problem, &self.task)?))
    }

    fn file(&self, problem: &Problem, (mut formula, soft): (Formula, Vec<Soft>)) -> FormulaFile {
        if self.hopeless {
            formula.cnf.add([]);
            formula.cover("prefix");
        }
        formula.drop_tautologies();
        let formula = if self.complete { formula } else { formula.incomplete() };
        let Specification { base, lemmas } = self.config.specification(&self.task);
        let revision = ("revision".to_owned(), base.revision.to_string());
        FormulaFile {
            settings: [revision].into_iter().chain(self.header.clone()).collect(),
            lemmas: lemmas.iter().map(ToString::to_string).collect(),
            soft,
            countable: self.config.counting.defined,
            ..FormulaFile::new(problem.clone(), &base.encoding, self.horizon, formula)
        }
    }
}

/// The formula for a problem.
pub fn encode(problem: &Problem, settings: &Settings) -> Result<FormulaFile, SolveError> {
    Formulation::ask(problem, settings)?.formula(problem)
}

/// The task that the horizon asks for, and the most steps that it leaves: `None` if the prefix alone has too many moves.
fn asked(problem: &Problem, settings: &Settings) -> Result<(Task, Option<usize>), SolveError> {
    Ok(match (problem.variant, settings.horizon) {
        (Variant::Standard, _) => (problem.task(), settings.horizon.or(Some(usize::MAX))),
        (Variant::LongHop, Some(moves)) => (problem.task(), moves.checked_sub(cost::prefix_moves(problem))),
        (variant, Some(figure)) if variant.is_cumulative() => {
            // A last move of more jumps than there are holes is the cost of no plan.
            let fits = variant == Variant::SmallestArmy || figure <= problem.board.size();
            (cost::at_cost(problem, cost::figure(problem, figure)), fits.then_some(usize::MAX))
        }
        (_, Some(jumps)) => (cost::after_jumps(problem, jumps), Some(usize::MAX)),
        (variant, None) => {
            let unit = match variant {
                Variant::LongHop => "at most N moves",
                Variant::SmallestArmy => "at most N pegs",
                Variant::LongestLastMove => "at least N jumps in its last move",
                _ => "exactly N jumps",
            };
            return Err(SolveError::Settings(format!(
                "a formula for {} needs --horizon N, which asks for a plan of {unit}",
                variant.name()
            )));
        }
    })
}

/// What an encoder is asked about a problem.
pub fn request(problem: &Problem, settings: &Settings) -> Result<Request, SolveError> {
    settings.check_for_encoder(problem)?;
    let (task, refused) = (problem.task(), |why: String| Err(SolveError::Settings(why)));
    let horizon = match (problem.variant, settings.horizon, task.jump_range()) {
        (Variant::Standard, Some(jumps), _) => jumps,
        (Variant::Standard, None, None) => 0,
        (Variant::Standard, None, Some(range)) if range.start() == range.end() => *range.end(),
        (_, None, _) => {
            return refused(
                "this goal leaves the number of jumps open: ask for exactly N with --horizon N".to_owned(),
            );
        }
        (_, Some(jumps), _) if jumps >= problem.prefix.len() => jumps - problem.prefix.len(),
        (_, Some(jumps), _) => {
            return refused(format!("the prefix has more than the horizon's {jumps} jumps"));
        }
    };
    Ok(Request { task, horizon })
}

/// The legend of a file that was written without one, if its settings give the same clauses again.
pub fn legend(file: &FormulaFile) -> Option<Legend> {
    let (problem, weighted) = (&file.problem, !file.soft.is_empty());
    let horizon = Some(file.horizon).filter(|_| !weighted || problem.variant == Variant::LongHop);
    let encoding = Some(Encoding::named(&file.encoding)?);
    let settings = Settings { encoding, horizon, named: true, ..Settings::from_header(&file.settings)? };
    let again = if weighted {
        Formulation::ask_all(problem, &settings).ok()?.weighted(problem)
    } else {
        encode(problem, &settings)
    };
    let mut again = again.ok()?;
    if let Some((_, seed)) = file.settings.iter().find(|(name, _)| name == "shuffle") {
        again.shuffle(seed.parse().ok()?);
    }
    // A cube's part has more clauses at its end, and so may a file that was edited.
    let ours = &again.formula.cnf;
    let is_same = ours.clauses().eq(file.formula.cnf.clauses().take(ours.clause_count()));
    again.formula.legend.filter(|_| is_same)
}
