//! `--save-best`: a file that always holds the best result so far.

use std::path::Path;

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Plan, Problem, Variant, cost};
use pegsat_planner::{Outcome, PlanSource, Verdict};
use pegsat_report::{Body, Report, Style};
use serde_json::Value;

use crate::{Answer, Destination, Error, Planner, Puzzle, Source};

pub(crate) struct BestFile {
    file: Destination,
    as_json: bool,
    /// The plan and the bound that it held for the same problem. The bound has no evidence, so only the file keeps it.
    earlier: Option<(Plan, usize)>,
    /// The last result that was offered, and how writing it went.
    last: Option<(Outcome, Result<(), Error>)>,
}

impl BestFile {
    pub(crate) fn open(
        path: &Path,
        as_json: bool,
        puzzle: &Puzzle,
        planner: &Planner,
    ) -> Result<Self, Error> {
        if path.as_os_str() == "-" {
            return Err(Error::of("--save-best", "it needs a file: standard output cannot be rewritten"));
        }
        let file = Destination::file(path).stop_flag(planner.settings.stop.clone());
        let is_there = !file.is_stream() && path.metadata().is_ok_and(|metadata| metadata.len() > 0);
        let earlier = is_there.then(|| read(&Source::file(path), puzzle)).transpose();
        let earlier = earlier.or_else(|error| {
            if planner.resume { Err(Error::input(format!("cannot resume from {error}"))) } else { Ok(None) }
        })?;
        Ok(Self { file, as_json, earlier, last: None })
    }

    pub(crate) fn plan(&self) -> Option<&Plan> {
        self.earlier.as_ref().map(|(plan, _)| plan)
    }

    /// Saves an answer's plan and its bound, or the earlier one of either where that is better.
    pub(crate) fn keep(&mut self, answer: &Answer) {
        let (report, variant) = (&answer.report, answer.report.problem.variant);
        let Some((mut best, plan)) = report.outcome().cloned().zip(report.plan()) else { return };
        if let Some((earlier, bound)) = self.earlier.as_ref().filter(|_| variant != Variant::Standard) {
            if earlier.cost(variant) < plan.cost(variant) {
                (best.verdict, best.plan_source) =
                    (Verdict::Solved(earlier.clone()), Some(PlanSource::WarmStart));
            }
            // A claim that a plan beats is false.
            best.lower_bound =
                best.lower_bound.max(Some(*bound).filter(|&bound| bound <= plan.cost(variant)));
        }
        let is_saved = self.last.as_ref().is_some_and(|(last, written)| {
            let same_plan = matches!((&last.verdict, &best.verdict), (Verdict::Solved(one), Verdict::Solved(other)) if one == other);
            written.is_ok() && same_plan && (last.lower_bound, last.checked) == (best.lower_bound, best.checked)
        });
        if !is_saved {
            let report = Report { body: Body::Outcome(best.clone()), ..report.clone() };
            let text = if self.as_json { json(&report) } else { report.text(Style::default()) };
            self.last = Some((best, self.file.fill(|out| out.write_all(text.as_bytes()))));
        }
    }

    /// Saves the last answer, and gives a note if the file does not show just that.
    pub(crate) fn close(mut self, answer: &Answer) -> Result<Option<String>, Error> {
        self.keep(answer);
        let Some((saved, written)) = self.last else {
            return Ok(Some(self.file.unwritten("there is no plan")));
        };
        let is_ours = saved.lower_bound == answer.report.outcome().and_then(|outcome| outcome.lower_bound)
            && matches!(&saved.verdict, Verdict::Solved(plan) if Some(plan) == answer.report.plan());
        let path = self.file.path.display();
        written
            .map(|()| (!is_ours).then(|| format!("{path} keeps a better plan or bound from an earlier run")))
    }
}

/// The report's JSON, with the puzzle, which the plain report has too.
fn json(report: &Report) -> String {
    let puzzle = Value::from(draw_problem(&report.problem));
    format!("{},\"puzzle\":{puzzle}}}\n", report.json().trim_end().strip_suffix('}').unwrap_or_default())
}

/// The plan and the bound in a file, unless it is for another problem. A bare plan is for any that it solves.
fn read(file: &Source, puzzle: &Puzzle) -> Result<(Plan, usize), Error> {
    let (text, problem) = (file.text()?, &puzzle.0.problem);
    let object = serde_json::from_str::<Value>(&text).ok();
    let is_report = text.lines().any(|line| line.starts_with("Solved: "));
    let drawn = object.as_ref().map_or(is_report.then_some(&text[..]), |object| object["puzzle"].as_str());
    let is_ours = |theirs: &Problem| draw_problem(theirs) == draw_problem(problem);
    if drawn.is_some_and(|drawn| {
        !Puzzle::builder().text(drawn).build().is_ok_and(|theirs| is_ours(&theirs.0.problem))
    }) {
        return Err(file.fault("it is for another problem"));
    }
    let moves = puzzle.0.moves(&text).map_err(|error| error.in_file(&file.to_string()))?;
    let plan = Plan::replay(problem, &moves.jumps)
        .map_err(|error| file.fault(format!("it is no plan for this problem: {error}")))?;
    let cost = plan.cost(problem.variant);
    let figure = |cost: usize| cost::figure(problem, cost);
    let key = if problem.variant == Variant::LongestLastMove { "upper_bound" } else { "lower_bound" };
    let bound = match object {
        // Without its puzzle, only an optimum shows that the bound counts the same thing.
        Some(object) => object[key].as_u64().map(|bound| figure(bound as usize)).filter(|&bound| {
            object["checked"] != false
                && (object["puzzle"].is_string() || object["optimal"] == (bound == cost))
        }),
        None => pegsat_report::claimed_bound(&text, figure(cost)).map(figure),
    };
    Ok((plan, bound.filter(|&bound| bound <= cost).unwrap_or(0)))
}
