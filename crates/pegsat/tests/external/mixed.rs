//! Real solvers' outputs for small problems, swapped, cut short and mixed. None may give a wrong verdict.

use fastrand::Rng;
use pegsat_formats::diagram::draw_problem;
use pegsat_game::{Goal, Problem, Variant};
use pegsat_oracle::{self as oracle, samples};

use crate::models::OUTPUTS;
use crate::run::{Desk, Ran};
use crate::sat_solvers::SOLVERS;

const TRIALS: usize = 40;

/// Problems with the same board and start, so that their outputs look alike: two with plans, and two with none.
fn problems(seed: u64, variant: Variant) -> Vec<(Problem, Option<usize>)> {
    let kin = |seed: u64| {
        let problem = Problem { variant, prefix: Vec::new(), ..samples::problem(seed) };
        let reaching = |hole| Goal::reach(pegsat_game::Position::with_pegs(problem.board.size(), [hole]));
        let holes =
            problem.board.holes().filter(|&hole| !problem.start.has(hole) && problem.start.count() <= 7);
        let all = holes
            .map(|hole| Problem { goal: reaching(hole), ..problem.clone() })
            .map(|problem| (problem.clone(), oracle::optimum(&problem)));
        let (solvable, lost): (Vec<_>, Vec<_>) = all.partition(|(_, least)| least.is_some());
        Some([solvable.get(..2)?, lost.get(..2)?].concat())
    };
    (1000 * seed..).find_map(kin).unwrap()
}

/// One output, whole or cut short; or the pieces of two.
fn garbled(random: &mut Rng, outputs: &[Vec<u8>]) -> Vec<u8> {
    let [one, other] = [(); 2].map(|()| &outputs[random.usize(..outputs.len())]);
    let lines = |output: &[u8]| -> Vec<Vec<u8>> {
        output.split_inclusive(|&byte| byte == b'\n').map(<[u8]>::to_vec).collect()
    };
    let (ours, theirs) = (lines(one), lines(other));
    match random.u8(..6) {
        0 | 1 => one.clone(),
        2 => one[..random.usize(..=one.len())].to_vec(),
        3 => [&one[..], &other[..]].concat(),
        4 => {
            [&ours[..random.usize(..=ours.len())], &theirs[random.usize(..=theirs.len())..]].concat().concat()
        }
        _ => ours.into_iter().chain(theirs).filter(|_| random.bool()).flatten().collect(),
    }
}

/// Checks a result against the optimum, and gives its exit code.
fn judge(ran: &Ran, least: Option<usize>, context: &str) -> usize {
    assert!((0..=3).contains(&ran.code) && !ran.err.contains("panicked"), "{context}: {}", ran.err);
    if ran.code != 2 {
        let json = ran.json();
        let is_right = match ran.code {
            0 => {
                least.is_some()
                    && (json["optimal"] != true || json["moves"].as_u64() == least.map(|least| least as u64))
            }
            1 => least.is_none(),
            _ => true,
        };
        let bound = json["lower_bound"].as_u64().unwrap_or(0) as usize;
        assert!(is_right && least.is_none_or(|least| bound <= least), "{context}: {}", ran.out);
    }
    ran.code as usize
}

/// Writes each problem as `file`, keeps what `solver` prints for it, and decodes garbled outputs with `flags`.
fn mix(seed: u64, variant: Variant, file: &str, solver: &str, flags: &str) -> [usize; 4] {
    let (desk, problems, mut random) = (Desk::new(), problems(seed, variant), Rng::with_seed(seed));
    let mut outputs = Vec::new();
    for (index, (problem, _)) in problems.iter().enumerate() {
        desk.write("problem", draw_problem(problem));
        desk.run(&format!(
            "pegsat encode problem --plain -o {file} && ({solver}) > output; mv {file} {index}"
        ))
        .expect(0, "");
        outputs.push(std::fs::read(desk.path("output")).unwrap());
    }
    let mut codes = [0; 4];
    for trial in 0..TRIALS {
        let index = trial % problems.len();
        desk.write(
            "output",
            if trial < problems.len() { outputs[index].clone() } else { garbled(&mut random, &outputs) },
        );
        let ran = desk.run(&format!("pegsat decode {index} {flags} output --json"));
        codes[judge(&ran, problems[index].1, &format!("{solver}, trial {trial}"))] += 1;
    }
    codes
}

#[test]
fn no_mixed_output_gives_a_wrong_verdict() {
    let mut kinds: Vec<(Variant, String, &str)> =
        SOLVERS.map(|(_, solver)| (Variant::Standard, "p.cnf".to_owned(), solver)).into();
    kinds.extend(OUTPUTS.map(|(format, solver)| {
        (if format == "lp" { Variant::Standard } else { Variant::LongHop }, format!("m.{format}"), solver)
    }));
    kinds.extend(
        ["rc2.py -vv p.wcnf", "rc2.py -vv --vnew p.wcnf"]
            .map(|solver| (Variant::LongHop, "p.wcnf".to_owned(), solver)),
    );
    kinds.push((
        Variant::Standard,
        "p.cnf".to_owned(),
        "cadical -q p.cnf | tr -d 'v\\n' | sed '/^s SAT/{s/^s [A-Z]* /[/; s/ 0$/]/; s/ /, /g}'",
    ));
    for (seed, (variant, file, solver)) in (0..).zip(kinds) {
        let codes = mix(seed, variant, &file, solver, "");
        assert!(codes[0] >= 2 && codes[1] >= 2 && codes[2] >= 2, "{solver}: {codes:?}");
    }
}

#[test]
fn no_mixed_refutation_gives_a_wrong_verdict() {
    let lrat = "cadical p.cnf drat > log; : > proof; rate --skip-unit-deletions --lrat proof p.cnf drat > log; cat proof";
    for (seed, solver) in (0..).zip([
        "cadical p.cnf proof > log; cat proof",
        "cadical --no-binary p.cnf proof > log; cat proof",
        lrat,
    ]) {
        let codes = mix(seed, Variant::Standard, "p.cnf", solver, "--refutation");
        assert!(codes[1] >= 2 && codes[2] >= 2, "{solver}: {codes:?}");
    }
}

#[test]
fn no_mixed_answers_to_cubes_give_a_wrong_verdict() {
    let (desk, problems, mut random) = (Desk::new(), problems(0, Variant::Standard), Rng::with_seed(0));
    let mut outputs = Vec::new();
    for (index, (problem, _)) in problems.iter().enumerate() {
        desk.write("problem", draw_problem(problem));
        desk.run(&format!(
            "pegsat encode problem --plain --cubes 2 -o {index}; SOLVER=minisat sh {index}/parallel.sh"
        ))
        .expect(0, "");
        for part in 1..=2 {
            let stamped = desk.read(&format!("{index}/cube-0000{part}.out"));
            outputs.extend([stamped.lines().last().unwrap().into(), stamped.into_bytes()]);
        }
        outputs.push(b"UNSAT\n".to_vec());
    }
    let mut codes = [0; 4];
    for trial in 0..5 * TRIALS {
        let index = trial % problems.len();
        codes[judge(
            &desk.run(&format!("pegsat decode {index} --json")),
            problems[index].1,
            &format!("trial {trial}"),
        )] += 1;
        desk.write(&format!("{index}/cube-0000{}.out", random.u8(1..=2)), garbled(&mut random, &outputs));
    }
    assert!(codes.iter().all(|&count| count >= 2), "{codes:?}");
}
