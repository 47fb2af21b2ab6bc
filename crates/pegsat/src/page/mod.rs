//! The page for players, with no transport: its files, and the answers to its requests.

mod classics;
mod game;
mod jobs;
mod reading;
mod reasons;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use pegsat_report::{DRAWING_SCRIPT, DRAWING_STYLE};
use serde_json::json;

use self::game::Game;
use self::jobs::{JOBS, Job};
use crate::{Error, Puzzle};

macro_rules! files {
    ($($name:literal)*) => {
        &[("board.js", DRAWING_SCRIPT), ("drawing.css", DRAWING_STYLE), $(($name, include_str!(concat!("files/", $name)))),*]
    };
}

/// Each of the page's files, by its name. `make site` copies the same ones.
const FILES: &[(&str, &str)] = files!(
    "index.html" "play.css" "address.js" "dom.js" "draft.js" "failures.js" "game.js"
    "input-board.js" "input-buttons.js" "input-keys.js" "main.js" "rules.js"
    "setup.js" "solution.js" "solver.js" "state.js" "study.js"
    "survey.js" "transport.js" "view-board.js" "view-panel.js" "words.js"
);

/// The page of `pegsat play`, for any server to serve. Its paths and its requests are its own business, and may change.
#[derive(Clone, Debug)]
pub struct Page {
    /// The game that it opens with.
    opening: String,
}

/// Something that the page has asked with a POST. It runs no command and touches no file.
pub struct PageRequest(Job, Game);

impl Page {
    /// The page that opens with this puzzle.
    pub fn new(puzzle: &Puzzle) -> Result<Self, Error> {
        Ok(Self { opening: format!("{}\n", game::opening(puzzle)?) })
    }

    /// The media type and the content for a GET of this path.
    pub fn get(&self, path: &str) -> Option<(&'static str, String)> {
        let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            _ => "text/javascript; charset=utf-8",
        };
        let file = FILES.iter().find(|file| file.0 == name).map(|file| (kind, file.1.to_owned()));
        file.or_else(|| (path == "/api/opening").then(|| ("application/json", self.opening.clone())))
    }
}

impl PageRequest {
    /// Whether this path takes one.
    pub fn is_taken_at(path: &str) -> bool {
        JOBS.iter().any(|job| job.0 == path)
    }

    /// Reads one.
    pub fn read(path: &str, body: &[u8]) -> Result<Self, Error> {
        let job =
            JOBS.iter().find(|job| job.0 == path).ok_or_else(|| Error::input("there is no such page"))?;
        Ok(Self(job.1, serde_json::from_slice(body).map_err(Error::input)?))
    }

    /// Works on it until it is answered or the flag is set, and gives `say` each line of the response as it comes.
    pub fn answer(&self, stop: &Arc<AtomicBool>, say: &mut dyn FnMut(String)) {
        if let Err(error) = (self.0)(&self.1, stop, &mut |line| say(format!("{line}\n"))) {
            say(format!("{}\n", json!({"error": error.to_string()})));
        }
    }
}
