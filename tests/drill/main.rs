//! Submits from many threads while the box is killed and restarted. Usage: drill LEIJI BALLOTS KILLS
#![allow(clippy::unwrap_used)]

mod client;
mod phone;

use std::collections::HashSet;
use std::process::{Command, ExitCode};
use std::sync::RwLock;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::thread;
use std::time::{Duration, Instant};

use client::{Connection, Running};
use leiji::files::json;
use leiji::server::Store;
use phone::{MEETING, Receipt, ballot, publication};

const THREADS: usize = 32;

/// Tries until the box answers, as a page does.
fn submit(address: &RwLock<String>, body: &str) -> Receipt {
    let began = Instant::now();
    loop {
        let address = address.read().unwrap().clone();
        match Connection::to(&address).and_then(|mut it| it.call("POST /api/ballots", "", body)) {
            Ok((200, text)) => return serde_json::from_str(&text).unwrap(),
            Ok(refusal) => panic!("refused: {refusal:?}"),
            Err(error) => assert!(began.elapsed() < Duration::from_secs(60), "no answer: {error}"),
        }
        thread::sleep(Duration::from_millis(5));
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().collect();
    let [ballots, wanted]: [usize; 2] = [2, 3].map(|at| arguments[at].parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let start = || Running::start(Command::new(&arguments[1]), folder.path(), &[]);
    let mut running = start();
    let box_key = running.publish(&publication(ballots)).box_key;
    let (address, next, mut kills) = (RwLock::new(running.address.clone()), AtomicUsize::new(0), 0);

    let acknowledged: Vec<Receipt> = thread::scope(|scope| {
        let voter = || {
            let mine = std::iter::repeat_with(|| next.fetch_add(1, SeqCst)).take_while(|&at| at < ballots);
            let vote = |at: usize| {
                let sent = ballot(at, 1 + at as u64 % 300);
                let receipt = submit(&address, &json::write(&sent));
                assert!(receipt.ballot == sent && receipt.is_from(&box_key), "a wrong receipt");
                // Some answers are taken as lost on the way.
                assert!(
                    !at.is_multiple_of(5) || submit(&address, &json::write(&sent)) == receipt,
                    "another receipt on a retry"
                );
                receipt
            };
            mine.map(vote).collect::<Vec<_>>()
        };
        let voters: Vec<_> = (0..THREADS).map(|_| scope.spawn(voter)).collect();
        while !voters.iter().all(|it| it.is_finished()) {
            if kills < wanted && next.load(SeqCst) > (kills + 1) * ballots / (wanted + 1) {
                drop(running);
                kills += 1;
                running = start();
                address.write().unwrap().clone_from(&running.address);
            }
            thread::sleep(Duration::from_millis(1));
        }
        drop(running);
        voters.into_iter().flat_map(|it| it.join().unwrap()).collect()
    });

    let stored = Store::open(folder.path()).unwrap().receipts(MEETING).unwrap();
    let holders: HashSet<_> =
        stored.iter().map(|text| serde_json::from_str::<Receipt>(text).unwrap().ballot.holder).collect();
    let (doubled, stored) = (stored.len() - holders.len(), stored.into_iter().collect::<HashSet<_>>());
    let lost = acknowledged.iter().filter(|receipt| !stored.contains(&json::write(receipt))).count();
    println!("acknowledged {}, kills {kills}, lost {lost}, doubled {doubled}", acknowledged.len());
    ExitCode::from(u8::from(lost + doubled > 0 || kills == 0))
}
