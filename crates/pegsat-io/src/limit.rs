//! Reading with a limit on the size, so that an endless input cannot fill the memory.

use std::io::{self, BufRead, Cursor, ErrorKind, Read};

/// Something to read: a file, a pipe, or a decoder on top of one.
pub type Input<'a> = Box<dyn BufRead + 'a>;

const BYTES_PER_MIB: u64 = 1 << 20;

/// Reads all of an input. It is an error if that has more than `most_bytes`.
pub fn read_all(input: impl Read, most_bytes: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let length = input.take(most_bytes + 1).read_to_end(&mut bytes)?;
    if length as u64 > most_bytes {
        return Err(over_limit("it is larger", most_bytes));
    }
    Ok(bytes)
}

/// Replaces `line` with the next line, and returns whether there was one.
/// It is an error if the line has more than `most_bytes`.
pub fn read_line(input: impl BufRead, most_bytes: u64, line: &mut Vec<u8>) -> io::Result<bool> {
    line.clear();
    let length = input.take(most_bytes + 1).read_until(b'\n', line)?;
    if length as u64 > most_bytes {
        return Err(over_limit("the line is longer", most_bytes));
    }
    Ok(length > 0)
}

/// Whether [`read_all`] or [`read_line`] has failed because of its limit.
pub fn is_over_limit(error: &io::Error) -> bool {
    error.kind() == ErrorKind::FileTooLarge
}

fn over_limit(complaint: &str, most_bytes: u64) -> io::Error {
    let message = format!("{complaint} than the limit of {} MiB", most_bytes / BYTES_PER_MIB);
    io::Error::new(ErrorKind::FileTooLarge, message)
}

/// Returns the first `count` bytes of an input, and the whole input with those bytes still unread.
/// It waits for the bytes, however slowly a pipe gives them.
pub fn peek<'a>(mut input: impl BufRead + 'a, count: u64) -> io::Result<(Vec<u8>, Input<'a>)> {
    let mut start = Vec::new();
    input.by_ref().take(count).read_to_end(&mut start)?;
    let whole = Cursor::new(start.clone()).chain(input);
    Ok((start, Box::new(whole)))
}
