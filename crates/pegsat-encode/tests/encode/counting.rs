//! The clauses of each `--amo` and `--cardinality`, on which stored proofs depend.
//!
//! If a test here fails, proofs that users have stored would too. A changed encoding needs a new name.

use pegsat_cnf::{Amo, Cardinality, Counting};
use pegsat_encode::{ENCODINGS, Encoding, EncodingConfig, Rules};
use pegsat_game::{Goal, Position, Problem, catalog, checksum};

/// The checksum of one small task's formulas in every encoding that has steps.
fn checksum_under(counting: Counting) -> String {
    let board = catalog::board("triangle:5").unwrap();
    let start = Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]).complement();
    let goal = Goal::anything(board.size()).with_pegs(5);
    let task = Problem::new(board, start, goal).task();
    let rules = Rules { implied: true, balance: true, ..Rules::default() };
    let mut codes = Vec::new();
    for &encoding in ENCODINGS.iter().filter(|&&encoding| encoding != Encoding::COUNTS) {
        let config = EncodingConfig { horizon: 4, rules, counting, ..EncodingConfig::plain(encoding, &task) };
        let cnf = config.build(&task).unwrap().cnf;
        codes.extend(cnf.clauses().flatten().map(|lit| lit.code() as u64));
    }
    checksum(codes.into_iter())
}

#[test]
fn each_amo_gives_the_clauses_that_it_always_has() {
    let found =
        Amo::ALL.map(|amo| (amo.name(), checksum_under(Counting { amo: Some(amo), ..Counting::default() })));
    let expected = [
        ("pairwise", "fc2fd047ad0e414d"),
        ("ladder", "bb4996e292ec4d85"),
        ("binary", "215574361ed3b64e"),
        ("commander", "fac30f8755e390f7"),
        ("product", "ce120a539237294f"),
    ];
    assert_eq!(found, expected.map(|(name, sum)| (name, sum.to_owned())));
}

#[test]
fn each_cardinality_gives_the_clauses_that_it_always_has() {
    let found = Cardinality::ALL.map(|cardinality| {
        (
            cardinality.name(),
            checksum_under(Counting { cardinality: Some(cardinality), ..Counting::default() }),
        )
    });
    let expected = [
        ("sequential", "d988e91575c76c87"),
        ("totalizer", "b490ced6dbad493e"),
        ("network", "02858c1b1432e5b1"),
    ];
    assert_eq!(found, expected.map(|(name, sum)| (name, sum.to_owned())));
}
