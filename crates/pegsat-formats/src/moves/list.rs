//! Move lists that people write: which of their lines hold moves.

use pegsat_game::{Ends, limits};

use super::chains;
use super::lexer::{self, Lexeme, Style};
use super::numbers::NumberReading;
use super::order::step_number;
use crate::error::{ReadError, quoted};
use crate::guess::{Guess, Guessed, Guesses};
use crate::holes::Names;
use crate::text::Line;

/// No plan needs a longer line.
const MOST_BYTES_IN_A_LINE: usize = 100 * limits::HOLES;
/// No plan needs more lexemes.
const MOST_LEXEMES: usize = 12 * limits::HOLES;
/// Among words, a longer number beside a dash is more likely a year than a hole.
const MOST_DIGITS_IN_A_HOLE: usize = 3;
/// If more lines than this are left out, one guess tells of them all.
const MOST_LINES_TOLD: usize = 3;
/// The most words that a guess quotes as left out.
const MOST_WORDS_TOLD: usize = 8;

/// A line that holds moves.
struct MoveLine<'a> {
    number: usize,
    text: &'a str,
    lexemes: Vec<Lexeme<'a>>,
}

/// The lines of a list that hold moves.
pub(super) struct MoveLines<'a> {
    lines: Vec<MoveLine<'a>>,
    /// The fault of a line after those, which is bad however its numbers are read.
    fault: Option<ReadError>,
}

/// The jumps of a list, up to its first fault.
pub(super) struct JumpsRead {
    pub(super) lines: Vec<LineRead>,
    pub(super) fault: Option<ReadError>,
}

/// The jumps of one line.
pub(super) struct LineRead {
    /// The step number that the line begins with.
    pub(super) step: Option<usize>,
    pub(super) jumps: Vec<Ends>,
}

impl<'a> MoveLines<'a> {
    /// Picks out the lines with moves. Prose may stand before the first and after the last, but not between two.
    pub(super) fn of(all: impl Iterator<Item = Line<'a>>, names: &Names<'_>, style: Style) -> Guessed<Self> {
        let mut guesses = Guesses::default();
        let mut lines: Vec<MoveLine<'a>> = Vec::new();
        let mut fault = None;
        // The first line of prose since the last move.
        let mut prose: Option<Line<'a>> = None;
        let mut lexeme_count = 0;
        let mut left_out = Vec::new();
        for line in all.filter(|line| !line.text.trim_start().starts_with([';', '%'])) {
            if line.text.len() > MOST_BYTES_IN_A_LINE || lexeme_count > MOST_LEXEMES {
                let cause = format!("the list is longer than the limit of {} jumps", limits::HOLES);
                fault = Some(ReadError::at(line.number, cause));
                break;
            }
            let lexemes =
                if is_date(line.text) { Vec::new() } else { lexer::lexemes(line.text, names, style) };
            let is_prose = is_prose(&lexemes);
            if is_prose || !lexemes.iter().any(|lexeme| lexeme.is_hole() || matches!(lexeme, Lexeme::Word(_)))
            {
                if has_words_before_comment(line.text) {
                    left_out.push(line);
                }
                if is_prose && prose.is_none() {
                    prose = Some(line);
                }
                continue;
            }
            if let Some(prose) = prose.take()
                && !lines.is_empty()
            {
                fault = Some(refusal_of_prose(prose));
                break;
            }
            lexeme_count += lexemes.len();
            let lexemes = without_line_number(&lexemes, lines.len() + 1, style).to_vec();
            lines.push(MoveLine { number: line.number, text: line.text, lexemes });
        }
        if begins_with_count(&lines) {
            let line = lines.remove(0).number;
            guesses.push(Guess::at(line, format!("line {line} is read as the number of moves")));
        }
        for guess in guesses_about_omissions(&left_out) {
            guesses.push(guess);
        }
        if let Some(description) = style.describe() {
            let words = if style.leaves_words_out() { words_left_out(&lines, names) } else { String::new() };
            guesses.push(Guess::new(format!("{description}{words}")));
        }
        if fault.is_none() && lines.is_empty() {
            fault = prose.map(refusal_of_prose);
        }
        guesses.attach_to(Self { lines, fault })
    }

    pub(super) fn has_numbers(&self) -> bool {
        self.lines.iter().flat_map(|line| &line.lexemes).any(|lexeme| matches!(lexeme, Lexeme::Number(_)))
    }

    pub(super) fn has_names(&self) -> bool {
        self.lines.iter().flat_map(|line| &line.lexemes).any(|lexeme| matches!(lexeme, Lexeme::Name(_)))
    }

    /// The jumps under one reading of the numbers.
    pub(super) fn jumps(&self, names: &Names<'_>, reading: NumberReading) -> JumpsRead {
        let mut lines = Vec::new();
        for line in &self.lines {
            let mut jumps = Vec::new();
            let added = chains::add_jumps(&line.lexemes, names, reading, &mut jumps);
            lines.push(LineRead { step: step_number(line.text), jumps });
            if let Err(fault) = added {
                return JumpsRead { lines, fault: Some(fault.on_line(line.number)) };
            }
        }
        JumpsRead { lines, fault: self.fault.clone() }
    }
}

/// A guess for each line that is left out, or one for all if they are many, as the boards of a log are.
fn guesses_about_omissions(lines: &[Line<'_>]) -> Vec<Guess> {
    if lines.len() <= MOST_LINES_TOLD {
        return lines.iter().map(|line| Guess::left_out(line.number, line.text)).collect();
    }
    let Line { number, text } = lines[0];
    let description =
        format!("{} lines with no move are left out, such as line {number}: {}", lines.len(), quoted(text));
    vec![Guess::at(number, description)]
}

/// The end of a sentence, which quotes the first words of some lines that are no holes.
fn words_left_out(lines: &[MoveLine<'_>], names: &Names<'_>) -> String {
    let mut words: Vec<String> = Vec::new();
    for word in lines.iter().flat_map(|line| line.text.split(|c: char| !c.is_alphanumeric())) {
        let is_other =
            word.chars().all(char::is_alphabetic) && !word.is_empty() && names.word(word).is_none();
        if is_other && words.len() < MOST_WORDS_TOLD && !words.contains(&quoted(word)) {
            words.push(quoted(word));
        }
    }
    if words.is_empty() { String::new() } else { format!(", such as {}", words.join(", ")) }
}

fn refusal_of_prose(line: Line<'_>) -> ReadError {
    ReadError::at(line.number, format!("expected moves such as d2-d4, found {}", quoted(line.text)))
}

fn has_words_before_comment(line: &str) -> bool {
    line.chars().take_while(|&c| c != '#').any(char::is_alphanumeric)
}

/// Whether the first line is the number of the others, as contests have it.
fn begins_with_count(lines: &[MoveLine<'_>]) -> bool {
    let [first, rest @ ..] = lines else {
        return false;
    };
    matches!(first.lexemes[..], [Lexeme::Number(count)] if count.parse() == Ok(rest.len()))
}

/// Whether a line is a date such as `2026-12-20`.
fn is_date(line: &str) -> bool {
    let parts: Vec<&str> = line.trim().split('-').collect();
    parts.iter().map(|part| part.len()).eq([4, 2, 2]) && parts.iter().all(|part| part.parse::<u16>().is_ok())
}

/// Whether a line has words, and nothing that looks like a jump. The more words it has, the clearer a jump must be.
fn is_prose(lexemes: &[Lexeme<'_>]) -> bool {
    use Lexeme::{Direction, Link, Name, Number, To, Word};
    let word_count = lexemes.iter().filter(|lexeme| matches!(lexeme, Word(_))).count();
    let is_short = |number: &str| number.len() <= MOST_DIGITS_IN_A_HOLE;
    let has_linked_name = lexemes.windows(2).any(|two| matches!(two, [Name(_), Link] | [Link, Name(_)]));
    let has_linked_numbers = lexemes.windows(3).any(|three| {
        matches!(three, [Number(from), Link, Number(to)] if is_short(from) && is_short(to) && !from.starts_with('0'))
    });
    if word_count == 0 || has_linked_name || has_linked_numbers {
        return false;
    }
    let has_half_a_jump = lexemes
        .windows(2)
        .any(|two| matches!(two, [Name(_), Direction(_) | To] | [Number(_), Link] | [Link, Number(_)]));
    let name_count = lexemes.iter().filter(|lexeme| matches!(lexeme, Name(_))).count();
    word_count > 1 || !has_half_a_jump && name_count < 2
}

/// The lexemes without a bare number in the first column, if that counts the lines. This line's would be `expected`.
fn without_line_number<'a, 'b>(lexemes: &'a [Lexeme<'b>], expected: usize, style: Style) -> &'a [Lexeme<'b>] {
    let [Lexeme::Number(number), rest @ ..] = lexemes else {
        return lexemes;
    };
    let counts_the_lines = style == Style::Numbered && number.parse() == Ok(expected);
    match rest {
        // Before names, a number is no hole.
        [Lexeme::Name(_), ..] | [Lexeme::Comma, Lexeme::Name(_), ..] => rest,
        [Lexeme::Comma | Lexeme::Link, moves @ ..] | moves if counts_the_lines => moves,
        _ => lexemes,
    }
}
