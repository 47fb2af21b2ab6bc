//! The reply to one request.

use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Either, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Method, Request, Response, StatusCode};
use pegsat::{Page, PageRequest};
use serde_json::json;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use super::work::{BusyToken, Lines};

/// The most bytes in a request's body.
const BODY_BYTES: usize = 256 << 10;
/// A request's body may take so long to arrive.
const BODY_TIMEOUT: Duration = Duration::from_secs(10);
/// The most requests that are worked on at once.
const MOST_WORKERS: usize = 4;
/// A request waits so long for a worker to be free.
const WORKER_TIMEOUT: Duration = Duration::from_secs(10);
/// The port that a `Host` header may leave out.
const HTTP_PORT: u16 = 80;

/// The headers of every reply.
const HEADERS: [(HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "same-origin"),
    (header::CACHE_CONTROL, "no-store"),
];

/// A body that is whole at once, or that comes line by line.
type ReplyBody = Either<Full<Bytes>, Lines>;
type Reply = Response<ReplyBody>;

/// Why a request is not answered.
struct Refusal {
    status: StatusCode,
    cause: String,
}

impl Refusal {
    fn new(status: StatusCode, cause: impl Into<String>) -> Self {
        Self { status, cause: cause.into() }
    }

    fn too_large() -> Self {
        Self::new(StatusCode::PAYLOAD_TOO_LARGE, format!("a request may have at most {BODY_BYTES} bytes"))
    }

    fn into_reply(self) -> Reply {
        let mut reply = whole_reply("application/json", format!("{}\n", json!({"error": self.cause})));
        *reply.status_mut() = self.status;
        reply
    }
}

/// Answers the requests of all connections.
pub(super) struct Router {
    port: u16,
    page: Page,
    workers: Arc<Semaphore>,
}

impl Router {
    pub(super) fn new(port: u16, page: Page) -> Self {
        Self { port, page, workers: Arc::new(Semaphore::new(MOST_WORKERS)) }
    }

    /// `token` is that of the request's connection.
    pub(super) async fn reply(&self, request: Request<Incoming>, token: &Arc<BusyToken>) -> Reply {
        let mut reply = self.route(request, token).await.unwrap_or_else(Refusal::into_reply);
        reply.headers_mut().extend(HEADERS.map(|(name, value)| (name, HeaderValue::from_static(value))));
        reply
    }

    async fn route(&self, request: Request<Incoming>, token: &Arc<BusyToken>) -> Result<Reply, Refusal> {
        if !self.is_from_own_page(&request) {
            return Err(Refusal::new(StatusCode::FORBIDDEN, "this server answers only its own page"));
        }
        let path = request.uri().path().to_owned();
        if request.method() == Method::GET
            && let Some((media_type, content)) = self.page.get(&path)
        {
            return Ok(whole_reply(media_type, content));
        }
        if request.body().size_hint().lower() > BODY_BYTES as u64 {
            return Err(Refusal::too_large());
        }
        if !PageRequest::is_taken_at(&path) || request.method() != Method::POST {
            return Err(Refusal::new(StatusCode::NOT_FOUND, "there is no such page"));
        }
        let media_type = header_text(&request, &header::CONTENT_TYPE).unwrap_or_default();
        if !media_type.starts_with("application/json") {
            return Err(Refusal::new(StatusCode::UNSUPPORTED_MEDIA_TYPE, "a request must be JSON"));
        }
        let body = read_body(request.into_body()).await?;
        let page_request = PageRequest::read(&path, &body)
            .map_err(|error| Refusal::new(StatusCode::BAD_REQUEST, error.to_string()))?;
        let permit = self.wait_for_worker().await?;
        let lines = Lines::start(page_request, permit, Arc::clone(token));
        Ok(reply_of("application/x-ndjson", Either::Right(lines)))
    }

    /// Another site can reach this port through a host name of its own, or from a page of its own. So both the `Host`
    /// and any `Origin` must be this server's.
    fn is_from_own_page(&self, request: &Request<Incoming>) -> bool {
        let host = header_text(request, &header::HOST).unwrap_or_default();
        let is_host =
            |name: &str| host == format!("{name}:{}", self.port) || (self.port == HTTP_PORT && host == name);
        let is_own_host = is_host("127.0.0.1") || is_host("localhost");
        let origin = header_text(request, &header::ORIGIN);
        is_own_host && origin.is_none_or(|origin| origin.strip_prefix("http://") == Some(host))
    }

    async fn wait_for_worker(&self) -> Result<OwnedSemaphorePermit, Refusal> {
        match timeout(WORKER_TIMEOUT, Arc::clone(&self.workers).acquire_owned()).await {
            Ok(Ok(permit)) => Ok(permit),
            _ => Err(Refusal::new(StatusCode::SERVICE_UNAVAILABLE, "pegsat is busy with other requests")),
        }
    }
}

/// A header's value, if the request has that header. A value that is not text counts as empty.
fn header_text<'a>(request: &'a Request<Incoming>, name: &HeaderName) -> Option<&'a str> {
    let value = request.headers().get(name)?;
    Some(value.to_str().unwrap_or_default())
}

async fn read_body(body: Incoming) -> Result<Bytes, Refusal> {
    match timeout(BODY_TIMEOUT, Limited::new(body, BODY_BYTES).collect()).await {
        Ok(Ok(body)) => Ok(body.to_bytes()),
        Ok(Err(error)) if error.is::<LengthLimitError>() => Err(Refusal::too_large()),
        _ => Err(Refusal::new(StatusCode::REQUEST_TIMEOUT, "the request has not arrived whole")),
    }
}

fn whole_reply(media_type: &'static str, text: String) -> Reply {
    reply_of(media_type, Either::Left(Full::from(text)))
}

fn reply_of(media_type: &'static str, body: ReplyBody) -> Reply {
    let mut reply = Response::new(body);
    reply.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(media_type));
    reply
}
