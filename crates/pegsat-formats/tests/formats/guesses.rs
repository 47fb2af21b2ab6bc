//! The guesses that the reader owns up to.

use pegsat_formats::Spec;

use crate::{drawn, is_plan, spec};

fn assumed(text: &str) -> Vec<String> {
    spec(text).pose().unwrap_or_else(|error| panic!("{text}\n{error}")).assumed
}

#[test]
fn what_a_file_states_is_no_guess() {
    for text in [
        "XX.X",
        "# a remark\nX X . X\ngoal b1\nvariant long-hop\nprefix a1-c1",
        "start\n XX\nXX.X\n\ngoal\n ..\n.X??",
        "  .\n X X\nX X X",
        " X X\nX . X\n X X",
        "lattice triangular\n.\nXX\nXXX",
        "o = peg, x = empty\nooxo",
        "Puzzle 2\nXX.X",
        "edge a b\nedge b c",
        "4x1:PPHP",
        "3x2:PPHOPP",
        "Bg",
    ] {
        assert_eq!(assumed(text), [""; 0], "{text}");
        assert_eq!(drawn(&Spec { strict: true, ..spec(text) }), drawn(&spec(text)), "{text}");
    }
}

#[test]
fn each_choice_is_told_with_the_flag_for_another() {
    let corners = "0001000\n0001000\n0000000\n1011010\n0111110\n0000100\n0010100";
    let marked = "..●●●..\n..●◎●..\n●●●●●●●\n●●●●●●●\n●●●●●●●\n..●●●..\n..●●●..";
    let mut wrong = Vec::new();
    for (text, guess) in [
        ("oo.o", "`o` is a peg, `.` is an empty hole; --symbols '.,o' gives 1 peg on 4 holes"),
        ("#xo#\nxxxx", "`x` is a peg, `o` is an empty hole, `#` is no hole; --symbols 'o,x,#' gives 1 peg"),
        (
            corners,
            "`0` in the corners is an empty hole; --symbols '1,0' --board english gives 14 pegs on the english",
        ),
        (marked, "`◎` does not mark the goal; --goal d2 gives 32 pegs on the english board, to end on d2"),
        ("X   X   X\n  X   X\nX   .   X", "the lattice is triangular; --lattice diagonal gives"),
        (".\nXX\nXXX", "the lattice is triangular; --lattice square gives 5 pegs on 6 holes"),
        (
            "X.X\n...\n..X.X..\nXXXXXXX\nXXXXXXX\nXXX\nXXX",
            "a built-in board; --as-drawn gives 24 pegs on 33 holes",
        ),
        (
            "XXX\nX X\nXXX\ngoal a1",
            "a blank between two pegs is no hole; --symbols 'peg=X,empty=blank' gives",
        ),
        ("# X = empty, . = peg\nXX.X", "`.` is a peg"),
        ("  0 1 2 3\n0 X X . X", "labels are left out"),
        ("A small one\nXX.X", "line 1 is left out: `A small one`"),
        (
            "XX.X\nThe last move must be a 9-sweep, or it does not count.",
            "`The last move must be a 9-sweep, or it does not count.`",
        ),
        ("XX.X\n// goal b1", "line 2 is left out: `// goal b1`"),
        ("XX.X\nFinish in a corner", "line 2 is left out"),
        ("XX.X\nFinish at b1. It is easy.", "line 2 is left out"),
        ("XX.X\nFinish at b1.", "line 2 is read as the goal b1"),
        ("###\nXX.\n.XX", "line 1 is left out: `###`"),
        ("1 4\nXX.X", "those on line 1"),
        ("XX.X\n\nAfter:\n.X..", "the second board, on line 4, is read as the goal"),
        ("; XX.X", "the marks at the start of the lines"),
        ("pegs: (3,1) (3,2)", "coordinates are read as the column and then the row, counted from 0"),
        ("pegs d2 d3", "its holes are the English one's; --board french gives 2 pegs on the french board"),
        ("1 2\n2 3", "the 2 pairs from line 1 are read as the edges of a graph"),
    ] {
        let all = assumed(text);
        if !all.iter().any(|told| told.contains(guess)) {
            wrong.push(format!("{text}\n=> {all:?}"));
        }
        let refusal = drawn(&Spec { strict: true, ..spec(text) }).unwrap_err();
        assert!(refusal.contains("strict reading allows no guess"), "{text}\n{refusal}");
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn a_strict_refusal_says_how_to_state_what_was_guessed() {
    let strict = Spec { strict: true, ..spec("A small one\noo.o\nFinish at b1.") };
    let error = strict.pose().unwrap_err();
    assert!(
        error
            .to_string()
            .contains("--symbols 'o,.' --goal b1 with a `#` and a space before lines 1, 3 gives"),
        "{error}"
    );
    assert_eq!(drawn(&strict.with(&error.readings()[0].changes)), drawn(&spec("XX.X\ngoal b1")));
}

#[test]
fn a_board_within_a_margin_is_offered() {
    let cross = ["000111000", "000111000", "011111110", "011101110", "011111110", "000111000", "000111000"];
    let padded = spec(&format!("000000000\n{}\n000000000", cross.join("\n")));
    let error = padded.pose().unwrap_err();
    let words: Vec<&str> = error.readings().iter().map(|reading| &*reading.words).collect();
    assert_eq!(words, ["32 pegs on the english board", "32 pegs on square:9"]);
    assert_eq!(drawn(&padded.with(&error.readings()[0].changes)), drawn(&spec("empty d4")));
}

#[test]
fn a_row_that_begins_like_a_comment_is_a_row() {
    let framed = Spec {
        symbols: Some("peg=o,empty=blank,none=#".to_owned()),
        ..spec("#######\n#oo o #\n# oo  #\n#######")
    };
    assert_eq!(drawn(&framed), drawn(&spec("XX.X.\n.XX..")));
    for (text, plain) in
        [("#####\n#oo.#\n# oo#\n#####", "XX.\n XX"), ("########\n# XX.X #\n########", "XX.X")]
    {
        let error = spec(text).pose().unwrap_err();
        let mut readings = error.readings().iter().map(|reading| drawn(&spec(text).with(&reading.changes)));
        assert!(readings.any(|read| read == drawn(&spec(plain))), "{error}");
    }
}

#[test]
fn prose_above_several_problems_is_not_lost_on_the_later_ones() {
    let second =
        Spec { problem: Some(2), ..spec("Finish in the centre\n\nPuzzle 1\nXX...\n\nPuzzle 2\n.XX..") };
    assert_eq!(second.pose().unwrap().assumed, ["line 1 is left out: `Finish in the centre`"]);
}

#[test]
fn a_table_is_read_by_its_header() {
    let posed = spec("XX.X").pose().unwrap();
    for text in [
        "to,from\nc1,a1\nb1,d1",
        "step,from,to,note\n1,a1,c1,\"fine, not a1-b1\"\n2,d1,b1",
        "My game\n\n| To | Over | From |\n|---|---|---|\n| 3 | 2 | 1 |\n| 2 | 3 | 4 |",
        "target;source\n\"2,0\";\"0,0\"\n(1,0);(3,0)",
        "to_row,to_col,from_row,from_col\n0,2,0,0\n0,1,0,3",
        "y1 x1 y2 x2\n1 1 1 3\n1 4 1 2",
        "# from -> to\na1 -> c1\nd1 -> b1",
        "from to\na1-c1\nd1-b1",
    ] {
        assert!(is_plan(&posed, text), "{text}");
    }
    for text in ["to,from\na1,c1\nd1,b1", "from_col,from_row,to_col,to_row\n0,0,0,2\n0,3,0,1"] {
        assert!(!posed.verify(text).is_ok_and(|verified| verified.verdict.is_ok()), "{text}");
    }
    assert!(
        posed
            .verify("to,from\nc1,a1,b1")
            .unwrap_err()
            .to_string()
            .starts_with("line 2: `c1,a1,b1` does not have")
    );
}

#[test]
fn a_list_with_no_move_is_a_plan_only_if_it_is_blank_and_none_is_needed() {
    let log = "Game 7\n1\nF:0,0 | O:0,1 | T:0,2\n..XX\nF:0,3 | O:0,2 | T:0,1\n.X..";
    for (puzzle, plan) in
        [("XX.X", log), (".X..", log), (".X..", "no idea"), (".X..", "0"), ("XX.X", ""), ("XX.X", "# none")]
    {
        assert!(spec(puzzle).pose().unwrap().verify(plan).is_err(), "{puzzle}: {plan}");
    }
    assert!(is_plan(&spec(".X..").pose().unwrap(), "# nothing to do\n"));
}

#[test]
fn guesses_about_a_plan_are_told_too() {
    let lax = spec("XX.X").pose().unwrap();
    let strict = Spec { strict: true, ..spec("XX.X") }.pose().unwrap();
    for (plan, guess) in [
        ("0-2 3-1", "the moves are read as hole numbers from 0"),
        ("My best game\na1-c1 d1-b1", "line 1 is left out: `My best game`"),
        ("from,to,score\na1,c1,7\nd1,b1,9", "the column `score` is left out"),
    ] {
        assert_eq!(lax.verify(plan).unwrap().assumed, [guess]);
        assert!(strict.verify(plan).unwrap_err().to_string().contains(guess));
    }
    for plan in ["a1-c1, d1-b1 # done", "1. 1-3\n2. 4-2", "0,0 -> 2,0\n3,0 -> 1,0"] {
        assert!(is_plan(&strict, plan), "{plan}");
    }
}
