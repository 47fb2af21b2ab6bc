//! Headless Chromium, driven through the pipes of its debugging protocol with real clicks, touches and keys.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout};
use std::time::Duration;

use serde_json::{Value, json};

use crate::run::Desk;

/// Chromium refuses to run as root with its sandbox.
pub const CHROMIUM: &str = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --user-data-dir=profile $([ $(id -u) = 0 ] && echo --no-sandbox)";

/// Keeps the page's workers at hand, so that a test can end them and refuse new ones.
const WORKERS: &str = "window.workers = []; window.Worker = class extends Worker { constructor(script) { \
    if (window.isRefusing) throw new Error('refused'); super(script); workers.push(this); } }";

pub struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    session: Value,
    /// The address of each request that its pages have made.
    pub requests: Vec<String>,
    /// Where the last button was clicked.
    clicked: [f64; 2],
    pub desk: Desk,
}

impl Browser {
    /// Opens an address on a screen as wide as a phone's.
    pub fn open(address: &str) -> Self {
        let desk = Desk::new();
        let line = format!("exec {CHROMIUM} --remote-debugging-pipe 3<&0 4>&1 > /dev/null 2>&1");
        let mut child = desk.shell(&line).spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser =
            Self { child, replies, session: Value::Null, requests: Vec::new(), clicked: [-99.0; 2], desk };
        let downloads = json!({"behavior": "allow", "downloadPath": browser.desk.path("tmp")});
        browser.call("Browser.setDownloadBehavior", &downloads);
        browser.call(
            "Browser.grantPermissions",
            &json!({"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]}),
        );
        browser.new_tab(address);
        browser
    }

    pub fn new_tab(&mut self, address: &str) {
        self.session = Value::Null;
        let target = self.call("Target.createTarget", &json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        self.session = self.call("Target.attachToTarget", &attach)["sessionId"].take();
        for domain in ["Page", "Runtime", "Network"] {
            self.call(&format!("{domain}.enable"), &json!({}));
        }
        self.call("Page.addScriptToEvaluateOnNewDocument", &json!({"source": WORKERS}));
        self.resize(390, 844);
        self.call("Page.navigate", &json!({"url": address}));
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let screen = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": true});
        self.call("Emulation.setDeviceMetricsOverride", &screen);
    }

    /// An exception that the page has not caught fails the test.
    fn call(&mut self, method: &str, parameters: &Value) -> Value {
        let mut message = json!({"id": 1, "method": method, "params": parameters});
        if !self.session.is_null() {
            message["sessionId"] = self.session.clone();
        }
        write!(self.child.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            assert!(self.replies.read_until(0, &mut bytes).unwrap() > 0, "Chromium has ended");
            let mut reply: Value = serde_json::from_slice(&bytes[..bytes.len() - 1]).unwrap();
            assert_ne!(reply["method"], "Runtime.exceptionThrown", "{reply}");
            if reply["method"] == "Network.requestWillBeSent" {
                self.requests.extend(reply["params"]["request"]["url"].as_str().map(str::to_owned));
            } else if reply["id"] == 1 {
                return reply["result"].take();
            }
        }
    }

    pub fn value(&mut self, script: &str) -> Value {
        let script = json!({"expression": script, "returnByValue": true, "awaitPromise": true});
        self.call("Runtime.evaluate", &script)["result"]["value"].take()
    }

    pub fn text(&mut self, script: &str) -> String {
        self.value(script).as_str().unwrap_or_default().to_owned()
    }

    /// Waits until a condition holds in the page.
    #[track_caller]
    pub fn until(&mut self, condition: &str) {
        for _ in 0..3000 {
            if self.value(condition) == true {
                return;
            }
            std::thread::sleep(Duration::from_millis(20));
        }
        panic!("{condition} does not come true: {}", self.text("document.body.innerText"));
    }

    /// Waits until the page shows some words. It must have none of the command line.
    #[track_caller]
    pub fn see(&mut self, words: &str) {
        self.until(&format!("document.body?.innerText.includes({})", json!(words)));
        let text = self.text("document.body.innerText");
        assert!(!text.contains("--") && !text.contains("pegsat "), "{text}");
    }

    /// Loads the page again, so that the address alone must bring the game back.
    pub fn reload(&mut self) {
        self.value("document.body.hidden = true");
        self.call("Page.reload", &json!({}));
        self.until("document.body?.hidden === false");
    }

    #[track_caller]
    fn place(&mut self, selector: &str) -> [f64; 2] {
        let place = self.value(&format!("{{ const target = document.querySelector({selector:?}); target.scrollIntoView({{block: 'center'}}); \
            const box = target.getBoundingClientRect(); box.width ? [box.x + box.width / 2, box.y + box.height / 2] : null }}"));
        serde_json::from_value(place).unwrap_or_else(|_| panic!("the page shows no {selector}"))
    }

    /// Clicks so many times at once.
    #[track_caller]
    pub fn clicks(&mut self, selector: &str, times: usize) {
        let [x, y] = self.place(selector);
        // This is to be no second half of a double click.
        if (x - self.clicked[0]).hypot(y - self.clicked[1]) < 20.0 {
            std::thread::sleep(Duration::from_millis(500));
        }
        self.clicked = [x, y];
        for (count, kind) in (1..=times).flat_map(|count| [(count, "mousePressed"), (count, "mouseReleased")])
        {
            let click = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": count});
            self.call("Input.dispatchMouseEvent", &click);
        }
    }

    #[track_caller]
    pub fn click(&mut self, selector: &str) {
        self.clicks(selector, 1);
    }

    /// Clicks some holes, by their names.
    #[track_caller]
    pub fn tap(&mut self, holes: &str) {
        holes.split(' ').for_each(|hole| self.click(&format!("[aria-label^='{hole},']")));
    }

    /// Drags a finger from one hole to another, in one stride.
    #[track_caller]
    pub fn drag(&mut self, from: &str, to: &str) {
        let script = format!(
            "[{from:?}, {to:?}].map((name) => document.querySelector(`[aria-label^='${{name}},']`).getBoundingClientRect())\
            .map((box) => ({{x: box.x + box.width / 2, y: box.y + box.height / 2}}))"
        );
        self.place("#board");
        let ends = self.value(&script);
        for (kind, points) in
            [("touchStart", json!([ends[0]])), ("touchMove", json!([ends[1]])), ("touchEnd", json!([]))]
        {
            self.call("Input.dispatchTouchEvent", &json!({"type": kind, "touchPoints": points}));
        }
    }

    pub fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            let text = if key == "Enter" { "\r" } else { "" };
            self.call("Input.dispatchKeyEvent", &json!({"type": "keyDown", "key": key, "text": text}));
        }
    }

    /// Puts text into the field that has the focus.
    pub fn paste(&mut self, text: &str) {
        self.call("Input.insertText", &json!({"text": text}));
    }

    pub fn choose(&mut self, menu: &str, value: &str) {
        self.value(&format!("{{ const menu = document.querySelector({menu:?}); menu.value = {value:?}; menu.dispatchEvent(new Event('change')) }}"));
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // It ends when its pipe is closed.
        self.child.wait().unwrap();
    }
}
