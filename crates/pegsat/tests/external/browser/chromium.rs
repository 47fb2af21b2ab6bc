//! Headless Chromium, driven through the pipes of its debugging protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout};

use serde_json::{Value, json};

use super::{CALL_ID, Driver, ScreenPoint};
use crate::run::TestDir;

/// Chromium refuses to run as root with its sandbox.
pub const CHROMIUM: &str = "chromium --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
    --disable-component-update --disable-sync --user-data-dir=profile $([ $(id -u) = 0 ] && echo --no-sandbox)";

pub(super) struct Chromium {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// The protocol's ID for the current tab. `None` while calls go to the browser itself.
    session: Option<Value>,
    requests: Vec<String>,
}

impl Chromium {
    pub(super) fn start(dir: &TestDir) -> Self {
        let line = format!("exec {CHROMIUM} --remote-debugging-pipe 3<&0 4>&1 > /dev/null 2>&1");
        let mut child = dir.shell(&line).spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut chromium = Self { child, replies, session: None, requests: Vec::new() };
        let downloads = json!({"behavior": "allow", "downloadPath": dir.path("tmp")});
        chromium.call("Browser.setDownloadBehavior", &downloads);
        let permissions = json!({"permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]});
        chromium.call("Browser.grantPermissions", &permissions);
        chromium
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
}

impl Driver for Chromium {
    fn new_tab(&mut self, preload: &str) {
        self.session = None;
        let target = self.call("Target.createTarget", &json!({"url": "about:blank"}));
        let attach = json!({"targetId": target["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", &attach)["sessionId"].take());
        for domain in ["Page", "Runtime", "Network"] {
            self.call(&format!("{domain}.enable"), &json!({}));
        }
        self.call("Page.addScriptToEvaluateOnNewDocument", &json!({"source": preload}));
    }

    fn navigate(&mut self, address: &str) {
        self.call("Page.navigate", &json!({"url": address}));
    }

    fn reload(&mut self) {
        self.call("Page.reload", &json!({}));
    }

    fn resize(&mut self, width: u32, height: u32) {
        let screen = json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": true});
        self.call("Emulation.setDeviceMetricsOverride", &screen);
    }

    fn evaluate(&mut self, script: &str) -> Value {
        let script = json!({"expression": script, "returnByValue": true, "awaitPromise": true});
        self.call("Runtime.evaluate", &script)["result"]["value"].take()
    }

    fn click(&mut self, ScreenPoint { x, y }: ScreenPoint, times: usize) {
        for count in 1..=times {
            for kind in ["mousePressed", "mouseReleased"] {
                let click = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": count});
                self.call("Input.dispatchMouseEvent", &click);
            }
        }
    }

    fn drag(&mut self, from: ScreenPoint, to: ScreenPoint) {
        let finger = |ScreenPoint { x, y }| json!([{"x": x, "y": y}]);
        for (kind, points) in
            [("touchStart", finger(from)), ("touchMove", finger(to)), ("touchEnd", json!([]))]
        {
            self.call("Input.dispatchTouchEvent", &json!({"type": kind, "touchPoints": points}));
        }
    }

    fn press(&mut self, key: &str) {
        let text = if key == "Enter" { "\r" } else { "" };
        // A menu goes by the key's code, and not by its name.
        let code = if key == "ArrowDown" { 40 } else { 0 };
        let event = json!({"type": "keyDown", "key": key, "text": text, "windowsVirtualKeyCode": code});
        self.call("Input.dispatchKeyEvent", &event);
    }

    fn requests(&self) -> &[String] {
        &self.requests
    }
}

impl Drop for Chromium {
    fn drop(&mut self) {
        // It ends when its pipe is closed.
        self.child.wait().unwrap();
    }
}
