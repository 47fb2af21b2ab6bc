//! A file's legends. Each holds for its own problem, and for those after it that have none.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::kinds::{BlockKind, Row};
use super::problem_text::{ProblemText, Suggestion};
use super::{prose, words};
use crate::change::Change;
use crate::conventions::Conventions;
use crate::error::{ReadError, quoted};
use crate::symbols::{BLANK, MINUS_ONE, Meaning, Role, Symbols, quoted_symbol};

/// Gives each problem its legend, and the counts of the file's symbols.
pub(super) fn assign(problems: &mut [ProblemText], conventions: &Conventions) -> Result<(), ReadError> {
    let drawn = DrawnSymbols::of(problems);
    let counts = (problems.len() > 1).then(|| Arc::new(count_start_symbols(problems)));
    let mut legend = Symbols::default();
    for problem in problems {
        let own = read_own_legend(problem, &drawn, conventions)?;
        if !own.meanings().is_empty() {
            legend = own;
        }
        problem.legend = legend.clone();
        problem.symbol_counts_in_file.clone_from(&counts);
    }
    Ok(())
}

fn count_start_symbols(problems: &[ProblemText]) -> BTreeMap<char, usize> {
    let mut counts = BTreeMap::new();
    for symbol in problems.iter().flat_map(|problem| &problem.start).flat_map(Row::symbols) {
        *counts.entry(symbol).or_default() += 1;
    }
    counts
}

/// The legend in a problem's own remarks. This also marks those remarks, and records what the others suggest.
fn read_own_legend(
    problem: &mut ProblemText,
    drawn: &DrawnSymbols,
    conventions: &Conventions,
) -> Result<Symbols, ReadError> {
    let mut legend = Symbols::default();
    for remark in &mut problem.remarks {
        let line = remark.row.line;
        let entries = prose::legend_entries(&remark.row.text, &|written| drawn.find(written));
        problem.suggestions.extend(entries.suggested.into_iter().map(|meaning| Suggestion { line, meaning }));
        remark.is_legend = !entries.stated.is_empty();
        // A contradiction does no harm in a comment, or in a legend that `--symbols` overrides.
        let must_be_consistent = conventions.symbols.is_none() && remark.kind != BlockKind::Comment;
        for Meaning { symbol, role } in entries.stated {
            if symbol == '?' || symbol == BLANK && role == Role::Off {
                continue;
            }
            match legend.role(symbol) {
                None => legend.add(symbol, role),
                Some(known) if known != role && must_be_consistent => {
                    let cause = format!(
                        "{} gives {} a second meaning",
                        quoted(&remark.row.text),
                        quoted_symbol(symbol)
                    );
                    return Err(ReadError::at(line, cause).with_candidate(Change::Comment(line)));
                }
                Some(_) => {}
            }
        }
    }
    Ok(legend)
}

/// The symbols of a file's grids.
struct DrawnSymbols {
    symbols: BTreeSet<char>,
    /// Whether the remarks have some letter just as it is drawn. If not, a legend may have the other case.
    is_case_exact: bool,
}

impl DrawnSymbols {
    fn of(problems: &[ProblemText]) -> Self {
        let rows = problems.iter().flat_map(|problem| problem.start.iter().chain(&problem.goal));
        let symbols: BTreeSet<char> = rows.flat_map(Row::symbols).chain([MINUS_ONE, BLANK]).collect();
        let is_drawn_letter =
            |word: &str| word.parse().is_ok_and(|c: char| c.is_alphabetic() && symbols.contains(&c));
        let mut remarks = problems.iter().flat_map(|problem| &problem.remarks);
        let is_case_exact = remarks.any(|remark| words::split(&remark.row.text).any(is_drawn_letter));
        Self { symbols, is_case_exact }
    }

    /// The drawn symbol that a legend means by this one.
    fn find(&self, written: char) -> Option<char> {
        if self.symbols.contains(&written) {
            return Some(written);
        }
        if self.is_case_exact {
            return None;
        }
        [written.to_ascii_lowercase(), written.to_ascii_uppercase()]
            .into_iter()
            .find(|c| self.symbols.contains(c))
    }
}
