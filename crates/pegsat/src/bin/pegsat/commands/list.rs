//! `pegsat list`.

use pegsat::Setting;

use crate::exit::Exit;
use crate::failure::Failure;
use crate::terminal;

pub fn run() -> Result<Exit, Failure> {
    let any_solver = "any program that reads DIMACS, such as cadical, minisat, picosat or cryptominisat5";
    let solvers = rows(Setting::Solver) + &row("\"COMMAND\"", any_solver);
    let sections = [
        section("Boards (--board)", &rows(Setting::Board)),
        section("Encodings (--encoding)", &rows(Setting::Encoding)),
        section("At most one (--amo)", &names(Setting::Amo)),
        section("Other counts (--cardinality)", &names(Setting::Cardinality)),
        section("Solvers (--solver)", &solvers),
        section("Orders of search (--order)", &rows(Setting::Order)),
    ];
    terminal::print(&sections.join("\n"))?;
    Ok(Exit::Success)
}

fn section(heading: &str, lines: &str) -> String {
    format!("{heading}:\n{lines}")
}

fn row(name: &str, summary: &str) -> String {
    format!("  {name:<19}{summary}\n")
}

/// A row for each of a setting's choices.
fn rows(setting: Setting) -> String {
    setting.choices().iter().map(|(name, summary)| row(name, summary)).collect()
}

/// One line with the names of a setting's choices.
fn names(setting: Setting) -> String {
    let names: Vec<&str> = setting.choices().into_iter().map(|(name, _)| name).collect();
    format!("  {}\n", names.join(", "))
}
