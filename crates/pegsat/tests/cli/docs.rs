//! The commands in the documentation and in the help.

use std::path::PathBuf;

use crate::run::{Desk, root};

/// The programs that only `make test-external` has.
const OUTSIDE: [&str; 10] = [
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

fn pages() -> Vec<PathBuf> {
    let folders = ["docs", "encodings", "benchmarks"]
        .iter()
        .flat_map(|folder| std::fs::read_dir(root().join(folder)).unwrap());
    folders
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// Each `sh` block, each command that stands as code in a table, and each subcommand's examples.
fn scripts() -> Vec<String> {
    let mut scripts = Vec::new();
    for page in pages().iter().map(|page| std::fs::read_to_string(page).unwrap()) {
        scripts
            .extend(page.split("```sh\n").skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()));
        let cells = page.lines().filter(|line| line.starts_with('|')).flat_map(|line| line.split('`'));
        scripts.extend(cells.filter(|code| code.starts_with("pegsat ")).map(str::to_owned));
    }
    for subcommand in [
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
    ] {
        let help = Desk::new().run(&format!("pegsat help {subcommand}")).out;
        scripts.push(help.split_once("Examples:\n").unwrap().1.split("\n\n").next().unwrap().to_owned());
    }
    scripts
}

/// Runs the scripts that need outside programs, or else the others. No command may fail or stay undecided.
fn run_scripts(outside: bool) {
    let mut count = 0;
    for script in
        scripts().iter().filter(|script| OUTSIDE.iter().any(|program| script.contains(program)) == outside)
    {
        let desk = Desk::new();
        desk.run("ln -s $ROOT/benchmarks $ROOT/encodings .");
        for line in script.lines().map(|line| line.replace("cargo run --release --", "pegsat")) {
            // A target is only looked up: these tests are running under one already.
            let line = line
                .strip_prefix("make ")
                .map_or(line.clone(), |target| format!("make -n -C $ROOT {target}"));
            // A server would never end, so only its flags are tried.
            let is_server = line.trim_start().starts_with("pegsat play");
            let line = if is_server { format!("{} --help", line.split('#').next().unwrap()) } else { line };
            let ran = desk.run(&line);
            assert!(ran.code == 0 || ran.out.contains("\nUnsolvable: "), "{line}\n{}{}", ran.out, ran.err);
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn the_documented_commands_run() {
    run_scripts(env!("CARGO_CRATE_NAME") == "external");
}

/// Runs the `console` blocks of the manual, or else those of the tutorial, which needs outside programs.
#[test]
fn the_output_that_is_shown_is_real() {
    let pages: &[&str] = if env!("CARGO_CRATE_NAME") == "external" {
        &["docs/tutorial.md"]
    } else {
        &["README.md", "docs/conditions.md"]
    };
    let page: String = pages.iter().map(|page| std::fs::read_to_string(root().join(page)).unwrap()).collect();
    let desk = Desk::new();
    desk.run("ln -s $ROOT/encodings .");
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split_once("```").unwrap().0);
    for (command, shown) in
        blocks.flat_map(|block| block.split("$ ").skip(1)).map(|run| run.split_once('\n').unwrap())
    {
        let ran = desk.run(command);
        let mut rest = ran.out.as_str();
        for piece in shown.split("…\n") {
            rest = rest.split_once(piece).unwrap_or_else(|| panic!("{command}\n{}{}", ran.out, ran.err)).1;
        }
        assert!(
            ran.code <= 1 && (shown.contains('…') || ran.out == shown),
            "{command}\n{}{}",
            ran.out,
            ran.err
        );
    }
}

#[test]
fn links_and_make_targets_exist() {
    let makefile = std::fs::read_to_string(root().join("Makefile")).unwrap();
    for page in pages() {
        let text = std::fs::read_to_string(&page).unwrap();
        for link in text
            .split("](")
            .skip(1)
            .map(|rest| rest.split([')', '#']).next().unwrap())
            .filter(|link| !link.starts_with("http"))
        {
            assert!(page.with_file_name(link).exists(), "{}: {link}", page.display());
        }
        for target in text.split("`make ").skip(1).map(|rest| rest.split(['`', ' ']).next().unwrap()) {
            assert!(makefile.contains(&format!("\n{target}:")), "{}: make {target}", page.display());
        }
    }
}
