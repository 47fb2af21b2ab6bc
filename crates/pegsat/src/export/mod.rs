//! Writing a problem for other programs, with a file for each thing besides DIMACS.

mod cubes;
mod format;
mod models;
mod sizes;

use std::io::{self, BufWriter, Write};
use std::path::Path;

use pegsat_cnf::Monitor;
use pegsat_encode::file::FormulaFile;
use pegsat_formats::choose;
use pegsat_game::{Problem, Sequences, Variant};
use pegsat_planner::{Formulation, Settings};

pub(crate) use self::format::Format;
pub use self::sizes::Sizes;
use crate::error::Kind;
use crate::{Destination, Error, Planner, Puzzle};

/// What [`Planner::encode`] has written.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Encoded {
    /// The number of variables.
    pub variables: usize,
    /// The number of clauses.
    pub clauses: usize,
    /// Whether UNSAT proves the puzzle unsolvable.
    pub complete: bool,
}

/// What [`Planner::export`] is to make: by default, CNF. Each method is the flag of `pegsat encode` of the same name.
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Export {
    format: Format,
    names: bool,
    stats: bool,
    countable: bool,
    shuffle: Option<u64>,
}

impl Export {
    /// This format: see [`Setting::Format`](crate::Setting::Format).
    pub fn format(self, name: &str) -> Result<Self, Error> {
        Ok(Self { format: choose("format", name, &Format::NAMED, |named| named.0)?.1, ..self })
    }

    /// The format that a file's ending stands for.
    pub fn format_of(self, file: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(Self { format: Format::of(file.as_ref())?, ..self })
    }

    /// Whether comments name every variable, and give each family's clauses.
    pub fn names(self, names: bool) -> Self {
        Self { names, ..self }
    }

    /// Whether [`Exported::sizes`] is wanted.
    pub fn stats(self, stats: bool) -> Self {
        Self { stats, ..self }
    }

    /// Whether the formula has one model for each solution.
    pub fn countable(self, countable: bool) -> Self {
        Self { countable, ..self }
    }

    /// Permutes the variables and the clauses.
    pub fn shuffle(self, seed: u64) -> Self {
        Self { shuffle: Some(seed), ..self }
    }

    /// A planner's settings for it, unless the format cannot honour them.
    fn settings(self, planner: &Planner) -> Result<Settings, Error> {
        let mut settings = Settings { named: self.names || self.stats, ..planner.settings.clone() };
        settings.counting.defined = self.countable;
        let (is_cnf, has_clauses) =
            (self.format == Format::Cnf, matches!(self.format, Format::Cnf | Format::Wcnf { .. }));
        let refused = [
            (self.countable && !is_cnf, "--countable is for CNF"),
            (settings.encoder.is_some() && !is_cnf && self.format != Format::Json, "--encoder is for CNF"),
            (settings.named && !has_clauses, "--names and --stats are for CNF and WCNF"),
            (self.shuffle.is_some() && !has_clauses, "--shuffle is for CNF and WCNF"),
            (!settings.counting.is_usual() && !has_clauses, "--amo and --cardinality are for CNF and WCNF"),
        ];
        let refusal = refused.into_iter().find(|&(is_refused, _)| is_refused);
        refusal.map_or(Ok(settings), |(_, why)| Err(Kind::Unsupported.because(why)))
    }
}

/// A problem that is ready to be written.
pub struct Exported {
    content: Content,
    sizes: Option<Sizes>,
    notes: Vec<String>,
}

type Writer = dyn Fn(&mut dyn Write) -> io::Result<()> + Send + Sync;

enum Content {
    File(Box<Writer>),
    /// PDDL's domain and its problem.
    Pddl([String; 2]),
}

impl Exported {
    /// What the user should know of it, such as that it has no solution.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Its variables and clauses by family, if [`Export::stats`] has asked for them.
    pub fn sizes(&self) -> Option<&Sizes> {
        self.sizes.as_ref()
    }

    /// Writes it. PDDL's problem follows its domain.
    pub fn write(&self, out: &mut dyn Write) -> Result<(), Error> {
        Ok(match &self.content {
            Content::File(write) => write(out),
            Content::Pddl([domain, problem]) => write!(out, "{domain}\n{problem}"),
        }?)
    }

    /// Writes it to a file. PDDL's domain goes beside that, or both into a folder, and a note says where.
    pub fn save(&self, file: &Destination) -> Result<Option<String>, Error> {
        match &self.content {
            Content::Pddl(texts) if !file.is_stream() => models::save_pddl(texts, file).map(Some),
            _ => {
                Destination::check_all(std::slice::from_ref(file))?;
                file.write(|out| self.write(out)).map(|()| None)
            }
        }
    }
}

impl Planner {
    /// Writes a puzzle's formula as DIMACS, with the comments that [`decode`](crate::decode) needs.
    pub fn encode(&self, puzzle: &Puzzle, out: impl Write) -> Result<Encoded, Error> {
        let file = formula(&puzzle.0.problem, &self.settings, &mut Vec::new())?;
        let mut out = BufWriter::new(out);
        file.write(&mut out).and_then(|()| out.flush())?;
        let (cnf, complete) = (&file.formula.cnf, file.formula.unsatisfiable().is_some());
        Ok(Encoded { variables: cnf.variables(), clauses: cnf.clause_count(), complete })
    }

    /// A puzzle in any of the formats, for a [`Decoder`](crate::Decoder) to read back.
    ///
    /// ```
    /// let puzzle = pegsat::Puzzle::builder().board("triangle:5").build()?;
    /// let mut model = Vec::new();
    /// pegsat::Planner::new().export(&puzzle, pegsat::Export::default().format("minizinc")?)?.write(&mut model)?;
    /// assert!(String::from_utf8_lossy(&model).contains("constraint"));
    /// # Ok::<(), pegsat::Error>(())
    /// ```
    pub fn export(&self, puzzle: &Puzzle, export: Export) -> Result<Exported, Error> {
        let (problem, mut notes, settings) = (&puzzle.0.problem, self.notes(puzzle)?, export.settings(self)?);
        let mut sizes = None;
        let mut clauses = |mut file: FormulaFile| {
            sizes = export.stats.then(|| Sizes::of(&file));
            file.formula.legend.take_if(|_| !export.names);
            export.shuffle.into_iter().for_each(|seed| file.shuffle(seed));
            Content::File(Box::new(move |out| file.write(out)))
        };
        let content = match export.format {
            Format::Cnf => clauses(formula(problem, &settings, &mut notes)?),
            Format::Wcnf { classic } => {
                let all = noted(problem, Formulation::ask_all(problem, &settings)?, &mut notes);
                clauses(FormulaFile { classic, ..all.weighted(problem)? })
            }
            Format::Json => {
                let request = pegsat_planner::request(problem, &settings)?;
                Content::File(Box::new(move |out| writeln!(out, "{}", request.json())))
            }
            Format::Model(language) => models::model(problem, settings, language, &mut notes)?,
            Format::Pddl => models::planning(problem, &settings)?,
        };
        Ok(Exported { content, sizes, notes })
    }

    /// What the user should know of these settings on a puzzle: how many sequences a symmetry rule keeps.
    pub fn notes(&self, puzzle: &Puzzle) -> Result<Vec<String>, Error> {
        let depth = self.settings.symmetries.map_or(0, |chosen| chosen.sequence);
        let kept = Sequences::to_depth(&puzzle.0.problem.task().for_any_plan(), depth)?.kept;
        let counts: Vec<String> = kept.iter().map(|kept| kept.len().to_string()).collect();
        let note = || {
            format!("sequence={depth} keeps {} sequences at depths 1 to {}", counts.join(", "), kept.len())
        };
        Ok(Vec::from_iter((!kept.is_empty()).then(note)))
    }
}

/// A problem's formula, from our encoding or from the user's encoder.
fn formula(problem: &Problem, settings: &Settings, notes: &mut Vec<String>) -> Result<FormulaFile, Error> {
    let Some(encoder) = &settings.encoder else {
        return Ok(noted(problem, Formulation::ask(problem, settings)?, notes).formula(problem)?);
    };
    let (request, supervisor) = (pegsat_planner::request(problem, settings)?, settings.supervisor());
    let file = request.file(problem, encoder, settings.named, &|| supervisor.proceed(0))?;
    file.ok_or_else(|| Kind::Undecided.because("the time ran out").or_interrupted(&settings.stop))
}

/// A formulation, after a note if its answer is known already.
fn noted(problem: &Problem, formulation: Formulation, notes: &mut Vec<String>) -> Formulation {
    let is_whole = problem.variant == Variant::Standard;
    let scope = if is_whole { "the problem is unsolvable" } else { "there is no such plan" };
    notes.extend(formulation.refuted.iter().map(|reason| {
        format!("{scope}, so what is written has no solution: {}", pegsat_report::summary(problem, reason))
    }));
    formulation
}
