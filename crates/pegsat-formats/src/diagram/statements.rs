//! The lines that begin with one of pegsat's keywords.

use pegsat_game::{Board, Goal, Hole, Jump, Lattice, Position, Variant, catalog};

use super::kinds::Row;
use super::parts::Parts;
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::is_number;
use crate::{Change, Conventions, Names, Puzzle, ReadError, choose, extras, graphs, prose};

/// The settings that may go on over several lines.
const LISTS: [&str; 2] = ["carry", "maybe"];
const ANY: &str = "any (one peg, anywhere)";

pub(super) struct Statements<'a>(&'a [(&'static str, Row)]);

impl<'a> Statements<'a> {
    pub(super) fn of(parts: &'a Parts) -> Result<Self, ReadError> {
        let all = Self(&parts.statements);
        let once = ["lattice", "variant", "prefix", "goal", "reach", "vacate", "empty"];
        let second = once
            .iter()
            .chain(&extras::KEYWORDS)
            .filter(|&&key| !LISTS.contains(&key))
            .find_map(|key| Some((key, all.each(key).nth(1)?.line)));
        second.map_or(Ok(all), |(key, line)| Err(ReadError::at(line, format!("there is a second `{key}`"))))
    }

    fn each(&self, key: &'a str) -> impl Iterator<Item = &'a Row> + use<'a> {
        self.0.iter().filter(move |statement| statement.0 == key).map(|(_, row)| row)
    }

    fn first(&self, keys: &[&'a str]) -> Option<&'a Row> {
        keys.iter().find_map(|key| self.each(key).next())
    }

    pub(super) fn choice<T: Copy>(
        &self,
        key: &'a str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<Option<T>, ReadError> {
        self.first(&[key])
            .map(|row| choose(key, &row.text, all, name).map_err(|error| error.on_line(row.line)))
            .transpose()
    }

    /// The puzzle that they make, with or without one that is drawn.
    pub(super) fn apply(
        &self,
        drawn: Option<Puzzle>,
        lattice: Option<Lattice>,
        conventions: &Conventions,
    ) -> Result<Guessed<Puzzle>, ReadError> {
        let mut guesses = Guesses::default();
        let (own, start, is_drawn) =
            (self.first(&["holes", "edge"]), self.first(&["pegs", "empty"]), drawn.is_some());
        let mut puzzle = match (drawn, own, start) {
            (Some(_), Some(row), _) => {
                return Err(ReadError::at(row.line, "the holes are both listed and drawn"));
            }
            (Some(puzzle), None, _) => puzzle,
            (None, Some(row), None) if self.first(&["edge"]).is_none() => {
                return Err(ReadError::at(row.line, "`holes` needs a `pegs` line"));
            }
            (None, Some(_), _) => Puzzle::usual(graphs::listed(
                self.first(&["holes"]).map(|row| (row.line, &*row.text)),
                self.each("edge").map(|row| (row.line, &*row.text)),
            )?),
            (None, None, Some(_)) if let Some(board) = &conventions.board => Puzzle::usual(board.clone()),
            (None, None, Some(_)) => {
                let [english, french] = ["english", "french"].map(|name| Change::Board(name.to_owned()));
                let guess = Guess::new("the file has no board, so its holes are the English one's");
                guesses.add([guess.confirmed_by(english).or([french])]);
                Puzzle::usual(catalog::board("english").map_err(ReadError::new)?)
            }
            (None, None, None) => return Err(ReadError::new("there is no diagram of a board in it")),
        };
        if let Some((lattice, cells)) = lattice.zip(puzzle.board.cells()).filter(|_| !is_drawn) {
            puzzle.board = Board::on_lattice(lattice, cells).map_err(ReadError::new)?;
        }
        if self.first(&["jump"]).is_some() {
            puzzle.board = self.with_jumps(&puzzle.board)?;
            puzzle.is_pasted = false;
        }
        let board = puzzle.board.clone();
        let names = guesses.accept(
            Names::new(&board, &[]).fitted(
                ["pegs", "empty", "goal"]
                    .into_iter()
                    .flat_map(|key| self.each(key))
                    .map(|row| &*row.text)
                    .filter(|&text| text != ANY),
            ),
        );
        // The holes after a keyword, which may be none.
        let is_none = |text: &str| ["none", "(none)"].contains(&text) && names.exact(text).is_none();
        let listed = |key: &'a str| {
            let read = |row: &Row| names.set(&row.text).map_err(|error| error.on_line(row.line));
            let rows = self.each(key).filter(|row| !is_none(&row.text));
            let sets = rows.map(read).collect::<Result<Vec<Position>, _>>()?;
            Ok::<_, ReadError>(Position::with_pegs(board.size(), sets.iter().flat_map(Position::pegs)))
        };
        if let Some(row) =
            start.filter(|row| self.first(&["pegs"]).is_none() && extras::is_any(&row.text, &names))
        {
            puzzle.maybe = Position::empty(board.size()).complement();
            puzzle.settings.push(("start-pegs", row.line, (board.size() - 1).to_string()));
        } else if let Some(row) = start {
            let given = [("pegs", listed("pegs")?), ("empty", listed("empty")?.complement())];
            let mut given =
                given.into_iter().filter(|(key, _)| self.first(&[key]).is_some()).map(|(_, start)| start);
            puzzle.start = if is_drawn { puzzle.start } else { given.next().unwrap_or(puzzle.start) };
            if given.any(|start| start != puzzle.start) {
                return Err(ReadError::at(row.line, "the pegs are given twice, and not alike"));
            }
        }
        if let Some(row) = self.first(&["reach", "vacate"]) {
            let goal = Goal { empty: listed("vacate")?, ..Goal::reach(listed("reach")?) };
            if goal.full.shared(&goal.empty) > 0 {
                return Err(ReadError::at(row.line, "a hole is in both `reach` and `vacate`"));
            }
            puzzle.has_conditions = true;
            puzzle.set_goal(row.line, goal)?;
        }
        if let Some(Row { line, text }) = self.first(&["goal"]) {
            let goal = if is_none(text) {
                Goal::exact(Position::empty(board.size()))
            } else {
                guesses.accept(goal(*line, text, &names).map_err(|error| error.on_line(*line))?)
            };
            puzzle.set_goal(*line, goal)?;
        }
        puzzle.variant = self.choice("variant", &Variant::ALL, Variant::name)?;
        puzzle.prefix = self.first(&["prefix"]).map(|row| (row.line, row.text.clone()));
        for key in extras::KEYWORDS {
            let text = self.each(key).map(|row| &*row.text).collect::<Vec<_>>().join(" ");
            puzzle.settings.extend(self.first(&[key]).map(|row| (key, row.line, text)));
        }
        Ok(guesses.behind(puzzle))
    }

    /// A board with the jumps of the `jump FROM OVER TO` lines. `jump none` stands for no jump at all.
    fn with_jumps(&self, board: &Board) -> Result<Board, ReadError> {
        let names = Names::new(board, &[]);
        let jump = |row: &Row| {
            let holes =
                row.text.split_whitespace().map(|word| names.named(word)).collect::<Result<Vec<Hole>, _>>();
            match holes.map_err(|error| error.on_line(row.line))?[..] {
                _ if self.first(&["edge"]).is_some() => {
                    Err(ReadError::at(row.line, "a board has `edge` lines or `jump` lines, not both"))
                }
                [from, over, to] if from != over && over != to && to != from => Ok(Jump { from, over, to }),
                _ => Err(ReadError::at(row.line, "expected three different holes: `jump FROM OVER TO`")),
            }
        };
        let jumps = self.each("jump").filter(|row| row.text != "none").map(jump).collect::<Result<_, _>>()?;
        board.with_jumps(jumps).map_err(ReadError::new)
    }
}

/// A goal such as `d4 e4` or `any`, or one in words.
fn goal(line: usize, text: &str, names: &Names<'_>) -> Result<Guessed<Goal>, ReadError> {
    let (bare, sure) = (text.trim_end_matches(['.', '!']), |goal| Ok(Guesses::default().behind(goal)));
    match (names.set(text).or_else(|_| names.set(bare)), text.split_once(' ')) {
        (Ok(_), Some((one, other))) if one == other && is_number(one) => Err(ReadError::new(format!(
            "the hole {one} is named twice: for a column and a row from 0, write {one},{one}"
        ))),
        (Ok(holes), _) => sure(Goal::exact(holes)),
        _ if text == ANY || bare.eq_ignore_ascii_case("any") => sure(Goal::one_peg(names.board.size())),
        (Err(fault), _) => prose::goal(line, text, names).unwrap_or(Err(fault.or([[Change::Comment(line)]]))),
    }
}
