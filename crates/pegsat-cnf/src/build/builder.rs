//! The builder, which makes named variables, and the handle through which it takes clauses.

use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use super::counting::Counting;
use super::name::Name;
use crate::{Cnf, Legend, Lit, Monitor, Supervisor};

/// A builder asks its supervisor once for every so many variables.
const VARIABLES_PER_POLL: usize = 4096;

/// A formula that is being built.
pub struct Builder {
    clauses: Clauses,
}

/// A formula that is being built, while it takes the clauses of one family.
pub struct Clauses {
    cnf: Cnf,
    counting: Counting,
    /// Present if a legend is wanted.
    recorder: Option<Recorder>,
    supervisor: Option<Supervisor>,
}

/// The payload of the unwinding that ends the building of a formula that is no longer wanted.
struct Stopped;

/// Writes a legend while its formula is built.
struct Recorder {
    legend: Legend,
    /// What the numbers of [`Name::word`] stand for.
    words: Vec<String>,
    /// The family of the clauses that are being added, once one has begun.
    family: Option<&'static str>,
}

impl Recorder {
    /// Records the family of the clauses that were added since that family began.
    fn end_family(&mut self, cnf: &Cnf) {
        if let Some(family) = self.family.take() {
            self.legend.cover(cnf, family);
        }
    }
}

impl Builder {
    /// An empty formula. It gets a legend if the `words` for its names are given.
    pub fn new(counting: Counting, words: Option<Vec<String>>) -> Self {
        let recorder = words.map(|words| Recorder { legend: Legend::default(), words, family: None });
        Self { clauses: Clauses { cnf: Cnf::default(), counting, recorder, supervisor: None } }
    }

    /// Runs `build` on this builder, and returns `None` if the supervisor stops it first.
    ///
    /// A stop unwinds out of `build`, so that no encoding has to poll in its loops. On a platform where a
    /// panic aborts, the building is never stopped.
    pub fn supervised<T>(
        mut self,
        supervisor: Option<&Supervisor>,
        build: impl FnOnce(Self) -> T,
    ) -> Option<T> {
        if cfg!(panic = "unwind") {
            self.clauses.supervisor = supervisor.cloned();
        }
        match catch_unwind(AssertUnwindSafe(|| build(self))) {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<Stopped>() => None,
            Err(cause) => resume_unwind(cause),
        }
    }

    /// Begins some clauses of a family.
    pub fn family(&mut self, family: &'static str) -> &mut Clauses {
        if let Some(recorder) = &mut self.clauses.recorder {
            recorder.end_family(&self.clauses.cnf);
            recorder.family = Some(family);
        }
        &mut self.clauses
    }

    /// A new variable.
    pub fn fresh(&mut self, name: Name) -> Lit {
        self.clauses.fresh(name)
    }

    /// Lets `build` add clauses that hold only if `guard`, which must be no constant, is true.
    pub fn guarded(&mut self, guard: Lit, build: impl FnOnce(&mut Self)) {
        let unguarded = self.clauses.cnf.clause_count();
        build(self);
        self.clauses.cnf.guard_from(unguarded, guard);
    }

    /// Whether names are recorded.
    pub fn is_named(&self) -> bool {
        self.clauses.recorder.is_some()
    }

    /// Gives a literal's variable a new name. `name` says what holds when the literal is true.
    pub fn rename(&mut self, lit: Lit, name: Name) {
        self.clauses.record_name(lit, name);
    }

    /// The formula, and its legend if one was wanted.
    pub fn finish(self) -> (Cnf, Option<Legend>) {
        let Clauses { cnf, recorder, .. } = self.clauses;
        let Some(mut recorder) = recorder else {
            return (cnf, None);
        };
        recorder.end_family(&cnf);
        (cnf, Some(recorder.legend))
    }
}

impl Deref for Builder {
    type Target = Cnf;

    fn deref(&self) -> &Cnf {
        &self.clauses.cnf
    }
}

impl Clauses {
    /// The choices that this formula is built with.
    #[inline]
    pub fn counting(&self) -> Counting {
        self.counting
    }

    /// A new variable.
    #[inline]
    pub fn fresh(&mut self, name: Name) -> Lit {
        self.fresh_literal(name, true)
    }

    /// A literal of a new variable: the variable itself if `positive`, and else its negation.
    /// `name` says what holds when the literal is true.
    #[inline]
    pub(super) fn fresh_literal(&mut self, name: Name, positive: bool) -> Lit {
        let lit = self.cnf.fresh().equals(positive);
        self.record_name(lit, name);
        if lit.number().is_multiple_of(VARIABLES_PER_POLL) {
            self.unwind_if_stopped();
        }
        lit
    }

    #[cold]
    fn unwind_if_stopped(&self) {
        if let Some(supervisor) = &self.supervisor
            && !supervisor.proceed(0)
        {
            resume_unwind(Box::new(Stopped));
        }
    }

    #[inline]
    fn record_name(&mut self, lit: Lit, name: Name) {
        if let Some(Recorder { legend, words, .. }) = &mut self.recorder {
            legend.set_name(lit.number(), name.spelled(lit.is_positive(), words));
        }
    }

    /// Adds a clause, as [`Cnf::add`] does.
    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.cnf.add(clause);
    }

    /// Adds the clause that `premise` implies one of `conclusions`.
    pub fn implies(&mut self, premise: Lit, conclusions: impl IntoIterator<Item = Lit>) {
        self.add([!premise].into_iter().chain(conclusions));
    }
}
