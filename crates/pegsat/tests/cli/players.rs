//! `survey`, `hint`, `--each`, and boards that are graphs.

use serde_json::{Value, json};

use crate::run::{TestDir, elements, run};

/// The JSON value on each line of a text.
fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_survey_has_a_pair_for_each_class() {
    let survey =
        run("pegsat survey --board triangle:5 --empty b3 --variant long-hop --json").expect(0, "").json();
    let pairs = elements(&survey["pairs"]);
    let solved: Vec<Value> = pairs
        .iter()
        .filter(|pair| pair["status"] == "solved")
        .map(|pair| json!([pair["empty"], pair["finish"], pair["moves"], pair["optimal"], pair["reason"]]))
        .collect();
    assert_eq!(solved, [json!(["b3", "c5", 11, true, null])]);
    assert_eq!(survey["solvable"], 1);
    assert_eq!(pairs.len(), 9);
    assert!(pairs.iter().all(|pair| pair["status"] == "solved" || pair["reason"]["kind"].is_string()));
    run("pegsat survey --empty centre").expect(0, "3 . . . . . . .\n4 * . . * . . *\n");
    run("pegsat survey --goal d4").expect(0, "Solvable: 2 of 7 pairs");
    run("pegsat survey --board rect:4x1").expect(0, "1 . 1 1 .\n");
    run("pegsat survey --board wiegleb --timeout 0").expect(3, "undecided");
    run("pegsat survey --board triangle:5 --variant fools").expect(0, "No pair does better");
    run("pegsat survey --board square:30").expect(2, "the limit for a survey is 400");
}

#[test]
fn a_survey_of_a_file_takes_its_board_or_its_start() {
    let dir = TestDir::new();
    dir.feed("pegsat survey -", "XX..X.").expect(0, "--keep-start keeps them");
    dir.feed("pegsat survey - --keep-start", ".XX.X.").expect(0, "a1,d1,f1 to c1: 2 jumps");
    dir.feed("pegsat survey - --csv p.csv --svg p.svg", "XXXX").expect(0, "Solvable: 1 of 8");
    assert!(dir.read("p.csv").contains("\nb1,c1,solved,2,,,,beam,d1-b1 a1-c1\n"));
    assert!(dir.read("p.svg").contains("b1 empty: 1 way to end"));
}

#[test]
fn a_hint_marks_each_jump() {
    let hint = TestDir::new().feed("pegsat hint - --json", ".XX.X").expect(0, "").json();
    let options: Vec<Value> = elements(&hint["options"])
        .iter()
        .map(|jump| {
            json!([jump["from"], jump["over"], jump["to"], jump["verdict"], elements(&jump["jumps"]).len()])
        })
        .collect();
    assert_eq!(options, [json!(["b1", "c1", "d1", "wins", 2]), json!(["c1", "b1", "a1", "loses", 0])]);
    // Beasley's shortest way to lose the central game has four jumps.
    run("pegsat hint --prefix 'd2-d4 d5-d3 b4-d4'").expect(0, "d3-d5 loses");
    run("pegsat hint --prefix 'd2-d4 d5-d3 b4-d4 d3-d5'").expect(1, "Unsolvable: ");
    run("pegsat hint --board wiegleb --timeout 0").expect(3, "e3-e5 unknown: the time ran out");
    run("pegsat hint --prefix d2-d4 | pegsat solve -").expect(0, "Solved: 30 jumps");
}

#[test]
fn each_problem_gets_a_line_and_a_bad_one_stops_no_other() {
    let dir = TestDir::new();
    dir.write("p.txt", "XX.X\n\nX%X\n\nX.X\n");
    let answers = json_lines(
        &dir.run("pegsat solve p.txt --each --json").expect(2, "error: problem 2: p.txt: line 3").out,
    );
    let statuses: Vec<Value> =
        answers.iter().map(|answer| json!([answer["problem"], answer["line"], answer["status"]])).collect();
    assert_eq!(statuses, [json!([1, 1, "solved"]), json!([2, 3, "error"]), json!([3, 5, "unsolvable"])]);
    dir.write("p.txt", "2\nXX.X\n\nX.X\n");
    dir.run("pegsat solve p.txt").expect(2, "--each gives 2 problems");
    dir.run("pegsat solve p.txt --problem 2").expect(1, "Unsolvable");
    dir.run("pegsat solve p.txt --each --proof d").expect(2, "cannot be used with");
    dir.run("pegsat hint p.txt --each --timeout 0").expect(3, "# problem 2 (line 4)");
    let counts =
        json_lines(&dir.run("pegsat solve p.txt --each | pegsat count - --each --json").expect(0, "").out);
    assert_eq!(counts.iter().map(|count| &count["count"]).collect::<Vec<_>>(), ["1", "0"]);
}

#[test]
fn jumps_with_the_same_ends_are_told_apart_in_every_format() {
    let dir = TestDir::new();
    dir.write("ring.txt", "edge a b\nedge b c\nedge c d\nedge d a\nedge c e\nedge e f\npegs a b d\ngoal f\n");
    let solved =
        dir.run("pegsat solve ring.txt --prefix 'a over d to c' --goal any --json").expect(0, "").json();
    assert_eq!(solved["jumps"][0], json!(["a", "c"]));
    assert_eq!(solved["overs"][0], "d");
    dir.run("echo a-c | pegsat verify ring.txt --plan -").expect(1, "may go over b or over d");
    for solve in ["solve", "solve --json", "solve --notation numbers", "solve --plan-out -", "search"] {
        dir.run(&format!(
            "pegsat {solve} --board cycle:4 --goal any | pegsat verify --board cycle:4 --goal any --plan -"
        ))
        .expect(0, "Valid: 2 jumps");
    }
    dir.run("pegsat solve ring.txt --goal any --variant long-hop --prefix 'a over b to c' --proof p > /dev/null; pegsat check p").expect(0, "the plan is optimal");
    for notation in ["letters", "numbers"] {
        dir.run(&format!(
            "pegsat survey --board cycle:4 --empty v0 --goal v1 --notation {notation} | tail -n 1 | pegsat verify --board cycle:4 --empty v0 --goal v1 --plan -"
        ))
        .expect(0, "Valid: 2 jumps");
    }
    dir.write("path.txt", "edge a p.1\nedge p.1 c\nedge c d\n");
    for (problem, notation) in [
        ("path.txt --empty p.1 --goal c", "letters"),
        ("--board rect:4x1 --empty b1 --goal c1", "coordinates"),
    ] {
        let line = format!(
            "pegsat survey {problem} --notation {notation} | tail -n 1 | pegsat verify {problem} --plan -"
        );
        assert_eq!(dir.run(&line).expect(0, "Valid: 2 jumps").err, "");
    }
    dir.feed("pegsat survey - --each", ":Cdf\n:Ccf\n").expect(2, "this is sparse6");
    dir.run("printf 'Bg\\nCF\\n' | pegsat survey - --each --json")
        .expect(0, "{\"problem\":2,\"line\":2,\"graph6\":\"CF\",\"holes\":4,\"solvable\":0");
}
