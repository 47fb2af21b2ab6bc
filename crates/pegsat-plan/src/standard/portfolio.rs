//! What the workers on one task share: its cases, and their pagodas.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use pegsat_game::{JumpId, Pruning, Task};

use super::Hunter;
use crate::crew::Post;
use crate::work::Sideline;
use crate::{CaseProof, Doubt, Effort, Pagodas, Reason, Settings, analysis};

/// What a worker reports.
pub(super) enum Event {
    Found(Vec<JumpId>, Effort),
    /// One pagoda refutes every case.
    AllRefuted(Reason),
    /// No more work will go into a case. This comes once for each.
    Closed {
        case: usize,
        proof: Result<Box<CaseProof>, Doubt>,
        by: Option<Effort>,
    },
}

pub(super) struct Case {
    pub(super) task: Task,
    pruning: OnceLock<Pruning>,
    closed: AtomicBool,
}

pub(super) struct Portfolio {
    pub(super) settings: Settings,
    whole: Task,
    /// Whether one pagoda refutes every case, once that has been tried.
    refuted_at_once: OnceLock<bool>,
    pub(super) cases: Vec<Case>,
    /// The first case that no refuter has taken.
    next: AtomicUsize,
}

impl Portfolio {
    pub(super) fn new(whole: Task, settings: Settings) -> Self {
        let tasks = if settings.plain { vec![whole.clone()] } else { analysis::cases(&whole) };
        let cases = tasks
            .into_iter()
            .map(|task| Case { task, pruning: OnceLock::new(), closed: AtomicBool::new(false) })
            .collect();
        Self { settings, whole, refuted_at_once: OnceLock::new(), cases, next: AtomicUsize::new(0) }
    }

    /// A case that no refuter has taken yet.
    pub(super) fn take(&self) -> Option<usize> {
        Some(self.next.fetch_add(1, Ordering::SeqCst)).filter(|&case| case < self.cases.len())
    }

    /// A case's pagodas, unless it is closed. The first worker to ask derives them, and closes the
    /// case if they refute it.
    pub(super) fn open(&self, case: usize, post: &Post<Event>) -> Option<&Pruning> {
        let Case { task, pruning, closed } = &self.cases[case];
        if *self.refuted_at_once.get_or_init(|| self.refute_at_once(post)) {
            return None;
        }
        let pruning = pruning.get_or_init(|| self.settings.pruning(task));
        if pruning.refutes() {
            self.close(case, Ok(CaseProof::by_pagoda(task, pruning.clone())), None, post);
        }
        (!closed.load(Ordering::SeqCst)).then_some(pruning)
    }

    /// One pagoda is easier to follow than one for each case.
    fn refute_at_once(&self, post: &Post<Event>) -> bool {
        let worth_trying = self.cases.len() > 1 && self.settings.pagodas() == Pagodas::Auto;
        let pruning = worth_trying.then(|| pegsat_game::refute(&self.whole)).flatten();
        pruning
            .map(|pruning| post.send(Event::AllRefuted(analysis::by_pagoda(&self.whole, pruning))))
            .is_some()
    }

    pub(super) fn close(
        &self,
        case: usize,
        proof: Result<CaseProof, Doubt>,
        by: Option<Effort>,
        post: &Post<Event>,
    ) {
        if !self.cases[case].closed.swap(true, Ordering::SeqCst) {
            post.send(Event::Closed { case, proof: proof.map(Box::new), by });
        }
    }

    /// A hunter's attempts, each on the case whose turn it is.
    pub(super) fn hunter<'a>(&'a self, worker: usize, post: &'a Post<Event>) -> impl Sideline + 'a {
        let mut hunter = Hunter::new(&self.settings, worker, self.cases.len());
        move || {
            let Some(case) = hunter.turn().filter(|_| post.wanted() && self.settings.hunts()) else {
                return Ok(None);
            };
            match self.open(case, post) {
                Some(pruning) => {
                    if let Some((jumps, effort)) =
                        hunter.attempt(case, &self.cases[case].task, pruning, post)?
                    {
                        post.send(Event::Found(jumps, effort));
                        return Ok(None);
                    }
                }
                None => hunter.give_up(case),
            }
            Ok(Some(hunter.take_work()))
        }
    }
}
