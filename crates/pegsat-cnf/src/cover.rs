//! Checking that cubes leave nothing out.

use crate::{Cnf, Lit};

/// The cubes with these DIMACS numbers, if every assignment of the formula is in one of them.
pub fn cover<'a>(
    cnf: &Cnf,
    cubes: impl IntoIterator<Item = &'a [i32]>,
) -> Result<Vec<Vec<Lit>>, &'static str> {
    let cube = |numbers: &[i32]| numbers.iter().map(|&number| cnf.literal(number.into())).collect();
    let cubes: Option<Vec<Vec<Lit>>> = cubes.into_iter().map(cube).collect();
    let cubes = cubes.ok_or("a cube has a variable that the formula does not")?;
    if is_whole(&cubes.iter().map(Vec::as_slice).collect::<Vec<_>>()) {
        Ok(cubes)
    } else {
        Err("the parts do not cover the formula")
    }
}

/// They must come from splitting on one variable at a time.
fn is_whole(cubes: &[&[Lit]]) -> bool {
    let Some(first) = cubes.first() else {
        return false;
    };
    let within = |lit: Lit| cubes.iter().filter_map(|cube| cube.strip_prefix(&[lit])).collect::<Vec<_>>();
    // Each level of the recursion takes a cube away, and so many levels would be no split of pegsat's.
    cubes.iter().any(|cube| cube.is_empty())
        || (first.len() < 1000 && is_whole(&within(first[0])) && is_whole(&within(!first[0])))
}
