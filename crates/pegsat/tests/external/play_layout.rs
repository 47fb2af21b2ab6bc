//! Nothing on the page moves under the pointer, and the task stays in view.

use serde_json::Value;

use crate::browser::{Brand, Browser};
use crate::host::{ALIVE, Host, HostKind};

/// Where the board and the buttons are on the page.
fn places(page: &mut Browser) -> Value {
    page.value(
        "['#board', '#undo', '#restart', '.pair', '#copy', '#moves'].map((selector) => { \
         const box = document.querySelector(selector).getBoundingClientRect(); \
         return [box.x, box.y + scrollY, box.width].map(Math.round) })",
    )
}

#[test]
fn the_board_and_the_buttons_stay_where_they_are() {
    let host = Host::new(HostKind::Play, Brand::Chromium);
    let mut page = host.open("");
    for (width, height) in [(320, 568), (390, 844), (1280, 800)] {
        page.new_tab(&format!("{}#board=english", host.address));
        page.resize(width, height);
        page.see(ALIVE);
        let lowest = page.value("document.querySelector('.pair').getBoundingClientRect().bottom");
        assert!(lowest.as_f64() <= Some(height.into()), "the next button is at {lowest} of {height}");
        page.value("document.body.style.fontFamily = 'DejaVu Sans, Verdana'");
        let first = places(&mut page);
        for (holes, words) in [
            ("c1", "The peg on c1 has no jump."),
            ("d4", "The peg on c1 cannot jump to d4."),
            ("d2 d4 d5 d3 b4 d4 e4 c4 g4 e4 d7 d5", "lost it."),
        ] {
            page.tap(holes);
            page.see(words);
            assert_eq!(places(&mut page), first, "{width}: {words}");
        }
        page.press("u u h");
        page.tap("f4 d4");
        page.press("h");
        assert_eq!(places(&mut page), first, "{width}");
    }
}

#[test]
fn a_sheet_grows_only_when_it_is_asked_to() {
    let host = Host::new(HostKind::Play, Brand::Chromium);
    let mut page = host.open("#board=triangle:5");
    page.see(ALIVE);
    page.click("#edit-board");
    let sheet = "document.getElementById('board').getAttribute('viewBox')";
    let first = page.value(sheet);
    page.click("#targets circle");
    page.see("on 16 holes");
    assert_eq!(page.value(sheet), first);
    page.click("#enlarge");
    assert_ne!(page.value(sheet), first);
}

#[test]
fn a_lost_game_keeps_its_task_and_its_marks() {
    let host = Host::new(HostKind::Play, Brand::Chromium);
    let mut page = host.with_text("XX......\ngoal f1\ncarry a1:f1\n");
    page.see("cannot be won");
    page.see("Peg A must end on f1.");
    page.until("document.getElementById('why').textContent !== ''");
    assert_eq!(page.value("document.querySelectorAll('#over .letter').length"), 2);
}
