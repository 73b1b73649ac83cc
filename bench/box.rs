//! Durable ballots a second, from 200 connections on loopback. Usage: bench_box LEIJI
#![allow(clippy::unwrap_used)]

#[path = "../tests/drill/client.rs"]
mod client;
#[path = "../tests/drill/phone.rs"]
#[expect(dead_code, reason = "the benchmark reads no receipt")]
mod phone;

use std::process::Command;
use std::time::Instant;

use client::{Connection, Running};
use leiji::files::json;
use phone::{ballot, publication};

const CONNECTIONS: usize = 200;
const BALLOTS: usize = 40_000;

fn main() {
    // Beside the build, since the system's temporary folder may be in memory.
    let folder = tempfile::tempdir_in("target").unwrap();
    let running = Running::start(Command::new(std::env::args().nth(1).unwrap()), folder.path(), &[]);
    let round = publication(BALLOTS);
    running.publish(&round);
    let bodies: Vec<_> = (0..BALLOTS).map(|at| json::write(&ballot(at, 300))).collect();
    let connections: Vec<_> = (0..CONNECTIONS).map(|_| Connection::to(&running.address).unwrap()).collect();
    let began = Instant::now();
    let mut times: Vec<_> = std::thread::scope(|scope| {
        let send = |(bodies, mut connection): (&[String], Connection)| {
            let timed = |body: &String| {
                let sent = Instant::now();
                assert_eq!(connection.call("POST /api/ballots", "", body).unwrap().0, 200);
                sent.elapsed()
            };
            bodies.iter().map(timed).collect::<Vec<_>>()
        };
        let threads: Vec<_> = bodies
            .chunks(BALLOTS / CONNECTIONS)
            .zip(connections)
            .map(|it| scope.spawn(move || send(it)))
            .collect();
        threads.into_iter().flat_map(|it| it.join().unwrap()).collect()
    });
    let rate = BALLOTS as f64 / began.elapsed().as_secs_f64();
    assert_eq!(running.publish(&round).ballots, BALLOTS);
    times.sort();
    println!(
        "{rate:.0} durable ballots a second (goal: 2000); p99 {} ms (goal: 250)",
        times[BALLOTS * 99 / 100].as_millis()
    );
}
