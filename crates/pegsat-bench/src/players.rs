//! Measures `survey` on whole boards, and `hint` on the positions of seeded random games.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use clap::Parser;
use fastrand::Rng;
use pegsat_bench::{DEFAULT_SOLVERS, Result, Stamp, with_version};
use pegsat_io::Stopwatch;
use serde::Deserialize;
use serde_json::Value;

/// Measures `survey` and `hint`, and writes the tables.
#[derive(Parser)]
struct PlayersOptions {
    /// The list of boards and games
    list: PathBuf,
    /// The pegsat to measure
    #[arg(long)]
    pegsat: PathBuf,
    /// The folder for the results
    #[arg(long)]
    out: PathBuf,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PlayersList {
    /// The flags of each survey.
    surveys: Vec<String>,
    games: Vec<Games>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Games {
    /// The flags that name the problem.
    args: String,
    /// This many games are played, with the seeds from 0 up.
    count: u64,
}

fn main() -> ExitCode {
    pegsat_bench::exit_code(run(&PlayersOptions::parse()))
}

fn run(options: &PlayersOptions) -> Result<()> {
    let list: PlayersList = toml::from_str(&std::fs::read_to_string(&options.list)?)?;
    let mut stamp = Stamp::new("bench-players");
    stamp.add_variable("OUT", &options.out.to_string_lossy());
    stamp.programs.extend(DEFAULT_SOLVERS.map(with_version));
    let mut page = stamp.heading("Surveys and hints");
    page += "\n## Surveys\n\n\
        | `survey` | pairs | solvable | undecided | time |\n\
        | --- | ---: | ---: | ---: | ---: |\n";
    for args in &list.surveys {
        page += &survey_row(&options.pegsat, args)?;
    }
    page += "\n## Hints\n\nEach game plays random jumps until none is left. Each position that has a jump counts.\n\n\
        | `hint` | games | positions | median | 95% within | worst | jumps | unknown |\n\
        | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |\n";
    for games in &list.games {
        page += &hints_row(&options.pegsat, games)?;
    }
    std::fs::create_dir_all(&options.out)?;
    let page_path = options.list.with_extension("md");
    std::fs::write(options.out.join(page_path.file_name().unwrap_or_default()), &page)?;
    print!("{page}");
    Ok(())
}

/// Runs a survey, and gives its row of the table.
fn survey_row(pegsat: &Path, args: &str) -> Result<String> {
    let Timed { json: survey, seconds } = timed(pegsat, "survey", args)?;
    let pairs = elements(&survey["pairs"]).len();
    let solvable = &survey["solvable"];
    let unknown = &survey["unknown"];
    Ok(format!("| `{args}` | {pairs} | {solvable} | {unknown} | {seconds:.3} s |\n"))
}

/// What the hints along some games have come to.
#[derive(Default)]
struct HintTally {
    /// The seconds that each position's hint took.
    times: Vec<f64>,
    /// The legal jumps in all those positions.
    jumps: usize,
    /// The jumps that got no verdict.
    unknown: usize,
}

/// Plays the games, and gives their row of the table.
fn hints_row(pegsat: &Path, games: &Games) -> Result<String> {
    let Games { args, count } = games;
    let mut tally = HintTally::default();
    for seed in 0..*count {
        eprintln!("hint {args}: game {} of {count}", seed + 1);
        play_game(pegsat, args, seed, &mut tally)?;
    }
    let HintTally { mut times, jumps, unknown } = tally;
    times.sort_by(f64::total_cmp);
    let positions = times.len();
    let median = percentile(&times, 50);
    let most = percentile(&times, 95);
    let worst = percentile(&times, 100);
    let percent_unknown = 100.0 * unknown as f64 / jumps.max(1) as f64;
    Ok(format!(
        "| `{args}` | {count} | {positions} | {median:.3} s | {most:.3} s | {worst:.3} s | {jumps} \
         | {unknown} ({percent_unknown:.1}%) |\n"
    ))
}

/// Plays random jumps until none is left, and asks for a hint in each position.
fn play_game(pegsat: &Path, args: &str, seed: u64, tally: &mut HintTally) -> Result<()> {
    let mut random = Rng::with_seed(seed);
    let mut played = String::new();
    loop {
        let prefix = if played.is_empty() { String::new() } else { format!("--prefix '{played}'") };
        let Timed { json: hint, seconds } = timed(pegsat, "hint", &format!("{args} {prefix}"))?;
        let options = elements(&hint["options"]);
        let Some(jump) = random.choice(options) else {
            return Ok(());
        };
        tally.times.push(seconds);
        tally.jumps += options.len();
        tally.unknown += options.iter().filter(|option| option["verdict"] == "unknown").count();
        played += &format!("{}-{} ", jump["from"], jump["to"]).replace('"', "");
    }
}

/// The least of some sorted times that this percentage of them are within. It is 0 if there is no time.
fn percentile(sorted: &[f64], percent: usize) -> f64 {
    match (sorted.len() * percent).div_ceil(100) {
        0 => 0.0,
        count => sorted[count - 1],
    }
}

/// What a command has printed, and its wall time.
struct Timed {
    json: Value,
    seconds: f64,
}

fn timed(pegsat: &Path, subcommand: &str, args: &str) -> Result<Timed> {
    let words = shell_words::split(args)?;
    let started = Stopwatch::start();
    let output = Command::new(pegsat).args([subcommand, "--json"]).args(words).output()?;
    let seconds = started.elapsed().as_secs_f64();
    match serde_json::from_slice(&output.stdout) {
        Ok(json) => Ok(Timed { json, seconds }),
        Err(_) => {
            Err(format!("{subcommand} {args}: {}", String::from_utf8_lossy(&output.stderr).trim()).into())
        }
    }
}

/// The elements of a JSON array. Any other value has none.
fn elements(array: &Value) -> &[Value] {
    array.as_array().map_or(&[], Vec::as_slice)
}
