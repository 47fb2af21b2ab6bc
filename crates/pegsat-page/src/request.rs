//! What the page may ask with a POST.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_planner::Scope;
use serde_json::{Value, json};

use crate::error::PageError;
use crate::game::Game;
use crate::jobs::Job;
use crate::solver::Solver;

/// What a request asks of its game.
#[derive(Clone, Copy)]
enum Question {
    /// The drawing and the rules.
    Board,
    /// The readings of a pasted text.
    Read,
    /// Which jumps win.
    Hint,
    /// Why the position is lost.
    Explain,
    /// A plan with fewer moves.
    Shorten,
    /// The plan as a printable sheet.
    Sheet,
    /// Where one last peg can end, from the game's start.
    Finishes,
    /// Where one last peg can end, from each single vacancy.
    Starts,
}

impl Question {
    fn at(path: &str) -> Option<Self> {
        match path {
            "/api/board" => Some(Self::Board),
            "/api/read" => Some(Self::Read),
            "/api/hint" => Some(Self::Hint),
            "/api/explain" => Some(Self::Explain),
            "/api/shorten" => Some(Self::Shorten),
            "/api/sheet" => Some(Self::Sheet),
            "/api/finishes" => Some(Self::Finishes),
            "/api/starts" => Some(Self::Starts),
            _ => None,
        }
    }
}

/// Something that the page has asked with a POST. Answering it runs no command and touches no file.
pub struct Request {
    question: Question,
    game: Game,
}

impl Request {
    /// Whether the page may send a request to this path.
    pub fn is_taken_at(path: &str) -> bool {
        Question::at(path).is_some()
    }

    /// Reads a request from its path and its body.
    pub fn read(path: &str, body: &[u8]) -> Result<Self, PageError> {
        let question = Question::at(path).ok_or_else(|| PageError::new("there is no such page"))?;
        let game = serde_json::from_slice(body).map_err(PageError::new)?;
        Ok(Self { question, game })
    }

    /// Works until the request is answered or `stop` is set. `say` gets each line of the response as it comes.
    /// If the work fails, the last line has the error.
    pub fn answer(&self, solver: &dyn Solver, stop: &Arc<AtomicBool>, say: &mut dyn FnMut(String)) {
        let job = Job { game: &self.game, solver, stop };
        let mut send = |line: Value| say(format!("{line}\n"));
        let answered = match self.question {
            Question::Board => job.board(&mut send),
            Question::Read => job.read(&mut send),
            Question::Hint => job.hint(&mut send),
            Question::Explain => job.explain(&mut send),
            Question::Shorten => job.shorten(&mut send),
            Question::Sheet => job.sheet(&mut send),
            Question::Finishes => job.survey(Scope { start: true, goal: false }, &mut send),
            Question::Starts => job.survey(Scope { start: false, goal: false }, &mut send),
        };
        if let Err(error) = answered {
            send(json!({"error": error.to_string()}));
        }
    }
}
