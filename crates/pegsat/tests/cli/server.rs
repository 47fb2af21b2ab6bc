//! The server behind `pegsat play`.

use std::io::{Read, Write};
use std::net::TcpStream;

use serde_json::json;

use crate::local_server::Server;
use crate::run::run;

/// The most bytes that the server takes in a body.
const BODY_LIMIT: usize = 256 * 1024;
/// The number of requests that the server works on at once.
const WORKERS: usize = 4;
/// More connections than the server keeps open.
const TOO_MANY_CONNECTIONS: usize = 70;

/// Sends a request, in which `OURS` stands for the server's address.
fn send(server: &Server, request: &str) -> TcpStream {
    let mut stream = TcpStream::connect(&server.address).unwrap();
    // The server may refuse before all of it has arrived.
    let _ = stream.write_all(request.replace("OURS", &server.address).as_bytes());
    stream
}

fn reply(server: &Server, request: &str) -> String {
    let mut bytes = Vec::new();
    // A server that refuses a request may reset the connection once it has replied.
    let _ = send(server, request).read_to_end(&mut bytes);
    String::from_utf8(bytes).unwrap()
}

fn post(path: &str, headers: &str, body: &str) -> String {
    format!(
        "POST {path} HTTP/1.1\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: {}\r\n{headers}\r\n\r\n{body}",
        body.len()
    )
}

#[test]
fn it_answers_only_its_own_page() {
    let server = Server::play("", "");
    assert!(server.address.starts_with("127.0.0.1:"));
    let get =
        |path: &str, headers: &str| format!("GET {path} HTTP/1.1\r\nConnection: close\r\n{headers}\r\n\r\n");
    for (request, status) in [
        (get("/", "Host: OURS"), "200"),
        (get("/", "Host: other.example"), "403"),
        (get("/", "Host: OURS.other.example"), "403"),
        (get("/", "Accept: */*"), "403"),
        (get("/p.txt", "Host: OURS"), "404"),
        (post("/api/board", "Host: OURS\r\nOrigin: http://OURS", "{}"), "200"),
        (post("/api/board", "Host: OURS\r\nOrigin: http://other.example", "{}"), "403"),
        (post("/api/board", "Host: OURS\r\nOrigin: null", "{}"), "403"),
        (post("/api/board", "Host: OURS", "{}").replace("application/json", "text/plain"), "415"),
        (post("/api/board", "Host: OURS", "{\"solver\": \"cadical\"}"), "400"),
        (post("/api/board", "Host: OURS", "").replace("Length: 0", "Length: 300000"), "413"),
        (
            post("/api/board", "Host: OURS", "").replace("Content-Length: 0", "Transfer-Encoding: chunked")
                + &format!("{:x}\r\n", BODY_LIMIT + 1)
                + &" ".repeat(BODY_LIMIT + 1),
            "413",
        ),
    ] {
        let reply = reply(&server, &request);
        assert!(
            reply.starts_with(&format!("HTTP/1.1 {status}")) && reply.contains("default-src 'self'"),
            "{request:.200}\n{reply}"
        );
    }
    let (_, port) = server.address.split_once(':').unwrap();
    run(&format!("pegsat play --no-open --port {port}")).expect(2, "--port: cannot listen");
}

#[test]
fn a_bad_game_gets_its_cause() {
    let server = Server::play("", "");
    for (game, cause) in [
        (json!({"played": [9999]}), "no jump number 9999"),
        (json!({"played": [0]}), "lands on a peg"),
        (json!({"start": [33]}), "no hole number 33"),
        (json!({"board": "square:99"}), "the limits for the page"),
        (json!({"cells": []}), "the board has no hole"),
        (json!({"text": "AB\nBA"}), "line 1: cannot tell"),
    ] {
        let reply = reply(&server, &post("/api/hint", "Host: OURS", &game.to_string()));
        assert!(reply.contains("{\"error\":") && reply.contains(cause), "{reply}");
    }
}

#[test]
fn work_that_nobody_waits_for_gives_way() {
    let server = Server::play("", "");
    // Each of these would keep one of the four workers for two minutes, and a fifth request would be refused.
    let long = post("/api/shorten", "Host: OURS", &json!({"board": "square:9"}).to_string());
    let mut streams: Vec<TcpStream> = (0..WORKERS).map(|_| send(&server, &long)).collect();
    // Once a reply has begun, its work has too.
    for stream in &mut streams {
        stream.read_exact(&mut [0; "HTTP/1.1 200".len()]).unwrap();
    }
    drop(streams);
    assert!(reply(&server, &post("/api/hint", "Host: OURS", "{}")).contains("\"status\":\"solved\""));
}

#[test]
fn half_sent_requests_give_way_to_a_whole_one() {
    let server = Server::play("", "");
    let mut stalled: Vec<TcpStream> =
        (0..TOO_MANY_CONNECTIONS).map(|_| send(&server, "GET / HTTP/1.1\r\nHost: OURS\r\n")).collect();
    assert!(reply(&server, &post("/api/board", "Host: OURS", "{}")).starts_with("HTTP/1.1 200"));
    // The newest has not had to time out for that.
    let newest = stalled.last_mut().unwrap();
    newest.write_all(b"Connection: close\r\n\r\n").unwrap();
    let mut page = String::new();
    newest.read_to_string(&mut page).unwrap();
    assert!(page.starts_with("HTTP/1.1 200"), "{page}");
}
