//! Bad arguments and input: exit 2, the cause and the place, and no result.

use crate::run::{TestDir, run};

#[test]
fn bad_arguments_name_the_cause() {
    for (arguments, cause) in [
        ("solve --board englsh", "--board: there is no board `englsh`: did you mean `english`?"),
        ("solve --board square:0", "whole numbers from 1"),
        ("solve --board rect:99999x99999", "the limit is 10000"),
        ("solve --empty a1", "--empty: the hole `a1` is not on the board"),
        ("solve --goal 34", "numbered from 1 to 33"),
        ("solve --reach 0,0", "--reach: the hole `0,0` is not on the board"),
        ("solve --pegs 1,2,3,4", "could be hole numbers or coordinates"),
        ("solve --pegs ''", "no hole is given"),
        ("solve --empty d4 --pegs d4", "use one"),
        ("solve --prefix 'd2-d4 d2-d4'", "--prefix: jump 2 (move 2), d2-d4, starts from an empty hole"),
        ("solve --prefix hello", "--prefix: expected moves"),
        ("solve --board triangle:5 --diagonal", "no diagonals"),
        ("solve --encoding swep", "sweep"),
        (
            "solve --encoding sweep --symmetry board --board french",
            "the sweep encoding cannot take --symmetry board",
        ),
        ("solve --symmetry none,board", "cannot be combined"),
        ("solve --timeout=-1", "number of seconds"),
        ("solve --threads 0", "--threads"),
        ("solve --solver no-such-solver", "cannot run the solver \"no-such-solver\""),
        ("solve missing.txt", "cannot read missing.txt"),
        ("solve .", "directory"),
        ("solve french", "use --board french"),
        ("encode --horizon 99999999", "the limit is 10000"),
        ("encode --board square:90", "the limit is 100000000"),
        ("encode -o nowhere/p.cnf", "cannot write nowhere/p.cnf"),
        ("verify - --plan -", "cannot both"),
        ("solve --svg nowhere/p.svg", "cannot write nowhere/p.svg"),
        ("solve --svg p --html p", "two outputs"),
        ("solve --encoding causal --pagoda paper", "it has no states"),
        ("solve --encoding state --symmetry independent", "it has no jump variables"),
        ("solve --encoding graph --symmetry sequence=3", "its steps are not single jumps"),
        ("solve --variant long-hop --symmetry sequence=3", "may have more moves"),
        ("solve --symmetry sequence", "needs a depth"),
        ("solve --board square:25 --symmetry sequence=30", "pass the limit"),
        ("solve --proof p --solver picosat", "must have {proof}"),
        ("encode --format lp --symmetry board", "model A cannot take --symmetry"),
        ("encode --format lp --variant long-hop", "does not count moves"),
        ("encode --format minizinc --encoding graph", "--encoding is for CNF"),
        ("encode --format pddl --variant fools", "STRIPS has no such goal"),
        ("encode --format pddl --pagoda paper", "PDDL cannot take"),
        ("encode --cubes 4", "--output"),
        ("search --order lax", "lex"),
        ("count --variant fools", "counts all solutions"),
        ("check nowhere", "proof.json"),
        ("solve /dev/zero", "larger than the limit"),
        ("decode /dev/zero", "longer than the limit"),
        ("slove", "solve"),
    ] {
        let ran = run(&format!("pegsat {arguments}")).expect(2, cause);
        assert_eq!(ran.out, "", "{arguments}");
    }
}

#[test]
fn a_failed_encode_leaves_the_old_file() {
    let dir = TestDir::new();
    dir.write("p.cnf", "old");
    dir.run("pegsat encode --empty a1 -o p.cnf").expect(2, "not on the board");
    dir.run("trap '' XFSZ; ulimit -f 20; pegsat encode -o p.cnf").expect(2, "cannot write p.cnf");
    assert_eq!(dir.read("p.cnf"), "old");
    assert_eq!(dir.run("ls -A").out, "p.cnf\ntmp\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let ran = run("(pegsat encode; echo exit $? >&2) | head -1").expect(0, "c pegsat formula 2");
    assert_eq!(ran.err, "exit 0\n");
}

#[test]
fn no_output_replaces_an_input() {
    let dir = TestDir::new();
    dir.write("own.txt", "XX.");
    dir.run("ln -s own.txt link; pegsat encode own.txt -o p.cnf; echo a1-c1 > plan").expect(0, "");
    for arguments in [
        "solve own.txt --svg ./own.txt",
        "search link --html own.txt",
        "encode own.txt -o link",
        "verify own.txt --plan plan --plan-out plan",
        "decode p.cnf --html p.cnf",
    ] {
        dir.run(&format!("pegsat {arguments}")).expect(2, "is an input, and would be overwritten");
    }
    dir.run("pegsat solve own.txt --svg new --html ./new").expect(2, "two outputs");
    assert_eq!(dir.read("own.txt"), "XX.");
    assert_eq!(dir.read("plan"), "a1-c1\n");
    dir.run("pegsat solve --board french --plan-out plan").expect(1, "what is there is from an earlier run");
}

#[test]
fn a_file_of_the_wrong_kind_is_named() {
    let dir = TestDir::new();
    dir.write("p.cnf.gz", b"\x1f\x8b\x08\0");
    dir.run("pegsat decode p.cnf.gz").expect(2, "compressed");
    dir.run("pegsat encode --board triangle:5 | pegsat solve -").expect(2, "a formula, not a puzzle");
    dir.run("pegsat solve --board triangle:5 | pegsat verify --plan -").expect(2, "the English one");
}

#[test]
fn a_doubtful_puzzle_is_never_read_in_silence() {
    let solve = |diagram: &str| TestDir::new().feed("pegsat solve -", diagram);
    solve("  XXX\n  XXX\nXXXXXXX\nXXX XXX\nXXXXXXX\n  XXX\n  XXX\n").expect(2, "the blank at d4 is no hole");
    solve("XXXX\n").expect(1, "note: the start has no empty hole");
    solve("XX.   ..X\n").expect(2, "--pair");
    solve("XX.   ..XX\n").expect(1, "note: the board has 2 parts");
    run("pegsat count --board triangle:5 --empty 1,2").expect(1, "for two holes' numbers, write \"1 2\"");
    assert_eq!(solve("XX.\n").expect(0, "Solved").err, "");
}

#[test]
fn every_answer_has_the_readers_guesses_and_strict_refuses_them() {
    let dir = TestDir::new();
    dir.write("own.txt", "XX.X\n");
    dir.write("rings.txt", "oo.o\n");
    dir.write("plan.txt", "a1-c1 d1-b1\n");
    let guess = "`o` is a peg, `.` is an empty hole; --symbols '.,o' gives 1 peg on 4 holes";
    for command in ["solve", "search", "hint", "survey", "verify --plan plan.txt", "count"] {
        dir.run(&format!("pegsat {command} own.txt --strict --json")).expect(0, "\"assumed\":[]");
        dir.run(&format!("pegsat {command} rings.txt --json"))
            .expect(0, &format!("\"assumed\":[\"{guess}\"]"));
        dir.run(&format!("pegsat {command} rings.txt --strict")).expect(2, "--symbols 'o,.' gives 3 pegs");
        let plain = dir.run(&format!("pegsat {command} rings.txt")).expect(0, guess);
        // The standard output of `count` is only its number.
        if command != "count" {
            assert!(plain.out.contains(&format!(".\nAssumed: {guess}.\n")), "{}", plain.out);
        }
    }
    dir.run("pegsat encode rings.txt --strict").expect(2, "no guess");
    dir.run(
        "pegsat solve rings.txt --html - | grep Assumed && pegsat solve rings.txt --svg - | grep Assumed",
    )
    .expect(0, "");
    dir.run("pegsat solve rings.txt > report && pegsat verify report --plan report --strict")
        .expect(0, "Valid");
    dir.run("echo 0-2 3-1 | pegsat verify own.txt --plan - --json")
        .expect(0, "[\"in the plan, the moves are read");
    dir.run("echo 0-2 3-1 | pegsat solve own.txt --warm-start - --strict").expect(2, "no guess");
}

#[test]
fn a_holes_name_stays_text_in_a_spreadsheet() {
    let table = TestDir::new()
        .feed("pegsat survey - --csv -", "edge @SUM(A1) +1+1\nedge +1+1 -1+1\nedge -1+1 =2\n")
        .expect(0, "'@SUM(A1)")
        .out;
    for field in table.split(['\n', ',']) {
        assert!(!field.trim_start_matches('"').starts_with(['=', '+', '-', '@']), "{table}");
    }
}
