//! A server that a test has started: `pegsat play`, or a plain one for the site's files.

use std::io::{BufRead, BufReader};
use std::process::Child;

use crate::run::TestDir;

/// The server is killed when this is dropped.
pub struct Server {
    pub child: Child,
    /// Its host and port.
    pub address: String,
    _dir: TestDir,
}

impl Server {
    /// Starts `pegsat play` on a free port. The input is in `p.txt`.
    pub fn play(arguments: &str, input: &str) -> Self {
        Self::start(&format!("exec pegsat play --port 0 --no-open {arguments}"), input)
    }

    /// Runs a command whose first line has the server's address. The input is in `p.txt`.
    pub fn start(command: &str, input: &str) -> Self {
        let dir = TestDir::new();
        dir.write("p.txt", input);
        let mut child = dir.shell(command).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
        let (_, rest) = line.split_once("http://").expect(command);
        let (address, _path) = rest.split_once('/').expect(command);
        Self { child, address: address.to_owned(), _dir: dir }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}
