//! `--save-best`: a file that always holds the best result so far, of all the runs that write to it.

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Plan, Problem, Variant, cost};
use pegsat_planner::{Outcome, PlanSource, Verdict};
use pegsat_report::{Body, Report, Style};
use serde_json::Value;

use crate::planner::SaveBest;
use crate::{Answer, Destination, Error, Planner, Puzzle, Source};

pub(super) struct BestFile<'a> {
    puzzle: &'a Puzzle,
    file: Destination,
    as_json: bool,
    earlier: Option<EarlierResult>,
    /// The file's text when this run last read or wrote it. It is not read again while it stays the same.
    known_text: String,
    last_write: Option<LastWrite>,
}

/// The best that other runs have put in the file for the same problem.
struct EarlierResult {
    plan: Plan,
    /// The bound that the file claims, or 0. It comes with no evidence, so the file keeps it and the run does not use it.
    bound: usize,
}

/// The last outcome that was to be written, and how that went.
struct LastWrite {
    outcome: Outcome,
    result: Result<(), Error>,
}

impl<'a> BestFile<'a> {
    pub(super) fn open(save_best: &SaveBest, puzzle: &'a Puzzle, planner: &Planner) -> Result<Self, Error> {
        let path = &save_best.path;
        if path.as_os_str() == "-" {
            return Err(Error::at("--save-best", "it needs a file: standard output cannot be rewritten"));
        }
        let mut best = Self {
            puzzle,
            file: Destination::file(path).stop_flag(planner.settings.stop.clone()),
            as_json: save_best.as_json,
            earlier: None,
            known_text: String::new(),
            last_write: None,
        };
        match best.read_news() {
            Err(error) if planner.resume => Err(Error::input(format!("cannot resume from {error}"))),
            // A run that does not resume replaces whatever else the file holds.
            Ok(()) | Err(_) => Ok(best),
        }
    }

    /// Takes in what another run has written. It is an error if that is no result for this problem.
    fn read_news(&mut self) -> Result<(), Error> {
        let path = &self.file.path;
        let has_content = !self.file.is_stream() && path.metadata().is_ok_and(|metadata| metadata.len() > 0);
        if !has_content {
            return Ok(());
        }
        let source = Source::file(path);
        let text = source.text()?;
        if text != self.known_text {
            self.known_text = text;
            self.last_write = None;
            let news = EarlierResult::read(&source, &self.known_text, self.puzzle)?;
            self.earlier = Some(news.joined(self.earlier.take(), self.puzzle.problem().variant));
        }
        Ok(())
    }

    pub(super) fn earlier_plan(&self) -> Option<&Plan> {
        self.earlier.as_ref().map(|earlier| &earlier.plan)
    }

    /// Saves an answer's plan and its bound. Where the file's plan or its bound is better, that one stays.
    pub(super) fn keep(&mut self, answer: &Answer) {
        let report = &answer.report;
        let Some(outcome) = report.outcome().filter(|_| report.plan().is_some()) else { return };
        // No other run may write between the reading and the writing.
        let lock = self.file.lock();
        // Whatever else the file holds is replaced.
        let _ = self.read_news();
        let best = self.with_earlier(outcome);
        let result = lock.and_then(|_lock| self.write(report, &best));
        self.last_write = Some(LastWrite { outcome: best, result });
    }

    /// An outcome with the earlier plan and the earlier bound, where those are better.
    fn with_earlier(&self, outcome: &Outcome) -> Outcome {
        let variant = self.puzzle.problem().variant;
        let mut best = outcome.clone();
        if let Some(earlier) = &self.earlier
            && let Verdict::Solved(plan) = &outcome.verdict
            && variant != Variant::Standard
        {
            let cost = plan.cost(variant);
            if earlier.plan.cost(variant) < cost {
                best.verdict = Verdict::Solved(earlier.plan.clone());
                best.plan_source = Some(PlanSource::WarmStart);
            }
            // A bound above the cost of a plan is false.
            if earlier.bound <= cost {
                best.lower_bound = best.lower_bound.max(Some(earlier.bound));
            }
        }
        best
    }

    /// Writes a report with another outcome, unless the file has that already.
    fn write(&mut self, report: &Report, outcome: &Outcome) -> Result<(), Error> {
        if self.holds(outcome) {
            return Ok(());
        }
        let report = Report { body: Body::Outcome(outcome.clone()), ..report.clone() };
        let text = if self.as_json { json_with_puzzle(&report) } else { report.text(Style::default()) };
        self.file.write_even_if_stopped(|out| out.write_all(text.as_bytes()))?;
        self.known_text = text;
        Ok(())
    }

    /// Whether this outcome's plan and bound have been written already.
    fn holds(&self, outcome: &Outcome) -> bool {
        let Some(last) = &self.last_write else { return false };
        last.result.is_ok()
            && same_plan_and_bound(&last.outcome, outcome)
            && last.outcome.checked == outcome.checked
    }

    /// Saves the last answer, and gives a note if the file does not show just that answer.
    pub(super) fn close(mut self, answer: &Answer) -> Result<Option<String>, Error> {
        self.keep(answer);
        let Some(last) = self.last_write else {
            return Ok(Some(self.file.unwritten("there is no plan")));
        };
        last.result?;
        if answer.report.outcome().is_some_and(|outcome| same_plan_and_bound(&last.outcome, outcome)) {
            return Ok(None);
        }
        Ok(Some(format!("{} keeps a better plan or bound from an earlier run", self.file.path.display())))
    }
}

fn same_plan_and_bound(one: &Outcome, other: &Outcome) -> bool {
    let Verdict::Solved(one_plan) = &one.verdict else { return false };
    let Verdict::Solved(other_plan) = &other.verdict else { return false };
    one_plan == other_plan && one.lower_bound == other.lower_bound
}

/// The report's JSON, with one more key for the puzzle's diagram. The plain report has that diagram anyway.
fn json_with_puzzle(report: &Report) -> String {
    let puzzle = Value::from(draw_problem(&report.problem));
    let json = report.json();
    let unclosed = json.trim_end().strip_suffix('}').unwrap_or_default();
    format!("{unclosed},\"puzzle\":{puzzle}}}\n")
}

impl EarlierResult {
    /// Reads a report, plain or in JSON, or a bare move list. It is an error if that is for another problem.
    fn read(file: &Source, text: &str, puzzle: &Puzzle) -> Result<Self, Error> {
        let problem = puzzle.problem();
        let object = serde_json::from_str::<Value>(text).ok();
        let diagram = match &object {
            Some(object) => object["puzzle"].as_str(),
            None if text.lines().any(|line| line.starts_with("Solved: ")) => Some(text),
            // A bare move list is for any problem that it solves.
            None => None,
        };
        if diagram.is_some_and(|diagram| !draws(diagram, problem)) {
            return Err(file.fault("it is for another problem"));
        }
        let moves = puzzle.posed.moves(text).map_err(|error| error.in_file(&file.to_string()))?;
        let plan = Plan::replay(problem, &moves.jumps)
            .map_err(|error| file.fault(format!("it is no plan for this problem: {error}")))?;
        let plan_cost = plan.cost(problem.variant);
        let claimed = match &object {
            Some(object) => bound_in_json(object, problem, plan_cost),
            None => bound_in_text(text, problem, plan_cost),
        };
        let bound = claimed.filter(|&bound| bound <= plan_cost).unwrap_or(0);
        Ok(Self { plan, bound })
    }

    /// The cheaper plan of two results, and the higher bound that it does not disprove.
    fn joined(self, other: Option<Self>, variant: Variant) -> Self {
        let Some(other) = other else { return self };
        let bounds = [self.bound, other.bound];
        let plan = if other.plan.cost(variant) < self.plan.cost(variant) { other.plan } else { self.plan };
        let bound = bounds.into_iter().filter(|&bound| bound <= plan.cost(variant)).max().unwrap_or(0);
        Self { plan, bound }
    }
}

/// Whether a diagram reads as this problem.
fn draws(diagram: &str, problem: &Problem) -> bool {
    let drawn = Puzzle::builder().text(diagram).build();
    drawn.is_ok_and(|drawn| draw_problem(drawn.problem()) == draw_problem(problem))
}

/// The bound that a report in JSON claims, as a cost, if it can be trusted.
fn bound_in_json(object: &Value, problem: &Problem, plan_cost: usize) -> Option<usize> {
    let key = if problem.variant == Variant::LongestLastMove { "upper_bound" } else { "lower_bound" };
    let bound = cost::figure(problem, object[key].as_u64()? as usize);
    if object["checked"] == false {
        return None;
    }
    // A report with no diagram may be of another variant. Its `optimal` must then agree with the cost in ours.
    let is_optimal = bound == plan_cost;
    let counts_the_same = object["puzzle"].is_string() || object["optimal"] == is_optimal;
    counts_the_same.then_some(bound)
}

/// The bound that a plain report claims, as a cost.
fn bound_in_text(report: &str, problem: &Problem, plan_cost: usize) -> Option<usize> {
    let claimed = pegsat_report::claimed_bound(report, cost::figure(problem, plan_cost))?;
    Some(cost::figure(problem, claimed))
}
