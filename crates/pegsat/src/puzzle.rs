//! Puzzles, named as on the command line.

use std::fmt;

use pegsat_formats::{Posed, ReadError, Spec, diagram, text};
use pegsat_game::catalog;
use pegsat_io::Stopwatch;
use pegsat_report::{Body, Report};

use crate::{Answer, Error, Reading, Source};

/// A board, a start and a goal. It displays as a diagram that reads back.
#[derive(Clone, Debug)]
pub struct Puzzle(
    pub(crate) Posed,
    /// Whether nobody has chosen its board.
    bool,
);

/// One of a text's puzzles.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// The line on which it begins.
    pub line: usize,
    /// Its line of graph6, if it is one.
    pub graph6: Option<String>,
    /// The puzzle, or what is wrong with it.
    pub puzzle: Result<Puzzle, Error>,
}

impl Puzzle {
    /// A builder that, left as it is, gives the central game on the English board.
    pub fn builder() -> PuzzleBuilder {
        PuzzleBuilder::default()
    }

    /// A sentence for each guess that the reader made, with the flag that gives another reading. For pegsat's own
    /// spelling there is none.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("oo.o").build()?;
    /// assert!(puzzle.assumed()[0].starts_with("`o` is a peg"));
    /// assert!(pegsat::Puzzle::builder().text("oo.o").strict(true).build().is_err());
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn assumed(&self) -> &[String] {
        &self.0.assumed
    }

    /// Those guesses, and anything else that the user should know of the puzzle, such as that it has no jump.
    pub fn notes(&self) -> &[String] {
        &self.0.notes
    }

    /// The names of the board's holes, in reading order.
    pub fn holes(&self) -> Vec<&str> {
        let board = &self.0.problem.board;
        board.holes().map(|hole| board.name(hole)).collect()
    }

    /// The pegs at the start, but for any that the solver chooses.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("from my notebook\nXX.").build()?;
    /// assert_eq!((puzzle.holes(), puzzle.start()), (vec!["a1", "b1", "c1"], vec!["a1", "b1"]));
    /// assert_eq!(pegsat::Puzzle::builder().text("XXX").build()?.notes().len(), 1);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn start(&self) -> Vec<&str> {
        self.0.problem.board.names(&self.0.problem.start)
    }

    /// Replays a move list. An illegal jump or a missed goal gives [`Status::Invalid`](crate::Status::Invalid).
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text("XX.").build()?;
    /// assert_eq!(puzzle.verify("a1-c1")?.status(), pegsat::Status::Solved);
    /// assert_eq!(puzzle.verify("c1-a1")?.status(), pegsat::Status::Invalid);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn verify(&self, plan: &str) -> Result<Answer, Error> {
        let (started, (verdict, assumed)) = (Stopwatch::start(), self.0.verify(plan)?);
        Ok(self.answer(Body::Verified(verdict), assumed, started))
    }

    /// The same for a move list that is read now.
    pub fn verify_from(&self, plan: &Source) -> Result<Answer, Error> {
        let (started, verified) = (Stopwatch::start(), self.0.verify(&plan.text()?));
        let (verdict, assumed) = verified.map_err(|error| self.plan_fault(error, &plan.to_string()))?;
        Ok(self.answer(Body::Verified(verdict), assumed, started))
    }

    /// A fault in a plan's file, with advice if the plan may be for another board.
    pub(crate) fn plan_fault(&self, error: ReadError, name: &str) -> Error {
        let is_astray = self.1 && error.is_off_board();
        let advice = if is_astray { "; with no FILE or --board, the board is the English one" } else { "" };
        Error::input(format!("{}{advice}", error.in_file(name)))
    }

    /// The report on work that began at `started`.
    pub(crate) fn report(&self, body: Body, started: Stopwatch) -> Report {
        Report { assumed: self.0.assumed.clone(), ..Report::new(self.0.problem.clone(), body, started) }
    }

    /// The same as an answer, which also rests on some guesses about the user's plan.
    pub(crate) fn answer(&self, body: Body, of_plan: Vec<String>, started: Stopwatch) -> Answer {
        let mut report = self.report(body, started);
        report.assumed.extend(of_plan.iter().map(|guess| format!("in the plan, {guess}")));
        Answer { report, notes: of_plan, vocabulary: self.0.vocabulary.clone() }
    }
}

impl fmt::Display for Puzzle {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&diagram::draw_problem(&self.0.problem))
    }
}

/// Collects what the command line's flags of the same names say. [`Self::build`] checks it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PuzzleBuilder(pub(crate) Spec);

impl PuzzleBuilder {
    /// The content of a puzzle's file, in any text encoding. The other methods override what it says.
    pub fn text(self, content: impl AsRef<[u8]>) -> Self {
        Self(Spec { file: Some(("the puzzle".to_owned(), text::decode(content.as_ref()).into())), ..self.0 })
    }

    /// The same for a file that is read now.
    pub fn text_from(self, file: &Source) -> Result<Self, Error> {
        let missing = file.path().filter(|path| !path.exists()).and_then(|path| path.to_str());
        if let Some(name) = missing.filter(|name| catalog::board(name).is_ok()) {
            let advice = format!("for the built-in board, use --board {name}");
            return Err(Error::input(format!("there is no file {name}: {advice}")));
        }
        Ok(Self(Spec { file: Some((file.to_string(), file.text()?.into())), ..self.0 }))
    }

    /// Whether only the text's board matters, as for a survey. Then it needs no pegs, and its goal is left out.
    pub fn board_only(self, board_only: bool) -> Self {
        Self(Spec { board_only, ..self.0 })
    }

    /// A diagram's symbols for a peg, an empty hole and no hole, as in `"X.#"`.
    pub fn symbols(self, symbols: &str) -> Self {
        Self(Spec { symbols: Some(symbols.to_owned()), ..self.0 })
    }

    /// A built-in board, as in `"french"` or `"triangle:5"`.
    pub fn board(self, name: &str) -> Self {
        Self(Spec { board: Some(name.to_owned()), ..self.0 })
    }

    /// A diagram's lattice: `"square"`, `"diagonal"` or `"triangular"`.
    pub fn lattice(self, name: &str) -> Self {
        Self(Spec { lattice: Some(name.to_owned()), ..self.0 })
    }

    /// Whether a diagram's rows are taken just as they stand, with none moved or left out as a ruled line.
    pub fn as_drawn(self, as_drawn: bool) -> Self {
        Self(Spec { as_drawn, ..self.0 })
    }

    /// Whether any guess about the text, or about a plan for it, is an error.
    pub fn strict(self, strict: bool) -> Self {
        Self(Spec { strict, ..self.0 })
    }

    /// Whether pegs may also jump diagonally.
    pub fn diagonal(self, diagonal: bool) -> Self {
        Self(Spec { diagonal, ..self.0 })
    }

    /// Starts with a full board but for these holes, as in `"c3,e3"`, or but for `"any"` one.
    pub fn empty(self, holes: &str) -> Self {
        Self(Spec { empty: Some(holes.to_owned()), ..self.0 })
    }

    /// Starts with only these pegs.
    pub fn pegs(self, holes: &str) -> Self {
        Self(Spec { pegs: Some(holes.to_owned()), ..self.0 })
    }

    /// Finishes with exactly these pegs, or with `"any"` one.
    pub fn goal(self, holes: &str) -> Self {
        Self(Spec { goal: Some(holes.to_owned()), ..self.0 })
    }

    /// Finishes with pegs on these holes, whatever is elsewhere.
    pub fn reach(self, holes: &str) -> Self {
        Self(Spec { reach: Some(holes.to_owned()), ..self.0 })
    }

    /// Begins with these moves.
    pub fn prefix(self, moves: &str) -> Self {
        Self(Spec { prefix: Some(moves.to_owned()), ..self.0 })
    }

    /// Lets the solver choose which of these holes start with a peg.
    ///
    /// ```
    /// let army = pegsat::Puzzle::builder().text("....").maybe("a1 b1").reach("c1").variant("smallest-army");
    /// assert_eq!(pegsat::Planner::new().solve(&army.build()?)?.start(), ["a1", "b1"]);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn maybe(self, holes: &str) -> Self {
        Self(Spec { maybe: Some(holes.to_owned()), ..self.0 })
    }

    /// Has it choose a start of this many pegs in all.
    pub fn start_pegs(self, pegs: usize) -> Self {
        Self(Spec { start_pegs: Some(pegs.to_string()), ..self.0 })
    }

    /// Has some pegs end on given holes, as in `"a4:g4,g4:a4"`, or only survive, as in `"a4:any"`.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text(".XX.").carry("b1:any").build()?;
    /// assert_eq!(pegsat::Planner::new().solve(&puzzle)?.jumps(), [("b1", "d1")]);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn carry(self, pairs: &str) -> Self {
        Self(Spec { carry: Some(pairs.to_owned()), ..self.0 })
    }

    /// Has the peg on this hole stand still until it makes the last move.
    pub fn watch(self, hole: &str) -> Self {
        Self(Spec { watch: Some(hole.to_owned()), ..self.0 })
    }

    /// Asks for a last move of at least this many jumps.
    pub fn last_move(self, jumps: usize) -> Self {
        Self(Spec { last_move: Some(jumps.to_string()), ..self.0 })
    }

    /// Asks for some move of at least this many jumps.
    pub fn long_move(self, jumps: usize) -> Self {
        Self(Spec { long_move: Some(jumps.to_string()), ..self.0 })
    }

    /// Looks for the best plan of some kind: see [`Setting::Variant`](crate::Setting::Variant). For any plan, it is `"standard"`.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").variant("long-hop").build()?;
    /// let answer = pegsat::Planner::new().solve(&puzzle)?;
    /// assert_eq!((answer.moves().len(), answer.optimal()), (10, Some(true)));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn variant(self, name: &str) -> Self {
        Self(Spec { variant: Some(name.to_owned()), ..self.0 })
    }

    /// Picks one of the text's problems, counted from 1.
    pub fn problem(self, number: usize) -> Self {
        Self(Spec { problem: Some(number), ..self.0 })
    }

    /// Whether the text's diagrams are starts and goals by turns.
    pub fn pair(self, pair: bool) -> Self {
        Self(Spec { pair, ..self.0 })
    }

    /// Reads each of the text's problems. A bad one does not stop the rest.
    ///
    /// ```
    /// let puzzles = pegsat::Puzzle::builder().text("2\nXX.\n\nX%.").build_each()?;
    /// assert!(matches!(puzzles[..], [Ok(_), Err(_)]));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn build_each(&self) -> Result<Vec<Result<Puzzle, Error>>, Error> {
        Ok(self.entries()?.map(|entry| entry.puzzle).collect())
    }

    /// The same, one at a time and each with its place.
    pub fn entries(&self) -> Result<impl Iterator<Item = Entry>, Error> {
        let entry = |(number, pegsat_formats::Entry { line, graph6, posed })| {
            let puzzle = posed.map(|posed| self.puzzle(posed));
            Entry {
                line,
                graph6,
                puzzle: puzzle.map_err(|error| self.clone().problem(number).refusal(error)),
            }
        };
        Ok((1..).zip(self.0.pose_each().map_err(|error| self.refusal(error))?).map(entry))
    }

    /// Reads and checks all of it.
    pub fn build(&self) -> Result<Puzzle, Error> {
        self.0.pose().map(|posed| self.puzzle(posed)).map_err(|error| self.refusal(error))
    }

    pub(crate) fn puzzle(&self, posed: Posed) -> Puzzle {
        Puzzle(posed, self.0.file.is_none() && self.0.board.is_none())
    }

    fn refusal(&self, error: ReadError) -> Error {
        let readings = error.readings().iter().filter_map(|reading| Reading::of(reading, &self.0)).collect();
        Error { readings, ..Error::input(error) }
    }
}
