//! The page for players. Each test in `on_both!` runs on `pegsat play`, and on the site.

use serde_json::{Value, json};

use crate::browser::{Brand, Browser};
use crate::host::{ALIVE, Host, HostKind, ROW, in_each_browser, moves, on_both};
use crate::local_server::Server;
use crate::run::{elements, root, run};
use crate::site;

in_each_browser!(
    a_board_is_drawn_lost_taken_back_and_solved
    a_shorter_solution_goes_with_its_link
    undone_moves_outlast_a_reload
    a_doubtful_paste_shows_its_readings
    a_solver_stops_and_comes_back
    a_lost_game_shows_why_and_leads_to_one_that_can_be_won
);

on_both!(
    only_in_chromium, Chromium:
    a_changed_game_is_named_so_and_tells_what_it_drops
    a_padded_diagram_is_offered_without_its_padding
    a_classic_keeps_its_conditions
    links_of_each_version_open
    a_graph_has_its_own_names
);

fn a_board_is_drawn_lost_taken_back_and_solved(host: &mut Host) {
    let mut page = host.open("");
    page.see(ALIVE);
    page.click("#edit-board");
    page.see("Draw a board.");
    page.click("#clear");
    page.drag("b5", "g5");
    // Each view of the set-up keeps what the others have got.
    page.choose("#lattice", "diagonal");
    page.click("#edit-start");
    page.see("Set the start.");
    page.click("#fill");
    page.tap("b1");
    page.click("#edit-goal");
    page.see("Set the goal.");
    page.tap("b1");
    page.reload();
    page.see("Set the goal.");
    page.clicks("#done", 2);
    page.see("Leave one peg, on b1.");
    page.see("5 pegs left");

    page.tap("e1 c1");
    page.see("The peg on c1 has no jump.");
    page.tap("b1");
    page.see("The peg on c1 cannot jump to b1.");
    page.tap("d1");
    page.drag("d1", "b1");
    page.tap("a1 c1 f1 d1 c1 e1");
    page.see("This game can no longer be won.");
    page.see("Move 4, c1–e1, lost it. No jump is left.");
    page.click("#rescue");
    page.see(ALIVE);
    page.press("u u u h ArrowRight ArrowRight ArrowRight ArrowRight Enter ArrowLeft ArrowLeft Enter");
    page.see("4 pegs left");
    page.until("document.querySelectorAll('#over .arrow').length === 2");
    page.click("#solve");
    page.see("You have won!");
    page.value("document.getElementById('restart').focus()");
    page.press("Enter");
    page.see("5 pegs left");
    assert_eq!(page.value("document.activeElement.id"), "restart");
    for (width, height) in [(320, 568), (390, 844), (667, 375), (1280, 800)] {
        page.resize(width, height);
        assert_eq!(page.value(&format!("document.documentElement.scrollWidth <= {width}")), true);
    }
    let is_own = |request: &String| request.starts_with(&host.address) || !request.starts_with("http");
    assert!(page.requests().len() > 20 && page.requests().iter().all(is_own), "{:?}", page.requests());
}

fn a_shorter_solution_goes_with_its_link(host: &mut Host) {
    let mut page = host.open("#board=triangle:5");
    page.see(ALIVE);
    page.click("#shorten");
    page.see("10 moves in all. It is proved that none has fewer.");
    let listed = moves(&mut page);
    let link = page.text("location.href");
    assert!(listed.contains(" 10. ") && !listed.contains(" 11. "), "{listed}");

    page.reload();
    page.see("Best solution: 10 moves. It is proved that none has fewer.");
    page.click("#copy");
    page.see("The solution in 10 moves is copied.");
    let text = page.text("navigator.clipboard.readText()");
    assert!(text.starts_with("# Triangle of 15\n") && text.contains("No plan has fewer moves."), "{text}");
    page.dir.write("copied.txt", text);
    page.dir.run("pegsat verify copied.txt --plan copied.txt").expect(0, "Valid: 13 jumps in 10 moves");
    page.click("#sheet");
    page.see("is saved as solution.svg");
    let when_saved = "timeout 30 sh -c 'until grep -qs \"</svg>\" tmp/solution.svg; do sleep 0.1; done'";
    page.dir
        .run(&format!("{when_saved}; cat tmp/solution.svg"))
        .expect(0, "Triangle of 15: 13 jumps in 10 moves. No plan has fewer moves.");

    // A link is no proof.
    page.new_tab(&link);
    page.see("Best solution so far: 10 moves.");
    assert_eq!(moves(&mut page), listed);
    page.click("#solve");
    page.see("13 jumps in 10 moves.");
    assert_eq!(moves(&mut page), listed);
}

fn undone_moves_outlast_a_reload(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.tap("d1 b1 a1 c1 f1 d1");
    page.click("#undo");
    page.reload();
    page.see("3 pegs left");
    let listed = "1. d1–b1 2. a1–c1 3. f1–d1";
    assert_eq!(moves(&mut page), listed);
    assert_eq!(page.value("document.querySelector('#moves [aria-current=step]').textContent"), "2. a1–c1");

    // A set-up with no change drops nothing.
    page.click("#edit-start");
    page.see("Set the start.");
    assert_eq!(page.value("document.querySelectorAll('#targets [aria-label$=on]').length"), 3);
    page.click("#done");
    page.see("3 pegs left");
    assert_eq!(moves(&mut page), listed);

    page.click("#undo");
    page.tap("f1 d1");
    page.see("This replaces the 2 moves that could be redone.");
    page.click("#actions button");
    page.see("4 pegs left");
    assert_eq!(moves(&mut page), listed);
    page.choose("#boards", "french");
    page.see("New game: French.");
    page.click("#actions button");
    page.see("4 pegs left");
    assert_eq!(moves(&mut page), listed);
}

fn a_doubtful_paste_shows_its_readings(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.click("#edit-text");
    page.see("Paste a diagram.");
    page.paste("0011100\n0011100\n1111111\n1110111\n1111111\n0011100\n0011100\n");
    page.click("#done");
    page.see("Which of these is it?");
    page.see("32 pegs on 33 holes");
    assert!(page.value("document.querySelectorAll('#readings svg').length").as_u64() > Some(1));
    page.value("[...document.querySelectorAll('#readings button')].find((one) => one.innerText.includes('on 33 holes')).id = 'it'");
    page.click("#it");
    page.see("32 pegs left");
    page.see(ALIVE);

    page.click("#edit-text");
    page.see("Paste a diagram.");
    page.paste("1101\n");
    page.click("#done");
    page.see("Guessed: ");
    page.click("#actions button");
    page.see("Which of these is it?");
}

fn a_solver_stops_and_comes_back(host: &mut Host) {
    let mut page = host.open("#board=triangle:5");
    page.see(ALIVE);
    host.stop_solver(&mut page);
    page.choose("#boards", "english");
    page.see("The solver cannot be reached.");
    page.until("document.getElementById('boards').value === 'triangle:5'");
    page.see(ALIVE);
    host.start_solver(&mut page);
    page.see("32 pegs left");
    page.see(ALIVE);
    assert_eq!(page.value("document.getElementById('outage').textContent"), "");
}

fn a_lost_game_shows_why_and_leads_to_one_that_can_be_won(host: &mut Host) {
    let mut page = host.with_text("XX.X\ngoal a1\n");
    page.see("This game cannot be won.");
    page.see("Every jump changes two of the blue holes or none");
    assert_eq!(page.value("document.querySelectorAll('#under .coloured').length"), 1);
    page.see("End on b1");
    page.click("#winnable");
    page.see("The start is the same, and the goal is new. Leave one peg, on b1.");
    page.see(ALIVE);
    page.value("history.back()");
    page.see("This game cannot be won.");
    page.click("#survey");
    page.see("2 of 4 starts can end with one peg.");

    page.new_tab(&format!("{}#board=rect:8x1&start=0.1&goal=5", host.address));
    page.see("No jump can raise that sum");
    assert_eq!(page.value("document.querySelectorAll('#over .number').length"), 8);
}

fn a_classic_keeps_its_conditions(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.choose("#boards", "classic:french-interchange");
    page.see("Peg A must end on g4. Peg B must end on a4.");
    page.reload();
    page.see(ALIVE);
    page.see("Peg A must end on g4.");
    assert_eq!(page.value("document.getElementById('boards').value"), "classic:french-interchange");
    assert!(page.value("document.querySelectorAll('#over .letter').length").as_u64() >= Some(2));
    page.choose("#boards", "classic:triangle-6");
    page.see("The last move must take 9 pegs or more.");
    page.click("#survey");
    page.see("3 of 21 starts can end with one peg, under this puzzle's conditions.");
    let menu = page.value(
        "[...document.querySelectorAll('#boards option')].map((option) => option.value).filter(Boolean)",
    );
    assert!(!elements(&menu).is_empty());
    for entry in elements(&menu) {
        let name = entry.as_str().unwrap();
        let request = match name.strip_prefix("classic:") {
            Some(classic) => json!({"classic": classic}),
            None => json!({"board": name}),
        };
        assert_eq!(page.value(&site::asking("board", &request))["name"], name);
    }
}

fn a_changed_game_is_named_so_and_tells_what_it_drops(host: &mut Host) {
    let shown_entry = "document.getElementById('boards').selectedOptions[0].text";
    let mut page = host.open("#board=hoppers");
    page.see("Pegs can jump diagonally.");
    page.click("#edit-start");
    page.see("12 pegs on 13 holes");
    page.tap("c1");
    page.click("#done");
    page.until(&format!("{shown_entry} === 'Hoppers, changed'"));

    // The arrow keys only go through the menu.
    page.value("document.getElementById('boards').focus()");
    page.press("ArrowDown ArrowDown");
    page.see("Press Enter to play French.");
    page.see("11 pegs left");
    page.press("Enter");
    page.see("36 pegs left");

    page.choose("#boards", "classic:triangle-6");
    page.see("The last move must take 9 pegs or more.");
    page.click("#edit-board");
    page.see("Draw a board.");
    page.click("#targets [aria-label$=off]");
    page.click("#done");
    page.see("No longer asked for: The last move must take 9 pegs or more.");
    assert_eq!(page.value(shown_entry), "Your board");
}

fn a_padded_diagram_is_offered_without_its_padding(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.click("#edit-text");
    page.paste("1,0,0,0\n1,0,0,0\n1,1,1,0\n1,1,1,1\n");
    page.click("#done");
    page.see("Guessed: ");
    page.click("#actions button");
    page.see("9 pegs on 10 holes, in six directions");
    assert!(page.value("document.querySelectorAll('#readings svg').length").as_u64() > Some(1));
}

/// Each line of the file has a link, and then what the page must show.
fn links_of_each_version_open(host: &mut Host) {
    let links = std::fs::read_to_string(root().join("crates/pegsat/tests/stored/links.txt")).unwrap();
    let mut page = host.open("#board=english&start=x");
    page.see("This link holds no game");
    for line in links.lines() {
        let (link, shown) = line.split_once(' ').unwrap();
        page.new_tab(&format!("{}{link}", host.address));
        for words in shown.split(" | ") {
            page.see(words);
        }
    }
}

fn a_graph_has_its_own_names(host: &mut Host) {
    let script = "</text><script>window.ran=1</script>";
    let image = "\"><img/src=x/onerror=window.ran=1>";
    let mut page = host.with_text(&format!(
        "holes a {script} {image} z\nedge a {script}\nedge {script} {image}\nedge {image} z\npegs a {script} z\n"
    ));
    page.see(ALIVE);
    page.click("#solve");
    page.see(&format!("a–{image}"));
    page.see("You have won!");
    page.click("#survey");
    page.see("starts can end with one peg");
    let found = page.value("[window.ran ?? 0, document.images.length, document.scripts.length, document.querySelectorAll('.label')[1].textContent]");
    assert_eq!(found, json!([0, 0, 1, script]));

    // Two jumps have the same ends here.
    page.new_tab(&format!("{}#text=edge+a+b%0Aedge+b+c%0Aedge+c+d%0Aedge+d+a%0Apegs+a+b+d", host.address));
    page.see(ALIVE);
    page.tap("a c");
    page.see("Which peg does it jump over?");
    page.tap("d");
    page.see("a over d to c");
}

#[test]
fn play_opens_with_the_puzzle_of_its_command_line() {
    let server = Server::play("p.txt --last-move 2 --prefix a1-c1", "XX.X.\ngoal e1\n");
    let mut page = Browser::open(Brand::Chromium, &format!("http://{}/", server.address));
    page.see("The last move must take 2 pegs or more.");
    page.see(ALIVE);
    page.tap("c1 e1");
    page.see("You have won!");
}

#[test]
fn the_site_is_small() {
    let bytes = run("for file in \"$SITE\"/*; do gzip < \"$file\"; done | wc -c").out;
    assert!((100_000..1_500_000).contains(&bytes.trim().parse::<u32>().unwrap()), "{bytes}");
}

#[test]
fn the_site_has_the_verdicts_of_hint() {
    let host = Host::new(HostKind::Site, Brand::Chromium);
    let mut random = fastrand::Rng::with_seed(0);
    let mut page = host.open(ROW);
    page.see(ALIVE);
    let mut all_verdicts = Vec::new();
    for board_name in ["english", "triangle:5", "hoppers", "cycle:10", "triangle:6", "square:6"] {
        let verdicts = compare_hints_along_a_game(&mut page, board_name, &mut random);
        assert!(verdicts.len() > 3);
        all_verdicts.extend(verdicts);
    }
    assert!(all_verdicts.contains(&"wins") && all_verdicts.contains(&"loses"));
}

/// Plays random jumps until none is left. In each position, the site and the command must give the same hint.
/// Gives the verdict on each jump that was compared.
fn compare_hints_along_a_game(
    page: &mut Browser,
    board_name: &str,
    random: &mut fastrand::Rng,
) -> Vec<&'static str> {
    let board = page.value(&site::asking("board", &json!({"board": board_name})));
    let mut played_ids: Vec<usize> = Vec::new();
    let mut played_names: Vec<String> = Vec::new();
    let mut verdicts = Vec::new();
    loop {
        let request = json!({"board": board_name, "goal": [], "played": played_ids});
        let on_site = page.value(&site::asking("hint", &request));
        let prefix = if played_names.is_empty() {
            String::new()
        } else {
            format!("--prefix '{}'", played_names.join(" "))
        };
        let command = format!("pegsat hint --board {board_name} --goal any --json {prefix}");
        let by_command = page.dir.run(&command).json();
        assert_eq!(on_site["status"], by_command["status"], "{command}");
        let options = on_site["options"].as_object().unwrap();
        assert_eq!(options.len(), elements(&by_command["options"]).len(), "{command}");
        for (id, result) in options {
            assert_ne!(result["status"], "unknown", "{command}: {id}");
            let verdict = if result["status"] == "solved" { "wins" } else { "loses" };
            let jump = site::jump_names(&board, id.parse().unwrap());
            assert_eq!(verdict_on(&by_command, jump), verdict, "{command}: {id}");
            verdicts.push(verdict);
        }
        let Some(id) = random.choice(options.keys()) else { return verdicts };
        let id = id.parse().unwrap();
        let [from, _, to] = site::jump_names(&board, id);
        played_ids.push(id);
        played_names.push(format!("{from}-{to}"));
    }
}

/// The verdict on one jump in the JSON of `pegsat hint`.
fn verdict_on<'a>(hint: &'a Value, jump: [&str; 3]) -> &'a Value {
    let [from, over, to] = jump;
    let is_jump = |option: &&Value| option["from"] == from && option["over"] == over && option["to"] == to;
    &elements(&hint["options"]).iter().find(is_jump).unwrap()["verdict"]
}
