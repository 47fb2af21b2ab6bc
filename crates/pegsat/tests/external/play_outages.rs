//! What the page says and does while it has no solver.

use crate::browser::Brand;
use crate::host::{ALIVE, Host, HostKind, ROW, on_both};

on_both!(in_chromium, Chromium: a_set_up_waits_for_the_solver_and_its_latest_edits_count);

fn a_set_up_waits_for_the_solver_and_its_latest_edits_count(host: &mut Host) {
    let mut page = host.open(ROW);
    page.see(ALIVE);
    host.stop_solver(&mut page);
    page.click("#edit-start");
    page.tap("f1");
    page.click("#done");
    page.see("Your set-up waits for it.");
    page.tap("e1");
    host.start_solver(&mut page);
    page.see("3 pegs left");
}

#[test]
fn a_suspended_server_is_named() {
    let host = Host::new(HostKind::Play, Brand::Chromium);
    let mut page = host.open(ROW);
    page.see(ALIVE);
    host.signal("STOP");
    page.choose("#boards", "triangle:5");
    page.see("may have been suspended");
    host.signal("CONT");
    page.see("14 pegs left");
}

#[test]
fn the_site_says_why_it_cannot_start() {
    let host = Host::new(HostKind::Site, Brand::Chromium);
    let mut page = host.open(ROW);
    let hanging = "window.fetch = (_, {signal}) => new Promise((_, fail) => signal.onabort = () => fail(signal.reason))";
    for (script, cause) in [
        ("delete window.WebAssembly", "This browser has no WebAssembly"),
        ("WebAssembly.validate = () => false", "has no vector instructions"),
        (hanging, "Its download has stalled."),
    ] {
        page.new_tab_with(&host.address, script);
        page.see(cause);
        page.see("The game cannot begin without the solver.");
    }
    page.new_tab(&format!("file://{}/index.html", std::env::var("SITE").unwrap()));
    page.see("A browser does not run it from a file.");
}

#[test]
fn a_time_out_can_be_tried_again() {
    let host = Host::new(HostKind::Play, Brand::Chromium);
    let mut page = host.open(ROW);
    let undecided_at_first = r#"const send = fetch; window.fetch = async (path, request) =>
        path === "api/hint" && !JSON.parse(request.body).retries
            ? new Response('{"status": "unknown", "options": {}}\n')
            : send(path, request)"#;
    page.new_tab_with(&host.address, undecided_at_first);
    page.see("Too hard to tell in the time allowed.");
    page.click("#retry");
    page.see(ALIVE);
}
