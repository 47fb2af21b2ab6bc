//! `--sat-only`, `--incremental`, `--horizons`, and iCNF out and back in.

use serde_json::{Value, json};

use crate::run::{TestDir, elements, run};

/// A change to a proof's evidence.
type Forgery = fn(&mut Value);

const FOOLS: &str = "--board triangle:5 --variant fools";

/// Each horizon of a run, with its verdict.
fn horizons(flags: &str) -> Vec<(u64, String)> {
    let result = run(&format!("pegsat solve {flags} --json")).expect(0, "").json();
    let entry = |stats: &Value| {
        assert!(stats["conflicts"].is_u64() && stats["seconds"].is_f64(), "{stats}");
        (stats["horizon"].as_u64().unwrap(), stats["verdict"].as_str().unwrap().to_owned())
    };
    elements(&result["stats"]["horizons"]).iter().map(entry).collect()
}

#[test]
fn the_report_names_the_formula_and_the_solver() {
    for flag in ["--sat-only", "--no-beam", "--sat-only --no-beam"] {
        run(&format!("pegsat solve {flag}")).expect(0, "\nSAT found the plan: encoding ");
    }
    run(&format!("pegsat solve {FOOLS} --sat-only")).expect(0, "\nSAT found the plan and proved the bound: ");
    run("pegsat solve --board triangle:5 --empty b3 --encoding graph --plain")
        .expect(1, "\nSAT proved this: encoding graph, solver tandem, ");
    assert!(!run("pegsat solve --board french --sat-only").expect(1, "").out.contains("SAT"));
    TestDir::new().run("pegsat solve --sat-only > r; pegsat verify r --plan r").expect(0, "Valid: 31 jumps");
}

#[test]
fn each_horizon_has_its_verdict_and_its_effort() {
    let long_hop = "--board triangle:5 --variant long-hop";
    for reuse in ["on", "off"] {
        let ascending = horizons(&format!("{long_hop} --incremental {reuse} --horizons ascending"));
        let refuted: Vec<(u64, String)> = (0..10).map(|moves| (moves, "unsat".to_owned())).collect();
        assert_eq!(ascending[..10], refuted);
        let descending = horizons(&format!("{long_hop} --incremental {reuse} --horizons descending"));
        assert_eq!(descending.last(), refuted.last());
    }
    assert_eq!(horizons(&format!("{long_hop} --horizon 10")), [(10, "sat".to_owned())]);
    assert!(horizons(&format!("{long_hop} --sat-only")).contains(&(9, "unsat".to_owned())));
    assert_eq!(horizons("--board triangle:5"), []);
}

#[test]
fn what_cannot_be_steered_is_refused() {
    for (flags, cause) in [
        ("--incremental on", "it has no costs to try"),
        ("--horizons bisect", "it has no costs to try"),
        ("--variant fools --incremental on --solver splr", "only tandem, batsat and varisat can be kept"),
        ("--variant fools --incremental on --proof p", "cannot take --proof"),
        ("--variant fools --horizons descending --proof p", "cannot take --proof"),
        ("--variant fools --incremental on --horizon 3", "cannot take --horizon"),
        ("--variant fools --incremental on --encoding counts", "cannot take --encoding counts"),
        ("--variant longest-last-move --incremental on", "a problem of its own"),
        ("--variant fools --incremental off --prover search", "--prover search cannot take"),
        ("--variant fools --incremental maybe", "possible values: on, off"),
    ] {
        TestDir::new().run(&format!("pegsat solve --board triangle:5 {flags}")).expect(2, cause);
    }
    run(&format!("pegsat solve {FOOLS} --incremental off --solver splr"))
        .expect(0, "No plan has fewer jumps");
    run("pegsat encode --format icnf").expect(2, "iCNF is for --variant fools");
    run("pegsat encode --format icnf --variant fools --prefix 'd2-d4 b3-d3' --horizon 1")
        .expect(2, "every plan has at least 2 jumps");
}

#[test]
fn icnf_goes_out_and_back_in() {
    let dir = TestDir::new();
    dir.run(&format!("pegsat encode {FOOLS} --horizon 9 -o p.icnf")).expect(0, "");
    assert_eq!(dir.read("p.icnf").lines().filter(|line| line.starts_with("a ")).count(), 10);
    for solver in ["", "--threads 2", "--solver batsat", "--solver varisat", "--solver splr"] {
        let result = dir
            .run(&format!("pegsat sat p.icnf {solver} | pegsat decode p.icnf --json"))
            .expect(0, "")
            .json();
        assert_eq!((&result["optimal"], &result["lower_bound"]), (&json!(true), &json!(6)), "{solver}");
    }
    dir.run("(echo c 2 cubes inconclusive 20%; pegsat sat p.icnf) | pegsat decode p.icnf")
        .expect(0, "Not proved optimal");
    dir.run("pegsat sat p.icnf | pegsat explain p.icnf").expect(0, "within(6)");
    dir.run("pegsat explain p.icnf < /dev/null").expect(0, "within(9)");

    dir.run(&format!("pegsat encode {FOOLS} --horizon 4 -o short.icnf")).expect(0, "");
    let result = dir
        .run("pegsat sat short.icnf | pegsat decode short.icnf --json")
        .expect(3, "4 jumps or fewer")
        .json();
    assert_eq!(result["lower_bound"], 5);
    dir.run("pegsat encode --board triangle:4 --variant long-hop -o lost.icnf").expect(0, "");
    dir.run("pegsat sat lost.icnf | pegsat decode lost.icnf").expect(1, "Unsolvable");
}

#[test]
fn a_cut_off_icnf_or_an_answer_to_another_is_an_error() {
    let dir = TestDir::new();
    dir.run(&format!("pegsat encode {FOOLS} --horizon 9 -o p.icnf; pegsat sat p.icnf > p.out"))
        .expect(10, "");
    let whole = dir.read("p.icnf");
    let first_cube = whole.find("\na ").unwrap() + 1;
    let last_cube = whole.rfind("\na ").unwrap() + 1;
    for length in [whole.len() - 2, last_cube, first_cube, first_cube - 2, first_cube / 4 * 3] {
        dir.write("cut.icnf", &whole[..length]);
        dir.run("pegsat sat cut.icnf").expect(2, "cut off");
        dir.run("pegsat decode cut.icnf p.out").expect(2, "cut off");
    }
    for other in ["--horizon 4 -o q.icnf", "--horizon 8 -o q.icnf", "--empty a2 --horizon 9 -o q.icnf"] {
        dir.run(&format!("pegsat encode {FOOLS} {other}; pegsat sat q.icnf > q.out"))
            .expect(if other.starts_with("--horizon 4") { 20 } else { 10 }, "");
        dir.run("pegsat decode p.icnf q.out").expect(2, "another formula");
        dir.run("grep -v ^c q.out | pegsat decode p.icnf").expect(2, "another f");
    }
    dir.run("sed 's/^a .*/a 1 0/' p.icnf > edited.icnf; echo UNSAT | pegsat decode edited.icnf")
        .expect(3, "was changed");
    dir.write("unit.icnf", whole.replacen("\na ", "\n", 1));
    dir.run("grep -v '^c sizes' unit.icnf > edited.icnf; echo UNSAT | pegsat decode edited.icnf")
        .expect(3, "was changed");
}

#[test]
fn the_counter_of_the_cost_is_small_on_a_sparse_board() {
    for cost in ["--variant fools", "--variant fewest-pegs --horizon 1000"] {
        let encode = format!("pegsat encode --board square:40 --pegs 'a1 b1 c1' {cost} --format icnf");
        let family = run(&format!("{encode} --stats | grep '^cost '")).expect(0, "");
        let clauses: usize = family.out.split_whitespace().last().unwrap().parse().unwrap();
        assert!(clauses < 50_000, "{cost}: {clauses}");
    }
}

#[test]
fn a_level_that_stays_open_stops_nobody_else() {
    let dir = TestDir::new();
    dir.write("solver.sh", "echo s UNKNOWN");
    dir.run("pegsat solve --board triangle:5 --goal any > long.txt").expect(0, "");
    let solve = format!("pegsat solve {FOOLS} --warm-start long.txt --solver 'sh solver.sh' --threads 2");
    dir.run(&format!("{solve} --prover auto")).expect(0, "No plan has fewer jumps");
    for order in ["ascending", "descending", "bisect"] {
        dir.run(&format!("{solve} --horizons {order}")).expect(0, "Not proved optimal");
    }
}

#[test]
fn sat_stops_at_the_first_cube_that_has_a_model() {
    let dir = TestDir::new();
    let sat = |text: &str| dir.feed("pegsat sat", text);
    sat("p inccnf\n1 2 0\n-1 2 0\na -2 0\na -1 3 0\na 1 0\n")
        .expect(10, "c refuted cubes: 1\n")
        .expect(10, "v -1 2 3 0");
    sat("p inccnf\n1 0\na -1 0\na 2 -2 0\n").expect(20, "s UNSATISFIABLE");
    sat("p inccnf\n1 0\n").expect(10, "v 1 0");
    sat("p inccnf\n1 0\na 0\n").expect(10, "v 1 0");
    sat("p inccnf\na 1 0\n-1 0\n").expect(2, "line 3: expected a cube");
    sat("p inccnf\n1 a 0\n").expect(2, "line 2: expected a literal");
    sat("p inccnf\na 1000000000 0\n").expect(2, "larger than the limit");
    dir.feed("pegsat sat --proof p.drat", "p inccnf\n1 0\na -1 0\n").expect(2, "--proof is for CNF");
}

#[test]
fn a_proof_whose_list_of_dead_ends_is_not_complete_is_invalid() {
    let dir = TestDir::new();
    dir.run("pegsat solve --variant fools --empty d2 --proof p; pegsat check p").expect(0, "Valid");
    let manifest: Value = serde_json::from_str(&dir.read("p/proof.json")).unwrap();
    assert_eq!(manifest["format"], 4);
    let horizons = elements(&manifest["claim"]["at-least"]["horizons"]);
    let has_cases = |horizon: &Value| horizon["evidence"]["finishes"]["cases"][0].is_object();
    let level = horizons.iter().position(has_cases).unwrap();
    let forgeries: [(Forgery, &str); 4] = [
        (|finishes| drop(finishes["cases"].as_array_mut().unwrap().pop()), "one whole case for each"),
        (
            |finishes| {
                finishes["cases"].as_array_mut().unwrap().pop();
                finishes["list"]["positions"].as_array_mut().unwrap().pop();
            },
            "is not the formula",
        ),
        (|finishes| finishes["no_other"] = json!([]), "do not cover"),
        (|finishes| finishes["list"]["colourings"][0] = json!([0]), "colouring"),
    ];
    for (forge, flaw) in forgeries {
        let mut forged = manifest.clone();
        forge(&mut forged["claim"]["at-least"]["horizons"][level]["evidence"]["finishes"]);
        dir.write("p/proof.json", forged.to_string());
        dir.run("pegsat check p").expect(1, flaw);
    }
}
