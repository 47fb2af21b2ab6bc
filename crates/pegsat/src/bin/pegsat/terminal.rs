//! Standard output and standard error.

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crate::failure::Failure;

/// Set once a write to standard output has met a broken pipe.
static READER_HAS_GONE: AtomicBool = AtomicBool::new(false);

/// Writes a line to standard error. If that is closed, there is nowhere left to complain.
pub fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes each note to standard error.
pub fn notes(notes: impl IntoIterator<Item = impl std::fmt::Display>) {
    for note in notes {
        say(&format!("note: {note}"));
    }
}

/// Whether a plain report goes to the screen. Such a report shows the reader's guesses.
pub fn shows_plain_report(as_json: bool) -> bool {
    !as_json && io::stdout().is_terminal()
}

/// The notes, without those that the user will see anyway among a report's `guesses`.
pub fn unseen<'a>(
    notes: &'a [String],
    guesses: &'a [String],
    as_json: bool,
) -> impl Iterator<Item = &'a String> {
    let shown_guesses = if shows_plain_report(as_json) { guesses } else { &[] };
    notes.iter().filter(move |note| !shown_guesses.iter().any(|guess| guess.ends_with(*note)))
}

/// Writes to standard output. A reader that has gone away is no fault.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => READER_HAS_GONE.store(true, Ordering::Relaxed),
        Err(error) => return Err(io::Error::other(format!("cannot write the output: {error}")).into()),
        Ok(()) => {}
    }
    Ok(())
}

/// Whether the reader of standard output has gone away.
pub fn reader_has_gone() -> bool {
    READER_HAS_GONE.load(Ordering::Relaxed)
}

/// Whether the terminal understands colours and the like.
pub fn is_capable() -> bool {
    std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// Makes a file that reaches `ulimit -f` an error like a full disk, and not the end of the process.
pub fn survive_full_files() {
    // If the handler cannot be set, the system's default stays, and that is no reason to stop.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, std::sync::Arc::default());
}
