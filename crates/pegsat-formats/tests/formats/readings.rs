//! The likely board is read or offered first, and nothing is dropped untold.

use pegsat_formats::{Posed, Spec};

use crate::{drawn, spec};

#[track_caller]
fn posed(text: &str) -> Posed {
    spec(text).pose().unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn a_padded_board_is_the_first_reading_that_is_offered() {
    for (text, offer) in [
        ("0 0 0 0 0\n0 1 0 1 0\n1 0 1 0 1", "--padded gives 5 pegs on triangle:3"),
        ("10000\n11000\n11000\n11110\n11111", "--padded gives 14 pegs on triangle:5"),
        ("001100\n011110\n111011\n011110\n001100", "--padded gives 17 pegs on 18 holes"),
        (".XXXX.\n.XXXXX\nXXXXXX\n.XXXX.", "--padded gives 19 pegs on 20 holes"),
        ("0110\n1111\n1111\n0110", "--symbols '1,.,0' gives 12 pegs on 12 holes"),
    ] {
        let assumed = posed(text).assumed;
        let first_offer = assumed[0].split("; ").nth(1).unwrap_or_default();
        assert!(first_offer.ends_with(offer), "{text}\n{assumed:?}");
    }
    let error = drawn(&Spec { padded: true, ..spec("XXX\nX.X\nXXX") }).unwrap_err();
    assert!(error.contains("--padded needs"), "{error}");
}

#[test]
fn a_line_beside_the_board_is_left_out_and_told() {
    let board = drawn(&spec("X.XX\n.XX.\nXX.X"));
    for (text, line) in [
        ("Ex\nX.XX\n.XX.\nXX.X", 1),
        ("X.XX\n.XX.\nXX.X\nEOF", 4),
        ("X.XX\n.XX.\nXX.X\n0", 4),
        ("1 0 1 1\n0 1 1 0\n1 1 0 1\n0 0", 4),
        ("4\n3\nX.XX\n.XX.\nXX.X", 1),
    ] {
        assert_eq!(drawn(&spec(text)), board, "{text}");
        assert!(posed(text).assumed.iter().any(|guess| guess.contains(&format!("line {line} "))), "{text}");
    }
    assert!(drawn(&spec("X.YX\n.XX.\nXX.X")).is_err());
}

#[test]
fn a_separator_that_few_rows_have_is_told() {
    for text in ["X.XX\n.XX;\nXX.X", "X.X,\n.XX.", "X.XX\n.XX|\nXX.X"] {
        assert!(posed(text).assumed.concat().contains("is no hole"), "{text}");
    }
    for text in ["X.XX,\n.XX.,\nXX.X", "|X.XX|\n|.XX.|\n|XX.X|"] {
        assert_eq!(posed(text).assumed, [""; 0], "{text}");
    }
}

#[test]
fn a_tables_blank_fields_are_holes_where_no_jump_is_left_without_them() {
    let sparse = ",a,b,c,d\n1,,,,\n2,,X,X,\n3,,,,.\n";
    assert_eq!(drawn(&spec(sparse)), drawn(&spec("....\n.XX.\n....")));
    let with_margin = ",a,b,c,d\n1,,,,\n2,,X,X,.\n3,,X,.,X\n";
    assert_eq!(drawn(&spec(with_margin)), drawn(&spec("XX.\nX.X")));
    assert!(posed(with_margin).assumed.concat().contains("empty=blank"));
}

#[test]
fn a_board_on_one_line_is_folded() {
    let digits = "0011100001110011111111110111111111100111000011100";
    assert!(posed(digits).assumed.concat().contains("--board english gives 32 pegs on the english board"));
}

#[test]
fn a_block_of_pegs_in_pegsats_own_symbols_is_read_as_it_stands() {
    let margin = "...........\n".repeat(3);
    let posed = posed(&format!("{margin}{}{margin}", "...XXXXX...\n".repeat(5)));
    assert_eq!((posed.problem.board.size(), posed.assumed), (121, Vec::new()));
}

#[test]
fn jump_lines_need_no_start_where_a_flag_gives_it() {
    for text in ["jump p q r\njump q r s", "holes p q r s\njump p q r\njump q r s"] {
        assert!(drawn(&spec(text)).unwrap_err().contains("a `pegs` line"), "{text}");
        assert_eq!(Spec { board_only: true, ..spec(text) }.pose().unwrap().problem.board.size(), 4);
        let posed = Spec { empty: Some("r".to_owned()), ..spec(text) }.pose().unwrap();
        assert_eq!(posed.problem.start.count(), 3);
        assert!(posed.notes.concat().contains("only the way that its line says"), "{text}");
    }
    assert_eq!(posed("jump p q r\njump r q p\npegs p q").notes, [""; 0]);
}

#[test]
fn strict_reading_offers_a_padded_triangle_with_all_its_flags() {
    let error = Spec { strict: true, ..spec("1,0,0,0\n0,1,0,0\n1,1,1,0\n1,1,1,1") }.pose().unwrap_err();
    let offer = "--symbols '1,0' --padded --lattice triangular gives 9 pegs on triangle:4";
    assert!(error.to_string().contains(offer), "{error}");
}
