//! A survey, as a map of the board, as JSON and as CSV.

use std::collections::HashMap;
use std::io::{self, Write};
use std::rc::Rc;
use std::time::Duration;

use pegsat_formats::Notation;
use pegsat_formats::diagram::draw;
use pegsat_game::{Hole, Variant, cost};
use pegsat_planner::{Pair, Reason, Survey, UnknownReason, Verdict};
use serde_json::json;

use crate::explanation::{LINE, wrapped};
use crate::{Report, counted};

/// A survey, ready to be shown.
#[derive(Clone, Debug)]
pub struct SurveyReport {
    /// The survey.
    pub survey: Survey,
    pub(crate) assumed: Vec<String>,
    elapsed: Duration,
}

impl SurveyReport {
    /// The report on a survey that rests on some guesses and took so long.
    pub fn new(survey: Survey, assumed: Vec<String>, elapsed: Duration) -> Self {
        Self { survey, assumed, elapsed }
    }

    /// The number of classes with a status.
    pub fn count(&self, status: &str) -> usize {
        self.survey.pairs.iter().filter(|pair| crate::status(&pair.outcome.verdict).0 == status).count()
    }

    /// Each class, and what `tell` makes of its report. Those with the same reason share that, as they may be very many.
    pub fn told<T: Clone>(&self, tell: impl Fn(&Report) -> T) -> impl Iterator<Item = (&Pair, T)> {
        let mut known: HashMap<&str, T> = HashMap::new();
        self.survey.pairs.iter().map(move |pair| {
            let told =
                || tell(&Report::of(self.survey.posed(pair.ends), (*pair.outcome).clone(), self.elapsed));
            let kind = match &pair.outcome.verdict {
                Verdict::Solved(_) | Verdict::Unsolvable(Reason::Conflict(_)) => return (pair, told()),
                Verdict::Unsolvable(Reason::Searched) => "searched",
                Verdict::Unsolvable(reason) => reason.kind(),
                Verdict::Unknown(UnknownReason::Timeout | UnknownReason::Interrupted) => "stopped",
                Verdict::Unknown(UnknownReason::Memory) => "memory",
                Verdict::Unknown(_) => "unknown",
            };
            (pair, known.entry(kind).or_insert_with(told).clone())
        })
    }

    /// For each vacancy and for each finish, its holes by name.
    fn names(&self) -> [Vec<String>; 2] {
        let board = &self.survey.problem.board;
        [0, 1].map(|side| {
            (0..=board.size()).map(|end| board.names(&self.survey.holes([end; 2])[side]).join(",")).collect()
        })
    }

    /// The finishes that a vacancy can reach, and those that are undecided.
    pub(crate) fn finishes(&self, empty: usize) -> [Vec<usize>; 2] {
        let mut found = [Vec::new(), Vec::new()];
        for &finish in &self.survey.ends[1] {
            match self.survey.class_of([empty, finish]).map(|pair| &pair.outcome.verdict) {
                Some(Verdict::Solved(_)) => found[0].push(finish),
                Some(Verdict::Unsolvable(_)) => {}
                _ => found[1].push(finish),
            }
        }
        found
    }

    pub(crate) fn headline(&self) -> String {
        let open = match self.count("unknown") {
            0 => String::new(),
            open => format!("; {open} undecided"),
        };
        format!(
            "Solvable: {} of {} of a start and a finish, up to symmetry{open}.",
            self.count("solved"),
            counted(self.survey.pairs.len(), "pair")
        )
    }

    /// In a variant that minimises, the best of all the pairs: its ends by name, its cost as users know it, and whether
    /// it is proved that no pair does better.
    fn best(&self) -> Option<([String; 2], usize, bool)> {
        let (Survey { problem, .. }, (pair, cost, is_proved)) = (&self.survey, self.survey.best()?);
        let names = self.survey.holes(pair.ends).map(|holes| problem.board.names(&holes).join(","));
        Some((names, cost::figure(problem, cost), is_proved))
    }

    /// A pair in words. An end that has no holes to name is left out.
    fn title([empty, finish]: [&str; 2]) -> String {
        match (empty, finish) {
            ("", "") => "the start".to_owned(),
            (_, "") => empty.to_owned(),
            _ => format!("{empty} to {finish}").trim_start().to_owned(),
        }
    }

    /// The map, each plan, and the other pairs by their reasons.
    pub fn text(&self, notation: Notation) -> String {
        let mut text = format!("{}\n{}\n{}", self.map(), self.headline(), crate::assumptions(&self.assumed));
        if let Some(([empty, finish], figure, is_proved)) = self.best() {
            let (variant, pair) = (self.survey.problem.variant, Self::title([&empty, &finish]));
            let best = if variant == Variant::LongestLastMove { "longest last move" } else { "fewest" };
            let standing = if is_proved { "No pair does better" } else { "Another pair may do better" };
            text += &format!("The {best}: {}, for {pair}. {standing}.\n", counted(figure, variant.unit()));
        }
        text += &crate::sources(self.survey.pairs.iter().map(|pair| pair.outcome.plan_source));
        text += &crate::searched(self.survey.pairs.iter().map(|pair| &*pair.outcome));
        let (mut reasons, [vacancies, finishes]) = (Vec::<(Rc<str>, String)>::new(), self.names());
        let tell = |pair: &Report| -> Rc<str> {
            let status = if pair.status().0 == "unknown" { "Undecided" } else { "Unsolvable" };
            let solved = || {
                format!(
                    "{}\n{}",
                    pair.headline().replacen("Solved", "", 1),
                    indented(&pair.plan_line(notation))
                )
            };
            pair.reason()
                .map_or_else(solved, |(_, reason)| format!("{status} (vacancy>finish), as {reason}:"))
                .into()
        };
        for (pair, told) in self.told(tell) {
            let (empty, finish) = (&vacancies[pair.ends[0]], &finishes[pair.ends[1]]);
            if matches!(pair.outcome.verdict, Verdict::Solved(_)) {
                text += &format!("\n{}{told}", Self::title([empty, finish]));
            } else {
                let known = reasons.iter().position(|known| known.0 == told).unwrap_or(reasons.len());
                reasons.extend((known == reasons.len()).then(|| (told, String::new())));
                reasons[known].1.extend([empty, ">", finish, " "]);
            }
        }
        reasons
            .iter()
            .fold(text, |text, (reason, pairs)| format!("{text}\n{reason}\n{}", indented(pairs.trim_end())))
    }

    fn map(&self) -> String {
        let (board, kept) = (&self.survey.problem.board, &self.survey.problem.goal.full);
        let ends: Vec<[Vec<usize>; 2]> =
            self.survey.ends[0].iter().map(|&empty| self.finishes(empty)).collect();
        let (start, goal) = (self.survey.scope.start, self.survey.scope.goal);
        let ink = |hole: Hole| {
            let is_here = |&&finish: &&usize| !start || finish == hole.index() || goal && kept.has(hole);
            let count = |finishes: &Vec<usize>| finishes.iter().filter(is_here).count();
            let ink = match ends[if start { 0 } else { hole.index() }].each_ref().map(count) {
                [0, 0] => ".".to_owned(),
                [0, _] => "?".to_owned(),
                _ if start || goal => "*".to_owned(),
                [solved, 0] => solved.to_string(),
                [solved, _] => format!("{solved}+"),
            };
            (ink, None)
        };
        let caption = match (start, goal) {
            (true, _) => "Where the game can end (*):",
            (false, true) if self.survey.problem.variant.chooses_finish() => {
                "The vacancies that have a plan (*):"
            }
            (false, true) => "The vacancies from which the goal can be reached (*):",
            (false, false) => "For each vacancy, the number of holes on which the last peg can end:",
        };
        let key = if self.count("unknown") > 0 { "? is undecided, and + is at least so many.\n" } else { "" };
        format!("{caption}\n{}{key}", draw(board, ink))
    }

    /// The JSON object.
    pub fn json(&self) -> String {
        let (survey, names) = (&self.survey, self.names());
        let starts = survey.ends[0].iter().filter(|&&empty| !self.finishes(empty)[0].is_empty());
        let best = |([empty, finish], cost, optimal): ([String; 2], usize, bool)| json!({"empty": empty, "finish": finish, "cost": cost, "optimal": optimal});
        let head = json!({
            "holes": survey.problem.board.size(),
            "solvable": self.count("solved"),
            "unknown": self.count("unknown"),
            "vacancies": starts.map(|&empty| &names[0][empty]).collect::<Vec<_>>(),
        });
        let mut tail = json!({
            "assumed": self.assumed,
            "stats": {"seconds": crate::seconds(self.elapsed), "workers": crate::workers(&survey.workers)},
        });
        if survey.problem.variant != Variant::Standard {
            tail["best"] = json!(self.best().map(best));
        }
        // The pairs are joined as text, which is many times quicker than a tree of values.
        let tell = |pair: &Report| -> Rc<str> {
            let mut head = json!({"status": pair.status().0, "optimal": pair.optimal(), "lower_bound": pair.lower_bound()});
            if pair.problem.variant != Variant::Standard {
                head["cost"] = json!(pair.figure());
            }
            pair.in_brief(head).to_string().into()
        };
        let [vacancies, finishes] =
            names.map(|names| names.iter().map(|name| json!(name).to_string()).collect::<Vec<_>>());
        let mut text = format!("{},\"pairs\":[", head.to_string().trim_end_matches('}'));
        for (Pair { ends: [empty, finish], .. }, told) in self.told(tell) {
            text.extend([
                "{\"empty\":",
                &vacancies[*empty],
                ",\"finish\":",
                &finishes[*finish],
                ",",
                &told[1..],
                ",",
            ]);
        }
        text.pop();
        text + "]," + &tail.to_string()[1..] + "\n"
    }

    /// Writes a row for each class.
    pub fn csv(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut table = csv::Writer::from_writer(out);
        // Only the variants whose cost the other columns do not show have the last two.
        let width =
            if matches!(self.survey.problem.variant, Variant::Standard | Variant::LongHop) { 9 } else { 11 };
        table.write_record(
            &[
                "empty",
                "finish",
                "status",
                "moves",
                "optimal",
                "lower_bound",
                "reason",
                "plan_source",
                "plan",
                "cost",
                "upper_bound",
            ][..width],
        )?;
        let tell = |pair: &Report| {
            let fields = [
                Some(pair.status().0.to_owned()),
                pair.plan().map(|plan| plan.moves().count().to_string()),
                pair.optimal().map(|optimal| optimal.to_string()),
                pair.lower_bound().map(|bound| bound.to_string()),
                pair.reason().map(|reason| reason.0.to_owned()),
                pair.plan_source().map(|source| source.name().to_owned()),
                Some(pair.plan_line(Notation::Letters)),
                pair.figure().map(|cost| cost.to_string()),
                pair.upper_bound().map(|bound| bound.to_string()),
            ];
            Rc::new(fields.map(|field| pegsat_io::text_field(&field.unwrap_or_default())))
        };
        let [vacancies, finishes] = self
            .names()
            .map(|names| names.iter().map(|name| pegsat_io::text_field(name)).collect::<Vec<_>>());
        for (Pair { ends: [empty, finish], .. }, told) in self.told(tell) {
            table.write_record(
                [&vacancies[*empty], &finishes[*finish]].into_iter().chain(&*told).take(width),
            )?;
        }
        table.flush()
    }
}

fn indented(words: &str) -> String {
    wrapped(words, LINE - 2).lines().fold(String::new(), |text, line| text + "  " + line + "\n")
}
