//! `pegsat sat` against other programs, on random formulas that are not about pegs.

use fastrand::Rng;
use pegsat_oracle::{scaled, seeds};

use crate::run::TestDir;

const FORMULAS: usize = 200;
const SATISFIABLE: i32 = 10;
const UNSATISFIABLE: i32 = 20;
/// Random 3-SAT has this many variables for each unit of size.
const VARIABLES_PER_SIZE: i32 = 20;
/// It has this many clauses for each unit of size. At 4.25 clauses to a variable, about half the formulas have a model.
const CLAUSES_PER_SIZE: i32 = 85;

/// A clause, with its literals as DIMACS writes them.
type Clause = Vec<i32>;

/// Each pigeon sits in a hole, and no two share one. There are as many pigeons as holes, or one more.
fn pigeons(random: &mut Rng, holes: i32) -> Vec<Clause> {
    let pigeons = holes + random.i32(0..2);
    let sits_in = |pigeon: i32, hole: i32| pigeon * holes + hole;
    let mut clauses = Vec::new();
    for pigeon in 0..pigeons {
        clauses.push((1..=holes).map(|hole| sits_in(pigeon, hole)).collect());
    }
    for one in 0..pigeons {
        for other in 0..one {
            for hole in 1..=holes {
                clauses.push(vec![-sits_in(one, hole), -sits_in(other, hole)]);
            }
        }
    }
    clauses
}

/// Two chains that add up the parity of the same inputs, in different orders. Each must come to a random value.
fn parity_chains(random: &mut Rng, input_count: i32) -> Vec<Clause> {
    let mut inputs: Vec<i32> = (1..=input_count).collect();
    let mut last_variable = input_count;
    let mut clauses = Vec::new();
    for _ in 0..2 {
        random.shuffle(&mut inputs);
        let mut parity = inputs[0];
        for &input in &inputs[1..] {
            last_variable += 1;
            let sum = last_variable;
            clauses.push(vec![-parity, -input, -sum]);
            clauses.push(vec![parity, input, -sum]);
            clauses.push(vec![parity, -input, sum]);
            clauses.push(vec![-parity, input, sum]);
            parity = sum;
        }
        clauses.push(vec![with_random_sign(random, parity)]);
    }
    clauses
}

fn three_sat(random: &mut Rng, size: i32) -> Vec<Clause> {
    let mut clauses = Vec::new();
    for _ in 0..CLAUSES_PER_SIZE * size {
        let mut clause = Vec::new();
        for _ in 0..3 {
            let variable = random.i32(1..=VARIABLES_PER_SIZE * size);
            clause.push(with_random_sign(random, variable));
        }
        clauses.push(clause);
    }
    clauses
}

fn with_random_sign(random: &mut Rng, variable: i32) -> i32 {
    if random.bool() { variable } else { -variable }
}

/// A formula of one of those three kinds, in DIMACS.
fn formula(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let size = random.i32(3..=7);
    let clauses = match seed % 4 {
        0 => pigeons(&mut random, size),
        1 => parity_chains(&mut random, 3 * size),
        _ => three_sat(&mut random, size),
    };
    let variables = clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap();
    let mut text = format!("p cnf {variables} {}\n", clauses.len());
    for clause in clauses {
        for lit in clause {
            text += &format!("{lit} ");
        }
        text += "0\n";
    }
    text
}

#[test]
fn pegsat_sat_agrees_with_cadical_and_rate_accepts_its_proofs() {
    let dir = TestDir::new();
    let mut refuted = 0;
    for seed in seeds(FORMULAS) {
        dir.write("f.cnf", formula(seed));
        let code = dir.run("cadical -q f.cnf").code;
        let threads = 1 + seed % 3;
        dir.run(&format!("pegsat sat f.cnf --threads {threads} --proof f.drat > f.out")).expect(code, "");
        if code == UNSATISFIABLE {
            dir.run("rate f.cnf f.drat").expect(0, "s VERIFIED");
            refuted += 1;
        } else {
            dir.run("cadical -q -r f.out f.cnf").expect(SATISFIABLE, "");
        }
    }
    let formulas = scaled(FORMULAS);
    assert!((formulas / 4..3 * formulas / 4).contains(&refuted), "{refuted} of {formulas}");
}
