//! Where a page of results comes from: the commit, the machine, the programs and the command.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};

/// The files that a result depends on. If one of them differs from the commit, the stamp says so.
const SOURCES: [&str; 5] =
    ["crates", "Cargo.toml", "Cargo.lock", "benchmarks/suites", "benchmarks/instances"];

/// The origin of some results.
pub struct Stamp {
    /// The commit, with a mark if its sources have been changed.
    pub commit: String,
    /// The command that makes the results again.
    pub command: String,
    /// Each solver and other program that took part, with its version.
    pub programs: BTreeSet<String>,
}

impl Stamp {
    /// The stamp for a target of make.
    pub fn new(target: &str) -> Self {
        Self { commit: current_commit(), command: format!("make {target}"), programs: BTreeSet::new() }
    }

    /// Adds one of make's variables to the command. To make, an empty variable is not set, so it is left out.
    pub fn add_variable(&mut self, name: &str, value: &str) {
        if !value.is_empty() {
            self.command += &format!(" {name}={}", shell_words::quote(value));
        }
    }

    /// The first lines of a page of results.
    pub fn heading(&self, title: &str) -> String {
        let Self { commit, command, programs } = self;
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let processor = processor_model();
        let system = std::env::consts::OS;
        let programs: Vec<&str> = programs.iter().map(String::as_str).collect();
        format!(
            "# {title}\n\n\
             Times are wall times of whole processes: for one formula, of its solver alone. \
             `benchmarks/README.md` explains the columns.\n\n\
             - Command: `{command}`\n\
             - Commit: {commit}\n\
             - Machine: {cores} cores of {processor}, under {system}\n\
             - Solvers: {}\n",
            programs.join(", ")
        )
    }
}

fn current_commit() -> String {
    let mut status_arguments = vec!["status", "--porcelain", "--"];
    status_arguments.extend(SOURCES);
    let has_changes = first_line("git", &status_arguments).is_some();
    let commit = first_line("git", &["rev-parse", "--short", "HEAD"]).unwrap_or("unknown".to_owned());
    if has_changes { commit + "+changes" } else { commit }
}

/// The processor's name as Linux gives it, or else its architecture.
fn processor_model() -> String {
    let cpu_info = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    match cpu_info.lines().find_map(|line| line.strip_prefix("model name")) {
        Some(rest) => rest.trim_start_matches([':', ' ', '\t']).to_owned(),
        None => std::env::consts::ARCH.to_owned(),
    }
}

/// The name of a program, a Python package or a bundled solver, followed by its version if that can be found.
pub fn with_version(name: &str) -> String {
    let version = locked_version(name)
        .or_else(|| debian_version(name))
        .or_else(|| python_version(name))
        .or_else(|| first_line(name, &["--version"]));
    match version {
        Some(version) => format!("{name} {version}"),
        None => format!("{name} of an unknown version"),
    }
}

/// A bundled solver's version in `Cargo.lock`.
fn locked_version(solver: &str) -> Option<String> {
    let lock = std::fs::read_to_string("Cargo.lock").ok()?;
    let crate_name = if solver == "tandem" { "pegsat" } else { solver };
    let (_, rest) = lock.split_once(&format!("name = \"{crate_name}\"\nversion = \""))?;
    rest.split('"').next().map(str::to_owned)
}

/// The version of the Debian package that has installed a program.
fn debian_version(program: &str) -> Option<String> {
    let path = first_line("sh", &["-c", "command -v \"$0\"", program])?;
    let owner = first_line("dpkg-query", &["--search", &path])?;
    let package = owner.split(':').next()?;
    first_line("dpkg-query", &["--show", "--showformat=${Version} (Debian)", package])
}

fn python_version(package: &str) -> Option<String> {
    first_line(
        "python3",
        &["-c", "import importlib.metadata as m, sys; print(m.version(sys.argv[1]))", package],
    )
}

/// The first line that a program prints. `None` if it fails or prints nothing.
fn first_line(program: &str, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).stdin(Stdio::null()).output().ok()?;
    if !output.status.success() {
        return None;
    }
    let text = String::from_utf8_lossy(&output.stdout);
    Some(text.lines().next()?.trim().to_owned())
}
