//! What the user has chosen, and the defaults for the rest.

use std::time::Duration;

use pegsat_encode::{Encoding, Order, Recipe, Rules, StepKind};
use pegsat_game::{Derivation, Problem, Pruning, Task, limits};
use pegsat_sat::Backend;

use crate::SolveError;

/// Which pagodas to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pagodas {
    /// None.
    None,
    /// Those that linear programs derive from the problem.
    #[default]
    Auto,
}

impl Pagodas {
    /// Each choice, and its name on the command line.
    pub const NAMED: [(&str, Self); 2] = [("none", Self::None), ("auto", Self::Auto)];
}

/// Which symmetries to break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symmetries {
    /// The order of independent jumps.
    pub independent: bool,
    /// The board's rotations and reflections.
    pub board: bool,
}

impl Symmetries {
    /// Reads the value of `--symmetry`. `auto` gives `None`.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let mut chosen = Self::default();
        let words: Vec<&str> = text.split(',').map(str::trim).collect();
        for &word in &words {
            match word {
                "auto" | "none" if words.len() > 1 => {
                    return Err(format!("`{word}` cannot be combined with another choice"));
                }
                "auto" => return Ok(None),
                "none" => {}
                "independent" => chosen.independent = true,
                "board" => chosen.board = true,
                _ => {
                    return Err(format!(
                        "there is no symmetry `{word}`: the choices are none, independent, board and auto"
                    ));
                }
            }
        }
        Ok(Some(chosen))
    }
}

/// How to solve or encode a problem. `None` leaves the choice to pegsat.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The one encoding to use.
    pub encoding: Option<&'static Encoding>,
    /// The one horizon to try.
    pub horizon: Option<usize>,
    /// The pagodas.
    pub pagodas: Option<Pagodas>,
    /// The symmetries to break.
    pub symmetries: Option<Symmetries>,
    /// No shortcut, and no added constraint that is not asked for by name.
    pub plain: bool,
    /// Varies the sweeps' orders and the solver's search.
    pub seed: u64,
    /// The solver.
    pub backend: Option<Backend>,
    /// The number of solvers that run at once.
    pub threads: Option<usize>,
    /// When to give up.
    pub timeout: Option<Duration>,
}

impl Settings {
    /// The solver, chosen by the measurements in `benchmarks/` unless the user has named one.
    pub(crate) fn backend(&self) -> Backend {
        self.backend.clone().unwrap_or(Backend::Batsat)
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from)).max(1)
    }

    pub(crate) fn pagodas(&self) -> Pagodas {
        self.pagodas.unwrap_or(if self.plain { Pagodas::None } else { Pagodas::Auto })
    }

    /// The task's pagodas, if they are wanted.
    pub(crate) fn pruning(&self, task: &Task) -> Pruning {
        match self.pagodas() {
            Pagodas::Auto => Derivation::default().run(task),
            Pagodas::None => Pruning::none(&task.board),
        }
    }

    /// The formula that is to decide a task: complete, unless the horizon is fixed too low.
    pub(crate) fn recipe(&self, task: &Task, pruning: Pruning) -> Recipe {
        let encoding = self.encoding.unwrap_or(Encoding::OPERATOR);
        let usual = Symmetries {
            independent: !self.plain && encoding.step != StepKind::Round,
            board: !self.plain && encoding.step != StepKind::Round,
        };
        let Symmetries { independent, board } = self.symmetries.unwrap_or(usual);
        Recipe {
            encoding,
            horizon: task.most_jumps().min(self.horizon.unwrap_or(usize::MAX)),
            pruning,
            rules: Rules {
                implied: !self.plain,
                balance: self.pagodas() == Pagodas::Auto,
                independent,
                board,
            },
            order: Order { seed: self.seed, ..Order::default() },
        }
    }

    /// Refuses what cannot be done, before any shortcut could hide it.
    pub(crate) fn check(&self, problem: &Problem) -> Result<(), SolveError> {
        if let Some(horizon) = self.horizon.filter(|&horizon| horizon > limits::HORIZON) {
            return Err(SolveError::Settings(format!(
                "the horizon is {horizon}; the limit is {}",
                limits::HORIZON
            )));
        }
        let recipe = self.recipe(&problem.task(), Pruning::none(&problem.board));
        recipe.check_parts()?;
        if !self.hunts() {
            recipe.check_size()?;
        }
        Ok(())
    }

    /// Whether sweeps of changing length may look for a plan.
    pub(crate) fn hunts(&self) -> bool {
        self.horizon.is_none()
            && self.encoding.map_or(self.symmetries.is_none_or(|symmetries| !symmetries.board), |encoding| {
                encoding == Encoding::SWEEP
            })
    }
}
