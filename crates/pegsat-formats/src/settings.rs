//! The open holes of a start, and the conditions on a plan. Each setting may be a flag or a line of the file, and the
//! flag overrides the line.

use pegsat_game::{Carry, Choice, Conditions, Hole, Position};

use crate::error::{ReadError, quoted};
use crate::holes::Names;
use crate::keyword::Keyword;
use crate::puzzle::Puzzle;
use crate::spec::Spec;

/// A hole's own name may have colons. So many of the colons in `FROM:TO` are tried as the one between the holes.
const MOST_COLONS_TRIED: usize = 8;

/// A start, of which some holes may be left open.
pub(crate) struct OpenStart {
    /// The pegs that it has for certain.
    pub(crate) pegs: Position,
    /// The holes that may start either way.
    pub(crate) choice: Choice,
}

/// A start before `maybe` and `start-pegs` are applied.
struct BaseStart {
    pegs: Position,
    open: Position,
    /// The number of pegs, if `--empty any` has fixed that.
    peg_count: Option<usize>,
}

impl BaseStart {
    fn fixed(pegs: Position) -> Self {
        Self { open: Position::empty(pegs.size()), pegs, peg_count: None }
    }

    fn all_open(size: usize, peg_count: Option<usize>) -> Self {
        Self { pegs: Position::empty(size), open: Position::empty(size).complement(), peg_count }
    }
}

/// Reads the settings of one puzzle.
pub(crate) struct Settings<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) puzzle: &'a Puzzle,
    pub(crate) names: &'a Names<'a>,
}

impl Settings<'_> {
    /// Reads a setting from its flag, or else from its line. An error names the flag or the line.
    fn value<T>(
        &self,
        keyword: Keyword,
        flag: Option<&str>,
        read: impl FnOnce(&str) -> Result<T, ReadError>,
    ) -> Result<Option<T>, ReadError> {
        if let Some(text) = flag {
            let value = read(text).map_err(|error| error.in_flag(&format!("--{}", keyword.name())))?;
            return Ok(Some(value));
        }
        let Some(statement) = self.puzzle.settings.iter().find(|statement| statement.keyword == keyword)
        else {
            return Ok(None);
        };
        let value =
            read(&statement.text).map_err(|error| self.spec.in_file(error.on_line(statement.line)))?;
        Ok(Some(value))
    }

    /// The start. A flag that gives it also overrides the file's `maybe` and `start-pegs` lines.
    pub(crate) fn start(&self) -> Result<OpenStart, ReadError> {
        let spec = self.spec;
        let uses_file = spec.empty.is_none() && spec.pegs.is_none();
        let BaseStart { pegs, mut open, mut peg_count } = self.base_start()?;
        if (spec.maybe.is_some() || uses_file)
            && let Some(more) =
                self.value(Keyword::Maybe, spec.maybe.as_deref(), |text| self.names.set(text))?
        {
            for hole in more.pegs() {
                open.set(hole, true);
            }
        }
        let pegs = Position::with_pegs(self.puzzle.board.size(), pegs.pegs().filter(|&hole| !open.has(hole)));
        let least = pegs.count();
        let most = least + open.count();
        if spec.start_pegs.is_some() || uses_file {
            let read = |text: &str| read_peg_count(text, peg_count, least, most);
            peg_count = self.value(Keyword::StartPegs, spec.start_pegs.as_deref(), read)?.or(peg_count);
        }
        let pegs_on_open_holes = peg_count.map(|count| count - least);
        Ok(OpenStart { pegs, choice: Choice::new(&open, pegs_on_open_holes) })
    }

    /// The start of `--empty` or `--pegs`, or else the file's.
    fn base_start(&self) -> Result<BaseStart, ReadError> {
        let Self { spec, puzzle, names } = self;
        let size = puzzle.board.size();
        let gives_only_a_count = spec.file.is_none() && spec.maybe.is_none() && spec.start_pegs.is_some();
        Ok(match (spec.empty.as_deref(), spec.pegs.as_deref()) {
            (Some(_), Some(_)) => {
                return Err(ReadError::new("--empty and --pegs both give the start: use one"));
            }
            (Some(any), None) if names.means_any(any) => BaseStart::all_open(size, Some(size - 1)),
            (Some(holes), None) => {
                let vacancies = names.set(holes).map_err(|error| error.in_flag("--empty"))?;
                BaseStart::fixed(vacancies.complement())
            }
            (None, Some(none)) if none.trim() == "none" && names.exact("none").is_none() => {
                BaseStart::fixed(Position::empty(size))
            }
            (None, Some(holes)) => {
                BaseStart::fixed(names.set(holes).map_err(|error| error.in_flag("--pegs"))?)
            }
            (None, None) if gives_only_a_count => BaseStart::all_open(size, None),
            (None, None) => {
                BaseStart { pegs: puzzle.start.clone(), open: puzzle.maybe.clone(), peg_count: None }
            }
        })
    }

    /// The conditions. A marked peg on an open hole decides that hole. Without a `start`, any hole may be marked.
    pub(crate) fn conditions(&self, mut start: Option<&mut OpenStart>) -> Result<Conditions, ReadError> {
        let spec = self.spec;
        let none = Conditions::default;
        // Each condition is checked alone, so that a fault names its own flag or line.
        let mut check = |conditions: Conditions| self.check(conditions, start.as_deref_mut());
        let carry = self.value(Keyword::Carry, spec.carry.as_deref(), |text| {
            check(Conditions { carry: self.carries(text)?, ..none() })
        })?;
        let watch = self.value(Keyword::Watch, spec.watch.as_deref(), |text| {
            check(Conditions { watch: Some(self.one_hole(text)?), ..none() })
        })?;
        let last_move = self.value(Keyword::LastMove, spec.last_move.as_deref(), |text| {
            check(Conditions { last_move: whole_number(text, 1)?, ..none() })
        })?;
        let long_move = self.value(Keyword::LongMove, spec.long_move.as_deref(), |text| {
            check(Conditions { long_move: whole_number(text, 1)?, ..none() })
        })?;
        Ok(Conditions {
            carry: carry.unwrap_or_default().carry,
            watch: watch.unwrap_or_default().watch,
            last_move: last_move.unwrap_or_default().last_move,
            long_move: long_move.unwrap_or_default().long_move,
            ..none()
        })
    }

    /// Puts a peg on each open hole that some conditions mark, and returns them if they fit the start.
    fn check(
        &self,
        conditions: Conditions,
        mut start: Option<&mut OpenStart>,
    ) -> Result<Conditions, ReadError> {
        if let Some(start) = &mut start {
            for hole in conditions.marked() {
                start.choice.settle(&mut start.pegs, hole, true);
            }
        }
        let pegs = start.map(|start| &start.pegs);
        conditions.check(&self.puzzle.board, pegs).map_err(ReadError::new)?;
        Ok(conditions)
    }

    fn one_hole(&self, text: &str) -> Result<Hole, ReadError> {
        match self.names.set(text)?.pegs().collect::<Vec<_>>()[..] {
            [hole] => Ok(hole),
            _ => Err(ReadError::new(format!("expected one hole, found {}", quoted(text)))),
        }
    }

    /// Reads pairs such as `a4:g4,g4:a4`, `a4 : any` or `0,3:6,3 6,3:0,3`.
    fn carries(&self, text: &str) -> Result<Vec<Carry>, ReadError> {
        let with_tight_colons = text.split(':').map(str::trim).collect::<Vec<_>>().join(":");
        let carries = self.carries_in_words(text).or_else(|_| self.carries_in_words(&with_tight_colons))?;
        if carries.is_empty() {
            return Err(ReadError::new("no peg is given"));
        }
        Ok(carries)
    }

    /// Reads each word as pairs with commas between them, or else as one pair of coordinates.
    fn carries_in_words(&self, text: &str) -> Result<Vec<Carry>, ReadError> {
        let mut carries = Vec::new();
        for word in text.split_whitespace() {
            let pairs = word.split([',', ';']).filter(|pair| !pair.is_empty());
            match pairs.map(|pair| self.carry(pair)).collect::<Result<Vec<Carry>, _>>() {
                Ok(listed) => carries.extend(listed),
                Err(error) => carries.push(self.carry(word.trim_end_matches([',', ';'])).map_err(|_| error)?),
            }
        }
        Ok(carries)
    }

    /// Reads `FROM:TO`, at the first colon that leaves a hole on each side. The fault is that of the last colon tried.
    fn carry(&self, pair: &str) -> Result<Carry, ReadError> {
        let mut fault = ReadError::new(format!(
            "expected FROM:TO or FROM:any, as in a4:g4,g4:a4; found {}",
            quoted(pair)
        ));
        for (colon, _) in pair.match_indices(':').take(MOST_COLONS_TRIED) {
            match self.carry_between(&pair[..colon], &pair[colon + 1..]) {
                Ok(carry) => return Ok(carry),
                Err(error) => fault = error,
            }
        }
        Err(fault)
    }

    fn carry_between(&self, from: &str, to: &str) -> Result<Carry, ReadError> {
        let peg = self.one_hole(from)?;
        let to = if self.names.means_any(to) { None } else { Some(self.one_hole(to)?) };
        Ok(Carry { peg, to })
    }
}

/// Reads the value of `start-pegs`, for a start that can have from `least` to `most` pegs. It must agree with any
/// count that is `known` already.
fn read_peg_count(text: &str, known: Option<usize>, least: usize, most: usize) -> Result<usize, ReadError> {
    let wanted = whole_number(text, 0)?;
    if known.is_some_and(|known| known != wanted) {
        Err(ReadError::new("--empty any gives the number of pegs too: use one"))
    } else if (least..=most).contains(&wanted) {
        Ok(wanted)
    } else if least == most {
        Err(ReadError::new(format!("the start is fixed, with {least} pegs: --maybe leaves holes open")))
    } else {
        Err(ReadError::new(format!("this start can have from {least} to {most} pegs")))
    }
}

fn whole_number(text: &str, least: usize) -> Result<usize, ReadError> {
    match text.trim().parse() {
        Ok(number) if number >= least => Ok(number),
        _ => Err(ReadError::new(format!("expected a whole number from {least}, found {}", quoted(text)))),
    }
}
