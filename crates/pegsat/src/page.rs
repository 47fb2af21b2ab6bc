//! The page for players, with no transport: its files, and the answers to its requests.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_formats::Posed;
use pegsat_page::{Files, PageError, Request, Solver};
use pegsat_planner::Settings;
use pegsat_report::{HintReport, Report, SurveyReport};

use crate::{Error, Planner, Puzzle};

/// The page of `pegsat play`, for any server to serve. Its paths and its requests are its own business, and may change.
#[derive(Clone, Debug)]
pub struct Page {
    files: Files,
}

impl Page {
    /// The page that opens with this puzzle.
    pub fn new(puzzle: &Puzzle) -> Result<Self, Error> {
        Ok(Self { files: Files::new(puzzle.problem()).map_err(Error::input)? })
    }

    /// The media type and the content for a GET of this path.
    pub fn get(&self, path: &str) -> Option<(&'static str, String)> {
        self.files.get(path)
    }
}

/// Something that the page has asked with a POST. Answering it runs no command and touches no file.
pub struct PageRequest {
    request: Request,
}

impl PageRequest {
    /// Whether the page may send a request to this path.
    pub fn is_taken_at(path: &str) -> bool {
        Request::is_taken_at(path)
    }

    /// Reads a request from its path and its body.
    pub fn read(path: &str, body: &[u8]) -> Result<Self, Error> {
        Ok(Self { request: Request::read(path, body).map_err(Error::input)? })
    }

    /// Works until the request is answered or `stop` is set. `say` gets each line of the response as it comes.
    pub fn answer(&self, stop: &Arc<AtomicBool>, say: &mut dyn FnMut(String)) {
        self.request.answer(&PageSolver, stop, say);
    }
}

/// Does the page's work with a [`Planner`].
struct PageSolver;

impl Solver for PageSolver {
    fn hint(
        &self,
        posed: &Posed,
        settings: Settings,
        news: &mut dyn FnMut(&HintReport),
    ) -> Result<HintReport, PageError> {
        Planner::with_settings(settings).hint_report(&puzzle_of(posed), Some(news)).map_err(PageError::new)
    }

    fn solve(
        &self,
        posed: &Posed,
        settings: Settings,
        to_beat: Option<&str>,
        improved: &mut dyn FnMut(&Report),
    ) -> Result<Report, PageError> {
        let mut planner = Planner::with_settings(settings);
        if let Some(plan) = to_beat {
            planner = planner.warm_start(plan);
        }
        let solved = planner.solve_with(&puzzle_of(posed), |answer| improved(&answer.report));
        Ok(solved.map_err(PageError::new)?.report)
    }

    fn survey(
        &self,
        posed: &Posed,
        settings: Settings,
        scope: pegsat_planner::Scope,
    ) -> Result<SurveyReport, PageError> {
        Planner::with_settings(settings).survey_report(&puzzle_of(posed), scope).map_err(PageError::new)
    }

    fn verify(&self, posed: &Posed, plan: &str) -> Result<Report, PageError> {
        Ok(puzzle_of(posed).verify(plan).map_err(PageError::new)?.report)
    }
}

fn puzzle_of(posed: &Posed) -> Puzzle {
    Puzzle { posed: posed.clone(), has_default_board: false }
}
