//! Lists the solvable pairs of the 15-hole triangle, each with its number of solutions.

use pegsat::{Planner, Puzzle, Scope, Status};

fn main() -> Result<(), pegsat::Error> {
    let planner = Planner::new();
    let triangle = Puzzle::builder().board("triangle:5");
    let survey = planner.survey(&triangle.build()?, Scope::Board)?;
    for pair in survey.pairs().iter().filter(|pair| pair.status == Status::Solved) {
        let empty = pair.empty[0];
        let finish = pair.finish[0];
        let count = planner.count(&triangle.clone().empty(empty).goal(finish).build()?)?;
        println!("{empty} to {finish}: {count} solutions");
    }
    Ok(())
}
