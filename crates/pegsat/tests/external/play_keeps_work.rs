//! Every game and set-up that the player has made can still be reached, whatever the solver or the browser does.

use fastrand::Rng;
use pegsat_oracle::seeds;
use serde_json::Value;

use crate::browser::{Brand, Browser};
use crate::host::{ALIVE, Host, HostKind, ROW, moves, on_both};
use crate::run::elements;

on_both!(
    in_chromium, Chromium:
    a_win_by_hand_is_kept_and_may_be_the_best
    going_back_needs_no_solver
    random_actions_lose_no_work
);

fn a_win_by_hand_is_kept_and_may_be_the_best(host: &mut Host) {
    let mut page = host.open("#board=triangle:5");
    page.see(ALIVE);
    let found = page.dir.run("pegsat search --board triangle:5 --order most-jumps --json").json();
    for jump in elements(&found["jumps"]) {
        page.tap(&format!("{} {}", jump[0].as_str().unwrap(), jump[1].as_str().unwrap()));
    }
    page.see("You have won!");
    page.see("11 moves");
    let by_hand = moves(&mut page);
    page.click("#shorten");
    page.see("It is proved that none has fewer.");
    page.see("A shorter solution is listed in place of your moves.");
    let link = page.text("location.href");
    page.click("#actions button");
    assert_eq!(moves(&mut page), by_hand);

    // This link has the shortest solution ahead, and a longer one as its best.
    let longer = page.text("import('./state.js').then(({state}) => state.line.join('.'))");
    let (shortest, _) = link.split_once("&best=").unwrap();
    page.new_tab(&format!("{shortest}&best={longer}&v=2"));
    page.see("Best solution so far: 10 moves.");
}

fn going_back_needs_no_solver(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.tap("d1 b1");
    page.choose("#boards", "triangle:5");
    page.see("14 pegs left");
    page.reload();
    page.see(ALIVE);
    host.stop_solver(&mut page);
    page.value("history.back()");
    page.see("4 pegs left");
    page.tap("a1 c1");
    page.press("u");
    page.tap("f1 d1");
    page.click("#actions button");
    assert_eq!(moves(&mut page), "1. d1–b1 2. a1–c1");
    page.value("dispatchEvent(new KeyboardEvent('keydown', {key: 'Z', ctrlKey: true, shiftKey: true}))");
    page.see("3 pegs left");
}

#[test]
fn a_browser_that_refuses_to_change_its_history_costs_nothing() {
    let host = Host::new(HostKind::Play, Brand::Firefox);
    let mut page = host.open(ROW);
    page.see(ALIVE);
    page.value(
        "for (const name of ['pushState', 'replaceState']) { const change = history[name].bind(history); \
         history[name] = (...all) => { if (window.isLimited) throw new DOMException('', 'SecurityError'); change(...all) } }; \
         window.isLimited = true",
    );
    page.click("#edit-text");
    page.paste("XX.X\n");
    page.click("#done");
    page.see("3 pegs left");
    page.value("window.isLimited = false");
    page.until("location.hash.startsWith('#text=')");
    page.value("history.back()");
    page.see("5 pegs left");
}

/// The actions of one seed.
const ACTIONS: usize = 120;
/// The buttons that are pressed at random, if they are shown.
const BUTTONS: [&str; 17] = [
    "#undo",
    "#undo",
    "#restart",
    "#shorten",
    "#list-best",
    "#rescue",
    "#winnable",
    "#edit-start",
    "#edit-goal",
    "#edit-board",
    "#edit-text",
    "#done",
    "#done",
    "#cancel",
    "#clear",
    "#survey",
    "#actions button",
];

/// The player's work on the board, as a script's value: the puzzle and its moves, and the edits of any set-up.
const WORK: &str = "Promise.all([import('./state.js'), import('./draft.js')]).then(([{state}, {editsOf, hasWork}]) => \
    ({puzzle: state.board.text, line: state.line.map((id) => id + '.').join(''), \
      setUp: state.draft && hasWork(state.draft) ? editsOf(state.draft) : null}))";

/// Plays at random, and after each action that changes the player's work holds on to what is there.
fn random_actions_lose_no_work(host: &mut Host) {
    let mut eventful_seeds = 0;
    for seed in seeds(2) {
        let random = &mut Rng::with_seed(seed);
        let mut page = host.open("#board=triangle:5");
        host.start_solver(&mut page);
        page.reload();
        page.see(ALIVE);
        let mut made: Vec<Value> = Vec::new();
        // A set-up that is done may become a game at any moment, when the solver answers.
        let mut is_done = false;
        for _ in 0..ACTIONS {
            let before = page.value(WORK);
            let has_set_up = !before["setUp"].is_null();
            is_done &= has_set_up;
            let effect = act(host, &mut page, random);
            let after = page.value(WORK);
            let has_left_set_up = has_set_up && !is_done && after["setUp"] != before["setUp"];
            match effect {
                Effect::Jump => made.push(after),
                Effect::Done => is_done = true,
                Effect::MayDropSetUp if has_left_set_up => made.push(before),
                Effect::MayDropSetUp | Effect::Other => {}
            }
        }
        host.stop_solver(&mut page);
        let reachable = reachable_work(&mut page);
        if made.len() > 10 && reachable.len() > 3 {
            eventful_seeds += 1;
        }
        for work in &made {
            assert!(reachable.iter().any(|kept| includes(kept, work)), "seed {seed}: {work} is lost");
        }
    }
    assert!(2 * eventful_seeds >= seeds(2).count());
}

/// What an action means for the player's work.
enum Effect {
    /// It has added a jump.
    Jump,
    /// It asks for the game that any set-up makes.
    Done,
    /// It may leave a set-up, or clear it.
    MayDropSetUp,
    Other,
}

fn act(host: &mut Host, page: &mut Browser, random: &mut Rng) -> Effect {
    let choice = random.usize(..1000);
    match random.u8(..20) {
        0 => host.stop_solver(page),
        1 | 2 => host.start_solver(page),
        3 => {
            page.value("history.length > 3 && navigation.currentEntry.index > 0 && navigation.back().finished.then(() => 0, () => 0)");
            return Effect::MayDropSetUp;
        }
        4 => {
            page.choose("#boards", random.choice(["triangle:5", "hoppers", "cycle:10"]).unwrap());
            return Effect::MayDropSetUp;
        }
        5..=12 => {
            let played = page.value(&format!(
                "Promise.all(['state', 'rules', 'input-board'].map((name) => import(`./${{name}}.js`))).then(([{{state, played}}, rules, {{activate}}]) => {{ \
                 const pick = (list) => list[{choice} % list.length]; \
                 if (state.draft || state.survey) return activate({choice} % document.getElementById('targets').children.length), false; \
                 const jump = state.board.jumps[pick(rules.legal(state.board, rules.pegsAfter(state.board, played())))]; \
                 return Boolean(jump) && (activate(jump[0]), activate(jump[2]), true) }})"
            ));
            return if played == true { Effect::Jump } else { Effect::Other };
        }
        13 => {
            let text = format!("XX.X{}", ".X".repeat(choice % 7));
            page.value(&format!("{{ const field = document.getElementById('text'); \
                if (field.checkVisibility()) {{ field.value = {text:?}; field.dispatchEvent(new Event('input')) }} }}"));
        }
        _ => {
            let button = random.choice(BUTTONS).unwrap();
            page.value(&format!("{{ const button = document.querySelector({button:?}); button?.checkVisibility() && button.click() }}"));
            return match button {
                "#cancel" | "#clear" | "#survey" => Effect::MayDropSetUp,
                "#done" => Effect::Done,
                _ => Effect::Other,
            };
        }
    }
    Effect::Other
}

/// The work on the board, and that of each earlier game, as the page's buttons bring it back.
fn reachable_work(page: &mut Browser) -> Vec<Value> {
    let mut reachable = vec![page.value(WORK)];
    page.value("document.getElementById('earlier').open = true");
    page.until("document.getElementById('earlier').hidden || document.querySelector('#earlier-games button') !== null");
    let count = page.value("document.querySelectorAll('#earlier-games button').length").as_u64().unwrap();
    // The game that leaves the board becomes the newest, so the oldest is another one each time.
    for _ in 0..=count {
        page.value("document.querySelector('#earlier-games li:last-child button')?.click()");
        reachable.push(page.value(WORK));
    }
    reachable
}

fn includes(kept: &Value, work: &Value) -> bool {
    if work["setUp"].is_null() {
        kept["puzzle"] == work["puzzle"]
            && kept["line"].as_str().unwrap().starts_with(work["line"].as_str().unwrap())
    } else {
        kept["setUp"] == work["setUp"]
    }
}
