//! Solves a diagram from standard input: `echo XX.X | cargo run --example solve`.

use std::io::Read;

use pegsat::{Planner, Puzzle};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut text = Vec::new();
    std::io::stdin().read_to_end(&mut text)?;
    let answer = Planner::new().solve(&Puzzle::builder().text(text).build()?)?;
    if let Some(reason) = answer.reason() {
        println!("no plan: {}", reason.message);
    }
    for holes in answer.moves() {
        println!("{}", holes.join("-"));
    }
    Ok(())
}
