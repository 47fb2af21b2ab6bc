//! Reading the steps of a DRAT or an LRAT proof, in their text and their binary form.

use std::io::{self, BufRead};

use super::dialect::Form;
use super::error::DratError;
use super::packing::{self, BITS_PER_BYTE, CONTINUES};
use crate::Lit;

/// A proof may bring in so many variables of its own.
const EXTRA_VARIABLES: usize = 1 << 22;
/// A list of hints must be shorter than this.
const LIST_LENGTH_LIMIT: usize = 1 << 28;
/// A number in the binary form has at most so many bytes.
const MOST_PACKED_BYTES: u32 = 6;
/// A number in the text form takes no more digits once it is above this, so it cannot overflow.
const LARGEST_DECIMAL_PREFIX: i64 = 1 << 48;

/// A step of DRAT.
pub(super) enum DratStep<'a> {
    Add(&'a [Lit]),
    Delete(&'a [Lit]),
}

/// A step of LRAT, with the proof's own numbers for clauses.
pub(super) enum LratStep<'a> {
    /// In the binary form `number` is the raw code, since not all writers leave a bit for the sign there.
    Add {
        number: i64,
        clause: &'a [Lit],
        hints: &'a [i64],
    },
    Delete {
        numbers: &'a [i64],
    },
}

/// What a step does.
enum Action {
    Add,
    Delete,
}

/// Reads steps one at a time.
pub(super) struct ProofReader<R> {
    input: R,
    form: Form,
    most_variables: usize,
    /// The clause that was read last.
    clause: Vec<Lit>,
    /// The list of clause numbers that was read last.
    numbers: Vec<i64>,
    /// The number of the step that is being read, counted from 1.
    step_number: u64,
}

impl<R: BufRead> ProofReader<R> {
    /// A reader of a proof for a formula with so many variables. The first bytes decide the form.
    pub(super) fn new(mut input: R, variables: usize) -> io::Result<Self> {
        let form = Form::of(input.fill_buf()?);
        Ok(Self::in_form(form, input, variables))
    }

    /// A reader of the hints that a `HintedLog` has written.
    pub(super) fn for_hints(input: R) -> Self {
        Self::in_form(Form::Binary, input, 0)
    }

    fn in_form(form: Form, input: R, variables: usize) -> Self {
        let most_variables = variables + EXTRA_VARIABLES;
        Self { input, form, most_variables, clause: Vec::new(), numbers: Vec::new(), step_number: 0 }
    }

    pub(super) fn form(&self) -> Form {
        self.form
    }

    /// The next step of DRAT, or `None` at the end of the proof.
    pub(super) fn next_drat_step(&mut self) -> Result<Option<DratStep<'_>>, DratError> {
        if !self.begin_step()? {
            return Ok(None);
        }
        let action = self.read_action()?;
        self.read_clause()?;
        Ok(Some(match action {
            Action::Add => DratStep::Add(&self.clause),
            Action::Delete => DratStep::Delete(&self.clause),
        }))
    }

    /// The next step of LRAT, or `None` at the end of the proof.
    pub(super) fn next_lrat_step(&mut self) -> Result<Option<LratStep<'_>>, DratError> {
        if !self.begin_step()? {
            return Ok(None);
        }
        // In text every step begins with a number. In binary only an addition has one, after its letter.
        let leading_number = match self.form {
            Form::Text => Some(self.read_decimal()?),
            Form::Binary => None,
        };
        match self.read_action()? {
            Action::Delete => {
                self.read_numbers()?;
                Ok(Some(LratStep::Delete { numbers: &self.numbers }))
            }
            Action::Add => {
                let number = match leading_number {
                    Some(number) => number,
                    None => self.read_code()?,
                };
                self.read_clause()?;
                self.read_numbers()?;
                Ok(Some(LratStep::Add { number, clause: &self.clause, hints: &self.numbers }))
            }
        }
    }

    /// The next list in a file of hints.
    pub(super) fn next_hints(&mut self) -> Result<&[i64], DratError> {
        self.step_number += 1;
        self.read_numbers()?;
        Ok(&self.numbers)
    }

    fn malformed(&self) -> DratError {
        DratError::Malformed(self.step_number)
    }

    /// Moves to the next step, and returns whether there is one.
    fn begin_step(&mut self) -> io::Result<bool> {
        if self.form == Form::Text {
            // These lines are comments, a solver's verdict, or glucose's heading.
            while matches!(self.peek_after_space()?, Some(b'c' | b's' | b'o')) {
                self.input.skip_until(b'\n')?;
            }
        }
        self.step_number += 1;
        Ok(self.peek()?.is_some())
    }

    /// Reads the letter that says what a step does. In text, an addition has no letter.
    fn read_action(&mut self) -> Result<Action, DratError> {
        let action = match self.form {
            Form::Text => match self.peek_after_space()? {
                Some(b'd') => Action::Delete,
                _ => return Ok(Action::Add),
            },
            Form::Binary => match self.peek()? {
                Some(b'a') => Action::Add,
                Some(b'd') => Action::Delete,
                _ => return Err(self.malformed()),
            },
        };
        self.input.consume(1);
        Ok(action)
    }

    /// Reads literals into `self.clause`, up to a 0.
    fn read_clause(&mut self) -> Result<(), DratError> {
        self.clause.clear();
        loop {
            let number = self.read_number()?;
            if number == 0 {
                return Ok(());
            }
            let lit = Lit::from_dimacs(number).ok_or_else(|| self.malformed())?;
            // A clause that is longer than two literals for each variable only repeats itself, perhaps for
            // ever.
            let is_too_long = self.clause.len() / 2 > self.most_variables;
            if lit.number() > self.most_variables || is_too_long {
                return Err(self.malformed());
            }
            self.clause.push(lit);
        }
    }

    /// Reads numbers into `self.numbers`, up to a 0.
    fn read_numbers(&mut self) -> Result<(), DratError> {
        self.numbers.clear();
        while self.numbers.len() < LIST_LENGTH_LIMIT {
            match self.read_number()? {
                0 => return Ok(()),
                number => self.numbers.push(number),
            }
        }
        Err(self.malformed())
    }

    /// Reads a signed number.
    fn read_number(&mut self) -> Result<i64, DratError> {
        match self.form {
            Form::Text => self.read_decimal(),
            Form::Binary => packing::number_of(self.read_code()?).ok_or_else(|| self.malformed()),
        }
    }

    /// Reads a code in the binary form.
    fn read_code(&mut self) -> Result<i64, DratError> {
        let mut code = 0;
        for index in 0..MOST_PACKED_BYTES {
            let Some(byte) = self.peek()? else { break };
            self.input.consume(1);
            code |= i64::from(byte & !CONTINUES) << (index * BITS_PER_BYTE);
            if byte & CONTINUES == 0 {
                return Ok(code);
            }
        }
        Err(self.malformed())
    }

    /// Reads a signed number in the text form.
    fn read_decimal(&mut self) -> Result<i64, DratError> {
        let is_negative = self.peek_after_space()? == Some(b'-');
        if is_negative {
            self.input.consume(1);
        }
        let mut size = 0;
        let mut has_digit = false;
        while let Some(byte) = self.peek()?
            && !byte.is_ascii_whitespace()
        {
            if !byte.is_ascii_digit() || size > LARGEST_DECIMAL_PREFIX {
                return Err(self.malformed());
            }
            self.input.consume(1);
            size = 10 * size + i64::from(byte - b'0');
            has_digit = true;
        }
        if !has_digit {
            return Err(self.malformed());
        }
        Ok(if is_negative { -size } else { size })
    }

    /// The next byte, which stays unread.
    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.fill_buf()?.first().copied())
    }

    /// Skips any white space, and returns the byte after it, which stays unread.
    fn peek_after_space(&mut self) -> io::Result<Option<u8>> {
        while self.peek()?.is_some_and(|byte| byte.is_ascii_whitespace()) {
            self.input.consume(1);
        }
        self.peek()
    }
}
