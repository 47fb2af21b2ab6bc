//! What the page may ask. `pegsat play` and the site answer with the same code.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pegsat_game::Variant;
use pegsat_planner::Verdict;
use pegsat_report::Report;
use serde_json::{Value, json};

use super::game::{Game, described};
use super::{reading, reasons};
use crate::{Answer, Error, Hint, Planner, Scope, Style};

/// The time for a hint, and for a search for fewer moves.
const TIMES: (Duration, Duration) = (Duration::from_secs(30), Duration::from_mins(2));
/// The times for ever longer surveys, so that the first results come soon.
const SURVEYS: [Duration; 3] = [Duration::from_millis(300), Duration::from_secs(3), Duration::from_secs(30)];
/// The memory for one request's searches, in MiB. A phone has less to give.
const MEMORY: u32 = if cfg!(target_family = "wasm") { 256 } else { 512 };

/// Takes one result.
type Say<'a> = &'a mut dyn FnMut(Value);
type Stop<'a> = &'a Arc<AtomicBool>;

pub(super) type Job = fn(&Game, Stop<'_>, Say<'_>) -> Result<(), Error>;

pub(super) const JOBS: [(&str, Job); 8] = [
    ("/api/board", |game, _, say| game.puzzle().map(|puzzle| say(described(&puzzle.0.problem)))),
    ("/api/read", read),
    ("/api/hint", hint),
    ("/api/explain", explain),
    ("/api/shorten", shorten),
    ("/api/sheet", sheet),
    ("/api/finishes", |game, stop, say| survey(game, Scope::FromStart, stop, say)),
    ("/api/starts", |game, stop, say| survey(game, Scope::Board, stop, say)),
];

fn planner(stop: Stop<'_>, time: Duration) -> Planner {
    Planner::new().stop_flag(Arc::clone(stop)).timeout(time).memory(MEMORY)
}

fn read(game: &Game, _: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    game.text
        .as_deref()
        .map(|text| say(reading::readings(text)))
        .ok_or_else(|| Error::input("there is no text to read"))
}

fn explain(game: &Game, stop: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    let clock = planner(stop, SURVEYS[1]).settings.supervisor().clock;
    game.puzzle()
        .map(|puzzle| say(reasons::explanation(&puzzle.0.problem.task(), &|| clock.halt().is_some())))
}

/// A report's verdict, and its plan after so many jumps.
fn verdict(report: &Report, played: usize) -> Value {
    let plan = report.plan().map(|plan| {
        plan.jumps()[played..]
            .iter()
            .filter_map(|&jump| Some(report.problem.board.id_of(jump)?.index()))
            .collect::<Vec<_>>()
    });
    json!({"status": report.status().0, "kind": report.reason().map(|reason| reason.0), "plan": plan})
}

/// The hint, again whenever more of it is known.
fn hint(game: &Game, stop: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    let mut tell = |Hint(hint): Hint| {
        let board = &hint.position.problem.board;
        let mut line = verdict(&hint.position, 0);
        line["options"] = hint
            .options
            .iter()
            .filter_map(|(jump, report)| Some((board.id_of(*jump)?.index().to_string(), verdict(report, 1))))
            .collect();
        say(line);
    };
    planner(stop, TIMES.0).hint_telling(&game.puzzle()?, Some(&mut tell)).map(tell)
}

/// Plans with ever fewer moves, and the bound.
fn shorten(game: &Game, stop: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    let mut puzzle = game.puzzle()?;
    puzzle.0.problem.variant = Variant::LongHop;
    let problem = &puzzle.0.problem;
    let planner =
        game.plan(problem)?.iter().fold(planner(stop, TIMES.1), |planner, plan| planner.warm_start(plan));
    let mut tell = |answer: &Answer| {
        let mut line = verdict(&answer.report, problem.prefix.len());
        (line["moves"], line["bound"]) = (json!(answer.moves().len()), json!(answer.lower_bound()));
        say(line);
    };
    planner.solve_with(&puzzle, &mut tell).map(|answer| tell(&answer))
}

/// A plan as a printable sheet.
fn sheet(game: &Game, _: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    let (puzzle, mut svg) = (game.puzzle()?, Vec::new());
    puzzle
        .verify(&game.plan(&puzzle.0.problem)?.unwrap_or_default())?
        .write_svg(Style::default(), &mut svg)?;
    say(json!({"svg": String::from_utf8_lossy(&svg)}));
    Ok(())
}

/// For the game's start, or for each vacancy, where one last peg can end; again whenever more time has been spent.
fn survey(game: &Game, scope: Scope, stop: Stop<'_>, say: Say<'_>) -> Result<(), Error> {
    let mut puzzle = game.puzzle()?;
    puzzle.0.problem.prefix.clear();
    let mut fewest = usize::MAX;
    for time in SURVEYS {
        let found = planner(stop, time).survey(&puzzle, scope)?;
        let survey = &found.0.survey;
        let start = |&empty: &usize| {
            let with = |is_wanted: fn(&Verdict) -> bool| {
                let fits = move |&finish: &usize| {
                    survey.class_of([empty, finish]).is_some_and(|pair| is_wanted(&pair.outcome.verdict))
                };
                survey.ends[1].iter().copied().filter(fits)
            };
            let finishes: Vec<usize> = with(|verdict| matches!(verdict, Verdict::Solved(_))).collect();
            json!({"finishes": finishes, "undecided": with(|verdict| matches!(verdict, Verdict::Unknown(_))).count()})
        };
        if found.unknown() < fewest {
            fewest = found.unknown();
            say(json!({"starts": survey.ends[0].iter().map(start).collect::<Vec<_>>()}));
        }
        if fewest == 0 || stop.load(Ordering::Relaxed) {
            break;
        }
    }
    Ok(())
}
