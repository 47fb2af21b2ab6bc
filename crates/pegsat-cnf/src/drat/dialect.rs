//! Which format a proof is in. No format has a header, so the first steps must tell.

/// So many bytes at the start of a proof are looked at.
pub(super) const SAMPLE_BYTES: u64 = 1 << 16;
/// In a binary proof, so many lists of numbers are looked at.
const SAMPLE_LISTS: usize = 32;

/// How the steps of a proof are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Text,
    Binary,
}

impl Form {
    /// The form of a proof that begins with these bytes.
    pub(super) fn of(start: &[u8]) -> Self {
        // Every binary step ends with a zero byte, and text has none. A long first step may hide that byte.
        // But text begins with an `a` only in FRAT, and there a space follows.
        let has_zero_byte = start.contains(&0);
        let begins_with_binary_addition = start.starts_with(b"a") && !start.starts_with(b"a ");
        if has_zero_byte || begins_with_binary_addition { Self::Binary } else { Self::Text }
    }
}

/// What the steps of a proof say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Drat,
    Lrat,
}

/// The proof is in FRAT, which is recognised only to be refused.
pub(super) struct IsFrat;

impl Dialect {
    /// The dialect of a proof that begins with these bytes, for a formula with so many clauses.
    pub(super) fn of(start: &[u8], clauses: usize) -> Result<Self, IsFrat> {
        match Form::of(start) {
            Form::Binary => Self::of_binary(start),
            Form::Text => Self::of_text(start, clauses),
        }
    }

    fn of_binary(start: &[u8]) -> Result<Self, IsFrat> {
        // FRAT begins by listing the original clauses, each after an `o`.
        if start.starts_with(b"o") {
            return Err(IsFrat);
        }
        let lists = start.split_inclusive(|&byte| byte == 0).take(SAMPLE_LISTS);
        let first_bytes: Vec<u8> = lists.map(|list| list[0]).collect();
        // In DRAT each list has a letter before it. In LRAT a list without one follows each added clause.
        let has_hints =
            first_bytes.windows(2).any(|pair| matches!(pair, [b'a', next] if !b"ad".contains(next)));
        Ok(if has_hints { Self::Lrat } else { Self::Drat })
    }

    fn of_text(start: &[u8], clauses: usize) -> Result<Self, IsFrat> {
        let mut lines = start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
        let first_step = lines.find(|line| !is_remark(line)).unwrap_or_default();
        let first_step = String::from_utf8_lossy(first_step);
        let words: Vec<&str> = first_step.split_ascii_whitespace().collect();
        match words[..] {
            ["o" | "a", ..] => Err(IsFrat),
            [_, "d", ..] => Ok(Self::Lrat),
            // An addition in LRAT begins with a new clause's number, and has a 0 between the clause and its
            // hints.
            [first, ref middle @ .., _] => {
                let is_new_number = first.parse().is_ok_and(|number: usize| number > clauses);
                Ok(if is_new_number && middle.contains(&"0") { Self::Lrat } else { Self::Drat })
            }
            _ => Ok(Self::Drat),
        }
    }
}

/// Whether a line of text is no step: a blank line, a comment, a solver's verdict, or glucose's heading.
fn is_remark(line: &[u8]) -> bool {
    matches!(line.first(), None | Some(b'c' | b's')) || line.starts_with(b"o proof")
}
