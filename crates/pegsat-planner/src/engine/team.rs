//! Workers of one kind, and their claim to the next slice.

use std::collections::VecDeque;

use super::Shared;
use crate::tuning::{LONGEST_SLICE, SHORTEST_SLICE, SLICES_SO_FAR};

/// A worker's turn: what is asked of it, and what it has done.
pub(crate) struct Slice<R> {
    /// The work that is wanted of it.
    pub(crate) budget: u64,
    /// The work that it has done.
    pub(crate) work: u64,
    /// The work that its team lets the others do first, as its next slice will be long.
    pub(crate) pause: u64,
    pub(crate) reports: Vec<R>,
}

impl<R> Slice<R> {
    fn with_budget(budget: u64) -> Self {
        Self { budget, work: 0, pause: 0, reports: Vec::new() }
    }
}

/// Whether a worker wants another slice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Status {
    Running,
    Done,
}

/// Does a job a slice at a time. It knows no other worker.
pub(crate) trait Worker<C: Shared>: Send + 'static {
    /// Its name in the statistics.
    const NAME: &'static str;
    /// What it may report.
    type Report: Into<C::Report>;

    /// Works for about the slice's budget, or for one attempt that cannot be divided, and returns.
    fn step(&mut self, context: &C, slice: &mut Slice<Self::Report>) -> Result<Status, C::Error>;
}

/// A worker of any kind. Its reports have been turned into the type that all share.
pub(super) trait AnyWorker<C: Shared>: Send {
    fn take_turn(&mut self, context: &C, slice: &mut Slice<C::Report>) -> Result<Status, C::Error>;
}

impl<C: Shared, W: Worker<C>> AnyWorker<C> for W {
    fn take_turn(&mut self, context: &C, slice: &mut Slice<C::Report>) -> Result<Status, C::Error> {
        let mut own = Slice::with_budget(slice.budget);
        let status = self.step(context, &mut own);
        slice.work = own.work;
        slice.pause = own.pause;
        slice.reports.extend(own.reports.into_iter().map(Into::into));
        status
    }
}

/// Gives a share from the context and from the team's barren work: what it has done since it last gained.
type ShareRule<C> = dyn Fn(&C, f64) -> f64 + Send;

/// A team's claim to work, relative to the other teams'.
pub(crate) enum Share<C> {
    Fixed(f64),
    Varying(Box<ShareRule<C>>),
}

impl<C> Share<C> {
    pub(crate) fn varying(rule: impl Fn(&C, f64) -> f64 + Send + 'static) -> Self {
        Self::Varying(Box::new(rule))
    }
}

/// Workers of one kind.
pub(crate) struct Team<C: Shared> {
    pub(super) name: &'static str,
    /// The workers that are not running, the next one first.
    idle: VecDeque<Box<dyn AnyWorker<C>>>,
    /// Whether they take turns. If not, a second one only begins while the first is running.
    takes_turns: bool,
    share: Share<C>,
    /// The work that a team with a share of 1 does before this one begins.
    delay: u64,
    work: u64,
    /// Its work when it last gained.
    work_at_last_gain: u64,
}

impl<C: Shared> Team<C> {
    /// A team of these workers, with a share of 1 and no delay.
    pub(crate) fn of<W: Worker<C>>(workers: impl IntoIterator<Item = W>) -> Self {
        Self {
            name: W::NAME,
            idle: workers.into_iter().map(|worker| Box::new(worker) as Box<dyn AnyWorker<C>>).collect(),
            takes_turns: true,
            share: Share::Fixed(1.0),
            delay: 0,
            work: 0,
            work_at_last_gain: 0,
        }
    }

    pub(crate) fn with_share(self, share: Share<C>) -> Self {
        Self { share, ..self }
    }

    /// The same team, after the others have had a head start of this much work for each share.
    pub(crate) fn with_delay(self, delay: u64) -> Self {
        Self { delay, ..self }
    }

    /// The same team, with workers that do not take turns.
    pub(crate) fn led_by_one(self) -> Self {
        Self { takes_turns: false, ..self }
    }

    pub(super) fn has_idle_worker(&self) -> bool {
        !self.idle.is_empty()
    }

    /// How far it has come, for its share. The team with the least progress goes next.
    pub(super) fn progress(&self, context: &C) -> f64 {
        let share = match &self.share {
            Share::Fixed(share) => *share,
            Share::Varying(rule) => rule(context, (self.work - self.work_at_last_gain) as f64),
        };
        self.delay as f64 + self.work as f64 / share
    }

    pub(super) fn next_slice(&self) -> Slice<C::Report> {
        Slice::with_budget((self.work / SLICES_SO_FAR).clamp(SHORTEST_SLICE, LONGEST_SLICE))
    }

    pub(super) fn take_worker(&mut self) -> Option<Box<dyn AnyWorker<C>>> {
        self.idle.pop_front()
    }

    pub(super) fn put_back(&mut self, worker: Box<dyn AnyWorker<C>>) {
        if self.takes_turns {
            self.idle.push_back(worker);
        } else {
            self.idle.push_front(worker);
        }
    }

    /// Counts a slice's work. Even an empty slice counts for something, so that no team can hold up the others.
    pub(super) fn charge(&mut self, work: u64, gained: bool) {
        self.work = self.work.saturating_add(work.max(1));
        if gained {
            self.work_at_last_gain = self.work;
        }
    }
}
