//! The two ways in which the page is served, and what the tests of the page share.

use crate::browser::{Brand, Browser};
use crate::local_server::Server;
use crate::run::run;
use crate::site;

pub const ALIVE: &str = "This game can still be won.";
/// A row of six with the second hole empty.
pub const ROW: &str = "#board=rect:6x1&start=0.2.3.4.5&goal=";

/// Where the page comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HostKind {
    /// `pegsat play`, whose solver runs in the server.
    Play,
    /// The static site, whose solver runs in the page's workers.
    Site,
}

pub struct Host {
    kind: HostKind,
    /// `None` while a test has stopped `pegsat play`.
    server: Option<Server>,
    /// The server's port, on which it is started again.
    port: String,
    /// The page's address.
    pub address: String,
    brand: Brand,
}

impl Host {
    pub fn new(kind: HostKind, brand: Brand) -> Self {
        let server = match kind {
            HostKind::Play => Server::play("", ""),
            HostKind::Site => site::serve(),
        };
        let address = match kind {
            HostKind::Play => format!("http://{}/", server.address),
            HostKind::Site => site::address(&server),
        };
        let (_, port) = server.address.split_once(':').unwrap();
        Self { kind, port: port.to_owned(), address, server: Some(server), brand }
    }

    pub fn open(&self, link: &str) -> Browser {
        Browser::open(self.brand, &format!("{}{link}", self.address))
    }

    /// Opens the page with a link that holds a puzzle's text.
    pub fn with_text(&self, text: &str) -> Browser {
        let escaped: Vec<String> = text.bytes().map(|byte| format!("%{byte:02x}")).collect();
        self.open(&format!("#text={}", escaped.concat()))
    }

    pub fn stop_solver(&mut self, page: &mut Browser) {
        page.value("window.isRefusing = true; workers.forEach((worker) => worker.terminate())");
        if self.kind == HostKind::Play {
            self.server = None;
        }
    }

    /// Sends a signal to the server, such as `STOP`.
    pub fn signal(&self, name: &str) {
        run(&format!("kill -{name} {}", self.server.as_ref().unwrap().child.id())).expect(0, "");
    }

    pub fn start_solver(&mut self, page: &mut Browser) {
        page.value("window.isRefusing = false");
        if self.server.is_none() {
            let command = format!("exec pegsat play --port {} --no-open", self.port);
            self.server = Some(Server::start(&command, ""));
        }
    }
}

/// The moves that the page lists, with spaces between them.
pub fn moves(page: &mut Browser) -> String {
    page.text("[...document.querySelectorAll('#moves button')].map((move) => move.textContent).join(' ')")
}

/// Makes two tests of each function that takes a [`Host`]: on `pegsat play`, and on the site.
macro_rules! on_both {
    ($module:ident, $brand:ident: $($test:ident)*) => {
        mod $module {$(
            mod $test {
                use $crate::browser::Brand;
                use $crate::host::{Host, HostKind};

                #[test]
                fn on_play() {
                    super::super::$test(&mut Host::new(HostKind::Play, Brand::$brand));
                }

                #[test]
                fn on_the_site() {
                    super::super::$test(&mut Host::new(HostKind::Site, Brand::$brand));
                }
            }
        )*}
    };
}
pub(crate) use on_both;

/// Runs some tests on both hosts, in Chromium and in Firefox.
macro_rules! in_each_browser {
    ($($test:ident)*) => {
        $crate::host::on_both!(in_chromium, Chromium: $($test)*);
        $crate::host::on_both!(in_firefox, Firefox: $($test)*);
    };
}
pub(crate) use in_each_browser;
