//! The limits on time and memory hold for the whole process.

use crate::run::{TestDir, run};

/// What `docs/commands.md` allows on top of `--memory`, in MiB.
const ALLOWANCE: u64 = 48;

/// Runs pegsat, and gives its output and the most memory that it was seen to hold, in MiB.
fn watched(arguments: &str) -> (String, u64) {
    let dir = TestDir::new();
    let watch = "while grep VmHWM /proc/$!/status >> peaks; do sleep 0.01; done";
    let ran = dir.run(&format!("pegsat {arguments} 2>&1 & {watch}; wait"));
    let peaks = dir.read("peaks");
    let kibibytes: u64 = peaks.split_whitespace().rev().nth(1).unwrap().parse().unwrap();
    (ran.out, kibibytes >> 10)
}

#[test]
fn the_searches_and_the_formulas_stay_within_the_limit() {
    for (limit, arguments) in [
        (64, "count --board french --empty c1 --goal any"),
        (32, "solve --board square:21 --encoding operator"),
        (16, "solve --board square:12 --variant long-hop --sat-only"),
    ] {
        let (output, peak) = watched(&format!("{arguments} --memory {limit}"));
        assert!(output.contains(&format!("the memory limit of {limit} MiB")), "{arguments}: {output}");
        assert!(peak <= limit + ALLOWANCE, "{arguments}: {peak}");
    }
}

#[test]
fn the_default_heeds_the_limits_of_the_shell() {
    for flag in ["-v", "-d"] {
        run(&format!("ulimit {flag} 307200; pegsat count --board french --empty c1 --goal any --threads 2"))
            .expect(3, &format!("the memory limit of 300 MiB that `ulimit {flag}` sets"));
    }
}

#[test]
fn sat_keeps_its_time_limit_while_it_waits_for_a_formula() {
    // The shell holds the pipe open and writes nothing, so only the limit can end the run.
    TestDir::new().run("mkfifo pipe; exec 3<> pipe; pegsat sat pipe --timeout 0.01").expect(0, "s UNKNOWN");
}
