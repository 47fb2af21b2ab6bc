//! One measured process: its wall time and its peak memory.

use std::fs::File;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use pegsat_bench::Result;
use pegsat_io::Stopwatch;
use rustix::process::{Pid, Signal, kill_process_group};
use wait4::Wait4;

use crate::numbers::MEGABYTE;

/// The file that gets a process's standard output.
pub const STDOUT_FILE: &str = "out";
/// The file that gets a process's standard error.
pub const STDERR_FILE: &str = "err";
/// How often a running process is checked.
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// How long a process has to end its own children and remove its files, once it is asked to stop.
const GRACE: Duration = Duration::from_secs(1);

/// A command to be measured.
pub struct Invocation<'a> {
    /// The program, and then its arguments.
    pub command: &'a [String],
    pub working_folder: &'a Path,
    /// The folder for its two files of output, and for its temporary files.
    pub scratch: &'a Path,
    /// The seconds that it may take.
    pub timeout: f64,
}

/// How a process has ended, and what it has used.
pub struct Measured {
    pub seconds: f64,
    pub megabytes: f64,
    /// The exit code, or `None` if a signal ended the process.
    pub code: Option<i32>,
    pub timed_out: bool,
}

impl Invocation<'_> {
    /// Runs the command, and calls `poll` many times a second while it runs.
    ///
    /// At its time limit the process is interrupted before it is killed, so that it can still print its statistics.
    /// It is stopped in the same way once `interrupted` is set, and then the result is an error.
    pub fn measure(&self, interrupted: &AtomicBool, mut poll: impl FnMut() + Send) -> Result<Measured> {
        let mut command = self.prepared_command()?;
        let started = Stopwatch::start();
        let mut child =
            command.spawn().map_err(|error| format!("cannot run {}: {error}", self.command[0]))?;
        let process_group = Pid::from_child(&child);
        let must_stop =
            || started.elapsed().as_secs_f64() >= self.timeout || interrupted.load(Ordering::Relaxed);
        // Nothing is ever sent. Dropping the sender tells the watching thread that the process has ended.
        let (end_sender, end_receiver) = mpsc::channel::<()>();
        let mut seconds = 0.0;
        let usage = std::thread::scope(|scope| {
            scope.spawn(move || {
                while is_running_after(POLL_INTERVAL, &end_receiver) && !must_stop() {
                    poll();
                }
                stop(process_group, &end_receiver);
            });
            let usage = child.wait4();
            seconds = started.elapsed().as_secs_f64();
            drop(end_sender);
            usage
        });
        if interrupted.load(Ordering::Relaxed) {
            return Err("interrupted: run the same target again to resume".into());
        }
        let usage = usage?;
        Ok(Measured {
            seconds: seconds.min(self.timeout),
            megabytes: usage.rusage.maxrss as f64 / MEGABYTE,
            code: usage.status.code(),
            timed_out: seconds >= self.timeout,
        })
    }

    fn prepared_command(&self) -> Result<Command> {
        let mut command = Command::new(&self.command[0]);
        command
            .args(&self.command[1..])
            .current_dir(self.working_folder)
            .env("TMPDIR", self.scratch)
            .env("PEGSAT_ERRORS", "json")
            // In a process group of its own, it can be stopped together with its children.
            .process_group(0)
            .stdin(Stdio::null())
            .stdout(File::create(self.scratch.join(STDOUT_FILE))?)
            .stderr(File::create(self.scratch.join(STDERR_FILE))?);
        Ok(command)
    }
}

/// Waits until the process ends or some time has passed, and tells whether it is still running.
fn is_running_after(wait: Duration, end: &Receiver<()>) -> bool {
    end.recv_timeout(wait) == Err(RecvTimeoutError::Timeout)
}

/// Asks a process group to stop, and kills what is left of it once its leader has ended or the grace has passed.
fn stop(process_group: Pid, end: &Receiver<()>) {
    // These signals fail only where nothing is left to end.
    let _ = kill_process_group(process_group, Signal::INT);
    let _ = end.recv_timeout(GRACE);
    let _ = kill_process_group(process_group, Signal::KILL);
}

/// The text of a file that a process may have written. It is empty if there is no such file.
pub fn read_output(scratch: &Path, name: &str) -> String {
    std::fs::read_to_string(scratch.join(name)).unwrap_or_default()
}
