//! A server that a test has started: `pegsat play`, or a plain one for the site's files.

use std::io::{BufRead, BufReader};
use std::process::Child;

use crate::run::Desk;

pub struct Served {
    child: Child,
    /// Its host and port.
    pub address: String,
    _desk: Desk,
}

impl Served {
    pub fn start(arguments: &str, input: &str) -> Self {
        Self::by(&format!("exec pegsat play --port 0 --no-open {arguments}"), input)
    }

    /// Runs a command whose first line has the server's address. The input is in `p.txt`.
    pub fn by(command: &str, input: &str) -> Self {
        let desk = Desk::new();
        desk.write("p.txt", input);
        let mut child = desk.shell(command).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let address = line.split("http://").nth(1).and_then(|rest| rest.split_once('/')).expect(command).0;
        Self { child, address: address.to_owned(), _desk: desk }
    }
}

impl Drop for Served {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).unwrap();
    }
}
