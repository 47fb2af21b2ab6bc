//! Choosing among the readings of a move list, by replaying each.

use pegsat_game::Ends;

use super::context::{PlayContext, Progress};
use super::lexer::Style;
use super::list::{JumpsRead, MoveLines};
use super::numbers::NumberReading;
use super::order::Order;
use super::table;
use crate::error::ReadError;
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::{Names, has_jump};
use crate::text::Line;

/// How good a reading is. The better is the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    progress: Progress,
    /// Of two that get as far, the better is one that has no fault, and whose jumps the board at least has.
    fits_board: bool,
}

/// The best reading of some lines.
pub(super) struct Best {
    pub(super) score: Option<Score>,
    /// Its jumps, or else its fault.
    pub(super) jumps: Result<Guessed<Vec<Ends>>, ReadError>,
}

/// One way to read a list.
#[derive(Clone, Copy)]
struct ListReading {
    style: Style,
    numbers: NumberReading,
    order: Order,
}

/// The lines with moves in one style, and the guesses that it took to find them.
struct StyledList<'a> {
    style: Style,
    lines: MoveLines<'a>,
    guesses: Guesses,
}

struct Reader<'a> {
    names: &'a Names<'a>,
    context: PlayContext<'a>,
    /// Whether a table's header has said which of two numbers is the column.
    has_axes: bool,
}

/// The first reading that gets furthest.
///
/// If no usual reading reaches the goal, the unusual ones are tried, such as a list that runs backwards. One that
/// reaches the goal is taken, unless the list makes sense in pegsat's own notation. Then it is only mentioned.
pub(super) fn of(lines: &[Line<'_>], names: &Names<'_>, context: PlayContext<'_>) -> Best {
    let mut table_guesses = Guesses::default();
    let plain = match table::as_plain_list(lines) {
        Ok(plain) => table_guesses.accept(plain),
        Err(fault) => return Best { score: None, jumps: Err(fault) },
    };
    let reader = Reader { names, context, has_axes: plain.has_axes };
    let mut lists = Vec::new();
    let mut best = Best { score: None, jumps: Ok(Guessed::sure(Vec::new())) };
    let mut is_own_notation = false;
    for style in Style::ALL {
        let mut guesses = table_guesses.clone();
        let list =
            StyledList { style, lines: guesses.accept(MoveLines::of(plain.lines(), names, style)), guesses };
        for numbers in reader.usual_numbers(&list.lines) {
            let read = list.lines.jumps(names, numbers);
            for order in Order::USUAL {
                let reading = ListReading { style, numbers, order };
                let Some((score, jumps)) = reader.weigh(reading, &read) else { continue };
                if best.score.is_some_and(|best_score| best_score >= score) {
                    continue;
                }
                let taken = reader.guesses(&list, reading).attach_to(jumps);
                best = Best { score: Some(score), jumps: read.fault.clone().map_or(Ok(taken), Err) };
                if score.progress == Progress::Done {
                    return best;
                }
                is_own_notation = numbers == NumberReading::Own && score.fits_board;
            }
        }
        lists.push(list);
    }

    let Some((list, reading, score, jumps)) = reader.unusual_plan(&lists) else {
        let jumps = best.jumps.map_err(|fault| table::missing_column(lines).unwrap_or(fault));
        return Best { jumps, ..best };
    };
    if !is_own_notation {
        return Best { score: Some(score), jumps: Ok(reader.guesses(list, reading).attach_to(jumps)) };
    }
    let remark =
        format!("the moves are taken as pegsat writes them; they are valid if {}", reader.describe(reading));
    Best { jumps: best.jumps.map(|jumps| jumps.and(Guess::remark(remark))), ..best }
}

impl Reader<'_> {
    /// The readings of numbers that may differ for a list.
    fn usual_numbers(&self, list: &MoveLines<'_>) -> Vec<NumberReading> {
        if !list.has_numbers() {
            return vec![NumberReading::Own];
        }
        let mut readings = NumberReading::all();
        if self.has_axes {
            readings.retain(|reading| reading.has_column_first());
        }
        readings
    }

    /// The first reading that reaches the goal, of all that there are. Without a goal, too many would pass by chance.
    fn unusual_plan<'b, 'c>(
        &self,
        lists: &'b [StyledList<'c>],
    ) -> Option<(&'b StyledList<'c>, ListReading, Score, Vec<Ends>)> {
        self.context.goal?;
        for list in lists {
            let mut all_numbers = self.usual_numbers(&list.lines);
            if list.lines.has_names() {
                all_numbers.extend(NumberReading::other_letterings());
            }
            for numbers in all_numbers {
                let read = list.lines.jumps(self.names, numbers);
                for order in Order::ALL {
                    let reading = ListReading { style: list.style, numbers, order };
                    if let Some((score, jumps)) = self.weigh(reading, &read)
                        && score.progress == Progress::Done
                    {
                        return Some((list, reading, score, jumps));
                    }
                }
            }
        }
        None
    }

    /// The score of a reading and its jumps, unless the reading does not apply.
    fn weigh(&self, reading: ListReading, read: &JumpsRead) -> Option<(Score, Vec<Ends>)> {
        let board = self.names.board;
        let jumps = reading.order.apply(read)?;
        let is_whole = read.fault.is_none();
        let score = Score {
            progress: self.context.progress(board, &jumps, is_whole),
            fits_board: is_whole && !jumps.is_empty() && jumps.iter().all(|&ends| has_jump(board, ends)),
        };
        // Leaving lines out makes any list legal, so only the goal can confirm that.
        let reaches_goal = score.progress == Progress::Done && self.context.goal.is_some();
        (reaches_goal || !reading.style.leaves_words_out()).then_some((score, jumps))
    }

    /// A clause for each way in which a reading's holes and its order differ from pegsat's own.
    fn differences(&self, reading: ListReading) -> Vec<String> {
        let order = reading.order.describe().map(str::to_owned);
        reading.numbers.as_clause(self.has_axes).into_iter().chain(order).collect()
    }

    fn describe(&self, reading: ListReading) -> String {
        let mut clauses = self.differences(reading);
        clauses.extend(reading.style.describe().map(str::to_owned));
        clauses.join(", and ")
    }

    /// All the guesses that a reading rests on.
    fn guesses(&self, list: &StyledList<'_>, reading: ListReading) -> Guesses {
        let mut guesses = list.guesses.clone();
        for clause in self.differences(reading) {
            guesses.push(Guess::new(clause));
        }
        guesses
    }
}
