//! Writes a family of formulas for SAT solvers, and a CSV file that says what each is.
//!
//! A formula's status is proved here, and the proof is checked. The only exception is an optimum that has been published.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;
use fastrand::Rng;
use pegsat_bench::{DimacsHeader, Result};
use serde::{Deserialize, Serialize};
use serde_json::Value;

/// Writes a family of formulas. The same list and seed give the same bytes.
#[derive(Parser)]
struct FamilyOptions {
    /// The list of its members
    list: PathBuf,
    /// The pegsat that writes them
    #[arg(long)]
    pegsat: PathBuf,
    /// The folder for the formulas
    #[arg(long)]
    out: PathBuf,
    /// Chooses among each member's problems, and varies a sweep's order
    #[arg(long)]
    seed: u64,
    /// The highest grade that is written
    #[arg(long)]
    grade: u8,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FamilyList {
    member: Vec<Member>,
}

/// One formula of the family.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Member {
    name: String,
    grade: u8,
    /// The flags of some problems, of which the seed picks one.
    problems: Vec<String>,
    /// The flags that shape its formula.
    #[serde(default)]
    formula: String,
    /// For Long-hop: by how many moves its horizon is below the optimum.
    below: Option<u64>,
    /// Its optimum, if that takes too long to prove here.
    published: Option<Published>,
}

/// A published optimum. The list writes it as `[MOVES, "SOURCE"]`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Published {
    moves: u64,
    source: String,
}

/// What is known of a problem.
struct Knowledge {
    /// Its fewest moves, if it asks for them.
    optimum: Option<u64>,
    is_solvable: bool,
    /// How that is known, in words.
    known_by: String,
}

/// A row of `family.csv`.
#[derive(Serialize)]
struct Row {
    file: String,
    grade: u8,
    origin: String,
    variables: u64,
    clauses: u64,
    bytes: usize,
    status: &'static str,
    known_by: String,
}

fn main() -> ExitCode {
    pegsat_bench::exit_code(run(&FamilyOptions::parse()))
}

fn run(options: &FamilyOptions) -> Result<()> {
    let list = read_list(&options.list).map_err(|error| format!("{}: {error}", options.list.display()))?;
    std::fs::create_dir_all(&options.out)?;
    // An earlier table would be untrue as soon as one formula is replaced.
    let table = options.out.join("family.csv");
    if table.exists() {
        std::fs::remove_file(&table)?;
    }
    let mut rows = csv::Writer::from_writer(Vec::new());
    for (number, member) in (1..).zip(&list.member) {
        if member.grade > options.grade {
            continue;
        }
        let row = member.write(options, number).map_err(|error| format!("{}: {error}", member.name))?;
        eprintln!("[{number}/{}] {}: {}, by {}", list.member.len(), row.file, row.status, row.known_by);
        rows.serialize(row)?;
    }
    std::fs::write(&table, rows.into_inner()?)?;
    println!("The formulas and family.csv are in {}.", options.out.display());
    Ok(())
}

fn read_list(path: &Path) -> Result<FamilyList> {
    Ok(toml::from_str(&std::fs::read_to_string(path)?)?)
}

impl Member {
    /// Writes the member's formula, and gives its row of the table. `number` is its place in the list.
    fn write(&self, options: &FamilyOptions, number: u64) -> Result<Row> {
        let mut arguments = self.chosen_problem(options.seed, number)?;
        let knowledge = match &self.published {
            Some(published) => published.knowledge(),
            None => prove(&options.pegsat, &arguments)?,
        };
        if let Some(below) = self.below {
            let horizon = knowledge.optimum.and_then(|optimum| optimum.checked_sub(below));
            let horizon = horizon.ok_or("it has no such horizon")?;
            arguments.extend(["--horizon".to_owned(), horizon.to_string()]);
        }
        arguments.extend(shell_words::split(&self.formula)?);
        arguments.extend(["--seed".to_owned(), options.seed.to_string()]);

        let file = format!("{}-{}.cnf", self.grade, self.name);
        let path = options.out.join(&file);
        pegsat(&options.pegsat, &["encode", "-o", &path.to_string_lossy()], &arguments)?;
        let formula = std::fs::read_to_string(&path)?;
        // A formula has the status of its problem only if it holds all of the problem's plans.
        if self.below.is_none() && !formula.contains("\nc complete true\n") {
            return Err("its formula is not complete".into());
        }
        let header = DimacsHeader::find(&formula).ok_or("it has no header")?;
        let is_below_optimum = self.below.is_some_and(|below| below > 0);
        Ok(Row {
            file: pegsat_io::text_field(&file),
            grade: self.grade,
            origin: format!("pegsat encode {}", shell_words::join(&arguments)),
            variables: header.variables.parse()?,
            clauses: header.clauses.parse()?,
            bytes: formula.len(),
            status: if knowledge.is_solvable && !is_below_optimum { "SAT" } else { "UNSAT" },
            known_by: knowledge.known_by,
        })
    }

    /// The arguments that name the problem which the seed picks for this member.
    fn chosen_problem(&self, seed: u64, number: u64) -> Result<Vec<String>> {
        if self.problems.is_empty() {
            return Err("it has no problem".into());
        }
        // The member's number goes into the seed's upper half, so that each member makes its own choice.
        let draw = Rng::with_seed(seed ^ (number << 32)).u32(..) as usize;
        let mut arguments = shell_words::split(&self.problems[draw % self.problems.len()])?;
        if self.below.is_some() {
            arguments.extend(["--variant".to_owned(), "long-hop".to_owned()]);
        }
        Ok(arguments)
    }
}

impl Published {
    fn knowledge(&self) -> Knowledge {
        let Self { moves, source } = self;
        let known_by = format!("the published optimum of {moves} moves ({source})");
        Knowledge { optimum: Some(*moves), is_solvable: true, known_by }
    }
}

/// Solves a problem with a proof, and checks that proof.
fn prove(binary: &Path, problem: &[String]) -> Result<Knowledge> {
    let scratch = tempfile::tempdir()?;
    let proof = scratch.path().join("proof").to_string_lossy().into_owned();
    let solved = pegsat(binary, &["solve", "--json", "--proof", &proof], problem)?;
    let checked = pegsat(binary, &["check", "--json", &proof], &[])?;
    if checked["status"] != "valid" {
        return Err("its proof is not valid".into());
    }
    let optimum = if checked["optimal"] == true { checked["lower_bound"].as_u64() } else { None };
    let known_by = if let Some(optimum) = optimum {
        format!("a replayed plan of {optimum} moves and a checked proof that none has fewer")
    } else {
        match (checked["claim"].as_str(), solved["reason"]["kind"].as_str()) {
            (Some("solved"), _) => "a replayed plan".to_owned(),
            (Some("unsolvable"), Some("unsat")) => "a checked refutation".to_owned(),
            (Some("unsolvable"), Some(kind)) => format!("a checked {kind} argument"),
            _ => return Err("it is not decided".into()),
        }
    };
    Ok(Knowledge { optimum, is_solvable: solved["status"] == "solved", known_by })
}

/// Runs pegsat, and gives its JSON. It is an error unless pegsat exits with a verdict, which has the code 0 or 1.
fn pegsat(binary: &Path, subcommand: &[&str], problem: &[String]) -> Result<Value> {
    let output = Command::new(binary).args(subcommand).args(problem).output()?;
    if !matches!(output.status.code(), Some(0 | 1)) {
        return Err(String::from_utf8_lossy(&output.stderr).trim().into());
    }
    Ok(serde_json::from_slice(&output.stdout).unwrap_or_default())
}
