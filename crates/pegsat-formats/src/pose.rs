//! Posing a file's problems, each with its guesses or with advice on its refusal.

use crate::advice::{Adviser, Contents};
use crate::change::Change;
use crate::conventions::Expected;
use crate::error::ReadError;
use crate::guess::{Guessed, Guesses};
use crate::posed::{Entry, Posed, refuse_any_guess};
use crate::source::Source;
use crate::spec::Spec;

/// The refusal of a file with several problems names the lines of so many.
const MOST_LINES_NAMED: usize = 8;
/// It offers `--problem` for so many.
const MOST_PROBLEMS_OFFERED: usize = 3;

/// The result of reading one problem, before its guesses have been looked at.
type Attempt = Result<Guessed<Posed>, ReadError>;

impl Spec {
    /// Builds the problem. Of a file with several, `problem` must pick one.
    pub fn pose(&self) -> Result<Posed, ReadError> {
        let reread = |changes: &[Change]| {
            let spec = self.with(changes);
            if changes.contains(&Change::Each) {
                spec.contents_of_each()
            } else {
                spec.contents(spec.read_one())
            }
        };
        let file_bytes = self.file.as_ref().map_or(0, |file| file.text.len());
        self.with_advice(self.read_one(), &Adviser::new(file_bytes, &reread))
    }

    /// Builds each of the file's problems in turn. Without a file, there is the one.
    pub fn pose_each(&self) -> Result<Box<dyn ExactSizeIterator<Item = Entry> + Send + '_>, ReadError> {
        let Some(text) = self.file.as_ref().map(|file| &file.text) else {
            let only = Entry { line: 1, graph6: None, posed: Ok(self.pose()?) };
            return Ok(Box::new(std::iter::once(only)));
        };
        let reread = |changes: &[Change]| self.with(changes).contents_of_each();
        let sources = self
            .sources(Expected::SeveralProblems)
            .map_err(|error| Adviser::new(text.len(), &reread).refusal(error))?;
        let bytes_each = text.len() / sources.len();
        Ok(Box::new(sources.into_iter().map(move |source| self.entry(&source, bytes_each))))
    }

    /// Poses one of several problems. The advice reads only this problem again, as to read the whole file again for
    /// each would take too long.
    fn entry(&self, source: &Source, bytes: usize) -> Entry {
        let reread = |changes: &[Change]| {
            let comments: Vec<usize> = changes.iter().filter_map(Change::line).collect();
            let flags: Vec<Change> =
                changes.iter().filter(|change| change.line().is_none()).cloned().collect();
            let spec = self.with(&flags);
            spec.contents(spec.read(&source.without_lines(&comments), Expected::SeveralProblems))
        };
        let attempt = self.read(source, Expected::SeveralProblems);
        let posed = self.with_advice(attempt, &Adviser::new(bytes, &reread));
        Entry { line: source.line(), graph6: source.graph6().map(str::to_owned), posed }
    }

    /// The file's problems, which have yet to be read.
    fn sources(&self, expected: Expected) -> Result<Vec<Source>, ReadError> {
        let text = self.file.as_ref().map_or("", |file| &file.text);
        Source::all(text, &self.conventions(expected)?).map_err(|error| self.in_file(error))
    }

    /// Reads the one problem that is meant.
    fn read_one(&self) -> Attempt {
        if self.file.is_none() {
            return self.read_without_file();
        }
        if let Some(number) = self.problem {
            return self.read_numbered(number);
        }
        let sources = self.sources(Expected::OneProblem)?;
        let first = self.read(&sources[0], Expected::OneProblem);
        let Some(second) = sources.get(1) else {
            return first;
        };
        match first {
            // A bad row that cuts one board in two is the fault to name.
            Err(error) if error.line() == Some(second.line() - 1) => Err(error),
            _ => Err(self.in_file(refusal_of_several(&sources))),
        }
    }

    /// Reads the problem that `--problem` picks.
    fn read_numbered(&self, number: usize) -> Attempt {
        let sources = self.sources(Expected::SeveralProblems)?;
        if !(1..=sources.len()).contains(&number) {
            let cause = format!("the file's problems are numbered from 1 to {}", sources.len());
            return Err(ReadError::new(cause).in_flag("--problem"));
        }
        self.read(&sources[number - 1], Expected::SeveralProblems)
    }

    /// A problem and its guesses, unless `--strict` refuses those.
    fn accept(&self, attempt: Attempt) -> Result<(Posed, Guesses), ReadError> {
        let mut guesses = Guesses::default();
        let posed = guesses.accept(attempt?);
        if self.strict {
            refuse_any_guess(&guesses).map_err(|error| self.in_file(error))?;
        }
        Ok((posed, guesses))
    }

    /// What the adviser needs to know of one problem.
    fn contents(&self, attempt: Attempt) -> Result<Contents, ReadError> {
        let (posed, _) = self.accept(attempt)?;
        Ok(Contents { first_problem: posed.problem, problem_count: 1 })
    }

    /// What the adviser needs to know of all the file's problems, if each of them can be read.
    fn contents_of_each(&self) -> Result<Contents, ReadError> {
        let sources = self.sources(Expected::SeveralProblems)?;
        for source in &sources[1..] {
            self.accept(self.read(source, Expected::SeveralProblems))?;
        }
        let first = self.contents(self.read(&sources[0], Expected::SeveralProblems))?;
        Ok(Contents { problem_count: sources.len(), ..first })
    }

    /// Adds the other readings to a problem's guesses, or to its refusal.
    fn with_advice(&self, attempt: Attempt, adviser: &Adviser<'_>) -> Result<Posed, ReadError> {
        let (posed, guesses) = self.accept(attempt).map_err(|error| adviser.refusal(error))?;
        let assumed: Vec<String> =
            guesses.to_tell().iter().map(|guess| adviser.sentence(guess, &posed.problem)).collect();
        let notes = [assumed.clone(), posed.notes].concat();
        Ok(Posed { notes, assumed, guessed: guesses.descriptions(), ..posed })
    }
}

/// The refusal of a file with several problems, where one is wanted.
fn refusal_of_several(sources: &[Source]) -> ReadError {
    let count = sources.len();
    let mut lines: Vec<String> =
        sources.iter().take(MOST_LINES_NAMED).map(|source| source.line().to_string()).collect();
    if count > MOST_LINES_NAMED {
        lines.push("…".to_owned());
    }
    let cause = format!("a second problem begins here; there are {count}, on lines {}", lines.join(", "));
    let mut error = ReadError::at(sources[1].line(), cause);
    for number in 1..=count.min(MOST_PROBLEMS_OFFERED) {
        error = error.with_candidate(Change::Problem(number));
    }
    error = error.with_candidate(Change::Each);
    let may_be_pairs = count.is_multiple_of(2) && sources[0].graph6().is_none();
    if !may_be_pairs {
        error
    } else if count == 2 {
        error.with_candidate(Change::Pair)
    } else {
        error.with_candidates([vec![Change::Pair, Change::Each]])
    }
}
