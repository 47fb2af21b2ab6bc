//! The game IDs and the saved games of Pegs, from Simon Tatham's Portable Puzzle Collection.

use crate::error::{ReadError, quoted};
use crate::text::numbered_lines;

/// What the symbols stand for in the rows that [`rows_of_game_id`] gives.
pub(crate) const LEGEND: &str = "X = peg, . = empty, # = no hole";

const PEG: u8 = b'P';
const EMPTY: u8 = b'H';

struct GridSize {
    width: u32,
    height: u32,
}

impl GridSize {
    /// Reads parameters such as `7x7cross`.
    fn of(parameters: &str) -> Option<Self> {
        let (width, height) = parameters.split_once('x')?;
        Some(Self {
            width: width.parse().ok()?,
            height: height.trim_end_matches(char::is_alphabetic).parse().ok()?,
        })
    }
}

/// The rows of a game ID such as `7x7cross:OOPPPOO…`, if the line is one.
pub(crate) fn rows_of_game_id(line: &str) -> Result<Option<Vec<String>>, ReadError> {
    // In a link to the game, the ID follows a `#`.
    let id = line.trim().rsplit('#').next().unwrap_or_default();
    let Some((parameters, cells)) = id.split_once(':') else {
        return Ok(None);
    };
    let Some(GridSize { width, height }) = GridSize::of(parameters) else {
        return Ok(None);
    };
    if cells.is_empty() || !cells.chars().all(|c| c.is_ascii_uppercase()) {
        return Ok(None);
    }
    let letters = cells.len();
    if letters as u64 != u64::from(width) * u64::from(height) || cells.contains(|c| !"PHO".contains(c)) {
        return Err(ReadError::new(format!(
            "a game ID for {width}x{height} needs a P, H or O for each cell, and this has {letters} letters"
        )));
    }
    // With separators, the rows are read as they stand: a gap is never taken for spacing or lost indentation.
    let field = |cell: &u8| match *cell {
        PEG => "X,",
        EMPTY => ".,",
        _ => "#,",
    };
    Ok(Some(cells.as_bytes().chunks(width as usize).map(|row| row.iter().map(field).collect()).collect()))
}

pub(crate) fn is_saved_game(text: &str) -> bool {
    text.trim_start().starts_with("SAVEFILE:")
}

/// The position that a saved game has reached.
pub(crate) struct SavedGame {
    pub(crate) game_id: String,
    /// The number of jumps that led there.
    pub(crate) jumps_played: usize,
}

/// A line of a saved game: `KEY:LENGTH:VALUE`.
struct SavedField<'a> {
    line: usize,
    key: &'a str,
    value: &'a str,
}

/// Replays a saved game.
///
/// The first state is `DESC`, and each `MOVE` or `RESTART` makes another. Those after `STATEPOS` have been undone.
pub(crate) fn read_saved_game(text: &str) -> Result<SavedGame, ReadError> {
    let fields = saved_fields(text)?;
    let required = |key: &str| {
        let found = fields.iter().find(|field| field.key == key);
        found.ok_or_else(|| ReadError::new(format!("the saved game has no `{key}`, so it may be cut off")))
    };
    let game = required("GAME")?;
    let parameters = required("CPARAMS")?.value;
    if game.value != "Pegs" {
        let cause = format!("this is a saved game of {}, not of Pegs", quoted(game.value));
        return Err(ReadError::at(game.line, cause));
    }
    let width = GridSize::of(parameters).map_or(1, |size| size.width as usize);
    let mut cells = described_cells(parameters, required("DESC")?)?;
    let mut jumps_played = 0;
    for step in steps_played(&fields, required("STATEPOS")?)? {
        if step.key == "RESTART" {
            cells = described_cells(parameters, step)?;
            jumps_played = 0;
        } else {
            let [from, over, to] = legal_jump(&cells, width, step.value).ok_or_else(|| {
                ReadError::at(step.line, format!("{} is no legal jump", quoted(step.value)))
            })?;
            cells[from] = EMPTY;
            cells[over] = EMPTY;
            cells[to] = PEG;
            jumps_played += 1;
        }
    }
    Ok(SavedGame { game_id: format!("{parameters}:{}", String::from_utf8_lossy(&cells)), jumps_played })
}

fn saved_fields(text: &str) -> Result<Vec<SavedField<'_>>, ReadError> {
    let mut fields = Vec::new();
    for line in numbered_lines(text).filter(|line| !line.text.trim().is_empty()) {
        match line.text.trim().splitn(3, ':').collect::<Vec<_>>()[..] {
            [key, length, value] if length.parse() == Ok(value.len()) => {
                fields.push(SavedField { line: line.number, key: key.trim(), value });
            }
            _ => {
                let cause = "a saved game's line is `KEY:LENGTH:VALUE`: this one is cut off or changed";
                return Err(ReadError::at(line.number, cause));
            }
        }
    }
    Ok(fields)
}

/// The cells of a field that describes a whole board.
fn described_cells(parameters: &str, field: &SavedField<'_>) -> Result<Vec<u8>, ReadError> {
    match rows_of_game_id(&format!("{parameters}:{}", field.value)) {
        Ok(Some(_)) => Ok(field.value.as_bytes().to_vec()),
        Ok(None) => Err(ReadError::at(field.line, "this describes no board")),
        Err(error) => Err(error.on_line(field.line)),
    }
}

/// The steps that lead to the current `state`, which is counted from 1.
fn steps_played<'a>(
    fields: &'a [SavedField<'a>],
    state: &SavedField<'_>,
) -> Result<Vec<&'a SavedField<'a>>, ReadError> {
    let mut steps: Vec<_> =
        fields.iter().filter(|field| ["MOVE", "RESTART", "SOLVE"].contains(&field.key)).collect();
    match state.value.parse::<usize>() {
        Ok(number) if (1..=steps.len() + 1).contains(&number) => {
            steps.truncate(number - 1);
            Ok(steps)
        }
        _ => Err(ReadError::at(state.line, "the saved game has no such state, so it may be cut off")),
    }
}

/// The indices of the cells that the jump `x,y-x,y` leaves, crosses and lands on, if it is legal.
fn legal_jump(cells: &[u8], width: usize, jump: &str) -> Option<[usize; 3]> {
    let number = |text: &str| text.parse::<u16>().ok().map(usize::from);
    let numbers: Vec<usize> = jump.split([',', '-']).map(number).collect::<Option<_>>()?;
    let [from_x, from_y, to_x, to_y] = numbers[..] else {
        return None;
    };
    let is_straight = matches!((from_x.abs_diff(to_x), from_y.abs_diff(to_y)), (2, 0) | (0, 2));
    if !is_straight || from_x.max(to_x) >= width {
        return None;
    }
    let from = from_y * width + from_x;
    let to = to_y * width + to_x;
    let over = usize::midpoint(from, to);
    let is_legal = *cells.get(from)? == PEG && *cells.get(over)? == PEG && *cells.get(to)? == EMPTY;
    is_legal.then_some([from, over, to])
}
