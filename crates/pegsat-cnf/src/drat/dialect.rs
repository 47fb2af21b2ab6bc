//! Which format a proof is in, by its first steps. None of them has a header.

/// So many bytes are looked at.
pub(super) const START: u64 = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Drat,
    Lrat,
    Frat,
}

/// Text has no zero byte, with which every binary step ends; and only in FRAT does it begin with an `a`.
pub(super) fn is_binary(start: &[u8]) -> bool {
    start.contains(&0) || (start.starts_with(b"a") && !start.starts_with(b"a "))
}

/// Whether a line of text is no step: a comment, a solver's verdict, or glucose's heading.
fn is_remark(line: &[u8]) -> bool {
    matches!(line.first(), None | Some(b'c' | b's')) || line.starts_with(b"o proof")
}

impl Dialect {
    /// That of a proof that begins so, for a formula with so many clauses.
    pub(super) fn of(start: &[u8], clauses: usize) -> Self {
        if is_binary(start) {
            // In LRAT a list of hints follows each added clause, with no letter before it.
            let lists: Vec<&[u8]> = start.split_inclusive(|&byte| byte == 0).take(32).collect();
            let is_hinted = |pair: &[&[u8]]| pair[0][0] == b'a' && !b"ad".contains(&pair[1][0]);
            return match lists[0][0] {
                b'o' => Self::Frat,
                _ if lists.windows(2).any(is_hinted) => Self::Lrat,
                _ => Self::Drat,
            };
        }
        let first = start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii).find(|line| !is_remark(line));
        let first = String::from_utf8_lossy(first.unwrap_or_default());
        match first.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            ["o" | "a", ..] => Self::Frat,
            [_, "d", ..] => Self::Lrat,
            [number, ref rest @ .., _]
                if number.parse().is_ok_and(|number: usize| number > clauses) && rest.contains(&"0") =>
            {
                Self::Lrat
            }
            _ => Self::Drat,
        }
    }
}
