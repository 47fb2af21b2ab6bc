//! The files that `make site` has written to the folder `$SITE`.

use serde_json::Value;

use crate::local_server::Server;

/// The subfolder in which the server has the site, to show that it works anywhere.
const SUBFOLDER: &str = "games/pegs";

/// Starts a plain file server that has the site.
pub fn serve() -> Server {
    let command = format!(
        "mkdir games && test -f \"$SITE/pegsat.wasm\" && cp -r \"$SITE\" {SUBFOLDER} && \
         exec python3 -u -m http.server 0 --bind 127.0.0.1 2> /dev/null"
    );
    Server::start(&command, "")
}

/// The address of the site on that server.
pub fn address(server: &Server) -> String {
    format!("http://{}/{SUBFOLDER}/", server.address)
}

/// A script that asks the page's solver, and gives the last line of its answer.
pub fn asking(job: &str, body: &Value) -> String {
    format!("import('./solver.js').then(({{ask}}) => ask('{job}', {body}, new AbortController().signal))")
}

/// The names of a jump's holes: from, over and to. `board` is the solver's answer to the job `board`.
pub fn jump_names(board: &Value, jump: usize) -> [&str; 3] {
    let holes: [usize; 3] = serde_json::from_value(board["jumps"][jump].clone()).unwrap();
    holes.map(|hole| board["names"][hole].as_str().unwrap())
}
