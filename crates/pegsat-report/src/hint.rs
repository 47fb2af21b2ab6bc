//! A hint, as text and as JSON.

use std::time::Duration;

use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Notation, moves};
use pegsat_game::Jump;
use pegsat_planner::{Hint, Outcome};
use serde_json::{Value, json};

use crate::explanation::{LINE, wrapped};
use crate::{Report, counted};

/// A position and its jumps, each as a report of its own.
#[derive(Clone, Debug)]
pub struct HintReport {
    /// Whether the position's goal can be reached.
    pub position: Report,
    /// Each legal jump. A winner's plan begins with it.
    pub options: Vec<(Jump, Report)>,
}

impl HintReport {
    /// The report on a hint that rests on some guesses and took so long.
    pub fn new(
        Hint { problem, outcome, options, workers }: Hint,
        assumed: Vec<String>,
        elapsed: Duration,
    ) -> Self {
        let report = |outcome| Report::of(problem.clone(), outcome, elapsed);
        Self {
            position: Report { assumed, ..report(Outcome { workers, ..outcome }) },
            options: options.into_iter().map(|(jump, outcome)| (jump, report(outcome))).collect(),
        }
    }

    /// The JSON object.
    pub fn json(&self) -> Value {
        let board = &self.position.problem.board;
        let option = |(jump, report): &(Jump, Report)| {
            let [from, over, to] = jump.holes().map(|hole| board.name(hole));
            report.in_brief(json!({"from": from, "over": over, "to": to, "verdict": verdict(report)}))
        };
        let head =
            json!({"status": self.position.status().0, "start": board.names(&self.position.problem.start)});
        let mut object = self.position.in_brief(head);
        object["options"] = self.options.iter().map(option).collect();
        object["assumed"] = json!(self.position.assumed);
        let workers = self.position.outcome().map_or(&[][..], |outcome| &outcome.workers);
        object["stats"] = json!({"seconds": self.position.seconds(), "workers": crate::workers(workers)});
        object
    }

    /// The position, which reads back, and then its jumps: the winners first.
    pub fn text(&self, notation: Notation) -> String {
        let problem = &self.position.problem;
        let count = |word: &str| self.options.iter().filter(|option| verdict(&option.1) == word).count();
        let headline = match self.position.plan() {
            Some(plan) if plan.jumps().is_empty() => "Solvable: the goal is reached.".to_owned(),
            Some(_) => {
                let open = if count("unknown") > 0 {
                    format!("; {} undecided", count("unknown"))
                } else {
                    String::new()
                };
                format!(
                    "Solvable: {} of {} can win{open}.",
                    count("wins"),
                    counted(self.options.len(), "jump")
                )
            }
            None => self.position.headline(),
        };
        let mut text = format!("{}\n{headline}\n", draw_problem(problem));
        text += &crate::assumptions(&self.position.assumed);
        text += &crate::sources(self.options.iter().map(|option| option.1.plan_source()));
        text += &crate::searched(self.options.iter().filter_map(|option| option.1.outcome()));
        for word in ["wins", "unknown", "loses"] {
            for (jump, report) in self.options.iter().filter(|option| verdict(&option.1) == word) {
                let jump = moves::write(&problem.board, &[*jump], notation);
                let detail = report.reason().map_or_else(|| report.plan_line(notation), |reason| reason.1);
                text += &if self.position.status().0 == "unsolvable" {
                    format!("\n{jump} loses")
                } else {
                    format!(
                        "\n{}",
                        wrapped(&format!("{jump} {word}: {detail}"), LINE - 2)
                            .trim_end()
                            .replace('\n', "\n  ")
                    )
                };
            }
        }
        if self.options.is_empty() { text } else { text + "\n" }
    }
}

fn verdict(option: &Report) -> &'static str {
    match option.status().0 {
        "solved" => "wins",
        "unsolvable" => "loses",
        _ => "unknown",
    }
}
