//! Holes and move lists in every spelling.

use pegsat_formats::{Names, Notation, moves};
use pegsat_game::{Position, catalog};
use pegsat_oracle::{samples, seeds};

/// A move list as it has been read.
#[derive(Debug)]
struct ListRead {
    /// As in `d2d4 g3g5`.
    jumps: String,
    guesses: String,
}

fn read(text: &str) -> Result<String, String> {
    read_from("d4 g5 e5", text).map(|list| list.jumps)
}

/// Reads a list on an English board with these holes empty.
fn read_from(empty: &str, text: &str) -> Result<ListRead, String> {
    let board = catalog::board("english").unwrap();
    let names = Names::new(&board, &[]);
    let start = names.set(empty).unwrap().complement();
    let moves = moves::read(text, &names, &start, None).map_err(|error| error.to_string())?;
    let jumps = moves.jumps.iter().map(|ends| format!("{}{}", board.name(ends.from), board.name(ends.to)));
    Ok(ListRead { jumps: jumps.collect::<Vec<_>>().join(" "), guesses: moves.assumed.join("; ") })
}

#[test]
fn numbers_are_read_in_the_way_that_is_legal() {
    for (text, note) in [
        ("d2 down\ng3 down left", ""),
        ("d2 S, g3 S, g5 W", ""),
        ("(3,1) down\n(6,2) down\n(6,4) left", ""),
        ("5D 13D 27L", ""),
        ("3\nd2 d4\ng3 g5\ng5 e5", "the number of moves"),
        ("3 1 3 3\n6 2 6 4\n6 4 4 4", "the column and then the row, counted from 0"),
        ("1,3 -> 3,3\n2,6 -> 4,6 -> 4,4", "the row and then the column, counted from 0"),
        ("(4,2) -> (4,4)\n(7,3) -> (7,5) -> (5,5)", "the column and then the row, counted from 1"),
        ("2 4 4 4\n3 7 5 7\n5 7 5 5", "the row and then the column, counted from 1"),
        ("4-16 12-26 26-24", "hole numbers from 0"),
        ("46-44, 75-73-53", "the column and then the row from the bottom, counted from 1"),
        ("13-33 26-46-44", "the row and then the column, counted from 0"),
        ("10-24 20-34-32", "cells of the whole rectangle"),
    ] {
        let ListRead { jumps, guesses } = read_from("d4 g5 e5", text).unwrap();
        assert_eq!(jumps, "d2d4 g3g5 g5e5", "{text}");
        assert!(guesses.contains(note) && guesses.is_empty() == note.is_empty(), "{text}: {guesses}");
    }
}

#[test]
fn a_bad_list_is_read_in_the_way_that_gets_furthest() {
    assert_eq!(read_from("d4 g5", "4-16 12-26 4-16").unwrap().jumps, "d2d4 g3g5 d2d4");
    assert_eq!(read_from("d4", "d2-d4 => g3-g5").unwrap().jumps, "d2d4 g3g5");
    let error = read_from("d4 g5", "(4,2)-(4,4)\n(7,3)-(7,5)\n(1,1)-(3,1)").unwrap_err();
    assert!(error.starts_with("line 3: the hole `1,1`") && error.contains("from 1"), "{error}");
    assert!(read("d2 up").unwrap_err().contains("no jump from d2 goes in that direction"));
}

#[test]
fn every_spelling_gives_the_same_jumps() {
    for text in [
        "d2-d4 g3-g5 g5-e5",
        "d2-d4, g3-g5-e5.",
        "d2-d4;g3-g5-e5",
        "1. D2 – D4\r\n2. G3 – G5 – E5\r\n",
        "1) d2→d4 2) g3→g5→e5",
        "Move 1: d2 to d4\nMove 2: from g3 over g4 to g5 to e5",
        "Bergholt's solution in 18 moves\n\n- d2-d4  # the first\n- g3-g5-e5\nGood luck!",
        "1\td2-d4\n2\tg3-g5-e5",
        "d2xd4 g3xg5xe5",
        "1 5 17\n2 13 27\n3 27 25",
        "| 1 | 5 | 17 |\n| 2 | 13 | 27 |\n| 3 | 27 | 25 |",
        "Move peg 5 to hole 17\nMove peg 13 to hole 27 to hole 25",
        "3;1 -> 3;3\n6;2 -> 6;4\n6;4 -> 4;4",
        "From 5 to 17 over 10\n$13-27,$ $27-25.$",
        "1:5-17\n2:13-27-25",
        "1 - d2-d4\n2 - g3-g5-e5",
        "(5, 10, 17)\n(13, 20, 27)\n(27, 26, 25)",
        "Jump d2 over d3 into d4\ng3 -> g5 (over g4)\ng5-e5",
        "1: d2*d4\n2: g3*g5*e5",
        "d2-d4 >> g3-g5 >> g5-e5",
        "5-17 -> 13-27-25",
        "d2-d4\ng3-g5 -> e5",
        "d2,d3,d4\ng3,g4,g5\ng5,f5,e5",
        "d2-d3-d4 g3-g4-g5 g5-f5-e5",
        "2026-12-20\nd2-d4 (takes d3)\ng3-g5-e5",
        "d2d4 g3g5 g5e5",
        "d2 d4\ng3 g5 e5",
        "d2 d4 g3 g5 g5 e5",
        "n,from,to\n1,d2,d4\n2,g3,g5\n3,g5,e5",
        "3,1 -> 3,3\n6,2 -> 6,4 -> 4,4",
        "1. (3, 1) => (3, 3), 2. (6,2)-(6,4)-(4,4)",
        "3,1-3,3, 6,2-6,4-4,4.",
        "3,1,3,3\n6,2,6,4\n6,4,4,4",
        "5-17 13-27 27-25",
        "5-17,13-27-25.",
        "1. 5-17\n2. 13-27-25",
        "1 5-17\n2 13-27-25",
        "5,17\n13,27\n27,25",
        r#"{"jumps": [["d2", "d4"], ["g3", "g5"], ["g5", "e5"]]}"#,
        r#"[["d2", "d4"], ["g3", "g5"], ["g5", "e5"]]"#,
        "(jump-new-move pos-1-3 pos-2-3 pos-3-3)\n(end-move pos-3-3)\n(JUMP-NEW-MOVE pos-2-6 pos-3-6 pos-4-6)\n(jump-continue-move pos-4-6 pos-4-5 pos-4-4)\n; cost = 2 (general cost)",
        "ff: parsing domain file\nadvancing to distance :    7\n\nff: found legal plan as follows\n\nstep    0: JUMP POS-1-3 POS-2-3 POS-3-3\n        1: JUMP POS-2-6 POS-3-6 POS-4-6\n        2: JUMP POS-4-6 POS-4-5 POS-4-4\n        3: REACH-GOAL\n     \n\ntime spent:    0.00 seconds instantiating 76 easy, 0 hard action templates\n",
        "0: (move-forwards d2 d3 d4) [1]\n1: (move-forwards g3 g4 g5) [1]\n2: (move-backwards e5 f5 g5) [1]",
    ] {
        assert_eq!(read(text).as_deref(), Ok("d2d4 g3g5 g5e5"), "{text}");
    }
}

#[test]
fn faults_name_their_line() {
    for (text, message) in [
        ("d2-d4\na1-c1", "line 2: the hole `a1` is not on the board"),
        ("d2-d4\nf3-", "line 2: the last move has no hole to land on"),
        ("d2-d4\nf3-dd", "line 2: `dd` is not a hole"),
        ("d2-d4 f3", "line 1: the hole f3 (number 12) is in no move"),
        ("d2-d4\nsomething else\nf3-d3", "line 2: expected moves"),
        ("c3 e3 e5 c5", "line 1: these holes could be one move or several"),
        ("n/a,1 -> 3,3\n5,2 -> 3,2", "line 1: `n` is not a hole"),
        ("5-34", "line 1: there is no hole `34`"),
        ("(jump d2 c3 d4)", "line 1: a jump from d2 to d4 does not go over c3"),
        ("(jump d2 d3 d4)\n(stack a b)", "line 2: "),
        ("step 0: JUMP D2 D3 D4\n1: STACK A B", "line 2: expected an action"),
        ("Unsolvable: no.", "line 1: this report has no plan"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn sets_of_holes() {
    let board = catalog::board("english").unwrap();
    for text in
        ["c3,e3", "C3 e3", "c3, e3", "2,2 4,2", "(2, 2), (4, 2)", "2,2, 4,2", "9 11", "9,e3", "11,9,9"]
    {
        assert_eq!(board.names(&Names::new(&board, &[]).set(text).unwrap()), ["c3", "e3"], "{text}");
    }
}

#[test]
fn written_moves_read_back_in_every_notation() {
    for problem in seeds(300).map(samples::problem) {
        let board = &problem.board;
        for notation in [Notation::Letters, Notation::Coordinates, Notation::Numbers] {
            let moves = board
                .jumps()
                .chunk_by(|last, next| last.to == next.from)
                .map(|jumps| moves::write(board, jumps, notation));
            let text = moves.collect::<Vec<_>>().join("\n");
            // From an empty board no reading gets anywhere, so pegsat's own is taken.
            let read =
                moves::read(&text, &Names::new(board, &[]), &Position::empty(board.size()), None).unwrap();
            let jumps = read.jumps.iter().flat_map(|&ends| board.fitting(ends));
            assert!(jumps.eq(board.jump_ids()), "{text}");
        }
    }
}
