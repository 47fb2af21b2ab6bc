//! Files as each format version wrote them. They must open in every later pegsat: never write them again.

use crate::run::run;

const STORED: &str = "cd $ROOT/crates/pegsat/tests/stored";

#[test]
fn cnf_format_1_decodes() {
    run(&format!("{STORED}; pegsat decode cnf-1/sweep.cnf cnf-1/sweep.out"))
        .expect(0, "1. d1-b1\n2. f1-d1\n3. a1-c1\n4. d1-b1\n");
    run(&format!("{STORED}; echo UNSAT | pegsat decode cnf-1/unsolvable.cnf")).expect(1, "Unsolvable");
}
