//! The solver that the page needs.

use pegsat_formats::Posed;
use pegsat_planner::{Scope, Settings};
use pegsat_report::{HintReport, Report, SurveyReport};

use crate::error::PageError;

/// What the page asks of a solver. `pegsat` implements it, so that the page answers just as the command does.
pub trait Solver {
    /// Decides the position after the prefix, and each of its jumps. `news` is told whenever more is known.
    fn hint(
        &self,
        posed: &Posed,
        settings: Settings,
        news: &mut dyn FnMut(&HintReport),
    ) -> Result<HintReport, PageError>;

    /// Finds the best plan, with a move list as the one to beat. `improved` is told of each better plan or bound.
    fn solve(
        &self,
        posed: &Posed,
        settings: Settings,
        to_beat: Option<&str>,
        improved: &mut dyn FnMut(&Report),
    ) -> Result<Report, PageError>;

    /// Decides each pair of a vacancy and a finish.
    fn survey(&self, posed: &Posed, settings: Settings, scope: Scope) -> Result<SurveyReport, PageError>;

    /// Replays a move list.
    fn verify(&self, posed: &Posed, plan: &str) -> Result<Report, PageError>;
}
