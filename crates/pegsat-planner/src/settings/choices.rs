//! The values of `--pagoda`, `--prover`, `--horizons` and `--symmetry`.

use std::fmt;
use std::ops::Range;

/// Which pagodas to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pagodas {
    /// None.
    None,
    /// Those of the paper's Figure 3.
    Paper,
    /// Those that linear programs derive from the problem.
    #[default]
    Auto,
}

impl Pagodas {
    /// Each choice.
    pub const ALL: [Self; 3] = [Self::None, Self::Paper, Self::Auto];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Paper => "paper",
            Self::Auto => "auto",
        }
    }
}

/// Who may give a bound or a refutation, beside arithmetic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prover {
    /// Whichever is quicker.
    Auto,
    /// A SAT solver.
    Sat,
    /// The exact search.
    Search,
}

impl Prover {
    /// Each choice.
    pub const ALL: [Self; 3] = [Self::Auto, Self::Sat, Self::Search];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Sat => "sat",
            Self::Search => "search",
        }
    }
}

/// The order in which the costs are tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HorizonOrder {
    /// From the lower bound up, until one has a plan.
    Ascending,
    /// From just below the best plan down, until one has no plan.
    Descending,
    /// Halfway between the two each time.
    Bisect,
}

impl HorizonOrder {
    /// Each choice.
    pub const ALL: [Self; 3] = [Self::Ascending, Self::Descending, Self::Bisect];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ascending => "ascending",
            Self::Descending => "descending",
            Self::Bisect => "bisect",
        }
    }

    /// The cost to try next, of some that are open. There must be at least one.
    pub(crate) fn next(self, open: &Range<usize>) -> usize {
        let highest = open.end - 1;
        match self {
            Self::Ascending => open.start,
            Self::Descending => highest,
            Self::Bisect => open.start.midpoint(highest),
        }
    }
}

/// Which symmetries to break.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symmetries {
    /// The order of independent jumps.
    pub independent: bool,
    /// The board's rotations and reflections.
    pub board: bool,
    /// The depth to which one sequence is kept for each position.
    pub sequence: usize,
}

impl Symmetries {
    /// Reads the value of `--symmetry`. `auto` gives `None`.
    pub fn parse(text: &str) -> Result<Option<Self>, String> {
        let mut chosen = Self::default();
        let words: Vec<&str> = text.split(',').map(str::trim).collect();
        for &word in &words {
            match word {
                "auto" | "none" if words.len() > 1 => {
                    return Err(format!("`{word}` cannot be combined with another choice"));
                }
                "auto" => return Ok(None),
                "none" => {}
                "independent" => chosen.independent = true,
                "board" => chosen.board = true,
                _ if word.starts_with("sequence") => {
                    let depth = word
                        .strip_prefix("sequence=")
                        .and_then(|depth| depth.parse().ok())
                        .filter(|&depth| depth > 0);
                    chosen.sequence = depth.ok_or("`sequence` needs a depth from 1, as in sequence=5")?;
                }
                _ => {
                    return Err(format!(
                        "there is no symmetry `{word}`: the choices are none, independent, board, sequence=K and auto"
                    ));
                }
            }
        }
        Ok(Some(chosen))
    }
}

impl fmt::Display for Symmetries {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sequence = format!("sequence={}", self.sequence);
        let rules =
            [(self.independent, "independent"), (self.board, "board"), (self.sequence > 0, &sequence)];
        let chosen: Vec<&str> = rules.into_iter().filter_map(|(is_on, rule)| is_on.then_some(rule)).collect();
        out.write_str(&if chosen.is_empty() { "none".to_owned() } else { chosen.join(",") })
    }
}
