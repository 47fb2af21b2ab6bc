//! The conditions on a plan and the open holes of a start. Each is a flag, and a line of a file that the flag overrides.

use pegsat_game::{Carry, Choice, Conditions, Hole, Position};

use crate::error::quoted;
use crate::{Names, Puzzle, ReadError, Spec};

/// Their keywords, which are the flags without their dashes.
pub(crate) const KEYWORDS: [&str; 6] = ["carry", "watch", "last-move", "long-move", "maybe", "start-pegs"];

/// Reads them for one puzzle.
pub(crate) struct Extras<'a> {
    pub(crate) spec: &'a Spec,
    pub(crate) puzzle: &'a Puzzle,
    pub(crate) names: &'a Names<'a>,
}

/// Whether a value is the word `any`, and no hole's name.
pub(crate) fn is_any(text: &str, names: &Names<'_>) -> bool {
    let text = text.trim();
    text == "(any)" || text.eq_ignore_ascii_case("any") && names.exact(text).is_none()
}

impl Extras<'_> {
    /// What `read` makes of the flag with this keyword, or else of the line. An error is put in that place.
    fn value<T>(
        &self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T, ReadError>,
    ) -> Result<Option<T>, ReadError> {
        let Spec { carry, watch, last_move, long_move, maybe, start_pegs, .. } = self.spec;
        let flags = KEYWORDS.into_iter().zip([carry, watch, last_move, long_move, maybe, start_pegs]);
        if let Some(text) = flags.filter(|flag| flag.0 == key).find_map(|flag| flag.1.as_deref()) {
            return read(text).map(Some).map_err(|error| error.in_flag(&format!("--{key}")));
        }
        let line = self.puzzle.settings.iter().find(|setting| setting.0 == key);
        line.map(|(_, line, text)| read(text).map_err(|error| self.spec.in_file(error.on_line(*line))))
            .transpose()
    }

    /// The pegs that the start has, and the holes that it leaves open. A flag that gives the start overrides the file's.
    pub(crate) fn start(&self) -> Result<(Position, Choice), ReadError> {
        let (Self { spec, puzzle, names }, size) = (self, self.puzzle.board.size());
        let (nothing, has_flag) = (Position::empty(size), spec.empty.is_some() || spec.pegs.is_some());
        let (start, mut open, mut pegs) = match (spec.empty.as_deref(), spec.pegs.as_deref()) {
            (Some(_), Some(_)) => {
                return Err(ReadError::new("--empty and --pegs both give the start: use one"));
            }
            (Some(any), _) if is_any(any, names) => (nothing.clone(), nothing.complement(), Some(size - 1)),
            (Some(holes), _) => {
                (names.set(holes).map_err(|error| error.in_flag("--empty"))?.complement(), nothing, None)
            }
            (_, Some(none)) if none.trim() == "none" && names.exact("none").is_none() => {
                (nothing.clone(), nothing, None)
            }
            (_, Some(holes)) => (names.set(holes).map_err(|error| error.in_flag("--pegs"))?, nothing, None),
            _ if spec.file.is_none() && spec.maybe.is_none() && spec.start_pegs.is_some() => {
                (nothing.clone(), nothing.complement(), None)
            }
            _ => (puzzle.start.clone(), puzzle.maybe.clone(), None),
        };
        if spec.maybe.is_some() || !has_flag {
            let more = self.value("maybe", |text| names.set(text))?;
            more.iter().flat_map(Position::pegs).for_each(|hole| open.set(hole, true));
        }
        let start = Position::with_pegs(size, start.pegs().filter(|&hole| !open.has(hole)));
        let (least, most) = (start.count(), start.count() + open.count());
        if spec.start_pegs.is_some() || !has_flag {
            let fitting = |text: &str| match number(text, 0)? {
                wanted if pegs.is_some_and(|pegs| pegs != wanted) => {
                    Err(ReadError::new("--empty any gives the number of pegs too: use one"))
                }
                wanted if (least..=most).contains(&wanted) => Ok(wanted),
                _ if least == most => Err(ReadError::new(format!(
                    "the start is fixed, with {least} pegs: --maybe leaves holes open"
                ))),
                _ => Err(ReadError::new(format!("this start can have from {least} to {most} pegs"))),
            };
            pegs = self.value("start-pegs", fitting)?.or(pegs);
        }
        Ok((start, Choice::new(&open, pegs.map(|pegs| pegs - least))))
    }

    /// The conditions. A marked peg on an open hole decides that hole. Without a `start`, any hole may be marked.
    pub(crate) fn conditions(
        &self,
        mut start: Option<(&mut Position, &mut Choice)>,
    ) -> Result<Conditions, ReadError> {
        let mut checked = |conditions: Conditions| {
            if let Some((start, choice)) = &mut start {
                conditions.marked().for_each(|hole| choice.settle(start, hole, true));
            }
            let pegs = start.as_ref().map(|(start, _)| &**start);
            conditions.check(&self.puzzle.board, pegs).map(|()| conditions).map_err(ReadError::new)
        };
        let none = Conditions::default;
        let carry =
            self.value("carry", |text| checked(Conditions { carry: self.carried(text)?, ..none() }))?;
        let watch =
            self.value("watch", |text| checked(Conditions { watch: Some(self.hole(text)?), ..none() }))?;
        let last =
            self.value("last-move", |text| checked(Conditions { last_move: number(text, 1)?, ..none() }))?;
        let long =
            self.value("long-move", |text| checked(Conditions { long_move: number(text, 1)?, ..none() }))?;
        Ok(Conditions {
            carry: carry.unwrap_or_default().carry,
            watch: watch.unwrap_or_default().watch,
            last_move: last.unwrap_or_default().last_move,
            long_move: long.unwrap_or_default().long_move,
            ..none()
        })
    }

    fn hole(&self, text: &str) -> Result<Hole, ReadError> {
        match self.names.set(text)?.pegs().collect::<Vec<_>>()[..] {
            [hole] => Ok(hole),
            _ => Err(ReadError::new(format!("expected one hole, found {}", quoted(text)))),
        }
    }

    /// Pairs such as `a4:g4,g4:a4`, `a4:any` or `0,3:6,3 6,3:0,3`.
    fn carried(&self, text: &str) -> Result<Vec<Carry>, ReadError> {
        let pair = |pair: &str| {
            let ends = |at: usize| {
                let (peg, to) = (self.hole(&pair[..at])?, &pair[at + 1..]);
                Ok(Carry { peg, to: (!is_any(to, self.names)).then(|| self.hole(to)).transpose()? })
            };
            let wrong = || {
                ReadError::new(format!(
                    "expected FROM:TO or FROM:any, as in a4:g4,g4:a4; found {}",
                    quoted(pair)
                ))
            };
            // A hole's own name may have a colon.
            let readings = pair.match_indices(':').take(8).map(|(at, _)| ends(at));
            readings.reduce(Result::or).unwrap_or_else(|| Err(wrong()))
        };
        let tight = text.split(':').map(str::trim).collect::<Vec<_>>().join(":");
        let group = |group: &str| -> Result<Vec<Carry>, ReadError> {
            let listed = group.split([',', ';']).filter(|pair| !pair.is_empty()).map(pair).collect();
            Result::or_else(listed, |error| {
                pair(group.trim_end_matches([',', ';'])).map(|one| vec![one]).map_err(|_| error)
            })
        };
        let all = |text: &str| text.split_whitespace().map(group).collect::<Result<Vec<_>, _>>();
        let carried = all(text).or_else(|_| all(&tight))?.concat();
        if carried.is_empty() { Err(ReadError::new("no peg is given")) } else { Ok(carried) }
    }
}

fn number(text: &str, least: usize) -> Result<usize, ReadError> {
    let number = text.trim().parse().ok().filter(|&number| number >= least);
    number.ok_or_else(|| {
        ReadError::new(format!("expected a whole number from {least}, found {}", quoted(text)))
    })
}
