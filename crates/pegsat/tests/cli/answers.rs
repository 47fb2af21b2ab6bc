//! Answers to formulas from a bundled solver, for the tests of `decode`.

use pegsat_cnf::{Answer, Lit, Unwatched, dimacs};
use pegsat_solvers::{Backend, Run};

use crate::run::TestDir;

/// Solves the text of a CNF file, and gives the answer as a solver would print it.
pub fn answer_to(formula: &str) -> String {
    let cnf = dimacs::read(&mut formula.as_bytes(), u64::MAX).unwrap();
    let Answer::Sat(model) = Backend::Batsat.solve(&cnf, Run::unlimited(0, &Unwatched)).unwrap() else {
        return "s UNSATISFIABLE\n".to_owned();
    };
    let mut values = Vec::new();
    for variable in 1..=cnf.variables() {
        let lit = Lit::variable(variable);
        values.push(lit.equals(model.holds(lit)).to_string());
    }
    format!("s SATISFIABLE\nv {} 0\n", values.join(" "))
}

/// Encodes a problem into the file `p.cnf`, and gives that formula's answer.
pub fn encode_and_answer(dir: &TestDir, arguments: &str) -> String {
    dir.run(&format!("pegsat encode -o p.cnf {arguments}")).expect(0, "");
    answer_to(&dir.read("p.cnf"))
}
