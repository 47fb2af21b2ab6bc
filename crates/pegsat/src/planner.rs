//! The settings for solving and encoding.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use pegsat_cnf::{Amo, Cardinality};
use pegsat_encode::ENCODINGS;
use pegsat_formats::choose;
use pegsat_game::limits;
use pegsat_io::Program;
use pegsat_planner::{HorizonOrder, Memory, MemoryScope, Pagodas, Prover, Settings, Symmetries};
use pegsat_search::baseline::Preference;
use pegsat_solvers::{Backend, Reuse};

use crate::progress::Observer;
use crate::{Error, Progress, Source};

/// How to solve or encode. Each method is the command line's flag of the same name.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Planner {
    pub(crate) settings: Settings,
    pub(crate) warm_start: Option<WarmStart>,
    /// The folder for the proof.
    pub(crate) proof: Option<PathBuf>,
    pub(crate) save_best: Option<SaveBest>,
    pub(crate) resume: bool,
    pub(crate) order: Option<Preference>,
    pub(crate) observer: Option<Observer>,
}

/// The plan to beat, which has not been read yet.
#[derive(Clone, Debug)]
pub(crate) struct WarmStart {
    /// What messages call the plan.
    pub(crate) name: String,
    pub(crate) text: String,
}

/// Where and how the best result so far is kept.
#[derive(Clone, Debug)]
pub(crate) struct SaveBest {
    pub(crate) path: PathBuf,
    pub(crate) as_json: bool,
}

impl Planner {
    /// The memory for positions, in MiB, unless [`Self::memory`] names another amount.
    pub const MEMORY: u32 = Memory::USUAL_MIB;
    /// The most that [`Self::threads`] takes.
    pub const MOST_THREADS: usize = limits::THREADS;

    /// The default portfolio, on all cores and with no time limit.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_settings(settings: Settings) -> Self {
        Self { settings, ..Self::default() }
    }

    /// Uses only this encoding.
    pub fn encoding(mut self, name: &str) -> Result<Self, Error> {
        self.settings.encoding = Some(choose("encoding", name, ENCODINGS, |encoding| encoding.name)?);
        Ok(self)
    }

    /// Has this command write the formulas. `docs/encoders.md` says what it reads and prints.
    pub fn encoder(mut self, command: &str) -> Result<Self, Error> {
        let program = Program::parse(command)
            .map_err(|fault| Error::input(format!("the encoder's command {fault}")))?;
        self.settings.encoder = Some(program);
        Ok(self)
    }

    /// Uses this encoding of "at most one".
    pub fn amo(mut self, name: &str) -> Result<Self, Error> {
        self.settings.counting.amo = Some(choose("encoding of at most one", name, &Amo::ALL, Amo::name)?);
        Ok(self)
    }

    /// Uses this encoding of other counts.
    pub fn cardinality(mut self, name: &str) -> Result<Self, Error> {
        self.settings.counting.cardinality =
            Some(choose("cardinality encoding", name, &Cardinality::ALL, Cardinality::name)?);
        Ok(self)
    }

    /// Uses this bundled solver, or runs this command.
    ///
    /// One of `splr`'s debug assertions fires on valid input. To use it in a debug build, turn them off for that package.
    pub fn solver(mut self, name_or_command: &str) -> Result<Self, Error> {
        self.settings.backend = Some(Backend::parse(name_or_command).map_err(Error::input)?);
        Ok(self)
    }

    /// Chooses the pagodas.
    pub fn pagoda(mut self, choice: &str) -> Result<Self, Error> {
        self.settings.pagodas = Some(choose("choice of pagodas", choice, &Pagodas::ALL, Pagodas::name)?);
        Ok(self)
    }

    /// Chooses who proves bounds and refutations: `auto`, `sat` or `search`.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").variant("long-hop").build()?;
    /// assert_eq!(pegsat::Planner::new().prover("sat")?.solve(&puzzle)?.bound_source(), Some("sat"));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn prover(mut self, name: &str) -> Result<Self, Error> {
        self.settings.prover = Some(choose("prover", name, &Prover::ALL, Prover::name)?);
        Ok(self)
    }

    /// Chooses the symmetries to break.
    pub fn symmetry(mut self, choices: &str) -> Result<Self, Error> {
        self.settings.symmetries = Symmetries::parse(choices).map_err(Error::input)?;
        Ok(self)
    }

    /// Chooses the jumps that [`Self::search`] tries first.
    pub fn order(mut self, name: &str) -> Result<Self, Error> {
        self.order = Some(choose("order", name, &Preference::ALL, Preference::name)?);
        Ok(self)
    }

    /// Tries only this horizon.
    pub fn horizon(mut self, horizon: usize) -> Self {
        self.settings.horizon = Some(horizon);
        self
    }

    /// Chooses the order in which the costs are tried: `ascending`, `descending` or `bisect`.
    pub fn horizons(mut self, order: &str) -> Result<Self, Error> {
        self.settings.horizon_order =
            Some(choose("order of horizons", order, &HorizonOrder::ALL, HorizonOrder::name)?);
        Ok(self)
    }

    /// Whether one solver is kept from each cost to the next, or a new one gets the same clauses.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").variant("long-hop").build()?;
    /// let answer = pegsat::Planner::new().incremental(true).horizons("bisect")?.solve(&puzzle)?;
    /// assert_eq!((answer.lower_bound(), answer.bound_source()), (Some(10), Some("sat")));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn incremental(mut self, incremental: bool) -> Self {
        self.settings.reuse = Some(if incremental { Reuse::Incremental } else { Reuse::Anew });
        self
    }

    /// Whether to use the bare encoding, with no shortcut.
    pub fn plain(mut self, plain: bool) -> Self {
        self.settings.plain = plain;
        self
    }

    /// Varies the search.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Runs so many solvers at once, from 1 to 1024. With 1, the same puzzle and settings give the same plan.
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads.clamp(1, limits::THREADS));
        self
    }

    /// Gives up after this time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.settings.timeout = Some(timeout);
        self
    }

    /// Whether SAT must do the work alone, with no search beside it.
    pub fn sat_only(mut self, sat_only: bool) -> Self {
        self.settings.sat_only = sat_only;
        self
    }

    /// Another name for [`Self::sat_only`].
    pub fn no_beam(self, no_beam: bool) -> Self {
        self.sat_only(no_beam)
    }

    /// Limits the memory for the searches' positions, in MiB. A lower limit of the container or the job comes first.
    pub fn memory(mut self, mebibytes: u32) -> Self {
        self.settings.memory.mebibytes = Some(mebibytes.max(1));
        self
    }

    /// Counts all that the process holds towards the limit on [memory](Self::memory), as the command does. That suits a
    /// program that does nothing else. It has an effect only on Linux.
    pub fn limit_whole_process(mut self) -> Self {
        self.settings.memory.scope = MemoryScope::Process;
        self
    }

    /// Takes a plan, in any form that [`Puzzle::verify`](crate::Puzzle::verify) reads, as the one to beat. If it is
    /// not a plan for the puzzle, [`Self::solve`] fails.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("XX.").goal("c1").variant("long-hop").build()?;
    /// let answer = pegsat::Planner::new().warm_start("a1-c1").solve(&puzzle)?;
    /// assert_eq!((answer.plan_source(), answer.optimal()), (Some("warm-start"), Some(true)));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn warm_start(self, plan: &str) -> Self {
        let warm_start = WarmStart { name: "the warm start".to_owned(), text: plan.to_owned() };
        Self { warm_start: Some(warm_start), ..self }
    }

    /// Like [`Self::warm_start`], and reads the plan now.
    pub fn warm_start_from(self, plan: &Source) -> Result<Self, Error> {
        let warm_start = WarmStart { name: plan.to_string(), text: plan.text()? };
        Ok(Self { warm_start: Some(warm_start), ..self })
    }

    /// Has [`Self::solve`] keep its best result so far in a file, as JSON or as the plain report. If the file already
    /// holds a better result for the same puzzle, that result stays.
    pub fn save_best(self, file: impl Into<PathBuf>, as_json: bool) -> Self {
        Self { save_best: Some(SaveBest { path: file.into(), as_json }), ..self }
    }

    /// Whether [`Self::solve`] goes on from what [`Self::proof`]'s folder and [`Self::save_best`]'s file hold. It is
    /// an error if that is for another puzzle.
    pub fn resume(self, resume: bool) -> Self {
        Self { resume, ..self }
    }

    /// Tells `observer` how the work goes, on the thread that has asked for the work.
    pub fn watch(self, observer: impl FnMut(Progress<'_>) + Send + 'static) -> Self {
        Self { observer: Some(Observer::new(observer)), ..self }
    }

    /// Has [`Self::solve`] write its result and the evidence to a folder as they grow, for [`check`](crate::check).
    /// An earlier proof there is replaced, unless it proves more of the same puzzle. Any other file is refused.
    pub fn proof(self, folder: impl Into<PathBuf>) -> Self {
        Self { proof: Some(folder.into()), ..self }
    }

    /// Gives up once this flag is set, as the command does at Ctrl-C.
    pub fn stop_flag(mut self, stop: Arc<AtomicBool>) -> Self {
        self.settings.stop = stop;
        self
    }
}
