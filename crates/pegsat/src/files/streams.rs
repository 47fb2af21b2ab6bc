//! Outputs that are written to and never replaced: devices, pipes, and descriptors that are open already.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The wait between two tries at a stream that is not ready.
const RETRY_DELAY: Duration = Duration::from_millis(1);

/// A stream that waits for its reader only until Ctrl-C.
pub(super) struct Stream<'a> {
    file: File,
    interrupted: &'a AtomicBool,
}

impl<'a> Stream<'a> {
    pub(super) fn open(path: &Path, interrupted: &'a AtomicBool) -> io::Result<Self> {
        let mut options = OpenOptions::new();
        options.append(true);
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::custom_flags(
            &mut options,
            rustix::fs::OFlags::NONBLOCK.bits() as i32,
        );
        let file = retry_until_ready(interrupted, || {
            options.open(path).map_err(|error| {
                if lacks_reader(path, &error) { ErrorKind::WouldBlock.into() } else { error }
            })
        })?;
        Ok(Self { file, interrupted })
    }
}

/// Whether opening has failed only because the path is a named pipe that nobody reads yet.
#[cfg(unix)]
fn lacks_reader(path: &Path, error: &io::Error) -> bool {
    use std::os::unix::fs::FileTypeExt;
    rustix::io::Errno::from_io_error(error) == Some(rustix::io::Errno::NXIO)
        && path.metadata().is_ok_and(|metadata| metadata.file_type().is_fifo())
}

#[cfg(not(unix))]
fn lacks_reader(_path: &Path, _error: &io::Error) -> bool {
    false
}

/// Repeats an attempt for as long as it would block, unless the flag is set.
fn retry_until_ready<T>(
    interrupted: &AtomicBool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    loop {
        match attempt() {
            Err(error) if error.kind() == ErrorKind::WouldBlock && !interrupted.load(Ordering::Relaxed) => {
                std::thread::sleep(RETRY_DELAY);
            }
            result => return result,
        }
    }
}

impl Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        retry_until_ready(self.interrupted, || self.file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
