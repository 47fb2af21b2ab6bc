//! Each encoding's page, against the formulas that it really gives.

use std::collections::HashMap;

use pegsat_cnf::Cnf;
use pegsat_encode::{ENCODINGS, Encoding, EncodingConfig, StepKind};
use pegsat_game::{Goal, Position, Problem, Task, catalog};

/// The step whose size is compared with the page's. It is late enough for a planning graph to have levelled off.
const MEASURED_STEP: usize = 21;

/// The values of the letters in a page's expressions.
type Letters = HashMap<char, i64>;

/// A row of a page's table of sizes.
#[derive(Debug, PartialEq, Eq)]
struct Size {
    of_one_step: i64,
    of_central_game: i64,
}

#[test]
fn the_sizes_on_each_page_are_the_real_ones() {
    let task = central_game();
    for &encoding in ENCODINGS.iter().filter(|encoding| encoding.step != StepKind::Bag) {
        let name = encoding.name;
        let page =
            std::fs::read_to_string(format!("{}/../../encodings/{name}.md", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        let letters = letters_of(&page, &task);

        let before = build(encoding, &task, MEASURED_STEP - 1);
        let after = build(encoding, &task, MEASURED_STEP);
        let whole = build(encoding, &task, task.most_jumps());
        let real_size = |measure: fn(&Cnf) -> usize| Size {
            of_one_step: measure(&after) as i64 - measure(&before) as i64,
            of_central_game: measure(&whole) as i64,
        };
        assert_eq!(
            stated_size(&page, "variables", &letters),
            real_size(Cnf::variables),
            "variables of {name}"
        );
        assert_eq!(
            stated_size(&page, "clauses", &letters),
            real_size(Cnf::clause_count),
            "clauses of {name}"
        );
    }
}

fn central_game() -> Task {
    let board = catalog::board("english").unwrap();
    let centre = Position::with_pegs(board.size(), [catalog::usual_vacancy(&board)]);
    Problem::new(board, centre.complement(), Goal::exact(centre)).task()
}

fn build(encoding: &'static Encoding, task: &Task, horizon: usize) -> Cnf {
    let config = EncodingConfig { horizon, ..EncodingConfig::plain(encoding, task) };
    config.build(task).unwrap().cnf
}

/// The letters that every page may use, and those that this page defines in the form `X = 12`.
fn letters_of(page: &str, task: &Task) -> Letters {
    let mut letters = Letters::from([
        ('H', task.board.size() as i64),
        ('J', task.board.jumps().len() as i64),
        ('T', MEASURED_STEP as i64),
    ]);
    for code in page.split('`') {
        if let Some((letter, value)) = code.split_once(" = ")
            && let Ok(letter) = letter.parse()
            && let Ok(value) = value.parse()
        {
            letters.insert(letter, value);
        }
    }
    letters
}

/// What the page's row with this heading says.
fn stated_size(page: &str, heading: &str, letters: &Letters) -> Size {
    let row = page.lines().find(|line| line.starts_with(&format!("| {heading} | `"))).unwrap();
    let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
    let ["", _heading, expression, total, ..] = cells[..] else {
        panic!("this row has too few cells: {row}");
    };
    Size { of_one_step: evaluate(expression, letters), of_central_game: total.parse().unwrap() }
}

/// Evaluates a sum of products, such as `6J + 2HT - 3`.
fn evaluate(expression: &str, letters: &Letters) -> i64 {
    expression.replace(" - ", " + -").split(" + ").map(|term| evaluate_term(term, letters)).sum()
}

/// Evaluates a product, such as `-2HT`.
fn evaluate_term(term: &str, letters: &Letters) -> i64 {
    let digits_end = term.find(|c: char| c != '-' && !c.is_ascii_digit()).unwrap_or(term.len());
    let (coefficient, factors) = term.split_at(digits_end);
    let coefficient = match coefficient {
        "" => 1,
        "-" => -1,
        number => number.parse().unwrap(),
    };
    coefficient * factors.chars().map(|letter| letters[&letter]).product::<i64>()
}
