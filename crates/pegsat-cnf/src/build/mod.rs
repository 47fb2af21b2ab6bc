//! Building a formula in which every variable has a name, and every clause a family.
//!
//! A [`Builder`] takes no clause itself: it gives [`Clauses`] for a family, and those do. So neither a name nor
//! a family can be forgotten. Both are only recorded if a [`Legend`] is wanted.

mod at_most_one;
mod cardinality;
mod gates;
mod name;
mod network;
mod running_sum;

use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde::{Deserialize, Serialize};

pub use self::at_most_one::Amo;
pub use self::cardinality::{AtMost, Cardinality};
pub use self::name::Name;
pub use self::running_sum::RunningSum;
use crate::{Cnf, Legend, Lit, Monitor, Supervisor};

/// How constraints on a number of true literals become clauses. `None` leaves the choice to each constraint.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Counting {
    /// The encoding of "at most one".
    pub amo: Option<Amo>,
    /// The encoding of other counts.
    pub cardinality: Option<Cardinality>,
    /// Whether the counted literals must fix the value of each new variable, so that it adds no models.
    pub defined: bool,
}

impl Counting {
    /// Whether nothing is chosen.
    pub fn is_usual(&self) -> bool {
        *self == Self::default()
    }
}

/// A formula that is being built.
pub struct Builder(Clauses);

/// The same, while it takes the clauses of one family.
pub struct Clauses {
    cnf: Cnf,
    counting: Counting,
    recorder: Option<Recorder>,
    supervisor: Option<Supervisor>,
}

/// What unwinds out of a formula that is no longer wanted.
struct Stopped;

/// The supervisor is asked after every so many variables.
const VARIABLES_A_POLL: usize = 4096;

struct Recorder {
    legend: Legend,
    /// What the numbers of [`Name::word`] stand for.
    words: Vec<String>,
    family: &'static str,
}

impl Builder {
    /// An empty formula. It gets a legend if it has the `words` for its names.
    pub fn new(counting: Counting, words: Option<Vec<String>>) -> Self {
        let recorder = words.map(|words| Recorder { legend: Legend::default(), words, family: "" });
        Self(Clauses { cnf: Cnf::default(), counting, recorder, supervisor: None })
    }

    /// Builds something with it, unless the supervisor says stop first. That unwinds out of `build`, so no
    /// encoding has to ask in its loops. Where a panic would abort, the building goes on to its end.
    pub fn supervised<T>(
        mut self,
        supervisor: Option<&Supervisor>,
        build: impl FnOnce(Self) -> T,
    ) -> Option<T> {
        self.0.supervisor = supervisor.filter(|_| cfg!(panic = "unwind")).cloned();
        match catch_unwind(AssertUnwindSafe(|| build(self))) {
            Ok(result) => Some(result),
            Err(cause) if cause.is::<Stopped>() => None,
            Err(cause) => resume_unwind(cause),
        }
    }

    /// Begins some clauses of a family.
    pub fn family(&mut self, family: &'static str) -> &mut Clauses {
        if let Some(recorder) = &mut self.0.recorder {
            recorder.legend.cover(&self.0.cnf, std::mem::replace(&mut recorder.family, family));
        }
        &mut self.0
    }

    /// A new variable.
    pub fn fresh(&mut self, name: Name) -> Lit {
        self.0.fresh(name)
    }

    /// Whether names are recorded.
    pub fn is_named(&self) -> bool {
        self.0.recorder.is_some()
    }

    /// Gives a literal's variable a name that says when the literal is true.
    pub fn rename(&mut self, lit: Lit, name: Name) {
        self.0.record(lit, name);
    }

    /// The formula, and its legend if one was wanted.
    pub fn finish(mut self) -> (Cnf, Option<Legend>) {
        self.family("");
        (self.0.cnf, self.0.recorder.map(|recorder| recorder.legend))
    }
}

impl Deref for Builder {
    type Target = Cnf;

    fn deref(&self) -> &Cnf {
        &self.0.cnf
    }
}

impl Clauses {
    /// The choices that this formula is built with.
    pub fn counting(&self) -> Counting {
        self.counting
    }

    /// A new variable.
    #[inline]
    pub fn fresh(&mut self, name: Name) -> Lit {
        self.fresh_as(name, true)
    }

    /// A literal with this name, which is a new variable if it is `positive`, and else the negation of one.
    #[inline]
    fn fresh_as(&mut self, name: Name, positive: bool) -> Lit {
        let lit = self.cnf.fresh().equals(positive);
        self.record(lit, name);
        if lit.number().is_multiple_of(VARIABLES_A_POLL)
            && self.supervisor.as_ref().is_some_and(|it| !it.proceed(0))
        {
            resume_unwind(Box::new(Stopped));
        }
        lit
    }

    #[inline]
    fn record(&mut self, lit: Lit, name: Name) {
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
