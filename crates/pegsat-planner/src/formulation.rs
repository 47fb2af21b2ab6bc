//! One formula for a problem.

use pegsat_cnf::wcnf::Soft;
use pegsat_cnf::{Legend, Monitor, Supervisor};
use pegsat_encode::encoder::Request;
use pegsat_encode::file::{FormulaFile, Kind};
use pegsat_encode::{Encoding, EncodingConfig, Formula, Specification};
use pegsat_game::{Problem, Pruning, Task, Variant, cost, counted};

use crate::{Reason, Settings, SolveError, arithmetic};

/// How many steps a horizon leaves to a formula.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Steps {
    /// As many as its task needs.
    Unlimited,
    AtMost(usize),
    /// No plan can meet the horizon, as when the prefix alone has more moves.
    Hopeless,
}

impl Steps {
    fn limit(self, needed: usize) -> usize {
        match self {
            Self::Unlimited => needed,
            Self::AtMost(most) => needed.min(most),
            Self::Hopeless => 0,
        }
    }
}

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
        let (task, steps) = task_and_steps(problem, &settings)?;
        let config_for = |task: &Task, pruning: Pruning| {
            let config = Settings { horizon: None, ..settings.clone() }.config(task, pruning);
            EncodingConfig { horizon: steps.limit(config.horizon), ..config }
        };
        let unpruned = Pruning::none(&problem.board);
        let unpruned_config = config_for(&task, unpruned.clone());
        unpruned_config.check_size(&task)?;
        unpruned_config.check_keeps_every_plan(&task)?;
        let (task, mut refuted) = match arithmetic::narrow(&task) {
            Ok(narrowed) if !settings.plain => (narrowed, None),
            narrowed => (task, narrowed.err()),
        };
        let mut pruning = settings.pruning(&task, &mut || !supervisor.proceed(0));
        // A refuting pagoda would leave no jump, and a formula that says nothing of the game. But `counts` is far too
        // hard without its ceilings.
        if pruning.refutes() {
            refuted = refuted.or(Some(arithmetic::by_pagoda(&task, pruning.clone())));
            if settings.encoding != Some(Encoding::COUNTS) {
                pruning = unpruned;
            }
        }
        let config = config_for(&task, pruning);
        // A question about one number of jumps is complete for its own task, but not for the problem.
        let whole_problem = matches!(problem.variant, Variant::Standard | Variant::LongHop);
        let horizon =
            if problem.variant == Variant::Standard { config.horizon } else { settings.horizon.unwrap_or(0) };
        let hopeless = steps == Steps::Hopeless;
        let complete = whole_problem && !hopeless && config.horizon >= task.most_jumps();
        let header = settings.header(config.rules);
        Ok(Self { task, config, horizon, hopeless, complete, refuted, header, supervisor })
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

    /// The question whose answers are all the plans that cost at most the horizon, for a solver that tries one cost after
    /// another. Without a horizon it has every plan.
    pub fn ask_up_to(
        problem: &Problem,
        settings: &Settings,
        supervisor: Supervisor,
    ) -> Result<Self, SolveError> {
        let ceiling = cost::ceiling(problem);
        let highest = settings.horizon.unwrap_or(ceiling);
        let refuse = |why: String| Err(SolveError::Settings(why));
        let (variant, steps) = match problem.variant {
            Variant::Standard | Variant::SmallestArmy | Variant::LongestLastMove => {
                return refuse(
                    "iCNF is for --variant fools, fewest-jumps, fewest-pegs and long-hop".to_owned(),
                );
            }
            _ if highest < cost::floor(problem) => {
                let least = counted(cost::floor(problem), problem.variant.unit());
                return refuse(format!("the horizon is {highest}, but every plan has at least {least}"));
            }
            Variant::LongHop => (Variant::LongHop, Some(highest)),
            // A condition on moves may take steps that are not single jumps.
            Variant::Fools | Variant::FewestJumps if !problem.conditions.concern_moves() => {
                (Variant::Standard, Some(highest - cost::floor(problem)))
            }
            Variant::Fools | Variant::FewestJumps | Variant::FewestPegs => (Variant::Standard, None),
        };
        settings.check_horizon()?;
        let for_steps = Settings { horizon: steps, horizon_order: None, reuse: None, ..settings.clone() };
        let formulation = Self::under(&Problem { variant, ..problem.clone() }, &for_steps, supervisor)?;
        Ok(Self { horizon: highest, complete: formulation.complete && highest >= ceiling, ..formulation })
    }

    /// The question as CNF.
    pub fn formula(&self, problem: &Problem) -> Result<FormulaFile, SolveError> {
        let formula = self.config.build_under(&self.task, Some(&self.supervisor))?;
        Ok(self.file(problem, formula, Vec::new()))
    }

    /// The question as WCNF, in which a model pays what its plan costs.
    pub fn weighted(&self, problem: &Problem) -> Result<FormulaFile, SolveError> {
        let (formula, soft) = self.config.build_weighted(problem, &self.task)?;
        Ok(self.file(problem, formula, soft))
    }

    /// The question of [`Self::ask_up_to`] as iCNF.
    pub fn incremental(&self, problem: &Problem) -> Result<FormulaFile, SolveError> {
        let costs = cost::floor(problem)..=self.horizon;
        let (formula, limits) =
            self.config.build_with_limits(problem, &self.task, costs, Some(&self.supervisor))?;
        let limits = limits.into_iter().map(|limit| vec![limit]).collect();
        Ok(FormulaFile { limits, ..self.file(problem, formula, Vec::new()) })
    }

    fn file(&self, problem: &Problem, mut formula: Formula, soft: Vec<Soft>) -> FormulaFile {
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
            countable: self.config.counting.countable,
            ..FormulaFile::new(problem.clone(), &base.encoding, self.horizon, formula)
        }
    }
}

/// The formula for a problem.
pub fn encode(problem: &Problem, settings: &Settings) -> Result<FormulaFile, SolveError> {
    Formulation::ask(problem, settings)?.formula(problem)
}

/// The task that the horizon asks for, and the steps that it leaves.
fn task_and_steps(problem: &Problem, settings: &Settings) -> Result<(Task, Steps), SolveError> {
    let needs_horizon = |unit: &str| {
        let variant = problem.variant.name();
        let refusal = format!("a formula for {variant} needs --horizon N, which asks for a plan of {unit}");
        settings.horizon.ok_or(SolveError::Settings(refusal))
    };
    Ok(match problem.variant {
        Variant::Standard => (problem.task(), settings.horizon.map_or(Steps::Unlimited, Steps::AtMost)),
        Variant::LongHop => {
            let new_moves = needs_horizon("at most N moves")?.checked_sub(cost::prefix_moves(problem));
            (problem.task(), new_moves.map_or(Steps::Hopeless, Steps::AtMost))
        }
        Variant::Fools | Variant::FewestPegs | Variant::FewestJumps => {
            (cost::after_jumps(problem, needs_horizon("exactly N jumps")?), Steps::Unlimited)
        }
        Variant::SmallestArmy => (cost::at_cost(problem, needs_horizon("at most N pegs")?), Steps::Unlimited),
        Variant::LongestLastMove => {
            let jumps = needs_horizon("at least N jumps in its last move")?;
            // A last move of more jumps than there are holes is the cost of no plan.
            let steps = if jumps <= problem.board.size() { Steps::Unlimited } else { Steps::Hopeless };
            (cost::at_cost(problem, cost::of_figure(problem, jumps)), steps)
        }
    })
}

/// What an encoder is asked about a problem.
pub fn request(problem: &Problem, settings: &Settings) -> Result<Request, SolveError> {
    settings.check_for_encoder(problem)?;
    let task = problem.task();
    let jumps_are_open = || {
        let why = "this goal leaves the number of jumps open: ask for exactly N with --horizon N";
        SolveError::Settings(why.to_owned())
    };
    let horizon = match settings.horizon {
        Some(jumps) if problem.variant == Variant::Standard => jumps,
        // In the other variants a horizon counts the prefix too.
        Some(jumps) => jumps.checked_sub(problem.prefix.len()).ok_or_else(|| {
            SolveError::Settings(format!("the prefix has more than the horizon's {jumps} jumps"))
        })?,
        None if problem.variant == Variant::Standard => match task.jump_range() {
            None => 0,
            Some(range) if range.start() == range.end() => *range.end(),
            Some(_) => return Err(jumps_are_open()),
        },
        None => return Err(jumps_are_open()),
    };
    Ok(Request { task, horizon })
}

/// The legend of a file that was written without one, if its settings give the same clauses again.
pub fn legend(file: &FormulaFile) -> Option<Legend> {
    let problem = &file.problem;
    let weighted = file.kind() == Kind::Weighted;
    let horizon = Some(file.horizon).filter(|_| !weighted || problem.variant == Variant::LongHop);
    let encoding = Some(Encoding::named(&file.encoding)?);
    let settings = Settings { encoding, horizon, named: true, ..Settings::from_header(&file.settings)? };
    let again = match file.kind() {
        Kind::Plain => encode(problem, &settings),
        Kind::Weighted => Formulation::ask_all(problem, &settings).ok()?.weighted(problem),
        Kind::Incremental => {
            Formulation::ask_up_to(problem, &settings, Supervisor::default()).ok()?.incremental(problem)
        }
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
