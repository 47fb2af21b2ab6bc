//! Random problems, in random combinations of spellings.

use fastrand::Rng;
use pegsat_formats::diagram::draw_problem;
use pegsat_formats::{Change, Posed, ReadError, Spec};
use pegsat_game::{Board, Cell, Goal, Hole, Lattice, Position, Problem, catalog};
use pegsat_oracle::{scaled, seeds};

use crate::{Alphabet, height, spec, width};

/// The index of a hole that always starts empty, so that a diagram has both symbols.
const ALWAYS_EMPTY: usize = 5;
/// The index of a hole that always has a peg, in a start that may have few.
const ALWAYS_FULL: usize = 6;

const DRAWING_ALPHABETS: [Alphabet; 6] = [
    Alphabet::new("X", ".", " "),
    Alphabet::new("o", ".", "#"),
    Alphabet::new("*", "o", " "),
    Alphabet::new("1", "0", "-1"),
    Alphabet::new("1", "0", "2"),
    Alphabet::new("●", "○", " "),
];
const MATRIX_ALPHABETS: [Alphabet; 2] = [Alphabet::new("1", "0", "-1"), Alphabet::new("1", "0", "2")];
/// These can be read only with a legend.
const UNUSUAL_ALPHABETS: [Alphabet; 5] = [
    Alphabet::new("A", "B", " "),
    Alphabet::new(".", "o", " "),
    Alphabet::new("0", "1", "2"),
    Alphabet::new("o", "x", "#"),
    Alphabet::new("m", "e", "-"),
];

fn pick<T: Clone>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())].clone()
}

/// A built-in board, a rectangle, or a rectangle with its corners cut.
fn random_board(random: &mut Rng) -> Board {
    let width = random.i32(4..9);
    let height = random.i32(4..9);
    let cut = random.i32(0..2);
    // Four boards in seven are built in.
    if let Some(name) = ["english", "french", "wiegleb", "asymmetric39"].get(random.usize(..7)) {
        return catalog::board(name).unwrap();
    }
    let from_corner =
        |cell: &Cell| cell.column.min(width - 1 - cell.column) + cell.row.min(height - 1 - cell.row);
    let rectangle = (0..width * height).map(|index| Cell::new(index % width, index / width));
    let cells: Vec<Cell> = rectangle.filter(|cell| from_corner(cell) >= cut).collect();
    Board::on_lattice(Lattice::Square, &cells).unwrap()
}

/// What stands between the cells of a row.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Compact,
    Spaced,
    Commas,
    Semicolons,
    /// A program's list of lists.
    Matrix,
}

/// How the grids of one file are written.
struct Spelling {
    form: Form,
    alphabet: Alphabet,
    has_legend: bool,
    between_matrix_rows: &'static str,
}

impl Spelling {
    fn random(random: &mut Rng) -> Self {
        let form = pick(random, &[Form::Compact, Form::Spaced, Form::Commas, Form::Semicolons, Form::Matrix]);
        let has_legend = random.u8(..3) == 0;
        let mut alphabet =
            pick(random, if form == Form::Matrix { &MATRIX_ALPHABETS } else { &DRAWING_ALPHABETS });
        if has_legend && form != Form::Matrix {
            alphabet = pick(random, &UNUSUAL_ALPHABETS);
        }
        let between_matrix_rows = if random.bool() { "],\n [" } else { "], [" };
        Self { form, alphabet, has_legend, between_matrix_rows }
    }

    fn has_minus_one(&self) -> bool {
        self.alphabet.off == "-1"
    }

    fn rows(&self, board: &Board, pegs: &Position) -> Vec<String> {
        let separator = match self.form {
            Form::Compact if !self.has_minus_one() => "",
            Form::Compact | Form::Spaced => " ",
            Form::Commas => ",",
            Form::Semicolons => ";",
            Form::Matrix => ", ",
        };
        self.alphabet.rows(board, pegs, separator)
    }

    fn grid(&self, board: &Board, pegs: &Position) -> String {
        let rows = self.rows(board, pegs);
        if self.form == Form::Matrix {
            format!("[[{}]]", rows.join(self.between_matrix_rows))
        } else {
            rows.join("\n")
        }
    }

    /// Two grids, with an arrow between their third rows.
    fn side_by_side(&self, board: &Board, start: &Position, end: &Position) -> String {
        let mut lines = Vec::new();
        for (left, right) in self.rows(board, start).into_iter().zip(self.rows(board, end)) {
            let arrow = if lines.len() == 2 { "->" } else { "  " };
            lines.push(format!("{left:30}  {arrow}  {right}"));
        }
        lines.join("\n")
    }

    fn legend(&self, random: &mut Rng) -> String {
        if !self.has_legend {
            return String::new();
        }
        let Alphabet { peg, empty, .. } = self.alphabet;
        let legends = [
            format!("{peg} = peg, {empty} = empty"),
            format!("Pegs are '{peg}' and holes are '{empty}'."),
            format!("\"{empty}\" is a free hole\n\"{peg}\" is a marble"),
        ];
        pick(random, &legends)
    }
}

/// How a file gives its goal.
#[derive(Clone, Copy, PartialEq)]
enum GoalForm {
    Absent,
    InWords,
    UnderHeading,
    NamedMatrix,
    SecondMatrix,
    Beside,
    AfterArrow,
}

/// A random problem, in a random combination of spellings.
fn pasted(random: &mut Rng) -> (Problem, String) {
    use GoalForm::{Absent, AfterArrow, Beside, InWords, NamedMatrix, SecondMatrix, UnderHeading};
    let board = random_board(random);
    let pegs = board.holes().filter(|hole| hole.index() != ALWAYS_EMPTY && random.u8(..10) < 7);
    let start = Position::with_pegs(board.size(), pegs);
    let finish = Hole::new(random.usize(..board.size()));
    let end = Position::with_pegs(board.size(), [finish]);
    let spelling = Spelling::random(random);
    let columns = width(&board);
    let rows = height(&board);
    let size = pick(
        random,
        &["", "", "1\n", &format!("{rows} {columns}\n"), &format!("{columns}x{rows}\n")].map(String::from),
    );
    let goal_form =
        pick(random, &[Absent, Absent, InWords, UnderHeading, NamedMatrix, SecondMatrix, Beside, AfterArrow]);

    let first = spelling.grid(&board, &start);
    let last = spelling.grid(&board, &end);
    let is_matrix = spelling.form == Form::Matrix;
    let fits_beside = matches!(spelling.form, Form::Compact | Form::Spaced) && !spelling.has_minus_one();
    let body = match goal_form {
        Absent => format!("{size}{first}"),
        InWords => {
            let name = board.name(finish);
            let goals = [
                format!("goal {name}"),
                format!("The last peg must end on {name}."),
                format!("Target: {name}"),
            ];
            format!("{size}{first}\n\n{}", pick(random, &goals))
        }
        UnderHeading => format!("Start:\n{first}\n\nGoal:\n{last}"),
        NamedMatrix if is_matrix => format!("before = {first}\nafter = {last}"),
        SecondMatrix if is_matrix => format!("{first}, {last}"),
        Beside if fits_beside => spelling.side_by_side(&board, &start, &end),
        NamedMatrix | SecondMatrix | Beside | AfterArrow => format!("{first}\n\n=>\n\n{last}"),
    };
    let goal = if goal_form == Absent { Goal::one_peg(board.size()) } else { Goal::exact(end) };
    (Problem::new(board, start, goal), with_surroundings(&body, &spelling, random))
}

/// A diagram with any title, legend and margin, and with either kind of line end.
fn with_surroundings(body: &str, spelling: &Spelling, random: &mut Rng) -> String {
    let legend = spelling.legend(random);
    let title = pick(random, &["", "My puzzle\n\n", "Level 12\n", "Can anyone solve this?\n\n"]);
    let text = if random.bool() {
        format!("{title}{legend}\n\n{body}")
    } else {
        format!("{title}{body}\n\n{legend}")
    };
    let margin =
        if spelling.form == Form::Semicolons { "" } else { pick(random, &["", "", "", "> ", ";; ", "// "]) };
    let lines: Vec<String> = text.lines().map(|line| format!("{margin}{line}")).collect();
    lines.join(if random.bool() { "\n" } else { "\r\n" })
}

#[test]
fn random_combinations_of_spellings_are_read_rightly_or_refused() {
    const ROUNDS: usize = 2000;
    let mut refused = Vec::new();
    for seed in seeds(ROUNDS) {
        let (problem, text) = pasted(&mut Rng::with_seed(seed).fork());
        match spec(&text).pose() {
            Ok(read) => {
                assert!(read.problem == problem, "seed {seed}:\n{text}\n=>\n{}", draw_problem(&read.problem));
            }
            Err(error) => {
                follow_advice(&spec(&text), &error);
                refused.push(format!("{text}\n=> {error}"));
            }
        }
    }
    println!("{} of {} are refused", refused.len(), scaled(ROUNDS));
    assert!(20 * refused.len() <= scaled(ROUNDS), "{}", refused[..8].join("\n\n"));
}

/// The problems that a refusal's advice gives. The message must name no flag but theirs, and each of them must read.
fn follow_advice(refused: &Spec, error: &ReadError) -> Vec<Problem> {
    let text = &refused.file.as_ref().unwrap().text;
    let message = error.to_string();
    let unquoted: String = message.split('`').step_by(2).collect();
    let flags = error.readings().iter().flat_map(|reading| &reading.changes).filter_map(Change::flag);
    assert_eq!(unquoted.matches(" --").count(), flags.count(), "{text}\n{message}");
    let mut problems = Vec::new();
    for reading in error.readings() {
        problems.extend(
            problems_with(refused, &reading.changes)
                .unwrap_or_else(|next| panic!("{text}\n{message}\n{next}")),
        );
    }
    problems
}

fn problems_with(spec: &Spec, changes: &[Change]) -> Result<Vec<Problem>, ReadError> {
    let spec = spec.with(changes);
    if changes.contains(&Change::Each) {
        spec.pose_each()?.map(|entry| Ok(entry.posed?.problem)).collect()
    } else {
        Ok(vec![spec.pose()?.problem])
    }
}

/// A file whose symbols need not be customary, perhaps in a frame.
struct MisleadingFile {
    problem: Problem,
    text: String,
    /// A sentence beside the diagram, which is no goal and no rule that pegsat can take.
    sentence: Option<String>,
}

fn misleading(random: &mut Rng) -> MisleadingFile {
    let board = random_board(random);
    let tenths_full = random.u8(2..10);
    let has_peg = |hole: &Hole| match hole.index() {
        ALWAYS_FULL => true,
        ALWAYS_EMPTY => false,
        _ => random.u8(..10) < tenths_full,
    };
    let start = Position::with_pegs(board.size(), board.holes().filter(has_peg));
    let grid = misleading_grid(&board, &start, random);
    let sentence = misleading_sentence(&board, random);
    let words = sentence.as_deref().unwrap_or("");
    let between = if random.bool() { "\n" } else { "\n\n" };
    let text =
        if random.bool() { format!("{words}{between}{grid}") } else { format!("{grid}{between}{words}") };
    let goal = Goal::one_peg(board.size());
    MisleadingFile { problem: Problem::new(board, start, goal), text, sentence }
}

fn misleading_grid(board: &Board, start: &Position, random: &mut Rng) -> String {
    let pairs = [
        ["o", "x"],
        ["X", "o"],
        ["#", "."],
        ["#", "-"],
        ["#", "o"],
        ["1", "0"],
        ["●", "○"],
        ["*", "."],
        ["o", "."],
    ];
    let [mut peg, mut empty] = pick(random, &pairs);
    if random.u8(..3) == 0 {
        std::mem::swap(&mut peg, &mut empty);
    }
    let is_framed = random.u8(..3) == 0;
    let mut offs = vec!["#", "#", "+", "%", "/", "2", " ", " ", " "];
    offs.retain(|&off| off != peg && off != empty && !(is_framed && off == " "));
    let off = random.choice(offs).unwrap();
    if is_framed && random.bool() {
        empty = " ";
    }
    let separator = if random.bool() { "" } else { " " };
    let alphabet = Alphabet::new(peg, empty, off);
    let rows = if is_framed {
        alphabet.framed_rows(board, start, separator, 1)
    } else {
        alphabet.rows(board, start, separator)
    };
    rows.join("\n")
}

/// A sentence, for one file in two.
fn misleading_sentence(board: &Board, random: &mut Rng) -> Option<String> {
    let hole = board.name(Hole::new(random.usize(..board.size())));
    let sentences = [
        format!("Do not end on {hole}."),
        format!("Finishing on {hole} is forbidden."),
        format!("The last peg must never be on {hole}"),
        format!("Finish next to {hole}."),
        format!("The peg on {hole} must be the last to move."),
        format!("My last game ended at {hole}"),
        "Diagonal jumps are allowed, with no limit.".to_owned(),
        "Pegs may not jump backwards.".to_owned(),
        "The last move must be a 9-sweep.".to_owned(),
        "Finish in a corner.".to_owned(),
        "From an old book of puzzles".to_owned(),
        "Good luck!".to_owned(),
    ];
    sentences.get(random.usize(..2 * sentences.len())).cloned()
}

/// Asserts that whatever a reading of a misleading file gets wrong or leaves out is among its guesses.
fn assert_guesses_are_told(file: &MisleadingFile, read: &Posed, seed: u64) {
    let assumed = read.assumed.join("\n");
    let case = format!("seed {seed}:\n{}\n=>\n{}{assumed}", file.text, draw_problem(&read.problem));
    // No sentence is a goal or a rule, or is left out in silence.
    assert!(read.problem.goal.pegs == Some(1) && read.problem.goal.full.count() == 0, "{case}");
    assert!(file.sentence.as_ref().is_none_or(|sentence| assumed.contains(sentence)), "{case}");
    // Every row that is lost is quoted, and the symbols are told.
    let has_all_rows = height(&read.problem.board) >= height(&file.problem.board);
    assert!(has_all_rows || assumed.contains("is left out") || assumed.contains("is no hole"), "{case}");
    assert!(read.problem == file.problem || assumed.contains("` is a"), "{case}");

    let strict = Spec { strict: true, ..spec(&file.text) };
    let strict_reading = strict.pose();
    assert_eq!(strict_reading.is_ok(), assumed.is_empty(), "{case}");
    if let Err(error) = strict_reading {
        follow_advice(&strict, &error);
    }
}

#[test]
fn a_misleading_file_is_read_rightly_or_refused_or_its_wrong_guess_is_told() {
    const ROUNDS: usize = 1500;
    let mut right = 0;
    let mut told = 0;
    let mut refused = 0;
    let mut offered = 0;
    for seed in seeds(ROUNDS) {
        let file = misleading(&mut Rng::with_seed(seed).fork());
        match spec(&file.text).pose() {
            Err(error) => {
                refused += 1;
                if follow_advice(&spec(&file.text), &error).contains(&file.problem) {
                    offered += 1;
                }
            }
            Ok(read) => {
                assert_guesses_are_told(&file, &read, seed);
                if read.problem == file.problem {
                    right += 1;
                } else {
                    told += 1;
                }
            }
        }
    }
    println!(
        "{right} are right, {told} have a wrong guess, and {refused} are refused; for {offered} of those the right reading is offered"
    );
    assert!(30 * right > 7 * scaled(ROUNDS), "only {right} are right");
    assert!(10 * offered > 7 * refused, "the right reading is offered for only {offered} of {refused}");
}
