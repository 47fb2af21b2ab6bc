//! The count of plans, and the census.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use pegsat_game::{Board, Cell, Goal, Lattice, Position, Problem, Sequences, Symmetry, Task};
use pegsat_oracle as oracle;
use pegsat_search::core::{MemoryBudget, OutOfMemory};
use pegsat_search::exact::{ExactOptions, Level, census, count};

use crate::common::{
    Narrowing, Sample, assert_share, in_turn, large_samples, padded, plenty_of_memory, pruning_for, reversal,
    small_samples, usual_options,
};

/// The regions and the databases bound moves, so they play no part in a count.
const NARROWINGS: [Narrowing; 5] =
    [Narrowing::Nothing, Narrowing::Symmetries, Narrowing::Pagodas, Narrowing::PapersPagodas, Narrowing::All];

fn counted(task: &Task, options: &ExactOptions, threads: usize) -> BigUint {
    count(task, options, &plenty_of_memory()).unwrap().finish(threads, &|| false).unwrap().unwrap()
}

fn levels(task: &Task) -> Vec<Level> {
    census(task, &plenty_of_memory()).unwrap().finish(2, &|| false).unwrap().unwrap()
}

/// Holds the count against the oracle, with each narrowing and in each direction. Says whether there is a plan.
fn check_against_oracle(Sample { problem, seed, name }: &Sample) -> bool {
    let plans = oracle::plans(problem);
    let task = problem.task();
    let pruning = pruning_for(&task);
    for narrowing in NARROWINGS {
        for backward in [false, true] {
            let options = narrowing.options(&task, &pruning, backward, *seed);
            assert_eq!(
                counted(&task, &options, 1),
                plans.into(),
                "{name}, {narrowing:?}, backward: {backward}"
            );
        }
    }
    plans > 0
}

#[test]
fn counts_agree_with_the_oracle() {
    const SAMPLES: usize = 170;
    let mut solvable = 0;
    for mut sample in small_samples(SAMPLES) {
        if sample.seed.is_multiple_of(5) {
            sample.problem.goal = Goal::exact(sample.problem.task().start.complement());
        }
        if sample.seed.is_multiple_of(8) {
            sample.problem = padded(&sample.problem, in_turn(&[60, 200, 600], sample.seed));
        }
        if check_against_oracle(&sample) {
            solvable += 1;
        }
    }
    assert_share(solvable, oracle::scaled(SAMPLES), 30);
}

#[test]
fn counts_agree_with_the_oracle_on_large_symmetric_boards() {
    const SAMPLES: usize = 100;
    let solvable = large_samples(SAMPLES).filter(check_against_oracle).count();
    assert_share(solvable, oracle::scaled(SAMPLES), 40);
}

/// The positions after some number of jumps, each with the number of ways to it.
type PlainLayer = BTreeMap<Position, u128>;

fn children(board: &Board, position: &Position) -> Vec<Position> {
    let after = |id| {
        let mut child = position.clone();
        child.play(board[id]);
        child
    };
    board.legal_jumps(position).map(after).collect()
}

fn plain_layers(task: &Task) -> Vec<PlainLayer> {
    let mut layers = Vec::new();
    let mut layer = PlainLayer::from([(task.start.clone(), 1)]);
    while !layer.is_empty() {
        let mut next = PlainLayer::new();
        for (position, ways) in &layer {
            for child in children(&task.board, position) {
                *next.entry(child).or_default() += ways;
            }
        }
        layers.push(layer);
        layer = next;
    }
    layers
}

/// The census, from plain lists of positions.
fn plain_census(task: &Task) -> Vec<Level> {
    let board = &task.board;
    let symmetries = Symmetry::of_task(task);
    let mut levels = Vec::new();
    let mut winning_later = BTreeSet::new();
    for layer in plain_layers(task).into_iter().rev() {
        let mut level = Level::default();
        let mut winning = BTreeSet::new();
        for (position, ways) in layer {
            let children = children(board, &position);
            let is_goal = task.goal.accepts(board, &position);
            let is_winning = is_goal || children.iter().any(|child| winning_later.contains(child));
            let is_least_image = symmetries.iter().all(|symmetry| symmetry.position(&position) >= position);
            if is_least_image {
                level.positions += 1;
                if is_winning {
                    level.winning += 1;
                }
                if children.is_empty() {
                    level.stuck += 1;
                }
            }
            if children.is_empty() {
                level.games += ways;
            }
            if is_goal {
                level.plans += ways;
            }
            if is_winning {
                winning.insert(position);
            }
        }
        levels.push(level);
        winning_later = winning;
    }
    levels.reverse();
    levels
}

#[test]
fn the_census_agrees_with_a_plain_list_of_positions() {
    for Sample { problem, name, .. } in small_samples(120).chain(large_samples(40)) {
        let task = problem.task();
        assert_eq!(levels(&task), plain_census(&task), "{name}");
    }
}

#[test]
fn a_count_does_not_overflow() {
    // Four far-apart rows, each with one forced chain of 18 jumps, interleave in 72! / 18!^4 ways.
    const COLUMNS: usize = 37;
    let cells: Vec<Cell> =
        (0..4).flat_map(|row| (0..COLUMNS as i32).map(move |column| Cell::new(column, 3 * row))).collect();
    let board = Board::on_lattice(Lattice::Square, &cells).unwrap();
    let in_columns = |wanted: fn(usize) -> bool| {
        Position::with_pegs(board.size(), board.holes().filter(|hole| wanted(hole.index() % COLUMNS)))
    };
    let start = in_columns(|column| column == 0 || column % 2 == 1);
    let finish = in_columns(|column| column == COLUMNS - 1);
    let task = Problem::new(board, start, Goal::exact(finish)).task();
    let factorial = |number: u32| (1..=number).map(BigUint::from).product::<BigUint>();
    let expected = factorial(72) / factorial(18).pow(4);
    assert!(expected.bits() > 128);

    let options = usual_options(&task);
    for backward in [false, true] {
        assert_eq!(counted(&task, &ExactOptions { backward, ..options.clone() }, 2), expected);
    }
    assert_eq!(levels(&task)[72].plans, expected);
    let short_of_memory = count(&task, &options, &MemoryBudget::new(100_000)).unwrap();
    assert_eq!(short_of_memory.finish(2, &|| false), Some(Err(OutOfMemory)));
}

#[test]
fn the_central_game_has_bells_number_of_solutions() {
    let task = reversal("english", "d4").task();
    assert_eq!(counted(&task, &usual_options(&task), 2), 40_861_647_040_079_968_u64.into());
}

#[test]
fn sequences_of_the_central_game() {
    // These are the positions up to symmetry: OEIS A112737.
    let task = reversal("english", "d4").task();
    let kept: Vec<usize> = Sequences::to_depth(&task, 8).unwrap().kept.iter().map(Vec::len).collect();
    assert_eq!(kept, [1, 2, 8, 39, 171, 719, 2757, 9751]);
}
