//! A hint, as text and as JSON.

use std::time::Duration;

use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Notation, moves};
use pegsat_game::{Jump, counted};
use pegsat_planner::{Hint, Outcome};
use serde_json::{Value, json};

use crate::json::{seconds, worker_list};
use crate::notes;
use crate::report::{Body, Report};
use crate::status::Status;
use crate::wrap::with_hanging_indent;

/// What a jump leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum JumpVerdict {
    Wins,
    Unknown,
    Loses,
}

impl JumpVerdict {
    /// The verdicts in the order in which the plain hint lists its jumps.
    const BEST_FIRST: [Self; 3] = [Self::Wins, Self::Unknown, Self::Loses];

    /// The verdict on a jump, from the report on the plans that begin with it.
    fn of(report: &Report) -> Self {
        match report.status() {
            Status::Solved => Self::Wins,
            Status::Unsolvable => Self::Loses,
            Status::Unknown | Status::Invalid => Self::Unknown,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Wins => "wins",
            Self::Unknown => "unknown",
            Self::Loses => "loses",
        }
    }
}

/// A position and its jumps, each with a report of its own.
#[derive(Clone, Debug)]
pub struct HintReport {
    /// Whether the position's goal can be reached.
    pub position: Report,
    /// Each legal jump. If a jump wins, its report has a plan that begins with it.
    pub options: Vec<(Jump, Report)>,
}

impl HintReport {
    /// The report on a hint. `assumed` has the guesses that pegsat made when it read the problem.
    pub fn new(hint: Hint, assumed: Vec<String>, elapsed: Duration) -> Self {
        let Hint { problem, outcome, options, workers } = hint;
        let report_on = |outcome| Report::with_elapsed(problem.clone(), Body::Outcome(outcome), elapsed);
        let mut position = report_on(Outcome { workers, ..outcome });
        position.assumed = assumed;
        let options = options.into_iter().map(|(jump, outcome)| (jump, report_on(outcome))).collect();
        Self { position, options }
    }

    /// The JSON object.
    pub fn json(&self) -> Value {
        let position = &self.position;
        let mut object = json!({
            "status": position.status().name(),
            "start": position.problem.board.names(&position.problem.start),
        });
        position.add_brief_result(&mut object);
        object["options"] = self.options.iter().map(|(jump, report)| option_object(*jump, report)).collect();
        object["assumed"] = json!(position.assumed);
        object["stats"] =
            json!({"seconds": seconds(position.elapsed), "workers": worker_list(position.workers())});
        object
    }

    /// The position, which reads back as a problem, and then its jumps, with the winners first.
    pub fn text(&self, notation: Notation) -> String {
        let mut text = format!("{}\n{}\n", draw_problem(&self.position.problem), self.headline());
        text += &notes::assumptions(&self.position.assumed);
        text += &notes::plan_sources(self.jump_reports().filter_map(Report::plan_source));
        text += &notes::proofs_by_search(self.jump_reports().filter_map(Report::outcome));
        if !self.options.is_empty() {
            text.push('\n');
        }
        for verdict in JumpVerdict::BEST_FIRST {
            for (jump, report) in &self.options {
                if JumpVerdict::of(report) == verdict {
                    text += &self.option_text(*jump, report, notation);
                    text.push('\n');
                }
            }
        }
        text
    }

    fn headline(&self) -> String {
        let Some(plan) = self.position.plan() else {
            return self.position.headline();
        };
        if plan.jumps().is_empty() {
            return "Solvable: the goal is reached.".to_owned();
        }
        let winners = self.count(JumpVerdict::Wins);
        let jumps = counted(self.options.len(), "jump");
        let undecided = notes::undecided(self.count(JumpVerdict::Unknown));
        format!("Solvable: {winners} of {jumps} can win{undecided}.")
    }

    /// One jump with its verdict, and its plan or its reason.
    fn option_text(&self, jump: Jump, report: &Report, notation: Notation) -> String {
        let jump = moves::write(&self.position.problem.board, &[jump], notation);
        // In a lost position, the headline has given the reason for every jump.
        if self.position.status() == Status::Unsolvable {
            return format!("{jump} loses");
        }
        let detail = match report.reason() {
            Some(reason) => reason.message,
            None => report.plan_line(notation),
        };
        with_hanging_indent(&format!("{jump} {}: {detail}", JumpVerdict::of(report).name()))
    }

    fn jump_reports(&self) -> impl Iterator<Item = &Report> {
        self.options.iter().map(|(_, report)| report)
    }

    /// The number of jumps that have a verdict.
    fn count(&self, verdict: JumpVerdict) -> usize {
        self.jump_reports().filter(|report| JumpVerdict::of(report) == verdict).count()
    }
}

/// An element of the JSON's `options`.
fn option_object(jump: Jump, report: &Report) -> Value {
    let board = &report.problem.board;
    let mut object = json!({
        "from": board.name(jump.from),
        "over": board.name(jump.over),
        "to": board.name(jump.to),
        "verdict": JumpVerdict::of(report).name(),
    });
    report.add_brief_result(&mut object);
    object
}
