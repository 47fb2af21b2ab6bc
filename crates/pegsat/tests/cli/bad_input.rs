//! Bad arguments and input: exit 2, the cause and the place, and no result.

use crate::run::{Desk, run};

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
        ("solve --symmetry sequence=30", "pass the limit"),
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
    let desk = Desk::new();
    desk.write("p.cnf", "old");
    desk.run("pegsat encode --empty a1 -o p.cnf").expect(2, "not on the board");
    desk.run("trap '' XFSZ; ulimit -f 20; pegsat encode -o p.cnf").expect(2, "cannot write p.cnf");
    assert_eq!(desk.read("p.cnf"), "old");
    assert_eq!(desk.run("ls -A").out, "p.cnf\ntmp\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let ran = run("(pegsat encode; echo exit $? >&2) | head -1").expect(0, "c pegsat cnf 1");
    assert_eq!(ran.err, "exit 0\n");
}
