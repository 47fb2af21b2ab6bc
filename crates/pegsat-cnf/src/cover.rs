//! Checking that some cubes cover every assignment. This file is trusted code of the proof checker.
//!
//! A cube is a list of literals, and stands for the assignments that make them all true. If the cubes cover
//! every assignment and the formula is unsatisfiable under each cube, then the formula is unsatisfiable.

use crate::{Cnf, Lit};

/// The check refuses to split on a cube of this length or more, which limits the depth of its recursion.
/// No split of pegsat's comes near it.
const CUBE_LENGTH_LIMIT: usize = 1000;

/// Turns cubes of DIMACS numbers into cubes of literals, and checks that they cover every assignment.
pub fn cover<'a>(
    cnf: &Cnf,
    numbered_cubes: impl IntoIterator<Item = &'a [i32]>,
) -> Result<Vec<Vec<Lit>>, &'static str> {
    let mut cubes = Vec::new();
    for numbers in numbered_cubes {
        let mut cube = Vec::new();
        for &number in numbers {
            let lit = cnf.literal(number.into()).ok_or("a cube has a variable that the formula does not")?;
            cube.push(lit);
        }
        cubes.push(cube);
    }
    let slices: Vec<&[Lit]> = cubes.iter().map(Vec::as_slice).collect();
    if !covers_everything(&slices) {
        return Err("the parts do not cover the formula");
    }
    Ok(cubes)
}

/// Returns true only if every assignment is in one of the cubes.
///
/// It recognises the covers that come from splitting on one variable at a time, where each cube lists its
/// literals in the order of the splits. It may refuse other covers.
fn covers_everything(cubes: &[&[Lit]]) -> bool {
    // The empty cube holds every assignment.
    if cubes.iter().any(|cube| cube.is_empty()) {
        return true;
    }
    let Some(first_cube) = cubes.first() else {
        return false;
    };
    if first_cube.len() >= CUBE_LENGTH_LIMIT {
        return false;
    }
    // Each assignment makes this literal true or false. Both halves must be covered.
    let split = first_cube[0];
    covers_everything(&tails_after(split, cubes)) && covers_everything(&tails_after(!split, cubes))
}

/// The cubes that begin with `lit`, each without that first literal.
fn tails_after<'a>(lit: Lit, cubes: &[&'a [Lit]]) -> Vec<&'a [Lit]> {
    cubes.iter().filter_map(|cube| cube.strip_prefix(&[lit])).collect()
}
