//! The answers to a GET: the page's files, and the game that it opens with.

use pegsat_game::Problem;
use pegsat_report::{DRAWING_SCRIPT, DRAWING_STYLE};

use crate::description;
use crate::error::PageError;

struct File {
    name: &'static str,
    content: &'static str,
}

/// The file of this name in `files/`.
macro_rules! included {
    ($name:literal) => {
        File { name: $name, content: include_str!(concat!("../files/", $name)) }
    };
}

/// All of the page's files. `make site` copies the same ones.
const FILES: &[File] = &[
    File { name: "board.js", content: DRAWING_SCRIPT },
    File { name: "drawing.css", content: DRAWING_STYLE },
    included!("index.html"),
    included!("play.css"),
    included!("address.js"),
    included!("dom.js"),
    included!("draft.js"),
    included!("earlier.js"),
    included!("failures.js"),
    included!("game.js"),
    included!("input-board.js"),
    included!("input-buttons.js"),
    included!("input-keys.js"),
    included!("link.js"),
    included!("main.js"),
    included!("menu.js"),
    included!("puzzles.js"),
    included!("rules.js"),
    included!("setup.js"),
    included!("solution.js"),
    included!("solver.js"),
    included!("start.js"),
    included!("state.js"),
    included!("storage.js"),
    included!("study.js"),
    included!("survey.js"),
    included!("transport.js"),
    included!("view-board.js"),
    included!("view-panel.js"),
    included!("words.js"),
];

/// All that a server gives for a GET.
#[derive(Clone, Debug)]
pub struct Files {
    /// The game that the page opens with, as a line of JSON.
    opening: String,
}

impl Files {
    /// The files of a page that opens with this problem. It is an error if the page cannot pose that.
    pub fn new(problem: &Problem) -> Result<Self, PageError> {
        Ok(Self { opening: format!("{}\n", description::opening(problem)?) })
    }

    /// The media type and the content at this path.
    pub fn get(&self, path: &str) -> Option<(&'static str, String)> {
        if path == "/api/opening" {
            return Some(("application/json", self.opening.clone()));
        }
        let name = if path == "/" { "index.html" } else { path.strip_prefix('/')? };
        let file = FILES.iter().find(|file| file.name == name)?;
        Some((media_type(name), file.content.to_owned()))
    }
}

fn media_type(name: &str) -> &'static str {
    match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "text/javascript; charset=utf-8",
    }
}
