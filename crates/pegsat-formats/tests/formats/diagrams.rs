//! Diagrams in every spelling, on built-in and custom boards.

use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Spec, text};
use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Position, Problem, Variant, catalog};
use pegsat_oracle::{samples, scaled, seeds};

use crate::{Alphabet, height, spec, width};

const OWN: Alphabet = Alphabet::new("X", ".", " ");
const MATRIX: Alphabet = Alphabet::new("1", "0", "-1");
const TATHAM: Alphabet = Alphabet::new("P", "H", "O");

fn read(text: &str, symbols: Option<&str>) -> Result<Problem, String> {
    let spec = Spec { symbols: symbols.map(str::to_owned), ..spec(text) };
    spec.pose().map(|posed| posed.problem).map_err(|error| error.to_string())
}

/// A board with some of its inner holes empty.
fn position_on(board: &Board) -> Position {
    let is_inner = |hole: Hole| board.touching(hole).len() >= 9;
    let is_empty =
        |hole: Hole| hole == catalog::usual_vacancy(board) || hole.index() % 4 == 2 && is_inner(hole);
    Position::with_pegs(board.size(), board.holes().filter(|&hole| !is_empty(hole)))
}

/// The board with a hole for each `o`, and a `/` between its rows.
fn custom(rows: &str) -> Board {
    let mut cells = Vec::new();
    for (row, text) in (0..).zip(rows.split('/')) {
        cells.extend(text.match_indices('o').map(|(column, _)| Cell::new(column as i32, row)));
    }
    Board::on_lattice(Lattice::Square, &cells).unwrap()
}

fn boards() -> Vec<Board> {
    let mut all: Vec<Board> = ["english", "french", "wiegleb", "diamond41", "asymmetric39", "rect:6x5"]
        .map(|name| catalog::board(name).unwrap())
        .into();
    all.extend([
        custom(" oooo /oooooo/oooooo/oooooo/oooooo/  oo  "),
        custom("oooo  /oooo  /oooooo/oooooo/oooooo"),
    ]);
    all
}

/// Some rows, each rewritten with its number.
fn each_line(rows: &[String], form: impl Fn(usize, &str) -> String) -> String {
    (1..).zip(rows).map(|(number, row)| form(number, row)).collect::<Vec<_>>().join("\n")
}

/// A position in each usual alphabet, with each separator.
fn bare_spellings(board: &Board, start: &Position) -> Vec<String> {
    let alphabets = [
        OWN,
        Alphabet::new("o", ".", " "),
        Alphabet::new("*", "o", " "),
        Alphabet::new("●", "○", " "),
        Alphabet::new("+", ".", "#"),
        Alphabet::new("*", "O", "."),
        Alphabet::new("*", "o", "X"),
        Alphabet::new("X", "0", "-"),
        TATHAM,
        MATRIX,
    ];
    let mut all = Vec::new();
    for alphabet in alphabets {
        for separator in ["", " ", "  ", ",", ";", "\t", ", ", " | "] {
            if alphabet.off != "-1" || !separator.is_empty() {
                all.push(alphabet.rows(board, start, separator).join("\n"));
            }
        }
    }
    all
}

/// A position among prose, labels, frames and the syntax of programs.
fn dressed_spellings(board: &Board, start: &Position) -> Vec<String> {
    let rows = |alphabet: Alphabet, separator: &str| alphabet.rows(board, start, separator);
    let letters: Vec<String> = ('a'..).take(width(board) as usize).map(String::from).collect();
    let digits: Vec<String> = (0..width(board)).map(|column| column.to_string()).collect();
    let numbered = |rows: &[String]| each_line(rows, |number, row| format!("{number} {row}"));
    let compact = rows(OWN, "");
    let spaced = rows(OWN, " ");
    let plain = compact.join("\n");
    let numbered_from_zero = each_line(&spaced, |number, row| format!("{} {row}", number - 1));
    let numbered_on_both_sides = each_line(&spaced, |number, row| format!("{number}: {row} {number}"));
    let spreadsheet =
        each_line(&rows(Alphabet::new("1", "0", ""), ";"), |number, row| format!("{number};{row}"));
    vec![
        format!("Stuck here on Sunday\n{plain}\nAny ideas?"),
        format!("# a comment\n#\nPuzzle 12\n\n```\n{plain}\n```\n"),
        format!("START:\r\n{}\r\n", compact.join("  \r\n")),
        compact.join("\n\n"),
        each_line(&compact, |_, row| format!("\t{row}")),
        each_line(&compact, |_, row| format!("  \"{row}\",")),
        numbered(&compact),
        format!("  {}\n{}", letters.concat(), numbered(&compact)),
        format!("  {}\n{}", letters.join(" "), numbered(&spaced)),
        format!("{numbered_on_both_sides}\n   {}", letters.join(" ").to_uppercase()),
        format!("  {}\n{numbered_from_zero}", digits.join(" ")),
        format!("+-----+\n{}\n+-----+", each_line(&spaced, |_, row| format!("| {row} |"))),
        format!("My board;;;\n;;;\n;{}\n{spreadsheet}", letters.join(";")),
        rows(Alphabet::new("\"1\"", "\"0\"", "\"\""), ",").join("\n"),
        format!("board = [[{}]]", rows(MATRIX, ", ").join("],\n [")),
        format!("{{{{{}}}}};", rows(MATRIX, ",").join("}, {")),
        rows(Alphabet::new("[X]", "[ ]", "   "), "").join("\n"),
        rows(Alphabet::new("⚫\u{fe0f}", "⚪", "  "), "").join("\n"),
        format!("{}x{}random:{}", width(board), height(board), rows(TATHAM, "").concat()),
    ]
}

#[test]
fn every_spelling_gives_the_same_puzzle() {
    let mut misread = Vec::new();
    for board in boards() {
        let start = position_on(&board);
        for text in [bare_spellings(&board, &start), dressed_spellings(&board, &start)].concat() {
            match read(&text, None) {
                Ok(problem)
                    if *problem.board == board
                        && problem.start == start
                        && problem.goal == Goal::one_peg(board.size()) => {}
                other => {
                    misread.push(format!("{text}\n=> {:?}", other.map(|problem| draw_problem(&problem))));
                }
            }
        }
    }
    assert!(misread.is_empty(), "{} misread:\n{}", misread.len(), misread.join("\n"));
}

#[test]
fn lost_indentation_is_restored_only_for_a_built_in_board() {
    for name in ["english", "french", "wiegleb", "diamond41", "triangle:5"] {
        let board = catalog::board(name).unwrap();
        for separator in ["", " "] {
            let text = OWN.rows(&board, &position_on(&board), separator);
            let flush: Vec<&str> = text.iter().map(|row| row.trim()).collect();
            assert_eq!(*read(&flush.join("\n"), None).unwrap().board, board, "{name}");
            assert_eq!(*read(text.join("\n").trim(), None).unwrap().board, board, "{name}");
        }
    }
    let ragged = read("X.X\nXXXXX\nXXX", None).unwrap();
    assert_eq!(
        ragged.board.names(&ragged.start),
        ["a1", "c1", "a2", "b2", "c2", "d2", "e2", "a3", "b3", "c3"]
    );
    assert_eq!(read("lattice square\n.\nXX\nXXX", None).unwrap().board.lattice(), Some(Lattice::Square));
}

#[test]
fn staggered_rows_are_a_triangular_lattice() {
    assert_eq!(
        *read("   .\n  X X\n X X X\nX X X X", None).unwrap().board,
        catalog::board("triangle:4").unwrap()
    );
    let hexagon = read(" X X\nX . X\n X X", None).unwrap();
    assert_eq!(hexagon.board.lattice(), Some(Lattice::Triangular));
    assert_eq!(hexagon.board.jumps().len(), 6);
}

#[test]
fn text_encodings() {
    let text = "Grüße\r\n●●○\r\n";
    let utf16 = |word: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(word).collect::<Vec<u8>>()
    };
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
    ] {
        assert_eq!(text::read(bytes.as_slice()).unwrap(), "Grüße\n●●○\n");
    }
    assert_eq!(text::read(&b"Gr\xfc\xdfe\r\x95\x95o"[..]).unwrap(), "Grüße\n••o");
}

#[test]
fn goals_and_directives() {
    let problem =
        read("lattice diagonal\nvariant long-hop\nXX.\nX..\ngoal\n??X\n.??\nprefix a1-c1", None).unwrap();
    assert_eq!(problem.board.lattice(), Some(Lattice::Diagonal));
    assert_eq!(problem.variant, Variant::LongHop);
    assert_eq!(problem.prefix.len(), 1);
    assert_eq!(problem.board.names(&problem.goal.full), ["c1"]);
    assert_eq!(problem.board.names(&problem.goal.empty), ["a2"]);
    assert_eq!(read("XX.\nGoal: c1", None).unwrap().goal, read("XX.\ngoal\n..X", None).unwrap().goal);
}

#[test]
fn a_lone_ring_among_dots_is_the_vacancy() {
    assert_eq!(read("· · ·\n· o ·\n· · ·", None).unwrap().start.count(), 8);
}

#[test]
fn two_readings_are_refused_until_symbols_settles_them() {
    let dotted = "..XXX..\n..XXX..\nXXXXXXX\nXXX.XXX\nXXXXXXX\n..XXX..\n..XXX..";
    for (text, symbols, holes, pegs) in [
        ("ABA\nAAB", "AB", 6, 4),
        ("CABC\nAAAB\nCAAC", "B,A,C", 8, 2),
        ("1 2 1\n1 1 2", "peg=2,empty=1", 6, 2),
        ("XXx\nX.X", "X.x", 5, 4),
        ("ooo\nooo", "o.", 6, 6),
        ("X,X,X\nX,,X", "peg=X,empty=blank", 6, 5),
        ("o o · ·\n· · · ·", "·o", 8, 6),
        (dotted, "X.", 49, 32),
    ] {
        assert!(read(text, None).unwrap_err().contains("--symbols"), "{text}");
        let problem = read(text, Some(symbols)).unwrap();
        assert_eq!(problem.board.size(), holes, "{text}");
        assert_eq!(problem.start.count(), pegs, "{text}");
    }
}

#[test]
fn what_surrounds_a_board_does_not_change_it() {
    let cross = "  XXX\n  XXX\nXXXXXXX\nXXX.XXX\nXXXXXXX\n  XXX\n  XXX\n";
    let triangle = "    .\n   X X\n  X X X\n X X X X\nX X X X X";
    let padded = "####.####\n###X#X###\n##X#X#X##\n#X#X#X#X#\nX#X#X#X#X";
    let listed = |nothing: &str| {
        let row = |row: &str| format!("{row:7}").replace('X', "1,").replace('.', "0,").replace(' ', nothing);
        format!("[[{}]]", cross.lines().map(row).collect::<Vec<_>>().join("],\n["))
    };
    for (text, plain) in [
        (listed("None,"), cross),
        (listed("null,"), cross),
        ("array([[1, 1, 0],\n       [1, 1, 1],\n       [1, 1, 1]], dtype=int8)".to_owned(), "XX.\nXXX\nXXX"),
        ("int b[3][3] = {{1,1,0},\n{1,1,1},\n{1,1,1}};".to_owned(), "XX.\nXXX\nXXX"),
        ("2 1 0\n1 1 1\n0 1 2".to_owned(), " X.\nXXX\n.X"),
        (triangle.trim_start().to_owned(), triangle),
        (padded.to_owned(), triangle),
        (format!("lattice triangular\n{padded}"), triangle),
        (format!("Cross\n-----\n{}", cross.replace('.', "-")), cross),
        (format!("Cross\n*****\n{}", cross.replace('X', "*")), cross),
        (format!("-------\n{}-------", cross.replace('.', "-")), cross),
        (format!("Final 2024 puzzle\n{cross}"), cross),
        (format!("Variants of solitaire\n{cross}"), cross),
        (format!("A peg is drawn as X.\n{cross}"), cross),
        ("lattice triangular\n1    X\n2   X\n3  .\n  a".to_owned(), "lattice triangular\nX\nX\n."),
        ("XX.X\nReach c1".to_owned(), "XX.X\nreach c1"),
    ] {
        assert_eq!(read(&text, None), Ok(read(plain, None).unwrap()), "{text}");
    }
}

#[test]
fn faults_name_their_line() {
    for (text, message) in [
        ("", "p: there is no diagram"),
        ("start\nXX.\n\ngoal\n..X\n...", "p: line 6: the goal's board differs from the start's in row 2"),
        ("XX.\nXXX\ngoal", "p: line 3: no diagram follows `goal`"),
        (
            "XX.\nXXX\n\n..X\n...",
            "p: line 4: a second problem begins here; there are 2, on lines 1, 4: --problem 1 gives 5 pegs",
        ),
        ("XX.X\nXQXX\nXXXX", "p: line 2: cannot tell what `Q` stands for"),
        ("XX.\nXXX <- stuck here", "p: line 2: `XXX <- stuck here` has both holes and words"),
        ("latice diagnal\nXX.", "p: line 1: there is no lattice `diagnal`: did you mean `diagonal`?"),
        (";about 1;0;1\n1;1;1;1", "p: line 1: `;about 1;0;1` has both holes and words"),
        ("#REF!;0;1\n1;1;1", "p: line 1: `#REF!;0;1` has both holes and words"),
        ("  XX   top arm\nXX.X\nXXXX", "p: line 1: `XX   top arm` has both holes and words"),
        ("XXXX\nXX.X  <- hole\nXXXX", "p: line 2: `XX.X  <- hole` has both holes and words"),
        ("XX.X\ngaol c1", "p: line 2: `gaol c1` names a hole"),
        ("XX.X\npegs a1 b1", "p: line 2: the pegs are given twice"),
        ("XX.X\ngoal any 2 pegs", "p: line 2: a goal is not a number of pegs"),
        ("XX..\nXXXo\nXXXX", "p: line 2: cannot tell what `o` stands for"),
        ("ooo\no*o\nooo", "p: line 1: cannot tell which"),
        ("Small\n-----\nXX-X\nXXXX", "p: line 2: this may be a row or the title's underline"),
        ("-1 111 1\n1 1 0", "p: line 1: a field of this table has more than one symbol"),
        ("3x3cross:PPH", "p: line 1: a game ID for 3x3"),
        ("XXXX\n\tX.\nXXXX", "p: line 1: tabs"),
    ] {
        let error = read(text, None).map(|problem| draw_problem(&problem)).expect_err(text);
        assert!(error.starts_with(message), "{error}");
    }
    assert!(
        read(&format!("{}\n", "X.".repeat(100)).repeat(100), None)
            .unwrap_err()
            .contains("the limit is 10000")
    );
}

#[test]
fn a_drawn_problem_reads_back_with_no_guess() {
    const ROUNDS: usize = 2000;
    let wide = catalog::board("rect:30x11").unwrap();
    let mut problems = vec![Problem::new(wide.clone(), position_on(&wide), Goal::one_peg(wide.size()))];
    // No file can ask for several pegs, anywhere.
    let can_be_drawn = |problem: &Problem| problem.goal.pegs.is_none_or(|pegs| pegs == 1);
    problems.extend(seeds(ROUNDS).map(samples::problem).filter(can_be_drawn));
    assert!(2 * problems.len() > scaled(ROUNDS), "only {} can be drawn", problems.len());
    for problem in problems {
        let text = draw_problem(&problem);
        let strict = Spec { strict: true, ..spec(&text) };
        assert_eq!(strict.pose().map(|posed| posed.problem), Ok(problem), "{text}");
    }
}
