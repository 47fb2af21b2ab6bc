//! Formulas to test solvers on.

use fastrand::Rng;
use pegsat_cnf::{Cnf, Lit};

fn random_clause(length: usize, variables: usize, random: &mut Rng) -> Vec<Lit> {
    (0..length).map(|_| Lit::variable(random.usize(1..=variables)).equals(random.bool())).collect()
}

/// A formula of at most ten variables. Some variables are in no clause, and some clauses repeat a variable.
pub fn tiny_formula(seed: u64) -> Cnf {
    const LENGTHS: [usize; 8] = [1, 2, 3, 3, 3, 3, 3, 4];
    let mut random = Rng::with_seed(seed);
    let variables = random.usize(1..=9);
    let unused_variables = random.usize(..2);
    let mut cnf = Cnf::with_variables(variables + unused_variables);
    for _ in 0..random.usize(..5 * variables) {
        let length = LENGTHS[random.usize(..LENGTHS.len())];
        cnf.add(random_clause(length, variables, &mut random));
    }
    cnf
}

/// A formula with about as many clauses as make half of such formulas unsatisfiable.
/// Those of the first seeds are hard enough for several reductions of the learnt clauses.
pub fn threshold_formula(seed: u64) -> Cnf {
    let mut random = Rng::with_seed(seed);
    let variables = if seed < 4 { 190 } else { random.usize(20..110) };
    let clauses = variables * 41 / 10;
    let binary_clauses = variables / 8;
    let mut cnf = Cnf::with_variables(variables);
    for index in 0..clauses {
        let length = if index < binary_clauses { 2 } else { 3 };
        cnf.add(random_clause(length, variables, &mut random));
    }
    cnf
}

/// The pigeonhole formula: one pigeon more than there are holes, and no two in a hole. It has no model.
pub fn pigeons(holes: usize) -> Cnf {
    let mut cnf = Cnf::with_variables((holes + 1) * holes);
    let sits_in = |pigeon: usize, hole: usize| Lit::variable(pigeon * holes + hole);
    for pigeon in 0..=holes {
        cnf.add((1..=holes).map(|hole| sits_in(pigeon, hole)));
        for earlier in 0..pigeon {
            for hole in 1..=holes {
                cnf.add([!sits_in(earlier, hole), !sits_in(pigeon, hole)]);
            }
        }
    }
    cnf
}

/// A formula that no solver refutes in a lifetime. A run on it returns only if it is stopped.
pub fn endless_formula() -> Cnf {
    pigeons(30)
}
