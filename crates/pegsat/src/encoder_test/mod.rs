//! A user's encoder, held against exhaustive search.

mod requests;
mod shrink;
mod trial;

use std::fmt;
use std::time::Duration;

use pegsat_formats::{Notation, moves};
use pegsat_game::{Board, JumpId};
use serde_json::{Value, json};

use self::trial::{Counterexample, Mistake, Trial};
use crate::{Error, Planner, Progress};

/// How an encoder has fared. It displays as the plain output of `pegsat test-encoder`.
#[derive(Clone, Debug)]
pub struct EncoderTest {
    passed: bool,
    text: String,
    object: Value,
}

impl EncoderTest {
    /// Whether the encoder has agreed with exhaustive search on every problem.
    pub fn passed(&self) -> bool {
        self.passed
    }

    /// The object that `test-encoder --json` prints, with the smallest problem on which it fails.
    pub fn to_json(&self) -> String {
        format!("{}\n", self.object)
    }
}

impl fmt::Display for EncoderTest {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

impl Planner {
    /// Holds [`Self::encoder`] against exhaustive search on so many seeded problems. The time limit is for each.
    pub fn test_encoder(&self, problems: u32) -> Result<EncoderTest, Error> {
        let encoder =
            self.settings.encoder.as_ref().ok_or_else(|| Error::input("there is no encoder to test"))?;
        let trial = Trial { encoder, timeout: self.settings.timeout.unwrap_or(Duration::MAX), planner: self };
        let requests = requests::seeded(self.settings.seed, problems);
        for (done, request) in requests.iter().enumerate() {
            self.tell(Progress::Decided { done, all: requests.len() });
            if let Some(mistake) = trial.judge(request)? {
                let found = Counterexample { request: request.clone(), mistake };
                return failed_test(shrink::smallest(&trial, found));
            }
        }
        Ok(EncoderTest {
            passed: true,
            text: format!("Passed: the encoder agrees with exhaustive search on {problems} problems.\n"),
            object: json!({"status": "passed", "problems": problems}),
        })
    }
}

/// The result of a test that has found a counterexample. A crash is an error instead.
fn failed_test(counterexample: Counterexample) -> Result<EncoderTest, Error> {
    let Counterexample { request, mistake } = counterexample;
    let board = &request.task.board;
    let problem = request.json();
    let kind;
    let headline;
    let cause;
    match &mistake {
        Mistake::LostPlan(plan) => {
            kind = "lost";
            headline = "a plan was lost";
            cause = format!("Its formula has no model, but this is a plan: {}.", spell(board, plan));
        }
        Mistake::IllegalPlan { jumps, fault } => {
            kind = "illegal";
            headline = "an illegal plan was let in";
            cause = format!("A model of its formula plays {}: {fault}.", spell(board, jumps));
        }
        Mistake::Crash(error) => return Err(Error::solver(format!("{error}\nIts input was: {problem}"))),
    }
    let jumps: Vec<_> =
        mistake.jumps().iter().map(|&id| board[id].holes().map(|hole| board.name(hole))).collect();
    let reason = json!({"kind": kind, "message": cause});
    Ok(EncoderTest {
        passed: false,
        text: format!("Failed: {headline}. The smallest problem that shows it is:\n\n{problem}\n\n{cause}\n"),
        object: json!({"status": "failed", "reason": reason, "problem": problem, "jumps": jumps}),
    })
}

/// Some jumps as a list in a sentence.
fn spell(board: &Board, jumps: &[JumpId]) -> String {
    if jumps.is_empty() {
        return "no jump at all".to_owned();
    }
    let each: Vec<String> =
        jumps.iter().map(|&id| moves::write(board, &[board[id]], Notation::Letters)).collect();
    each.join(", ")
}
