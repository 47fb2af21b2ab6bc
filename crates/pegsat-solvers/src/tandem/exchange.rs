//! What the threads share: the clauses that they have learnt lately, and one proof.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use pegsat_cnf::drat::{HintedLog, ProofStep};
use pegsat_cnf::{Answer, Cnf, Lit};

/// So many of the latest clauses are on offer. A thread that joins late begins with them.
const OFFERED: usize = 4096;
/// A clause is offered if it has literals of at most so many levels.
const MOST_GLUE: u32 = 16;

/// A clause that follows from the formula.
pub(super) struct Learnt {
    pub(super) lits: Box<[Lit]>,
    /// The number of its literals' levels, when it was learnt.
    pub(super) glue: u32,
    /// Its number in the proof.
    pub(super) number: u64,
}

/// A thread's place in the exchange.
pub(super) struct Member {
    pub(super) number: u64,
    /// The number of offers that it has seen.
    seen: usize,
}

struct Shared {
    /// Each with its author's number.
    offers: VecDeque<(u64, Arc<Learnt>)>,
    /// The number of offers so far.
    offered: usize,
    log: Option<HintedLog>,
    /// The number of the proof's last clause.
    last: u64,
}

pub(crate) struct Exchange {
    shared: Mutex<Shared>,
    pub(super) proves: bool,
    members: AtomicU64,
    over: AtomicBool,
}

impl Exchange {
    /// A refutation goes to `proof`, with the hints beside it.
    pub(crate) fn new(cnf: &Cnf, proof: Option<&Path>) -> io::Result<Self> {
        let log = proof.map(HintedLog::create).transpose()?;
        let shared = Shared { offers: VecDeque::new(), offered: 0, log, last: cnf.clause_count() as u64 };
        Ok(Self { shared: shared.into(), proves: proof.is_some(), members: 0.into(), over: false.into() })
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        pegsat_io::lock(&self.shared)
    }

    pub(super) fn join(&self) -> Member {
        Member { number: self.members.fetch_add(1, Ordering::Relaxed), seen: 0 }
    }

    /// Whether there is an answer, or the proof cannot be written.
    pub(crate) fn is_over(&self) -> bool {
        self.over.load(Ordering::Relaxed)
    }

    /// Adds a clause to the proof, and gives its number.
    pub(super) fn derive(&self, clause: &[Lit], hints: &[i64]) -> u64 {
        let mut shared = self.lock();
        if let Some(log) = &mut shared.log {
            log.step(ProofStep::Add { clause, hints });
            self.over.fetch_or(log.has_failed(), Ordering::Relaxed);
        }
        shared.last += 1;
        shared.last
    }

    /// Lets the other threads have a clause, if it is a good one.
    pub(super) fn offer(&self, author: &Member, learnt: &Arc<Learnt>) {
        if learnt.glue <= MOST_GLUE {
            let mut shared = self.lock();
            shared.offers.push_back((author.number, Arc::clone(learnt)));
            shared.offered += 1;
            let oldest = (shared.offers.len() > OFFERED).then(|| shared.offers.pop_front()).flatten();
            drop(shared);
            oldest.into_iter().for_each(|(_, learnt)| self.release(learnt));
        }
    }

    /// The others' offers that are new to this member.
    pub(super) fn collect(&self, member: &mut Member) -> Vec<Arc<Learnt>> {
        let shared = self.lock();
        let new = shared.offered - std::mem::replace(&mut member.seen, shared.offered);
        let offers = shared.offers.range(shared.offers.len().saturating_sub(new)..);
        offers.filter(|(author, _)| *author != member.number).map(|(_, learnt)| Arc::clone(learnt)).collect()
    }

    /// Gives a clause up. The proof deletes it once nobody has it; but never a unit, which checkers keep anyway.
    pub(super) fn release(&self, learnt: Arc<Learnt>) {
        if let Some(Learnt { lits, number, .. }) = Arc::into_inner(learnt).filter(|_| self.proves)
            && lits.len() > 1
            && let Some(log) = &mut self.lock().log
        {
            log.step(ProofStep::Delete { clause: &lits, number });
        }
    }

    /// Ends the work and the proof, if this is the first answer or the proof has failed. A later answer is unknown.
    pub(crate) fn conclude(&self, answer: Answer) -> io::Result<Answer> {
        let mut shared = self.lock();
        if answer == Answer::Unknown && !shared.log.as_ref().is_some_and(HintedLog::has_failed) {
            return Ok(answer);
        }
        let was_over = self.over.swap(true, Ordering::Relaxed);
        shared.log.take().map_or(Ok(()), HintedLog::close)?;
        Ok(if was_over { Answer::Unknown } else { answer })
    }
}
