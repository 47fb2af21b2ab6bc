//! What `MiniZinc` prints: the model's own output, or its variables as JSON or data; plain, or as a stream of JSON.

use pegsat_game::{Board, Ends, Hole};
use serde_json::Value;

use super::reply::Reply;
use crate::error::{ReadError, quoted};
use crate::text::numbered_lines;

/// The line after each solution.
const END_OF_SOLUTION: &str = "----------";
/// The line after the last solution, if the search has finished.
const FINISHED: &str = "==========";

/// Of several solutions the last is the best.
pub(super) fn reply(output: &str, board: &Board) -> Result<Reply, ReadError> {
    // The lines since the last solution ended.
    let mut solution = String::new();
    let mut reply = None;
    for line in numbered_lines(output) {
        let of_message = lines_of_json_message(line.text);
        for text in of_message.as_deref().unwrap_or(line.text).lines().map(str::trim) {
            match (text, &mut reply) {
                (END_OF_SOLUTION, _) => {
                    let cause = "this solution has no `plan:` or `moves` with jumps of this board";
                    let jumps = jumps(&solution, board).ok_or_else(|| ReadError::at(line.number, cause))?;
                    reply = Some(Reply::Plan { jumps, finished: false });
                    solution.clear();
                }
                (FINISHED, Some(Reply::Plan { finished, .. })) => *finished = true,
                ("=====UNSATISFIABLE=====", None) => reply = Some(Reply::Infeasible),
                ("=====UNKNOWN=====", None) => reply = Some(Reply::Unknown),
                _ if text.starts_with("=====") => {
                    return Err(ReadError::at(line.number, format!("did not expect {}", quoted(text))));
                }
                _ => solution += &format!("{text}\n"),
            }
        }
    }
    reply.ok_or_else(|| ReadError::new("there is no whole solution in it, and no verdict of MiniZinc's"))
}

/// The plain lines that a line stands for, if it is a message of `--json-stream`.
fn lines_of_json_message(line: &str) -> Option<String> {
    let message: Value = serde_json::from_str(line).ok()?;
    match (message["type"].as_str()?, message["status"].as_str()) {
        ("solution", _) => {
            let mut lines = String::new();
            for section in message["output"].as_object()?.values() {
                match section {
                    Value::String(text) => lines += text,
                    json => lines += &json.to_string(),
                }
                lines.push('\n');
            }
            Some(lines + END_OF_SOLUTION)
        }
        ("status", Some("OPTIMAL_SOLUTION" | "ALL_SOLUTIONS")) => Some(FINISHED.to_owned()),
        ("status", Some(status)) if status != "SATISFIED" => Some(format!("====={status}=====")),
        _ => Some(String::new()),
    }
}

/// The jumps of one solution: by their holes after `plan:`, or else by their numbers in `moves`.
fn jumps(solution: &str, board: &Board) -> Option<Vec<Ends>> {
    match solution.lines().rev().find_map(|line| line.strip_prefix("plan:")) {
        Some(plan) => plan.split_whitespace().map(|jump| jump_by_holes(jump, board)).collect(),
        None => jumps_by_number(solution, board),
    }
}

/// Reads `FROM-TO` or `FROM-OVER-TO`.
fn jump_by_holes(jump: &str, board: &Board) -> Option<Ends> {
    let hole = |number: &str| index_among(number, board.size()).map(Hole::new);
    match jump.split('-').map(hole).collect::<Option<Vec<Hole>>>()?[..] {
        [from, to] => Some(Ends { from, over: None, to }),
        [from, over, to] => Some(Ends { from, over: Some(over), to }),
        _ => None,
    }
}

/// Reads the array `moves`, in JSON or as data.
fn jumps_by_number(solution: &str, board: &Board) -> Option<Vec<Ends>> {
    let (_, after_name) = solution.rsplit_once("\"moves\"").or_else(|| solution.rsplit_once("moves ="))?;
    let (_, after_bracket) = after_name.split_once('[')?;
    let (numbers, _) = after_bracket.split_once(']')?;
    let mut jumps = Vec::new();
    for number in numbers.split(',').filter(|number| !number.trim().is_empty()) {
        // The number after the last jump's is that of an idle step.
        let index = index_among(number, board.jumps().len() + 1)?;
        if let Some(&jump) = board.jumps().get(index) {
            jumps.push(jump.into());
        }
    }
    Some(jumps)
}

/// The index from 0 of a number from 1 to `count`.
fn index_among(number: &str, count: usize) -> Option<usize> {
    let number: usize = number.trim().parse().ok()?;
    (1..=count).contains(&number).then(|| number - 1)
}
