//! Writing a problem for other programs.

mod cubes;
mod exported;
mod format;
mod formula;
mod models;
mod options;
mod pddl;
mod sizes;

use std::io::{BufWriter, Write};

use pegsat_cnf::Supervisor;
use pegsat_encode::file::FormulaFile;
use pegsat_game::Sequences;
use pegsat_planner::Formulation;

use self::exported::Content;
pub use self::exported::Exported;
pub(crate) use self::format::Format;
use self::formula::{formula_file, refutation_note};
pub use self::options::Export;
pub use self::sizes::Sizes;
use crate::{Error, Planner, Puzzle};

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

impl Planner {
    /// Writes a puzzle's formula as DIMACS, with the comments that [`decode`](crate::decode) needs.
    pub fn encode(&self, puzzle: &Puzzle, out: impl Write) -> Result<Encoded, Error> {
        let mut ignored_notes = Vec::new();
        let file = formula_file(puzzle.problem(), &self.settings, &mut ignored_notes)?;
        let mut out = BufWriter::new(out);
        file.write(&mut out)?;
        out.flush()?;
        let cnf = &file.formula.cnf;
        let complete = file.formula.is_complete();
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
        let problem = puzzle.problem();
        let mut notes = self.notes(puzzle)?;
        let settings = export.settings(self)?;
        let content = match export.format {
            Format::Cnf => {
                let file = formula_file(problem, &settings, &mut notes)?;
                return Ok(export_clauses(file, export, notes));
            }
            Format::Wcnf { classic } => {
                let formulation = Formulation::ask_all(problem, &settings)?;
                notes.extend(refutation_note(problem, &formulation));
                let file = FormulaFile { classic, ..formulation.weighted(problem)? };
                return Ok(export_clauses(file, export, notes));
            }
            Format::Icnf => {
                let formulation = Formulation::ask_up_to(problem, &settings, Supervisor::default())?;
                notes.extend(refutation_note(problem, &formulation));
                return Ok(export_clauses(formulation.incremental(problem)?, export, notes));
            }
            Format::Json => {
                let request = pegsat_planner::request(problem, &settings)?;
                Content::File(Box::new(move |out| writeln!(out, "{}", request.json())))
            }
            Format::Model(language) => {
                let model = models::build(problem, settings, language, &mut notes)?;
                Content::File(Box::new(move |out| model.write(language, out)))
            }
            Format::Pddl => Content::Pddl(pddl::Pddl::of(problem, &settings)?),
        };
        Ok(Exported { content, sizes: None, notes })
    }

    /// What the user should know of these settings on a puzzle: how many sequences a symmetry rule keeps.
    pub fn notes(&self, puzzle: &Puzzle) -> Result<Vec<String>, Error> {
        let depth = self.settings.symmetries.map_or(0, |chosen| chosen.sequence);
        let kept = Sequences::to_depth(&puzzle.problem().task().for_any_plan(), depth)?.kept;
        if kept.is_empty() {
            return Ok(Vec::new());
        }
        let counts: Vec<String> = kept.iter().map(|at_depth| at_depth.len().to_string()).collect();
        Ok(vec![format!(
            "sequence={depth} keeps {} sequences at depths 1 to {}",
            counts.join(", "),
            kept.len()
        )])
    }
}

/// A CNF, WCNF or iCNF file, with the sizes, the names and the shuffling that `export` asks for.
fn export_clauses(mut file: FormulaFile, export: Export, notes: Vec<String>) -> Exported {
    let sizes = export.stats.then(|| Sizes::of(&file));
    if !export.names {
        // Only the sizes needed the legend.
        file.formula.legend = None;
    }
    if let Some(seed) = export.shuffle {
        file.shuffle(seed);
    }
    Exported { content: Content::File(Box::new(move |out| file.write(out))), sizes, notes }
}
