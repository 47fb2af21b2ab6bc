//! `--steps`, `--notation`, `--svg` and `--html`.

use crate::run::{TestDir, run};

const ROW: &str = "pegsat solve --board rect:5x1 --pegs a1,b1,d1";

#[test]
fn every_notation_reads_back_with_its_steps() {
    for (notation, line) in
        [("letters", "1. a1-c1-e1\n"), ("coordinates", "1. 0,0 -> 2,0 -> 4,0\n"), ("numbers", "1. 1-3-5\n")]
    {
        let ran = run(&format!("{ROW} --goal e1 --steps --notation {notation}"))
            .expect(0, &format!("{line}\n  a b c d e\n1 . . . . X\n"));
        assert!(!ran.out.contains('\u{1b}'), "colour is only for terminals");
        run(&format!("pegsat solve --steps --notation {notation} | pegsat verify --plan -"))
            .expect(0, "Valid: 31 jumps");
    }
}

#[test]
fn the_sheet_has_a_board_for_each_move_and_an_arrow_for_each_jump() {
    let dir = TestDir::new();
    let moves = dir.run("pegsat solve --json --svg p.svg").json()["moves"].as_u64().unwrap();
    let sheet = dir.read("p.svg");
    // The last board is the finish.
    assert_eq!(sheet.matches("<g transform").count() as u64, moves + 1);
    assert_eq!(sheet.matches("class=\"arrow\"").count(), 31);
}

#[test]
fn a_refutation_is_drawn() {
    let dir = TestDir::new();
    for (problem, class) in
        [("--board french", "marked"), ("--pegs d4,c3 --goal e5 --plain --pagoda auto", "weight")]
    {
        dir.run(&format!("pegsat solve {problem} --svg p.svg --html p.html")).expect(1, "Unsolvable");
        for name in ["p.svg", "p.html"] {
            assert!(dir.read(name).contains(&format!("class=\"{class}\"")), "{problem}: {name}");
        }
    }
}

#[test]
fn names_from_a_file_stay_text() {
    let dir = TestDir::new();
    dir.write("p.txt", "holes <script>a</script> b&' --c=1\npegs <script>a</script> b&'\njump <script>a</script> b&' --c=1\ngoal any\n");
    dir.run("pegsat solve p.txt --svg p.svg --html p.html").expect(0, "Solved: 1 jump");
    for name in ["p.svg", "p.html"] {
        assert!(
            dir.read(name).contains("&lt;script&gt;a") && !dir.read(name).contains("<script>a"),
            "{name}"
        );
    }
    let formula = dir.run("pegsat encode p.txt").expect(0, "p cnf").out;
    assert!(!formula.lines().any(|line| line.starts_with("c --")));
    let pddl = dir.run("pegsat encode p.txt --variant long-hop --format pddl").expect(0, "hole-1").out;
    assert!(!pddl.contains("script"));
}
