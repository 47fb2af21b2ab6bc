//! The DRAT checker.

use pegsat_cnf::{Cnf, dimacs, drat};

/// All four clauses over two variables, behind a third that is true.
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

#[test]
fn no_proof_refutes_a_satisfiable_formula() {
    let mut accepted_steps = 0;
    for seed in 0..3000 {
        let mut random = fastrand::Rng::with_seed(seed);
        // Every clause has a positive literal, so the formula has a model.
        let clause = |random: &mut fastrand::Rng, first: i32| {
            format!(
                "{first} {}0\n",
                (0..random.usize(..3))
                    .map(|_| format!("{} ", random.i32(1..=4) * [1, -1][random.usize(..2)]))
                    .collect::<Vec<_>>()
                    .concat()
            )
        };
        let clauses: Vec<String> = (0..6).map(|index| clause(&mut random, 1 + index % 4)).collect();
        let text = format!("p cnf 5 6\n{}", clauses.concat());
        let mut proof = String::new();
        for _ in 0..30 {
            let first = random.i32(1..=5) * [1, -1][random.usize(..2)];
            let step = if random.u8(..4) == 0 {
                format!("d {}", clauses[random.usize(..6)])
            } else {
                clause(&mut random, first)
            };
            if check(&text, format!("{proof}{step}").as_bytes()).unwrap_err().starts_with("it ends") {
                proof += &step;
                accepted_steps += 1;
            }
        }
        assert!(check(&text, format!("{proof}0\n").as_bytes()).is_err(), "{text}{proof}");
    }
    assert!(accepted_steps > 30_000);
}

/// The kernel is all that is trusted, so it must hold against any hints at all.
#[test]
fn no_hints_refute_a_satisfiable_formula() {
    let (cnf, mut accepted_steps) = (formula("p cnf 3 4\n1 2 0\n1 -2 3 0\n-1 2 0\n-3 -1 2 2 0\n"), 0);
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut proof, mut hints, mut clauses) = (Vec::new(), Vec::new(), 4);
        for _ in 0..400 {
            let deleted = random.u8(..30) == 0;
            let lits: Vec<u8> = (0..random.usize(..3)).map(|_| random.u8(2..10)).collect();
            let numbers: Vec<u8> = (0..random.usize(..5))
                .map(|_| 2 * random.u8(1..=clauses) + u8::from(random.u8(..4) == 0))
                .collect();
            let longer = [
                [&proof, &[if deleted { b'd' } else { b'a' }][..], &lits, &[0]].concat(),
                [&hints, &numbers[..], &[0]].concat(),
            ];
            let error = drat::follow(&cnf, &longer[0][..], &longer[1][..], &mut |_| Ok(())).unwrap_err();
            if error.to_string().starts_with("it ends") && clauses < 60 {
                [proof, hints] = longer;
                (clauses, accepted_steps) = (clauses + u8::from(!deleted), accepted_steps + 1);
            }
        }
    }
    assert!(accepted_steps > 5000);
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
