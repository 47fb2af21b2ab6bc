//! The `pegsat` command: flags, files and the terminal, around the library's public items.

mod args;
mod commands;
mod each;
mod exit;
mod failure;
mod files;
mod meter;
mod place;
mod server;
mod terminal;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    let command = commands::Cli::parse();
    terminal::survive_full_files();
    match command.run() {
        Ok(exit) => exit.code(),
        Err(failure) => {
            if std::env::var_os("PEGSAT_ERRORS").is_some_and(|format| format == "json") {
                terminal::say(&failure.json().to_string());
            } else {
                terminal::say(&format!("error: {failure}"));
            }
            failure.exit().code()
        }
    }
}
