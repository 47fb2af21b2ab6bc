//! From a file's bytes to plain lines, whatever program saved it.

use std::io::{BufRead, Cursor, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use pegsat_game::limits;
use pegsat_io::Input;

use crate::error::ReadError;

/// So many bytes at the start of a stream tell how it was saved.
const PEEKED_BYTES: u64 = 4096;
/// A text with no byte-order mark is UTF-16 if more than one byte in so many is a zero, at even or at odd places.
const BYTES_PER_ZERO: usize = 8;
const BYTE_ORDER_MARK: &str = "\u{feff}";

/// A line of a text, or a piece of one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) text: &'a str,
}

pub(crate) fn numbered_lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    (1..).zip(text.lines()).map(|(number, text)| Line { number, text })
}

/// Whether a word is digits and nothing else.
pub(crate) fn is_number(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Reads a puzzle or a plan, up to the limit on its size.
pub fn read(input: impl Read) -> Result<String, ReadError> {
    let text = read_up_to(input, limits::FILE_BYTES)?;
    match text.lines().position(|line| line.contains('\0')) {
        Some(index) => Err(ReadError::at(index + 1, "there is a NUL character, so this is not a text file")),
        None => Ok(text),
    }
}

/// Reads and decodes a text that may have at most so many bytes.
pub fn read_up_to(input: impl Read, most: u64) -> Result<String, ReadError> {
    Ok(decode(&pegsat_io::read_all(input, most).map_err(ReadError::new)?))
}

/// A file that may be too large to hold, such as a formula, as it is read. Only one that an editor or a
/// shell has saved with wide characters or odd line ends is decoded whole. Binary data passes unchanged.
pub fn stream<'a>(input: impl BufRead + 'a) -> Result<Input<'a>, ReadError> {
    let (start, mut input) = pegsat_io::peek(input, PEEKED_BYTES).map_err(ReadError::new)?;
    let ends_lines_with_returns = start.contains(&b'\r') && !start.contains(&b'\n') && !start.contains(&0);
    if has_wide_characters(&start) || ends_lines_with_returns {
        return Ok(Box::new(Cursor::new(read_up_to(input, limits::MODEL_BYTES)?)));
    }
    if start.starts_with(BYTE_ORDER_MARK.as_bytes()) {
        input.consume(BYTE_ORDER_MARK.len());
    }
    Ok(input)
}

/// Whether a text begins with the byte-order mark of UTF-16 or UTF-32, or with two ASCII characters in UTF-16.
fn has_wide_characters(start: &[u8]) -> bool {
    matches!(
        start,
        [0xff, 0xfe, ..]
            | [0xfe, 0xff, ..]
            | [0, 0, 0xfe, 0xff, ..]
            | [b'\t'..=b'~', 0, b'\t'..=b'~', 0, ..]
            | [0, b'\t'..=b'~', 0, b'\t'..=b'~', ..]
    )
}

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Windows-1252.
///
/// Other code pages then give other letters, but the same ones throughout, which is all that a title
/// or an unknown symbol needs.
pub fn decode(bytes: &[u8]) -> String {
    // A browser gives only UTF-8, and the decoder's tables would be a tenth of the site.
    if cfg!(target_family = "wasm") {
        return tidy(&String::from_utf8_lossy(bytes));
    }
    match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => tidy(&decode_utf32(rest, u32::from_le_bytes)),
        [0, 0, 0xfe, 0xff, rest @ ..] => tidy(&decode_utf32(rest, u32::from_be_bytes)),
        _ => {
            let (text, _) = likeliest_encoding(bytes).decode_with_bom_removal(bytes);
            tidy(&text)
        }
    }
}

fn decode_utf32(bytes: &[u8], code_point: fn([u8; 4]) -> u32) -> String {
    let (chunks, _) = bytes.as_chunks();
    chunks
        .iter()
        .map(|&chunk| char::from_u32(code_point(chunk)).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn likeliest_encoding(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    let zeros_from = |first: usize| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let even_zeros = zeros_from(0);
    let odd_zeros = zeros_from(1);
    if BYTES_PER_ZERO * even_zeros.max(odd_zeros) > bytes.len() {
        if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE }
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

/// The text with one kind of line end, one kind of space, and none of the characters that take no room.
pub(crate) fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len());
    for character in text.replace("\r\r\n", "\n").replace("\r\n", "\n").chars() {
        match character {
            '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}' => tidied.push('\n'),
            '\u{feff}' | '\u{fe0e}' | '\u{fe0f}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}' => {}
            '\u{3000}' => tidied.push_str("  "),
            '\n' | '\t' => tidied.push(character),
            _ if character.is_whitespace() => tidied.push(' '),
            _ => tidied.push(character),
        }
    }
    if tidied.contains('\u{1b}') { without_colour(&tidied) } else { tidied }
}

/// The text without a terminal's colour codes.
fn without_colour(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let after_numbers = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        // Another code, such as one that moves the cursor, stays as text. What it did to the screen is not known.
        plain += after_numbers.strip_prefix('m').unwrap_or(piece);
    }
    plain
}

/// Whether a line is the first of pegsat's own answer.
pub(crate) fn is_verdict(line: &str) -> bool {
    ["Solved: ", "Valid: ", "Invalid: ", "Unsolvable: ", "Unknown: ", "Solvable: "]
        .iter()
        .any(|verdict| line.strip_prefix(verdict).is_some_and(|rest| rest.trim().contains([' ', '.'])))
}
