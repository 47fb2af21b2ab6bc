//! The work on each kind of request.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pegsat_game::{Board, Hole, Jump, Variant};
use pegsat_planner::{Memory, Scope, Settings, Survey, Verdict};
use pegsat_report::{HintReport, Report, Style};
use serde_json::{Map, Value, json};

use crate::description::describe;
use crate::error::PageError;
use crate::game::Game;
use crate::solver::Solver;
use crate::{reading, reasons};

/// The time for a hint.
const HINT_TIME: Duration = Duration::from_secs(30);
/// The time for finding out why a position is lost.
const EXPLAIN_TIME: Duration = Duration::from_secs(3);
/// The time for a search for fewer moves.
const SHORTEN_TIME: Duration = Duration::from_mins(2);
/// A survey is run with each of these times in turn, so that the first results come soon.
const SURVEY_TIMES: [Duration; 3] =
    [Duration::from_millis(300), Duration::from_secs(3), Duration::from_secs(30)];
/// Each retry doubles the time, at most this often.
const MOST_DOUBLINGS: u32 = 4;
/// The memory for one request's searches, in MiB. The site has less, since it may run on a phone.
const MEMORY: u32 = if cfg!(target_family = "wasm") { 256 } else { 512 };

/// Sends one line of the response.
type SendLine<'a> = &'a mut dyn FnMut(Value);

/// What the work on one request needs. Each method answers one kind of request.
pub(crate) struct Job<'a> {
    pub(crate) game: &'a Game,
    pub(crate) solver: &'a dyn Solver,
    /// It is set when nobody waits for the answer any more.
    pub(crate) stop: &'a Arc<AtomicBool>,
}

impl Job<'_> {
    /// Sends the game's drawing and its rules.
    pub(crate) fn board(&self, send: SendLine<'_>) -> Result<(), PageError> {
        send(describe(&self.game.pose()?.problem));
        Ok(())
    }

    /// Sends the readings of the game's text.
    pub(crate) fn read(&self, send: SendLine<'_>) -> Result<(), PageError> {
        let text = self.game.text.as_deref().ok_or_else(|| PageError::new("there is no text to read"))?;
        send(reading::readings(text));
        Ok(())
    }

    /// Sends the hint, and again whenever more of it is known.
    pub(crate) fn hint(&self, send: SendLine<'_>) -> Result<(), PageError> {
        let posed = self.game.pose()?;
        let hint = self.solver.hint(&posed, self.settings(HINT_TIME), &mut |hint| send(hint_line(hint)))?;
        send(hint_line(&hint));
        Ok(())
    }

    /// Sends the reason why the position is lost.
    pub(crate) fn explain(&self, send: SendLine<'_>) -> Result<(), PageError> {
        let clock = self.settings(EXPLAIN_TIME).supervisor().clock;
        let task = self.game.pose()?.problem.task();
        send(reasons::explanation(&task, &|| clock.halt().is_some()));
        Ok(())
    }

    /// Sends plans with ever fewer moves, each with the bound that is proved so far.
    pub(crate) fn shorten(&self, send: SendLine<'_>) -> Result<(), PageError> {
        let mut posed = self.game.pose()?;
        posed.problem.variant = Variant::LongHop;
        let played = posed.problem.prefix.len();
        let to_beat = self.game.move_list(&posed.problem)?;
        let mut send_report = |report: &Report| send(shortened_line(report, played));
        let best =
            self.solver.solve(&posed, self.settings(SHORTEN_TIME), to_beat.as_deref(), &mut send_report)?;
        send_report(&best);
        Ok(())
    }

    /// Sends the game's plan as a printable sheet.
    pub(crate) fn sheet(&self, send: SendLine<'_>) -> Result<(), PageError> {
        let posed = self.game.pose()?;
        let plan = self.game.move_list(&posed.problem)?.unwrap_or_default();
        let report = self.solver.verify(&posed, &plan)?;
        let mut svg = Vec::new();
        let written = match self.game.title.clone() {
            Some(title) => report.svg_with_title(title, Style::default(), &mut svg),
            None => report.svg(Style::default(), &mut svg),
        };
        written.map_err(PageError::new)?;
        send(json!({"svg": String::from_utf8_lossy(&svg)}));
        Ok(())
    }

    /// Sends where one last peg can end from each start, and again whenever a longer survey has decided more.
    pub(crate) fn survey(&self, scope: Scope, send: SendLine<'_>) -> Result<(), PageError> {
        let mut posed = self.game.pose()?;
        posed.problem.prefix.clear();
        let mut fewest_undecided = None;
        for time in SURVEY_TIMES {
            let survey = self.solver.survey(&posed, self.settings(time), scope)?.survey;
            let undecided = survey
                .pairs
                .iter()
                .filter(|pair| matches!(pair.outcome.verdict, Verdict::Unknown(_)))
                .count();
            if fewest_undecided.is_none_or(|fewest| undecided < fewest) {
                fewest_undecided = Some(undecided);
                send(survey_line(&survey));
            }
            if undecided == 0 || self.stop.load(Ordering::Relaxed) {
                break;
            }
        }
        Ok(())
    }

    fn settings(&self, time: Duration) -> Settings {
        Settings {
            stop: Arc::clone(self.stop),
            timeout: Some(time * (1 << self.game.retries.min(MOST_DOUBLINGS))),
            seed: self.game.retries.into(),
            memory: Memory { mebibytes: Some(MEMORY), ..Memory::default() },
            ..Settings::default()
        }
    }
}

/// A report's verdict, and its plan without the first `played` jumps.
fn verdict_line(report: &Report, played: usize) -> Value {
    let plan = report.plan().map(|plan| numbers_on(&report.problem.board, &plan.jumps()[played..]));
    let reason_kind = report.reason().map(|reason| reason.kind);
    json!({"status": report.status().name(), "kind": reason_kind, "plan": plan})
}

/// The numbers that a board gives to these jumps.
fn numbers_on(board: &Board, jumps: &[Jump]) -> Vec<usize> {
    jumps.iter().filter_map(|&jump| Some(board.id_of(jump)?.index())).collect()
}

/// The verdict on the position, and on each legal jump under that jump's number.
fn hint_line(hint: &HintReport) -> Value {
    let board = &hint.position.problem.board;
    let mut options = Map::new();
    for (jump, report) in &hint.options {
        if let Some(id) = board.id_of(*jump) {
            // A winning jump's plan begins with that jump, which the page knows already.
            options.insert(id.index().to_string(), verdict_line(report, 1));
        }
    }
    let mut line = verdict_line(&hint.position, 0);
    line["options"] = options.into();
    line
}

fn shortened_line(report: &Report, played: usize) -> Value {
    let mut line = verdict_line(report, played);
    line["moves"] = json!(report.plan().map_or(0, |plan| plan.moves().count()));
    line["bound"] = json!(report.lower_bound());
    line
}

/// For each start, the finishes that have a plan and the number that are undecided.
fn survey_line(survey: &Survey) -> Value {
    let mut starts = Vec::new();
    for &vacancy in &survey.vacancies {
        let mut solved = Vec::new();
        let mut undecided = 0;
        for &finish in &survey.finishes {
            match survey.class_of(vacancy, finish).map(|pair| &pair.outcome.verdict) {
                Some(Verdict::Solved(_)) => solved.extend(finish.hole().map(Hole::index)),
                Some(Verdict::Unknown(_)) => undecided += 1,
                Some(Verdict::Unsolvable(_)) | None => {}
            }
        }
        starts.push(json!({"finishes": solved, "undecided": undecided}));
    }
    json!({"starts": starts})
}
