//! Where the output goes: folders, links, pipes and compressed files; and the signals that end a run.

use crate::answers::encode_and_answer;
use crate::run::{TestDir, run};

const ENCODE: &str = "pegsat encode --board triangle:5";

#[test]
fn a_folder_is_filled_and_kept() {
    let dir = TestDir::new();
    let before = dir.run("mkdir -m 750 d p; ls -ldi d p | cut -c 1-20").out;
    dir.run(&format!("cd d; {ENCODE} --cubes 2 -o . && ls -A"))
        .expect(0, "cube-00001.cnf\ncube-00002.cnf\nderived.drat\n");
    dir.run("cd p; pegsat solve --board triangle:5 --empty b3 --proof .; pegsat solve --board triangle:5 --proof . && ls -A")
        .expect(0, "\nplan.txt\nproblem.txt\nproof.json\n");
    assert_eq!(dir.run("ls -A p").out, "plan.txt\nproblem.txt\nproof.json\n");
    assert_eq!(dir.run("ls -ldi d p | cut -c 1-20").out, before);
    dir.run("chmod 444 p/plan.txt; pegsat solve --proof p").expect(2, "plan.txt: it is read-only");
}

#[test]
fn an_open_descriptor_is_written_to() {
    for (link, redirection) in [("/dev/stdout", ">>"), ("/dev/stderr", "2>>"), ("/dev/fd/5", "5>>")] {
        run(&format!(
            "echo earlier > log; ln -s {link} link; {ENCODE} -o link {redirection} log; head -2 log"
        ))
        .expect(0, "earlier\nc pegsat formula 2\n");
    }
    run(&format!("ln -s new link; {ENCODE} -o link; test -L link && head -1 new"))
        .expect(0, "c pegsat formula 2");
    run(&format!("ln -s loop loop; {ENCODE} -o loop")).expect(2, "circle");
}

#[test]
fn a_pipe_waits_for_its_reader_until_a_signal() {
    run(&format!("mkfifo pipe; {ENCODE} -o pipe & cat pipe > read; wait; test -p pipe && {ENCODE} | cmp - read && echo same"))
        .expect(0, "same");
    run(&format!("mkfifo pipe; {}", signalled(&format!("{ENCODE} -o pipe"), "INT"))).expect(3, "interrupted");
}

/// A command line that starts a command, sends it a signal once its handlers are in place, and exits with its code.
fn signalled(command: &str, signal: &str) -> String {
    // `SigCgt` is the mask of the signals that a process catches. This pattern tests the bit of SIGTERM.
    let is_ready = "grep -q '^SigCgt:.*[4-7c-f]...$' /proc/$!/status";
    format!(
        "env --default-signal=HUP {command} & until {is_ready}; do sleep 0.01; done; sleep 0.1; kill -{signal} $!; wait $!"
    )
}

#[test]
fn a_signal_leaves_no_cubes() {
    let dir = TestDir::new();
    dir.run(&signalled("pegsat encode --variant long-hop --horizon 17 --cubes 900 -o d", "INT"))
        .expect(3, "interrupted");
    assert_eq!(dir.run("ls -A").out, "tmp\n");
}

#[test]
fn a_hangup_ends_a_run_with_its_best_plan_unless_it_is_ignored() {
    let solve = "pegsat solve --board wiegleb --variant long-hop --save-best best";
    let when_saved = "until [ -e best ]; do sleep 0.01; done; kill -HUP $!";
    run(&format!("env --default-signal=HUP {solve} & {when_saved}; wait $!")).expect(0, "Not proved optimal");
    run(&format!("nohup {solve} & {when_saved}; sleep 0.3; kill $! && wait $! && echo outlived"))
        .expect(0, "outlived");
}

#[test]
fn a_limit_on_processor_time_ends_a_run_with_its_best_plan() {
    let dir = TestDir::new();
    dir.run("ulimit -S -t 1; pegsat solve --board wiegleb --variant long-hop --proof p")
        .expect(0, "Not proved optimal");
    assert_eq!(dir.run("find . -name '.pegsat-*'").out, "");
}

#[test]
fn a_read_only_file_is_refused() {
    let dir = TestDir::new();
    dir.run("echo old > kept; chmod 444 kept").expect(0, "");
    for command in [&format!("{ENCODE} -o"), "pegsat solve --svg", "pegsat solve --save-best"] {
        assert_eq!(
            dir.run(&format!("{command} kept")).expect(2, "cannot write kept: it is read-only").out,
            ""
        );
    }
    assert_eq!(dir.read("kept"), "old\n");
}

#[test]
fn a_name_asks_for_compression() {
    let dir = TestDir::new();
    dir.write("p.out", encode_and_answer(&dir, "--board triangle:5"));
    for (ending, magic) in [("gz", &b"\x1f\x8b"[..]), ("xz", b"\xfd7zXZ")] {
        dir.run(&format!("{ENCODE} -o p.cnf.{ending}; pegsat decode p.cnf.{ending} p.out"))
            .expect(0, "Solved: 13 jumps");
        assert!(std::fs::read(dir.path(&format!("p.cnf.{ending}"))).unwrap().starts_with(magic));
        dir.run(&format!("head -c 5000 p.cnf.{ending} | pegsat decode - p.out"))
            .expect(2, "cut off or damaged");
        dir.run(&format!("{ENCODE} -o p.pddl.{ending}; pegsat solve p.pddl.{ending} && ls"))
            .expect(0, &format!("p-domain.pddl.{ending}"));
    }
}

#[test]
fn an_error_can_name_its_kind() {
    for (arguments, kind) in [
        ("solve --empty a1", "input"),
        ("solve --encoding state --symmetry independent", "unsupported"),
        ("encode --board square:90", "unsupported"),
        ("solve --solver no-such-solver", "solver"),
        ("encode -o nowhere/p.cnf", "output"),
    ] {
        run(&format!("PEGSAT_ERRORS=json pegsat {arguments}"))
            .expect(2, &format!("{{\"kind\":\"{kind}\",\"message\":"));
    }
}
