//! The solution files of CBC, `HiGHS` and GLPK, any of which may stand within its solver's log.

use std::collections::{HashMap, HashSet};

use pegsat_game::{Board, Ends, Hole, Problem};

use super::lp::label;
use super::reply::Reply;
use crate::error::{ReadError, quoted};
use crate::text::{Line, numbered_lines};

const RELAXATION: &str = ": it is to the LP relaxation, so solve the model as an integer program";
/// A value that is further than this from a whole number is a fraction, and no rounding error.
const TOLERANCE: f64 = 1e-3;
/// A whole number that is above this, whatever its rounding error, is not 0.
const ABOVE_ZERO: f64 = 0.5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum SolverStatus {
    Optimal,
    /// It was stopped, and has a solution.
    Feasible,
    Infeasible,
    /// See [`Reply::Ambiguous`].
    Ambiguous,
    /// It has left out that the variables are whole numbers.
    Relaxed,
    Stopped,
}

struct Solution<'a> {
    status: SolverStatus,
    objective: Option<f64>,
    jumps: Vec<JumpValue<'a>>,
}

/// A jump's variable and its value, as the solver wrote them.
struct JumpValue<'a> {
    line: usize,
    name: &'a str,
    value: &'a str,
}

impl JumpValue<'_> {
    fn is_fractional(&self) -> bool {
        self.value.parse().is_ok_and(|value: f64| (value - value.round()).abs() > TOLERANCE)
    }
}

pub(super) fn reply(output: &str, model: &str, problem: &Problem) -> Result<Reply, ReadError> {
    let Solution { status, objective, jumps } = read_solution(output, model)?;
    // For a dead end, the objective counts the pegs that can still move.
    let misses_dead_end = problem.goal.stuck && objective.is_some_and(|movable| movable > ABOVE_ZERO);
    let fractional = jumps.iter().find(|jump| jump.is_fractional());
    match status {
        SolverStatus::Relaxed => Err(ReadError::new(format!("the solution may be fractional{RELAXATION}"))),
        SolverStatus::Optimal if let Some(JumpValue { line, name, value }) = fractional => Err(
            ReadError::at(*line, format!("the solution is fractional, with {name} at {value}{RELAXATION}")),
        ),
        SolverStatus::Optimal if misses_dead_end => Ok(Reply::Infeasible),
        // CBC may be stopped with only a relaxation's values.
        SolverStatus::Feasible if fractional.is_some() || misses_dead_end => Ok(Reply::Unknown),
        SolverStatus::Optimal | SolverStatus::Feasible => {
            Ok(Reply::Plan { jumps: played_jumps(&jumps, &problem.board)?, finished: false })
        }
        SolverStatus::Infeasible => Ok(Reply::Infeasible),
        SolverStatus::Ambiguous => Ok(Reply::Ambiguous),
        SolverStatus::Stopped => Ok(Reply::Unknown),
    }
}

fn read_solution<'a>(output: &'a str, model: &'a str) -> Result<Solution<'a>, ReadError> {
    let lines: Vec<Line<'_>> =
        numbered_lines(output).map(|line| Line { text: line.text.trim(), ..line }).collect();
    if let Some(solution) = cbc(&lines).or_else(|| highs(&lines)) {
        return Ok(solution);
    }
    glpk(&lines, model)?.ok_or_else(|| {
        ReadError::new(
            "it is not a solution file: decode the FILE of `cbc MODEL solve solution FILE`, `highs MODEL --solution_file FILE` or `glpsol --lp MODEL -o FILE`",
        )
    })
}

/// A jump in one step of the model.
struct StepJump {
    step: usize,
    ends: Ends,
}

/// The jumps whose variables are 1, in the order of their steps.
fn played_jumps(values: &[JumpValue<'_>], board: &Board) -> Result<Vec<Ends>, ReadError> {
    let holes: HashMap<String, Hole> = board.holes().map(|hole| (label(board, hole), hole)).collect();
    let mut played = Vec::new();
    for JumpValue { line, name, value } in values {
        let unexpected = || {
            let found = quoted(&format!("{name} {value}"));
            ReadError::at(*line, format!("expected a jump of this board and its value, found {found}"))
        };
        let jump = jump_of_variable(name, &holes).ok_or_else(unexpected)?;
        let number: f64 = value.parse().map_err(|_| unexpected())?;
        if number > ABOVE_ZERO {
            played.push(jump);
        }
    }
    played.sort_by_key(|jump| jump.step);
    Ok(played.into_iter().map(|jump| jump.ends).collect())
}

/// Reads `m_STEP_FROM_TO` or `m_STEP_FROM_TO_OVER`, with the holes of these labels.
fn jump_of_variable(name: &str, holes: &HashMap<String, Hole>) -> Option<StepJump> {
    let parts: Vec<&str> = name.split('_').collect();
    let [_, step, from, to, ref rest @ ..] = parts[..] else {
        return None;
    };
    let over = match *rest {
        [] => None,
        [over] => holes.get(over).copied(),
        _ => return None,
    };
    Some(StepJump {
        step: step.parse().ok()?,
        ends: Ends { from: *holes.get(from)?, over, to: *holes.get(to)? },
    })
}

fn is_jump(name: &str) -> bool {
    name.starts_with("m_")
}

/// Each jump's variable, and the word after it. GLPK puts a `*` between them, and a long name on its own line.
fn values_after_names<'a>(lines: &[Line<'a>]) -> Vec<JumpValue<'a>> {
    let words =
        lines.iter().flat_map(|&line| line.text.split_whitespace().map(move |text| Line { text, ..line }));
    let mut words = words.filter(|word| word.text != "*").peekable();
    let mut values = Vec::new();
    while let Some(word) = words.next() {
        if is_jump(word.text) {
            let value = words.peek().map_or("", |next| next.text);
            values.push(JumpValue { line: word.number, name: word.text, value });
        }
    }
    values
}

/// The rest of the last line that begins so.
fn field<'a>(lines: &[Line<'a>], start: &str) -> Option<&'a str> {
    lines.iter().rev().find_map(|line| line.text.strip_prefix(start)).map(str::trim)
}

fn cbc<'a>(lines: &[Line<'a>]) -> Option<Solution<'a>> {
    const HEADING: &str = " - objective value ";
    // A log may have the relaxation's optimum before the solution's own heading.
    let heading = lines.iter().rposition(|line| line.text.contains(HEADING))?;
    let (status, objective) = lines[heading].text.split_once(HEADING)?;
    let had_no_limit =
        field(lines, "command line - ").is_some() && field(lines, "seconds was changed").is_none();
    let has_proof = field(lines, "Result - Problem proven infeasible").is_some();
    let status = match status {
        "Optimal" => SolverStatus::Optimal,
        "Infeasible" => SolverStatus::Infeasible,
        "Integer infeasible" if had_no_limit || has_proof => SolverStatus::Infeasible,
        "Integer infeasible" => SolverStatus::Ambiguous,
        _ if status.starts_with("Stopped") && !status.contains("no integer") => SolverStatus::Feasible,
        _ => SolverStatus::Stopped,
    };
    Some(Solution {
        status,
        objective: objective.trim().parse().ok(),
        jumps: values_after_names(&lines[heading..]),
    })
}

fn highs<'a>(lines: &[Line<'a>]) -> Option<Solution<'a>> {
    let heading = lines.iter().rposition(|line| line.text.split(':').next() == Some("Model status"))?;
    let status;
    let objective;
    let jumps: Vec<JumpValue<'a>>;
    if let Some(rest) = lines[heading].text.strip_prefix("Model status:") {
        // The style for people has a table before its status.
        status = rest.trim();
        objective = field(lines, "Objective value:");
        jumps = lines.iter().filter_map(row_of_highs_table).collect();
    } else {
        // The raw style has its status on the next line, and the values after it.
        let primal = lines[heading..].split(|line| line.text.starts_with("# Dual")).next()?;
        status = primal.get(1)?.text;
        objective = field(primal, "Objective ");
        jumps = values_after_names(primal);
    }
    let status = match status {
        "Optimal" => SolverStatus::Optimal,
        // Every variable is binary, so no model is unbounded.
        "Infeasible" | "Primal infeasible or unbounded" => SolverStatus::Infeasible,
        _ if jumps.is_empty() || field(lines, "Infeasible") == Some("") => SolverStatus::Stopped,
        _ => SolverStatus::Feasible,
    };
    Some(Solution { status, objective: objective.and_then(|number| number.parse().ok()), jumps })
}

fn row_of_highs_table<'a>(line: &Line<'a>) -> Option<JumpValue<'a>> {
    match line.text.split_whitespace().collect::<Vec<_>>()[..] {
        [_index, _lower, _upper, value, "Integer", name] if is_jump(name) => {
            Some(JumpValue { line: line.number, name, value })
        }
        _ => None,
    }
}

/// The report of `-o`, or the plain file of `-w`, which has the same heading as comments.
fn glpk<'a>(lines: &[Line<'a>], model: &'a str) -> Result<Option<Solution<'a>>, ReadError> {
    let lines: Vec<Line<'a>> = lines
        .iter()
        .map(|&line| Line { text: line.text.strip_prefix("c ").unwrap_or(line.text), ..line })
        .collect();
    let Some(heading) = lines.iter().rposition(|line| line.text.starts_with("Problem:")) else {
        return Ok(None);
    };
    let lines = &lines[heading..];
    let Some(status) = field(lines, "Status:") else {
        return Ok(None);
    };
    let Some(sizes) = field(lines, "Columns:") else {
        return Ok(None);
    };
    let status = match status {
        "INTEGER OPTIMAL" => SolverStatus::Optimal,
        "INTEGER NON-OPTIMAL" => SolverStatus::Feasible,
        "OPTIMAL" => SolverStatus::Relaxed,
        "INTEGER EMPTY" => SolverStatus::Infeasible,
        _ => SolverStatus::Stopped,
    };
    let columns = columns(model);
    let count = sizes.split(' ').next().unwrap_or_default();
    if count != columns.len().to_string() {
        let cause =
            format!("the answer is to another model: it has {count} columns, and this one {}", columns.len());
        return Err(ReadError::new(cause));
    }
    let mut jumps = values_after_names(lines);
    jumps.extend(lines.iter().filter_map(|line| value_of_numbered_column(line, &columns)));
    // The line is `Objective:  objective = 1 (MAXimum)`.
    let objective = field(lines, "Objective:").and_then(|text| text.split_whitespace().nth(2)?.parse().ok());
    Ok(Some(Solution { status, objective, jumps }))
}

/// Reads a line `j COLUMN VALUE` of GLPK's plain file, if that column is a jump's.
fn value_of_numbered_column<'a>(line: &Line<'a>, columns: &[&'a str]) -> Option<JumpValue<'a>> {
    let (number, value) = line.text.strip_prefix("j ")?.split_once(' ')?;
    let index = number.parse::<usize>().ok()?.checked_sub(1)?;
    let name = *columns.get(index)?;
    is_jump(name).then_some(JumpValue { line: line.number, name, value })
}

/// A model's variables, in the order in which they first appear.
fn columns(model: &str) -> Vec<&str> {
    let mut seen = HashSet::new();
    let mut columns = Vec::new();
    for word in model.lines().filter(|line| line.starts_with(' ')).flat_map(str::split_whitespace) {
        let is_variable = word.starts_with(|c: char| c.is_ascii_lowercase()) && !word.ends_with(':');
        if is_variable && seen.insert(word) {
            columns.push(word);
        }
    }
    columns
}
