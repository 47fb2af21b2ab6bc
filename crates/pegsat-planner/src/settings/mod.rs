//! What the user has chosen, and the defaults for the rest.

mod choices;
mod header;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use pegsat_bounds::Derivation;
use pegsat_cnf::{Counting, Supervisor};
use pegsat_encode::{ENCODINGS, Encoding, EncodingConfig, Order, Parts, Rules, StepKind};
use pegsat_game::{Ends, Problem, Pruning, Task, Variant, cost, limits};
use pegsat_io::Clock;
use pegsat_io::Program;
use pegsat_solvers::Backend;

pub use self::choices::{Pagodas, Prover, Symmetries};
use crate::SolveError;

/// The most threads for each core, unless they run commands. More would only take memory.
const THREADS_A_CORE: usize = 4;

/// The work on pagodas for `counts`, whose size and strength are their ceilings.
const WORK_FOR_COUNTS: u64 = 5_000_000_000;

/// Names for files of DRAT in a folder that the caller clears away.
#[derive(Debug)]
pub struct ProofFiles {
    folder: PathBuf,
    named: AtomicUsize,
}

impl ProofFiles {
    /// Files in this folder.
    pub fn new(folder: PathBuf) -> Arc<Self> {
        Arc::new(Self { folder, named: AtomicUsize::new(0) })
    }
}

/// How to solve or encode a problem. `None` leaves the choice to pegsat.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The one encoding to use.
    pub encoding: Option<&'static Encoding>,
    /// The user's own encoder, in place of all of ours.
    pub encoder: Option<Program>,
    /// The one horizon to try.
    pub horizon: Option<usize>,
    /// The pagodas.
    pub pagodas: Option<Pagodas>,
    /// The symmetries to break.
    pub symmetries: Option<Symmetries>,
    /// The encodings of "at most one" and of other counts. Where new variables must be defined, so must the
    /// whole formula be countable.
    pub counting: Counting,
    /// Whether a formula that is written gets its legend.
    pub named: bool,
    /// No shortcut, and no added constraint that is not asked for by name.
    pub plain: bool,
    /// Varies the sweeps' orders and the solver's search.
    pub seed: u64,
    /// The solver.
    pub backend: Option<Backend>,
    /// The number of solvers that run at once.
    pub threads: Option<usize>,
    /// Where the proofs of refuted formulas go, if they are wanted.
    pub proofs: Option<Arc<ProofFiles>>,
    /// When to give up.
    pub timeout: Option<Duration>,
    /// Gives up once this is set.
    pub stop: Arc<AtomicBool>,
    /// After how much work to give up. Unlike a time, that is the same on every machine.
    pub work: Option<u64>,
    /// Whether plans must come from SAT alone. They also must once an encoding, a horizon or a solver is named,
    /// and with plain settings.
    pub no_beam: bool,
    /// Who proves.
    pub prover: Option<Prover>,
    /// The memory for the searches' positions, in MiB.
    pub memory: Option<u32>,
    /// A plan to beat, by the ends of its jumps.
    pub warm_start: Option<Vec<Ends>>,
    /// A cost that no plan is below, by a stored proof that has been checked.
    pub proved: usize,
}

impl Settings {
    /// The memory for a search's positions, in MiB, unless the user names another amount.
    pub const MEMORY: u32 = 2048;

    /// That memory, in bytes.
    pub fn bytes(&self) -> usize {
        (self.memory.unwrap_or(Self::MEMORY) as usize).saturating_mul(1 << 20)
    }

    /// The solver that the user has named, or else the one that measures best for the job at hand.
    pub fn backend(&self, usual: Backend) -> Backend {
        self.backend.clone().unwrap_or(usual)
    }

    /// Whether a verdict may rest on another program's word.
    pub fn runs_programs(&self) -> bool {
        self.encoder.is_some() || matches!(self.backend, Some(Backend::External(_)))
    }

    /// A new file's name for a proof, if proofs are wanted.
    pub fn proof_file(&self) -> Option<PathBuf> {
        self.proofs
            .as_ref()
            .map(|files| files.folder.join(format!("{}.drat", files.named.fetch_add(1, Ordering::Relaxed))))
    }

    /// The number of threads to run.
    pub fn threads(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        let most = if matches!(self.backend, Some(Backend::External(_))) {
            usize::MAX
        } else {
            THREADS_A_CORE * *CORES
        };
        self.threads.unwrap_or(*CORES).clamp(1, most)
    }

    /// A supervisor whose time begins now.
    pub fn supervisor(&self) -> Supervisor {
        Supervisor { clock: Clock::start(self.timeout, Arc::clone(&self.stop)), ..Supervisor::default() }
    }

    /// Those that hold for each of many standard questions.
    pub fn for_many(&self) -> Self {
        let Self { seed, no_beam, prover, memory, threads, .. } = *self;
        Self { seed, threads, no_beam, prover, memory, ..Self::default() }
    }

    /// Who proves. A proof that is to be stored is SAT's, and so is the answer about one formula.
    pub fn prover(&self) -> Prover {
        let is_bound = self.proofs.is_some() || self.horizon.is_some() || self.encoder.is_some();
        self.prover.filter(|_| !is_bound).unwrap_or(if is_bound || self.no_beam {
            Prover::Sat
        } else {
            Prover::Auto
        })
    }

    /// Refuses what the search cannot honour, if it alone is to prove.
    pub fn check_prover(&self, stores_proof: bool) -> Result<(), SolveError> {
        let refusals = [
            (stores_proof, "--proof", "it leaves nothing that others can check"),
            (self.horizon.is_some(), "--horizon", "that asks about one formula"),
            (self.encoding.is_some(), "--encoding", "that chooses the formulas that prove"),
            (self.encoder.is_some(), "--encoder", "that writes the formulas that prove"),
        ];
        let refused =
            refusals.into_iter().find(|&(is_asked, ..)| is_asked && self.prover == Some(Prover::Search));
        refused.map_or(Ok(()), |(_, what, why)| {
            Err(SolveError::Settings(format!("--prover search cannot take {what}: {why}")))
        })
    }

    /// The pagodas that are in use.
    pub fn pagodas(&self) -> Pagodas {
        self.pagodas.unwrap_or(if self.plain { Pagodas::None } else { Pagodas::Auto })
    }

    /// The task's pagodas, if they are wanted.
    pub fn pruning(&self, task: &Task, stop: &mut dyn FnMut() -> bool) -> Pruning {
        match self.pagodas() {
            Pagodas::Auto if self.encoding == Some(Encoding::COUNTS) => {
                Derivation { work: WORK_FOR_COUNTS, ..Derivation::default() }.run_until(task, stop)
            }
            Pagodas::Auto => Derivation::default().run_until(task, stop),
            Pagodas::None | Pagodas::Paper => Pruning::none(&task.board),
        }
    }

    /// The formula that is to decide a task: complete, unless the horizon is fixed too low.
    pub fn config(&self, task: &Task, pruning: Pruning) -> EncodingConfig {
        let encoding = self.encoding.unwrap_or(Encoding::OPERATOR);
        let by_moves = encoding.step == StepKind::Move;
        // Beside whole moves, the state equation and many budgets cost more than they save, unless the
        // board is half empty: then few regions are full, and nothing else narrows the search.
        let lean = by_moves && 2 * task.start.count() > task.board.size();
        let ordered = !self.plain && !self.counting.defined && encoding.step != StepKind::Round;
        let usual = Symmetries {
            independent: ordered && encoding.parts != Parts::States && encoding.step != StepKind::Bag,
            board: ordered,
            sequence: 0,
        };
        let Symmetries { independent, board, sequence } = self.symmetries.unwrap_or(usual);

        let config = EncodingConfig {
            horizon: task.most_jumps().min(self.horizon.unwrap_or(usize::MAX)),
            pruning: match (self.counting.defined, by_moves) {
                // A budget's counter may be too high, so it would add models.
                (true, _) => pruning.with_budgets(0),
                (_, true) => pruning.with_budgets(if lean { 3 } else { 6 }),
                _ => pruning,
            },
            counting: self.counting,
            named: self.named,
            rules: Rules {
                implied: !self.plain,
                balance: self.pagodas() == Pagodas::Auto && !lean,
                paper: self.pagodas() == Pagodas::Paper,
                sequence,
                independent,
                board,
            },
            order: Order { seed: self.seed, ..Order::default() },
            ..EncodingConfig::plain(encoding, task)
        };
        if self.plain || encoding.step != StepKind::Move {
            return config;
        }
        EncodingConfig {
            regions: pegsat_bounds::regions::best_packing(task, config.pruning.jumps()),
            ..config
        }
    }

    /// These settings with the encoding that the problem's variant calls for. What cannot be done is
    /// refused here, before any shortcut could hide it.
    pub fn settled_for(&self, problem: &Problem) -> Result<Self, SolveError> {
        self.check_prover(self.proofs.is_some())?;
        if self.encoder.is_some() {
            return self.check_for_encoder(problem).map(|()| self.clone());
        }
        self.check_horizon()?;
        if self.proofs.is_some() {
            self.backend(Backend::Batsat).check_proves()?;
            if self.horizon.is_some() && problem.variant != Variant::Standard {
                return Err(SolveError::Settings(
                    "--proof cannot take --horizon: one horizon proves no optimum".to_owned(),
                ));
            }
        }
        if self.horizon.is_some() && self.warm_start.is_some() {
            return Err(SolveError::Settings(
                "--warm-start cannot take --horizon, which asks about one formula alone".to_owned(),
            ));
        }
        let mut settled = Self { warm_start: None, ..self.clone() };
        settled.no_beam |= self.plain || !self.counting.is_usual();
        settled.no_beam |= self.encoding.is_some() || self.horizon.is_some() || self.backend.is_some();
        if problem.variant == Variant::LongHop {
            let encoding = settled.encoding.get_or_insert(Encoding::for_moves(&problem.board));
            if !encoding.counts_moves {
                let able: Vec<&str> = ENCODINGS
                    .iter()
                    .filter(|encoding| encoding.counts_moves)
                    .map(|encoding| encoding.name)
                    .collect();
                return Err(SolveError::Settings(format!(
                    "the {} encoding does not count moves: for long-hop use {}",
                    encoding.name,
                    able.join(" or ")
                )));
            }
        }
        let is_longest = problem.variant == Variant::LongestLastMove;
        let task = if is_longest { cost::at_cost(problem, cost::floor(problem)) } else { problem.task() };
        let config = settled.config(&task, Pruning::none(&problem.board));
        config.check_parts(&task)?;
        config.check_whole(&task)?;
        if problem.variant == Variant::Standard && !self.sweeps() {
            config.check_size(&task)?;
        }
        Ok(settled)
    }

    fn check_horizon(&self) -> Result<(), SolveError> {
        self.horizon.filter(|&horizon| horizon > limits::HORIZON).map_or(Ok(()), |horizon| {
            Err(SolveError::Settings(format!("the horizon is {horizon}; the limit is {}", limits::HORIZON)))
        })
    }

    /// Refuses what an encoder cannot honour.
    pub fn check_for_encoder(&self, problem: &Problem) -> Result<(), SolveError> {
        problem.check_bare("an encoder").map_err(SolveError::Settings)?;
        let shapes = "it writes the whole formula itself";
        let refusals = [
            (
                problem.variant == Variant::LongHop,
                "--variant long-hop",
                "its horizon counts jumps, not moves",
            ),
            (problem.variant.is_cumulative(), "this --variant", "its horizon counts jumps, and nothing else"),
            (self.proofs.is_some(), "--proof", "nothing vouches for its clauses"),
            (self.warm_start.is_some(), "--warm-start", "its formulas are to find the plan"),
            (self.counting.defined, "--countable", "it does not promise one model for each plan"),
            (!self.counting.is_usual(), "--amo or --cardinality", shapes),
            (self.encoding.is_some(), "--encoding", shapes),
            (self.pagodas.is_some_and(|pagodas| pagodas != Pagodas::None), "--pagoda", shapes),
            (self.symmetries.is_some_and(|chosen| chosen != Symmetries::default()), "--symmetry", shapes),
        ];
        match refusals.into_iter().find(|&(is_asked, ..)| is_asked) {
            Some((_, what, why)) => {
                Err(SolveError::Settings(format!("an encoder cannot take {what}: {why}")))
            }
            None => self.check_horizon(),
        }
    }

    /// The settings for the formulas that only look for plans on the way to an optimum.
    pub fn for_helpers(&self) -> Self {
        Self { encoding: None, horizon: None, symmetries: None, ..self.clone() }
    }

    /// Whether sweeps of changing length may look for a plan.
    pub fn sweeps(&self) -> bool {
        self.horizon.is_none()
            && self.encoding.map_or(
                self.symmetries.is_none_or(|symmetries| !symmetries.board && symmetries.sequence == 0),
                |encoding| encoding == Encoding::SWEEP,
            )
    }
}
