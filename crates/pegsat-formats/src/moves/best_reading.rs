//! Choosing among the readings of a move list, by replaying each.

use pegsat_game::Ends;

use super::context::{PlayContext, Progress};
use super::lexer::Style;
use super::list::{JumpsRead, MoveLines};
use super::numbers::NumberReading;
use super::table;
use crate::error::ReadError;
use crate::guess::{Guessed, Guesses};
use crate::holes::{Names, has_jump};
use crate::text::Line;

/// How good a reading is. The better is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    progress: Progress,
    /// Of two that get as far, the better is one that has no fault, and whose jumps the board at least has.
    fits_board: bool,
}

/// The jumps of some lines, in the first style and the first reading of their numbers that get furthest. If that
/// reading has a fault, the result is the fault.
pub(super) fn jumps(
    lines: &[Line<'_>],
    names: &Names<'_>,
    context: PlayContext<'_>,
) -> Result<Guessed<Vec<Ends>>, ReadError> {
    let mut table_guesses = Guesses::default();
    let plain = table_guesses.accept(table::as_plain_list(lines)?);
    let mut best = Ok(Guessed::sure(Vec::new()));
    let mut best_score = None;
    for style in Style::ALL {
        let mut list_guesses = table_guesses.clone();
        let list = list_guesses.accept(MoveLines::of(plain.lines(), names, style));
        for reading in readings_to_try(&list, plain.has_axes) {
            let JumpsRead { jumps, fault } = list.jumps(names, reading);
            let score = Score {
                progress: context.progress(names.board, &jumps, fault.is_none()),
                fits_board: fault.is_none()
                    && !jumps.is_empty()
                    && jumps.iter().all(|&ends| has_jump(names.board, ends)),
            };
            // Leaving lines out makes any list legal, so only the goal can confirm that.
            let is_confirmed =
                style != Style::Wordy || score.progress == Progress::Done && context.goal.is_some();
            if !is_confirmed || best_score.is_some_and(|best_score| best_score >= score) {
                continue;
            }
            let mut guesses = list_guesses.clone();
            if let Some(guess) = reading.guess(plain.has_axes) {
                guesses.push(guess);
            }
            best = match fault {
                Some(fault) => Err(fault),
                None => Ok(guesses.attach_to(jumps)),
            };
            if score.progress == Progress::Done {
                return best;
            }
            best_score = Some(score);
        }
    }
    best
}

/// The readings that may differ for a list. A table that `has_axes` has said which number is the column.
fn readings_to_try(list: &MoveLines<'_>, has_axes: bool) -> Vec<NumberReading> {
    if !list.has_numbers() {
        return vec![NumberReading::Own];
    }
    let mut readings = NumberReading::all();
    if has_axes {
        readings.retain(|reading| reading.has_column_first());
    }
    readings
}
