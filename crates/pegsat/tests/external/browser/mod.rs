//! A headless browser, driven with real clicks, touches and keys.

mod chromium;
mod firefox;

use std::time::Duration;

use serde_json::{Value, json};

#[allow(unused_imports)]
pub use self::chromium::CHROMIUM;
use self::chromium::Chromium;
use self::firefox::Firefox;
use crate::run::TestDir;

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

/// What differs from one browser to another.
trait Driver {
    /// Turns to a new tab, in which a script runs before each page's own.
    fn new_tab(&mut self, preload: &str);
    fn navigate(&mut self, address: &str);
    fn reload(&mut self);
    fn resize(&mut self, width: u32, height: u32);
    fn evaluate(&mut self, script: &str) -> Value;
    fn click(&mut self, point: ScreenPoint, times: usize);
    fn drag(&mut self, from: ScreenPoint, to: ScreenPoint);
    fn press(&mut self, key: &str);
    /// The address of each request that its pages have made.
    fn requests(&self) -> &[String];
}

#[derive(Clone, Copy)]
pub enum Brand {
    Chromium,
    Firefox,
}

pub struct Browser {
    driver: Box<dyn Driver>,
    last_click: Option<ScreenPoint>,
    pub dir: TestDir,
}

impl Browser {
    /// Opens an address on a screen as wide as a phone's.
    pub fn open(brand: Brand, address: &str) -> Self {
        let dir = TestDir::new();
        let driver: Box<dyn Driver> = match brand {
            Brand::Chromium => Box::new(Chromium::start(&dir)),
            Brand::Firefox => Box::new(Firefox::start(&dir)),
        };
        let mut browser = Self { driver, last_click: None, dir };
        browser.new_tab(address);
        browser
    }

    pub fn new_tab(&mut self, address: &str) {
        self.new_tab_with(address, "");
    }

    /// Opens a tab in which a script runs before the page's own.
    pub fn new_tab_with(&mut self, address: &str, script: &str) {
        self.driver.new_tab(&format!("{WORKERS}; {script}"));
        self.resize(PHONE_WIDTH, PHONE_HEIGHT);
        self.driver.navigate(address);
    }

    pub fn resize(&mut self, width: u32, height: u32) {
        self.driver.resize(width, height);
    }

    /// The address of each request that its pages have made.
    pub fn requests(&self) -> &[String] {
        self.driver.requests()
    }

    /// Runs a script in the page, and gives its value.
    pub fn value(&mut self, script: &str) -> Value {
        self.driver.evaluate(script)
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
        self.driver.reload();
        self.until("document.body?.hidden === false");
    }

    /// Scrolls an element into view, and gives its centre.
    #[track_caller]
    fn scroll_to(&mut self, selector: &str) -> ScreenPoint {
        self.value(&format!("document.querySelector({selector:?}).scrollIntoView({{block: 'center'}})"));
        self.centre_of(selector)
    }

    #[track_caller]
    fn centre_of(&mut self, selector: &str) -> ScreenPoint {
        let centre = self.value(&format!(
            "{{ const box = document.querySelector({selector:?}).getBoundingClientRect(); \
            box.width ? [box.x + box.width / 2, box.y + box.height / 2] : null }}"
        ));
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
        self.driver.click(ScreenPoint { x, y }, times);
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
        self.scroll_to("#board");
        let [from, to] = [from, to].map(|hole| self.centre_of(&format!("[aria-label^='{hole},']")));
        self.driver.drag(from, to);
    }

    /// Presses some keys, whose names have spaces between them.
    pub fn press(&mut self, keys: &str) {
        for key in keys.split(' ') {
            self.driver.press(key);
        }
    }

    /// Puts text into the field that has the focus.
    pub fn paste(&mut self, text: &str) {
        assert_eq!(self.value(&format!("document.execCommand('insertText', false, {})", json!(text))), true);
    }

    /// Chooses a value in a `select` element.
    pub fn choose(&mut self, menu: &str, value: &str) {
        self.value(&format!("{{ const menu = document.querySelector({menu:?}); menu.value = {value:?}; menu.dispatchEvent(new Event('change')) }}"));
    }
}
