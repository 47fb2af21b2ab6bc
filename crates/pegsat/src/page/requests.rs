//! What the page may ask. Holes and jumps go by their numbers, so a user's names are only ever shown.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use pegsat_formats::diagram::draw_problem;
use pegsat_game::{
    Board, Cell, Ends, Goal, Hole, Lattice, Position, Problem, Variant, catalog, limits, replay,
};
use pegsat_report::Report;
use serde::Deserialize;
use serde_json::{Value, json};

use crate::{Answer, Error, Hint, Planner, Puzzle, Scope};

/// The time for a hint, and for a search for fewer moves.
const TIMES: (Duration, Duration) = (Duration::from_secs(30), Duration::from_mins(2));
/// The times for ever longer surveys, in search of a game that can be won.
const SURVEYS: [Duration; 3] = [Duration::from_millis(200), Duration::from_secs(1), Duration::from_secs(8)];
/// The memory for one request's beams, in MiB.
const MEMORY: u32 = 512;

/// Takes one result.
type Say<'a> = &'a mut dyn FnMut(Value);

pub(super) type Job = fn(&Game, &Arc<AtomicBool>, Say<'_>) -> Result<(), Error>;

pub(super) const JOBS: [(&str, Job); 4] =
    [("/api/board", board), ("/api/hint", hint), ("/api/shorten", shorten), ("/api/winnable", winnable)];

/// A game, as the page's address holds it.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Game {
    /// A built-in board's name, or a file's text.
    board: Option<String>,
    text: Option<String>,
    /// The holes of that board that make a new one.
    keep: Option<Vec<usize>>,
    diagonal: bool,
    start: Option<Vec<usize>>,
    /// The pegs to end with. None at all stands for one peg, anywhere.
    goal: Option<Vec<usize>>,
    played: Vec<usize>,
    /// A plan from there, to be beaten.
    plan: Vec<usize>,
}

/// The game that the command line names, as the page would ask for it.
pub(super) fn opening(puzzle: &Puzzle) -> Result<Value, Error> {
    let problem = &puzzle.0.problem;
    check(problem)?;
    let played: Vec<usize> = problem.prefix.iter().map(|id| id.index()).collect();
    let plain = Problem { prefix: Vec::new(), variant: Variant::Standard, ..problem.clone() };
    let name = catalog::name(&problem.board);
    let goal = &problem.goal;
    Ok(
        match name.filter(|_| {
            goal.is_exact() && goal.full.count() > 0 || *goal == Goal::one_peg(problem.board.size())
        }) {
            Some(name) => {
                json!({"board": name, "start": problem.start.numbers(), "goal": goal.full.numbers(), "played": played})
            }
            None => json!({"text": draw_problem(&plain), "played": played}),
        },
    )
}

fn check(problem: &Problem) -> Result<(), Error> {
    problem.check_bare("the page").map_err(Error::input)?;
    let (holes, most) = (problem.board.size(), limits::PLAY_HOLES);
    if holes > most || problem.board.jumps().len() > 8 * most {
        Err(Error::input(format!(
            "the board has {holes} holes and {} jumps; the limits for the page are {most} and {}",
            problem.board.jumps().len(),
            8 * most
        )))
    } else if problem.variant.chooses_finish() {
        Err(Error::input(format!(
            "the page plays towards a goal, and the variant {} has none",
            problem.variant.name()
        )))
    } else {
        Ok(())
    }
}

impl Game {
    /// The puzzle, with the jumps that are played as its prefix.
    fn puzzle(&self) -> Result<Puzzle, Error> {
        let builder = self.text.iter().fold(Puzzle::builder(), crate::puzzle::PuzzleBuilder::text);
        let mut puzzle = self.board.iter().fold(builder, |builder, name| builder.board(name)).build()?;
        let problem = &mut puzzle.0.problem;
        check(problem)?;
        if let Some(keep) = &self.keep {
            let cells: Vec<Cell> =
                keep.iter().filter_map(|&hole| problem.board.cells()?.get(hole).copied()).collect();
            let lattice = if self.diagonal { Some(Lattice::Diagonal) } else { problem.board.lattice() };
            let board =
                Board::on_lattice(lattice.unwrap_or(Lattice::Square), &cells).map_err(Error::input)?;
            let (start, goal) = (
                Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]),
                Goal::one_peg(board.size()),
            );
            *problem = Problem::new(board, start.complement(), goal);
        }
        let size = problem.board.size();
        let position = |holes: &Vec<usize>| Position::from_numbers(size, holes).map_err(Error::input);
        if let Some(start) = &self.start {
            (problem.start, problem.prefix) = (position(start)?, Vec::new());
        }
        if let Some(goal) = &self.goal {
            problem.goal = if goal.is_empty() { Goal::one_peg(size) } else { Goal::exact(position(goal)?) };
        }
        if !self.played.is_empty() {
            problem.prefix =
                replay(&problem.board, &problem.start, &[], &jumps(&problem.board, &self.played)?)
                    .map_err(Error::input)?
                    .0;
        }
        problem.variant = Variant::Standard;
        Ok(puzzle)
    }
}

fn jumps(board: &Board, numbers: &[usize]) -> Result<Vec<Ends>, Error> {
    let jump = |&number: &usize| {
        board
            .jumps()
            .get(number)
            .map(|&jump| jump.into())
            .ok_or_else(|| Error::input(format!("the board has no jump number {number}")))
    };
    numbers.iter().map(jump).collect()
}

/// The board's drawing and its rules.
fn board(game: &Game, _: &Arc<AtomicBool>, say: Say<'_>) -> Result<(), Error> {
    let puzzle = game.puzzle()?;
    let Problem { board, start, goal, prefix, .. } = &puzzle.0.problem;
    let text = draw_problem(&Problem { prefix: Vec::new(), ..puzzle.0.problem.clone() });
    // The page goes on with that text, in which holes and jumps have the same numbers.
    say(json!({
        "drawing": pegsat_report::drawing(board),
        "names": puzzle.holes(),
        "lattice": board.lattice().map(Lattice::name),
        "cells": board.cells().map(|cells| cells.iter().map(|cell| [cell.column, cell.row]).collect::<Vec<_>>()),
        "jumps": board.jumps().iter().map(|jump| jump.holes().map(Hole::index)).collect::<Vec<_>>(),
        "start": start.numbers(),
        "goal": {"full": goal.full.numbers(), "empty": goal.empty.numbers(), "pegs": goal.pegs},
        "played": prefix.iter().map(|id| id.index()).collect::<Vec<_>>(),
        "text": text,
        "notes": puzzle.notes(),
    }));
    Ok(())
}

fn planner(stop: &Arc<AtomicBool>, time: Duration) -> Planner {
    Planner::new().stop_flag(Arc::clone(stop)).timeout(time).memory(MEMORY)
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
fn hint(game: &Game, stop: &Arc<AtomicBool>, say: Say<'_>) -> Result<(), Error> {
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
fn shorten(game: &Game, stop: &Arc<AtomicBool>, say: Say<'_>) -> Result<(), Error> {
    let mut puzzle = game.puzzle()?;
    puzzle.0.problem.variant = Variant::LongHop;
    let (problem, mut planner) = (&puzzle.0.problem, planner(stop, TIMES.1));
    let played = problem.prefix.iter().map(|&id| problem.board[id].into());
    let given: Vec<Ends> = played.chain(jumps(&problem.board, &game.plan)?).collect();
    let names = |ends: &Ends| {
        [ends.from, ends.over.unwrap_or(ends.from), ends.to].map(|hole| problem.board.name(hole))
    };
    if !game.plan.is_empty() {
        let (jumps, overs): (Vec<_>, Vec<_>) =
            given.iter().map(names).map(|[from, over, to]| ([from, to], over)).unzip();
        planner = planner.warm_start(&json!({"jumps": jumps, "overs": overs}).to_string());
    }
    let mut tell = |answer: &Answer| {
        let mut line = verdict(&answer.report, problem.prefix.len());
        (line["moves"], line["bound"]) = (json!(answer.moves().len()), json!(answer.lower_bound()));
        say(line);
    };
    planner.solve_with(&puzzle, &mut tell).map(|answer| tell(&answer))
}

/// A start and a goal that can be won: with the game's own start if one does, or else with any one vacancy.
fn winnable(game: &Game, stop: &Arc<AtomicBool>, say: Say<'_>) -> Result<(), Error> {
    let mut puzzle = game.puzzle()?;
    puzzle.0.problem.prefix.clear();
    let mut cause = "No game on this board goes from one vacancy to one peg.";
    for scope in [Scope::FromStart, Scope::Board] {
        for time in SURVEYS {
            let survey = planner(stop, time).survey(&puzzle, scope)?;
            if let Some(pair) = survey.0.survey.pairs.iter().find(|pair| pair.outcome.plan_source.is_some()) {
                let problem = survey.0.survey.posed(pair.ends);
                say(json!({"start": problem.start.numbers(), "goal": problem.goal.full.numbers()}));
                return Ok(());
            } else if survey.unknown() == 0 {
                break;
            } else if time == SURVEYS[SURVEYS.len() - 1] {
                cause = "None was found in the time allowed.";
            }
        }
    }
    Err(Error::input(cause))
}
