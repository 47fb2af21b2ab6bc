//! `pegsat play`.

use std::io::IsTerminal;
use std::net::{Ipv4Addr, TcpListener};

use pegsat::Page;

use crate::args::ProblemArgs;
use crate::exit::Exit;
use crate::failure::Failure;
use crate::{server, terminal};

const EXAMPLES: &str = "\
Examples:
  pegsat play
  pegsat play --board triangle:5 --goal any --port 8080 --no-open";

/// Play in the browser, with hints: on a built-in board, or on one that you draw or paste
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct PlayCommand {
    /// The port on the loopback address [default: 7343 if that is free, else any]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and open no browser
    #[arg(long)]
    no_open: bool,
    #[command(flatten)]
    problem: ProblemArgs,
}

impl PlayCommand {
    /// With the same port each time, a link that was kept works again.
    const USUAL_PORT: u16 = 7343;
    /// The system takes this for any port that is free.
    const ANY_PORT: u16 = 0;

    pub fn run(self) -> Result<Exit, Failure> {
        let page = Page::new(&self.problem.pose()?)?;
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let listener = match self.port {
            Some(port) => bind(port)
                .map_err(|error| Failure::input(format!("--port: cannot listen on {port}: {error}")))?,
            None => bind(Self::USUAL_PORT).or_else(|_| bind(Self::ANY_PORT))?,
        };
        let address = format!("http://{}/", listener.local_addr()?);
        let interrupted = pegsat::catch_interrupts()?;
        terminal::print(&format!("{address}\n"))?;
        if std::io::stderr().is_terminal() {
            terminal::say("Open this address in a browser. Ctrl-C ends the game.");
        }
        if !self.no_open
            && let Err(error) = open::that_detached(&address)
        {
            terminal::notes([format!("no browser could be opened: {error}")]);
        }
        server::serve(listener, page, &interrupted)?;
        Ok(Exit::Success)
    }
}
