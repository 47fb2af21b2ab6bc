//! Each encoding's page, against the formulas that it really gives.

use std::collections::HashMap;

use pegsat_encode::{ENCODINGS, EncodingConfig, StepKind};
use pegsat_game::{Goal, Position, Problem, catalog};

/// Evaluates a sum of products, such as `6J + 2HT - 3`.
fn evaluate(formula: &str, values: &HashMap<char, i64>) -> i64 {
    let term = |term: &str| {
        let letters = term.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit());
        let factor = &term[..term.len() - letters.len()];
        factor.parse().unwrap_or(if factor == "-" { -1 } else { 1 })
            * letters.chars().map(|letter| values[&letter]).product::<i64>()
    };
    formula.replace(" - ", " + -").split(" + ").map(term).sum()
}

#[test]
fn the_sizes_on_each_page_are_the_real_ones() {
    let board = catalog::board("english").unwrap();
    let centre = Position::with_pegs(33, [catalog::usual_vacancy(&board)]);
    let task = Problem::new(board, centre.complement(), Goal::exact(centre)).task();
    for &encoding in ENCODINGS.iter().filter(|encoding| encoding.step != StepKind::Bag) {
        let page = std::fs::read_to_string(format!(
            "{}/../../encodings/{}.md",
            env!("CARGO_MANIFEST_DIR"),
            encoding.name
        ))
        .unwrap();
        let size = |horizon: usize| {
            let cnf = EncodingConfig { horizon, ..EncodingConfig::plain(encoding, &task) }
                .build(&task)
                .unwrap()
                .cnf;
            [cnf.variables() as i64, cnf.clause_count() as i64]
        };
        // A page gives its own letters' values for the English board as `X = 12`.
        let mut values = HashMap::from([('H', 33), ('J', 76), ('T', 21)]);
        values.extend(
            page.split('`')
                .filter_map(|code| code.split_once(" = "))
                .filter_map(|(letter, value)| letter.parse::<char>().ok().zip(value.parse::<i64>().ok())),
        );
        for (index, name) in ["variables", "clauses"].into_iter().enumerate() {
            let row = page.lines().find(|line| line.starts_with(&format!("| {name} | `"))).unwrap();
            let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
            let stated = (evaluate(cells[2], &values), cells[3].parse::<i64>().unwrap());
            assert_eq!(
                stated,
                (size(21)[index] - size(20)[index], size(31)[index]),
                "{name} of {}",
                encoding.name
            );
        }
    }
}
