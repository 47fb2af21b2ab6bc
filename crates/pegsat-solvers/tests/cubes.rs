//! The splitting of a formula into cubes.

use pegsat_cnf::{Lit, cover, dimacs};
use pegsat_solvers::cubes;

/// All four clauses over two variables, behind a third that is true; and eight variables in no clause.
const SQUARE: &str = "p cnf 11 5\n3 0\n1 2 -3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

#[test]
fn a_split_covers_the_formula_and_no_fewer_cubes_do() {
    let mut cnf = dimacs::read(&mut SQUARE.as_bytes(), 100).unwrap();
    let candidates: Vec<Lit> = (4..=11).map(Lit::variable).collect();
    for count in [1, 2, 7, 64] {
        let split = cubes::split(&mut cnf, &candidates, count, 0, &|| false).unwrap();
        let all: Vec<Vec<i32>> =
            split.cubes.iter().map(|cube| cube.iter().map(|lit| lit.to_dimacs()).collect()).collect();
        let covers = |cubes: &[Vec<i32>]| cover(&cnf, cubes.iter().map(Vec::as_slice)).is_ok();
        assert!(all.len() == count && covers(&all));
        assert!((0..count).all(|left_out| !covers(&[&all[..left_out], &all[left_out + 1..]].concat())));
    }
}
