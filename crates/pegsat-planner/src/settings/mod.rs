//! What the user has chosen, and the defaults for the rest.

mod choices;
mod formula;
mod header;
mod memory;
mod refusals;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use pegsat_cnf::{Counting, Supervisor};
use pegsat_encode::Encoding;
use pegsat_game::Ends;
use pegsat_io::{Clock, MemoryLimit, Program};
use pegsat_search::core::MemoryBudget;
use pegsat_solvers::{Backend, Reuse};

pub use self::choices::{HorizonOrder, Pagodas, Prover, Symmetries};
pub use self::memory::{Memory, MemoryScope};

/// The most threads for each core, unless they run commands. More would only take memory.
const THREADS_PER_CORE: usize = 4;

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

/// The costs that no plan has, by a stored proof that has been checked.
#[derive(Clone, Debug, Default)]
pub struct ProvedCosts {
    /// No plan costs less than this.
    pub bound: usize,
    /// Single costs above the bound. Each counts once all the costs below it are refuted.
    pub above: Vec<usize>,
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
    /// The order in which the costs are tried.
    pub horizon_order: Option<HorizonOrder>,
    /// Whether a solver is kept from one cost to the next.
    pub reuse: Option<Reuse>,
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
    /// Whether SAT must do the work alone. It also must once an encoding, a horizon or a solver is named,
    /// and with plain settings.
    pub sat_only: bool,
    /// Who proves.
    pub prover: Option<Prover>,
    /// The limits on memory.
    pub memory: Memory,
    /// A plan to beat, by the ends of its jumps.
    pub warm_start: Option<Vec<Ends>>,
    /// What need not be proved again.
    pub proved: ProvedCosts,
}

impl Settings {
    /// The limit on the searches' positions.
    pub fn memory_limit(&self) -> MemoryLimit {
        self.memory.for_positions(self.threads())
    }

    /// A new budget for the searches' positions.
    pub fn memory_budget(&self) -> MemoryBudget {
        self.memory.budget(self.threads())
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
        let files = self.proofs.as_ref()?;
        let number = files.named.fetch_add(1, Ordering::Relaxed);
        Some(files.folder.join(format!("{number}.drat")))
    }

    /// The number of threads to run.
    pub fn threads(&self) -> usize {
        static CORES: LazyLock<usize> =
            LazyLock::new(|| std::thread::available_parallelism().map_or(1, usize::from));
        let wanted = self.threads.unwrap_or(*CORES).max(1);
        let runs_commands = matches!(self.backend, Some(Backend::External(_)));
        if runs_commands { wanted } else { wanted.min(THREADS_PER_CORE * *CORES) }
    }

    /// A supervisor whose time begins now.
    pub fn supervisor(&self) -> Supervisor {
        let clock = Clock::start(self.timeout, Arc::clone(&self.stop));
        Supervisor {
            clock: clock.within_memory(self.memory.for_process(self.threads())),
            ..Supervisor::default()
        }
    }

    /// The settings that carry over to each of the many standard questions of a survey or a hint.
    pub fn for_many(&self) -> Self {
        let Self { seed, sat_only, prover, memory, threads, .. } = *self;
        Self { seed, threads, sat_only, prover, memory, ..Self::default() }
    }

    /// Who proves. A proof that is to be stored is SAT's, and so is the answer about one formula.
    pub fn prover(&self) -> Prover {
        if self.proofs.is_some() || self.horizon.is_some() || self.encoder.is_some() || self.steers_horizons()
        {
            return Prover::Sat;
        }
        self.prover.unwrap_or(if self.sat_only { Prover::Sat } else { Prover::Auto })
    }

    /// Whether the user has said how the costs are to be tried. Then one SAT prover tries them, with no help.
    pub fn steers_horizons(&self) -> bool {
        self.horizon_order.is_some() || self.reuse.is_some()
    }

    /// The pagodas that are in use.
    pub fn pagodas(&self) -> Pagodas {
        self.pagodas.unwrap_or(if self.plain { Pagodas::None } else { Pagodas::Auto })
    }

    /// The settings for the formulas that only look for plans on the way to an optimum.
    pub fn for_helpers(&self) -> Self {
        Self { encoding: None, horizon: None, symmetries: None, ..self.clone() }
    }

    /// Whether sweeps of changing length may look for a plan.
    pub fn allows_sweeps(&self) -> bool {
        if self.horizon.is_some() {
            return false;
        }
        match self.encoding {
            Some(encoding) => encoding == Encoding::SWEEP,
            // A sweep cannot take the symmetry rules `board` and `sequence`.
            None => self.symmetries.is_none_or(|chosen| !chosen.board && chosen.sequence == 0),
        }
    }
}
