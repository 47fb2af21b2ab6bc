//! `make bench-site`: the site in headless Chromium, beside the command on one thread. It prints Markdown.

#![allow(dead_code)]

#[path = "../tests/external/chromium.rs"]
mod chromium;
#[path = "../tests/cli/run.rs"]
mod run;
#[path = "../tests/cli/served.rs"]
mod served;
#[path = "../tests/external/site.rs"]
mod site;

use pegsat_io::Stopwatch;
use serde_json::{Value, json};

use crate::chromium::Browser;
use crate::run::run;

const REPEATS: usize = 7;
const GAMES: u64 = 5;

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

/// The milliseconds that the site and the command take over one question, and the site's answer.
fn both(page: &mut Browser, job: &str, body: &Value, command: &str) -> ([f64; 2], Value) {
    let asking = site::asking(job, body);
    let mut ours = page.value(&format!(
        "((start) => {asking}.then((line) => [performance.now() - start, line]))(performance.now())"
    ));
    let started = Stopwatch::start();
    let theirs = page.desk.run(&format!("exec pegsat {command} --threads 1 --json"));
    let time = started.elapsed().as_secs_f64() * 1000.0;
    assert_eq!(ours[1]["status"], theirs.json()["status"]);
    ([ours[0].as_f64().unwrap(), time], ours[1].take())
}

/// In a new browser: the milliseconds until each jump of the English board has its verdict, and then those of two proofs.
fn visit(address: &str) -> (f64, [[f64; 2]; 2]) {
    let mut page = Browser::open(address);
    page.until("document.querySelector('#targets circle') !== null");
    page.press("h");
    page.until("document.querySelectorAll('#over .wins .arrow').length === 4");
    let loading = page.value("performance.now()").as_f64().unwrap();
    let proof = |()| {
        // A player looks at the board first, and the browser's own start is then over.
        std::thread::sleep(std::time::Duration::from_secs(2));
        let (times, line) = both(&mut page, "shorten", &json!({}), "solve --variant long-hop");
        assert_eq!((&line["moves"], &line["bound"]), (&json!(18), &json!(18)));
        times
    };
    (loading, [(); 2].map(proof))
}

/// The times for each position of a game in which every jump is drawn at random.
fn hints(page: &mut Browser, seed: u64) -> Vec<[f64; 2]> {
    let (board, mut random) =
        (page.value(&site::asking("board", &json!({}))), fastrand::Rng::with_seed(seed));
    let (mut played, mut command, mut times) = (Vec::new(), "hint --prefix ''".to_owned(), Vec::new());
    loop {
        let (time, hint) = both(page, "hint", &json!({"played": played}), &command);
        let Some(id) = random.choice(hint["options"].as_object().unwrap().keys()) else { return times };
        let id: usize = id.parse().unwrap();
        let name =
            |end: usize| board["names"][board["jumps"][id][end].as_u64().unwrap() as usize].as_str().unwrap();
        command = format!("{} {}-{}'", &command[..command.len() - 1], name(0), name(2));
        played.push(id);
        times.push(time);
    }
}

fn row(name: &str, times: &[[f64; 2]]) {
    let [ours, theirs] = [0, 1].map(|side| median(times.iter().map(|time| time[side]).collect()));
    println!("| {name} | {} | {ours:.1} ms | {theirs:.1} ms | {:.2} |", times.len(), ours / theirs);
}

fn main() {
    let (_server, address) = site::serve();
    let kilobytes = run("echo $(($(for file in \"$SITE\"/*; do gzip < \"$file\"; done | wc -c) / 1000))").out;
    let (loadings, proofs): (Vec<_>, Vec<_>) = (0..REPEATS).map(|_| visit(&address)).unzip();
    let loading = median(loadings);
    let mut page = Browser::open(&address);
    page.see("This game can still be won.");
    let hints: Vec<[f64; 2]> = (0..GAMES).flat_map(|seed| hints(&mut page, seed)).collect();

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
    row("a hint", &hints);
    let mut hard = hints.clone();
    hard.sort_by(|one, other| other[1].total_cmp(&one[1]));
    row("a hard hint", &hard[..hard.len() / 10]);
    let nth = |run: usize| proofs.iter().map(|times| times[run]).collect::<Vec<_>>();
    row("the central game's 18 moves, found and proved in a new browser", &nth(0));
    row("the same again, once the browser has optimised the code", &nth(1));
}
