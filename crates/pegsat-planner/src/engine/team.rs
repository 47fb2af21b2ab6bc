//! Workers of one kind, and their claim to the next slice.

use std::collections::VecDeque;

use super::Shared;
use crate::tuning::{SLICES, SLICES_SO_FAR};

/// A worker's turn.
pub(crate) struct Slice<R> {
    /// The work that is wanted of it.
    pub(crate) budget: u64,
    /// The work that it has done.
    pub(crate) work: u64,
    /// The work that its team lets the others do first, as its next slice will be long.
    pub(crate) pause: u64,
    pub(crate) reports: Vec<R>,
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

/// A worker of any kind.
pub(super) type Member<C> =
    Box<dyn FnMut(&C, &mut Slice<<C as Shared>::Report>) -> Result<Status, <C as Shared>::Error> + Send>;

/// A team's share, by its context and its work since it last gained.
type Share<C> = Box<dyn Fn(&C, f64) -> f64 + Send>;

pub(crate) struct Team<C: Shared> {
    pub(super) name: &'static str,
    /// The workers that are not running, the next one first.
    pub(super) idle: VecDeque<Member<C>>,
    /// Whether they take turns. If not, a second one only begins while the first is running.
    pub(super) rotates: bool,
    share: Share<C>,
    /// The work that a team with a share of 1 does before this one begins.
    delay: u64,
    work: u64,
    /// Its work when it last gained.
    last_gain: u64,
}

impl<C: Shared> Team<C> {
    /// A team with a fixed share.
    pub(crate) fn new<W: Worker<C>>(workers: impl IntoIterator<Item = W>, share: f64) -> Self {
        Self::varying(workers, move |_, _| share)
    }

    pub(crate) fn varying<W: Worker<C>>(
        workers: impl IntoIterator<Item = W>,
        share: impl Fn(&C, f64) -> f64 + Send + 'static,
    ) -> Self {
        let member = |mut worker: W| -> Member<C> {
            Box::new(move |context, slice| {
                let mut own = Slice { budget: slice.budget, work: 0, pause: 0, reports: Vec::new() };
                let status = worker.step(context, &mut own);
                (slice.work, slice.pause) = (own.work, own.pause);
                slice.reports.extend(own.reports.into_iter().map(Into::into));
                status
            })
        };
        let idle = workers.into_iter().map(member).collect();
        Self { name: W::NAME, idle, rotates: true, share: Box::new(share), delay: 0, work: 0, last_gain: 0 }
    }

    /// The same, after the others have had a head start of this much work for each share.
    pub(crate) fn after(self, delay: u64) -> Self {
        Self { delay, ..self }
    }

    /// The same, with workers that do not take turns.
    pub(crate) fn led_by_one(self) -> Self {
        Self { rotates: false, ..self }
    }

    /// The team with the least goes next.
    pub(super) fn load(&self, context: &C) -> f64 {
        self.delay as f64 + self.work as f64 / (self.share)(context, (self.work - self.last_gain) as f64)
    }

    pub(super) fn slice(&self) -> Slice<C::Report> {
        Slice {
            budget: (self.work / SLICES_SO_FAR).clamp(SLICES.0, SLICES.1),
            work: 0,
            pause: 0,
            reports: Vec::new(),
        }
    }

    pub(super) fn charge(&mut self, work: u64, gained: bool) {
        self.work = self.work.saturating_add(work.max(1));
        self.last_gain = if gained { self.work } else { self.last_gain };
    }
}
