//! Running another program so that neither it nor its children outlive the run.

use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fmt, thread};

use crate::{Stopwatch, is_over_limit, read_all};

/// The time between two looks at a running program.
const POLL_INTERVAL: Duration = Duration::from_millis(2);
/// How long a pipe may stay open after the program has ended by itself.
const PIPE_GRACE: Duration = Duration::from_secs(2);
/// How long an interrupted program has to print its statistics.
const INTERRUPT_GRACE: Duration = Duration::from_millis(150);
/// A message quotes at most so many lines of a program's standard error.
const MOST_QUOTED_LINES: usize = 6;
/// A message quotes at most so many characters of each line.
const MOST_QUOTED_CHARACTERS: usize = 200;

/// Why a program has not run to its end.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs)]
pub enum ProgramError {
    #[error("cannot run {executable:?}: {cause}")]
    Start { executable: String, cause: io::Error },
    #[error("{0}")]
    Failed(String),
}

/// A program and its arguments. It displays as a command for a shell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    /// The program's name or path.
    pub executable: String,
    /// The words after it.
    pub arguments: Vec<String>,
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&shell_words::join(self.words()))
    }
}

impl Program {
    /// Splits a command into words as a shell would. No shell ever sees the command.
    pub fn parse(command: &str) -> Result<Self, &'static str> {
        let words = shell_words::split(command).map_err(|_| "has a quotation mark that is not closed")?;
        let (executable, arguments) = words.split_first().ok_or("is empty")?;
        Ok(Self { executable: executable.clone(), arguments: arguments.to_vec() })
    }

    /// The executable, and then the arguments.
    pub fn words(&self) -> impl Iterator<Item = &String> {
        std::iter::once(&self.executable).chain(&self.arguments)
    }

    /// Runs the program on an input and returns its standard output, or `None` if `proceed` stopped it.
    /// It is an error if the program fails, or prints more than `most_bytes`.
    pub fn filter(
        &self,
        input: Vec<u8>,
        most_bytes: u64,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<u8>>, ProgramError> {
        let finished = self.run(input, most_bytes, proceed)?;
        match finished.status {
            None => Ok(None),
            Some(status) if status.success() => Ok(Some(finished.stdout)),
            Some(status) => Err(ProgramError::Failed(finished.describe_exit(status))),
        }
    }

    /// Runs the program to its end, or until `proceed` returns false.
    /// It is an error if the program prints more than `most_bytes` on either stream.
    pub fn run(
        &self,
        input: Vec<u8>,
        most_bytes: u64,
        proceed: &dyn Fn() -> bool,
    ) -> Result<Finished, ProgramError> {
        let mut group = self.start(input)?;
        let mut stdout = PipeReader::start(group.leader.stdout.take(), most_bytes);
        let mut stderr = PipeReader::start(group.leader.stderr.take(), most_bytes);
        let status = loop {
            let status = group.leader.try_wait().map_err(|error| ProgramError::Failed(error.to_string()))?;
            // These fail as soon as the program has printed too much.
            stdout.wait(Duration::ZERO)?;
            stderr.wait(Duration::ZERO)?;
            if status.is_some() {
                break status;
            }
            if !proceed() {
                group.interrupt();
                break None;
            }
            thread::sleep(POLL_INTERVAL);
        };
        // This kills any children that are left, which might keep the pipes open.
        drop(group);
        let grace = if status.is_some() { PIPE_GRACE } else { INTERRUPT_GRACE };
        stdout.wait(grace)?;
        stderr.wait(grace)?;
        Ok(Finished { status, stdout: stdout.into_bytes(), stderr: stderr.into_bytes() })
    }

    /// Starts the program, and a thread that feeds it the input.
    fn start(&self, input: Vec<u8>) -> Result<ProcessGroup, ProgramError> {
        let mut command = Command::new(&self.executable);
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.args(&self.arguments);
        command.stdin(if input.is_empty() { Stdio::null() } else { Stdio::piped() });
        command.stdout(Stdio::piped());
        command.stderr(Stdio::piped());
        let leader = command.spawn().map_err(|error| self.start_error(error))?;
        let mut group = ProcessGroup { leader };
        if let Some(mut pipe) = group.leader.stdin.take() {
            thread::spawn(move || {
                // A program need not read all of its input, so a failed write is no error.
                let _ = pipe.write_all(&input);
            });
        }
        Ok(group)
    }

    /// The error for a program that cannot be started. If its file exists, it is probably a script.
    fn start_error(&self, mut cause: io::Error) -> ProgramError {
        let executable = self.executable.clone();
        if Path::new(&executable).is_file() {
            cause = io::Error::other(format!(
                "{cause}; a script needs its interpreter before it, as in \"python3 {executable}\""
            ));
        }
        ProgramError::Start { executable, cause }
    }
}

/// What a run of a program has produced.
pub struct Finished {
    /// The exit status, or `None` if the program was stopped.
    pub status: Option<ExitStatus>,
    /// Its standard output.
    pub stdout: Vec<u8>,
    /// Its standard error.
    pub stderr: Vec<u8>,
}

impl Finished {
    /// A message with the exit status and the last lines of standard error.
    pub fn describe_exit(&self, status: ExitStatus) -> String {
        let lines = self.last_error_lines();
        match &lines[..] {
            [] => format!("it ended with {status}"),
            [only] => format!("it ended with {status} and said {only:?}"),
            several => {
                let mut message = format!("it ended with {status} and said:");
                for line in several {
                    message.push_str("\n  ");
                    message.push_str(&line.replace(char::is_control, " "));
                }
                message
            }
        }
    }

    /// The last lines of standard error that are not blank, each cut to a length that suits a message.
    fn last_error_lines(&self) -> Vec<String> {
        let text = String::from_utf8_lossy(&self.stderr);
        let latest_first = text.lines().rev().filter(|line| !line.trim().is_empty());
        let mut lines = Vec::new();
        for line in latest_first.take(MOST_QUOTED_LINES) {
            lines.push(line.chars().take(MOST_QUOTED_CHARACTERS).collect());
        }
        lines.reverse();
        lines
    }
}

/// A running program and its children. All are killed when this is dropped.
struct ProcessGroup {
    leader: Child,
}

impl ProcessGroup {
    /// Interrupts the group as Ctrl-C would, and gives the program a moment to end. Only Unix can do that.
    fn interrupt(&mut self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::INT);
        let started = Stopwatch::start();
        while cfg!(unix) && started.elapsed() < INTERRUPT_GRACE && self.is_running() {
            thread::sleep(POLL_INTERVAL);
        }
    }

    fn is_running(&mut self) -> bool {
        matches!(self.leader.try_wait(), Ok(None))
    }

    #[cfg(unix)]
    fn signal(&self, signal: rustix::process::Signal) {
        let group = rustix::process::Pid::from_child(&self.leader);
        // This fails only if there is nothing left to end.
        let _ = rustix::process::kill_process_group(group, signal);
    }
}

impl Drop for ProcessGroup {
    fn drop(&mut self) {
        #[cfg(unix)]
        self.signal(rustix::process::Signal::KILL);
        let _ = self.leader.kill();
        let _ = self.leader.wait();
    }
}

/// A thread that reads a pipe to its end, or to a limit.
struct PipeReader {
    receiver: Receiver<io::Result<Vec<u8>>>,
    most_bytes: u64,
    /// All that came through the pipe, once the thread has delivered it.
    bytes: Option<Vec<u8>>,
}

impl PipeReader {
    fn start(pipe: Option<impl Read + Send + 'static>, most_bytes: u64) -> Self {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let bytes = match pipe {
                Some(pipe) => read_all(pipe, most_bytes),
                None => Ok(Vec::new()),
            };
            sender.send(bytes)
        });
        Self { receiver, most_bytes, bytes: None }
    }

    /// Waits up to `timeout` for the thread to deliver. It is no error if the thread is still reading then.
    fn wait(&mut self, timeout: Duration) -> Result<(), ProgramError> {
        if self.bytes.is_none()
            && let Ok(delivered) = self.receiver.recv_timeout(timeout)
        {
            self.bytes = Some(delivered.map_err(|error| self.read_error(&error))?);
        }
        Ok(())
    }

    fn read_error(&self, error: &io::Error) -> ProgramError {
        if is_over_limit(error) {
            ProgramError::Failed(format!("it printed more than the limit of {} bytes", self.most_bytes))
        } else {
            ProgramError::Failed(format!("cannot read its output: {error}"))
        }
    }

    /// The bytes that were delivered. A pipe that never closed gives none.
    fn into_bytes(self) -> Vec<u8> {
        self.bytes.unwrap_or_default()
    }
}
