//! The files that `make site` has written to the folder `$SITE`.

use crate::served::Served;

/// A plain file server that has them in a subfolder, and their address.
pub fn serve() -> (Served, String) {
    let server = Served::by(
        "mkdir games && test -f \"$SITE/pegsat.wasm\" && cp -r \"$SITE\" games/pegs && \
         exec python3 -u -m http.server 0 --bind 127.0.0.1 2> /dev/null",
        "",
    );
    let address = format!("http://{}/games/pegs/", server.address);
    (server, address)
}

/// A script that asks the page's solver, and gives the last line of its answer.
pub fn asking(job: &str, body: &serde_json::Value) -> String {
    format!("import('./solver.js').then(({{ask}}) => ask('{job}', {body}, new AbortController().signal))")
}
