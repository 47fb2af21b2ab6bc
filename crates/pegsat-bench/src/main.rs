//! Runs a suite of benchmarks, each run in a process of its own, and writes tables and plots.

mod anytime_plot;
mod bench;
mod cactus;
mod charts;
mod drawn;
mod formula;
mod journal;
mod load;
mod markdown;
mod numbers;
mod options;
mod process;
mod programs;
mod progress;
mod record;
mod results;
mod scatter;
mod suite;
mod summary;
mod table;

use std::collections::BTreeSet;
use std::process::ExitCode;

use clap::Parser;
use pegsat_bench::{Result, Stamp, with_version};

use crate::bench::Bench;
use crate::journal::Journal;
use crate::options::RunnerOptions;
use crate::record::Record;
use crate::suite::{Config, Suite};

fn main() -> ExitCode {
    pegsat_bench::exit_code(run(&RunnerOptions::parse()))
}

fn run(options: &RunnerOptions) -> Result<()> {
    let mut suite = load::suite(options).map_err(|error| format!("{}: {error}", options.suite.display()))?;
    let name = options.suite.file_stem().unwrap_or_default().to_string_lossy();
    suite.leave_out_missing(Config::missing_program);
    let stamp = stamp(options, &suite);
    let bench = Bench::new(&options.pegsat, &stamp.commit)?;
    for note in &suite.notes {
        eprintln!("note: {note}");
    }

    std::fs::create_dir_all(&options.out)?;
    let mut journal = Journal::open(&options.out.join(format!("{name}.unfinished.csv")), &options.pegsat)?;
    let records = run_jobs(&suite, &bench, &mut journal)?;
    let page = results::write(&options.out, &name, &suite, &stamp, &records)?;
    journal.remove()?;
    println!("{page}\nThe runs, the tables and the plots are in {}.", options.out.display());

    let faults = BTreeSet::from_iter(record::faults(&records));
    if faults.is_empty() { Ok(()) } else { Err(Vec::from_iter(faults).join("\n").into()) }
}

/// Gives a record for every job of a suite. It runs only the jobs that the journal does not have yet.
fn run_jobs(suite: &Suite, bench: &Bench, journal: &mut Journal) -> Result<Vec<Record>> {
    let jobs = suite.jobs();
    let mut records = Vec::new();
    for (number, job) in (1..).zip(&jobs) {
        let record = if let Some(record) = journal.earlier(job) {
            record
        } else {
            let record = bench
                .run(job)
                .map_err(|error| format!("{}, {}: {error}", job.instance.name, job.config.name))?;
            journal.add(&record)?;
            record
        };
        let Record { group, instance, config, status, seconds, .. } = &record;
        eprintln!("[{number}/{}] {group}: {instance}, {config}: {status} in {seconds:.3} s", jobs.len());
        records.push(record);
    }
    Ok(records)
}

fn stamp(options: &RunnerOptions, suite: &Suite) -> Stamp {
    let mut stamp = Stamp::new(&options.target);
    stamp.add_variable("TIMEOUT", &options.timeout);
    stamp.add_variable("SEEDS", &options.seeds);
    if options.seed != 0 {
        stamp.add_variable("SEED", &options.seed.to_string());
    }
    stamp.add_variable("ENCODINGS", &options.encodings);
    stamp.add_variable("ENCODER", &options.encoder);
    stamp.add_variable("SOLVERS", &options.solvers);
    stamp.add_variable("INSTANCES", &options.instances);
    stamp.add_variable("OUT", &options.out.to_string_lossy());
    let configs = suite.groups.iter().flat_map(|group| &group.configs);
    let programs: BTreeSet<String> = configs.flat_map(Config::programs).collect();
    stamp.programs.extend(programs.iter().map(|name| with_version(name)));
    stamp
}
