//! `encode` and `decode`, with answers from a bundled solver.

use crate::answers::{answer_to, encode_and_answer};
use crate::run::{TestDir, run};

#[test]
fn a_model_decodes_to_a_plan() {
    let dir = TestDir::new();
    dir.write("p.out", encode_and_answer(&dir, "--board triangle:5 --prefix a3-a1"));
    dir.run("pegsat decode p.cnf p.out").expect(0, " 1. a3-a1");
    dir.run("pegsat decode p.cnf < p.out | pegsat verify --board triangle:5 --plan -")
        .expect(0, "Valid: 13 jumps");
}

#[test]
fn only_a_complete_formulas_unsat_is_a_verdict() {
    let dir = TestDir::new();
    dir.feed("pegsat decode p.cnf", &encode_and_answer(&dir, "--encoding sweep --horizon 1"))
        .expect(3, "Unknown");
    let refutation = encode_and_answer(&dir, "--board triangle:5 --empty b3");
    dir.feed("pegsat decode p.cnf --json", &refutation).expect(1, "\"kind\":\"unsat\"");
    dir.feed("sed '$s/.*/1 0/' p.cnf > q.cnf; pegsat decode q.cnf", &refutation)
        .expect(3, "its file was changed");
    dir.feed("pegsat decode p.cnf", "c UNKNOWN\n").expect(3, "the solver stopped");
}

#[test]
fn a_refuted_problem_still_gets_its_formula() {
    let dir = TestDir::new();
    let ran = dir.run("pegsat encode --board triangle:5 --goal a2").expect(0, "different position classes");
    assert!(ran.out.lines().count() > 1000);
    assert_eq!(answer_to(&ran.out), "s UNSATISFIABLE\n");
}

#[test]
fn cut_off_and_foreign_files_are_refused() {
    let dir = TestDir::new();
    let foreign = encode_and_answer(&dir, "--board triangle:5 --empty c5");
    let own = encode_and_answer(&dir, "--board triangle:5");
    let cut_off = &own[..own.rfind(' ').unwrap() - 100];
    dir.feed("pegsat decode p.cnf", cut_off).expect(2, "standard input: ");
    dir.feed("pegsat decode p.cnf", &foreign).expect(2, "another formula");
    dir.feed("pegsat decode p.cnf", "").expect(2, "the output is empty");
    dir.feed("sed '$d' p.cnf > q.cnf; pegsat decode q.cnf", &own).expect(2, "the file is cut off");
    dir.feed("grep -v '^c' p.cnf > q.cnf; pegsat decode q.cnf", &own).expect(2, "no `c pegsat` comment");
    dir.feed("sed 's/pegsat formula 2/pegsat formula 99/' p.cnf > q.cnf; pegsat decode q.cnf", &own)
        .expect(2, "it is in format 99");
    dir.feed("grep -v '^c jump' p.cnf > q.cnf; pegsat decode q.cnf", &own)
        .expect(2, "does not give a valid plan");
}

#[test]
fn a_refutation_is_believed_only_if_its_log_fits() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --empty b3 -o p.cnf").expect(0, "");
    for log in ["|  Number of variables:     7   |", "c -- header says num vars:   7"] {
        dir.feed("pegsat decode p.cnf", &format!("{log}\nUNSATISFIABLE\n"))
            .expect(2, "the solver read 7 variables");
    }
    dir.feed("pegsat decode p.cnf", "c declared #vars     7\ns UNSATISFIABLE").expect(2, "read 7 variables");
}

#[test]
fn a_model_needs_no_verdict_beside_it() {
    let dir = TestDir::new();
    let answer = encode_and_answer(&dir, "--board triangle:5");
    let (_, values) = answer.split_once("v ").unwrap();
    let bare = values.trim_end().strip_suffix(" 0").unwrap();
    for output in [
        format!("[{}]\n", bare.replace(' ', ", ")),
        format!("True\n[{}]", bare.replace(' ', ",\n ")),
        bare.to_owned(),
    ] {
        dir.feed("pegsat decode p.cnf", &output).expect(0, "Solved: 13 jumps");
        dir.feed("pegsat decode p.cnf", &output[..output.len() / 2]).expect(2, "standard input: ");
    }
}

#[test]
fn a_formula_is_read_however_it_was_saved() {
    let dir = TestDir::new();
    dir.write("p.out", encode_and_answer(&dir, "--board triangle:5"));
    let text = dir.read("p.cnf");
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        (mark.to_owned() + &text.replace('\n', "\r\n")).encode_utf16().flat_map(bytes).collect()
    };
    for saved in [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        format!("\u{feff}{text}").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
    ] {
        dir.write("saved.cnf", saved);
        dir.run("pegsat decode saved.cnf p.out").expect(0, "Solved: 13 jumps");
    }
}

#[test]
fn a_weighted_formulas_optimum_counts_only_if_it_is_whole() {
    let dir = TestDir::new();
    dir.run("cp $ROOT/crates/pegsat/tests/stored/wcnf-1/* .; pegsat decode row.wcnf row.out --json")
        .expect(0, "\"optimal\":true")
        .expect(0, "\"checked\":true");
    dir.run("sed '$d' row.wcnf > cut; pegsat decode cut row.out").expect(0, "Not proved optimal");
    dir.run("sed 's/^o 1/o 2/' row.out | pegsat decode row.wcnf").expect(2, "it gives the cost 2");
    dir.run("sed 's/OPTIMUM FOUND/UNKNOWN/' row.out | pegsat decode row.wcnf")
        .expect(0, "Not proved optimal");
    dir.run("grep -v ^v row.out | pegsat decode row.wcnf").expect(2, "has no model");
    dir.run("sed '/^v/s/.$//' row.out | pegsat decode row.wcnf").expect(2, "cut off");
    dir.run("pegsat encode --format wcnf").expect(2, "nothing to minimise");
    dir.run("pegsat encode -o p.wcnf --variant fools --horizon 3").expect(2, "would fix the cost");
}

/// drat-trim takes the first `cnf` before a number for the header, and lrat-check has a short buffer.
#[test]
fn no_comment_passes_for_a_header_or_is_long() {
    let dir = TestDir::new();
    let long = "x".repeat(2500);
    dir.write(
        "named",
        format!("edge cnf1 cnf-2\nedge cnf-2 a--b=1\nedge a--b=1 {long}\npegs cnf1,cnf-2,{long}\ngoal any\n"),
    );
    for arguments in
        ["--board wiegleb --horizon 1 --countable", "--board square:17 --encoding state --horizon 1", "named"]
    {
        dir.run(&format!("rm -rf parts; pegsat encode {arguments} --names -o p.cnf")).expect(0, "");
        dir.run(&format!("pegsat encode {} --cubes 2 -o parts", arguments.replace("--countable", "")))
            .expect(0, "");
        for name in ["p.cnf", "parts/formula.cnf", "parts/cube-00001.cnf"] {
            let text = dir.read(name);
            let (comments, _) = text.split_once("\np cnf ").unwrap();
            for line in comments.lines() {
                assert!(
                    line.len() <= 1000 && !line.contains("cnf") && !line.contains("--"),
                    "{name}: {line}"
                );
            }
        }
    }
    dir.run("pegsat sat p.cnf | pegsat decode p.cnf").expect(0, &format!("2. {long} -> cnf-2"));
    dir.run("pegsat sat p.cnf | pegsat explain p.cnf").expect(0, "\njump(1,cnf1-a--b=1)\n");
}

#[test]
fn the_header_names_each_setting_and_lemma() {
    let ran = run("pegsat encode --amo binary --seed 7");
    for line in [
        "c encoding operator\n",
        "c setting symmetry independent,board\n",
        "c setting amo binary\n",
        "c setting seed 7\n",
        "c lemma state-equation 1 keeps every plan\n",
        "c lemma board-symmetry 1 removes plans",
    ] {
        assert!(ran.out.contains(line), "{line}");
    }
    assert!(!run("pegsat encode --symmetry none").expect(0, "p cnf").out.contains("removes plans"));
}

#[test]
fn a_model_with_other_variables_decodes_if_it_replays() {
    let dir = TestDir::new();
    let whole = encode_and_answer(&dir, "--board triangle:5");
    let formula = dir.read("p.cnf");
    let jump_variables: Vec<&str> =
        formula.lines().filter_map(|line| line.strip_prefix("c jump ")?.split(' ').next()).collect();
    let played: Vec<&str> = whole.split(' ').filter(|lit| jump_variables.contains(lit)).collect();
    for output in [
        whole.replace(" 0\n", " 99998 -99999 0\n"),
        format!("c found 'p cnf 99999 5' header\n{whole}"),
        format!("s SATISFIABLE\nv {} 0\n", played.join(" ")),
        played.join(" "),
    ] {
        dir.feed("pegsat decode p.cnf", &output)
            .expect(0, "Solved: 13 jumps")
            .expect(0, "note: the model does not have");
    }
    dir.feed("pegsat decode p.cnf", &format!("v {} 0\n", played[1..].join(" "))).expect(2, "makes clause");
}

#[test]
fn several_models_get_a_note_or_a_line_each() {
    let dir = TestDir::new();
    dir.run("pegsat encode --board triangle:5 --countable -o p.cnf").expect(0, "");
    dir.run("for seed in 1 2 3; do pegsat sat p.cnf --seed $seed; done > all; pegsat decode p.cnf all")
        .expect(0, "note: the output has 3 models");
    let ran = dir.run("pegsat decode p.cnf all --all --json").expect(0, "{\"model\":3,\"status\":\"solved\"");
    assert_eq!(ran.out.lines().count(), 3);
    dir.run("(cat all; echo v 1 2 0) | pegsat decode p.cnf --all").expect(2, "standard input: ");
    dir.run("pegsat encode --board triangle:4 -o q.cnf; pegsat sat q.cnf | pegsat decode q.cnf --all")
        .expect(1, "Unsolvable");
    for flags in
        ["--encoding graph", "--encoding sweep", "--encoding trail", "--encoding state", "--symmetry board"]
    {
        dir.run(&format!("pegsat encode --countable {flags}")).expect(2, "cannot take --countable");
    }
}

#[test]
fn a_shuffled_formula_is_the_same_in_names() {
    let dir = TestDir::new();
    for flags in
        ["--encoding state", "--encoding trail", "--encoding sweep --names", "--variant fools --format wcnf"]
    {
        let encode = format!("pegsat encode --board triangle:4 --empty a2 {flags}");
        dir.run(&format!("{encode} -o a; {encode} --shuffle 1 -o b; {encode} --shuffle 2 -o c"))
            .expect(0, "");
        assert!(dir.read("a") != dir.read("b"), "{flags}");
        assert!(dir.read("b") != dir.read("c"), "{flags}");
        let explained =
            |name: &str| dir.run(&format!("pegsat explain {name} > e && sort e")).expect(0, "peg(").out;
        assert_eq!(explained("a"), explained("b"), "{flags}");
    }
    dir.feed("pegsat decode p.cnf", &encode_and_answer(&dir, "--board triangle:5 --shuffle 3"))
        .expect(0, "Solved: 13 jumps");
}

#[test]
fn an_ending_that_is_not_written_is_refused() {
    let dir = TestDir::new();
    for name in ["f.opb", "f.smt2", "f.gcnf", "f.fzn", "f.cnf.bz2", "f.zst", "f.OPB.gz"] {
        dir.run(&format!("pegsat encode -o {name}")).expect(2, "does not write");
        assert!(!dir.path(name).exists());
    }
    dir.run("pegsat encode --format cnf -o f.opb; head -1 f.opb").expect(0, "c pegsat formula 2");
    for flags in ["--format lp --amo binary", "--format pddl --names", "--format minizinc --shuffle 1"] {
        dir.run(&format!("pegsat encode {flags}")).expect(2, "for CNF");
    }
}

#[test]
fn zeros_may_follow_gzip_and_endless_comments_are_refused() {
    let dir = TestDir::new();
    dir.write("p.out", encode_and_answer(&dir, "--board triangle:5"));
    dir.run("pegsat encode --board triangle:5 -o p.cnf.gz").expect(0, "");
    dir.run("(cat p.cnf.gz; head -c 9000 /dev/zero) > padded; pegsat decode padded p.out")
        .expect(0, "Solved");
    dir.run("echo more >> padded; pegsat decode padded p.out").expect(2, "damaged");
    for (line, cause) in [
        ("c step", "more steps"),
        ("c jump 1 a1 a3", "more jumps"),
        (&format!("c {}", "a".repeat(999)), "limit of 64 MiB"),
    ] {
        dir.run(&format!("(sed '/^c step/q' p.cnf; yes '{line}') | pegsat decode - p.out")).expect(2, cause);
    }
}

#[test]
fn a_maxsat_solver_that_is_out_of_time_leaves_the_problem_open() {
    let dir = TestDir::new();
    dir.run(
        "pegsat encode --board triangle:5 --variant fools --format wcnf-classic -o p.wcnf; grep '^p' p.wcnf",
    )
    .expect(0, "p wcnf ");
    dir.feed("pegsat decode p.wcnf", "c formula: 9 vars\nc timeout: 1.0\nc oracle time: 0.9\n")
        .expect(3, "the solver stopped");
}
