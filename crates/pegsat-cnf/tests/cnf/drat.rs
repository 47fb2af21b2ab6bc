//! The DRAT checker.

use fastrand::Rng;
use pegsat_cnf::drat::{self, DratError};
use pegsat_cnf::{Cnf, dimacs};
use pegsat_oracle::{scaled, seeds};

/// All four clauses over two variables. One of them is guarded by a third variable, which is true.
const SQUARE: &str = "p cnf 3 5\n3 0\n1 2 -3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

fn formula(text: &str) -> Cnf {
    dimacs::read(&mut text.as_bytes(), 100).unwrap()
}

fn check(text: &str, proof: &[u8]) -> Result<(), String> {
    drat::check(&formula(text), proof).map_err(|error| error.to_string())
}

#[test]
fn valid_proofs_pass() {
    // The third defines a new variable, which only the RAT property allows.
    for proof in [&b"1 0\n0\n"[..], b"a\x02\x00d\x02\x05\x00a\x00", b"4 -1 0\n-4 1 0\n4 0\nd 7 8 0\n0"] {
        assert_eq!(check(SQUARE, proof), Ok(()));
    }
}

#[test]
fn flawed_proofs_fail() {
    for (proof, flaw) in [
        (&b"0\n"[..], "step 1 does not follow"),
        (b"", "it ends after 0 steps"),
        (b"1 0\n", "it ends after 1 steps"),
        (b"1 0\n2", "step 2 is cut off"),
        (b"a\x02\x00a\x82", "step 2 is cut off"),
        (b"1 x 0", "step 1 is cut off or malformed"),
        (b"d -2 1 0\n1 0\n0\n", "step 2 does not follow"),
    ] {
        assert!(check(SQUARE, proof).unwrap_err().starts_with(flaw), "{proof:?}");
    }
}

fn random_literal(variables: i32, random: &mut Rng) -> i32 {
    let variable = random.i32(1..=variables);
    if random.usize(..2) == 0 { variable } else { -variable }
}

/// A line of DIMACS with the literal `first`, and up to two more over four variables.
fn random_clause(first: i32, random: &mut Rng) -> String {
    let mut line = format!("{first} ");
    for _ in 0..random.usize(..3) {
        line += &format!("{} ", random_literal(4, random));
    }
    line + "0\n"
}

/// Whether every step of a proof was accepted, for a formula that no proof may refute.
fn has_only_valid_steps(result: Result<(), DratError>) -> bool {
    match result {
        Err(DratError::Unfinished(_)) => true,
        Err(DratError::Unjustified(_)) => false,
        Err(error) => panic!("the proof is well formed, and yet: {error}"),
        Ok(()) => panic!("a satisfiable formula was refuted"),
    }
}

#[test]
fn no_proof_refutes_a_satisfiable_formula() {
    const FORMULAS: usize = 3000;
    let mut accepted_steps = 0;
    for seed in seeds(FORMULAS) {
        let mut random = Rng::with_seed(seed);
        // Every clause has a positive literal, so the formula has a model.
        let clauses = [1, 2, 3, 4, 1, 2].map(|first| random_clause(first, &mut random));
        let text = format!("p cnf 5 6\n{}", clauses.concat());
        let cnf = formula(&text);
        // The proof grows by each random step that the checker accepts.
        let mut proof = String::new();
        for _ in 0..30 {
            let first = random_literal(5, &mut random);
            let step = if random.u8(..4) == 0 {
                format!("d {}", clauses[random.usize(..clauses.len())])
            } else {
                random_clause(first, &mut random)
            };
            if has_only_valid_steps(drat::check(&cnf, format!("{proof}{step}").as_bytes())) {
                proof += &step;
                accepted_steps += 1;
            }
        }
        let result = drat::check(&cnf, format!("{proof}0\n").as_bytes());
        assert!(matches!(result, Err(DratError::Unjustified(_))), "{text}{proof}");
    }
    assert!(accepted_steps > 10 * scaled(FORMULAS), "only {accepted_steps} steps were accepted");
}

/// A proof in binary DRAT, and its file of hints.
#[derive(Clone)]
struct HintedProof {
    steps: Vec<u8>,
    hints: Vec<u8>,
    /// The number of the last clause.
    last_clause: u8,
}

impl HintedProof {
    /// With more clauses, a hint would not fit in one byte.
    const MOST_CLAUSES: u8 = 60;

    /// This proof, with one more step that has random literals and random hints.
    fn with_random_step(&self, random: &mut Rng) -> Self {
        let mut longer = self.clone();
        let is_deletion = random.u8(..30) == 0;
        if is_deletion {
            longer.steps.push(b'd');
        } else {
            longer.steps.push(b'a');
            longer.last_clause += 1;
        }
        for _ in 0..random.usize(..3) {
            // These are the codes of the literals over four variables.
            longer.steps.push(random.u8(2..10));
        }
        longer.steps.push(0);
        for _ in 0..random.usize(..5) {
            let code = 2 * random.u8(1..=self.last_clause);
            let is_negative = random.u8(..4) == 0;
            longer.hints.push(if is_negative { code + 1 } else { code });
        }
        longer.hints.push(0);
        longer
    }
}

/// The kernel is all that is trusted, so it must hold against any hints at all.
#[test]
fn no_hints_refute_a_satisfiable_formula() {
    const PROOFS: usize = 300;
    let cnf = formula("p cnf 3 4\n1 2 0\n1 -2 3 0\n-1 2 0\n-3 -1 2 2 0\n");
    let mut accepted_steps = 0;
    for seed in seeds(PROOFS) {
        let mut random = Rng::with_seed(seed);
        let mut proof = HintedProof { steps: Vec::new(), hints: Vec::new(), last_clause: 4 };
        for _ in 0..400 {
            let longer = proof.with_random_step(&mut random);
            let result = drat::follow(&cnf, &longer.steps[..], &longer.hints[..], &mut |_| Ok(()));
            if has_only_valid_steps(result) && proof.last_clause < HintedProof::MOST_CLAUSES {
                proof = longer;
                accepted_steps += 1;
            }
        }
    }
    assert!(accepted_steps > 17 * scaled(PROOFS), "only {accepted_steps} steps were accepted");
}

#[test]
fn every_dialect_of_refutation_is_checked() {
    let verify = |proof: &[u8]| drat::verify(&formula(SQUARE), proof).map_err(|error| error.to_string());
    for proof in [
        &b"c a comment\n\n1 0\nc another\n0\n"[..],
        b"o proof DRUP\r\n1 0\r\ns UNSATISFIABLE\r\n",
        b"a\x02\x00",
        b"c before binary\na\x02\x00",
        b"%RUPD32 3 5\n1 0\n",
        b"c LRAT, with a gap\n5 d 0\n9 1 0 1 2 3 0\n9 d 2 3 0\n10 0 9 4 5 0\n",
        b"a\x12\x02\x00\x02\x04\x06\x00d\x04\x00a\x14\x00\x12\x08\x0a\x00",
        b"a\x06\x02\x00\x02\x04\x06\x00a\x07\x00\x0c\x08\x0a\x00",
    ] {
        assert_eq!(verify(proof), Ok(()), "{proof:?}");
    }
    for (proof, flaw) in [
        (&b"c nothing\n"[..], "it ends after 0 steps"),
        (b"9 1 0 1 2 3 0\n", "it ends after 1 steps"),
        (b"9 1 0 1 2 0\n10 0 9 4 5 0\n", "step 1 does not follow"),
        (b"9 1 0 1 2 3 0\n10 0 6 4 5 0\n", "step 2 does not follow"),
        (b"9 1 0 1 2 3 0\n9 d 4 0\n10 0 9 4 5 0\n", "step 3 does not follow"),
        (b"9 1 0 1 2 3 0\n10 0 9 4", "step 2 is cut off"),
        (b"o 1 3 0\n", "it is in FRAT"),
        (b"o\x02\x06\x00", "it is in FRAT"),
    ] {
        assert!(verify(proof).unwrap_err().starts_with(flaw), "{proof:?}");
    }
}
