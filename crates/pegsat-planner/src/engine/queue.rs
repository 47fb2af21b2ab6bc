//! Which job and which of its workers go next.
//!
//! Jobs get visits of growing length, so that a hard one holds up no other. The choice depends on counts of work
//! and never on the clock, so one thread always does the same.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::team::{Member, Slice, Status, Team};
use super::{Agenda, Shared};
use crate::tuning::{FIRST_VISIT, MOST_CREWS};

/// The teams on one stage of a job.
pub(crate) struct Crew<C: Shared> {
    context: Arc<C>,
    /// Set once the stage is over.
    stop: Arc<AtomicBool>,
    teams: Vec<Team<C>>,
    running: usize,
}

impl<C: Shared> Crew<C> {
    pub(crate) fn new(context: C, stop: Arc<AtomicBool>, teams: Vec<Team<C>>) -> Self {
        Self { context: Arc::new(context), stop, teams, running: 0 }
    }

    /// The team that is furthest behind its share, of those with an idle worker.
    fn next(&self) -> Option<usize> {
        let ready = self.teams.iter().enumerate().filter(|(_, team)| !team.idle.is_empty());
        let loads = ready.map(|(index, team)| (index, team.load(&self.context)));
        loads.min_by(|one, other| one.1.total_cmp(&other.1)).map(|(index, _)| index)
    }
}

/// A worker that has been given a slice.
pub(super) struct Turn<C: Shared> {
    pub(super) job: usize,
    team: usize,
    pub(super) name: &'static str,
    pub(super) worker: Member<C>,
    pub(super) context: Arc<C>,
    pub(super) stop: Arc<AtomicBool>,
    pub(super) slice: Slice<C::Report>,
}

pub(super) struct Queue<C: Shared> {
    /// The open jobs, each after its place in the order.
    open: BTreeSet<(u32, usize)>,
    /// Each job's first place, and its work so far.
    jobs: Vec<(u32, u64)>,
    crews: HashMap<usize, Crew<C>>,
}

impl<C: Shared> Queue<C> {
    /// Jobs that first wait for these numbers of the others' visits.
    pub(super) fn new(waits: Vec<u32>) -> Self {
        let jobs = waits.iter().map(|&wait| (wait, 0)).collect();
        Self { open: waits.into_iter().zip(0..).collect(), jobs, crews: HashMap::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.open.is_empty()
    }

    fn key(&self, job: usize) -> (u32, usize) {
        let (wait, work) = self.jobs[job];
        (wait + (1 + 3 * (work / FIRST_VISIT)).ilog(4), job)
    }

    /// The next turn, unless every worker is running or the time is up. A job that nobody works on goes before one
    /// in the same place that somebody does.
    pub(super) fn take(
        &mut self,
        agenda: &mut impl Agenda<C>,
        is_over: &dyn Fn() -> bool,
    ) -> Result<Option<Turn<C>>, C::Error> {
        while !is_over() {
            let crew = |job: &usize| self.crews.get(job).filter(|crew| !crew.stop.load(Ordering::Relaxed));
            let is_free = |key: &&(u32, usize)| crew(&key.1).is_none_or(|crew| crew.running == 0);
            let Some(first) =
                self.open.iter().find(|key| is_free(key) || crew(&key.1).and_then(Crew::next).is_some())
            else {
                break;
            };
            let key @ (_, job) = *self.open.range(*first..(first.0 + 1, 0)).find(is_free).unwrap_or(first);
            let staffed = match crew(&job).map(Crew::next) {
                Some(Some(team)) => return Ok(self.begin(job, team)),
                Some(None) => None,
                None => agenda.staff(job)?,
            };
            if let Some(crew) = staffed {
                self.crews.insert(job, crew);
            } else {
                self.crews.remove(&job);
                self.open.remove(&key);
            }
        }
        Ok(None)
    }

    fn begin(&mut self, job: usize, team: usize) -> Option<Turn<C>> {
        let Crew { context, stop, teams, running } = self.crews.get_mut(&job)?;
        let (name, slice, worker) = (teams[team].name, teams[team].slice(), teams[team].idle.pop_front()?);
        *running += 1;
        Some(Turn { job, team, name, worker, context: Arc::clone(context), stop: Arc::clone(stop), slice })
    }

    /// Books a turn, and puts its worker back.
    pub(super) fn end(
        &mut self,
        Turn { job, team, worker, stop, slice, .. }: Turn<C>,
        status: Status,
        gained: bool,
    ) {
        let (before, is_crowded) = (self.key(job), self.crews.len() > MOST_CREWS);
        self.jobs[job].1 = self.jobs[job].1.saturating_add(slice.work);
        let after = self.key(job);
        if before != after && self.open.remove(&before) {
            self.open.insert(after);
        }
        let Some(crew) = self.crews.get_mut(&job).filter(|crew| Arc::ptr_eq(&crew.stop, &stop)) else {
            return;
        };
        let team = &mut crew.teams[team];
        crew.running -= 1;
        team.charge(slice.work.saturating_add(slice.pause), gained);
        if status == Status::Running {
            team.idle.insert(if team.rotates { team.idle.len() } else { 0 }, worker);
        }
        if crew.running == 0 && (stop.load(Ordering::Relaxed) || is_crowded && before != after) {
            self.crews.remove(&job);
        }
    }

    /// Tells every running worker to stop.
    pub(super) fn stop(&self) {
        self.crews.values().for_each(|crew| crew.stop.store(true, Ordering::Relaxed));
    }
}
