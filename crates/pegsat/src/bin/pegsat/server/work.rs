//! Work on a thread of its own, whose results go out line by line for as long as someone waits for them.

use std::convert::Infallible;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll, ready};

use hyper::body::{Body, Bytes, Frame};
use pegsat::PageRequest;
use tokio::sync::{OwnedSemaphorePermit, mpsc};

/// Each connection has one of these in an `Arc`. Work for the connection holds a clone, so the count of clones shows
/// whether the connection is busy.
pub(super) struct BusyToken;

/// A response's body. It is dropped when its connection closes, and that stops the work.
pub(super) struct Lines {
    lines: mpsc::UnboundedReceiver<String>,
    stop: Arc<AtomicBool>,
}

impl Lines {
    /// Starts the work on a request. The permit and the token are held until that work ends.
    pub(super) fn start(request: PageRequest, permit: OwnedSemaphorePermit, token: Arc<BusyToken>) -> Self {
        let (sender, lines) = mpsc::unbounded_channel();
        let stop = Arc::new(AtomicBool::new(false));
        let worker_stop = Arc::clone(&stop);
        tokio::task::spawn_blocking(move || {
            request.answer(&worker_stop, &mut |line| {
                // Sending fails only once the body has been dropped, and that has stopped the work already.
                let _ = sender.send(line);
            });
            drop(permit);
            drop(token);
        });
        Self { lines, stop }
    }
}

impl Body for Lines {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        let line = ready!(self.lines.poll_recv(context));
        Poll::Ready(line.map(|line| Ok(Frame::data(line.into()))))
    }
}

impl Drop for Lines {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
    }
}
