//! A plan checks itself: in whatever way it is written, it is valid, or a note says how it would be.

use fastrand::Rng;
use pegsat_formats::{Posed, Spec};
use pegsat_game::{Board, Cell, Hole, Jump, Position};
use pegsat_oracle::{samples, seeds};
use serde_json::json;

use crate::{Alphabet, height, width};

/// A random game on a board, and the problem that it solves.
struct Game {
    posed: Posed,
    jumps: Vec<Jump>,
}

fn random_game(random: &mut Rng) -> Game {
    let name = random.choice(["english", "triangle:5", "rect:5x4", "square:6", "rect:7x1"]).unwrap();
    let on_board = Spec { board: Some(name.to_owned()), ..Spec::default() };
    let board = on_board.pose().unwrap().problem.board;
    loop {
        let start = Position::with_pegs(board.size(), board.holes().filter(|_| random.u8(..4) > 0));
        let (played, finish) = samples::playout(random, &board, &start);
        if played.len() > 1 {
            let list = |position: &Position| Some(board.names(position).join(" "));
            let posed = Spec { pegs: list(&start), goal: list(&finish), ..on_board }.pose().unwrap();
            return Game { posed, jumps: played.iter().map(|&id| board[id]).collect() };
        }
    }
}

/// A way to count a hole's column and its row.
#[derive(Clone, Copy, Debug)]
struct Axes {
    first: i32,
    is_row_first: bool,
    is_from_bottom: bool,
}

#[derive(Clone, Copy, Debug)]
enum Naming {
    Lettered(Axes),
    Pair(Axes),
    TwoDigits(Axes),
    HoleNumber { first: usize },
    CellNumber { first: i32 },
}

impl Naming {
    fn random(random: &mut Rng) -> Self {
        let axes =
            Axes { first: random.i32(0..2), is_row_first: random.bool(), is_from_bottom: random.bool() };
        let all = [
            Self::Lettered(axes),
            Self::Pair(axes),
            Self::TwoDigits(axes),
            Self::HoleNumber { first: random.usize(0..2) },
            Self::CellNumber { first: axes.first },
        ];
        random.choice(all).unwrap()
    }

    fn write(self, board: &Board, hole: Hole) -> String {
        let Cell { column, row } = board.cells().unwrap()[hole.index()];
        let counted = |Axes { first, is_row_first, is_from_bottom }| {
            let row = if is_from_bottom { height(board) - 1 - row } else { row };
            let [one, other] = if is_row_first { [row, column] } else { [column, row] };
            (one + first, other + first)
        };
        match self {
            Self::Lettered(axes) => {
                let (one, other) = counted(axes);
                format!("{}{other}", Cell::new(one - axes.first, 0).column_name())
            }
            Self::Pair(axes) => format!("{:?}", counted(axes)),
            Self::TwoDigits(axes) => format!("{:?}", counted(axes)).replace(['(', ',', ' ', ')'], ""),
            Self::HoleNumber { first } => (hole.index() + first).to_string(),
            Self::CellNumber { first } => (row * width(board) + column + first).to_string(),
        }
    }
}

/// A line for each jump, in one of the orders that the reader knows.
fn lines(Game { posed, jumps }: &Game, naming: Naming, random: &mut Rng) -> Vec<String> {
    let is_landing_first = random.u8(..4) == 0;
    let is_numbered = random.bool();
    let mut lines = Vec::new();
    for (step, jump) in (1..).zip(jumps) {
        let ends = if is_landing_first { [jump.to, jump.from] } else { [jump.from, jump.to] };
        let label = if is_numbered { format!("Step {step}: ") } else { String::new() };
        lines.push(label + &ends.map(|hole| naming.write(&posed.problem.board, hole)).join(" -> "));
    }
    if random.bool() {
        lines.reverse();
    } else if is_numbered && !is_landing_first {
        random.shuffle(&mut lines);
    }
    lines
}

#[test]
fn no_legal_plan_is_invalid_without_a_note_on_its_reading() {
    let mut with_note = 0;
    for seed in seeds(1500) {
        let random = &mut Rng::with_seed(seed).fork();
        let game = random_game(random);
        let naming = Naming::random(random);
        let lines = lines(&game, naming, random);
        let text = if random.u8(..4) == 0 { json!(lines).to_string() } else { lines.join("\n") };
        let context = format!("seed {seed}, {naming:?}:\n{text}");
        let verified = game.posed.verify(&text).unwrap_or_else(|error| panic!("{context}\n{error}"));
        if verified.verdict.is_err() {
            assert!(verified.assumed.iter().any(|note| note.contains("they are valid if ")), "{context}");
            with_note += 1;
        }
    }
    assert!(with_note > 0);
}

#[test]
fn a_plan_is_read_from_its_boards() {
    for seed in seeds(200) {
        let random = &mut Rng::with_seed(seed).fork();
        let Game { posed, jumps } = random_game(random);
        let board = &posed.problem.board;
        let mut position = posed.problem.start.clone();
        let draw = |position: &Position| Alphabet::new("X", ".", "#").rows(board, position, " ").join("\n");
        let mut boards = vec![draw(&position)];
        for moved in jumps.chunk_by(|last, next| last.to == next.from) {
            moved.iter().for_each(|&jump| position.play(jump));
            boards.push(draw(&position));
        }
        let text = boards.join(if height(board) == 1 { "\n" } else { "\n\n" });
        let verified = posed.verify(&text).unwrap_or_else(|error| panic!("seed {seed}: {error}\n{text}"));
        assert_eq!(verified.verdict.unwrap().jumps().len(), jumps.len(), "seed {seed}");
    }
}

fn on_a_row() -> Posed {
    crate::spec("XX.X").pose().unwrap()
}

#[test]
fn json_of_any_shape_is_a_plan() {
    for text in [
        r#"["a1\u2013c1", "d1\u2013b1"]"#,
        "[[1, 3], [4, 2]]",
        "```json\n{\"moves\": [\n[1, 3],\n[4, 2]]}\n```",
        "// exported\n{\"moves\": [{\n\"from\": \"a1\",\n\"to\": \"c1\"}, {\"from\": 4, \"to\": 2}]}",
        "[[[0, 0], [2, 0]], [[3, 0], [1, 0]]]",
        "[\n  [\n    0,\n    1,\n    2\n  ],\n  [3, 2, 1]\n]",
        r#"{"name": "row", "moves": [{"to": "c1", "from": "a1"}, {"from": "d1", "to": "b1"}]}"#,
        r#"[{"from": {"row": 0, "col": 0}, "to": {"row": 0, "col": 2}}, {"from": {"row": 0, "col": 3}, "to": {"row": 0, "col": 1}}]"#,
        "{\"step\": 2, \"from\": 4, \"to\": 2}\n{\"step\": 1, \"from\": 1, \"to\": 3}",
    ] {
        assert!(crate::is_plan(&on_a_row(), text), "{text}");
    }
}

#[test]
fn a_fault_names_its_place() {
    for (text, message) in [
        (r#"["a1-c1", "d1-z9"]"#, "item 2 of the list: the hole `z9`"),
        (r#"[{"from": "a1"}, {"from": "d1"}]"#, "the table's column `to` is missing"),
        ("n,to\n1,c1\n2,b1", "line 1: the table's column `from` is missing"),
        ("XX.X\n\n..XX\n\nX...", "line 5: no one move leads to this board"),
    ] {
        let error = on_a_row().verify(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn the_boards_of_a_log_get_one_note() {
    let log = "1 X X . X\nboard:\na1-c1\nboard:\nnow\nthen\nd1-b1\nboard:\n";
    let verified = on_a_row().verify(log).unwrap();
    assert!(verified.verdict.is_ok());
    assert_eq!(verified.assumed.iter().filter(|note| note.contains("left out")).count(), 1, "{verified:?}");
}

#[test]
fn a_note_on_another_reading_is_no_guess() {
    let posed = Spec { strict: true, ..crate::spec("XX.X") }.pose().unwrap();
    let verified = posed.verify("d1-b1\na1-c1").unwrap();
    assert!(verified.verdict.is_err());
    assert!(verified.assumed[0].ends_with("valid if the lines are played from the last to the first"));
}
