//! The search, the count and the census, against the oracle.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;
use pegsat_bounds::Derivation;
use pegsat_game::{
    Board, Goal, Hole, Jump, Lattice, Pagoda, Plan, Position, Problem, Symmetry, Task, Variant, catalog, cost,
};
use pegsat_oracle::{self as oracle, samples};
use pegsat_search::core::{OutOfRoom, Room};
use pegsat_search::exact::{Aim, Bounds, Exact, Found, Level, census, count};

/// Each way of narrowing a search alone, and all together.
fn choices(task: &Task, seed: u64) -> Vec<(&'static str, Bounds)> {
    let (pruning, jumps) = (Derivation::default().run(task), task.board.jump_ids().collect::<Vec<_>>());
    let all = Bounds::new(pruning.jumps(), pruning.budgets());
    let none = Bounds {
        symmetries: false,
        backward: false,
        regions: false,
        pattern: None,
        ..Bounds::new(&jumps, &[])
    };
    let pattern = Some(1 + seed as usize % 14);
    let alone = [
        ("nothing", none.clone()),
        ("symmetries", Bounds { symmetries: true, ..none.clone() }),
        (
            "derived pagodas",
            Bounds { jumps: all.jumps.clone(), pagodas: all.pagodas.clone(), ..none.clone() },
        ),
        (
            "the paper's pagodas",
            Bounds { pagodas: Pagoda::of_paper(&task.board).unwrap_or_default(), ..none.clone() },
        ),
        ("regions", Bounds { regions: true, ..none.clone() }),
        ("a pattern", Bounds { pattern, ..none }),
        ("all", Bounds { pattern, ..all }),
    ];
    alone
        .into_iter()
        .flat_map(|(name, bounds)| {
            [(name, Bounds { backward: !bounds.backward, ..bounds.clone() }), (name, bounds)]
        })
        .collect()
}

fn room() -> Room {
    Room::new(1 << 30)
}

fn search(exact: &Exact, aim: Aim) -> Found {
    exact.search(aim, &room()).run.finish(1, &|| false).unwrap()
}

/// The same game among so many more holes, which no jump touches, so that it needs more words.
fn padded(problem: &Problem, more: usize) -> Problem {
    let (size, moved) = (problem.board.size() + more, |hole: Hole| Hole::new(hole.index() + more));
    let jumps = problem.board.jumps().iter().map(|jump| Jump {
        from: moved(jump.from),
        over: moved(jump.over),
        to: moved(jump.to),
    });
    let board = Board::named((0..size).map(|hole| format!("h{hole}")).collect(), jumps.collect()).unwrap();
    let position = |holes: &Position| Position::with_pegs(size, holes.pegs().map(moved));
    let empty =
        Position::with_pegs(size, (0..more).map(Hole::new).chain(problem.goal.empty.pegs().map(moved)));
    let goal = Goal { full: position(&problem.goal.full), empty, ..problem.goal.clone() };
    Problem { board: board.into(), start: position(&problem.start), goal, ..problem.clone() }
}

#[test]
fn each_rule_alone_keeps_the_fewest_moves_and_jumps() {
    for seed in 0..2000 {
        let mut problem = Problem { variant: Variant::LongHop, ..samples::problem(seed) };
        if seed % 7 == 0 {
            problem.goal = Goal { stuck: true, ..Goal::anything(problem.board.size()) };
        }
        let least = [Variant::LongHop, Variant::Standard]
            .map(|variant| oracle::optimum(&Problem { variant, ..problem.clone() }));
        let problem =
            if seed % 10 == 0 { padded(&problem, [40, 54, 100][seed as usize % 3]) } else { problem };
        let (task, used) = (problem.task(), cost::prefix_moves(&problem));
        for (name, bounds) in choices(&task, seed) {
            let exact = Exact::new(&task, &bounds);
            let cost = |aim, variant| {
                search(&exact, aim)
                    .unwrap()
                    .map(|jumps| Plan::after_prefix(&problem, &jumps).unwrap().cost(variant))
            };
            let moves = least[0].map_or(20, |least| least - used);
            let context = format!("seed {seed}, {name}, backward: {}", bounds.backward);
            assert_eq!(
                [cost(Aim::Moves(moves), Variant::LongHop), cost(Aim::Jumps, Variant::Standard)],
                least,
                "{context}"
            );
            assert_eq!(cost(Aim::Moves(moves + 2), Variant::LongHop), least[0], "{context}");
            assert!(moves == 0 || cost(Aim::Moves(moves - 1), Variant::LongHop).is_none(), "{context}");
        }
    }
}

fn reversal(board: &str, hole: &str) -> Problem {
    let board = catalog::board(board).unwrap();
    let finish = Position::with_pegs(board.size(), board.holes().filter(|&one| board.name(one) == hole));
    Problem { variant: Variant::LongHop, ..Problem::new(board, finish.complement(), Goal::exact(finish)) }
}

fn usual(task: &Task) -> Bounds {
    let pruning = Derivation::default().run(task);
    Bounds::new(pruning.jumps(), pruning.budgets())
}

#[test]
fn published_optima_are_found_and_proved_on_several_threads() {
    let english = [("c1", 16), ("c2", 16), ("c3", 15), ("d1", 18), ("d3", 16), ("d4", 18)]
        .map(|(hole, moves)| ("english", hole, moves));
    for (board, hole, moves) in english.into_iter().chain([("square:6", "a1", 16), ("triangle:8", "a1", 14)])
    {
        let (problem, task) = (reversal(board, hole), reversal(board, hole).task());
        let exact = Exact::new(&task, &usual(&task));
        let found = [moves - 1, moves]
            .map(|most| exact.search(Aim::Moves(most), &room()).run.finish(3, &|| false).unwrap().unwrap());
        assert_eq!(
            found.map(|plan| Some(Plan::after_prefix(&problem, &plan?).unwrap().cost(problem.variant))),
            [None, Some(moves)],
            "{board} {hole}"
        );
    }
}

#[test]
fn a_search_that_is_cut_short_claims_nothing() {
    let task = reversal("english", "c2").task();
    let exact = Exact::new(&task, &usual(&task));
    let mut results = BTreeSet::new();
    for bytes in (8..26).flat_map(|bits| [2 << bits, 3 << bits]) {
        let room = Room::new(bytes);
        let found = exact.search(Aim::Moves(16), &room).run.finish(2, &|| false).unwrap();
        results.insert(found.map(|plan| plan.map(|jumps| task.moves(&jumps))).ok());
        assert_eq!(room.left(), Room::new(bytes).left());
    }
    assert_eq!(results, [None, Some(Some(16))].into());
    for polls in [0, 1, 10, 50] {
        let (search, left) = (exact.search(Aim::Moves(16), &room()), Cell::new(polls));
        assert_eq!(search.run.finish(1, &|| left.replace(left.get() - 1) == 0), None);
        assert!(matches!(search.run.finish(1, &|| false), Some(Ok(Some(_)))));
    }
}

#[test]
fn counts_agree_with_the_oracle() {
    for seed in 0..1000 {
        let mut problem = samples::problem(seed);
        if seed % 5 == 0 {
            problem.goal = Goal::exact(problem.task().start.complement());
        }
        let plans = BigUint::from(oracle::plans(&problem));
        let task =
            if seed % 8 == 0 { padded(&problem, [60, 200, 600][seed as usize % 3]) } else { problem }.task();
        for (name, bounds) in
            choices(&task, seed).into_iter().filter(|(name, _)| !["regions", "a pattern"].contains(name))
        {
            assert_eq!(
                count(&task, &bounds, &room()).finish(1, &|| false),
                Some(Ok(plans.clone())),
                "seed {seed}, {name}"
            );
        }
    }
}

#[test]
fn the_census_agrees_with_a_plain_list_of_positions() {
    for seed in 0..400 {
        let task = samples::problem(seed).task();
        let (board, symmetries) = (&task.board, Symmetry::of_task(&task));
        let after = |position: &Position| -> Vec<Position> {
            board
                .legal_jumps(position)
                .map(|id| Task { start: position.clone(), ..task.clone() }.after(&[id]).start)
                .collect()
        };
        let (mut layers, mut layer) = (Vec::new(), BTreeMap::from([(task.start.clone(), 1_u128)]));
        while !layer.is_empty() {
            let mut next = BTreeMap::new();
            layer.iter().for_each(|(position, ways)| {
                after(position).into_iter().for_each(|child| *next.entry(child).or_default() += ways);
            });
            layers.push(std::mem::replace(&mut layer, next));
        }
        let (mut expected, mut winning) = (Vec::new(), BTreeSet::new());
        for layer in layers.iter().rev() {
            let wins = |position: &&Position| {
                task.goal.accepts(board, position)
                    || after(position).iter().any(|child| winning.contains(child))
            };
            winning = layer.keys().filter(wins).cloned().collect();
            let classes = |is_one: &dyn Fn(&Position) -> bool| {
                layer
                    .keys()
                    .filter(|&position| {
                        is_one(position)
                            && symmetries.iter().all(|symmetry| symmetry.position(position) >= *position)
                    })
                    .count()
            };
            let ways = |is_one: &dyn Fn(&Position) -> bool| {
                layer.iter().filter(|entry| is_one(entry.0)).map(|entry| entry.1).sum::<u128>().into()
            };
            let is_stuck = |position: &Position| after(position).is_empty();
            expected.insert(
                0,
                Level {
                    positions: classes(&|_| true),
                    winning: classes(&|position| winning.contains(position)),
                    stuck: classes(&is_stuck),
                    games: ways(&is_stuck),
                    plans: ways(&|position| task.goal.accepts(board, position)),
                },
            );
        }
        assert_eq!(census(&task, &room()).finish(2, &|| false), Some(Ok(expected)), "seed {seed}");
    }
}

#[test]
fn a_count_does_not_overflow() {
    // Four far-apart rows, each with one forced chain of 18 jumps, interleave in 72! / 18!^4 ways.
    let cells: Vec<_> =
        (0..4).flat_map(|row| (0..37).map(move |column| pegsat_game::Cell::new(column, 3 * row))).collect();
    let board = Board::on_lattice(Lattice::Square, &cells).unwrap();
    let pegs = |wanted: fn(usize) -> bool| {
        Position::with_pegs(board.size(), board.holes().filter(|hole| wanted(hole.index() % 37)))
    };
    let task = Problem::new(
        board.clone(),
        pegs(|column| column == 0 || column % 2 == 1),
        Goal::exact(pegs(|column| column == 36)),
    )
    .task();
    let factorial = |number: u32| (1..=number).map(BigUint::from).product::<BigUint>();
    let expected = factorial(72) / factorial(18).pow(4);
    assert!(expected.bits() > 128);
    for backward in [false, true] {
        assert_eq!(
            count(&task, &Bounds { backward, ..usual(&task) }, &room()).finish(2, &|| false),
            Some(Ok(expected.clone()))
        );
    }
    assert_eq!(census(&task, &room()).finish(2, &|| false).unwrap().unwrap()[72].plans, expected);
    assert_eq!(count(&task, &usual(&task), &Room::new(100_000)).finish(2, &|| false), Some(Err(OutOfRoom)));
}

#[test]
fn the_central_game_has_bells_number_of_solutions() {
    let task = reversal("english", "d4").task();
    assert_eq!(
        count(&task, &usual(&task), &room()).finish(2, &|| false),
        Some(Ok(40_861_647_040_079_968_u64.into()))
    );
}
