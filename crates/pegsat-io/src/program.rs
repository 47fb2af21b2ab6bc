//! Running another program so that neither it nor its children outlive the run.

use std::io::{self, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::Stopwatch;
use std::{fmt, thread};

const POLL: Duration = Duration::from_millis(2);
/// How long a pipe may stay open after the program has gone.
const LINGER: Duration = Duration::from_secs(2);
/// How long a program that is stopped has to print its statistics.
const LAST_WORDS: Duration = Duration::from_millis(150);
/// The most lines of standard error in a message, and the most characters of each.
const COMPLAINTS: (usize, usize) = (6, 200);

/// Why a program has not run to its end.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum ProgramError {
    #[error("cannot run {0:?}: {1}")]
    Start(String, io::Error),
    #[error("{0}")]
    Failed(String),
}

/// A program and its arguments. It displays as a shell would take it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program(pub Vec<String>);

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&shell_words::join(&self.0))
    }
}

/// What a program has left.
pub struct Finished {
    /// How it ended by itself, unless it was stopped.
    pub status: Option<ExitStatus>,
    /// Its standard output.
    pub output: Vec<u8>,
    /// Its standard error.
    pub complaints: Vec<u8>,
}

impl Finished {
    /// How it ended, with the last things that it said on standard error.
    pub fn ending(&self, status: ExitStatus) -> String {
        let complaints = String::from_utf8_lossy(&self.complaints);
        let lines = complaints.lines().rev().filter(|line| !line.trim().is_empty()).take(COMPLAINTS.0);
        let mut lines: Vec<String> = lines.map(|line| line.chars().take(COMPLAINTS.1).collect()).collect();
        lines.reverse();
        match &lines[..] {
            [] => format!("it ended with {status}"),
            [only] => format!("it ended with {status} and said {only:?}"),
            _ => lines.iter().fold(format!("it ended with {status} and said:"), |text, line| {
                format!("{text}\n  {}", line.replace(char::is_control, " "))
            }),
        }
    }
}

/// A program in a process group of its own, which is killed when this is dropped.
struct Group(Child);

impl Group {
    /// Interrupts it as Ctrl-C would, and gives it a moment to end.
    fn interrupt(&mut self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::INT);
        let started = Stopwatch::start();
        while cfg!(unix) && started.elapsed() < LAST_WORDS && matches!(self.0.try_wait(), Ok(None)) {
            thread::sleep(POLL);
        }
    }

    #[cfg(unix)]
    fn signal(&self, signal: rustix::process::Signal) {
        // This fails only if there is nothing left to end.
        let _ = rustix::process::kill_process_group(rustix::process::Pid::from_child(&self.0), signal);
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::KILL);
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Program {
    /// Splits a command into words as a shell would. No shell ever sees it.
    pub fn parse(command: &str) -> Result<Self, &'static str> {
        let words = shell_words::split(command).map_err(|_| "has a quotation mark that is not closed")?;
        if words.is_empty() { Err("is empty") } else { Ok(Self(words)) }
    }

    /// What it prints for an input, which may be `most_bytes`; or `None` once `proceed` says no. It must succeed.
    pub fn filter(
        &self,
        input: Vec<u8>,
        most_bytes: u64,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<u8>>, ProgramError> {
        let finished = self.run(input, most_bytes, proceed)?;
        match finished.status {
            Some(status) if !status.success() => Err(ProgramError::Failed(finished.ending(status))),
            status => Ok(status.map(|_| finished.output)),
        }
    }

    fn unstarted(&self, error: io::Error) -> ProgramError {
        let hint =
            format!("{error}; a script needs its interpreter before it, as in \"python3 {}\"", self.0[0]);
        let is_script = std::path::Path::new(&self.0[0]).is_file();
        ProgramError::Start(self.0[0].clone(), if is_script { io::Error::other(hint) } else { error })
    }

    /// Runs it to its end, or until `proceed` says no.
    pub fn run(
        &self,
        input: Vec<u8>,
        most_bytes: u64,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Finished, ProgramError> {
        let mut command = Command::new(&self.0[0]);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.args(&self.0[1..]).stdout(Stdio::piped()).stderr(Stdio::piped());
        let child = command.stdin(if input.is_empty() { Stdio::null() } else { Stdio::piped() }).spawn();
        let mut group = Group(child.map_err(|error| self.unstarted(error))?);
        if let Some(mut pipe) = group.0.stdin.take() {
            // It need not read all of its input.
            thread::spawn(move || drop(pipe.write_all(&input)));
        }
        let mut pipes =
            [Pipe::drain(group.0.stdout.take(), most_bytes), Pipe::drain(group.0.stderr.take(), most_bytes)];
        let unread = |error: io::Error| {
            ProgramError::Failed(if crate::is_over_limit(&error) {
                format!("it printed more than the limit of {most_bytes} bytes")
            } else {
                format!("cannot read its output: {error}")
            })
        };
        let status = loop {
            let status = group.0.try_wait().map_err(|error| ProgramError::Failed(error.to_string()))?;
            pipes.iter_mut().try_for_each(|pipe| pipe.wait(Duration::ZERO)).map_err(unread)?;
            if status.is_some() {
                break status;
            } else if !proceed() {
                group.interrupt();
                break None;
            }
            thread::sleep(POLL);
        };
        drop(group);
        let patience = if status.is_some() { LINGER } else { LAST_WORDS };
        pipes.iter_mut().try_for_each(|pipe| pipe.wait(patience)).map_err(unread)?;
        let [output, complaints] = pipes.map(|pipe| pipe.bytes.unwrap_or_default());
        Ok(Finished { status, output, complaints })
    }
}

/// A pipe that a thread reads to its end, or to a limit.
struct Pipe {
    receiver: Receiver<io::Result<Vec<u8>>>,
    bytes: Option<Vec<u8>>,
}

impl Pipe {
    fn drain(source: Option<impl Read + Send + 'static>, most_bytes: u64) -> Self {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            sender.send(source.map_or(Ok(Vec::new()), |source| crate::read_all(source, most_bytes)))
        });
        Self { receiver, bytes: None }
    }

    /// Takes the bytes, if the reading ends within `patience`.
    fn wait(&mut self, patience: Duration) -> io::Result<()> {
        if self.bytes.is_none() {
            self.bytes = self.receiver.recv_timeout(patience).ok().transpose()?;
        }
        Ok(())
    }
}
