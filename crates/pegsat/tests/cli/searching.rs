//! `search` and `count`.

use crate::run::{elements, run};
use crate::variants::STANDARD;

#[test]
fn lex_gives_the_papers_standard_solution_under_every_switch() {
    for switches in ["", "--plain", "--plain --pagoda paper", "--symmetry independent,board,sequence=4"] {
        let result = run(&format!("pegsat search --order lex --json {switches}")).json();
        let mut jumps = Vec::new();
        for jump in elements(&result["jumps"]) {
            let [from, to]: [String; 2] = serde_json::from_value(jump.clone()).unwrap();
            jumps.push(format!("{from}-{to}"));
        }
        assert_eq!(jumps.join(" "), STANDARD);
        assert_eq!(result["moves"], 27);
        assert!(result["stats"]["nodes"].as_u64().unwrap() > 31);
    }
}

#[test]
fn search_refutes_optimises_and_gives_up() {
    run("pegsat search --board triangle:5 --empty b3 --order fewest-isolated")
        .expect(1, "The search visited");
    run("pegsat search --board triangle:5 --variant long-hop")
        .expect(0, "in 10 moves. No plan has fewer moves.");
    // The pagodas of this board alone would take minutes.
    run("pegsat search --board square:99 --timeout 0.1").expect(3, "the time ran out");
    run("pegsat count --board square:99 --timeout 0.1").expect(3, "the time ran out");
    assert_eq!(
        run("pegsat count --timeout 0 --json").expect(3, "the time ran out").json()["status"],
        "unknown"
    );
    run("pegsat search --variant fools").expect(0, "Solved: 6 jumps");
    run("pegsat search --board wiegleb --empty e1 --plain --timeout 0.1").expect(3, "the time ran out");
}

#[test]
fn published_counts() {
    for (arguments, count) in [
        ("", "6816"),
        ("--goal any", "29760"),
        ("--empty c5", "51452"),
        ("--empty b3 --goal any --plain", "1550"),
    ] {
        assert_eq!(
            run(&format!("pegsat count --board triangle:5 {arguments}")).expect(0, "").out,
            format!("{count}\n")
        );
    }
    assert_eq!(run("pegsat count --board french").expect(1, "").out, "0\n");
    assert_eq!(run("pegsat count --memory 1").expect(3, "memory limit of 1 MiB").out, "");
}
