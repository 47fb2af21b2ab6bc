//! The fourth stage: what a grid's symbols are taken to mean, and what else they may mean.
//!
//! A legend comes first. Then the shape settles which symbol is off the board, and custom only decides between the
//! two that are left.

use pegsat_game::{Cell, catalog};

use super::candidates::{self, UsedSymbols};
use super::customs::{Weight, customary_peg, weight};
use super::kinds::Row;
use super::layout::Grid;
use super::off_board::Suspects;
use super::padding::Rectangle;
use super::problem_text::ProblemText;
use crate::change::Change;
use crate::error::{ReadError, Remedy};
use crate::guess::{Guess, Guessed, Guesses};
use crate::symbols::{BLANK, Meaning, Role, Symbols, quoted_symbol};

/// The most symbols without a role among which the one for no hole is looked for.
const MOST_SUSPECTS: usize = 3;
/// A built-in board with one odd symbol is taken for a full board with its vacancy, if it has at least so many pegs.
const FEWEST_PEGS_ON_A_FULL_BOARD: usize = 9;

/// What there is to go by, in choosing the meaning of a problem's symbols.
pub(super) struct Evidence<'a> {
    pub(super) problem: &'a ProblemText,
    pub(super) start: &'a Grid,
    pub(super) used: &'a UsedSymbols,
    /// Whether the diagram has a heading or a `lattice` of pegsat's own format.
    pub(super) is_native: bool,
    /// Whether the user has said that the symbol for an empty hole also pads the board.
    pub(super) is_padded: bool,
}

/// The meaning of each symbol, as the evidence supports it.
struct Inferred {
    symbols: Symbols,
    /// Whether the peg was chosen only because the other symbol stands once, on a built-in board.
    rests_on_lone_symbol: bool,
}

impl Evidence<'_> {
    /// The meaning of each symbol. It is a guess unless the legend gives it, or the symbols are pegsat's own.
    pub(super) fn choose_symbols(&self) -> Result<Guessed<Symbols>, ReadError> {
        let Inferred { symbols, rests_on_lone_symbol } = self.infer()?;
        let mut guesses = Guesses::default();
        let is_guessed = !self.is_given_by_legend(&symbols);
        if is_guessed {
            self.refuse_opposite_suggestion(&symbols)?;
            if !symbols.are_own() {
                self.refuse_frame(&symbols)?;
            }
        }
        let corners = self.guess_about_corners(&symbols)?;
        let rectangle = Rectangle::of(self.start, &symbols).filter(|_| !self.is_native && !self.is_padded);
        let seems_padded = rectangle.as_ref().is_some_and(Rectangle::seems_padded);
        let unpadded = rectangle.map(|rectangle| rectangle.alternatives(&symbols)).unwrap_or_default();
        if is_guessed && !symbols.are_own() {
            let mut guess = self.guess(&symbols, symbols.describe());
            if corners.is_none() && !seems_padded {
                guess.alternatives.extend(unpadded.clone());
            }
            guesses.push(guess.with_alternative([symbols.swapped().flag()]));
        }
        if let Some(guess) = corners {
            guesses.push_first(guess);
        } else if seems_padded && let Some(empty) = symbols.first_with(Role::Empty) {
            let description = format!("{} in the corners is an empty hole", quoted_symbol(empty));
            let mut guess = self.guess(&symbols, description);
            guess.alternatives = unpadded;
            guesses.push_first(guess);
        }
        if let Some(guess) = self.guess_about_blanks(&symbols) {
            guesses.push(guess);
        }
        if rests_on_lone_symbol && let Some(guess) = self.guess_about_lone_symbol(&symbols) {
            guesses.push(guess);
        }
        Ok(guesses.attach_to(symbols))
    }

    fn infer(&self) -> Result<Inferred, ReadError> {
        let mut symbols = self.legend_with_off_symbol();
        let lacking: Vec<Role> =
            [Role::Peg, Role::Empty].into_iter().filter(|&role| !symbols.has(role)).collect();
        let lacks_both = lacking.len() == 2;
        let mut unknown = self.used_with_role(&symbols, None);
        if unknown.len() == 1 && lacks_both {
            unknown.extend(self.partner_in_other_problems());
        }
        let mut rests_on_lone_symbol = false;
        match unknown[..] {
            [] => {}
            [only] if lacking.len() == 1 => symbols.add(only, lacking[0]),
            [only] if lacks_both => symbols.add(only, self.role_of_only_symbol(only)?),
            [first, second] if lacks_both => {
                let by_custom = customary_peg(first, second, |symbol| self.count_in_file(symbol));
                rests_on_lone_symbol = by_custom.is_none();
                let Some(peg) = by_custom.or_else(|| self.peg_of_full_board(first, second)) else {
                    let both = [first, second].map(quoted_symbol).join(" and ");
                    return Err(
                        self.refusal(self.start.line, format!("cannot tell which of {both} is the peg"))
                    );
                };
                symbols.add(if peg == first { second } else { first }, Role::Empty);
                symbols.add(peg, Role::Peg);
            }
            _ => {
                // With too many symbols, an unusual one or else the rarest is most likely the slip.
                unknown.sort_by_key(|symbol| (weight(*symbol).is_some(), self.used[symbol].count));
                let slip = unknown[0];
                let cause = format!("cannot tell what {} stands for", quoted_symbol(slip));
                return Err(self.refusal(self.used[&slip].first_line, cause));
            }
        }
        Ok(Inferred { symbols, rests_on_lone_symbol })
    }

    /// The drawn symbols that have this role, or that have none.
    fn used_with_role(&self, symbols: &Symbols, role: Option<Role>) -> Vec<char> {
        self.used.keys().copied().filter(|&symbol| symbols.role(symbol) == role).collect()
    }

    /// The legend, with the symbol for no hole if it lacks one and the grid shows it.
    fn legend_with_off_symbol(&self) -> Symbols {
        let mut symbols = self.problem.legend.clone();
        if symbols.has(Role::Off) {
            return symbols;
        }
        let unknown = self.used_with_role(&symbols, None);
        if unknown.len() <= MOST_SUSPECTS {
            let suspects = Suspects { grid: self.start, symbols: &unknown };
            let has_symbol_to_spare =
                self.used.len() > 2 || symbols.has(Role::Peg) && symbols.has(Role::Empty);
            let off = if has_symbol_to_spare {
                suspects.off_symbol_by_shape()
            } else {
                suspects.off_symbol_by_custom()
            };
            if let Some(off) = off {
                symbols.add(off, Role::Off);
                return symbols;
            }
        }
        // A legend may well call no hole a blank, and an empty one a hole. Then two symbols seem to be empty holes.
        let empty = self.used_with_role(&symbols, Some(Role::Empty));
        let suspects = Suspects { grid: self.start, symbols: &empty };
        if empty.len() > 1
            && let Some(off) = suspects.off_symbol_by_shape()
        {
            symbols.change_role(off, Role::Off);
        }
        symbols
    }

    /// The one usual symbol that only the file's other problems have, if there is just one.
    fn partner_in_other_problems(&self) -> Option<char> {
        let in_file = self.problem.symbol_counts_in_file.as_ref()?.keys().copied();
        let others: Vec<char> =
            in_file.filter(|&symbol| weight(symbol).is_some() && !self.used.contains_key(&symbol)).collect();
        match others[..] {
            [partner] => Some(partner),
            _ => None,
        }
    }

    /// How often a symbol is in all the file's starts.
    fn count_in_file(&self, symbol: char) -> usize {
        match self.problem.symbol_counts_in_file.as_ref().and_then(|counts| counts.get(&symbol)) {
            Some(&count) => count,
            None => self.start.count(symbol),
        }
    }

    /// The role of the symbol that all the holes have.
    fn role_of_only_symbol(&self, symbol: char) -> Result<Role, ReadError> {
        if self.start.has_blank_fields {
            return Err(self.refusal(self.start.line, "a blank may be an empty hole, or no hole".to_owned()));
        }
        match weight(symbol) {
            Some(Weight::Solid) => Ok(Role::Peg),
            Some(Weight::Faint) => Ok(Role::Empty),
            Some(Weight::Ring) | None => Err(self.refusal(
                self.start.line,
                format!("{} may be a peg or an empty hole", quoted_symbol(symbol)),
            )),
        }
    }

    /// Which of two symbols is the peg, if they draw a built-in board that is full but for one hole.
    fn peg_of_full_board(&self, first: char, second: char) -> Option<char> {
        let peg = match (self.start.count(first), self.start.count(second)) {
            (FEWEST_PEGS_ON_A_FULL_BOARD.., 1) => first,
            (1, FEWEST_PEGS_ON_A_FULL_BOARD..) => second,
            _ => return None,
        };
        let may_be_peg = matches!(weight(peg), Some(Weight::Ring | Weight::Solid));
        (may_be_peg && self.start.is_built_in(|mark| mark.symbol == first || mark.symbol == second))
            .then_some(peg)
    }

    /// Whether the legend leaves nothing to guess. One that turns pegsat's own symbols round may be a stray comment.
    fn is_given_by_legend(&self, symbols: &Symbols) -> bool {
        let is_reversed =
            symbols.first_with(Role::Peg) == Some('.') && symbols.first_with(Role::Empty) == Some('X');
        !is_reversed
            && self.used.keys().all(|&symbol| self.problem.legend.role(symbol) == symbols.role(symbol))
    }

    /// Refuses a reading if a sentence that fits no pattern seems to say the opposite.
    fn refuse_opposite_suggestion(&self, symbols: &Symbols) -> Result<(), ReadError> {
        let swapped = symbols.swapped();
        for suggestion in &self.problem.suggestions {
            let Meaning { symbol, role } = suggestion.meaning;
            if role != Role::Off && swapped.role(symbol) == Some(role) {
                let symbol = quoted_symbol(symbol);
                let cause =
                    format!("this may say what {symbol} stands for, but is no legend that pegsat knows");
                return Err(self.refusal(suggestion.line, cause));
            }
        }
        Ok(())
    }

    /// Refuses a reading that takes a frame for holes. Within a frame, the blanks may be the empty holes.
    fn refuse_frame(&self, symbols: &Symbols) -> Result<(), ReadError> {
        if self.start.has_blanks
            && self.used.len() > 1
            && let Some(frame) = candidates::frame(self.start)
            && symbols.first_with(Role::Off) != Some(frame)
        {
            let cause = format!("{} may be a frame around the board", quoted_symbol(frame));
            return Err(self.refusal(self.start.line, cause));
        }
        Ok(())
    }

    /// A full square may be a built-in board whose corners have the symbol for an empty hole. That is a guess, or is
    /// refused if the pegs fill more than half of that board.
    fn guess_about_corners(&self, symbols: &Symbols) -> Result<Option<Guess>, ReadError> {
        if self.is_native || self.is_padded || symbols.has(Role::Off) {
            return Ok(None);
        }
        let Some(peg) = symbols.first_with(Role::Peg) else {
            return Ok(None);
        };
        let Some(empty) = symbols.first_with(Role::Empty) else {
            return Ok(None);
        };
        let pegs = self.start.cells(|mark| mark.symbol == peg);
        let Some(board) = hidden_board(self.start, &pegs) else {
            return Ok(None);
        };
        // Nobody draws a margin around a built-in board in pegsat's own symbols.
        if symbols.are_own()
            && self.start.marks.last().map(|mark| mark.cell.row) != board.cells().last().map(|cell| cell.row)
        {
            return Ok(None);
        }
        let empty = quoted_symbol(empty);
        let on_that_board = vec![symbols.flag(), Change::Board(board.name.to_owned())];
        if 2 * pegs.len() > board.cells().len() {
            let error = ReadError::at(
                self.start.line,
                format!("{empty} in the corners may be no hole, or an empty one"),
            );
            return Err(error.with_candidates([on_that_board]).with_candidate(symbols.flag()));
        }
        Ok(Some(
            self.guess(symbols, format!("{empty} in the corners is an empty hole"))
                .with_alternative(on_that_board),
        ))
    }

    /// Where no symbol is an empty hole, the blanks may be.
    fn guess_about_blanks(&self, symbols: &Symbols) -> Option<Guess> {
        if !self.start.has_blanks
            || self.is_native
            || !self.used_with_role(symbols, Some(Role::Empty)).is_empty()
        {
            return None;
        }
        let mut with_blank = symbols.clone();
        with_blank.add(BLANK, Role::Empty);
        Some(
            self.guess(symbols, "a blank between two pegs is no hole".to_owned())
                .with_alternative([with_blank.flag()]),
        )
    }

    /// A symbol that custom cannot place, and that stands once, may say more than that its hole is empty.
    fn guess_about_lone_symbol(&self, symbols: &Symbols) -> Option<Guess> {
        if !self.problem.goal.is_empty() {
            return None;
        }
        let lone = symbols.first_with(Role::Empty)?;
        let holes = self.start.marks.iter().filter(|mark| symbols.role(mark.symbol) != Some(Role::Off));
        let number = holes.take_while(|mark| mark.symbol != lone).count() + 1;
        let guess = self.guess(symbols, format!("{} does not mark the goal", quoted_symbol(lone)));
        Some(guess.with_alternative([Change::Goal(number.to_string())]))
    }

    /// A guess that `--symbols` would confirm.
    fn guess(&self, symbols: &Symbols, description: String) -> Guess {
        Guess::at(self.start.line, description).confirmed_by(symbols.flag())
    }

    /// A refusal, with the values of `--symbols` that may answer it.
    fn refusal(&self, line: usize, cause: String) -> ReadError {
        if let Some(row) = self.row_with_drawn_lines() {
            let cause = "the diagram has a frame, or lines between its holes";
            return ReadError::at(row.line, cause).with_remedy(Remedy::Diagram);
        }
        // The readings that agree with the shape come first.
        let by_shape = candidates::likeliest(self.start, self.used, &self.legend_with_off_symbol());
        let others = candidates::likeliest(self.start, self.used, &self.problem.legend);
        ReadError::at(line, cause)
            .with_candidates(by_shape)
            .with_candidates(others)
            .with_remedy(Remedy::Diagram)
    }

    /// The first row that is a piece of a frame, or that only joins the holes above it to those below.
    fn row_with_drawn_lines(&self) -> Option<&Row> {
        let rows = &self.problem.start;
        let has_bars = rows.iter().any(|row| row.text.contains('|'));
        let is_frame = |text: &str| has_bars && text.contains("+-") && self.used.len() > 2;
        let is_joint = |text: &str| text.contains(['/', '\\']) && text.chars().all(|c| "/\\| ".contains(c));
        rows.iter().find(|row| is_frame(&row.text) || is_joint(&row.text))
    }
}

/// The smallest built-in board that has all the pegs of a grid, if the grid is a full square.
fn hidden_board(grid: &Grid, pegs: &[Cell]) -> Option<&'static catalog::Named> {
    let side = grid.marks.last()?.cell.row + 1;
    let is_square =
        grid.marks.len() == (side * side) as usize && grid.marks.iter().all(|mark| mark.cell.column < side);
    if !is_square {
        return None;
    }
    catalog::NAMED
        .iter()
        .filter(|named| holds_pegs(&named.cells(), side, pegs))
        .min_by_key(|named| named.cells().len())
}

/// Whether a board has all the pegs when it lies in the middle of a square. A margin around it counts only if the pegs
/// show it, by not fitting the board in the square's corner.
fn holds_pegs(board: &[Cell], side: i32, pegs: &[Cell]) -> bool {
    let spare_rows = side - 1 - board[board.len() - 1].row;
    let fits_within = |margin: i32| pegs.iter().all(|peg| board.contains(&peg.offset(-margin, -margin)));
    spare_rows >= 0
        && spare_rows % 2 == 0
        && fits_within(spare_rows / 2)
        && (spare_rows == 0 || !fits_within(0))
}
