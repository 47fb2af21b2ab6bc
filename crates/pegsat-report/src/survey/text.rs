//! A survey in plain text: a map of the board, each plan, and the other pairs by their reasons.

use std::rc::Rc;

use pegsat_formats::Notation;
use pegsat_formats::diagram::draw;
use pegsat_game::{Hole, Variant, counted};
use pegsat_planner::{End, Scope};

use super::{Finishes, NamedBest, SurveyReport};
use crate::notes;
use crate::report::Report;
use crate::status::Status;
use crate::wrap::indented;

/// The pairs that lack a plan for one reason.
struct ReasonGroup {
    /// The line that gives the reason.
    heading: Rc<str>,
    /// Each pair as `vacancy>finish`, with a space after it.
    pairs: String,
}

impl SurveyReport {
    /// The map, each plan, and the other pairs by their reasons.
    pub fn text(&self, notation: Notation) -> String {
        let pairs = &self.survey.pairs;
        let mut text = format!("{}\n{}\n", self.map(), self.headline());
        text += &notes::assumptions(&self.assumed);
        if let Some(best) = self.best_pair() {
            text += &best_pair_line(&best, self.survey.problem.variant);
        }
        text += &notes::plan_sources(pairs.iter().filter_map(|pair| pair.outcome.plan_source));
        text += &notes::proofs_by_search(pairs.iter().map(|pair| &*pair.outcome));
        text + &self.pair_list(notation)
    }

    /// Each solvable pair with its plan, and then the other pairs, grouped by their reasons.
    fn pair_list(&self, notation: Notation) -> String {
        let names = self.end_names(str::to_owned);
        let mut text = String::new();
        let mut groups: Vec<ReasonGroup> = Vec::new();
        for (pair, description) in
            self.describe_pairs(|report| Rc::<str>::from(plan_or_reason(report, notation)))
        {
            let vacancy = names.vacancy(pair);
            let finish = names.finish(pair);
            if Status::of(&pair.outcome.verdict) == Status::Solved {
                text += &format!("\n{}: {description}", pair_title(vacancy, finish));
            } else {
                group_with_heading(&mut groups, description).pairs.extend([vacancy, ">", finish, " "]);
            }
        }
        for group in groups {
            text += &format!("\n{}\n{}", group.heading, indented(group.pairs.trim_end()));
        }
        text
    }

    /// A drawing of the board that sums the survey up, with its caption.
    fn map(&self) -> String {
        let finishes: Vec<Finishes> =
            self.survey.vacancies.iter().map(|&vacancy| self.finishes_from(vacancy)).collect();
        let drawing = draw(&self.survey.problem.board, |hole| (self.map_symbol(hole, &finishes), None));
        let key =
            if self.count(Status::Unknown) > 0 { "? is undecided, and + is at least so many.\n" } else { "" };
        format!("{}\n{drawing}{key}", self.map_caption())
    }

    fn map_caption(&self) -> &'static str {
        let Scope { start: keeps_start, goal: keeps_goal } = self.survey.scope;
        if keeps_start {
            "Where the game can end (*):"
        } else if !keeps_goal {
            "For each vacancy, the number of holes on which the last peg can end:"
        } else if self.survey.problem.variant.chooses_finish() {
            "The vacancies that have a plan (*):"
        } else {
            "The vacancies from which the goal can be reached (*):"
        }
    }

    /// What the map shows on a hole. `finishes` has an element for each vacancy of the survey.
    fn map_symbol(&self, hole: Hole, finishes: &[Finishes]) -> String {
        let Scope { start: keeps_start, goal: keeps_goal } = self.survey.scope;
        let reachable;
        let undecided;
        if keeps_start {
            // There is only one vacancy, and the hole is shown as a finish.
            let is_in_goal = keeps_goal && self.survey.problem.goal.full.has(hole);
            let fills_hole = |finish: &&End| is_in_goal || **finish == End::Hole(hole);
            reachable = finishes[0].reachable.iter().filter(fills_hole).count();
            undecided = finishes[0].undecided.iter().filter(fills_hole).count();
        } else {
            // The hole is shown as a vacancy.
            reachable = finishes[hole.index()].reachable.len();
            undecided = finishes[hole.index()].undecided.len();
        }
        match (reachable, undecided) {
            (0, 0) => ".".to_owned(),
            (0, _) => "?".to_owned(),
            _ if keeps_start || keeps_goal => "*".to_owned(),
            (_, 0) => reachable.to_string(),
            (_, _) => format!("{reachable}+"),
        }
    }
}

/// A solvable pair's summary and plan. For any other pair, the heading of the group that it belongs in.
fn plan_or_reason(report: &Report, notation: Notation) -> String {
    if let Some(plan) = report.plan() {
        return format!("{}\n{}", report.plan_summary(plan), indented(&report.plan_line(notation)));
    }
    let status = if report.status() == Status::Unknown { "Undecided" } else { "Unsolvable" };
    let reason = report.reason().expect("a report without a plan has a reason");
    format!("{status} (vacancy>finish), as {}:", reason.message)
}

/// Finds the group that has a heading, or else adds it.
fn group_with_heading(groups: &mut Vec<ReasonGroup>, heading: Rc<str>) -> &mut ReasonGroup {
    let index = groups.iter().position(|group| group.heading == heading).unwrap_or(groups.len());
    if index == groups.len() {
        groups.push(ReasonGroup { heading, pairs: String::new() });
    }
    &mut groups[index]
}

fn best_pair_line(best: &NamedBest, variant: Variant) -> String {
    let superlative = if variant == Variant::LongestLastMove { "longest last move" } else { "fewest" };
    let cost = counted(best.cost, variant.unit());
    let pair = pair_title(&best.vacancy, &best.finish);
    let optimality = if best.is_proved { "No pair does better" } else { "Another pair may do better" };
    format!("The {superlative}: {cost}, for {pair}. {optimality}.\n")
}

/// A pair in words. An end that has no holes to name is left out.
fn pair_title(vacancy: &str, finish: &str) -> String {
    match (vacancy, finish) {
        ("", "") => "the start".to_owned(),
        (_, "") => vacancy.to_owned(),
        ("", _) => format!("to {finish}"),
        (_, _) => format!("{vacancy} to {finish}"),
    }
}
