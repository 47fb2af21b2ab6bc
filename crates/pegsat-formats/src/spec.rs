//! A problem as the user names it: a file, and the flags that override it.

use std::collections::BTreeSet;
use std::sync::Arc;

use pegsat_game::catalog::{self, CatalogError};
use pegsat_game::{Board, Lattice};

use crate::change::{Change, commented_lines};
use crate::conventions::{Conventions, Expected};
use crate::error::{ReadError, choose, quoted, suggest};
use crate::symbols::Symbols;
use crate::text::{self, numbered_lines};

/// The text of a puzzle's file.
#[derive(Clone, Debug)]
pub struct NamedText {
    /// What messages call the file.
    pub name: String,
    /// Its content.
    pub text: Arc<str>,
}

impl NamedText {
    /// A puzzle that comes from no file, in any encoding of characters that a file may have.
    pub fn unnamed(content: &[u8]) -> Self {
        Self { name: "the puzzle".to_owned(), text: crate::text::decode(content).into() }
    }
}

/// A problem as the user names it. Each field is the flag of the same name.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Spec {
    pub file: Option<NamedText>,
    pub symbols: Option<String>,
    pub board: Option<String>,
    pub lattice: Option<String>,
    pub as_drawn: bool,
    pub padded: bool,
    pub diagonal: bool,
    pub empty: Option<String>,
    pub pegs: Option<String>,
    pub goal: Option<String>,
    pub reach: Option<String>,
    pub prefix: Option<String>,
    pub variant: Option<String>,
    pub carry: Option<String>,
    pub watch: Option<String>,
    pub last_move: Option<String>,
    pub long_move: Option<String>,
    pub maybe: Option<String>,
    pub start_pegs: Option<String>,
    /// Which of the file's problems, from 1.
    pub problem: Option<usize>,
    pub pair: bool,
    pub strict: bool,
    /// Whether only the board is wanted, so that its start raises no doubt.
    pub board_only: bool,
}

impl Spec {
    /// The same with some changes. A spec has no place for [`Change::Each`], which is a way to pose it.
    pub fn with(&self, changes: &[Change]) -> Self {
        let mut spec = self.clone();
        for change in changes.iter().cloned() {
            match change {
                Change::Symbols(symbols) => spec.symbols = Some(symbols),
                Change::Board(name) => spec.board = Some(name),
                Change::Lattice(lattice) => spec.lattice = Some(lattice.name().to_owned()),
                Change::Diagonal => spec.diagonal = true,
                Change::AsDrawn => spec.as_drawn = true,
                Change::Padded => spec.padded = true,
                Change::Empty(holes) => spec.empty = Some(holes),
                Change::Goal(holes) => {
                    spec.goal = Some(holes);
                    spec.reach = None;
                }
                Change::Pair => spec.pair = true,
                Change::Problem(number) => spec.problem = Some(number),
                Change::Each | Change::Comment(_) => {}
            }
        }
        let comments = commented_lines(changes);
        if !comments.is_empty()
            && let Some(NamedText { text, .. }) = &mut spec.file
        {
            *text = comment_out(text, &comments).into();
        }
        spec
    }

    /// Reads the flags that bear on the reading of a file.
    pub(crate) fn conventions(&self, expected: Expected) -> Result<Conventions, ReadError> {
        let read_symbols = |text: &str| Symbols::parse(text).map_err(|error| error.in_flag("--symbols"));
        let read_lattice = |name: &str| {
            choose("lattice", name, &Lattice::ALL, Lattice::name).map_err(|error| error.in_flag("--lattice"))
        };
        Ok(Conventions {
            symbols: self.symbols.as_deref().map(read_symbols).transpose()?,
            board: self.board.as_deref().map(built_in_board).transpose()?,
            lattice: self.lattice.as_deref().map(read_lattice).transpose()?,
            as_drawn: self.as_drawn,
            padded: self.padded,
            expected,
            pair: self.pair,
            diagonal: self.diagonal,
            has_goal: self.gives_goal(),
            needs_start: !self.board_only && self.empty.is_none() && self.pegs.is_none(),
        })
    }

    /// Whether a flag gives the goal.
    pub(crate) fn gives_goal(&self) -> bool {
        self.goal.is_some() || self.reach.is_some()
    }

    /// Puts the file's name on a fault, if there is a file.
    pub(crate) fn in_file(&self, error: ReadError) -> ReadError {
        match &self.file {
            Some(file) => error.in_file(&file.name),
            None => error,
        }
    }
}

/// A text with `# ` before some of its lines.
fn comment_out(text: &str, lines: &BTreeSet<usize>) -> String {
    let mut edited = String::new();
    for line in numbered_lines(&text::tidy(text)) {
        if lines.contains(&line.number) {
            edited += "# ";
        }
        edited += line.text;
        edited.push('\n');
    }
    edited
}

/// The board that `--board` names.
pub(crate) fn built_in_board(name: &str) -> Result<Board, ReadError> {
    let cause = match catalog::board(name) {
        Ok(board) => return Ok(board),
        Err(CatalogError::Unknown) => {
            format!("there is no board {}: {}", quoted(name), suggest(name, board_names_to_suggest()))
        }
        Err(error) => format!("{}: {error}", quoted(name)),
    };
    Err(ReadError::new(cause).in_flag("--board"))
}

/// Each built-in board's name and its first alias, and then the form of each family.
fn board_names_to_suggest() -> Vec<&'static str> {
    let mut names = Vec::new();
    for named in &catalog::NAMED {
        names.push(named.name);
        names.extend(named.aliases.first());
    }
    names.extend(catalog::FAMILIES.map(|(form, _)| form));
    names
}
