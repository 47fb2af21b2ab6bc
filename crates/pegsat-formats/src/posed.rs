//! Posing a file's problems, each with its guesses or with advice on its refusal.

use pegsat_game::{Plan, PlanError, Problem};

use crate::advice::{Adviser, Tried};
use crate::guess::{Guessed, Guesses};
use crate::moves::{self, Moves};
use crate::pddl::{ActionList, Vocabulary};
use crate::source::Source;
use crate::{Change, Names, ReadError, Spec, text};

/// One of a file's problems.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The line on which it begins.
    pub line: usize,
    /// Its line of graph6, if it is one.
    pub graph6: Option<String>,
    /// The problem, or what is wrong with it.
    pub posed: Result<Posed, ReadError>,
}

/// A problem, and what else its file gave.
#[derive(Clone, Debug)]
pub struct Posed {
    /// The problem.
    pub problem: Problem,
    /// How its file speaks of the board, if that is PDDL.
    pub vocabulary: Option<Vocabulary>,
    /// A sentence for each guess that the reader made.
    pub assumed: Vec<String>,
    /// The same without the flags for other readings.
    pub guessed: Vec<String>,
    /// Those, and then anything else that the user should know of the problem.
    pub notes: Vec<String>,
    /// Whether a guess about one of its plans is an error.
    pub(crate) strict: bool,
}

impl Posed {
    /// Finds the board's holes by name.
    pub fn names(&self) -> Names<'_> {
        Names::of(&self.problem.board, self.vocabulary.as_ref())
    }

    /// Reads a move list, in the notation that makes it a plan or else gets furthest.
    pub fn moves(&self, plan: &str) -> Result<Moves, ReadError> {
        let mut guesses = Guesses::default();
        let Problem { start, choice, goal, .. } = &self.problem;
        let jumps = guesses.accept(moves::guess(plan, &self.names(), (start, choice), Some(goal))?);
        refuse_if(self.strict, &guesses).map(|()| Moves::new(jumps, &guesses))
    }

    /// Reads a move list and replays it, and gives the guesses about it. A plan in PDDL must also keep the
    /// rules of its domain.
    pub fn verify(&self, plan: &str) -> Result<(Result<Plan, PlanError>, Vec<String>), ReadError> {
        let Moves { jumps, assumed } = self.moves(plan)?;
        let verdict = match ActionList::read(&text::tidy(plan), &self.names()) {
            Some(actions) => actions?.verify(&self.problem, self.vocabulary.as_ref()),
            None => Plan::replay(&self.problem, &jumps),
        };
        Ok((verdict, assumed))
    }
}

impl Spec {
    /// Builds the problem. Of a file with several, `problem` must pick one.
    pub fn pose(&self) -> Result<Posed, ReadError> {
        let again = |changes: &[Change]| {
            let spec = self.with(changes);
            if changes.contains(&Change::Each) { spec.tried_each() } else { spec.tried(spec.one()) }
        };
        self.advised(self.one(), &Adviser::new(self.file.as_ref().map_or(0, |file| file.1.len()), &again))
    }

    /// Builds each of the file's problems in turn. Without a file, there is the one.
    pub fn pose_each(&self) -> Result<Box<dyn ExactSizeIterator<Item = Entry> + Send + '_>, ReadError> {
        let Some((_, text)) = &self.file else {
            return Ok(Box::new([Entry { line: 1, graph6: None, posed: Ok(self.pose()?) }].into_iter()));
        };
        let again = |changes: &[Change]| self.with(changes).tried_each();
        let sources = self.sources(true).map_err(|error| Adviser::new(text.len(), &again).refusal(error))?;
        let bytes = text.len() / sources.len();
        // To read the whole file again for each of its problems would take too long.
        let entry = move |source: Source| {
            let again = |changes: &[Change]| {
                let comments: Vec<usize> = changes.iter().filter_map(Change::line).collect();
                let flags: Vec<Change> =
                    changes.iter().filter(|change| change.line().is_none()).cloned().collect();
                let spec = self.with(&flags);
                spec.tried(spec.read(&source.without(&comments), true))
            };
            let posed = self.advised(self.read(&source, true), &Adviser::new(bytes, &again));
            Entry { line: source.line(), graph6: source.code().map(str::to_owned), posed }
        };
        Ok(Box::new(sources.into_iter().map(entry)))
    }

    /// The one problem that is meant.
    fn one(&self) -> Result<Guessed<Posed>, ReadError> {
        if self.file.is_none() {
            return self.without_file();
        }
        let sources = self.sources(self.problem.is_some())?;
        match (self.problem, &sources[..]) {
            (None, [only]) => self.read(only, false),
            // A bad row that cuts one board in two is the fault to name.
            (None, _) => Err(match self.read(&sources[0], false) {
                Err(error) if error.line() == Some(sources[1].line() - 1) => error,
                _ => self.in_file(several(&sources)),
            }),
            (Some(number), _) => {
                let missing = || {
                    ReadError::new(format!("the file's problems are numbered from 1 to {}", sources.len()))
                };
                let source = number.checked_sub(1).and_then(|index| sources.get(index));
                self.read(source.ok_or_else(|| missing().in_flag("--problem"))?, true)
            }
        }
    }

    /// A problem and its guesses, unless `--strict` refuses those.
    fn opened(&self, read: Result<Guessed<Posed>, ReadError>) -> Result<(Posed, Guesses), ReadError> {
        let mut guesses = Guesses::default();
        let posed = guesses.accept(read?);
        refuse_if(self.strict, &guesses).map_err(|error| self.in_file(error)).map(|()| (posed, guesses))
    }

    fn tried(&self, read: Result<Guessed<Posed>, ReadError>) -> Tried {
        self.opened(read).map(|(posed, _)| (posed.problem, 1))
    }

    fn tried_each(&self) -> Tried {
        let sources = self.sources(true)?;
        sources[1..].iter().try_for_each(|source| self.tried(self.read(source, true)).map(drop))?;
        self.tried(self.read(&sources[0], true)).map(|(first, _)| (first, sources.len()))
    }

    fn advised(
        &self,
        read: Result<Guessed<Posed>, ReadError>,
        adviser: &Adviser<'_>,
    ) -> Result<Posed, ReadError> {
        let (posed, guesses) = self.opened(read).map_err(|error| adviser.refusal(error))?;
        let assumed: Vec<String> =
            guesses.all().iter().map(|guess| adviser.sentence(guess, &posed.problem)).collect();
        let taken = guesses.all().into_iter().map(|guess| guess.taken).collect();
        Ok(Posed { notes: [assumed.clone(), posed.notes].concat(), assumed, guessed: taken, ..posed })
    }
}

/// The refusal of any guess under `--strict`. One reading confirms them all, and the others each differ in one.
fn refuse_if(strict: bool, guesses: &Guesses) -> Result<(), ReadError> {
    let all = guesses.all();
    let Some(first) = all.first().filter(|_| strict) else {
        return Ok(());
    };
    let taken: Vec<&str> = all.iter().map(|guess| guess.taken.as_str()).collect();
    let error = ReadError::new(format!("strict reading allows no guess ({})", taken.join("; ")));
    let mut confirmed: Vec<Change> = Vec::new();
    for change in all.iter().flat_map(|guess| &guess.confirmation) {
        confirmed.extend((!confirmed.contains(change)).then(|| change.clone()));
    }
    let others = all.iter().flat_map(|guess| guess.others.clone());
    Err(first.line.iter().fold(error, |error, &line| error.on_line(line)).or([confirmed]).or(others))
}

/// The refusal of a file with several problems.
fn several(sources: &[Source]) -> ReadError {
    let mut lines: Vec<String> = sources.iter().take(8).map(|source| source.line().to_string()).collect();
    lines.extend((sources.len() > 8).then(|| "…".to_owned()));
    let (count, lines) = (sources.len(), lines.join(", "));
    let pair = (count == 2 && sources[0].code().is_none()).then_some([Change::Pair]);
    ReadError::at(
        sources[1].line(),
        format!("a second problem begins here; there are {count}, on lines {lines}"),
    )
    .or((1..=count.min(3)).map(|number| [Change::Problem(number)]))
    .or([[Change::Each]])
    .or(pair)
    .or((count > 2 && count % 2 == 0 && sources[0].code().is_none()).then_some([Change::Pair, Change::Each]))
}
