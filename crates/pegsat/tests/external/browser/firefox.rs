//! Headless Firefox, driven through `WebDriver BiDi`.

use std::io::{BufRead, BufReader};
use std::net::TcpStream;
use std::process::Child;

use serde_json::{Map, Value, json};
use tungstenite::WebSocket;

use super::{CALL_ID, Driver, ScreenPoint};
use crate::run::TestDir;

pub(super) struct Firefox {
    child: Child,
    socket: WebSocket<TcpStream>,
    /// The protocol's ID for the current tab.
    tab: Value,
    requests: Vec<String>,
}

impl Firefox {
    pub(super) fn start(dir: &TestDir) -> Self {
        let preferences = [
            ("browser.download.folderList", json!(2)),
            ("browser.download.dir", json!(dir.path("tmp"))),
            ("browser.download.alwaysOpenPanel", json!(false)),
            ("dom.events.testing.asyncClipboard", json!(true)),
            ("ui.useOverlayScrollbars", json!(1)),
        ];
        std::fs::create_dir(dir.path("profile")).unwrap();
        dir.write(
            "profile/user.js",
            preferences.map(|(name, value)| format!("user_pref({name:?}, {value});\n")).concat(),
        );
        let line = "HOME=$PWD exec firefox-esr --headless --profile profile --remote-debugging-port 0 2>&1";
        let mut child = dir.shell(line).spawn().unwrap();
        let mut log = BufReader::new(child.stdout.take().unwrap()).lines().map_while(Result::ok);
        let address = log
            .find_map(|line| Some(line.split_once("ws://")?.1.to_owned()))
            .expect("Firefox has not started");
        // Firefox would wait for a full pipe.
        std::thread::spawn(move || log.count());
        let stream = TcpStream::connect(&address).unwrap();
        let (socket, _) = tungstenite::client(format!("ws://{address}/session"), stream).unwrap();
        let mut firefox = Self { child, socket, tab: Value::Null, requests: Vec::new() };
        firefox.call("session.new", &json!({"capabilities": {}}));
        firefox
            .call("session.subscribe", &json!({"events": ["log.entryAdded", "network.beforeRequestSent"]}));
        firefox
    }

    /// Calls a method of the protocol, and gives its result. An exception that the page has not caught fails the test.
    fn call(&mut self, method: &str, parameters: &Value) -> Value {
        let message = json!({"id": CALL_ID, "method": method, "params": parameters});
        self.socket.send(message.to_string().into()).unwrap();
        loop {
            let mut reply: Value = serde_json::from_slice(&self.socket.read().unwrap().into_data()).unwrap();
            let event = &reply["params"];
            assert!(event["type"] != "javascript" || event["level"] != "error", "{reply}");
            if reply["method"] == "network.beforeRequestSent" && event["context"] == self.tab {
                self.requests.extend(event["request"]["url"].as_str().map(str::to_owned));
            } else if reply["id"] == CALL_ID {
                // A script may come while the page is loading.
                assert!(reply["type"] == "success" || method == "script.evaluate", "{method}: {reply}");
                return reply["result"].take();
            }
        }
    }

    fn perform(&mut self, source: &Value) {
        self.call("input.performActions", &json!({"context": self.tab, "actions": [source]}));
    }

    fn point(&mut self, kind: &str, actions: &[Value]) {
        self.perform(
            &json!({"type": "pointer", "id": kind, "parameters": {"pointerType": kind}, "actions": actions}),
        );
    }
}

fn move_to(ScreenPoint { x, y }: ScreenPoint) -> Value {
    json!({"type": "pointerMove", "x": x.round() as i32, "y": y.round() as i32})
}

fn button(action: &str) -> Value {
    json!({"type": action, "button": 0})
}

/// A script's value as plain JSON. The protocol gives each part with its type.
fn plain(typed: &Value) -> Value {
    let parts = typed["value"].as_array().into_iter().flatten();
    match typed["type"].as_str() {
        Some("array") => parts.map(plain).collect(),
        Some("object") => {
            let field = |pair: &Value| (pair[0].as_str().unwrap().to_owned(), plain(&pair[1]));
            parts.map(field).collect::<Map<_, _>>().into()
        }
        _ => typed["value"].clone(),
    }
}

impl Driver for Firefox {
    fn new_tab(&mut self, preload: &str) {
        self.tab = self.call("browsingContext.create", &json!({"type": "tab"}))["context"].take();
        let script = json!({"functionDeclaration": format!("() => {{ {preload} }}"), "contexts": [self.tab]});
        self.call("script.addPreloadScript", &script);
    }

    fn navigate(&mut self, address: &str) {
        self.call(
            "browsingContext.navigate",
            &json!({"context": self.tab, "url": address, "wait": "interactive"}),
        );
    }

    fn reload(&mut self) {
        self.call("browsingContext.reload", &json!({"context": self.tab, "wait": "interactive"}));
    }

    fn resize(&mut self, width: u32, height: u32) {
        let viewport = json!({"context": self.tab, "viewport": {"width": width, "height": height}});
        self.call("browsingContext.setViewport", &viewport);
    }

    fn evaluate(&mut self, script: &str) -> Value {
        let script = json!({"expression": script, "target": {"context": self.tab}, "awaitPromise": true});
        plain(&self.call("script.evaluate", &script)["result"])
    }

    fn click(&mut self, point: ScreenPoint, times: usize) {
        let mut actions = vec![move_to(point)];
        for _ in 0..times {
            actions.extend([button("pointerDown"), button("pointerUp")]);
        }
        self.point("mouse", &actions);
    }

    fn drag(&mut self, from: ScreenPoint, to: ScreenPoint) {
        self.point("mouse", &[move_to(from), button("pointerDown"), move_to(to), button("pointerUp")]);
    }

    fn press(&mut self, key: &str) {
        // The protocol has a private character for each key that has no character of its own.
        let value = match key {
            "Enter" => "\u{e007}",
            "ArrowLeft" => "\u{e012}",
            "ArrowRight" => "\u{e014}",
            "ArrowDown" => "\u{e015}",
            letter => letter,
        };
        let actions = ["keyDown", "keyUp"].map(|action| json!({"type": action, "value": value}));
        self.perform(&json!({"type": "key", "id": "keys", "actions": actions}));
    }

    fn requests(&self) -> &[String] {
        &self.requests
    }
}

impl Drop for Firefox {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}
