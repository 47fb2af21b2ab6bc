//! Every parser, on mutated and on random input: an error or a result, and never a panic.

use fastrand::Rng;
use pegsat::{Planner, Puzzle};
use pegsat_cnf::{Cnf, drat};
use pegsat_formats::models::{Claims, Language};
use pegsat_formats::pddl;
use pegsat_oracle::samples;

const PIECES: [&str; 32] = [
    "\n",
    " ",
    "\t",
    ",",
    ";",
    "-",
    "->",
    "(",
    ")",
    "[",
    "]",
    "{",
    "\"",
    "#",
    "?",
    "X",
    ".",
    "o",
    "0",
    "1",
    "-1",
    "99999999999999999999",
    "é",
    "●",
    "\u{301}",
    "\u{1b}[",
    "goal\n",
    "start",
    "|",
    "a b c\n",
    ":",
    "x",
];

fn mutated(random: &mut Rng, text: &str) -> Vec<u8> {
    let mut bytes = if random.u8(..10) == 0 { Vec::new() } else { text.as_bytes().to_vec() };
    for _ in 0..random.usize(1..if bytes.is_empty() { 40 } else { 5 }) {
        let at = random.usize(..=bytes.len());
        let span = at..bytes.len().min(at + random.usize(..12));
        match random.u8(..8) {
            0 => drop(bytes.drain(span)),
            1 => bytes.insert(at, random.u8(..)),
            2 => drop(bytes.splice(at..at, bytes[span].to_vec())),
            3 => drop(bytes.splice(span, PIECES[random.usize(..32)].bytes())),
            _ => drop(bytes.splice(at..at, PIECES[random.usize(..32)].bytes())),
        }
    }
    bytes
}

/// Feeds a parser many mutations of some texts. Some must be taken, and some refused with a message.
fn survives(texts: &[String], rounds: u64, parse: impl Fn(&[u8]) -> Result<(), String>) {
    let mut taken = 0;
    for seed in 0..rounds {
        let bytes = mutated(&mut Rng::with_seed(seed), &texts[seed as usize % texts.len()]);
        let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| parse(&bytes)));
        match result.unwrap_or_else(|_| panic!("seed {seed}: {:?}", String::from_utf8_lossy(&bytes))) {
            Ok(()) => taken += 1,
            Err(message) => assert!(!message.is_empty()),
        }
    }
    assert!(0 < taken && taken < rounds, "{taken} of {rounds} were taken");
}

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/stored/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn puzzle(bytes: &[u8]) -> Result<(), String> {
    let drawn = Puzzle::builder().text(bytes).build().map_err(|error| error.to_string())?.to_string();
    // Whatever was understood must print as something that is understood alike.
    assert_eq!(Puzzle::builder().text(&drawn).build().unwrap().to_string(), drawn);
    Ok(())
}

#[test]
fn diagrams() {
    let mut texts: Vec<String> =
        (0..20).map(|seed| pegsat_formats::diagram::draw_problem(&samples::problem(seed))).collect();
    texts.extend(
        [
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
        ]
        .map(String::from),
    );
    survives(&texts, 60_000, puzzle);
    survives(&texts, 10_000, |bytes| {
        Puzzle::builder()
            .text(bytes)
            .symbols("peg=X,empty=blank,off=.")
            .build()
            .map(drop)
            .map_err(|error| error.to_string())
    });
}

#[test]
fn pddl_problems() {
    let texts: Vec<String> = (0..20)
        .filter_map(|seed| pddl::export(&samples::problem(seed)).ok())
        .map(|[_, problem]| problem)
        .collect();
    survives(&texts, 20_000, puzzle);
}

#[test]
fn move_lists_and_flags() {
    let central = Puzzle::builder().build().unwrap();
    let texts = [
        "1. d2-d4, f3→d3",
        "3,1 -> 3,3\n(5,2)-(3,2)",
        "5-17 12-10",
        "d2 down, f3 L\n4 2 4 4",
        "d2 over d3 to d4",
        "(jump pos-1-3 pos-2-3 pos-3-3)",
        r#"{"jumps":[["d2","d4"]]}"#,
    ]
    .map(String::from);
    survives(&texts, 40_000, |bytes| {
        central.verify(&String::from_utf8_lossy(bytes)).map(drop).map_err(|error| error.to_string())
    });
    survives(&["c3,e3 3,3 17", "rect:4x3", "1,0,-1"].map(String::from), 20_000, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let builders = [
            Puzzle::builder().empty(&text),
            Puzzle::builder().board(&text),
            Puzzle::builder().text("1 1 0").symbols(&text),
        ];
        let taken = builders.iter().filter(|builder| builder.build().is_ok()).count();
        if taken + usize::from(Planner::new().symmetry(&text).is_ok()) > 0 {
            Ok(())
        } else {
            Err("refused".to_owned())
        }
    });
}

#[test]
fn formulas_and_answers() {
    let (formula, answer) = (stored("cnf-1/sweep.cnf"), stored("cnf-1/sweep.out"));
    survives(std::slice::from_ref(&formula), 20_000, |bytes| {
        pegsat::decode(bytes, &answer).map(drop).map_err(|error| error.to_string())
    });
    survives(std::slice::from_ref(&answer), 10_000, |bytes| {
        pegsat::decode(formula.as_bytes(), &String::from_utf8_lossy(bytes))
            .map(drop)
            .map_err(|error| error.to_string())
    });
    let (formula, answer) = (stored("wcnf-1/row.wcnf"), stored("wcnf-1/row.out"));
    survives(std::slice::from_ref(&formula), 5000, |bytes| {
        pegsat::decode(bytes, &answer).map(drop).map_err(|error| error.to_string())
    });
    survives(&[answer], 5000, |bytes| {
        pegsat::decode(formula.as_bytes(), &String::from_utf8_lossy(bytes))
            .map(drop)
            .map_err(|error| error.to_string())
    });
    let mut contradiction = Cnf::with_variables(3);
    contradiction.add([]);
    survives(
        &["1 -2 0\nd 1 -2 0\n0\n", "a\u{2}\u{5}\0d\u{2}\u{5}\0a\0", "3 1 0 1 2 0\n3 d 1 0\n4 0 1 2 0\n"]
            .map(String::from),
        8000,
        |bytes| drat::verify(&contradiction, bytes).map_err(|error| error.to_string()),
    );
}

#[test]
fn models_and_their_answers() {
    for (language, model, answer) in [
        (Language::Lp, "lp-1/row.lp", "lp-1/row.out"),
        (Language::MiniZinc, "minizinc-1/row.mzn", "minizinc-1/row.out"),
    ] {
        let read = |bytes: &[u8]| {
            Claims::read(language, &String::from_utf8_lossy(bytes)).map_err(|error| error.to_string())
        };
        let text = stored(model);
        let problem = read(text.as_bytes()).unwrap().0.problem;
        survives(&[stored(model)], 5000, |bytes| read(bytes).map(drop));
        survives(&[stored(answer)], 5000, |bytes| {
            language
                .reply(&String::from_utf8_lossy(bytes), &text, &problem)
                .map(drop)
                .map_err(|error| error.to_string())
        });
    }
}
