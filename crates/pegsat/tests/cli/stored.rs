//! Files as each format version wrote them. They must open in every later pegsat: never write them again.

use crate::run::run;

const STORED: &str = "cd $ROOT/crates/pegsat/tests/stored";

#[test]
fn cnf_format_1_decodes() {
    run(&format!("{STORED}; pegsat decode cnf-1/sweep.cnf cnf-1/sweep.out"))
        .expect(0, "1. d1-b1\n2. f1-d1\n3. a1-c1\n4. d1-b1\n");
    run(&format!("{STORED}; echo UNSAT | pegsat decode cnf-1/unsolvable.cnf")).expect(1, "Unsolvable");
}

#[test]
fn every_kind_of_step_in_cnf_format_1_decodes() {
    for encoding in ["trail", "state"] {
        run(&format!("{STORED}; pegsat decode cnf-1/{encoding}.cnf cnf-1/{encoding}.out"))
            .expect(0, "1. a1-c1-e1\n");
    }
}

#[test]
fn jumps_that_share_their_ends_in_cnf_format_1_decode() {
    run(&format!("{STORED}; pegsat decode cnf-1/ring.cnf cnf-1/ring.out")).expect(0, "1. v0 over v3 to v2\n");
}

#[test]
fn format_2_decodes_and_is_explained() {
    for name in ["row.cnf", "row.wcnf", "classic.wcnf"] {
        run(&format!("{STORED}; pegsat decode formula-2/{name} formula-2/{name}.out"))
            .expect(0, "1. a1-c1-e1\n");
    }
    run(&format!("{STORED}; pegsat explain formula-2/row.cnf formula-2/row.cnf.out"))
        .expect(0, "jump(2,c1-e1)");
    run(&format!("{STORED}; pegsat decode formula-2/army.cnf formula-2/army.cnf.out"))
        .expect(0, "3. c3-a3-a1\n");
    run(&format!("{STORED}; echo UNSAT | pegsat decode formula-2/folded.cnf")).expect(1, "Unsolvable");
}

#[test]
fn icnf_of_format_2_decodes() {
    run(&format!("{STORED}; pegsat decode formula-2/row.icnf formula-2/row.icnf.out"))
        .expect(0, "Solved: 2 jumps in 1 move. No plan has fewer moves");
}

#[test]
fn model_formats_1_decode() {
    for command in [
        "decode lp-1/row.lp lp-1/row.out",
        "decode minizinc-1/row.mzn minizinc-1/row.out",
        "decode wcnf-1/row.wcnf wcnf-1/row.out",
        "solve pddl-1/row.pddl",
    ] {
        run(&format!("{STORED}; pegsat {command}")).expect(0, "1. a1-c1-e1\n");
    }
}

#[test]
fn reports_read_back() {
    run(&format!("{STORED}; pegsat verify report.txt --plan report.txt"))
        .expect(0, "Valid: 2 jumps in 1 move");
    run(&format!("{STORED}; pegsat verify report.txt --plan report.json"))
        .expect(0, "Valid: 2 jumps in 1 move");
}

#[test]
fn cubes_of_each_format_are_gathered() {
    run(&format!("{STORED}; pegsat decode cubes-1")).expect(1, "Unsolvable");
    run(&format!("{STORED}; pegsat decode cubes-1 --proof $TMPDIR/p")).expect(2, "format 1 does not say");
    run(&format!("{STORED}; pegsat decode cubes-2 --proof $TMPDIR/p; pegsat check $TMPDIR/p"))
        .expect(0, "Valid: the problem is unsolvable");
}

/// These fail if an encoding or a constraint gives other clauses than it did. Such a change needs a new
/// revision of it, with the old one kept.
#[test]
fn proofs_of_each_format_are_checked() {
    let ran =
        run(&format!("{STORED}; for proof in proof-*/*; do pegsat check $proof || exit; done")).expect(0, "");
    assert_eq!(ran.out.matches("Valid: ").count(), 34);
}
