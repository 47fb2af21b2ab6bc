//! `--names`, `--stats` and `explain`.

use crate::run::{TestDir, elements, run};

const SMALL: &str = "--board triangle:4 --empty a2 --goal b2";

#[test]
fn the_families_add_up_to_the_header() {
    let dir = TestDir::new();
    let stats = dir.run(&format!("pegsat encode {SMALL} --stats --json -o p.cnf")).json();
    for key in ["variables", "clauses"] {
        let sum: u64 = elements(&stats["families"]).iter().map(|family| family[key].as_u64().unwrap()).sum();
        assert_eq!(stats[key], sum, "{key}");
    }
    assert!(dir.read("p.cnf").contains(&format!("\np cnf {} {}\n", stats["variables"], stats["clauses"])));
    assert!(!dir.read("p.cnf").contains("varname"));
    assert!(!run(&format!("pegsat encode {SMALL} --stats")).expect(0, "frame_axioms").out.contains("p cnf"));
}

#[test]
fn names_change_nothing_but_comments() {
    let plain = run(&format!("pegsat encode {SMALL}")).out;
    let named = run(&format!("pegsat encode {SMALL} --names")).out;
    let others =
        named.lines().filter(|line| !line.starts_with("c varname ") && !line.starts_with("c family "));
    assert!(others.eq(plain.lines()));
    assert!(named.contains("\nc varname 1 peg(0,a1)\n") && named.contains("\nc family start 1-10\n"));
}

#[test]
fn models_cores_and_proofs_are_explained() {
    let dir = TestDir::new();
    for names in ["--names", ""] {
        dir.run(&format!("pegsat encode {SMALL} --plain {names} -o p.cnf")).expect(0, "");
        dir.run("pegsat explain p.cnf")
            .expect(0, "start: -peg(0,a2)\n")
            .expect(0, "effects: -jump(1,a1-a3) peg(1,a3)\n");
        let model = dir.run("pegsat sat p.cnf | pegsat explain p.cnf").expect(0, "\npeg(8,b2)\n").out;
        assert_eq!(model.matches("\njump(").count(), 8);
        dir.feed("pegsat explain p.cnf", "[1, -2, 3]").expect(0, "peg(0,a1)\npeg(0,b2)\n");
        dir.feed("pegsat explain p.cnf", "c a core\np cnf 11 2\n1 -11 0\n-2 0\n")
            .expect(0, "preconditions: peg(0,a1) -jump(1,a1-c3)\nstart: -peg(0,a2)\n");
        dir.feed("pegsat explain p.cnf", "1 2 0\nd 1 0\n0\n")
            .expect(0, "learnt: peg(0,a1) peg(0,a2)\ndelete start: peg(0,a1)\nlearnt: (the empty");
        dir.feed("pegsat explain p.cnf", "a\x02\x05\x00").expect(0, "learnt: peg(0,a1) -peg(0,a2)\n");
    }
    dir.feed("pegsat explain p.cnf", "1 2 0\n1 x 0\n").expect(2, "step 2");
    dir.run("pegsat encode --board triangle:5 | pegsat sat | pegsat explain p.cnf")
        .expect(2, "another formula");
    dir.feed("pegsat explain p.cnf", "s UNSATISFIABLE\n").expect(2, "has no model");
    dir.run("sed 's/^-2 0$/2 0/' p.cnf > q.cnf; pegsat explain q.cnf").expect(2, "encode it with --names");
}
