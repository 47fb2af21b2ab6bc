//! What people paste: each problem is read rightly or refused, and never read as another.

use pegsat_formats::Spec;

use crate::{drawn, is_plan, spec};

const ROW: &str = "XX.X\ngoal b1";
const PAIR: &str = "XX..\n..X.\n...X\ngoal c3 d3";
const TRIANGLE: &str = "   .\n  X X\n X X X\nX X X X";
const SMALL: &str = "XX.\nXXX\n.XX";

/// Asserts that the first text of each case gives the same problem as the second, which is plainer.
#[track_caller]
fn read_alike(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (text, plain) in cases {
        let read = drawn(&spec(text));
        let wanted = drawn(&spec(plain)).unwrap();
        if read != Ok(wanted) {
            wrong.push(format!("{text}\n=> {read:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn a_legend_is_used_and_a_mention_of_a_symbol_is_not() {
    read_alike(&[
        ("Legend: o = peg, x = empty\noox\nooo\nxoo", SMALL),
        ("BBA\nBBB\nABB\n\nB = marble, A = empty", SMALL),
        ("Here \".\" is a peg and \"o\" a free hole.\n\n..o\n...\no..", SMALL),
        ("0 = peg\n1 = hole\n\n0 0 1\n0 0 0\n1 0 0", SMALL),
        ("# pegs are 'o'\noo*\nooo\n*oo", SMALL),
        ("peg: ., empty: X\n..X\n...\nX..", SMALL),
        ("# X is a peg that can jump into an empty hole\nXX.\nXXX\n.XX", SMALL),
        ("Move an 'X' to an empty hole\n\nXX.\nXXX\n.XX", SMALL),
        ("Each 'X' can jump over another 'X' into a '.'\n\nXX.\nXXX\n.XX", SMALL),
        ("# don't use 'X' as empty\n# X is out of moves\n# X = not yet jumped\nXX.\nXXX\n.XX", SMALL),
        ("X = peg, . = open space on the border\nXX.\nXXX\n.XX", SMALL),
        ("X = peg, . = empty. Goal: anywhere\nXX.\nXXX\n.XX", SMALL),
        ("# X = peg, . = empty, last peg anywhere\nXX.\nXXX\n.XX", SMALL),
        ("# X marks a peg in the goal\nXX.\nXXX\n.XX", SMALL),
        ("Legend: 0 (peg), 1 (empty)\n\n0 0 1\n0 0 0\n1 0 0", SMALL),
        ("#define PEG 0\n#define EMPTY 1\n\n0 0 1\n0 0 0\n1 0 0", SMALL),
        ("Pegs (o) and holes (x)\n\noox\nooo\nxoo", SMALL),
        ("[o] peg [x] empty\n\noox\nooo\nxoo", SMALL),
        ("o:peg/x:empty\n\noox\nooo\nxoo", SMALL),
        ("O = peg, X = empty\n\noox\nooo\nxoo", SMALL),
        ("PEG, EMPTY = 'o', 'x'\n\noox\nooo\nxoo", SMALL),
        ("\"x\" = missing peg\n\noox\nooo\nxoo", SMALL),
        ("Pegs are represented by 'o' in this picture.\n\noox\nooo\nxoo", SMALL),
        ("\"o\" and \"x\" stand for a peg and an empty hole\n\noox\nooo\nxoo", SMALL),
        ("0 = blank, 1 = peg, 2 = hole\n\n0 1 1 0\n1 2 1 1\n0 1 1 0", " XX\nX.XX\n XX"),
        (
            "e : initially empty\no : initially occupied\nO : occupied, and the survivor must finish there\n\noOeo",
            ROW,
        ),
        ("O : occupied, and the last peg should end here\ne : empty\no : occupied\n\noOeo", ROW),
        (
            "e : empty\no : occupied\nE : empty, and the last peg should end here\nO : occupied, the goal\n\noOeo",
            ROW,
        ),
        ("Pegs: o  Holes: x\n\noox\nooo\nxoo", SMALL),
        ("o : this hole is initially occupied by a peg\ne : this hole is initially empty\nooeo", "XX.X"),
        ("o and x are pegs and holes respectively\n\noox\nooo\nxoo", SMALL),
    ]);
}

#[test]
fn each_kind_of_paste_is_read() {
    read_alike(&[
        ("3 3\n1 1 0\n1 1 1\n0 1 1", SMALL),
        ("3x3\nXX.\nXXX\n.XX", SMALL),
        ("3\nXX.\nXXX\n.XX", SMALL),
        ("1\n110\n111\n011", SMALL),
        ("1\n3 3\noo.\nooo\n.oo\n0 0", SMALL),
        (";; XX.\n;; XXX\n;; .XX", SMALL),
        ("> XX.\n> XXX\n> .XX\nAny ideas?", SMALL),
        ("// XX.\n// XXX\n// .XX", SMALL),
        ("# XX.\n# XXX\n# .XX", SMALL),
        ("/*\n * My little game:\n *\n * XX.\n * XXX\n * .XX\n */", SMALL),
        ("-- My little game:\n-- **.\n-- ***\n-- .**", SMALL),
        ("/*\n1\nXX.\nXXX\n.XX\n*/", SMALL),
        ("% A board:\n%\n% XX.\n% XXX\n% .XX\n%", SMALL),
        ("\"X X .\\n\" +\n\"X X X\\n\" +\n\". X X\";", SMALL),
        ("board = \"XX.\\nXXX\\n.XX\\n\"", SMALL),
        ("let b = [|\n [| Peg; Peg; Empty|];\n [| Peg; Peg; Peg|];\n [| Empty; Peg; Peg|]\n|];;", SMALL),
        ("{OUT, PEG, PEG, OUT},\n{PEG, HOLE, PEG, PEG},\n{OUT, PEG, PEG, OUT}", " XX\nX.XX\n XX"),
        ("---0---\n--1-1--\n-1-1-1-\n1-1-1-1", TRIANGLE),
        ("     .\n    X X\n  X  X X\n X  X  X X", TRIANGLE),
        ("   x\n  o o\n o o o\no o o o", TRIANGLE),
        ("2 0 0 0\n1 1 0 0\n1 1 1 0\n1 1 1 1", TRIANGLE),
        ("1,１,0\n1,1,1\n0,1,1", SMALL),
        ("((1 1 0)\n (1 1 1)\n (0 1 1))", SMALL),
        ("board = (\n  (1, 1, 0),\n  (1, 1, 1),\n  (0, 1, 1),\n);", SMALL),
        ("((1,1,0),(1,1,1),(0,1,1))", SMALL),
        ("Position after move 5:\nXX.\nXXX\n.XX\nPegs left: 7", SMALL),
        ("XX.\nXXX\n.XX\nGoal: leave 1 peg", SMALL),
        ("XX.\nXXX\n.XX\nPosted 20 Dec 2026, 10:30\nPage 3, 4\nedge cases are not handled", SMALL),
        ("No diagonal jumps.\nXX.\nXXX\n.XX\n% goal a1\n; XXX", SMALL),
        ("9\nXX.\nXXX\n.XX", SMALL),
        ("3 3\n1 1 0\n1 1 1\n0 1 1\n0 0", SMALL),
        ("P|P|H|H\nH|H|P|H\nH|H|H|P\ngoal c3 d3", PAIR),
        ("P|P|H|H\nH|H|P|H", "XX..\n..X."),
        ("1\n1101", "XX.X"),
        ("start\n1\n111\n101\n111", "X\nXXX\nX.X\nXXX"),
        ("0\n\n1 1\n\n1 1 1\n\n1 1 1 1", "   .\n  X X\n X X X\nX X X X"),
        ("1;1;0\n\n1;1;1\n0;1;1", SMALL),
        ("1.000e+00 1.000e+00 0.000e+00 1.000e+00", "XX.X"),
        ("1\t1\t0\n1\t1\t1\n\t\t\n0\t1\t1", SMALL),
        ("  XXX\n  XXX\n\nXXXXXXX\nXXX.XXX\nXXXXXXX\n  XXX\n  XXX", "empty d4"),
        ("rowOf(1, 1, 0),\nrowOf(1, 1, 1),\nrowOf(0, 1, 1)", SMALL),
        ("g = [[1, 1, 0],\\\n [1, 1, 1],\\\n [0, 1, 1]]\n\npuzzle = Puzzle(grid, {1})", SMALL),
        ("  |X|X|\n|X|.|X|X|\n  |X|X|", " XX\nX.XX\n XX"),
        ("X#X#.\nX#X#X\n.#X#X", SMALL),
        ("A move is a\njump over one peg to a free hole. Then\npegs are taken.\n\nXX.\nXXX\n.XX", SMALL),
        ("XX.\nXXX\n.XX\nThe last peg should end up in the middle of the board.", "XX.\nXXX\n.XX\ngoal b2"),
    ]);
}

#[test]
fn each_kind_of_goal_and_of_list_is_read() {
    read_alike(&[
        ("XX.X\n; goal b1", ROW),
        ("XX.X\nFinish at b1.", ROW),
        ("XX.X\nfinish at b1", ROW),
        ("XX.X\nCan you finish with one peg on b1?", ROW),
        ("XX.X\nGoal: the last peg must end in hole 2", ROW),
        ("XX.X\nPegs jump horizontally or vertically. Finish at b1.", ROW),
        ("XX.X\nStart with the hole at c1 and finish at b1", ROW),
        ("−1,1,1,0,1", "XX.X"),
        ("(# marks a stone and - a vacant place)\n-#-\n###\n---", ".X.\nXXX\n..."),
        ("-#-\n###\n---", ".X.\nXXX\n..."),
        ("//o.o//\nooo.ooo\n//ooo//", "  X.X\nXXX.XXX\n  XXX"),
        ("0 1\n1 2\n2 3", "edge 0 1\nedge 1 2\nedge 2 3"),
        ("source,target\n1,2\n2,3\nempty 3", "edge 1 2\nedge 2 3\nempty 3"),
        ("Three in a line\n3 2\n1 2\n2 3", "edge 1 2\nedge 2 3"),
        ("u v\n1 2\n2 3", "edge 1 2\nedge 2 3"),
        ("0 1 {}\n1 2 {}", "edge 0 1\nedge 1 2"),
        ("graph G {\n  a -- b;\n  b -- c;\n}", "edge a b\nedge b c"),
        ("paris lyon\nlyon nice", "edge paris lyon\nedge lyon nice"),
        ("v1\tv2\nv2\tv3", "edge v1 v2\nedge v2 v3"),
        ("XX.X\nX = peg, . = empty, finish at b1", ROW),
        ("XX.X\nSolve it so that one peg is on b1.", ROW),
        ("XX.X\nSolved: yes\ngoal b1", ROW),
        ("From\nXX.X\nTo\n.X..", ROW),
        ("start: 1101\ngoal: 0100", ROW),
        ("[\"XX..\",\"..X.\",\"...X\"], [\"....\",\"....\",\"..XX\"]", PAIR),
        ("board = np.array([\n [1,1,0,1]])\ngoal = np.array([\n [0,1,0,0]])", ROW),
        ("edge 1 2\nedge 2 3\nempty 3", "edge 1 2\nedge 2 3\npegs 1 2"),
        ("edge u v\nedge v w\nempty w", "edge u v\nedge v w\npegs u v"),
        ("edge u v\nedge v the\npegs u v\ngoal the", "edge u v\nedge v the\npegs u v\nreach the\nvacate u v"),
        ("empty 17", "empty d4"),
        ("Vacant holes:\nd4 d5", "empty d4 d5"),
        ("start: d2 d3\ngoal: d4", "pegs d2 d3\ngoal d4"),
        ("Start:\n(3,1)\n(3,2)\nGoal:\n(3,3)", "pegs d2 d3\ngoal d4"),
        (
            "lattice diagonal\npegs d2",
            "lattice diagonal\n  ...\n  .X.\n.......\n.......\n.......\n  ...\n  ...",
        ),
        ("# ...\nXX.\nXXX\n.XX", SMALL),
        ("1,1,0\n,,\n1,1,1\n0,1,1", SMALL),
        ("[[true, true, false],\n [true, true, true],\n [false, true, true]]", SMALL),
        ("start: XX.\n       XXX\n       .XX", SMALL),
        ("Puzzle 1: an empty corner\n1 1 0\n1 1 1\n0 1 1", SMALL),
        ("Stuck with 7 pegs left, c1 empty\nXX.\nXXX\n.XX", SMALL),
        ("XX.\nXXX\n.XX\nempty c1 a3", SMALL),
        ("XX.\nXXX\n.XX\nFinish in the centre.", "XX.\nXXX\n.XX\ngoal b2"),
        ("XX.\nXXX\n.XX\ngoal in the middle", "XX.\nXXX\n.XX\ngoal b2"),
        ("XX.\nXXX\n.XX\nThe last peg must end at (0, 0)", "XX.\nXXX\n.XX\ngoal a1"),
        ("XX.X\nThe last peg should be on b1!", ROW),
        ("XX.X\n\nTarget: .X..", ROW),
        ("XX.X -> .X..", ROW),
        ("XX.X\n=>\n.X..", ROW),
        ("start = [1, 1, 0, 1]\ngoal = [0, 1, 0, 0]", ROW),
        ("o is a peg, . is empty, O is a peg on the hole where the last must end\noO.o", ROW),
        ("o = peg; . = empty; E = empty, the goal\nooEo", "XX.X\ngoal c1"),
        ("[[1,1,0,0],[0,0,1,0],[0,0,0,1]], [[0,0,0,0],[0,0,0,0],[0,0,1,1]]", PAIR),
        ("{\"board\": [[1,1,0,0],[0,0,1,0],[0,0,0,1]], \"target\": [[0,0,0,0],[0,0,0,0],[0,0,1,1]]}", PAIR),
        (
            "before = [\n [1,1,0,0],\n [0,0,1,0],\n [0,0,0,1],\n]\nwanted = [\n [0,0,0,0],\n [0,0,0,0],\n [0,0,1,1],\n]",
            PAIR,
        ),
        ("X X . .      . . . .\n. . X .  ->  . . . .\n. . . X      . . X X", PAIR),
        ("[1,1,0,0]    [0,0,0,0]\n[0,0,1,0] => [0,0,0,0]\n[0,0,0,1]    [0,0,1,1]", PAIR),
        ("start   goal\nXX..    ....\n..X.    ....\n...X    ..XX", PAIR),
        ("Before:\nXX..\n..X.\n...X\nAfter:\n....\n....\n..XX", PAIR),
        ("pegs: (3,1) (3,2)", "  ...\n  .X.\n...X...\n.......\n.......\n  ...\n  ...\ngoal any"),
        ("[(4, 7), (7, 4)]", "  ...\n  ...\n.......\n......X\n.......\n  ...\n  .X.\ngoal any"),
        ("edge a b\nedge b c\npegs a b", "holes a b c\npegs a b\njump a b c\njump c b a"),
    ]);
}

#[test]
fn what_may_be_part_of_the_problem_is_never_left_out() {
    let mut wrong = Vec::new();
    for (text, message) in [
        (
            "XXX\nX.X\nXXX\nFinal peg = (1,2)",
            "line 4: `Final peg = (1,2)` does not say how its rows and columns are counted: --goal b1 gives 8 pegs on square:3, to end on b1; --goal a2 gives",
        ),
        ("X X .  <- . = empty\nX X X\n. X X", "line 1: `X X .  <- . = empty` has both holes and words"),
        ("XX.X\nFinish anywhere except b1.", "line 2: "),
        ("XX.X\nDon't finish at b1.", "line 2: "),
        ("XX.X\nMy last attempt left a peg at b1", "line 2: "),
        ("XX.\nXXX\n.XX\nThe last peg must be in the middle of the bottom row.", "line 4: "),
        ("XX.X\nFinal peg at x=1 y=0", "line 2: "),
        ("target_row = 3\nXX.X", "line 1: "),
        ("Finish at position 3\nXX.X", "line 1: "),
        ("XX.X\nLeave six pegs.", "line 2: "),
        ("XX.X\nGoal: 2 pegs", "line 2: a goal is not a number of pegs"),
        ("XX.X\nFinish at 3 3", "line 2: "),
        ("XX.X\ngoal 3 3", "line 2: the hole 3 is named twice"),
        ("Diagonal jumps are allowed.\nXX.\nXXX", "line 1: `Diagonal jumps are allowed.` may allow diagonal"),
        ("[[1,1,0],[1,1,0]] -> 2", "line 1: "),
        ("Holes:\nd4 d5", "line 2: "),
        ("a = [[1,1,0],[1,1,1]]\nb = [[0,1]]", "line 2: a second problem"),
        ("XX.X\nLeave two pegs", "line 2: `Leave two pegs` asks for a number of pegs"),
        ("XX.X\nFinish in row 1, column 2", "line 2: `Finish in row 1, column 2`"),
        ("XX.X\nThe last peg goes in hole 2", "line 2: "),
        ("XX.X\nFinish on a1 and d1", "line 2: "),
        ("XX.X\nDo not finish on a1", "line 2: "),
        ("XX.X\nDo not\nfinish on b1", "line 3: "),
        ("XX.X\nFinish on b1\nis what you must avoid.", "line 2: "),
        ("XX.X\nFinishing on b1 is forbidden.", "line 2: "),
        ("XX.X\nThe peg on b1 must be the last", "line 2: "),
        ("XX.X\nFinish with a hole at b1", "line 2: "),
        ("XX.X\nAfter b1", "line 2: "),
        ("XX.X\nb1 is empty", "line 2: `b1 is empty` calls a hole empty that has a peg"),
        ("XX.\nXXX\n.XX\nAvoid the centre.", "line 4: `Avoid the centre.` names a hole"),
        ("XX.X\nJump only horizontally.", "line 2: `Jump only horizontally.` names a direction"),
        ("XX.X\nPegs never jump left", "line 2: "),
        ("XX.X\nNo move may go down.", "line 2: "),
        ("XX.\nXXX\nDiagonal jumps are allowed, with no limit.", "line 3: "),
        ("   .\n  X X\n X X X\nNo diagonal jumps.", "line 4: `No diagonal jumps.` rules out jumps"),
        (
            "In my notes 'o' is a marble that I painted.\n\noox\nxoo",
            "line 1: this may say what `o` stands for",
        ),
        (
            "######\n#oo o#\n######",
            "line 1: `#` may be a frame around the board: --symbols 'peg=o,empty=blank,none=#' gives 3 pegs on 4 holes",
        ),
        (
            "3 4 0\n1 1 0 1\n0 0 0 0\n-1 0 0 -1",
            "line 1: cannot tell what `3` stands for: a `#` and a space before line 1 gives 3 pegs on 10 holes",
        ),
        ("4 3\n1 2 3\n2 3 4", "line 1: this seems to list a graph: write a line `edge A B`"),
        ("p edge 4 3\ne 1 2\ne 2 3\ne 3 4", "line 2: this seems to list a graph"),
        ("a -- b -- c\nc -- d", "line 1: this seems to list a graph"),
        ("&CGO_", "line 1: this is digraph6"),
        ("XX.X\nI have played a1-c1", "line 2: "),
        ("XX.X\nNow take the peg at (0, 1) away", "line 2: "),
        ("XX.X\n3 3", "line 2: `3 3` is not the size"),
        ("5 5\nXX.\nXXX", "line 1: `5 5` is not the size"),
        ("4\nXX.\n\nXX.X", "line 1: 4 is neither the size"),
        ("\"T\" marks the goal\nXXT.", "line 2: cannot tell what `T` stands for"),
        ("X = peg, X = empty\nXX.", "line 1: "),
        ("XX.X\nempty a1", "line 2: the pegs are given twice"),
        ("XX.X\ngoal a1\nThe last peg must be on b1", "line 3: the goal is given twice"),
        ("a = [[1,1,0],[1,1,1]]\nb = [[0,0,1],[1,1,1]]", "line 2: a second problem"),
        ("XX.\nXXX\n=====\n..X\nXXX", "line 4: a second problem"),
        (
            "XX.   ..X",
            "line 1: the diagram has two parts of one shape, which may be a start and its goal: --pair gives",
        ),
        ("XX.X -> ..XX -> .X..", "line 1: this is not a start beside a goal"),
        (
            "[0,1,1,1,1,1,1,1,1,1,1,1,1,1,1]",
            "line 1: these 15 values may be the holes of a board, or a row: --board triangle:5 gives 14 pegs on triangle:5; --board rect:15x1",
        ),
        (
            "ABA\nAAB",
            "line 1: cannot tell which of `A` and `B` is the peg: --symbols 'A,B' gives 4 pegs on 6 holes; --symbols 'B,A' gives 2",
        ),
        ("edge a b\nedge #c a", "line 2: a name cannot begin with `#`"),
        ("holes #a b c\npegs b", "line 1: a name cannot begin with `#`"),
        ("edge a a", "line 1: expected two different holes"),
        ("holes a b c\nedge a d", "line 2: `d` is not among"),
    ] {
        let read = drawn(&spec(text));
        if !read.as_ref().is_err_and(|error| error.starts_with(&format!("p: {message}"))) {
            wrong.push(format!("{text}\n=> {read:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn a_flag_picks_each_reading() {
    let some = |text: &str| Some(text.to_owned());
    let flat = "[0,1,1,1,1,1,1,1,1,1,1,1,1,1,1]";
    let triangle =
        Spec { board: some("triangle:5"), empty: some("apex"), goal: some("any"), ..Spec::default() };
    assert_eq!(drawn(&Spec { board: some("triangle:5"), ..spec(flat) }), drawn(&triangle));
    assert_eq!(drawn(&Spec { board: some("rect:15x1"), ..spec(flat) }), drawn(&spec(".XXXXXXXXXXXXXX")));
    assert!(
        drawn(&Spec { board: some("english"), ..spec(flat) })
            .unwrap_err()
            .contains("lists 15 holes, and this board has 33")
    );
    assert_eq!(
        drawn(&Spec { board: some("rect:4x1"), ..spec("pegs: (0,0) (1,0) (3,0)") }),
        drawn(&spec("XX.X"))
    );
    for text in ["3,1\n3,2", "2\n3 1\n3 2", "d2\nd3"] {
        assert_eq!(
            drawn(&Spec { board: some("english"), ..spec(text) }),
            drawn(&spec("pegs d2 d3")),
            "{text}"
        );
    }
    let blank = Spec { symbols: some("peg=X,empty=blank"), ..spec("  X\n X X\nX   X") };
    assert_eq!(drawn(&blank), drawn(&spec("  X\n X X\nX . X")));
    for text in ["XX.X   .X..", "XX.X\n\n.X.."] {
        assert_eq!(drawn(&Spec { pair: true, ..spec(text) }), drawn(&spec(ROW)), "{text}");
    }
    assert_eq!(drawn(&Spec { goal: some("b1"), ..spec("XX.X\nFinal peg = (1,1)") }), drawn(&spec(ROW)));
    assert_eq!(drawn(&Spec { problem: Some(2), ..spec("XX.\n\nXX.X") }), drawn(&spec("XX.X")));
    assert!(drawn(&Spec { problem: Some(3), ..spec("XX.\n\nXX.X") }).unwrap_err().contains("from 1 to 2"));
    for (board, word, hole) in [
        ("english", "Centre", "d4"),
        ("hexagon:3", "center", "c3"),
        ("triangle:7", "centre", "c5"),
        ("triangle:4", "apex", "a1"),
    ] {
        let empty =
            |hole: &str| drawn(&Spec { board: some(board), empty: some(hole), ..Spec::default() }).unwrap();
        assert_eq!(empty(word), empty(hole));
    }
    assert!(
        drawn(&Spec { board: some("square:6"), empty: some("centre"), ..Spec::default() })
            .unwrap_err()
            .contains("no one hole at its centre")
    );
}

#[test]
fn a_saved_game_stands_where_it_was_left() {
    let saved = |state: &str, last: &str| {
        let fields = [
            ("SAVEFILE", "Simon Tatham's Portable Puzzle Collection"),
            ("VERSION", "1"),
            ("GAME", "Pegs"),
            ("PARAMS", "5x1random"),
            ("CPARAMS", "5x1random"),
            ("DESC", "PPHPH"),
            ("NSTATES", "3"),
            ("STATEPOS", state),
            ("MOVE", "0,0-2,0"),
            ("MOVE", last),
        ];
        drawn(&spec(&fields.map(|(key, value)| format!("{key:8}:{}:{value}\n", value.len())).concat()))
    };
    for (state, plain) in [("1", "XX.X."), ("2", "..XX."), ("3", "....X")] {
        assert_eq!(saved(state, "2,0-4,0"), drawn(&spec(plain)));
    }
    assert!(saved("3", "0,0-2,0").unwrap_err().starts_with("p: line 10: `0,0-2,0` is no legal jump"));
    assert!(saved("4", "2,0-4,0").unwrap_err().starts_with("p: line 8: the saved game has no such state"));
}

#[test]
fn jumps_among_words_count_only_if_they_reach_the_goal() {
    let posed = spec(ROW).pose().unwrap();
    for text in [
        "a1-c1\nd1 left",
        "a1-c1\nd1-b1\n1 left",
        "a1-c1\nd1-b1\n0.25 s",
        "#1 a1-c1\n#2 d1-b1",
        "c1 from a1\nb1 from d1",
        "Here is how to do it: a1-c1, d1-b1. All but one are gone.",
        "1 1 0 1\nPeg 1 jumped over 2 to land on 3\n0 0 1 1\nNext, jump '4' over '3' into space #2.",
    ] {
        assert!(is_plan(&posed, text), "{text}");
    }
    for text in ["a1-c1\nd1 up", "First a1-c1, and that is all."] {
        assert!(posed.verify(text).is_err(), "{text}");
    }
}

#[test]
fn a_lone_loop_is_not_taken_for_the_sizes_of_an_empty_graph() {
    for text in ["0 -- 0", "0 0", "0,0"] {
        let error = spec(text).pose().err().unwrap_or_else(|| panic!("{text} is read"));
        assert!(error.to_string().contains("line 1"), "{text}: {error}");
    }
}
