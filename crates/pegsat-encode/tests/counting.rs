//! The clauses of each `--amo` and `--cardinality`, on which stored proofs depend.

use pegsat_cnf::{Amo, Cardinality, Counting};
use pegsat_encode::{ENCODINGS, EncodingConfig, Rules};
use pegsat_game::{Goal, Position, Problem, catalog, checksum};

/// If this fails, proofs that users have stored would too. A changed encoding needs a new name.
#[test]
fn each_choice_gives_the_clauses_that_it_always_has() {
    let board = catalog::board("triangle:5").unwrap();
    let start = Position::with_pegs(15, [catalog::usual_vacancy(&board)]).complement();
    let task = Problem::new(board, start, Goal::anything(15).with_pegs(5)).task();
    let amos = Amo::NAMED.map(|(_, amo)| Counting { amo: Some(amo), ..Counting::default() });
    let counts =
        Cardinality::NAMED.map(|(_, how)| Counting { cardinality: Some(how), ..Counting::default() });
    let sum = |counting: Counting| {
        let formulas = ENCODINGS.iter().filter(|encoding| encoding.name != "counts").map(|&encoding| {
            let rules = Rules { implied: true, balance: true, ..Rules::default() };
            EncodingConfig { horizon: 4, rules, counting, ..EncodingConfig::plain(encoding, &task) }
                .build(&task)
                .unwrap()
                .cnf
        });
        let codes =
            |cnf: pegsat_cnf::Cnf| cnf.clauses().flatten().map(|lit| lit.code() as u64).collect::<Vec<_>>();
        checksum(formulas.flat_map(codes))
    };
    let sums: Vec<String> = amos.into_iter().chain(counts).map(sum).collect();
    assert_eq!(
        sums,
        [
            "fc2fd047ad0e414d",
            "bb4996e292ec4d85",
            "215574361ed3b64e",
            "fac30f8755e390f7",
            "ce120a539237294f",
            "d988e91575c76c87",
            "b490ced6dbad493e",
            "02858c1b1432e5b1"
        ]
    );
}
