//! The commands in the documentation and in the help.
//!
//! This file is also a module of `tests/external`, where it runs the commands that need outside programs.

use std::path::{Path, PathBuf};

use crate::run::{RunOutput, TestDir, root};

/// The seconds that a command with a time limit is tried with first.
const SHORT_TIMEOUT: &str = "0.3";

/// A script that has one of these texts runs a program that only `make test-external` has.
const OUTSIDE_PROGRAMS: [&str; 10] = [
    "nauty-geng ",
    "cadical ",
    "minisat ",
    "cbc ",
    "minizinc -",
    "rate ",
    "parallel.sh",
    "rc2.py ",
    "python3 ",
    "clasp ",
];

/// The subcommands whose help has examples. The empty one stands for the command as a whole.
const SUBCOMMANDS: [&str; 14] = [
    "",
    "solve",
    "survey",
    "hint",
    "play",
    "encode",
    "decode",
    "verify",
    "check",
    "search",
    "count",
    "explain",
    "sat",
    "test-encoder",
];

fn has_outside_programs() -> bool {
    env!("CARGO_CRATE_NAME") == "external"
}

/// The README, and each Markdown file of the documentation.
fn pages() -> Vec<PathBuf> {
    let mut pages = vec![root().join("README.md")];
    for folder in ["docs", "encodings", "benchmarks"] {
        for entry in std::fs::read_dir(root().join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.extension().is_some_and(|ending| ending == "md") {
                pages.push(path);
            }
        }
    }
    pages
}

fn read(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap()
}

/// The text of each of a page's code blocks in one language.
fn code_blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let opening = format!("```{language}\n");
    page.split(&opening).skip(1).map(|rest| rest.split("```").next().unwrap()).collect()
}

/// Each piece of code in a page's tables that is a command of pegsat.
fn commands_in_tables(page: &str) -> impl Iterator<Item = &str> {
    let rows = page.lines().filter(|line| line.starts_with('|'));
    rows.flat_map(|row| row.split('`')).filter(|code| code.starts_with("pegsat "))
}

fn examples_in_help(subcommand: &str) -> String {
    let help = TestDir::new().run(&format!("pegsat help {subcommand}")).out;
    let (_, rest) = help.split_once("Examples:\n").unwrap();
    rest.split("\n\n").next().unwrap().to_owned()
}

/// A documented line, in a form that a test can run.
fn runnable(line: &str) -> String {
    let line = line.replace("cargo run --release --", "pegsat");
    if let Some(target) = line.strip_prefix("make ") {
        // A target is only looked up, because these tests are running under one already.
        format!("make -n -C $ROOT {target}")
    } else if line.trim_start().starts_with("pegsat play") {
        // A server would never end, so only its flags are tried.
        let without_comment = line.split('#').next().unwrap();
        format!("{without_comment} --help")
    } else {
        line
    }
}

/// Runs a documented line. Some lines use up all of their time limit, so a line that has one is first tried with a
/// shorter limit. It is run as it stands only if that does not succeed.
fn run_line(dir: &TestDir, line: &str) -> RunOutput {
    if let Some((before, rest)) = line.split_once(" --timeout ") {
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let ran = dir.run(&format!("{before} --timeout {SHORT_TIMEOUT}{after}"));
        if ran.code == 0 {
            return ran;
        }
    }
    dir.run(line)
}

/// Runs the scripts that belong to this test binary, each in a new folder. No command may fail or stay undecided.
/// Gives the number of lines that it has run.
fn run_scripts(scripts: &[String]) -> usize {
    let mut lines_run = 0;
    for script in scripts {
        let needs_outside_programs = OUTSIDE_PROGRAMS.iter().any(|program| script.contains(program));
        if needs_outside_programs != has_outside_programs() {
            continue;
        }
        let dir = TestDir::new();
        dir.run("ln -s $ROOT/benchmarks $ROOT/encodings .").expect(0, "");
        for line in script.lines().map(runnable) {
            let ran = run_line(&dir, &line);
            assert!(ran.code == 0 || ran.out.contains("\nUnsolvable: "), "{line}\n{}{}", ran.out, ran.err);
            lines_run += 1;
        }
    }
    lines_run
}

#[test]
fn the_documented_commands_run() {
    let mut scripts = SUBCOMMANDS.map(examples_in_help).to_vec();
    for page in pages() {
        let text = read(&page);
        scripts.extend(code_blocks(&text, "sh").into_iter().map(str::to_owned));
        scripts.extend(commands_in_tables(&text).map(str::to_owned));
    }
    assert!(run_scripts(&scripts) > 10);
}

/// Whether an output is the one that a page shows. Where the page has a line of `…`, it has left some lines out.
fn matches_shown(output: &str, shown: &str) -> bool {
    if !shown.contains('…') {
        return output == shown;
    }
    let mut rest = output;
    for piece in shown.split("…\n") {
        let Some((_, after_piece)) = rest.split_once(piece) else {
            return false;
        };
        rest = after_piece;
    }
    true
}

/// Runs the `console` blocks of the manual, or else those of the tutorial, which needs outside programs.
#[test]
fn the_output_that_is_shown_is_real() {
    let pages: &[&str] =
        if has_outside_programs() { &["docs/tutorial.md"] } else { &["README.md", "docs/conditions.md"] };
    let text: String = pages.iter().map(|page| read(&root().join(page))).collect();
    let dir = TestDir::new();
    dir.run("ln -s $ROOT/encodings .").expect(0, "");
    let mut commands_run = 0;
    for block in code_blocks(&text, "console") {
        for command_and_output in block.split("$ ").skip(1) {
            let (command, shown) = command_and_output.split_once('\n').unwrap();
            let ran = dir.run(command);
            assert!(ran.code <= 1 && matches_shown(&ran.out, shown), "{command}\n{}{}", ran.out, ran.err);
            commands_run += 1;
        }
    }
    assert!(commands_run > 0);
}

#[test]
fn links_and_make_targets_exist() {
    let makefile = read(&root().join("Makefile"));
    for page in pages() {
        let text = read(&page);
        for rest in text.split("](").skip(1) {
            let link = rest.split([')', '#']).next().unwrap();
            assert!(
                link.starts_with("http") || page.with_file_name(link).exists(),
                "{}: {link}",
                page.display()
            );
        }
        for rest in text.split("`make ").skip(1) {
            let target = rest.split(['`', ' ']).next().unwrap();
            assert!(makefile.contains(&format!("\n{target}:")), "{}: make {target}", page.display());
        }
    }
}

/// The lines of a file, or of all the files under a folder.
fn count_lines(path: &Path) -> usize {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| count_lines(&entry.unwrap().path())).sum(),
        Err(_) => read(path).lines().count(),
    }
}

#[test]
fn the_table_of_trusted_code_has_its_real_sizes() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let page = read(&root.join("docs/proofs.md"));
    let rows: Vec<&str> = page
        .lines()
        .filter(|line| line.starts_with('|') && line.contains("/src"))
        .filter(|line| !line.contains("]("))
        .collect();
    assert_eq!(rows.len(), 7);
    for row in rows {
        let [_, what, paths, size, _] = row.split('|').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let paths = paths.split(',').map(|path| root.join("crates").join(path.trim_matches([' ', '`'])));
        let real: usize = paths.map(|path| count_lines(&path)).sum();
        assert!(real.abs_diff(size.trim().parse().unwrap()) <= 100, "{what} has {real} lines");
    }
}
