//! The LP, `MiniZinc` and PDDL files, as far as they can be tested without their solvers.

use crate::run::TestDir;

#[test]
fn a_models_refutation_counts_only_if_it_is_complete_and_unchanged() {
    let dir = TestDir::new();
    for (format, refusal, stop) in [
        (
            "lp",
            "Infeasible - objective value 0",
            "Stopped on time (no integer solution - continuous used) - objective value 1",
        ),
        ("minizinc", "=====UNSATISFIABLE=====", "=====UNKNOWN====="),
    ] {
        let encode = format!("pegsat encode --board triangle:4 --format {format}");
        dir.feed(&format!("{encode} -o m; pegsat decode m"), refusal).expect(1, "Unsolvable");
        dir.feed("pegsat decode m", stop).expect(3, "the solver stopped");
        dir.feed("pegsat decode m", "hello").expect(2, "standard input: ");
        dir.feed("echo more >> m; pegsat decode m", refusal).expect(3, "its file was changed");
        dir.feed(&format!("{encode} --horizon 2 -o m; pegsat decode m"), refusal)
            .expect(3, "a longer one might");
    }
    dir.feed("pegsat decode m", "plan: 4-1\n----------\n").expect(2, "does not give a valid plan");
}

#[test]
fn a_plan_for_a_pddl_problem_is_in_its_words() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --empty c5 --variant long-hop --format pddl -o t.pddl; cat t-domain.pddl").expect(0, ":action-costs");
    dir.run("pegsat solve t.pddl --plan-out plan; cat plan").expect(0, "; cost = 9 (general cost)");
    dir.run("pegsat verify t.pddl --plan plan").expect(0, "Valid: 13 jumps in 9 moves");
    dir.run("pegsat encode --format pddl -o both/; pegsat solve both/problem.pddl --plan-out -")
        .expect(0, "; cost = 31 (unit cost)");
    dir.run("pegsat solve --board french --plan-out none; ls none").expect(2, "No such file");
}

#[test]
fn a_files_ending_chooses_the_format() {
    let dir = TestDir::new();
    for (file, format) in [("m.lp", "lp"), ("m.mzn", "minizinc"), ("m.txt", "cnf")] {
        dir.run(&format!("pegsat encode --board triangle:5 -o {file}")).expect(0, "");
        assert_eq!(
            dir.read(file),
            dir.run(&format!("pegsat encode --board triangle:5 --format {format}")).out
        );
    }
}

#[test]
fn a_plan_in_pddl_is_held_to_its_domain() {
    let dir = TestDir::new();
    dir.run(
        "pegsat encode --board triangle:5 --variant long-hop -o t.pddl; pegsat solve t.pddl --plan-out plan",
    )
    .expect(0, "");
    for (edit, cause) in [
        ("/end-move/d", "line 2: `jump-new-move` needs an `end-move` at a1"),
        ("s/new-move/continue-move/", "line 1: `jump-continue-move` needs a move that has come to"),
        ("2s/pos-0-0/pos-1-0/", "line 2: `end-move` needs a move that has come to a2"),
        ("3s/jump-new-move/jump/", "line 3: `jump` and `jump-new-move` are of different domains"),
    ] {
        for problem in ["t.pddl", "--board triangle:5"] {
            dir.run(&format!("sed '{edit}' plan | pegsat verify {problem} --plan -")).expect(1, cause);
        }
    }
    dir.run("sed /end-move/d plan | pegsat verify t.pddl --plan - --json").expect(1, "\"line\":2}");
    dir.run("sed '/end-move/d; s/jump-[a-z]*-move/jump/' plan | pegsat verify t.pddl --plan -")
        .expect(1, "has no action `jump`");
    // The last move need not be ended, unless the goal says so.
    dir.run("sed '$d' plan | sed '$d' > open; pegsat verify t.pddl --plan open").expect(0, "Valid");
    dir.run("sed 's/(:goal (and/& (move-ended)/' t.pddl | pegsat verify - --plan open")
        .expect(1, "the goal needs an `end-move`");
}

#[test]
fn a_plan_for_named_holes_reads_back() {
    // PDDL has no capitals and reserves some words, so only the last names can stay as they are.
    for (holes, keeps_names) in [("A B C", false), ("full object and", false), ("left mid right", true)] {
        let dir = TestDir::new();
        let (pegs, _last_hole) = holes.rsplit_once(' ').unwrap();
        let back: Vec<&str> = holes.split(' ').rev().collect();
        dir.write("p", format!("holes {holes}\npegs {pegs}\njump {holes}\njump {}\n", back.join(" ")));
        dir.run("pegsat solve p --plan-out plan; pegsat verify p --plan plan").expect(0, "Valid: 1 jump");
        dir.run("pegsat encode p -o p.pddl; pegsat verify p.pddl --plan plan").expect(0, "Valid: 1 jump");
        assert_eq!(dir.read("plan").contains(holes), keeps_names);
    }
}
