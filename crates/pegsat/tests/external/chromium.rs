//! Headless Chromium, driven through the pipes of its debugging protocol with real clicks, touches and keys.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout};
use std::time::Duration;

use serde_json::{Value, json};

use crate::run::TestDir;

/// Chromium refuses to run as root with its sandbox.
pub const CHROMIUM: &str = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --user-data-dir=profile $([ $(id -u) = 0 ] && echo --no-sandbox)";

/// Keeps the page's workers at hand, so that a test can end them and refuse new ones.
const WORKERS: &str = "window.workers = []; window.Worker = class extends Worker { constructor(script) { \
    if (window.isRefusing) throw new Error('refused'); super(script); workers.push(this); } }";

/// The size of a phone's screen, on which each tab opens.
const PHONE_WIDTH: u32 = 390;
const PHONE_HEIGHT: u32 = 844;
/// Only one call is ever waiting for its reply, so all have the same ID.
const CALL_ID: u32 = 1;
/// How often a condition is tried before the test fails.
const POLLS: usize = 3000;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
/// Two clicks that are closer than this many pixels may be taken for a double click.
const DOUBLE_CLICK_DISTANCE: f64 = 20.0;
/// They are not if this much time lies between them.
const DOUBLE_CLICK_TIME: Duration = Duration::from_millis(500);

/// A place on the screen, in pixels.
#[derive(Clone, Copy)]
struct ScreenPoint {
    x: f64,
    y: f64,
}

pub struct Browser {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// The protocol's ID for the current tab. `None` while calls go to the browser itself.
    session: Option<Value>,
    /// The address of each request that its pages have made.
    pub requests: Vec<String>,
    last_click: Option<ScreenPoint>,
    pub dir: TestDir,
}

impl Browser {
    /// Opens an address on a screen as wide as a phone's.
    pub fn open(address: &str) -> Self {
        let dir = TestDir::new();
        let line = format!("exec {CHROMIUM} --remote-debugging-pipe 3<&0 4>&1 > /dev/null 2>&1");
        let mut child = dir.shell(&line).spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self { child, replies, session: None, requests: Vec::new(), last_click: None, dir };
        let downloads = json!({"behavior": "allow", "downloadPath": browser.dir.path("tmp")});
        browser.call("Browser.setDownloadBehavior", &downloads);
        browser.call(
            "Browser.grantPermissions",
            &json!({"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]}),
        );
        browser.new_tab(address);
        browser
    }

    pub fn new_tab(&mut self, address: &str) {
        self.session = None;
        let target = self.call("Target.createTarget", &json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", &attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            self.call(&format!("{domain}.enable"), &json!({}));
        }
        self.call("Page.addScriptToEvaluateOnNewDocument", &json!({"source": WORKERS}));
        self.resize(PHONE_WIDTH, PHONE_HEIGHT);
        self.call("Page.navigate", &json!({"url": address}));
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        let screen = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": true});
        self.call("Emulation.setDeviceMetricsOverride", &screen);
    }

    /// Calls a method of the protocol, and gives its result. An exception that the page has not caught fails the test.
    fn call(&mut self, method: &str, parameters: &Value) -> Value {
        let mut message = json!({"id": CALL_ID, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        write!(self.child.stdin.as_ref().unwrap(), "{message}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            assert!(self.replies.read_until(0, &mut bytes).unwrap() > 0, "Chromium has ended");
            let mut reply: Value = serde_json::from_slice(&bytes[..bytes.len() - 1]).unwrap();
            assert_ne!(reply["method"], "Runtime.exceptionThrown", "{reply}");
            if reply["method"] == "Network.requestWillBeSent" {
                self.requests.extend(reply["params"]["request"]["url"].as_str().map(str::to_owned));
            } else if reply["id"] == CALL_ID {
                return reply["result"].take();
            }
        }
    }

    /// Runs a script in the page, and gives its value.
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
        for _ in 0..POLLS {
            if self.value(condition) == true {
                return;
            }
            std::thread::sleep(POLL_INTERVAL);
        }
        panic!("{condition} does not come true: {}", self.text("document.body.innerText"));
    }

    /// Waits until the page shows some words. The page must never speak of the command or of its flags.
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

    /// Scrolls an element into view, and gives its centre.
    #[track_caller]
    fn scroll_to(&mut self, selector: &str) -> ScreenPoint {
        let centre = self.value(&format!("{{ const target = document.querySelector({selector:?}); target.scrollIntoView({{block: 'center'}}); \
            const box = target.getBoundingClientRect(); box.width ? [box.x + box.width / 2, box.y + box.height / 2] : null }}"));
        let Ok([x, y]) = serde_json::from_value::<[f64; 2]>(centre) else {
            panic!("the page shows no {selector}")
        };
        ScreenPoint { x, y }
    }

    /// Clicks an element several times in quick succession.
    #[track_caller]
    pub fn clicks(&mut self, selector: &str, times: usize) {
        let ScreenPoint { x, y } = self.scroll_to(selector);
        // The first of these clicks must not count as the second half of a double click.
        if self.last_click.is_some_and(|last| (x - last.x).hypot(y - last.y) < DOUBLE_CLICK_DISTANCE) {
            std::thread::sleep(DOUBLE_CLICK_TIME);
        }
        self.last_click = Some(ScreenPoint { x, y });
        for count in 1..=times {
            for kind in ["mousePressed", "mouseReleased"] {
                let click = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": count});
                self.call("Input.dispatchMouseEvent", &click);
            }
        }
    }

    #[track_caller]
    pub fn click(&mut self, selector: &str) {
        self.clicks(selector, 1);
    }

    /// Clicks some holes, by their names.
    #[track_caller]
    pub fn tap(&mut self, holes: &str) {
        for hole in holes.split(' ') {
            self.click(&format!("[aria-label^='{hole},']"));
        }
    }

    /// Drags a finger from one hole to another, in one stride.
    #[track_caller]
    pub fn drag(&mut self, from: &str, to: &str) {
        let script = format!(
            "[{from:?}, {to:?}].map((name) => document.querySelector(`[aria-label^='${{name}},']`).getBoundingClientRect())\
            .map((box) => ({{x: box.x + box.width / 2, y: box.y + box.height / 2}}))"
        );
        self.scroll_to("#board");
        let [start, end]: [Value; 2] = serde_json::from_value(self.value(&script)).unwrap();
        for (kind, points) in
            [("touchStart", json!([start])), ("touchMove", json!([end])), ("touchEnd", json!([]))]
        {
            self.call("Input.dispatchTouchEvent", &json!({"type": kind, "touchPoints": points}));
        }
    }

    /// Presses some keys, whose names have spaces between them.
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

    /// Chooses a value in a `select` element.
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
