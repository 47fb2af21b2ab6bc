//! Two runs with the same output.

use std::process::Child;
use std::time::Duration;

use fastrand::Rng;
use pegsat_oracle::seeds;

use crate::run::TestDir;

const REFUSAL: &str = "another run of pegsat is writing to it";
/// It never ends.
const ENDLESS: &str = "pegsat solve --board wiegleb --variant long-hop --threads 1";

fn start(dir: &TestDir, command: &str) -> Child {
    dir.shell(&format!("exec {command}")).spawn().unwrap()
}

fn kill(mut child: Child) {
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_second_writer_of_a_folder_is_refused_until_the_first_has_ended() {
    let cubes = "pegsat encode --variant long-hop --horizon 17 --cubes 900 -o";
    for (preparation, first, has_begun) in [
        ("", format!("{ENDLESS} --proof p"), "p/proof.json"),
        ("mkdir p", format!("{ENDLESS} --proof p"), "p/.pegsat-*.d"),
        ("", format!("{cubes} p"), ".pegsat-*.d"),
    ] {
        let dir = TestDir::new();
        dir.run(&format!("ln -s . here; {preparation}"));
        let first = start(&dir, &first);
        dir.run(&format!("until ls -d {has_begun}; do sleep 0.005; done; kill -STOP {}", first.id()));
        for second in ["pegsat solve --proof p", "pegsat solve --proof here/p/", &format!("{cubes} p")] {
            dir.run(second).expect(2, REFUSAL);
        }
        kill(first);
        dir.run("pegsat solve --proof p; pegsat check p").expect(0, "Valid");
        assert_eq!(dir.run("find . -name '.pegsat-*'").out, "");
    }
}

#[test]
fn only_locks_on_files_that_are_open_for_writing_guard_a_draft() {
    let dir = TestDir::new();
    let run = start(&dir, &format!("{ENDLESS} --proof p"));
    dir.run("until [ -e p/proof.json ]; do sleep 0.005; done");
    // Over NFS, no other kind of lock holds between the nodes.
    let descriptors = format!("/proc/{}/fd", run.id());
    let locked = format!("grep -l '^lock:' {descriptors}info/* | sed 's/fdinfo/fd/'");
    let kinds = dir
        .run(&format!("for link in $({locked}); do [ -f $link ] && stat -c %A $link || echo other; done"))
        .out;
    assert!(kinds.lines().count() >= 2 && kinds.lines().all(|kind| kind.starts_with("l-w")), "{kinds}");
    dir.run("pegsat encode -o other.cnf; ls -d .pegsat-*.d").expect(0, ".d");
    kill(run);
}

#[test]
fn a_slow_run_keeps_what_a_quick_one_has_saved() {
    let dir = TestDir::new();
    let solve = "pegsat solve --empty d3 --variant long-hop --save-best best";
    let mut slow = start(&dir, &format!("{solve} --plain --threads 1"));
    dir.run(&format!("until [ -e best ]; do sleep 0.005; done; {solve} && kill {}", slow.id())).expect(0, "");
    slow.wait().unwrap();
    assert!(dir.read("best").contains("in 16 moves. No plan has fewer"), "{}", dir.read("best"));
}

/// Its proof takes a few tenths of a second.
const PROBLEM: &str = "--board rect:6x4 --empty b2 --variant long-hop";
/// The longest wait before a run is started or killed.
const MOST_MILLISECONDS: u64 = 250;

fn random_flags(random: &mut Rng) -> String {
    let flags = ["", "--resume", "--pagoda none", "--sat-only", "--json", "--timeout 0.05", "--threads 1"];
    let chosen: Vec<&str> = flags.into_iter().filter(|_| random.u8(..3) == 0).collect();
    let proof = if random.u8(..5) > 0 { "--proof p" } else { "" };
    format!("--save-best best {proof} --seed {} {}", random.u8(..), chosen.join(" "))
}

/// The moves of the saved plan, the moves of the proof's plan and its bound. Each must be valid if it is there.
fn kept(dir: &TestDir) -> [Option<u64>; 3] {
    let mut kept = [None; 3];
    if dir.path("best").exists() {
        kept[0] =
            dir.run(&format!("pegsat verify {PROBLEM} --plan best --json")).expect(0, "").json()["moves"]
                .as_u64();
    }
    if dir.path("p").exists() {
        let checked = dir.run("pegsat check p --json").expect(0, "").json();
        kept[1] = checked["cost"].as_u64();
        kept[2] = checked["lower_bound"].as_u64();
    }
    kept
}

#[test]
fn overlapping_and_killed_runs_leave_a_valid_proof_and_the_better_plan() {
    for seed in seeds(5) {
        let random = &mut Rng::with_seed(seed).fork();
        let dir = TestDir::new();
        let mut before = [None; 3];
        // The later pairs find the earlier ones' results.
        for _ in 0..4 {
            let mut runs = Vec::new();
            for name in ["one", "other"] {
                runs.push(start(&dir, &format!("pegsat solve {PROBLEM} {} > {name}", random_flags(random))));
                std::thread::sleep(Duration::from_millis(random.u64(..MOST_MILLISECONDS) >> random.u8(..6)));
            }
            for mut run in runs {
                if random.bool() {
                    kill(run);
                    continue;
                }
                run.wait().unwrap();
                let error = std::io::read_to_string(run.stderr.take().unwrap()).unwrap();
                assert!(!error.contains("error: ") || error.contains(REFUSAL), "seed {seed}: {error}");
            }
            let after = kept(&dir);
            for name in ["one", "other"] {
                let shown = dir.run(&format!("pegsat verify {PROBLEM} --plan {name} --json"));
                assert!(shown.code != 0 || after[0] <= shown.json()["moves"].as_u64(), "seed {seed}");
            }
            let moves = |moves: Option<u64>| moves.unwrap_or(u64::MAX);
            let is_no_worse = moves(after[0]) <= moves(before[0]) && moves(after[1]) <= moves(before[1]);
            assert!(is_no_worse && after[2] >= before[2], "seed {seed}: {before:?} became {after:?}");
            before = after;
        }
    }
}
