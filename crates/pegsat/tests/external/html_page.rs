//! The HTML page, in headless Chromium.

use crate::browser::CHROMIUM;
use crate::run::TestDir;

/// Presses buttons and keys, and notes the page's status and the number of pegs drawn after each.
const DRIVER: &str = r#"<pre id="seen"></pre><script>
const note = () => { document.getElementById("seen").textContent += document.getElementById("status").textContent
  + " [" + (document.querySelector('#position .peg').getAttribute("d").split("M").length - 1) + "]\n"; };
const key = (key) => { window.dispatchEvent(new KeyboardEvent("keydown", {key})); note(); };
const click = (selector) => { document.querySelector(selector).click(); note(); };
note(); key("ArrowLeft"); key("ArrowRight"); click('#next'); click('#back'); key("End"); key("ArrowRight"); click('#first');
click("li:nth-child(3) button"); key("Home"); click('#play'); setTimeout(note, 1500); setTimeout(note, 9000);
</script>"#;

#[test]
fn the_page_steps_and_plays() {
    let dir = TestDir::new();
    dir.feed("pegsat verify --board rect:6x1 --empty b1 --plan - --html p.html", "d1-b1 f1-d1 a1-c1 d1-b1")
        .expect(0, "Valid");
    let page = dir.read("p.html");
    assert!(!page.contains("http") && !page.contains("src="), "the page needs nothing outside it");
    dir.write("driven.html", page + DRIVER);
    let chromium = format!("{CHROMIUM} --virtual-time-budget=10000 --dump-dom file://$PWD/driven.html");
    let first = "Move 1 of 4: d1-b1 (5 pegs) [5]";
    let second = "Move 2 of 4: f1-d1 (4 pegs) [4]";
    let third = "Move 3 of 4: a1-c1 (3 pegs) [3]";
    let end = "Finished: 1 peg left [1]";
    let expected = [first, first, second, third, second, end, end, first, third, first, first, second, end];
    dir.run(&chromium).expect(0, &format!("<pre id=\"seen\">{}\n</pre>", expected.join("\n")));
}
