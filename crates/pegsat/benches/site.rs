//! `make bench-site`: the site in headless Chromium, beside the command on one thread. It prints Markdown.

#![allow(dead_code)]

#[path = "../tests/external/browser/mod.rs"]
mod browser;
#[path = "../tests/cli/local_server.rs"]
mod local_server;
#[path = "../tests/cli/run.rs"]
mod run;
#[path = "../tests/external/site.rs"]
mod site;

use std::time::Duration;

use pegsat_io::Stopwatch;
use serde_json::{Value, json};

use crate::browser::{Brand, Browser};
use crate::run::run;

/// The number of new browsers in which the loading and the proofs are timed.
const REPEATS: usize = 7;
/// The number of random games along which the hints are timed.
const GAMES: u64 = 5;
/// A player looks at the board for about this long, and the browser's own start is then over.
const PAUSE: Duration = Duration::from_secs(2);
/// The fewest moves in the central game.
const OPTIMUM: u64 = 18;

/// The milliseconds that the site and the command take over one question.
#[derive(Clone, Copy)]
struct Times {
    site: f64,
    command: f64,
}

/// A question that both the site and the command have answered.
struct Answered {
    times: Times,
    /// The last line of the site's answer.
    answer: Value,
}

/// What is measured in a new browser.
struct Visit {
    /// The milliseconds until each jump of the English board has its verdict.
    loading: f64,
    first_proof: Times,
    second_proof: Times,
}

fn median(times: impl Iterator<Item = f64>) -> f64 {
    let mut times: Vec<f64> = times.collect();
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// Puts one question to the site, as a job with a body, and then to the command.
fn ask_both(page: &mut Browser, job: &str, body: &Value, command: &str) -> Answered {
    let asking = site::asking(job, body);
    let reply = page.value(&format!(
        "((start) => {asking}.then((line) => [performance.now() - start, line]))(performance.now())"
    ));
    let (site, answer): (f64, Value) = serde_json::from_value(reply).unwrap();
    let started = Stopwatch::start();
    let ran = page.dir.run(&format!("exec pegsat {command} --threads 1 --json"));
    let times = Times { site, command: started.elapsed().as_secs_f64() * 1000.0 };
    assert_eq!(answer["status"], ran.json()["status"]);
    Answered { times, answer }
}

fn visit(address: &str) -> Visit {
    let mut page = Browser::open(Brand::Chromium, address);
    page.until("document.querySelector('#targets circle') !== null");
    page.press("h");
    page.until("document.querySelectorAll('#over .wins .arrow').length === 4");
    let loading = page.value("performance.now()").as_f64().unwrap();
    let first_proof = prove_central_game(&mut page);
    let second_proof = prove_central_game(&mut page);
    Visit { loading, first_proof, second_proof }
}

fn prove_central_game(page: &mut Browser) -> Times {
    std::thread::sleep(PAUSE);
    let Answered { times, answer } = ask_both(page, "shorten", &json!({}), "solve --variant long-hop");
    assert_eq!(answer["moves"], OPTIMUM);
    assert_eq!(answer["bound"], OPTIMUM);
    times
}

/// The times for a hint in each position of a game in which every jump is drawn at random.
fn hints_along_game(page: &mut Browser, seed: u64) -> Vec<Times> {
    let board = page.value(&site::asking("board", &json!({})));
    let mut random = fastrand::Rng::with_seed(seed);
    let mut played: Vec<usize> = Vec::new();
    let mut prefix = String::new();
    let mut all_times = Vec::new();
    loop {
        let command = format!("hint --prefix '{prefix}'");
        let Answered { times, answer } = ask_both(page, "hint", &json!({"played": played}), &command);
        let Some(id) = random.choice(answer["options"].as_object().unwrap().keys()) else { return all_times };
        let id = id.parse().unwrap();
        let [from, _, to] = site::jump_names(&board, id);
        prefix += &format!(" {from}-{to}");
        played.push(id);
        all_times.push(times);
    }
}

fn print_row(question: &str, runs: &[Times]) {
    let site = median(runs.iter().map(|times| times.site));
    let command = median(runs.iter().map(|times| times.command));
    println!("| {question} | {} | {site:.1} ms | {command:.1} ms | {:.2} |", runs.len(), site / command);
}

fn main() {
    let server = site::serve();
    let address = site::address(&server);
    let kilobytes = run("echo $(($(for file in \"$SITE\"/*; do gzip < \"$file\"; done | wc -c) / 1000))").out;
    let visits: Vec<Visit> = (0..REPEATS).map(|_| visit(&address)).collect();
    let loading = median(visits.iter().map(|visit| visit.loading));
    let mut page = Browser::open(Brand::Chromium, &address);
    page.see("This game can still be won.");
    let mut hints: Vec<Times> = (0..GAMES).flat_map(|seed| hints_along_game(&mut page, seed)).collect();

    println!("# The site beside the command\n");
    println!(
        "`make bench-site` writes this page. The browser is {}, headless.\n",
        run("chromium --version | cut -d ' ' -f 1,2").out.trim()
    );
    println!(
        "The site's files come to {} kB with gzip. A new browser shows the first hints on the English board {loading:.0} ms after its first request to a local file server: the median of {REPEATS}.\n",
        kilobytes.trim()
    );
    println!(
        "Each time below is a median on the English board, with the two run in turn. The site's is from the request to the last line of the answer. The command's is a whole process on one thread. The hints follow {GAMES} games of random jumps, and the hard ones are the tenth that take the command longest.\n"
    );
    println!("| question | runs | site | command | ratio |\n| --- | --- | --- | --- | --- |");
    print_row("a hint", &hints);
    hints.sort_by(|one, other| other.command.total_cmp(&one.command));
    print_row("a hard hint", &hints[..hints.len() / 10]);
    let first_proofs: Vec<Times> = visits.iter().map(|visit| visit.first_proof).collect();
    print_row("the central game's 18 moves, found and proved in a new browser", &first_proofs);
    let second_proofs: Vec<Times> = visits.iter().map(|visit| visit.second_proof).collect();
    print_row("the same again, once the browser has optimised the code", &second_proofs);
}
