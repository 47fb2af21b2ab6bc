//! The lists of literals in a solver's output. Each list is a model, and an enumerator prints many.

use super::lines::{Line, lines, lines_after};
use super::verdict::Verdict;
use crate::dimacs::excerpt;
use crate::{AnswerError, Cnf, Lit, Model};

/// The lists, in the order in which they were printed.
#[derive(Default)]
pub(super) struct ModelLists {
    /// The literals of all lists, one list after another.
    lits: Vec<Lit>,
    lists: Vec<List>,
}

struct List {
    /// The index of its first literal in `lits`.
    start: usize,
    /// The line on which it begins.
    line: u32,
    /// Whether its end was seen, such as a closing 0.
    closed: bool,
}

/// A list that has been compared with a formula.
pub(super) struct ComparedModel {
    pub(super) model: Model,
    /// Set if the list leaves out variables that the clauses need, or has variables that the formula lacks.
    pub(super) misfit: Option<AnswerError>,
}

impl ModelLists {
    /// Reads the `v` lines as literals.
    pub(super) fn from_value_lines(output: &str) -> Result<Self, AnswerError> {
        let mut lists = Self::default();
        for line in lines_after('v', output) {
            lists.read_literals(line)?;
        }
        Ok(lists)
    }

    /// Reads the `v` lines as Max-SAT solvers write them: a 0 or a 1 for each of the `variables` in turn.
    pub(super) fn from_bit_lines(output: &str, variables: usize) -> Self {
        let mut lists = Self::default();
        for line in lines_after('v', output) {
            for bit in line.text.bytes() {
                let variable = Lit::variable(lists.open_list().len() + 1);
                lists.push(variable.equals(bit == b'1'), line.number);
            }
            if lists.open_list().len() >= variables {
                lists.close();
            }
        }
        lists
    }

    /// Reads the lines that have nothing but literals, as minisat, glucose, z3 and Python print them.
    pub(super) fn from_bare_lines(output: &str) -> Result<Self, AnswerError> {
        let mut bare_lines: Vec<Line<'_>> = lines(output).filter(|line| is_bare_list(line.text)).collect();
        // Numbers before the verdict are part of a log, unless there are none after it.
        if let Some(verdict_line) = lines(output).find(|&line| Verdict::in_line(line).is_some())
            && bare_lines.iter().any(|line| line.number > verdict_line.number)
        {
            bare_lines.retain(|line| line.number > verdict_line.number);
        }
        let mut lists = Self::default();
        for line in bare_lines {
            lists.read_literals(line)?;
        }
        Ok(lists)
    }

    pub(super) fn count(&self) -> usize {
        self.lists.len()
    }

    /// The literals of a list.
    pub(super) fn get(&self, index: usize) -> &[Lit] {
        let start = self.lists[index].start;
        let end = self.lists.get(index + 1).map_or(self.lits.len(), |next| next.start);
        &self.lits[start..end]
    }

    /// The literals of the list that is still being read. It is empty between lists.
    fn open_list(&self) -> &[Lit] {
        match self.lists.last() {
            Some(last) if !last.closed => &self.lits[last.start..],
            _ => &[],
        }
    }

    /// Adds a literal to the open list, or begins a new list with it.
    fn push(&mut self, lit: Lit, line: usize) {
        if self.open_list().is_empty() {
            self.lists.push(List { start: self.lits.len(), line: line as u32, closed: false });
        }
        self.lits.push(lit);
    }

    fn close(&mut self) {
        if let Some(last) = self.lists.last_mut() {
            last.closed = true;
        }
    }

    fn read_literals(&mut self, line: Line<'_>) -> Result<(), AnswerError> {
        let words = line.text.split([' ', '\t', ',', '[', ']']).filter(|word| !word.is_empty());
        for (index, word) in words.enumerate() {
            if word == "0" {
                self.close();
                continue;
            }
            let Some(lit) = word.parse().ok().and_then(Lit::from_dimacs) else {
                return Err(AnswerError::BadLiteral { line: line.number, found: excerpt(word) });
            };
            // RC2 closes no list. So a list also ends where a line begins with that list's first variable.
            if index == 0 && self.open_list().first().is_some_and(|first| first.number() == lit.number()) {
                self.close();
            }
            self.push(lit, line.number);
        }
        if line.text.ends_with(']') {
            self.close();
        }
        Ok(())
    }

    /// Compares a list with a formula. It is an error if the list contradicts itself, is cut off, or gives a
    /// value to every variable and yet falsifies a clause.
    pub(super) fn compare(&self, index: usize, cnf: &Cnf) -> Result<ComparedModel, AnswerError> {
        let lits = self.get(index);
        let list = &self.lists[index];
        let line = list.line as usize;
        let mut model = Model::new(cnf.variables(), []);
        // The number of the formula's variables that have a value.
        let mut given = 0;
        let mut unknown_variable = None;
        for &lit in lits {
            let variable = lit.number();
            if variable > cnf.variables() {
                unknown_variable.get_or_insert(AnswerError::UnknownVariable { line, variable });
                continue;
            }
            match model.value(variable) {
                None => given += 1,
                Some(value) if value == lit.is_positive() => {}
                Some(_) => return Err(AnswerError::BothValues { line, variable }),
            }
            model.set(lit);
        }
        // A list that satisfies the formula may be short and unclosed: z3 prints no closing 0, and no
        // variables beyond the last in a clause.
        let Err(false_clause) = model.check(cnf) else {
            return Ok(ComparedModel { model, misfit: unknown_variable });
        };
        let misfit = unknown_variable.unwrap_or(false_clause);
        if given == cnf.variables() {
            return Err(misfit);
        }
        let has_just_the_first_variables = lits.iter().all(|lit| lit.number() <= given);
        if !list.closed && has_just_the_first_variables {
            return Err(AnswerError::CutOff { given, variables: cnf.variables() });
        }
        Ok(ComparedModel { model, misfit: Some(misfit) })
    }
}

/// Whether a line has only numbers, perhaps as a Python list. A row of dashes does not count.
fn is_bare_list(text: &str) -> bool {
    text.bytes().all(|byte| b"-0123456789, \t[]".contains(&byte))
        && text.bytes().any(|byte| byte.is_ascii_digit() || byte == b']')
}
