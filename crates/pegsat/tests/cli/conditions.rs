//! Conditions, open starts and their variants, through the command.

use serde_json::json;

use crate::run::{Desk, run};

type Forgery = fn(&mut Vec<serde_json::Value>);

const CLASSICS: &str = "$ROOT/crates/pegsat/classics";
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
        assert_eq!((&found["lower_bound"], &found["optimal"]), (&json!(least), &json!(true)), "{file}");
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
        let desk = Desk::new();
        let first = desk
            .run(&format!("pegsat solve {flags} --threads 1 --steps --proof p | tee report"))
            .expect(0, "Solved");
        let problem = first.out.split("Solved").next().unwrap();
        assert!(
            desk.run("pegsat verify report --plan report --strict")
                .expect(0, "Valid")
                .out
                .starts_with(problem)
        );
        assert!(desk.run("pegsat check p").expect(0, "Valid").out.starts_with(problem));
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
        assert_eq!(
            (&reason["kind"], &reason["condition"], &reason["jump"]),
            (&json!("condition"), &json!(condition), &json!(jump))
        );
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
    let desk = Desk::new();
    desk.run(&format!("pegsat solve {CLASSICS}/army-square-4.txt --proof p --threads 1; pegsat check p"))
        .expect(0, "pegs is 20");
    let proof: serde_json::Value = serde_json::from_str(&desk.read("p/proof.json")).unwrap();
    let horizons = proof["claim"]["at-least"]["horizons"].as_array().unwrap().len();
    let path = format!("/claim/at-least/horizons/{}/evidence/cases/0/branches", horizons - 1);
    let changes: [(Forgery, &str); 3] = [
        (|tree| drop(tree.pop()), "a branch is missing"),
        (|tree| tree[0]["fork"]["times"] = json!(0), "divides nothing"),
        (|tree| *tree = tree.split_off(tree.len() - 1), "do not rule its case out"),
    ];
    for (change, flaw) in changes {
        let mut forged = proof.clone();
        change(forged.pointer_mut(&path).unwrap().as_array_mut().unwrap());
        desk.write("p/proof.json", forged.to_string());
        desk.run("pegsat check p").expect(1, flaw);
    }
}

#[test]
fn the_longest_last_move_has_an_upper_bound_everywhere() {
    let (desk, flags) = (Desk::new(), "--board triangle:5 --variant longest-last-move --json");
    let found = desk.run(&format!("pegsat solve {flags} --proof p --save-best best")).json();
    let longest = &found["last_move"];
    assert_eq!(
        (&found["upper_bound"], &found["optimal"], &found["lower_bound"]),
        (longest, &json!(true), &json!(null))
    );
    assert_eq!(&desk.run("pegsat check p --json").json()["upper_bound"], longest);
    assert_eq!(
        &desk.run(&format!("pegsat solve {flags} --proof p --save-best best --resume")).json()["upper_bound"],
        longest
    );
    desk.run(&format!("pegsat solve --board triangle:5 --last-move {}", longest.as_u64().unwrap() + 1))
        .expect(1, "Unsolvable");
    let (survey, any) = (
        desk.run(&format!("pegsat survey {flags}")).json(),
        desk.run(&format!("pegsat solve {flags} --empty any")).json(),
    );
    assert_eq!((&survey["best"]["cost"], &survey["best"]["optimal"]), (&any["last_move"], &json!(true)));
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
fn the_new_boards_have_their_holes_and_jumps() {
    for (name, holes, jumps) in [
        ("diamond:5", 41, 100),
        ("rhombus:6", 36, 128),
        ("box:3x3x3", 27, 54),
        ("box:4x2x1", 8, 8),
        ("hoppers", 13, 32),
    ] {
        let task = run(&format!("pegsat encode --board {name} --format json")).json();
        assert_eq!(
            [&task["holes"], &task["jumps"]].map(|list| list.as_array().unwrap().len()),
            [holes, jumps],
            "{name}"
        );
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
