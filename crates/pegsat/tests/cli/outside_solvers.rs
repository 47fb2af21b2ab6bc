//! `--solver COMMAND`, with small scripts that misbehave in place of solvers.

use std::time::Duration;

use crate::run::TestDir;

const SOLVE: &str = "pegsat solve --board triangle:5 --encoding operator --solver 'sh solver.sh'";
/// A solver that never ends, with a child of its own. Both note their process IDs.
const HANGS: &str = "sleep 1000 & echo $$ $! > pids.new; mv pids.new pids; wait";

/// How often a test looks whether the processes that pegsat has killed are gone.
const POLLS: usize = 500;
const POLL_INTERVAL: Duration = Duration::from_millis(10);

/// Checks that no temporary file is left, and that no process in the file `pids` lives on.
fn assert_nothing_is_left(dir: &TestDir) {
    assert_eq!(dir.run("ls -A tmp").out, "");
    // A killed process may stay a zombie for a moment, or for good where nothing reaps orphans.
    let living = || dir.run("for pid in $(cat pids); do grep -s '^State:.[^Z]' /proc/$pid/status; done").out;
    for _ in 0..POLLS {
        if living().is_empty() {
            return;
        }
        std::thread::sleep(POLL_INTERVAL);
    }
    panic!("still alive: {}", living());
}

#[test]
fn a_solver_that_misbehaves_gives_no_verdict() {
    for (script, code, cause) in [
        ("echo out of memory >&2; exit 1", 2, "exit status: 1 and said \"out of memory\""),
        ("kill -SEGV $$", 2, "SIGSEGV"),
        ("printf 's UNSATISFIABLE'; kill -KILL $$", 2, "SIGKILL"),
        ("printf 's SATISFIABLE\\nv 1 2'", 2, "cut off"),
        ("echo s SATISFIABLE; echo v 1 2 3 0", 2, "makes clause"),
        ("exit 20", 2, "the output is empty"),
        ("yes c chatter", 2, "more than the limit"),
        ("yes chatter >&2", 2, "more than the limit"),
        ("echo s UNKNOWN", 3, "the solver stopped without an answer"),
    ] {
        let dir = TestDir::new();
        dir.write("solver.sh", format!("echo $$ > pids; {script}"));
        dir.run(SOLVE).expect(code, cause);
        assert_nothing_is_left(&dir);
    }
}

#[test]
fn a_timeout_ends_the_solver_and_its_children() {
    let dir = TestDir::new();
    dir.write("solver.sh", HANGS);
    dir.run(&format!("{SOLVE} --timeout 1")).expect(3, "the time ran out");
    assert_nothing_is_left(&dir);
}

#[test]
fn an_interrupt_ends_the_solver_and_its_children() {
    for signal in ["INT", "TERM", "HUP"] {
        let dir = TestDir::new();
        dir.write("solver.sh", HANGS);
        let child = dir.shell(&format!("exec env --default-signal=HUP {SOLVE}")).spawn().unwrap();
        dir.run(&format!("until [ -e pids ]; do sleep 0.01; done; kill -{signal} {}", child.id()));
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        assert!(String::from_utf8_lossy(&output.stdout).contains("Unknown: the search was interrupted"));
        assert_nothing_is_left(&dir);
    }
}

#[test]
fn the_command_never_reaches_a_shell() {
    let dir = TestDir::new();
    dir.run("pegsat solve --solver 'echo $(touch planted); touch planted'").expect(2, "no verdict");
    assert!(!dir.path("planted").exists());
}

#[test]
fn placeholders_name_the_formula_and_the_answer() {
    let dir = TestDir::new();
    dir.write("solver.sh", "grep -q '^p cnf' $2 && echo UNSAT > $1; echo ------; echo 1766300000");
    dir.run(
        "pegsat solve --board triangle:5 --empty b3 --encoding graph --solver 'sh solver.sh {out} {cnf}'",
    )
    .expect(1, "Unsolvable");
}
