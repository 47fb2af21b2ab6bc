//! The server behind `pegsat play`. It answers only its own page, runs no command and touches no file.

mod routes;
mod work;

use std::collections::VecDeque;
use std::convert::Infallible;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use pegsat::Page;
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinHandle;
use tokio::time::timeout;

use self::routes::Router;
use self::work::BusyToken;
use crate::failure::Failure;

/// Once this many connections are open, each new one closes the oldest that is idle.
const MOST_CONNECTIONS: usize = 64;
/// A request's head may take so long to arrive.
const HEAD_TIMEOUT: Duration = Duration::from_secs(10);
/// The most bytes that are buffered for one connection. A request's head must fit in them.
const BUFFER_BYTES: usize = 64 << 10;
/// The longest wait for a connection before the server looks for Ctrl-C again.
const ACCEPT_TIMEOUT: Duration = Duration::from_millis(100);

/// Serves the page until the flag is set.
pub fn serve(listener: std::net::TcpListener, page: Page, interrupted: &AtomicBool) -> Result<(), Failure> {
    let router = Arc::new(Router::new(listener.local_addr()?.port(), page));
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    let result = runtime.block_on(accept_connections(listener, &router, interrupted));
    runtime.shutdown_background();
    result
}

async fn accept_connections(
    listener: std::net::TcpListener,
    router: &Arc<Router>,
    interrupted: &AtomicBool,
) -> Result<(), Failure> {
    let listener = TcpListener::from_std(listener)?;
    let mut connections: VecDeque<Connection> = VecDeque::new();
    while !interrupted.load(Ordering::Relaxed) {
        let Ok(Ok((stream, _))) = timeout(ACCEPT_TIMEOUT, listener.accept()).await else {
            continue;
        };
        connections.retain(|connection| !connection.task.is_finished());
        if connections.len() >= MOST_CONNECTIONS {
            close_oldest_idle(&mut connections);
        }
        connections.push_back(Connection::serve(stream, Arc::clone(router)));
        // A request that has arrived whole is answered before more connections can crowd it out.
        tokio::task::yield_now().await;
    }
    Ok(())
}

fn close_oldest_idle(connections: &mut VecDeque<Connection>) {
    if let Some(index) = connections.iter().position(Connection::is_idle)
        && let Some(connection) = connections.remove(index)
    {
        connection.task.abort();
    }
}

/// An open connection.
struct Connection {
    task: JoinHandle<()>,
    token: Weak<BusyToken>,
}

impl Connection {
    /// Starts a task that answers the requests on a stream.
    fn serve(stream: TcpStream, router: Arc<Router>) -> Self {
        // Each line of an answer should leave at once. If this fails, the lines only leave a little later.
        let _ = stream.set_nodelay(true);
        let token = Arc::new(BusyToken);
        let weak_token = Arc::downgrade(&token);
        let task = tokio::spawn(async move {
            let service =
                service_fn(|request| async { Ok::<_, Infallible>(router.reply(request, &token).await) });
            let mut options = http1::Builder::new();
            options.timer(TokioTimer::new()).header_read_timeout(HEAD_TIMEOUT).max_buf_size(BUFFER_BYTES);
            // A connection that breaks is the other side's business.
            let _ = options.serve_connection(TokioIo::new(stream), service).await;
        });
        Self { task, token: weak_token }
    }

    /// Whether no work goes on for it, so that only its own task holds the token.
    fn is_idle(&self) -> bool {
        self.token.strong_count() <= 1
    }
}
