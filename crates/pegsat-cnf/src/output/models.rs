//! The lists of literals in a solver's output. An enumerator prints many.

use crate::dimacs::excerpt;
use crate::{AnswerError, Cnf, Lit, Model};

/// One list after another, as they were printed.
#[derive(Default)]
pub(super) struct Lists {
    lits: Vec<Lit>,
    lists: Vec<List>,
}

struct List {
    /// The place of its first literal, and that one's line.
    start: usize,
    line: u32,
    /// Whether it ends as a whole list does.
    closed: bool,
}

impl Lists {
    pub(super) fn count(&self) -> usize {
        self.lists.len()
    }

    /// The literals of a list.
    pub(super) fn get(&self, index: usize) -> &[Lit] {
        &self.lits
            [self.lists[index].start..self.lists.get(index + 1).map_or(self.lits.len(), |next| next.start)]
    }

    fn open(&self) -> &[Lit] {
        self.lists.last().filter(|last| !last.closed).map_or(&[], |last| &self.lits[last.start..])
    }

    fn push(&mut self, lit: Lit, line: usize) {
        if self.open().is_empty() {
            self.lists.push(List { start: self.lits.len(), line: line as u32, closed: false });
        }
        self.lits.push(lit);
    }

    fn close(&mut self) {
        self.lists.last_mut().into_iter().for_each(|last| last.closed = true);
    }

    /// Reads a line of literals. RC2 closes no list, so one also ends where a line begins again with its first variable.
    pub(super) fn read(&mut self, text: &str, line: usize) -> Result<(), AnswerError> {
        for (place, word) in
            text.split([' ', '\t', ',', '[', ']']).filter(|word| !word.is_empty()).enumerate()
        {
            if word == "0" {
                self.close();
                continue;
            }
            let lit = word.parse().ok().and_then(Lit::from_dimacs);
            let lit = lit.ok_or_else(|| AnswerError::BadLiteral(line, excerpt(word)))?;
            if place == 0 && self.open().first().is_some_and(|first| first.number() == lit.number()) {
                self.close();
            }
            self.push(lit, line);
        }
        if text.ends_with(']') {
            self.close();
        }
        Ok(())
    }

    /// Reads a line with a 0 or a 1 for each variable in turn, of a formula with this many.
    pub(super) fn read_digits(&mut self, digits: &str, line: usize, variables: usize) {
        for digit in digits.bytes() {
            self.push(Lit::variable(self.open().len() + 1).equals(digit == b'1'), line);
        }
        if self.open().len() >= variables {
            self.close();
        }
    }

    /// A list as a model of a formula. If it leaves out variables that the clauses need, or has others, that comes with it.
    pub(super) fn model(&self, index: usize, cnf: &Cnf) -> Result<(Model, Option<AnswerError>), AnswerError> {
        let (lits, List { line, closed, .. }) = (self.get(index), &self.lists[index]);
        let (mut model, mut given, mut extra) = (Model::new(cnf.variables(), []), 0, None);
        for &lit in lits {
            if lit.number() > cnf.variables() {
                extra.get_or_insert(AnswerError::UnknownVariable(*line as usize, lit.number()));
                continue;
            }
            match model.set(lit) {
                None => given += 1,
                Some(true) => {}
                Some(false) => return Err(AnswerError::BothValues(*line as usize, lit.number())),
            }
        }
        // z3 gives no closing 0, and no variables beyond the last in a clause.
        match model.check(cnf) {
            Ok(()) => Ok((model, extra)),
            Err(false_clause) if given == cnf.variables() => Err(extra.unwrap_or(false_clause)),
            Err(_) if !closed && lits.iter().all(|lit| lit.number() <= given) => {
                Err(AnswerError::CutOff(given, cnf.variables()))
            }
            Err(false_clause) => Ok((model, extra.or(Some(false_clause)))),
        }
    }
}
