//! What the threads share: the clauses that they have learnt lately, and one proof.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use pegsat_cnf::drat::{HintedLog, ProofStep};
use pegsat_cnf::{Cnf, Lit};

/// The exchange keeps so many of the latest exported clauses. A thread that joins late begins with them.
const KEPT_EXPORTS: usize = 4096;
/// Only clauses of at most so much glue are exported.
const MOST_EXPORTED_GLUE: u32 = 16;

/// A clause that follows from the formula.
pub(super) struct Learnt {
    pub(super) lits: Box<[Lit]>,
    /// The number of different decision levels among its literals, when it was learnt.
    pub(super) glue: u32,
    /// Its number in the proof.
    pub(super) number: u64,
}

/// One thread's membership of the exchange.
pub(super) struct Member {
    /// Members are numbered from 0, in the order in which they join.
    pub(super) id: u64,
    /// The number of the formula's clauses that it has loaded.
    pub(super) loaded: usize,
    /// The number of exports that there had been at its last import.
    exports_seen: usize,
}

struct Export {
    /// The id of the member that has learnt the clause.
    author: u64,
    /// The number of the formula's clauses from which it follows.
    premises: usize,
    learnt: Arc<Learnt>,
}

/// The part of the exchange that is behind its lock.
struct Shared {
    /// The latest exports, the oldest first.
    exports: VecDeque<Export>,
    /// The number of all exports so far.
    export_count: usize,
    /// The proof, while one is being written.
    log: Option<HintedLog>,
    /// The number of the proof's last clause.
    last_clause: u64,
}

pub(crate) struct Exchange {
    shared: Mutex<Shared>,
    pub(super) writes_proof: bool,
    member_count: AtomicU64,
    proof_has_failed: AtomicBool,
}

impl Exchange {
    /// If `proof` is given, a refutation goes there, with its hints beside it.
    pub(crate) fn new(cnf: &Cnf, proof: Option<&Path>) -> io::Result<Self> {
        let log = proof.map(HintedLog::create).transpose()?;
        let last_clause = cnf.clause_count() as u64;
        Ok(Self {
            shared: Mutex::new(Shared { exports: VecDeque::new(), export_count: 0, log, last_clause }),
            writes_proof: proof.is_some(),
            member_count: AtomicU64::new(0),
            proof_has_failed: AtomicBool::new(false),
        })
    }

    fn lock(&self) -> MutexGuard<'_, Shared> {
        pegsat_io::lock(&self.shared)
    }

    pub(super) fn join(&self) -> Member {
        Member { id: self.member_count.fetch_add(1, Ordering::Relaxed), loaded: 0, exports_seen: 0 }
    }

    /// Whether the proof cannot be written, so that all work should end.
    pub(crate) fn proof_has_failed(&self) -> bool {
        self.proof_has_failed.load(Ordering::Relaxed)
    }

    /// Adds a clause to the proof, and returns its number.
    pub(super) fn add_to_proof(&self, clause: &[Lit], hints: &[i64]) -> u64 {
        let mut shared = self.lock();
        if let Some(log) = &mut shared.log {
            log.step(ProofStep::Add { clause, hints });
            if log.has_failed() {
                self.proof_has_failed.store(true, Ordering::Relaxed);
            }
        }
        shared.last_clause += 1;
        shared.last_clause
    }

    /// Offers a clause to the other threads, if its glue is low enough.
    pub(super) fn export(&self, author: &Member, learnt: &Arc<Learnt>) {
        if learnt.glue > MOST_EXPORTED_GLUE {
            return;
        }
        let mut shared = self.lock();
        shared.exports.push_back(Export {
            author: author.id,
            premises: author.loaded,
            learnt: Arc::clone(learnt),
        });
        shared.export_count += 1;
        if shared.exports.len() > KEPT_EXPORTS
            && let Some(oldest) = shared.exports.pop_front()
        {
            // `release` takes the lock itself.
            drop(shared);
            self.release(oldest.learnt);
        }
    }

    /// The clauses that the other threads have exported since this member's last import. Those that may
    /// rest on clauses which it has not loaded are left out.
    pub(super) fn import(&self, member: &mut Member) -> Vec<Arc<Learnt>> {
        let shared = self.lock();
        let new_count = shared.export_count - member.exports_seen;
        member.exports_seen = shared.export_count;
        let first_new = shared.exports.len().saturating_sub(new_count);
        let is_of_use = |export: &&Export| export.author != member.id && export.premises <= member.loaded;
        shared.exports.range(first_new..).filter(is_of_use).map(|export| Arc::clone(&export.learnt)).collect()
    }

    /// Gives up one reference to a clause. When the last is given up, the proof deletes the clause.
    /// It never deletes a unit clause, since checkers keep those anyway.
    pub(super) fn release(&self, learnt: Arc<Learnt>) {
        let Some(learnt) = Arc::into_inner(learnt) else {
            return;
        };
        if self.writes_proof
            && learnt.lits.len() > 1
            && let Some(log) = &mut self.lock().log
        {
            log.step(ProofStep::Delete { clause: &learnt.lits, number: learnt.number });
        }
    }

    /// Ends the proof, if one is being written.
    pub(crate) fn close_proof(&self) -> io::Result<()> {
        match self.lock().log.take() {
            Some(log) => log.close(),
            None => Ok(()),
        }
    }
}
