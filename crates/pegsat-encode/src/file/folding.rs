//! Comments that every tool can pass over. One that is too long, or that a tool would take for something else,
//! is folded: it goes on in lines that begin `c +`.

use std::fmt::{self, Write as _};
use std::io::{self, Write};

use pegsat_cnf::dimacs::{Comment, CommentReader, DimacsError};
use pegsat_game::limits;

/// The most bytes of a comment on one line. lrat-check stops at a line of 1,024.
const WIDTH: usize = 990;

/// Writes comments, and folds those that need it.
pub(super) struct CommentWriter<'a> {
    out: &'a mut dyn Write,
    /// The comment in hand. The buffer is kept, because a file may have millions of comments.
    text: String,
}

impl<'a> CommentWriter<'a> {
    pub(super) fn new(out: &'a mut dyn Write) -> Self {
        Self { out, text: String::new() }
    }

    /// Writes one comment, on as many lines as it needs.
    pub(super) fn comment(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        self.text.clear();
        self.text.write_fmt(text).map_err(io::Error::other)?;
        let mut rest = self.text.as_str();
        let mut line_start = "c ";
        while !rest.is_empty() {
            let line = first_line(rest);
            self.out.write_all(line_start.as_bytes())?;
            self.out.write_all(line.as_bytes())?;
            self.out.write_all(b"\n")?;
            rest = &rest[line.len()..];
            line_start = "c +";
        }
        Ok(())
    }

    /// Writes some words in as few comments as will hold them. Each comment has the heading, its words and the ending.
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

/// As much of a comment as can go on one line.
fn first_line(text: &str) -> &str {
    let fitting = &text[..text.floor_char_boundary(WIDTH)];
    let hazard = (0..fitting.len()).find(|&last| ends_in_hazard(&fitting.as_bytes()[..=last]));
    let safe = &fitting[..hazard.unwrap_or(fitting.len())];
    // A reader drops the spaces at the end of a line, so they are left for the next.
    let line = safe.trim_end();
    if line.is_empty() { fitting } else { line }
}

/// Whether a fold must go before a text's last byte. drat-trim takes `cnf 1` for a header wherever it stands, and
/// cadical takes `--name` for an option.
fn ends_in_hazard(text: &[u8]) -> bool {
    matches!(text, [.., b'c', b'n', b'f'] | [.., b'-', b'-'])
}

/// Lets `read` go through a file, and shows each of the file's comments to `take`, in one piece.
pub(crate) fn read_unfolded<T>(
    take: CommentReader<'_>,
    read: impl FnOnce(CommentReader<'_>) -> Result<T, DimacsError>,
) -> Result<T, DimacsError> {
    // A comment is held back until the next one shows that it does not go on. At first an empty one is held.
    let mut text = String::new();
    let mut line = 0;
    let mut leading = true;
    let result = read(&mut |next| {
        match next.text.strip_prefix('+') {
            Some(more) if next.leading == leading => text += more,
            Some(_) | None => {
                take(Comment { line, text: &text, leading })?;
                next.text.clone_into(&mut text);
                line = next.line;
                leading = next.leading;
            }
        }
        if text.len() as u64 > limits::COMMENT_BYTES {
            return Err(DimacsError { line, message: "this comment is too long".to_owned() });
        }
        Ok(())
    })?;
    take(Comment { line, text: &text, leading })?;
    Ok(result)
}
