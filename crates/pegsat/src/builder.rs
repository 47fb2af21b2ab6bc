//! Naming a puzzle as on the command line.

use pegsat_formats::{NamedText, Posed, ReadError, Spec};
use pegsat_game::catalog;

use crate::{Error, Puzzle, Reading, Source};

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

/// Collects what the command line's flags of the same names say. [`Self::build`] checks it.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct PuzzleBuilder {
    pub(crate) spec: Spec,
}

impl PuzzleBuilder {
    /// The content of a puzzle's file, in any text encoding. The other methods override what it says.
    pub fn text(mut self, content: impl AsRef<[u8]>) -> Self {
        self.spec.file = Some(NamedText::unnamed(content.as_ref()));
        self
    }

    /// Like [`Self::text`], and reads the file now.
    pub fn text_from(mut self, file: &Source) -> Result<Self, Error> {
        if let Some(path) = file.path()
            && !path.exists()
            && let Some(name) = path.to_str()
            && catalog::board(name).is_ok()
        {
            let advice = format!("for the built-in board, use --board {name}");
            return Err(Error::input(format!("there is no file {name}: {advice}")));
        }
        self.spec.file = Some(NamedText { name: file.to_string(), text: file.text()?.into() });
        Ok(self)
    }

    /// Whether only the text's board matters, as for a survey. Then it needs no pegs, and its goal is left out.
    pub fn board_only(mut self, board_only: bool) -> Self {
        self.spec.board_only = board_only;
        self
    }

    /// A diagram's symbols for a peg, an empty hole and no hole, as in `"X.#"`.
    pub fn symbols(mut self, symbols: &str) -> Self {
        self.spec.symbols = Some(symbols.to_owned());
        self
    }

    /// A built-in board, as in `"french"` or `"triangle:5"`.
    pub fn board(mut self, name: &str) -> Self {
        self.spec.board = Some(name.to_owned());
        self
    }

    /// A diagram's lattice: `"square"`, `"diagonal"` or `"triangular"`.
    pub fn lattice(mut self, name: &str) -> Self {
        self.spec.lattice = Some(name.to_owned());
        self
    }

    /// Whether a diagram's rows are taken just as they stand, with none moved or left out as a ruled line.
    pub fn as_drawn(mut self, as_drawn: bool) -> Self {
        self.spec.as_drawn = as_drawn;
        self
    }

    /// Whether a diagram's symbol for an empty hole also pads the board out to a rectangle.
    pub fn padded(mut self, padded: bool) -> Self {
        self.spec.padded = padded;
        self
    }

    /// Whether any guess about the text, or about a plan for it, is an error.
    pub fn strict(mut self, strict: bool) -> Self {
        self.spec.strict = strict;
        self
    }

    /// Whether pegs may also jump diagonally.
    pub fn diagonal(mut self, diagonal: bool) -> Self {
        self.spec.diagonal = diagonal;
        self
    }

    /// Starts with a full board but for these holes, as in `"c3,e3"`, or but for `"any"` one.
    pub fn empty(mut self, holes: &str) -> Self {
        self.spec.empty = Some(holes.to_owned());
        self
    }

    /// Starts with only these pegs.
    pub fn pegs(mut self, holes: &str) -> Self {
        self.spec.pegs = Some(holes.to_owned());
        self
    }

    /// Finishes with exactly these pegs, or with `"any"` one.
    pub fn goal(mut self, holes: &str) -> Self {
        self.spec.goal = Some(holes.to_owned());
        self
    }

    /// Finishes with pegs on these holes, whatever is elsewhere.
    pub fn reach(mut self, holes: &str) -> Self {
        self.spec.reach = Some(holes.to_owned());
        self
    }

    /// Begins with these moves.
    pub fn prefix(mut self, moves: &str) -> Self {
        self.spec.prefix = Some(moves.to_owned());
        self
    }

    /// Lets the solver choose which of these holes start with a peg.
    ///
    /// ```
    /// let army = pegsat::Puzzle::builder().text("....").maybe("a1 b1").reach("c1").variant("smallest-army");
    /// assert_eq!(pegsat::Planner::new().solve(&army.build()?)?.start(), ["a1", "b1"]);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn maybe(mut self, holes: &str) -> Self {
        self.spec.maybe = Some(holes.to_owned());
        self
    }

    /// Has the solver choose a start of this many pegs in all.
    pub fn start_pegs(mut self, pegs: usize) -> Self {
        self.spec.start_pegs = Some(pegs.to_string());
        self
    }

    /// Has some pegs end on given holes, as in `"a4:g4,g4:a4"`, or only survive, as in `"a4:any"`.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().text(".XX.").carry("b1:any").build()?;
    /// assert_eq!(pegsat::Planner::new().solve(&puzzle)?.jumps(), [("b1", "d1")]);
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn carry(mut self, pairs: &str) -> Self {
        self.spec.carry = Some(pairs.to_owned());
        self
    }

    /// Has the peg on this hole stand still until it makes the last move.
    pub fn watch(mut self, hole: &str) -> Self {
        self.spec.watch = Some(hole.to_owned());
        self
    }

    /// Asks for a last move of at least this many jumps.
    pub fn last_move(mut self, jumps: usize) -> Self {
        self.spec.last_move = Some(jumps.to_string());
        self
    }

    /// Asks for some move of at least this many jumps.
    pub fn long_move(mut self, jumps: usize) -> Self {
        self.spec.long_move = Some(jumps.to_string());
        self
    }

    /// Looks for the best plan of some kind: see [`Setting::Variant`](crate::Setting::Variant). For any plan, it is `"standard"`.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").variant("long-hop").build()?;
    /// let answer = pegsat::Planner::new().solve(&puzzle)?;
    /// assert_eq!((answer.moves().len(), answer.optimal()), (10, Some(true)));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn variant(mut self, name: &str) -> Self {
        self.spec.variant = Some(name.to_owned());
        self
    }

    /// Picks one of the text's problems, counted from 1.
    pub fn problem(mut self, number: usize) -> Self {
        self.spec.problem = Some(number);
        self
    }

    /// Whether the text's diagrams are starts and goals by turns.
    pub fn pair(mut self, pair: bool) -> Self {
        self.spec.pair = pair;
        self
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

    /// Like [`Self::build_each`], but gives the problems one at a time, each with its place in the text.
    pub fn entries(&self) -> Result<impl Iterator<Item = Entry>, Error> {
        let entries = self.spec.pose_each().map_err(|error| self.refusal(error))?;
        Ok((1..).zip(entries).map(|(number, entry)| self.entry(number, entry)))
    }

    /// Reads and checks the text and the flags.
    pub fn build(&self) -> Result<Puzzle, Error> {
        match self.spec.pose() {
            Ok(posed) => Ok(self.puzzle(posed)),
            Err(error) => Err(self.refusal(error)),
        }
    }

    /// The entry for the text's problem with this number, counted from 1.
    fn entry(&self, number: usize, entry: pegsat_formats::Entry) -> Entry {
        let puzzle = match entry.posed {
            Ok(posed) => Ok(self.puzzle(posed)),
            Err(error) => Err(self.clone().problem(number).refusal(error)),
        };
        Entry { line: entry.line, graph6: entry.graph6, puzzle }
    }

    fn puzzle(&self, posed: Posed) -> Puzzle {
        Puzzle { posed, has_default_board: self.spec.file.is_none() && self.spec.board.is_none() }
    }

    /// The reader's error, with the readings that it offers.
    fn refusal(&self, error: ReadError) -> Error {
        let readings =
            error.readings().iter().filter_map(|reading| Reading::of(reading, &self.spec)).collect();
        Error::input(error).with_readings(readings)
    }
}
