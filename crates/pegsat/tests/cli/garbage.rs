//! Every parser, on mutated and on random input: an error or a result, and never a panic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use pegsat::{Planner, Puzzle};
use pegsat_cnf::{Cnf, drat};
use pegsat_formats::diagram::draw_problem;
use pegsat_formats::models::{Claims, Language};
use pegsat_formats::pddl;
use pegsat_oracle::{samples, seeds};

/// The number of random problems whose texts are mutated.
const SAMPLE_PROBLEMS: u64 = 20;
/// One input in this many is built from nothing, instead of from a valid text.
const FROM_NOTHING_ONE_IN: u8 = 10;
/// An input that is built from nothing takes fewer mutations than this.
const MUTATIONS_OF_NOTHING: usize = 40;
/// A valid text takes fewer mutations than this.
const MUTATIONS_OF_TEXT: usize = 5;
/// A mutation touches fewer bytes than this.
const SPAN_LIMIT: usize = 12;

/// Pieces that mean something to one parser or another.
#[rustfmt::skip]
const PIECES: [&str; 32] = [
    "\n", " ", "\t", ",", ";", "-", "->", "(", ")", "[", "]", "{", "\"", "#", "?", "X", ".", "o", "0", "1", "-1",
    "99999999999999999999", "é", "●", "\u{301}", "\u{1b}[", "goal\n", "start", "|", "a b c\n", ":", "x",
];

fn mutated(random: &mut Rng, text: &str) -> Vec<u8> {
    let mut bytes = if random.u8(..FROM_NOTHING_ONE_IN) == 0 { Vec::new() } else { text.as_bytes().to_vec() };
    let limit = if bytes.is_empty() { MUTATIONS_OF_NOTHING } else { MUTATIONS_OF_TEXT };
    for _ in 0..random.usize(1..limit) {
        mutate(random, &mut bytes);
    }
    bytes
}

/// Makes one change at a random place. Half of the changes insert a piece.
fn mutate(random: &mut Rng, bytes: &mut Vec<u8>) {
    let at = random.usize(..=bytes.len());
    let span = at..bytes.len().min(at + random.usize(..SPAN_LIMIT));
    let random_piece = |random: &mut Rng| PIECES[random.usize(..PIECES.len())].bytes();
    match random.u8(..8) {
        // Delete the span.
        0 => drop(bytes.drain(span)),
        // Insert any byte.
        1 => bytes.insert(at, random.u8(..)),
        // Repeat the span.
        2 => drop(bytes.splice(at..at, bytes[span].to_vec())),
        // Replace the span with a piece.
        3 => drop(bytes.splice(span, random_piece(random))),
        // Insert a piece.
        _ => drop(bytes.splice(at..at, random_piece(random))),
    }
}

/// Feeds a parser mutations of some texts: `quick_rounds` of them, times the scale of the run.
/// It must never panic. It must take some, and refuse the others with a message.
#[track_caller]
fn assert_survives<T, E: ToString>(
    texts: &[impl AsRef<str>],
    quick_rounds: usize,
    parse: impl Fn(&[u8]) -> Result<T, E>,
) {
    let mut taken = 0;
    let mut refused = 0;
    for seed in seeds(quick_rounds) {
        let text = texts[seed as usize % texts.len()].as_ref();
        let bytes = mutated(&mut Rng::with_seed(seed), text);
        let Ok(result) = catch_unwind(AssertUnwindSafe(|| parse(&bytes))) else {
            panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes));
        };
        match result {
            Ok(_) => taken += 1,
            Err(error) => {
                assert!(!error.to_string().is_empty(), "seed {seed}");
                refused += 1;
            }
        }
    }
    assert!(taken > 0 && refused > 0, "{taken} were taken, and {refused} refused");
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/stored/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Reads a puzzle. Whatever is understood must print as something that is understood alike.
fn read_and_reread(bytes: &[u8]) -> Result<(), pegsat::Error> {
    let printed = Puzzle::builder().text(bytes).build()?.to_string();
    assert_eq!(Puzzle::builder().text(&printed).build().unwrap().to_string(), printed);
    Ok(())
}

/// Puzzles as pegsat prints them, and as other people and programs write them.
fn diagram_texts() -> Vec<String> {
    let mut texts: Vec<String> =
        (0..SAMPLE_PROBLEMS).map(|seed| draw_problem(&samples::problem(seed))).collect();
    let foreign = [
        "[[-1, 1, 0],\n [1, 1, 1]]",
        "Title\n;1;0\n1;1;1",
        "3x2cross:OPHPPP",
        "  .\n X X\nX X X",
        "| X | . |\n|---|---|\n| X | X |",
        "##+.\n++++",
        "1\n2 3\n'o' is a peg, . = empty\noo. -> ..o\nooo    ...",
        "a = [[1,1,0],[1,1,1]], [[0,0,1],[0,0,0]]\nThe last peg ends on c1",
        "pegs: (3,1) (3,2)",
        "IheA@GUAo",
        "SAVEFILE:1:S\nGAME    :4:Pegs\nCPARAMS :3:3x1\nDESC    :3:PPH\nSTATEPOS:1:2\nMOVE    :7:0,0-2,0",
    ];
    texts.extend(foreign.map(String::from));
    texts
}

#[test]
fn diagrams() {
    assert_survives(&diagram_texts(), 4000, read_and_reread);
}

#[test]
fn diagrams_with_given_symbols() {
    assert_survives(&diagram_texts(), 1000, |bytes| {
        Puzzle::builder().text(bytes).symbols("peg=X,empty=blank,off=.").build()
    });
}

#[test]
fn pddl_problems() {
    let mut texts = Vec::new();
    for seed in 0..SAMPLE_PROBLEMS {
        // PDDL cannot state every problem.
        if let Ok(pddl::PddlFiles { problem, .. }) = pddl::export(&samples::problem(seed)) {
            texts.push(problem);
        }
    }
    assert_survives(&texts, 2000, read_and_reread);
}

#[test]
fn move_lists() {
    let central = Puzzle::builder().build().unwrap();
    let texts = [
        "1. d2-d4, f3→d3",
        "3,1 -> 3,3\n(5,2)-(3,2)",
        "5-17 12-10",
        "d2 down, f3 L\n4 2 4 4",
        "d2 over d3 to d4",
        "(jump pos-1-3 pos-2-3 pos-3-3)",
        r#"{"jumps":[["d2","d4"]]}"#,
    ];
    assert_survives(&texts, 4000, |bytes| central.verify(&String::from_utf8_lossy(bytes)));
}

#[test]
fn values_of_flags() {
    assert_survives(&["c3,e3 3,3 17", "rect:4x3", "1,0,-1"], 2000, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let is_taken = [
            Puzzle::builder().empty(&text).build().is_ok(),
            Puzzle::builder().board(&text).build().is_ok(),
            Puzzle::builder().text("1 1 0").symbols(&text).build().is_ok(),
            Planner::new().symmetry(&text).is_ok(),
        ];
        if is_taken.contains(&true) { Ok(()) } else { Err("no flag takes it") }
    });
}

#[test]
fn formulas_and_their_answers() {
    let formula = stored("cnf-1/sweep.cnf");
    let answer = stored("cnf-1/sweep.out");
    assert_survives(&[&formula], 2000, |bytes| pegsat::decode(bytes, &answer));
    assert_survives(&[&answer], 1000, |bytes| {
        pegsat::decode(formula.as_bytes(), &String::from_utf8_lossy(bytes))
    });
}

#[test]
fn weighted_formulas_and_their_answers() {
    let formula = stored("wcnf-1/row.wcnf");
    let answer = stored("wcnf-1/row.out");
    assert_survives(&[&formula], 1000, |bytes| pegsat::decode(bytes, &answer));
    assert_survives(&[&answer], 1000, |bytes| {
        pegsat::decode(formula.as_bytes(), &String::from_utf8_lossy(bytes))
    });
}

#[test]
fn refutations() {
    let mut contradiction = Cnf::with_variables(3);
    contradiction.add([]);
    let text_drat = "1 -2 0\nd 1 -2 0\n0\n";
    let binary_drat = "a\u{2}\u{5}\0d\u{2}\u{5}\0a\0";
    let lrat = "3 1 0 1 2 0\n3 d 1 0\n4 0 1 2 0\n";
    assert_survives(&[text_drat, binary_drat, lrat], 8000, |bytes| drat::verify(&contradiction, bytes));
}

#[test]
fn models_and_their_answers() {
    for (language, model_file, answer_file) in [
        (Language::Lp, "lp-1/row.lp", "lp-1/row.out"),
        (Language::MiniZinc, "minizinc-1/row.mzn", "minizinc-1/row.out"),
    ] {
        let model = stored(model_file);
        let (claims, _) = Claims::read(language, &model).unwrap();
        assert_survives(&[&model], 5000, |bytes| Claims::read(language, &String::from_utf8_lossy(bytes)));
        assert_survives(&[stored(answer_file)], 5000, |bytes| {
            language.reply(&String::from_utf8_lossy(bytes), &model, &claims.problem)
        });
    }
}
