//! `--encoder` and `test-encoder`, with small scripts as encoders. `tests/external` has the example in Python.

use crate::run::{TestDir, elements};

/// The formula for the one jump of `XX.`.
const ONE_JUMP: &str = "cat > request; printf 'c step\\nc jump 1 a1 c1\\np cnf 1 1\\n1 0\\n'";
/// A formula that has only the empty clause.
const NO_MODEL: &str = "printf 'p cnf 0 1\\n0\\n'";
const ENCODER: &str = "--encoder 'sh encoder.sh'";

/// A folder with this script as `encoder.sh`, a solvable puzzle `row`, and an unsolvable puzzle `lost`.
fn with_encoder(script: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write("encoder.sh", script);
    dir.write("row", "XX.\n");
    dir.write("lost", "X.X\n");
    dir
}

#[test]
fn an_encoder_gets_the_problem_and_its_model_is_replayed() {
    let dir = with_encoder(ONE_JUMP);
    dir.run(&format!("pegsat solve row {ENCODER} --json"))
        .expect(0, "\"encoding\":\"encoder\"")
        .expect(0, "[[\"a1\",\"c1\"]]");
    let request = r#"{"format":1,"holes":["a1","b1","c1"],"jumps":[["a1","b1","c1"],["c1","b1","a1"]],"start":["a1","b1"],"goal":{"full":[],"empty":[],"pegs":1,"stuck":false},"horizon":1}"#;
    assert_eq!(dir.read("request"), format!("{request}\n"));
    assert_eq!(dir.run("pegsat encode row --format json").out, format!("{request}\n"));
    dir.run(&format!("pegsat encode row {ENCODER} -o p.cnf --names; pegsat sat p.cnf | pegsat decode p.cnf"))
        .expect(0, "1. a1-c1");
    dir.run("pegsat explain p.cnf").expect(0, "jump(1,a1-c1)");
    dir.run(&format!("pegsat solve lost {ENCODER}")).expect(2, "a model of its formula is no plan");
}

#[test]
fn an_encoders_unsat_gets_a_second_opinion() {
    let dir = with_encoder(NO_MODEL);
    dir.run(&format!("pegsat solve lost {ENCODER} --json")).expect(1, "\"checked\":true");
    for variant in ["standard", "fools", "fewest-pegs"] {
        dir.run(&format!("pegsat solve row --variant {variant} {ENCODER}")).expect(2, "verdict is false");
    }
    dir.run(&format!("pegsat solve row --horizon 0 {ENCODER}")).expect(3, "Unknown");
    // A refutation of its formula says nothing of the game.
    dir.run(&format!("pegsat encode row {ENCODER} -o p.cnf; pegsat sat p.cnf --proof p.drat | pegsat decode p.cnf --refutation p.drat")).expect(2, "verdict is false");
}

#[test]
fn an_encoder_that_misbehaves_gives_no_verdict() {
    for (script, code, cause) in [
        (&*format!("{NO_MODEL}; echo oops >&2; exit 1"), 2, "exit status: 1 and said \"oops\""),
        ("kill -SEGV $$", 2, "SIGSEGV"),
        ("true", 2, "no `p cnf` header"),
        ("printf 'p cnf 1 2\\n1 0\\n'", 2, "cut off"),
        ("printf 'c step\\nc jump 1 no such\\np cnf 1 0\\n'", 2, "line 2: in the `c jump` comment"),
        ("printf 'c step\\nc jump 1 a1 b1 c1\\np cnf 1 0\\n'", 2, "in the `c jump` comment"),
        ("echo at line 7 >&2; echo no such key >&2; exit 1", 2, "at line 7"),
        ("yes c chatter", 2, "more than the limit"),
        ("sleep 1000", 3, "the time ran out"),
    ] {
        let dir = with_encoder(script);
        let limit = if code == 3 { "--timeout 0.1" } else { "" };
        for command in [
            &*format!("solve row {ENCODER}"),
            &format!("encode row {ENCODER} -o p.cnf"),
            "test-encoder 'sh encoder.sh' --problems 1",
        ] {
            dir.run(&format!("pegsat {command} {limit}")).expect(code, cause);
        }
        assert!(!dir.path("p.cnf").exists());
    }
    with_encoder("")
        .run("pegsat solve --encoder no-such-program")
        .expect(2, "cannot run \"no-such-program\"");
}

#[test]
fn what_an_encoder_cannot_honour_is_refused() {
    for flags in [
        "--variant long-hop",
        "--proof p",
        "--amo binary",
        "--encoding graph",
        "--pagoda auto",
        "--symmetry board",
    ] {
        with_encoder(ONE_JUMP)
            .run(&format!("pegsat solve row {flags} {ENCODER}"))
            .expect(2, "an encoder cannot take");
    }
    with_encoder(ONE_JUMP).run(&format!("pegsat encode row --reach c1 {ENCODER}")).expect(2, "--horizon N");
}

#[test]
fn a_failure_is_shrunk() {
    for (script, kind) in [(NO_MODEL, "lost"), ("echo p cnf 0 0", "illegal")] {
        let failed =
            with_encoder(script).run("pegsat test-encoder 'sh encoder.sh' --json").expect(1, kind).json();
        assert_eq!(failed["reason"]["kind"], kind);
        assert_eq!(elements(&failed["problem"]["holes"]).len(), 1);
    }
}
