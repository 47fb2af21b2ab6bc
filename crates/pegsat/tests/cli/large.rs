//! Problems that are small, on boards that are not; and the largest that are allowed.

use crate::run::{TestDir, elements, run};
use crate::scale::is_long_run;

#[test]
fn a_few_pegs_on_a_large_board_are_as_on_a_small_one() {
    run("pegsat solve --board square:99 --pegs ax50,ay50,ba50").expect(0, "2 jumps");
    let large_side = if is_long_run() { 99 } else { 41 };
    for variant in ["standard", "long-hop", "fools", "fewest-pegs"] {
        for pegs in ["g7 h7 g8 h8 i9", "g7 h7 i7 g8 h8 i8 j8 h9", "f7 g7 h7 g8 i9 j9"] {
            let solve = |side: u32| {
                run(&format!("pegsat solve --board square:{side} --pegs '{pegs}' --variant {variant} --json"))
                    .json()
            };
            let on_large = solve(large_side);
            let on_small = solve(11);
            for key in ["status", "lower_bound"] {
                assert_eq!(on_large[key], on_small[key], "{variant} {pegs}");
            }
        }
    }
    let refuted = run("pegsat solve --board square:99 --pegs a1,b1,z2,aa1,z30 --json").json();
    assert_eq!(refuted["status"], "unsolvable");
    assert!(elements(&refuted["reason"]["within"]).len() < 20, "{refuted}");
}

#[test]
fn a_hint_on_the_largest_board_has_the_verdict() {
    let dir = TestDir::new();
    let row = "XX.XX.X.X".repeat(11) + "\n";
    dir.write("p.txt", format!("start\n{}", row.repeat(99)));
    let hint = dir.run("pegsat hint p.txt --json").json();
    assert_eq!(hint["status"], "unsolvable");
    assert_eq!(hint["reason"]["kind"], "class");
    let options = elements(&hint["options"]);
    assert!(!options.is_empty() && options.iter().all(|option| option["verdict"] == "loses"));
}

#[test]
fn a_survey_that_is_cut_short_still_has_every_pair() {
    // A survey takes at most 400 holes, and its JSON is then over 30 MB.
    let holes = if is_long_run() { 400 } else { 100 };
    let survey = run(&format!("pegsat survey --board path:{holes} --timeout 0 --json")).json();
    let pairs = elements(&survey["pairs"]).len();
    assert_eq!(survey["unknown"], pairs);
    // A path's only symmetry is its mirror, so a class has at most two pairs.
    assert!(pairs >= holes * holes / 2);
}

#[test]
fn solve_has_the_beams_of_a_survey_and_takes_any_number_of_threads() {
    let found = run("pegsat solve --board hexagon:4 --goal any --empty b1 --threads 1 --json").json();
    assert_eq!(found["stats"]["plan_source"], "beam");
    assert_eq!(found["stats"]["sat_calls"], 0);
    run("pegsat solve --board triangle:5 --variant long-hop --threads 1024")
        .expect(0, "No plan has fewer moves");
}

#[test]
fn the_command_uses_only_the_librarys_public_items() {
    let found =
        run("cd \"$ROOT/crates/pegsat/src/bin\" && test -e pegsat/main.rs && grep -rn 'pegsat_\\|#.path' .");
    // grep exits with 1 when it finds nothing.
    assert_eq!(found.code, 1);
    assert_eq!(found.out + &found.err, "");
}
