//! The paths on the command line, among which `-` is standard input or output.

use std::io::Write;
use std::path::{Path, PathBuf};

use pegsat::{Destination, catch_interrupts};

use crate::failure::Failure;

pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// An output that must not replace any of these inputs.
pub fn output_apart_from(path: &Path, inputs: &[Option<&Path>]) -> Destination {
    let mut output = Destination::file(path);
    for input in inputs.iter().flatten() {
        output = output.apart_from(input);
    }
    output
}

/// Fails if one of some outputs would replace an input or another of them, or cannot be written.
pub fn check_outputs<'a>(
    outputs: impl IntoIterator<Item = &'a PathBuf>,
    inputs: &[Option<&Path>],
) -> Result<(), Failure> {
    let outputs: Vec<Destination> = outputs.into_iter().map(|path| output_apart_from(path, inputs)).collect();
    Ok(Destination::check_all(&outputs)?)
}

/// The same output, whose draft Ctrl-C removes. Standard output is left as it is: it has no draft, and if the signal
/// were caught, Ctrl-C could not end a wait for the reader.
pub fn interruptible(file: Destination) -> Result<Destination, Failure> {
    Ok(if file.is_standard() { file } else { file.stop_flag(catch_interrupts()?) })
}

pub fn write<E: Into<pegsat::Error>>(
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> Result<(), E>,
) -> Result<(), Failure> {
    Ok(interruptible(Destination::file(path))?.write(content)?)
}

/// A file that a subcommand may read.
pub struct NamedInput<'a> {
    /// What messages call it.
    pub what: &'static str,
    pub path: Option<&'a Path>,
}

/// Fails if more than one of these inputs comes from standard input.
pub fn check_one_standard(inputs: &[NamedInput<'_>]) -> Result<(), Failure> {
    let standard: Vec<&str> =
        inputs.iter().filter(|input| input.path.is_some_and(is_standard)).map(|input| input.what).collect();
    match standard[..] {
        [one, other, ..] => {
            Err(Failure::input(format!("{one} and {other} cannot both come from standard input")))
        }
        _ => Ok(()),
    }
}
