//! Running the command.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

/// A shell adds this to the number of the signal that has ended a command.
const SIGNAL_CODES: i32 = 128;

/// How a command line has ended, and what it has printed.
pub struct RunOutput {
    /// The exit code as a shell gives it, which for a signal is 128 plus the signal's number.
    pub code: i32,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub err: String,
}

impl RunOutput {
    /// The standard output, which must be one JSON value.
    #[track_caller]
    pub fn json(&self) -> Value {
        let Ok(value) = serde_json::from_str(&self.out) else { panic!("not JSON: {}{}", self.out, self.err) };
        value
    }

    /// Checks the exit code, and that the standard output or the standard error has this text.
    ///
    /// pegsat exits with 0 for solved or valid, 1 for unsolvable or invalid, 2 for an error, and 3 for unknown.
    /// `pegsat sat` exits with 10 for satisfiable, and 20 for unsatisfiable.
    #[track_caller]
    pub fn expect(self, code: i32, text: &str) -> Self {
        assert!(
            self.code == code && (self.out.contains(text) || self.err.contains(text)),
            "wanted {code} and {text:?}, got {}:\n{}{}",
            self.code,
            self.out,
            self.err
        );
        self
    }
}

/// A folder to run commands in, which is removed when it is dropped. Its subfolder `tmp` is their `$TMPDIR`.
pub struct TestDir {
    folder: tempfile::TempDir,
}

impl TestDir {
    pub fn new() -> Self {
        let dir = Self { folder: tempfile::tempdir().unwrap() };
        std::fs::create_dir(dir.path("tmp")).unwrap();
        dir
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// A shell that has `pegsat` on its path, and the repository in `$ROOT`.
    pub fn shell(&self, line: &str) -> Command {
        let binaries = Path::new(env!("CARGO_BIN_EXE_pegsat")).parent().unwrap();
        let mut shell = Command::new("sh");
        shell
            .args(["-c", line])
            .current_dir(self.folder.path())
            .env("TMPDIR", self.path("tmp"))
            .env("ROOT", root());
        shell.env("PATH", format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap()));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        shell
    }

    /// Runs a command line with this standard input.
    pub fn feed(&self, line: &str, input: &str) -> RunOutput {
        let mut child = self.shell(line).spawn().unwrap();
        // The command may end without reading its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let code = output.status.code().unwrap_or_else(|| SIGNAL_CODES + output.status.signal().unwrap());
        RunOutput { code, out: text(&output.stdout), err: text(&output.stderr) }
    }

    /// Runs a command line with an empty standard input.
    pub fn run(&self, line: &str) -> RunOutput {
        self.feed(line, "")
    }
}

/// Runs a shell's command line in a new folder.
pub fn run(line: &str) -> RunOutput {
    TestDir::new().run(line)
}

/// The repository's folder.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The elements of a JSON value that must be an array.
#[track_caller]
pub fn elements(array: &Value) -> &[Value] {
    let Value::Array(elements) = array else { panic!("not an array: {array}") };
    elements
}
