//! The splitting of a formula into cubes.

use pegsat_cnf::{Cnf, Lit, cover, dimacs};
use pegsat_solvers::cubes;

/// All four clauses over two variables, one of them guarded by a third that is true.
/// Eight more variables are in no clause.
const SQUARE: &str = "p cnf 11 5\n3 0\n1 2 -3 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

fn is_cover(cnf: &Cnf, cubes: &[Vec<Lit>]) -> bool {
    let to_numbers = |cube: &Vec<Lit>| cube.iter().map(|lit| lit.to_dimacs()).collect();
    let numbered_cubes: Vec<Vec<i32>> = cubes.iter().map(to_numbers).collect();
    cover(cnf, numbered_cubes.iter().map(Vec::as_slice)).is_ok()
}

#[test]
fn a_split_covers_the_formula_and_no_fewer_cubes_do() {
    let mut cnf = dimacs::read(&mut SQUARE.as_bytes(), 100).unwrap();
    let candidates: Vec<Lit> = (4..=11).map(Lit::variable).collect();
    for count in [1, 2, 7, 64] {
        let split = cubes::split(&mut cnf, &candidates, count, 0, &|| false).unwrap();
        assert_eq!(split.cubes.len(), count);
        assert!(is_cover(&cnf, &split.cubes));
        for left_out in 0..count {
            let mut fewer = split.cubes.clone();
            fewer.remove(left_out);
            assert!(!is_cover(&cnf, &fewer), "{count} cubes cover it without cube {left_out}");
        }
    }
}
