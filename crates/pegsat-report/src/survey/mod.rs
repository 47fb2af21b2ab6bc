//! A survey, as a map of the board, as JSON and as CSV.

mod csv;
mod json;
mod text;

use std::collections::HashMap;
use std::time::Duration;

use pegsat_game::{Position, cost, counted};
use pegsat_planner::{BestPair, End, Pair, Reason, Survey, UnknownReason, Verdict};

use crate::notes;
use crate::report::{Body, Report};
use crate::status::Status;

/// A survey, ready to be shown.
#[derive(Clone, Debug)]
pub struct SurveyReport {
    /// The survey.
    pub survey: Survey,
    pub(crate) assumed: Vec<String>,
    elapsed: Duration,
}

/// The finishes of one vacancy that are not ruled out.
#[derive(Default)]
pub(crate) struct Finishes {
    pub(crate) reachable: Vec<End>,
    pub(crate) undecided: Vec<End>,
}

/// A text for each vacancy and for each finish.
struct EndNames {
    holes: Vec<String>,
    kept_start: String,
    kept_goal: String,
}

impl EndNames {
    fn vacancy(&self, pair: &Pair) -> &str {
        match pair.ends.vacancy {
            End::Hole(hole) => &self.holes[hole.index()],
            End::Kept => &self.kept_start,
        }
    }

    fn finish(&self, pair: &Pair) -> &str {
        match pair.ends.finish {
            End::Hole(hole) => &self.holes[hole.index()],
            End::Kept => &self.kept_goal,
        }
    }
}

/// The pair with the best plan, in a variant that optimises.
struct NamedBest {
    /// The names of the holes that start empty.
    vacancy: String,
    /// The names of the holes that end full.
    finish: String,
    /// The plan's cost, in the units that users see.
    cost: usize,
    /// Whether it is proved that no pair does better.
    is_proved: bool,
}

/// A reason that reads the same for every pair that has it.
#[derive(PartialEq, Eq, Hash)]
enum CommonReason {
    Searched,
    /// A refutation of this kind that is not a search's.
    Refuted(&'static str),
    Stopped,
    OutOfMemory,
    OtherwiseUnknown,
}

impl CommonReason {
    /// `None` if the verdict says something of its own pair: a plan, or a conflict between conditions.
    fn of(verdict: &Verdict) -> Option<Self> {
        match verdict {
            Verdict::Solved(_) | Verdict::Unsolvable(Reason::Conflict(_)) => None,
            Verdict::Unsolvable(Reason::Searched) => Some(Self::Searched),
            Verdict::Unsolvable(reason) => Some(Self::Refuted(reason.kind())),
            Verdict::Unknown(UnknownReason::Timeout | UnknownReason::Interrupted) => Some(Self::Stopped),
            Verdict::Unknown(UnknownReason::Memory(_)) => Some(Self::OutOfMemory),
            Verdict::Unknown(_) => Some(Self::OtherwiseUnknown),
        }
    }
}

impl SurveyReport {
    /// The report on a survey. `assumed` has the guesses that pegsat made when it read the problem.
    pub fn new(survey: Survey, assumed: Vec<String>, elapsed: Duration) -> Self {
        Self { survey, assumed, elapsed }
    }

    /// The number of pairs that have a status.
    pub fn count(&self, status: Status) -> usize {
        self.statuses().filter(|&other| other == status).count()
    }

    fn statuses(&self) -> impl Iterator<Item = Status> {
        self.survey.pairs.iter().map(|pair| Status::of(&pair.outcome.verdict))
    }

    /// Each pair, and what `describe` makes of that pair's report.
    ///
    /// A large board has very many pairs. So `describe` is called only once for each common reason, and the other pairs
    /// with that reason get a clone of its result.
    pub fn describe_pairs<T: Clone>(
        &self,
        describe: impl Fn(&Report) -> T,
    ) -> impl Iterator<Item = (&Pair, T)> {
        let mut described: HashMap<CommonReason, T> = HashMap::new();
        self.survey.pairs.iter().map(move |pair| {
            let describe_pair = || describe(&self.report_on(pair));
            let description = match CommonReason::of(&pair.outcome.verdict) {
                Some(reason) => described.entry(reason).or_insert_with(describe_pair).clone(),
                None => describe_pair(),
            };
            (pair, description)
        })
    }

    fn report_on(&self, pair: &Pair) -> Report {
        let body = Body::Outcome((*pair.outcome).clone());
        Report::with_elapsed(self.survey.posed(pair.ends), body, self.elapsed)
    }

    /// The names of some holes, with commas between them.
    fn joined_names(&self, holes: &Position) -> String {
        self.survey.problem.board.names(holes).join(",")
    }

    /// The names of the holes of each vacancy and of each finish, after `escape` has fitted them to a format.
    fn end_names(&self, escape: impl Fn(&str) -> String) -> EndNames {
        let board = &self.survey.problem.board;
        EndNames {
            holes: board.holes().map(|hole| escape(board.name(hole))).collect(),
            kept_start: escape(&self.joined_names(&self.survey.empty_holes(End::Kept))),
            kept_goal: escape(&self.joined_names(&self.survey.full_holes(End::Kept))),
        }
    }

    /// The finishes that a vacancy can reach, and those that are undecided.
    pub(crate) fn finishes_from(&self, vacancy: End) -> Finishes {
        let mut finishes = Finishes::default();
        for &finish in &self.survey.finishes {
            let pair = self.survey.class_of(vacancy, finish);
            match pair.map(|pair| &pair.outcome.verdict) {
                Some(Verdict::Solved(_)) => finishes.reachable.push(finish),
                Some(Verdict::Unsolvable(_)) => {}
                Some(Verdict::Unknown(_)) | None => finishes.undecided.push(finish),
            }
        }
        finishes
    }

    /// The survey's result, in one line.
    pub(crate) fn headline(&self) -> String {
        let solvable = self.count(Status::Solved);
        let pairs = counted(self.survey.pairs.len(), "pair");
        let undecided = notes::undecided(self.count(Status::Unknown));
        format!("Solvable: {solvable} of {pairs} of a start and a finish, up to symmetry{undecided}.")
    }

    fn best_pair(&self) -> Option<NamedBest> {
        let BestPair { pair, cost, is_proved } = self.survey.best()?;
        Some(NamedBest {
            vacancy: self.joined_names(&self.survey.empty_holes(pair.ends.vacancy)),
            finish: self.joined_names(&self.survey.full_holes(pair.ends.finish)),
            cost: cost::figure(&self.survey.problem, cost),
            is_proved,
        })
    }
}
