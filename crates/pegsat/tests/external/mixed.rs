//! Real solvers' outputs for small problems, swapped, cut short and mixed. None may give a wrong verdict.

use fastrand::Rng;
use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Goal, Position, Problem, Variant};
use pegsat_oracle::{self as oracle, samples, scaled};

use crate::models::MODEL_SOLVERS;
use crate::run::{RunOutput, TestDir};
use crate::sat_solvers::SAT_SOLVERS;

/// The number of outputs that are decoded for each solver.
const TRIALS: usize = 40;
/// The number of times that a folder of cubes is decoded.
const CUBE_TRIALS: usize = 200;
/// A problem's start has at most this many pegs, so that every solver is quick on it.
const MOST_PEGS: usize = 7;
/// The look for fitting problems begins this many samples further on for each seed.
const SAMPLES_PER_SEED: u64 = 1000;

/// A problem, and what the oracle knows of it.
#[derive(Clone)]
struct KnownProblem {
    problem: Problem,
    /// The least cost of a plan, or `None` if it has no plan.
    optimum: Option<usize>,
}

/// How often `decode` has ended in each way.
#[derive(Debug, Default)]
struct Endings {
    solved: usize,
    unsolvable: usize,
    errors: usize,
    unknown: usize,
}

/// Problems with the same board and start, so that their outputs look alike: two with plans, and two with none.
fn similar_problems(seed: u64, variant: Variant) -> Vec<KnownProblem> {
    (SAMPLES_PER_SEED * seed..).find_map(|sample| problems_from_sample(sample, variant)).unwrap()
}

/// Four such problems, each of which asks to reach one hole from a sample's start. `None` if the sample has too few.
fn problems_from_sample(seed: u64, variant: Variant) -> Option<Vec<KnownProblem>> {
    let sample = Problem { variant, prefix: Vec::new(), ..samples::problem(seed) };
    if sample.start.count() > MOST_PEGS {
        return None;
    }
    let mut solvable = Vec::new();
    let mut unsolvable = Vec::new();
    for hole in sample.board.holes().filter(|&hole| !sample.start.has(hole)) {
        let goal = Goal::reach(Position::with_pegs(sample.board.size(), [hole]));
        let problem = Problem { goal, ..sample.clone() };
        let optimum = oracle::optimum(&problem);
        if optimum.is_some() {
            solvable.push(KnownProblem { problem, optimum });
        } else {
            unsolvable.push(KnownProblem { problem, optimum });
        }
    }
    Some([solvable.get(..2)?, unsolvable.get(..2)?].concat())
}

fn lines(output: &[u8]) -> Vec<&[u8]> {
    output.split_inclusive(|&byte| byte == b'\n').collect()
}

/// One output, whole or cut short; or the pieces of two.
fn garbled(random: &mut Rng, outputs: &[Vec<u8>]) -> Vec<u8> {
    let first = outputs[random.usize(..outputs.len())].as_slice();
    let second = outputs[random.usize(..outputs.len())].as_slice();
    match random.u8(..6) {
        // A whole output, which may be another problem's.
        0 | 1 => first.to_vec(),
        // An output that is cut off.
        2 => first[..random.usize(..=first.len())].to_vec(),
        // Two outputs, one after the other.
        3 => [first, second].concat(),
        // The first lines of one, and the last lines of the other.
        4 => {
            let mut head = lines(first);
            head.truncate(random.usize(..=head.len()));
            let second_lines = lines(second);
            let tail = &second_lines[random.usize(..=second_lines.len())..];
            [head.concat(), tail.concat()].concat()
        }
        // About half of the lines of both.
        _ => {
            let mut kept = [lines(first), lines(second)].concat();
            kept.retain(|_| random.bool());
            kept.concat()
        }
    }
}

impl Endings {
    /// Checks a result of `decode --json` against the optimum, and counts it.
    fn check_and_count(&mut self, ran: &RunOutput, optimum: Option<usize>, context: &str) {
        let context = format!("{context}: {}{}", ran.out, ran.err);
        assert!(!ran.err.contains("panicked"), "{context}");
        match ran.code {
            0 => {
                let optimum = optimum.expect(&context);
                let result = ran.json();
                assert!(result["optimal"] != true || result["moves"] == optimum, "{context}");
                self.solved += 1;
            }
            1 => {
                assert!(optimum.is_none(), "{context}");
                self.unsolvable += 1;
            }
            2 => {
                self.errors += 1;
                return;
            }
            3 => self.unknown += 1,
            code => panic!("exit code {code}: {context}"),
        }
        let bound = ran.json()["lower_bound"].as_u64().unwrap_or(0) as usize;
        assert!(optimum.is_none_or(|optimum| bound <= optimum), "{context}");
    }
}

/// Where some outputs come from.
struct OutputSource {
    variant: Variant,
    /// The file that each problem is encoded to. Its ending chooses the format.
    file: String,
    /// A command line that prints an answer to that file.
    solver: &'static str,
}

impl OutputSource {
    fn for_cnf(solver: &'static str) -> Self {
        Self { variant: Variant::Standard, file: "p.cnf".to_owned(), solver }
    }

    /// Keeps what the solver prints for each of some problems, and decodes garbled outputs with `flags`.
    fn decode_garbled(&self, seed: u64, flags: &str) -> Endings {
        let Self { variant, file, solver } = self;
        let dir = TestDir::new();
        let problems = similar_problems(seed, *variant);
        let mut outputs = Vec::new();
        for (index, known) in problems.iter().enumerate() {
            dir.write("problem", draw_problem(&known.problem));
            dir.run(&format!(
                "pegsat encode problem --plain -o {file} && ({solver}) > output; mv {file} {index}"
            ))
            .expect(0, "");
            outputs.push(std::fs::read(dir.path("output")).unwrap());
        }
        let mut random = Rng::with_seed(seed);
        let mut endings = Endings::default();
        for trial in 0..scaled(TRIALS) {
            let index = trial % problems.len();
            // Each problem first gets its own output, unchanged.
            let output =
                if trial < problems.len() { outputs[index].clone() } else { garbled(&mut random, &outputs) };
            dir.write("output", output);
            let ran = dir.run(&format!("pegsat decode {index} {flags} output --json"));
            endings.check_and_count(&ran, problems[index].optimum, &format!("{solver}, trial {trial}"));
        }
        endings
    }
}

#[test]
fn no_mixed_output_gives_a_wrong_verdict() {
    let mut sources = Vec::new();
    for solver in SAT_SOLVERS {
        sources.push(OutputSource::for_cnf(solver.answering));
    }
    for solver in MODEL_SOLVERS {
        let variant = if solver.ending == "lp" { Variant::Standard } else { Variant::LongHop };
        sources.push(OutputSource {
            variant,
            file: format!("m.{}", solver.ending),
            solver: solver.answering,
        });
    }
    for solver in ["rc2.py -vv p.wcnf", "rc2.py -vv --vnew p.wcnf"] {
        sources.push(OutputSource { variant: Variant::LongHop, file: "p.wcnf".to_owned(), solver });
    }
    // This one prints a model as a Python list.
    sources.push(OutputSource::for_cnf(
        "cadical -q p.cnf | tr -d 'v\\n' | sed '/^s SAT/{s/^s [A-Z]* /[/; s/ 0$/]/; s/ /, /g}'",
    ));
    for (seed, source) in (0..).zip(sources) {
        let endings = source.decode_garbled(seed, "");
        assert!(
            endings.solved >= 2 && endings.unsolvable >= 2 && endings.errors >= 2,
            "{}: {endings:?}",
            source.solver
        );
    }
}

#[test]
fn no_mixed_refutation_gives_a_wrong_verdict() {
    let binary_drat = "cadical p.cnf proof > log; cat proof";
    let text_drat = "cadical --no-binary p.cnf proof > log; cat proof";
    let lrat = "cadical p.cnf drat > log; : > proof; rate --skip-unit-deletions --lrat proof p.cnf drat > log; cat proof";
    for (seed, solver) in (0..).zip([binary_drat, text_drat, lrat]) {
        let endings = OutputSource::for_cnf(solver).decode_garbled(seed, "--refutation");
        assert!(endings.unsolvable >= 2 && endings.errors >= 2, "{solver}: {endings:?}");
    }
}

#[test]
fn no_mixed_answers_to_cubes_give_a_wrong_verdict() {
    let dir = TestDir::new();
    let problems = similar_problems(0, Variant::Standard);
    let mut outputs = Vec::new();
    for (index, known) in problems.iter().enumerate() {
        dir.write("problem", draw_problem(&known.problem));
        dir.run(&format!(
            "pegsat encode problem --plain --cubes 2 -o {index}; SOLVER=minisat sh {index}/parallel.sh"
        ))
        .expect(0, "");
        for part in 1..=2 {
            let stamped = dir.read(&format!("{index}/cube-0000{part}.out"));
            let without_stamp = stamped.lines().last().unwrap();
            outputs.push(without_stamp.as_bytes().to_vec());
            outputs.push(stamped.into_bytes());
        }
        outputs.push(b"UNSAT\n".to_vec());
    }
    let mut random = Rng::with_seed(0);
    let mut endings = Endings::default();
    for trial in 0..scaled(CUBE_TRIALS) {
        let index = trial % problems.len();
        let ran = dir.run(&format!("pegsat decode {index} --json"));
        endings.check_and_count(&ran, problems[index].optimum, &format!("trial {trial}"));
        let part = random.u8(1..=2);
        dir.write(&format!("{index}/cube-0000{part}.out"), garbled(&mut random, &outputs));
    }
    let Endings { solved, unsolvable, errors, unknown } = endings;
    assert!(solved >= 2 && unsolvable >= 2 && errors >= 2 && unknown >= 2, "{endings:?}");
}
