//! The steps of a DRAT or an LRAT proof, in their text and their binary form.

use std::io::{self, BufRead};

use super::{DratError, dialect};
use crate::Lit;

/// A proof may bring in so many variables of its own.
const EXTRA_VARIABLES: usize = 1 << 22;
/// No list of hints may be longer.
const MOST_NUMBERS: usize = 1 << 28;

/// Reads steps one at a time.
pub(crate) struct Steps<R> {
    input: R,
    binary: bool,
    most_variables: usize,
    clause: Vec<Lit>,
    /// The number of steps that have been begun.
    count: u64,
}

/// A step of LRAT, with the proof's own numbers for clauses.
pub(super) enum Numbered<'a> {
    Add(i64, &'a [Lit]),
    Delete,
}

impl<R: BufRead> Steps<R> {
    pub(crate) fn new(mut input: R, variables: usize) -> io::Result<Self> {
        Ok(Self::in_form(dialect::is_binary(input.fill_buf()?), input, variables))
    }

    pub(super) fn in_form(binary: bool, input: R, variables: usize) -> Self {
        Self { input, binary, most_variables: variables + EXTRA_VARIABLES, clause: Vec::new(), count: 0 }
    }

    /// The next step of DRAT: whether it deletes, and its clause.
    pub(crate) fn read(&mut self) -> Result<Option<(bool, &[Lit])>, DratError> {
        if !self.begin()? {
            return Ok(None);
        }
        let deleted = self.letter()?;
        Ok(Some((deleted, self.read_clause()?)))
    }

    /// The next step of LRAT. Its hints, or the clauses that it deletes, go into `numbers`. In the binary form
    /// an added clause's number is as it was packed, since not all writers leave a bit for its sign.
    pub(super) fn read_numbered(
        &mut self,
        numbers: &mut Vec<i64>,
    ) -> Result<Option<Numbered<'_>>, DratError> {
        if !self.begin()? {
            return Ok(None);
        }
        let first = if self.binary { None } else { Some(self.number()?) };
        if self.letter()? {
            return self.read_list(numbers).map(|()| Some(Numbered::Delete));
        }
        let number = first.map_or_else(|| self.packed(), Ok)?;
        self.read_clause()?;
        self.read_list(numbers)?;
        Ok(Some(Numbered::Add(number, &self.clause)))
    }

    /// The next list in a file of hints.
    pub(super) fn read_numbers(&mut self, numbers: &mut Vec<i64>) -> Result<(), DratError> {
        self.count += 1;
        self.read_list(numbers)
    }

    /// Goes on to the next step, and says whether there is one.
    fn begin(&mut self) -> io::Result<bool> {
        while !self.binary && matches!(self.next_word()?, Some(b'c' | b's' | b'o')) {
            self.input.skip_until(b'\n')?;
        }
        self.count += 1;
        Ok(self.next_byte()?.is_some())
    }

    /// Reads the letter that says what a step does, and gives whether it deletes.
    fn letter(&mut self) -> Result<bool, DratError> {
        let letter = if self.binary { self.next_byte()? } else { self.next_word()? };
        match letter {
            Some(b'd') => self.input.consume(1),
            Some(b'a') if self.binary => self.input.consume(1),
            _ if self.binary => return Err(DratError::Malformed(self.count)),
            _ => {}
        }
        Ok(letter == Some(b'd'))
    }

    fn read_clause(&mut self) -> Result<&[Lit], DratError> {
        self.clause.clear();
        loop {
            let number = self.number()?;
            match Lit::from_dimacs(number) {
                _ if number == 0 => return Ok(&self.clause),
                Some(lit) if lit.number().max(self.clause.len() / 2) <= self.most_variables => {
                    self.clause.push(lit);
                }
                _ => return Err(DratError::Malformed(self.count)),
            }
        }
    }

    /// Numbers, up to a 0.
    fn read_list(&mut self, numbers: &mut Vec<i64>) -> Result<(), DratError> {
        numbers.clear();
        while numbers.len() < MOST_NUMBERS {
            match self.number()? {
                0 => return Ok(()),
                number => numbers.push(number),
            }
        }
        Err(DratError::Malformed(self.count))
    }

    fn number(&mut self) -> Result<i64, DratError> {
        if !self.binary {
            return self.decimal();
        }
        match self.packed()? {
            1 => Err(DratError::Malformed(self.count)),
            code => Ok(if code % 2 == 0 { code / 2 } else { -(code / 2) }),
        }
    }

    fn next_byte(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.fill_buf()?.first().copied())
    }

    /// Skips any space, and gives the byte after it.
    fn next_word(&mut self) -> io::Result<Option<u8>> {
        while self.next_byte()?.is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.input.consume(1);
        }
        self.next_byte()
    }

    /// Seven bits to a byte, the lowest first. Any sign is in the lowest of all.
    fn packed(&mut self) -> Result<i64, DratError> {
        let mut code = 0;
        for shift in [0, 7, 14, 21, 28, 35] {
            let Some(byte) = self.next_byte()? else { break };
            self.input.consume(1);
            code |= i64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(code);
            }
        }
        Err(DratError::Malformed(self.count))
    }

    fn decimal(&mut self) -> Result<i64, DratError> {
        let negative = self.next_word()? == Some(b'-');
        self.input.consume(negative.into());
        let mut size: Option<i64> = None;
        while let Some(byte) = self.next_byte()?.filter(|byte| !byte.is_ascii_whitespace()) {
            if !byte.is_ascii_digit() || size > Some(1 << 48) {
                return Err(DratError::Malformed(self.count));
            }
            self.input.consume(1);
            size = Some(10 * size.unwrap_or(0) + i64::from(byte - b'0'));
        }
        size.map(|size| if negative { -size } else { size }).ok_or(DratError::Malformed(self.count))
    }
}
