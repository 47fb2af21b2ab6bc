//! `pegsat completions` and `pegsat man`.

use std::io;

use clap::{Command, CommandFactory};
use clap_mangen::Man;

use super::Cli;
use crate::exit::Exit;
use crate::failure::Failure;
use crate::terminal;

pub fn completions(shell: clap_complete::Shell) -> Result<Exit, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "pegsat", &mut script);
    terminal::print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::Success)
}

/// One page, with a section for each subcommand.
pub fn man() -> Result<Exit, Failure> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let mut text = top_of_page(&command)?;
    for subcommand in command.get_subcommands() {
        text += &section_for(subcommand)?;
    }
    terminal::print(&text)?;
    Ok(Exit::Success)
}

/// The page's title, name, synopsis and examples, as roff.
fn top_of_page(command: &Command) -> io::Result<String> {
    let man = Man::new(command.clone());
    let mut roff = Vec::new();
    man.render_title(&mut roff)?;
    man.render_name_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_extra_section(&mut roff)?;
    // The examples keep their line breaks between `.nf` and `.fi`.
    let text = String::from_utf8_lossy(&roff).replace(".SH EXTRA", ".SH \"EXAMPLES AND EXIT CODES\"\n.nf");
    Ok(format!("{text}.fi\n"))
}

/// A subcommand's section, as roff. The headings that a page of its own would have become subheadings.
fn section_for(subcommand: &Command) -> io::Result<String> {
    let man = Man::new(subcommand.clone());
    let mut roff = Vec::new();
    man.render_description_section(&mut roff)?;
    man.render_synopsis_section(&mut roff)?;
    man.render_options_section(&mut roff)?;
    man.render_extra_section(&mut roff)?;
    let text = String::from_utf8_lossy(&roff)
        .replace(".SH EXTRA", ".PP\n.nf")
        .replace(".SH DESCRIPTION\n", "")
        .replace(".SH ", ".SS ");
    Ok(format!(".SH \"PEGSAT {}\"\n{text}.fi\n", subcommand.get_name().to_uppercase()))
}
