//! From a puzzle and the flags that override it to one problem.

use std::sync::Arc;

use pegsat_game::{Board, Choice, Goal, JumpId, Lattice, Position, Problem, Variant, replay};

use crate::conventions::Expected;
use crate::error::{ReadError, choose};
use crate::guess::{Guessed, Guesses};
use crate::holes::Names;
use crate::moves::{self, PlayContext};
use crate::other_board::{self, Fitted};
use crate::posed::Posed;
use crate::puzzle::Puzzle;
use crate::settings::{OpenStart, Settings};
use crate::source::Source;
use crate::spec::{Spec, built_in_board};
use crate::{doubts, pddl};

impl Spec {
    /// The problem that the flags name alone.
    pub(crate) fn read_without_file(&self) -> Result<Guessed<Posed>, ReadError> {
        let conventions = self.conventions(Expected::OneProblem)?;
        let flags_for_files = [
            ("--symbols", self.symbols.is_some()),
            ("--lattice", self.lattice.is_some()),
            ("--as-drawn", self.as_drawn),
            ("--padded", self.padded),
            ("--problem", self.problem.is_some()),
            ("--pair", self.pair),
        ];
        for (flag, is_given) in flags_for_files {
            if is_given {
                return Err(ReadError::new("it is for a diagram, and no file is given").in_flag(flag));
            }
        }
        let board = match conventions.board {
            Some(board) => board,
            None => built_in_board("english")?,
        };
        self.apply_flags(Puzzle::usual(board), Guesses::default(), Vec::new(), 1)
    }

    /// One of the file's problems, on the board of `--board` if that is given.
    pub(crate) fn read(&self, source: &Source, expected: Expected) -> Result<Guessed<Posed>, ReadError> {
        let conventions = self.conventions(expected)?;
        let mut guesses = Guesses::default();
        let puzzle = guesses.accept(source.read(&conventions).map_err(|error| self.in_file(error))?);
        let Some(board) = conventions.board else {
            doubts::check_flat_list(&puzzle).map_err(|error| self.in_file(error))?;
            if let Some(guess) = doubts::guess_about_folding(&puzzle) {
                guesses.push(guess);
            }
            let note = doubts::note_on_one_way_jumps(&puzzle.board).filter(|_| puzzle.vocabulary.is_none());
            return self.apply_flags(puzzle, guesses, Vec::from_iter(note), source.line());
        };
        let Fitted { puzzle, note } =
            other_board::fit(puzzle, board).map_err(|error| error.in_flag("--board"))?;
        self.apply_flags(puzzle, guesses, Vec::from_iter(note), source.line())
    }

    /// The problem that the flags make of a puzzle that begins on `line`. The guesses and notes are those so far.
    fn apply_flags(
        &self,
        mut puzzle: Puzzle,
        mut guesses: Guesses,
        mut notes: Vec<String>,
        line: usize,
    ) -> Result<Guessed<Posed>, ReadError> {
        if self.diagonal {
            puzzle.board = with_diagonals(&puzzle.board).map_err(|error| error.in_flag("--diagonal"))?;
        }
        let board = Arc::new(puzzle.board.clone());
        let names = pddl::names(&board, puzzle.vocabulary.as_ref());
        let settings = Settings { spec: self, puzzle: &puzzle, names: &names };
        let mut start = settings.start()?;
        let variant = self.chosen_variant(&puzzle, &start.choice)?;
        let goal = self.chosen_goal(&puzzle, &names, &start, variant)?;
        let conditions = settings.conditions(if self.board_only { None } else { Some(&mut start) })?;
        let prefix = self.chosen_prefix(&puzzle, &names, &mut start, &mut guesses)?;

        if self.file.is_some() && !self.board_only {
            // A diagram with a goal or with open holes is not a start beside its goal.
            let is_one_board = puzzle.goal.is_some() || self.gives_goal() || !start.choice.is_empty();
            let doubts = doubts::check_file(&puzzle, &start.pegs, is_one_board, &mut guesses);
            notes.extend(doubts.map_err(|error| self.in_file(error.on_line(line)))?);
        }
        for holes in [&self.empty, &self.pegs, &self.maybe, &self.goal, &self.reach].into_iter().flatten() {
            notes.extend(doubts::note_on_two_numbers(&board, holes));
        }
        Ok(guesses.attach_to(Posed {
            problem: Problem {
                board,
                start: start.pegs,
                choice: start.choice,
                goal,
                prefix,
                conditions,
                variant,
            },
            vocabulary: puzzle.vocabulary,
            assumed: Vec::new(),
            guessed: Vec::new(),
            notes,
            strict: self.strict,
        }))
    }

    /// The variant of the flag, or else of the file.
    fn chosen_variant(&self, puzzle: &Puzzle, choice: &Choice) -> Result<Variant, ReadError> {
        let variant = match &self.variant {
            Some(name) => choose("variant", name, &Variant::ALL, Variant::name)
                .map_err(|error| error.in_flag("--variant"))?,
            None => puzzle.variant.unwrap_or_default(),
        };
        if variant == Variant::SmallestArmy && choice.is_empty() {
            let cause = "--variant smallest-army needs holes that may start either way: give them by --maybe, or draw them as `?`";
            return Err(ReadError::new(cause));
        }
        Ok(variant)
    }

    /// The goal of the flags, or else of the file, or else the usual one.
    fn chosen_goal(
        &self,
        puzzle: &Puzzle,
        names: &Names<'_>,
        start: &OpenStart,
        variant: Variant,
    ) -> Result<Goal, ReadError> {
        let size = start.pegs.size();
        let given = self.goal_of_flags(names)?.or_else(|| puzzle.goal.clone());
        if !variant.chooses_finish() {
            return Ok(given.unwrap_or_else(|| self.usual_goal(start)));
        }
        if self.goal.is_some() && given != Some(Goal::one_peg(size)) {
            let cause = format!(
                "--variant {} chooses the finish itself; to keep pegs on some holes, use --reach",
                variant.name()
            );
            return Err(ReadError::new(cause).in_flag("--goal"));
        }
        // Conditions on the finish still hold, even if they leave no hole free.
        let is_conditions = |goal: &Goal| {
            goal.pegs.is_none() && (self.reach.is_some() || puzzle.goal_is_conditions || !goal.is_exact())
        };
        let conditions = given.filter(is_conditions).unwrap_or_else(|| Goal::anything(size));
        Ok(Goal { stuck: variant == Variant::Fools, ..conditions })
    }

    /// The goal that `--goal` or `--reach` gives.
    fn goal_of_flags(&self, names: &Names<'_>) -> Result<Option<Goal>, ReadError> {
        let goal = match (&self.goal, &self.reach) {
            (None, None) => return Ok(None),
            (Some(_), Some(_)) => {
                return Err(ReadError::new("--goal and --reach both give the goal: use one"));
            }
            (Some(any), None) if any.trim().eq_ignore_ascii_case("any") => Goal::one_peg(names.board.size()),
            (Some(holes), None) => Goal::exact(names.set(holes).map_err(|error| error.in_flag("--goal"))?),
            (None, Some(holes)) => Goal::reach(names.set(holes).map_err(|error| error.in_flag("--reach"))?),
        };
        Ok(Some(goal))
    }

    /// The goal when none is given. A start that is named by its vacancies must end with pegs on just those holes.
    /// Any other start must end with one peg, anywhere.
    fn usual_goal(&self, start: &OpenStart) -> Goal {
        let size = start.pegs.size();
        let vacancies =
            Position::with_pegs(size, start.pegs.complement().pegs().filter(|&hole| !start.choice.has(hole)));
        let is_named_by_vacancies = self.empty.is_some() || (self.file.is_none() && self.pegs.is_none());
        if is_named_by_vacancies && (start.choice.is_empty() || vacancies.count() > 0) {
            Goal::exact(vacancies)
        } else {
            Goal::one_peg(size)
        }
    }

    /// The prefix of the flag, or else of the file.
    fn chosen_prefix(
        &self,
        puzzle: &Puzzle,
        names: &Names<'_>,
        start: &mut OpenStart,
        guesses: &mut Guesses,
    ) -> Result<Vec<JumpId>, ReadError> {
        if let Some(text) = &self.prefix {
            read_prefix(text, names, start, guesses).map_err(|error| error.in_flag("--prefix"))
        } else if let Some(prefix) = &puzzle.prefix {
            read_prefix(&prefix.text, names, start, guesses)
                .map_err(|error| self.in_file(error.on_line(prefix.line)))
        } else {
            Ok(Vec::new())
        }
    }
}

/// Reads and replays a prefix. Its jumps decide the open holes of the start that they touch.
fn read_prefix(
    text: &str,
    names: &Names<'_>,
    start: &mut OpenStart,
    guesses: &mut Guesses,
) -> Result<Vec<JumpId>, ReadError> {
    let context = PlayContext { start: &start.pegs, choice: &start.choice, goal: None };
    let jumps = guesses.accept(moves::read_jumps(text, names, context)?);
    start.choice.settle_for(names.board, &mut start.pegs, &jumps);
    let (played, _) = replay(names.board, &start.pegs, &[], &jumps).map_err(ReadError::new)?;
    Ok(played)
}

fn with_diagonals(board: &Board) -> Result<Board, ReadError> {
    if board.lattice() == Some(Lattice::Triangular) {
        return Err(ReadError::new("a triangular board has its six directions already, and no diagonals"));
    }
    match board.cells() {
        Some(cells) if board.is_regular() => {
            Board::on_lattice(Lattice::Diagonal, cells).map_err(ReadError::new)
        }
        _ => Err(ReadError::new("this board lists its own jumps, and is not on a grid that has diagonals")),
    }
}
