//! Which job and which of its workers go next.
//!
//! Jobs get their work in rounds of growing length, so that a hard one holds up no other. The choice depends on counts
//! of work and never on the clock, so one thread always does the same.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::team::{AnyWorker, Slice, Status, Team};
use super::{Agenda, Shared};
use crate::tuning::{FIRST_ROUND, MOST_PORTFOLIOS, ROUND_GROWTH};

/// The teams that work on one stage of a job.
pub(crate) struct Portfolio<C: Shared> {
    context: Arc<C>,
    /// Set once the stage is over.
    stop: Arc<AtomicBool>,
    teams: Vec<Team<C>>,
    /// The number of its workers that are running.
    running: usize,
}

impl<C: Shared> Portfolio<C> {
    pub(crate) fn new(context: C, stop: Arc<AtomicBool>, teams: Vec<Team<C>>) -> Self {
        Self { context: Arc::new(context), stop, teams, running: 0 }
    }

    fn is_stopped(&self) -> bool {
        self.stop.load(Ordering::Relaxed)
    }

    /// The team that is furthest behind its share, of those with an idle worker.
    fn next_team(&self) -> Option<usize> {
        let ready = self.teams.iter().enumerate().filter(|(_, team)| team.has_idle_worker());
        let progress = ready.map(|(index, team)| (index, team.progress(&self.context)));
        progress.min_by(|(_, one), (_, other)| one.total_cmp(other)).map(|(index, _)| index)
    }
}

/// A worker that has been given a slice.
pub(super) struct Turn<C: Shared> {
    pub(super) job: usize,
    team: usize,
    pub(super) name: &'static str,
    pub(super) worker: Box<dyn AnyWorker<C>>,
    pub(super) context: Arc<C>,
    pub(super) stop: Arc<AtomicBool>,
    pub(super) slice: Slice<C::Report>,
}

/// A job's place in the queue. Jobs go by their round, and then by their number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    round: u32,
    job: usize,
}

struct Job {
    first_round: u32,
    work: u64,
}

pub(super) struct Queue<C: Shared> {
    jobs: Vec<Job>,
    /// The jobs that are not done.
    open: BTreeSet<Place>,
    portfolios: HashMap<usize, Portfolio<C>>,
}

impl<C: Shared> Queue<C> {
    /// A job for each of these rounds, in which it begins.
    pub(super) fn new(first_rounds: &[u32]) -> Self {
        Self {
            jobs: first_rounds.iter().map(|&first_round| Job { first_round, work: 0 }).collect(),
            open: first_rounds.iter().enumerate().map(|(job, &round)| Place { round, job }).collect(),
            portfolios: HashMap::new(),
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    fn place(&self, job: usize) -> Place {
        let Job { first_round, work } = self.jobs[job];
        // The rounds' lengths are a geometric series, and this inverts its sum.
        let rounds_done = (1 + (ROUND_GROWTH - 1) * (work / FIRST_ROUND)).ilog(ROUND_GROWTH);
        Place { round: first_round + rounds_done, job }
    }

    /// A job's portfolio, unless it has none for its present stage.
    fn live_portfolio(&self, job: usize) -> Option<&Portfolio<C>> {
        self.portfolios.get(&job).filter(|portfolio| !portfolio.is_stopped())
    }

    /// The first job that can use a thread. Within its round, one that nobody works on goes before the others.
    fn next_job(&self) -> Option<Place> {
        let is_unattended =
            |place: &Place| self.live_portfolio(place.job).is_none_or(|live| live.running == 0);
        let has_idle_worker =
            |place: &Place| self.live_portfolio(place.job).and_then(Portfolio::next_team).is_some();
        let first = *self.open.iter().find(|place| is_unattended(place) || has_idle_worker(place))?;
        let next_round = Place { round: first.round + 1, job: 0 };
        Some(self.open.range(first..next_round).copied().find(is_unattended).unwrap_or(first))
    }

    /// The next turn, unless every worker is running or the time is up. On the way, it gets portfolios for the jobs
    /// that need one, and closes the jobs that are done.
    pub(super) fn take(
        &mut self,
        agenda: &mut impl Agenda<C>,
        is_over: &dyn Fn() -> bool,
    ) -> Result<Option<Turn<C>>, C::Error> {
        while !is_over()
            && let Some(place) = self.next_job()
        {
            if let Some(live) = self.live_portfolio(place.job) {
                match live.next_team() {
                    Some(team) => return Ok(self.begin(place.job, team)),
                    // All its workers have given up.
                    None => self.close(place),
                }
            } else if let Some(portfolio) = agenda.portfolio(place.job)? {
                self.portfolios.insert(place.job, portfolio);
            } else {
                self.close(place);
            }
        }
        Ok(None)
    }

    fn close(&mut self, place: Place) {
        self.portfolios.remove(&place.job);
        self.open.remove(&place);
    }

    fn begin(&mut self, job: usize, team: usize) -> Option<Turn<C>> {
        let Portfolio { context, stop, teams, running } = self.portfolios.get_mut(&job)?;
        let worker = teams[team].take_worker()?;
        *running += 1;
        Some(Turn {
            job,
            team,
            name: teams[team].name,
            worker,
            context: Arc::clone(context),
            stop: Arc::clone(stop),
            slice: teams[team].next_slice(),
        })
    }

    /// Counts a turn's work, and puts its worker back.
    pub(super) fn end(&mut self, turn: Turn<C>, status: Status, gained: bool) {
        let Turn { job, team, worker, stop, slice, .. } = turn;
        let is_round_over = self.charge(job, slice.work);
        let is_crowded = self.portfolios.len() > MOST_PORTFOLIOS;
        // The job may have gone on to another stage meanwhile, with another portfolio.
        let Some(portfolio) = self.portfolios.get_mut(&job).filter(|its| Arc::ptr_eq(&its.stop, &stop))
        else {
            return;
        };
        portfolio.running -= 1;
        let team = &mut portfolio.teams[team];
        team.charge(slice.work.saturating_add(slice.pause), gained);
        if status == Status::Running {
            team.put_back(worker);
        }
        let must_go = portfolio.is_stopped() || (is_crowded && is_round_over);
        if must_go && portfolio.running == 0 {
            self.portfolios.remove(&job);
        }
    }

    /// Adds to a job's work, and says whether that ends its round.
    fn charge(&mut self, job: usize, work: u64) -> bool {
        let before = self.place(job);
        self.jobs[job].work = self.jobs[job].work.saturating_add(work);
        let after = self.place(job);
        if before != after && self.open.remove(&before) {
            self.open.insert(after);
        }
        before != after
    }

    /// Tells every running worker to stop.
    pub(super) fn stop(&self) {
        for portfolio in self.portfolios.values() {
            portfolio.stop.store(true, Ordering::Relaxed);
        }
    }
}
