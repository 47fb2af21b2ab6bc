//! Comments that every tool can pass over. One that is too long, or that a tool would take for something else,
//! is folded: it goes on in lines that begin `c +`.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use pegsat_cnf::dimacs::{Comment, CommentReader, DimacsError};
use pegsat_game::limits;

/// The most bytes in a comment's text. lrat-check stops at a line of 1,024.
pub(super) const WIDTH: usize = 990;

/// Whether a fold must go before a text's last byte. drat-trim takes `cnf 1` for a header wherever it stands, and
/// cadical takes `--name` for an option.
fn is_hazard(text: &[u8]) -> bool {
    matches!(text, [.., b'c', b'n', b'f'] | [.., b'-', b'-'])
}

/// Writes comments.
pub(super) struct Folder<'a> {
    out: &'a mut dyn Write,
    text: String,
}

impl<'a> Folder<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, text: String::new() }
    }

    pub(super) fn comment(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        self.text.clear();
        self.text.write_fmt(text).map_err(io::Error::other)?;
        let (mut rest, mut start) = (self.text.as_str(), "c ");
        while !rest.is_empty() {
            let fitting = &rest[..rest.floor_char_boundary(WIDTH)];
            let safe = (0..fitting.len()).find(|&last| is_hazard(&fitting.as_bytes()[..=last]));
            // A reader drops the space at the end of a line.
            let line =
                Some(fitting[..safe.unwrap_or(fitting.len())].trim_end()).filter(|line| !line.is_empty());
            let line = line.unwrap_or(fitting);
            [start, line, "\n"].iter().try_for_each(|piece| self.out.write_all(piece.as_bytes()))?;
            (rest, start) = (&rest[line.len()..], "c +");
        }
        Ok(())
    }

    /// Writes some words after a heading, with as many on each line as fit, and then the ending.
    pub(super) fn list(
        &mut self,
        heading: &str,
        words: impl Iterator<Item = String>,
        ending: &str,
    ) -> io::Result<()> {
        let mut line = String::new();
        for word in words {
            if !line.is_empty() && heading.len() + line.len() + word.len() + ending.len() >= WIDTH {
                self.comment(format_args!("{heading}{line}{ending}"))?;
                line.clear();
            }
            line += " ";
            line += &word;
        }
        self.comment(format_args!("{heading}{line}{ending}"))
    }
}

/// Lets `read` go through a file, and shows its comments, each in one piece, to `take`.
pub(crate) fn unfolded<T>(
    take: CommentReader<'_>,
    read: impl FnOnce(CommentReader<'_>) -> Result<T, DimacsError>,
) -> Result<T, DimacsError> {
    let (mut text, mut line, mut leading) = (String::new(), 0, true);
    let result = read(&mut |next| {
        if let Some(more) = next.text.strip_prefix('+').filter(|_| next.leading == leading) {
            text += more;
        } else {
            take(Comment { line, text: &text, leading })?;
            next.text.clone_into(&mut text);
            (line, leading) = (next.line, next.leading);
        }
        if text.len() as u64 > limits::COMMENT_BYTES {
            return Err(DimacsError { line, message: "this comment is too long".to_owned() });
        }
        Ok(())
    })?;
    take(Comment { line, text: &text, leading }).map(|()| result)
}
