//! Conditions, open starts and their variants, through the command.

use serde_json::{Value, json};

use crate::run::{TestDir, elements, run};

const CLASSICS: &str = "$ROOT/crates/pegsat-page/classics";
const ROW: &str = "--board rect:6x1 --pegs a1,b1,d1 --goal any";

#[test]
fn published_problems_give_their_results() {
    let result = |file: &str| run(&format!("pegsat solve {CLASSICS}/{file}.txt --json")).json();
    assert_eq!(result("french-interchange")["finish"], json!(["a4", "g4"]));
    assert_eq!(result("triangle-8")["last_move"], 18);
    assert_eq!(result("wiegleb-e5-e5")["status"], "unsolvable");
    assert_eq!(result("army-square-5")["reason"]["kind"], "pagoda");
    for (file, least) in [("triangle-6", 9), ("army-square-4", 20), ("army-hexagonal-5", 17)] {
        let found = result(file);
        assert_eq!(found["lower_bound"], least, "{file}");
        assert_eq!(found["optimal"], true, "{file}");
    }
}

#[test]
fn what_is_printed_reads_back_with_its_conditions() {
    for flags in [
        "--board triangle:5 --carry a5:a1 --watch a5 --last-move 2 --long-move 3",
        "--board triangle:4 --empty any --variant longest-last-move",
        "--board cycle:6 --empty any --carry v1:any --variant long-hop",
        "--board path:5 --pegs none --maybe v0,v1,v2 --reach v3 --variant smallest-army",
        "--board box:3x1x3 --start-pegs 3 --goal a1",
        "--board hoppers --maybe c1,c5 --start-pegs 11 --reach c3 --variant fewest-jumps --prefix a3-c3",
    ] {
        let dir = TestDir::new();
        let first = dir
            .run(&format!("pegsat solve {flags} --threads 1 --steps --proof p | tee report"))
            .expect(0, "Solved");
        let problem = first.out.split("Solved").next().unwrap();
        for command in ["pegsat verify report --plan report --strict", "pegsat check p"] {
            let ran = dir.run(command).expect(0, "Valid");
            assert!(ran.out.starts_with(problem), "{flags}: {command}");
        }
    }
}

#[test]
fn verify_names_the_condition_and_the_jump() {
    for (flags, plan, condition, jump) in [
        ("--carry b1:any", "a1-c1-e1", "carry b1:any", 1),
        ("--carry a1:c1", "a1-c1-e1", "carry a1:c1", 2),
        ("--watch d1", "a1-c1-e1", "watch d1", 2),
        ("--watch a1", "a1-c1 d1-b1", "watch a1", 2),
        ("--last-move 2", "a1-c1 d1-b1", "last-move 2", 2),
        ("--long-move 2", "a1-c1 d1-b1", "long-move 2", 2),
    ] {
        let ran = run(&format!("echo {plan} | pegsat verify {ROW} {flags} --plan - --json"))
            .expect(1, &format!("jump {jump} "));
        let reason = &ran.json()["reason"];
        assert_eq!(reason["kind"], "condition");
        assert_eq!(reason["condition"], condition);
        assert_eq!(reason["jump"], jump);
    }
    run("echo 'a1-c1 f1-d1' | pegsat verify --board rect:6x1 --empty any --reach c1 --plan -")
        .expect(1, "lands on a peg");
}

#[test]
fn nonsense_is_refused_and_the_impossible_is_unsolvable() {
    for (flags, message) in [
        ("--carry d4:d2", "--carry: d4 starts empty"),
        ("--watch d4", "--watch: d4 starts empty"),
        ("--watch d2,d3", "expected one hole"),
        ("--carry d2", "expected FROM:TO"),
        ("--carry d2:z9", "not on the board"),
        ("--carry d2:d4,d6:d4", "two pegs are carried to d4"),
        ("--carry d2:d4 --carry d2:d6", "carried twice"),
        ("--last-move 0", "a whole number from 1"),
        ("--long-move 99999", "the limit is"),
        ("--empty d4 --start-pegs 5", "the start is fixed"),
        ("--maybe d2,d3 --start-pegs 5", "from 30 to 32 pegs"),
        ("--empty any --start-pegs 5", "use one"),
        ("--variant smallest-army", "needs holes that may start either way"),
    ] {
        run(&format!("pegsat solve {flags}")).expect(2, message);
    }
    run("printf 'start\\nXX.\\ncarry c1:a1\\n' | pegsat solve -").expect(2, "line 3");
    for (flags, message) in [
        ("--carry d3:d4", "no jumps lead the peg on d3 to d4"),
        ("--carry d2:d6", "which the goal leaves empty"),
        ("--carry d2:any,d6:any", "more pegs are carried"),
        ("--last-move 40", "one of 31 at most"),
        ("--carry d3:any --goal any --prefix d2-d4", "has broken a condition"),
        ("--last-move 12", "unsatisfiable"),
    ] {
        run(&format!("pegsat solve {flags} --proof p; pegsat check p")).expect(0, message);
    }
}

#[test]
fn what_cannot_honour_them_refuses_them() {
    for extra in ["--carry a1:any", "--watch d1", "--last-move 2", "--long-move 2", "--maybe f1"] {
        for command in [
            "count",
            "search",
            "encode --format lp",
            "encode --format minizinc",
            "encode --format pddl",
            "encode --format json",
            "solve --encoder cat",
        ] {
            run(&format!("pegsat {command} {ROW} {extra}")).expect(2, "cannot take");
        }
    }
    run(&format!("pegsat hint {ROW} --maybe f1")).expect(2, "cannot take");
    run(&format!("pegsat solve {ROW} --watch d1 --encoding state")).expect(2, "cannot take");
    run(&format!("pegsat encode {ROW} --watch d1 --encoding counts")).expect(2, "cannot take");
}

#[test]
fn formulas_decode_with_them() {
    let solved = |flags: &str| {
        run(&format!("pegsat encode {flags} -o p.cnf; pegsat sat p.cnf | pegsat decode p.cnf --json")).json()
    };
    assert_eq!(solved(&format!("{ROW} --watch d1"))["finish"], json!(["b1"]));
    let army = format!("{CLASSICS}/army-square-4.txt --encoding counts --reach g2");
    assert_eq!(solved(&format!("{army} --horizon 7"))["lower_bound"], 8);
    assert_eq!(solved(&format!("{army} --horizon 8"))["start"].as_array().unwrap().len(), 8);
    assert_eq!(solved(&format!("{ROW} --variant longest-last-move --horizon 3"))["upper_bound"], 2);
    // There and back again: the pegs add up, but the first jump has nowhere to land.
    let stuck = "--board cycle:4 --pegs v0,v1,v2,v3 --goal any";
    assert_eq!(solved(&format!("{stuck} --encoding counts --plain"))["reason"]["kind"], "unordered");
    run(&format!("pegsat solve {stuck} --encoding counts --plain --proof p; pegsat check p"))
        .expect(0, "Valid: the problem is unsolvable");
}

#[test]
fn a_tree_of_branches_is_checked_leaf_by_leaf() {
    let dir = TestDir::new();
    dir.run(&format!("pegsat solve {CLASSICS}/army-square-4.txt --proof p --threads 1; pegsat check p"))
        .expect(0, "pegs is 20");
    let proof: Value = serde_json::from_str(&dir.read("p/proof.json")).unwrap();
    let horizons = elements(&proof["claim"]["at-least"]["horizons"]).len();
    let path = format!("/claim/at-least/horizons/{}/evidence/cases/0/branches", horizons - 1);
    let assert_rejected = |flaw: &str, forge: fn(&mut Vec<Value>)| {
        let mut forged = proof.clone();
        forge(forged.pointer_mut(&path).unwrap().as_array_mut().unwrap());
        dir.write("p/proof.json", forged.to_string());
        dir.run("pegsat check p").expect(1, flaw);
    };
    assert_rejected("a branch is missing", |tree| drop(tree.pop()));
    assert_rejected("divides nothing", |tree| tree[0]["fork"]["times"] = json!(0));
    // Only the last leaf is kept, as if it were the whole tree.
    assert_rejected("do not rule its case out", |tree| *tree = tree.split_off(tree.len() - 1));
}

#[test]
fn the_longest_last_move_has_an_upper_bound_everywhere() {
    let dir = TestDir::new();
    let flags = "--board triangle:5 --variant longest-last-move --json";
    let found = dir.run(&format!("pegsat solve {flags} --proof p --save-best best")).json();
    let longest = found["last_move"].as_u64().unwrap();
    assert_eq!(found["upper_bound"], longest);
    assert_eq!(found["optimal"], true);
    assert_eq!(found["lower_bound"], Value::Null);
    assert_eq!(dir.run("pegsat check p --json").json()["upper_bound"], longest);
    let resumed = dir.run(&format!("pegsat solve {flags} --proof p --save-best best --resume")).json();
    assert_eq!(resumed["upper_bound"], longest);
    dir.run(&format!("pegsat solve --board triangle:5 --last-move {}", longest + 1)).expect(1, "Unsolvable");
    let survey = dir.run(&format!("pegsat survey {flags}")).json();
    let from_any_vacancy = dir.run(&format!("pegsat solve {flags} --empty any")).json();
    assert_eq!(survey["best"]["cost"], from_any_vacancy["last_move"]);
    assert_eq!(survey["best"]["optimal"], true);
}

#[test]
fn pictures_show_the_marked_pegs() {
    let flags = "--board triangle:5 --carry a5:a1";
    let sheet = run(&format!("pegsat solve {flags} --svg -")).expect(0, "Conditions: carry a5:a1").out;
    assert_eq!(sheet.matches(">A</text>").count(), sheet.matches("<use href=\"#holes\"/>").count());
    run(&format!("pegsat solve {flags} --html -")).expect(0, "\"marks\":[[10,\"A\"]]");
    run(&format!("pegsat solve {flags} --steps")).expect(0, "1      A\n");
}

#[test]
fn boards_of_other_shapes_have_their_holes_and_jumps() {
    for (name, holes, jumps) in [
        ("diamond:5", 41, 100),
        ("rhombus:6", 36, 128),
        ("box:3x3x3", 27, 54),
        ("box:4x2x1", 8, 8),
        ("hoppers", 13, 32),
    ] {
        let task = run(&format!("pegsat encode --board {name} --format json")).json();
        assert_eq!(elements(&task["holes"]).len(), holes, "{name}");
        assert_eq!(elements(&task["jumps"]).len(), jumps, "{name}");
    }
    for name in [
        "box:3x3",
        "box:0x1x1",
        "box:4000000000x4000000000x4000000000",
        "diamond:4000000000",
        "hoppers:3",
        "rhombus",
    ] {
        run(&format!("pegsat solve --board {name}")).expect(2, "--board");
    }
}
