//! The board that a `holes` line and `edge` lines make.

use std::collections::HashMap;

use pegsat_game::{Board, Hole};

use crate::error::{ReadError, quoted};
use crate::puzzle::Statement;

const LIKE_A_COMMENT: &str = "a name cannot begin with `#`, as a comment does";

/// The graph with these holes and edges. Without a `holes` line, its holes are those that the edges name.
pub(super) fn board(holes: Option<&Statement>, edges: &[&Statement]) -> Result<Board, ReadError> {
    let mut vertices = match holes {
        Some(statement) => Vertices::declared(statement)?,
        None => Vertices::default(),
    };
    let mut pairs = Vec::new();
    for edge in edges {
        match names_in(edge)[..] {
            [one, other] if one != other => {
                pairs.push((vertices.hole(one, edge.line)?, vertices.hole(other, edge.line)?));
            }
            _ => return Err(ReadError::at(edge.line, "expected two different holes: `edge A B`")),
        }
    }
    let first_line = holes.or(edges.first().copied()).map_or(1, |statement| statement.line);
    let names = vertices.names.into_iter().map(str::to_owned).collect();
    Board::graph(names, &pairs).map_err(|error| ReadError::at(first_line, error))
}

/// The holes that some `jump` lines name, as a board with no jump yet.
pub(super) fn holes_of_jumps(jumps: &[&Statement]) -> Result<Board, ReadError> {
    let mut vertices = Vertices::default();
    for jump in jumps {
        for name in names_in(jump) {
            vertices.hole(name, jump.line)?;
        }
    }
    let names = vertices.names.into_iter().map(str::to_owned).collect();
    Board::graph(names, &[]).map_err(|error| ReadError::at(jumps[0].line, error))
}

fn names_in(statement: &Statement) -> Vec<&str> {
    let words = statement.text.split([' ', '\t', ',']);
    let names = words.map(|word| word.trim_start_matches([':', '=', ';']).trim_end_matches(';'));
    names.filter(|name| !name.is_empty() && *name != "--").collect()
}

/// The holes so far, in the order in which they were first named.
#[derive(Default)]
struct Vertices<'a> {
    names: Vec<&'a str>,
    holes: HashMap<&'a str, Hole>,
    /// Whether a `holes` line has named them all.
    is_complete: bool,
}

impl<'a> Vertices<'a> {
    fn declared(statement: &'a Statement) -> Result<Self, ReadError> {
        let names = names_in(statement);
        if names.iter().any(|name| name.starts_with('#')) {
            return Err(ReadError::at(statement.line, LIKE_A_COMMENT));
        }
        let holes = names.iter().copied().zip((0..).map(Hole::new)).collect();
        Ok(Self { names, holes, is_complete: true })
    }

    /// The hole that an edge on this line names, which may be a new one.
    fn hole(&mut self, name: &'a str, line: usize) -> Result<Hole, ReadError> {
        if let Some(&hole) = self.holes.get(name) {
            return Ok(hole);
        }
        if self.is_complete {
            return Err(ReadError::at(line, format!("{} is not among the `holes`", quoted(name))));
        }
        if name.starts_with('#') {
            return Err(ReadError::at(line, LIKE_A_COMMENT));
        }
        let hole = Hole::new(self.names.len());
        self.names.push(name);
        self.holes.insert(name, hole);
        Ok(hole)
    }
}
